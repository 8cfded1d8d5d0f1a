//! Joins a language's lexer and operator table to the reducer.

use std::borrow::Cow;

use super::lexer::lexer;
use super::{Dialect, Language, calc, lab, table, vocabulary};
use crate::syntax::error::{Error, ErrorKind, Flaw, Limit};
use crate::syntax::observer::Observer;
use crate::syntax::reducer;
use crate::syntax::span::{MAX_SOURCE_BYTES, Span};
use crate::syntax::stacks::Stacks;
use crate::syntax::tree::Tree;

impl Dialect {
    /// As [`Language::parse`].
    pub fn parse(self, source: &str) -> Result<Tree<'_>, Error> {
        Parser::of(self).into_tree(source, &mut ())
    }
}

/// Parses one expression after another in the same memory.
///
/// ```
/// let mut parser = shunt::Parser::new(shunt::Language::Lab);
/// assert_eq!(parser.parse("2+3*5")?.to_string(), "(2+(3*5))");
/// assert_eq!(parser.parse("x+++y")?.to_string(), "((x++)+y)");
/// # Ok::<(), shunt::Error>(())
/// ```
#[derive(Debug)]
pub struct Parser {
    language: Dialect,
    stacks: Stacks,
}

impl Parser {
    /// A parser for `language`.
    pub fn new(language: Language) -> Self {
        Self::of(language.into())
    }

    /// The same for any language, such as an assignment's.
    pub fn of(language: Dialect) -> Self {
        Self { language, stacks: Stacks::default() }
    }

    /// Parses one expression. The tree lives until the next call.
    pub fn parse<'s>(&'s mut self, source: &'s str) -> Result<Tree<'s>, Error> {
        self.run(source, &mut ())?;
        let entries = Cow::Borrowed(&self.stacks.entries[..]);
        Ok(Tree { source, entries, grammar: self.language.grammar() })
    }

    pub(crate) fn into_tree<'s>(mut self, source: &'s str, observer: &mut impl Observer) -> Result<Tree<'s>, Error> {
        self.run(source, observer)?;
        let entries = Cow::Owned(self.stacks.entries);
        Ok(Tree { source, entries, grammar: self.language.grammar() })
    }

    fn run(&mut self, source: &str, observer: &mut impl Observer) -> Result<(), Error> {
        if source.len() > MAX_SOURCE_BYTES {
            return Err(Error::past_limit(Limit::SourceBytes, Span::at(0)));
        }
        // Not `Dialect::lexer`: naming each lexer's type lets it be compiled into the reducer's loop.
        let (grammar, stacks) = (self.language.grammar(), &mut self.stacks);
        match self.language {
            Dialect::Lab => reducer::parse(source, lexer::<lab::Lexeme>(source, ()), grammar, stacks, observer),
            Dialect::Calc => reducer::parse(source, lexer::<calc::Lexeme>(source, ()), grammar, stacks, observer)
                .and_then(|()| nothing_after_separator(source)),
            Dialect::Table => reducer::parse(source, lexer::<table::Lexeme>(source, ()), grammar, stacks, observer),
            Dialect::Defined(own) => {
                reducer::parse(source, lexer::<vocabulary::Lexeme>(source, own.vocabulary()), grammar, stacks, observer)
            }
        }
    }
}

/// The reducer stops at a `;`. What follows it must not be lost without a word.
fn nothing_after_separator(source: &str) -> Result<(), Error> {
    let Some(offset) = source.find(';') else { return Ok(()) };
    let mut rest = Dialect::Calc.tokens(source).skip_while(|token| token.span.start() < offset);
    match rest.find(|token| !token.kind.ends_expression()) {
        Some(token) => {
            Err(Error::new(ErrorKind::Syntax(Flaw::SecondExpression), token.span, Some(Span::new(offset, offset + 1))))
        }
        None => Ok(()),
    }
}
