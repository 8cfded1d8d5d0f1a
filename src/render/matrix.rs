//! The shift/reduce matrix, computed by asking the reducer's own `decide` about every pair.

use serde_json::{Map, Value as Json};

use super::{grid, json as json_text};
use crate::syntax::decision::{Decision, decide};
use crate::syntax::grammar::Grammar;
use crate::syntax::operator::Operator;
use crate::syntax::rule::{Role, Rule};

/// With more functions than this, one row and column stand for them all.
const MAX_NAMED_FUNCTIONS: usize = 3;

type Heading = (&'static str, Rule);
/// Writes a symbol as plain text or as Markdown.
type Quote = fn(&str) -> String;

/// Every token that can arrive.
fn columns(grammar: &Grammar) -> Vec<Heading> {
    let named = |rule: Rule| (grammar.name(rule), rule);
    let mut columns: Vec<Heading> = grammar.operators.iter().copied().map(named).collect();
    match grammar.functions {
        many if many.len() > MAX_NAMED_FUNCTIONS => columns.push(named(Rule::FUNCTION)),
        few => columns.extend(few.iter().map(|function| (function.name, Rule::FUNCTION))),
    }
    columns.extend((!grammar.functions.is_empty()).then(|| named(Rule::COMMA)));
    columns.extend(grammar.brackets.iter().flatten().copied().chain([Rule::END]).map(named));
    columns
}

/// Every token that can wait on the stack.
fn rows(grammar: &Grammar) -> impl Iterator<Item = Heading> {
    columns(grammar).into_iter().filter(|(_, rule)| !matches!(rule.role, Role::Postfix | Role::Comma | Role::Close))
}

fn cell(top: Rule, incoming: Rule) -> String {
    match decide(top, incoming) {
        Decision::Shift => "s".into(),
        Decision::Reduce => "r".into(),
        Decision::Accept => "a".into(),
        Decision::Reject(flaw) => flaw.code().to_string(),
    }
}

/// The row and column, from 0, for a token on the stack and one that arrives.
pub fn place(grammar: &Grammar, top: Heading, incoming: Heading) -> Option<[usize; 2]> {
    let heads = |(name, rule): Heading| {
        move |(label, other): Heading| other == rule && (label == name || label == grammar.name(rule))
    };
    Some([rows(grammar).position(heads(top))?, columns(grammar).into_iter().position(heads(incoming))?])
}

/// The headings, and then each row with its own heading first.
pub fn cells(grammar: &Grammar, quote: Quote) -> Vec<Vec<String>> {
    let columns = columns(grammar);
    let heading = [String::new()].into_iter().chain(columns.iter().map(|(name, _)| quote(name))).collect();
    let row = |(name, top): Heading| {
        [quote(name)].into_iter().chain(columns.iter().map(|&(_, incoming)| cell(top, incoming))).collect()
    };
    [heading].into_iter().chain(rows(grammar).map(row)).collect()
}

fn levels(grammar: &Grammar, quote: Quote) -> Vec<Vec<String>> {
    let mut operators: Vec<Heading> = columns(grammar).into_iter().filter(|(_, rule)| rule.level > 0).collect();
    operators.sort_by_key(|(_, rule)| rule.level);
    let row = |level: &[Heading]| {
        let names: Vec<String> = level.iter().map(|(name, _)| quote(name)).collect();
        vec![level[0].1.level.to_string(), names.join(" "), grouping(level[0].1).into()]
    };
    let heading = ["Level", "Operators, tightest first", "Grouping"].map(String::from).to_vec();
    [heading].into_iter().chain(operators.chunk_by(|a, b| a.1.level == b.1.level).map(row)).collect()
}

fn grouping(rule: Rule) -> &'static str {
    match rule.role {
        Role::Postfix if rule.needs_variable => "do not stack",
        Role::Function => "call",
        _ if rule.is_tight_on_its_left() => "right; takes only the variable on its left",
        _ if decide(rule, rule) == Decision::Reduce => "left",
        _ => "right",
    }
}

pub fn legend(grammar: &Grammar, quote: Quote) -> Vec<String> {
    let meaning = |(name, rule): Heading| match (rule.role, rule.operator()) {
        (Role::End, _) => {
            Some(format!("{} is the empty stack as a row, and the end of the input as a column", quote(name)))
        }
        (Role::Function, _) if name == grammar.name(rule) => Some(format!("{} is any function", quote(name))),
        (_, Some(Operator::Negate)) => Some(format!("{} is unary minus", quote(name))),
        (_, Some(Operator::Identity)) => Some(format!("{} is unary plus", quote(name))),
        (Role::Prefix, _) if rule.spelling > 0 && name != grammar.symbol(rule) => {
            Some(format!("{} is {} before an operand", quote(name), quote(grammar.symbol(rule))))
        }
        _ => None,
    };
    let general = [
        "A row is the top of the operator stack, and a column is the incoming token".into(),
        format!("{} shifts, {} reduces, {} accepts, and a code is an error", quote("s"), quote("r"), quote("a")),
    ];
    let closing = "A token that never waits on the stack has no row".into();
    let state = "The search state rejects misplaced tokens before the matrix is asked".into();
    general.into_iter().chain(columns(grammar).into_iter().filter_map(meaning)).chain([closing, state]).collect()
}

pub fn text(grammar: &Grammar) -> String {
    let legend: String = legend(grammar, str::to_owned).iter().map(|line| format!("{line}.\n")).collect();
    let cells = cells(grammar, str::to_owned);
    let gap = if cells.len() > 12 { 1 } else { 2 };
    // Indented, so that the row and the legend for `$` do not look like a shell's prompt.
    let indented = |text: String| textwrap::indent(&text, "  ");
    [
        indented(grid::aligned(&cells, gap)),
        indented(legend),
        indented(grid::aligned(&levels(grammar, str::to_owned), 2)),
    ]
    .join("\n")
}

pub fn markdown(grammar: &Grammar) -> String {
    let legend: String = legend(grammar, grid::code).iter().map(|line| format!("- {line}.\n")).collect();
    [grid::markdown(&cells(grammar, grid::code)), legend, grid::markdown(&levels(grammar, grid::code))].join("\n")
}

pub fn json(grammar: &Grammar) -> String {
    let row = |top: Rule| columns(grammar).into_iter().map(|(name, incoming)| (name, cell(top, incoming))).collect();
    let matrix: Map<String, Json> = rows(grammar).map(|(name, top)| (name.to_owned(), row(top))).collect();
    json_text::to_string(&matrix) + "\n"
}
