//! The library as a caller sees it. These tests also run without the command line.

mod output;
mod released;
