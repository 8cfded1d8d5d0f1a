//! An evaluation, one sub-expression at a time.

use serde::Serialize;

use super::escape::shortened;
use super::grid;
use crate::eval::number::Number;
use crate::eval::walk::Event;
use crate::syntax::node::{Expr, Node};
use crate::syntax::operator::Operator;
use crate::syntax::tree::Tree;

const MAX_EXPRESSION_CHARS: usize = 40;
const MAX_VALUE_CHARS: usize = 24;
/// Writing out the digits of thousands of huge values would take far longer than computing them.
const MAX_WRITTEN_BYTES: usize = 256;

#[derive(Serialize)]
pub struct Row {
    expression: String,
    /// `None` for a sub-expression that was skipped.
    value: Option<String>,
    note: String,
}

/// Collects the rows while the evaluator runs.
pub struct Steps {
    pub rows: Vec<Row>,
    /// The value of each node so far, as it is shown.
    values: Vec<String>,
    /// The change that the node being evaluated has made.
    change: String,
}

impl Steps {
    pub fn new(tree: &Tree<'_>) -> Self {
        Self { rows: Vec::new(), values: vec![String::new(); tree.postorder().len()], change: String::new() }
    }

    pub fn watch(&mut self, event: Event<'_, '_>) {
        match event {
            Event::Assigned { variable, old: Some(old), new } => {
                self.change = format!("{variable} changes from {} to {}", brief(old), brief(new));
            }
            Event::Assigned { variable, old: None, new } => self.change = format!("{variable} becomes {}", brief(new)),
            Event::Skipped { node, test } => self.add(node, None, format!("the test was {test}")),
            Event::Evaluated { node, value } => {
                self.values[node.index] = brief(value);
                self.add(node, Some(brief(value)), self.explain(node));
            }
        }
    }

    fn add(&mut self, node: Node<'_>, value: Option<String>, note: String) {
        self.rows.push(Row { expression: node.to_string(), value, note });
    }

    /// Where a node's value came from.
    fn explain(&self, node: Node<'_>) -> String {
        let value = |operand: Node<'_>| self.values[operand.index].as_str();
        let operand = |operand: Node<'_>| match value(operand) {
            negative if negative.starts_with('-') => format!("({negative})"),
            "" => "...".into(),
            other => other.into(),
        };
        let symbol = node.symbol().unwrap_or_default();
        let gap = if symbol.starts_with(char::is_alphabetic) { " " } else { "" };
        match node.expr() {
            Expr::Read => "read from the input".into(),
            Expr::Number(_) | Expr::Variable(_) => String::new(),
            Expr::Prefix(Operator::Write, a) => format!("writes {}", value(a)),
            Expr::Postfix(_, operator) if operator.changes_variable() => format!("the old value; {}", self.change),
            Expr::Prefix(operator, _) | Expr::Infix(_, operator, _) if operator.changes_variable() => {
                self.change.clone()
            }
            Expr::Prefix(_, a) => format!("{symbol}{gap}{}", operand(a)),
            Expr::Postfix(a, _) => format!("{}{gap}{symbol}", operand(a)),
            Expr::Infix(a, _, b) => format!("{} {symbol} {}", operand(a), operand(b)),
            Expr::Conditional(_, yes, _) => {
                format!("the branch after {}", if value(yes).is_empty() { ":" } else { "?" })
            }
            Expr::Call(name, arguments) => {
                format!("{name}({})", arguments.into_iter().map(value).collect::<Vec<_>>().join(", "))
            }
        }
    }

    pub fn text(&self) -> String {
        let cells = |Row { expression, value, note }: &Row| {
            let expression = shortened(expression, MAX_EXPRESSION_CHARS);
            vec![
                expression.into(),
                value.as_deref().unwrap_or("skipped").into(),
                shortened(note, 4 * MAX_VALUE_CHARS).into(),
            ]
        };
        let heading = ["Expression", "Value", "How"].map(String::from).to_vec();
        grid::aligned(&[heading].into_iter().chain(self.rows.iter().map(cells)).collect::<Vec<_>>(), 2)
    }
}

fn brief(value: &Number) -> String {
    const DIGITS_PER_BYTE: f64 = 8.0 * std::f64::consts::LOG10_2;
    match value {
        Number::Integer(integer) if integer.bytes() > MAX_WRITTEN_BYTES => {
            format!("(about {:.0}00 digits)", integer.bytes() as f64 * DIGITS_PER_BYTE / 100.0)
        }
        _ => shortened(&value.to_string(), MAX_VALUE_CHARS).into(),
    }
}
