//! Lexer mistakes, found by experiment: write the same expression another way, and see whether
//! the parser then gets it right.

use super::symptoms::NOT_EAGER;
use crate::check::tokens;

pub struct Cure {
    pub sentence: &'static str,
    pub rewrite: fn(&str) -> String,
}

/// The least invasive come first.
pub const CURES: &[Cure] = &[
    Cure {
        sentence: "It needs a space after `WRITE`, where shunt needs none.",
        rewrite: |input| {
            if tokens::has_joined_keyword(input) { input.replace("WRITE", "WRITE ") } else { input.into() }
        },
    },
    Cure { sentence: NOT_EAGER, rewrite: |input| input.replace("+++", "++ +").replace("---", "-- -") },
    Cure {
        sentence: "Its lexer takes `read` or `write` for a keyword. In lowercase they are variables.",
        rewrite: |input| input.replace("read", "reed").replace("write", "white"),
    },
    Cure {
        sentence: "Its lexer mishandles long tokens. A number is all the digits in a row, however many, and a variable all the letters.",
        rewrite: with_short_leaves,
    },
    Cure {
        sentence: "Its lexer trips over white space. Spaces and tabs may stand before, between and after tokens, in any number.",
        rewrite: |input| tokens::tight(&tokens::split(input)),
    },
    Cure {
        sentence: "Its lexer needs single spaces between tokens. White space is never required: read a character at a time, rather \
                   than splitting at spaces.",
        rewrite: |input| tokens::split(input).join(" "),
    },
];

/// Each number and variable cut to its first character.
fn with_short_leaves(input: &str) -> String {
    let continues = |a: char, b: char| {
        (a.is_ascii_digit() && b.is_ascii_digit()) || (a.is_ascii_lowercase() && b.is_ascii_lowercase())
    };
    input
        .chars()
        .zip(" ".chars().chain(input.chars()))
        .filter(|&(c, previous)| !continues(previous, c))
        .map(|(c, _)| c)
        .collect()
}
