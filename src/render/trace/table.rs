//! A trace as a table, in text or Markdown.

use std::borrow::Cow;

use textwrap::{Options, WordSplitter};

use super::Trace;
use super::rows::Row;
use crate::render::escape::visible;
use crate::render::grid;

const HEADING: [&str; 6] = ["Token", "State", "Action", "Operators", "Arguments", "Reason"];
const GAP: usize = 2;
const MAX_TOKEN_WIDTH: usize = 12;
/// Wrapping a cell into fewer columns than this would make it unreadable.
const MIN_WRAPPED_WIDTH: usize = 30;
/// How a cell is set out when it has a line of its own.
const INDENT: usize = 7;
const LABELS: [&str; 6] = ["", "", "", "operators: ", "arguments: ", ""];

fn rows(trace: &Trace<'_>, cells: impl Fn(Row<'_>) -> [String; 6]) -> Vec<Vec<String>> {
    let mut rows = vec![HEADING.map(String::from).to_vec()];
    trace.each_row(|row| rows.push(cells(row).to_vec()));
    rows
}

pub fn markdown(trace: &Trace<'_>) -> String {
    grid::markdown(&rows(trace, |row| {
        let operators: Vec<String> = row.operators.iter().map(|operator| grid::code(operator)).collect();
        let arguments: Vec<String> = row.arguments.iter().map(|argument| grid::code(argument)).collect();
        [
            grid::code(row.token),
            row.state.into(),
            row.action.into(),
            operators.join(" "),
            arguments.join(" "),
            row.reason.into(),
        ]
    }))
}

/// The table in at most `width` columns, with cells wrapped where they must be.
pub fn text(trace: &Trace<'_>, width: usize, ascii: bool) -> String {
    let rows = rows(trace, |row| {
        // The action has its own column here.
        let reason = row.reason.rsplit_once(": ").map_or(row.reason, |(why, _)| why);
        let cells = [row.token, row.state, row.action, &row.operators.join(" "), &row.arguments.join("  "), reason];
        cells.map(|cell| visible(cell, ascii).into())
    });
    let widths = fit(grid::natural_widths(&rows), width);
    let mut text = wrapped_row(&rows[0], &widths);
    for row in &rows[1..] {
        text += &wrapped_row(row, &widths);
        for (label, cell) in LABELS.iter().zip(row).skip(widths.len()).filter(|(_, cell)| !cell.is_empty()) {
            let labelled = format!("{label}{cell}");
            text.extend(
                wrap(&labelled, width.saturating_sub(INDENT)).iter().map(|line| format!("{:INDENT$}{line}\n", "")),
            );
        }
    }
    text
}

/// The widths of the columns that fit. The other cells get lines of their own under their row.
fn fit(natural: Vec<usize>, width: usize) -> Vec<usize> {
    let &[token, state, action, operators, arguments, _] = &natural[..] else { return natural };
    let fixed = [token.min(MAX_TOKEN_WIDTH), state, action];
    let room = width.saturating_sub(fixed.iter().sum::<usize>() + 4 * GAP);
    let flexible = match room.saturating_sub(operators + arguments + GAP) {
        reason @ MIN_WRAPPED_WIDTH.. => vec![operators, arguments, reason],
        _ if room < MIN_WRAPPED_WIDTH.min(operators + arguments) => Vec::new(),
        _ => {
            let operators = operators.min((room / 3).max(room.saturating_sub(arguments)));
            vec![operators, room - operators]
        }
    };
    [&fixed, &flexible[..]].concat()
}

fn wrapped_row(row: &[String], widths: &[usize]) -> String {
    let cells: Vec<Vec<Cow<'_, str>>> = row.iter().zip(widths).map(|(cell, &width)| wrap(cell, width)).collect();
    let line = |index: usize| grid::line(cells.iter().map(|cell| cell.get(index).map_or("", |text| text)), widths, GAP);
    (0..cells.iter().map(Vec::len).max().unwrap_or(0)).map(line).collect()
}

fn wrap(text: &str, width: usize) -> Vec<Cow<'_, str>> {
    textwrap::wrap(text, Options::new(width.max(1)).word_splitter(WordSplitter::NoHyphenation))
}
