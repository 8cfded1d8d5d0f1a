//! Habits from other languages and from word processors.
//!
//! Here the writer's meaning is known, so it must be kept: deleting the `=` of `<=` would give an
//! expression that parses and is wrong.

mod calculators;
pub mod characters;
mod lab_operators;
mod lab_words;
mod spellings;

use super::scene::Scene;
use crate::language::Language;

pub struct Habit {
    pub help: String,
    pub remedy: Remedy,
}

pub enum Remedy {
    /// The whole expression, saying the same thing in this language.
    Rewrite(String),
    /// This language cannot say it, or it could mean several things.
    None,
    /// The meaning is unclear, so any small edit will do.
    Guess,
}

type Recognizer = fn(&Scene<'_>) -> Option<Habit>;

pub fn recognize(scene: &Scene<'_>) -> Option<Habit> {
    let common: &[Recognizer] = &[characters::pasted, spellings::foreign];
    let own: &[&[Recognizer]] = match scene.language {
        Language::Lab => &[lab_words::HABITS, lab_operators::HABITS],
        Language::Calc | Language::Table => &[calculators::HABITS],
    };
    common.iter().chain(own.iter().copied().flatten()).find_map(|recognizer| recognizer(scene))
}

fn habit(help: impl Into<String>, remedy: Remedy) -> Option<Habit> {
    Some(Habit { help: help.into(), remedy })
}

fn rewrite(help: impl Into<String>, text: String) -> Option<Habit> {
    habit(help, Remedy::Rewrite(text))
}
