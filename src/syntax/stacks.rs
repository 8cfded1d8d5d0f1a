//! The reducer's two stacks, and the tree that grows as they are worked.

use super::kind::Kind;
use super::rule::Rule;
use super::span::Span;
use super::tree::Entry;

/// Kept from one expression to the next, so that parsing a file allocates next to nothing.
#[derive(Debug, Default)]
pub struct Stacks {
    /// The operator stack. Its bottom is always the end marker.
    pub operators: Vec<Waiting>,
    /// The argument stack: trees that no operator has taken yet.
    pub arguments: Vec<Argument>,
    /// The nodes of those trees.
    pub entries: Vec<Entry>,
}

/// An operator, function or bracket that waits on the operator stack.
#[derive(Clone, Copy, Debug)]
pub struct Waiting {
    pub rule: Rule,
    pub span: Span,
    /// Where its operands start on the argument stack.
    pub base: u32,
}

/// A tree on the argument stack.
#[derive(Clone, Copy, Debug, Default)]
pub struct Argument {
    /// Its first entry. Its root is the entry before the next argument's first.
    pub first: u32,
    /// Its text, with any parentheses around it.
    pub span: Span,
}

const BOTTOM: Waiting = Waiting { rule: Rule::END, span: Span::at(0), base: 0 };

impl Stacks {
    pub fn reset(&mut self) {
        self.operators.clear();
        self.operators.push(BOTTOM);
        self.arguments.clear();
        self.entries.clear();
    }

    pub fn top(&self) -> Waiting {
        self.operators.last().copied().unwrap_or(BOTTOM)
    }

    pub fn below_top(&self) -> Waiting {
        self.operators.iter().nth_back(1).copied().unwrap_or(BOTTOM)
    }

    pub fn pop(&mut self) -> Waiting {
        self.operators.pop().unwrap_or(BOTTOM)
    }

    pub fn top_argument(&self) -> Argument {
        self.arguments.last().copied().unwrap_or_default()
    }

    pub fn top_argument_kind(&self) -> Option<Kind> {
        self.entries.last().map(|entry| entry.kind)
    }

    /// How many operands the top operator has so far.
    pub fn operand_count(&self) -> usize {
        self.arguments.len() - self.top().base as usize
    }

    /// Pushes an operator that owns the top `operands_so_far` arguments.
    pub fn push_operator(&mut self, rule: Rule, span: Span, operands_so_far: usize) {
        let base = (self.arguments.len() - operands_so_far) as u32;
        self.operators.push(Waiting { rule, span, base });
    }

    pub fn push_leaf(&mut self, kind: Kind, span: Span) {
        let first = self.entries.len() as u32;
        self.entries.push(Entry { kind, spelling: 0, first, span });
        self.arguments.push(Argument { first, span });
    }

    /// Counts the parentheses around the top argument as part of its text.
    pub fn enclose_top_argument(&mut self, parentheses: Span) {
        if let Some(argument) = self.arguments.last_mut() {
            argument.span = parentheses;
        }
    }

    /// Pops the top operator and its operands, and pushes the tree that they make.
    ///
    /// The search state sees to it that the operands are there.
    #[inline(always)]
    pub fn reduce(&mut self) {
        let operator = self.pop();
        let operands = &mut self.arguments[operator.base as usize..];
        let (tree, last) = (operands[0], operands[operands.len() - 1]);
        let span = Span::new(tree.span.start().min(operator.span.start()), last.span.end().max(operator.span.end()));
        operands[0].span = span;
        self.arguments.truncate(operator.base as usize + 1);
        let Rule { makes: kind, spelling, .. } = operator.rule;
        self.entries.push(Entry { kind, spelling, first: tree.first, span });
    }
}
