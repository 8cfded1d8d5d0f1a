//! Deciding from a program's output whether it answered, rejected or crashed.

use regex_lite::Regex;

use super::extraction::{extract, pattern};
use super::habits::{Habits, Runs, shared_lines};
use super::lines::Line;
use super::outcome::{Ending, Outcome};
use super::output::Output;
use super::words::has_complaint;
use crate::assignment::testing::Form;
use crate::check::answer::{Answer, Verdict, essence, has_digit, squeezed};
use crate::check::grading::Standard;
use crate::check::lab;
use crate::render::escape::shortened;

/// How Java, Python, Rust, Go, C++, C# and Node start or continue a stack trace, without spaces.
#[rustfmt::skip]
const CRASH_SIGNS: [&str; 8] = [
    "Exceptioninthread", "Traceback(", "File\"", "panickedat", "goroutine", "terminatecalled", "Unhandledexception", "node:internal",
];
const ARITHMETIC_FAULT: i32 = 8;
const MOST_LINES_SHOWN: usize = 4;

#[derive(Clone, Default)]
pub struct Reader {
    pub habits: Habits,
    /// What it prints in the answer's place to mean an error, such as `-1`.
    error_code: Option<String>,
    /// The lines, without white space, with which it meets all hopeless input and no other.
    refusals: Vec<String>,
    /// Whether it meets all hopeless input with an error status or a known word of complaint.
    rejects_plainly: bool,
    /// For each form, whether only answers stand in its place, and no steps on the way.
    is_alone: Vec<bool>,
    /// Whether an answer runs over several lines, as when each token has its own.
    joins_lines: bool,
    has_numeric_remarks: bool,
}

impl Reader {
    /// `None` if no answer to the `probes` can be found.
    pub fn learn(standard: &Standard<'_>, probes: &Runs<'_>) -> Option<Self> {
        let by_line = Self::learn_lines(standard, probes);
        if by_line.as_ref().is_some_and(|reader| reader.habits.is_overruled || reader.is_mostly_right(standard, probes))
        {
            return by_line;
        }
        // An indented tree has the tokens in prefix order, but is a drawing.
        if standard.task.forms().contains(&Form::Prefix) && probes.iter().any(|(_, outcome)| outcome.has_outline()) {
            return by_line;
        }
        let outcomes: Vec<Outcome> = probes.iter().map(|(_, outcome)| outcome.on_one_line()).collect();
        let joined: Vec<(&str, &Outcome)> = probes.iter().map(|&(probe, _)| probe).zip(&outcomes).collect();
        let whole = Self::learn_lines(standard, &joined).map(|reader| Self { joins_lines: true, ..reader });
        let Some(mut whole) = whole.filter(|reader| reader.is_mostly_right(standard, probes)) else { return by_line };
        // On one line, steps can no longer be told from what follows them.
        whole.habits.is_guess |= by_line.is_some_and(|reader| reader.habits.is_guess);
        Some(whole)
    }

    pub fn is_mostly_right(&self, standard: &Standard<'_>, probes: &Runs<'_>) -> bool {
        let right =
            probes.iter().filter(|(probe, outcome)| standard.is_right(probe, &self.read(standard, probe, outcome)));
        2 * right.count() > probes.len()
    }

    fn learn_lines(standard: &Standard<'_>, probes: &Runs<'_>) -> Option<Self> {
        let mut reader = Self { habits: Habits::learn(standard, probes), ..Self::default() };
        let forms = 0..standard.task.forms().len();
        forms.clone().for_each(|index| reader.forget_place_that_finds_little(standard, index, probes));
        let is_new = |pattern: &Regex| {
            probes.iter().any(|(probe, run)| extract(pattern, run).is_some_and(|text| essence(text) != essence(probe)))
        };
        let is_found = |index: usize| reader.can_find(standard, index) && pattern(standard, index).is_none_or(is_new);
        forms.clone().any(is_found).then_some(())?;
        if reader.habits.endings.is_empty() {
            reader.habits.endings = probes.iter().map(|(_, outcome)| outcome.ending).collect();
        }
        reader.is_alone = forms.map(|index| reader.is_alone_in(standard, index, probes)).collect();
        Some(reader)
    }

    /// What surrounds an answer that was right by luck may surround no other.
    fn forget_place_that_finds_little(&mut self, standard: &Standard<'_>, index: usize, probes: &Runs<'_>) {
        let answered = self.habits.answered.iter().map(|&run| probes[run]);
        let has_one = |(probe, outcome): &(&str, &Outcome)| {
            Output::new(&self.habits, standard, probe, outcome).answer(index).is_some()
        };
        if 2 * answered.filter(has_one).count() < self.habits.answered.len() {
            self.habits.layouts[index] = None;
        }
    }

    /// `hopeless` are runs on ill-formed input.
    pub fn learn_rejections(&mut self, standard: &Standard<'_>, hopeless: &Runs<'_>) {
        let codes: Vec<Answer> = hopeless.iter().map(|(input, outcome)| self.read(standard, input, outcome)).collect();
        let is_code = |text: &&str| codes.len() > 1 && codes.iter().all(|answer| answer.text(0) == Some(text));
        let code = codes.first().and_then(|answer| answer.text(0)).filter(is_code);
        self.error_code =
            code.filter(|&code| code == "-1" || standard.task.forms()[0] != Form::Value).map(String::from);
        self.rejects_plainly = hopeless.len() > 1 && hopeless.iter().all(|(input, outcome)| complains(input, outcome));
        let said = hopeless.iter().map(|(input, outcome)| {
            let output = Output::new(&self.habits, standard, input, outcome);
            let is_news = |line: &&Line<'_>| !output.is_prompt(line) && !self.habits.is_harmless(line);
            output.lines.iter().filter(is_news).map(|line| (line.stream, line.squeezed.clone())).collect()
        });
        let shared = shared_lines(said).into_iter().map(|(_, line)| line);
        self.refusals = shared.filter(|line| line.contains(char::is_alphabetic)).collect();
    }

    /// What it prints beside right answers to `runs` is no objection elsewhere.
    pub fn learn_remarks(&mut self, standard: &Standard<'_>, runs: &Runs<'_>) {
        for (input, outcome) in runs {
            if standard.is_right(input, &self.read(standard, input, outcome)) {
                let output = Output::new(&self.habits, standard, input, outcome);
                let is_new = |line: &&Line<'_>| !self.habits.is_harmless(line) && has_digit(line.text);
                self.has_numeric_remarks |= self.remarks(&output).iter().any(is_new);
                self.habits.learn_from_answered(outcome);
            }
        }
    }

    fn is_alone_in(&self, standard: &Standard<'_>, index: usize, probes: &Runs<'_>) -> bool {
        probes.iter().filter(|(probe, _)| standard.task.split(probe).len() <= 3).all(|(probe, outcome)| {
            let texts = Output::new(&self.habits, standard, probe, outcome).candidates(index);
            texts.iter().all(|text| text == &texts[0])
        })
    }

    /// Whether the place of the form at `index` is known.
    pub fn can_find(&self, standard: &Standard<'_>, index: usize) -> bool {
        pattern(standard, index).is_some() || self.habits.layouts[index].is_some()
    }

    pub fn prints_other_numbers(&self) -> bool {
        self.has_numeric_remarks || self.habits.chatter.iter().any(|line| has_digit(line))
    }

    pub fn read(&self, standard: &Standard<'_>, input: &str, outcome: &Outcome) -> Answer {
        let joined = self.joins_lines.then(|| outcome.on_one_line());
        let output = Output::new(&self.habits, standard, input, joined.as_ref().unwrap_or(outcome));
        let verdict = self.verdict(&output);
        let printed = match &verdict {
            Verdict::Given(texts) if verdict.is_complete() && !standard.hides_writes(input) => texts.join(" ; "),
            _ => self.gist(&output, &verdict),
        };
        let is_fault = verdict == Verdict::Crashed && outcome.ending.crash().is_some() && !has_trace(&output.lines);
        let is_astray = match &verdict {
            Verdict::Given(_) => !verdict.is_complete(),
            Verdict::Rejected | Verdict::Silent => self.habits.is_usual(outcome.ending, true),
            _ => false,
        };
        let is_astray = is_astray && !self.habits.is_overruled && output.has_right_answers_anywhere();
        Answer { verdict, printed, is_fault, is_astray }
    }

    /// What it printed in place of a whole answer. Of many lines, its steps say least.
    fn gist(&self, output: &Output<'_, '_>, verdict: &Verdict) -> String {
        // An empty or garbled answer may look like a bare prompt.
        let is_shown = |line: &&Line<'_>| matches!(verdict, Verdict::Given(_)) || !output.is_prompt(line);
        let mut lines: Vec<&Line<'_>> = output.lines.iter().filter(is_shown).collect();
        if *verdict == Verdict::Silent && !lines.is_empty() {
            lines = output.lines.iter().collect();
        }
        let mut spare = lines.len().saturating_sub(MOST_LINES_SHOWN);
        lines.retain(|line| {
            let is_dropped = spare > 0 && (self.habits.is_harmless(line) || self.is_usual_step(output.input, line));
            spare -= usize::from(is_dropped);
            !is_dropped
        });
        let texts: Vec<_> = lines.iter().take(MOST_LINES_SHOWN).map(|line| shortened(line.text.trim(), 100)).collect();
        match output.outcome.ending {
            ending if texts.is_empty() && !matches!(ending, Ending::Exit(0) | Ending::Hung) => {
                format!("it {}", ending.describe())
            }
            _ => texts.join(" \\n "),
        }
    }

    fn verdict(&self, output: &Output<'_, '_>) -> Verdict {
        let (ending, task) = (output.outcome.ending, output.standard.task);
        let is_marked = |pattern: &Regex| output.outcome.streams.iter().any(|stream| pattern.is_match(stream));
        let texts: Vec<Option<String>> = (0..task.forms().len()).map(|index| output.answer(index)).collect();
        let is_usual = self.habits.is_usual(ending, texts.iter().any(Option::is_some));
        let remarks = self.remarks(output);
        let stands = self.stands(output, &texts, &remarks, is_usual);
        let has_rival =
            |index: usize| output.has_rival(index, texts[index].as_deref(), self.is_alone.get(index) == Some(&true));
        // A program that evaluates too may prompt for ever for a `READ`.
        let may_go_on = is_usual || (stands && lab::reads(output.input));
        match ending {
            Ending::Hung if !is_usual => Verdict::Hung,
            Ending::Flooded if !may_go_on => Verdict::Flooded,
            Ending::Looped if !may_go_on => Verdict::Looped,
            _ if task.testing.reject.as_ref().is_some_and(is_marked) => Verdict::Rejected,
            _ if !is_usual && ending.crash().is_some_and(|signal| signal != ARITHMETIC_FAULT || !stands) => {
                Verdict::Crashed
            }
            _ if stands && (0..texts.len()).any(has_rival) => Verdict::Several,
            _ if stands => Verdict::Given(texts.into_iter().map(Option::unwrap_or_default).collect()),
            _ if has_trace(remarks.iter().copied()) && ending != Ending::Exit(0) => Verdict::Crashed,
            Ending::Exit(0) if remarks.is_empty() && is_usual && texts.iter().all(Option::is_none) => Verdict::Silent,
            Ending::Exit(0) if self.says_nothing_new(output, &remarks) => Verdict::Silent,
            Ending::Exit(0) if is_garbage(output, &remarks) => Verdict::Silent,
            _ if self.rejects_plainly
                && task.is_well_formed(output.input)
                && task.is_settled(output.input)
                && !complains(output.input, output.outcome) =>
            {
                Verdict::Silent
            }
            _ => Verdict::Rejected,
        }
    }

    /// Whether the answer to well-formed input is empty or garbled, among the usual steps and counts.
    fn says_nothing_new(&self, output: &Output<'_, '_>, remarks: &[&Line<'_>]) -> bool {
        let is_usual = |line: &&Line<'_>| {
            self.habits.is_harmless(line)
                || (self.is_usual_step(output.input, line) && !self.refusals.contains(&line.squeezed))
        };
        output.standard.task.is_well_formed(output.input)
            && (output.lines.iter().any(|line| output.is_prompt(line)) || !self.habits.chatter.is_empty())
            && remarks.iter().all(is_usual)
            && !output.lines.iter().any(|line| has_complaint(line.text, output.input))
    }

    /// What it says besides its answer. A menu shown once more is no objection to well-formed input.
    fn remarks<'l, 'o>(&self, output: &'l Output<'_, 'o>) -> Vec<&'l Line<'o>> {
        let is_repeat =
            |line: &Line<'_>| self.habits.is_constant(line) && output.standard.task.is_well_formed(output.input);
        let is_remark = |line: &&Line<'o>| !output.is_prompt(line) && !output.is_answer(line) && !is_repeat(line);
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
        let is_ill_formed = !output.standard.task.is_well_formed(output.input);
        let mut layouts = self.habits.layouts.iter().zip(output.standard.task.forms());
        let is_labelled = layouts.all(|(layout, &form)| layout.as_ref().is_some_and(|layout| layout.is_labelled(form)));
        let is_echo = squeezed(first) == output.squeezed && !is_lone_operand && (is_ill_formed || !is_labelled);
        let chatter = &self.habits.chatter;
        let is_complaint = |line: &str| has_complaint(line, output.input);
        // A message in unknown words is taken for a rejection only where one is due, or beside an echo.
        let is_strange = |line: &&Line<'_>| match is_echo {
            true => !self.is_usual_step(output.input, line),
            false => is_ill_formed && chatter.is_empty(),
        };
        let is_new = |line: &&&Line<'_>| !self.habits.is_harmless(line) || self.habits.is_constant(line);
        let objects = (output.outcome.ending != Ending::Exit(0) && !is_usual_ending)
            || (remarks.iter().filter(is_new).any(is_strange)
                && !(lab::reads_or_writes(output.input) && output.standard.task.wants_values()))
            || output.lines.iter().any(|line| self.refusals.contains(&line.squeezed))
            || (remarks.iter().any(|line| is_complaint(&line.squeezed))
                && !chatter.iter().any(|line| is_complaint(line)));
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

    /// A wrong answer may be just the input. Lines like the usual ones beside it point at no error.
    fn is_usual_step(&self, input: &str, line: &Line<'_>) -> bool {
        let is_known =
            |word: &str| squeezed(input).contains(word) || self.habits.chatter.iter().any(|line| line.contains(word));
        !self.habits.chatter.is_empty()
            && line.text.contains(char::is_alphanumeric)
            && line.text.split(|c: char| !c.is_alphabetic()).all(is_known)
    }
}

fn complains(input: &str, outcome: &Outcome) -> bool {
    outcome.ending != Ending::Exit(0) || outcome.streams.iter().any(|stream| has_complaint(stream, input))
}

fn has_trace<'l>(lines: impl IntoIterator<Item = &'l Line<'l>>) -> bool {
    lines.into_iter().any(|line| CRASH_SIGNS.iter().any(|sign| line.squeezed.contains(sign)))
}

/// Stray bytes in the place of an answer are no message.
fn is_garbage(output: &Output<'_, '_>, remarks: &[&Line<'_>]) -> bool {
    let is_stray = |c: char| c == char::REPLACEMENT_CHARACTER || (c.is_control() && !"\t\x07\x1b".contains(c));
    output.standard.task.is_well_formed(output.input)
        && remarks.iter().any(|line| line.text.contains(is_stray))
        && !remarks.iter().any(|line| has_complaint(line.text, output.input))
}
