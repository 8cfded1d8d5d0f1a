//! A second front end gets what the command line prints.

use shunt::output::{
    self, Captured, EvalFormat, Evaluation, Job, Origin, Runner, TableFormat, TraceFormat, TreeFormat,
};
use shunt::{Code, Dialect};

fn run(language: Dialect, job: Job, line: &str) -> (bool, Captured) {
    let (mut runner, mut captured) = (Runner::new(language), Captured::reading([7.into()]));
    runner.run(job, line, Origin::start_of("page").at_line(3), &mut captured);
    (runner.finish(job, &mut captured), captured)
}

#[test]
fn records_are_made_in_the_core() {
    let mut evaluation = Evaluation::default();
    evaluation.format = EvalFormat::Json;
    let (is_fine, captured) = run(Dialect::Lab, Job::Eval(evaluation), "2*WRITE READ");
    let record = r#"{"file":"page","line":3,"input":"2*WRITE READ","value":"14","writes":["7"]}"#;
    assert_eq!((is_fine, captured.printed().trim_end(), captured.reported()), (true, record, ""));
    let (is_fine, captured) = run(Dialect::Lab, Job::Parse(TreeFormat::Json), "(1");
    assert!(!is_fine && captured.printed().ends_with("\"fix\":\"(1)\"}}\n"));
}

#[test]
fn so_are_traces_matrices_and_explanations() {
    assert!(run(Dialect::Calc, Job::Trace(TraceFormat::Text), "2x").1.printed().contains("left out"));
    assert!(output::table(Dialect::Table, TableFormat::Json).starts_with(r#"{"+":{"+":"r""#));
    assert!(output::explain(Some(Code::MissingOperand)).starts_with("e5: missing operand"));
}

#[test]
fn several_whole_documents_get_a_note() {
    let (svg, html) = (Job::Parse(TreeFormat::Svg), Job::Trace(TraceFormat::Html));
    for (job, line, is_noted) in [
        (svg, "1; 2", true),
        (html, "1; 2+", true),
        (svg, "1; 2+", false),
        (html, "1", false),
        (Job::Parse(TreeFormat::Dot), "1; 2", false),
    ] {
        assert_eq!(run(Dialect::Calc, job, line).1.reported().contains("no viewer"), is_noted, "{job:?} {line}");
    }
}
