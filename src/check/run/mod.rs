//! Running the program under test, and reading what it prints.

pub mod advice;
pub mod asker;
#[cfg(fuzzing)]
pub mod fuzzing;
pub mod habits;
pub mod hosts;
mod labels;
pub mod launcher;
mod layout;
mod lines;
mod margin;
pub mod outcome;
mod output;
mod pipes;
mod places;
pub mod probes;
pub mod process;
pub mod program;
pub mod reader;
mod sample;
mod strays;
pub mod words;
