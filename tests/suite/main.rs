//! The tests, in one binary so that they link once.

mod architecture;
mod assignments;
mod calculators;
#[cfg(unix)]
mod check;
#[cfg(unix)]
mod check_calls;
#[cfg(unix)]
mod check_claims;
#[cfg(unix)]
mod check_courses;
#[cfg(unix)]
mod check_edits;
#[cfg(unix)]
mod check_habits;
#[cfg(unix)]
mod check_layouts;
#[cfg(unix)]
mod check_places;
mod check_rigour;
mod command_line;
mod docs;
mod generate;
mod grammar;
#[cfg(unix)]
mod history;
mod input;
mod lab;
mod limits;
#[cfg(target_os = "linux")]
mod mark;
mod properties;
mod released;
mod repairs;
mod reports;
mod support;
#[cfg(unix)]
mod terminal;
mod views;
