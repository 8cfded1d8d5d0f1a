//! A guess at a mistake, stated so that any run can bear it out or refute it.

use std::rc::Rc;

use super::feature::Feature;
use crate::check::imitation::Change;

#[derive(Clone)]
pub struct Hypothesis {
    /// A name for the kind of mistake, for programs that count them.
    pub kind: &'static str,
    pub sentence: String,
    pub claim: Claim,
}

#[derive(Clone)]
pub enum Claim {
    /// It answers as a parser with these changes would.
    Imitates(Vec<Change>),
    /// It answers as if the input had been rewritten so.
    Reads(Rc<dyn Fn(&str) -> String>),
    /// It fails on every well-formed input that has the feature.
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
    pub fn imitating(kind: &'static str, changes: impl Into<Vec<Change>>, sentence: impl Into<String>) -> Self {
        Self { kind, sentence: sentence.into(), claim: Claim::Imitates(changes.into()) }
    }

    pub fn reading(
        kind: &'static str,
        sentence: impl Into<String>,
        rewrite: impl Fn(&str) -> String + 'static,
    ) -> Self {
        Self { kind, sentence: sentence.into(), claim: Claim::Reads(Rc::new(rewrite)) }
    }
}
