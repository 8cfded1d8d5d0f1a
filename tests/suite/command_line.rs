//! Arguments, exit statuses and JSON.

use serde_json::json;

use crate::support::{SHUNT, command, piped, run, shunt};

#[test]
fn an_expression_may_start_with_a_hyphen_between_flags() {
    assert_eq!(shunt(&["--x"]).out, "(--x)\n");
    assert_eq!(shunt(&["--ascii", "parse", "--x", "--lang", "lab"]).out, "(--x)\n");
    assert_eq!(shunt(&["eval", "--lang", "calc", "-6", "--color", "never"]).out, "-6\n");
    assert_eq!(shunt(&["--lang", "table", "eval", "-f(3)"]).out, "-6\n");
    assert_eq!(shunt(&["parse", "--", "--whole"]).out, "(--whole)\n");
}

#[test]
fn wrong_usage_is_status_2_with_advice() {
    let wrong: &[(&[&str], &str)] = &[
        (&["pars"], "did you mean `parse`?"),
        (&["evl", "1+2"], "did you mean `eval`?"),
        (&["x"], "put `parse` before it"),
        (&["parse", "1", "+", "2"], "in quotes"),
        (&["parse", "--fromat", "json", "1"], "did you mean `--format`?"),
        (&["parse", "--json", "1"], "no flag `--json`"),
        (&["--format", "json", "eval", "1"], "after the command"),
        (&["parse", "1", "-f", "file"], "cannot be used with"),
        (&["eval", "--set", "x", "1"], "NAME=VALUE"),
        (&["eval", "--set", "X=1", "1"], "not a variable"),
        (&["eval", "--set", "x=1.5", "1"], "expected an integer"),
        (&["eval", "--lang", "calc", "--set", "x=inf", "1"], "has no value"),
        (&["explain", "e15"], "e1 to e14"),
    ];
    for (arguments, advice) in wrong {
        let run = shunt(arguments);
        assert!(run.status == 2 && run.out.is_empty() && run.err.contains(advice), "{arguments:?}: {run:?}");
    }
}

#[test]
fn piped_input_is_parsed_and_a_bad_line_stops_nothing() {
    let run = piped(&[], "1+2\n\n  # note\n(\nx=y\n");
    assert_eq!((run.status, &*run.out), (1, "(1+2)\n(x=y)\n"));
    assert_eq!(piped(&["parse", "--whole"], "1 +\n# note\n2").out, "(1+2)\n");
    assert_eq!(shunt(&["parse", ""]).outcome(), "e5");
}

#[test]
fn parse_json_has_kinds_spans_in_characters_and_children() {
    let leaf = |kind, text, span| json!({"kind": kind, "text": text, "span": span, "children": []});
    let postfix =
        json!({"kind": "postfix", "operator": "++", "span": [1, 4], "children": [leaf("variable", "x", [1, 2])]});
    let tree =
        json!({"kind": "infix", "operator": "*", "span": [0, 9], "children": [postfix, leaf("number", "7", [7, 9])]});
    assert_eq!(
        shunt(&["parse", "--format", "json", "(x++)\u{a0}*07"]).json(),
        json!({"file": "<arg>", "line": 1, "input": "(x++)\u{a0}*07", "parenthesized": "((x++)*7)", "tree": tree})
    );
}

#[test]
fn eval_json_has_values_writes_and_errors_on_standard_output() {
    let run = piped(&["eval", "--format", "json"], "(WRITE 1)+WRITE 2\n\n(WRITE 3)+y\n (1\n4");
    let records = run.json_lines();
    assert_eq!((run.status, &*run.err), (1, ""));
    assert_eq!((&records[0]["value"], &records[0]["writes"]), (&json!("3"), &json!(["1", "2"])));
    assert_eq!((&records[1]["line"], &records[1]["writes"]), (&json!(3), &json!(["3"])));
    assert_eq!((&records[1]["error"]["code"], &records[1]["error"]["fix"]), (&json!("e11"), &json!(null)));
    assert_eq!((&records[2]["error"]["column"], &records[2]["error"]["fix"]), (&json!(4), &json!("(1)")));
    assert_eq!(records[3]["writes"], json!([]));
}

#[test]
fn completions_know_the_commands() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(shunt(&["completions", shell]).out.contains("explain"), "{shell}");
    }
}

#[test]
fn a_rejected_argument_that_names_a_file_is_told_about_the_flag() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["cases.txt", "cases", "my cases.txt"] {
        std::fs::write(folder.path().join(name), "1+2\n").unwrap();
    }
    let beside_files = |arguments: &[&str]| run(command(SHUNT).args(arguments).current_dir(&folder), b"");
    let wrong: &[(&[&str], i32, &str)] = &[
        (&["parse", "cases.txt"], 1, "`-f cases.txt`"),
        (&["cases.txt"], 1, "`-f cases.txt`"),
        (&["trace", "./cases"], 1, "`-f ./cases`"),
        (&["eval", "cases"], 1, "`-f cases`"),
        (&["eval", "--lang", "calc", "my cases.txt"], 1, "`-f 'my cases.txt'`"),
        (&["cases"], 2, "`-f cases`"),
        (&["parse", "cases", "cases.txt"], 2, "`-f cases.txt`"),
        (&["parse", "-f", "cases", "cases.txt"], 2, "`-f cases.txt`"),
    ];
    for &(arguments, status, advice) in wrong {
        let run = beside_files(arguments);
        assert!(
            run.status == status && run.err.contains(advice) && !run.err.contains("try:"),
            "{arguments:?}: {run:?}"
        );
    }
    let error = &beside_files(&["parse", "--format", "json", "cases.txt"]).json()["error"];
    assert!(error["help"].as_str().unwrap().contains("-f cases.txt") && error["fix"].is_null());
    assert_eq!(beside_files(&["parse", "cases"]).out, "cases\n");
    assert!(!beside_files(&["parse", "other.txt"]).err.contains("-f"));
}
