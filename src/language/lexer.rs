//! What the logos lexers share: Unicode spaces, unknown text and the end token.

use logos::{Lexer, Logos};

use crate::syntax::span::Span;
use crate::syntax::token::{Token, TokenKind};

/// A token without its place.
#[derive(Clone, Copy, Debug)]
pub struct Class {
    pub kind: TokenKind,
    pub id: u8,
}

impl From<TokenKind> for Class {
    fn from(kind: TokenKind) -> Self {
        Self { kind, id: kind as u8 }
    }
}

/// A function that gives the tokens that the logos lexer `L` finds in `source`, and then `End` for ever.
pub fn lexer<'s, L>(source: &'s str, extras: L::Extras) -> impl FnMut() -> Token
where
    L: Logos<'s, Source = str> + Into<Class>,
{
    // Trimmed, so that the end is just past the last token.
    let mut lexer = L::lexer_with_extras(source.trim_end(), extras);
    #[inline(always)]
    move || {
        // Whether a space comes next cannot be predicted, so step over one without branching.
        lexer.bump(usize::from(lexer.remainder().as_bytes().first() == Some(&b' ')));
        let Class { kind, id } = match lexer.next() {
            Some(Ok(lexeme)) => lexeme.into(),
            _ => unmatched(&mut lexer),
        };
        Token { kind, id, span: Span::new(lexer.span().start, lexer.span().end) }
    }
}

/// Deals with the end, and with text that no pattern matches.
#[cold]
fn unmatched<'s, L>(lexer: &mut Lexer<'s, L>) -> Class
where
    L: Logos<'s, Source = str> + Into<Class>,
{
    // A pattern for Unicode spaces would overflow logos's stack on a long run, in debug builds.
    while lexer.slice().starts_with(char::is_whitespace) {
        if let Some(Ok(lexeme)) = lexer.next() {
            return lexeme.into();
        }
    }
    // A pattern for whole unknown words would swallow `WRITEREAD`.
    if lexer.slice().starts_with(|c: char| c.is_ascii_alphabetic()) {
        let rest = lexer.remainder();
        lexer.bump(rest.len() - rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_').len());
    }
    if lexer.slice().is_empty() { TokenKind::End } else { TokenKind::Unknown }.into()
}
