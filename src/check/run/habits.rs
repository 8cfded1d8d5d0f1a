//! What a program prints whatever its input, learned from its output for the probes.

use std::collections::HashSet;

use super::labels::{self, Printed};
use super::layout::Layout;
use super::lines::{Line, lines_of};
use super::margin::{ECHO, PROMPT_MARKS, skeleton};
use super::outcome::{Ending, Outcome};
use super::places::{self, Places, Style};
use super::sample::{Sample, sample};
use super::words::has_complaint;
use crate::assignment::testing::Form;
use crate::check::answer::{has_digit, squeezed};
use crate::check::grading::Standard;

const MOST_LINES: usize = 200;
const STATUS_WORDS: [&str; 4] = ["status", "code", "valid", "success"];

pub type Runs<'a> = [(&'a str, &'a Outcome)];

#[derive(Clone, Default)]
pub struct Habits {
    /// For each form that is asked for; `None` where it could not be found.
    pub layouts: Vec<Option<Layout>>,
    /// The lines printed for every input, with their streams: a banner, an echo, a trace at the end of input.
    constant: Vec<(usize, String)>,
    /// The lines printed beside an answer that vary, such as debugging aids.
    pub chatter: Vec<String>,
    /// The skeletons of lines that have been seen beside answers, and so are no objection.
    harmless: Vec<String>,
    pub endings: Vec<Ending>,
    /// The indices of the probes that have an answer in any form.
    pub answered: Vec<usize>,
    /// Whether right answers are in the output, but are not what the program gives as its answers.
    pub is_overruled: bool,
}

impl Habits {
    pub fn learn(standard: &Standard<'_>, runs: &Runs<'_>) -> Self {
        let lines: Vec<Vec<Line<'_>>> = runs.iter().map(|(_, outcome)| lines_of(outcome)).collect();
        let mut habits = Self { constant: constant_lines(standard, &printed(runs, &lines)), ..Self::default() };
        let particular: Vec<Vec<Line<'_>>> =
            runs.iter().map(|(probe, outcome)| habits.particular_lines(&squeezed(probe), outcome)).collect();
        let style = style(standard, runs, &lines);
        let find = |&form: &Form| places::find(standard, form, &printed(runs, &particular), style);
        let found: Vec<Places> = standard.task.forms().iter().map(find).collect();
        habits.is_overruled = found.iter().any(|places| places.is_overruled);
        let samples: Vec<Vec<Option<Sample>>> = found.into_iter().map(|places| places.samples).collect();
        habits.layouts = standard
            .task
            .forms()
            .iter()
            .zip(&samples)
            .map(|(&form, samples)| Layout::new(form, &samples.iter().flatten().collect::<Vec<_>>()))
            .collect();
        habits.follow_labels(standard.task.forms());
        habits.is_overruled |= habits.layouts.iter().flatten().any(|layout| layout.has_strays);
        habits.learn_the_rest(runs, &particular, &samples);
        habits
    }

    /// What the runs with an answer have besides it. `samples` are by form, and point into the `particular` lines.
    fn learn_the_rest(&mut self, runs: &Runs<'_>, particular: &[Vec<Line<'_>>], samples: &[Vec<Option<Sample>>]) {
        let answered: Vec<usize> =
            (0..runs.len()).filter(|&run| samples.iter().any(|samples| samples[run].is_some())).collect();
        let rest = |&run: &usize| -> Vec<(usize, String)> {
            let is_answer = |index: usize| {
                samples.iter().any(|samples| samples[run].as_ref().is_some_and(|sample| sample.line == index))
            };
            let others = particular[run].iter().enumerate().filter(|&(index, _)| !is_answer(index));
            others
                .map(|(_, line)| (line.stream, line.squeezed.replace(&squeezed(runs[run].0), &ECHO.to_string())))
                .collect()
        };
        let also_constant = shared_lines(answered.iter().map(rest));
        let is_constant = |(_, line): &(usize, String)| also_constant.iter().any(|(_, constant)| alike(constant, line));
        self.chatter = answered.iter().flat_map(rest).filter(|line| !is_constant(line)).map(|(_, line)| line).collect();
        self.constant.extend(also_constant);
        self.endings = answered.iter().map(|&run| runs[run].1.ending).collect();
        answered.iter().for_each(|&run| self.learn_from_answered(runs[run].1));
        self.answered = answered;
    }

    /// `outcome` has a right answer, or one in the usual place.
    pub fn learn_from_answered(&mut self, outcome: &Outcome) {
        self.learn_harmless(outcome);
        let is_odd = |ending: &Ending| ending.status().is_some_and(|status| status != 0) && ending.crash().is_none();
        if self.endings.iter().all(is_odd) && is_odd(&outcome.ending) {
            self.endings.push(outcome.ending);
        }
    }

    fn learn_harmless(&mut self, outcome: &Outcome) {
        // Its number may be all that tells a rejection.
        let is_status = |line: &str| STATUS_WORDS.iter().any(|word| line.to_lowercase().contains(word));
        let is_aside = |line: &&Line<'_>| {
            let is_bare = !line.text.contains(char::is_alphabetic) && has_digit(line.text);
            !is_bare && !is_status(line.text) && !has_complaint(line.text, "")
        };
        let lines = lines_of(outcome);
        for line in lines.iter().filter(is_aside).take(MOST_LINES) {
            // What a `WRITE` prints may part a line from the prompt before it.
            let after_prompt = line.text.split_once(PROMPT_MARKS).map(|(_, rest)| rest);
            let own_part = after_prompt.filter(|rest| rest.contains(char::is_alphabetic) && has_digit(rest));
            self.harmless.extend([line.text].into_iter().chain(own_part).map(skeleton));
        }
    }

    /// Whether lines of its sort have been seen beside answers, though with other numbers.
    pub fn is_harmless(&self, line: &Line<'_>) -> bool {
        self.harmless.contains(&skeleton(line.text))
    }

    /// Whether `text` starts with a word that other lines start with, such as `push`.
    pub fn is_step(&self, text: &str) -> bool {
        let word = text.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        word.len() > 2 && self.chatter.iter().chain(&self.harmless).any(|line| line.starts_with(word))
    }

    /// An answer under the other form's label is what the program offers as that form.
    fn follow_labels(&mut self, forms: &[Form]) {
        let place = |form: Form, label: Form| {
            forms
                .iter()
                .position(|&asked| asked == form)
                .filter(|&at| self.layouts[at].as_ref().is_some_and(|layout| layout.is_labelled(label)))
        };
        let pairs = [(Form::Postfix, Form::Prefix), (Form::Postfix, Form::Value), (Form::Prefix, Form::Value)];
        if let Some((a, b)) = pairs.into_iter().find_map(|(a, b)| place(a, b).zip(place(b, a))) {
            self.layouts.swap(a, b);
            self.is_overruled = true;
        }
    }

    /// A `void main` exits with whatever its last call left behind. Without an answer, the status of a crash means one.
    pub fn is_usual(&self, ending: Ending, has_answer: bool) -> bool {
        let statuses: HashSet<i32> =
            self.endings.iter().filter_map(|ending| ending.status()).filter(|&status| status != 0).collect();
        self.endings.contains(&ending)
            || (ending.was_stopped() && self.loops())
            || (statuses.len() > 1 && ending.status().is_some() && (has_answer || ending.crash().is_none()))
    }

    pub fn repeats_input(&self) -> bool {
        self.chatter.iter().chain(self.constant.iter().map(|(_, line)| line)).any(|line| line.contains(ECHO))
    }

    pub fn loops(&self) -> bool {
        self.endings.iter().any(|ending| ending.was_stopped())
    }

    /// The lines that are not printed for every input. `input` is squeezed.
    pub fn particular_lines<'o>(&self, input: &str, outcome: &'o Outcome) -> Vec<Line<'o>> {
        let mut lines = lines_of(outcome);
        for (stream, pattern) in &self.constant {
            let constant = pattern.replace(ECHO, input);
            // A labelled echo, such as a list of tokens, need not be faithful.
            let label = pattern.split_once(ECHO).map(|(label, _)| label).filter(|label| label.len() > 3);
            let find = |fits: &dyn Fn(&str) -> bool| {
                lines.iter().position(|line| line.stream == *stream && fits(&line.squeezed))
            };
            let found = find(&|line| line == constant).or_else(|| find(&|line| alike(line, &constant))).or_else(|| {
                find(&|line| {
                    label.is_some_and(|label| {
                        line.starts_with(label) && !self.holds_answer(line) && !has_complaint(line, input)
                    })
                })
            });
            found.map(|index| lines.remove(index));
        }
        lines
    }

    /// Whether `line` is one of those printed for every input, such as a menu's.
    pub fn is_constant(&self, line: &Line<'_>) -> bool {
        self.constant.iter().any(|(stream, constant)| (*stream, constant) == (line.stream, &line.squeezed))
    }

    fn holds_answer(&self, squeezed: &str) -> bool {
        let line = &Line { stream: 0, text: squeezed, squeezed: squeezed.into(), above: "" };
        self.layouts.iter().flatten().any(|layout| layout.has_label() && layout.answer_in(line, "").is_some())
    }
}

fn style(standard: &Standard<'_>, runs: &Runs<'_>, lines: &[Vec<Line<'_>>]) -> Style {
    let numeric = |lines: &[Line<'_>]| lines.iter().filter(|line| has_digit(line.text)).count();
    Style {
        ends_well: runs.iter().all(|(_, outcome)| outcome.ending == Ending::Exit(0)),
        is_plain: lines.iter().all(|lines| numeric(lines) <= standard.task.forms().len()),
    }
}

fn printed<'a>(runs: &Runs<'a>, lines: &'a [Vec<Line<'a>>]) -> Vec<Printed<'a>> {
    runs.iter().zip(lines).map(|(&(probe, _), lines)| (probe, &lines[..])).collect()
}

/// The lines that every run has, and that are no answer.
fn constant_lines(standard: &Standard<'_>, runs: &[Printed<'_>]) -> Vec<(usize, String)> {
    let all = runs.iter().map(|(_, lines)| lines.iter().map(|line| (line.stream, line.squeezed.clone())).collect());
    let (mut shared, fixed) = (shared_lines(all), fixed_answers(standard, runs));
    shared.retain(|(_, line)| !is_timed_value(standard, line, runs) && !fixed.contains(line));
    shared
}

/// The lines that are labelled as the value, which a wrong program may print alike for every input.
fn fixed_answers(standard: &Standard<'_>, runs: &[Printed<'_>]) -> Vec<String> {
    let place = standard.task.wants_values().then(|| labels::place(standard, Form::Value, runs));
    let samples = place.flatten().filter(|place| place.is_named()).map(|place| place.samples).unwrap_or_default();
    samples
        .iter()
        .zip(runs)
        .filter_map(|(sample, (_, lines))| Some(lines[sample.as_ref()?.line].squeezed.clone()))
        .collect()
}

/// Whether `line`, which is the same in every run but for its numbers, is the one with the value.
fn is_timed_value(standard: &Standard<'_>, line: &str, runs: &[Printed<'_>]) -> bool {
    let has_value = |(probe, lines): &&Printed<'_>| {
        let lines: Vec<Line<'_>> = lines.iter().filter(|other| alike(line, &other.squeezed)).cloned().collect();
        sample(standard, Form::Value, probe, &lines).is_some_and(|sample| sample.is_right)
    };
    let is_fixed = || runs.iter().all(|(_, lines)| lines.iter().any(|other| other.squeezed == line));
    standard.task.wants_values() && !is_fixed() && 3 * runs.iter().filter(has_value).count() > runs.len()
}

/// The lines that all of `outputs` have, as often as all have them. A single output shows nothing to be constant.
pub fn shared_lines(outputs: impl Iterator<Item = Vec<(usize, String)>>) -> Vec<(usize, String)> {
    let mut outputs: Vec<Vec<(usize, String)>> = outputs.collect();
    let Some(mut shared) = outputs.pop().filter(|_| !outputs.is_empty()) else { return Vec::new() };
    shared.truncate(MOST_LINES);
    for mut output in outputs {
        shared.retain(|(stream, line)| {
            let twin = output.iter().position(|(other_stream, other)| other_stream == stream && alike(line, other));
            twin.map(|twin| output.remove(twin)).is_some()
        });
    }
    shared
}

/// Whether two lines are the same, apart from a count or a time in the middle of a sentence.
fn alike(a: &str, b: &str) -> bool {
    let words = |text| str::split(text, |c: char| c.is_ascii_digit()).filter(|words| !words.is_empty());
    let is_timing = |text: &str| {
        ["ms", "sec", "time", "line", "pid", "0x", "thread"].iter().any(|word| text.to_lowercase().contains(word))
    };
    a == b || (a.len() <= 300 && is_timing(a) && words(a).eq(words(b)))
}
