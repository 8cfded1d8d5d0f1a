//! Where the probes have their answers in one form: where these are right, unless that is a step or luck, and the
//! program gives something else as its answer.

use std::collections::BTreeMap;

use super::alignment::Alignment;
use super::candidates::{Candidate, candidates};
use super::content::Content;
use super::lines::Printed;
use super::sample::{Sample, count_right, sample, samples};
use super::strays::is_cut;
use super::words::{Naming, names_form};
use crate::assignment::testing::Form;
use crate::check::answer::squeezed;
use crate::check::grading::Standard;

#[derive(Default)]
pub struct Places {
    /// For each probe.
    pub samples: Vec<Option<Sample>>,
    /// Whether the right answers were seen elsewhere, and passed over.
    pub is_overruled: bool,
    /// Whether they were found by the program's layout, and not by what they hold.
    pub is_inferred: bool,
    /// Whether neither a label nor right answers bear that out, and something else could be meant.
    pub is_guess: bool,
}

pub fn find(standard: &Standard<'_>, form: Form, runs: &[Printed<'_>], alignment: &Alignment<'_>) -> Places {
    let found = Found { standard, form, runs, alignment, samples: recognised(standard, form, runs) };
    let all = candidates(standard, form, runs, alignment);
    let has_rivals = all.len() > 1 || runs.iter().any(|(_, lines)| lines.len() > 1);
    let own = all.iter().find(|candidate| found.is_at(candidate));
    let chosen = all.iter().max_by_key(|candidate| candidate.merit()).filter(|best| found.gives_way_to(best, own));
    match chosen.or(own.filter(|own| found.is_cut_from(own))) {
        Some(best) => Places {
            is_overruled: !found.is_luck() && count_right(&found.samples) > 0 && best.content != Content::Right,
            is_inferred: true,
            is_guess: has_rivals && !best.is_named() && best.content != Content::Right,
            samples: with_operator(standard, runs, &best.samples),
        },
        // Better no answer than a count, an echo or a step.
        None if found.is_luck() && (found.is_step() || found.is_stated()) && own.is_none_or(Candidate::is_weak) => {
            Places { samples: vec![None; runs.len()], ..Places::default() }
        }
        None => {
            let is_guess =
                found.is_step() && (found.leaves_lone_unanswered() || all.iter().any(|at| found.is_before(at)));
            Places { samples: found.samples, is_guess, ..Places::default() }
        }
    }
}

/// A lone operand is its own echo, and so would spoil the margins.
fn with_operator(standard: &Standard<'_>, runs: &[Printed<'_>], all: &[Option<Sample>]) -> Vec<Option<Sample>> {
    all.iter().cloned().zip(runs).map(|(sample, (probe, _))| sample.filter(|_| !standard.task.is_lone(probe))).collect()
}

/// The answers that were recognised by what they hold.
struct Found<'a> {
    standard: &'a Standard<'a>,
    form: Form,
    runs: &'a [Printed<'a>],
    alignment: &'a Alignment<'a>,
    /// For each probe.
    samples: Vec<Option<Sample>>,
}

impl Found<'_> {
    /// `own` is the field that they are in.
    fn gives_way_to(&self, best: &Candidate, own: Option<&Candidate>) -> bool {
        if self.is_luck() {
            let is_as_right = count_right(&best.samples) >= count_right(&self.samples);
            return !best.is_weak() && (is_as_right || !self.is_at(best));
        } else if self.is_at(best) {
            return false;
        } else if self.is_step() {
            return self.is_concluded_by(best);
        }
        let names_other = |&other: &Form| other != self.form && own.is_some_and(|own| names_form(other, &own.label));
        let is_aside = own.is_some_and(|own| own.naming == Naming::SomethingElse)
            || self.are_mostly(best, |ours, its| ours.stream == 1 && its.stream != 1);
        (best.content == Content::OtherForm && self.standard.task.forms().iter().any(names_other))
            || (best.is_named() && (count_right(&self.samples) == 0 || (is_aside && best.content > Content::Echo)))
    }

    /// The last step is right, whatever is then printed as the result. Some programs print no result besides.
    fn is_concluded_by(&self, best: &Candidate) -> bool {
        match best.content {
            Content::Right => true,
            // As in `Lines evaluated: 1`.
            Content::Count if best.label.contains("evaluated") && !self.leaves_lone_unanswered() => false,
            _ if best.is_named() || (best.is_bare && self.is_before(best)) => true,
            Content::OfInput if best.naming == Naming::Nothing => true,
            Content::Unknown | Content::OfInput if self.is_before(best) || best.is_bare => true,
            _ => self.is_before(best) && self.leaves_lone_unanswered(),
        }
    }

    /// Whether they are not quite `field`, which is what the program printed as its answer.
    fn is_cut_from(&self, field: &Candidate) -> bool {
        let mut cuts = Vec::new();
        for ((&(probe, lines), ours), its) in self.runs.iter().zip(&self.samples).zip(&field.samples) {
            let pair = ours.as_ref().zip(its.as_ref()).filter(|(ours, its)| ours.overlaps(its));
            cuts.extend(pair.map(|(ours, its)| is_cut(self.standard, probe, lines[ours.line].text, ours, its)));
        }
        let is_usual = 3 * cuts.iter().filter(|&&is_cut| is_cut).count() > 2 * cuts.len();
        is_usual && self.form != Form::Value && field.content != Content::Right
    }

    /// Steps on standard error come before what is on standard output.
    fn is_before(&self, other: &Candidate) -> bool {
        self.are_mostly(other, |ours, its| match (ours.stream, its.stream) {
            (1, 0) => true,
            (a, b) => a == b && ours.line < its.line,
        })
    }

    /// Whether they are so few that they may be steps or counts.
    fn is_luck(&self) -> bool {
        let is_telling =
            |((probe, _), at): &(&Printed<'_>, &Option<_>)| at.is_some() && !self.standard.task.is_lone(probe);
        3 * self.runs.iter().zip(&self.samples).filter(is_telling).count() <= self.runs.len()
    }

    /// Whether most of their lines are steps.
    fn is_step(&self) -> bool {
        let found =
            || self.samples.iter().zip(&self.alignment.steps).filter_map(|(at, steps)| Some((at.as_ref()?, steps)));
        2 * found().filter(|(at, steps)| steps.contains(&at.line)).count() > found().count()
    }

    /// Whether one is in a line that most probes have.
    fn is_stated(&self) -> bool {
        let mut places = self.alignment.statements.iter().flat_map(|statement| statement.iter().zip(&self.samples));
        places.any(|(entry, at)| entry.as_ref().zip(at.as_ref()).is_some_and(|(entry, at)| entry.index == at.line))
    }

    /// A lone operand needs no step, and may be printed by itself.
    fn leaves_lone_unanswered(&self) -> bool {
        let key = self.samples.iter().flatten().next().map(Sample::key);
        let has_answer = |(probe, lines): &Printed<'_>| {
            let is_alone = |at: &Sample| lines.len() == 1 && at.before.is_empty();
            samples(self.standard, self.form, probe, lines).iter().any(|at| is_alone(at) || Some(at.key()) == key)
        };
        !self.runs.iter().filter(|(probe, _)| self.standard.task.is_lone(probe)).any(has_answer)
    }

    fn is_at(&self, other: &Candidate) -> bool {
        self.are_mostly(other, Sample::overlaps)
    }

    /// Whether most are in `relation` to `other`. One that is right by luck may be anywhere.
    fn are_mostly(&self, other: &Candidate, relation: fn(&Sample, &Sample) -> bool) -> bool {
        let pairs =
            || self.samples.iter().zip(&other.samples).filter_map(|(ours, its)| ours.as_ref().zip(its.as_ref()));
        2 * pairs().filter(|(ours, its)| relation(ours, its)).count() > pairs().count()
    }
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
