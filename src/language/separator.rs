//! Finding the expressions on a line that `;` divides.

use std::ops::Range;

/// The ranges of a line's expressions. There is always at least one, so that a line of nothing
/// is reported rather than passed over.
pub struct Expressions<'s> {
    line: &'s str,
    divided: bool,
    /// Where the next expression starts; `None` after the last.
    start: Option<usize>,
    /// Set once a `(` is known never to close, so that the line is searched for its `)` only once.
    unbalanced: bool,
}

impl<'s> Expressions<'s> {
    pub fn new(line: &'s str, has_separator: bool) -> Self {
        let divided = has_separator && line.contains(';');
        let start = if divided { skip_separators(line, 0).unwrap_or(0) } else { 0 };
        Self { line, divided, start: Some(start), unbalanced: false }
    }

    /// Just past the `;` that ends the expression at `start`. One between a pair of parentheses
    /// ends nothing, so that `max(1; 2)` is one mistake rather than two.
    fn end_from(&mut self, start: usize) -> usize {
        let (mut depth, mut first_enclosed) = (0_usize, None);
        for (offset, byte) in self.line.bytes().enumerate().skip(start) {
            match byte {
                b';' if depth == 0 || self.unbalanced => return offset + 1,
                b';' => first_enclosed = first_enclosed.or(Some(offset + 1)),
                b'(' => depth += 1,
                b')' if depth <= 1 => (depth, first_enclosed) = (0, None),
                b')' => depth -= 1,
                _ => {}
            }
        }
        self.unbalanced = true;
        first_enclosed.unwrap_or(self.line.len())
    }
}

fn skip_separators(line: &str, from: usize) -> Option<usize> {
    line[from..].find(|c: char| c != ';' && !c.is_whitespace()).map(|offset| from + offset)
}

impl Iterator for Expressions<'_> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        let start = self.start.take()?;
        if !self.divided {
            return Some(0..self.line.len());
        }
        let end = self.end_from(start);
        self.start = skip_separators(self.line, end);
        Some(start..end)
    }
}
