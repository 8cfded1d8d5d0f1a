//! Running the program under test, and reading what it prints.

pub mod advice;
mod alignment;
pub mod asker;
mod candidates;
mod content;
mod extraction;
mod fields;
mod frames;
#[cfg(fuzzing)]
pub mod fuzzing;
pub mod habits;
pub mod hosts;
pub mod launcher;
mod layout;
mod lines;
mod margin;
pub mod outcome;
mod output;
mod piece;
mod pipes;
mod places;
pub mod probes;
pub mod process;
pub mod program;
pub mod reader;
mod sample;
mod strays;
mod wording;
pub mod words;
