//! The languages. Each is a logos lexer, an operator table and its functions.

mod built_in;
mod calc;
pub mod defined;
mod lab;
mod lexer;
pub mod meanings;
pub mod parser;
mod run;
mod separator;
mod table;
pub mod vocabulary;

use std::ops::Range;
use std::{fmt, iter};

pub use self::built_in::Language;
use self::defined::Defined;
use self::lexer::lexer;
use self::vocabulary::{Numbers, Operands, Variables};
use crate::syntax::grammar::Grammar;
use crate::syntax::token::{Token, TokenKind};

/// Any language that the reducer can read: a built-in [`Language`], or that of an assignment file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// [`Language::Lab`].
    #[default]
    Lab,
    /// [`Language::Calc`].
    Calc,
    /// [`Language::Table`].
    Table,
    /// The language of an [`Assignment`](crate::Assignment) file.
    Defined(&'static Defined),
}

impl Dialect {
    /// The languages that need no assignment file.
    pub const BUILT_IN: &[Self] = &[Self::Lab, Self::Calc, Self::Table];

    /// As [`Language::split`].
    pub fn split(self, line: &str) -> impl Iterator<Item = Range<usize>> {
        separator::Expressions::new(line, self == Self::Calc)
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Lab => "lab",
            Self::Calc => "calc",
            Self::Table => "table",
            Self::Defined(own) => own.title(),
        }
    }

    pub(crate) fn grammar(self) -> &'static Grammar {
        match self {
            Self::Lab => &lab::GRAMMAR,
            Self::Calc => &calc::GRAMMAR,
            Self::Table => &table::GRAMMAR,
            Self::Defined(own) => own.grammar(),
        }
    }

    /// The built-in language called `name`.
    pub fn named(name: &str) -> Option<Self> {
        Self::BUILT_IN.iter().copied().find(|language| language.name() == name)
    }

    pub(crate) fn operands(self) -> Operands {
        let (numbers, variables) = match self {
            Self::Lab => (Numbers::Integer, Variables::Name),
            Self::Calc => (Numbers::Decimal, Variables::Name),
            Self::Table => (Numbers::Decimal, Variables::None),
            Self::Defined(own) => return own.vocabulary().operands,
        };
        Operands { numbers, variables }
    }

    /// The variable that holds the last result.
    pub(crate) fn last_result(self) -> Option<&'static str> {
        (self == Self::Calc).then_some("ans")
    }

    /// A function that gives the next token of `source`.
    pub(crate) fn lexer(self, source: &str) -> Box<dyn FnMut() -> Token + '_> {
        match self {
            Self::Lab => Box::new(lexer::<lab::Lexeme>(source, ())),
            Self::Calc => Box::new(lexer::<calc::Lexeme>(source, ())),
            Self::Table => Box::new(lexer::<table::Lexeme>(source, ())),
            Self::Defined(own) => Box::new(lexer::<vocabulary::Lexeme>(source, own.vocabulary())),
        }
    }

    /// The tokens of `source`, the last being `End`.
    pub(crate) fn tokens(self, source: &str) -> impl Iterator<Item = Token> {
        let mut next_token = self.lexer(source);
        iter::successors(Some(next_token()), move |token| (token.kind != TokenKind::End).then(&mut next_token))
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}
