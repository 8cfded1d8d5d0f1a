//! From what the inquiry found to what is said.

use std::cmp::Reverse;
use std::mem::discriminant;
use std::ptr;

use super::evidence::Evidence;
use super::feature::phrases;
use super::hypothesis::{Claim, Grounds, Hypothesis};
use super::likeness::{self, Tally};
use crate::assignment::testing::Form;
use crate::check::imitation::imitate;

const LEAST_SHARE_OF_ITS_OWN: f64 = 0.8;

/// A mistake, and the failures that are put down to it.
pub struct Cause {
    pub kind: &'static str,
    pub sentence: String,
    /// The smallest input that shows it.
    pub input: String,
    /// The tree that the program made of it, where that is known.
    pub read_as: Option<String>,
    pub failures: Vec<String>,
}

/// A cause that may yet be joined with others.
pub struct Draft {
    pub cause: Cause,
    pub grounds: Grounds,
    /// A sentence that names the form in which it shows, where the others are right.
    pub placing: Option<String>,
    /// Where to look, if this turns out to be the whole story.
    pub hint: &'static str,
    /// How many features it took to cover its failures.
    pub features: usize,
    pub fit: Fit,
    /// What can be said in its place if that fit is not good enough.
    pub narrowed: Option<String>,
}

/// How the failures that a cause gets wrong are accounted for. The best comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// There are none, or what is surely another mistake has a part in each.
    Exact,
    /// For some there is only a count of runs.
    Propped,
    /// For some there is nothing.
    Contradicted,
}

/// A hypothesis that has survived.
pub struct Found {
    pub hypothesis: Hypothesis,
    pub input: String,
    /// Its failures besides those that its claim speaks of.
    pub also: Vec<String>,
    /// Failures that it has a part in, though perhaps not alone.
    pub touched: Vec<String>,
    /// The failures that it speaks of, and gets wrong.
    pub exceptions: Vec<String>,
    /// Its sentence with limits that leave the exceptions out.
    pub narrowed: Option<String>,
}

impl Found {
    /// Whether the failure of `input` is put down to this.
    pub fn takes(&self, evidence: &Evidence<'_, '_>, input: &str) -> bool {
        let is_spoken_of = match &self.hypothesis.claim {
            // A token that is misread, or a loop that does not end, spoils ill-formed input too.
            Claim::FailsOn(feature) if !evidence.features(input).is_well_formed => {
                let answer = evidence.asker.answer(input);
                let ends_alike = !answer.accepts() && answer.verdict == evidence.asker.answer(&self.input).verdict;
                ends_alike || evidence.features(input).contains(feature)
            }
            claim @ (Claim::Reads(_) | Claim::Computes(_)) => evidence.touches(claim, input),
            claim => evidence.speaks_of(claim, input),
        };
        is_spoken_of || self.also.iter().any(|other| other == input)
    }

    fn has_a_part_in(&self, evidence: &Evidence<'_, '_>, input: &String) -> bool {
        self.hypothesis.grounds != Grounds::Leniency && (self.touched.contains(input) || self.takes(evidence, input))
    }

    pub fn tally<'e>(&'e self, evidence: &'e Evidence<'_, '_>) -> Option<Tally<'e>> {
        self.hypothesis.feature().map(|feature| Tally::new(evidence, feature, &self.input))
    }
}

/// Features that always fail, and in the same way, are one cause.
pub fn drafts(evidence: &Evidence<'_, '_>, found: &[Found]) -> Vec<Draft> {
    let symptom = |found: &Found| {
        found
            .tally(evidence)
            .filter(Tally::is_unbroken)
            .map(|_| discriminant(&evidence.asker.answer(&found.input).verdict))
    };
    let are_alike = |a: &Found, b: &Found| match symptom(a) {
        Some(ours) => symptom(b) == Some(ours),
        None => a.hypothesis.sentence == b.hypothesis.sentence,
    };
    let mut groups: Vec<Vec<&Found>> = Vec::new();
    for one in found {
        match groups.iter_mut().find(|group| are_alike(group[0], one)) {
            Some(group) => group.push(one),
            None => groups.push(vec![one]),
        }
    }
    groups.iter().map(|group| draft(evidence, group, fit(evidence, group, found))).collect()
}

/// Another of `all` the mistakes may account for the exceptions to `group`.
fn fit(evidence: &Evidence<'_, '_>, group: &[&Found], all: &[Found]) -> Fit {
    let others = || all.iter().filter(|&other| !group.iter().any(|&own| ptr::eq(own, other)));
    // A feature is no mere leftover of an imitation if its own example is clear of it.
    let stands_alone = |other: &Found| {
        let is_clear =
            || !evidence.touches(&group[0].hypothesis.claim, &other.input) && !evidence.is_altered(&other.input);
        other.hypothesis.grounds == Grounds::Imitation
            || (other.tally(evidence).is_some_and(|tally| tally.share() >= LEAST_SHARE_OF_ITS_OWN) && is_clear())
    };
    let props: Vec<(&Found, Fit)> =
        others().map(|other| (other, if stands_alone(other) { Fit::Exact } else { Fit::Propped })).collect();
    let fit_at = |input: &String| {
        let fits = props.iter().filter(|(other, _)| other.has_a_part_in(evidence, input)).map(|&(_, fit)| fit);
        fits.min().unwrap_or(Fit::Contradicted)
    };
    group[0].exceptions.iter().map(fit_at).max().unwrap_or(Fit::Exact)
}

fn draft(evidence: &Evidence<'_, '_>, group: &[&Found], fit: Fit) -> Draft {
    let is_taken = |input: &&String| evidence.fails(input) && group.iter().any(|found| found.takes(evidence, input));
    let failures: Vec<String> = evidence.inputs().filter(is_taken).cloned().collect();
    let mut tallies: Vec<Tally<'_>> = group.iter().filter_map(|found| found.tally(evidence)).collect();
    tallies.sort_by_key(|tally| Reverse(tally.failures()));
    let Found { hypothesis, input, .. } = group[0];
    let ((kind, sentence, hint), input, grounds) = match tallies.first() {
        Some(widest) => (likeness::describe(evidence, &tallies), widest.input, widest.grounds()),
        None => ((hypothesis.kind, hypothesis.sentence.clone(), ""), input, hypothesis.grounds),
    };
    let placing = is_in_one_form(evidence, &failures).then(|| placing(evidence));
    let read_as = read_as(evidence, input).filter(|_| placing.is_none());
    Draft {
        cause: Cause { kind, sentence, input: input.clone(), read_as, failures },
        grounds,
        placing,
        hint,
        features: phrases(&tallies.iter().map(|tally| tally.feature).collect::<Vec<_>>()).len(),
        fit,
        narrowed: group[0].narrowed.clone(),
    }
}

fn placing(evidence: &Evidence<'_, '_>) -> String {
    let all: Vec<String> = evidence.inputs().filter(|input| evidence.asker.fails(input)).cloned().collect();
    match is_in_one_form(evidence, &all) {
        true => format!("Where it answers, it is wrong in its {} form only.", evidence.form().name()),
        false => format!("This shows in its {} form.", evidence.form().name()),
    }
}

fn is_in_one_form(evidence: &Evidence<'_, '_>, failures: &[String]) -> bool {
    let (standard, count) = (&evidence.asker.standard, evidence.task().forms().len());
    // A crash while it evaluates may take the other forms with it.
    let answered: Vec<&String> = failures.iter().filter(|input| evidence.asker.answer(input).accepts()).collect();
    let is_right_in = |form: usize| {
        answered.iter().all(|input| standard.gives(standard.tree(input).as_ref(), form, evidence.asker.answer(input)))
    };
    count > 1
        && 2 * answered.len() > failures.len()
        && (0..count).filter(|&form| form != evidence.index).all(is_right_in)
}

fn read_as(evidence: &Evidence<'_, '_>, input: &str) -> Option<String> {
    let language = evidence.task().language;
    let printed = evidence.asker.answer(input).text(evidence.index).filter(|_| evidence.form() == Form::Parenthesized);
    let imitated = || imitate(language, input, &evidence.changes).filter(|_| evidence.is_imitated(input));
    printed.and_then(|text| language.parse(text).ok()).or_else(imitated).map(|tree| tree.to_string())
}
