//! Names, numbers and calls as other languages have them.

use std::ops::Range;

use super::habit::{Habit, Recognizer, Remedy, habit, rewrite};
use crate::diagnose::scene::{Scene, splice};
use crate::language::Dialect;
use crate::render::escape::quoted;
use crate::syntax::error::Flaw;
use crate::syntax::grammar::function_named;
use crate::syntax::token::TokenKind as T;

pub const HABITS: &[Recognizer] = &[decimal, foreign_name, keyword, call, product];

/// `1.5`, `1e6` and `0x1f`
fn decimal(scene: &Scene<'_>) -> Option<Habit> {
    let has_digits_before = scene.kind(scene.before()) == T::Integer && scene.touches_previous(scene.at);
    let has_digits_after = scene.kind(scene.at + 1) == T::Integer && scene.touches_previous(scene.at + 1);
    let is_number = match scene.text(scene.at) {
        "." => has_digits_before || has_digits_after,
        "e" => has_digits_before && has_digits_after,
        "x" => has_digits_before && has_digits_after && scene.text(scene.before()) == "0",
        _ => false,
    };
    is_number.then(|| {
        habit("the lab has only integers, written in plain digits; `--lang calc` has decimals", Remedy::None)
    })?
}

fn in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// `x1`, `my_var`, `X` and `Read`
fn foreign_name(scene: &Scene<'_>) -> Option<Habit> {
    let word = &scene.source[word_at_error(scene)?];
    let (help, ours) = match word.to_uppercase().as_str() {
        keyword @ ("READ" | "WRITE") => (format!("`{keyword}` is written in capitals"), keyword.to_owned()),
        _ => (
            format!("{} cannot be a variable: names are made of the letters `a` to `z` only", quoted(word)),
            respelled(word),
        ),
    };
    let words =
        || scene.source.split(|c| !in_word(c)).map(|word| word.trim_start_matches(|c: char| c.is_ascii_digit()));
    let is_taken = !matches!(&*ours, "READ" | "WRITE") && words().any(|other| other == ours);
    if is_taken || !word.is_ascii() || ours.is_empty() {
        return habit(help, Remedy::None);
    }
    rewrite(help, splice(scene.source, &occurrences(scene, word).map(|range| (range, &*ours)).collect::<Vec<_>>()))
}

/// The name that the rejected token is a part of.
fn word_at_error(scene: &Scene<'_>) -> Option<Range<usize>> {
    let continues_name = scene.touches_previous(scene.at) && scene.kind(scene.before()) == T::Variable;
    let starts_with = |test: fn(char) -> bool| scene.text(scene.at).starts_with(test);
    let first = match scene.kind(scene.at) {
        T::Integer if continues_name => scene.before(),
        T::Unknown if starts_with(in_word) && continues_name => scene.before(),
        T::Unknown
            if starts_with(in_word) && scene.touches_previous(scene.at) && scene.kind(scene.before()) == T::Read =>
        {
            scene.before()
        }
        T::Unknown if starts_with(|c| c.is_alphabetic() || c == '_') => scene.at,
        _ => return None,
    };
    let start = scene.range(first).start;
    let rest = &scene.source[start..];
    Some(start..start + rest.find(|c| !in_word(c)).unwrap_or(rest.len()))
}

/// Where `word` stands as a whole name. A number or `WRITE` may come right before a name.
fn occurrences<'a>(scene: &'a Scene<'_>, word: &'a str) -> impl Iterator<Item = Range<usize>> + 'a {
    let ranges = scene.source.match_indices(word).map(|(start, _)| start..start + word.len());
    ranges.filter(|range| !scene.source[range.end..].starts_with(in_word)).filter(|range| {
        let before = scene.source[..range.start].trim_end_matches(|c: char| c.is_ascii_digit());
        before.ends_with("WRITE") || !before.ends_with(in_word)
    })
}

/// `My_x1` -> `myxone`
fn respelled(word: &str) -> String {
    const DIGITS: [&str; 10] = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
    let spell =
        |c: char| c.to_digit(10).map_or_else(|| c.to_lowercase().to_string(), |digit| DIGITS[digit as usize].into());
    word.chars().filter(|&c| c != '_').map(spell).collect()
}

/// `write x`, `read x`, `int x=1` and the like: a word that the writer takes for a keyword.
fn keyword(scene: &Scene<'_>) -> Option<Habit> {
    let (word, next) = (scene.before(), scene.at);
    let instead = |last: usize, text: &str| scene.replace(scene.through(word, last), text);
    match (scene.text(word), scene.kind(next)) {
        _ if scene.flaw != Flaw::MissingOperator => None,
        ("write" | "print", _) => rewrite("to print, use `WRITE`, in capitals", instead(word, "WRITE")),
        ("read" | "READ", T::Open) if scene.kind(next + 1) == T::Close => {
            rewrite("`READ` is written in capitals, and without parentheses", instead(next + 1, "READ"))
        }
        ("read" | "READ", T::Variable) if word == 0 => rewrite(
            "`READ` is a value: assign it to the variable",
            instead(next, &format!("{}=READ", scene.text(next))),
        ),
        ("int" | "long" | "var" | "let", T::Variable) => rewrite("variables are not declared", instead(word, "")),
        ("not", _) => habit("the lab has no `not`; \"not x\" is `x==0`", Remedy::None),
        ("if", _) => habit("the lab has no `if`; its conditional is `test ? yes : no`", Remedy::None),
        _ => None,
    }
}

/// `f(x)`, which may also be a product.
fn call(scene: &Scene<'_>) -> Option<Habit> {
    let name = scene.text(scene.before());
    if (scene.kind(scene.before()), scene.kind(scene.at)) != (T::Variable, T::Open) {
        return None;
    }
    let is_function = matches!(name, "f" | "g" | "h" | "foo" | "func" | "pow" | "fact")
        || function_named(Dialect::Calc.grammar().functions, name).is_some();
    let is_call = is_function && scene.touches_previous(scene.at) && scene.partner(scene.at).is_some();
    let help = format!("the lab has no functions (`--lang calc` has them); to multiply by {}, write `*`", quoted(name));
    habit(help, if is_call { Remedy::None } else { Remedy::Guess })
}

/// `2x` and `2(3)`
fn product(scene: &Scene<'_>) -> Option<Habit> {
    let is_product = scene.flaw == Flaw::MissingOperator
        && scene.touches_previous(scene.at)
        && matches!(scene.kind(scene.before()), T::Integer | T::Close)
        && matches!(scene.kind(scene.at), T::Integer | T::Variable | T::Open);
    is_product.then(|| habit("the lab never leaves out `*`: write `2*x`, not `2x`", Remedy::Guess))?
}
