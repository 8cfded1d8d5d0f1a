//! The cases that are the same in every run. Their answers come from our own parser.

use super::{Case, Topic};
use crate::check::tokens;

#[rustfmt::skip]
const EXAMPLES: &[&str] = &[
    "2+3*5", "2+3*7-1", "2*x*x + 3*x=7 + 2", "READ + READ * 2", "x*x+++10-x=3", "x + WRITE x = y++ * 2",
    "x==3 ? y++ : WRITE y", "2+3-4", "x=3+2", "x=y++", "3*x++", "x+++y",
];

#[rustfmt::skip]
const TRAPS: &[&str] = &[
    "3*x=7", "a + x = b * c", "a<x=b", "a&x=b", "a ? x = b : y = c", "a+WRITE b", "x = WRITE a", "WRITE x=a",
    "WRITE WRITE a", "a ? b ? c : d : e", "++x*a", "a - -- x", "x -- - a", "(a+b)*c", "a - ( b - c )", "((a))",
    "(x)=1", "( x ) ++", "++(x)", "++x++", "x++=1",
];

#[rustfmt::skip]
const TOKENS: &[&str] = &[
    "x", "42", "count+total", "123456789012345678901234567890", "read+write", "READ", "x---y", "x+ ++y", "x++ + ++y",
    "  a  +  b ", "a\t*\tb",
];

const OPEN_POINTS: &[&str] = &["007", "WRITEx", "WRITEREAD"];

#[rustfmt::skip]
const ILL_FORMED: &[&str] = &[
    "(1+2", "( ( a ) * b", // e1
    "1 2", "a b", "6 7 *", "2x", "x1", "2(3)", "(a)(b)", "(a)(b)+", "x++y", "1+2 3", // e2
    "1+2)", "a + b ) * c", // e3
    "1+", "* 2", "+ 1 2", "1+*2", "()", "-3", "x+ +y", "WRITE", "a<=b", "a && b", // e5
    "3=4", "READ = 1", "3++", "++ 3", "1+++x", // e6
    "a?b", "(a?b):c", // e7
    "a : b", "a?(b:c)", // e8
    "6/2", "a + $ b", "x=1;", "X", "a!=b", // e9
];

/// Each operator that can wait on the stack: what stands before the contested operand, and its level.
#[rustfmt::skip]
const WAITING: &[(&str, u8)] = &[
    ("a *", 2), ("a +", 3), ("a -", 3), ("a <", 4), ("a >", 4), ("a ==", 4), ("a &", 5), ("a |", 5),
    ("x =", 6), ("WRITE", 7), ("a ? d :", 8),
];

/// Each operator that can then arrive.
const ARRIVING: &[(&str, u8)] =
    &[("* c", 2), ("+ c", 3), ("- c", 3), ("< c", 4), ("> c", 4), ("== c", 4), ("& c", 5), ("| c", 5), ("? c : e", 8)];

/// Sorted by topic.
pub fn cases() -> Vec<Case> {
    let listed = [
        (Topic::Examples, EXAMPLES),
        (Topic::Grouping, &["x=y=a"]),
        (Topic::Traps, TRAPS),
        (Topic::Tokens, TOKENS),
        (Topic::OpenPoints, OPEN_POINTS),
        (Topic::IllFormed, ILL_FORMED),
    ];
    let listed = listed
        .into_iter()
        .flat_map(|(topic, inputs)| inputs.iter().map(move |&input| Case { input: input.into(), topic }));
    let pairs = WAITING.iter().flat_map(|waiting| ARRIVING.iter().map(move |arriving| (waiting, arriving)));
    // Every other pair is spaced, so that a parser that copes with only one spacing still shows its precedence.
    let mut cases: Vec<Case> =
        pairs.enumerate().map(|(index, (waiting, arriving))| pair(*waiting, *arriving, index % 2 == 1)).collect();
    cases.extend(listed);
    cases.sort_by_key(|case| case.topic);
    cases
}

fn pair((before, left_level): (&str, u8), (after, right_level): (&str, u8), spaced: bool) -> Case {
    let text = format!("{before} b {after}");
    let topic = match text.as_str() {
        "a & b | c" | "a | b & c" | "a ? d : b ? c : e" => Topic::OpenPoints,
        _ if left_level == right_level => Topic::Grouping,
        _ => Topic::Precedence,
    };
    Case { input: if spaced { text } else { tokens::tight(&tokens::split(&text)) }, topic }
}
