//! Finding the answers in the output for one input.

use regex_lite::Regex;

use super::habits::Habits;
use super::layout::{Layout, Line, has_shape, rearrangements};
use super::outcome::Outcome;
use crate::assignment::testing::Form;
use crate::check::answer::{essence, squeezed};
use crate::check::grading::Standard;
use crate::check::values::{agrees, evaluate, numbers};

#[rustfmt::skip]
const COMPLAINTS: [&str; 17] = [
    "error", "invalid", "illegal", "ill-formed", "malformed", "expect", "missing", "unbalanced", "mismatch", "unmatched",
    "unknown", "reject", "fail", "cannot", "syntax", "notwell", "exception",
];
/// How languages print a missing operand.
const NOTHINGS: [&str; 4] = ["null", "none", "nil", "undefined"];
const MAX_ANSWER_BYTES: usize = 8000;

pub struct Output<'a, 'o> {
    habits: &'a Habits,
    pub standard: &'a Standard<'a>,
    pub input: &'a str,
    pub squeezed: String,
    pub outcome: &'o Outcome,
    pub lines: Vec<Line<'o>>,
}

impl<'a, 'o> Output<'a, 'o> {
    pub fn new(habits: &'a Habits, standard: &'a Standard<'a>, input: &'a str, outcome: &'o Outcome) -> Self {
        let squeezed = squeezed(input);
        Self { lines: habits.particular_lines(&squeezed, outcome), habits, standard, input, squeezed, outcome }
    }

    fn layout(&self, index: usize) -> Option<&Layout> {
        self.habits.layouts[index].as_ref()
    }

    pub fn is_prompt(&self, line: &Line<'_>) -> bool {
        self.habits.layouts.iter().flatten().any(|layout| layout.is_bare_prompt(line, &self.squeezed))
    }

    pub fn is_answer(&self, line: &Line<'o>) -> bool {
        (0..self.habits.layouts.len()).any(|index| match pattern(self.standard, index) {
            Some(pattern) => pattern.is_match(line.text),
            None => self.candidate(index, line).is_some(),
        })
    }

    fn candidate(&self, index: usize, line: &Line<'o>) -> Option<&'o str> {
        let text = self.layout(index)?.answer_in(line, &self.squeezed)?;
        match self.standard.task.forms()[index] {
            Form::Value => value_in(text, self.input),
            _ => is_attempt(text, self).then_some(text),
        }
    }

    /// What stands in the place of the form at `index`.
    pub fn candidates(&self, index: usize) -> Vec<&'o str> {
        let is_labelled =
            |line: &Line<'_>| self.layout(index).is_some_and(|layout| layout.is_under_its_label(line, &self.squeezed));
        let all: Vec<_> =
            self.lines.iter().filter_map(|line| Some((is_labelled(line), self.candidate(index, line)?))).collect();
        let needs_label = self.standard.task.forms().len() > 1 && all.iter().any(|&(is_labelled, _)| is_labelled);
        all.into_iter().filter(|&(is_labelled, _)| is_labelled || !needs_label).map(|(_, text)| text).collect()
    }

    pub fn answer(&self, index: usize) -> Option<String> {
        let (standard, form) = (self.standard, self.standard.task.forms()[index]);
        let texts = pattern(standard, index)
            .map_or_else(|| self.candidates(index), |pattern| extract(pattern, self.outcome).into_iter().collect());
        if form == Form::Value {
            return texts.last().map(|last| with_writes(self, value_in(last, "").unwrap_or(last)));
        }
        // Of several, the last whole one. Others are partial trees, another form, or the value.
        let tree = standard.tree(self.input);
        let is_right = |text: &str| tree.as_ref().is_some_and(|tree| standard.writes(tree, form, text));
        let merit = |text: &&str| (is_whole(self, form, text) || is_right(text), has_shape(standard, form, text));
        let best = texts.iter().map(merit).max()?;
        // A table of steps may end with the answer in its last column.
        let last_cell = texts.last().and_then(|row| row.trim_end().rsplit(['\t', '|']).next()?.rsplit("  ").next());
        if let Some(cell) = last_cell.filter(|cell| !self.habits.chatter.is_empty() && is_right(cell)) {
            return Some(cell.trim().into());
        }
        texts
            .into_iter()
            .filter(|text| merit(text) == best)
            .max_by_key(|text| if best.0 { 0 } else { squeezed(text).len() })
            .map(String::from)
    }

    /// Whether another answer is printed besides `chosen`, so that one of them has to be right.
    /// `is_alone` says that the program prints no steps in this place.
    pub fn has_rival(&self, index: usize, chosen: Option<&str>, is_alone: bool) -> bool {
        let (standard, form) = (self.standard, self.standard.task.forms()[index]);
        let Some((tree, chosen)) = standard.tree(self.input).zip(chosen).filter(|_| pattern(standard, index).is_none())
        else {
            return false;
        };
        let differs = |text: &str| {
            standard.plain(text, form) != standard.plain(chosen, form) && !standard.writes(&tree, form, text)
        };
        let in_place = self.candidates(index);
        match form {
            Form::Value if in_place.len() > 1 && is_alone && standard.task.forms().len() == 1 => {
                let steps: Vec<f64> = evaluate(standard.task.language, &tree)
                    .into_iter()
                    .flat_map(|evaluation| evaluation.nodes)
                    .flatten()
                    .collect();
                !self.input.contains("WRITE")
                    && in_place.iter().any(|&text| text != chosen && !steps.iter().any(|&step| agrees(text, step)))
            }
            Form::Value => false,
            // A tree in parentheses is unmistakable, under whatever label.
            Form::Parenthesized | Form::Sexp => {
                self.lines.iter().filter(|line| line.text.len() < 300 && self.lines.len() > 1).any(|line| {
                    let found = rearrangements(standard, form, self.input, line.text);
                    found
                        .into_iter()
                        .map(|range| &line.text[range])
                        .any(|text| differs(text) && is_own_tree(self, form, text))
                })
            }
            _ => is_alone && in_place.iter().any(|text| is_whole(self, form, text) && differs(text)),
        }
    }
}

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

/// Whether `text` has the whole input in it, laid out as `form` is.
fn is_whole(output: &Output<'_, '_>, form: Form, text: &str) -> bool {
    text.len() < 300
        && has_shape(output.standard, form, text)
        && !rearrangements(output.standard, form, output.input, text).is_empty()
}

/// Whether `text` is a complete tree in `form`, and no echo.
fn is_own_tree(output: &Output<'_, '_>, form: Form, text: &str) -> bool {
    let is_complete = match output.standard.task.language.parse(text) {
        Ok(tree) if form == Form::Parenthesized => essence(&tree.to_string()) == essence(text),
        _ => {
            form == Form::Sexp
                && has_shape(output.standard, form, text)
                && text.matches('(').count() == text.matches(')').count()
        }
    };
    is_complete && essence(text) != essence(output.input)
}

/// The number that `text` is. The prompts of `READ` may stand before it.
fn value_in<'o>(text: &'o str, input: &str) -> Option<&'o str> {
    let range = numbers(text).last()?;
    let is_prompted = input.contains("READ") && !has_complaint(text, input);
    (matches!(&text[range.end..], "" | ".") && (range.start == 0 || is_prompted)).then(|| &text[range])
}

/// The numbers that were printed before `result`, and then it.
fn with_writes(output: &Output<'_, '_>, result: &str) -> String {
    let lines = output
        .lines
        .iter()
        .filter(|line| output.input.contains("WRITE") && line.stream != 1 && !line.squeezed.contains(&output.squeezed));
    let all: Vec<&str> = lines.flat_map(|line| numbers(line.text).map(|range| &line.text[range])).collect();
    let before = &all[..all.iter().rposition(|&number| number == result).unwrap_or(all.len())];
    [before, &[result]].concat().join(" ")
}

pub fn has_complaint(line: &str, input: &str) -> bool {
    let line = line.to_lowercase().replace("syntax tree", "").replace("syntaxtree", "");
    COMPLAINTS.iter().any(|word| line.contains(word) && !input.contains(word))
}

/// Whether `text` is an attempt at an answer, however wrong, rather than a message.
fn is_attempt(text: &str, output: &Output<'_, '_>) -> bool {
    let names = output.standard.own_names.iter().flat_map(|own| [&own.before, &own.after]).map(String::as_str);
    let spellings = output.standard.task.language.grammar().spellings.iter().map(|spelling| spelling.notation);
    let known = [output.input, "prepostu"].into_iter().chain(names).chain(spellings).collect::<String>().to_lowercase();
    // A lexer may make a keyword of anything.
    let small = text.replace("READ", " ").replace("WRITE", " ").to_lowercase();
    let is_foreign =
        |word: &&str| word.len() > 2 && !NOTHINGS.contains(word) && !word.chars().all(|c| known.contains(c));
    let foreign = small.split(|c: char| !c.is_ascii_alphabetic()).filter(is_foreign).count();
    // One strange word among operands may be the program's name for an operator.
    let has_operand = output.standard.task.split(output.input).iter().any(|token| {
        token.starts_with(char::is_alphanumeric)
            && text.split(|c: char| !c.is_alphanumeric()).any(|word| word == *token)
    });
    let is_plain = foreign == 0
        || (foreign == 1 && has_operand && !text.contains(':') && output.standard.task.is_well_formed(output.input));
    let is_lone_symbol = || {
        output.standard.task.split(output.input).contains(&text) && output.standard.task.is_well_formed(output.input)
    };
    text.len() <= MAX_ANSWER_BYTES
        && is_plain
        && !has_complaint(text, output.input)
        && (text.contains(|c: char| c.is_alphanumeric() || c == '(') || is_lone_symbol())
}
