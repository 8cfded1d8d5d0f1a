//! A lab expression as a list of tokens, and back.

use crate::language::Language;
use crate::syntax::token::TokenKind as T;

pub fn split(input: &str) -> Vec<&str> {
    Language::Lab.tokens(input).map(|token| token.span.text(input)).filter(|text| !text.is_empty()).collect()
}

pub fn kinds(input: &str) -> Vec<T> {
    Language::Lab.tokens(input).map(|token| token.kind).filter(|&kind| kind != T::End).collect()
}

/// The tokens with spaces only between words, and where two would otherwise run together.
pub fn tight(tokens: &[&str]) -> String {
    let mut text = tokens.first().copied().unwrap_or_default().to_owned();
    for pair in tokens.windows(2) {
        let are_words = pair.iter().all(|token| token.starts_with(char::is_alphanumeric));
        if are_words || split(&pair.concat()) != pair {
            text.push(' ');
        }
        text.push_str(pair[1]);
    }
    text
}

/// Whether a keyword touches a word, as in `WRITEx`. The lab does not say that this must work.
pub fn has_joined_keyword(input: &str) -> bool {
    input.match_indices("WRITE").any(|(at, keyword)| input[at + keyword.len()..].starts_with(char::is_alphanumeric))
}
