//! Finding the few variations of the rules that best explain a parser's answers.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::imitation::Imitation;
use super::variations::{self, Variation};
use crate::check::answer::Answer;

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

    /// Adds the variation that explains most, again and again, then drops what is no longer needed.
    pub fn fit(answers: &BTreeMap<String, Answer>) -> Self {
        let mut theory = Self::new(Vec::new());
        while let Some(better) = theory.improved(answers).filter(|_| theory.variations.len() < MAX_VARIATIONS) {
            theory = better;
        }
        let explained = |theory: &Self| answers.iter().filter(|(input, answer)| theory.predicts(input, answer)).count();
        for variation in theory.variations.clone() {
            let simpler = theory.without(variation);
            if explained(&simpler) >= explained(&theory) {
                theory = simpler;
            }
        }
        theory
    }

    fn improved(&self, answers: &BTreeMap<String, Answer>) -> Option<Self> {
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

    /// Whether the theory predicts `answer`, and would not without `variation`.
    pub fn needs(&self, variation: &Variation, input: &str, answer: &Answer) -> bool {
        self.predicts(input, answer) && !self.without(variation).predicts(input, answer)
    }

    /// Only the readings that the lab permits.
    pub fn permitted(&self) -> Self {
        Self::new(self.variations.iter().copied().filter(|variation| variation.is_permitted).collect())
    }

    fn without(&self, unwanted: &Variation) -> Self {
        Self::new(self.variations.iter().copied().filter(|&variation| !std::ptr::eq(variation, unwanted)).collect())
    }
}
