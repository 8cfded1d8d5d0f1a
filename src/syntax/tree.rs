//! The tree, stored flat so that nothing has to recurse on its depth, not even `Drop`.

use std::borrow::Cow;

use super::grammar::Grammar;
use super::kind::Kind;
use super::span::Span;

/// A parsed expression. It displays fully parenthesized.
#[derive(Clone)]
pub struct Tree<'s> {
    pub(crate) source: &'s str,
    /// In postorder, which is the order in which the reducer makes them. Never empty.
    pub(crate) entries: Cow<'s, [Entry]>,
    pub(crate) grammar: &'static Grammar,
}

/// How a node is stored. Its subtree is the entries from `first` up to itself, so its last operand
/// is the entry just before it, and each earlier operand is just before the next one's `first`.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub kind: Kind,
    /// As in the rule that made it.
    pub spelling: u8,
    pub first: u32,
    pub span: Span,
}

impl<'s> Tree<'s> {
    /// The text that was parsed.
    pub fn source(&self) -> &'s str {
        self.source
    }
}
