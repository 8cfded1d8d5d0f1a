//! What a program prints whatever its input, learned from its output for the probes.

use std::collections::HashSet;

use super::alignment::Alignment;
use super::candidates::candidates;
use super::extraction::pattern;
use super::layout::{Layout, Seat};
use super::lines::{Line, Printed, lines_of};
use super::margin::{ECHO, PROMPT_MARKS, skeleton};
use super::outcome::{Ending, Outcome};
use super::places::{self, Places};
use super::sample::{Sample, sample};
use super::words::{VALUE_WORDS, has_complaint};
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
    /// Whether the place of some form is only a guess.
    pub is_guess: bool,
}

impl Habits {
    pub fn learn(standard: &Standard<'_>, runs: &Runs<'_>) -> Self {
        let lines: Vec<Vec<Line<'_>>> = runs.iter().map(|(_, outcome)| lines_of(outcome)).collect();
        let mut habits = Self { constant: constant_lines(standard, &printed(runs, &lines)), ..Self::default() };
        let particular: Vec<Vec<Line<'_>>> =
            runs.iter().map(|(probe, outcome)| habits.particular_lines(&squeezed(probe), outcome)).collect();
        let printed = printed(runs, &particular);
        let alignment = Alignment::of(standard.task, &printed);
        let find = |&form: &Form| places::find(standard, form, &printed, &alignment);
        let found: Vec<Places> = standard.task.forms().iter().map(find).collect();
        habits.is_overruled = found.iter().any(|places| places.is_overruled);
        habits.is_guess = (0..found.len()).any(|index| found[index].is_guess && pattern(standard, index).is_none());
        let forms = || standard.task.forms().iter().copied().zip(&found);
        habits.layouts =
            forms().map(|(form, at)| Layout::new(form, &at.samples.iter().flatten().collect::<Vec<_>>())).collect();
        habits.learn_the_rest(runs, &particular, &found);
        for (index, (form, places)) in forms().enumerate() {
            let seat =
                habits.seat(runs, &particular, &places.samples).filter(|_| places.is_inferred && form != Form::Value);
            habits.layouts[index].iter_mut().for_each(|layout| layout.seat = seat);
        }
        habits
    }

    /// That which all `samples` have among the lines that are not constant.
    fn seat(&self, runs: &Runs<'_>, particular: &[Vec<Line<'_>>], samples: &[Option<Sample>]) -> Option<Seat> {
        let seats = |((&(probe, outcome), lines), sample): ((_, &Vec<Line<'_>>), &Option<Sample>)| {
            let (text, lines) = (lines[sample.as_ref()?.line].text, self.particular_lines(&squeezed(probe), outcome));
            Some(Seat::of(&lines, lines.iter().position(|line| std::ptr::eq(line.text, text))?))
        };
        let all: Vec<[Seat; 2]> = runs.iter().zip(particular).zip(samples).filter_map(seats).collect();
        all.first()?.iter().copied().find(|seat| all.iter().all(|seats| seats.contains(seat)))
    }

    /// What the runs with an answer have besides it. `found` is by form, and points into the `particular` lines.
    fn learn_the_rest(&mut self, runs: &Runs<'_>, particular: &[Vec<Line<'_>>], found: &[Places]) {
        let answered: Vec<usize> =
            (0..runs.len()).filter(|&run| found.iter().any(|places| places.samples[run].is_some())).collect();
        let rest = |&run: &usize| -> Vec<(usize, String)> {
            let is_answer = |index: usize| {
                found.iter().any(|places| places.samples[run].as_ref().is_some_and(|sample| sample.line == index))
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

    /// Whether `text` starts with a word, not from `input`, that other lines start with, such as `push`.
    pub fn is_step(&self, text: &str, input: &str) -> bool {
        let word = text.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let is_own = word.len() > 2 && !VALUE_WORDS.contains(&word) && !word.chars().all(|c| input.contains(c));
        is_own && self.chatter.iter().chain(&self.harmless).any(|line| line.starts_with(word))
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
                lines
                    .iter()
                    .position(|line| line.stream == *stream && fits(&line.squeezed) && !self.is_due(line, input))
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

    /// What follows a prompt that usually has a line to itself, and that may have a number in it.
    pub fn after_own_prompt<'o>(&self, line: &Line<'o>) -> Option<&'o str> {
        let mut prompts =
            self.constant.iter().map(|(_, prompt)| prompt).filter(|prompt| prompt.ends_with(PROMPT_MARKS));
        prompts.find(|&prompt| line.squeezed.starts_with(prompt)).and_then(|prompt| line.after(0, prompt))
    }

    /// Whether `line` is one of those printed for every input, such as a menu's.
    pub fn is_constant(&self, line: &Line<'_>) -> bool {
        self.constant.iter().any(|(stream, constant)| (*stream, constant) == (line.stream, &line.squeezed))
    }

    /// Whether `line` is under an answer's heading. A lone operand looks like its echo, and a value may equal a count.
    fn is_due(&self, line: &Line<'_>, input: &str) -> bool {
        let is_its_heading = |layout: &Layout| !layout.has_label() && layout.is_under_its_label(line, input);
        line.text.contains(char::is_alphanumeric) && self.layouts.iter().flatten().any(is_its_heading)
    }

    fn holds_answer(&self, squeezed: &str) -> bool {
        let line = &Line { stream: 0, text: squeezed, squeezed: squeezed.into(), above: "" };
        self.layouts.iter().flatten().any(|layout| layout.has_label() && layout.answer_in(line, "").is_some())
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

/// The lines that could give the value, which a wrong program may print alike for every input.
fn fixed_answers(standard: &Standard<'_>, runs: &[Printed<'_>]) -> Vec<String> {
    let alignment = standard.task.wants_values().then(|| Alignment::of(standard.task, runs));
    let all = alignment.iter().flat_map(|alignment| candidates(standard, Form::Value, runs, alignment));
    let places = all.flat_map(|candidate| candidate.samples.into_iter().zip(runs));
    places.filter_map(|(sample, (_, lines))| Some(lines[sample?.line].squeezed.clone())).collect()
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
