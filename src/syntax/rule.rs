//! One line of an operator table: what a token means, and how strongly it binds.

use super::kind::Kind;
use super::operator::{Fixity, Operator};
use super::token::TokenKind;

/// What a token does in the reducer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Leaf,
    Prefix,
    Infix,
    Postfix,
    Function,
    Open,
    Close,
    Comma,
    Question,
    Colon,
    /// The end of the input, and the bottom of the operator stack.
    End,
}

/// Which of two operators of one level is applied first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Grouping {
    Left,
    Right,
}

/// One meaning of one token.
///
/// An operand between two operators goes to the one that pulls harder: the first pulls with its
/// `right` power, the second with its `left`. In the lab, `*` has 196 and 197 as its left and right
/// powers, and `+` has 194 and 195. So in `a+b*c` the `b` goes to `*`, and in `a+b+c` to the first `+`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(8))] // Copied as one word.
pub struct Rule {
    /// The token's id.
    pub token: u8,
    pub role: Role,
    /// The node that reducing it makes. Brackets are never reduced, and share that of a function.
    pub makes: Kind,
    /// The precedence level, 1 being the tightest. Brackets have level 0.
    pub level: u8,
    pub left: u8,
    pub right: u8,
    pub needs_variable: bool,
    /// Which of the grammar's spellings it has, from 1, or 0 for the usual one. A pair of brackets shares one.
    pub spelling: u8,
}

/// The left power of what starts an operand: nothing to its left is complete, so it is shifted.
const STARTS_OPERAND: u8 = u8::MAX;

/// Levels are two powers apart, which leaves room to tip a tie to the left or the right.
const fn power(level: u8) -> u8 {
    2 * (100 - level)
}

impl Rule {
    pub const OPEN: Self = Self::bracket(TokenKind::Open, Role::Open, STARTS_OPERAND);
    pub const CLOSE: Self = Self::bracket(TokenKind::Close, Role::Close, 0);
    pub const COMMA: Self = Self::bracket(TokenKind::Comma, Role::Comma, 0);
    pub const END: Self = Self::bracket(TokenKind::End, Role::End, 0);
    pub const FUNCTION: Self = Self::bracket(TokenKind::Function, Role::Function, 0).at_level(1, Grouping::Right);

    pub const LEAVES: [Self; 4] = [
        Self::leaf(TokenKind::Integer, Kind::Integer),
        Self::leaf(TokenKind::Float, Kind::Float),
        Self::leaf(TokenKind::Variable, Kind::Variable),
        Self::leaf(TokenKind::Read, Kind::Read),
    ];

    /// An operator at a precedence level.
    pub const fn new(level: u8, token: TokenKind, operator: Operator, grouping: Grouping) -> Self {
        let role = match (operator.fixity(), token) {
            (Fixity::Prefix, _) => Role::Prefix,
            (Fixity::Infix, _) => Role::Infix,
            (Fixity::Postfix, _) => Role::Postfix,
            (Fixity::Conditional, TokenKind::Question) => Role::Question,
            (Fixity::Conditional, _) => Role::Colon,
        };
        let (makes, needs_variable) = (Kind::Operator(operator), operator.changes_variable());
        Self { makes, needs_variable, ..Self::bracket(token, role, 0) }.at_level(level, grouping)
    }

    const fn leaf(token: TokenKind, makes: Kind) -> Self {
        Self { makes, ..Self::bracket(token, Role::Leaf, 0) }
    }

    const fn bracket(token: TokenKind, role: Role, left: u8) -> Self {
        Self {
            token: token as u8,
            role,
            makes: Kind::Call,
            level: 0,
            left,
            right: 0,
            needs_variable: false,
            spelling: 0,
        }
    }

    /// The same operator with the binding powers of `level`.
    pub const fn at_level(self, level: u8, grouping: Grouping) -> Self {
        let (weak, strong) = (power(level), power(level) + 1);
        let (left, right) = match (self.role, grouping) {
            (Role::Prefix | Role::Function, _) => (STARTS_OPERAND, strong),
            // Between `?` and `:` anything may stand, as between parentheses.
            (Role::Question, Grouping::Left) => (weak, 0),
            (Role::Question, Grouping::Right) => (strong, 0),
            (Role::Colon, Grouping::Left) => (0, strong),
            (Role::Colon, Grouping::Right) => (0, weak),
            (Role::Postfix, _) | (_, Grouping::Left) => (weak, strong),
            (_, Grouping::Right) => (strong, weak),
        };
        Self { level, left, right, ..self }
    }

    /// The same operator, but binding to its left like a postfix operator of level 1.
    pub const fn tight_on_its_left(self) -> Self {
        Self { left: power(1), ..self }
    }

    pub fn is_tight_on_its_left(self) -> bool {
        self.role == Role::Infix && self.left > self.right + 1
    }

    pub fn operator(self) -> Option<Operator> {
        match self.makes {
            Kind::Operator(operator) => Some(operator),
            _ => None,
        }
    }
}
