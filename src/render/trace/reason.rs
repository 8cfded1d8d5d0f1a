//! Why the reducer made a move, in plain words.

use super::{Step, Trace, action_name};
use crate::render::grid::code;
use crate::syntax::grammar::Grammar;
use crate::syntax::observer::Move;
use crate::syntax::rule::{Role, Rule};
use crate::syntax::stacks::Waiting;

/// The reason, then a colon and the action.
pub fn reason(trace: &Trace<'_>, step: &Step) -> String {
    let names = |top: Waiting, rule: Rule| {
        (code(trace.name(top)), code(trace.name(Waiting { rule, span: step.token.span, ..top })))
    };
    let why = match step.made {
        Move::Leaf => "an operand is a tree by itself".into(),
        Move::Shift { top, incoming } => why_shift(trace.forest.grammar, top.rule, incoming, names(top, incoming)),
        Move::Reduce { top, incoming } => why_reduce(top.rule, incoming, names(top, incoming)),
        Move::Accept => "no operator and one tree are left".into(),
    };
    let is_omitted = step.token.span.range().is_empty() && !step.token.kind.ends_expression();
    format!("{}{why}: {}", if is_omitted { "a `*` was left out; " } else { "" }, action_name(step.made))
}

fn why_shift(grammar: &Grammar, top: Rule, incoming: Rule, (waiting, arriving): (String, String)) -> String {
    let symbol = code(grammar.symbol(incoming));
    match (top.role, incoming.role) {
        (Role::Function, Role::Open) => format!("`(` opens the arguments of {waiting}"),
        (_, Role::Open) => format!("{arriving} opens a group"),
        (_, Role::Close) => format!("{arriving} has reached its {waiting}"),
        (_, Role::Comma) => "this argument is complete".into(),
        (_, Role::Colon) => "`:` joins its `?` to wait for a third operand".into(),
        (_, Role::Function) => format!("{arriving} waits for its arguments"),
        (_, Role::Prefix) if symbol == arriving => format!("{symbol} starts an operand"),
        (_, Role::Prefix) => format!("with no operand before it, {symbol} is prefix"),
        (_, Role::Postfix) => format!("after an operand, {symbol} is postfix"),
        (Role::End, _) => "no operator is waiting".into(),
        (Role::Open | Role::Question, _) => format!("no operator has come since {waiting}"),
        _ if top.level == incoming.level => format!("{arriving} groups to the right"),
        _ if top.level < incoming.level => format!("{arriving} takes only the variable before it"),
        _ => format!("{arriving} binds tighter than {waiting} on the stack"),
    }
}

fn why_reduce(top: Rule, incoming: Rule, (waiting, arriving): (String, String)) -> String {
    match (top.role, incoming.role) {
        (Role::Postfix, _) => format!("{waiting} already has its operand"),
        (Role::Function, _) => format!("{waiting} has all its arguments"),
        (Role::Prefix, _) if top.needs_variable => format!("{waiting} takes only its variable"),
        (_, Role::End) => format!("the expression ends, so {waiting} is complete"),
        (_, Role::Close | Role::Comma) => format!("{arriving} ends the last operand of {waiting}"),
        (_, Role::Colon) => format!("`:` ends the last operand of {waiting}"),
        _ if waiting == arriving => format!("{waiting} groups to the left"),
        _ if top.level == incoming.level => format!("{waiting} and {arriving} rank alike and group left"),
        _ => format!("{waiting} on the stack binds tighter than {arriving}"),
    }
}
