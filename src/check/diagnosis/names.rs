//! What a diagnosis calls operators.

use crate::check::task::Task;
use crate::render::escape::listed;
use crate::render::grid::code;
use crate::syntax::rule::{Role, Rule};

/// Its symbol, with its kind where the symbol has two.
pub fn name(task: &Task, rule: Rule) -> String {
    let (symbol, operators) = (task.symbol(rule), task.language.grammar().operators);
    let is_shared = operators.iter().filter(|&&other| task.symbol(other) == symbol).count() > 1;
    match rule.role {
        Role::Question | Role::Colon => "`?:`".into(),
        Role::Prefix if is_shared => format!("prefix {}", code(symbol)),
        Role::Postfix if is_shared => format!("postfix {}", code(symbol)),
        Role::Infix if is_shared => format!("binary {}", code(symbol)),
        _ => code(symbol),
    }
}

pub fn names(task: &Task, rules: &[Rule], conjunction: &str) -> String {
    listed(rules.iter().map(|&rule| name(task, rule)), conjunction)
}

pub const LEFT_OUT: &str = "a `*` left out";
/// Any infix operator but one that assigns.
pub const BINARY: &str = "a binary operator";

/// `article` is "a" or "every".
pub fn binary_in_full(task: &Task, article: &str) -> String {
    let assigns = task.language.grammar().symbol_where(|rule| rule.role == Role::Infix && rule.needs_variable);
    let exception = assigns.map(|symbol| format!(" other than `{symbol}`")).unwrap_or_default();
    format!("{article} binary operator{exception}")
}
