//! The tree, stored flat so that nothing has to recurse on its depth, not even `Drop`.

use std::borrow::Cow;

use super::grammar::Function;
use super::node::Node;
use super::operator::Operator;
use super::span::Span;

/// A parsed expression. It displays fully parenthesized.
#[derive(Clone)]
pub struct Tree<'s> {
    pub(crate) source: &'s str,
    /// In postorder, which is the order in which the reducer makes them. Never empty.
    pub(crate) entries: Cow<'s, [Entry]>,
    pub(crate) functions: &'static [Function],
}

/// How a node is stored. Its subtree is the entries from `first` up to itself, so its last operand
/// is the entry just before it, and each earlier operand is just before the next one's `first`.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub kind: Kind,
    pub first: u32,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Operator(Operator),
    /// The function's name starts the node's span.
    Call,
    Integer,
    Float,
    Variable,
    Read,
}

impl<'s> Tree<'s> {
    /// The node of the whole expression.
    pub fn root(&self) -> Node<'_> {
        self.node(self.entries.len() - 1)
    }

    /// Every node, each after its operands. Use this rather than recursion on untrusted input,
    /// which may be a million levels deep.
    pub fn postorder(&self) -> impl DoubleEndedIterator<Item = Node<'_>> + ExactSizeIterator {
        (0..self.entries.len()).map(|index| self.node(index))
    }

    /// The text that was parsed.
    pub fn source(&self) -> &'s str {
        self.source
    }

    pub(crate) fn node(&self, index: usize) -> Node<'_> {
        Node { tree: self, index }
    }
}
