//! Finding the answers in the output for one input.

use super::extraction::{extract, pattern};
use super::habits::Habits;
use super::layout::Layout;
use super::lines::{Line, find_unspaced};
use super::margin::{after_template, last_cell};
use super::outcome::Outcome;
use super::sample::{has_shape, rearrangements, sample};
use super::words::{VALUE_WORDS, has_complaint};
use crate::assignment::testing::Form;
use crate::check::answer::{essence, squeezed};
use crate::check::grading::Standard;
use crate::check::lab;
use crate::check::values::{agrees, evaluate, last_number, numbers};

const MAX_ANSWER_BYTES: usize = 8000;
const MOST_LINES_SEARCHED: usize = 8;

pub struct Output<'a, 'o> {
    habits: &'a Habits,
    pub standard: &'a Standard<'a>,
    pub input: &'a str,
    pub squeezed: String,
    pub outcome: &'o Outcome,
    pub lines: Vec<Line<'o>>,
    /// For each form.
    parted_labels: Vec<Option<(&'o str, &'a str)>>,
}

impl<'a, 'o> Output<'a, 'o> {
    pub fn new(habits: &'a Habits, standard: &'a Standard<'a>, input: &'a str, outcome: &'o Outcome) -> Self {
        let squeezed = squeezed(input);
        let lines = habits.particular_lines(&squeezed, outcome);
        let mut output = Self { lines, habits, standard, input, squeezed, outcome, parted_labels: Vec::new() };
        output.parted_labels = (0..habits.layouts.len()).map(|index| output.parted_label(index)).collect();
        output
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
        let in_place = self.attempt(index, line, self.layout(index)?.answer_in(line, &self.squeezed));
        in_place.or_else(|| {
            let (prompted, label) = self.parted_labels.get(index).copied()??;
            let is_later =
                line.text.as_ptr() > prompted.as_ptr() && (!label.is_empty() || !self.habits.is_harmless(line));
            self.attempt(
                index,
                line,
                self.layout(index)?.answer_after(label, line, &self.squeezed).filter(|_| is_later),
            )
        })
    }

    fn attempt(&self, index: usize, line: &Line<'o>, text: Option<&'o str>) -> Option<&'o str> {
        // The end of a message may look like the last cell of a row.
        let is_message = || has_complaint(line.text, self.input) && !self.standard.task.is_well_formed(self.input);
        let text = text.filter(|_| !is_message())?;
        // The prompts of `READ` may stand before a value.
        let is_prompted = || {
            lab::reads(self.input)
                && self.standard.task.is_well_formed(self.input)
                && !has_complaint(text, self.input)
                && !self.lists_a_variable(text)
                && (self.layout(index).is_some_and(Layout::has_label) || !self.habits.is_harmless(line))
        };
        match self.standard.task.forms()[index] {
            Form::Value => {
                let unsigned = text.strip_prefix('+').map_or(text, str::trim_start);
                last_number(text).filter(|number| number.as_ptr() == unsigned.as_ptr() || is_prompted())
            }
            _ => is_attempt(text, self).then_some(text),
        }
    }

    /// Whether `text` gives one of the input's variables, as `x is 4` and `Now x = 4` do.
    fn lists_a_variable(&self, text: &str) -> bool {
        let words = |text| str::split(text, |c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
        let assigned = text.rsplit_once('=').and_then(|(before, _)| words(before).next_back());
        let tokens = self.standard.task.split(self.input);
        words(text).take(1).chain(assigned).any(|name| name.starts_with(char::is_lowercase) && tokens.contains(&name))
    }

    /// The first line with the prompt, and the label still to come, if a remark or a `WRITE` may have parted them.
    fn parted_label(&self, index: usize) -> Option<(&'o str, &'a str)> {
        let layout = self.habits.layouts[index].as_ref()?;
        let label = |line: &Line<'o>| Some((line.text, layout.after_prompt(line, &self.squeezed)?.1));
        let is_empty_answer =
            |rest: &str| !rest.contains(char::is_alphanumeric) && layout.is_labelled(self.standard.task.forms()[index]);
        self.lines.iter().find_map(label).filter(|(_, rest)| {
            lab::reads_or_writes(self.input) || (!is_empty_answer(rest) && self.candidates(index).is_empty())
        })
    }

    /// What stands in the place of the form at `index`.
    pub fn candidates(&self, index: usize) -> Vec<&'o str> {
        let Some(layout) = self.layout(index) else { return Vec::new() };
        let mut all: Vec<(usize, &str)> =
            self.lines.iter().enumerate().filter_map(|(at, line)| Some((at, self.candidate(index, line)?))).collect();
        let is_labelled = |&(at, _): &(usize, &str)| layout.is_under_its_label(&self.lines[at], &self.squeezed);
        // What a `WRITE` prints may come between a heading and the value.
        let form = self.standard.task.forms()[index];
        let is_named = form != Form::Value && (self.habits.is_overruled || layout.is_named(form));
        let has_only_heading = layout.seat.is_some() && !layout.has_label() && layout.is_named(form);
        if has_only_heading || ((self.standard.task.forms().len() > 1 || is_named) && all.iter().any(is_labelled)) {
            all.retain(is_labelled);
        } else if layout.seat.is_some() && !layout.label().contains(char::is_alphabetic) {
            let seated = layout.seated(&self.lines);
            all.retain(|&(at, text)| Some(at) == seated && !self.habits.is_step(text, self.input));
        }
        all.into_iter().map(|(_, text)| text).collect()
    }

    pub fn answer(&self, index: usize) -> Option<String> {
        let (standard, form) = (self.standard, self.standard.task.forms()[index]);
        let texts = pattern(standard, index)
            .map_or_else(|| self.candidates(index), |pattern| extract(pattern, self.outcome).into_iter().collect());
        let texts = if texts.is_empty() { self.bare_operand(form).into_iter().collect() } else { texts };
        if form == Form::Value {
            return texts.last().map(|last| {
                with_writes(
                    self,
                    index,
                    last_number(last).filter(|number| number.as_ptr() == last.as_ptr()).unwrap_or(last),
                )
            });
        }
        // Of several, the last whole one. Others are partial trees, another form, or the value.
        let tree = standard.tree(self.input);
        let is_right = |text: &str| tree.as_ref().is_some_and(|tree| standard.writes(tree, form, text));
        let merit = |text: &&str| {
            let is_token_list = matches!(form, Form::Parenthesized | Form::Sexp) && text.contains("',");
            let is_aside = self.habits.is_step(text, self.input) || is_token_list;
            (
                is_right(text) || (is_whole(self, form, text) && !is_token_list),
                !is_aside,
                has_shape(standard, form, text),
            )
        };
        let best = texts.iter().map(merit).max()?;
        // A table of steps may end with the answer in its last column.
        let has_table = !self.habits.chatter.is_empty() && !self.habits.is_overruled;
        let last_cell = texts.last().filter(|_| has_table).map(|row| last_cell(row));
        if let Some(cell) = last_cell.filter(|cell| is_right(cell)) {
            return Some(cell.into());
        }
        texts
            .into_iter()
            .filter(|text| merit(text) == best)
            .max_by_key(|text| if best.0 { 0 } else { squeezed(text).len() })
            .map(String::from)
    }

    /// A program whose last step is its answer has no step for a lone operand, and may print just that.
    fn bare_operand(&self, form: Form) -> Option<&'o str> {
        let [only] = &self.lines[..] else { return None };
        let tree = self.standard.tree(self.input).filter(|tree| tree.root().is_leaf())?;
        let prints_steps = !self.habits.chatter.is_empty();
        Some(only.text.trim()).filter(|text| prints_steps && self.standard.writes(&tree, form, text))
    }

    pub fn has_right_answers_anywhere(&self) -> bool {
        let (task, lines) = (self.standard.task, &self.lines[self.lines.len().saturating_sub(MOST_LINES_SEARCHED)..]);
        let is_there =
            |&form: &Form| sample(self.standard, form, self.input, lines).is_some_and(|sample| sample.is_right);
        self.standard.has_telling_answers(self.input)
            && !lines.iter().any(|line| has_complaint(line.text, self.input))
            && task.forms().iter().all(is_there)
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
                !lab::writes(self.input)
                    && in_place.iter().any(|&text| text != chosen && !steps.iter().any(|&step| agrees(text, step)))
            }
            Form::Value => false,
            _ if tree.root().is_leaf() && matches!(form, Form::Parenthesized | Form::Sexp) => false,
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
            _ => {
                is_alone
                    && in_place.iter().any(|text| {
                        is_whole(self, form, text) && differs(text) && !self.habits.is_step(text, self.input)
                    })
            }
        }
    }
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
    // Cells of a table of steps may line up as an expression.
    let needs_parentheses =
        text.contains("  ") || output.habits.layouts.iter().flatten().any(|layout| layout.is_enclosed);
    let is_one_piece = !text.contains('\t') && (text.contains('(') || !needs_parentheses);
    is_complete && is_one_piece && essence(text) != essence(output.input)
}

/// The numbers that the `WRITE`s may have printed before `result`, which is a part of the output, and then it.
fn with_writes(output: &Output<'_, '_>, index: usize, result: &str) -> String {
    let (habits, mut all) = (output.habits, Vec::new());
    let repeats_input = habits.repeats_input();
    let others = (0..habits.layouts.len()).filter(|&other| other != index && lab::writes(output.input));
    let trees: Vec<(usize, String)> = others.filter_map(|other| Some((other, output.answer(other)?))).collect();
    for line in output.lines.iter().filter(|line| lab::writes(output.input) && line.stream != 1) {
        // No `WRITE` printed the numbers in another form of the answer, or in its label.
        let tree = trees.iter().find(|(_, tree)| tree.contains(char::is_alphabetic) && line.text.contains(tree));
        let parted = output.parted_labels[index].map(|(_, label)| label).filter(|label| !label.is_empty());
        let text = parted
            .and_then(|label| after_template(line.text, label, &output.squeezed))
            .or_else(|| habits.after_own_prompt(line))
            .or_else(|| Some(output.layout(tree.map_or(index, |tree| tree.0))?.without_start(line, &output.squeezed)))
            .unwrap_or(line.text);
        let in_tree = tree.and_then(|(_, tree)| find_unspaced(text, &squeezed(tree))).unwrap_or_default();
        let is_last = line.text.as_bytes().as_ptr_range().contains(&result.as_ptr());
        let is_echo = (line.squeezed.contains(&output.squeezed) && (repeats_input || is_last))
            || (is_last && output.layout(index).is_some_and(Layout::has_varying_start));
        let is_aside =
            !is_last && !output.standard.prints_other_numbers && habits.is_harmless(line) && !output.is_answer(line);
        let found = numbers(text).filter(|range| !is_echo && !is_aside && !in_tree.contains(&range.start));
        all.extend(found.map(|range| &text[range]).take_while(|number| !is_last || number.as_ptr() < result.as_ptr()));
        if is_last {
            break;
        }
    }
    [&all[..], &[result]].concat().join(" ")
}

/// Whether `text` is an attempt at an answer, however wrong, rather than a message.
fn is_attempt(text: &str, output: &Output<'_, '_>) -> bool {
    let names = output.standard.own_names.iter().flat_map(|own| [&own.before, &own.after]).map(String::as_str);
    let spellings = output.standard.task.language.grammar().spellings.iter().map(|spelling| spelling.notation);
    let known = [output.input, "prepostu"].into_iter().chain(names).chain(spellings).collect::<String>().to_lowercase();
    // A lexer may make a keyword of anything.
    let small = text.replace("READ", " ").replace("WRITE", " ").to_lowercase();
    let is_foreign =
        |word: &&str| word.len() > 2 && !VALUE_WORDS.contains(word) && !word.chars().all(|c| known.contains(c));
    let foreign = small.split(|c: char| !c.is_alphabetic()).filter(is_foreign).count();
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
        && (output.standard.task.is_well_formed(output.input) || !opens_sentence(text, output.input))
        && !has_complaint(text, output.input)
        && (text.contains(|c: char| c.is_alphanumeric() || c == '(') || is_lone_symbol())
}

/// `Bad` has the letters of `a b d`, but a capital that the input lacks.
fn opens_sentence(text: &str, input: &str) -> bool {
    matches!(text.as_bytes(), &[first @ b'A'..=b'Z', b'a'..=b'z', b'a'..=b'z', ..] if !input.contains(char::from(first)))
}
