//! A bounded search for the corrected expression.
//!
//! Each round rewrites the text at its first error and parses it again. A known habit has one
//! faithful rewrite, or none; anything else gets the small edits of `edits.rs`. The first text to
//! parse wins, and otherwise the few that got furthest go into the next round.

use super::edits::{self, Edit};
use super::habits;
use super::habits::habit::Remedy;
use super::scene::Scene;
use crate::language::parser::Parser;
use crate::syntax::error::Error;

/// Token edits that may be guessed. A habit's rewrite is no guess, and is free.
const MAX_EDITS: usize = 3;
const MAX_ROUNDS: usize = 12;
const KEPT_PER_ROUND: usize = 2;
/// After one guess, only the likeliest edits are worth trying. This keeps hopeless lines cheap.
const FOLLOW_UP_TRIES: usize = 5;
/// The search parses about this many bytes at most, but may always try `MIN_TRIES` texts.
const BYTE_BUDGET: usize = 1 << 20;
const MIN_TRIES: usize = 4;

/// A rewritten text that is still ill-formed.
struct Attempt {
    text: String,
    error: Error,
    edits: usize,
}

struct Search {
    parser: Parser,
    tries_left: usize,
    attempts: Vec<Attempt>,
}

pub fn repair(scene: &Scene<'_>) -> Option<String> {
    if scene.source.trim().is_empty() {
        return None;
    }
    let tries_left = (BYTE_BUDGET / scene.source.len()).max(MIN_TRIES);
    let mut search = Search { parser: Parser::of(scene.language), tries_left, attempts: Vec::new() };
    let mut found = search.rewrite(scene, 0);
    for _ in 1..MAX_ROUNDS {
        found = found.or_else(|| {
            search.take_furthest().into_iter().find_map(|attempt| {
                search.rewrite(&Scene::new(scene.language, &attempt.text, &attempt.error)?, attempt.edits)
            })
        });
    }
    found.map(|text| text.trim().to_owned())
}

impl Search {
    /// Tries each rewrite of `scene`, which took `edits` to reach, and returns the first that parses.
    fn rewrite(&mut self, scene: &Scene<'_>, edits: usize) -> Option<String> {
        match habits::recognize(scene).map(|habit| habit.remedy) {
            Some(Remedy::Rewrite(text)) => self.attempt(text, edits),
            Some(Remedy::None) => None,
            Some(Remedy::Guess) | None if edits == MAX_EDITS => None,
            Some(Remedy::Guess) | None => {
                let affordable = edits::candidates(scene).filter(|edit| edits + edit.cost <= MAX_EDITS);
                let tries = if edits == 0 { self.tries_left } else { self.tries_left.min(FOLLOW_UP_TRIES) };
                affordable.take(tries).find_map(|Edit { text, cost }| self.attempt(text, edits + cost))
            }
        }
    }

    fn attempt(&mut self, text: String, edits: usize) -> Option<String> {
        self.tries_left = self.tries_left.checked_sub(1)?;
        let Err(error) = self.parser.parse(&text) else { return Some(text) };
        self.attempts.push(Attempt { text, error, edits });
        None
    }

    /// The sort is stable, so among equals the likelier edit stays ahead.
    fn take_furthest(&mut self) -> Vec<Attempt> {
        let mut attempts = std::mem::take(&mut self.attempts);
        attempts.sort_by_key(|attempt| attempt.text.trim_end().len().saturating_sub(attempt.error.span().start()));
        attempts.truncate(if self.tries_left == 0 { 0 } else { KEPT_PER_ROUND });
        attempts
    }
}
