//! One check from start to end: learn the program's habits, run the cases, and find the causes of failure.

use std::time::{Duration, Instant};

use super::answer::{Answer, NOT_RUN, Verdict};
use super::calibration::calibrate;
use super::cases::{self, Case};
use super::diagnosis::{Cause, diagnose};
use super::grading::Standard;
use super::imitation::imitate;
use super::report::{Finding, Graded, Mark, Report};
use super::run::asker::{Abort, Asker, Pace};
use super::run::program::Program;
use super::task::Task;
use super::unreadable::Unreadable;
use super::{lab, open_spellings};
use crate::assignment::testing::Topic;
use crate::language::Language;
use crate::render::grid::code;

/// Cases are run this many at a time, so that a budget leaves whole ones done.
const BATCH: usize = 16;

#[derive(Clone, Copy)]
pub struct Options<'a> {
    pub cases: usize,
    pub seed: u64,
    /// Whether only our readings of the lab's open points pass.
    pub is_strict: bool,
    pub pace: Pace<'a>,
}

impl Options<'_> {
    fn cases(self, task: &Task, count: usize) -> Vec<Case> {
        cases::for_check(task, self.seed, count, self.is_strict)
    }
}

/// `progress` is told what is being done, how much of it is done, and how much there is.
pub fn check(
    task: &Task,
    program: Program<'_>,
    options: Options<'_>,
    progress: &mut dyn FnMut(&str, usize, usize),
) -> Result<Report, Abort> {
    loop {
        match attempt(task, program.clone(), options, progress) {
            Err(Abort::Misled) => {}
            outcome => return outcome,
        }
    }
}

/// The report on a program that could not be run at all: no case was tried, and `note` says why.
pub fn blank_report(task: &Task, options: Options<'_>, note: String) -> Report {
    let blank = |case: Case| Graded {
        topic: case.topic,
        name: case.inputs[0].clone(),
        mark: Mark::NotRun,
        shown: None,
        finding: None,
    };
    Report::new(
        task,
        options.cases(task, options.cases).into_iter().map(blank).collect(),
        Vec::new(),
        vec![note],
        Duration::ZERO,
    )
}

fn attempt(
    task: &Task,
    program: Program<'_>,
    options: Options<'_>,
    progress: &mut dyn FnMut(&str, usize, usize),
) -> Result<Report, Abort> {
    let (started, cases) = (Instant::now(), options.cases(task, options.cases));
    let mut asker = Asker::new(program, Standard::new(task, options.is_strict), options.pace);
    progress("starting", 0, cases.len());
    if let Some(unreadable) = calibrate(&mut asker)? {
        return Ok(unreadable_report(&asker, cases, unreadable, started.elapsed()));
    }
    for (index, batch) in cases.chunks(BATCH).enumerate() {
        run_batch(&mut asker, batch)?;
        progress("testing", index * BATCH + batch.len(), cases.len());
    }
    let mut graded: Vec<Graded> = cases.iter().map(|case| grade(&asker, case)).collect();
    let causes = if graded.iter().any(|graded| graded.mark == Mark::Failed) {
        // A short run has too few answers to tell one mistake from the next.
        let more = if options.cases < 200 { options.cases(task, 200) } else { Vec::new() };
        more.chunks(BATCH).try_for_each(|batch| run_batch(&mut asker, batch))?;
        diagnose(&mut asker, &mut |done, total| progress("diagnosing", done, total))?
    } else {
        Vec::new()
    };
    let (findings, mut notes) = (findings(&asker, causes, &mut graded), notes(&asker, &cases, &graded));
    if findings.is_empty() && !options.is_strict {
        notes.extend(open_spellings::note(&mut asker)?);
    }
    Ok(Report::new(task, graded, findings, notes, started.elapsed()))
}

/// A case that has hung has failed, and its other inputs are not waited for.
fn run_batch(asker: &mut Asker<'_>, cases: &[Case]) -> Result<(), Abort> {
    let (mut live, mut done): (Vec<Vec<&String>>, usize) =
        (cases.iter().map(|case| case.inputs.iter().chain(&case.control).collect()).collect(), 0);
    while !live.is_empty() {
        // Where nothing hangs, larger rounds keep all jobs busy.
        let count = if done == 0 || asker.has_hung() { 1 } else { 4 };
        asker.ask(live.iter().flat_map(|inputs| inputs.iter().skip(done).take(count).copied()))?;
        done += count;
        live.retain(|inputs| {
            inputs.len() > done && inputs.iter().all(|input| asker.answer(input).verdict != Verdict::Hung)
        });
    }
    Ok(())
}

fn grade(asker: &Asker<'_>, case: &Case) -> Graded {
    let refused = case.control.iter().filter(|control| asker.fails(control) && !asker.answer(control).accepts());
    let failed = case.inputs.iter().filter(|input| asker.fails(input)).chain(refused).next();
    let mark = match failed {
        Some(_) => Mark::Failed,
        None if case.inputs.iter().chain(&case.control).all(|input| asker.answer(input).was_run()) => Mark::Passed,
        None => Mark::NotRun,
    };
    Graded {
        topic: case.topic,
        name: case.inputs[0].clone(),
        mark,
        shown: failed.map(|input| finding(asker, input, "", None)),
        finding: None,
    }
}

fn finding(asker: &Asker<'_>, input: &str, kind: &'static str, diagnosis: Option<String>) -> Finding {
    Finding {
        kind,
        input: input.into(),
        expected: asker.standard.expected(input),
        answer: asker.answer(input).clone(),
        diagnosis,
        read_as: None,
    }
}

/// Only causes that cost a case are reported. Failures that the search did not get to are one finding.
fn findings(asker: &Asker<'_>, causes: Vec<Cause>, graded: &mut [Graded]) -> Vec<Finding> {
    let (mut findings, failed_input) =
        (Vec::new(), |graded: &Graded| graded.shown.as_ref().map(|shown| shown.input.clone()));
    let mut file = |finding: Finding, takes: &dyn Fn(&String) -> bool| {
        let own = graded
            .iter_mut()
            .filter(|graded| graded.finding.is_none() && failed_input(graded).is_some_and(|input| takes(&input)));
        if own.map(|graded| graded.finding = Some(findings.len())).count() > 0 {
            findings.push(finding);
        }
        graded.iter().filter(|graded| graded.finding.is_none()).filter_map(failed_input).min_by_key(String::len)
    };
    let mut smallest_left = file(finding(asker, "", "", None), &|_| false);
    for Cause { kind, sentence, input, read_as, failures } in causes {
        smallest_left = file(Finding { read_as, ..finding(asker, &input, kind, Some(sentence)) }, &|input| {
            failures.contains(input)
        });
    }
    smallest_left.map(|input| file(finding(asker, &input, "unexplained", None), &|_| true));
    findings
}

/// With no answer to go by, even a rejection proves nothing, so nothing passes.
fn unreadable_report(
    asker: &Asker<'_>,
    cases: Vec<Case>,
    Unreadable { example, advice }: Unreadable,
    time: Duration,
) -> Report {
    let was_tried = example.is_some();
    let finding = example
        .map(|(input, answer, diagnosis)| Finding { answer, ..finding(asker, &input, "unreadable", Some(diagnosis)) });
    let fail = |case: Case| Graded {
        shown: was_tried
            .then(|| Finding { answer: NOT_RUN.clone(), ..self::finding(asker, &case.inputs[0], "", None) }),
        topic: case.topic,
        name: case.inputs[0].clone(),
        mark: if was_tried { Mark::Failed } else { Mark::NotRun },
        finding: was_tried.then_some(0),
    };
    Report::new(
        asker.standard.task,
        cases.into_iter().map(fail).collect(),
        finding.into_iter().collect(),
        vec![advice],
        time,
    )
}

fn notes(asker: &Asker<'_>, cases: &[Case], graded: &[Graded]) -> Vec<String> {
    let crashed =
        |input: &&String| asker.answer(input).verdict == Verdict::Crashed && !asker.standard.task.is_well_formed(input);
    let crashes: Vec<&String> = cases.iter().flat_map(|case| &case.inputs).filter(crashed).collect();
    let crash = crashes.iter().min_by_key(|input| input.len()).map(|example| {
        format!("It crashes on {} of the ill-formed inputs, such as {}. A crash counts as a rejection, but a message would be better.", crashes.len(), code(example))
    });
    let loops = asker.reader.habits.loops().then(|| {
        "After its answer it does not end, and was stopped. That costs no marks, but a read loop should stop at the end of its input.".into()
    });
    let wavers = asker.wavering.iter().min_by_key(|(input, _)| (input.len(), input)).map(|(input, [first, second])| {
        format!("It answers differently from run to run: {} gave {}, and then {}. Look for memory that is not set or is overrun, or an order that is left to chance, as that of a set is.", code(input), code(&first.describe()), code(&second.describe()))
    });
    let is_flag_like = |(input, answer): (&String, &Answer)| {
        input.starts_with('-') && answer.printed.contains("usage:") && asker.fails(input)
    };
    let flags = (asker.program.takes_argument() && asker.answers.iter().any(is_flag_like)).then(|| {
        "It shows its usage when the expression starts with `-`. If it takes that for a flag, put `--` before the placeholder.".into()
    });
    let not_run = graded.iter().filter(|graded| graded.mark == Mark::NotRun).count();
    let budget = asker.is_out_of_time().then(|| {
        format!(
            "The time budget ran out. {not_run} cases were not run, and earn nothing; failures may lack a diagnosis."
        )
    });
    reading_notes(asker, graded)
        .into_iter()
        .chain(crash)
        .chain(loops)
        .chain(wavers)
        .chain(flags)
        .chain(budget)
        .collect()
}

/// Which readings of the lab's open points the program was graded by.
fn reading_notes(asker: &Asker<'_>, graded: &[Graded]) -> Vec<String> {
    let (standard, language) = (&asker.standard, asker.standard.task.language);
    let is_ours =
        |input: &String| standard.gives(imitate(language, input, &standard.readings).as_ref(), 0, asker.answer(input));
    let is_excused = |input: &String| {
        lab::has_joined_keyword(language, input) && standard.excuses(input, asker.answer(input)) && !is_ours(input)
    };
    let open: Vec<&Graded> = graded.iter().filter(|graded| graded.topic == Topic::OpenPoints).collect();
    let is_clear = !open.is_empty() && open.iter().all(|graded| graded.mark == Mark::Passed);
    let is_flawless = graded.iter().all(|case| case.mark == Mark::Passed);
    // A mistake can look like a reading, above all where only values are seen.
    let is_credible =
        is_flawless || (!standard.task.wants_values() && open.iter().all(|case| case.mark == Mark::Passed));
    let held = lab::readings(language)
        .into_iter()
        .filter(|reading| is_credible && standard.readings.contains(&reading.change))
        .map(|reading| reading.sentence.to_owned());
    // Any mistake in reading a keyword or a name would spoil these inputs too.
    let joined = asker.answers.keys().filter(|input| is_clear && is_flawless && is_excused(input));
    let keywords = joined.min_by_key(|&input| (input.len(), input)).map(|input| lab::whole_keywords(input));
    let notes: Vec<String> = held.chain(keywords).map(|reading| format!("{reading} The lab allows either.")).collect();
    let is_all_ours = notes.is_empty()
        && language == Language::Lab
        && standard.readings.is_empty()
        && is_clear
        && open.len() > 3
        && !asker.answers.keys().any(is_excused);
    if is_all_ours {
        vec![format!("Where the lab is silent ({}), it reads as shunt does.", lab::OPEN_POINTS)]
    } else {
        notes
    }
}
