//! Turning files and standard input into lines of text.

pub mod encoding;
pub mod files;
pub mod lines;
