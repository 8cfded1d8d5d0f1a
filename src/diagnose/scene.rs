//! The tokens around a syntax error, and ways to rewrite them.

use std::ops::Range;

use crate::language::Dialect;
use crate::syntax::error::{Error, ErrorKind, Flaw};
use crate::syntax::rule::Role;
use crate::syntax::span::Span;
use crate::syntax::token::{Token, TokenKind as T};

pub struct Scene<'s> {
    pub language: Dialect,
    pub source: &'s str,
    pub flaw: Flaw,
    tokens: Vec<Token>,
    /// The index of the token that was rejected.
    pub at: usize,
    /// The index of the cause's first token.
    pub cause: Option<usize>,
}

/// Tokens are named by index. An index outside the expression, such as `at.wrapping_sub(1)` at its
/// start, is an `End`, so looking around needs no bounds checks.
impl<'s> Scene<'s> {
    /// `None` unless `error` is a syntax error in `source`.
    pub fn new(language: Dialect, source: &'s str, error: &Error) -> Option<Self> {
        let ErrorKind::Syntax(flaw) = error.kind else { return None };
        let tokens: Vec<Token> = language.tokens(source).collect();
        let index_of = |span: Span| tokens.binary_search_by_key(&span.start(), |token| token.span.start()).ok();
        let (at, cause) = (index_of(error.span())?, error.cause().and_then(index_of));
        Some(Self { language, source, flaw, tokens, at, cause })
    }

    /// The index of the token before the error.
    pub fn before(&self) -> usize {
        self.at.wrapping_sub(1)
    }

    pub fn kind(&self, index: usize) -> T {
        self.tokens.get(index).map_or(T::End, |token| token.kind)
    }

    pub fn range(&self, index: usize) -> Range<usize> {
        self.tokens.get(index).map_or(0..0, |token| token.span.range())
    }

    pub fn text(&self, index: usize) -> &'s str {
        &self.source[self.range(index)]
    }

    /// The bytes from the start of token `first` to the end of token `last`.
    pub fn through(&self, first: usize, last: usize) -> Range<usize> {
        self.range(first).start..self.range(last).end
    }

    /// The empty range just before a token.
    pub fn start(&self, index: usize) -> Range<usize> {
        self.range(index).start..self.range(index).start
    }

    /// The empty range just after a token.
    pub fn end(&self, index: usize) -> Range<usize> {
        self.range(index).end..self.range(index).end
    }

    /// Whether a token follows the one before it without a space.
    pub fn touches_previous(&self, index: usize) -> bool {
        index > 0 && self.kind(index) != T::End && self.range(index - 1).end == self.range(index).start
    }

    /// Whether an operand can end with this token.
    pub fn ends_operand(&self, index: usize) -> bool {
        let rule = self.tokens.get(index).and_then(|token| self.language.grammar().after_operand(token.id));
        self.kind(index).is_leaf() || rule.is_some_and(|rule| matches!(rule.role, Role::Close | Role::Postfix))
    }

    /// The first of `indices` that is outside all parentheses opened on the way and satisfies
    /// `stop`, or else the parenthesis or end that encloses them. `inward` is the parenthesis
    /// that opens in that direction.
    fn scan(&self, mut indices: impl Iterator<Item = usize>, inward: T, stop: impl Fn(T) -> bool) -> Option<usize> {
        let mut depth = 0_usize;
        indices.find(|&index| {
            match self.kind(index) {
                kind if kind == inward => depth += 1,
                T::Open | T::Close if depth > 0 => depth -= 1,
                T::Open | T::Close | T::End => return true,
                kind => return depth == 0 && stop(kind),
            }
            false
        })
    }

    /// The last token of the stretch that starts at `first` and ends before a `stop`.
    pub fn stretch_right(&self, first: usize, stop: impl Fn(T) -> bool) -> usize {
        self.scan(first.., T::Open, stop).unwrap_or(first).wrapping_sub(1)
    }

    /// The first token of the stretch that starts after a `stop` and ends before `end`.
    pub fn stretch_left(&self, end: usize, stop: impl Fn(T) -> bool) -> usize {
        self.scan((0..end).rev(), T::Close, stop).map_or(0, |index| index + 1)
    }

    /// The parenthesis that pairs with the one at `index`.
    pub fn partner(&self, index: usize) -> Option<usize> {
        let (found, wanted) = match self.kind(index) {
            T::Open => (self.stretch_right(index + 1, |_| false) + 1, T::Close),
            T::Close => (self.stretch_left(index, |_| false).wrapping_sub(1), T::Open),
            _ => return None,
        };
        (self.kind(found) == wanted).then_some(found)
    }

    pub fn count(&self, kind: T) -> usize {
        self.tokens.iter().filter(|token| token.kind == kind).count()
    }

    pub fn replace(&self, range: Range<usize>, text: &str) -> String {
        splice(self.source, &[(range, text)])
    }
}

/// `source` with each range, in rising order, replaced. Spaces keep tokens from running together.
pub fn splice(source: &str, changes: &[(Range<usize>, &str)]) -> String {
    let (mut result, mut done) = (String::with_capacity(source.len() + 8), 0);
    for (range, text) in changes {
        append(&mut result, source.get(done..range.start).unwrap_or_default());
        append(&mut result, text);
        done = range.end;
    }
    append(&mut result, source.get(done..).unwrap_or_default());
    result
}

fn append(text: &mut String, more: &str) {
    let both = |test: fn(char) -> bool| text.ends_with(test) && more.starts_with(test);
    if both(|c| c.is_alphanumeric() || c == '.' || c == '_')
        || both(|c| !c.is_alphanumeric() && !c.is_whitespace() && !"()[]{},;?:/^".contains(c))
    {
        text.push(' ');
    } else if both(|c| c == ' ') {
        text.pop();
    }
    text.push_str(more);
}
