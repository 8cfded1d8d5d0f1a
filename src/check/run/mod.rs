//! Running the program under test, and reading what it prints.

pub mod advice;
pub mod asker;
#[cfg(fuzzing)]
pub mod fuzzing;
mod habits;
pub mod hosts;
pub mod launcher;
mod layout;
pub mod outcome;
pub mod output;
mod pipes;
pub mod probes;
pub mod process;
pub mod program;
pub mod reader;
