//! Huge input, huge values, and output that cannot be written.

use std::io::Write;
use std::process::Stdio;

use crate::support::{SHUNT, command, piped, run};

const MILLION: usize = 1_000_000;
const MAX_BYTES: usize = 16 << 20;

fn parses_prints_and_evaluates(language: &str, [before, leaf, after]: [&str; 3], printed: [&str; 2], value: &str) {
    let input = [before.repeat(MILLION), leaf.into(), after.repeat(MILLION)].concat();
    let form = [printed[0].repeat(MILLION), leaf.into(), printed[1].repeat(MILLION)].concat();
    let json = piped(&["parse", "--lang", language, "--format", "json"], &input);
    assert!(json.status == 0 && json.out.contains(&format!(r#""parenthesized":"{form}","tree":{{"#)));
    assert!(json.out.ends_with("]}}\n") && json.out.matches('{').count() == json.out.matches('}').count());
    assert_eq!(piped(&["eval", "--lang", language], &input).out.trim_end(), value);
}

#[test]
fn a_million_parentheses() {
    parses_prints_and_evaluates("lab", ["(", "1", ")"], ["", ""], "1");
}

#[test]
fn a_million_additions() {
    parses_prints_and_evaluates("lab", ["", "1", "+1"], ["(", "+1)"], "1000001");
}

#[test]
fn a_million_assignments() {
    parses_prints_and_evaluates("lab", ["x=", "1", ""], ["(x=", ")"], "1");
}

#[test]
fn a_million_conditionals() {
    parses_prints_and_evaluates("lab", ["0?1:", "2", ""], ["(0 ? 1 : ", ")"], "2");
}

#[test]
fn a_million_calls_and_signs() {
    parses_prints_and_evaluates("calc", ["abs(", "2", ")"], ["abs(", ")"], "2");
    parses_prints_and_evaluates("table", ["-", "2", ""], ["(-", ")"], "2");
}

#[test]
fn long_runs_of_one_character_need_no_stack() {
    for language in ["lab", "calc", "table"] {
        for c in ["9", "a", " ", "\u{a0}", "Z", "é", "−"] {
            let run = piped(&["parse", "--lang", language, "--error-format", "short"], c.repeat(MILLION) + "\n1+2");
            assert!(run.out.ends_with("(1+2)\n"), "{language} {c}");
        }
    }
}

#[test]
fn an_expression_over_16_mib_is_refused_and_the_next_is_read() {
    let padded = |length: usize| format!("1{}\n2+3\n", " ".repeat(length - 1));
    assert_eq!(piped(&["eval"], padded(MAX_BYTES)).out, "1\n5\n");
    for length in [MAX_BYTES + 1, 3 * MAX_BYTES] {
        let run = piped(&["eval"], padded(length));
        assert_eq!((run.status, run.outcome(), &*run.out), (1, "e10".into(), "5\n"));
    }
    assert_eq!(piped(&["eval", "--whole"], format!("1{}+\n", " ".repeat(1023)).repeat(17 << 10)).outcome(), "e10");
    assert_eq!(piped(&["eval"], format!("#{}", padded(2 * MAX_BYTES))).out, "5\n");
}

#[test]
fn a_value_may_have_100000_digits_and_no_more() {
    let nines = "9".repeat(100_000);
    assert_eq!(piped(&["eval"], format!("0-000{nines}")).out, format!("-{nines}\n"));
    for input in [
        format!("{nines}+1"),
        format!("0-{nines}-1"),
        format!("1{nines}"),
        format!("READ\n1{nines}"),
        format!("(x={nines})*0+x++"),
    ] {
        assert_eq!(piped(&["eval"], input).outcome(), "e14");
    }
    assert_eq!(piped(&["eval", "--set", "x=2"], "(x=x*x)*0+".repeat(60) + "0").outcome(), "e14");
}

#[test]
fn huge_values_cannot_pile_up_without_bound() {
    let input = format!("(x={})*0\n{}0{}\n7", "9".repeat(99_000), "x+(".repeat(20_000), ")".repeat(20_000));
    let run = piped(&["eval"], input);
    assert_eq!((run.outcome(), &*run.out), ("e10".into(), "0\n7\n"));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child = command(SHUNT).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    // The program stops reading, so this ends.
    while child.stdin.as_mut().unwrap().write_all(b"1+2\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_status_2() {
    for arguments in ["1+2", "eval 1", "table", "explain", "completions bash", "--help"] {
        let run = run(command("sh").args(["-c", &format!("\"$0\" {arguments} >/dev/full"), SHUNT]), b"");
        assert_eq!((run.status, &*run.err), (2, "shunt: cannot write the output: no space left on device\n"));
    }
}
