//! `table`: the classic operator-precedence calculator.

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
    #[regex("[A-Za-z]+", word)]
    #[token("+", |_| T::Plus)]
    #[regex("[-−]", |_| T::Minus)]
    #[regex("[*×·]", |_| T::Star)]
    #[regex("[/÷]", |_| T::Slash)]
    #[token("^", |_| T::Caret)]
    #[token(",", |_| T::Comma)]
    #[token("(", |_| T::Open)]
    #[token(")", |_| T::Close)]
    Token(T),
}

impl From<Lexeme> for Class {
    fn from(Lexeme::Token(kind): Lexeme) -> Self {
        kind.into()
    }
}

fn word(lexer: &mut Lexer<Lexeme>) -> T {
    function_named(FUNCTIONS, lexer.slice()).map_or(T::Unknown, |_| T::Function)
}

pub static GRAMMAR: Grammar = {
    let mut grammar = Grammar::new(OPERATORS, FUNCTIONS);
    grammar.negation_name = "M";
    grammar
};

/// In the order of the published matrix. Level 1 is the function call.
const OPERATORS: &[Rule] = &[
    Rule::new(5, T::Plus, Op::Add, Left),
    Rule::new(5, T::Minus, Op::Subtract, Left),
    Rule::new(4, T::Star, Op::Multiply, Left),
    Rule::new(4, T::Slash, Op::Divide, Left),
    Rule::new(3, T::Caret, Op::Power, Right),
    Rule::new(2, T::Minus, Op::Negate, Right),
];

const FUNCTIONS: &[Function] = &[Function::new("f", 1..=1), Function::new("p", 2..=2), Function::new("c", 2..=2)];
