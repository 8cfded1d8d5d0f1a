//! The place that a program itself gives its answer, for when too few answers are right to show it.
//!
//! Without this, a count or a step that is right by luck would be taken for the answer.

use std::ops::Range;

use super::lines::{Line, find_unspaced};
use super::margin::{Column, ECHO, Margin, after_template, before_template, template};
use super::probes::is_operand;
use super::sample::{Sample, sample_at, samples};
use super::words::{Naming, names_form, naming};
use crate::assignment::testing::{FORMS, Form};
use crate::check::answer::{essence, squeezed};
use crate::check::grading::Standard;
use crate::check::values::{agrees, evaluate, last_number, numbers};

const LABEL_ENDS: [&str; 6] = [":", "：", "=", ">", "→", " is "];
/// A list of the tokens is an echo too.
const LIST_MARKS: [char; 5] = ['[', ']', ',', '\'', '"'];
const MOST_LINES: usize = 60;
const MOST_LETTERS_OF_A_WORD: usize = 4;

/// One probe, and its lines.
pub type Printed<'a> = (&'a str, &'a [Line<'a>]);

pub struct Place {
    /// For each probe.
    pub samples: Vec<Option<Sample>>,
    naming: Naming,
    /// Whether a lone operand has its right answer here.
    pub has_lone: bool,
    /// Whether it is a whole line. A count or an echo is seldom printed without a word.
    pub is_bare: bool,
    pub is_echo: bool,
    /// Whether it holds the input's tokens, or values from the way to the right one.
    pub is_made_of_input: bool,
}

/// The start and end of a line, as templates. Without words, the line above stands in for them.
#[derive(Clone, Default, PartialEq)]
struct Label {
    stream: usize,
    start: String,
    end: String,
    heading: Option<String>,
    /// In a table of one row, the heading is that of this column.
    column: Option<Column>,
}

/// A place that is called the answer, has that of a lone operand, or is a bare number.
pub fn place(standard: &Standard<'_>, form: Form, runs: &[Printed<'_>]) -> Option<Place> {
    let is_likely = |place: &Place| {
        place.is_named() || ((place.has_lone || (place.is_bare && form == Form::Value)) && !place.is_echo)
    };
    places(standard, form, runs).into_iter().filter(is_likely).max_by_key(Place::merit)
}

/// Each place that most probes have once, with an answer of sorts in it and no label of something else.
pub fn places(standard: &Standard<'_>, form: Form, runs: &[Printed<'_>]) -> Vec<Place> {
    let mut labels: Vec<Label> = Vec::new();
    let of_lone = runs.iter().flat_map(|&run| labels_of_lone(standard, form, run));
    for label in runs.iter().take(3).flat_map(|&run| labels_in(form, run)).chain(of_lone) {
        labels.extend((!labels.contains(&label)).then_some(label));
    }
    let is_usual = |place: &Place| 2 * place.samples.iter().flatten().count() > runs.len();
    labels.iter().filter_map(|label| Place::under(standard, form, label, runs)).filter(is_usual).collect()
}

impl Place {
    fn under(standard: &Standard<'_>, form: Form, label: &Label, runs: &[Printed<'_>]) -> Option<Self> {
        let naming = naming(form, standard.task.wants_values(), label.heading.as_ref().unwrap_or(&label.start));
        (naming != Naming::SomethingElse).then_some(())?;
        let (mut samples, mut texts): (Vec<Option<Sample>>, Vec<(&str, &str)>) = Default::default();
        for &(probe, lines) in runs {
            let only = <[_; 1]>::try_from(label.find(form, (probe, lines))).ok();
            samples.push(only.map(|[(index, range)]| {
                let text = &lines[index].text[range.clone()];
                texts.push((probe, text));
                let is_right = standard.tree(probe).is_some_and(|tree| standard.writes(&tree, form, text));
                Sample { is_right, ..sample_at(standard, probe, lines, index, range) }
            }));
        }
        let mut lone = runs.iter().zip(&samples).filter(|((probe, _), _)| standard.task.is_lone(probe));
        let is_foreign =
            |&&(probe, text): &&(&str, &str)| !standard.task.is_lone(probe) && !is_made_of(standard, form, probe, text);
        Some(Self {
            naming,
            has_lone: lone.any(|(_, at)| at.as_ref().is_some_and(|at| at.is_right)),
            is_bare: label.start.is_empty() && label.end.is_empty(),
            is_echo: texts.iter().all(|(probe, text)| essence(&text.replace(LIST_MARKS, "")) == essence(probe)),
            is_made_of_input: texts.iter().filter(is_foreign).count() <= 1,
            samples,
        })
    }

    /// Whether its label says that it is the answer.
    pub fn is_named(&self) -> bool {
        self.naming > Naming::Nothing
    }

    /// Of equals the later is better, but not on standard error.
    pub fn merit(&self) -> (Naming, bool, bool, Option<(bool, usize)>) {
        (
            self.naming,
            self.has_lone,
            !self.is_echo,
            self.samples.iter().flatten().map(|sample| (sample.stream != 1, sample.line)).max(),
        )
    }
}

/// Whether `text` is what a wrong answer to `probe` tends to be, and a count or another form is not.
fn is_made_of(standard: &Standard<'_>, form: Form, probe: &str, text: &str) -> bool {
    let Some(tree) = standard.tree(probe) else { return false };
    if form == Form::Value {
        let Some(evaluation) = evaluate(standard.task.language, &tree) else { return false };
        let near = [-evaluation.value(), evaluation.value() + 1.0, evaluation.value() - 1.0];
        return evaluation.nodes.into_iter().flatten().chain(near).any(|value| agrees(text, value));
    }
    let is_other_form = FORMS.iter().any(|&(_, other)| other != form && standard.writes(&tree, other, text));
    let tokens = standard.task.split(probe);
    (tokens.contains(&text) || tokens.iter().filter(|&token| text.contains(token)).count() > 1)
        && (!is_other_form || squeezed(text) == squeezed(probe))
}

fn labels_in(form: Form, (probe, lines): Printed<'_>) -> Vec<Label> {
    let labels = |line: &Line<'_>| {
        let by_words = answer_ends(line.text).flat_map(|end| labels_up_to(form, probe, line, end));
        columns_in(form, probe, line).into_iter().chain(by_words).collect::<Vec<_>>()
    };
    lines[lines.len().saturating_sub(MOST_LINES)..].iter().flat_map(labels).collect()
}

/// An answer may end with its line, or before the next of `key=value` pairs. The nearest end comes last, and wins a tie.
fn answer_ends(line: &str) -> impl Iterator<Item = usize> {
    let is_key = |&at: &usize| {
        let rest = line[at + 1..].trim_start_matches(|c: char| c.is_alphabetic() || c == '_');
        rest.starts_with('=') && line.len() - rest.len() > at + 2 && line[..at].contains('=')
    };
    [line.trim_end_matches(is_frame).len()].into_iter().chain(line.rmatch_indices(' ').map(|(at, _)| at).filter(is_key))
}

/// Those of the longest answer of sorts that `line` has up to `end`.
fn labels_up_to(form: Form, probe: &str, line: &Line<'_>, end: usize) -> Vec<Label> {
    let (input, text) = (squeezed(probe), &line.text[..end]);
    let starts = LABEL_ENDS.iter().flat_map(|mark| text.match_indices(mark).map(|(at, _)| at + mark.len()));
    let numbers = numbers(text).map(|number| number.start).filter(|_| form == Form::Value);
    let start = starts.chain(numbers).chain([0]).filter(|&start| could_be_answer(form, probe, &text[start..])).min();
    let Some(start) = start else { return Vec::new() };
    let [before, after] = [&text[..start], &line.text[end..]].map(|margin| template(margin, &input));
    let label = Label { stream: line.stream, start: before, end: after, ..Label::default() };
    let headed = (start == 0).then(|| Label { heading: Some(template(line.above, &input)), ..label.clone() });
    [label].into_iter().chain(headed).collect()
}

/// The side of a drawn box.
fn is_frame(c: char) -> bool {
    c.is_whitespace() || ('\u{2500}'..='\u{259f}').contains(&c)
}

/// The cells of `line` that are under a heading which names `form`.
fn columns_in(form: Form, probe: &str, line: &Line<'_>) -> Vec<Label> {
    let label = |(column, cell): (Column, &str)| {
        let heading = column.cell(line.above).map(squeezed).filter(|heading| names_form(form, heading));
        (heading.is_some() && could_be_answer(form, probe, cell)).then(|| Label {
            stream: line.stream,
            heading,
            column: Some(column),
            ..Label::default()
        })
    };
    Column::all(line.text).filter_map(label).collect()
}

/// Few mistakes spoil a lone operand, so its places show what stands on both sides of an answer.
fn labels_of_lone(standard: &Standard<'_>, form: Form, (probe, lines): Printed<'_>) -> Vec<Label> {
    let found = if standard.task.is_lone(probe) { samples(standard, form, probe, lines) } else { Vec::new() };
    let labels = |Sample { stream, before, after, above, .. }| {
        let label = Label { stream, start: before, end: after, ..Label::default() };
        let is_wordless = !label.start.contains(char::is_alphabetic);
        is_wordless.then(|| Label { heading: Some(above), ..label.clone() }).into_iter().chain([label])
    };
    found.into_iter().rev().take(MOST_LINES).flat_map(labels).collect()
}

impl Label {
    /// Where it has its answer in `line`. An echo in the label of a lone operand may really be another form.
    fn range_in(&self, line: &Line<'_>, input: &str) -> Option<Range<usize>> {
        if let Some(column) = self.column {
            let cell = column.cell(line.text)?;
            let at = cell.as_ptr().addr() - line.text.as_ptr().addr();
            return Some(at..at + cell.len());
        }
        let [start, end] = [Margin::before(&[&self.start]), Margin::after(&[&self.end])];
        let words =
            Some(start.last_words()).filter(|words| self.start.contains(ECHO) && words.contains(char::is_alphabetic));
        let rest = after_template(line.text, &self.start, input)
            .or_else(|| line.after(line.squeezed.find(words?)?, words?))?;
        let rest = rest.trim_start();
        let up_to_words = || Some(&rest[..find_unspaced(rest, end.fixed_start())?.start]);
        let text = before_template(rest, &self.end, input).or_else(up_to_words)?.trim_end();
        let at = line.text.len() - rest.len();
        Some(at..at + text.len())
    }

    /// The lines that have it, with an answer of sorts: the index of each, and where that answer is.
    fn find(&self, form: Form, (probe, lines): Printed<'_>) -> Vec<(usize, Range<usize>)> {
        let input = squeezed(probe);
        let answer = |(index, line): (usize, &Line<'_>)| {
            let above = self.column.map_or(Some(line.above), |column| column.cell(line.above))?;
            // The first of several rows under a heading is only a step.
            let is_row = |next: &Line<'_>| {
                (self.column.is_some() || !self.start.is_empty())
                    && next.text.contains(char::is_alphanumeric)
                    && self.range_in(next, &input).is_some()
            };
            let is_only_one_under =
                |heading: &String| template(above, &input) == *heading && !lines.get(index + 1).is_some_and(is_row);
            let is_under = self.heading.as_ref().is_none_or(is_only_one_under);
            let range = (line.stream == self.stream && is_under).then(|| self.range_in(line, &input))??;
            could_be_answer(form, probe, &line.text[range.clone()]).then_some((index, range))
        };
        lines.iter().enumerate().filter_map(answer).collect()
    }
}

/// A number alone, or else something with an operand of the probe and without any words.
fn could_be_answer(form: Form, probe: &str, text: &str) -> bool {
    let text = text.trim();
    if form == Form::Value {
        return last_number(text).is_some_and(|number| number.as_ptr() == text.as_ptr());
    }
    text.contains(|c: char| (is_operand(c) || c.is_ascii_digit()) && probe.contains(c))
        && !text.contains(':')
        && !has_words(text, probe)
}

/// Whether `text` has a word that is too long to be operands run together, and is not from `probe`.
pub fn has_words(text: &str, probe: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > MOST_LETTERS_OF_A_WORD && !probe.contains(word))
}
