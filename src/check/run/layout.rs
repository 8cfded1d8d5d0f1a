//! Learning where in its output a program puts one form of answer.
//!
//! The answer to a probe can be spotted even when it is wrong, since it has the probe's characters in some
//! order. What surrounds it in every probe is the program's prompt, label or echo.

use std::ops::Range;

use super::outcome::Outcome;
use crate::assignment::testing::Form;
use crate::check::answer::{essence, squeezed};
use crate::check::grading::Standard;
use crate::check::values::numbers;

/// Stands for the input where the program repeats it.
pub const ECHO: &str = "\u{1}";
const MAX_LINE_BYTES: usize = 400;
/// The last lines are the likeliest to hold the answer.
const MAX_LINES: usize = 5000;

/// A line that the program printed.
#[derive(Clone)]
pub struct Line<'o> {
    pub stream: usize,
    pub text: &'o str,
    /// The text without white space, which is how lines are compared.
    pub squeezed: String,
    /// The squeezed line above, which may be a label.
    pub above: String,
}

pub fn lines(outcome: &Outcome) -> Vec<Line<'_>> {
    let mut found = Vec::new();
    for (stream, text) in outcome.streams.iter().enumerate() {
        let texts: Vec<&str> = text.split(['\n', '\r']).filter(|text| !text.trim().is_empty()).collect();
        let mut above = String::new();
        for text in &texts[texts.len().saturating_sub(MAX_LINES)..] {
            found.push(Line {
                stream,
                text,
                squeezed: squeezed(text),
                above: std::mem::replace(&mut above, squeezed(text)),
            });
        }
    }
    found
}

/// Where the answer to one probe is.
#[derive(Clone)]
pub struct Sample {
    /// The index of its line.
    pub line: usize,
    stream: usize,
    before: String,
    after: String,
    above: String,
    is_right: bool,
    is_enclosed: bool,
}

impl Sample {
    /// Samples with the same key are in the same place.
    pub fn key(&self) -> (usize, String) {
        (self.stream, self.before.chars().filter(|c| c.is_alphabetic()).rev().take(6).collect())
    }
}

/// The likeliest place of the answer to `probe` among `lines`, if there is one.
pub fn sample(standard: &Standard<'_>, form: Form, probe: &str, lines: &[Line<'_>]) -> Option<Sample> {
    let (tree, input) = (standard.task.language.parse(probe).ok()?, squeezed(probe));
    // For some probes the echo is the answer as well, and then the later one is taken.
    let is_own_answer = standard.writes(&tree, form, probe);
    let mut found = Vec::new();
    for (index, line) in lines.iter().enumerate().filter(|(_, line)| line.text.len() <= MAX_LINE_BYTES) {
        let echo = find_unspaced(line.text, &input).filter(|_| !is_own_answer);
        let ranges = if form == Form::Value {
            numbers(line.text).collect()
        } else {
            rearrangements(standard, form, probe, line.text)
        };
        for range in ranges
            .into_iter()
            .filter(|range| echo.as_ref().is_none_or(|echo| range.end <= echo.start || echo.end <= range.start))
        {
            let (text, margin) = (&line.text[range.clone()], |text: &str| squeezed(text).replace(&input, ECHO));
            let (before, after, above) =
                (margin(&line.text[..range.start]), margin(&line.text[range.end..]), margin(&line.above));
            let (is_right, is_enclosed) =
                (standard.writes(&tree, form, text), essence(text).len() < squeezed(text).len());
            let sample = Sample { line: index, stream: line.stream, before, after, above, is_right, is_enclosed };
            found.extend((is_right || has_shape(standard, form, text)).then_some(sample));
        }
    }
    // Debugging aids print answers too, but earlier, on standard error, or under a label that recurs.
    let recurs = |sample: &Sample| {
        !sample.before.is_empty() && lines.iter().filter(|line| line.squeezed.starts_with(&sample.before)).count() > 1
    };
    // A step on the way may be called a value too.
    let is_labelled = |sample: &Sample| form != Form::Value && names_form(form, &sample.before);
    found
        .into_iter()
        .rev()
        .min_by_key(|sample| (!is_labelled(sample), !sample.is_right, recurs(sample), (sample.stream + 1) % 3))
}

/// The place of whatever is last in `lines`, for a program none of whose answers can be recognised.
pub fn last_resort(probe: &str, lines: &[Line<'_>], label: &str) -> Option<Sample> {
    let start = label.replace(ECHO, &squeezed(probe));
    let (index, line) =
        lines.iter().enumerate().rfind(|(_, line)| line.squeezed.starts_with(&start) && line.stream != 1)?;
    let (before, after, above) = (label.into(), String::new(), String::new());
    let is_echo = essence(&line.squeezed[start.len()..]) == essence(probe);
    (!is_echo).then_some(Sample {
        line: index,
        stream: line.stream,
        before,
        after,
        above,
        is_right: false,
        is_enclosed: false,
    })
}

/// The last word of `label` that could name a form. An earlier one may be in a title.
fn last_name(label: &str) -> Option<&'static str> {
    let label = label.to_lowercase();
    let words = ["postfix", "rpn", "reversepolish", "prefix", "value", "result", "infix"];
    words.into_iter().filter(|word| label.contains(word)).max_by_key(|word| label.rfind(word))
}

pub fn names_form(form: Form, label: &str) -> bool {
    matches!(
        (form, last_name(label)),
        (Form::Postfix, Some("postfix" | "rpn" | "reversepolish"))
            | (Form::Prefix, Some("prefix"))
            | (Form::Value, Some("value" | "result"))
    )
}

/// Where `wanted`, which has no white space, is in `text`, which may.
fn find_unspaced(text: &str, wanted: &str) -> Option<Range<usize>> {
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

/// The stretches of `text` that have the characters of `input`'s answer, in any order.
pub fn rearrangements(standard: &Standard<'_>, form: Form, input: &str, text: &str) -> Vec<Range<usize>> {
    let is_filler = |c: char| "()".contains(c) || standard.is_separator(c);
    let Ok(tree) = standard.task.language.parse(input) else { return Vec::new() };
    let mut wanted: Vec<char> = standard.task.answer(&tree, form).chars().filter(|&c| !is_filler(c)).collect();
    wanted.sort_unstable();
    // The `.0` of a padded number is passed over too.
    let is_padding = |at: usize| text[..=at].trim_end_matches('0').ends_with('.') && !wanted.contains(&'.');
    let kept: Vec<(usize, char)> =
        text.char_indices().filter(|&(at, c)| !(is_filler(c) || matches!(c, '.' | '0') && is_padding(at))).collect();
    let is_rearranged = |window: &&[(usize, char)]| {
        let mut found: Vec<char> = window.iter().map(|&(_, c)| c).collect();
        found.sort_unstable();
        found == wanted
    };
    let range = |window: &[(usize, char)]| {
        widened(text, window[0].0..window[window.len() - 1].0 + window[window.len() - 1].1.len_utf8(), form)
    };
    kept.windows(wanted.len().max(1)).filter(is_rearranged).filter_map(range).collect()
}

/// With its last number's padding, and the parentheses next to it. `None` if it is part of a word.
fn widened(text: &str, Range { start, end }: Range<usize>, form: Form) -> Option<Range<usize>> {
    let end = text[end..].strip_prefix(".0").map_or(end, |rest| text.len() - rest.trim_start_matches('0').len());
    let joins = |a: &str, b: &str| a.ends_with(char::is_alphanumeric) && b.starts_with(char::is_alphanumeric);
    if joins(&text[..start], &text[start..]) || joins(&text[..end], &text[end..]) {
        return None;
    } else if !matches!(form, Form::Parenthesized | Form::Sexp) {
        return Some(start..end);
    }
    let (before, after) = (text[..start].trim_end_matches(['(', ' ']), text[end..].trim_start_matches([')', ' ']));
    let first = text[before.len()..start].find('(').map_or(start, |at| before.len() + at);
    Some(first..text[end..text.len() - after.len()].rfind(')').map_or(end, |at| end + at + 1))
}

/// Whether `text`, which has an answer's characters, is laid out as `form` is.
pub fn has_shape(standard: &Standard<'_>, form: Form, text: &str) -> bool {
    let plain = standard.plain(text, form);
    let symbols = || standard.task.operators().into_iter().map(|rule| standard.task.symbol(rule));
    let starts = |text: &str| symbols().any(|symbol| text.starts_with(symbol));
    match form {
        Form::Parenthesized => text.contains('(') && standard.task.is_well_formed(&text.replace(['(', ')'], " ")),
        Form::Postfix => !plain.contains('(') && !starts(&plain) && symbols().any(|symbol| plain.ends_with(symbol)),
        Form::Prefix => !plain.contains('(') && starts(&plain),
        Form::Sexp => plain.strip_prefix('(').is_some_and(starts),
        Form::Value => false,
    }
}

/// What surrounds an answer.
#[derive(Clone, Default)]
pub struct Layout {
    stream: usize,
    before: Margin,
    after: Margin,
    /// The line above, if it is always the same.
    above: Option<String>,
    pub is_enclosed: bool,
}

/// What stands on one side of the answer.
#[derive(Clone, Default)]
struct Margin {
    /// The part next to the answer that all samples share.
    shared: String,
    varies: bool,
}

impl Layout {
    pub fn new(samples: &[&Sample]) -> Option<Self> {
        let reversed = |text: &str| text.chars().rev().collect::<String>();
        // Next to answers that are never right, a parenthesis is a misplaced part of them.
        let is_stray = |c: char| "()".contains(c) && !samples.iter().any(|sample| sample.is_right);
        let margin = |text: &str| text.trim_start_matches(is_stray).to_owned();
        let before = Margin::new(samples.iter().map(|sample| margin(&reversed(&sample.before))).collect());
        let above = &samples.first()?.above;
        Some(Self {
            stream: samples[0].stream,
            before: Margin { shared: reversed(&before.shared), ..before },
            after: Margin::new(samples.iter().map(|sample| margin(&sample.after)).collect()),
            above: (samples.len() > 1 && samples.iter().all(|sample| sample.above == *above)).then(|| above.clone()),
            is_enclosed: samples.iter().all(|sample| sample.is_enclosed),
        })
    }

    /// Whether its label is that of `form`.
    pub fn is_labelled(&self, form: Form) -> bool {
        let is_above = self.before.shared.is_empty();
        names_form(form, if is_above { self.above.as_deref().unwrap_or_default() } else { &self.before.shared })
    }

    pub fn has_label(&self) -> bool {
        !self.before.shared.is_empty()
    }

    pub fn is_under_its_label(&self, line: &Line<'_>, input: &str) -> bool {
        self.above.as_ref().is_some_and(|above| !above.is_empty() && above.replace(ECHO, input) == line.above)
    }

    /// The part of `line` that is where the answer would be, as it was printed. `input` is squeezed.
    pub fn answer_in<'o>(&self, line: &Line<'o>, input: &str) -> Option<&'o str> {
        let rest = self.skip_before(&line.squeezed, input).filter(|_| line.stream == self.stream)?;
        let start = line.squeezed.len() - rest.len();
        line.text.get(raw_range(line.text, start..start + self.drop_after(rest, input).len())?)
    }

    /// Whether `line` is only the prompt or label, with nothing where the answer would be.
    pub fn is_bare_prompt(&self, line: &Line<'_>, input: &str) -> bool {
        let (before, after) = (self.before.shared.replace(ECHO, input), self.after.shared.replace(ECHO, input));
        before.starts_with(&line.squeezed) || line.squeezed == before + &after
    }

    fn skip_before<'l>(&self, line: &'l str, input: &str) -> Option<&'l str> {
        let Margin { shared, varies } = &self.before;
        let exact = line.strip_prefix(&shared.replace(ECHO, input)).filter(|_| !varies);
        // An echo may be tidied, as when `007` is repeated as `7`, and `READ` may put its prompts before a label.
        let label = shared.rsplit(ECHO).next().unwrap_or_default();
        let last_word = label
            .trim_end_matches(|c: char| !c.is_alphabetic())
            .rfind(|c: char| !c.is_alphabetic())
            .and_then(|at| label.get(at + 1..));
        exact.or_else(|| match label {
            "" => (*varies || shared.contains(ECHO)).then(|| &line[line.find('(').unwrap_or(0)..]),
            _ if *varies || shared.contains(ECHO) => line.split_once(label).map(|(_, rest)| rest),
            _ if input.contains("READ") || input.contains("WRITE") => [Some(label), last_word]
                .into_iter()
                .flatten()
                .find_map(|label| line.rsplit_once(label))
                .map(|(_, rest)| rest),
            _ => None,
        })
    }

    fn drop_after<'l>(&self, text: &'l str, input: &str) -> &'l str {
        let shared = self.after.shared.replace(ECHO, input);
        match self.after.varies {
            false => text.strip_suffix(&shared).or_else(|| before_remark(text, &shared)).unwrap_or(text),
            true if self.is_enclosed => &text[..operand_length(text)],
            true if shared.is_empty() => text,
            true => text.split_once(&shared).map_or(text, |(answer, _)| answer),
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

/// `text` without a remark that is `usual` but for a count, as in `(5 steps)`, which the probes happened to share.
fn before_remark<'l>(text: &'l str, usual: &str) -> Option<&'l str> {
    let is_digit = |c: char| c.is_ascii_digit();
    let words = |remark: &str| remark.replace(is_digit, "");
    let start = usual.split(is_digit).next().filter(|start| !start.is_empty() && start.len() < usual.len())?;
    text.rmatch_indices(start).find(|&(at, _)| words(&text[at..]) == words(usual)).map(|(at, _)| &text[..at])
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
