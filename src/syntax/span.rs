//! Places in an expression.

use std::ops::Range;

/// The longest expression, in bytes. It also lets a span's offsets be `u32`.
pub const MAX_SOURCE_BYTES: usize = 16 << 20;

/// A range of bytes in an expression's text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    pub(crate) const fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// The empty span just before byte `offset`.
    pub(crate) const fn at(offset: usize) -> Self {
        Self::new(offset, offset)
    }

    /// The offset of the first byte.
    pub const fn start(self) -> usize {
        self.start as usize
    }

    /// The offset just past the last byte.
    pub const fn end(self) -> usize {
        self.end as usize
    }

    /// The span as a range, to slice the expression's text with.
    pub const fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    pub(crate) fn text(self, source: &str) -> &str {
        source.get(self.range()).unwrap_or_default()
    }
}
