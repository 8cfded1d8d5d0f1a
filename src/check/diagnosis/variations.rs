//! The variations of the lab's rules that a parser might be following, each with its sentence.
//!
//! Where two explain the same answers, the earlier one is named, so the likelier come first.

use super::imitation::spread;
use crate::syntax::grammar::Grouping::{self, Left, Right};
use crate::syntax::operator::Operator::{self, *};
use crate::syntax::token::TokenKind as T;

type Operators = &'static [Operator];

pub struct Variation {
    pub changes: Vec<Change>,
    pub sentence: String,
    /// Whether the lab leaves this open, so that only `--strict` counts it as wrong.
    pub is_permitted: bool,
}

pub enum Change {
    /// The operators move to this level.
    Level(Operators, u8),
    /// The levels of these operators group this way.
    Group(Operators, Grouping),
    /// When it arrives, the operator does not reduce others of its level.
    NeverReduces(Operator),
    /// `=` binds to its left as loosely as to its right.
    PlainAssignment,
    /// The operators do not ask for a variable.
    AnyOperand(Operators),
    /// Input whose tokens have this pattern is rejected.
    Rejects(fn(&[T]) -> bool),
    /// These two operands of the operators change places.
    Swap(Operators, usize, usize),
    PrintAs(Operator, Operator),
    KeepZeros,
}

impl Change {
    pub fn affects_printing(&self) -> bool {
        matches!(self, Self::Swap(..) | Self::PrintAs(..) | Self::KeepZeros)
    }
}

/// The lab's levels from 2 down.
const LEVELS: [Operators; 7] =
    [&[Multiply], &[Add, Subtract], &[Less, Greater, Equal], &[And, Or], &[Assign], &[Write], &[Conditional]];
const BINARY: Operators = &[Multiply, Add, Subtract, Less, Greater, Equal, And, Or];
const BINARY_AND_ASSIGN: Operators = &[Multiply, Add, Subtract, Less, Greater, Equal, And, Or, Assign];
const INCREMENTS: Operators = &[PreIncrement, PreDecrement, PostIncrement, PostDecrement];

pub fn all() -> Vec<Variation> {
    [readings(), groupings(), assignments(), misprints(), moves(), upheavals(), gaps()].into_iter().flatten().collect()
}

fn mistake(changes: impl Into<Vec<Change>>, sentence: impl Into<String>) -> Variation {
    Variation { changes: changes.into(), sentence: sentence.into(), is_permitted: false }
}

fn readings() -> Vec<Variation> {
    let readings = [
        (Change::Level(&[And], spread(5) - 1), "It makes `&` bind tighter than `|`, where shunt gives them one level."),
        (Change::Level(&[Or], spread(5) - 1), "It makes `|` bind tighter than `&`, where shunt gives them one level."),
        (
            Change::Group(&[Conditional], Left),
            "It groups a chain of `?:` to the left, where shunt groups it to the right.",
        ),
        (Change::KeepZeros, "It keeps leading zeros, where shunt drops them."),
    ];
    readings
        .into_iter()
        .map(|(change, sentence)| Variation { is_permitted: true, ..mistake([change], sentence) })
        .collect()
}

fn groupings() -> Vec<Variation> {
    let sentence = |names: String, symbol: &str| {
        format!(
            "It groups {names} to the right, but the lab groups to the left: `a{symbol}b{symbol}c` is `((a{symbol}b){symbol}c)`. \
             Reduce also when the operator on the stack has the same precedence."
        )
    };
    let levels = LEVELS[..4]
        .iter()
        .map(|level| mistake([Change::Group(level, Right)], sentence(listed(level), level[0].symbol())));
    let singles =
        BINARY.iter().map(|&one| mistake([Change::NeverReduces(one)], sentence(listed(&[one]), one.symbol())));
    let several = [(&BINARY[..3], "`*`, `+` and `-`"), (BINARY, "every binary operator")];
    let several =
        several.map(|(operators, names)| mistake([Change::Group(operators, Right)], sentence(names.into(), "-")));
    levels.chain(singles).chain(several).collect()
}

fn assignments() -> Vec<Variation> {
    const RULE: &str =
        "But `=` is tight on its left: it takes only the variable just before it, so `3*x=7` is `(3*(x=7))`.";
    let plain = |effect: &str| {
        format!("It reduces by precedence when `=` arrives, like a plain shunting yard, {effect}. {RULE}")
    };
    vec![
        mistake([Change::PlainAssignment], plain("and then finds no variable to assign to")),
        mistake([Change::PlainAssignment, Change::AnyOperand(&[Assign])], plain("and assigns to whatever that makes")),
        mistake([Change::Group(&[Assign], Left)], LEFT_ASSIGNMENT),
        mistake([Change::AnyOperand(&[Assign]), Change::AnyOperand(INCREMENTS)], NO_VARIABLE_CHECK),
        mistake([Change::AnyOperand(&[Assign])], NO_VARIABLE_CHECK),
        // `++x++` gets through when the postfix operator is applied first.
        mistake([Change::Level(&INCREMENTS[..2], 2)], NO_VARIABLE_CHECK),
        mistake([Change::AnyOperand(&INCREMENTS[2..])], NO_VARIABLE_CHECK),
    ]
}

pub const NO_VARIABLE_CHECK: &str = "It does not check that `=`, `++` and `--` are applied to a variable.";
pub const LEFT_ASSIGNMENT: &str =
    "It groups `=` to the left, but the lab groups it to the right: `x=y=3` is `(x=(y=3))`.";

fn misprints() -> Vec<Variation> {
    let swapped = |operators: Operators, names: &str| {
        let sentence = format!(
            "It swaps the operands of {names}. The argument stack gives the right operand first, then the left."
        );
        mistake([Change::Swap(operators, 0, 1)], sentence)
    };
    let mut found = vec![swapped(BINARY, "binary operators"), swapped(BINARY_AND_ASSIGN, "binary operators and `=`")];
    found.extend(
        LEVELS[..4]
            .iter()
            .copied()
            .chain(BINARY_AND_ASSIGN.chunks(1))
            .map(|operators| swapped(operators, &listed(operators))),
    );
    for (a, b, which) in
        [(1, 2, "the two branches"), (0, 2, "the test and the last branch"), (0, 1, "the test and the first branch")]
    {
        let sentence = format!("It swaps {which} of `?:`. The argument stack gives the three operands last first.");
        found.push(mistake([Change::Swap(&[Conditional], a, b)], sentence));
    }
    let all = [Change::Swap(BINARY_AND_ASSIGN, 0, 1), Change::Swap(&[Conditional], 0, 2)];
    found.push(mistake(
        all,
        "It swaps the operands of every operator. The argument stack gives the last operand first.",
    ));
    let to_prefix = || [Change::PrintAs(PostIncrement, PreIncrement), Change::PrintAs(PostDecrement, PreDecrement)];
    let to_postfix = || [Change::PrintAs(PreIncrement, PostIncrement), Change::PrintAs(PreDecrement, PostDecrement)];
    let confused =
        |how: &str| format!("It {how}. The search state tells them apart: `++` and `--` are postfix after an operand.");
    found.push(mistake(to_prefix(), confused("prints postfix operators as prefix ones")));
    found.push(mistake(to_postfix(), confused("prints prefix operators as postfix ones")));
    found.push(mistake(
        to_prefix().into_iter().chain(to_postfix()).collect::<Vec<_>>(),
        confused("swaps prefix and postfix operators"),
    ));
    found
}

fn level_of(operator: Operator) -> u8 {
    (2..).zip(LEVELS).find(|(_, level)| level.contains(&operator)).map_or(1, |(number, _)| spread(number))
}

/// Each level, and each operator by itself, at each other level and in each gap.
fn moves() -> Vec<Variation> {
    let parts: [Operators; 4] = [&[Less, Greater], &[Assign, Write], &INCREMENTS[..2], &INCREMENTS[2..]];
    let sets = LEVELS.into_iter().chain(parts).chain([INCREMENTS]).chain(BINARY[1..].chunks(1));
    let pairs = sets.flat_map(|set| (spread(2) - 2..=spread(8) + 2).step_by(2).map(move |level| (set, level)));
    let mut found: Vec<(u8, Variation)> = Vec::new();
    for (set, level) in pairs {
        let Some(sentence) = move_sentence(set, level, level_of) else { continue };
        // Where joining a level and passing it come to the same, passing is the plainer story.
        let distance = level.abs_diff(level_of(set[0])) + if level.is_multiple_of(4) { 3 } else { 0 };
        found.push((distance, mistake([Change::Level(set, level)], &sentence)));
        if set.contains(&PostIncrement) && level > spread(2) {
            found.push((distance, mistake([Change::Level(set, level), Change::AnyOperand(set)], sentence)));
        }
    }
    // The shortest move claims the least.
    found.sort_by_key(|&(distance, _)| distance);
    found.into_iter().map(|(_, variation)| variation).collect()
}

/// Says how `set` at `level` ranks against the operators that it has passed or joined, if any.
/// `theirs` gives the others' levels in the parser, where they may have moved too.
pub fn move_sentence(set: Operators, level: u8, theirs: impl Fn(Operator) -> u8) -> Option<String> {
    let home = level_of(set[0]);
    let others = LEVELS.into_iter().flatten().copied().filter(|other| !set.contains(other));
    let (moved_past, is_wrong) = (
        |other: u8| level.cmp(&other) != home.cmp(&other),
        |other: Operator| level.cmp(&theirs(other)) != home.cmp(&level_of(other)),
    );
    let is_upset = |other: Operator| moved_past(level_of(other)) && is_wrong(other);
    let affected: Vec<Operator> = others.filter(|&other| is_upset(other)).collect();
    let (joined, passed): (Vec<Operator>, Vec<Operator>) = affected.iter().partition(|&&other| theirs(other) == level);
    let (names, (moved, opposite)) =
        (listed(set), if level < home { ("tighter", "looser") } else { ("looser", "tighter") });
    let claim = match (passed.is_empty(), joined.is_empty()) {
        (true, true) => return None,
        (true, false) => format!("gives {names} the same precedence as {}", listed(&joined)),
        (false, true) => format!("gives {names} {moved} precedence than {}", listed(&passed)),
        (false, false) => {
            format!("gives {names} {moved} precedence than {}, and the same as {}", listed(&passed), listed(&joined))
        }
    };
    let are = if set.len() > 1 { "are" } else { "is" };
    let truth = if affected.iter().all(|&other| level_of(other) == home) {
        "they share one level".into()
    } else {
        format!("{names} {are} {opposite}")
    };
    Some(format!("It {claim}. In the lab, {truth}."))
}

/// Mistakes that upset several levels at once.
fn upheavals() -> Vec<Variation> {
    let mut found = Vec::new();
    for (a, b) in (0..LEVELS.len()).flat_map(|a| (a + 2..LEVELS.len()).map(move |b| (LEVELS[a], LEVELS[b]))) {
        let sentence =
            format!("It swaps the precedence of {} with that of {}, which the lab makes looser.", listed(a), listed(b));
        found.push(mistake([Change::Level(a, level_of(b[0])), Change::Level(b, level_of(a[0]))], sentence));
    }
    for (grouping, side) in [(Left, "left"), (Right, "right")] {
        let sentence = format!("It ignores precedence, and groups all binary operators to the {side}.");
        found.push(mistake([Change::Level(BINARY, spread(3)), Change::Group(BINARY, grouping)], sentence));
    }
    for count in [4, LEVELS.len()] {
        let reversed = LEVELS
            .iter()
            .zip(LEVELS[..count].iter().rev())
            .map(|(level, mirror)| Change::Level(level, level_of(mirror[0])));
        found.push(mistake(
            reversed.collect::<Vec<_>>(),
            "It has precedence the wrong way round: the looser operator is applied first.",
        ));
    }
    found
}

/// Parts of the language that the parser does not have.
fn gaps() -> Vec<Variation> {
    fn follows(tokens: &[T], first: fn(T) -> bool, second: fn(T) -> bool) -> bool {
        tokens.windows(2).any(|pair| first(pair[0]) && second(pair[1]))
    }
    fn is_binary(kind: T) -> bool {
        matches!(kind, T::Star | T::Plus | T::Minus | T::Less | T::Greater | T::EqualEqual | T::Amp | T::Bar)
    }
    const WRITE: &str = "`WRITE` after an operator. It can start any operand: `1+WRITE 2` is `(1+(WRITE 2))`";
    let rejects =
        |what: &str, pattern: fn(&[T]) -> bool| mistake([Change::Rejects(pattern)], format!("It rejects {what}."));
    vec![
        rejects(WRITE, |t| follows(t, is_binary, |kind| kind == T::Write)),
        rejects(WRITE, |t| follows(t, |kind| is_binary(kind) || kind == T::Equal, |kind| kind == T::Write)),
        rejects("every `++` and `--`. The lexer must be eager, and take two signs as one token", |t| {
            t.iter().any(|kind| kind.is_increment())
        }),
        rejects("every `==`. The lexer must be eager, and take two `=` as one token", |t| t.contains(&T::EqualEqual)),
        rejects("every prefix `++` and `--`", |t| follows(t, T::is_increment, |kind| kind == T::Variable)),
        rejects("every postfix `++` and `--`", |t| follows(t, |kind| kind == T::Variable, T::is_increment)),
        rejects("every `--`", |t| t.contains(&T::MinusMinus)),
        rejects("every `READ`", |t| t.contains(&T::Read)),
        rejects("every `WRITE`", |t| t.contains(&T::Write)),
        rejects("every `=`", |t| t.contains(&T::Equal)),
        rejects("every `?:`", |t| t.contains(&T::Question)),
        rejects("every `&` and `|`", |t| t.contains(&T::Amp) || t.contains(&T::Bar)),
        rejects("all parentheses", |t| t.contains(&T::Open)),
        rejects("a conditional between `?` and `:`, where any expression may stand", |t| {
            let marks: Vec<T> =
                t.iter().copied().filter(|kind| matches!(kind, T::Question | T::Colon | T::Open)).collect();
            follows(&marks, |kind| kind == T::Question, |kind| kind == T::Question)
        }),
    ]
}

/// "`<`, `>` and `==`"
fn listed(operators: &[Operator]) -> String {
    let mut names: Vec<String> = operators.iter().map(|operator| format!("`{}`", operator.symbol())).collect();
    names.truncate(if operators == INCREMENTS { 2 } else { names.len() });
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
}
