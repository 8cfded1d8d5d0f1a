//! The words for syntax errors. Labels are short, so that a report fits 80 columns.

use super::habits::characters;
use super::words::Words;
use crate::language::Language;
use crate::render::escape::quoted;
use crate::syntax::error::{Error, Flaw};
use crate::syntax::grammar::{Function, function_named};
use crate::syntax::token::TokenKind;

pub fn words(language: Language, source: &str, error: &Error, flaw: Flaw) -> Words {
    let at = error.span().text(source);
    let cause = error.cause().map_or("", |span| span.text(source));
    let (label, cause_label) = labels(flaw);
    Words { message: message(language, flaw, at, cause), label, cause_label, help: rule(language, flaw, at, cause) }
}

fn message(language: Language, flaw: Flaw, at: &str, cause: &str) -> String {
    let found = describe(language, at);
    let expected = |title: &str, wanted: &str| format!("{title}: expected {wanted}, found {found}");
    let bad_argument = |wanted: &str| expected("invalid function argument", wanted);
    match flaw {
        Flaw::UnclosedParenthesis => expected("missing right parenthesis", "`)`"),
        Flaw::MissingOperator => expected("missing operator", "an operator"),
        Flaw::SecondExpression => expected("more than one expression", "the end"),
        Flaw::StrayParenthesis => "unbalanced right parenthesis: found `)`, but no `(` is open".into(),
        Flaw::CallWithoutParenthesis => bad_argument("`(`"),
        Flaw::EmptyArgument => bad_argument("an argument"),
        Flaw::TooFewArguments => bad_argument("another argument"),
        Flaw::TooManyArguments => bad_argument("`)`"),
        Flaw::StrayComma => "invalid function argument: found `,` outside any function call".into(),
        Flaw::MissingOperand if cause.is_empty() => expected("missing operand", "a value"),
        Flaw::MissingOperand => expected("missing operand", &format!("a value after {}", quoted(cause))),
        Flaw::NoVariableBefore => format!("`{at}` needs a variable before it, found {}", describe(language, cause)),
        Flaw::NoVariableAfter => format!("`{cause}` needs a variable after it, found {found}"),
        Flaw::MissingColon => format!("`?` without `:`; expected `:`, found {found}"),
        Flaw::StrayColon => "`:` without `?`; found `:`, but no `?` is waiting for it".into(),
        Flaw::UnknownToken => unknown(at),
    }
}

fn unknown(text: &str) -> String {
    match text.chars().next() {
        Some(c) if c.len_utf8() == text.len() => format!("unknown character {}", characters::describe(c)),
        _ => format!("unknown word {}", quoted(text)),
    }
}

/// A token or an operand, in a learner's words.
fn describe(language: Language, text: &str) -> String {
    let whole = language.tokens(text).next().filter(|token| token.span.end() == text.len());
    let noun = match whole.map(|token| token.kind) {
        Some(TokenKind::End) => return "the end of the input".into(),
        Some(TokenKind::Integer | TokenKind::Float) => "the number ",
        Some(TokenKind::Variable) => "the variable ",
        Some(TokenKind::Function) => "the function ",
        _ => "",
    };
    format!("{noun}{}", quoted(text))
}

/// The labels on the error and on its cause.
fn labels(flaw: Flaw) -> (&'static str, &'static str) {
    match flaw {
        Flaw::UnclosedParenthesis => ("expected `)`", "this `(` is never closed"),
        Flaw::MissingOperator => ("expected an operator", "this operand is complete"),
        Flaw::SecondExpression => ("expected the end", "this ends the first"),
        Flaw::StrayParenthesis => ("expected a `(` to close", ""),
        Flaw::CallWithoutParenthesis => ("expected `(`", "this is a function"),
        Flaw::EmptyArgument => ("expected an argument", "in this call"),
        Flaw::TooFewArguments => ("expected `,`", "this needs more"),
        Flaw::TooManyArguments => ("expected `)`", "this takes no more"),
        Flaw::StrayComma => ("expected an operator", "this `(` only groups"),
        Flaw::MissingOperand => ("expected a value", "this needs one after it"),
        Flaw::NoVariableBefore => ("expected a variable first", "this is not a variable"),
        Flaw::NoVariableAfter => ("expected a variable", "this changes a variable"),
        Flaw::MissingColon => ("expected `:`", "this `?` waits for a `:`"),
        Flaw::StrayColon => ("expected a `?` first", "no `?` since this `(`"),
        Flaw::UnknownToken => ("not in this language", ""),
    }
}

/// The rule that was broken.
fn rule(language: Language, flaw: Flaw, at: &str, cause: &str) -> String {
    let function = function_named(language.grammar().functions, cause);
    match flaw {
        Flaw::UnclosedParenthesis => "every `(` needs a `)` after it".into(),
        Flaw::MissingOperator => "two operands cannot stand side by side: an operator goes between them".into(),
        Flaw::SecondExpression => "parse the expressions one at a time".into(),
        Flaw::StrayParenthesis => "every `)` needs a `(` before it".into(),
        Flaw::StrayComma => "a comma only separates the arguments of a function".into(),
        Flaw::MissingOperand if at.is_empty() && cause.is_empty() => "there is nothing here to parse".into(),
        Flaw::MissingOperand => format!("an operand belongs here: {}", operands(language)),
        Flaw::NoVariableBefore => why_no_variable(language, at, cause),
        Flaw::NoVariableAfter => why_no_variable(language, cause, at),
        Flaw::MissingColon | Flaw::StrayColon => {
            "a conditional has three parts, `test ? yes : no`, with its `?` and `:` inside the same parentheses".into()
        }
        Flaw::UnknownToken => alphabet(language).into(),
        Flaw::CallWithoutParenthesis | Flaw::EmptyArgument | Flaw::TooFewArguments | Flaw::TooManyArguments => {
            function.map(usage).unwrap_or_default()
        }
    }
}

fn why_no_variable(language: Language, operator: &str, operand: &str) -> String {
    let rule = format!("`{operator}` stores a value, so it needs the bare name of a variable");
    match operand {
        _ if operand.starts_with('(') => format!("{rule}; in parentheses, even a variable is only a value"),
        _ if language == Language::Lab && (operand.contains("++") || operand.contains("--")) => {
            format!("{rule}; {} is only a value", quoted(operand))
        }
        _ if operator == "=" => format!("{rule}; to compare, write `==`"),
        _ => rule,
    }
}

fn usage(function: &Function) -> String {
    let Function { name, min_arguments, max_arguments, .. } = *function;
    let (count, example) = match (min_arguments, max_arguments > min_arguments) {
        (1, false) => ("one argument", "3"),
        (1, true) => ("one or more arguments", "5,2"),
        (_, false) => ("two arguments", "5,2"),
        (_, true) => ("two or more arguments", "5,2"),
    };
    format!("`{name}` is a function, and takes {count} in parentheses: `{name}({example})`")
}

fn operands(language: Language) -> &'static str {
    match language {
        Language::Lab => "a number, a variable, `READ` or `(...)`",
        Language::Calc => "a number, a variable, a function call or `(...)`",
        Language::Table => "a number, a function call or `(...)`",
    }
}

fn alphabet(language: Language) -> &'static str {
    match language {
        Language::Lab => {
            "the lab has integers, lowercase variables, `READ`, `WRITE` and `++ -- * + - < > == & | = ? : ( )`"
        }
        Language::Calc => "`calc` has numbers, names and `! ^ * / + - < <= > >= == != && || ? : = ( ) , ;`",
        Language::Table => "`table` has numbers, `f`, `p`, `c` and `+ - * / ^ ( ) ,`; `--lang calc` has more",
    }
}
