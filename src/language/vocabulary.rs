//! The lexer for an assignment file's language. logos finds where a token starts and what sort it is,
//! and the language's vocabulary says how far it goes.

use std::cmp::Reverse;

use logos::{Lexer, Logos};

use super::lexer::Class;
use super::run::run_length;
use crate::syntax::token::TokenKind as T;

#[derive(Logos)]
#[logos(extras = &'static Vocabulary, skip r"[ \t\r\n]+")]
pub enum Lexeme {
    #[regex("[0-9]", number)]
    #[regex("[A-Za-z_]", word)]
    #[regex(r"[^ \t\r\n0-9A-Za-z_]", punctuation)]
    Token(Class),
}

impl From<Lexeme> for Class {
    fn from(Lexeme::Token(class): Lexeme) -> Self {
        class
    }
}

/// Each takes in those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Numbers {
    None,
    Digit,
    Integer,
    Decimal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Variables {
    None,
    Letter,
    Name,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Operands {
    pub numbers: Numbers,
    pub variables: Variables,
}

pub struct Vocabulary {
    pub operands: Operands,
    /// The operators, brackets and functions by their first byte, longest first.
    symbols: [Vec<(&'static str, Class)>; 256],
}

impl Vocabulary {
    pub fn new(operands: Operands, mut all: Vec<(&'static str, Class)>) -> Self {
        all.sort_by_key(|(text, _)| Reverse(text.len()));
        let starting = |first: usize| {
            let fits = |&(text, class): &(&str, Class)| starts(&[first as u8], &text.as_bytes()[..1], class);
            all.iter().copied().filter(fits).collect()
        };
        Self { operands, symbols: std::array::from_fn(starting) }
    }

    /// The longest symbol that `text` starts with, and its length.
    #[inline(always)]
    fn longest(&self, text: &[u8]) -> Option<(usize, Class)> {
        let mut candidates = self.symbols[usize::from(*text.first()?)].iter();
        let found = candidates.find(|&&(symbol, class)| symbol.len() == 1 || starts(text, symbol.as_bytes(), class));
        found.map(|&(symbol, class)| (symbol.len(), class))
    }
}

/// A function's name may be in either case.
#[inline(always)]
fn starts(text: &[u8], symbol: &[u8], class: Class) -> bool {
    let is_alike = |(a, b): (&u8, &u8)| a == b || (class.kind == T::Function && a.eq_ignore_ascii_case(b));
    text.len() >= symbol.len() && text.iter().zip(symbol).all(is_alike)
}

#[inline(always)]
fn number(lexer: &mut Lexer<Lexeme>) -> Option<Class> {
    match lexer.extras.operands.numbers {
        Numbers::None => return None,
        Numbers::Digit => return Some(T::Integer.into()),
        _ => lexer.bump(run_length(lexer.remainder(), b'0'..=b'9')),
    }
    if lexer.extras.operands.numbers == Numbers::Integer {
        return Some(T::Integer.into());
    }
    if let Some(fraction) = lexer.remainder().strip_prefix('.') {
        lexer.bump(1 + run_length(fraction, b'0'..=b'9'));
    }
    Some(T::Float.into())
}

/// Where there are names, a symbol must be the whole word, so that `order` is not `or der`.
#[inline(always)]
fn word(lexer: &mut Lexer<Lexeme>) -> Option<Class> {
    let variables = lexer.extras.operands.variables;
    if variables != Variables::Name {
        let is_letter = variables == Variables::Letter && lexer.slice() != "_";
        return symbol(lexer).or(is_letter.then(|| T::Variable.into()));
    }
    lexer.bump(run_length(lexer.remainder(), b'a'..=b'z'));
    lexer.bump(lexer.remainder().bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'_').count());
    let whole = lexer.extras.longest(lexer.slice().as_bytes()).filter(|&(length, _)| length == lexer.slice().len());
    Some(whole.map_or(T::Variable.into(), |(_, class)| class))
}

#[inline(always)]
fn punctuation(lexer: &mut Lexer<Lexeme>) -> Option<Class> {
    symbol(lexer).or_else(|| {
        let digits = run_length(lexer.remainder(), b'0'..=b'9');
        (lexer.slice() == "." && digits > 0 && lexer.extras.operands.numbers == Numbers::Decimal).then(|| {
            lexer.bump(digits);
            T::Float.into()
        })
    })
}

#[inline(always)]
fn symbol(lexer: &mut Lexer<Lexeme>) -> Option<Class> {
    let (length, class) = lexer.extras.longest(&lexer.source().as_bytes()[lexer.span().start..])?;
    lexer.bump(length - lexer.span().len());
    Some(class)
}
