//! The fully parenthesized form, written right to left in one pass.
//!
//! Read backwards, the nodes come as each operator and then its operands, last first. So an
//! operator writes its `)` at once, and leaves its symbol on a stack for the first leaf of its
//! right operand to write. Its `(` is only counted, until its own first leaf is reached:
//!
//! ```text
//! node   waiting    written so far
//! +      +                       )
//! *      + *                    ))
//! c      +                    *c))
//! b                        +(b*c))
//! a                      (a+(b*c))
//! ```

use std::fmt;

use super::backwards::{Backwards, Buffers, Short};
use super::notations::label;
use crate::syntax::kind::Kind;
use crate::syntax::node::Node;
use crate::syntax::operator::{Fixity, Operator};
use crate::syntax::tree::{Entry, Tree};

/// The most that a node adds to the source's text: `(`, `)` and four spaces.
const MAX_ADDED_BYTES: usize = 6;

/// Keeps its buffers from one tree to the next.
#[derive(Default)]
pub struct Printer {
    waiting: Vec<Waiting>,
    buffers: Buffers,
}

/// Text that goes to the left of the operand being written.
#[derive(Clone, Copy)]
struct Waiting {
    text: Short,
    /// How many `(` go before the next leaf to its left or, if it is a prefix, before itself.
    opens: u32,
    is_prefix: bool,
}

impl Printer {
    pub fn print_line(&mut self, root: Node<'_>, out: &mut Vec<u8>) {
        let (entries, span) = (&root.tree.entries[..=root.index], root.span());
        let room = span.range().len() + MAX_ADDED_BYTES * (entries.len() - root.first());
        let text = Backwards::new(root.tree.source, span, room, &mut self.buffers);
        let mut pass = Pass { text, waiting: &mut self.waiting, opens: 0 };
        pass.text.write(const { Short::of(&["\n"]) });
        for index in (root.first()..entries.len()).rev() {
            let (entry, node) = (&entries[index], root.tree.node(index));
            if entry.first as usize == index {
                pass.leaf(entry, node);
            } else if entry.spelling > 0
                && let (Kind::Operator(operator), Some(symbol)) = (entry.kind, node.symbol())
            {
                pass.spelled(operator.fixity(), symbol);
            } else if let Some(separators) = separators(entry.kind) {
                let right = entries[index - 1];
                let left = entries[right.first as usize - 1];
                pass.infix(separators[usize::from((left.kind == Kind::Read) | (right.kind == Kind::Read))]);
            } else {
                pass.other(node);
            }
        }
        out.extend_from_slice(pass.text.finish());
    }
}

struct Pass<'p> {
    text: Backwards<'p>,
    waiting: &'p mut Vec<Waiting>,
    /// How many `(` go before the next leaf.
    opens: u32,
}

impl Pass<'_> {
    #[inline(always)]
    fn leaf(&mut self, entry: &Entry, node: Node<'_>) {
        // Leading zeros, `π` and a pasted minus in an exponent are not printed as typed.
        if matches!(self.text.first_byte(entry.span), b'0' | 0x80..) || entry.kind == Kind::Float {
            self.text.write_any(&label(node));
        } else {
            self.text.copy(entry.span);
        }
        loop {
            self.text.open(self.opens);
            let Some(Waiting { text, opens, is_prefix }) = self.waiting.pop() else { break };
            self.text.write(text);
            self.opens = opens;
            if !is_prefix {
                break;
            }
        }
    }

    #[inline(always)]
    fn infix(&mut self, separator: Short) {
        self.enclose(const { Short::of(&[")"]) });
        self.defer(separator, false);
    }

    #[inline(always)]
    fn other(&mut self, node: Node<'_>) {
        match node.kind() {
            Kind::Operator(Operator::Conditional) => {
                self.infix(const { Short::of(&[" ? "]) });
                self.defer(const { Short::of(&[" : "]) }, false);
            }
            Kind::Operator(operator) if operator.fixity() == Fixity::Postfix => {
                self.enclose(SYMBOLS[operator as usize].closing)
            }
            Kind::Operator(operator) => {
                let needs_space = operator == Operator::Write && node.first() + 1 == node.index;
                self.enclose(const { Short::of(&[")"]) });
                self.defer(
                    if needs_space {
                        const { Short::of(&["WRITE "]) }
                    } else {
                        SYMBOLS[operator as usize].separators[0]
                    },
                    true,
                );
            }
            _ => {
                self.text.write(const { Short::of(&[")"]) });
                self.defer(Short::of(&[node.name(), "("]), true);
                for _ in 1..node.children_backwards().count() {
                    self.defer(const { Short::of(&[","]) }, false);
                }
            }
        }
    }

    /// An operator as an assignment file spells it. A word is set off by spaces.
    #[inline(always)]
    fn spelled(&mut self, fixity: Fixity, symbol: &str) {
        let gap = if symbol.as_bytes()[0].is_ascii_alphabetic() { " " } else { "" };
        self.enclose(const { Short::of(&[")"]) });
        if fixity == Fixity::Postfix {
            self.text.write_any(symbol);
            return self.text.write_any(gap);
        }
        // The pieces after the first are written with it, as prefixes are.
        let mut is_prefix = fixity == Fixity::Prefix;
        for part in [if is_prefix { "" } else { gap }, symbol, gap] {
            for piece in part.as_bytes().chunks(Short::MOST_BYTES) {
                self.defer(Short::of_bytes(piece), std::mem::replace(&mut is_prefix, true));
            }
        }
    }

    #[inline(always)]
    fn enclose(&mut self, closing: Short) {
        self.text.write(closing);
        self.opens += 1;
    }

    #[inline(always)]
    fn defer(&mut self, text: Short, is_prefix: bool) {
        self.waiting.push(Waiting { text, opens: std::mem::take(&mut self.opens), is_prefix });
    }
}

/// An operator's symbol, ready for writing.
#[derive(Clone, Copy)]
struct Symbol {
    is_infix: bool,
    /// Alone, and spaced as it is next to `READ`.
    separators: [Short; 2],
    closing: Short,
}

static SYMBOLS: [Symbol; Operator::ALL.len()] = {
    let (mut symbols, mut operators) = ([Symbol::of(Operator::Add); _], Operator::ALL.as_slice());
    while let [operator, rest @ ..] = operators {
        (symbols[*operator as usize], operators) = (Symbol::of(*operator), rest);
    }
    symbols
};

impl Symbol {
    const fn of(operator: Operator) -> Self {
        let (text, is_infix) = (operator.symbol(), matches!(operator.fixity(), Fixity::Infix));
        Self {
            is_infix,
            separators: [Short::of(&[text]), Short::of(&[" ", text, " "])],
            closing: Short::of(&[text, ")"]),
        }
    }
}

/// `None` unless the node is infix.
fn separators(kind: Kind) -> Option<&'static [Short; 2]> {
    let Kind::Operator(operator) = kind else { return None };
    Some(&SYMBOLS[operator as usize]).filter(|symbol| symbol.is_infix).map(|symbol| &symbol.separators)
}

impl fmt::Display for Node<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::new();
        Printer::default().print_line(*self, &mut text);
        formatter.pad(String::from_utf8_lossy(&text).trim_end())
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
