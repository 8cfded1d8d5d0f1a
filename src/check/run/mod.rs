//! Asking the program under test: several inputs at a time, and each input only once.

mod layout;
mod process;
pub mod reader;

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc;
use std::time::Duration;
use std::{io, thread};

use self::layout::PROBES;
use self::process::{Ending, Outcome};
use self::reader::{Patterns, Reader};
use super::answer::{Answer, Answers};
use crate::render::escape::{shortened, visible};

pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(5);
/// Without `--timeout`, a program that has answered gets this many times its slowest answer.
const PATIENCE: u32 = 20;
const MIN_TIMEOUT: Duration = Duration::from_secs(1);

/// Why a check could not be finished.
pub enum Abort {
    CannotRun(io::Error),
    Interrupted,
}

pub struct Settings<'a> {
    pub program: &'a [OsString],
    pub jobs: usize,
    pub timeout: Option<Duration>,
    pub interrupted: &'a AtomicBool,
}

/// Told what is being done, how much of it is done, and how much there is.
pub type Progress<'a> = &'a mut dyn FnMut(&str, usize, usize);

pub struct Subject<'a> {
    pub settings: Settings<'a>,
    /// Every answer so far. All of it is evidence for the diagnosis.
    pub(super) answers: Answers,
    progress: Progress<'a>,
    reader: Reader,
    slowest: Duration,
    hangs: AtomicUsize,
}

/// A program whose answers cannot be found.
pub(super) struct Unreadable {
    pub input: String,
    pub answer: Answer,
    pub advice: String,
}

impl<'a> Subject<'a> {
    pub fn new(settings: Settings<'a>, patterns: Patterns, progress: Progress<'a>) -> Self {
        let (reader, hangs) = (Reader::new(patterns), AtomicUsize::new(0));
        Self { settings, answers: BTreeMap::new(), progress, reader, slowest: Duration::ZERO, hangs }
    }

    /// Learns how the program sets out its answers, by trying expressions whose answers are easy to spot.
    pub(super) fn calibrate(&mut self) -> Result<Option<Unreadable>, Abort> {
        let (first, rest) = PROBES.split_at(2);
        let mut outcomes = self.run_all("starting", first)?;
        if outcomes.iter().any(|outcome| !matches!(outcome.ending, Ending::Hung | Ending::Flooded)) {
            outcomes.extend(self.run_all("starting", rest)?);
        }
        Ok((!self.reader.learn(&outcomes)).then(|| unreadable(PROBES[0], &outcomes[0])))
    }

    pub(super) fn ask_all(&mut self, task: &str, inputs: &[String]) -> Result<Vec<Answer>, Abort> {
        let new: Vec<&str> =
            inputs.iter().map(String::as_str).filter(|input| !self.answers.contains_key(*input)).collect();
        let mut answers = Vec::new();
        self.run_each(task, &new, |reader, index, outcome| {
            answers.push((new[index].to_owned(), reader.read(new[index], &outcome)))
        })?;
        self.answers.extend(answers);
        Ok(inputs.iter().map(|input| self.answers[input].clone()).collect())
    }

    fn run_all(&mut self, task: &str, inputs: &[&str]) -> Result<Vec<Outcome>, Abort> {
        let mut outcomes = BTreeMap::new();
        self.run_each(task, inputs, |_, index, outcome| drop(outcomes.insert(index, outcome)))?;
        Ok(outcomes.into_values().collect())
    }

    /// Hands each outcome to `take` as it comes, with the index of its input.
    fn run_each(
        &mut self,
        task: &str,
        inputs: &[&str],
        mut take: impl FnMut(&Reader, usize, Outcome),
    ) -> Result<(), Abort> {
        let Self { settings, hangs, .. } = self;
        let (settings, hangs, next) = (&*settings, &*hangs, &AtomicUsize::new(0));
        let impatient = (self.slowest * PATIENCE).clamp(MIN_TIMEOUT, DEFAULT_TIMEOUT);
        let work = move |sender: mpsc::Sender<_>| {
            while !settings.interrupted.load(Ordering::Relaxed) {
                let index = next.fetch_add(1, Ordering::Relaxed);
                let Some(input) = inputs.get(index) else { break };
                let usual = if hangs.load(Ordering::Relaxed) >= 2 { impatient } else { DEFAULT_TIMEOUT };
                let outcome =
                    process::run(settings.program, input, settings.timeout.unwrap_or(usual), settings.interrupted);
                if sender.send((index, outcome)).is_err() {
                    break;
                }
            }
        };
        thread::scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            for sender in std::iter::repeat_n(sender, settings.jobs.min(inputs.len())) {
                thread::Builder::new().spawn_scoped(scope, move || work(sender)).map_err(Abort::CannotRun)?;
            }
            for (done, (index, outcome)) in (1..).zip(receiver) {
                let outcome = outcome.map_err(Abort::CannotRun)?;
                match outcome.ending {
                    Ending::Hung => drop(hangs.fetch_add(1, Ordering::Relaxed)),
                    _ => self.slowest = self.slowest.max(outcome.time),
                }
                (self.progress)(task, done, inputs.len());
                take(&self.reader, index, outcome);
            }
            if settings.interrupted.load(Ordering::Relaxed) { Err(Abort::Interrupted) } else { Ok(()) }
        })
    }
}

fn unreadable(input: &str, outcome: &Outcome) -> Unreadable {
    const NEVER_ENDS: &str = "The check ended early, because the program does not end. It gets one line, and then the end of \
                              its input: a read loop must stop there. If it is only slow, raise `--timeout`.";
    const NO_ANSWER: &str = "No fully parenthesized answer could be found in what the program prints. It gets the expression \
                             as one line on standard input; to pass it as an argument instead, put `{}` in the command. \
                             If the answer is there, pick it out with `--extract REGEX`.";
    let (answer, advice) = match outcome.ending {
        Ending::Hung => (Answer::Hung, NEVER_ENDS),
        Ending::Flooded => (Answer::Flooded, NEVER_ENDS),
        _ => (Answer::Silent, NO_ANSWER),
    };
    let lines = outcome.streams.iter().flat_map(|stream| stream.lines().take(8));
    let printed: String = lines.map(|line| format!("\n    {}", visible(&shortened(line, 160), false))).collect();
    let ending = match outcome.ending {
        Ending::Exit(status) => format!("exited with status {status}"),
        Ending::Signal => "was ended by a signal".into(),
        _ => "was stopped".into(),
    };
    let printed = if printed.is_empty() { " nothing.".into() } else { format!(":{printed}") };
    Unreadable {
        input: input.into(),
        answer,
        advice: format!("{advice}\nGiven `{input}`, it {ending} and printed{printed}"),
    }
}
