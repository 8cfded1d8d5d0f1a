//! What reports say and how they look.

use crate::support::{SHUNT, cases, command, piped, run, shunt};

#[test]
fn one_report_for_each_code() {
    let too_long = ["e10".into(), "lab".into(), "1".repeat((16 << 20) + 9)];
    for [code, language, input] in cases("reports.tsv").into_iter().chain([too_long]) {
        let run = piped(&["eval", "--lang", &language], &input);
        assert_eq!((run.status, run.outcome(), run.err.matches("error[").count()), (1, code.clone(), 1));
        assert!(run.err.lines().all(|line| line.chars().count() <= 80), "{}", run.err);
        insta::assert_snapshot!(code, run.err);
    }
}

#[test]
fn labels_fit_80_columns_wherever_the_error_is() {
    for length in 0..60 {
        for input in [format!("({}1", "1+".repeat(length)), format!("({}1)=2+3", "y*".repeat(length))] {
            let report = shunt(&["parse", &input]).err;
            assert!(report.lines().all(|line| line.chars().count() <= 80 || line.starts_with(" try:")), "{report}");
        }
    }
}

#[test]
fn a_megabyte_line_gets_a_window_and_its_true_place() {
    let run = piped(&["parse"], format!("{}({}1 $ {}1", "\n".repeat(1233), "1+".repeat(250_000), "2+".repeat(250_000)));
    assert!(
        run.err.contains("<stdin>:1234:500004") && run.err.contains(" 1234 │ ...") && run.err.len() < 1500,
        "{}",
        run.err
    );
}

#[test]
fn an_expression_over_several_lines_shows_each_labelled_line() {
    insta::assert_snapshot!(piped(&["parse", "--whole"], format!("# sum\n2 * (1 +\n{}  3\n", "\n".repeat(9))).err);
}

#[test]
fn pasted_and_invisible_characters_are_named() {
    for (input, name) in
        [("9−4", "U+2212"), ("9–4", "U+2013"), ("9×4", "U+00D7"), ("9\u{200b}+4", "U+200B"), ("9\u{feff}+4", "U+FEFF")]
    {
        assert!(shunt(&["parse", "--error-format", "short", input]).err.contains(name), "{name}");
    }
}

#[test]
fn control_characters_never_come_out_raw() {
    let nasty = "1+\u{1b}[31m\u{7}\u{8}\u{7f}\u{9b}\u{202e}\u{2028}\u{c}2";
    let runs = [
        shunt(&["parse", nasty]),
        shunt(&["parse", "--format", "json", nasty]),
        shunt(&["parse", "--error-format", "short", nasty]),
        shunt(&["parse", "-f", nasty]),
        shunt(&["parse", "--lang", nasty, "1"]),
        shunt(&["eval", "--set", nasty, "1"]),
        piped(&["eval", "READ"], nasty),
        piped(&["parse"], "1+\x002\n"),
    ];
    for run in runs {
        let is_raw = |c: char| (c.is_control() && c != '\n') || matches!(c, '\u{202e}' | '\u{2028}');
        assert!(run.status > 0 && !run.out.contains(is_raw) && !run.err.contains(is_raw), "{run:?}");
    }
}

#[test]
fn a_variable_without_a_value_gets_a_suggestion() {
    let help = |arguments: &[&str]| shunt(&[&["eval"], arguments].concat()).err;
    assert!(help(&["--set", "count=1", "cuont+1"]).contains("did you mean `count`?"));
    assert!(help(&["read"]).contains("did you mean `READ`?"));
    assert!(help(&["--set", "x=1", "y"]).contains("--set y=1"));
    assert!(help(&["--lang", "calc", "flor(2)"]).contains("try: floor(2)"));
    assert!(help(&["--lang", "calc", "2PI"]).contains("did you mean `pi`?"));
}

#[test]
fn notes_come_only_where_c_groups_differently() {
    for (input, noted) in [
        ("x=1?2:3", true),
        ("1+x=1?2:3", true),
        ("1|0&0", true),
        ("1==2<3", true),
        ("(x=1)?2:3", false),
        ("1+(x=1)?2:3", false),
        ("x=(1?2:3)", false),
        ("(1|0)&0", false),
        ("1&0|0", false),
        ("1<2==3", false),
    ] {
        let run = shunt(&["eval", input]);
        assert_eq!((run.status, run.err.starts_with("note: ")), (0, noted), "{input}");
    }
    assert_eq!(piped(&["eval"], "1|0&0").err, "");
}

#[test]
fn after_twenty_reports_the_rest_are_short_and_counted() {
    let run = piped(&["parse"], "1+\n2\n".repeat(25));
    assert_eq!((run.err.matches("help: ").count(), run.err.matches(": error[e5]").count()), (20, 5));
    assert!(run.err.ends_with("shunt: 25 errors in 50 expressions\n"));
    assert_eq!(piped(&["parse", "--error-format", "short"], "1+\n".repeat(25)).err.lines().count(), 25);
}

#[test]
fn colour_and_ascii_are_as_asked() {
    assert!(!shunt(&["(1"]).err.contains('\u{1b}'));
    assert!(run(command(SHUNT).args(["--color", "always", "(1"]).env("NO_COLOR", "1"), b"").err.contains('\u{1b}'));
    assert!(shunt(&["parse", "--ascii", "(é−1"]).err.is_ascii());
    let coloured = shunt(&["parse", "a | (1 +  2", "--color=always"]).err;
    assert_eq!(anstream::adapter::strip_str(&coloured).to_string(), shunt(&["a | (1 +  2"]).err);
}
