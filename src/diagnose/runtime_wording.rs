//! The words for run-time errors and limits.

use super::habits::characters;
use super::words::Words;
use crate::render::escape::quoted;
use crate::syntax::error::{Fault, Limit, ReadError, Undefined};

fn words(message: impl Into<String>, label: &'static str, help: &str) -> Words {
    Words { message: message.into(), label: label.into(), cause_label: String::new(), help: help.into() }
}

/// `text` is the sub-expression that failed.
pub fn fault_words(text: &str, fault: &Fault) -> Words {
    const DIGITS: &str = "integers are exact and never wrap, but may have at most 100,000 digits";
    match fault {
        Fault::NoValue => words(format!("variable {} has no value", quoted(text)), "used before it is set", ""),
        Fault::Read(ReadError::TooManyDigits) | Fault::TooManyDigits => {
            words("number too large: over 100,000 digits", "this value", DIGITS)
        }
        Fault::Read(error) => words(
            format!("`READ` got no integer: {}", read_failure(error)),
            "this needs an integer",
            "each `READ` takes one integer, such as `42` or `-7`, from standard input",
        ),
        Fault::Undefined(Undefined::NoMeaning(symbol)) => words(
            format!("undefined result: {} has no meaning", quoted(symbol)),
            "this has no value",
            &format!(
                "the assignment file can make it stand for a usual symbol, such as `^`, `*`, `<=`, `==`, `and` or `not`: \
                 `meanings = {{ {symbol:?} = \"...\" }}`"
            ),
        ),
        Fault::Undefined(why) => {
            let (problem, help) = undefined(*why);
            words(format!("undefined result: {problem}"), "this has no value", help)
        }
        Fault::UnknownDigits => words(
            "input past a limit: the digits cannot be known",
            "this needs more precision",
            "numbers are worked out to about 1,200 digits, and down to 1e-10000; try a form that cancels less",
        ),
        Fault::Overflow => words("number too large", "this value", "the calculators' numbers end at about 1.8e308"),
    }
}

pub fn read_failure(error: &ReadError) -> String {
    match error {
        ReadError::EndOfInput => "the input has ended".into(),
        ReadError::NotAnInteger(word) => match word.chars().find(|c| !c.is_ascii()) {
            Some(c) => format!("found {}, with {}", quoted(word), characters::describe(c)),
            None => format!("found {}", quoted(word)),
        },
        ReadError::TooManyDigits => "found over 100,000 digits".into(),
        ReadError::Unreadable(reason) => reason.to_string(),
    }
}

fn undefined(why: Undefined) -> (&'static str, &'static str) {
    match why {
        Undefined::DivisionByZero => {
            ("division by zero", "a divisor cannot be 0, nor can the base of a negative power")
        }
        Undefined::NegativeRoot => ("root of a negative number", "only real numbers are supported"),
        Undefined::Logarithm => ("logarithm of zero or less", "only numbers above 0 have a logarithm"),
        Undefined::LogarithmBase => ("impossible base", "in `log(base, x)`, the base must be above 0 and not 1"),
        Undefined::OutsideDomain => (
            "argument outside the function's domain",
            "`asin` and `acos` take -1 to 1, `atanh` what lies strictly between, `acosh` 1 and up, and `tan` no odd \
             multiple of `pi/2`",
        ),
        Undefined::NotACount => (
            "expected a whole number from 0 up",
            "factorials, permutations and combinations count things, so they take 0, 1, 2 and so on",
        ),
        Undefined::OtherLanguage | Undefined::NoMeaning(_) => {
            ("integers and floats do not mix", "use one language's trees and values together")
        }
    }
}

pub fn limit_words(limit: Limit) -> Words {
    const SMALLER: &str = "try a part of the expression; plain `parse` and `eval` take up to 16 MiB";
    let (what, help) = match limit {
        Limit::SourceBytes => ("the expression is over 16 MiB", "split it into shorter expressions, one a line"),
        Limit::ViewTokens => ("this view takes at most 2,000 tokens", SMALLER),
        Limit::ViewBytes => ("this view would take over 100 MB", SMALLER),
        Limit::ValueBytes => ("the values held at once take over 512 MiB", "keep fewer huge values waiting or stored"),
    };
    words(format!("input past a limit: {what}"), "the limit is passed here", help)
}
