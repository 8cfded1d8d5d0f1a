//! Asking the program: several inputs at a time, each only once unless it fails, and within the time allowed.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::time::{Duration, Instant};
use std::{io, thread};

use super::outcome::{Ending, Outcome};
use super::process::Limits;
use super::program::Program;
use super::reader::Reader;
use crate::assignment::testing::Form;
use crate::check::answer::{Answer, NOT_RUN, Verdict};
use crate::check::grading::Standard;

pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(5);
/// Without a timeout of its own, a program that has twice been seen to hang gets this many times its usual time.
const PATIENCE: u32 = 12;
const LEAST_PATIENCE: Duration = Duration::from_millis(80);
const DRAIN: Duration = Duration::from_secs(2);

/// Why a check could not be finished.
#[derive(Debug)]
pub enum Abort {
    CannotRun(io::Error),
    /// Its interpreter or launcher said this, and never got to the program.
    DoesNotStart(String),
    /// A shortcut gave other results than real starts, and is now closed.
    Misled,
    /// By the signal of this number.
    Interrupted(usize),
}

#[derive(Clone, Copy)]
pub struct Pace<'a> {
    pub jobs: usize,
    pub deadline: Option<Instant>,
    /// The number of a signal that has come, or 0.
    pub signal: &'a AtomicUsize,
}

pub struct Asker<'a> {
    pub program: Program<'a>,
    pub standard: Standard<'a>,
    pub reader: Reader,
    pub answers: BTreeMap<String, Answer>,
    /// Inputs that it answered in two ways.
    pub wavering: Vec<(String, [Answer; 2])>,
    /// A probe that it answered, and the whole of that run.
    pub example: Option<(String, Outcome)>,
    pace: Pace<'a>,
    times: Vec<Duration>,
    confirmed_hangs: usize,
    /// How many runs have left a child holding their output.
    lingering: usize,
}

impl<'a> Asker<'a> {
    pub fn new(program: Program<'a>, standard: Standard<'a>, pace: Pace<'a>) -> Self {
        let (reader, answers, wavering, example, times) = Default::default();
        Self { program, standard, reader, answers, wavering, example, pace, times, confirmed_hangs: 0, lingering: 0 }
    }

    pub fn answer(&self, input: &str) -> &Answer {
        self.answers.get(input).unwrap_or(&NOT_RUN)
    }

    pub fn fails(&self, input: &str) -> bool {
        self.answer(input).was_run() && !self.standard.passes(input, self.answer(input))
    }

    /// Stricter than not failing, which an excuse is enough for.
    pub fn is_right(&self, input: &str) -> bool {
        self.standard.is_right(input, self.answer(input))
    }

    /// Shortens the time limit at once, for a program that has hung twice on a probe.
    pub fn expect_hangs(&mut self, has_hung_twice: bool) {
        self.confirmed_hangs += 2 * usize::from(has_hung_twice);
    }

    pub fn has_hung(&self) -> bool {
        self.confirmed_hangs > 0
    }

    pub fn is_out_of_time(&self) -> bool {
        self.pace.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Runs those of `inputs` that are new. A failure counts only once it has been run again.
    pub fn ask<'i>(&mut self, inputs: impl IntoIterator<Item = &'i String>) -> Result<(), Abort> {
        let mut new: Vec<&str> =
            inputs.into_iter().map(String::as_str).filter(|input| !self.answers.contains_key(*input)).collect();
        new.sort_unstable();
        new.dedup();
        let mut left = &new[..];
        while !left.is_empty() && !self.is_out_of_time() {
            let first = self.until_hangs(left)?;
            left = &left[first.len().max(1)..];
            self.confirm(first)?;
        }
        Ok(())
    }

    /// Stops early at the first hangs, so that they are confirmed before more are waited for.
    fn until_hangs<'i>(&mut self, inputs: &[&'i str]) -> Result<Vec<(&'i str, Answer)>, Abort> {
        let outcomes =
            self.run(&self.program.clone(), inputs, false, self.confirmed_hangs < 2 && !self.reader.habits.loops())?;
        Ok(self.read(inputs, outcomes))
    }

    fn confirm(&mut self, first: Vec<(&str, Answer)>) -> Result<(), Abort> {
        let (passed, failed): (Vec<_>, Vec<_>) =
            first.into_iter().partition(|(input, answer)| self.standard.passes(input, answer));
        self.answers.extend(passed.into_iter().map(|(input, answer)| (input.into(), answer)));
        let second = self.again(&failed.iter().map(|&(input, _)| input).collect::<Vec<_>>())?;
        for ((input, first), (_, second)) in failed.into_iter().zip(second) {
            self.confirmed_hangs += usize::from(first.verdict == Verdict::Hung && second.verdict == Verdict::Hung);
            // One slow start is the machine's doing.
            let is_stall = first.verdict == Verdict::Hung;
            let third =
                if self.standard.passes(input, &second) && !is_stall { self.again(&[input])?.pop() } else { None };
            let last = third.map_or(second.clone(), |(_, third)| third);
            if self.differ(input, &first, &second) && !is_stall || self.differ(input, &second, &last) {
                if self.program.launcher.stop_sharing() {
                    return Err(Abort::Misled);
                }
                let other = if self.differ(input, &first, &second) { first } else { last.clone() };
                self.wavering.push((input.into(), [other, second]));
            }
            self.answers.insert(input.into(), last);
        }
        Ok(())
    }

    /// The numbers before a value may be those of a clock.
    fn differ(&self, input: &str, a: &Answer, b: &Answer) -> bool {
        let result = |answer: &Answer| answer.text(0).and_then(|text| text.rsplit(' ').next().map(String::from));
        let is_noise = self.standard.prints_other_numbers
            && self.standard.task.forms() == [Form::Value]
            && result(a).is_some_and(|ours| Some(ours) == result(b))
            && self.standard.passes(input, a) == self.standard.passes(input, b);
        a.verdict != b.verdict && !is_noise
    }

    fn again<'i>(&mut self, inputs: &[&'i str]) -> Result<Vec<(&'i str, Answer)>, Abort> {
        let outcomes = self.run(&self.program.clone(), inputs, true, false)?;
        Ok(self.read(inputs, outcomes))
    }

    fn read<'i>(&self, inputs: &[&'i str], outcomes: Vec<Outcome>) -> Vec<(&'i str, Answer)> {
        inputs
            .iter()
            .zip(outcomes)
            .map(|(&input, outcome)| (input, self.reader.read(&self.standard, input, &outcome)))
            .collect()
    }

    /// The outcomes of the first of `inputs`: of all, unless time runs out or `stops_at_hang`.
    pub fn run(
        &mut self,
        program: &Program<'_>,
        inputs: &[&str],
        is_again: bool,
        stops_at_hang: bool,
    ) -> Result<Vec<Outcome>, Abort> {
        let (limits, task, Pace { jobs, deadline, signal }) = (self.limits(is_again), self.standard.task, self.pace);
        let next = &AtomicUsize::new(0);
        let work = |sender: mpsc::Sender<_>| {
            while signal.load(Ordering::Relaxed) == 0 {
                let (index, started) = (next.fetch_add(1, Ordering::Relaxed), Instant::now());
                let time = deadline
                    .map_or(limits.time, |deadline| limits.time.min(deadline.saturating_duration_since(started)));
                let Some(input) = inputs.get(index).filter(|_| !time.is_zero()) else { break };
                let outcome =
                    program.run(task, input, Limits { time, drain: limits.drain.min(time), ..limits }, is_again);
                let is_hung = outcome.as_ref().is_ok_and(|outcome| outcome.ending == Ending::Hung);
                if outcome.is_err() || (is_hung && stops_at_hang) {
                    next.fetch_max(inputs.len(), Ordering::Relaxed);
                }
                // A run that the deadline cut short says nothing.
                if !(is_hung && time < limits.time) {
                    let _ = sender.send((index, outcome, started.elapsed()));
                }
            }
        };
        let mut finished: Vec<_> = thread::scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            for sender in std::iter::repeat_n(sender, jobs.min(inputs.len())) {
                thread::Builder::new().spawn_scoped(scope, move || work(sender)).map_err(Abort::CannotRun)?;
            }
            Ok(receiver.into_iter().collect())
        })?;
        if program.launcher.has_misled() {
            return Err(Abort::Misled);
        }
        if let number @ 1.. = signal.load(Ordering::Relaxed) {
            return Err(Abort::Interrupted(number));
        }
        finished.sort_by_key(|&(index, ..)| index);
        let unbroken = finished.into_iter().enumerate().take_while(|(place, (index, ..))| place == index);
        unbroken
            .map(|(_, (_, outcome, whole_time))| {
                outcome.map(|outcome| self.note(outcome, whole_time)).map_err(Abort::CannotRun)
            })
            .collect()
    }

    fn note(&mut self, outcome: Outcome, whole_time: Duration) -> Outcome {
        self.times.extend((outcome.ending != Ending::Hung && self.times.len() < 200).then_some(outcome.time));
        self.lingering += usize::from(whole_time > outcome.time + DRAIN / 2);
        outcome
    }

    fn limits(&self, is_again: bool) -> Limits<'a> {
        let usual = self.times.iter().sum::<Duration>().checked_div(self.times.len() as u32).unwrap_or(DEFAULT_TIMEOUT);
        let short = (usual * PATIENCE).clamp(LEAST_PATIENCE, DEFAULT_TIMEOUT / 2) * if is_again { 2 } else { 1 };
        let time = self.standard.task.testing.timeout.unwrap_or(if self.confirmed_hangs >= 2 {
            short
        } else {
            DEFAULT_TIMEOUT
        });
        let never_ends = self.reader.habits.endings.contains(&Ending::Hung);
        let brief = if is_again { 10 * LEAST_PATIENCE } else { LEAST_PATIENCE / 2 };
        Limits {
            time,
            most_time: self.standard.task.testing.timeout.unwrap_or(DEFAULT_TIMEOUT),
            drain: if self.lingering >= 4 { brief } else { DRAIN },
            quiet: never_ends.then_some(brief),
            least_loop: 0,
            signal: self.pace.signal,
        }
    }
}
