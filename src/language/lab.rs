//! `lab`: the language of the lab assignment.

use std::ops::RangeInclusive;

use logos::{Lexer, Logos};

use super::lexer::Class;
use super::run::run_length;
use crate::syntax::grammar::Grammar;
use crate::syntax::operator::Operator as Op;
use crate::syntax::rule::Grouping::{Left, Right};
use crate::syntax::rule::Rule;
use crate::syntax::token::TokenKind as T;

/// The longest match wins, which is what makes `x+++y` read as `x ++ + y`.
#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Lexeme {
    #[regex("[0-9]", |lexer| and_all(lexer, b'0'..=b'9', T::Integer))]
    #[regex("[a-z]", |lexer| and_all(lexer, b'a'..=b'z', T::Variable))]
    #[token("READ", |_| T::Read)]
    #[token("WRITE", |_| T::Write)]
    #[token("++", |_| T::PlusPlus)]
    #[token("--", |_| T::MinusMinus)]
    #[token("*", |_| T::Star)]
    #[token("+", |_| T::Plus)]
    #[token("-", |_| T::Minus)]
    #[token("<", |_| T::Less)]
    #[token(">", |_| T::Greater)]
    #[token("==", |_| T::EqualEqual)]
    #[token("&", |_| T::Amp)]
    #[token("|", |_| T::Bar)]
    #[token("=", |_| T::Equal)]
    #[token("?", |_| T::Question)]
    #[token(":", |_| T::Colon)]
    #[token("(", |_| T::Open)]
    #[token(")", |_| T::Close)]
    Token(T),
}

impl From<Lexeme> for Class {
    fn from(Lexeme::Token(kind): Lexeme) -> Self {
        kind.into()
    }
}

/// Takes the rest of a run of `class`, as `[0-9]+` or `[a-z]+` would.
#[inline(always)]
fn and_all(lexer: &mut Lexer<Lexeme>, class: RangeInclusive<u8>, kind: T) -> T {
    lexer.bump(run_length(lexer.remainder(), class));
    kind
}

pub static GRAMMAR: Grammar = {
    let mut grammar = Grammar::new(OPERATORS, &[]);
    grammar.has_only_integers = true;
    grammar
};

const OPERATORS: &[Rule] = &[
    Rule::new(1, T::PlusPlus, Op::PostIncrement, Left),
    Rule::new(1, T::MinusMinus, Op::PostDecrement, Left),
    Rule::new(1, T::PlusPlus, Op::PreIncrement, Right),
    Rule::new(1, T::MinusMinus, Op::PreDecrement, Right),
    Rule::new(2, T::Star, Op::Multiply, Left),
    Rule::new(3, T::Plus, Op::Add, Left),
    Rule::new(3, T::Minus, Op::Subtract, Left),
    Rule::new(4, T::Less, Op::Less, Left),
    Rule::new(4, T::Greater, Op::Greater, Left),
    Rule::new(4, T::EqualEqual, Op::Equal, Left),
    Rule::new(5, T::Amp, Op::And, Left),
    Rule::new(5, T::Bar, Op::Or, Left),
    // `=` takes only the variable just before it, so `3*x=7+2` is `3*(x=(7+2))`.
    Rule::new(6, T::Equal, Op::Assign, Right).tight_on_its_left(),
    Rule::new(7, T::Write, Op::Write, Right),
    Rule::new(8, T::Question, Op::Conditional, Right),
    Rule::new(8, T::Colon, Op::Conditional, Right),
];
