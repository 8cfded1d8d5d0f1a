//! A guess at a mistake, stated so that any run can bear it out or refute it.

use std::rc::Rc;

use super::arithmetic::Slip;
use super::feature::Feature;
use crate::check::imitation::Change;
use crate::syntax::rule::Rule;

#[derive(Clone)]
pub struct Hypothesis {
    /// A name for the kind of mistake, for programs that count them.
    pub kind: &'static str,
    pub sentence: String,
    pub claim: Claim,
    pub grounds: Grounds,
    pub subject: Option<Subject>,
}

/// Simple inputs that a hypothesis answers for, so that a wrong answer which it does not foresee refutes it.
#[derive(Clone, Copy)]
pub enum Subject {
    /// One operation of this operator, whose value it gives for any operands.
    Operation(Rule),
    /// One binary operator, of this level or of any, twice in a chain, which it takes to be right.
    Repetition(Option<u8>),
}

/// What a hypothesis rests on, the firmest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grounds {
    /// It foresees the very answers.
    Imitation,
    /// A size at which failures begin.
    Size,
    /// Something that the failing inputs have.
    Likeness,
    /// Ill-formed inputs that were not rejected.
    Leniency,
    /// Something that the failing inputs have, and many others too.
    Faint,
}

#[derive(Clone)]
pub enum Claim {
    /// It answers as a parser with these changes would.
    Imitates(Vec<Change>),
    /// It answers as if the input had been rewritten so.
    Reads(Rc<dyn Fn(&str) -> String>),
    /// It gives the value that this slip in its arithmetic would.
    Computes(Slip),
    /// It fails on well-formed inputs that have the feature.
    FailsOn(Feature),
    /// These inputs fail. Nothing is said of any other.
    Only(Vec<String>),
}

/// What one run says of a claim.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bearing {
    /// The claim foresees nothing wrong with this input.
    None,
    Confirms,
    /// The claim foresees a failure, and the answer is right.
    Refutes,
    /// The answer is wrong, but not in the way foreseen.
    Unclear,
}

impl Hypothesis {
    pub fn new(kind: &'static str, sentence: impl Into<String>, claim: Claim, grounds: Grounds) -> Self {
        Self { kind, sentence: sentence.into(), claim, grounds, subject: None }
    }

    pub fn imitating(kind: &'static str, changes: impl Into<Vec<Change>>, sentence: impl Into<String>) -> Self {
        Self::new(kind, sentence, Claim::Imitates(changes.into()), Grounds::Imitation)
    }

    pub fn reading(
        kind: &'static str,
        sentence: impl Into<String>,
        rewrite: impl Fn(&str) -> String + 'static,
    ) -> Self {
        Self::new(kind, sentence, Claim::Reads(Rc::new(rewrite)), Grounds::Imitation)
    }

    /// Its sentence waits for the final counts.
    pub fn failing_on(feature: Feature) -> Self {
        Self::new(feature.family.kind(), feature.phrase.clone(), Claim::FailsOn(feature), Grounds::Likeness)
    }

    pub fn listing(kind: &'static str, grounds: Grounds, sentence: String, inputs: Vec<String>) -> Self {
        Self::new(kind, sentence, Claim::Only(inputs), grounds)
    }

    pub fn about(self, subject: Subject) -> Self {
        Self { subject: Some(subject), ..self }
    }

    /// Whether it was made to fit the answers, and so shows nothing unless it fits them all.
    pub fn is_learned(&self) -> bool {
        matches!(&self.claim, Claim::Imitates(changes) if matches!(changes.first(), Some(Change::Flips(..))))
    }

    pub fn feature(&self) -> Option<&Feature> {
        if let Claim::FailsOn(feature) = &self.claim { Some(feature) } else { None }
    }
}
