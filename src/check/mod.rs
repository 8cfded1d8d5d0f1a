//! Testing someone's own parser for the lab, and naming what is wrong with it.

mod answer;
pub mod cases;
mod diagnosis;
pub mod report;
pub mod run;
mod standard;
mod tokens;
pub mod worksheet;

use self::answer::Answer;
use self::cases::Case;
use self::diagnosis::diagnose;
use self::diagnosis::theory::Theory;
use self::report::{Finding, Graded, Report};
use self::run::{Abort, Subject, Unreadable};
use self::standard::Standard;

/// Runs `cases` and grades them. With `strict`, only our readings of the lab's open points pass.
pub fn check(subject: &mut Subject<'_>, cases: Vec<Case>, strict: bool) -> Result<Report, Abort> {
    if let Some(unreadable) = subject.calibrate()? {
        return Ok(unreadable_report(cases, unreadable));
    }
    let inputs: Vec<String> = cases.iter().map(|case| case.input.clone()).collect();
    let answers = subject.ask_all("testing", &inputs)?;
    let theory = Theory::fit(&subject.answers);
    let standard = Standard::new(&theory, strict);
    let grade = |(case, answer): (Case, Answer)| Graded {
        expected: standard.expected(&case.input),
        passed: standard.accepts(&case.input, &answer),
        case,
        answer,
        finding: None,
    };
    let mut graded: Vec<Graded> = cases.into_iter().zip(answers).map(grade).collect();
    let findings = diagnose(subject, &standard, theory, &mut graded)?;
    let notes = standard.notes(&subject.answers).into_iter().chain(crash_note(&graded)).collect();
    Ok(Report { graded, findings, notes })
}

/// With no answer to go by, even a rejection proves nothing, so nothing passes.
fn unreadable_report(cases: Vec<Case>, Unreadable { input, answer, advice }: Unreadable) -> Report {
    let expected = |input: &str| crate::parse(input).ok().map(|tree| tree.to_string());
    let diagnosis = answer.never_ended().then(|| "It does not end, even on the simplest input.".into());
    let finding = Finding { expected: expected(&input), input, answer, diagnosis };
    let fail = |case: Case| Graded {
        expected: expected(&case.input),
        case,
        answer: Answer::NotRun,
        passed: false,
        finding: Some(0),
    };
    Report { graded: cases.into_iter().map(fail).collect(), findings: vec![finding], notes: vec![advice] }
}

fn crash_note(graded: &[Graded]) -> Option<String> {
    let crashes = graded.iter().filter(|graded| graded.passed && graded.answer == Answer::Crashed);
    let example = &crashes.clone().min_by_key(|graded| graded.case.input.len())?.case.input;
    Some(format!(
        "It crashes on {} of the ill-formed cases, such as `{example}`. A crash counts as a rejection, but a message would be better.",
        crashes.count()
    ))
}
