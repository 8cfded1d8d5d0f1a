//! What stands next to every answer as a label would, but is a part of it.

use super::sample::Sample;
use super::words::VALUE_WORDS;
use crate::check::grading::Standard;

/// What lies at the bottom of a stack, or comes off an empty one.
pub const SENTINELS: [char; 5] = ['#', '$', '(', ')', '\u{fffd}'];

/// Whether `answer` leaves out a stray part of `field`, or is wrong and runs on past it. Both are in `line`.
pub fn is_cut(standard: &Standard<'_>, probe: &str, line: &str, answer: &Sample, field: &Sample) -> bool {
    let rests = [line.get(field.range.start..answer.range.start), line.get(answer.range.end..field.range.end)];
    rests != [Some("("), Some(")")]
        && rests.into_iter().any(|rest| rest.map_or(!answer.is_right, |rest| is_stray(standard, probe, rest)))
}

/// A sentinel, a token too many, or the input left in a buffer.
fn is_stray(standard: &Standard<'_>, probe: &str, text: &str) -> bool {
    let item = text.replace(" -> ", "").replace(|c| standard.is_separator(c), "");
    let word = item.trim_matches(SENTINELS);
    let is_null = word == "EOF" || VALUE_WORDS.contains(&word.to_lowercase().as_str());
    !item.is_empty() && (word.is_empty() || is_null || text == probe || standard.task.split(probe).contains(&&*item))
}
