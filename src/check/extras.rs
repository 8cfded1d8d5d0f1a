//! What a built-in language has that its operator table does not show.

use crate::assignment::testing::Topic;

/// A `*` that is left out, against each level, and what is no such `*`.
#[rustfmt::skip]
const PRODUCTS: &[(Topic, &[&str])] = &[(Topic::Traps, &[
    "2x", "2x^2", "2^2x", "2x!", "-2x", "8/2x", "2x/8", "2x+3", "3-2x", "2x<9", "2x y", "2(3)(4)", "(3)4", "2(3+4)", "2(3)^2",
    "3!x", "2abs(3)", "abs(3)x", "x(y)", "1?2 3", "1?x 3", "2 3",
])];

/// For an evaluator: variables that are set again, and in turn, and those that start with a value.
const EFFECTS: &[&str] = &[
    "(x=2)+(x=7)*x",
    "(x=2)+(x=x*7)*x",
    "(x=0)+x",
    "(x=-2.5)*x",
    "(x=y=4)+x*y",
    "(a=1)+(ab=2)*a",
    "(ab=1)+(ac=2)*ab",
    "100*pi",
    "100*e",
];

#[derive(Default)]
pub struct Extras {
    pub inputs: &'static [(Topic, &'static [&'static str])],
    pub effects: &'static [&'static str],
    /// An operand with an effect that can be seen.
    pub acting_operand: Option<&'static str>,
    /// Each with what a note calls it.
    pub open_values: &'static [(&'static str, &'static str)],
    /// Keywords that are operands.
    pub leaves: &'static [&'static str],
    /// Operators that meet in an open point, so that a random expression does without one of them.
    pub rivals: &'static [&'static str],
}

impl Extras {
    pub fn of_calc() -> Self {
        Self { inputs: PRODUCTS, effects: EFFECTS, ..Self::default() }
    }
}
