//! What is made of a habit once it is recognized.

use crate::diagnose::scene::Scene;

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

pub type Recognizer = fn(&Scene<'_>) -> Option<Habit>;

pub fn habit(help: impl Into<String>, remedy: Remedy) -> Option<Habit> {
    Some(Habit { help: help.into(), remedy })
}

pub fn rewrite(help: impl Into<String>, text: String) -> Option<Habit> {
    habit(help, Remedy::Rewrite(text))
}
