//! Where a text came from.

use super::style::Style;
use crate::render::escape::visible;
use crate::syntax::error::Error;

/// A place in a named input. Lines and columns count from 1, columns in characters.
#[derive(Clone, Copy, Debug)]
pub struct Origin<'a> {
    pub(crate) name: &'a str,
    pub(crate) line: usize,
    pub(crate) column: usize,
}

impl<'a> Origin<'a> {
    /// The start of the input called `name`.
    pub fn start_of(name: &'a str) -> Self {
        Self { name, line: 1, column: 1 }
    }

    /// The start of another line of the same input.
    pub fn at_line(self, line: usize) -> Self {
        Self { line, column: 1, ..self }
    }

    /// The place that is `text` further on.
    pub(crate) fn after(self, text: &str) -> Self {
        match text.rsplit_once('\n') {
            Some((_, last)) => {
                Self { line: self.line + text.matches('\n').count(), column: 1 + last.chars().count(), ..self }
            }
            None => Self { column: self.column + text.chars().count(), ..self },
        }
    }

    /// The place of `error` in `source`, which starts here.
    pub(crate) fn of_error(self, source: &str, error: &Error) -> Self {
        self.after(source.get(..error.span().start()).unwrap_or_default())
    }

    pub(crate) fn display(self, style: Style) -> String {
        format!("{}:{}:{}", visible(self.name, style.ascii), self.line, self.column)
    }
}
