//! `calc`: a scientific calculator.

use logos::{Lexer, Logos};

use super::lexer::Class;
use crate::syntax::grammar::{Function, Grammar, function_named};
use crate::syntax::operator::Operator as Op;
use crate::syntax::rule::Grouping::{Left, Right};
use crate::syntax::rule::Rule;
use crate::syntax::token::TokenKind as T;

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Lexeme {
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+−]?[0-9]+)?", |_| T::Float)]
    #[regex("[A-Za-z_][A-Za-z0-9_]*", name)]
    #[token("π", |_| T::Variable)]
    #[token("!", bang)]
    #[token("^", |_| T::Caret)]
    #[regex("[*×·]", |_| T::Star)]
    #[regex("[/÷]", |_| T::Slash)]
    #[token("+", |_| T::Plus)]
    #[regex("[-−]", |_| T::Minus)]
    #[token("<", |_| T::Less)]
    #[token("<=", |_| T::LessEqual)]
    #[token(">", |_| T::Greater)]
    #[token(">=", |_| T::GreaterEqual)]
    #[token("==", |_| T::EqualEqual)]
    #[token("&&", |_| T::AmpAmp)]
    #[token("||", |_| T::BarBar)]
    #[token("?", |_| T::Question)]
    #[token(":", |_| T::Colon)]
    #[token("=", |_| T::Equal)]
    #[token("(", |_| T::Open)]
    #[token(")", |_| T::Close)]
    #[token(",", |_| T::Comma)]
    #[token(";", |_| T::Semicolon)]
    Token(T),
}

impl From<Lexeme> for Class {
    fn from(Lexeme::Token(kind): Lexeme) -> Self {
        kind.into()
    }
}

fn name(lexer: &mut Lexer<Lexeme>) -> T {
    function_named(FUNCTIONS, lexer.slice()).map_or(T::Variable, |_| T::Function)
}

/// `!=` is one token, except in `3!==6`, which compares a factorial.
fn bang(lexer: &mut Lexer<Lexeme>) -> T {
    if !lexer.remainder().starts_with('=') || lexer.remainder().starts_with("==") {
        return T::Bang;
    }
    lexer.bump(1);
    T::BangEqual
}

pub static GRAMMAR: Grammar = {
    let mut grammar = Grammar::new(OPERATORS, FUNCTIONS);
    grammar.omitted = grammar.after_operand(T::Star as u8).copied();
    grammar
};

/// Level 1 is the function call.
const OPERATORS: &[Rule] = &[
    Rule::new(2, T::Bang, Op::Factorial, Left),
    Rule::new(3, T::Caret, Op::Power, Right),
    Rule::new(4, T::Minus, Op::Negate, Right),
    Rule::new(4, T::Plus, Op::Identity, Right),
    Rule::new(5, T::Star, Op::Multiply, Left),
    Rule::new(5, T::Slash, Op::Divide, Left),
    Rule::new(6, T::Plus, Op::Add, Left),
    Rule::new(6, T::Minus, Op::Subtract, Left),
    Rule::new(7, T::Less, Op::Less, Left),
    Rule::new(7, T::LessEqual, Op::LessOrEqual, Left),
    Rule::new(7, T::Greater, Op::Greater, Left),
    Rule::new(7, T::GreaterEqual, Op::GreaterOrEqual, Left),
    Rule::new(8, T::EqualEqual, Op::Equal, Left),
    Rule::new(8, T::BangEqual, Op::NotEqual, Left),
    Rule::new(9, T::AmpAmp, Op::AndThen, Left),
    Rule::new(10, T::BarBar, Op::OrElse, Left),
    Rule::new(11, T::Question, Op::Conditional, Right),
    Rule::new(11, T::Colon, Op::Conditional, Right),
    Rule::new(12, T::Equal, Op::Assign, Right),
];

const ANY: usize = usize::MAX;

const FUNCTIONS: &[Function] = &[
    Function::new("sin", 1..=1),
    Function::new("cos", 1..=1),
    Function::new("tan", 1..=1),
    Function::new("asin", 1..=1),
    Function::new("acos", 1..=1),
    Function::new("atan", 1..=1),
    Function::new("sinh", 1..=1),
    Function::new("cosh", 1..=1),
    Function::new("tanh", 1..=1),
    Function::new("asinh", 1..=1),
    Function::new("acosh", 1..=1),
    Function::new("atanh", 1..=1),
    Function::new("exp", 1..=1),
    Function::new("ln", 1..=1),
    Function::new("log2", 1..=1),
    Function::new("log10", 1..=1),
    Function::new("sqrt", 1..=1),
    Function::new("cbrt", 1..=1),
    Function::new("abs", 1..=1),
    Function::new("sign", 1..=1),
    Function::new("floor", 1..=1),
    Function::new("ceil", 1..=1),
    Function::new("trunc", 1..=1),
    Function::new("round", 1..=1),
    Function::new("not", 1..=1),
    Function::new("log", 2..=2),
    Function::new("atan2", 2..=2),
    Function::new("mod", 2..=2),
    Function::new("ncr", 2..=2),
    Function::new("npr", 2..=2),
    Function::new("min", 1..=ANY),
    Function::new("max", 1..=ANY),
    Function::new("sum", 1..=ANY),
    Function::new("avg", 1..=ANY),
    Function::new("median", 1..=ANY),
    Function::new("stdev", 2..=ANY),
];
