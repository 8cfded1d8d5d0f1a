//! Reading a tree: a handle on one node, and a view of it to match on.

use std::iter;

use super::grammar::{Function, Spelling, function_named};
use super::kind::Kind;
use super::operator::{Fixity, Operator};
use super::span::Span;
use super::tree::{Entry, Tree};

/// One node of a [`Tree`]. It displays as its subtree, fully parenthesized.
#[derive(Clone, Copy)]
pub struct Node<'t> {
    pub(crate) tree: &'t Tree<'t>,
    pub(crate) index: usize,
}

/// What a [`Node`] is, with its operands.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Expr<'t> {
    /// A literal: without leading zeros in a language of integers, and otherwise as typed.
    Number(&'t str),
    /// A variable's name.
    Variable(&'t str),
    /// `READ`.
    Read,
    /// An operator before its operand: `-a`, `++x`, `WRITE a`.
    Prefix(Operator, Node<'t>),
    /// An operator between its operands: `a + b`, `x = a`.
    Infix(Node<'t>, Operator, Node<'t>),
    /// An operator after its operand: `x++`, `a!`.
    Postfix(Node<'t>, Operator),
    /// `a ? b : c`.
    Conditional(Node<'t>, Node<'t>, Node<'t>),
    /// A function's name in lowercase, and its arguments.
    Call(&'t str, Vec<Node<'t>>),
}

/// A moment in a walk around a subtree.
#[derive(Clone, Copy)]
pub enum Visit<'t> {
    /// Before the node's operands.
    Enter { node: Node<'t>, is_first: bool, is_last: bool },
    /// After them.
    Leave(Node<'t>),
}

impl Tree<'_> {
    /// The node of the whole expression.
    pub fn root(&self) -> Node<'_> {
        self.node(self.entries.len() - 1)
    }

    /// Every node, each after its operands. Use this rather than recursion on untrusted input,
    /// which may be a million levels deep.
    pub fn postorder(&self) -> impl DoubleEndedIterator<Item = Node<'_>> + ExactSizeIterator {
        (0..self.entries.len()).map(|index| self.node(index))
    }

    pub(crate) fn node(&self, index: usize) -> Node<'_> {
        Node { tree: self, index }
    }
}

impl<'t> Node<'t> {
    /// What the node is.
    pub fn expr(self) -> Expr<'t> {
        match self.kind() {
            Kind::Integer | Kind::Float => Expr::Number(self.name()),
            Kind::Variable => Expr::Variable(self.name()),
            Kind::Read => Expr::Read,
            Kind::Call => Expr::Call(self.name(), self.children().collect()),
            Kind::Operator(operator) => self.application(operator),
        }
    }

    fn application(self, operator: Operator) -> Expr<'t> {
        let last = self.tree.node(self.index - 1);
        match operator.fixity() {
            Fixity::Prefix => Expr::Prefix(operator, last),
            Fixity::Postfix => Expr::Postfix(last, operator),
            Fixity::Infix => Expr::Infix(last.previous(), operator, last),
            Fixity::Conditional => Expr::Conditional(last.previous().previous(), last.previous(), last),
        }
    }

    /// The node's text in the source, without any parentheses around it.
    pub fn span(self) -> Span {
        self.entry().span
    }

    /// The operator as its language spells it, if the node is one.
    pub fn symbol(self) -> Option<&'t str> {
        let Kind::Operator(operator) = self.kind() else { return None };
        Some(self.spelling().map_or(operator.symbol(), |spelling| spelling.symbol))
    }

    /// The operands or arguments, left to right.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Node<'t>> + ExactSizeIterator {
        self.children_backwards().collect::<Vec<_>>().into_iter().rev()
    }

    pub(crate) fn children_backwards(self) -> impl Iterator<Item = Node<'t>> {
        let last = (!self.is_leaf()).then(|| self.tree.node(self.index - 1));
        iter::successors(last, move |child| (child.first() > self.first()).then(|| child.previous()))
    }

    /// Enters and leaves every node of the subtree, left to right.
    pub(crate) fn walk(self) -> impl Iterator<Item = Visit<'t>> {
        let mut to_do = vec![Visit::Enter { node: self, is_first: true, is_last: true }];
        iter::from_fn(move || {
            let visit = to_do.pop()?;
            if let Visit::Enter { node: parent, .. } = visit {
                to_do.push(Visit::Leave(parent));
                to_do.extend(parent.children_backwards().map(|node| Visit::Enter {
                    node,
                    is_first: node.first() == parent.first(),
                    is_last: node.index + 1 == parent.index,
                }));
            }
            Some(visit)
        })
    }

    /// A leaf's text, or the name of the operator or function.
    pub(crate) fn name(self) -> &'t str {
        let text = self.span().text(self.tree.source);
        match self.kind() {
            Kind::Operator(operator) => self.spelling().map_or(operator.name(), |spelling| spelling.name),
            Kind::Call => self.function().map_or("", |function| function.name),
            Kind::Integer if text.starts_with('0') => without_leading_zeros(text),
            Kind::Variable if text == "π" => "pi",
            _ => text,
        }
    }

    pub(crate) fn spelling(self) -> Option<&'static Spelling> {
        self.tree.grammar.spelling(self.entry().spelling)
    }

    pub(crate) fn function(self) -> Option<&'static Function> {
        function_named(self.tree.grammar.functions, self.span().text(self.tree.source))
    }

    pub(crate) fn kind(self) -> Kind {
        self.entry().kind
    }

    pub(crate) fn is_leaf(self) -> bool {
        self.first() == self.index
    }

    /// The index of the subtree's leftmost leaf.
    pub(crate) fn first(self) -> usize {
        self.entry().first as usize
    }

    /// The operand before this one.
    fn previous(self) -> Self {
        self.tree.node(self.first() - 1)
    }

    fn entry(self) -> Entry {
        self.tree.entries[self.index]
    }
}

fn without_leading_zeros(digits: &str) -> &str {
    match digits.trim_start_matches('0') {
        "" => "0",
        rest => rest,
    }
}
