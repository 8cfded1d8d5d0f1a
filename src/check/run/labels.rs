//! The place that a program itself gives its answer, for when too few answers are right to show it.
//!
//! Without this, a count or a step that is right by luck would be taken for the answer.

use super::lines::Line;
use super::margin::{after_template, template};
use super::sample::{Sample, names_form};
use crate::assignment::testing::{FORMS, Form};
use crate::check::answer::{essence, squeezed};
use crate::check::grading::Standard;
use crate::check::values::last_number;

const LABEL_ENDS: [&str; 4] = [":", "=", ">", " is "];
const ANSWER_WORDS: [&str; 8] = ["answer", "sult", "out", "evaluat", "ergebnis", "ответ", "результат", "结果"];
const TREE_WORDS: [&str; 4] = ["pars", "parenthes", "tree", "s-exp"];
/// These label the input, or the way to the answer.
const OTHER_WORDS: [&str; 8] = ["enter", "input", "infix", "token", "stack", "step", "read", "echo"];
const MOST_LINES: usize = 60;
const MOST_LETTERS_OF_A_WORD: usize = 4;

/// One probe, and its lines.
pub type Printed<'a> = (&'a str, &'a [Line<'a>]);

pub struct Place {
    /// For each probe.
    pub samples: Vec<Option<Sample>>,
    /// Whether its label says that it is the answer.
    pub is_named: bool,
}

/// The start of a line, as a template. Without one, the line above stands in for it.
#[derive(Clone, PartialEq)]
struct Label {
    stream: usize,
    start: String,
    heading: Option<String>,
}

/// A place that most probes have once, and that is called the answer, has that of a lone operand, or is a bare number.
pub fn place(standard: &Standard<'_>, form: Form, runs: &[Printed<'_>]) -> Option<Place> {
    let mut labels: Vec<Label> = Vec::new();
    for label in runs.iter().take(3).flat_map(|&run| labels_in(form, run)) {
        labels.extend((!labels.contains(&label)).then_some(label));
    }
    let rated = labels.iter().filter_map(|label| {
        let naming = naming(standard, form, label.heading.as_ref().unwrap_or(&label.start))?;
        let samples: Vec<Option<Sample>> = runs.iter().map(|&run| sample_at(standard, form, label, run)).collect();
        let mut lone = runs.iter().zip(&samples).filter(|((probe, _), _)| standard.task.is_lone(probe));
        let has_lone = lone.any(|(_, at)| at.as_ref().is_some_and(|at| at.is_right));
        let is_echo = |(probe, lines): &Printed<'_>| {
            lines_at(form, label, (probe, lines)).all(|(_, rest)| essence(rest) == essence(probe))
        };
        let is_usual = 2 * samples.iter().flatten().count() > runs.len();
        // A count is never printed without a word.
        let is_bare_value = form == Form::Value && label.start.is_empty();
        (is_usual && (naming > 0 || ((has_lone || is_bare_value) && !runs.iter().all(is_echo))))
            .then_some(((naming, has_lone), Place { samples, is_named: naming > 0 }))
    });
    rated.max_by_key(|&(merit, _)| merit).map(|(_, place)| place)
}

/// Whether the label of `sample` says that it is the answer.
pub fn is_named(standard: &Standard<'_>, form: Form, sample: &Sample) -> bool {
    naming(standard, form, if sample.before.is_empty() { &sample.above } else { &sample.before }) > Some(0)
}

/// 2 if `label` names `form`, and 1 if it names some answer. `None` if it names something else.
fn naming(standard: &Standard<'_>, form: Form, label: &str) -> Option<u8> {
    let label = label.to_lowercase();
    // An earlier part may be a prompt.
    let last = label.trim_end_matches(|c: char| !c.is_alphabetic()).rsplit([':', '>', '?']).next().unwrap_or_default();
    let has = |words: &[&str]| words.iter().any(|word| last.contains(word));
    // Any form may be called the result, unless a value is asked for too.
    let is_claimed = |other: Form| other != Form::Value || standard.task.wants_values() || last.contains("value");
    match () {
        () if has(&OTHER_WORDS) => None,
        () if names_form(form, last) => Some(2),
        () if FORMS.iter().any(|&(_, other)| names_form(other, last) && is_claimed(other)) => None,
        () => Some(u8::from(has(&ANSWER_WORDS) || (form != Form::Value && has(&TREE_WORDS)))),
    }
}

fn labels_in(form: Form, (probe, lines): Printed<'_>) -> Vec<Label> {
    let (input, mut found) = (squeezed(probe), Vec::new());
    for line in lines.iter().rev().take(MOST_LINES).rev() {
        let ends = LABEL_ENDS.iter().flat_map(|end| line.text.match_indices(end).map(|(at, _)| at + end.len()));
        let end = ends.chain([0]).filter(|&end| could_be_answer(form, probe, &line.text[end..])).min();
        let Some(end) = end else { continue };
        let label = Label { stream: line.stream, start: template(&line.text[..end], &input), heading: None };
        found.push(label.clone());
        found.extend((end == 0).then(|| Label { heading: Some(template(line.above, &input)), ..label }));
    }
    found
}

/// The lines that have `label` and then an answer of sorts, by index, with that answer.
fn lines_at<'a>(form: Form, label: &'a Label, (probe, lines): Printed<'a>) -> impl Iterator<Item = (usize, &'a str)> {
    let input = squeezed(probe);
    lines.iter().enumerate().filter(|(_, line)| line.stream == label.stream).filter_map(move |(index, line)| {
        let is_under = label.heading.as_ref().is_none_or(|heading| template(line.above, &input) == *heading);
        let rest = after_template(line.text, &label.start, &input)?.trim();
        (is_under && could_be_answer(form, probe, rest)).then_some((index, rest))
    })
}

fn sample_at(standard: &Standard<'_>, form: Form, label: &Label, (probe, lines): Printed<'_>) -> Option<Sample> {
    let [(line, text)] = lines_at(form, label, (probe, lines)).collect::<Vec<_>>()[..] else { return None };
    Some(Sample {
        line,
        stream: label.stream,
        before: label.start.clone(),
        above: template(lines[line].above, &squeezed(probe)),
        is_right: standard.writes(&standard.tree(probe)?, form, text),
        ..Sample::default()
    })
}

/// A number alone, or else something of the probe without any words.
fn could_be_answer(form: Form, probe: &str, text: &str) -> bool {
    let text = text.trim();
    if form == Form::Value {
        return last_number(text).is_some_and(|number| number.as_ptr() == text.as_ptr());
    }
    text.contains(|c: char| c.is_alphanumeric() && probe.contains(c)) && !text.contains(':') && !has_words(text, probe)
}

/// Whether `text` has a word that is too long to be operands run together, and is not from `probe`.
pub fn has_words(text: &str, probe: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > MOST_LETTERS_OF_A_WORD && !probe.contains(word))
}
