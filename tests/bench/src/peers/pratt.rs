//! The Pratt peer: a recursive parser over logos tokens.

use logos::{Lexer, Logos};

use super::token::Token;
use super::tree::{EQUAL, Node, NodeId, Tree};

/// The binding power of the loosest infix operators, which is all that `=` and `WRITE` take in.
const LOGIC: u8 = 1;

pub fn parse(line: &str, tree: &mut Tree) -> Option<NodeId> {
    let mut parser = Parser { lexer: Token::lexer(line), next: None, tree };
    parser.advance();
    let root = parser.expression()?;
    parser.next.is_none().then_some(root)
}

struct Parser<'a> {
    lexer: Lexer<'a, Token>,
    next: Option<Token>,
    tree: &'a mut Tree,
}

impl Parser<'_> {
    fn expression(&mut self) -> Option<NodeId> {
        let condition = self.infix(LOGIC)?;
        if !self.eat(Token::Question) {
            return Some(condition);
        }
        let then = self.expression_before(Token::Colon)?;
        let otherwise = self.expression()?;
        Some(self.tree.add(Node::Conditional(condition, then, otherwise)))
    }

    fn expression_before(&mut self, closer: Token) -> Option<NodeId> {
        let inner = self.expression()?;
        self.eat(closer).then_some(inner)
    }

    fn infix(&mut self, least_power: u8) -> Option<NodeId> {
        let mut left = self.operand()?;
        while let Some((operator, power)) = self.next.and_then(infix_operator)
            && power >= least_power
        {
            let right = self.advance().infix(power + 1)?;
            left = self.tree.add(Node::Infix(operator, left, right));
        }
        Some(left)
    }

    fn operand(&mut self) -> Option<NodeId> {
        let (token, span) = (self.next?, self.lexer.span().into());
        self.advance();
        let node = match token {
            Token::Literal => Node::Literal(span),
            Token::Read => Node::Read,
            Token::Increment => Node::Prefix(b'+', self.variable()?),
            Token::Decrement => Node::Prefix(b'-', self.variable()?),
            Token::Write => Node::Write(self.infix(LOGIC)?),
            Token::Open => return self.expression_before(Token::Close),
            Token::Variable => return self.after_variable(Node::Variable(span)),
            _ => return None,
        };
        Some(self.tree.add(node))
    }

    fn after_variable(&mut self, variable: Node) -> Option<NodeId> {
        let variable = self.tree.add(variable);
        let node = if self.eat(Token::Assign) {
            Node::Infix(b'=', variable, self.infix(LOGIC)?)
        } else if self.eat(Token::Increment) {
            Node::Postfix(b'+', variable)
        } else if self.eat(Token::Decrement) {
            Node::Postfix(b'-', variable)
        } else {
            return Some(variable);
        };
        Some(self.tree.add(node))
    }

    fn variable(&mut self) -> Option<NodeId> {
        let span = self.lexer.span().into();
        self.eat(Token::Variable).then(|| self.tree.add(Node::Variable(span)))
    }

    fn eat(&mut self, token: Token) -> bool {
        let is_next = self.next == Some(token);
        if is_next {
            self.advance();
        }
        is_next
    }

    fn advance(&mut self) -> &mut Self {
        self.next = self.lexer.next().map(|token| token.unwrap_or(Token::Unknown));
        self
    }
}

/// The operator and its binding power.
fn infix_operator(token: Token) -> Option<(u8, u8)> {
    Some(match token {
        Token::And => (b'&', LOGIC),
        Token::Or => (b'|', LOGIC),
        Token::Less => (b'<', 2),
        Token::Greater => (b'>', 2),
        Token::Equal => (EQUAL, 2),
        Token::Plus => (b'+', 3),
        Token::Minus => (b'-', 3),
        Token::Star => (b'*', 4),
        _ => return None,
    })
}
