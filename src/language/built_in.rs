//! The languages that need no assignment file.

use std::fmt;
use std::ops::Range;

use super::Dialect;
use crate::syntax::error::Error;
use crate::syntax::tree::Tree;

/// A built-in language. One from an assignment file is a [`Dialect`].
// Callers cast it to an integer, so no variant may hold data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// The lab assignment: exact integers, variables, `++`, `READ` and `WRITE`.
    #[default]
    Lab,
    /// A scientific calculator.
    Calc,
    /// The classic operator-precedence calculator, with `f`, `p` and `c`.
    Table,
}

impl Language {
    /// Parses one expression. To parse many, a [`Parser`](crate::Parser) is faster.
    ///
    /// ```
    /// use shunt::Language;
    ///
    /// assert_eq!(Language::Calc.parse("-2^2")?.to_string(), "(-(2^2))");
    /// assert_eq!(Language::Table.parse("-2^2")?.to_string(), "((-2)^2)");
    /// # Ok::<(), shunt::Error>(())
    /// ```
    pub fn parse(self, source: &str) -> Result<Tree<'_>, Error> {
        Dialect::from(self).parse(source)
    }

    /// Where the expressions of a line are. Only `calc` can have several, each ending with its `;`.
    ///
    /// ```
    /// let line = "x=5; x!";
    /// let found: Vec<&str> = shunt::Language::Calc.split(line).map(|range| &line[range]).collect();
    /// assert_eq!(found, ["x=5;", "x!"]);
    /// ```
    pub fn split(self, line: &str) -> impl Iterator<Item = Range<usize>> {
        Dialect::from(self).split(line)
    }
}

impl From<Language> for Dialect {
    fn from(language: Language) -> Self {
        match language {
            Language::Lab => Self::Lab,
            Language::Calc => Self::Calc,
            Language::Table => Self::Table,
        }
    }
}

impl fmt::Display for Language {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        Dialect::from(*self).fmt(formatter)
    }
}
