//! What the commands need from whoever runs them.

use std::collections::VecDeque;
use std::fmt::Display;
use std::io::Write;

use crate::diagnose::style::Style;
use crate::eval::integer::Integer;
use crate::syntax::error::ReadError;

/// Where results and reports go, and where `READ` gets its integers.
pub trait FrontEnd {
    /// The buffer that results are appended to, as UTF-8. It may be emptied between calls.
    fn results(&mut self) -> &mut Vec<u8>;

    /// Takes a report or a note, which a terminal would show on standard error.
    fn report(&mut self, text: &str);

    /// The integer for a `READ`.
    fn read(&mut self) -> Result<Integer, ReadError> {
        Err(ReadError::EndOfInput)
    }

    /// How to draw.
    fn style(&self) -> Style {
        Style::default()
    }

    /// The columns that a trace may take.
    fn width(&self) -> usize {
        DEFAULT_WIDTH
    }

    /// Whether the reader has given up on this line, so that nothing more is written or reported for it.
    fn is_cancelled(&self) -> bool {
        false
    }

    /// Help that replaces the usual help and repair, for a front end that knows better what was meant.
    fn own_help(&self) -> Option<String> {
        None
    }
}

const DEFAULT_WIDTH: usize = 100;

pub fn print(front: &mut impl FrontEnd, text: &str) {
    front.results().extend_from_slice(text.as_bytes());
}

pub fn print_line(front: &mut impl FrontEnd, line: impl Display) {
    // Writing to a vector cannot fail.
    let _ = writeln!(front.results(), "{line}");
}

/// A front end that keeps everything in memory.
#[derive(Debug, Default)]
pub struct Captured {
    results: Vec<u8>,
    reports: String,
    answers: VecDeque<Integer>,
}

impl Captured {
    /// One whose `READ`s take `answers` in turn.
    pub fn reading(answers: impl IntoIterator<Item = Integer>) -> Self {
        Self { answers: answers.into_iter().collect(), ..Self::default() }
    }

    /// The results so far.
    pub fn printed(&self) -> &str {
        str::from_utf8(&self.results).unwrap_or_default()
    }

    /// The reports and notes so far.
    pub fn reported(&self) -> &str {
        &self.reports
    }
}

impl FrontEnd for Captured {
    fn results(&mut self) -> &mut Vec<u8> {
        &mut self.results
    }

    fn report(&mut self, text: &str) {
        self.reports += text;
    }

    fn read(&mut self) -> Result<Integer, ReadError> {
        self.answers.pop_front().ok_or(ReadError::EndOfInput)
    }
}
