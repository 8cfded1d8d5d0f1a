//! Values as answers: what they should be, when a printed one is right, and which inputs are fair.

use std::ops::Range;
use std::sync::LazyLock;

use regex_lite::Regex;

use crate::eval::Evaluator;
use crate::eval::integer::Integer;
use crate::eval::io::Io;
use crate::eval::number::Number;
use crate::eval::value::Value;
use crate::eval::walk::Event;
use crate::language::Dialect;
use crate::language::vocabulary::Numbers;
use crate::syntax::error::ReadError;
use crate::syntax::kind::Kind;
use crate::syntax::node::{Expr, Node};
use crate::syntax::operator::Operator as Op;
use crate::syntax::tree::{Entry, Tree};

/// What the `READ`s of an input are given, in turn.
pub const READS: [i64; 7] = [7, 3, 12, -5, 20, 2, 9];
/// Six significant digits, as `%g` prints and a `float` holds.
const SINGLE_PRECISION: f64 = 5e-6;
/// Below this, a whole result that is off by one is outside single precision.
const MOST_RESULT: f64 = 1e5;

#[derive(Default)]
pub struct Evaluation {
    /// The value of each `WRITE`, and then of the whole.
    pub printed: Vec<f64>,
    /// The result as `shunt eval` prints it.
    pub result: String,
    pub reads: usize,
    /// By node; `None` for one that was skipped.
    pub nodes: Vec<Option<f64>>,
}

impl Io for Evaluation {
    fn read(&mut self) -> Result<Integer, ReadError> {
        self.reads += 1;
        Ok(READS[(self.reads - 1) % READS.len()].into())
    }

    fn write(&mut self, value: &Integer) {
        self.printed.push(value.to_f64());
    }
}

/// `None` if it fails, or if any value on the way is too large or too small for a float.
pub fn evaluate(language: Dialect, tree: &Tree<'_>) -> Option<Evaluation> {
    let (mut evaluation, mut nodes) = (Evaluation::default(), vec![None; tree.postorder().len()]);
    let mut fits = true;
    let watch = |event: Event<'_, '_>| {
        if let Event::Evaluated { node, value } = event {
            nodes[node.index] = as_float(value);
            fits &= nodes[node.index].is_some();
        }
    };
    let result =
        Evaluator::of(language).eval_watched(&with_eager_logic(tree), &mut evaluation, watch, Number::to_text).ok()?;
    evaluation.printed.push((*nodes.last()?)?);
    fits.then_some(Evaluation { result, nodes, ..evaluation })
}

/// A program that evaluates postfix cannot skip the right side of `&&`, so that must have a value too.
fn with_eager_logic<'s>(tree: &Tree<'s>) -> Tree<'s> {
    let eager = |&entry: &Entry| match entry.kind {
        Kind::Operator(Op::AndThen) => Entry { kind: Kind::Operator(Op::And), ..entry },
        Kind::Operator(Op::OrElse) => Entry { kind: Kind::Operator(Op::Or), ..entry },
        _ => entry,
    };
    Tree { entries: tree.entries.iter().map(eager).collect(), ..*tree }
}

fn as_float(number: &Number) -> Option<f64> {
    match number.to_value().ok()? {
        Value::Integer(integer) => Some(integer.to_f64()),
        Value::Float(float) => Some(float),
    }
}

impl Evaluation {
    pub fn value(&self) -> f64 {
        self.printed.last().copied().unwrap_or_default()
    }

    pub fn text(&self) -> String {
        let writes = self.printed[..self.printed.len() - 1].iter().map(f64::to_string);
        writes.chain([self.result.clone()]).collect::<Vec<_>>().join(" ")
    }

    /// Whether any ordinary program would get these values, with 32-bit integers or with floats.
    pub fn is_fair(&self, tree: &Tree<'_>) -> bool {
        let largest = self.nodes.iter().flatten().fold(0.0, |largest, value| value.abs().max(largest));
        let is_exact = self.nodes.iter().flatten().all(|&value| is_exact(value));
        // Where errors of rounding arise, cancelling would magnify them.
        let is_stable = is_exact || (self.value().abs() >= 0.05 && largest <= 10.0 * self.value().abs().max(1.0));
        largest < MOST_RESULT && is_stable && tree.postorder().all(|node| self.is_fair_step(node))
    }

    fn is_fair_step(&self, node: Node<'_>) -> bool {
        let operands: Vec<f64> = node.children().filter_map(|operand| self.nodes[operand.index]).collect();
        let all = |test: fn(f64) -> bool| operands.iter().copied().all(test);
        let is_whole = |value: f64| value.fract() == 0.0;
        match (node.expr(), &operands[..]) {
            _ if self.nodes[node.index].is_none() => true,
            (Expr::Infix(_, Op::Power, _), &[base, exponent]) => {
                let least = if node.tree.grammar.symbol_where(|rule| rule.operator() == Some(Op::Divide)).is_some() {
                    -3.0
                } else {
                    0.0
                };
                is_whole(exponent) && (least..=9.0).contains(&exponent) && (base != 0.0 || exponent > 0.0)
            }
            // Languages differ on whether these are bitwise, yield an operand, or skip their right side.
            (Expr::Infix(_, operator, right), _) if is_logical(operator) => {
                all(|value| value == 0.0 || value == 1.0) && !has_effect(right)
            }
            (Expr::Infix(_, Op::Add | Op::Subtract | Op::Multiply | Op::Divide | Op::Assign, _), _) => true,
            (Expr::Prefix(Op::Negate | Op::Identity, _), _) => true,
            (Expr::Infix(_, Op::Modulo | Op::Remainder | Op::FloorDivide | Op::TruncatingDivide, _), _) => {
                all(is_whole)
            }
            (Expr::Call(name, _), _) => {
                all(is_exact)
                    && all(|value| value.abs() <= 100.0)
                    && (name != "mod" || all(|value| value >= 0.0 && value.fract() == 0.0))
                    && (name != "round" || all(|value| value.fract().abs() != 0.5))
            }
            _ => self.nodes[node.first()..node.index].iter().flatten().all(|&value| is_exact(value)),
        }
    }
}

pub fn is_logical(operator: Op) -> bool {
    matches!(operator, Op::And | Op::Or | Op::AndThen | Op::OrElse)
}

/// Whether `language` has logic and no arithmetic. With single digits, `!=` and `<=` are exclusive or and implication.
pub fn is_logic(language: Dialect) -> bool {
    use Op::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
    let mut operators = language.grammar().operators.iter().filter_map(|rule| rule.operator());
    let is_of_truths = |operator| match operator {
        Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => {
            language.operands().numbers == Numbers::Digit
        }
        _ => is_logical(operator) || operator == Op::Not,
    };
    language.grammar().functions.is_empty() && operators.clone().any(is_logical) && operators.all(is_of_truths)
}

/// If `tree` is logic on whole numbers other than 0 and 1: its value bit by bit, and as the operand that decides it.
pub fn other_logical_values(language: Dialect, tree: &Tree<'_>) -> Option<[f64; 2]> {
    let Expr::Infix(left, operator, right) = tree.root().expr() else { return None };
    let nodes = is_logical(operator).then(|| evaluate(language, tree))??.nodes;
    let (a, b) = (nodes[left.index]?, nodes[right.index]?);
    [a, b].iter().any(|&value| value != 0.0 && value != 1.0).then_some(match operator {
        Op::And | Op::AndThen => [(a as i64 & b as i64) as f64, if a == 0.0 { a } else { b }],
        _ => [(a as i64 | b as i64) as f64, if a == 0.0 { b } else { a }],
    })
}

/// Whether a float holds it without error.
fn is_exact(value: f64) -> bool {
    (value * 64.0).fract() == 0.0
}

fn has_effect(node: Node<'_>) -> bool {
    within(node).any(acts)
}

/// `node`, and all that is under it.
pub fn within(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    (node.first()..=node.index).map(move |index| node.tree.node(index))
}

/// Whether the operation at `node` is itself a side effect.
pub fn acts(node: Node<'_>) -> bool {
    matches!(node.kind(), Kind::Read | Kind::Operator(Op::Write)) || changed_variable(node).is_some()
}

pub fn changed_variable(node: Node<'_>) -> Option<&str> {
    let changes = matches!(node.kind(), Kind::Operator(operator) if operator.changes_variable());
    changes.then(|| node.children().next())?.map(|variable| variable.name())
}

/// Where the numbers of a line are, in any of the ways that programs print them.
pub fn numbers(line: &str) -> impl Iterator<Item = Range<usize>> {
    static NUMBER: LazyLock<Option<Regex>> = LazyLock::new(|| {
        Regex::new(
            r"(?i)-?(?:\b\d{1,3}(?:,\d{3})+(?:\.\d+|\b)|\b\d+(?:[.,/]\d+|\.)?|\B\.\d+)(?:e[-+]?\d+)?|\b(?:true|false)\b|-?\b(?:nan|inf|infinity)\b",
        )
        .ok()
    });
    // The last dot of a row that leads up to a number is no decimal point.
    let line = line.replace("..", "~~").replace("~~.", "~~~");
    let ranges: Vec<_> = NUMBER.iter().flat_map(|number| number.find_iter(&line)).map(|found| found.range()).collect();
    ranges.into_iter()
}

/// The number that `text` ends with.
pub fn last_number(text: &str) -> Option<&str> {
    numbers(text).last().filter(|range| matches!(&text[range.end..], "" | ".")).map(|range| &text[range])
}

/// Whether `printed` is `exact` to the decimals that it has, at least two, rounded or cut; or within single precision.
pub fn agrees(printed: &str, exact: f64) -> bool {
    let near = |value: f64, decimals: usize| {
        let (unit, error) = (0.1_f64.powi(decimals.clamp(2, 30) as i32), (value - exact).abs());
        let is_cut = value.abs() <= exact.abs() && value * exact >= 0.0;
        error <= SINGLE_PRECISION * exact.abs() + unit * if is_cut { 0.999 } else { 0.501 }
    };
    let decimal = |text: &str| {
        let decimals = text.split_once('.').map_or(0, |(_, rest)| rest.bytes().take_while(u8::is_ascii_digit).count());
        text.parse().is_ok_and(|value| near(value, decimals) || (exact == 0.0 && f64::abs(value) < 1e-9))
    };
    match (printed.to_lowercase().as_str(), printed.split_once('/')) {
        ("true", _) => exact == 1.0,
        ("false", _) => exact == 0.0,
        (_, Some((above, below))) => {
            above.parse::<f64>().is_ok_and(|above| below.parse().is_ok_and(|below: f64| near(above / below, 9)))
        }
        // A comma is a decimal point in some places, and groups thousands in others.
        _ => decimal(&printed.replace(',', ".")) || decimal(&printed.replace(',', "")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_that_no_float_holds_gives_no_value() {
        let value = |input| evaluate(Dialect::Calc, &Dialect::Calc.parse(input).unwrap()).map(|found| found.value());
        assert_eq!((value("0*5^3"), value("0*5^9^4")), (Some(0.0), None));
    }

    #[test]
    fn a_side_that_may_be_skipped_must_be_fair_too() {
        let is_fair = |input| {
            let tree = Dialect::Calc.parse(input).unwrap();
            evaluate(Dialect::Calc, &tree).is_some_and(|evaluation| evaluation.is_fair(&tree))
        };
        assert_eq!(["0&&1/1", "0&&1/0", "1||2", "1||9^9>1"].map(is_fair), [true, false, false, false]);
    }
}
