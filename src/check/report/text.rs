//! A check's result for a person.

use anstyle::AnsiColor;

use super::{Finding, Report};
use crate::diagnose::report::paragraph;
use crate::diagnose::style::Style;
use crate::render::escape::{counted, shortened, visible};

pub const NO_DIAGNOSIS: &str = "The search for causes ended before it got to this one.";
const MAX_SHOWN_CHARS: usize = 200;

pub fn text(report: &Report, style: Style) -> String {
    let tally = |name: &str, score: f64, of: f64| {
        let color = if score == of { AnsiColor::Green } else { AnsiColor::Red };
        format!("{name:<12} {}\n", style.paint(color, &format!("{:>9}", format!("{score}/{of}"))))
    };
    let mut text: String =
        report.sections().map(|section| tally(section.topic.name(), section.score, section.worth)).collect();
    text += &tally("score", report.score(), report.max_score());
    for (index, finding) in report.findings.iter().enumerate() {
        let heading = format!("Failure {} ({})", index + 1, counted(report.cases_of(index), "case"));
        text += &format!("\n{}\n{}", style.paint(AnsiColor::Red, &heading), describe(report, finding, style));
    }
    text + &notes(report, style)
}

pub(super) fn describe(report: &Report, finding: &Finding, style: Style) -> String {
    let diagnosis = paragraph(" diagnosis", finding.diagnosis.as_deref().unwrap_or(NO_DIAGNOSIS), style);
    let see = (finding.input.len() <= MAX_SHOWN_CHARS)
        .then(|| format!("{:>10}: {}\n", "see", visible(&report.trace_command(finding), style.ascii)));
    rows(finding, style) + &diagnosis + &see.unwrap_or_default()
}

pub(super) fn rows(finding: &Finding, style: Style) -> String {
    // Spaces at the ends of an input could not be seen without quotes.
    let input =
        if finding.input.trim() == finding.input { finding.input.clone() } else { format!("'{}'", finding.input) };
    let rows = [("input", &*input), ("expected", finding.describe_expected()), ("got", &finding.answer.describe())];
    let row = |(label, value): &(&str, &str)| {
        format!("{label:>10}: {}\n", visible(&shortened(value, MAX_SHOWN_CHARS).replace('\t', "<tab>"), style.ascii))
    };
    rows.iter().map(row).collect()
}

/// An indented line of a note is the program's own output, and is not wrapped.
pub(super) fn notes(report: &Report, style: Style) -> String {
    let line = |line: &str| {
        if line.starts_with(' ') {
            format!("  {}\n", visible(line, style.ascii))
        } else {
            paragraph("note", line, style)
        }
    };
    report.notes.iter().map(|note| "\n".to_owned() + &note.lines().map(line).collect::<String>()).collect()
}
