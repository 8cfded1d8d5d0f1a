//! From wrong answers to their causes.
//!
//! The smallest failure without a cause is shrunk. Of the hypotheses that fit it, the one that accounts for most
//! failures is put to further runs, chosen to refute it. One that survives takes every failure that it speaks of.

mod arithmetic;
mod capacity;
mod computing;
mod detail;
mod evidence;
mod feature;
mod foreign;
mod hypothesis;
mod inquiry;
mod kinship;
mod leniency;
mod lexing;
mod likeness;
mod misreadings;
mod mix_ups;
mod names;
mod narrowing;
mod pairs;
mod precedence;
mod rewriting;
mod rules;
mod slips;
mod spelling;
mod structure;
mod summary;
mod survey;
mod table;
mod trial;
mod unity;
mod variants;
mod wording;

pub use self::inquiry::diagnose;
pub use self::summary::Cause;
