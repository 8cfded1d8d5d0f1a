//! What may be an operator's symbol.

use super::field::Field;
use super::mistake::{CURLY_QUOTES, Checked, Mistake};
use crate::language::defined::Definition;
use crate::language::vocabulary::{Numbers, Variables};
use crate::render::escape::{is_invisible, quoted};
use crate::syntax::operator::Fixity;

const MAX_SYMBOL_CHARS: usize = 32;

/// The symbol in `field`, if no other token of `language` could be taken for it.
pub fn symbol<'d>(field: Field<'d>, fixity: Fixity, language: &Definition) -> Checked<&'d str> {
    let symbol = plain_text(field)?;
    let is_word = symbol.starts_with(|c: char| c.is_ascii_alphabetic())
        && symbol.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let (operands, has_functions) = (language.operands, !language.functions.is_empty());
    let is_bracket = |c: char| "()".contains(c) || language.brackets.iter().any(|pair| pair.contains(c));
    let (problem, help) = match symbol {
        _ if symbol.contains(is_bracket) => {
            ("could be a bracket", "brackets are listed under `brackets`, and no operator may hold one")
        }
        _ if symbol.starts_with(|c: char| c.is_ascii_digit()) => {
            ("could be an operand", "a symbol is a run of punctuation or a word")
        }
        _ if is_word && symbol.len() == 1 && operands.variables == Variables::Letter => (
            "could be an operand",
            "every letter is an operand here: choose another symbol, or use the operands `name`",
        ),
        _ if is_word && language.functions.iter().any(|function| function.name.eq_ignore_ascii_case(symbol)) => {
            ("is also a function", "leave it out of `functions`, or choose another symbol")
        }
        _ if is_word => return Ok(symbol),
        _ if symbol.contains(char::is_alphanumeric) => (
            "is neither punctuation nor a word",
            "write punctuation alone, as in \"<=\", or a word in ASCII, as in \"mod\"",
        ),
        _ if symbol.contains('.') && operands.numbers == Numbers::Decimal => {
            ("could be part of an operand", "where there are decimals, no operator may hold a point")
        }
        _ if symbol.contains('_') && operands.variables == Variables::Name => {
            ("could be an operand", "where there are names, no operator may hold an underscore")
        }
        _ if symbol.contains(',') && has_functions => {
            ("could separate arguments", "where there are functions, no operator may hold a comma")
        }
        _ if symbol.trim_matches(',').contains(',') => {
            ("has a comma inside it", "give each symbol its own quotes, as in [\"+\", \"-\"]")
        }
        _ if symbol.starts_with('#') && fixity == Fixity::Prefix => {
            ("could start a comment", "a line of input that starts with `#` is skipped: choose another symbol")
        }
        _ => return Ok(symbol),
    };
    Err(field.wrong(format!("the symbol {} {problem}", quoted(symbol)), help))
}

/// Short text that can be printed as one token.
pub fn plain_text(field: Field<'_>) -> Checked<&str> {
    let text = field.text()?;
    let (problem, help) = match text {
        "" => ("is empty", "write the symbol between the quotes, as in \"+\""),
        _ if text.contains(CURLY_QUOTES) => return Err(Mistake::curly_quote(field.place())),
        _ if text.contains(char::is_whitespace) => {
            ("has a space in it", "give each symbol its own quotes, as in [\"+\", \"-\"]")
        }
        _ if text.contains(is_invisible) => ("has a character that cannot be seen", "type it again"),
        _ if text.chars().count() > MAX_SYMBOL_CHARS => ("is over 32 characters long", "choose a shorter one"),
        _ => return Ok(text),
    };
    Err(field.wrong(format!("the symbol {} {problem}", quoted(text)), help))
}
