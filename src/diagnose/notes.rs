//! Notes on well-formed expressions that may not mean what their writer thinks.

use std::iter;

use crate::render::escape::shortened;
use crate::syntax::kind::Kind;
use crate::syntax::node::{Expr, Node};
use crate::syntax::operator::Operator;
use crate::syntax::tree::Tree;

/// For a call such as `sum(1,000, 2,000)`, where some commas look as if they were meant to group digits.
pub fn thousands_note(tree: &Tree<'_>) -> Option<String> {
    if !tree.source().contains(',') {
        return None;
    }
    let (whole, group) = tree.postorder().filter(|node| node.kind() == Kind::Call).find_map(grouped_digits)?;
    Some(format!(
        "a comma separates arguments, so `{whole},{group}` is two of them; for one number, write `{whole}{group}`"
    ))
}

/// `max(100,200)` is no evidence. A leading zero is, and so is a space after some commas but not others.
fn grouped_digits(call: Node<'_>) -> Option<(&str, &str)> {
    let source = call.tree.source();
    let ends: Vec<usize> = call.children().map(|argument| argument.span().end()).collect();
    let has_spaced_comma = ends.iter().any(|&end| source[end..].starts_with(", "));
    ends.into_iter().find_map(|end| {
        let (before, after) = (&source[..end], source[end..].strip_prefix(',')?);
        let whole = &before[before.trim_end_matches(|c: char| c.is_alphanumeric() || "._".contains(c)).len()..];
        let group = &after[..after.find(|c: char| !c.is_ascii_digit())?];
        let is_grouped =
            (1..=3).contains(&whole.len()) && whole.bytes().all(|b| b.is_ascii_digit()) && group.len() == 3;
        (is_grouped && (has_spaced_comma || group.starts_with('0'))).then_some((whole, group))
    })
}

/// One note for each way in which C and Java would group a lab expression differently.
pub fn grouping_notes(tree: &Tree<'_>) -> Vec<String> {
    let mut found: Vec<(&str, Node<'_>)> = Vec::new();
    for node in tree.postorder() {
        if let Some(rule) = difference(node).filter(|rule| found.iter().all(|(seen, _)| seen != rule)) {
            found.push((rule, node));
        }
    }
    let note = |(rule, node): (&str, Node<'_>)| {
        format!("the lab groups this as `{}`; in C and Java, {rule}", shortened(&node.to_string(), 40))
    };
    found.into_iter().map(note).collect()
}

fn difference(node: Node<'_>) -> Option<&'static str> {
    // An operand in parentheses starts after the node that it belongs to.
    let bare = |operand: Node<'_>| operand.span().start() == node.span().start();
    match node.expr() {
        Expr::Conditional(test, ..) if bare(test) && ends_in_assignment(test) => {
            Some("`=` would take the whole conditional, as in `x=(a?b:c)`")
        }
        Expr::Infix(left, Operator::And, _) if bare(left) && infix(left) == Some(Operator::Or) => {
            Some("`&` would come before `|`, as in `a|(b&c)`")
        }
        Expr::Infix(left, Operator::Less | Operator::Greater, _)
            if bare(left) && infix(left) == Some(Operator::Equal) =>
        {
            Some("`<` and `>` would come before `==`, as in `a==(b<c)`")
        }
        _ => None,
    }
}

fn infix(node: Node<'_>) -> Option<Operator> {
    if let Expr::Infix(_, operator, _) = node.expr() { Some(operator) } else { None }
}

fn ends_in_assignment(node: Node<'_>) -> bool {
    let last_operands = iter::successors(Some(node), |node| node.children_backwards().next());
    last_operands
        .take_while(|last| last.span().end() == node.span().end())
        .any(|last| infix(last) == Some(Operator::Assign))
}
