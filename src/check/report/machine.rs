//! A check's result as JSON, JUnit XML or Gradescope's `results.json`.

use std::fmt::Write;

use serde_json::{Value as Json, json};

use super::{Finding, Graded, Report, Section, describe_expected, score, text};
use crate::diagnose::style::Style;
use crate::render::escape::markup;
use crate::render::json::to_string;

pub fn json(report: &Report) -> String {
    let topic =
        |Section { topic, graded }| json!({"name": topic.name(), "score": score(graded), "max_score": graded.len()});
    let failure = |(index, finding): (usize, &Finding)| {
        json!({
            "input": finding.input,
            "expected": finding.expected,
            "got": finding.answer.describe(),
            "diagnosis": finding.diagnosis,
            "cases": report.cases_of(index),
            "trace": finding.trace_command(),
        })
    };
    let object = json!({
        "score": score(&report.graded),
        "max_score": report.graded.len(),
        "topics": report.sections().map(topic).collect::<Json>(),
        "failures": report.findings.iter().enumerate().map(failure).collect::<Json>(),
        "notes": report.notes,
    });
    to_string(&object) + "\n"
}

/// A test for each topic. Its output is marked as plain text, since it quotes the student's program.
pub fn gradescope(report: &Report) -> String {
    let test = |Section { topic, graded }| {
        let is_here = |(index, _): &(usize, &Finding)| graded.iter().any(|graded| graded.finding == Some(*index));
        let findings = report
            .findings
            .iter()
            .enumerate()
            .filter(is_here)
            .map(|(_, finding)| text::describe(finding, Style::default()));
        let summary = format!("{} of {} cases passed.\n", score(graded), graded.len());
        json!({
            "name": topic.name(),
            "score": score(graded),
            "max_score": graded.len(),
            "status": if score(graded) == graded.len() { "passed" } else { "failed" },
            "output": std::iter::once(summary).chain(findings).collect::<Vec<_>>().join("\n"),
            "output_format": "text",
        })
    };
    let object = json!({
        "score": score(&report.graded),
        "output": text::notes(report, Style::default()).trim(),
        "output_format": "text",
        "tests": report.sections().map(test).collect::<Json>(),
    });
    to_string(&object) + "\n"
}

/// A suite for each topic, and a test for each case.
pub fn junit(report: &Report) -> String {
    let counts = |graded: &[Graded]| format!(r#"tests="{}" failures="{}""#, graded.len(), graded.len() - score(graded));
    let mut xml = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"shunt check\" {}>\n",
        counts(&report.graded)
    );
    for Section { topic, graded } in report.sections() {
        let _ = writeln!(xml, r#"  <testsuite name="{}" {}>"#, topic.name(), counts(graded));
        for graded in graded {
            let (name, failure) = (markup(&graded.case.input), junit_failure(report, graded).unwrap_or_default());
            let _ = writeln!(xml, r#"    <testcase classname="{}" name="{name}">{failure}</testcase>"#, topic.name());
        }
        let _ =
            writeln!(xml, "    <system-out>{}</system-out>\n  </testsuite>", lines_as_markup(&report.notes.join("\n")));
    }
    xml + "</testsuites>\n"
}

fn junit_failure(report: &Report, graded: &Graded) -> Option<String> {
    let message = format!("expected {}, got {}", describe_expected(&graded.expected), graded.answer.describe());
    let details = text::describe(&report.findings[graded.finding?], Style::default());
    Some(format!(r#"<failure message="{}">{}</failure>"#, markup(&message), lines_as_markup(&details)))
}

fn lines_as_markup(text: &str) -> String {
    text.lines().map(markup).collect::<Vec<_>>().join("\n")
}
