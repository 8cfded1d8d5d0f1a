//! A language as data: its rules, its functions, and how its operators are written.

use std::ops::RangeInclusive;

use super::operator::Operator;
use super::rule::{Role, Rule};
use super::token::TokenKind;

/// A function that a calculator offers. What it computes is in `eval/functions.rs`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

/// How an assignment file's operator is written.
#[derive(Clone, Copy, Debug)]
pub struct Spelling {
    pub symbol: &'static str,
    /// In pictures, traces and the matrix, where no two operators may look alike.
    pub name: &'static str,
    /// In postfix, prefix and S-expression form.
    pub notation: &'static str,
    /// Whether the file chose that.
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the checker asks"))]
    pub is_named: bool,
}

type RulesByToken = [Option<Rule>; 256];

/// All that the reducer knows about a language.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// In the order in which the matrix lists them.
    pub operators: &'static [Rule],
    pub functions: &'static [Function],
    /// Each opening bracket with its closing one.
    pub brackets: &'static [[Rule; 2]],
    pub spellings: &'static [Spelling],
    /// Whether an integer literal is the lab's kind of number, rather than the calculators'.
    pub has_only_integers: bool,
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
            brackets: &[[Rule::OPEN, Rule::CLOSE]],
            spellings: &[],
            has_only_integers: false,
            omitted: None,
            negation_name: Operator::Negate.name(),
            before_operand: [None; _],
            after_operand: [None; _],
        };
        grammar.define(&[Rule::OPEN, Rule::CLOSE, Rule::COMMA, Rule::END, Rule::FUNCTION]);
        grammar.define(&[Rule { token: TokenKind::Semicolon as u8, ..Rule::END }]);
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

    /// What the token with this id means while the reducer searches for an operand.
    pub fn before_operand(&self, token: u8) -> Option<&Rule> {
        self.before_operand[token as usize].as_ref()
    }

    /// What the token with this id means while the reducer searches for an operator.
    pub const fn after_operand(&self, token: u8) -> Option<&Rule> {
        self.after_operand[token as usize].as_ref()
    }

    /// The operator left out between two neighbours, if the language allows that there.
    pub fn omitted_between(&self, before: TokenKind, after: TokenKind) -> Option<&Rule> {
        let allowed = matches!(after, TokenKind::Variable | TokenKind::Function | TokenKind::Open)
            || (before == TokenKind::Close && after.is_number());
        self.omitted.as_ref().filter(|_| allowed)
    }

    /// `rule`'s token as it is typed.
    pub fn symbol(&self, rule: Rule) -> &'static str {
        let own = self.spelling(rule.spelling).map(|spelling| spelling.symbol);
        match (rule.role, rule.operator()) {
            (Role::Open, _) => own.map_or("(", |pair| &pair[..1]),
            (Role::Close, _) => own.map_or(")", |pair| &pair[1..]),
            (Role::Comma, _) => ",",
            (Role::Question, _) => "?",
            (Role::Colon, _) => ":",
            (_, operator) => own.or(operator.map(Operator::symbol)).unwrap_or_default(),
        }
    }

    /// What the matrix and traces call `rule`.
    pub fn name(&self, rule: Rule) -> &'static str {
        match (rule.role, rule.operator(), self.spelling(rule.spelling)) {
            (Role::End, ..) if self.spellings.iter().any(|spelling| spelling.name == "$") => "(end)",
            (Role::End, ..) => "$",
            (Role::Function, ..) => "fn",
            (Role::Question | Role::Colon, ..) | (_, None, _) => self.symbol(rule),
            (.., Some(spelling)) => spelling.name,
            (_, Some(Operator::Negate), _) => self.negation_name,
            (_, Some(operator), _) => operator.name(),
        }
    }

    pub fn spelling(&self, number: u8) -> Option<&'static Spelling> {
        self.spellings.get(usize::from(number).checked_sub(1)?)
    }

    /// The symbol of the first operator that passes `test`.
    pub fn symbol_where(&self, test: impl Fn(Rule) -> bool) -> Option<&'static str> {
        self.operators.iter().find(|&&rule| test(rule)).map(|&rule| self.symbol(rule))
    }
}

/// The function that `text` starts by naming, in either case.
pub fn function_named(functions: &'static [Function], text: &str) -> Option<&'static Function> {
    let name = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next()?;
    functions.iter().find(|function| function.name.eq_ignore_ascii_case(name))
}
