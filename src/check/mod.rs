//! Testing someone's own program for an assignment, and naming what is wrong with it.

mod answer;
mod calibration;
pub mod cases;
mod depths;
mod diagnosis;
mod extras;
mod grading;
mod imitation;
mod lab;
mod manner;
mod marking;
mod notes;
mod open_spellings;
mod own_names;
pub mod report;
pub mod run;
pub mod shell;
pub mod task;
mod unreadable;
mod values;
pub mod worksheet;

pub use self::marking::{Options, blank_report, check};
