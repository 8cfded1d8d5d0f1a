//! One check from start to end: learn the program's habits, run the cases, and find the causes of failure.

use std::time::{Duration, Instant};

use super::answer::{NOT_RUN, Verdict};
use super::calibration::calibrate;
use super::cases::{self, Case};
use super::diagnosis::{Cause, diagnose};
use super::grading::Standard;
use super::notes::{doubts, notes};
use super::open_spellings;
use super::report::{Finding, Graded, Mark, Report};
use super::run::asker::{Abort, Asker, Pace};
use super::run::program::Program;
use super::task::Task;
use super::unreadable::Unreadable;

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
    let findings = findings(&asker, causes, &mut graded);
    let mut notes = notes(&asker, &cases, &graded, &findings);
    if findings.is_empty() && !options.is_strict {
        notes.extend(open_spellings::note(&mut asker)?);
    }
    let mut report = Report::new(task, graded, findings, notes, started.elapsed());
    report.is_in_doubt = !doubts(&asker).is_empty();
    Ok(report)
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
