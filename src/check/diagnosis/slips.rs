//! Slips in an evaluator's arithmetic: in one operator, in reading a number, and in how values are held or printed.
//!
//! Where the runs cannot tell two apart the earlier is named, so the one that claims less comes first.

use std::rc::Rc;

use super::arithmetic::{Operation, compute};
use super::hypothesis::{Claim, Grounds, Hypothesis, Subject};
use super::names::name;
use super::table::Table;
use crate::assignment::testing::Form;
use crate::syntax::operator::Operator as Op;
use crate::syntax::rule::{Role, Rule};

/// What is said after an operator's name, and its result, given its first and last operands and the right result.
type OfOperator = (&'static str, fn(f64, f64, f64) -> f64);
type OfValue = (&'static str, fn(f64) -> f64);
/// It is given the digits before the point, and those after.
type OfNumber = (&'static str, fn(&str, &str) -> f64);

const ANY: &[OfOperator] = &[
    ("gives 0 in place of its result", |_, _, _| 0.0),
    ("gives 1 in place of its result", |_, _, _| 1.0),
    ("gives a result of the wrong sign", |_, _, right| -right),
    ("drops the sign of its result", |_, _, right| right.abs()),
    ("gives one too many", |_, _, right| right + 1.0),
    ("gives one too few", |_, _, right| right - 1.0),
    ("cuts the decimals off its result", |_, _, right| right.trunc()),
    ("wraps round past 32,767, as a `short` does", |_, _, right| f64::from(right as i64 as i16)),
];
const UNARY: &[OfOperator] = &[
    ("gives its operand unchanged", |a, _, _| a),
    ("makes its operand negative, even if it is so already", |a, _, _| -a.abs()),
];
const BINARY: &[OfOperator] =
    &[("just gives its left operand", |a, _, _| a), ("just gives its right operand", |_, b, _| b)];
/// The language may have no division to mistake it for.
const PRODUCT: &[OfOperator] = &[("divides", |a, b, _| (a / b).trunc()), ("gives a remainder", |a, b, _| a % b)];
const DIFFERENCE: &[OfOperator] =
    &[("gives a result of the wrong sign, as if its operands had changed places", |a, b, _| b - a)];
const TRUTH: &[OfOperator] = &[("gives 1 for false and 0 for true", |_, _, right| 1.0 - right)];
const NEGATION: &[OfOperator] = &[("flips the bits of its operand, as `~` does", |a, _, _| -a - 1.0)];
const FACTORIAL: &[OfOperator] = &[
    ("leaves out its last factor", |a, _, right| right / a.max(1.0)),
    ("has one factor too many", |a, _, right| right * (a + 1.0)),
    ("gives 0 for 0", |a, _, right| if a == 0.0 { 0.0 } else { right }),
];
const CONJUNCTION: &[OfOperator] = &[
    ("takes only 1 for true", |a, b, _| f64::from(a == 1.0 && b == 1.0)),
    ("takes only positive values for true", |a, b, _| f64::from(a > 0.0 && b > 0.0)),
    ("multiplies", |a, b, _| a * b),
];
const DISJUNCTION: &[OfOperator] = &[
    ("is an exclusive or", |a, b, _| f64::from((a != 0.0) != (b != 0.0))),
    ("is an exclusive or", |a, b, _| (a as i64 ^ b as i64) as f64),
    ("takes only 1 for true", |a, b, _| f64::from(a == 1.0 || b == 1.0)),
    ("takes only positive values for true", |a, b, _| f64::from(a > 0.0 || b > 0.0)),
    ("adds its operands", |a, b, _| a + b),
    ("adds the truth values of its operands", |a, b, _| f64::from(a != 0.0) + f64::from(b != 0.0)),
    ("is false when its operands add up to 0", |a, b, _| f64::from(a + b != 0.0)),
];
const QUOTIENT: &[OfOperator] = &[
    ("rounds to the nearest whole number", |a, b, _| (a / b).round()),
    ("rounds to the nearest whole number", |a, b, _| (a / b).round_ties_even()),
    ("rounds, by adding a half to the quotient", |a, b, _| (a / b + 0.5).trunc()),
    ("rounds, by adding a half to the quotient", |a, b, _| (a / b + 0.5).floor()),
    ("rounds, by adding half the divisor first", |a, b, _| ((a + (b / 2.0).trunc()) / b).trunc()),
    ("rounds up", |a, b, _| (a / b).ceil()),
    ("gives the remainder", |a, b, _| a % b),
    ("cuts the decimals off its operands, and divides as integers do", |a, b, _| (a.trunc() / b.trunc()).trunc()),
];
const REMAINDER: &[OfOperator] = &[
    ("gives the quotient", |a, b, _| (a / b).trunc()),
    ("never gives a negative result", |a, b, _| a.rem_euclid(b)),
    ("goes by the nearest multiple, as C's `remainder` does", |a, b, _| a - b * (a / b).round_ties_even()),
];
const POWER: &[OfOperator] = &[
    ("is the exclusive or of C, Java and Python, and no power", |a, b, _| (a as i64 ^ b as i64) as f64),
    ("gives 1 for a negative exponent", |_, b, right| if b < 0.0 { 1.0 } else { right }),
    ("gives 0 for a negative exponent", |_, b, right| if b < 0.0 { 0.0 } else { right }),
    ("ignores the sign of its exponent", |a, b, _| a.powf(b.abs())),
    ("gives its base for the exponent 0", |a, b, right| if b == 0.0 { a } else { right }),
    ("gives its base for an exponent below 1", |a, b, right| if b < 1.0 { a } else { right }),
    ("gives 0 for the exponent 0", |_, b, right| if b == 0.0 { 0.0 } else { right }),
    ("multiplies once too often", |a, b, right| if b < 0.0 { f64::NAN } else { right * a }),
    ("multiplies once too seldom", |a, b, _| if b < 1.0 { f64::NAN } else { a.powf(b - 1.0) }),
    ("cuts the decimals off its base", |a, b, _| a.trunc().powf(b)),
];

const HELD: &[OfValue] = &[
    ("Its values wrap round past 127, as those of a `char` or `byte` do.", |value| f64::from(value as i64 as i8)),
    ("Its values wrap round past 255 and below 0, as those of an `unsigned char` do.", |value| {
        f64::from(value as i64 as u8)
    }),
    ("Its values wrap round past 32,767, as those of a `short` do.", |value| f64::from(value as i64 as i16)),
    ("It cuts the decimals off its values, as a variable or stack of integers does.", f64::trunc),
    ("It rounds its values to two decimals along the way. Round only what is printed.", |value| {
        (value * 100.0).round() / 100.0
    }),
];
const PRINTED: &[OfValue] = &[
    ("It cuts the decimals off the result.", f64::trunc),
    ("It rounds the result to a whole number.", f64::round_ties_even),
    ("It rounds the result to a whole number.", f64::round),
    ("It rounds the result to one decimal, and at least two are needed.", |value| {
        (value * 10.0).round_ties_even() / 10.0
    }),
    ("It drops the sign of the result.", f64::abs),
    ("It prints the result with the wrong sign.", |value| -value),
    ("It prints twice the result.", |value| 2.0 * value),
    ("It prints ten times the result.", |value| 10.0 * value),
    ("It prints a hundred times the result.", |value| 100.0 * value),
    ("It prints one more than the result.", |value| value + 1.0),
    ("It prints one less than the result.", |value| value - 1.0),
    ("It prints 1 for any result but 0, as a `bool` would hold it.", |value| f64::from(value != 0.0)),
    ("It prints the result in octal.", |value| number(&format!("{:o}", value as i64))),
    ("It prints the result in octal.", |value| number(&format!("{:o}", value as i32))),
    ("It prints a negative result as an unsigned number.", |value| value.rem_euclid(2_f64.powi(32))),
    ("It prints a negative result as an unsigned number.", |value| value.rem_euclid(2_f64.powi(64))),
    ("It cuts the result to a `short`, and prints a negative one as an unsigned number.", |value| {
        f64::from(value as i64 as i16 as u32)
    }),
];
const TAKEN: &[OfValue] = &[
    ("Its `READ` drops the sign of a negative number.", f64::abs),
    ("Its `READ` gives 0 for a negative number.", |value| value.max(0.0)),
];
const READ: &[OfNumber] = &[
    ("It adds up the digits of a number. Each digit must multiply what came before it by ten.", |whole, decimals| {
        digit_sum(whole) + number(&format!("0.{decimals}"))
    }),
    ("It reads the digits of a number backwards.", |whole, decimals| {
        number(&format!("{}.{decimals}", whole.chars().rev().collect::<String>()))
    }),
    ("It computes with only the first digit of a number.", |whole, _| number(whole.get(..1).unwrap_or_default())),
    ("It takes a digit's character code for its value.", |whole, _| {
        whole.bytes().fold(0.0, |value, code| 10.0 * value + f64::from(code))
    }),
    ("It ignores the point in a number, so that `2.5` is 25.", |whole, decimals| number(&format!("{whole}{decimals}"))),
    ("It divides the decimals of a number by ten, however many there are.", |whole, decimals| {
        number(whole) + number(decimals) / 10.0
    }),
    ("It takes each decimal of a number for tenths.", |whole, decimals| number(whole) + digit_sum(decimals) / 10.0),
    ("It makes the decimals of a number ten times too large.", |whole, decimals| {
        number(whole) + number(&format!("0.{decimals}")) * 10.0
    }),
    ("It makes the decimals of a number ten times too small.", |whole, decimals| {
        number(&format!("{whole}.0{decimals}"))
    }),
    ("The numbers that it reads wrap round past 32,767, as in a `short`.", |whole, _| {
        f64::from(number(whole) as i64 as i16)
    }),
    ("It loses the zeros that follow a decimal point.", |whole, decimals| {
        number(&format!("{whole}.{}", decimals.trim_start_matches('0')))
    }),
];

fn number(digits: &str) -> f64 {
    digits.parse().unwrap_or(0.0)
}

fn digit_sum(digits: &str) -> f64 {
    digits.chars().filter_map(|digit| digit.to_digit(10)).map(f64::from).sum()
}

fn slip(sentence: impl Into<String>, value: impl Fn(&Operation<'_>) -> f64 + 'static) -> Hypothesis {
    Hypothesis::new("arithmetic", sentence, Claim::Computes(Rc::new(value)), Grounds::Imitation)
}

impl Table<'_> {
    pub fn slips(&self) -> Vec<Hypothesis> {
        if self.form != Form::Value {
            return Vec::new();
        }
        let of_operators = self.with(|rule| self.is_present(rule)).into_iter().flat_map(|rule| self.slips_in(rule));
        let printed = PRINTED.iter().map(|&(sentence, change)| {
            slip(sentence, move |step| if step.is_last { change(step.result) } else { step.result })
        });
        let shortened = (2..=5).map(|digits: usize| {
            let sentence = format!("It rounds the result to {digits} significant digits, which is too few.");
            let shorten = move |value: f64| number(&format!("{value:.*e}", digits - 1));
            slip(sentence, move |step| if step.is_last { shorten(step.result) } else { step.result })
        });
        // Numbers, and the results of unary operators, may be held in a wider type.
        let held = HELD.iter().flat_map(|&(sentence, change)| {
            [0, 1, 2].map(|least| {
                slip(sentence, move |step| if step.operands.len() < least { step.result } else { change(step.result) })
            })
        });
        let read = READ.iter().map(|&(sentence, read)| {
            let value =
                move |digits: &str| digits.split_once('.').map_or_else(|| read(digits, ""), |(a, b)| read(a, b));
            slip(sentence, move |step| step.digits.map_or(step.result, value))
        });
        let taken = TAKEN.iter().map(|&(sentence, change)| {
            slip(sentence, move |step| if step.is_read { change(step.result) } else { step.result })
        });
        of_operators
            .chain(read)
            .chain(taken)
            .chain(printed)
            .chain(shortened)
            .chain(held)
            .chain(whole_operands())
            .collect()
    }

    fn slips_in(&self, rule: Rule) -> Vec<Hypothesis> {
        let Some(operator) = rule.operator().filter(|_| rule.role != Role::Question && !rule.needs_variable) else {
            return Vec::new();
        };
        let own = match operator {
            Op::Divide | Op::TruncatingDivide | Op::FloorDivide => QUOTIENT,
            Op::Modulo | Op::Remainder => REMAINDER,
            Op::Power => POWER,
            Op::Subtract => DIFFERENCE,
            Op::Multiply => PRODUCT,
            Op::Factorial => FACTORIAL,
            Op::Add | Op::Negate | Op::Identity | Op::Write => &[],
            Op::Not => &[TRUTH, NEGATION].concat(),
            Op::And | Op::AndThen => &[TRUTH, CONJUNCTION].concat(),
            Op::Or | Op::OrElse => &[TRUTH, DISJUNCTION].concat(),
            _ => TRUTH,
        };
        let hypothesis = |&(what, result): &OfOperator| {
            slip(format!("Its {} {what}.", name(self.task, rule)), move |step| match step.operands {
                [first, rest @ ..] if step.operator == Some(operator) => {
                    result(*first, *rest.last().unwrap_or(first), step.result)
                }
                _ => step.result,
            })
            .about(Subject::Operation(rule))
        };
        own.iter().chain(if rule.role == Role::Infix { BINARY } else { UNARY }).chain(ANY).map(hypothesis).collect()
    }
}

/// Unary operators may be spared, and the division may be one of integers.
fn whole_operands() -> [Hypothesis; 4] {
    const SENTENCE: &str =
        "It cuts the decimals off operands before it computes. Look for an integer variable that holds one.";
    [(1, true), (2, true), (1, false), (2, false)].map(|(least, cuts_quotient)| {
        slip(SENTENCE, move |step| {
            let whole: Vec<f64> = step.operands.iter().map(|operand| operand.trunc()).collect();
            let is_cut = whole.len() >= least && whole != step.operands;
            let result = if is_cut { compute(step.operator, &whole) } else { step.result };
            if cuts_quotient && step.operator == Some(Op::Divide) { result.trunc() } else { result }
        })
    })
}
