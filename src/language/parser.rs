//! Joins a language's lexer and operator table to the reducer.

use std::borrow::Cow;

use super::lexer::Tokens;
use super::{Language, calc, lab, table};
use crate::syntax::error::{Error, Limit};
use crate::syntax::observer::Observer;
use crate::syntax::reducer;
use crate::syntax::span::{MAX_SOURCE_BYTES, Span};
use crate::syntax::stacks::Stacks;
use crate::syntax::tree::Tree;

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
    language: Language,
    stacks: Stacks,
}

impl Parser {
    /// A parser for `language`.
    pub fn new(language: Language) -> Self {
        Self { language, stacks: Stacks::default() }
    }

    /// Parses one expression. The tree lives until the next call.
    pub fn parse<'s>(&'s mut self, source: &'s str) -> Result<Tree<'s>, Error> {
        self.run(source, &mut ())?;
        let entries = Cow::Borrowed(&self.stacks.entries[..]);
        Ok(Tree { source, entries, functions: self.language.grammar().functions })
    }

    pub(crate) fn into_tree<'s>(mut self, source: &'s str, observer: &mut impl Observer) -> Result<Tree<'s>, Error> {
        self.run(source, observer)?;
        let entries = Cow::Owned(self.stacks.entries);
        Ok(Tree { source, entries, functions: self.language.grammar().functions })
    }

    fn run(&mut self, source: &str, observer: &mut impl Observer) -> Result<(), Error> {
        if source.len() > MAX_SOURCE_BYTES {
            return Err(Error::past_limit(Limit::SourceBytes, Span::at(0)));
        }
        // Not `Language::tokens`: naming each lexer's type lets it be compiled into the reducer's loop.
        let (grammar, stacks) = (self.language.grammar(), &mut self.stacks);
        match self.language {
            Language::Lab => reducer::parse(source, Tokens::<lab::Lexeme>::new(source), grammar, stacks, observer),
            Language::Calc => reducer::parse(source, Tokens::<calc::Lexeme>::new(source), grammar, stacks, observer),
            Language::Table => reducer::parse(source, Tokens::<table::Lexeme>::new(source), grammar, stacks, observer),
        }
    }
}
