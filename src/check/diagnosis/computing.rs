//! What an input has that a program might stumble over when it evaluates.

use super::feature::{Family, Feature};
use crate::check::values::Evaluation;
use crate::syntax::kind::Kind;
use crate::syntax::node::Node;
use crate::syntax::operator::Operator;

fn those_that_hold<const N: usize>(
    family: Family,
    breadth: u8,
    signs: [(bool, String); N],
) -> impl Iterator<Item = Feature> {
    signs.into_iter().filter(|&(is_so, _)| is_so).map(move |(_, phrase)| Feature { family, breadth, phrase })
}

pub fn of_result(result: f64) -> impl Iterator<Item = Feature> {
    let signs = [
        (result < 0.0, "a negative result"),
        (result == 0.0, "the result 0"),
        (result.fract() != 0.0, "a result that is not whole"),
    ];
    those_that_hold(Family::Values, 1, signs.map(|(is_so, phrase)| (is_so, phrase.into())))
}

/// `name` is that of the operator at `node`. A later operation may hide its mistake, so the last one is told apart.
pub fn of_operation(name: &str, node: Node<'_>, evaluation: &Evaluation, is_last: bool) -> Vec<Feature> {
    let operands: Vec<f64> = node.children().filter_map(|child| evaluation.nodes[child.index]).collect();
    let (Some(&first), Some(&last), Some(result)) = (operands.first(), operands.last(), evaluation.nodes[node.index])
    else {
        return Vec::new();
    };
    let is_binary = operands.len() > 1;
    let signs = [
        (first == last && is_binary, "equal operands"),
        (first != last, "unequal operands"),
        (first == 0.0, "0 as its first operand"),
        (last == 0.0, "0 as its last operand"),
        (first != 0.0 && last != 0.0, "no operand that is 0"),
        (first < 0.0 || last < 0.0, "a negative operand"),
        (last < 0.0 && is_binary, "a negative right operand"),
        ((first < 0.0) != (last < 0.0) && first % last != 0.0, "operands of opposite signs that do not divide evenly"),
        (result.fract() != 0.0, "a result that is not whole"),
    ];
    let anywhere = signs.map(|(is_so, sign)| (is_so, format!("{name} with {sign}")));
    let at_the_end =
        signs.map(|(is_so, sign)| (is_so && is_last, format!("{name} as its last operation, with {sign}")));
    let values = those_that_hold(Family::Values, 0, anywhere).chain(those_that_hold(Family::Values, 2, at_the_end));
    values.chain(of_effects(node, evaluation)).collect()
}

fn of_effects(node: Node<'_>, evaluation: &Evaluation) -> impl Iterator<Item = Feature> {
    let has = |operand: Node<'_>, is_wanted: fn(Node<'_>) -> bool| {
        let within = operand.span().range();
        node.tree
            .postorder()
            .any(|inner| within.contains(&inner.span().start()) && inner.index <= operand.index && is_wanted(inner))
    };
    let (run, skipped): (Vec<Node<'_>>, Vec<Node<'_>>) =
        node.children().partition(|child| evaluation.nodes[child.index].is_some());
    let is_branching = node.children().len() == 3;
    let sensitive = run.iter().filter(|&&operand| has(operand, |inner| acts(inner) || inner.kind() == Kind::Variable));
    let has_order = !is_branching && run.iter().any(|&operand| has(operand, acts)) && sensitive.count() > 1;
    those_that_hold(
        Family::Effects,
        0,
        [
            (has_order, "an operator whose two operands must be evaluated in order".into()),
            (
                is_branching && skipped.iter().any(|&branch| has(branch, acts)),
                "a side effect in the branch that is not taken".into(),
            ),
        ],
    )
}

fn acts(node: Node<'_>) -> bool {
    use Operator::{Assign, PostDecrement, PostIncrement, PreDecrement, PreIncrement, Write};
    matches!(
        node.kind(),
        Kind::Read | Kind::Operator(Assign | Write | PreIncrement | PreDecrement | PostIncrement | PostDecrement)
    )
}
