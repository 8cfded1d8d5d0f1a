//! The tree that every Rust peer builds, in one reused vector, and its printer.

use std::ops::Range;

pub type NodeId = u32;

/// Byte offsets in the line.
#[derive(Clone, Copy)]
pub struct Span(u32, u32);

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self(range.start as u32, range.end as u32)
    }
}

/// Stands for `==`. Every other operator is stored as its first character.
pub const EQUAL: u8 = b'E';

#[derive(Clone, Copy)]
pub enum Node {
    Literal(Span),
    Variable(Span),
    Read,
    Prefix(u8, NodeId),
    Postfix(u8, NodeId),
    Write(NodeId),
    Infix(u8, NodeId, NodeId),
    Conditional(NodeId, NodeId, NodeId),
}

#[derive(Default)]
pub struct Tree(Vec<Node>);

impl Tree {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn add(&mut self, node: Node) -> NodeId {
        self.0.push(node);
        (self.0.len() - 1) as NodeId
    }

    pub fn print(&self, root: NodeId, line: &[u8], output: &mut Vec<u8>) {
        Printer { nodes: &self.0, line, output }.node(root);
    }
}

struct Printer<'a> {
    nodes: &'a [Node],
    line: &'a [u8],
    output: &'a mut Vec<u8>,
}

impl Printer<'_> {
    fn node(&mut self, id: NodeId) -> &mut Self {
        match self.nodes[id as usize] {
            Node::Literal(span) => self.text(self.without_leading_zeros(span)),
            Node::Variable(span) => self.text(span),
            Node::Read => self.put(b"READ"),
            Node::Prefix(sign, variable) => self.put(&[b'(', sign, sign]).node(variable).put(b")"),
            Node::Postfix(sign, variable) => self.put(b"(").node(variable).put(&[sign, sign, b')']),
            Node::Write(operand) if self.is_leaf(operand) => self.put(b"(WRITE ").node(operand).put(b")"),
            Node::Write(operand) => self.put(b"(WRITE").node(operand).put(b")"),
            Node::Infix(operator, left, right) => {
                let is_spaced = self.is_read(left) || self.is_read(right);
                self.put(b"(").node(left).operator(operator, is_spaced).node(right).put(b")")
            }
            Node::Conditional(condition, then, otherwise) => {
                self.put(b"(").node(condition).put(b" ? ").node(then).put(b" : ").node(otherwise).put(b")")
            }
        }
    }

    fn operator(&mut self, operator: u8, is_spaced: bool) -> &mut Self {
        match (operator, is_spaced) {
            (EQUAL, true) => self.put(b" == "),
            (EQUAL, false) => self.put(b"=="),
            (_, true) => self.put(&[b' ', operator, b' ']),
            (_, false) => self.put(&[operator]),
        }
    }

    fn text(&mut self, Span(start, end): Span) -> &mut Self {
        self.output.extend_from_slice(&self.line[start as usize..end as usize]);
        self
    }

    /// The length is a constant so that the copy compiles to plain stores.
    #[inline(always)]
    fn put<const LENGTH: usize>(&mut self, bytes: &[u8; LENGTH]) -> &mut Self {
        self.output.extend_from_slice(bytes);
        self
    }

    fn without_leading_zeros(&self, Span(mut start, end): Span) -> Span {
        while self.line[start as usize] == b'0' && start + 1 < end {
            start += 1;
        }
        Span(start, end)
    }

    fn is_leaf(&self, id: NodeId) -> bool {
        matches!(self.nodes[id as usize], Node::Literal(_) | Node::Variable(_) | Node::Read)
    }

    fn is_read(&self, id: NodeId) -> bool {
        matches!(self.nodes[id as usize], Node::Read)
    }
}
