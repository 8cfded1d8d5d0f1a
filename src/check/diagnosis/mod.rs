//! From wrong answers to their causes.
//!
//! The smallest failure without a cause is shrunk, and its cause is sought in three places: the
//! variations of the rules that explain all answers best, experiments on its spelling, and known
//! symptoms. That cause then takes every failure that it explains, and the search repeats.

mod cures;
mod imitation;
mod knowledge;
mod precedence;
mod shrink;
mod symptoms;
pub mod theory;
mod variations;

use std::collections::BTreeSet;

use self::cures::{CURES, Cure};
use self::knowledge::{Cause, Knowledge};
use self::theory::Theory;
use super::cases::fixed_cases;
use super::report::{Finding, Graded};
use super::run::{Abort, Subject};
use super::standard::Standard;

const MAX_ROUNDS: usize = 16;
/// After this many failures that nothing fits, the rest are not worth the runs.
const MAX_MYSTERIES: usize = 3;
const MAX_RUNS_PER_SHRINK: usize = 120;
/// Each try at shrinking a hang may take the whole time limit.
const MAX_RUNS_PER_HANG: usize = 8;
/// How many failures of a lexer mistake are tried again without it, to see what it hides.
const MAX_RETRIES: usize = 60;

/// One finding for each cause of failure. Each failed case is told which is its own.
pub fn diagnose(
    subject: &mut Subject<'_>,
    standard: &Standard,
    theory: Theory,
    graded: &mut [Graded],
) -> Result<Vec<Finding>, Abort> {
    let suspects: BTreeSet<String> =
        graded.iter().filter(|graded| !graded.passed).map(|graded| graded.case.input.clone()).collect();
    if suspects.is_empty() {
        return Ok(Vec::new());
    }
    let mut investigation =
        Investigation { subject, standard, theory, suspects, causes: Vec::new(), mysteries: Vec::new() };
    // A short run has too few answers to tell one variation from the next.
    investigation.ask(fixed_cases().into_iter().map(|case| case.input))?;
    for _ in 0..MAX_ROUNDS {
        let Some(suspect) = investigation.next_suspect() else { break };
        investigation.investigate(&suspect)?;
    }
    Ok(investigation.findings(graded))
}

struct Investigation<'s, 'a> {
    subject: &'s mut Subject<'a>,
    standard: &'s Standard,
    theory: Theory,
    /// The failing inputs that may have no cause yet.
    suspects: BTreeSet<String>,
    causes: Vec<(Cause, String)>,
    /// Smallest failures that nothing fits.
    mysteries: Vec<String>,
}

impl Investigation<'_, '_> {
    fn known(&self) -> Knowledge<'_> {
        Knowledge {
            answers: &self.subject.answers,
            standard: self.standard,
            theory: &self.theory,
            causes: &self.causes,
        }
    }

    fn next_suspect(&self) -> Option<String> {
        let known = self.known();
        let open = self.suspects.iter().filter(|input| known.known_cause(input).is_none());
        let (is_obscure, _, suspect) =
            open.map(|input| (!known.is_recognised(input), shrink::size(input), input)).min()?;
        (!is_obscure || self.mysteries.len() < MAX_MYSTERIES).then(|| suspect.clone())
    }

    fn investigate(&mut self, suspect: &str) -> Result<(), Abort> {
        let smallest = self.shrink(suspect)?;
        if !self.known().answer(&smallest).never_ended() {
            self.ask(CURES.iter().map(|cure| (cure.rewrite)(&smallest)))?;
        }
        let Some(cause) = self.known().new_cause(&smallest) else {
            self.suspects.remove(suspect);
            self.mysteries.push(smallest);
            return Ok(());
        };
        self.causes.push((cause, smallest));
        if let Cause::Lexer(cure) = cause { self.retry_with(cure) } else { Ok(()) }
    }

    /// A lexer mistake fails inputs that may have shown other mistakes.
    fn retry_with(&mut self, cure: &Cure) -> Result<(), Abort> {
        let mut retries: Vec<String> = self.suspects.iter().map(|input| (cure.rewrite)(input)).collect();
        retries.sort_by_key(|input| shrink::size(input));
        retries.truncate(MAX_RETRIES);
        self.subject.ask_all("diagnosing", &retries)?;
        self.theory = Theory::fit(&self.known().evidence());
        retries.retain(|input| self.known().fails(input));
        self.suspects.extend(retries);
        Ok(())
    }

    /// The smallest input found that fails, and not for a cause already known.
    fn shrink(&mut self, input: &str) -> Result<String, Abort> {
        let mut smallest = input.to_owned();
        let mut runs_left =
            if self.known().answer(input).never_ended() { MAX_RUNS_PER_HANG } else { MAX_RUNS_PER_SHRINK };
        'smaller: loop {
            // Batches of a fixed size make the result the same for any number of jobs.
            for batch in shrink::smaller(&smallest).chunks(4) {
                let Some(left) = runs_left.checked_sub(batch.len()) else { break };
                runs_left = left;
                self.subject.ask_all("shrinking", batch)?;
                let known = self.known();
                if let Some(found) = batch.iter().find(|input| known.fails(input) && known.known_cause(input).is_none())
                {
                    smallest = found.clone();
                    continue 'smaller;
                }
            }
            return Ok(smallest);
        }
    }

    /// Gathers more evidence, and thinks again if it holds a surprise.
    fn ask(&mut self, inputs: impl Iterator<Item = String>) -> Result<(), Abort> {
        let new: Vec<String> = inputs.filter(|input| !self.subject.answers.contains_key(input)).collect();
        let answers = self.subject.ask_all("diagnosing", &new)?;
        if new.iter().zip(&answers).any(|(input, answer)| !self.theory.predicts(input, answer)) {
            self.theory = Theory::fit(&self.known().evidence());
        }
        Ok(())
    }

    fn findings(&self, graded: &mut [Graded]) -> Vec<Finding> {
        // Later evidence may have overturned a variation.
        let mut causes = self.causes.clone();
        causes.retain(|(cause, input)| !matches!(cause, Cause::Rule(_)) || self.known().explains(*cause, input));
        let (known, mut findings) = (Knowledge { causes: &causes, ..self.known() }, Vec::new());
        let mut file = |input: &str, diagnosis: Option<String>| {
            let (expected, answer) = (self.standard.expected(input), known.answer(input).clone());
            Finding { input: input.into(), expected, answer, diagnosis }.file_in(&mut findings)
        };
        let places: Vec<usize> =
            causes.iter().map(|(cause, input)| file(input, Some(known.sentence(*cause)))).collect();
        for mystery in self.mysteries.iter().filter(|input| known.known_cause(input).is_none()) {
            file(mystery, None);
        }
        for Graded { case, finding, .. } in graded.iter_mut().filter(|graded| !graded.passed) {
            *finding =
                Some(known.known_cause(&case.input).map_or_else(|| file(&case.input, None), |cause| places[cause]));
        }
        findings
    }
}
