//! All that the checker knows of the lab beyond its operator table.

use super::extras::Extras;
use super::imitation::{Change, rank};
use crate::assignment::testing::Topic;
use crate::language::Dialect;
use crate::syntax::operator::Operator;
use crate::syntax::rule::{Grouping, Rule};

#[rustfmt::skip]
const INPUTS: &[(Topic, &[&str])] = &[
    (Topic::Examples, &[
        "2+3*5", "2+3*7-1", "2*x*x + 3*x=7 + 2", "READ + READ * 2", "x*x+++10-x=3", "x + WRITE x = y++ * 2",
        "x==3 ? y++ : WRITE y", "2+3-4", "x=3+2", "x=y++", "3*x++", "x+++y",
    ]),
    (Topic::Traps, &[
        "3*x=7", "a + x = b * c", "a ? x = b : y = c", "x = WRITE a", "WRITE x=a", "WRITE WRITE a", "WRITE(x)",
        "a ? b ? c : d : e", "(x)=1", "( x ) ++", "++(x)", "++x++", "x++=1", "1+++x", "(a)---x",
    ]),
    (Topic::Tokens, &["read+write", "read=write++", "x---y", "x+ ++y", "x- --y", "x++ + ++y", "x+--y", "x-++y", "x++-y", "x--+y", "x=y==z"]),
    (Topic::OpenPoints, &[
        "a|b&c", "a&b|c", "a?b:c?d:e", "007", "WRITEx", "WRITEREAD", "1|1&0", "0&1|1", "1?2:0?3:4", "010+0", "WRITE12",
        "WRITExy", "a|b&c|d", "a&b|c&d",
    ]),
];

/// For an evaluator: the order of side effects, and the branch not taken.
#[rustfmt::skip]
const EFFECTS: &[&str] = &[
    "READ-READ", "READ*READ-READ", "READ+READ+READ+READ", "READ<READ", "(WRITE 1)+(WRITE 2)", "(WRITE 3)*(WRITE 4)-(WRITE 5)", "2*WRITE 3+4",
    "(x=5)*x++-x", "(x=5)*++x-x", "(x=5)*x---x", "(x=5)*--x-x", "(x=2)+(x=x*7)*x", "(x=y=4)+x*y", "(x=3)+x*(x=5)",
    "(x=READ)*x", "1?2:(WRITE 3)", "0?(WRITE 2):3", "(0?READ:1)+READ", "(1?4:READ)*READ", "(x=1)+(1?5:x++)*x",
    "(x=1)+(0?x=9:5)*x", "5?2:3", "0-5?2:3", "(WRITE 0)?2:3", "(ab=1)+(ac=2)*ab", "(a=1)+(ab=2)*a", "(ab=2)+(a=5)*ab", "(x=3)+x", "(x=3)+x++", "(x=3)+x--", "(x=3)+ ++x", "(x=3)+--x",
    "(abcdefghijklm=2)+(nopqrstuvwxyz=3)*abcdefghijklm", "(z=4)*(a=3)-z", "WRITE 0-7",
    "0?(0?1:2)+(WRITE 3):4", "0?(1?1:2)+(WRITE 3):4", "(1?2:(0?3:4)+(WRITE 5))+(WRITE 6)", "(1?2:(1?3:4)+(WRITE 5))+(WRITE 6)",
    "(x=200)+x", "(x=40000)+x", "(x=0-5)*x", "WRITE 40000", "(x=0)+x--+x", "(a=1)+(ab=3)+ ++ab*ab--", "(x=2)+(x+x=5)", "(x=1)+(y=x++)+x",
    "(a=1)+(b=2)+(c=3)+(d=4)+(e=5)+(f=6)+(g=7)+(h=8)+(i=9)+(j=1)+(k=2)+(l=3)+(m=4)+(n=5)+(o=6)+(p=7)+(q=8)+a*k*q",
];

/// The lab does not say what `&` and `|` compute.
const OPEN_VALUES: &[(&str, &str)] = &[
    ("`&` of a negative number", "(0-1)&1"),
    ("`|` of a negative number", "(0-1)|1"),
    ("the right side of `&` after 0", "0&(WRITE 1)"),
    ("the right side of `|` after 1", "1|(WRITE 0)"),
];

pub const EXTRAS: Extras = Extras {
    inputs: INPUTS,
    effects: EFFECTS,
    acting_operand: Some("(WRITE 1)"),
    open_values: OPEN_VALUES,
    leaves: &["READ"],
    rivals: &["&", "|"],
};

pub const OPEN_POINTS: &str = "`&` against `|`, chains of `?:`, leading zeros, keywords run together";

/// Another way to settle a point that the lab leaves open.
pub struct Reading {
    pub change: Change,
    pub sentence: &'static str,
}

pub fn readings(language: Dialect) -> Vec<Reading> {
    let rules =
        |operator| language.grammar().operators.iter().copied().filter(move |rule| rule.operator() == Some(operator));
    let tighter = |operator| {
        let rules: Vec<Rule> = rules(operator).collect();
        Change::Rank(rules.clone(), rank(rules[0]) - 1)
    };
    if language != Dialect::Lab {
        return Vec::new();
    }
    let leftwards = Change::Group(rules(Operator::Conditional).collect(), Grouping::Left);
    Vec::from(
        [
            (tighter(Operator::And), "It makes `&` bind tighter than `|`, where shunt gives them one level."),
            (tighter(Operator::Or), "It makes `|` bind tighter than `&`, where shunt gives them one level."),
            (leftwards, "It groups a chain of `?:` to the left, where shunt groups it to the right."),
            (Change::KeepsZeros, "It keeps leading zeros, where shunt drops them."),
        ]
        .map(|(change, sentence)| Reading { change, sentence }),
    )
}

/// For a program that does not read `example` as shunt does.
pub fn whole_keywords(example: &str) -> String {
    format!("It does not split a keyword from what touches it in `{example}`, where shunt does.")
}

/// Whether a keyword touches a word, as in `WRITEx`. The lab does not say that this must work.
pub fn has_joined_keyword(language: Dialect, input: &str) -> bool {
    let is_joined = |(at, keyword): (usize, &str)| input[at + keyword.len()..].starts_with(char::is_alphanumeric);
    language == Dialect::Lab && input.match_indices("WRITE").any(is_joined)
}

/// A program that evaluates `input` may prompt for a number.
pub fn reads(input: &str) -> bool {
    input.contains("READ")
}

/// A program that evaluates `input` prints values before the result.
pub fn writes(input: &str) -> bool {
    input.contains("WRITE")
}

pub fn reads_or_writes(input: &str) -> bool {
    reads(input) || writes(input)
}
