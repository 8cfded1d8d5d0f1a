//! What it takes to rewrite an input into the one that a program seems to have read.

use crate::language::Dialect;
use crate::syntax::error::{ErrorKind, Flaw};
use crate::syntax::token::{Token, TokenKind as T};

/// `input` with each token replaced by what `rewrite` makes of it. White space stays.
pub fn each_token(language: Dialect, input: &str, mut rewrite: impl FnMut(T, &str) -> String) -> String {
    let (mut text, mut done) = (String::new(), 0);
    for Token { kind, span, .. } in language.tokens(input).filter(|token| token.kind != T::End) {
        text += &input[done..span.start()];
        text += &rewrite(kind, span.text(input));
        done = span.end();
    }
    text + &input[done..]
}

/// The flaw of `input`, and where it is.
pub fn flaw(language: Dialect, input: &str) -> Option<(Flaw, std::ops::Range<usize>)> {
    let error = language.parse(input).err()?;
    if let ErrorKind::Syntax(flaw) = error.kind { Some((flaw, error.span().range())) } else { None }
}
