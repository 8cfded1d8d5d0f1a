//! The pest peer: turns the pairs of `lab.pest` into a tree with pest's `PrattParser`.

use std::cell::RefCell;

use pest::Parser;
use pest::iterators::Pair;
use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::tree::{EQUAL, Node, NodeId, Tree};

#[derive(pest_derive::Parser)]
#[grammar = "src/peers/lab.pest"]
struct Grammar;

pub fn parser() -> impl Fn(&str, &mut Tree) -> Option<NodeId> {
    let precedence = PrattParser::new()
        .op(Op::infix(Rule::conditional, Assoc::Right))
        .op(Op::prefix(Rule::assign) | Op::prefix(Rule::write))
        .op(Op::infix(Rule::logic, Assoc::Left))
        .op(Op::infix(Rule::comparison, Assoc::Left))
        .op(Op::infix(Rule::sum, Assoc::Left))
        .op(Op::infix(Rule::product, Assoc::Left))
        .op(Op::prefix(Rule::prefix) | Op::postfix(Rule::postfix));
    move |line, tree| {
        let root = Grammar::parse(Rule::line, line).ok()?.next()?;
        Some(Builder { precedence: &precedence, tree: RefCell::new(tree) }.expression(root))
    }
}

struct Builder<'a> {
    precedence: &'a PrattParser<Rule>,
    /// Shared by the four callbacks.
    tree: RefCell<&'a mut Tree>,
}

impl Builder<'_> {
    fn expression(&self, pair: Pair<Rule>) -> NodeId {
        self.precedence
            .map_primary(|pair| self.primary(pair))
            .map_prefix(|operator, operand| self.prefix(operator, operand))
            .map_postfix(|operand, operator| self.add(Node::Postfix(first_byte(&operator), operand)))
            .map_infix(|left, operator, right| self.infix(left, operator, right))
            .parse(pair.into_inner())
    }

    fn primary(&self, pair: Pair<Rule>) -> NodeId {
        let span = pair.as_span();
        let span = (span.start()..span.end()).into();
        match pair.as_rule() {
            Rule::literal => self.add(Node::Literal(span)),
            Rule::variable => self.add(Node::Variable(span)),
            Rule::read => self.add(Node::Read),
            _ => self.expression(pair),
        }
    }

    fn prefix(&self, operator: Pair<Rule>, operand: NodeId) -> NodeId {
        self.add(match operator.as_rule() {
            Rule::assign => Node::Infix(b'=', self.primary(only_child(operator)), operand),
            Rule::write => Node::Write(operand),
            _ => Node::Prefix(first_byte(&operator), operand),
        })
    }

    fn infix(&self, left: NodeId, operator: Pair<Rule>, right: NodeId) -> NodeId {
        self.add(match first_byte(&operator) {
            b'?' => Node::Conditional(left, self.expression(only_child(operator)), right),
            b'=' => Node::Infix(EQUAL, left, right),
            symbol => Node::Infix(symbol, left, right),
        })
    }

    fn add(&self, node: Node) -> NodeId {
        self.tree.borrow_mut().add(node)
    }
}

fn first_byte(pair: &Pair<Rule>) -> u8 {
    pair.as_str().as_bytes()[0]
}

fn only_child(pair: Pair<Rule>) -> Pair<Rule> {
    pair.into_inner().next().expect("the grammar gives this rule a child")
}
