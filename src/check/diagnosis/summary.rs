//! From what the inquiry found to what is said.

use std::cmp::Reverse;
use std::mem::discriminant;

use super::evidence::Evidence;
use super::feature::{Family, Feature};
use super::hypothesis::{Bearing, Claim, Hypothesis};
use super::wording;
use crate::assignment::testing::Form;
use crate::check::answer::{Verdict, essence};
use crate::check::imitation::imitate;
use crate::render::escape::listed;

const UNEXPLAINED: &str = "unexplained";
const MOST_FEATURES_LISTED: usize = 4;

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

/// A hypothesis that has survived.
pub struct Found {
    pub hypothesis: Hypothesis,
    pub input: String,
    /// Its failures besides those that its claim speaks of.
    pub also: Vec<String>,
    /// Failures that it has a part in, though perhaps not alone.
    pub touched: Vec<String>,
}

impl Found {
    /// Whether the failure of `input` is put down to this.
    pub fn takes(&self, evidence: &Evidence<'_, '_>, input: &str) -> bool {
        let is_spoken_of = match &self.hypothesis.claim {
            // A token that is misread, or a loop that does not end, spoils ill-formed input too.
            Claim::FailsOn(feature) if !evidence.task().is_well_formed(input) => {
                let answer = evidence.asker.answer(input);
                let ends_alike = !answer.accepts() && answer.verdict == evidence.asker.answer(&self.input).verdict;
                ends_alike || evidence.features(input).contains(feature)
            }
            claim => evidence.speaks_of(claim, input),
        };
        is_spoken_of || self.also.iter().any(|other| other == input)
    }

    fn runs<'e>(&self, evidence: &'e Evidence<'_, '_>) -> Vec<&'e String> {
        evidence.inputs().filter(|input| evidence.speaks_of(&self.hypothesis.claim, input)).collect()
    }

    /// A later run may have refuted its claim.
    fn stands(&self, evidence: &Evidence<'_, '_>) -> bool {
        self.runs(evidence).iter().all(|input| evidence.bearing(&self.hypothesis.claim, input) != Bearing::Refutes)
    }

    fn feature(&self) -> Option<&Feature> {
        if let Claim::FailsOn(feature) = &self.hypothesis.claim { Some(feature) } else { None }
    }
}

/// Features that fail alike are one cause, and so are sizes, and all that is unexplained.
pub fn causes(evidence: &Evidence<'_, '_>, found: &[Found]) -> Vec<Cause> {
    let symptom = |found: &Found| {
        found.feature().map(|_| (discriminant(&evidence.asker.answer(&found.input).verdict), found.stands(evidence)))
    };
    let are_alike = |a: &Found, b: &Found| match (symptom(a), a.hypothesis.kind) {
        (Some(ours), _) => symptom(b) == Some(ours),
        (None, kind) => {
            kind == b.hypothesis.kind
                && (matches!(kind, UNEXPLAINED | "fixed-size") || a.hypothesis.sentence == b.hypothesis.sentence)
        }
    };
    let mut groups: Vec<Vec<&Found>> = Vec::new();
    for one in found {
        match groups.iter_mut().find(|group| are_alike(group[0], one)) {
            Some(group) => group.push(one),
            None => groups.push(vec![one]),
        }
    }
    groups.iter().map(|group| cause(evidence, group)).collect()
}

fn cause(evidence: &Evidence<'_, '_>, group: &[&Found]) -> Cause {
    let is_taken = |input: &&String| evidence.fails(input) && group.iter().any(|found| found.takes(evidence, input));
    let (failures, Found { hypothesis, input, .. }): (Vec<String>, _) =
        (evidence.inputs().filter(is_taken).cloned().collect(), group[0]);
    let (kind, mut sentence, input) = match group[0].feature() {
        Some(_) => of_features(evidence, group),
        None => (hypothesis.kind, hypothesis.sentence.clone(), input),
    };
    let (standard, forms) = (&evidence.asker.standard, evidence.task().forms());
    let is_right_in = |form: usize| {
        // A crash while it evaluates may take the other forms with it.
        let answered: Vec<&String> = failures.iter().filter(|input| evidence.asker.answer(input).accepts()).collect();
        2 * answered.len() > failures.len()
            && answered
                .iter()
                .all(|input| standard.gives(standard.tree(input).as_ref(), form, evidence.asker.answer(input)))
    };
    let is_one_form = (0..forms.len()).any(is_right_in);
    if is_one_form {
        sentence = format!("This is in its {} form only. {sentence}", evidence.form().name());
    }
    let printed = evidence.asker.answer(input).text(evidence.index).filter(|_| evidence.form() == Form::Parenthesized);
    let imitated =
        || imitate(evidence.task().language, input, &evidence.changes).filter(|_| evidence.is_imitated(input));
    let read_as = printed
        .and_then(|text| evidence.task().language.parse(text).ok())
        .or_else(imitated)
        .map(|tree| tree.to_string())
        .filter(|_| !is_one_form);
    Cause { kind, sentence, input: input.clone(), read_as, failures }
}

/// The kind, the sentence, and an input that has the first feature that it names.
fn of_features<'f>(evidence: &Evidence<'_, '_>, group: &[&'f Found]) -> (&'static str, String, &'f String) {
    let standing = group.iter().filter(|found| found.stands(evidence));
    let mut members: Vec<(&Feature, Vec<&String>, &String)> =
        standing.filter_map(|found| Some((found.feature()?, found.runs(evidence), &found.input))).collect();
    members.sort_by_key(|(_, runs, _)| Reverse(runs.len()));
    let (mut runs, mut phrases, input) =
        (Vec::new(), Vec::new(), members.first().map_or(&group[0].input, |member| member.2));
    for (feature, own, _) in &members {
        let new: Vec<&String> =
            own.iter().copied().filter(|input| !runs.contains(input) && evidence.fails(input)).collect();
        if !new.is_empty() && phrases.len() < MOST_FEATURES_LISTED {
            runs.extend(new);
            phrases.push(format!("has {}", feature.phrase));
        }
    }
    let Some(family) = members.first().map(|(feature, ..)| feature.family) else {
        let failures: Vec<&String> =
            evidence.inputs().filter(|other| evidence.fails(other) && group[0].takes(evidence, other)).collect();
        let (common, _) = in_common(evidence, input, &failures, false);
        return (common.kind, common.sentence, input);
    };
    let verb = wording::verb(runs.iter().map(|input| evidence.asker.answer(input)), evidence.form(), evidence.index);
    let having = if family == Family::Any { String::new() } else { format!(" that {}", listed(phrases, "or")) };
    let rejects_all = runs.iter().all(|input| evidence.asker.answer(input).verdict == Verdict::Rejected);
    let hint = wording::hint(family, evidence.asker.answer(input), rejects_all);
    let sentence = format!(
        "It {verb} every well-formed input tried{having} ({} in all).{} {hint}",
        runs.len(),
        detail(evidence, input)
    );
    (family.kind(), sentence.trim_end().into(), input)
}

/// The feature of `input` that best tells the `open` failures from the right answers, with its counts, and whether
/// it does so closely. With `are_all`, no failure has another cause.
pub fn in_common(evidence: &Evidence<'_, '_>, input: &str, open: &[&String], are_all: bool) -> (Hypothesis, bool) {
    let task = evidence.task();
    let failed: Vec<&String> = open.iter().copied().filter(|other| task.is_well_formed(other)).collect();
    let passed: Vec<&String> =
        evidence.inputs().filter(|other| !evidence.fails(other) && task.is_well_formed(other)).collect();
    let having = |runs: &[&String], feature: &Feature| -> Vec<String> {
        runs.iter().filter(|other| evidence.features(other).contains(feature)).map(|&other| other.clone()).collect()
    };
    let fit = |feature: &&Feature| {
        let (hits, misses) = (having(&failed, feature).len(), having(&passed, feature).len());
        (1000 * hits / (hits + misses + 2 * failed.len()).max(1), Reverse(feature.rank()))
    };
    let features = evidence.suspects(input);
    let Some(feature) = features.iter().max_by_key(fit).filter(|_| !failed.is_empty()) else {
        return (
            Hypothesis { kind: UNEXPLAINED, sentence: "No known mistake fits.".into(), claim: Claim::Only(Vec::new()) },
            false,
        );
    };
    let (hits, misses) = (having(&failed, feature), having(&passed, feature).len());
    let (is_close, is_sole) = (
        hits.len() >= 2 * misses && hits.len() > 5,
        are_all && hits.len() == failed.len() && feature.family != Family::Any,
    );
    let sentence = format!(
        "{}It {} {} of {} inputs tried{}{}.{}",
        if is_close { "" } else { "No known mistake fits. " },
        wording::verb(hits.iter().map(|other| evidence.asker.answer(other)), evidence.form(), evidence.index),
        hits.len(),
        hits.len() + misses,
        if feature.family == Family::Any { String::new() } else { format!(" that have {}", feature.phrase) },
        if is_sole { ", and was right on the other well-formed ones" } else { "" },
        detail(evidence, input)
    );
    (
        Hypothesis {
            kind: if is_close { feature.family.kind() } else { UNEXPLAINED },
            sentence,
            claim: Claim::Only(hits),
        },
        is_close,
    )
}

/// The right tree, with parentheses missing or to spare.
pub fn wrong_parentheses(evidence: &Evidence<'_, '_>, input: &str) -> Vec<Hypothesis> {
    let standard = &evidence.asker.standard;
    let has_right_tree = |input: &str| {
        let theirs = evidence.asker.answer(input).text(evidence.index).and_then(|text| standard.tree(text));
        evidence.fails(input)
            && theirs
                .is_some_and(|theirs| standard.tree(input).is_some_and(|ours| ours.to_string() == theirs.to_string()))
    };
    if evidence.form() != Form::Parenthesized || !has_right_tree(input) {
        return Vec::new();
    }
    let alike: Vec<String> = evidence.inputs().filter(|other| has_right_tree(other)).cloned().collect();
    // An input that is only repeated means the right tree too.
    if alike.iter().all(|other| {
        evidence.asker.answer(other).text(evidence.index).is_some_and(|text| essence(text) == essence(other))
    }) {
        return Vec::new();
    }
    let sentence = format!(
        "For {} inputs its answer means the right tree, but has not the right parentheses. Print exactly one pair for each \
         operator, and none for a leaf or for the input's own.",
        alike.len()
    );
    vec![Hypothesis { kind: "parentheses", sentence, claim: Claim::Only(alike) }]
}

fn detail(evidence: &Evidence<'_, '_>, input: &str) -> String {
    let text = evidence.asker.answer(input).text(evidence.index);
    let detail = text.and_then(|text| wording::detail(&evidence.asker.standard, evidence.form(), input, text));
    detail.map(|detail| format!(" {detail}")).unwrap_or_default()
}
