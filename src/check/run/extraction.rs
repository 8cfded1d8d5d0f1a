//! Finding an answer by the pattern that the assignment or `--extract` gives.

use regex_lite::Regex;

use super::outcome::Outcome;
use crate::check::grading::Standard;

pub fn pattern<'s>(standard: &'s Standard<'_>, index: usize) -> Option<&'s Regex> {
    standard
        .task
        .testing
        .extract
        .iter()
        .find(|(form, _)| *form == standard.task.forms()[index])
        .map(|(_, pattern)| pattern)
}

/// The last match, or its first group, in the first stream that has one.
pub fn extract<'o>(pattern: &Regex, outcome: &'o Outcome) -> Option<&'o str> {
    let text = |found: regex_lite::Captures<'o>| Some(found.get(1).or(found.get(0))?.as_str().trim());
    outcome
        .streams
        .iter()
        .find_map(|stream| pattern.captures_iter(stream).filter_map(text).filter(|text| !text.is_empty()).last())
}
