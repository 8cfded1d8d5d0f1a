//! Operators that the lab lacks but can express, and surprises from its eager lexer.

use super::habit::{Habit, Recognizer, Remedy, habit, rewrite};
use crate::diagnose::scene::{Scene, splice};
use crate::render::escape::quoted;
use crate::syntax::error::Flaw;
use crate::syntax::token::TokenKind as T;

pub const HABITS: &[Recognizer] = &[negation, or_equal, not_equal, not, compound_assignment, semicolon, eager_lexer];

/// Whether a token ends even the right side of `=` or `WRITE`.
fn ends_assignment(kind: T) -> bool {
    matches!(kind, T::Question | T::Colon | T::Semicolon | T::Comma)
}

fn ends_comparison(kind: T) -> bool {
    ends_assignment(kind) || matches!(kind, T::Amp | T::Bar)
}

fn ends_sum(kind: T) -> bool {
    ends_comparison(kind) || matches!(kind, T::Less | T::Greater | T::EqualEqual)
}

/// The last token of the right operand that starts at `first` and that `ends` would end.
pub fn right_operand(scene: &Scene<'_>, first: usize, ends: fn(T) -> bool) -> Option<usize> {
    let is_foreign_end =
        |index: usize| index > first && matches!(scene.text(index), ";" | "!") && scene.ends_operand(index - 1);
    let mut last = scene.stretch_right(first, |kind| ends(kind) || matches!(kind, T::Equal | T::Write));
    // `=` and `WRITE` take all that follows them into the operand.
    if matches!(scene.kind(last + 1), T::Equal | T::Write) && !is_foreign_end(last) {
        last = scene.stretch_right(first, ends_assignment);
    }
    let last = (first..=last).find(|&index| is_foreign_end(index)).map_or(last, |end| end - 1);
    (last >= first && (scene.ends_operand(last) || scene.kind(last) == T::Unknown)).then_some(last)
}

/// The last token of the operand of a prefix operator at `operator`.
fn prefix_operand(scene: &Scene<'_>, operator: usize) -> Option<usize> {
    let first = (operator + 1..).find(|&index| !matches!(scene.text(index), "-" | "!"))?;
    right_operand(scene, first, |kind| ends_sum(kind) || matches!(kind, T::Plus | T::Minus | T::Star))
}

fn starts_operand(scene: &Scene<'_>, index: usize) -> bool {
    let kind = scene.kind(index);
    kind.is_leaf() || kind.is_increment() || matches!(kind, T::Open | T::Write | T::Minus | T::Unknown)
}

/// `-3` -> `0-3`, `2*-3` -> `2*(0-3)`
fn negation(scene: &Scene<'_>) -> Option<Habit> {
    const HELP: &str = "the lab has no negative literals and no unary minus: subtract from zero";
    if scene.kind(scene.at) != T::Minus || scene.flaw != Flaw::MissingOperand || !starts_operand(scene, scene.at + 1) {
        return None;
    }
    let last = prefix_operand(scene, scene.at)?;
    let (open, close) =
        if matches!(scene.kind(scene.before()), T::Plus | T::Minus | T::Star) { ("(0", ")") } else { ("0", "") };
    rewrite(HELP, splice(scene.source, &[(scene.start(scene.at), open), (scene.end(last), close)]))
}

/// `a<=b` -> `a<b+1`, `a>=b` -> `a>b-1`
fn or_equal(scene: &Scene<'_>) -> Option<Habit> {
    let (strict, step) = match (scene.kind(scene.before()), scene.kind(scene.at)) {
        (T::Less, T::Equal) => ("<", "+1"),
        (T::Greater, T::Equal) => (">", "-1"),
        _ => return None,
    };
    let help = format!("the lab has no `{strict}=`; for integers, `a{strict}=b` is the same as `a{strict}b{step}`");
    let first = scene.at + 1;
    let Some(last) = right_operand(scene, first, ends_sum).filter(|_| starts_operand(scene, first)) else {
        return habit(help, Remedy::Guess);
    };
    let is_loose = (first..=last).any(|index| matches!(scene.kind(index), T::Equal | T::Write));
    let (open, close) = if is_loose { ("(", ")") } else { ("", "") };
    let changes = [(scene.range(scene.at), ""), (scene.start(first), open), (scene.end(last), &[close, step].concat())];
    rewrite(help, splice(scene.source, &changes))
}

/// `a!=b` -> `(a==b)==0`
fn not_equal(scene: &Scene<'_>) -> Option<Habit> {
    const HELP: &str = "the lab has no `!=`; `a!=b` is the same as `(a==b)==0`";
    if scene.text(scene.at) != "!" || !matches!(scene.kind(scene.at + 1), T::Equal | T::EqualEqual) {
        return None;
    }
    let Some(last) = right_operand(scene, scene.at + 2, ends_sum) else { return habit(HELP, Remedy::None) };
    let first = scene.stretch_left(scene.at, |kind| ends_comparison(kind) || matches!(kind, T::Equal | T::Write));
    let changes = [(scene.start(first), "("), (scene.through(scene.at, scene.at + 1), "=="), (scene.end(last), ")==0")];
    rewrite(HELP, splice(scene.source, &changes))
}

/// `!x` -> `(x==0)`
fn not(scene: &Scene<'_>) -> Option<Habit> {
    const HELP: &str = "the lab has no `!`; \"not x\" is `x==0`";
    if scene.text(scene.at) != "!" {
        return None;
    }
    if scene.ends_operand(scene.before()) {
        return habit("the lab has no factorial; `--lang calc` has it", Remedy::None);
    }
    let Some(last) = prefix_operand(scene, scene.at) else { return habit(HELP, Remedy::Guess) };
    let is_loose = (scene.at..=last).any(|index| matches!(scene.kind(index), T::Equal | T::Write));
    let (open, close) = match (scene.at, scene.kind(last + 1)) {
        _ if is_loose && scene.partner(scene.at + 1) != Some(last) => ("((", ")==0)"),
        (0, T::End) => ("", "==0"),
        _ => ("(", "==0)"),
    };
    rewrite(HELP, splice(scene.source, &[(scene.range(scene.at), open), (scene.end(last), close)]))
}

/// `x+=1` -> `x=x+1`, `x*=a+b` -> `x=x*(a+b)`
pub fn compound_assignment(scene: &Scene<'_>) -> Option<Habit> {
    let (variable, operator, first) = (scene.at.checked_sub(2)?, scene.before(), scene.at + 1);
    let is_operator =
        matches!(scene.kind(operator), T::Plus | T::Minus | T::Star | T::Slash | T::Caret | T::Amp | T::Bar);
    if !(is_operator && scene.kind(scene.at) == T::Equal && scene.touches_previous(scene.at)) {
        return None;
    }
    let symbol = scene.text(operator);
    let help = format!("there is no `{symbol}=`: write `x{symbol}=1` as `x=x{symbol}1`");
    let last = right_operand(scene, first, |kind| ends_assignment(kind) && kind != T::Question);
    let Some(mut last) = last.filter(|_| scene.kind(variable) == T::Variable) else {
        return habit(help, Remedy::Guess);
    };
    // Where `+=` exists, it takes a whole conditional.
    if scene.kind(scene.stretch_right(first, ends_assignment) + 1) == T::Question {
        last = right_operand(scene, first, |kind| matches!(kind, T::Semicolon | T::Comma)).unwrap_or(last);
    }
    let (open, close) = if last == first { ("", "") } else { ("(", ")") };
    let gap = if scene.touches_previous(operator) { "" } else { " " };
    let spelled_out = ["=", scene.text(variable), symbol].join(gap);
    let changes =
        [(scene.through(operator, scene.at), &*spelled_out), (scene.start(first), open), (scene.end(last), close)];
    rewrite(help, splice(scene.source, &changes))
}

/// `x=1;` -> `x=1`
fn semicolon(scene: &Scene<'_>) -> Option<Habit> {
    const HELP: &str =
        "the lab has expressions but no statements: leave out `;`, and put each expression on its own line";
    match (scene.text(scene.at), scene.text(scene.at + 1)) {
        (";", "" | ";") => rewrite(HELP, scene.replace(scene.range(scene.at), "")),
        (";", _) => habit(HELP, Remedy::None),
        _ => None,
    }
}

/// `x++y`, `1--2` and `x+++++y`: signs that the lexer paired up against the writer's will.
fn eager_lexer(scene: &Scene<'_>) -> Option<Habit> {
    let pair = match scene.flaw {
        Flaw::MissingOperator if scene.touches_previous(scene.at) => scene.before(),
        Flaw::NoVariableBefore => scene.at,
        _ => return None,
    };
    let next = scene.kind(pair + 1);
    let splits_again = scene.touches_previous(pair + 1) && scene.text(pair).starts_with(scene.text(pair + 1));
    let signs = if splits_again && scene.kind(pair + 2) == T::Variable && !next.is_increment() {
        // `x++ ++ + y` was meant as `x++ + ++y`.
        (scene.through(pair, pair + 1), format!(" {} {}", scene.text(pair + 1), scene.text(pair)))
    } else if next.is_leaf() || next == T::Open {
        // Adding a positive and subtracting a negative are both adding.
        (scene.range(pair), "+".into())
    } else {
        return None;
    };
    let found = scene.kind(pair).is_increment().then(|| scene.replace(signs.0, &signs.1))?;
    rewrite(split_help(scene, pair, next.is_leaf() || next == T::Open), found)
}

fn split_help(scene: &Scene<'_>, pair: usize, between_operands: bool) -> String {
    let is_sign = |index: &usize| scene.text(*index).starts_with(['+', '-']);
    let first = (0..pair).rev().take_while(is_sign).take(4).last().unwrap_or(pair).saturating_sub(1);
    let last = (pair..).take_while(is_sign).take(4).last().unwrap_or(pair) + 1;
    let tokens: Vec<String> = (first..=last).map(|index| quoted(scene.text(index))).collect();
    let advice = match (scene.text(pair), between_operands) {
        ("--", true) => "there is no unary minus, but subtracting a negative is adding",
        (_, true) if scene.flaw == Flaw::MissingOperator => "to add, write one `+`, or `x++ + y` to increment as well",
        (_, true) => "to add, write one `+`",
        _ => "a space tells it where to split",
    };
    format!("the lexer always takes `{}` as one token, so it read {}; {advice}", scene.text(pair), tokens.join(" "))
}
