//! A language as data: what each token means, and how strongly it binds.

use std::ops::RangeInclusive;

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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grouping {
    Left,
    Right,
}

/// One meaning of one token.
///
/// An operand between two operators goes to the one that pulls harder: the first pulls with its
/// `right` power, the second with its `left`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(8))] // Copied as one word.
pub struct Rule {
    pub token: TokenKind,
    pub role: Role,
    /// The node that reducing it makes. Brackets are never reduced.
    pub makes: Kind,
    /// The precedence level, 1 being the tightest. Brackets have level 0.
    pub level: u8,
    pub left: u8,
    pub right: u8,
    pub needs_variable: bool,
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

    const LEAVES: [Self; 4] = [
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
        Self { token, role, makes: Kind::Call, level: 0, left, right: 0, needs_variable: false }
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

/// A function that a calculator offers. What it computes is in `eval/functions.rs`.
#[derive(Clone, Copy, Debug)]
pub struct Function {
    pub name: &'static str,
    pub min_arguments: usize,
    pub max_arguments: usize,
}

impl Function {
    pub const fn new(name: &'static str, arguments: RangeInclusive<usize>) -> Self {
        Self { name, min_arguments: *arguments.start(), max_arguments: *arguments.end() }
    }
}

type RulesByToken = [Option<Rule>; TokenKind::COUNT];

/// All that the reducer knows about a language.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// In the order in which the matrix lists them.
    pub operators: &'static [Rule],
    pub functions: &'static [Function],
    /// The operator understood between two operands, as in `2x`.
    pub omitted: Option<Rule>,
    /// What the matrix and traces call unary minus.
    pub negation_name: &'static str,
    before_operand: RulesByToken,
    after_operand: RulesByToken,
}

impl Grammar {
    pub const fn new(operators: &'static [Rule], functions: &'static [Function]) -> Self {
        let mut grammar = Self {
            operators,
            functions,
            omitted: None,
            negation_name: Operator::Negate.name(),
            before_operand: [None; TokenKind::COUNT],
            after_operand: [None; TokenKind::COUNT],
        };
        grammar.define(&[Rule::OPEN, Rule::CLOSE, Rule::COMMA, Rule::END, Rule::FUNCTION]);
        grammar.define(&[Rule { token: TokenKind::Semicolon, ..Rule::END }]);
        grammar.define(&Rule::LEAVES);
        grammar.define(operators);
        grammar
    }

    /// Makes `rules` the meanings of their tokens.
    pub const fn define(&mut self, mut rules: &[Rule]) {
        while let [rule, rest @ ..] = rules {
            let by_token = match rule.role {
                Role::Leaf | Role::Prefix | Role::Function | Role::Open => &mut self.before_operand,
                _ => &mut self.after_operand,
            };
            by_token[rule.token as usize] = Some(*rule);
            rules = rest;
        }
    }

    /// What `token` means while the reducer searches for an operand.
    pub fn before_operand(&self, token: TokenKind) -> Option<&Rule> {
        self.before_operand[token as usize].as_ref()
    }

    /// What `token` means while the reducer searches for an operator.
    pub const fn after_operand(&self, token: TokenKind) -> Option<&Rule> {
        self.after_operand[token as usize].as_ref()
    }

    /// The operator left out between two neighbours, if the language allows that there.
    pub fn omitted_between(&self, before: TokenKind, after: TokenKind) -> Option<&Rule> {
        let allowed = matches!(after, TokenKind::Variable | TokenKind::Function | TokenKind::Open)
            || (before == TokenKind::Close && after.is_number());
        self.omitted.as_ref().filter(|_| allowed)
    }

    /// What the matrix and traces call `rule`.
    pub fn name(&self, rule: Rule) -> &'static str {
        match (rule.role, rule.operator()) {
            (Role::Open, _) => "(",
            (Role::Close, _) => ")",
            (Role::Comma, _) => ",",
            (Role::Question, _) => "?",
            (Role::Colon, _) => ":",
            (Role::End, _) => "$",
            (_, Some(Operator::Negate)) => self.negation_name,
            (_, Some(operator)) => operator.name(),
            (_, None) => "fn",
        }
    }
}

/// The function that `text` starts by naming, in either case.
pub fn function_named(functions: &'static [Function], text: &str) -> Option<&'static Function> {
    let name = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next()?;
    functions.iter().find(|function| function.name.eq_ignore_ascii_case(name))
}
