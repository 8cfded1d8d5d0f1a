//! Turning files and standard input into text.

pub mod assignment;
pub mod encoding;
pub mod files;
pub mod lines;
