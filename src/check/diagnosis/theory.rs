//! Finding the few variations of the rules that best explain a parser's answers.

use std::sync::LazyLock;

use super::imitation::Imitation;
use super::precedence::move_sentence;
use super::variations::{self, Change, Variation};
use crate::check::answer::{Answer, Answers};

static VARIATIONS: LazyLock<Vec<Variation>> = LazyLock::new(variations::all);

const MAX_VARIATIONS: usize = 8;
/// A variation that contradicts an answer must explain this many more. A few contradictions can
/// come of a second mistake that happens to cancel the first.
const COST_OF_CONTRADICTION: usize = 4;

type Evidence<'e> = (&'e String, &'e Answer);

pub struct Theory {
    pub variations: Vec<&'static Variation>,
    imitation: Imitation<'static>,
}

impl Theory {
    pub fn new(variations: Vec<&'static Variation>) -> Self {
        Self { imitation: Imitation::new(variations.iter().copied()), variations }
    }

    /// Adds the variation that explains most, again and again. Each was chosen without knowing of
    /// the later ones, so each is then taken out and its place filled afresh, or left empty.
    pub fn fit(answers: &Answers) -> Self {
        let mut theory = Self::new(Vec::new());
        while let Some(better) = theory.improved(answers).filter(|_| theory.variations.len() < MAX_VARIATIONS) {
            theory = better;
        }
        let explained = |theory: &Self| answers.iter().filter(|(input, answer)| theory.predicts(input, answer)).count();
        for variation in theory.variations.clone().into_iter().rev().skip(1).rev() {
            let simpler = theory.without(variation);
            let revised = simpler.improved(answers).unwrap_or(simpler);
            if explained(&revised) >= explained(&theory) {
                theory = revised;
            }
        }
        theory
    }

    fn improved(&self, answers: &Answers) -> Option<Self> {
        let (explained, open): (Vec<Evidence<'_>>, Vec<Evidence<'_>>) =
            answers.iter().partition(|(input, answer)| self.predicts(input, answer));
        if open.is_empty() {
            return None;
        }
        let (mut best, mut best_gain) = (None, 0);
        for variation in VARIATIONS.iter() {
            let candidate = Self::new([&self.variations[..], &[variation]].concat());
            let gained = open.iter().filter(|(input, answer)| candidate.predicts(input, answer)).count();
            let Some(lead) = gained.checked_sub(best_gain + 1) else { continue };
            let contradictions = explained.iter().filter(|(input, answer)| !candidate.predicts(input, answer));
            let cost = contradictions.take(lead / COST_OF_CONTRADICTION + 1).count() * COST_OF_CONTRADICTION;
            if cost <= lead {
                (best, best_gain) = (Some(candidate), gained - cost);
            }
        }
        best
    }

    pub fn parse(&self, input: &str) -> Option<String> {
        self.imitation.parse(input)
    }

    pub fn predicts(&self, input: &str, answer: &Answer) -> bool {
        answer.is(self.parse(input).as_deref())
    }

    /// Whether the theory predicts `answer`, and `variation` has a part in that. Where two
    /// variations have the same effect, neither is needed, but each would do alone.
    pub fn blames(&self, variation: &'static Variation, input: &str, answer: &Answer) -> bool {
        let is_held = self.variations.iter().any(|&held| std::ptr::eq(held, variation));
        let is_needed = || !self.without(variation).predicts(input, answer);
        let is_enough =
            || Self::new(vec![variation]).predicts(input, answer) && !Self::new(Vec::new()).predicts(input, answer);
        is_held && self.predicts(input, answer) && (is_needed() || is_enough())
    }

    /// What to say of `variation`, given the others.
    pub fn sentence(&self, variation: &Variation) -> String {
        let in_context = match variation.changes[..] {
            [Change::Level(set, level)] if !variation.is_permitted => {
                move_sentence(set, level, |other| self.imitation.level(other))
            }
            _ => None,
        };
        in_context.unwrap_or_else(|| variation.sentence.clone())
    }

    /// Only the readings that the lab permits.
    pub fn permitted(&self) -> Self {
        Self::new(self.variations.iter().copied().filter(|variation| variation.is_permitted).collect())
    }

    fn without(&self, unwanted: &Variation) -> Self {
        Self::new(self.variations.iter().copied().filter(|&variation| !std::ptr::eq(variation, unwanted)).collect())
    }
}
