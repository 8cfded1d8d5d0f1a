//! What people type into an assignment file's language because a more usual one takes it.

use std::ops::Range;

use super::characters::plain_form;
use super::habit::{Habit, Recognizer, Remedy, habit, rewrite};
use crate::diagnose::names::closest;
use crate::diagnose::scene::Scene;
use crate::diagnose::syntax_wording::{alphabet, operands, symbols};
use crate::language::meanings::USUAL;
use crate::language::vocabulary::{Numbers, Operands, Variables};
use crate::render::escape::quoted;
use crate::syntax::error::Flaw;
use crate::syntax::operator::{Fixity, Operator as Op};
use crate::syntax::rule::Role;
use crate::syntax::token::TokenKind as T;

pub const HABITS: &[Recognizer] = &[
    brackets,
    arrow,
    other_spelling,
    no_equivalent,
    pasted,
    misspelt_word,
    unknown_function,
    wrong_operand,
    missing_operator,
];

/// Spellings that no file can use without giving them a meaning.
const OTHERS: &[(&str, Op)] = &[
    ("=", Op::Equal),
    ("<>", Op::NotEqual),
    ("div", Op::FloorDivide),
    ("~", Op::Not),
    ("¬", Op::Not),
    ("∧", Op::And),
    ("∨", Op::Or),
    ("v", Op::Or),
    ("x", Op::Multiply),
    ("≠", Op::NotEqual),
    ("≤", Op::LessOrEqual),
    ("≥", Op::GreaterOrEqual),
];

/// `[1+2]` -> `(1+2)`
fn brackets(scene: &Scene<'_>) -> Option<Habit> {
    let grammar = scene.language.grammar();
    let typed = ["()", "[]", "{}"]
        .into_iter()
        .find(|pair| pair.contains(scene.text(scene.at)) && scene.flaw == Flaw::UnknownToken)?;
    let Some(&[open, close]) = grammar.brackets.first() else {
        return habit("this language has no brackets", Remedy::None);
    };
    let (open, close) = (grammar.symbol(open), grammar.symbol(close));
    rewrite(
        format!("this language groups with `{open} {close}`"),
        scene.source.replace(&typed[..1], open).replace(&typed[1..], close),
    )
}

/// `2**3` -> `2^3`, `p && q` -> `p and q`, and no repair for `-3` where there is no unary minus.
fn other_spelling(scene: &Scene<'_>) -> Option<Habit> {
    let grammar = scene.language.grammar();
    let found = USUAL.iter().chain(OTHERS).filter_map(|&(text, meant)| Some((typed_as(scene, text, meant)?, meant)));
    let (range, meant) = found.max_by_key(|(range, _)| range.len())?;
    let typed = quoted(&scene.source[range.clone()]);
    match grammar.symbol_where(|rule| rule.operator().map(family) == Some(family(meant))) {
        Some(ours) if ours == &scene.source[range.clone()] => None,
        Some(ours) => rewrite(format!("this language writes {typed} as {}", quoted(ours)), scene.replace(range, ours)),
        None if meant == Op::Identity => None,
        None if meant.fixity() == Fixity::Prefix => {
            habit(format!("this language has no {typed} before an operand; {}", alphabet(scene.language)), Remedy::None)
        }
        None => habit(format!("there is no {typed} here; {}", alphabet(scene.language)), Remedy::None),
    }
}

/// Where `text` is, if the rejected token is part of it and it stands where `meant` could.
fn typed_as(scene: &Scene<'_>, text: &str, meant: Op) -> Option<Range<usize>> {
    let (is_word, error) = (text.starts_with(char::is_alphabetic), scene.range(scene.at));
    // `not p` and `2**3` go wrong at their second token.
    let first = [scene.at, scene.before()].into_iter().find(|&first| {
        let range = scene.range(first).start..scene.range(first).start + text.len();
        let is_typed = scene.source.get(range.clone()).is_some_and(|typed| typed.eq_ignore_ascii_case(text));
        let is_letter = |c: char| c.is_alphabetic();
        let is_whole = !is_word
            || !(scene.source[..range.start].ends_with(is_letter)
                || scene.source.get(range.end..).is_none_or(|rest| rest.starts_with(is_letter)));
        scene.kind(first) != T::End
            && is_typed
            && is_whole
            && (range.end > error.start || scene.kind(first) == T::Variable)
    })?;
    let range = scene.range(first).start..scene.range(first).start + text.len();
    let rest = scene.source[range.end..].trim_start();
    let has_operand_after = rest.starts_with(|c: char| c.is_alphanumeric() || "([{.-!".contains(c));
    let fits = match meant.fixity() {
        Fixity::Prefix => !scene.ends_operand(first.wrapping_sub(1)) && has_operand_after,
        Fixity::Postfix => scene.ends_operand(first.wrapping_sub(1)),
        _ => scene.ends_operand(first.wrapping_sub(1)) && has_operand_after,
    };
    fits.then_some(range)
}

/// `p -> q` -> `p → q`
fn arrow(scene: &Scene<'_>) -> Option<Habit> {
    const ARROWS: [&[&str]; 2] = [&["<->", "<=>", "↔", "⇔", "iff"], &["->", "=>", "→", "⇒", "implies"]];
    let grammar = scene.language.grammar();
    ARROWS.iter().find_map(|spellings| {
        let range = spellings.iter().find_map(|text| typed_as(scene, text, Op::OtherInfix))?;
        let typed = quoted(&scene.source[range.clone()]);
        match grammar.symbol_where(|rule| spellings.contains(&grammar.symbol(rule))) {
            Some(ours) if ours == &scene.source[range.clone()] => None,
            Some(ours) => {
                rewrite(format!("this language writes {typed} as {}", quoted(ours)), scene.replace(range, ours))
            }
            None => habit(format!("there is no {typed} here; {}", alphabet(scene.language)), Remedy::None),
        }
    })
}

/// `1e3`, `1,000`, `p'` and `p¬` mean something, and any small edit would lose it.
fn no_equivalent(scene: &Scene<'_>) -> Option<Habit> {
    let (at, before) = (scene.at, scene.before());
    let (rest, follows_number) = (&scene.source[scene.range(at).start..], scene.kind(before).is_number());
    let goes_on = |marks: [char; 2]| {
        rest.strip_prefix(marks)
            .is_some_and(|rest| rest.trim_start_matches(['-', '+']).starts_with(|c: char| c.is_ascii_digit()))
    };
    let help = match scene.text(at) {
        _ if !scene.touches_previous(at) => return None,
        _ if follows_number && goes_on(['e', 'E']) => "a number has no exponent here: write out its digits".into(),
        _ if follows_number && goes_on([','; 2]) => "a number has no comma in it here".into(),
        "'" | "’" if scene.ends_operand(before) && !scene.source.starts_with(['\'', '‘']) => {
            alphabet(scene.language)
        }
        text if scene.flaw == Flaw::MissingOperator && scene.kind(at) == T::Symbol => {
            format!("{} goes before its operand", quoted(text))
        }
        _ => return None,
    };
    habit(help, Remedy::None)
}

/// `sin(1)`
fn unknown_function(scene: &Scene<'_>) -> Option<Habit> {
    let name = if scene.kind(scene.at) == T::Open { scene.before() } else { scene.at };
    let is_called = scene.kind(name.wrapping_add(1)) == T::Open
        && scene.touches_previous(name + 1)
        && matches!(scene.kind(name), T::Variable | T::Unknown);
    let is_name = scene.text(name).len() > 1 && scene.text(name).starts_with(char::is_alphabetic);
    (is_called && is_name)
        .then(|| habit(format!("this language has no function {}", quoted(scene.text(name))), Remedy::None))?
}

/// Operators that one would type for each other.
fn family(operator: Op) -> Op {
    match operator {
        Op::AndThen => Op::And,
        Op::OrElse => Op::Or,
        Op::Remainder => Op::Modulo,
        Op::TruncatingDivide => Op::FloorDivide,
        _ => operator,
    }
}

/// `9−4` -> `9-4`
fn pasted(scene: &Scene<'_>) -> Option<Habit> {
    let c = scene.text(scene.at).chars().next().filter(|_| scene.flaw == Flaw::UnknownToken)?;
    match plain_form(c) {
        Some(plain) if scene.language.tokens(&plain).all(|token| token.kind != T::Unknown) => {
            super::characters::pasted(scene)
        }
        _ if c.is_ascii() => None,
        _ => habit(alphabet(scene.language), Remedy::None),
    }
}

/// `p adn q` and `sqr(2)`
fn misspelt_word(scene: &Scene<'_>) -> Option<Habit> {
    let grammar = scene.language.grammar();
    let operators = grammar.operators.iter().map(|&rule| grammar.symbol(rule));
    let words = operators.chain(grammar.functions.iter().map(|function| function.name));
    let words = words.filter(|word| word.starts_with(char::is_alphabetic));
    [scene.at, scene.before()].into_iter().find_map(|index| {
        let is_stray = matches!(scene.flaw, Flaw::UnknownToken | Flaw::MissingOperator)
            && matches!(scene.kind(index), T::Variable | T::Unknown);
        let meant = closest(scene.text(index), words.clone()).filter(|_| is_stray && scene.text(index).len() > 1)?;
        rewrite(format!("did you mean {}?", quoted(meant)), scene.replace(scene.range(index), meant))
    })
}

/// `12` where operands are digits, `1.5` where they are integers, and `x` where there are no variables.
fn wrong_operand(scene: &Scene<'_>) -> Option<Habit> {
    let (at, before, Operands { numbers, variables }) = (scene.at, scene.before(), scene.language.operands());
    let continues = |kind: T| scene.touches_previous(at) && scene.kind(before) == kind && scene.kind(at) == kind;
    let is_beside_digit = [before, at + 1].into_iter().any(|index| scene.kind(index) == T::Integer);
    let problem = match scene.text(at).chars().next()? {
        _ if continues(T::Integer) => "numbers of several digits",
        _ if continues(T::Variable) => "names of several letters",
        _ if scene.kind(at) != T::Unknown => return None,
        '.' if is_beside_digit => "decimals",
        '0'..='9' if numbers == Numbers::None => "numbers",
        c if c.is_alphabetic() && variables == Variables::None && !scene.ends_operand(before) => "variables",
        _ => return None,
    };
    habit(format!("this language has no {problem}; an operand is {}", operands(scene.language)), Remedy::None)
}

fn missing_operator(scene: &Scene<'_>) -> Option<Habit> {
    let infix = Some(symbols(scene.language, |rule| rule.role == Role::Infix)).filter(|infix| !infix.is_empty())?;
    let help = format!("two operands cannot stand side by side: one of `{infix}` goes between them");
    (scene.flaw == Flaw::MissingOperator).then(|| habit(help, Remedy::Guess))?
}
