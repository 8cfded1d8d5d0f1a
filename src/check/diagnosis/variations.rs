//! The variations of the lab's rules that a parser might be following, each with its sentence.
//!
//! Where two explain the same answers, the earlier one is named, so the likelier come first.

use super::imitation::spread;
use super::precedence::{moves, upheavals};
use crate::syntax::operator::Operator::{
    self, Add, And, Assign, Conditional, Equal, Greater, Less, Multiply, Or, PostDecrement, PostIncrement,
    PreDecrement, PreIncrement, Subtract, Write,
};
use crate::syntax::rule::Grouping::{self, Left, Right};
use crate::syntax::token::TokenKind as T;

pub type Operators = &'static [Operator];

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
pub const LEVELS: [Operators; 7] =
    [&[Multiply], &[Add, Subtract], &[Less, Greater, Equal], &[And, Or], &[Assign], &[Write], &[Conditional]];
pub const BINARY: Operators = &[Multiply, Add, Subtract, Less, Greater, Equal, And, Or];
const BINARY_AND_ASSIGN: Operators = &[Multiply, Add, Subtract, Less, Greater, Equal, And, Or, Assign];
pub const INCREMENTS: Operators = &[PreIncrement, PreDecrement, PostIncrement, PostDecrement];

pub fn all() -> Vec<Variation> {
    [readings(), groupings(), assignments(), misprints(), moves(), upheavals(), gaps()].into_iter().flatten().collect()
}

pub fn mistake(changes: impl Into<Vec<Change>>, sentence: impl Into<String>) -> Variation {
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
pub fn listed(operators: &[Operator]) -> String {
    let mut names: Vec<String> = operators.iter().map(|operator| format!("`{}`", operator.symbol())).collect();
    names.truncate(if operators == INCREMENTS { 2 } else { names.len() });
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
}
