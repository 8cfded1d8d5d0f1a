//! Lining up the probes' outputs. A line that each has once is a statement, and may hold the answer.
//! One that is repeated is a step on the way.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::lines::{Line, Printed};
use super::margin::{PROMPT_MARKS, has_cells};
use super::sample::MAX_LINE_BYTES;
use super::wording::{Wording, stem};
use super::words::{has_complaint, names_an_answer};
use crate::check::task::Task;

const MOST_LINES: usize = 200;
/// The marks that a line without words may have for one input, and not for the next.
const MARKS_OF_ANSWERS: &str = " ().,-'\"";

/// One line of one probe.
#[derive(Clone)]
pub struct Entry<'o> {
    pub index: usize,
    pub line: &'o Line<'o>,
    /// Where it starts, after any prompt.
    pub start: usize,
    pub words: Vec<Range<usize>>,
    sort: Sort,
}

/// What lines that say the same thing have in common.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Sort {
    stream: usize,
    stems: Vec<String>,
    /// Without words, its punctuation stands in for them.
    marks: BTreeSet<char>,
}

/// The same line in each probe that has it.
pub type Statement<'o> = Vec<Option<Entry<'o>>>;

pub struct Alignment<'o> {
    pub statements: Vec<Statement<'o>>,
    /// For each probe, the indices of its steps.
    pub steps: Vec<BTreeSet<usize>>,
}

impl<'o> Alignment<'o> {
    pub fn of(task: &Task, runs: &[Printed<'o>]) -> Self {
        let entries = entries(task, runs);
        // A wrong program may lose its answer to a lone operand.
        let must_have: Vec<bool> =
            runs.iter().zip(&entries).map(|((probe, _), own)| !task.is_lone(probe) && !own.is_empty()).collect();
        let (mut statements, mut steps) = (Vec::new(), vec![BTreeSet::new(); runs.len()]);
        for group in groups(&entries, |run, at| run[at].sort.clone()) {
            match statements_in(&group, &must_have) {
                Some(found) => statements.extend(found),
                None => steps.iter_mut().zip(group).for_each(|(all, own)| all.extend(own.iter().map(|own| own.index))),
            }
        }
        // A bare answer looks like a bare step, but stands apart from them.
        let apart = groups(&entries, |run, at| (run[at].sort.clone(), heading(run, at)));
        let is_among_steps = |statement: &Statement<'_>| {
            let mut present = statement.iter().zip(&steps).filter_map(|(at, steps)| Some((at.as_ref()?, steps)));
            present.any(|(entry, steps)| entry.words.is_empty() && steps.contains(&entry.index))
        };
        let apart = apart.iter().filter_map(|group| statements_in(group, &must_have)).flatten();
        statements.extend(apart.filter(is_among_steps).collect::<Vec<_>>());
        let mut alignment = Self { statements, steps };
        alignment.settle_last_steps(&entries);
        alignment
    }

    /// The step for the end of the input comes once, as a statement does, but looks like the step beside it.
    fn settle_last_steps(&mut self, entries: &[Vec<Entry<'o>>]) {
        let steps = self.steps.clone();
        let continues_steps = |(run, own): (usize, &Entry<'_>)| {
            let is_beside = |other: &&Entry<'_>| other.line.text == own.line.above || other.line.above == own.line.text;
            let mut beside = entries[run].iter().filter(|other| other.index.abs_diff(own.index) == 1).filter(is_beside);
            beside.any(|other| steps[run].contains(&other.index) && own.resembles(other))
        };
        self.statements.retain(|statement| {
            let present = || statement.iter().enumerate().filter_map(|(run, at)| Some((run, at.as_ref()?)));
            let is_step = 2 * present().filter(|&at| continues_steps(at)).count() > present().count();
            for (run, entry) in present() {
                self.steps[run].remove(&entry.index);
                self.steps[run].extend(is_step.then_some(entry.index));
            }
            !is_step
        });
    }
}

impl<'o> Entry<'o> {
    fn new(wording: &Wording, probe: &str, index: usize, line: &'o Line<'o>, start: usize) -> Self {
        let words: Vec<Range<usize>> = wording.find(line.text).into_iter().filter(|word| word.start >= start).collect();
        let stems: Vec<String> = words.iter().map(|word| stem(&line.text[word.clone()])).collect();
        let marks = if stems.is_empty() { marks(probe, &line.text[start..]) } else { BTreeSet::new() };
        Self { index, line, start, words, sort: Sort { stream: line.stream, stems, marks } }
    }

    fn resembles(&self, step: &Self) -> bool {
        let shared = step.sort.stems.iter().filter(|stem| self.sort.stems.contains(stem)).count();
        let is_row = |entry: &Self| has_cells(&entry.line.text[entry.start..]);
        (shared > 1 && 2 * shared > step.sort.stems.len())
            || (is_row(self) && is_row(step) && !names_an_answer(&self.line.squeezed))
    }
}

/// A tab stands for the gaps of a table, and `#` for the number of a list's item.
fn marks(probe: &str, text: &str) -> BTreeSet<char> {
    let is_mark = |&c: &char| !c.is_alphanumeric() && !probe.contains(c) && !MARKS_OF_ANSWERS.contains(c);
    let after_number = text.trim().trim_start_matches(|c: char| c.is_ascii_digit());
    let is_numbered =
        after_number.len() < text.trim().len() && [". ", ") "].iter().any(|end| after_number.starts_with(end));
    text.chars().filter(is_mark).chain(has_cells(text).then_some('\t')).chain(is_numbered.then_some('#')).collect()
}

/// For each probe. One that drew a complaint has none.
fn entries<'o>(task: &Task, runs: &[Printed<'o>]) -> Vec<Vec<Entry<'o>>> {
    let wording = Wording::of(task, runs);
    let of_run = |&(probe, lines): &Printed<'o>| {
        let is_refused = lines.iter().any(|line| has_complaint(line.text, probe));
        let last = lines.iter().enumerate().skip(lines.len().saturating_sub(MOST_LINES));
        let plain = last.filter(|(_, line)| !is_refused && line.text.len() <= MAX_LINE_BYTES);
        plain.map(|(index, line)| Entry::new(&wording, probe, index, line, 0)).collect()
    };
    let mut entries: Vec<Vec<Entry<'o>>> = runs.iter().map(of_run).collect();
    take_off_prompt(&wording, runs, &mut entries);
    entries
}

/// The prompt is on the line of whatever comes first: a step, or for a lone operand the answer.
fn take_off_prompt(wording: &Wording, runs: &[Printed<'_>], entries: &mut [Vec<Entry<'_>>]) {
    let firsts: Vec<&Entry<'_>> = entries.iter().filter_map(|run| run.first()).collect();
    let Some(first) = firsts.first() else { return };
    let text = first.line.text;
    let ends = text.match_indices(PROMPT_MARKS).map(|(at, mark)| at + mark.len());
    let mut ends = ends.filter(|&end| firsts.iter().all(|other| other.line.text.starts_with(&text[..end])));
    let comes_later = |&end: &usize| {
        let rest = Entry::new(wording, runs[0].0, 0, first.line, end).sort;
        !rest.stems.is_empty() && entries.iter().flat_map(|run| run.iter().skip(1)).any(|later| later.sort == rest)
    };
    let differ = firsts.iter().any(|other| other.sort != first.sort);
    let Some(end) = ends.clone().find(comes_later).or(ends.next_back().filter(|_| differ)) else { return };
    for (first, (probe, _)) in entries.iter_mut().zip(runs).filter_map(|(run, at)| Some((run.first_mut()?, at))) {
        *first = Entry::new(wording, probe, first.index, first.line, end);
    }
}

/// What is above the unbroken series of like lines that the one `at` is in.
fn heading(run: &[Entry<'_>], at: usize) -> String {
    let continues =
        |at: usize| at > 0 && run[at - 1].sort == run[at].sort && run[at - 1].line.text == run[at].line.above;
    let first = (0..=at).rfind(|&at| !continues(at)).unwrap_or(0);
    run[first].line.above.split(|c: char| !c.is_alphabetic()).filter(|word| word.len() > 1).map(stem).collect()
}

/// For each key, the entries of each probe that have it.
fn groups<'e, 'o, K: Ord>(
    entries: &'e [Vec<Entry<'o>>],
    key: impl Fn(&[Entry<'o>], usize) -> K,
) -> Vec<Vec<Vec<&'e Entry<'o>>>> {
    let mut groups = BTreeMap::new();
    for (run, own) in entries.iter().enumerate() {
        for (at, entry) in own.iter().enumerate() {
            groups.entry(key(own, at)).or_insert_with(|| vec![Vec::new(); entries.len()])[run].push(entry);
        }
    }
    groups.into_values().collect()
}

/// `None` for steps: the same words several times, or bare lines whose number varies.
fn statements_in<'o>(group: &[Vec<&Entry<'o>>], must_have: &[bool]) -> Option<Vec<Statement<'o>>> {
    let most = group.iter().map(Vec::len).max()?;
    let counts = || group.iter().zip(must_have).filter(|&(_, &must)| must).map(|(own, _)| own.len());
    let having = counts().filter(|&count| count == most).count();
    let is_usual = 4 * having > 3 * counts().count() && 3 * having > group.len();
    let is_bare = group.iter().flatten().all(|entry| entry.words.is_empty());
    (most == 1 || (is_bare && is_usual && counts().all(|count| count == 0 || count == most))).then_some(())?;
    let statement = |nth: usize| group.iter().map(|own| (own.len() == most).then(|| own[nth].clone())).collect();
    Some((0..most).filter(|_| is_usual).map(statement).collect())
}
