//! Cuts a line into tokens.

use crate::words::Words;

const KEYWORDS: [&str; 2] = ["READ", "WRITE"];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Number,
    Name,
    /// An operator, a parenthesis or a keyword.
    Symbol,
}

pub struct Token {
    pub kind: Kind,
    pub text: String,
    /// Characters before the token.
    pub column: usize,
}

/// Why and where a line is ill-formed.
pub struct Rejection {
    pub reason: &'static str,
    pub column: usize,
}

pub fn tokenize(line: &str, words: &Words) -> Result<Vec<Token>, Rejection> {
    let strip = words.has("strips-spaces");
    let chars: Vec<char> = line.chars().filter(|c| !(strip && c.is_whitespace())).collect();
    let mut tokens = Vec::new();
    let mut column = 0;
    while column < chars.len() {
        let rest = &chars[column..];
        match next_token(rest, words) {
            Some((kind, length)) => {
                tokens.push(Token { kind, text: rest[..length].iter().collect(), column });
                column += length;
            }
            None if rest[0].is_whitespace() => column += 1,
            None if words.has("skips-unknown") => column += 1,
            None => return Err(Rejection { reason: "unknown token", column }),
        }
    }
    Ok(tokens)
}

/// The kind and length of the token that `rest` starts with.
fn next_token(rest: &[char], words: &Words) -> Option<(Kind, usize)> {
    if words.has("needs-spaces") {
        let piece = &rest[..run(rest, |c| !c.is_whitespace())];
        return scan(piece, words).filter(|&(_, length)| length == piece.len());
    }
    scan(rest, words)
}

fn scan(rest: &[char], words: &Words) -> Option<(Kind, usize)> {
    let longest = if words.has("one-character-tokens") { 1 } else { usize::MAX };
    match rest {
        ['0'..='9', ..] => Some((Kind::Number, run(rest, char::is_ascii_digit).min(longest))),
        ['a'..='z', ..] => Some((Kind::Name, run(rest, char::is_ascii_lowercase).min(longest))),
        ['A'..='Z', ..] => keyword(rest, words).map(|length| (Kind::Symbol, length)),
        ['+', '+', '+', ..] | ['-', '-', '-', ..] if words.has("lazy-lexer") => Some((Kind::Symbol, 1)),
        ['+', '+', ..] | ['-', '-', ..] | ['=', '=', ..] => Some((Kind::Symbol, 2)),
        [c, ..] if "+-*<>&|=?:()".contains(*c) => Some((Kind::Symbol, 1)),
        _ => None,
    }
}

fn keyword(rest: &[char], words: &Words) -> Option<usize> {
    let letters: String = rest.iter().take_while(|c| c.is_ascii_alphabetic()).collect();
    let fits = |keyword: &&str| match letters.strip_prefix(keyword) {
        Some(after) => after.is_empty() || !words.has("whole-words"),
        None => false,
    };
    KEYWORDS.into_iter().find(fits).map(str::len)
}

fn run(chars: &[char], belongs: fn(&char) -> bool) -> usize {
    chars.iter().take_while(|c| belongs(c)).count()
}
