//! The search for causes: shrink, guess, try to refute, and repeat.

use std::cmp::Reverse;

use super::evidence::Evidence;
use super::features::{Family, Feature};
use super::hypothesis::{Bearing, Claim, Hypothesis};
use super::variants::{self, size};
use super::{capacity, leniency, misreadings, rules, wording};
use crate::check::answer::Verdict;
use crate::check::cases::operands::Filler;
use crate::check::imitation::steps;
use crate::check::run::asker::{Abort, Asker};
use crate::render::escape::listed;

const MAX_ROUNDS: usize = 24;
const MAX_RUNS_PER_SHRINK: usize = 48;
/// Runs meant to refute one hypothesis: of inputs like the failing one, and of random ones.
const TRIALS: usize = 10;
const MAX_HYPOTHESES_TRIED: usize = 8;
/// Longer inputs are there for their size.
const MAX_PLAIN_BYTES: usize = 70;

/// A mistake, and the failures that are put down to it.
pub struct Cause {
    pub kind: &'static str,
    pub sentence: String,
    /// The smallest input that shows it.
    pub input: String,
    pub failures: Vec<String>,
}

pub fn diagnose(asker: &mut Asker<'_>, progress: &mut dyn FnMut(usize, usize)) -> Result<Vec<Cause>, Abort> {
    let (task, mut causes) = (asker.standard.task, Vec::<Cause>::new());
    for (index, form) in task.forms().iter().enumerate() {
        let taken = causes.iter().flat_map(|cause| cause.failures.clone()).collect();
        let (filler, evidence) = (Filler::new(task, 0, true), Evidence::new(asker, index));
        let mut inquiry = Inquiry { evidence, filler, pool: Vec::new(), found: Vec::new(), taken, has_measured: false };
        inquiry.run(progress)?;
        let mut found = inquiry.causes();
        for cause in found.iter_mut().filter(|_| task.forms().len() > 1) {
            let (tree, answer) = (asker.standard.tree(&cause.input), asker.answer(&cause.input));
            if (0..task.forms().len()).any(|other| asker.standard.gives(tree.as_ref(), other, answer)) {
                cause.sentence = format!("In its {} form: {}", form.name(), cause.sentence);
            }
        }
        causes.extend(found);
    }
    Ok(causes)
}

struct Inquiry<'e, 'a> {
    evidence: Evidence<'e, 'a>,
    filler: Filler<'a>,
    pool: Vec<String>,
    /// Each with the smallest input that shows it.
    found: Vec<(Hypothesis, String)>,
    /// The failures that another form's causes have taken.
    taken: Vec<String>,
    has_measured: bool,
}

impl Inquiry<'_, '_> {
    fn run(&mut self, progress: &mut dyn FnMut(usize, usize)) -> Result<(), Abort> {
        let task = self.evidence.task();
        // Only the failures of the cases need a cause. Further runs are only evidence.
        let mut open: Vec<String> = self.evidence.inputs().filter(|input| self.is_open(input)).cloned().collect();
        open.sort_by_cached_key(|input| {
            (input.len() > MAX_PLAIN_BYTES, !task.is_well_formed(input), size(task, input))
        });
        for round in 0..MAX_ROUNDS {
            open.retain(|input| self.is_open(input));
            let Some(suspect) = open.first().filter(|_| !self.evidence.asker.is_out_of_time()).cloned() else { break };
            progress(round, MAX_ROUNDS);
            let (hypothesis, smallest) = self.explain(&suspect, &open)?;
            // A hypothesis that the deadline kept from being tested is no diagnosis.
            if self.evidence.asker.is_out_of_time() {
                break;
            }
            self.found.push((hypothesis, smallest));
            open.retain(|input| *input != suspect || !self.is_open(input));
            self.adopt();
        }
        Ok(())
    }

    /// From here on, predictions include the last mistake found. It keeps the failures that it speaks of now.
    fn adopt(&mut self) {
        let Some((Hypothesis { claim: claim @ Claim::Imitates(changes), .. }, _)) = self.found.last() else { return };
        let spoken: Vec<String> = self
            .evidence
            .inputs()
            .filter(|input| self.evidence.fails(input) && self.evidence.speaks_of(claim, input))
            .cloned()
            .collect();
        self.evidence.changes.extend(changes.clone());
        self.found.last_mut().into_iter().for_each(|(hypothesis, _)| hypothesis.claim = Claim::Only(spoken.clone()));
    }

    fn cause_of(&self, input: &str) -> Option<usize> {
        self.found.iter().position(|(hypothesis, _)| match &hypothesis.claim {
            // A token that is misread spoils ill-formed input too.
            Claim::FailsOn(feature) => {
                (feature.family != Family::Any || self.evidence.task().is_well_formed(input))
                    && self.evidence.features(input).contains(feature)
            }
            claim => self.evidence.speaks_of(claim, input),
        })
    }

    fn is_open(&self, input: &str) -> bool {
        let is_taken = || self.taken.iter().any(|taken| taken == input);
        self.evidence.fails(input) && self.cause_of(input).is_none() && !is_taken() && !self.evidence.is_imitated(input)
    }

    fn explain(&mut self, suspect: &str, open: &[String]) -> Result<(Hypothesis, String), Abort> {
        let (task, is_large) = (self.evidence.task(), suspect.len() > MAX_PLAIN_BYTES);
        let smallest = if is_large { suspect.into() } else { self.shrink(suspect)? };
        if !task.is_well_formed(&smallest) {
            return self.explain_ill_formed(smallest, open);
        }
        let is_long = smallest.len() > 5
            || task.split(&smallest).iter().any(|token| token.len() > 3 && !token.starts_with(char::is_uppercase));
        let first_to_fail = if is_long && !std::mem::replace(&mut self.has_measured, true) {
            capacity::search(self.evidence.asker)?
        } else {
            None
        };
        let limit = first_to_fail.filter(|first| self.is_open(first));
        let measured = [Some(smallest.clone()), limit.clone()]
            .into_iter()
            .flatten()
            .rev()
            .find_map(|input| Some((capacity::hypothesis(self.evidence.asker, &input, open)?, input)));
        let tested = if is_large { None } else { self.best_tested(&smallest, open)? };
        let reach = |hypothesis: &Hypothesis| {
            open.iter().filter(|input| self.evidence.speaks_of(&hypothesis.claim, input)).count()
        };
        // The further runs may have passed the limit.
        let measured =
            measured.and_then(|(_, input)| Some((capacity::hypothesis(self.evidence.asker, &input, open)?, input)));
        Ok(match (tested, measured, limit) {
            (Some(tested), Some(measured), _) if reach(&measured.0) > reach(&tested) => measured,
            (Some(tested), ..) => (tested, smallest),
            (None, Some(measured), _) if self.evidence.speaks_of(&measured.0.claim, suspect) => measured,
            (None, _, Some(first)) if first.len() <= suspect.len() && first.len() > 7 => {
                (capacity::vague_hypothesis(task, &first, open), first)
            }
            _ => (self.in_common(&smallest, open), smallest),
        })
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
            .unwrap_or_else(|| self.in_common(&smallest, open));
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
        let (mut candidates, mut tried) = (self.candidates(input), Vec::new());
        let similar = variants::similar(self.evidence.task(), input, &mut self.filler);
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
                self.evidence.features(input).iter().map(fails_on).collect(),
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
        let weight = if !is_exact {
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

    /// Where nothing fits: the feature that best tells the failures from the rest, with its counts.
    fn in_common(&self, input: &str, open: &[String]) -> Hypothesis {
        let (task, evidence) = (self.evidence.task(), &self.evidence);
        let runs: Vec<(&String, bool)> = evidence
            .inputs()
            .filter(|other| task.is_well_formed(other))
            .map(|other| (other, self.is_open(other)))
            .collect();
        let all_failures = runs.iter().filter(|&&(_, is_open)| is_open).count();
        let tally = |feature: &Feature| {
            let having = runs.iter().filter(|&&(other, is_open)| {
                (is_open || !evidence.fails(other)) && evidence.features(other).contains(feature)
            });
            let (failed, all) =
                having.fold((0, 0), |(failed, all), &(_, is_open)| (failed + usize::from(is_open), all + 1));
            (1000 * failed / (all + 2 * all_failures).max(1), Reverse(feature.clone()), failed, all)
        };
        let Some((_, Reverse(feature), failed, all)) = evidence.features(input).iter().map(tally).max() else {
            return Hypothesis {
                kind: "unexplained",
                sentence: "No known mistake fits.".into(),
                claim: Claim::Only(vec![input.into()]),
            };
        };
        let alike: Vec<String> = open
            .iter()
            .filter(|other| task.is_well_formed(other) && evidence.features(other).contains(&feature))
            .cloned()
            .collect();
        let verb = wording::verb(
            runs.iter()
                .filter(|&&(other, is_open)| is_open && evidence.features(other).contains(&feature))
                .map(|(other, _)| evidence.asker.answer(other)),
            evidence.form(),
        );
        let others = if failed == all_failures && self.found.is_empty() && feature.family != Family::Any {
            ", and is right on all the other well-formed ones"
        } else {
            ""
        };
        let having =
            if feature.family == Family::Any { String::new() } else { format!(" that have {}", feature.phrase) };
        let sentence = format!(
            "No known mistake fits. It {verb} {failed} of {all} inputs tried{having}{others}.{}",
            self.detail(input)
        );
        Hypothesis { kind: "unexplained", sentence, claim: Claim::Only(alike) }
    }

    fn detail(&self, input: &str) -> String {
        let text = self.evidence.asker.answer(input).text(self.evidence.index);
        let detail =
            text.and_then(|text| wording::detail(&self.evidence.asker.standard, self.evidence.form(), input, text));
        detail.map(|detail| format!(" {detail}")).unwrap_or_default()
    }

    /// What was found, with features that fail alike made one cause.
    fn causes(&self) -> Vec<Cause> {
        let mut groups: Vec<Vec<usize>> = Vec::new();
        let symptom = |place: usize| match &self.found[place] {
            (Hypothesis { claim: Claim::FailsOn(_), .. }, input) => {
                Some(std::mem::discriminant(&self.evidence.asker.answer(input).verdict))
            }
            _ => None,
        };
        // A later run may have refuted an earlier claim.
        let stands = |place: &usize| {
            self.evidence
                .inputs()
                .all(|input| self.evidence.bearing(&self.found[*place].0.claim, input) != Bearing::Refutes)
        };
        for place in (0..self.found.len()).filter(|place| symptom(*place).is_none() || stands(place)) {
            match groups.iter_mut().find(|group| symptom(place).is_some() && symptom(group[0]) == symptom(place)) {
                Some(group) => group.push(place),
                None => groups.push(vec![place]),
            }
        }
        let owners: Vec<(&String, Option<usize>)> = self
            .evidence
            .inputs()
            .filter(|input| self.evidence.fails(input))
            .map(|input| (input, self.cause_of(input)))
            .collect();
        let cause = |group: Vec<usize>| {
            let (hypothesis, input) = &self.found[group[0]];
            let failures = owners
                .iter()
                .filter(|(_, owner)| owner.is_some_and(|owner| group.contains(&owner)))
                .map(|&(input, _)| input.clone())
                .collect();
            let (kind, sentence) = if symptom(group[0]).is_some() {
                self.sentence_of_features(&group)
            } else {
                (hypothesis.kind, hypothesis.sentence.clone())
            };
            Cause { kind, sentence, input: input.clone(), failures }
        };
        groups.into_iter().map(cause).collect()
    }

    fn sentence_of_features(&self, group: &[usize]) -> (&'static str, String) {
        const MOST_LISTED: usize = 4;
        let claims = || group.iter().take(MOST_LISTED).map(|&place| &self.found[place].0.claim);
        let features: Vec<&Feature> = claims()
            .filter_map(|claim| if let Claim::FailsOn(feature) = claim { Some(feature) } else { None })
            .collect();
        let runs: Vec<&String> = self
            .evidence
            .inputs()
            .filter(|input| claims().any(|claim| self.evidence.bearing(claim, input) == Bearing::Confirms))
            .collect();
        let (input, family) = (&self.found[group[0]].1, features[0].family);
        let verb = wording::verb(runs.iter().map(|input| self.evidence.asker.answer(input)), self.evidence.form());
        let phrases = listed(
            features
                .iter()
                .enumerate()
                .map(|(index, feature)| format!("{}{}", if index > 0 { "has " } else { "" }, feature.phrase)),
            "or",
        );
        let having = if family == Family::Any { String::new() } else { format!(" that has {phrases}") };
        let more = if group.len() > MOST_LISTED { ", and some others" } else { "" };
        let hint = wording::hint(family, self.evidence.asker.answer(input));
        let sentence = format!(
            "It {verb} every well-formed input tried{having} ({} in all){more}.{} {hint}",
            runs.len(),
            self.detail(input)
        );
        (family.kind(), sentence.trim_end().into())
    }
}
