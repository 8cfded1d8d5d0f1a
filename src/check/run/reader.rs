//! Deciding from a program's output whether it answered, rejected or crashed.

use regex_lite::Regex;

use super::habits::{Habits, Runs};
use super::layout::{Layout, Line, has_shape, rearrangements};
use super::outcome::{Ending, Outcome};
use crate::assignment::testing::Form;
use crate::check::answer::{Answer, Verdict, essence, squeezed};
use crate::check::grading::Standard;
use crate::check::values::{agrees, evaluate, numbers};
use crate::render::escape::shortened;

#[rustfmt::skip]
const COMPLAINTS: [&str; 17] = [
    "error", "invalid", "illegal", "ill-formed", "malformed", "expect", "missing", "unbalanced", "mismatch", "unmatched",
    "unknown", "reject", "fail", "cannot", "syntax", "notwell", "exception",
];
/// How Java, Python, Rust, Go, C++, C# and Node start or continue a stack trace, without spaces.
#[rustfmt::skip]
const CRASH_SIGNS: [&str; 8] = [
    "Exceptioninthread", "Traceback(", "File\"", "panickedat", "goroutine", "terminatecalled", "Unhandledexception", "node:internal",
];
/// How languages print a missing operand.
const NOTHINGS: [&str; 4] = ["null", "none", "nil", "undefined"];
const MAX_ANSWER_BYTES: usize = 8000;
const ARITHMETIC_FAULT: i32 = 8;

#[derive(Clone, Default)]
pub struct Reader {
    pub habits: Habits,
    /// What it prints in the answer's place to mean an error, such as `-1`.
    error_code: Option<String>,
    /// For each form, whether only answers stand in its place, and no steps on the way.
    is_alone: Vec<bool>,
    /// Whether an answer runs over several lines, as when each token has its own.
    joins_lines: bool,
}

/// The output for one input.
struct Output<'a, 'o> {
    standard: &'a Standard<'a>,
    input: &'a str,
    squeezed: String,
    outcome: &'o Outcome,
    lines: Vec<Line<'o>>,
}

impl Reader {
    /// `None` if no answer to the `probes` can be found.
    pub fn learn(standard: &Standard<'_>, probes: &Runs<'_>) -> Option<Self> {
        let by_line = Self::learn_lines(standard, probes);
        if by_line.as_ref().is_some_and(|reader| reader.is_mostly_right(standard, probes)) {
            return by_line;
        }
        let outcomes: Vec<Outcome> = probes.iter().map(|(_, outcome)| outcome.on_one_line()).collect();
        let joined: Vec<(&str, &Outcome)> = probes.iter().map(|&(probe, _)| probe).zip(&outcomes).collect();
        let whole = Self::learn_lines(standard, &joined).map(|reader| Self { joins_lines: true, ..reader });
        whole.filter(|reader| reader.is_mostly_right(standard, probes)).or(by_line)
    }

    pub fn is_mostly_right(&self, standard: &Standard<'_>, probes: &Runs<'_>) -> bool {
        let right =
            probes.iter().filter(|(probe, outcome)| standard.passes(probe, &self.read(standard, probe, outcome)));
        2 * right.count() > probes.len()
    }

    fn learn_lines(standard: &Standard<'_>, probes: &Runs<'_>) -> Option<Self> {
        let mut reader = Self { habits: Habits::learn(standard, probes), ..Self::default() };
        let forms = 0..standard.task.forms().len();
        let is_found = |index: usize| match pattern(standard, index) {
            Some(pattern) => probes
                .iter()
                .any(|(probe, outcome)| extract(pattern, outcome).is_some_and(|text| essence(text) != essence(probe))),
            None => reader.habits.layouts[index].is_some(),
        };
        forms.clone().any(is_found).then_some(())?;
        if reader.habits.endings.is_empty() {
            reader.habits.endings = probes.iter().map(|(_, outcome)| outcome.ending).collect();
        }
        reader.is_alone = forms.map(|index| reader.is_alone_in(standard, index, probes)).collect();
        Some(reader)
    }

    /// `hopeless` are runs on ill-formed input.
    pub fn learn_rejections(&mut self, standard: &Standard<'_>, hopeless: &Runs<'_>) {
        let codes: Vec<Answer> = hopeless.iter().map(|(input, outcome)| self.read(standard, input, outcome)).collect();
        let is_code = |text: &&str| codes.len() > 1 && codes.iter().all(|answer| answer.text(0) == Some(text));
        let code = codes.first().and_then(|answer| answer.text(0)).filter(is_code);
        self.error_code =
            code.filter(|&code| code == "-1" || standard.task.forms()[0] != Form::Value).map(String::from);
    }

    fn is_alone_in(&self, standard: &Standard<'_>, index: usize, probes: &Runs<'_>) -> bool {
        probes.iter().filter(|(probe, _)| standard.task.split(probe).len() <= 3).all(|(probe, outcome)| {
            let texts = self.candidates(&self.output(standard, probe, outcome), index);
            texts.iter().all(|text| text == &texts[0])
        })
    }

    pub fn prints_other_numbers(&self) -> bool {
        self.habits.chatter.iter().any(|line| line.contains(|c: char| c.is_ascii_digit()))
    }

    fn output<'a, 'o>(&self, standard: &'a Standard<'a>, input: &'a str, outcome: &'o Outcome) -> Output<'a, 'o> {
        Output {
            standard,
            input,
            squeezed: squeezed(input),
            outcome,
            lines: self.habits.particular_lines(&squeezed(input), outcome),
        }
    }

    pub fn read(&self, standard: &Standard<'_>, input: &str, outcome: &Outcome) -> Answer {
        let joined = self.joins_lines.then(|| outcome.on_one_line());
        let output = self.output(standard, input, joined.as_ref().unwrap_or(outcome));
        let verdict = self.verdict(&output);
        let printed = match &verdict {
            Verdict::Given(texts) if texts.iter().all(|text| !text.is_empty()) => texts.join(" ; "),
            _ => {
                let lines = output.lines.iter().filter(|line| !self.is_prompt(&output, line)).take(4);
                let text = lines.map(|line| shortened(line.text.trim(), 100)).collect::<Vec<_>>().join(" \\n ");
                if text.is_empty() && !matches!(outcome.ending, Ending::Exit(0) | Ending::Hung) {
                    format!("it {}", outcome.ending.describe())
                } else {
                    text
                }
            }
        };
        Answer { verdict, printed }
    }

    fn verdict(&self, output: &Output<'_, '_>) -> Verdict {
        let (ending, task) = (output.outcome.ending, output.standard.task);
        let is_usual = self.habits.endings.contains(&ending) || (ending.was_stopped() && self.habits.loops());
        let is_marked = |pattern: &Regex| output.outcome.streams.iter().any(|stream| pattern.is_match(stream));
        let texts: Vec<Option<String>> = (0..task.forms().len()).map(|index| self.answer(output, index)).collect();
        let remarks = self.remarks(output);
        let has_trace = remarks.iter().any(|line| CRASH_SIGNS.iter().any(|sign| line.squeezed.contains(sign)));
        let stands = self.stands(output, &texts, &remarks, is_usual);
        match ending {
            Ending::Hung if !is_usual => Verdict::Hung,
            // A program that evaluates too may prompt for ever for a `READ`.
            Ending::Flooded | Ending::Looped if !(is_usual || stands && output.input.contains("READ")) => {
                Verdict::Flooded
            }
            _ if task.testing.reject.as_ref().is_some_and(is_marked) => Verdict::Rejected,
            _ if !is_usual && ending.crash().is_some_and(|signal| signal != ARITHMETIC_FAULT || !stands) => {
                Verdict::Crashed
            }
            _ if stands && (0..texts.len()).any(|index| self.has_rival(output, index, texts[index].as_deref())) => {
                Verdict::Several
            }
            _ if stands => Verdict::Given(texts.into_iter().map(Option::unwrap_or_default).collect()),
            _ if has_trace && ending != Ending::Exit(0) => Verdict::Crashed,
            Ending::Exit(0) if remarks.is_empty() && is_usual && texts.iter().all(Option::is_none) => Verdict::Silent,
            Ending::Exit(0) if is_garbage(output, &remarks) => Verdict::Silent,
            _ => Verdict::Rejected,
        }
    }

    /// What it says besides its answer. A menu shown once more is no objection to well-formed input.
    fn remarks<'l, 'o>(&self, output: &'l Output<'_, 'o>) -> Vec<&'l Line<'o>> {
        let is_repeat =
            |line: &Line<'_>| self.habits.is_constant(line) && output.standard.task.is_well_formed(output.input);
        let is_remark =
            |line: &&Line<'_>| !self.is_prompt(output, line) && !self.is_answer(output, line) && !is_repeat(line);
        output.lines.iter().filter(is_remark).collect()
    }

    /// Whether the program meant `texts` as its answer. Some complain and print one anyway, some repeat the input
    /// to point at the error, and some go on to evaluate a right answer and complain of that.
    fn stands(
        &self,
        output: &Output<'_, '_>,
        texts: &[Option<String>],
        remarks: &[&Line<'_>],
        is_usual_ending: bool,
    ) -> bool {
        let Some(first) = texts.iter().flatten().next() else { return false };
        let is_lone_operand = output.standard.tree(output.input).is_some_and(|tree| tree.postorder().len() == 1);
        let (is_echo, chatter) = (squeezed(first) == output.squeezed && !is_lone_operand, &self.habits.chatter);
        let complains = |line: &str| has_complaint(line, output.input);
        let has_side_effects = output.input.contains("READ") || output.input.contains("WRITE");
        let objects = (output.outcome.ending != Ending::Exit(0) && !is_usual_ending)
            || (!remarks.is_empty()
                && ((is_echo && !self.are_steps_for_one_word(output.input, remarks)) || chatter.is_empty())
                && !(has_side_effects && output.standard.task.wants_values()))
            || (remarks.iter().any(|line| complains(&line.squeezed)) && !chatter.iter().any(|line| complains(line)));
        let Some(tree) = output.standard.tree(output.input) else {
            return !objects && self.error_code.as_ref() != Some(first);
        };
        let forms = output.standard.task.forms().iter().zip(texts);
        let is_right = forms
            .clone()
            .all(|(&form, text)| text.as_ref().is_some_and(|text| output.standard.writes(&tree, form, text)));
        let points_at_error = is_echo
            && objects
            && tree.postorder().len() > 1
            && essence(first) == squeezed(first)
            && self.habits.layouts.iter().flatten().any(|layout| layout.is_enclosed);
        if is_right { !points_at_error } else { !objects && self.error_code.as_ref() != Some(first) }
    }

    /// A word that is taken for one token is its own answer. Lines like the usual ones beside it point at no error.
    fn are_steps_for_one_word(&self, input: &str, remarks: &[&Line<'_>]) -> bool {
        let is_known = |word: &str| input.contains(word) || self.habits.chatter.iter().any(|line| line.contains(word));
        let is_step = |line: &&Line<'_>| {
            line.text.contains(char::is_alphanumeric) && line.text.split(|c: char| !c.is_alphabetic()).all(is_known)
        };
        input.chars().all(|c| c.is_alphanumeric() || "._".contains(c)) && remarks.iter().all(is_step)
    }

    fn layout(&self, index: usize) -> Option<&Layout> {
        self.habits.layouts[index].as_ref()
    }

    fn is_prompt(&self, output: &Output<'_, '_>, line: &Line<'_>) -> bool {
        self.habits.layouts.iter().flatten().any(|layout| layout.is_bare_prompt(line, &output.squeezed))
    }

    fn is_answer(&self, output: &Output<'_, '_>, line: &Line<'_>) -> bool {
        (0..self.habits.layouts.len()).any(|index| match pattern(output.standard, index) {
            Some(pattern) => pattern.is_match(line.text),
            None => self.candidate(output, index, line).is_some(),
        })
    }

    fn candidate<'o>(&self, output: &Output<'_, '_>, index: usize, line: &Line<'o>) -> Option<&'o str> {
        let text = self.layout(index)?.answer_in(line, &output.squeezed)?;
        match output.standard.task.forms()[index] {
            Form::Value => value_in(text, output.input),
            _ => is_attempt(text, output).then_some(text),
        }
    }

    /// What stands in the place of the form at `index`.
    fn candidates<'o>(&self, output: &Output<'_, 'o>, index: usize) -> Vec<&'o str> {
        let is_labelled = |line: &Line<'_>| {
            self.layout(index).is_some_and(|layout| layout.is_under_its_label(line, &output.squeezed))
        };
        let all: Vec<_> = output
            .lines
            .iter()
            .filter_map(|line| Some((is_labelled(line), self.candidate(output, index, line)?)))
            .collect();
        let needs_label = output.standard.task.forms().len() > 1 && all.iter().any(|&(is_labelled, _)| is_labelled);
        all.into_iter().filter(|&(is_labelled, _)| is_labelled || !needs_label).map(|(_, text)| text).collect()
    }

    fn answer(&self, output: &Output<'_, '_>, index: usize) -> Option<String> {
        let (standard, form) = (output.standard, output.standard.task.forms()[index]);
        let texts = pattern(standard, index).map_or_else(
            || self.candidates(output, index),
            |pattern| extract(pattern, output.outcome).into_iter().collect(),
        );
        if form == Form::Value {
            return texts.last().map(|last| with_writes(output, value_in(last, "").unwrap_or(last)));
        }
        // Of several, the last whole one. Others are partial trees, another form, or the value.
        let tree = standard.tree(output.input);
        let is_right = |text: &str| tree.as_ref().is_some_and(|tree| standard.writes(tree, form, text));
        let merit = |text: &&str| (is_whole(output, form, text) || is_right(text), has_shape(standard, form, text));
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
    fn has_rival(&self, output: &Output<'_, '_>, index: usize, chosen: Option<&str>) -> bool {
        let (standard, form) = (output.standard, output.standard.task.forms()[index]);
        let Some((tree, chosen)) =
            standard.tree(output.input).zip(chosen).filter(|_| pattern(standard, index).is_none())
        else {
            return false;
        };
        let differs = |text: &str| {
            standard.plain(text, form) != standard.plain(chosen, form) && !standard.writes(&tree, form, text)
        };
        let (in_place, is_alone) = (self.candidates(output, index), self.is_alone.get(index) == Some(&true));
        match form {
            Form::Value if in_place.len() > 1 && is_alone && standard.task.forms().len() == 1 => {
                let steps: Vec<f64> = evaluate(standard.task.language, &tree)
                    .into_iter()
                    .flat_map(|evaluation| evaluation.nodes)
                    .flatten()
                    .collect();
                !output.input.contains("WRITE")
                    && in_place.iter().any(|&text| text != chosen && !steps.iter().any(|&step| agrees(text, step)))
            }
            Form::Value => false,
            // A tree in parentheses is unmistakable, under whatever label.
            Form::Parenthesized | Form::Sexp => {
                output.lines.iter().filter(|line| line.text.len() < 300 && output.lines.len() > 1).any(|line| {
                    let found = rearrangements(standard, form, output.input, line.text);
                    found
                        .into_iter()
                        .map(|range| &line.text[range])
                        .any(|text| differs(text) && is_own_tree(output, form, text))
                })
            }
            _ => is_alone && in_place.iter().any(|text| is_whole(output, form, text) && differs(text)),
        }
    }
}

fn pattern<'s>(standard: &'s Standard<'_>, index: usize) -> Option<&'s Regex> {
    standard
        .task
        .testing
        .extract
        .iter()
        .find(|(form, _)| *form == standard.task.forms()[index])
        .map(|(_, pattern)| pattern)
}

/// Stray bytes in the place of an answer are no message.
fn is_garbage(output: &Output<'_, '_>, remarks: &[&Line<'_>]) -> bool {
    let is_stray = |c: char| c == char::REPLACEMENT_CHARACTER || (c.is_control() && !"\t\x07\x1b".contains(c));
    output.standard.task.is_well_formed(output.input)
        && remarks.iter().any(|line| line.text.contains(is_stray))
        && !remarks.iter().any(|line| has_complaint(line.text, output.input))
}

/// The last match, or its first group, in the first stream that has one.
fn extract<'o>(pattern: &Regex, outcome: &'o Outcome) -> Option<&'o str> {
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
