//! The result of a check, and the forms in which it is written.

pub mod machine;
pub mod text;

use super::answer::Answer;
use super::cases::{Case, Topic};

pub struct Report {
    /// Sorted by topic.
    pub(super) graded: Vec<Graded>,
    pub(super) findings: Vec<Finding>,
    pub(super) notes: Vec<String>,
}

pub(super) struct Graded {
    pub case: Case,
    /// `None` for an ill-formed case.
    pub expected: Option<String>,
    pub answer: Answer,
    pub passed: bool,
    /// The index of the finding that explains a failure.
    pub finding: Option<usize>,
}

/// One cause of failure, with the smallest input that shows it.
pub(super) struct Finding {
    pub input: String,
    pub expected: Option<String>,
    pub answer: Answer,
    pub diagnosis: Option<String>,
}

impl Finding {
    /// Adds this to `findings`, unless one like it is there. Returns its place.
    pub fn file_in(self, findings: &mut Vec<Self>) -> usize {
        findings.iter().position(|known| known.is_like(&self)).unwrap_or_else(|| {
            findings.push(self);
            findings.len() - 1
        })
    }

    /// Whether the two are to be reported as one. Failures without a diagnosis are told apart only by kind.
    fn is_like(&self, other: &Self) -> bool {
        let kind = |finding: &Self| (finding.expected.is_some(), std::mem::discriminant(&finding.answer));
        self.diagnosis == other.diagnosis && (self.diagnosis.is_some() || kind(self) == kind(other))
    }

    /// A case never has a single quote in it.
    fn trace_command(&self) -> String {
        format!("shunt trace '{}'", self.input)
    }
}

/// The cases of one topic.
struct Section<'r> {
    topic: Topic,
    graded: &'r [Graded],
}

impl Report {
    pub fn is_perfect(&self) -> bool {
        score(&self.graded) == self.graded.len()
    }

    fn sections(&self) -> impl Iterator<Item = Section<'_>> {
        self.graded
            .chunk_by(|a, b| a.case.topic == b.case.topic)
            .map(|graded| Section { topic: graded[0].case.topic, graded })
    }

    /// How many cases failed for the cause of finding number `index`.
    fn cases_of(&self, index: usize) -> usize {
        self.graded.iter().filter(|graded| graded.finding == Some(index)).count()
    }
}

/// A point for each case passed.
fn score(graded: &[Graded]) -> usize {
    graded.iter().filter(|graded| graded.passed).count()
}

fn describe_expected(expected: &Option<String>) -> &str {
    expected.as_deref().unwrap_or(Answer::Rejected.describe())
}
