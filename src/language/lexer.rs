//! What the three logos lexers share: Unicode spaces, unknown text and the end token.

use logos::{Lexer, Logos};

use crate::syntax::span::Span;
use crate::syntax::token::{Token, TokenKind};

/// The tokens that the logos lexer `L` finds, and then one `End`.
pub struct Tokens<'s, L: Logos<'s>> {
    lexer: Lexer<'s, L>,
    ended: bool,
}

impl<'s, L: Logos<'s, Source = str, Extras = ()>> Tokens<'s, L> {
    pub fn new(source: &'s str) -> Self {
        Self { lexer: L::lexer(source), ended: false }
    }

    fn token(&self, kind: TokenKind) -> Token {
        let range = self.lexer.span();
        Token { kind, span: Span::new(range.start, range.end) }
    }

    /// An error at the end is located just past the last token, not past trailing spaces.
    fn end(&mut self) -> Option<Token> {
        let span = Span::at(self.lexer.source().trim_end().len());
        (!std::mem::replace(&mut self.ended, true)).then_some(Token { kind: TokenKind::End, span })
    }

    /// Widens unknown text to its whole word. A pattern for unknown words would do it too, but
    /// would swallow `WRITEREAD`.
    #[cold]
    fn unknown(&mut self) -> Token {
        let in_word = |c: char| c.is_alphanumeric() || c == '_';
        if self.lexer.slice().starts_with(|c: char| c.is_ascii_alphabetic()) {
            let rest = self.lexer.remainder();
            self.lexer.bump(rest.len() - rest.trim_start_matches(in_word).len());
        }
        self.token(TokenKind::Unknown)
    }
}

impl<'s, L: Logos<'s, Source = str, Extras = ()> + Into<TokenKind>> Iterator for Tokens<'s, L> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        loop {
            match self.lexer.next() {
                Some(Ok(lexeme)) => return Some(self.token(lexeme.into())),
                // Skipped here, since a long run of a non-ASCII class overflows logos's stack in debug builds.
                Some(Err(_)) if self.lexer.slice().starts_with(char::is_whitespace) => {}
                Some(Err(_)) => return Some(self.unknown()),
                None => return self.end(),
            }
        }
    }
}
