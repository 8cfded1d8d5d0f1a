//! What a parser made of one input.

use std::collections::BTreeMap;

/// The answer to each input tried so far.
pub type Answers = BTreeMap<String, Answer>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// It accepted the input, and printed this.
    Tree(String),
    Rejected,
    Crashed,
    /// Neither an answer nor a rejection.
    Silent,
    Hung,
    Flooded,
    NotRun,
}

impl Answer {
    /// Whether this is the `expected` parenthesized form or, for `None`, a rejection.
    pub fn is(&self, expected: Option<&str>) -> bool {
        match (self, expected) {
            (Self::Tree(tree), Some(expected)) => essence(tree) == essence(expected),
            (Self::Rejected | Self::Crashed, None) => true,
            _ => false,
        }
    }

    pub fn tree(&self) -> Option<&str> {
        if let Self::Tree(tree) = self { Some(tree) } else { None }
    }

    pub fn never_ended(&self) -> bool {
        matches!(self, Self::Hung | Self::Flooded)
    }

    pub fn describe(&self) -> &str {
        match self {
            Self::Tree(tree) => tree,
            Self::Rejected => "a rejection",
            Self::Crashed => "a crash",
            Self::Silent => "no answer that could be read",
            Self::Hung => "no end within the time limit",
            Self::Flooded => "endless output",
            Self::NotRun => "not run",
        }
    }
}

pub fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

/// What matters of an answer: not its spaces, nor parentheses around the whole.
pub fn essence(answer: &str) -> String {
    let text = squeezed(answer);
    let opening = text.bytes().take_while(|&byte| byte == b'(').count();
    let closing = text.bytes().rev().take_while(|&byte| byte == b')').count();
    // The pairs around the whole are as many as the depth never falls below between the two runs.
    let depths = text[opening..text.len() - closing].bytes().scan(opening, |depth, byte| {
        *depth = (*depth + usize::from(byte == b'(')).saturating_sub(usize::from(byte == b')'));
        Some(*depth)
    });
    let pairs = depths.fold(opening.min(closing), usize::min);
    text[pairs..text.len() - pairs].to_owned()
}
