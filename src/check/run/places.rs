//! Where the probes have their answers in one form: where these are right, or else where the program says that they are.

use std::collections::BTreeMap;

use super::labels::{self, Place, Printed};
use super::margin::{ECHO, NUMBER, after_template, template};
use super::sample::{Sample, last_resort, sample, samples};
use super::words::names_form;
use crate::assignment::testing::Form;
use crate::check::answer::{has_digit, squeezed};
use crate::check::grading::Standard;

pub struct Places {
    /// For each probe.
    pub samples: Vec<Option<Sample>>,
    /// Whether the right answers were seen elsewhere, and passed over.
    pub is_overruled: bool,
}

/// What the whole of a program's output for the probes is like.
#[derive(Clone, Copy)]
pub struct Style {
    /// No probe drew a crash or an error status.
    pub ends_well: bool,
    /// It has no more lines with numbers than there are answers.
    pub is_plain: bool,
}

pub fn find(standard: &Standard<'_>, form: Form, runs: &[Printed<'_>], style: Style) -> Places {
    let found = recognised(standard, form, runs);
    let is_luck = is_luck(standard, runs, &found);
    if let Some(place) = conclusion(standard, form, runs, &found) {
        return Places { samples: place.samples, is_overruled: !is_luck };
    } else if let Some(place) = by_label(standard, form, runs, &found) {
        return Places { samples: place.samples, is_overruled: false };
    }
    let is_lost = found.iter().all(Option::is_none) && style.ends_well;
    let mut samples = if is_lost { unrecognised(runs, form, standard.task.forms().len() == 1) } else { found };
    if form == Form::Value && is_luck && !style.is_plain && may_be_a_count(runs, &samples) {
        samples.fill(None);
    }
    Places { samples, is_overruled: false }
}

/// Whether so few answers were `found` that they may be steps or counts.
fn is_luck(standard: &Standard<'_>, runs: &[Printed<'_>], found: &[Option<Sample>]) -> bool {
    let with_operator = runs.iter().zip(found).filter(|((probe, _), at)| at.is_some() && !standard.task.is_lone(probe));
    3 * with_operator.count() <= runs.len()
}

/// The place that the program labels, if that is better than where answers were `found`.
fn by_label(standard: &Standard<'_>, form: Form, runs: &[Printed<'_>], found: &[Option<Sample>]) -> Option<Place> {
    let labelled = labels::place(standard, form, runs)?;
    let right = |samples: &[Option<Sample>]| samples.iter().flatten().filter(|sample| sample.is_right).count();
    let is_elsewhere = both(found, &labelled).any(|(ours, theirs)| ours.line != theirs.line);
    let is_better = match is_luck(standard, runs, found) {
        true => is_elsewhere || right(found) <= right(&labelled.samples),
        false => labelled.is_named() && right(found) == 0,
    };
    is_better.then_some(labelled)
}

fn both<'a>(found: &'a [Option<Sample>], place: &'a Place) -> impl Iterator<Item = (&'a Sample, &'a Sample)> {
    found.iter().zip(&place.samples).filter_map(|(ours, theirs)| ours.as_ref().zip(theirs.as_ref()))
}

/// The last step is right, whatever is then printed as the result. If steps were `found`, the place of that result.
fn conclusion(standard: &Standard<'_>, form: Form, runs: &[Printed<'_>], found: &[Option<Sample>]) -> Option<Place> {
    let first = found.iter().flatten().next()?;
    let lone_lacks = lone_lacks(standard, form, runs, first);
    let is_conclusion = |place: &Place| {
        // Steps on standard error come before what is on standard output.
        let is_later = both(found, place).all(|(ours, theirs)| match (ours.stream, theirs.stream) {
            (1, 0) => true,
            (a, b) => a == b && ours.line < theirs.line,
        });
        let is_step = first.recurs || lone_lacks || (first.is_in_table && (place.is_named() || place.is_bare));
        let ends_steps = is_later && (first.recurs || first.is_in_table);
        let is_better_named = place.is_named() && (ends_steps || !first.is_named(standard, form));
        let is_like_an_answer = match is_later {
            true => place.is_named() || place.is_bare || !place.is_echo,
            false => is_better_named && lone_lacks && place.has_lone,
        };
        both(found, place).any(|(ours, theirs)| ours.line != theirs.line)
            && is_step
            && ((place.is_made_of_input && is_like_an_answer) || (is_better_named && form == Form::Value))
    };
    labels::places(standard, form, runs).into_iter().filter(is_conclusion).max_by_key(Place::merit)
}

/// A lone operand needs no step.
fn lone_lacks(standard: &Standard<'_>, form: Form, runs: &[Printed<'_>], place: &Sample) -> bool {
    let lone = runs.iter().filter(|(probe, _)| standard.task.is_lone(probe));
    lone.flat_map(|(probe, lines)| samples(standard, form, probe, lines)).all(|lone| lone.key() != place.key())
}

/// Whether most probes have a number in this place, among words that are no prompt. Better no answer than a count.
fn may_be_a_count(runs: &[Printed<'_>], samples: &[Option<Sample>]) -> bool {
    let Some(Sample { before, after, .. }) = samples.iter().flatten().next() else { return false };
    let has_place = |(probe, lines): &&Printed<'_>| {
        let mut rests = lines.iter().filter_map(|line| after_template(line.text, before, &squeezed(probe)));
        rests.any(has_digit)
    };
    [before, after].iter().any(|margin| margin.contains(char::is_alphabetic))
        && !before.ends_with(['>', '?'])
        && !names_form(Form::Value, before)
        && 2 * runs.iter().filter(has_place).count() > runs.len()
}

/// The answers that can be told by what they hold. Only those in the commonest place are kept.
fn recognised(standard: &Standard<'_>, form: Form, runs: &[Printed<'_>]) -> Vec<Option<Sample>> {
    let find = |wanted: fn(usize) -> bool| -> Vec<Option<Sample>> {
        runs.iter()
            .map(|(probe, lines)| {
                wanted(standard.task.split(probe).len()).then(|| sample(standard, form, probe, lines))?
            })
            .collect()
    };
    let are_few = |samples: &[Option<Sample>]| samples.iter().flatten().count() < 2;
    let (mut samples, is_alone) = (find(|tokens| tokens > 3), standard.task.forms().len() == 1);
    // A program that only repeats its input has the right answer to the shortest probes.
    let only_echoes =
        runs.iter().all(|(probe, lines)| lines.iter().any(|line| line.squeezed.contains(&squeezed(probe))));
    if are_few(&samples) && !(only_echoes && runs.iter().any(|(probe, _)| standard.task.split(probe).len() > 3)) {
        // A lone operand is its own answer in every form, and so cannot tell their places apart.
        let short = if is_alone { find(|_| true) } else { find(|tokens| tokens > 1) };
        samples = Some(short).filter(|samples| samples.iter().any(Option::is_some)).unwrap_or(samples);
    }
    let mut votes: BTreeMap<_, usize> = BTreeMap::new();
    samples.iter().flatten().for_each(|sample| *votes.entry(sample.key()).or_default() += 1);
    let winner = votes.into_iter().rev().max_by_key(|&(_, count)| count).map(|(key, _)| key);
    samples.into_iter().map(|sample| sample.filter(|sample| Some(sample.key()) == winner)).collect()
}

/// For a program whose every answer is garbled: its last line, if that is no sentence and depends on the input. Among
/// several forms the line must be labelled as this one, and then even an echo is meant as the answer.
fn unrecognised(runs: &[Printed<'_>], form: Form, is_alone: bool) -> Vec<Option<Sample>> {
    let could_be = |line: &str| is_alone || names_form(form, line);
    let last = |(probe, lines): &Printed<'_>| {
        let line = lines.iter().rfind(|line| line.stream != 1 && could_be(&line.squeezed))?;
        Some(template(line.text, &squeezed(probe)))
    };
    let lasts: Vec<String> = runs.iter().filter_map(last).collect();
    let first = lasts.first().map_or("", String::as_str);
    let ends = first.match_indices([':', '：', '=', '>', '?']).map(|(at, mark)| at + mark.len());
    let label = ends
        .map(|end| &first[..end])
        .rfind(|label| lasts.iter().all(|line| line.starts_with(label)))
        .unwrap_or_default();
    let has_words = |line: &String| labels::has_words(&line[label.len()..], "");
    let is_count = label.contains(char::is_alphabetic)
        && form != Form::Value
        && lasts.iter().all(|line| line[label.len()..].chars().eq([NUMBER]));
    // Beside an echo, it is not known which part is the answer.
    let has_echo = is_alone && lasts.iter().all(|line| line[label.len()..].contains(ECHO));
    let is_garbled = lasts.len() == runs.len() && !lasts.iter().any(has_words) && !is_count && !has_echo;
    runs.iter().map(|(probe, lines)| last_resort(probe, lines, label, !is_alone).filter(|_| is_garbled)).collect()
}
