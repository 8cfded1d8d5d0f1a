//! A check's result for a person.

use anstyle::AnsiColor;

use super::{Finding, Report, describe_expected, score};
use crate::check::answer::Answer;
use crate::diagnose::report::paragraph;
use crate::diagnose::style::Style;
use crate::render::escape::{shortened, visible};

const NO_ANSWER: &str = "None is possible without an answer.";
const NO_DIAGNOSIS: &str = "None of the mistakes that shunt knows explains this.";

pub fn text(report: &Report, style: Style) -> String {
    let tally = |name: &str, passed: usize, of: usize| {
        let color = if passed == of { AnsiColor::Green } else { AnsiColor::Red };
        format!("{name:<12} {}\n", style.paint(color, &format!("{:>9}", format!("{passed}/{of}"))))
    };
    let mut text: String = report
        .sections()
        .map(|section| tally(&section.topic.name(), score(section.graded), section.graded.len()))
        .collect();
    text += &tally("score", score(&report.graded), report.graded.len());
    for (index, finding) in report.findings.iter().enumerate() {
        let cases = match report.cases_of(index) {
            0 => "found while shrinking".into(),
            1 => "1 case".into(),
            count => format!("{count} cases"),
        };
        text += &format!("\n{}\n", style.paint(AnsiColor::Red, &format!("Failure {} ({cases})", index + 1)));
        text += &describe(finding, style);
    }
    text + &notes(report, style)
}

pub(super) fn describe(finding: &Finding, style: Style) -> String {
    // Spaces at the ends of an input could not be seen without quotes.
    let input =
        if finding.input.trim() == finding.input { finding.input.clone() } else { format!("'{}'", finding.input) };
    let got = shortened(finding.answer.describe(), 200);
    let rows = [("input", &*input), ("expected", describe_expected(&finding.expected)), ("got", &got)];
    let rows: String = rows
        .iter()
        .map(|(label, value)| format!("{label:>10}: {}\n", visible(&value.replace('\t', "<tab>"), style.ascii)))
        .collect();
    let otherwise = if finding.answer == Answer::Silent { NO_ANSWER } else { NO_DIAGNOSIS };
    let diagnosis = paragraph(" diagnosis", finding.diagnosis.as_deref().unwrap_or(otherwise), style);
    format!("{rows}{diagnosis}{:>10}: {}\n", "see", finding.trace_command())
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
