//! The commands, flags, exit statuses and JSON fields of the first release. Scripts depend on them, so
//! nothing here may be changed. `tests/library` holds the library's side.

use serde_json::Value;

use crate::support::{SHUNT, piped};

fn run(line: &str) -> crate::support::Run {
    let words: Vec<&str> = line.split(' ').map(|word| if word == "SHUNT" { SHUNT } else { word }).collect();
    piped(&words, "1+2\n")
}

fn assert_status(status: i32, lines: &[&str]) {
    for line in lines {
        let run = run(line);
        assert!(run.status == status && !(run.out.is_empty() && run.err.is_empty()), "{line}: {run:?}");
    }
}

/// `fields` are paths such as `error.code`, each with the type of its value.
fn assert_fields(line: &str, fields: &str) {
    let record = run(line).json_lines().pop().unwrap();
    for (path, expected) in fields.split_whitespace().map(|field| field.split_once(':').unwrap()) {
        let found = match record.pointer(&format!("/{}", path.replace('.', "/"))) {
            Some(Value::String(_)) => "text",
            Some(Value::Number(number)) if number.is_u64() => "whole",
            Some(Value::Array(_)) => "list",
            Some(Value::Null) => "null",
            _ => "other",
        };
        assert_eq!(found, expected, "{path} of `{line}`: {record}");
    }
}

#[test]
fn every_flag_and_value_is_still_taken() {
    let each = |command: &str, values: &str| {
        for value in values.split(' ') {
            assert_status(0, &[&command.replace('_', value)]);
        }
    };
    each("parse --format _ 1", "text json tree svg dot sexp rpn");
    each("--format _ 1", "text json tree svg dot sexp rpn");
    each("eval --format _ --steps --set x=1 --set y=2 x+y", "text json");
    each("trace --format _ 1", "text markdown md json html");
    each("table --format _", "text markdown md json");
    each("gen --count 2 --seed 9 --size 5 --ill-formed 50% --format _", "text json markdown md");
    each("gen --ill-formed 0.5 --topic _", "examples precedence grouping traps tokens open-points ill-formed random");
    each("completions _", "bash elvish fish powershell zsh");
    each("explain _", "e1 E2 14");
    each("--lang _ eval 1", "lab calc table");
    each("eval 1 --color _ --ascii", "auto always never");
    each("parse --error-format _ 1", "full short");
    each("_ -f - --file - --whole --help", "parse eval");
    each("_ --whole -f -", "parse eval --ascii");
    each("_", "explain --help -h --version -V help");
    each("check --cases 2 --seed 5 --jobs 1 --timeout 60 --strict --format _ -- SHUNT", "text json junit gradescope");
    each("check --cases 2 --timeout _ --extract (.+) --reject error SHUNT parse {}", "60s 60000ms 59.5");
}

#[test]
fn exit_statuses() {
    assert_status(1, &["parse 1+", "eval y", "trace (1", "parse --format json 1+", "check --cases 2 -- true"]);
    assert_status(2, &["pars", "parse -f no-such-file", "--lang nope 1", "explain e99", "check -- ./no-such-program"]);
}

#[test]
fn json_fields() {
    const PLACE: &str = "file:text line:whole input:text";
    const ERROR: &str = "error.code:text error.message:text error.line:whole error.column:whole error.help:text";
    assert_fields("parse --format json x++", &format!("{PLACE} parenthesized:text tree.kind:text tree.operator:text"));
    assert_fields("parse --format json x++", "tree.span.0:whole tree.span.1:whole tree.children.0.text:text");
    assert_fields("parse --format json --lang calc sin(1)", "tree.function:text tree.children.0.children:list");
    assert_fields("eval --format json WRITE1", &format!("{PLACE} value:text writes.0:text"));
    assert_fields("eval --format json --steps 1?2:3", "steps.0.expression:text steps.0.value:text steps.1.value:null");
    assert_fields(
        "eval --format json --steps 1+y",
        &format!("{PLACE} {ERROR} error.fix:null writes:list steps.0.note:text"),
    );
    for command in ["parse", "eval", "trace"] {
        assert_fields(&format!("{command} --format json (1"), &format!("{PLACE} {ERROR} error.fix:text"));
    }
    assert_fields(
        "trace --format json 1",
        "token:text state:text action:text reason:text operators:list arguments.0:text",
    );
    assert_fields("table --format json", "+.*:text $.$:text pre++.post++:text");
    assert_fields("gen --format json --ill-formed 0", "input:text expected:text topic:text");
    assert_fields("gen --format json --ill-formed 1", "input:text expected:null topic:text");
}

#[cfg(unix)]
#[test]
fn json_fields_of_a_check() {
    let check = |format: &str| format!("check --format {format} -- {} right-sums", crate::support::student());
    assert_fields(
        &check("json"),
        "score:whole max_score:whole topics.0.name:text topics.0.score:whole topics.0.max_score:whole notes:list \
         failures.0.input:text failures.0.expected:text failures.0.got:text failures.0.diagnosis:text \
         failures.0.cases:whole failures.0.trace:text",
    );
    assert_fields(
        &check("gradescope"),
        "score:whole output:text output_format:text tests.0.name:text tests.0.score:whole tests.0.max_score:whole \
         tests.0.status:text tests.0.output:text tests.0.output_format:text",
    );
}
