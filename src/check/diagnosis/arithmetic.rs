//! The value that a program with a slip in its arithmetic would get.
//!
//! The real evaluator gives every value that the slip leaves alone. NaN stands for one that cannot be foreseen.

use std::rc::Rc;

use crate::check::values::evaluate;
use crate::language::Dialect;
use crate::syntax::kind::Kind;
use crate::syntax::operator::Operator as Op;
use crate::syntax::tree::Tree;

/// What a program makes of one node of the tree.
pub type Slip = Rc<dyn Fn(&Operation<'_>) -> f64>;

pub struct Operation<'o> {
    pub operator: Option<Op>,
    /// As typed, if it is a number.
    pub digits: Option<&'o str>,
    pub is_read: bool,
    pub operands: &'o [f64],
    /// The right result for these operands.
    pub result: f64,
    pub is_last: bool,
}

/// The right value and the program's, if `slip` changes anything on the way.
pub fn with_slip(language: Dialect, tree: &Tree<'_>, slip: &Slip) -> Option<[f64; 2]> {
    let evaluation = evaluate(language, tree)?;
    let (mut values, mut is_foreseeable) = (evaluation.nodes.clone(), true);
    for node in tree.postorder() {
        let Some(right) = evaluation.nodes[node.index] else { continue };
        let operator = if let Kind::Operator(operator) = node.kind() { Some(operator) } else { None };
        let operands: Vec<f64> = node.children().filter_map(|child| values[child.index]).collect();
        let is_altered = node.children().any(|child| values[child.index] != evaluation.nodes[child.index]);
        let result = if is_altered { compute(operator, &operands) } else { right };
        let value = slip(&Operation {
            operator,
            digits: matches!(node.kind(), Kind::Integer | Kind::Float).then(|| node.name()),
            is_read: node.kind() == Kind::Read,
            operands: &operands,
            result,
            is_last: node.index == tree.root().index,
        });
        // Variables are not followed here.
        is_foreseeable &=
            result.is_finite() && value.is_finite() && (value == right || !operator.is_some_and(Op::changes_variable));
        values[node.index] = Some(value);
    }
    let last = if is_foreseeable { (*values.last()?)? } else { f64::NAN };
    (values != evaluation.nodes).then(|| [evaluation.value(), last])
}

pub fn compute(operator: Option<Op>, operands: &[f64]) -> f64 {
    match (operator, operands) {
        (Some(Op::Negate), &[a]) => -a,
        (Some(Op::Identity | Op::Write), &[a]) => a,
        (Some(Op::Not), &[a]) => f64::from(a == 0.0),
        (Some(operator), &[a, b]) => binary(operator, a, b),
        _ => f64::NAN,
    }
}

fn binary(operator: Op, a: f64, b: f64) -> f64 {
    let is_truth = |value: f64| value == 0.0 || value == 1.0;
    match operator {
        Op::Add => a + b,
        Op::Subtract => a - b,
        Op::Multiply => a * b,
        Op::Divide => a / b,
        Op::TruncatingDivide => (a / b).trunc(),
        Op::FloorDivide => (a / b).floor(),
        Op::Remainder => a % b,
        Op::Modulo => a - b * (a / b).floor(),
        Op::Power if b.fract() == 0.0 && (0.0..=9.0).contains(&b) => a.powf(b),
        Op::Less => f64::from(a < b),
        Op::LessOrEqual => f64::from(a <= b),
        Op::Greater => f64::from(a > b),
        Op::GreaterOrEqual => f64::from(a >= b),
        Op::Equal => f64::from(a == b),
        Op::NotEqual => f64::from(a != b),
        Op::And | Op::AndThen if is_truth(a) && is_truth(b) => a.min(b),
        Op::Or | Op::OrElse if is_truth(a) && is_truth(b) => a.max(b),
        _ => f64::NAN,
    }
}
