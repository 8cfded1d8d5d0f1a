//! `shunt check`, on real child processes.

use std::path::Path;
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::{Run, SHUNT, cases, command, run, shunt, student};
use crate::terminal::Terminal;

fn check_with(flags: &[&str], words: &str) -> Run {
    shunt(&[&["check"], flags, &["--", student()], &words.split_whitespace().collect::<Vec<_>>()].concat())
}

fn check(flags: &[&str], words: &str) -> Value {
    let run = check_with(&[flags, &["--format", "json"]].concat(), words);
    assert_eq!(run.status, i32::from(run.json()["score"] != run.json()["max_score"]), "{run:?}");
    run.json()
}

pub fn diagnoses(report: &Value) -> Vec<&str> {
    report["failures"]
        .as_array()
        .unwrap()
        .iter()
        .map(|failure| failure["diagnosis"].as_str().unwrap_or("none"))
        .collect()
}

pub fn assert_diagnosed(report: &Value, expected: &[&str]) {
    let found = diagnoses(report);
    assert!(
        found.len() == expected.len() && expected.iter().all(|words| found.iter().any(|d| d.contains(words))),
        "{expected:?}: {report}"
    );
    for failure in report["failures"].as_array().unwrap() {
        let tokens = failure["input"]
            .as_str()
            .unwrap()
            .replace("WRITE", "W")
            .replace("++", "p")
            .replace("==", "e")
            .replace(' ', "");
        assert!(tokens.len() <= 7, "{failure}");
    }
}

pub fn assert_full_marks(report: &Value) {
    assert_eq!((&report["score"], &report["failures"]), (&json!(200), &json!([])), "{report}");
}

#[test]
fn each_mistake_is_caught_shrunk_and_diagnosed() {
    for [mistake, words] in cases("mistakes.tsv") {
        assert_diagnosed(&check(&[], &mistake), &[&words]);
    }
}

#[test]
fn two_mistakes_give_two_diagnoses() {
    let words =
        |mistake: &str| cases::<2>("mistakes.tsv").into_iter().find(|row| row[0] == mistake).unwrap()[1].clone();
    for (first, second) in [
        ("right-sums", "plain-yard"),
        ("swapped-operands", "plus-over-times"),
        ("needs-spaces", "right-sums"),
        ("one-character-tokens", "unclosed-parens"),
        ("ignores-leftovers", "stray-parens"),
        ("paren-variable", "lazy-lexer"),
    ] {
        assert_diagnosed(&check(&[], &format!("{first} {second}")), &[&words(first), &words(second)]);
    }
}

#[test]
fn a_mistake_shows_through_output_habits_readings_and_a_short_run() {
    assert_diagnosed(&check(&[], "plain-yard caret bare and-over-or"), &["plain shunting yard"]);
    assert_diagnosed(&check(&[], "swapped-operands loop label left-conditional"), &["swaps the operands"]);
    assert_diagnosed(&check(&[], "unclosed-parens chatty echo"), &["a bracket left open"]);
    assert_diagnosed(&check(&["--cases", "30"], "all-right"), &["every binary operator"]);
}

#[test]
fn mistakes_made_by_a_filter_around_a_right_parser() {
    for (script, words) in [
        (r#"line=$(tr -d '$;/'); echo "Tokens: $line"; "$0" -- "$line""#, "unknown characters"),
        (r#"sed -E 's/([0-9)])\+\+\+/\1+ ++/' | "$0""#, "without its variable"),
        (r#"sed 's/read/READ/g' | "$0""#, "the name `read`"),
        (r#"line=$(cat); case "$line" in a?=b) echo "($line)";; *) "$0" -- "$line";; esac"#, "other languages"),
    ] {
        assert_diagnosed(&shunt(&["check", "--format=json", "--", "sh", "-c", script, student()]).json(), &[words]);
    }
}

#[test]
fn when_nothing_fits_it_does_not_guess() {
    assert_diagnosed(&check(&[], "checksum"), &["No known mistake fits"]);
}

#[test]
fn right_parsers_get_full_marks_whatever_their_habits() {
    let alone = "banner prompt echo inline-echo label stderr spaced bare loop quiet-reject polite-reject caret chatty colour crlf".split(' ');
    let together = [
        "",
        "banner prompt echo label spaced bare loop",
        "chatty stderr polite-reject",
        "prompt bare quiet-reject",
        "chatty keeps-zeros",
    ];
    for habits in alone.chain(together) {
        assert_full_marks(&check(&[], habits));
    }
    assert_full_marks(&check(&[], "-- {}"));
}

#[test]
fn a_crash_counts_as_a_rejection_but_is_pointed_out() {
    let report = check(&[], "crash");
    assert_full_marks(&report);
    assert!(report["notes"].to_string().contains("crashes"));
    assert!(!check(&[], "loop")["notes"].to_string().contains("crashes"));
}

#[test]
fn an_open_point_passes_either_way_unless_strict() {
    for (reading, words) in [
        ("and-over-or", "`&` bind tighter"),
        ("left-conditional", "`?:` to the left"),
        ("keeps-zeros", "leading zeros"),
    ] {
        let report = check(&[], reading);
        assert_full_marks(&report);
        assert!(report["notes"][0].as_str().unwrap().contains(words), "{report}");
        assert!(diagnoses(&check(&["--strict"], reading))[0].contains(words));
    }
    assert_full_marks(&check(&[], "whole-words"));
    assert_diagnosed(&check(&["--strict"], "whole-words"), &["no space between `WRITE`"]);
    assert_full_marks(&check(&["--strict"], ""));
}

#[test]
fn patterns_cover_the_rest() {
    // The program always prints the same status and an answer; only the word before it tells.
    let script = r#"if tree=$("$0" 2>/dev/null); then echo "$$ good <<$tree>>"; else echo "$$ nope <<(0+0)>>"; fi"#;
    let report = shunt(&[
        "check",
        "--format=json",
        "--extract",
        "<<(.*)>>$",
        "--reject",
        "nope",
        "--",
        "sh",
        "-c",
        script,
        student(),
    ]);
    assert_full_marks(&report.json());
}

#[test]
fn a_program_without_answers_scores_nothing_and_is_shown_its_output() {
    for program in
        [&["cat"][..], &["true"], &["false"], &["echo", "{}"], &["echo", "(1+1)"], &["sh", "-c", "echo \"($0)\"", "{}"]]
    {
        assert_eq!(shunt(&[&["check", "--format=json", "--"], program].concat()).json()["score"], 0, "{program:?}");
    }
    let run = shunt(&["check", "--", "echo", "Hello\u{202e}"]);
    assert!(run.status == 1 && run.out.contains("Hello<U+202E>") && run.out.contains("--extract"), "{run:?}");
    assert_eq!(shunt(&["check", "--", "./no-such-parser"]).status, 2);
}

#[test]
fn a_hang_or_a_flood_fails() {
    for misbehaviour in ["hang", "flood"] {
        let report = check(&["--timeout", "1"], misbehaviour);
        assert!(report["score"] == 0 && report["notes"].to_string().contains("ended early"), "{report}");
    }
    assert_diagnosed(&check(&["--jobs", "16"], "hang-on-question"), &["hangs"]);
}

/// Waits until `condition` holds, and fails if it never does.
fn eventually(condition: impl Fn() -> bool) {
    assert!((0..3000).any(|_| condition() || {
        std::thread::sleep(Duration::from_millis(10));
        false
    }));
}

fn pids(file: &Path) -> Vec<String> {
    std::fs::read_to_string(file).unwrap_or_default().lines().map(String::from).collect()
}

fn is_gone(pid: &str) -> bool {
    let state = run(command("ps").args(["-o", "stat=", "-p", pid]), b"").out;
    state.trim().is_empty() || state.contains('Z')
}

#[test]
fn children_are_ended_after_a_timeout_and_on_ctrl_c() {
    for (timeout, signal, status) in [("2", "", 1), ("1000", "-INT", 130), ("1000", "-TERM", 143)] {
        let file = tempfile::NamedTempFile::new().unwrap();
        let mut checker = command(SHUNT);
        checker
            .args(["check", "--jobs=2", "--timeout", timeout, "--", student(), "orphan"])
            .env("STUDENT_PIDS", file.path());
        let mut checker = checker.stdout(std::process::Stdio::null()).spawn().unwrap();
        eventually(|| pids(file.path()).len() >= 2);
        if status > 1 {
            run(command("kill").args([signal, &checker.id().to_string()]), b"");
        }
        assert_eq!(checker.wait().unwrap().code(), Some(status));
        eventually(|| pids(file.path()).iter().all(|pid| is_gone(pid)));
    }
}

#[test]
fn a_terminal_gets_a_progress_bar() {
    let mut terminal = Terminal::start(&["check", "--", student()]);
    terminal.sees("##] 200/200");
    assert_eq!(terminal.status(), 0);
}

#[test]
fn each_format_and_the_same_result_for_any_number_of_jobs() {
    for format in ["text", "json", "junit", "gradescope"] {
        let with_jobs = |jobs| {
            let run =
                check_with(&["--cases", "24", "--jobs", jobs, "--format", format], "swapped-operands and-over-or");
            regex_lite::Regex::new(r#"time="[0-9.]+""#).unwrap().replace_all(&run.out, r#"time="""#).into_owned()
        };
        assert_eq!(with_jobs("1"), with_jobs("5"));
        insta::assert_snapshot!(format, with_jobs("2"));
    }
    let results = check_with(&["--format", "gradescope"], "stray-parens").json();
    let tests = results["tests"].as_array().unwrap();
    assert_eq!(results["score"], tests.iter().map(|test| test["score"].as_u64().unwrap()).sum::<u64>());
    assert!(tests.iter().all(|test| (test["status"] == "failed") == (test["name"] == "ill-formed")));
}
