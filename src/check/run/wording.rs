//! Telling a program's own words from what it says of the input.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::lines::Printed;
use super::words::VALUE_WORDS;
use crate::check::task::Task;

/// A word is known by its start, since its end may change with a count.
const STEM_LETTERS: usize = 3;
/// From here on, scripts put no space between a word and an operand.
const FIRST_IDEOGRAPH: char = '\u{2e80}';

/// The words that a program prints for several probes, and that no answer is made of.
pub struct Wording {
    stems: HashSet<String>,
    /// The probes' operands and keywords, and words such as `true`, in small letters.
    data: Vec<String>,
}

impl Wording {
    pub fn of(task: &Task, runs: &[Printed<'_>]) -> Self {
        let tokens = runs.iter().flat_map(|(probe, _)| task.split(probe)).chain(VALUE_WORDS);
        let data = tokens.filter(|token| token.starts_with(char::is_alphabetic)).map(str::to_lowercase).collect();
        let mut counts: HashMap<String, usize> = HashMap::new();
        for (_, lines) in runs {
            let stems = lines.iter().flat_map(|line| all_words(line.text).into_iter().map(|at| stem(&line.text[at])));
            stems.collect::<HashSet<_>>().into_iter().for_each(|stem| *counts.entry(stem).or_default() += 1);
        }
        // A shorter one may be a garbled answer.
        let is_usual = |(stem, count): &(String, usize)| {
            2 * count > runs.len() || (*count > 1 && stem.chars().count() == STEM_LETTERS)
        };
        let stems = counts.into_iter().filter(is_usual).map(|(stem, _)| stem).collect();
        Self { stems, data }
    }

    /// Where `text` has them.
    pub fn find(&self, text: &str) -> Vec<Range<usize>> {
        let is_own = |word: &str| self.stems.contains(&stem(word)) && !self.is_data(word);
        all_words(text).into_iter().filter(|word| is_own(&text[word.clone()])).collect()
    }

    /// Tokens may be run together.
    fn is_data(&self, word: &str) -> bool {
        let word = word.to_lowercase();
        let mut rest = word.as_str();
        while let Some(after) = self.data.iter().find_map(|token| rest.strip_prefix(token.as_str())) {
            rest = after;
        }
        rest.is_empty()
    }
}

pub fn stem(word: &str) -> String {
    word.chars().take(STEM_LETTERS).collect()
}

/// The letters in `0x5f` and `7or8` are no words.
fn all_words(text: &str) -> Vec<Range<usize>> {
    let (mut found, mut at) = (Vec::new(), 0);
    while let Some(first) = text[at..].chars().next() {
        let goes_on = |c: char| match first {
            '0'..='9' => c.is_ascii_alphanumeric(),
            _ => first.is_alphabetic() && c.is_alphabetic() && (first < FIRST_IDEOGRAPH) == (c < FIRST_IDEOGRAPH),
        };
        let end = text.len() - text[at + first.len_utf8()..].trim_start_matches(goes_on).len();
        found.extend(first.is_alphabetic().then_some(at..end));
        at = end;
    }
    found
}
