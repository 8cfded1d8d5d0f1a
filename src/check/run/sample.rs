//! Spotting the answer to a probe. Even a wrong one has the probe's characters in some order.

use std::ops::Range;

use super::lines::{Line, find_unspaced};
use super::margin::{Column, UNIT, after_template, template};
use super::probes::is_operand;
use super::words::{Naming, names_form, naming};
use crate::assignment::testing::Form;
use crate::check::answer::{essence, squeezed};
use crate::check::grading::Standard;
use crate::check::values::numbers;

pub const MAX_LINE_BYTES: usize = 400;

/// Where the answer to one probe is.
#[derive(Clone)]
pub struct Sample {
    /// The index of its line.
    pub line: usize,
    pub range: Range<usize>,
    pub stream: usize,
    pub before: String,
    pub after: String,
    pub above: String,
    pub column: Option<Column>,
    pub is_right: bool,
    pub is_enclosed: bool,
    /// Whether other lines have its label too, as steps do.
    pub recurs: bool,
}

impl Sample {
    /// Samples with the same key are in the same place. The operands of an earlier answer on the line are no label.
    pub fn key(&self) -> (usize, String) {
        let is_wording = |&c: &char| c == UNIT || (c.is_alphabetic() && !is_operand(c));
        (self.stream, self.before.chars().filter(is_wording).rev().take(6).collect())
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.line == other.line && self.range.start < other.range.end && other.range.start < self.range.end
    }

    /// Whether its label says that it is the answer.
    pub fn is_named(&self, standard: &Standard<'_>, form: Form) -> bool {
        let label = if self.before.is_empty() { &self.above } else { &self.before };
        naming(form, standard.task.wants_values(), label) > Naming::Nothing
    }
}

pub fn count_right(samples: &[Option<Sample>]) -> usize {
    samples.iter().flatten().filter(|sample| sample.is_right).count()
}

/// The likeliest place of the answer to `probe` among `lines`, if there is one.
pub fn sample(standard: &Standard<'_>, form: Form, probe: &str, lines: &[Line<'_>]) -> Option<Sample> {
    let found = samples(standard, form, probe, lines);
    // A step on the way may be called a value too.
    let is_labelled = |sample: &Sample| form != Form::Value && names_form(form, &sample.before);
    let is_in_row = |sample: &Sample| found.iter().any(|other| other.line == sample.line && other.column.is_some());
    // Debugging aids print answers too, but earlier, on standard error, or under a label that recurs.
    let demerit = |sample: &&Sample| {
        let is_part_of_cell = sample.column.is_none() && is_in_row(sample);
        let stream = (sample.stream + 1) % 3;
        (
            !is_labelled(sample),
            !sample.is_right,
            sample.recurs,
            stream,
            is_part_of_cell,
            !sample.is_named(standard, form),
        )
    };
    found.iter().rev().min_by_key(demerit).cloned()
}

/// Every place among `lines` that could have the answer to `probe`.
pub fn samples(standard: &Standard<'_>, form: Form, probe: &str, lines: &[Line<'_>]) -> Vec<Sample> {
    let (Ok(tree), input) = (standard.task.language.parse(probe), squeezed(probe)) else { return Vec::new() };
    // For some probes the echo is the answer as well, and then the later one is taken.
    let is_own_answer = standard.writes(&tree, form, probe);
    let mut found: Vec<Sample> = Vec::new();
    for (index, line) in lines.iter().enumerate().filter(|(_, line)| line.text.len() <= MAX_LINE_BYTES) {
        let echo = find_unspaced(line.text, &input).filter(|_| !is_own_answer);
        let ranges = match form {
            Form::Value => lone_numbers(standard, probe, line.text),
            _ => rearrangements(standard, form, probe, line.text),
        };
        let is_apart =
            |range: &Range<usize>| echo.as_ref().is_none_or(|echo| range.end <= echo.start || echo.end <= range.start);
        for range in ranges.into_iter().filter(is_apart) {
            let text = &line.text[range.clone()];
            let is_right = standard.writes(&tree, form, text);
            if is_right || has_shape(standard, form, text) {
                found.push(Sample { is_right, ..sample_at(probe, lines, index, range) });
            }
        }
    }
    found
}

/// What surrounds `range` in the line at `index`.
pub fn sample_at(probe: &str, lines: &[Line<'_>], index: usize, range: Range<usize>) -> Sample {
    let (line, input) = (&lines[index], squeezed(probe));
    let (start, text, end) = (&line.text[..range.start], &line.text[range.clone()], &line.text[range.end..]);
    let before = template(start, &input);
    let has_label = |line: &&Line<'_>| after_template(line.text, &before, &input).is_some();
    Sample {
        line: index,
        stream: line.stream,
        recurs: !matches!(&*before, "" | "[") && lines.iter().filter(has_label).nth(1).is_some(),
        range,
        before,
        after: template(end, &input),
        above: template(line.above, &input),
        column: Column::of(line.text, text),
        is_right: false,
        is_enclosed: essence(text).len() < squeezed(text).len(),
    }
}

/// The numbers of `text` that are no operands in another form's answer, where one may equal the value.
fn lone_numbers(standard: &Standard<'_>, probe: &str, text: &str) -> Vec<Range<usize>> {
    let others =
        standard.task.forms().iter().filter(|&&form| form != Form::Value && standard.task.split(probe).len() > 1);
    let is_right = |form: Form, range: &Range<usize>| {
        standard.tree(probe).is_some_and(|tree| standard.writes(&tree, form, &text[range.clone()]))
    };
    let answers: Vec<Range<usize>> = others
        .filter_map(|&form| rearrangements(standard, form, probe, text).into_iter().find(|range| is_right(form, range)))
        .collect();
    // What looks like a sign may end a label, as in `Result:-`, and a decimal comma may end a cell.
    let after_mark = |number: Range<usize>| {
        let is_label = text[..number.start].ends_with(':') && text[number.start..].starts_with('-');
        let start = if is_label { Some(0) } else { text[number.clone()].rfind(',') };
        start.map(|at| number.start + at + 1..number.end).into_iter().chain([number])
    };
    numbers(text)
        .filter(|number| !is_gloss(text, number))
        .flat_map(after_mark)
        .filter(|number| !answers.iter().any(|answer| answer.contains(&(number.end - 1))))
        .collect()
}

/// Whether the word at `range` only puts the number before it into words, as in `1 (true)`.
fn is_gloss(text: &str, range: &Range<usize>) -> bool {
    let before = text[..range.start].trim_end_matches([' ', '(', '[', ',']);
    text[range.clone()].starts_with(char::is_alphabetic)
        && before.ends_with(|c: char| c.is_ascii_digit())
        && text[before.len()..range.start].trim() != ""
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
    // Some scripts put no space between words.
    let is_letter = |c: char| c.is_ascii_alphanumeric();
    let joins = |a: &str, b: &str| a.ends_with(is_letter) && b.starts_with(is_letter);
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
