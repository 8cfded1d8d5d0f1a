//! Operators that other languages spell differently, or that these languages lack.

use std::ops::Range;

use super::habit::{Habit, Remedy, habit, rewrite};
use super::lab_operators::right_operand;
use crate::diagnose::scene::{Scene, splice};
use crate::language::Dialect::{self, Calc, Lab, Table};
use crate::syntax::token::TokenKind as T;

/// Where it is foreign, its spellings, ours if there is one, and the help. The first match wins.
type Spelling = (&'static [Dialect], &'static [&'static str], Option<&'static str>, &'static str);

const SPELLINGS: &[Spelling] = &[
    (&[Lab], &["&&", "and"], Some("&"), "the lab's \"and\" is a single `&`, and always evaluates both sides"),
    (&[Lab], &["||", "or"], Some("|"), "the lab's \"or\" is a single `|`, and always evaluates both sides"),
    (&[Lab], &["/", "div"], None, "the lab has no division; `--lang calc` has it"),
    (&[Lab], &["%", "mod"], None, "the lab has no remainder operator; `--lang calc` has `mod(a,b)`"),
    (&[Lab], &["**", "^"], None, "the lab has no powers: multiply, as in `x*x`, or use `--lang calc`"),
    (&[Lab], &[","], None, "the lab has no commas: write digits together, and each expression on its own line"),
    (&[Lab, Calc], &["<<", ">>"], None, "there are no bit shifts"),
    (&[Lab, Calc], &["==="], Some("=="), "equality is written `==`"),
    (&[Lab, Calc], &[":="], Some("="), "assignment is written `=`"),
    (&[Lab, Calc], &["<>"], Some("!="), "`<>` is how some other languages write \"not equal\""),
    (&[Lab, Calc], &["=<"], Some("<="), "`=<` is how some other languages write \"at most\""),
    (&[Lab, Calc], &["=>"], Some(">="), "`=>` is not an operator"),
    (&[Calc], &["&"], Some("&&"), "\"and\" is written `&&`"),
    (&[Calc], &["|"], Some("||"), "\"or\" is written `||`, and an absolute value `abs(x)`"),
    (&[Calc], &["%"], None, "for a remainder write `mod(a,b)`; for a percentage, divide by 100"),
    (&[Calc, Table], &["**"], Some("^"), "a power is written `^`"),
    (&[Calc, Table], &["//"], None, "there is no integer division; in `calc`, write `floor(a/b)`"),
    (&[Table], &["%", "<", ">", "=", "&", "|", "?", ";"], None, "`table` has only `+ - * / ^`; try `--lang calc`"),
];

pub fn foreign(scene: &Scene<'_>) -> Option<Habit> {
    brackets(scene).or_else(|| SPELLINGS.iter().find_map(|spelling| respell(scene, spelling)))
}

fn respell(scene: &Scene<'_>, &(languages, spellings, ours, help): &Spelling) -> Option<Habit> {
    let mut spellings = spellings.iter().filter(|_| languages.contains(&scene.language));
    let range = spellings.find_map(|spelling| covering_error(scene, spelling))?;
    // With no operand before it, it was not meant as that operator.
    let follows_operand = scene.ends_operand(scene.before()) || range.start < scene.range(scene.at).start;
    match ours {
        _ if !follows_operand => habit(help, if scene.text(scene.at) == "|" { Remedy::None } else { Remedy::Guess }),
        Some("|") => rewrite(help, splice(scene.source, &[vec![(range, "|")], enclosed_conjunction(scene)].concat())),
        Some(ours) => rewrite(help, scene.replace(range, ours)),
        None => habit(help, Remedy::None),
    }
}

/// The parentheses that keep `a||b&&c` meaning `a|(b&c)`, since the lab's `&` is no tighter than its `|`.
fn enclosed_conjunction(scene: &Scene<'_>) -> Vec<(Range<usize>, &'static str)> {
    let first = scene.at + 1;
    let last = right_operand(scene, first, |kind| matches!(kind, T::Bar | T::Question | T::Colon));
    let has_and = |&last: &usize| {
        scene.stretch_right(first, |kind| kind == T::Amp) < last
            || (first..last).any(|index| scene.text(index) == "and")
    };
    last.filter(has_and).map_or_else(Vec::new, |last| vec![(scene.start(first), "("), (scene.end(last), ")")])
}

/// Where `spelling` is, if the rejected token is part of it.
fn covering_error(scene: &Scene<'_>, spelling: &str) -> Option<Range<usize>> {
    let error = scene.range(scene.at);
    let mut ranges =
        (0..spelling.len()).filter_map(|back| error.start.checked_sub(back)).map(|s| s..s + spelling.len());
    let is_word = spelling.starts_with(char::is_alphabetic);
    ranges.find(|range| scene.source.get(range.clone()) == Some(spelling) && (!is_word || *range == error))
}

fn brackets(scene: &Scene<'_>) -> Option<Habit> {
    if !matches!(scene.text(scene.at), "[" | "]" | "{" | "}") {
        return None;
    }
    if scene.text(scene.at) == "[" && scene.kind(scene.before()) == T::Variable && scene.touches_previous(scene.at) {
        return habit("there are no arrays, and only round brackets `( )` group", Remedy::None);
    }
    rewrite("only round brackets `( )` group", scene.source.replace(['[', '{'], "(").replace([']', '}'], ")"))
}
