//! Where in its output a program puts one form of answer. What surrounds it in every probe is a prompt, label or echo.

use super::lines::{Line, find_unspaced};
use super::margin::{Column, ECHO, Margin, PROMPT_MARKS, after_prompt, after_template, before_template};
use super::sample::Sample;
use super::words::{Naming, has_complaint, names_form, naming};
use crate::assignment::testing::Form;
use crate::check::answer::has_digit;
use crate::check::lab;
use crate::check::values::numbers;

/// What surrounds an answer.
#[derive(Clone, Default)]
pub struct Layout {
    stream: usize,
    before: Margin,
    after: Margin,
    /// The line above, if it is always the same.
    above: Option<String>,
    /// Where there is no label to tell the answer from others on its line.
    column: Option<Column>,
    is_value: bool,
    pub is_enclosed: bool,
    /// Where there is no label to tell the answer from other lines, and it cannot be told by being right.
    pub seat: Option<Seat>,
}

/// How many lines come before or after one, in its stream.
#[derive(Clone, Copy, PartialEq)]
pub enum Seat {
    Before(usize),
    After(usize),
}

impl Seat {
    /// Both ways to place the line at `index`.
    pub fn of(lines: &[Line<'_>], index: usize) -> [Self; 2] {
        let count = |others: &[Line<'_>]| others.iter().filter(|line| line.stream == lines[index].stream).count();
        [Self::After(count(&lines[index + 1..])), Self::Before(count(&lines[..index]))]
    }
}

impl Layout {
    pub fn new(form: Form, samples: &[&Sample]) -> Option<Self> {
        // No probe may have had a negative value.
        let before =
            samples.iter().map(|at| at.before.strip_suffix('+').filter(|_| form == Form::Value).unwrap_or(&at.before));
        let after = samples.iter().map(|sample| sample.after.as_str());
        // In a printed list, such as `[1, 'a', '+']`, an item at either end may or may not have quotes.
        let is_quote = |c: char| matches!(form, Form::Postfix | Form::Prefix) && "'\"".contains(c);
        let before: Vec<&str> =
            before.map(|text| text.strip_suffix(is_quote).filter(|rest| rest.ends_with('[')).unwrap_or(text)).collect();
        let after: Vec<&str> = after
            .map(|text| text.strip_prefix(is_quote).filter(|rest| rest.starts_with(']')).unwrap_or(text))
            .collect();
        let above = &samples.first()?.above;
        let (before, after) = (Margin::before(&before), Margin::after(&after));
        let is_unlabelled = (before.varies && !before.last_words().contains(char::is_alphabetic))
            || (after.varies && !after.shared.contains(char::is_alphabetic));
        let columns = || samples.iter().filter_map(|sample| sample.column);
        let is_usual = |&column: &Column| 2 * columns().filter(|&other| other == column).count() > samples.len();
        Some(Self {
            stream: samples[0].stream,
            column: columns().find(is_usual).filter(|_| is_unlabelled),
            is_value: form == Form::Value,
            seat: None,
            before,
            after,
            above: (samples.len() > 1 && samples.iter().all(|sample| sample.above == *above)).then(|| above.clone()),
            is_enclosed: samples.iter().all(|sample| sample.is_enclosed),
        })
    }

    /// The index of the one of `lines` that is in its seat.
    pub fn seated(&self, lines: &[Line<'_>]) -> Option<usize> {
        let mut own = (0..lines.len()).filter(|&at| lines[at].stream == self.stream);
        match self.seat? {
            Seat::Before(count) => own.nth(count),
            Seat::After(count) => own.nth_back(count),
        }
    }

    /// Whether its label is that of `form`.
    pub fn is_labelled(&self, form: Form) -> bool {
        names_form(form, self.label())
    }

    /// Whether its label says that an answer in `form` follows.
    pub fn is_named(&self, form: Form) -> bool {
        self.is_labelled(form) || naming(form, false, self.label()) > Naming::Nothing
    }

    /// Whether something follows the answer on its line.
    pub fn has_end(&self) -> bool {
        self.after.varies || !self.after.shared.is_empty()
    }

    /// What stands before the answer, or else above it.
    pub fn label(&self) -> &str {
        if self.has_label() { &self.before.shared } else { self.above.as_deref().unwrap_or_default() }
    }

    /// Whether something that depends on the input stands before the answer on its line.
    pub fn has_varying_start(&self) -> bool {
        self.before.varies
    }

    pub fn has_label(&self) -> bool {
        !self.before.shared.is_empty()
    }

    pub fn is_under_its_label(&self, line: &Line<'_>, input: &str) -> bool {
        let is_label = |above: &String| {
            above.contains(char::is_alphabetic) && after_template(line.above, above, input).is_some_and(is_blank)
        };
        self.above.as_ref().is_some_and(is_label)
    }

    /// The part of `line` that is where the answer would be, as it was printed. `input` is squeezed.
    pub fn answer_in<'o>(&self, line: &Line<'o>, input: &str) -> Option<&'o str> {
        let cell = self.column.and_then(|column| column.cell(line.text));
        cell.or_else(|| self.up_to_margin(self.skip_before(line, input)?, input)).filter(|_| line.stream == self.stream)
    }

    /// The same, where something else has come between the prompt and `label`.
    pub fn answer_after<'o>(&self, label: &str, line: &Line<'o>, input: &str) -> Option<&'o str> {
        self.up_to_margin(after_template(line.text, label, input).filter(|_| line.stream == self.stream)?, input)
    }

    /// If `line` starts with what may be the prompt: the rest of the line, and the label that is still to come.
    pub fn after_prompt<'o>(&self, line: &Line<'o>, input: &str) -> Option<(&'o str, &str)> {
        after_prompt(line.text, &self.before.shared, input)
            .filter(|_| line.stream == self.stream && !self.before.varies)
    }

    /// `line` without as much of the usual start as it has.
    pub fn without_start<'o>(&self, line: &Line<'o>, input: &str) -> &'o str {
        let whole = after_template(line.text, &self.before.shared, input).filter(|_| !self.before.varies);
        whole.or_else(|| Some(self.after_prompt(line, input)?.0)).unwrap_or(line.text)
    }

    /// Whether `line` is only the prompt or label, with nothing where the answer would be.
    pub fn is_bare_prompt(&self, line: &Line<'_>, input: &str) -> bool {
        let (before, after) = (&self.before.shared, &self.after.shared);
        let is_only = |template: &str| after_template(line.text, template, input).is_some_and(is_blank);
        let mut starts = before.char_indices().map(|(at, c)| &before[..at + c.len_utf8()]);
        // A number alone is no prompt, though a prompt may start with one.
        line.squeezed.parse::<f64>().is_err() && (starts.any(is_only) || is_only(&format!("{before}{after}")))
    }

    fn skip_before<'o>(&self, line: &Line<'o>, input: &str) -> Option<&'o str> {
        let Margin { shared, varies } = &self.before;
        let exact = after_template(line.text, shared, input).filter(|_| !varies);
        // An echo may be tidied, as when `007` is repeated as `7`.
        let (label, is_loose) = (self.before.last_words(), *varies || shared.contains(ECHO));
        let is_last = self.is_value && !self.has_end();
        exact.or_else(|| match label {
            "" => is_loose.then(|| &line.text[line.text.find('(').unwrap_or(0)..]),
            _ if is_loose => {
                line.after(if is_last { line.squeezed.rfind(label) } else { line.squeezed.find(label) }?, label)
            }
            _ => after_other_prompts(line, label, input),
        })
    }

    fn up_to_margin<'o>(&self, text: &'o str, input: &str) -> Option<&'o str> {
        let Margin { shared, varies } = &self.after;
        let loosely = || match find_unspaced(text, &self.after.first_words(input)) {
            None if let Some(value) = self.value_before_remark(text, input) => value,
            margin if !varies && (margin.is_none() || !self.after.has_number()) => text,
            _ if self.is_enclosed => &text.trim_start()[..operand_length(text.trim_start())],
            Some(margin) => &text[..margin.start],
            None => text,
        };
        let answer = before_template(text, shared, input).filter(|_| !varies).unwrap_or_else(loosely);
        Some(answer.trim()).filter(|answer| !answer.is_empty())
    }

    /// Where a remark always follows the value, it may be one that no probe drew, such as `(false)`.
    fn value_before_remark<'o>(&self, text: &'o str, input: &str) -> Option<&'o str> {
        let has_remark = self.is_value && self.has_label() && self.has_end();
        let number = numbers(text).next().filter(|number| has_remark && is_blank(&text[..number.start]))?;
        let remark = &text[number.end..];
        (!has_digit(remark) && !has_complaint(remark, input)).then(|| &text[number])
    }
}

/// A prompt that a step usually follows may come to stand before `label`. Those of `READ` may stand inside it too.
fn after_other_prompts<'o>(line: &Line<'o>, label: &str, input: &str) -> Option<&'o str> {
    if lab::reads_or_writes(input) {
        let last_word =
            label.trim_end_matches(|c: char| !c.is_alphabetic()).trim_end_matches(char::is_alphabetic).len();
        let starts = [0]
            .into_iter()
            .chain(label.match_indices(PROMPT_MARKS).map(|(at, mark)| at + mark.len()))
            .chain([last_word]);
        let mut ends = starts.map(|at| &label[at..]).filter(|end| !end.is_empty());
        return ends.find_map(|end| line.after(line.squeezed.rfind(end)?, end));
    }
    let start = line.squeezed.rfind(label).filter(|_| label.contains(char::is_alphabetic))?;
    let prompt = &line.squeezed[..start];
    line.after(start, label).filter(|_| prompt.ends_with(PROMPT_MARKS) && !has_complaint(prompt, input))
}

fn is_blank(text: &str) -> bool {
    text.trim().is_empty()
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
