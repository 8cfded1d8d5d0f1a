//! Marking a class: from a course site's download to a sheet and feedback. `check` grades each program.

pub mod autograder;
mod build;
pub mod class;
pub mod confine;
pub mod download;
pub mod files;
pub mod grade;
mod pages;
pub mod results;
mod sheet;
pub mod store;
mod tools;
