//! A program's output as lines, which are compared without their white space.

use std::ops::Range;

use super::outcome::Outcome;
use crate::check::answer::squeezed;

/// The last lines are the likeliest to hold the answer.
const MAX_LINES: usize = 5000;

/// A line that the program printed.
#[derive(Clone)]
pub struct Line<'o> {
    pub stream: usize,
    pub text: &'o str,
    /// The text without white space, which is how lines are compared.
    pub squeezed: String,
    /// The line above, or above its underlining, which may be a label.
    pub above: &'o str,
}

/// One probe, and its lines.
pub type Printed<'a> = (&'a str, &'a [Line<'a>]);

impl<'o> Line<'o> {
    /// What follows `part`, which is at `start` in the squeezed text.
    pub fn after(&self, start: usize, part: &str) -> Option<&'o str> {
        Some(&self.text[raw_range(self.text, start..start + part.len())?.end..])
    }
}

pub fn lines_of(outcome: &Outcome) -> Vec<Line<'_>> {
    let mut found = Vec::new();
    for (stream, text) in outcome.streams.iter().enumerate() {
        let texts: Vec<&str> = text.split(['\n', '\r']).filter(|text| !text.trim().is_empty()).collect();
        let mut above = "";
        for text in &texts[texts.len().saturating_sub(MAX_LINES)..] {
            found.push(Line { stream, text, squeezed: squeezed(text), above });
            above = if is_rule(text) { above } else { text };
        }
    }
    found
}

fn is_rule(text: &str) -> bool {
    text.trim().len() > 3 && !text.contains(char::is_alphanumeric)
}

/// Where `wanted`, which has no white space, is in `text`, which may.
pub fn find_unspaced(text: &str, wanted: &str) -> Option<Range<usize>> {
    let start = squeezed(text).find(wanted)?;
    raw_range(text, start..start + wanted.len())
}

/// From a range of the squeezed text to that of the text itself.
fn raw_range(text: &str, range: Range<usize>) -> Option<Range<usize>> {
    let bytes = text.char_indices().filter(|(_, c)| !c.is_whitespace()).flat_map(|(at, c)| at..at + c.len_utf8());
    let mut wanted = bytes.skip(range.start).take(range.len());
    let first = wanted.next()?;
    Some(first..wanted.last().unwrap_or(first) + 1)
}
