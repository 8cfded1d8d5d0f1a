//! Notes on well-formed lab expressions that a C or Java programmer would misread.

use std::iter;

use crate::language::Language;
use crate::render::escape::shortened;
use crate::syntax::node::{Expr, Node};
use crate::syntax::operator::Operator;
use crate::syntax::tree::Tree;

pub fn notes(language: Language, tree: &Tree<'_>) -> Vec<String> {
    if language == Language::Lab { grouping_notes(tree) } else { Vec::new() }
}

/// One note for each kind of difference that `tree` has.
fn grouping_notes(tree: &Tree<'_>) -> Vec<String> {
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
