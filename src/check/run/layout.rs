//! Learning where in its output a program puts the answer.
//!
//! A probe has no parentheses and no repeated operand, so its answer can be spotted even when it
//! is wrong: it has the same characters, with parentheses among them. What surrounds that answer
//! in every probe is the program's prompt, label, echo or banner.

use std::ops::Range;

use super::process::Outcome;
use crate::check::answer::{essence, squeezed};

/// Spaced and unspaced, with and without variables, so that a faulty parser answers some.
pub const PROBES: [&str; 8] =
    ["2+3*5", "7 * q - 8", "u-v*w", "9 - 4 + 6", "k*6+j*1", "3 + z * 2 - 5", "8*4-7", "m + p * g"];

/// Stands for the input where the program repeats it.
pub const ECHO: &str = "\u{1}";
const MAX_LINE_BYTES: usize = 2000;

/// A line that the program printed.
pub struct Line<'o> {
    pub stream: usize,
    pub text: &'o str,
    /// The text without white space, which is how lines are compared.
    pub squeezed: String,
}

pub fn lines(outcome: &Outcome) -> Vec<Line<'_>> {
    let of_stream = |stream: usize| {
        outcome.streams[stream].split(['\n', '\r']).map(move |text| Line { stream, text, squeezed: squeezed(text) })
    };
    of_stream(0).chain(of_stream(1)).filter(|line| !line.squeezed.is_empty()).collect()
}

/// The output for one probe, taken apart.
pub struct Sample {
    stream: usize,
    before: String,
    after: String,
    is_enclosed: bool,
    /// The other lines, with their streams.
    pub rest: Vec<(usize, String)>,
}

/// `None` if the output has no answer to `probe`.
pub fn sample(probe: &str, outcome: &Outcome) -> Option<Sample> {
    let probe = squeezed(probe);
    let mut rest: Vec<_> =
        lines(outcome).iter().map(|line| (line.stream, line.squeezed.replace(&probe, ECHO))).collect();
    let found =
        rest.iter().enumerate().filter_map(|(index, (stream, line))| Some((*stream, index, locate(&probe, line)?)));
    // Debugging aids print trees too, but earlier, on standard error, or under a label that recurs.
    let recurs = |label: &str| {
        !label.is_empty() && rest.iter().filter(|(_, line)| line.starts_with(&format!("{label}("))).count() > 1
    };
    let (stream, index, range) = found
        .min_by_key(|(stream, index, range)| (recurs(&rest[*index].1[..range.start]), *stream, usize::MAX - index))?;
    let (_, line) = rest.remove(index);
    let is_enclosed = essence(&line[range.clone()]).len() < range.len();
    Some(Sample { stream, before: line[..range.start].into(), after: line[range.end..].into(), is_enclosed, rest })
}

/// The longest stretch of `line` that is some parenthesization of `probe`'s characters.
pub fn locate(probe: &str, line: &str) -> Option<Range<usize>> {
    let sorted = |text: &str| {
        let mut characters: Vec<u8> = text.bytes().filter(|byte| !b"()".contains(byte)).collect();
        characters.sort_unstable();
        characters
    };
    let can_be_in_answer = |byte: &u8| b"()".contains(byte) || probe.as_bytes().contains(byte);
    let run_from = |start: usize| {
        line.as_bytes()[start..].iter().take(8 * probe.len()).take_while(|b| can_be_in_answer(b)).count()
    };
    let ranges = (0..line.len().min(MAX_LINE_BYTES))
        .flat_map(|start| (probe.len()..=run_from(start)).map(move |n| start..start + n));
    let is_answer =
        |text: &str| sorted(text) == sorted(probe) && essence(text).contains('(') && crate::parse(text).is_ok();
    ranges.filter(|range| is_answer(&line[range.clone()])).max_by_key(Range::len)
}

/// What surrounds the answer on its line.
#[derive(Default)]
pub struct Layout {
    stream: usize,
    before: Margin,
    after: Margin,
    is_enclosed: bool,
}

/// What stands on one side of the answer.
#[derive(Default)]
struct Margin {
    /// The part next to the answer that all samples share.
    shared: String,
    varies: bool,
}

impl Layout {
    pub fn new(samples: &[Sample]) -> Self {
        let reversed = |text: &str| text.chars().rev().collect::<String>();
        let before = Margin::new(samples.iter().map(|sample| reversed(&sample.before)).collect());
        Self {
            stream: samples.first().map_or(0, |sample| sample.stream),
            before: Margin { shared: reversed(&before.shared), ..before },
            after: Margin::new(samples.iter().map(|sample| sample.after.clone()).collect()),
            is_enclosed: samples.iter().all(|sample| sample.is_enclosed),
        }
    }

    /// The part of `line` that is where the answer would be, as it was printed. `input` is squeezed.
    pub fn answer_in<'o>(&self, line: &Line<'o>, input: &str) -> Option<&'o str> {
        let rest = self.skip_before(&line.squeezed, input).filter(|_| line.stream == self.stream)?;
        let answer = self.drop_after(rest, input);
        let skipped = line.squeezed[..line.squeezed.len() - rest.len()].chars().count();
        let mut printed =
            line.text.char_indices().filter(|(_, c)| !c.is_whitespace()).skip(skipped).take(answer.chars().count());
        let first = printed.next()?;
        let (last, c) = printed.last().unwrap_or(first);
        Some(&line.text[first.0..last + c.len_utf8()])
    }

    /// Whether `line` is only the prompt or label, with nothing where the answer would be.
    pub fn is_bare_prompt(&self, line: &Line<'_>, input: &str) -> bool {
        let (before, after) = (with_input(&self.before.shared, input), with_input(&self.after.shared, input));
        before.starts_with(&line.squeezed) || line.squeezed == before + &after
    }

    fn skip_before<'l>(&self, line: &'l str, input: &str) -> Option<&'l str> {
        let Margin { shared, varies } = &self.before;
        let exact = line.strip_prefix(&with_input(shared, input)).filter(|_| !varies);
        // An echo may be tidied, as when `007` is repeated as `7`.
        exact.or_else(|| match shared.rsplit(ECHO).next() {
            _ if !varies && !shared.contains(ECHO) => None,
            Some("") | None => Some(&line[line.find('(').unwrap_or(0)..]),
            Some(label) => line.split_once(label).map(|(_, rest)| rest),
        })
    }

    fn drop_after<'l>(&self, text: &'l str, input: &str) -> &'l str {
        let shared = with_input(&self.after.shared, input);
        match self.after.varies {
            false => text.strip_suffix(&shared).unwrap_or(text),
            true if self.is_enclosed => &text[..operand_length(text)],
            true => text.rsplit_once(&shared).map_or(text, |(answer, _)| answer),
        }
    }
}

impl Margin {
    /// Each of `texts` is read outwards from the answer.
    fn new(texts: Vec<String>) -> Self {
        let first = texts.first().map_or("", String::as_str);
        let is_shared =
            |&(offset, c): &(usize, char)| texts.iter().all(|text| text.starts_with(&first[..offset + c.len_utf8()]));
        Self {
            shared: first.char_indices().take_while(is_shared).map(|(_, c)| c).collect(),
            varies: texts.iter().any(|text| text != first),
        }
    }
}

pub fn with_input(template: &str, input: &str) -> String {
    template.replace(ECHO, input)
}

/// The length of the parenthesized group or the leaf that `text` starts with.
fn operand_length(text: &str) -> usize {
    let mut depth = 0;
    let is_end = |&(_, c): &(usize, char)| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && !c.is_ascii_alphanumeric()
    };
    text.char_indices().find(is_end).map_or(text.len(), |(offset, c)| offset + usize::from(c == ')'))
}
