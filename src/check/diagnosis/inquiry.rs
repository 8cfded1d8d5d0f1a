//! The search for causes: shrink, guess, try to refute, and repeat.

use std::cmp::Reverse;

use super::capacity::{self, Threshold};
use super::evidence::Evidence;
use super::feature::{Family, Feature, phrases};
use super::hypothesis::{Bearing, Claim, Grounds, Hypothesis};
use super::summary::{self, Cause, Draft, Found};
use super::trial::{MAX_PLAIN_BYTES, Rigour, Trial};
use super::variants::{self, size};
use super::{kinship, leniency, likeness, narrowing, unity};
use crate::assignment::testing::Form;
use crate::check::answer::{Answer, Verdict};
use crate::check::run::asker::{Abort, Asker};

const MAX_ROUNDS: usize = 24;
const MAX_RUNS_PER_SHRINK: usize = 48;
/// Few mistakes but a fixed size need this many tokens to show.
const LEAST_TOKENS_FOR_A_SIZE: usize = 10;

/// An imitation that gets some answers wrong is never printed. Its failures are looked into again, with more rigour.
pub fn diagnose(asker: &mut Asker<'_>, progress: &mut dyn FnMut(usize, usize)) -> Result<Vec<Cause>, Abort> {
    let (failures, mut families) = (smallest_first(asker), Vec::<Vec<Draft>>::new());
    for rigour in [Rigour::Tolerant, Rigour::Exact, Rigour::CountsOnly] {
        let mut drafts: Vec<Draft> = families.into_iter().flatten().collect();
        for index in telling_forms_first(asker, &failures) {
            let taken = drafts.iter().flat_map(|draft| draft.cause.failures.clone()).collect();
            let mut inquiry =
                Inquiry { trial: Trial::new(Evidence::new(asker, index), taken, rigour), thresholds: None };
            inquiry.run(failures.clone(), progress)?;
            drafts.extend(summary::drafts(&inquiry.trial.evidence, &inquiry.trial.found));
        }
        families = kinship::families(asker, drafts);
        if families.extract_if(.., |family| !kinship::narrow_guesses(family)).count() == 0 {
            break;
        }
    }
    Ok(families.into_iter().filter_map(|family| kinship::merged(asker, family)).collect())
}

fn smallest_first(asker: &Asker<'_>) -> Vec<String> {
    let task = asker.standard.task;
    // Only the failures of the cases need a cause. Further runs are only evidence.
    let mut failures: Vec<String> = asker.answers.keys().filter(|input| asker.fails(input)).cloned().collect();
    // An open point may be failed for any reading of it, and so says least.
    failures.sort_by_cached_key(|input| {
        (input.len() > MAX_PLAIN_BYTES, task.conform(input).is_none(), !task.is_well_formed(input), size(task, input))
    });
    failures
}

/// A crash spoils every form, so it is best explained along with the form that has the most wrong answers.
fn telling_forms_first(asker: &mut Asker<'_>, failures: &[String]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..asker.standard.task.forms().len()).collect();
    order.sort_by_cached_key(|&index| {
        let evidence = Evidence::new(asker, index);
        let wrong = failures.iter().filter(|input| evidence.asker.answer(input).accepts() && evidence.fails(input));
        // A wrong tree spoils the value too, and shows more in another form.
        Reverse(wrong.count() * if evidence.form() == Form::Value { 1 } else { 2 })
    });
    order
}

struct Inquiry<'e, 'a> {
    trial: Trial<'e, 'a>,
    /// Sizes are searched once, when a failure that is not tiny first comes up.
    thresholds: Option<Vec<Threshold>>,
}

impl Inquiry<'_, '_> {
    fn run(&mut self, mut open: Vec<String>, progress: &mut dyn FnMut(usize, usize)) -> Result<(), Abort> {
        self.trial.found.extend(self.lost_form(&open));
        for round in 0..MAX_ROUNDS {
            open.retain(|input| self.trial.is_open(input));
            let Some(suspect) = open.first().filter(|_| !self.is_out_of_time()).cloned() else { break };
            progress(round, MAX_ROUNDS);
            let (hypothesis, smallest) = self.explain(&suspect, &open)?;
            // A hypothesis that the deadline kept from being tested is no diagnosis.
            if !self.is_out_of_time() {
                open.splice(..0, self.try_other_characters(&hypothesis, &smallest)?);
                let exceptions = self.trial.exceptions(&hypothesis.claim);
                let narrowed = narrowing::narrowed(&self.trial.evidence, &hypothesis, &exceptions, &smallest);
                let (also, touched) = (vec![suspect], Vec::new());
                self.adopt(Found { hypothesis, input: smallest, also, touched, exceptions, narrowed });
            }
            // Until such a program reads ordinary input, what it does with the rest shows no second mistake.
            if round == 0 && self.first_cause_spoils_nearly_all() {
                self.trial.found[0].also.append(&mut open);
            }
            // Nor do ever more features say anything more.
            let features: Vec<_> = self.trial.found.iter().filter_map(|found| found.hypothesis.feature()).collect();
            if phrases(&features).len() > kinship::PATCHWORK
                && let Some(last) = self.trial.found.iter_mut().rfind(|found| found.hypothesis.feature().is_some())
            {
                last.also.extend(open.extract_if(.., |input| self.trial.evidence.features(input).is_well_formed));
            }
        }
        unity::unify(&mut self.trial)
    }

    /// Of a form whose place was not found, nothing is known but that.
    fn lost_form(&self, open: &[String]) -> Option<Found> {
        let (evidence, asker) = (&self.trial.evidence, &self.trial.evidence.asker);
        (!asker.reader.can_find(&asker.standard, evidence.index)).then_some(())?;
        let is_lost = |input: &&String| {
            self.trial.is_open(input) && asker.answer(input).accepts() && evidence.task().is_well_formed(input)
        };
        let lost: Vec<String> = open.iter().filter(is_lost).cloned().collect();
        let is_telling = |input: &&String| asker.standard.has_telling_answers(input) && !asker.answer(input).is_astray;
        let input = lost.iter().find(is_telling).or(lost.first())?.clone();
        let sentence = format!(
            "Its {} form is missing or wrong for the simple expressions that were tried first, so its place in the output \
             is not known, and it earns nothing on any input. Mend it for this one, or say where it is with `--extract`.",
            evidence.form().name()
        );
        let hypothesis = Hypothesis::listing(Family::Any.kind(), Grounds::Likeness, sentence, lost);
        Some(Found { hypothesis, input, also: Vec::new(), touched: Vec::new(), exceptions: Vec::new(), narrowed: None })
    }

    fn is_out_of_time(&self) -> bool {
        self.trial.evidence.asker.is_out_of_time()
    }

    /// Where one character is blamed, the rest of its range may fail too, and so far only beside it.
    fn try_other_characters(&mut self, hypothesis: &Hypothesis, input: &str) -> Result<Vec<String>, Abort> {
        let Some(own) = hypothesis.feature().and_then(Feature::character) else { return Ok(Vec::new()) };
        let others = variants::with_other_characters(self.trial.evidence.task(), input, own);
        self.trial.evidence.ask(&others)?;
        Ok(others)
    }

    fn adopt(&mut self, mut found: Found) {
        let trial = &mut self.trial;
        if found.hypothesis.grounds == Grounds::Imitation {
            // An imitation says more than an earlier likeness between much the same failures.
            let evidence = &trial.evidence;
            for earlier in trial.found.extract_if(.., |earlier| is_covered(evidence, earlier, &found.hypothesis.claim))
            {
                found.also.extend(evidence.inputs().filter(|input| earlier.takes(evidence, input)).cloned());
            }
        }
        if let Claim::Imitates(changes) = found.hypothesis.claim.clone() {
            // From here on, predictions include this mistake, so it keeps the failures that it speaks of now.
            let (evidence, claim) = (&trial.evidence, &found.hypothesis.claim);
            found.touched = evidence
                .inputs()
                .filter(|input| evidence.fails(input) && evidence.touches(claim, input))
                .cloned()
                .collect();
            let clear = found.touched.iter().filter(|input| evidence.bearing(claim, input) != Bearing::Unclear);
            found.hypothesis.claim = Claim::Only(clear.cloned().collect());
            // So do the earlier causes, whose predictions change with it.
            for earlier in &mut trial.found {
                let taken = evidence.inputs().filter(|input| evidence.fails(input) && earlier.takes(evidence, input));
                earlier.also = taken.cloned().collect();
            }
            trial.evidence.changes.extend(changes);
            // This mistake may have been taken for a reading of an open point.
            let is_its_doing =
                |input: &&String| trial.is_open(input) && trial.evidence.is_imitated_without_readings(input);
            found.also.extend(trial.evidence.inputs().filter(is_its_doing).cloned());
            // A permitted reading is no mistake: it fails only because an earlier one hid it.
            let is_permitted = found.hypothesis.kind == "open-point" && !trial.evidence.asker.standard.is_strict;
            if let Some(earlier) = trial.found.first_mut().filter(|_| is_permitted) {
                return earlier.also.extend(found.also.into_iter().chain(found.touched));
            }
        } else if let Some(earlier) = trial.found.iter_mut().find(|earlier| earlier.touched.contains(&found.also[0])) {
            // Where a known mistake has a part, only an exact imitation shows that there is a second one.
            return earlier.also.append(&mut earlier.touched);
        }
        trial.found.push(found);
    }

    fn first_cause_spoils_nearly_all(&self) -> bool {
        let evidence = &self.trial.evidence;
        let well_formed = || evidence.inputs().filter(|input| evidence.features(input).is_well_formed);
        let spoilt = well_formed().filter(|input| evidence.fails(input) && self.trial.cause_of(input) == Some(0));
        10 * spoilt.count() > 9 * well_formed().count()
    }

    /// The best that can be said of `suspect`, and the smallest input that shows it.
    fn explain(&mut self, suspect: &str, open: &[String]) -> Result<(Hypothesis, String), Abort> {
        let task = self.trial.evidence.task();
        let smallest = if suspect.len() > MAX_PLAIN_BYTES { suspect.into() } else { self.shrink(suspect, |_| true)? };
        if !task.is_well_formed(&smallest) {
            return Ok((self.explain_ill_formed(&smallest, open)?, smallest));
        }
        let is_large = smallest.len() > MAX_PLAIN_BYTES || task.split(&smallest).len() >= LEAST_TOKENS_FOR_A_SIZE;
        let measured = match self.fixed_size(&smallest, open)? {
            Some(measured) if is_large => return Ok(measured),
            measured => measured,
        };
        let smallest = if smallest.len() > MAX_PLAIN_BYTES { self.shrink(&smallest, |_| true)? } else { smallest };
        let tested = self.trial.best(&smallest, open)?.unwrap_or_else(unexplained);
        if let Some(imitated) = self.imitation_from_an_answer(&tested, &smallest, open)? {
            return Ok(imitated);
        }
        let reach = |hypothesis: &Hypothesis| {
            open.iter().filter(|input| self.trial.evidence.speaks_of(&hypothesis.claim, input)).count()
        };
        let is_refuted = |input: &String| self.trial.evidence.bearing(&tested.claim, input) == Bearing::Refutes;
        let is_broken = self.trial.evidence.inputs().any(is_refuted);
        Ok(measured.filter(|(size, _)| is_broken || reach(size) > reach(&tested)).unwrap_or((tested, smallest)))
    }

    /// A wrong tree may end in a division by zero. An input like it that gets an answer shows more.
    fn imitation_from_an_answer(
        &mut self,
        likeness: &Hypothesis,
        rejected: &str,
        open: &[String],
    ) -> Result<Option<(Hypothesis, String)>, Abort> {
        let evidence = &self.trial.evidence;
        let is_answered = |input: &str| evidence.asker.answer(input).accepts();
        let could_help = likeness.feature().is_some() && evidence.task().wants_values() && !is_answered(rejected);
        let is_witness =
            |input: &&String| could_help && is_answered(input) && evidence.speaks_of(&likeness.claim, input);
        let Some(witness) = open.iter().find(is_witness).filter(|input| input.len() <= MAX_PLAIN_BYTES) else {
            return Ok(None);
        };
        let covers = |evidence: &Evidence<'_, '_>, claim: &Claim| evidence.touches(claim, rejected);
        let witness = self.shrink(witness, Answer::accepts)?;
        let best = self.trial.best(&witness, open)?.filter(|best| covers(&self.trial.evidence, &best.claim));
        Ok(best.map(|best| (best, witness)))
    }

    fn fixed_size(&mut self, input: &str, open: &[String]) -> Result<Option<(Hypothesis, String)>, Abort> {
        if input.len() < 4 {
            return Ok(None);
        }
        if self.thresholds.is_none() {
            let mut found = capacity::search(self.trial.evidence.asker)?;
            found.retain(|threshold| self.trial.is_open(&threshold.input));
            self.thresholds = Some(found);
        }
        Ok(capacity::hypothesis(self.trial.evidence.asker, self.thresholds.as_deref().unwrap_or_default(), input, open))
    }

    fn explain_ill_formed(&mut self, input: &String, open: &[String]) -> Result<Hypothesis, Abort> {
        if let Some(hypothesis) = self.trial.best(input, open)? {
            return Ok(hypothesis);
        }
        let evidence = &mut self.trial.evidence;
        let accepted = open.iter().filter(|other| evidence.asker.answer(other).accepts()).take(30).chain([input]);
        let parted: Vec<String> = accepted.filter_map(|other| leniency::parted(evidence.task(), other)).collect();
        evidence.ask(&parted)?;
        Ok(leniency::hypothesis(evidence.asker, input, open).unwrap_or_else(unexplained))
    }

    /// The smallest input found that fails with an answer that `suits`, and not for a cause already known.
    fn shrink(&mut self, input: &str, suits: fn(&Answer) -> bool) -> Result<String, Abort> {
        let never_ends = matches!(self.trial.evidence.asker.answer(input).verdict, Verdict::Hung);
        let (mut smallest, mut runs_left) = (input.to_owned(), if never_ends { 12 } else { MAX_RUNS_PER_SHRINK });
        'smaller: loop {
            // Batches of a fixed size make the result the same for any number of jobs.
            for batch in variants::smaller(self.trial.evidence.task(), &smallest).chunks(4) {
                let new = batch.iter().filter(|input| !self.trial.evidence.was_run(input)).count();
                let Some(left) = runs_left.checked_sub(new) else { continue };
                runs_left = left;
                self.trial.evidence.ask(batch)?;
                if let Some(found) = batch
                    .iter()
                    .find(|input| self.trial.is_open(input) && suits(self.trial.evidence.asker.answer(input)))
                {
                    smallest = found.clone();
                    continue 'smaller;
                }
            }
            return Ok(smallest);
        }
    }
}

fn unexplained() -> Hypothesis {
    Hypothesis::listing(likeness::UNEXPLAINED, Grounds::Faint, likeness::NOTHING_FITS.into(), Vec::new())
}

/// Whether `claim` has a part in nearly all the failures of a likeness.
fn is_covered(evidence: &Evidence<'_, '_>, likeness: &Found, claim: &Claim) -> bool {
    let own =
        || evidence.inputs().filter(|input| evidence.bearing(&likeness.hypothesis.claim, input) == Bearing::Confirms);
    likeness.hypothesis.feature().is_some()
        && 5 * own().filter(|input| evidence.touches(claim, input)).count() >= 4 * own().count()
}
