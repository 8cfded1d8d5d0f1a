//! One feature in place of several that each took a part of the same failures.
//!
//! Each was chosen for one failure, among runs made to be like it. What failures that were shrunk apart still have in
//! common is better evidence.

use super::evidence::Evidence;
use super::feature::{Family, Feature};
use super::hypothesis::{Claim, Hypothesis};
use super::likeness::Tally;
use super::summary::Found;
use super::trial::{MAX_PLAIN_BYTES, Trial};
use super::variants::size;
use crate::check::run::asker::Abort;

/// How much smaller the share of failures may be for the one than for the weakest of the several.
const LEEWAY: f64 = 0.15;
const LEAST_SHARE: f64 = 0.6;
/// A value may be right by luck now and then, whatever the mistake.
const SURE_SHARE: f64 = 0.93;
const LEAST_COMMON_SHARE: f64 = 0.35;
const MOST_TRIED: usize = 3;

pub fn unify(trial: &mut Trial<'_, '_>) -> Result<(), Abort> {
    let mut tried: Vec<String> = Vec::new();
    while let Some(feature) = widest(trial) {
        if tried.contains(&feature.phrase) {
            replace_parts(trial, feature.clone(), &|evidence, found| is_part(evidence, found, &feature));
        } else if tried.len() < MOST_TRIED {
            trial.put_to_the_test(&Claim::FailsOn(feature.clone()), &[])?;
            tried.push(feature.phrase);
        } else {
            break;
        }
    }
    replace_chance_features(trial)
}

/// A feature that some right answers have, and some failures lack, may be mere chance. One that all failures have is not.
fn replace_chance_features(trial: &mut Trial<'_, '_>) -> Result<(), Abort> {
    let Some(common) = common_feature(trial, &|_| true) else { return Ok(()) };
    // Failures with little in common are of several mistakes, and a feature that is sure keeps its own.
    let takes_all = Tally::new(&trial.evidence, &common, &String::new()).share() >= LEAST_COMMON_SHARE;
    let is_part = |evidence: &Evidence<'_, '_>, found: &Found| {
        found.tally(evidence).is_some_and(|tally| takes_all || tally.share() < SURE_SHARE)
    };
    if let Some(feature) = common_feature(trial, &|found| is_part(&trial.evidence, found)) {
        trial.put_to_the_test(&Claim::FailsOn(feature.clone()), &[])?;
        replace_parts(trial, feature, &is_part);
    }
    Ok(())
}

/// Of the features that all the failures of some likenesses have, the one that most surely fails. `None` if those
/// likenesses are sure, or if there is just one, and nearly all its failures have its feature.
fn common_feature(Trial { evidence, found, .. }: &Trial<'_, '_>, is_meant: &dyn Fn(&Found) -> bool) -> Option<Feature> {
    let parts: Vec<&Found> =
        found.iter().filter(|found| found.hypothesis.feature().is_some() && is_meant(found)).collect();
    parts.iter().filter_map(|part| part.tally(evidence)).find(|tally| tally.share() < SURE_SHARE)?;
    let is_theirs = |input: &&String| {
        input.len() <= MAX_PLAIN_BYTES
            && evidence.fails(input)
            && evidence.features(input).is_well_formed
            && parts.iter().any(|part| part.takes(evidence, input))
    };
    let failures: Vec<&String> = evidence.inputs().filter(is_theirs).collect();
    let lacking =
        |feature: &Feature| failures.iter().filter(|input| !evidence.features(input).contains(feature)).count();
    let is_common = |feature: &Feature| lacking(feature) == 0;
    if matches!(parts[..], [only] if only.hypothesis.feature().is_some_and(|own| 50 * lacking(own) <= failures.len())) {
        return None;
    }
    let merit = |feature: &Feature| Tally::new(evidence, feature, &parts[0].input).share() * feature.plainness();
    let rated = evidence.suspects(&parts[0].input).into_iter().rev().filter(is_common).map(|one| (merit(&one), one));
    rated.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, feature)| feature)
}

/// The feature that stands for most others, and of those the one that most surely fails.
fn widest(Trial { evidence, found, .. }: &Trial<'_, '_>) -> Option<Feature> {
    let likenesses: Vec<&Found> = found.iter().filter(|found| found.hypothesis.feature().is_some()).collect();
    let mut candidates: Vec<Feature> = likenesses.iter().flat_map(|found| evidence.suspects(&found.input)).collect();
    candidates.sort_by_cached_key(Feature::rank);
    candidates.dedup_by(|a, b| a.phrase == b.phrase);
    let merit = |feature: &Feature| {
        let parts: Vec<&&Found> = likenesses.iter().filter(|found| is_part(evidence, found, feature)).collect();
        (parts.len() > 1 && feature.family != Family::Any).then_some(())?;
        let shares = parts.iter().filter_map(|part| part.tally(evidence)).map(|tally| tally.share());
        let (weakest, ours) = (shares.fold(1.0, f64::min), Tally::new(evidence, feature, &parts[0].input).share());
        // Features that always fail are not given up for one that does not.
        let least = if weakest < 1.0 { LEAST_SHARE.max(weakest - LEEWAY) } else { 1.0 };
        (ours >= least).then(|| parts.len() as f64 + ours * feature.plainness())
    };
    let rated = candidates.into_iter().rev().filter_map(|feature| Some((merit(&feature)?, feature)));
    rated.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, feature)| feature)
}

/// Whether `found` is a likeness whose smallest input has `feature`, as nine in ten of its failures do.
fn is_part(evidence: &Evidence<'_, '_>, found: &Found, feature: &Feature) -> bool {
    let has = |input: &str| evidence.features(input).contains(feature);
    has(&found.input)
        && found
            .tally(evidence)
            .is_some_and(|tally| 10 * tally.failed.iter().filter(|input| has(input)).count() >= 9 * tally.failed.len())
}

fn replace_parts(
    Trial { evidence, found, .. }: &mut Trial<'_, '_>,
    feature: Feature,
    is_part: &dyn Fn(&Evidence<'_, '_>, &Found) -> bool,
) {
    let Some(place) = found.iter().position(|found| is_part(evidence, found)) else { return };
    let parts: Vec<Found> = found.extract_if(.., |found| is_part(evidence, found)).collect();
    let is_taken = |input: &&String| evidence.fails(input) && parts.iter().any(|part| part.takes(evidence, input));
    let smallest = parts.iter().map(|part| &part.input).min_by_key(|input| size(evidence.task(), input));
    let whole = Found {
        hypothesis: Hypothesis::failing_on(feature),
        input: smallest.cloned().unwrap_or_default(),
        also: evidence.inputs().filter(is_taken).cloned().collect(),
        touched: Vec::new(),
        exceptions: Vec::new(),
        narrowed: None,
    };
    found.insert(place, whole);
}
