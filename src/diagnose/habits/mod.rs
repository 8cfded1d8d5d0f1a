//! Habits from other languages and from word processors.
//!
//! Here the writer's meaning is known, so it must be kept: deleting the `=` of `<=` would give an
//! expression that parses and is wrong.

mod calculators;
pub mod characters;
mod defined;
pub mod habit;
mod lab_operators;
mod lab_words;
mod spellings;

use self::habit::{Habit, Recognizer};
use super::scene::Scene;
use crate::language::Dialect;

pub fn recognize(scene: &Scene<'_>) -> Option<Habit> {
    let common: &[Recognizer] = &[calculators::degrees, characters::pasted, spellings::foreign];
    let own: &[&[Recognizer]] = match scene.language {
        Dialect::Lab => &[lab_words::HABITS, lab_operators::HABITS],
        Dialect::Defined(_) => return defined::HABITS.iter().find_map(|recognizer| recognizer(scene)),
        Dialect::Calc | Dialect::Table => &[calculators::HABITS],
    };
    common.iter().chain(own.iter().copied().flatten()).find_map(|recognizer| recognizer(scene))
}
