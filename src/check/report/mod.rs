//! The result of a check, and the forms in which it is written.

pub mod machine;
pub mod text;

use std::cmp::Reverse;
use std::time::Duration;

use super::answer::Answer;
use super::task::Task;
use crate::assignment::testing::Topic;
use crate::check::shell::Shell;

pub struct Report {
    /// Sorted by topic.
    graded: Vec<Graded>,
    pub findings: Vec<Finding>,
    pub notes: Vec<String>,
    /// Whether a note says that the output may have been misread.
    pub is_in_doubt: bool,
    /// What each topic is worth.
    worth: Vec<(Topic, f64)>,
    time: Duration,
    /// What `--lang` was given, unless that is the default.
    pub language_flag: Option<String>,
    /// For which the commands are quoted.
    pub shell: Shell,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Passed,
    Failed,
    NotRun,
}

pub struct Graded {
    pub topic: Topic,
    /// Its first input.
    pub name: String,
    pub mark: Mark,
    /// The input of its own that failed.
    pub shown: Option<Finding>,
    /// The index of the finding that explains that.
    pub finding: Option<usize>,
}

/// One cause of failure, with the smallest input that shows it.
pub struct Finding {
    pub kind: &'static str,
    pub input: String,
    /// `None` for ill-formed input.
    pub expected: Option<String>,
    pub answer: Answer,
    pub diagnosis: Option<String>,
    /// The tree that the program made, fully parenthesized, where that is known.
    pub read_as: Option<String>,
}

/// The cases of one topic.
struct Section<'r> {
    topic: Topic,
    graded: &'r [Graded],
    score: f64,
    worth: f64,
}

impl Report {
    pub(super) fn new(
        task: &Task,
        mut graded: Vec<Graded>,
        findings: Vec<Finding>,
        notes: Vec<String>,
        time: Duration,
    ) -> Self {
        graded.sort_by(|a, b| (a.topic, a.name.len(), &a.name).cmp(&(b.topic, b.name.len(), &b.name)));
        let findings = costliest_first(findings, &mut graded);
        let weights = &task.testing.weights;
        // Weights of 0 alone only leave topics out.
        let is_weighted = weights.iter().any(|&(_, weight)| weight > 0.0);
        let share = |cases: &[Graded]| {
            let listed = weights.iter().find(|&&(topic, _)| topic == cases[0].topic).map(|&(_, weight)| weight);
            (cases[0].topic, listed.unwrap_or(if is_weighted { 1.0 } else { cases.len() as f64 }))
        };
        let shares: Vec<(Topic, f64)> = graded.chunk_by(|a, b| a.topic == b.topic).map(share).collect();
        let (total, points): (f64, f64) =
            (shares.iter().map(|&(_, share)| share).sum(), task.testing.points.unwrap_or(graded.len() as f64));
        // Rounded as running totals, so that the topics add up to the points.
        let mut so_far = 0.0;
        let worth = shares.into_iter().map(|(topic, share)| {
            let before = hundredths(points * so_far / total);
            so_far += share;
            (topic, hundredths(hundredths(points * so_far / total) - before))
        });
        Self {
            worth: worth.collect(),
            graded,
            findings,
            notes,
            is_in_doubt: false,
            time,
            language_flag: None,
            shell: Shell::Unknown,
        }
    }

    pub fn is_perfect(&self) -> bool {
        count(&self.graded, Mark::Passed) == self.graded.len()
    }

    pub fn is_complete(&self) -> bool {
        count(&self.graded, Mark::NotRun) == 0
    }

    pub fn score(&self) -> f64 {
        hundredths(self.sections().map(|section| section.score).sum())
    }

    pub fn max_score(&self) -> f64 {
        hundredths(self.worth.iter().map(|&(_, worth)| worth).sum())
    }

    fn sections(&self) -> impl Iterator<Item = Section<'_>> {
        self.graded.chunk_by(|a, b| a.topic == b.topic).zip(&self.worth).map(|(graded, &(topic, worth))| {
            // Cut, not rounded, so that only a perfect topic has its whole worth.
            let score =
                (100.0 * worth * count(graded, Mark::Passed) as f64 / graded.len() as f64 + 1e-6).floor() / 100.0;
            Section { topic, graded, score, worth }
        })
    }

    /// How many cases failed for the cause of finding number `index`.
    fn cases_of(&self, index: usize) -> usize {
        self.graded.iter().filter(|graded| graded.finding == Some(index)).count()
    }

    fn trace_command(&self, finding: &Finding) -> String {
        let language =
            self.language_flag.as_deref().map(|name| format!("--lang {} ", self.shell.word(name))).unwrap_or_default();
        format!("shunt trace {language}{}", self.shell.word(&finding.input))
    }
}

fn costliest_first(findings: Vec<Finding>, graded: &mut [Graded]) -> Vec<Finding> {
    let mut numbered: Vec<(usize, Finding)> = findings.into_iter().enumerate().collect();
    numbered
        .sort_by_cached_key(|&(index, _)| Reverse(graded.iter().filter(|case| case.finding == Some(index)).count()));
    for case in graded {
        case.finding = numbered.iter().position(|&(index, _)| case.finding == Some(index));
    }
    numbered.into_iter().map(|(_, finding)| finding).collect()
}

fn hundredths(number: f64) -> f64 {
    (number * 100.0).round() / 100.0 + 0.0
}

fn count(graded: &[Graded], mark: Mark) -> usize {
    graded.iter().filter(|graded| graded.mark == mark).count()
}

impl Finding {
    fn describe_expected(&self) -> &str {
        self.expected.as_deref().unwrap_or("a rejection")
    }
}
