//! The words for syntax errors. Labels are short, so that a report fits 80 columns.

use super::habits::characters;
use super::words::Words;
use crate::language::Dialect;
use crate::language::vocabulary::{Numbers, Operands, Variables};
use crate::render::escape::{listed, quoted};
use crate::syntax::error::{Error, Flaw};
use crate::syntax::grammar::{Function, function_named};
use crate::syntax::rule::Rule;
use crate::syntax::token::TokenKind;

pub fn words(language: Dialect, source: &str, error: &Error, flaw: Flaw) -> Words {
    let at = error.span().text(source);
    let cause = error.cause().map_or("", |span| span.text(source));
    let pair = pair_of(if flaw == Flaw::StrayParenthesis { at } else { cause });
    // The words for brackets are written for round ones.
    let own = |words: &str| words.replace("`(`", &format!("`{}`", pair[0])).replace("`)`", &format!("`{}`", pair[1]));
    let ((label, cause_label), rule) = (labels(flaw), rule(language, flaw, at, cause));
    let help = if matches!(flaw, Flaw::UnclosedParenthesis | Flaw::StrayParenthesis) { own(&rule) } else { rule };
    Words { message: message(language, flaw, at, cause, pair), label: own(label), cause_label: own(cause_label), help }
}

/// The brackets of which `half` is one; round ones for any other text.
pub fn pair_of(half: &str) -> [&'static str; 2] {
    [["[", "]"], ["{", "}"]].into_iter().find(|pair| pair.contains(&half)).unwrap_or(["(", ")"])
}

fn message(language: Dialect, flaw: Flaw, at: &str, cause: &str, [open, close]: [&str; 2]) -> String {
    let found = describe(language, at);
    let expected = |title: &str, wanted: &str| format!("{title}: expected {wanted}, found {found}");
    let bad_argument = |wanted: &str| expected("invalid function argument", wanted);
    match flaw {
        Flaw::UnclosedParenthesis => expected("missing right parenthesis", &quoted(close)),
        Flaw::MissingOperator => expected("missing operator", "an operator"),
        Flaw::SecondExpression => expected("more than one expression", "the end"),
        Flaw::StrayParenthesis => format!("unbalanced right parenthesis: found `{close}`, but no `{open}` is open"),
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
fn describe(language: Dialect, text: &str) -> String {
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
fn rule(language: Dialect, flaw: Flaw, at: &str, cause: &str) -> String {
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
        Flaw::UnknownToken => alphabet(language),
        Flaw::CallWithoutParenthesis | Flaw::EmptyArgument | Flaw::TooFewArguments | Flaw::TooManyArguments => {
            function.map(usage).unwrap_or_default()
        }
    }
}

fn why_no_variable(language: Dialect, operator: &str, operand: &str) -> String {
    let rule = format!("`{operator}` stores a value, so it needs the bare name of a variable");
    match operand {
        _ if operand.starts_with('(') => format!("{rule}; in parentheses, even a variable is only a value"),
        _ if language == Dialect::Lab && (operand.contains("++") || operand.contains("--")) => {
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

pub fn operands(language: Dialect) -> String {
    let (grammar, Operands { numbers, variables }) = (language.grammar(), language.operands());
    let number = match numbers {
        Numbers::None => None,
        Numbers::Digit => Some("a digit"),
        Numbers::Integer | Numbers::Decimal => Some("a number"),
    };
    let variable = match variables {
        Variables::None => None,
        Variables::Letter => Some("a letter"),
        Variables::Name => Some("a variable"),
    };
    let others =
        [(language == Dialect::Lab).then_some("`READ`"), (!grammar.functions.is_empty()).then_some("a function call")];
    let groups =
        grammar.brackets.iter().map(|&[open, close]| format!("`{}...{}`", grammar.symbol(open), grammar.symbol(close)));
    listed([number, variable].into_iter().chain(others).flatten().map(String::from).chain(groups), "or")
}

pub fn alphabet(language: Dialect) -> String {
    match language {
        Dialect::Lab => {
            "the lab has integers, lowercase variables, `READ`, `WRITE` and `++ -- * + - < > == & | = ? : ( )`".into()
        }
        Dialect::Calc => "`calc` has numbers, names and `! ^ * / + - < <= > >= == != && || ? : = ( ) , ;`".into(),
        Dialect::Table => "`table` has numbers, `f`, `p`, `c` and `+ - * / ^ ( ) ,`; `--lang calc` has more".into(),
        Dialect::Defined(_) => {
            format!(
                "this language's operators are `{}`, and an operand is {}",
                symbols(language, |_| true),
                operands(language)
            )
        }
    }
}

/// The symbols of the operators that pass `test`, each once.
pub fn symbols(language: Dialect, test: impl Fn(Rule) -> bool) -> String {
    let (grammar, mut found) = (language.grammar(), Vec::new());
    for symbol in grammar.operators.iter().filter(|&&rule| test(rule)).map(|&rule| grammar.symbol(rule)) {
        found.extend((!found.contains(&symbol)).then_some(symbol));
    }
    found.join(" ")
}
