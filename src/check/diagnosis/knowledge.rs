//! What is known of a parser so far, and what follows from it without running it again.

use super::cures::{CURES, Cure};
use super::symptoms::{Failure, SYMPTOMS, Symptom};
use super::theory::Theory;
use super::variations::Variation;
use crate::check::answer::{Answer, Answers};
use crate::check::standard::Standard;

#[derive(Clone, Copy)]
pub enum Cause {
    Rule(&'static Variation),
    Lexer(&'static Cure),
    Symptom(&'static Symptom),
}

#[derive(Clone, Copy)]
pub struct Knowledge<'k> {
    pub answers: &'k Answers,
    pub standard: &'k Standard,
    pub theory: &'k Theory,
    /// Each cause found, with the smallest input that shows it.
    pub causes: &'k [(Cause, String)],
}

impl<'k> Knowledge<'k> {
    pub fn answer(self, input: &str) -> &'k Answer {
        self.answers.get(input).unwrap_or(&Answer::NotRun)
    }

    pub fn fails(self, input: &str) -> bool {
        !self.standard.accepts(input, self.answer(input))
    }

    /// The index of a failure's cause, if it is known and no new mistake in the rules has a part in it.
    pub fn known_cause(self, input: &str) -> Option<usize> {
        self.causes
            .iter()
            .position(|&(cause, _)| self.explains(cause, input))
            .filter(|_| self.new_rule(input).is_none())
    }

    /// The cause of a smallest failure, whose respellings have been tried.
    pub fn new_cause(self, input: &str) -> Option<Cause> {
        let lexer = CURES.iter().find(|cure| self.is_cured(input, &(cure.rewrite)(input))).map(Cause::Lexer);
        lexer.or_else(|| self.new_rule(input)).or_else(|| self.symptom(input))
    }

    /// Whether a cause for `input` is in sight without further runs.
    pub fn is_recognised(self, input: &str) -> bool {
        self.new_rule(input).is_some() || SYMPTOMS.iter().any(|symptom| self.shows(symptom.shows, input))
    }

    pub fn explains(self, cause: Cause, input: &str) -> bool {
        match cause {
            Cause::Rule(variation) => self.theory.blames(variation, input, self.answer(input)),
            Cause::Lexer(cure) => (cure.rewrite)(input) != input && !self.theory.predicts(input, self.answer(input)),
            Cause::Symptom(symptom) => self.shows(symptom.shows, input),
        }
    }

    pub fn sentence(self, cause: Cause) -> String {
        match cause {
            Cause::Rule(variation) => self.theory.sentence(variation),
            Cause::Lexer(cure) => cure.sentence.into(),
            Cause::Symptom(symptom) => symptom.sentence.into(),
        }
    }

    /// The answers that say something about the rules, which leaves out those that a lexer mistake may have spoilt.
    pub fn evidence(self) -> Answers {
        let is_at_risk = |input: &str| {
            self.causes.iter().any(|(cause, _)| matches!(cause, Cause::Lexer(cure) if (cure.rewrite)(input) != input))
        };
        let mut evidence = self.answers.clone();
        evidence.retain(|input, answer| {
            !is_at_risk(input) || (answer.tree().is_some() && self.theory.predicts(input, answer))
        });
        evidence
    }

    /// Whether the parser copes with `rewritten` in a way that it does not with `input`.
    fn is_cured(self, input: &str, rewritten: &str) -> bool {
        let (before, after) = (self.answer(input), self.answer(rewritten));
        let is_accounted_for = before.tree().is_some() && self.theory.predicts(input, before);
        let copes = after.tree().is_some() && (self.theory.predicts(rewritten, after) || !self.fails(rewritten));
        crate::parse(input).is_ok() && copes && !is_accounted_for
    }

    fn new_rule(self, input: &str) -> Option<Cause> {
        let is_known = |variation: &Variation| {
            self.causes.iter().any(|(cause, _)| matches!(cause, Cause::Rule(known) if std::ptr::eq(*known, variation)))
        };
        let is_mistake = |variation: &Variation| self.standard.is_strict || !variation.is_permitted;
        let new = self.theory.variations.iter().filter(|variation| is_mistake(variation) && !is_known(variation));
        new.map(|&variation| Cause::Rule(variation)).find(|&cause| self.explains(cause, input))
    }

    fn symptom(self, input: &str) -> Option<Cause> {
        let is_witness = |symptom: &Symptom, other: &str| {
            self.fails(other) && self.shows(symptom.witness, other) && self.shows(symptom.shows, other)
        };
        let mut shown = SYMPTOMS.iter().filter(|symptom| self.shows(symptom.shows, input));
        shown.find(|symptom| self.answers.keys().any(|other| is_witness(symptom, other))).map(Cause::Symptom)
    }

    fn shows(self, sign: fn(Failure<'_>) -> bool, input: &str) -> bool {
        sign(Failure { input, answer: self.answer(input), theory: self.theory })
    }
}
