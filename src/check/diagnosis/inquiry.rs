//! The search for causes: shrink, guess, try to refute, and repeat.

use std::cmp::Reverse;

use super::evidence::Evidence;
use super::feature::Feature;
use super::hypothesis::{Bearing, Claim, Hypothesis};
use super::summary::{self, Cause, Found};
use super::variants::{self, size};
use super::{capacity, leniency, misreadings, rules};
use crate::assignment::testing::Form;
use crate::check::answer::Verdict;
use crate::check::cases::operands::Filler;
use crate::check::imitation::steps;
use crate::check::run::asker::{Abort, Asker};

const MAX_ROUNDS: usize = 24;
const MAX_RUNS_PER_SHRINK: usize = 48;
/// Runs meant to refute one hypothesis: of inputs like the failing one, and of random ones.
const TRIALS: usize = 10;
const MAX_HYPOTHESES_TRIED: usize = 8;
/// Longer inputs are there for their size.
const MAX_PLAIN_BYTES: usize = 70;

pub fn diagnose(asker: &mut Asker<'_>, progress: &mut dyn FnMut(usize, usize)) -> Result<Vec<Cause>, Abort> {
    let (task, mut causes) = (asker.standard.task, Vec::<Cause>::new());
    // A crash spoils every form, so it is best explained along with the form that has the most wrong answers.
    let mut order: Vec<usize> = (0..task.forms().len()).collect();
    order.sort_by_cached_key(|&index| {
        let evidence = Evidence::new(asker, index);
        let wrong = evidence.inputs().filter(|input| evidence.asker.answer(input).accepts() && evidence.fails(input));
        // A wrong tree spoils the value too, and shows more in another form.
        Reverse(wrong.count() * if evidence.form() == Form::Value { 1 } else { 2 })
    });
    for index in order {
        let taken = causes.iter().flat_map(|cause| cause.failures.clone()).collect();
        let (filler, evidence) = (Filler::new(task, 0, true), Evidence::new(asker, index));
        let mut inquiry = Inquiry { evidence, filler, pool: Vec::new(), found: Vec::new(), taken, has_measured: false };
        inquiry.run(progress)?;
        causes.extend(summary::causes(&inquiry.evidence, &inquiry.found));
    }
    Ok(causes)
}

struct Inquiry<'e, 'a> {
    evidence: Evidence<'e, 'a>,
    filler: Filler<'a>,
    pool: Vec<String>,
    found: Vec<Found>,
    /// The failures that another form's causes have taken.
    taken: Vec<String>,
    has_measured: bool,
}

impl Inquiry<'_, '_> {
    fn run(&mut self, progress: &mut dyn FnMut(usize, usize)) -> Result<(), Abort> {
        let task = self.evidence.task();
        // Only the failures of the cases need a cause. Further runs are only evidence.
        let mut open: Vec<String> = self.evidence.inputs().filter(|input| self.is_open(input)).cloned().collect();
        // An open point may be failed for any reading of it, and so says least.
        open.sort_by_cached_key(|input| {
            (
                input.len() > MAX_PLAIN_BYTES,
                task.conform(input).is_none(),
                !task.is_well_formed(input),
                size(task, input),
            )
        });
        for round in 0..MAX_ROUNDS {
            open.retain(|input| self.is_open(input));
            let Some(suspect) = open.first().filter(|_| !self.evidence.asker.is_out_of_time()).cloned() else { break };
            progress(round, MAX_ROUNDS);
            let (hypothesis, smallest) = self.explain(&suspect, &open)?;
            // A hypothesis that the deadline kept from being tested is no diagnosis.
            if !self.evidence.asker.is_out_of_time() {
                self.adopt(Found { hypothesis, input: smallest, also: vec![suspect], touched: Vec::new() });
            }
            // Until such a program reads ordinary input, what it does with the rest shows no second mistake.
            if round == 0 && self.first_cause_spoils_nearly_all() {
                self.found[0].also.append(&mut open);
            }
        }
        Ok(())
    }

    fn adopt(&mut self, mut found: Found) {
        let (evidence, claim) = (&self.evidence, &found.hypothesis.claim);
        let failures = || evidence.inputs().filter(|input| evidence.fails(input));
        if let Claim::Imitates(changes) = claim.clone() {
            // From here on, predictions include this mistake, so it keeps the failures that it speaks of now.
            found.touched = failures().filter(|input| evidence.touches(claim, input)).cloned().collect();
            found.hypothesis.claim = Claim::Only(
                found
                    .touched
                    .iter()
                    .filter(|input| evidence.bearing(claim, input) != Bearing::Unclear)
                    .cloned()
                    .collect(),
            );
            self.evidence.changes.extend(changes);
            // This mistake may have been taken for a reading of an open point.
            let is_its_doing =
                |input: &&String| self.is_open(input) && self.evidence.is_imitated_without_readings(input);
            found.also.extend(self.evidence.inputs().filter(is_its_doing).cloned());
            // A permitted reading is no mistake: it fails only because an earlier one hid it.
            let is_permitted = found.hypothesis.kind == "open-point" && !self.evidence.asker.standard.is_strict;
            if let Some(earlier) = self.found.first_mut().filter(|_| is_permitted) {
                return earlier.also.extend(found.also.into_iter().chain(found.touched));
            }
        } else if let Some(earlier) = self.found.iter_mut().find(|earlier| earlier.touched.contains(&found.also[0])) {
            // Where a known mistake has a part, only an exact imitation shows that there is a second one.
            return earlier.also.append(&mut earlier.touched);
        }
        self.found.push(found);
    }

    fn first_cause_spoils_nearly_all(&self) -> bool {
        let well_formed = || self.evidence.inputs().filter(|input| self.evidence.task().is_well_formed(input));
        let spoilt = well_formed().filter(|input| self.evidence.fails(input) && self.cause_of(input) == Some(0));
        10 * spoilt.count() > 9 * well_formed().count()
    }

    fn cause_of(&self, input: &str) -> Option<usize> {
        self.found.iter().position(|found| found.takes(&self.evidence, input))
    }

    fn is_open(&self, input: &str) -> bool {
        self.evidence.fails(input)
            && self.cause_of(input).is_none()
            && !self.taken.iter().any(|taken| taken == input)
            && !self.evidence.is_imitated(input)
    }

    /// The best that can be said of `suspect`, and the smallest input that shows it.
    fn explain(&mut self, suspect: &str, open: &[String]) -> Result<(Hypothesis, String), Abort> {
        let (task, is_large) = (self.evidence.task(), suspect.len() > MAX_PLAIN_BYTES);
        let smallest = if is_large { suspect.into() } else { self.shrink(suspect)? };
        if !task.is_well_formed(&smallest) {
            return self.explain_ill_formed(smallest, open);
        }
        let first_too_large = self.first_too_large(&smallest)?;
        let tested = if is_large { None } else { self.best_tested(&smallest, open)? };
        let measure = |input: &String| Some((capacity::hypothesis(self.evidence.asker, input, open)?, input.clone()));
        let measured = first_too_large.iter().chain([&smallest]).find_map(measure);
        let open_runs: Vec<&String> = self.evidence.inputs().filter(|input| self.is_open(input)).collect();
        let (common, is_close) = summary::in_common(&self.evidence, &smallest, &open_runs, self.found.is_empty());
        let reach = |hypothesis: &Hypothesis| {
            open.iter().filter(|input| self.evidence.speaks_of(&hypothesis.claim, input)).count()
        };
        let is_exact = |hypothesis: &Hypothesis| !matches!(hypothesis.claim, Claim::FailsOn(_));
        Ok(match (tested, measured, first_too_large) {
            (Some(tested), Some(measured), _) if reach(&measured.0) > reach(&tested) => measured,
            (Some(tested), ..) if is_exact(&tested) || !is_close || 2 * reach(&common) < 3 * reach(&tested) => {
                (tested, smallest)
            }
            (None, Some(measured), _) if self.evidence.speaks_of(&measured.0.claim, suspect) => measured,
            (None, _, Some(first)) if is_large && first.len() <= suspect.len() => {
                (capacity::vague_hypothesis(task, &first, open), first)
            }
            // A size that is known to be too small explains a large input better than a chance likeness does.
            (None, ..) if is_large && self.found.iter().any(|found| found.hypothesis.kind == "fixed-size") => {
                (capacity::vague_hypothesis(task, &smallest, open), smallest)
            }
            _ => (common, smallest),
        })
    }

    /// Sizes are searched once, when a failure that is not tiny first comes up.
    fn first_too_large(&mut self, smallest: &str) -> Result<Option<String>, Abort> {
        let has_long_operand = self
            .evidence
            .task()
            .split(smallest)
            .iter()
            .any(|token| token.len() > 3 && !token.starts_with(char::is_uppercase));
        if !(smallest.len() > 5 || has_long_operand) || std::mem::replace(&mut self.has_measured, true) {
            return Ok(None);
        }
        Ok(capacity::search(self.evidence.asker)?.filter(|first| self.is_open(first)))
    }

    fn explain_ill_formed(&mut self, smallest: String, open: &[String]) -> Result<(Hypothesis, String), Abort> {
        if let Some(hypothesis) = self.best_tested(&smallest, open)? {
            return Ok((hypothesis, smallest));
        }
        let (task, mut accepted) = (self.evidence.task(), vec![&smallest]);
        accepted.extend(open.iter().filter(|input| self.evidence.asker.answer(input).accepts()).take(30));
        self.evidence
            .ask(&accepted.into_iter().filter_map(|input| leniency::parted(task, input)).collect::<Vec<_>>())?;
        let hypothesis = leniency::hypothesis(self.evidence.asker, &smallest, open)
            .unwrap_or_else(|| summary::in_common(&self.evidence, &smallest, &[], false).0);
        Ok((hypothesis, smallest))
    }

    /// The smallest input found that fails, and not for a cause already known.
    fn shrink(&mut self, input: &str) -> Result<String, Abort> {
        let never_ends = matches!(self.evidence.asker.answer(input).verdict, Verdict::Hung);
        let (mut smallest, mut runs_left) = (input.to_owned(), if never_ends { 12 } else { MAX_RUNS_PER_SHRINK });
        'smaller: loop {
            // Batches of a fixed size make the result the same for any number of jobs.
            for batch in variants::smaller(self.evidence.task(), &smallest).chunks(4) {
                let Some(left) =
                    runs_left.checked_sub(batch.iter().filter(|input| !self.evidence.was_run(input)).count())
                else {
                    break;
                };
                runs_left = left;
                self.evidence.ask(batch)?;
                if let Some(found) = batch.iter().find(|input| self.is_open(input)) {
                    smallest = found.clone();
                    continue 'smaller;
                }
            }
            return Ok(smallest);
        }
    }

    /// The hypothesis about `input` that accounts for most, among those that survive runs meant to refute them.
    fn best_tested(&mut self, input: &str, open: &[String]) -> Result<Option<Hypothesis>, Abort> {
        let similar = variants::similar(self.evidence.task(), input, &mut self.filler);
        self.evidence.ask(&variants::respaced(self.evidence.task(), input))?;
        self.evidence.ask(&variants::respelled(self.evidence.task(), input))?;
        let (mut candidates, mut tried) = (self.candidates(input), Vec::new());
        for _ in 0..MAX_HYPOTHESES_TRIED {
            let mut merits: Vec<usize> =
                candidates.iter().map(|candidate| self.merit(candidate, open).unwrap_or(0)).collect();
            let Some((best, _)) =
                merits.iter().enumerate().filter(|&(_, &merit)| merit > 0).min_by_key(|&(_, &merit)| Reverse(merit))
            else {
                break;
            };
            if tried.contains(&candidates[best].sentence) {
                return Ok(Some(candidates.swap_remove(best)));
            }
            tried.push(candidates[best].sentence.clone());
            self.put_to_the_test(&candidates[best].claim, &similar)?;
            merits.reverse();
            candidates.retain(|_| merits.pop() != Some(0));
        }
        Ok(None)
    }

    fn candidates(&self, input: &str) -> Vec<Hypothesis> {
        let task = self.evidence.task();
        let present: Vec<_> = steps(task.language, input).into_iter().map(|step| step.rule).collect();
        let fails_on = |feature: &Feature| Hypothesis {
            kind: "",
            sentence: feature.phrase.clone(),
            claim: Claim::FailsOn(feature.clone()),
        };
        let mut all = misreadings::hypotheses(task, input);
        if task.is_well_formed(input) {
            all = [
                rules::hypotheses(task, self.evidence.form(), &present),
                all,
                summary::wrong_parentheses(&self.evidence, input),
                self.evidence.suspects(input).iter().map(fails_on).collect(),
            ]
            .concat();
        }
        all.retain(|hypothesis| self.evidence.bearing(&hypothesis.claim, input) == Bearing::Confirms);
        all
    }

    /// How well `hypothesis` accounts for the `open` failures; `None` if any run is against it.
    fn merit(&self, hypothesis: &Hypothesis, open: &[String]) -> Option<usize> {
        let (claim, mut confirming, mut unclear, mut has_answer) = (&hypothesis.claim, 0, 0, false);
        let is_exact = !matches!(claim, Claim::FailsOn(_));
        for input in self.evidence.inputs().filter(|input| !is_exact || input.len() <= MAX_PLAIN_BYTES) {
            match self.evidence.bearing(claim, input) {
                Bearing::Refutes => return None,
                Bearing::Confirms => {
                    (confirming, has_answer) =
                        (confirming + 1, has_answer || self.evidence.asker.answer(input).accepts())
                }
                Bearing::Unclear => unclear += usize::from(self.cause_of(input).is_none()),
                Bearing::None => {}
            }
        }
        // Many mistakes end in a rejection, so predicting only those shows little.
        let is_telling = !is_exact || has_answer || (hypothesis.kind == "assignment" && unclear == 0);
        let reach = open.iter().filter(|input| self.evidence.speaks_of(claim, input)).count();
        // A claim that foresees the very answers is worth more than one that foresees only failure.
        let weight = if !is_exact || matches!(claim, Claim::Only(_)) {
            100
        } else if unclear == 0 {
            200
        } else {
            120 * confirming / (confirming + unclear)
        };
        (is_telling && 2 * unclear <= confirming).then_some(reach.max(1) * weight)
    }

    fn put_to_the_test(&mut self, claim: &Claim, similar: &[String]) -> Result<(), Abort> {
        if self.pool.is_empty() {
            self.pool = variants::pool(&mut self.filler);
        }
        let is_trial = |input: &&String| !self.evidence.was_run(input) && self.evidence.speaks_of(claim, input);
        let trials: Vec<String> = [similar, &self.pool]
            .into_iter()
            .flat_map(|inputs| inputs.iter().filter(is_trial).take(TRIALS))
            .cloned()
            .collect();
        self.evidence.ask(&trials)
    }
}
