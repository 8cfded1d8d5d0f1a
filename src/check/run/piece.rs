//! What one probe has in a field.

use std::ops::Range;

use super::lines::Line;

#[derive(Clone, Copy)]
pub struct Piece<'o> {
    pub probe: &'o str,
    pub is_lone: bool,
    /// The index of its line.
    pub index: usize,
    pub line: &'o Line<'o>,
    pub text: &'o str,
}

impl<'o> Piece<'o> {
    pub fn range(&self) -> Range<usize> {
        let start = self.text.as_ptr().addr() - self.line.text.as_ptr().addr();
        start..start + self.text.len()
    }

    pub fn with(self, text: &'o str) -> Self {
        Self { text, ..self }
    }
}

/// For each probe.
pub type Pieces<'o> = Vec<Option<Piece<'o>>>;
