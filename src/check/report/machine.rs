//! A check's result as JSON, JUnit XML or Gradescope's `results.json`.

use std::fmt::Write;

use serde_json::{Value as Json, json};

use super::{Finding, Graded, Mark, Report, Section, count, text};
use crate::diagnose::style::Style;
use crate::render::escape::{markup, shortened};
use crate::render::json::to_string;

/// A whole score is written as an integer.
fn points(score: f64) -> Json {
    if score.fract() == 0.0 { (score as u64).into() } else { score.into() }
}

pub fn json(report: &Report) -> Json {
    let topic = |Section { topic, score, worth, .. }| json!({"name": topic.name(), "score": points(score), "max_score": points(worth)});
    let failure = |(index, finding): (usize, &Finding)| {
        json!({
            "input": finding.input,
            "expected": finding.expected,
            "got": finding.answer.describe(),
            "diagnosis": finding.diagnosis,
            "kind": finding.kind,
            "read_as": finding.read_as,
            "cases": report.cases_of(index),
            "trace": report.trace_command(finding),
        })
    };
    json!({
        "score": points(report.score()),
        "max_score": points(report.max_score()),
        "not_run": count(&report.graded, Mark::NotRun),
        "topics": report.sections().map(topic).collect::<Json>(),
        "failures": report.findings.iter().enumerate().map(failure).collect::<Json>(),
        "notes": report.notes,
    })
}

/// A test for each topic. Its output is marked as plain text, since it quotes the student's program.
pub fn gradescope(report: &Report) -> String {
    let test = |Section { topic, graded, score, worth }| {
        let is_here = |(index, _): &(usize, &Finding)| graded.iter().any(|graded| graded.finding == Some(*index));
        let findings = report
            .findings
            .iter()
            .enumerate()
            .filter(is_here)
            .map(|(_, finding)| text::describe(report, finding, Style::default()));
        let (passed, not_run) = (count(graded, Mark::Passed), count(graded, Mark::NotRun));
        let unfinished = if not_run > 0 { format!(" {not_run} were not run.") } else { String::new() };
        let summary = format!("{passed} of {} cases passed.{unfinished}\n", graded.len());
        json!({
            "name": topic.name(),
            "score": points(score),
            "max_score": points(worth),
            "status": if passed == graded.len() { "passed" } else { "failed" },
            "output": std::iter::once(summary).chain(findings).collect::<Vec<_>>().join("\n"),
            "output_format": "text",
        })
    };
    let object = json!({
        "score": points(report.score()),
        "output": text::notes(report, Style::default()).trim(),
        "output_format": "text",
        "tests": report.sections().map(test).collect::<Json>(),
    });
    to_string(&object) + "\n"
}

/// A suite for each topic, and a test for each case. The run's time is shared among the cases.
pub fn junit(report: &Report) -> String {
    let counts = |graded: &[Graded]| {
        let time = report.time.as_secs_f64() * graded.len() as f64 / report.graded.len().max(1) as f64;
        format!(r#"tests="{}" failures="{}" errors="0" time="{time:.3}""#, graded.len(), count(graded, Mark::Failed))
    };
    let mut xml = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"shunt check\" {}>\n",
        counts(&report.graded)
    );
    for Section { topic, graded, .. } in report.sections() {
        let _ = writeln!(
            xml,
            r#"  <testsuite name="{}" {} skipped="{}">"#,
            topic.name(),
            counts(graded),
            count(graded, Mark::NotRun)
        );
        for graded in graded {
            let (name, body) = (markup(&shortened(&graded.name, 80)), junit_body(report, graded));
            let _ = writeln!(xml, r#"    <testcase classname="{}" name="{name}">{body}</testcase>"#, topic.name());
        }
        let _ =
            writeln!(xml, "    <system-out>{}</system-out>\n  </testsuite>", lines_as_markup(&report.notes.join("\n")));
    }
    xml + "</testsuites>\n"
}

fn junit_body(report: &Report, graded: &Graded) -> String {
    let (Some(own), Some(index)) = (&graded.shown, graded.finding) else {
        return if graded.mark == Mark::NotRun {
            r#"<skipped message="the time budget ran out"/>"#.into()
        } else {
            String::new()
        };
    };
    let message = format!("expected {}, got {}", own.describe_expected(), own.answer.describe());
    let cause = text::describe(report, &report.findings[index], Style::default());
    let details = format!(
        "{}\nThe smallest input found that fails for the same reason:\n{cause}",
        text::rows(own, Style::default())
    );
    format!(r#"<failure message="{}">{}</failure>"#, markup(&shortened(&message, 400)), lines_as_markup(&details))
}

fn lines_as_markup(text: &str) -> String {
    text.lines().map(markup).collect::<Vec<_>>().join("\n")
}
