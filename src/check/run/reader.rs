//! Deciding from a program's output whether it answered, rejected or crashed.

use regex_lite::Regex;

use super::layout::{self, Layout, Line, PROBES, Sample, with_input};
use super::process::{Ending, Outcome};
use crate::check::answer::{Answer, essence, squeezed};

const COMPLAINTS: [&str; 17] = [
    "error",
    "invalid",
    "illegal",
    "ill-formed",
    "malformed",
    "expect",
    "missing",
    "unbalanced",
    "mismatch",
    "unmatched",
    "unknown",
    "reject",
    "fail",
    "cannot",
    "syntax",
    "notwell",
    "exception",
];
/// How Java, Python, Rust, Go, C++, C# and Node start or continue a stack trace, without spaces.
const CRASH_SIGNS: [&str; 8] = [
    "Exceptioninthread",
    "Traceback(",
    "File\"",
    "panickedat",
    "goroutine",
    "terminatecalled",
    "Unhandledexception",
    "node:internal",
];
/// How languages print a missing operand.
const NOTHINGS: [&str; 4] = ["null", "none", "nil", "undefined"];
const MAX_ANSWER_BYTES: usize = 4000;

/// `--extract` and `--reject`.
pub struct Patterns {
    pub extract: Option<Regex>,
    pub reject: Option<Regex>,
}

pub struct Reader {
    patterns: Patterns,
    layout: Layout,
    /// The lines printed for every input, with their streams: a banner, an echo, a trace at the end of input.
    constant: Vec<(usize, String)>,
    /// The lines printed beside an answer that vary, such as debugging aids.
    chatter: Vec<String>,
    usual_endings: Vec<Ending>,
}

impl Reader {
    pub fn new(patterns: Patterns) -> Self {
        Self {
            patterns,
            layout: Layout::default(),
            constant: Vec::new(),
            chatter: Vec::new(),
            usual_endings: Vec::new(),
        }
    }

    /// Learns from the outcomes of `PROBES`. Returns false if none has an answer.
    pub fn learn(&mut self, outcomes: &[Outcome]) -> bool {
        let answers = |&(probe, outcome): &(&&str, &Outcome)| match &self.patterns.extract {
            _ if matches!(outcome.ending, Ending::Hung | Ending::Flooded) => false,
            Some(pattern) => extract(pattern, outcome)
                .is_some_and(|text| layout::locate(&squeezed(probe), &squeezed(text)).is_some()),
            None => true,
        };
        let answered = PROBES.iter().zip(outcomes).filter(answers);
        let (samples, endings): (Vec<Sample>, _) =
            answered.filter_map(|(probe, outcome)| Some((layout::sample(probe, outcome)?, outcome.ending))).unzip();
        let in_all = |(stream, line): &&(usize, String)| {
            samples.iter().all(|sample| {
                sample.rest.iter().any(|(other_stream, other)| other_stream == stream && alike(line, other))
            })
        };
        self.constant = samples.iter().take(1).flat_map(|sample| &sample.rest).filter(in_all).cloned().collect();
        self.chatter = samples
            .iter()
            .flat_map(|sample| &sample.rest)
            .filter(|line| !in_all(line))
            .map(|(_, line)| line.clone())
            .collect();
        (self.layout, self.usual_endings) = (Layout::new(&samples), endings);
        !samples.is_empty()
    }

    pub fn read(&self, input: &str, outcome: &Outcome) -> Answer {
        let is_marked = |pattern: &Regex| outcome.streams.iter().any(|stream| pattern.is_match(stream));
        match outcome.ending {
            Ending::Hung => return Answer::Hung,
            Ending::Flooded => return Answer::Flooded,
            _ if self.patterns.reject.as_ref().is_some_and(is_marked) => return Answer::Rejected,
            _ => {}
        }
        let (tree, remarks) = self.divide(&squeezed(input), outcome);
        let has_trace = remarks.iter().any(|line| CRASH_SIGNS.iter().any(|sign| line.squeezed.contains(sign)));
        match (tree, outcome.ending) {
            (Some(tree), _) if self.stands_by(input, tree, &remarks, outcome.ending) => Answer::Tree(tree.into()),
            (None, Ending::Exit(0)) if remarks.is_empty() && self.usual_endings.contains(&outcome.ending) => {
                Answer::Silent
            }
            (_, Ending::Signal) => Answer::Crashed,
            (_, ending) if has_trace && ending != Ending::Exit(0) => Answer::Crashed,
            _ => Answer::Rejected,
        }
    }

    /// The answer, and the other lines that are particular to this input, which is squeezed.
    fn divide<'o>(&self, input: &str, outcome: &'o Outcome) -> (Option<&'o str>, Vec<Line<'o>>) {
        let mut lines = layout::lines(outcome);
        for (stream, template) in &self.constant {
            let constant = with_input(template, input);
            // A labelled echo, such as a list of tokens, need not be faithful.
            let label = template.split_once(layout::ECHO).map(|(label, _)| label).filter(|label| label.len() > 3);
            let find = |fits: &dyn Fn(&str) -> bool| {
                lines.iter().position(|line| line.stream == *stream && fits(&line.squeezed))
            };
            let found = find(&|line| alike(line, &constant))
                .or_else(|| find(&|line| label.is_some_and(|label| line.starts_with(label))));
            found.map(|index| lines.remove(index));
        }
        let in_place =
            |line: &Line<'o>| self.layout.answer_in(line, input).filter(|text| is_expression(&squeezed(text), input));
        // Of several, the most complete. Others are partial trees, or the value.
        let tree = match &self.patterns.extract {
            Some(pattern) => extract(pattern, outcome),
            None => lines.iter().filter_map(in_place).max_by_key(|text| squeezed(text).len()),
        };
        let is_extracted =
            |line: &Line<'_>| self.patterns.extract.as_ref().is_some_and(|pattern| pattern.is_match(line.text));
        lines
            .retain(|line| in_place(line).is_none() && !is_extracted(line) && !self.layout.is_bare_prompt(line, input));
        (tree, lines)
    }

    /// Whether the program meant `tree` as its answer. Some complain and print a tree anyway, and
    /// some repeat the input to point at the error.
    fn stands_by(&self, input: &str, tree: &str, remarks: &[Line<'_>], ending: Ending) -> bool {
        let is_echo = squeezed(tree) == squeezed(input);
        let complains = |line: &str| has_complaint(line, input);
        let objects = (ending != Ending::Exit(0) && !self.usual_endings.contains(&ending))
            || (!remarks.is_empty() && (is_echo || self.chatter.is_empty()))
            || (remarks.iter().any(|line| complains(&line.squeezed))
                && !self.chatter.iter().any(|line| complains(line)));
        match crate::parse(input) {
            // With one operator at most, the answer without its outer parentheses is the input.
            Ok(ours) => !objects || !is_echo || !essence(&ours.to_string()).contains('('),
            Err(_) => !objects,
        }
    }
}

/// The last match, or its first group, on standard output or else on standard error.
fn extract<'o>(pattern: &Regex, outcome: &'o Outcome) -> Option<&'o str> {
    let text = |found: regex_lite::Captures<'o>| Some(found.get(1).or(found.get(0))?.as_str().trim());
    outcome
        .streams
        .iter()
        .find_map(|stream| pattern.captures_iter(stream).filter_map(text).filter(|text| !text.is_empty()).last())
}

/// Whether two lines are the same, apart from counts and times in a sentence.
fn alike(a: &str, b: &str) -> bool {
    let words = |text| str::split(text, |c: char| c.is_ascii_digit()).filter(|words| !words.is_empty());
    let ends_in_number = |text: &str| text.ends_with(|c: char| c.is_ascii_digit());
    let is_sentence = a.chars().filter(|c| c.is_alphabetic()).count() > 3;
    a == b || (is_sentence && words(a).eq(words(b)) && ends_in_number(a) == ends_in_number(b))
}

fn has_complaint(line: &str, input: &str) -> bool {
    let line = line.to_lowercase();
    COMPLAINTS.iter().any(|word| line.contains(word) && !input.contains(word))
}

/// Whether `text` is an attempt at the parenthesized form of `input`, however wrong, rather than a message.
fn is_expression(text: &str, input: &str) -> bool {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || "+-*<>=&|?:()".contains(c) || input.contains(c);
    if text.len() > MAX_ANSWER_BYTES || !text.chars().all(is_allowed) || has_complaint(text, input) {
        return false;
    }
    let known: String = input.to_lowercase().chars().filter(char::is_ascii_alphanumeric).collect();
    let text = text.to_lowercase();
    let words = || text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    // A lone number may be a literal that overflowed or lost its zeros.
    let is_from_input =
        |word: &str| known.contains(word) || (word.len() > 3 && word.bytes().all(|byte| byte.is_ascii_digit()));
    (text.starts_with('(') && text.ends_with(')'))
        || (words().any(is_from_input)
            && words().all(|word| is_from_input(word) || NOTHINGS.contains(&word) || word == "0"))
}
