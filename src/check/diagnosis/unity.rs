//! One feature in place of several that each took a part of the same failures.
//!
//! Each was chosen for one failure, among runs made to be like it. What failures that were shrunk apart still have in
//! common is better evidence.

use super::evidence::Evidence;
use super::feature::{Family, Feature};
use super::hypothesis::{Claim, Hypothesis};
use super::likeness::Tally;
use super::summary::Found;
use super::trial::Trial;
use super::variants::size;
use crate::check::run::asker::Abort;

/// How much smaller the share of failures may be for the one than for the weakest of the several.
const LEEWAY: f64 = 0.15;
const LEAST_SHARE: f64 = 0.6;
const MOST_TRIED: usize = 3;

pub fn unify(trial: &mut Trial<'_, '_>) -> Result<(), Abort> {
    let mut tried: Vec<String> = Vec::new();
    while let Some(feature) = widest(trial) {
        if tried.contains(&feature.phrase) {
            replace_parts(trial, feature);
        } else if tried.len() < MOST_TRIED {
            trial.put_to_the_test(&Claim::FailsOn(feature.clone()), &[])?;
            tried.push(feature.phrase);
        } else {
            break;
        }
    }
    Ok(())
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

fn replace_parts(Trial { evidence, found, .. }: &mut Trial<'_, '_>, feature: Feature) {
    let Some(place) = found.iter().position(|found| is_part(evidence, found, &feature)) else { return };
    let parts: Vec<Found> = found.extract_if(.., |found| is_part(evidence, found, &feature)).collect();
    let is_taken = |input: &&String| evidence.fails(input) && parts.iter().any(|part| part.takes(evidence, input));
    let smallest = parts.iter().map(|part| &part.input).min_by_key(|input| size(evidence.task(), input));
    let whole = Found {
        hypothesis: Hypothesis::failing_on(feature),
        input: smallest.cloned().unwrap_or_default(),
        also: evidence.inputs().filter(is_taken).cloned().collect(),
        touched: Vec::new(),
        exception: None,
    };
    found.insert(place, whole);
}
