//! `calc`: a scientific calculator.

use std::f64::consts;

use logos::{Lexer, Logos};

use super::math::{self, function};
use crate::syntax::grammar::Grouping::{Left, Right};
use crate::syntax::grammar::{Function, Grammar, Rule, function_named};
use crate::syntax::operator::Operator as Op;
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

impl From<Lexeme> for T {
    fn from(Lexeme::Token(kind): Lexeme) -> Self {
        kind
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
    grammar.omitted = grammar.after_operand(T::Star).copied();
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

pub const CONSTANTS: &[(&str, f64)] = &[("pi", consts::PI), ("e", consts::E)];

const ANY: usize = usize::MAX;

const FUNCTIONS: &[Function] = &[
    function("sin", 1..=1, |x| Ok(x[0].sin())),
    function("cos", 1..=1, |x| Ok(x[0].cos())),
    function("tan", 1..=1, |x| Ok(x[0].tan())),
    function("asin", 1..=1, |x| Ok(x[0].asin())),
    function("acos", 1..=1, |x| Ok(x[0].acos())),
    function("atan", 1..=1, |x| Ok(x[0].atan())),
    function("sinh", 1..=1, |x| Ok(x[0].sinh())),
    function("cosh", 1..=1, |x| Ok(x[0].cosh())),
    function("tanh", 1..=1, |x| Ok(x[0].tanh())),
    // The standard library's inverse hyperbolic functions overflow early and lose digits.
    function("asinh", 1..=1, |x| Ok(libm::asinh(x[0]))),
    function("acosh", 1..=1, |x| math::within(x[0] >= 1.0, libm::acosh(x[0]))),
    function("atanh", 1..=1, |x| math::within(x[0].abs() < 1.0, libm::atanh(x[0]))),
    function("exp", 1..=1, |x| Ok(x[0].exp())),
    function("ln", 1..=1, |x| math::logarithm(consts::E, x[0])),
    function("log2", 1..=1, |x| math::logarithm(2.0, x[0])),
    function("log10", 1..=1, |x| math::logarithm(10.0, x[0])),
    function("sqrt", 1..=1, |x| math::square_root(x[0])),
    function("cbrt", 1..=1, |x| Ok(libm::cbrt(x[0]))),
    function("abs", 1..=1, |x| Ok(x[0].abs())),
    function("sign", 1..=1, |x| Ok(f64::from(x[0] > 0.0) - f64::from(x[0] < 0.0))),
    function("floor", 1..=1, |x| Ok(x[0].floor())),
    function("ceil", 1..=1, |x| Ok(x[0].ceil())),
    function("trunc", 1..=1, |x| Ok(x[0].trunc())),
    function("round", 1..=1, |x| Ok(x[0].round())),
    function("not", 1..=1, |x| Ok(f64::from(x[0] == 0.0))),
    function("log", 2..=2, |x| math::logarithm(x[0], x[1])),
    function("atan2", 2..=2, |x| Ok(x[0].atan2(x[1]))),
    function("mod", 2..=2, |x| math::modulo(x[0], x[1])),
    function("ncr", 2..=2, |x| math::combinations(x[0], x[1])),
    function("npr", 2..=2, |x| math::permutations(x[0], x[1])),
    function("min", 1..=ANY, |x| Ok(x.iter().copied().fold(f64::MAX, f64::min))),
    function("max", 1..=ANY, |x| Ok(x.iter().copied().fold(f64::MIN, f64::max))),
    function("sum", 1..=ANY, |x| Ok(math::sum(x))),
    function("avg", 1..=ANY, |x| Ok(math::mean(x))),
    function("median", 1..=ANY, |x| Ok(math::median(x))),
    function("stdev", 2..=ANY, |x| Ok(math::sample_deviation(x))),
];
