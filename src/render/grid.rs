//! Rows of cells as aligned text or as a Markdown table.

use unicode_width::UnicodeWidthStr;

/// The rows in columns as wide as their widest cell, `gap` apart.
pub fn aligned(rows: &[Vec<String>], gap: usize) -> String {
    let widths = natural_widths(rows);
    rows.iter().map(|row| line(row.iter().map(String::as_str), &widths, gap)).collect()
}

pub fn natural_widths(rows: &[Vec<String>]) -> Vec<usize> {
    let width_of = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
    (0..rows.first().map_or(0, Vec::len)).map(width_of).collect()
}

pub fn line<'a>(cells: impl Iterator<Item = &'a str>, widths: &[usize], gap: usize) -> String {
    let padded = cells
        .zip(widths)
        .map(|(cell, width)| cell.to_owned() + &" ".repeat((width + gap).saturating_sub(cell.width())));
    padded.collect::<String>().trim_end().to_owned() + "\n"
}

/// A Markdown table whose first row is its heading. Cells are Markdown already, but for `|`.
pub fn markdown(rows: &[Vec<String>]) -> String {
    let row = |cells: &Vec<String>| {
        format!("| {} |\n", cells.iter().map(|cell| cell.replace('|', "\\|")).collect::<Vec<_>>().join(" | "))
    };
    let rule = rows.first().map(|heading| "|---".repeat(heading.len()) + "|\n");
    rows.iter().take(1).map(row).chain(rule).chain(rows.iter().skip(1).map(row)).collect()
}

/// `text` as a Markdown code span, whatever backticks it holds.
pub fn code(text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (fence, pad) = ("`".repeat(longest_run + 1), if longest_run > 0 { " " } else { "" });
    if text.is_empty() { String::new() } else { format!("{fence}{pad}{text}{pad}{fence}") }
}
