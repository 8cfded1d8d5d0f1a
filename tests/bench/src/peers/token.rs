//! The logos lexer of the Pratt and LALRPOP peers.

use logos::Logos;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r]+")]
pub enum Token {
    #[regex("[0-9]+")]
    Literal,
    #[regex("[a-z]+")]
    Variable,
    #[token("READ")]
    Read,
    #[token("WRITE")]
    Write,
    #[token("++")]
    Increment,
    #[token("--")]
    Decrement,
    #[token("*")]
    Star,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("==")]
    Equal,
    #[token("&")]
    And,
    #[token("|")]
    Or,
    #[token("=")]
    Assign,
    #[token("?")]
    Question,
    #[token(":")]
    Colon,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    /// Stands for a lexer error, so that the parsers need no second kind of failure.
    Unknown,
}
