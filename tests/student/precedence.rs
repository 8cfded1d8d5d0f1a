//! The precedence table, and whether to shift or to reduce.

use crate::words::Words;

/// Higher is tighter. The gaps leave room for a misplaced operator.
fn level(operator: &str, words: &Words) -> u8 {
    match operator {
        "++" | "--" => 90,
        "WRITE" if words.has("tight-write") => 85,
        "=" if words.has("tight-assignment") => 80,
        "*" => 70,
        "+" | "-" if words.has("flat-arithmetic") => 70,
        "+" | "-" if words.has("plus-over-times") => 75,
        "+" | "-" => 60,
        "==" if words.has("equality-looser") => 48,
        "<" | ">" | "==" => 50,
        "&" if words.has("and-over-or") => level("|", words) + 1,
        "&" | "|" if words.has("logic-over-comparison") => 53,
        "&" | "|" => 40,
        "=" => 30,
        "WRITE" => 20,
        "?" | ":" if words.has("tight-conditional") => 56,
        "?" | ":" if words.has("conditional-over-assignment") => 35,
        "?" | ":" => 10,
        _ => unreachable!("`{operator}` has no precedence"),
    }
}

fn groups_right(operator: &str, words: &Words) -> bool {
    match operator {
        "=" => true,
        "?" => !words.has("left-conditional"),
        "+" | "-" if words.has("right-sums") => true,
        _ => words.has("all-right"),
    }
}

/// Whether the operator on top of the stack is applied before `incoming` is pushed.
pub fn reduces_before(top: &str, incoming: &str, words: &Words) -> bool {
    let (left, right) = (level(top, words), level(incoming, words));
    left > right || (left == right && !groups_right(incoming, words))
}
