//! The fully parenthesized form.

use std::fmt;

use crate::syntax::node::{Node, Visit};
use crate::syntax::operator::{Fixity, Operator};
use crate::syntax::tree::{Kind, Tree};

#[derive(Debug, Default)]
pub struct Printer {}

impl Printer {
    pub fn print_line(&mut self, root: Node<'_>, out: &mut Vec<u8>) {
        self.print(root, out);
        out.push(b'\n');
    }

    pub fn print(&mut self, root: Node<'_>, out: &mut Vec<u8>) {
        let mut parents: Vec<Node<'_>> = Vec::new();
        for visit in root.walk() {
            match visit {
                Visit::Enter { node, is_first, is_last } => {
                    if let Some(&parent) = parents.last().filter(|_| !is_first) {
                        separator(parent, is_last, out);
                    }
                    opening(node, out);
                    parents.push(node);
                }
                Visit::Leave(node) => {
                    parents.pop();
                    closing(node, out);
                }
            }
        }
    }
}

fn opening(node: Node<'_>, out: &mut Vec<u8>) {
    let parts = match node.kind() {
        Kind::Call => [node.name(), "("],
        Kind::Operator(Operator::Write) if node.first() + 1 == node.index => ["(", "WRITE "],
        Kind::Operator(operator) if operator.fixity() == Fixity::Prefix => ["(", operator.symbol()],
        Kind::Operator(_) => ["(", ""],
        _ => return out.extend(node.name().replace('−', "-").bytes()),
    };
    out.extend(parts.concat().bytes());
}

fn separator(parent: Node<'_>, before_last: bool, out: &mut Vec<u8>) {
    let parts = match parent.kind() {
        Kind::Operator(Operator::Conditional) => [" ", if before_last { ":" } else { "?" }, " "],
        Kind::Operator(operator) if parent.children().any(|operand| operand.kind() == Kind::Read) => {
            [" ", operator.symbol(), " "]
        }
        Kind::Operator(operator) => ["", operator.symbol(), ""],
        _ => ["", ",", ""],
    };
    out.extend(parts.concat().bytes());
}

fn closing(node: Node<'_>, out: &mut Vec<u8>) {
    match node.kind() {
        Kind::Operator(operator) if operator.fixity() == Fixity::Postfix => out.extend(operator.symbol().bytes()),
        _ if node.is_leaf() => return,
        _ => {}
    }
    out.push(b')');
}

impl fmt::Display for Node<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::new();
        Printer::default().print(*self, &mut text);
        formatter.pad(&String::from_utf8_lossy(&text))
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.root().fmt(formatter)
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Node({self})")
    }
}

impl fmt::Debug for Tree<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Tree({self})")
    }
}
