//! From wrong answers to their causes.
//!
//! The smallest failure without a cause is shrunk, and its cause is sought in three places: the
//! variations of the rules that explain all answers best, experiments on its spelling, and known
//! symptoms. That cause then takes every failure that it explains, and the search repeats.

mod cures;
mod imitation;
mod shrink;
mod symptoms;
mod theory;
mod variations;

use std::collections::BTreeSet;

use self::cures::{CURES, Cure};
use self::symptoms::{Failure, SYMPTOMS, Symptom};
use self::theory::Theory;
use self::variations::Variation;
use super::answer::Answer;
use super::cases::{Case, fixed_cases};
use super::report::{Finding, Graded};
use super::run::{Abort, Subject};
use super::tokens;

const MAX_ROUNDS: usize = 16;
/// After this many failures that nothing fits, the rest are not worth the runs.
const MAX_MYSTERIES: usize = 3;
const MAX_RUNS_PER_SHRINK: usize = 120;
/// Each try at shrinking a hang may take the whole time limit.
const MAX_RUNS_PER_HANG: usize = 8;
/// How many failures of a lexer mistake are tried again without it, to see what it hides.
const MAX_RETRIES: usize = 60;

#[derive(Clone, Copy)]
enum Cause {
    Rule(&'static Variation),
    Lexer(&'static Cure),
    Symptom(&'static Symptom),
}

impl Cause {
    fn sentence(self, theory: &Theory) -> String {
        match self {
            Self::Rule(variation) => theory.sentence(variation),
            Self::Lexer(cure) => cure.sentence.into(),
            Self::Symptom(symptom) => symptom.sentence.into(),
        }
    }
}

pub struct Investigation<'s, 'a> {
    subject: &'s mut Subject<'a>,
    strict: bool,
    theory: Theory,
    /// The rules that answers are graded by: ours, with the parser's own permitted readings.
    standard: Theory,
    /// Each cause, with the smallest input that shows it.
    causes: Vec<(Cause, String)>,
    /// Smallest failures that nothing fits.
    mysteries: Vec<String>,
}

impl<'s, 'a> Investigation<'s, 'a> {
    pub fn new(subject: &'s mut Subject<'a>, strict: bool) -> Self {
        let theory = Theory::fit(&subject.answers);
        let standard = if strict { Theory::new(Vec::new()) } else { theory.permitted() };
        Self { subject, strict, theory, standard, causes: Vec::new(), mysteries: Vec::new() }
    }

    pub fn grade(&self, case: Case, answer: Answer) -> Graded {
        Graded { expected: self.expected(&case.input), passed: !self.fails(&case.input), case, answer, finding: None }
    }

    /// One finding for each cause. Each failed case is told which is its own.
    pub fn explain(&mut self, graded: &mut [Graded]) -> Result<Vec<Finding>, Abort> {
        let mut suspects: BTreeSet<String> =
            graded.iter().filter(|g| !g.passed).map(|g| g.case.input.clone()).collect();
        if suspects.is_empty() {
            return Ok(Vec::new());
        }
        // A short run has too few answers to tell one variation from the next.
        self.ask(&fixed_cases().into_iter().map(|case| case.input).collect::<Vec<_>>())?;
        for _ in 0..MAX_ROUNDS {
            suspects.retain(|input| self.cause_of(input).is_none());
            let worth_a_look =
                suspects.iter().filter(|input| self.mysteries.len() < MAX_MYSTERIES || self.is_recognised(input));
            let Some(suspect) =
                worth_a_look.min_by_key(|input| (!self.is_recognised(input), shrink::size(input))).cloned()
            else {
                break;
            };
            self.investigate(&suspect, &mut suspects)?;
        }
        // Later evidence may have overturned a variation.
        let causes = self
            .causes
            .iter()
            .filter(|(cause, input)| !matches!(cause, Cause::Rule(_)) || self.explains(*cause, input));
        self.causes = causes.cloned().collect();
        Ok(self.findings(graded))
    }

    fn investigate(&mut self, suspect: &str, suspects: &mut BTreeSet<String>) -> Result<(), Abort> {
        let smallest = self.shrink(suspect)?;
        if !self.answer(&smallest).never_ended() {
            self.ask(&CURES.iter().map(|cure| (cure.rewrite)(&smallest)).collect::<Vec<_>>())?;
        }
        let Some(cause) = self.find_cause(&smallest) else {
            suspects.remove(suspect);
            self.mysteries.push(smallest);
            return Ok(());
        };
        self.causes.push((cause, smallest));
        if let Cause::Lexer(cure) = cause {
            let mut retries: Vec<String> = suspects.iter().map(|input| (cure.rewrite)(input)).collect();
            retries.sort_by_key(|input| shrink::size(input));
            retries.truncate(MAX_RETRIES);
            self.subject.ask_all("diagnosing", &retries)?;
            self.rethink();
            suspects.extend(retries.into_iter().filter(|input| self.fails(input)));
        }
        Ok(())
    }

    /// The smallest input found that fails, and not for a cause already known.
    fn shrink(&mut self, input: &str) -> Result<String, Abort> {
        let mut smallest = input.to_owned();
        let mut runs_left = if self.answer(input).never_ended() { MAX_RUNS_PER_HANG } else { MAX_RUNS_PER_SHRINK };
        'smaller: loop {
            // Batches of a fixed size make the result the same for any number of jobs.
            for batch in shrink::smaller(&smallest).chunks(4) {
                let Some(left) = runs_left.checked_sub(batch.len()) else { break };
                runs_left = left;
                self.subject.ask_all("shrinking", batch)?;
                if let Some(found) = batch.iter().find(|input| self.fails(input) && self.cause_of(input).is_none()) {
                    smallest = found.clone();
                    continue 'smaller;
                }
            }
            return Ok(smallest);
        }
    }

    /// Gathers more evidence, and thinks again if it holds a surprise.
    fn ask(&mut self, inputs: &[String]) -> Result<(), Abort> {
        let new: Vec<String> =
            inputs.iter().filter(|input| !self.subject.answers.contains_key(*input)).cloned().collect();
        let answers = self.subject.ask_all("diagnosing", &new)?;
        if new.iter().zip(&answers).any(|(input, answer)| !self.theory.predicts(input, answer)) {
            self.rethink();
        }
        Ok(())
    }

    /// An answer that a lexer mistake may have spoilt says nothing about the rules.
    fn rethink(&mut self) {
        let is_spoilt = |input: &str| {
            self.causes.iter().any(|(cause, _)| matches!(cause, Cause::Lexer(cure) if (cure.rewrite)(input) != input))
        };
        let mut evidence = self.subject.answers.clone();
        evidence.retain(|input, answer| {
            !is_spoilt(input) || (answer.tree().is_some() && self.theory.predicts(input, answer))
        });
        self.theory = Theory::fit(&evidence);
    }

    fn find_cause(&self, input: &str) -> Option<Cause> {
        let lexer = CURES.iter().find(|cure| self.is_cured_by(input, &(cure.rewrite)(input))).map(Cause::Lexer);
        lexer.or_else(|| self.rule_behind(input)).or_else(|| self.symptom_of(input))
    }

    /// Whether the parser copes with `rewritten` in a way that it does not with `input`.
    fn is_cured_by(&self, input: &str, rewritten: &str) -> bool {
        let (before, after) = (self.answer(input), self.answer(rewritten));
        let is_accounted_for = before.tree().is_some() && self.theory.predicts(input, before);
        let copes = after.tree().is_some() && (self.theory.predicts(rewritten, after) || !self.fails(rewritten));
        crate::parse(input).is_ok() && copes && !is_accounted_for
    }

    fn rule_behind(&self, input: &str) -> Option<Cause> {
        let mistakes = self.theory.variations.iter().filter(|variation| self.strict || !variation.is_permitted);
        let is_new = |cause: &Cause| {
            self.causes
                .iter()
                .all(|(known, _)| !matches!((known, cause), (Cause::Rule(a), Cause::Rule(b)) if std::ptr::eq(*a, *b)))
        };
        mistakes.map(|&variation| Cause::Rule(variation)).filter(is_new).find(|&cause| self.explains(cause, input))
    }

    fn symptom_of(&self, input: &str) -> Option<Cause> {
        let is_witnessed = |symptom: &Symptom| {
            let mut failures =
                self.subject.answers.keys().filter(|other| self.fails(other)).map(|other| self.failure(other));
            failures.any(|failure| (symptom.witness)(failure) && (symptom.shows)(failure))
        };
        SYMPTOMS
            .iter()
            .find(|symptom| (symptom.shows)(self.failure(input)) && is_witnessed(symptom))
            .map(Cause::Symptom)
    }

    /// Whether a cause for `input` is in sight without further runs.
    fn is_recognised(&self, input: &str) -> bool {
        self.rule_behind(input).is_some() || SYMPTOMS.iter().any(|symptom| (symptom.shows)(self.failure(input)))
    }

    fn explains(&self, cause: Cause, input: &str) -> bool {
        match cause {
            Cause::Rule(variation) => self.theory.blames(variation, input, self.answer(input)),
            Cause::Lexer(cure) => (cure.rewrite)(input) != input && !self.theory.predicts(input, self.answer(input)),
            Cause::Symptom(symptom) => (symptom.shows)(self.failure(input)),
        }
    }

    /// The known cause of a failure, unless an unknown mistake in the rules is in it too.
    fn cause_of(&self, input: &str) -> Option<usize> {
        self.causes
            .iter()
            .position(|&(cause, _)| self.explains(cause, input))
            .filter(|_| self.rule_behind(input).is_none())
    }

    fn findings(&self, graded: &mut [Graded]) -> Vec<Finding> {
        let mut findings: Vec<Finding> = Vec::new();
        let mut place_of = |input: &str, diagnosis: Option<String>| {
            let finding = Finding {
                input: input.into(),
                expected: self.expected(input),
                answer: self.answer(input).clone(),
                diagnosis,
            };
            findings.iter().position(|known| known.is_like(&finding)).unwrap_or_else(|| {
                findings.push(finding);
                findings.len() - 1
            })
        };
        let places: Vec<usize> =
            self.causes.iter().map(|(cause, input)| place_of(input, Some(cause.sentence(&self.theory)))).collect();
        self.mysteries
            .iter()
            .filter(|input| self.cause_of(input).is_none())
            .for_each(|input| _ = place_of(input, None));
        for failed in graded.iter_mut().filter(|graded| !graded.passed) {
            let input = &failed.case.input;
            failed.finding = Some(self.cause_of(input).map_or_else(|| place_of(input, None), |cause| places[cause]));
        }
        findings
    }

    /// Which readings of the lab's open points the parser was graded by.
    pub fn notes(&self) -> Vec<String> {
        let mut answers = self.subject.answers.iter();
        let needs_space =
            !self.strict && answers.any(|(input, answer)| tokens::has_joined_keyword(input) && answer.is(None));
        let readings = self.standard.variations.iter().map(|variation| variation.sentence.as_str());
        let keywords =
            needs_space.then_some("It rejects keywords run together, as in `WRITEREAD`, where shunt accepts them.");
        let notes: Vec<String> =
            readings.chain(keywords).map(|reading| format!("{reading} The lab allows either.")).collect();
        let open_points = fixed_cases().into_iter().filter(|case| case.topic == super::cases::Topic::OpenPoints);
        let is_like_ours = |case: Case| {
            self.subject.answers.get(&case.input).is_some_and(|answer| self.standard.predicts(&case.input, answer))
        };
        if notes.is_empty() && open_points.into_iter().all(is_like_ours) {
            return vec!["Where the lab is silent (`&` against `|`, chains of `?:`, leading zeros, keywords run together), it reads as shunt does.".into()];
        }
        notes
    }

    fn fails(&self, input: &str) -> bool {
        let answer = self.answer(input);
        // Such a word may be refused, or be taken for a name.
        let is_open = !self.strict && tokens::has_joined_keyword(input) && (answer.is(None) || answer.is(Some(input)));
        !is_open && !self.standard.predicts(input, answer)
    }

    fn expected(&self, input: &str) -> Option<String> {
        self.standard.parse(input)
    }

    fn answer(&self, input: &str) -> &Answer {
        self.subject.answers.get(input).unwrap_or(&Answer::NotRun)
    }

    fn failure<'f>(&'f self, input: &'f str) -> Failure<'f> {
        Failure { input, answer: self.answer(input), theory: &self.theory }
    }
}
