//! `shunt check` for other assignments and ways of running. `tests/mutation` measures it on wrong parsers at large.

use std::os::unix::fs::PermissionsExt;

use serde_json::{Value, json};

use crate::check::{assert_diagnosed, assert_full_marks, diagnoses};
use crate::support::{Run, SHUNT, command, project, run, shunt, student};

const ARITHMETIC: &str =
    r#"levels = [{ right = ["^"] }, { prefix = ["-"] }, { left = ["*", "/"] }, { left = ["+", "-"] }]"#;

/// Checks a shell script, in which `$0` is shunt, `$1` the assignment file and `$2` the stand-in parser.
fn script(assignment: &str, flags: &[&str], script: &str, arguments: &[&str]) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, format!("[language]\n{assignment}")).unwrap();
    let path = file.path().to_str().unwrap();
    shunt(
        &[
            &["check", "--format=json", "--lang", path],
            flags,
            &["--", "sh", "-c", script, SHUNT, path, student()],
            arguments,
        ]
        .concat(),
    )
}

fn lab(flags: &[&str], text: &str) -> Value {
    script("builtin = 'lab'", &[&["--cases=30"], flags].concat(), text, &[]).json()
}

fn assert_perfect(report: &Value) {
    assert!(
        report["score"] == report["max_score"] && report["score"] != 0 && report["failures"] == json!([]),
        "{report}"
    );
}

#[test]
fn each_form_of_answer_in_each_kind_of_language() {
    for (language, answers, program) in [
        ("builtin = 'lab'", "value", "eval"),
        ("builtin = 'lab'", "postfix", "--format rpn"),
        ("builtin = 'calc'", "parenthesized", "parse"),
        ("builtin = 'calc'", "value", "eval"),
        ("builtin = 'table'", "sexp", "--format sexp"),
        (ARITHMETIC, "prefix", "--format prefix"),
    ] {
        assert_perfect(
            &script(
                language,
                &["--cases=40", "--answers", answers],
                &format!(r#"exec "$0" --lang "$1" {program}"#),
                &[],
            )
            .json(),
        );
    }
}

#[test]
fn the_stored_assignment_drives_a_dialogue_with_points_and_weights() {
    let program = r#"read count; read -r line; read quit; [ "$quit" = quit ] && [ "$count" = $(echo "$line" | wc -w) ] || exit 0
        echo "Postfix: $("$0" --lang "$1" --format rpn -- "$line" || echo Error)"; echo "Result: $("$0" --lang "$1" eval -- "$line")""#;
    let file = project("fixtures/stored/assignment-1.toml");
    let file = file.to_str().unwrap();
    let report =
        shunt(&["check", "--cases=30", "--format=json", "--lang", file, "--", "sh", "-c", program, SHUNT, file]).json();
    assert_perfect(&report);
    let worth = |name: &str| {
        report["topics"]
            .as_array()
            .unwrap()
            .iter()
            .find(|topic| topic["name"] == name)
            .map(|topic| topic["max_score"].as_f64().unwrap())
    };
    assert!(
        report["score"] == 50
            && worth("sizes").is_none()
            && (worth("precedence").unwrap() - 3.0 * worth("tokens").unwrap()).abs() < 0.05,
        "{report}"
    );
}

#[test]
fn any_separators_any_name_for_unary_minus_and_a_label_above() {
    for filter in [
        "tr -d ' '",
        "sed 's/u-/neg/g; s/ /, /g; s/.*/[&]/'",
        "sed 's/u-/~/g; s/^/Postfix:\\n/'",
        "sed 's/u-/-1 */g'",
        "tr ' ' '\\n'",
    ] {
        let program = format!(r#""$0" --lang "$1" --format rpn | {filter}"#);
        assert_perfect(&script(ARITHMETIC, &["--cases=40", "--answers=postfix"], &program, &[]).json());
    }
    let fixed = format!("{ARITHMETIC}\nnames = {{ 'prefix -' = '~' }}");
    let report =
        script(&fixed, &["--cases=40", "--answers=postfix"], r#""$0" --lang "$1" --format rpn | tr '~' _"#, &[]).json();
    assert!(diagnoses(&report)[0].contains("prefix `-`"), "{report}");
}

#[test]
fn a_value_may_be_padded_rounded_or_cut_but_not_to_one_decimal() {
    let with = |format: &str| {
        script(
            ARITHMETIC,
            &["--cases=60", "--answers=value"],
            &format!(r#"printf '= {format}\n' $("$0" --lang "$1" eval)"#),
            &[],
        )
        .json()
    };
    ["%f", "%.2f", "%g", "%e"].into_iter().for_each(|format| assert_perfect(&with(format)));
    assert_ne!(with("%.1f")["failures"], json!([]));
}

#[test]
fn an_answer_may_end_a_table_or_come_before_a_count() {
    let table = r#"read -r e; p=$("$0" --lang "$1" --format rpn -- "$e") || exit 1; printf 'Symbol\tStack\tPostfix\n%.1s\t\t\n' "$e"
        case "$e" in *[-+*/^]*[!\)]) printf '\t\t%s\n' "$p";; *) printf '%s\t\t%s\n' "${e#"${e%?}"}" "$p";; esac"#;
    assert_perfect(&script(ARITHMETIC, &["--cases=60", "--answers=postfix"], table, &[]).json());
    let counted = r#"read -r e; v=$("$0" --lang "$1" eval -- "$e") || exit 1; echo "Value: $v (in ${#e} steps)""#;
    assert_perfect(&script(ARITHMETIC, &["--cases=60", "--answers=value"], counted, &[]).json());
}

#[test]
fn mistakes_of_real_courses_are_named() {
    let folder = tempfile::tempdir().unwrap();
    let theirs = folder.path().join("theirs.toml");
    let both = r#"read -r e; echo "Postfix: $("$0" --lang "$1" --format prefix -- "$e")"; echo "Prefix: $("$0" --lang "$1" --format rpn -- "$e")""#;
    for (from, to, answers, program, words) in [
        ("right", "left", "value", r#""$0" --lang "$3" eval"#, "groups `^` to the left"),
        ("left", "right", "prefix", r#""$0" --lang "$3" --format prefix"#, "reversing the input"),
        ("", "", "postfix,prefix", both, "what it labels postfix is the prefix form"),
        ("", "", "value", r#"sed 's/\.[0-9]*//g' | "$0" --lang "$1" eval"#, "cuts the decimals"),
        ("", "", "value", r#"read -r e _; "$0" --lang "$1" eval -- "$e""#, "ended at the first space"),
        ("", "", "value", r#"v=$("$0" --lang "$1" eval) && echo "${v#-}""#, "drops the sign of the result"),
        ("", "", "value", r#"v=$("$0" --lang "$1" eval) && printf '%.0f\n' "$v""#, "rounds the result to a whole"),
        ("", "", "value", r#"sed -E 's/(\.[0-9]+)\.[0-9]+/\1/' | "$0" --lang "$1" eval"#, "a second point in a number"),
        (
            "",
            "",
            "prefix",
            r#"p=$("$0" --lang "$1" --format prefix) && echo "$p" | awk '{ for (i = NF; i; i--) printf "%s ", $i; print "" }'"#,
            "the right one backwards",
        ),
        ("", "", "value", r#"tr -d . | "$0" --lang "$1" eval"#, "ignores the point in a number"),
        (
            "",
            "",
            "value",
            r#"read -r e; echo "$e" | grep -q '[-+*/^] *-' && kill -SEGV $$; "$0" --lang "$1" eval -- "$e""#,
            "crashes on",
        ),
    ] {
        let language = format!("operands = ['decimal']\n{ARITHMETIC}\n[check]\nill-formed = 'rejected'");
        std::fs::write(&theirs, format!("[language]\n{}", language.replace(from, to))).unwrap();
        let report = script(&language, &["--answers", answers], program, &[theirs.to_str().unwrap()]).json();
        assert!(diagnoses(&report)[0].contains(words), "{words}: {report}");
    }
}

#[test]
fn a_fixed_size_hides_no_other_mistake() {
    let program = r#"read -r e; case "$e" in */*) exit 1;; esac; [ ${#e} -le 99 ] && exec "$0" --lang "$1" -- "$e""#;
    let report = script(ARITHMETIC, &[], program, &[]).json();
    let found = diagnoses(&report);
    assert!(found.len() == 2 && found[0].contains("has `/`") && found[1].contains("99 characters"), "{report}");
}

#[test]
fn mistakes_in_the_textbook_loop_are_named() {
    let assignment = r#"operands = ["letter"]
        levels = [{ right = ["^"] }, { left = ["*", "/"] }, { left = ["+", "-"] }]
        [check]
        answers = ["postfix"]
        spacing = "none""#;
    let textbook = r#"exec awk -v arriving="$3" '
        function level(c, levels) { return substr(levels, index("()+-*/^", c), 1) }
        { for (i = 1; i <= length; i++) {
            c = substr($0, i, 1)
            if (c ~ /[a-zA-Z]/) { out = out c; continue }
            while (n && level(stack[n], "0022445") >= level(c, arriving)) out = out stack[n--]
            if (c == ")") n--; else stack[++n] = c
          }
          while (n) out = out stack[n--]
          print out }'"#;
    assert_perfect(&script(assignment, &["--cases=60"], textbook, &["9122446"]).json());
    let report = script(assignment, &[], textbook, &["9122426"]).json();
    assert_diagnosed(&report, &["applies an earlier `+` or `-` before `/`"]);
    for (condition, words) in [
        (r#"(c == ")" || pops++ < 2)"#, "three operators that "),
        (
            r#"(c == stack[n] || level(stack[n], "0022445") > level(c, arriving))"#,
            "two different operators of one level",
        ),
    ] {
        let program = textbook.replace("while (n && ", &format!("pops = 0; while (n && {condition} && "));
        let report = script(assignment, &[], &program, &["9122446"]).json();
        assert!(matches!(diagnoses(&report)[..], [only] if only.contains(words)), "{report}");
    }
}

#[test]
fn a_constant_is_not_taken_for_an_operator_that_often_gives_it() {
    let report =
        lab(&["--answers=value"], r#"read -r e; case "$e" in *\|*) echo 0;; *) exec "$0" eval -- "$e";; esac"#);
    assert!(
        diagnoses(&report).iter().all(|text| !text.contains("computes") && !text.contains("just gives")),
        "{report}"
    );
    assert!(diagnoses(&report)[0].contains("`|`"), "{report}");
}

#[test]
fn an_operator_is_tried_inside_brackets_under_its_neighbour() {
    let overwritten = r#"sed -E 's/< *(\( *[a-z0-9]+ *>)/>\1/' | "$0""#;
    let report = script("builtin = 'lab'", &[], overwritten, &[]).json();
    assert!(report["failures"][0]["input"].as_str().unwrap().contains("<("), "{report}");
}

#[test]
fn half_of_a_symbol_and_the_start_of_a_word_are_tried() {
    let logic = r#"operands = ["name"]
        levels = [{ prefix = ["not"] }, { right = ["->"] }]
        [check]
        ill-formed = "rejected""#;
    let through = |edit: &str| script(logic, &[], &format!(r#"sed -E '{edit}' | "$0" --lang "$1""#), &[]).json();
    assert_diagnosed(&through("s/- ([a-z])/->\\1/"), &["with `-`, which is no token"]);
    assert_diagnosed(&through("s/\\bnot([a-z])/not \\1/g"), &["a name that starts with `not`"]);
}

#[test]
fn a_spelling_on_which_courses_differ_counts_only_when_strict() {
    let language = format!("operands = ['decimal']\n{ARITHMETIC}");
    let program = r#"read -r e; echo "$e" | grep -Eq '(^|[^0-9])\.' && exit 1; exec "$0" --lang "$1" eval -- "$e""#;
    let lenient = script(&language, &["--answers=value"], program, &[]).json();
    assert_perfect(&lenient);
    assert!(lenient["notes"].to_string().contains("a number that starts with its point (`.5`)"), "{lenient}");
    let strict = script(&language, &["--answers=value", "--strict"], program, &[]).json();
    assert!(diagnoses(&strict)[0].contains("a number that starts with its point"), "{strict}");
}

#[test]
fn right_parsers_with_awkward_habits_get_full_marks() {
    for program in [
        r#"exec 3<&0; (sleep 0.05; exec "$2" <&3) &"#,
        r#""$2"; while :; do printf 'Next: '; done"#,
        r#""$2" 2>&1; while :; do echo 'Error: empty line'; done"#,
        r#"read -r e; "$0" parse -- "$e" && "$0" eval -- "$e" 2>&1 | head -1"#,
        r#"echo 'Self-test: 2+3*5 = (2+(3*5))'; echo '(2+(3*5))'; exec "$2""#,
        r#""$2" | sed -E 's/WRITE ([a-zA-Z0-9]+)/WRITE(\1)/g; s/READ/read/g; s/WRITE/write/g' | grep ."#,
        r#""$2" 2>/dev/null || echo -1"#,
    ] {
        assert_perfect(&lab(&[], program));
    }
    assert!(lab(&[], r#""$2"; yes '>'"#)["notes"].to_string().contains("does not end"));
    assert_perfect(&script("builtin = 'lab'", &["--cases=30"], r#""$2" <"$3" >"$4""#, &["{file}", "{output}"]).json());
}

#[test]
fn a_stall_or_a_stray_failure_is_run_again() {
    let folder = tempfile::tempdir().unwrap();
    let once = |trouble: &str, name: &str| {
        format!(
            r#"read -r e; [ "$e" = x=3+2 ] && mkdir '{}/{name}' 2>&- && {trouble}; exec "$2" -- "$e""#,
            folder.path().display()
        )
    };
    assert_full_marks(&script("builtin = 'lab'", &["--timeout=3"], &once("sleep 99", "stall"), &[]).json());
    let report = script("builtin = 'lab'", &[], &once("exit 3", "stray"), &[]).json();
    assert_full_marks(&report);
    assert!(report["notes"].to_string().contains("answers differently"), "{report}");
}

#[test]
fn hedging_or_crashing_earns_nothing() {
    let hedged = script("builtin = 'lab'", &[], r#"read -r e; "$2" right-sums -- "$e"; "$2" -- "$e""#, &[]).json();
    assert!(diagnoses(&hedged)[0].contains("several different answers"), "{hedged}");
    let crashing = lab(&[], r#"read -r e; [ ${#e} = 1 ] && exec "$2" -- "$e"; kill -SEGV $$"#);
    assert!(crashing["score"].as_u64().unwrap() < 2 && diagnoses(&crashing)[0].contains("crashes on"), "{crashing}");
}

#[test]
fn what_was_printed_is_shown() {
    let report = lab(&[], r#""$2" | sed -E 's/[0-9]+/&.0/g' | grep ."#);
    assert!(report["failures"][0]["got"].as_str().unwrap().ends_with(".0"), "{report}");
}

#[test]
fn the_way_to_run_or_read_it_is_suggested() {
    for (program, advice) in [
        (r#"read choice; [ "$choice" = 1 ] && exec "$2""#, r"--stdin '1\n{}\n'"),
        (r#"exec "$2" <"$3""#, "'{file}'"),
        (r#"exec "$0" --format rpn"#, "--answers postfix"),
    ] {
        let report = lab(&[], program);
        assert!(report["score"] == 0 && report["notes"][0].as_str().unwrap().contains(advice), "{report}");
    }
    assert_perfect(&lab(&["--stdin", r"1\n{}\n"], r#"read choice; [ "$choice" = 1 ] && exec "$2""#));
}

#[test]
fn a_program_that_fails_on_everything_is_told_where_to_look() {
    let report = lab(&[], r#"printf 'calc> '; echo 'Error: no token' >&2; exit 1"#);
    assert!(diagnoses(&report)[0].contains("alone does that"), "{report}");
    assert_eq!(report["failures"][0]["got"], "a rejection: Error: no token");
    let report = lab(&[], r#"read -r e && exit 1; exec "$2" -- "$e""#);
    assert!(diagnoses(&report)[0].contains("when no newline follows"), "{report}");
}

#[test]
fn each_placeholder_has_a_spelling_without_braces() {
    for (program, arguments) in
        [(r#"exec "$2" -- "$3""#, &[":expr"][..]), (r#"exec "$2" <"$3" >"$4""#, &[":file", ":output"])]
    {
        assert_perfect(&script("builtin = 'lab'", &["--cases=9"], program, arguments).json());
    }
    let run = shunt(&["check", "--", student(), "-encodedCommand", ""]);
    assert!(run.status == 2 && run.err.contains(":expr"), "{run:?}");
}

#[test]
fn a_program_that_never_starts_is_not_a_wrong_parser() {
    let folder = tempfile::tempdir().unwrap();
    for (text, words) in [
        ("#!/bin/sh\r\n", "Windows line end"),
        ("#!/no/such/python\n", "names /no/such/python"),
        ("#!/bin/sh\necho 'Error: Could not find or load main class Parser' >&2; exit 1", "main class Parser"),
    ] {
        let path = folder.path().join(words.replace('/', ""));
        // Written by another process, so that no thread of this one holds it open when it is run.
        run(command("sh").args(["-c", r#"cat >"$0""#]).arg(&path), text.as_bytes());
        std::fs::set_permissions(&path, std::fs::Permissions::from_mode(0o755)).unwrap();
        let run = shunt(&["check", "--", path.to_str().unwrap()]);
        assert!(run.status == 2 && run.err.contains(words), "{run:?}");
    }
}

#[test]
fn a_budget_ends_the_run_with_a_result() {
    let report = script("builtin = 'lab'", &["--budget=2", "--jobs=2"], r#"sleep 0.05; exec "$2""#, &[]).json();
    let (score, not_run) = (report["score"].as_u64().unwrap(), report["not_run"].as_u64().unwrap());
    assert!(not_run > 0 && score + not_run == 200 && report["failures"] == json!([]), "{report}");
}

#[test]
fn under_nohup_a_hang_up_changes_nothing() {
    let run = run(
        command("nohup").args([
            SHUNT,
            "check",
            "--cases=5",
            "--format=json",
            "--",
            "sh",
            "-c",
            r#"kill -HUP $PPID; exec "$0""#,
            student(),
        ]),
        b"",
    );
    assert_perfect(&run.json());
}

const INTEGERS: &str = r#"levels = [{ left = ["*", "/", "%"] }, { left = ["+", "-"] }]
    division = "truncate""#;

#[test]
fn each_other_way_to_divide_is_named() {
    for (division, words) in [("real", "`/` keeps the fraction"), ("floor", "`/` rounds down")] {
        let theirs = tempfile::NamedTempFile::new().unwrap();
        let table = INTEGERS.replace("truncate", division);
        let table = if division == "real" { table.replace(r#", "%""#, "") } else { table };
        std::fs::write(&theirs, format!("[language]\n{table}")).unwrap();
        let ours = table.replace(division, "truncate");
        let report =
            script(&ours, &["--answers=value"], r#"exec "$0" --lang "$3" eval"#, &[theirs.path().to_str().unwrap()])
                .json();
        assert!(matches!(&diagnoses(&report)[..], [only] if only.contains(words)), "{report}");
    }
}

#[test]
fn a_value_may_have_separators_and_end_a_sentence() {
    let program = r#"echo "It is $("$0" --lang "$1" eval | sed -E 's/([0-9])([0-9]{3})$/\1,\2/').""#;
    assert_perfect(&script(INTEGERS, &["--answers=value"], program, &[]).json());
}

#[test]
fn a_missing_form_is_not_called_wrong() {
    let report =
        script(INTEGERS, &["--answers=postfix,value"], r#"echo "Postfix: $("$0" --lang "$1" --format rpn)""#, &[])
            .json();
    assert!(diagnoses(&report)[0].contains("value form only. Its value form is missing or wrong"), "{report}");
}

#[test]
fn capitals_count_only_for_a_program_that_takes_some() {
    let letters = format!("operands = ['letter']\n{ARITHMETIC}");
    let refusing =
        |refused: &str| script(&letters, &[], &format!(r#"tr {refused} '#' | "$0" --lang "$1" parse"#), &[]).json();
    assert_perfect(&refusing("A-Z"));
    assert!(refusing("A-Z")["notes"].to_string().contains("a capital letter"));
    assert_eq!(script(&letters, &["--strict"], r#"tr A-Z '#' | "$0" --lang "$1" parse"#, &[]).status, 1);
    assert!(matches!(&diagnoses(&refusing("Z"))[..], [only] if only.contains("`Z`")));
    assert_ne!(refusing("B-Z")["score"], 200);
    let folding = script(&letters, &[], r#"tr A-Z a-z | "$0" --lang "$1" parse"#, &[]).json();
    assert!(matches!(&diagnoses(&folding)[..], [only] if only.contains("capitals to small letters")), "{folding}");
}

#[test]
fn square_brackets_are_free_only_as_those_of_a_list() {
    let language = format!("brackets = ['()', '[]']\n{ARITHMETIC}");
    let check = |filter: &str| {
        let program = format!(r#"read -r e; "$0" --lang "$1" --format rpn -- "$e" | {filter}"#);
        script(&language, &["--cases=60", "--answers=postfix"], &program, &[]).json()
    };
    assert_perfect(&check("sed 's/ /, /g; s/.*/[&]/'"));
    assert_perfect(&check("sed 's/ /] [/g; s/.*/[&]/'"));
    let report = check(r#"case "$e" in *\[*) sed 's/$/ [/';; *) cat;; esac"#);
    assert!(diagnoses(&report)[0].contains("a `[` reaches the output"), "{report}");
}

#[test]
fn a_function_is_tried_on_decimals() {
    let language = format!("operands = ['decimal']\nfunctions = ['abs']\n{ARITHMETIC}");
    let whole = r#"sed -E 's/^abs *\( *([0-9]+)\.[0-9]+/abs(\1/' | "$0" --lang "$1" eval"#;
    let report = script(&language, &["--answers=value"], whole, &[]).json();
    assert!(report["failures"][0]["input"].as_str().unwrap().starts_with("abs"), "{report}");
}

#[test]
fn a_wrong_answer_before_one_more_menu_is_no_rejection() {
    let program = r#"echo '1. Convert'; read -r e; case "$e" in */*) echo "(7*7)"; echo '1. Convert';; *) "$0" --lang "$1" -- "$e";; esac"#;
    let report = script(ARITHMETIC, &["--cases=30"], program, &[]).json();
    assert_eq!(report["failures"][0]["got"], "(7*7)", "{report}");
}

#[test]
fn a_lost_last_character_is_pointed_out() {
    // With the second, it goes on after an operator that has lost its operand.
    for filter in ["s/.$//", "s/.$//; s/[-+*/^] *$/&0/"] {
        let report = script(ARITHMETIC, &[], &format!(r#"sed '{filter}' | "$0" --lang "$1""#), &[]).json();
        assert!(diagnoses(&report)[0].contains("The last character of a line"), "{report}");
    }
}

#[test]
fn the_remainder_of_a_decimal_costs_marks_only_in_a_strict_check() {
    let language = "operands = ['decimal']\nlevels = [{ left = ['%'] }, { left = ['+'] }]";
    let cutting = r#"sed -E 's/^7\.5%/7%/' | "$0" --lang "$1" eval"#;
    let report = script(language, &["--answers=value"], cutting, &[]).json();
    assert_perfect(&report);
    assert!(report["notes"].to_string().contains("`%` of a decimal"), "{report}");
    assert_eq!(script(language, &["--answers=value", "--strict"], cutting, &[]).json()["score"], 199);
}

#[test]
fn swapped_arguments_are_named_and_a_comma_is_not_missed() {
    let with = |filter: &str| {
        let program = format!(r#""$0" --lang table | sed -E '{filter}'"#);
        diagnoses(&script("builtin = 'table'", &[], &program, &[]).json()).concat()
    };
    let swapped = with(r":a; s/\(([^(),]*),([^(),]*)\)/<\2#\1>/; ta; s/\(([^(),]*)\)/<\1>/; ta; y/<>#/(),/");
    assert!(swapped.contains("arguments of a function in reverse order"), "{swapped}");
    let doubled = with("s/,/,,/");
    assert!(doubled.contains("has an extra `,`"), "{doubled}");
}

#[test]
fn a_table_of_steps_does_not_turn_an_answer_into_a_rejection() {
    let program = r#"read -r e; echo "read $e ${#e}"; [ "$e" = x1 ] && echo "Tree: $e" && exit
        tree=$("$0" parse -- "$e") && echo "Tree: $tree""#;
    let report = script("builtin = 'lab'", &[], program, &[]).json();
    assert!(report["score"] == 199 && report["failures"][0]["got"] == "x1", "{report}");
}

#[test]
fn functions_are_tried_on_lists_and_on_negative_decimals() {
    let language = format!("operands = ['decimal']\nfunctions = ['trunc', 'max', 'sum', 'mod']\n{ARITHMETIC}");
    let with = |filter: &str| {
        let program = format!(r#"sed -E '{filter}' | "$0" --lang "$1" eval"#);
        script(&language, &["--answers=value"], &program, &[]).json()
    };
    for (filter, words) in [
        ("s/trunc/floor/g", "`trunc`"),
        (r"s/max *\(/max(0,/g", "`max`"),
        ("s/(,1){8,}/,1,1,1,1,1,1,1/", "at 9 arguments in a call"),
    ] {
        let report = with(filter);
        assert!(diagnoses(&report).concat().contains(words), "{report}");
    }
    let remainder = with(r"s/^mod\(-7,3\)/-1/");
    assert_perfect(&remainder);
    assert!(remainder["notes"].to_string().contains("`mod` of a negative number"), "{remainder}");
}

#[test]
fn stray_bytes_in_place_of_an_answer_are_no_rejection() {
    let program = r#"read -r e; case "$e" in */*) printf 'Tree: \377\001\n';; *) echo "Tree: $("$0" --lang "$1" parse -- "$e")";; esac"#;
    let report = script(ARITHMETIC, &["--cases=30"], program, &[]).json();
    assert!(report["failures"][0]["got"].as_str().unwrap().starts_with("no answer that could be read"), "{report}");
}

#[test]
fn a_crash_on_well_formed_input_is_not_noted_as_one_on_ill_formed() {
    let program = r#"read -r e; [ "$e" = WRITEREAD ] && kill -SEGV $$; exec "$0" parse -- "$e""#;
    let report = script("builtin = 'lab'", &[], program, &[]).json();
    let notes = report["notes"].to_string();
    assert!(notes.contains("`WRITEREAD`") && !notes.contains("ill-formed"), "{report}");
}

#[test]
fn tokens_may_be_run_together_but_not_broken_up() {
    let postfix = |edit: &str| {
        let program = format!(r#""$0" --lang "$1" --format rpn | sed '{edit}'"#);
        script(ARITHMETIC, &["--answers=postfix"], &program, &[]).json()
    };
    assert_perfect(&postfix("s/ //g"));
    let broken = postfix("s/[0-9]/& /g");
    assert!(matches!(&diagnoses(&broken)[..], [only] if only.contains("into pieces")), "{broken}");
}

#[test]
fn signs_that_touch_count_except_for_a_calculator() {
    let refusing = |answers: &str, command: &str| {
        let program = format!(r#"sed 's/--/#/' | "$0" --lang "$1" {command}"#);
        script(ARITHMETIC, &["--answers", answers], &program, &[]).json()
    };
    assert_ne!(refusing("parenthesized", "parse")["score"], 200);
    let calculator = refusing("value", "eval");
    assert_perfect(&calculator);
    assert!(calculator["notes"].to_string().contains("two signs that touch"), "{calculator}");
}

#[test]
fn an_assignment_without_spaces_has_none_around_a_word() {
    let language =
        "operands = ['digit']\nlevels = [{ prefix = ['N'] }, { left = ['mod', '+'] }]\n[check]\nspacing = 'none'";
    let one_word = r#"read -r word rest; exec "$0" parse --lang "$1" -- "$word""#;
    assert_perfect(&script(language, &["--cases=40"], one_word, &[]).json());
}

#[test]
fn a_built_in_calculator_must_have_what_its_manual_says() {
    let refusing = |language: &str, answers: &str, pattern: &str| {
        let command = if answers == "value" { "eval" } else { "parse" };
        let text =
            format!(r#"read -r x; case "$x" in {pattern}) exit 1;; esac; exec "$0" {command} --lang "$1" -- "$x""#);
        script(&format!("builtin = '{language}'"), &["--answers", answers], &text, &[]).json()
    };
    assert_ne!(refusing("table", "value", "*e-*")["score"], 200);
    assert_ne!(refusing("calc", "parenthesized", "*2x^*")["score"], 200);
    // How it prints such a number is its own affair.
    let report = refusing("table", "parenthesized", "*e-*");
    assert!(report["score"] == 200 && report["notes"].to_string().contains("a negative exponent"), "{report}");
}

#[test]
fn what_ends_a_dialogue_is_no_part_of_an_input() {
    let language = "levels = [{ left = ['+'] }]\n[check]\nill-formed = 'rejected'";
    let until_mark = r#"IFS= read -r x; x=${x%%;*}; [ "$x" = 0 ] || exec "$0" parse --lang "$1" -- "$x""#;
    assert_perfect(&script(language, &["--stdin", r"{};\n0\n"], until_mark, &[]).json());
}

#[test]
fn logic_alone_is_given_only_truths() {
    let language = "operands = ['digit']\nlevels = [{ prefix = ['not'] }, { left = ['and'] }, { left = ['xor'] }]
        meanings = { xor = '!=' }\n[check]\nanswers = ['value']";
    let of_truths = |edit: &str| script(language, &[], &format!(r#"sed '{edit}' | "$0" eval --lang "$1""#), &[]).json();
    assert_perfect(&of_truths("s/[2-9]/1/g"));
    assert!(diagnoses(&of_truths("s/xor/and/g"))[0].contains("`xor`"));
}

#[test]
fn a_minus_may_be_a_part_of_the_number_that_it_touches() {
    // The sign travels through shunt as a 77 before the digits.
    let literal = r#"sed -E 's/(^|[-+*\/^(] *)-([0-9])/\1 77\2/g; s/(^|[-+*\/^(] *)-([0-9])/\1 77\2/g' | "$0" --format rpn --lang "$1" | sed -E 's/(^| )77([0-9])/\1-\2/g'"#;
    let language = r#"levels = [{ prefix = ["-"] }, { left = ["*", "/"] }, { left = ["+", "-"] }]"#;
    assert_perfect(&script(language, &["--answers", "postfix"], literal, &[]).json());
}

#[test]
fn a_printed_list_may_hold_the_answer_or_the_tokens() {
    let language =
        "brackets = ['()', '[]']\nlevels = [{ left = ['*'] }, { left = ['+', '-'] }]\n[check]\nspacing = 'spaced'";
    let of_postfix = r#""$0" --format rpn --lang "$1" | sed -E "s/ /, /g; s/[-+*]/'&'/g; s/.*/[&]/""#;
    assert_perfect(&script(language, &["--cases=60", "--answers", "postfix"], of_postfix, &[]).json());
    let of_tokens = r#"read -r x; echo "[$(echo "$x" | sed 's/ /, /g')]"; echo "[$("$0" eval --lang "$1" -- "$x")]""#;
    assert_perfect(&script(language, &["--cases=60", "--answers", "value"], of_tokens, &[]).json());
}
