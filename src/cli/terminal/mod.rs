//! Standard input, output and error, as a person at a terminal or a program at a pipe meets them.

pub mod completion;
pub mod console;
mod cooked;
pub mod history;
pub mod keyboard;
pub mod progress;
pub mod signals;
pub mod streams;
