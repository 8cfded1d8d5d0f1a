//! What an input has that a program might stumble over when it evaluates.

use super::feature::{Family, Feature};
use crate::check::values::{Evaluation, READS, acts, changed_variable, within};
use crate::syntax::kind::Kind;
use crate::syntax::node::Node;
use crate::syntax::operator::Operator;
use crate::syntax::tree::Tree;

pub const LAST_OPERATION: &str = "as its last operation";

fn those_that_hold(
    family: Family,
    breadth: u8,
    signs: impl IntoIterator<Item = (bool, String)>,
) -> impl Iterator<Item = Feature> {
    signs.into_iter().filter(|&(is_so, _)| is_so).map(move |(_, phrase)| Feature { family, breadth, phrase })
}

pub fn of_whole(tree: &Tree<'_>, evaluation: &Evaluation) -> impl Iterator<Item = Feature> {
    let (result, values) = (evaluation.value(), || evaluation.nodes.iter().flatten());
    let exceeds = |most: f64| values().any(|value| value.abs() > most);
    let mut names: Vec<_> =
        tree.postorder().filter(|node| node.kind() == Kind::Variable).map(|node| node.name()).collect();
    names.sort();
    names.dedup();
    let share_a_start = names.windows(2).any(|pair| pair[0].chars().next() == pair[1].chars().next());
    let holds_zero = |node: Node<'_>| node.kind() == Kind::Variable && evaluation.nodes[node.index] == Some(0.0);
    let given = &READS[..evaluation.reads.min(READS.len())];
    let signs = [
        (given.iter().any(|&number| number > 9), "a `READ` that is given more than one digit"),
        (given.iter().any(|&number| number < 0), "a `READ` that is given a negative number"),
        (result < 0.0, "a negative result"),
        (result == 0.0, "the result 0"),
        (result.fract() != 0.0, "a result that is not whole"),
        (result.fract() < 0.0, "a negative result that is not whole"),
        (result.fract() != 0.0 && result.fract().abs() < 0.1, "a result whose decimals start with 0"),
        (-1.0 < result && result < 0.0, "a result between -1 and 0"),
        (result != 0.0 && result % 10.0 == 0.0, "a whole result that ends in 0"),
        (result == -1.0, "the result -1"),
        (values().any(|&value| value == -1.0), "the value -1 at any step"),
        (values().any(|&value| value == 0.0), "the value 0 at any step"),
        (values().any(|&value| value < 0.0), "a negative value at any step"),
        (values().any(|&value| value.fract() != 0.0), "a value that is not whole at any step"),
        (exceeds(9.0), "a value of more than one digit at any step"),
        (exceeds(127.0), "a value beyond 127 at any step"),
        (exceeds(255.0), "a value beyond 255 at any step"),
        (exceeds(32767.0), "a value beyond 32,767 at any step"),
        (tree.postorder().any(holds_zero), "a variable that is used while it holds 0"),
        (names.len() > 1, "two different variables"),
        (share_a_start, "two variables with the same first letter"),
        (names.windows(2).any(|pair| pair[1].starts_with(pair[0])), "a variable whose name is the start of another's"),
    ];
    let constants = tree
        .postorder()
        .filter(|&node| is_unset(node) && evaluation.nodes[node.index].is_some_and(|value| value != 0.0));
    let constants: Vec<_> = constants.map(|node| (true, format!("the constant `{}`", node.name()))).collect();
    those_that_hold(Family::Values, 1, signs.map(|(is_so, phrase)| (is_so, phrase.into()))).chain(those_that_hold(
        Family::Token,
        0,
        constants,
    ))
}

/// `name` is that of the operator at `node`, or of its class.
pub fn of_operation(name: &str, is_own_name: bool, node: Node<'_>, evaluation: &Evaluation) -> Vec<Feature> {
    let operands: Vec<Option<f64>> = node.children().map(|child| evaluation.nodes[child.index]).collect();
    let Some(result) = evaluation.nodes[node.index] else { return Vec::new() };
    // The variable of an assignment has no value.
    let first = operands.first().copied().flatten();
    let is_only = operands.len() == 1
        && (node.kind() != Kind::Call || node.function().is_some_and(|function| function.max_arguments == 1));
    let mut signs = first.map(|first| of_first_operand(first, is_only)).unwrap_or_default();
    // Where an operand is skipped, as in `?:`, only the first is sure to have a value.
    if let Some(all) = operands.into_iter().collect::<Option<Vec<f64>>>() {
        signs.extend(of_operands(&all));
        if let (&[first, last], true) = (&all[..], is_own_name) {
            signs.extend(of_division(node.kind(), first, last));
        }
    }
    signs.extend([
        (node.kind() == Kind::Call && first > Some(12.0), "a first operand above 12"),
        (result.fract() != 0.0, "a result that is not whole"),
        (result < 0.0, "a negative result"),
        (result.abs() > 127.0, "a result beyond 127"),
        (result.abs() > 32767.0, "a result beyond 32,767"),
    ]);
    let anywhere = signs.iter().map(|&(is_so, sign)| (is_so, format!("{name} with {sign}")));
    // A later operation may hide a mistake, so the last one is told apart.
    let is_last = node.index == node.tree.root().index;
    let at_the_end =
        signs.iter().map(|&(is_so, sign)| (is_so && is_last, format!("{name} {LAST_OPERATION}, with {sign}")));
    let values = those_that_hold(Family::Values, 0, anywhere).chain(those_that_hold(Family::Values, 2, at_the_end));
    let at_all = [
        (true, format!("{name} to evaluate")),
        (was_set_before(node), format!("{name} on a variable that is set already")),
        (was_set_before(node) && is_used_later(node), "a variable that is set twice, and then used".into()),
    ];
    let stored =
        [(result < 0.0, "below 0"), (result.abs() > 127.0, "beyond 127"), (result.abs() > 32767.0, "beyond 32,767")];
    let is_kept = assigned_variable(node).is_some() && is_used_later(node);
    let kept = stored
        .map(|(is_so, sign)| (is_so && is_kept, format!("a variable that is set to a value {sign}, and then used")));
    values
        .chain(those_that_hold(Family::Operand, 0, at_all.into_iter().chain(kept)))
        .chain(of_effects(name, node, evaluation))
        .collect()
}

pub fn of_brackets(value: f64) -> impl Iterator<Item = Feature> {
    let signs = [(value.fract() != 0.0, "not whole"), (value < 0.0, "negative")];
    those_that_hold(Family::Values, 1, signs.map(|(is_so, sign)| (is_so, format!("brackets whose value is {sign}"))))
}

/// Whether something is so of an operation, and its phrase.
type Sign = (bool, &'static str);

fn of_first_operand(first: f64, is_only: bool) -> Vec<Sign> {
    vec![
        (first == 0.0, if is_only { "0 as its operand" } else { "0 as its first operand" }),
        (first == 1.0, if is_only { "1 as its operand" } else { "1 as its first operand" }),
        (first == 0.0 || first == 1.0, if is_only { "0 or 1 as its operand" } else { "0 or 1 as its first operand" }),
        (first != 0.0, if is_only { "an operand other than 0" } else { "a first operand other than 0" }),
        (
            first != 0.0 && first != 1.0,
            if is_only { "an operand other than 0 or 1" } else { "a first operand other than 0 or 1" },
        ),
        (!is_only && first < 0.0, "a negative first operand"),
        (!is_only && first.fract() != 0.0, "a left operand that is not whole"),
    ]
}

fn of_operands(operands: &[f64]) -> Vec<Sign> {
    let mut signs = vec![
        (operands.iter().any(|&operand| operand < 0.0), "a negative operand"),
        (operands.iter().any(|operand| operand.fract() != 0.0), "an operand that is not whole"),
        (operands.iter().any(|operand| operand.fract() < 0.0), "a negative operand that is not whole"),
    ];
    let &[first, .., last] = operands else { return signs };
    let are_equal = operands.iter().all(|&operand| operand == first);
    signs.extend([
        (are_equal, "equal operands"),
        (!are_equal, "unequal operands"),
        (last == 0.0, "0 as its last operand"),
        (last == 1.0, "1 as its last operand"),
        (last == -1.0, "-1 as its last operand"),
        (last != 0.0, "a last operand other than 0"),
        (last != 0.0 && last != 1.0, "a last operand other than 0 or 1"),
        (last < 0.0, "a negative right operand"),
        (last.fract() != 0.0, "a right operand that is not whole"),
        (last.abs() < 1.0, "a right operand between -1 and 1"),
    ]);
    signs
}

fn of_division(kind: Kind, first: f64, last: f64) -> [Sign; 3] {
    use Operator::{Divide, FloorDivide, Modulo, Remainder, TruncatingDivide};
    let divides = matches!(kind, Kind::Operator(Divide | TruncatingDivide | FloorDivide | Modulo | Remainder));
    let is_uneven = divides && first % last != 0.0;
    [
        (is_uneven, "operands that do not divide evenly"),
        (is_uneven && (first < 0.0) != (last < 0.0), "operands of opposite signs that do not divide evenly"),
        (divides && !is_uneven && first * last < 0.0, "operands of opposite signs that divide evenly"),
    ]
}

/// Whether `node` changes a variable whose value is then needed.
pub fn is_used_later(node: Node<'_>) -> bool {
    let mut later = node.tree.postorder().skip(node.index).filter(|later| later.kind() == Kind::Variable);
    changed_variable(node).is_some_and(|name| later.any(|later| later.name() == name))
}

fn assigned_variable(node: Node<'_>) -> Option<&str> {
    changed_variable(node).filter(|_| node.kind() == Kind::Operator(Operator::Assign))
}

/// Whether `node` assigns to a variable that an earlier assignment has set.
fn was_set_before(node: Node<'_>) -> bool {
    let mut earlier = node.tree.postorder().take(node.index).filter_map(assigned_variable);
    assigned_variable(node).is_some_and(|name| earlier.any(|other| other == name))
}

fn of_effects(name: &str, node: Node<'_>, evaluation: &Evaluation) -> impl Iterator<Item = Feature> {
    let has = |operand: Node<'_>, is_wanted: fn(Node<'_>) -> bool| within(operand).any(is_wanted);
    let (run, skipped): (Vec<Node<'_>>, Vec<Node<'_>>) =
        node.children().partition(|child| evaluation.nodes[child.index].is_some());
    let is_branching = node.children().len() == 3;
    let sensitive = run.iter().filter(|&&operand| has(operand, |inner| acts(inner) || inner.kind() == Kind::Variable));
    let has_order = !is_branching && run.iter().any(|&operand| has(operand, acts)) && sensitive.count() > 1;
    let acts_later = is_branching && node.tree.postorder().skip(node.index + 1).any(acts);
    let is_true = node.children().next().and_then(|test| evaluation.nodes[test.index]) != Some(0.0);
    those_that_hold(
        Family::Effects,
        0,
        [
            (acts_later, "a side effect after the end of a `?:`".into()),
            (acts_later, format!("a side effect after the end of a `?:` whose test is {is_true}")),
            (has_order, "a side effect on one side of an operator, and a variable or side effect on the other".into()),
            (is_overtaken(node), "a variable on the left of an operator whose right operand changes it".into()),
            (
                is_branching && skipped.iter().any(|&branch| has(branch, shows)),
                "a visible side effect in the branch that is not taken".into(),
            ),
            (
                is_branching
                    && skipped.iter().any(|&branch| has(branch, |inner| shows(inner) || inner.kind() == Kind::Read)),
                "a `READ` or a visible side effect in the branch that is not taken".into(),
            ),
            (
                is_branching && skipped.iter().any(|&branch| has(branch, |inner| acts(inner) || is_unset(inner))),
                "a side effect, or a variable that is not set, in the branch that is not taken".into(),
            ),
            (
                changes_if_repeated(node),
                "an assignment whose right side uses its variable, or has a side effect other than `=`".into(),
            ),
            (
                run.iter().any(|&operand| has(operand, adds_up)),
                format!("a side effect other than `=` in an operand of {name}"),
            ),
        ],
    )
}

fn changes_if_repeated(node: Node<'_>) -> bool {
    let (Some(name), Some(right)) = (assigned_variable(node), node.children().nth(1)) else { return false };
    within(right).any(|inner| adds_up(inner) || (inner.kind() == Kind::Variable && inner.name() == name))
}

fn is_overtaken(node: Node<'_>) -> bool {
    let [left, right] = node.children().collect::<Vec<_>>()[..] else { return false };
    left.kind() == Kind::Variable
        && changed_variable(node).is_none()
        && within(right).filter_map(changed_variable).any(|name| name == left.name())
}

/// Whether the effect of `node` could be seen, even where its value is not used.
fn shows(node: Node<'_>) -> bool {
    match node.kind() {
        Kind::Operator(Operator::Write) => true,
        Kind::Read => node.tree.postorder().skip(node.index + 1).any(|later| later.kind() == Kind::Read),
        _ => is_used_later(node),
    }
}

/// A variable that no assignment in its tree names.
fn is_unset(node: Node<'_>) -> bool {
    node.kind() == Kind::Variable && node.tree.postorder().filter_map(assigned_variable).all(|name| name != node.name())
}

/// Whether evaluating `node` twice differs from evaluating it once.
fn adds_up(node: Node<'_>) -> bool {
    acts(node) && node.kind() != Kind::Operator(Operator::Assign)
}
