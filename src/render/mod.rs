//! Views of a tree, a trace, an evaluation or a grammar. None of them does I/O of its own.

mod backwards;
pub mod escape;
pub mod grid;
pub mod json;
mod layout;
pub mod matrix;
pub mod notations;
pub mod parenthesized;
pub mod steps;
pub mod svg;
pub mod trace;

use crate::language::Dialect;
use crate::syntax::error::{Error, Limit};
use crate::syntax::span::{MAX_SOURCE_BYTES, Span};
use crate::syntax::token::TokenKind;

const MAX_VIEW_TOKENS: usize = 2000;
/// A trace repeats about the whole expression for each token.
const MAX_VIEW_BYTES: usize = 100_000_000;

/// Refuses input that is too much for a view that grows faster than its input.
pub fn check_view_size(language: Dialect, source: &str) -> Result<(), Error> {
    if source.len() > MAX_SOURCE_BYTES {
        return Err(Error::past_limit(Limit::SourceBytes, Span::at(0)));
    }
    let mut bytes = 0;
    for (count, token) in (1..).zip(language.tokens(source).filter(|token| token.kind != TokenKind::End)) {
        bytes += token.span.range().len();
        if count > MAX_VIEW_TOKENS {
            return Err(Error::past_limit(Limit::ViewTokens, token.span));
        } else if count.saturating_mul(bytes) > MAX_VIEW_BYTES {
            return Err(Error::past_limit(Limit::ViewBytes, token.span));
        }
    }
    Ok(())
}
