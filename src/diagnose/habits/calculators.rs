//! What people type into one calculator because another takes it.

use super::habit::{Habit, Recognizer, Remedy, habit, rewrite};
use super::lab_operators::compound_assignment;
use crate::diagnose::names::closest_function;
use crate::diagnose::scene::{Scene, splice};
use crate::language::Dialect;
use crate::render::escape::{quoted, shortened};
use crate::syntax::error::Flaw;
use crate::syntax::token::TokenKind as T;

pub const HABITS: &[Recognizer] = &[
    baseless_log,
    unknown_function,
    divided_number,
    argument_separator,
    compound_assignment,
    bang,
    function_as_operator,
    increment,
    table_word,
];

/// `sin(30°)` -> `sin(30*pi/180)`
pub fn degrees(scene: &Scene<'_>) -> Option<Habit> {
    let (at, before) = (scene.at, scene.before());
    if scene.language != Dialect::Calc || !matches!(scene.text(at), "°" | "º" | "˚") {
        return None;
    }
    let number = if scene.kind(before).is_number() { shortened(scene.text(before), 24) } else { "30".into() };
    let help = format!("angles are in radians: for {number} degrees, write `{number}*pi/180`");
    let first = scene.partner(before).unwrap_or(before);
    if !scene.ends_operand(before) || matches!(scene.kind(first.wrapping_sub(1)), T::Function) {
        return habit(help, Remedy::None);
    }
    let is_contested = matches!(scene.kind(first.wrapping_sub(1)), T::Slash | T::Caret)
        || matches!(scene.kind(at + 1), T::Caret | T::Bang);
    let (open, close) = if is_contested { ("(", "*pi/180)") } else { ("", "*pi/180") };
    rewrite(help, splice(scene.source, &[(scene.start(first), open), (scene.range(at), close)]))
}

/// `log(100)` -> `log(10,100)`, where the base is in plain sight.
fn baseless_log(scene: &Scene<'_>) -> Option<Habit> {
    const HELP: &str = "calculators disagree on the base of `log(x)`: write `log10(x)` for base 10, \
                        `ln(x)` for base e, or `log(base, x)`";
    let name = scene.cause.filter(|&name| scene.text(name).eq_ignore_ascii_case("log"))?;
    (scene.flaw == Flaw::TooFewArguments).then(|| rewrite(HELP, scene.replace(scene.end(name + 1), "10,")))?
}

/// `mx(1,2)` and `sqr 2`: a name that is no function is a variable, so the error comes after it.
fn unknown_function(scene: &Scene<'_>) -> Option<Habit> {
    let name = match scene.flaw {
        Flaw::StrayComma => scene.cause?.checked_sub(1)?,
        Flaw::MissingOperator => scene.before(),
        _ => return None,
    };
    let text = Some(scene.text(name)).filter(|text| scene.kind(name) == T::Variable && text.len() > 1)?;
    let unknown = format!("there is no function {}", quoted(text));
    match closest_function(scene.language, text) {
        Some(meant) if text.len() > 2 || scene.flaw == Flaw::StrayComma => {
            rewrite(format!("{unknown}; did you mean `{meant}`?"), scene.replace(scene.range(name), meant))
        }
        _ if text == "pow" => habit(format!("{unknown}; a power is written `a^b`"), Remedy::None),
        _ if scene.flaw == Flaw::StrayComma && scene.touches_previous(name + 1) => habit(unknown, Remedy::None),
        _ => None,
    }
}

/// `1,5`, `1,000`, `1 000` and `4.5.6`
fn divided_number(scene: &Scene<'_>) -> Option<Habit> {
    const HELP: &str = "a number has at most one decimal point `.`, and nothing between its digits";
    let is_digits =
        |index: usize| scene.kind(index) == T::Float && scene.text(index).bytes().all(|b| b.is_ascii_digit());
    let (before, at) = (scene.before(), scene.at);
    match scene.kind(at) {
        T::Float if scene.kind(before) == T::Float && scene.touches_previous(at) => habit(HELP, Remedy::None),
        T::Float
            if is_digits(before) && scene.text(at).len() == 3 && scene.text(at).starts_with('0') && is_digits(at) =>
        {
            rewrite(HELP, scene.replace(scene.through(before, at), &[scene.text(before), scene.text(at)].concat()))
        }
        // In a call or in parentheses, the comma was more likely meant to separate.
        T::Comma if scene.cause.is_some() || !scene.touches_previous(at) || !scene.touches_previous(at + 1) => None,
        T::Comma if is_digits(before) && scene.kind(at + 1) == T::Float && scene.text(at + 1).len() >= 3 => {
            habit(HELP, Remedy::None)
        }
        T::Comma if is_digits(before) && is_digits(at + 1) => rewrite(
            HELP,
            scene.replace(scene.through(before, at + 1), &[scene.text(before), scene.text(at + 1)].join(".")),
        ),
        _ => None,
    }
}

/// `max(1; 2)`, as spreadsheets have it in many countries.
fn argument_separator(scene: &Scene<'_>) -> Option<Habit> {
    let open = scene.cause.filter(|&open| scene.kind(open.wrapping_sub(1)) == T::Function)?;
    let is_inside = scene.kind(scene.at) == T::Semicolon && scene.partner(open).is_some();
    is_inside.then(|| {
        rewrite("`;` ends an expression; `,` separates arguments", scene.replace(scene.range(scene.at), ","))
    })?
}

/// `!x` in `calc`, and `5!` in `table`.
fn bang(scene: &Scene<'_>) -> Option<Habit> {
    let (at, before) = (scene.at, scene.before());
    match (scene.text(at), scene.language) {
        ("!", Dialect::Calc) => {
            const HELP: &str = "`!` after an operand is a factorial; \"not\" is written `not(x)`";
            let first = at + 1 + usize::from(scene.kind(at + 1) == T::Function);
            let last = if scene.kind(first).is_leaf() {
                Some(first)
            } else {
                scene.partner(first).filter(|&last| last > first)
            };
            let Some(last) = last.filter(|_| scene.flaw == Flaw::MissingOperand) else {
                return habit(HELP, Remedy::Guess);
            };
            rewrite(HELP, splice(scene.source, &[(scene.range(at), "not("), (scene.end(last), ")")]))
        }
        ("!", _) if scene.ends_operand(before) => {
            let first = scene.partner(before).unwrap_or(before);
            let first = first - usize::from(scene.kind(first.wrapping_sub(1)) == T::Function);
            rewrite(
                "a factorial is written `f(n)`",
                splice(scene.source, &[(scene.start(first), "f("), (scene.range(at), ")")]),
            )
        }
        _ => None,
    }
}

/// `5 mod 3` and `sin^2(x)`
fn function_as_operator(scene: &Scene<'_>) -> Option<Habit> {
    let name = scene.cause.filter(|_| scene.flaw == Flaw::CallWithoutParenthesis)?;
    if scene.text(name) == "mod" && scene.ends_operand(name.wrapping_sub(1)) && scene.kind(scene.at).is_leaf() {
        return habit("`mod` is a function: write `a mod b` as `mod(a,b)`", Remedy::None);
    }
    let is_raised =
        scene.kind(scene.at) == T::Caret && scene.kind(scene.at + 2) == T::Open && scene.touches_previous(scene.at);
    is_raised.then(|| habit("a power comes after the call, as in `sin(x)^2`", Remedy::None))?
}

/// `x++` in `calc`
fn increment(scene: &Scene<'_>) -> Option<Habit> {
    let variable = scene.at.checked_sub(3).filter(|&index| scene.kind(index) == T::Variable)?;
    let sign = scene.source[scene.through(variable + 1, variable + 2)].strip_prefix(scene.text(variable + 1))?;
    let spelled_out = format!("{0}={0}{sign}1", scene.text(variable));
    let is_alone = variable == 0 && scene.kind(scene.at).ends_expression();
    let remedy =
        if is_alone { Remedy::Rewrite(scene.replace(scene.through(0, 2), &spelled_out)) } else { Remedy::None };
    (matches!(sign, "+" | "-") && sign == scene.text(variable + 1))
        .then(|| habit("`calc` has no `++` or `--`: write `x=x+1`", remedy))?
}

/// `x`, `sin` or `ncr` in `table`.
fn table_word(scene: &Scene<'_>) -> Option<Habit> {
    const HELP: &str = "`table` has no variables, and only the functions `f`, `p` and `c`; `--lang calc` has more";
    let word = scene.text(scene.at).to_lowercase();
    let ours = match word.as_str() {
        _ if scene.language != Dialect::Table || scene.flaw != Flaw::UnknownToken => return None,
        "fac" | "fact" | "factorial" => "f",
        "npr" | "perm" => "p",
        "ncr" | "comb" | "choose" => "c",
        _ => return word.starts_with(char::is_alphabetic).then(|| habit(HELP, Remedy::None))?,
    };
    rewrite(HELP, scene.replace(scene.range(scene.at), ours))
}
