//! Finding what a wrong program gives as its answer, among all else that it prints.

use crate::check_edits::{assert_told, edited};
use crate::check_habits::assert_same_mark;
use crate::support::shunt;

const POSTFIX: &str = r#"printf("Postfix expression: %s\n", postfix);"#;
const VALUE: &str = r#"printf("Answer = %f\n", value);"#;

#[test]
fn a_right_last_step_does_not_stand_in_for_the_answer() {
    let steps = ("postfix[length++] = c;", r#"postfix[length++] = c; if (c) printf("\nKusen: %s", postfix);"#);
    for (ending, words) in [
        (r#"postfix[length - 2] = 0; printf("\nVastaus: %s\n", postfix);"#, "its answer lacks"),
        (r#"printf("\n*** SONUÇ ***\n%s\n", infix);"#, "every well-formed input tried"),
        (r#"printf("\nSo it is %s# in the end.\n", postfix);"#, "an extra `#`"),
    ] {
        assert_told(&edited("postfix", &[steps, (POSTFIX, ending)]), words);
    }
    let echo = r#"printf("\nLauseke: %s\nMerkit: %d\n", infix, length);"#;
    assert_eq!(edited("postfix", &[steps, (POSTFIX, echo)])["score"], 200);
}

#[test]
fn a_value_after_the_steps_is_told_from_a_count_in_any_language() {
    let steps = ("if (peek() != '\\0')", r#"printf("\nPino: %g\nPino: %g\n", value / 2, value); if (peek() != 0)"#);
    let wrong = edited("calculator", &[steps, (VALUE, r#"printf("Luku: %g\n", -value);"#)]);
    assert_told(&wrong, "It prints the result with the wrong sign.");
    assert_eq!(edited("calculator", &[steps, (VALUE, r#"printf("Luku: %d\n", pos);"#)])["score"], 200);
}

#[test]
fn a_lone_operand_shows_what_surrounds_the_answer() {
    let backwards = "for (int i = 0, j = length - 2; i < j; i++, j--) { char c = postfix[i]; postfix[i] = postfix[j]; postfix[j] = c; }";
    for print in [r#"\n{\"rpn\": \"%s\", \"ok\": true}\n"#, r"\nResposta\n  >> %s <<\n"] {
        let report = edited("postfix", &[(POSTFIX, &format!(r#"{backwards} printf("{print}", postfix);"#))]);
        assert_told(&report, "its answer is the right one backwards");
    }
    let logged = r#"printf("\n[INFO] answer=%g chars=%d\n", value, pos);"#;
    let report = edited("calculator", &[(VALUE, logged), ("op, left, right);", "op, right, left);")]);
    assert!(report["score"] != 0 && report["failures"][0]["kind"] != "unreadable", "{report}");
}

#[test]
fn labels_are_known_in_other_languages() {
    let labels = |prefix, value| edited("unusual", &[("Prefix: ", prefix), ("Value: ", value)]);
    assert_eq!(labels("前缀表达式：", "值：")["score"], 200);
    assert_told(&labels("Значение: ", "Префиксная запись: "), "what it labels");
}

#[test]
fn a_null_pointer_is_part_of_the_answer() {
    assert_told(&edited("logic", &[(r"putchar('\n');", r#"puts(" (null)");"#)]), "an extra `null`");
}

#[test]
fn no_errors_are_no_complaint() {
    let counted = r#"printf("Postfix expression: %s\n%d tokens, 0 errors\n", postfix, length);"#;
    assert_same_mark("postfix", &[(POSTFIX, counted)], &[("if (want_operand) fail", "if (0) fail")]);
}

#[test]
fn an_empty_answer_among_steps_is_no_rejection() {
    let steps = ("char c = infix[i];", r#"char c = infix[i]; printf("\nLangkah %d: baca %c\n", i, c);"#);
    let report = edited("postfix", &[steps, ("            emit(c);", "if (c != 'z') emit(c);")]);
    let got = report["failures"][0]["got"].as_str().unwrap();
    assert!(got.starts_with("no answer") && got.ends_with("Postfix expression:"), "{report}");
}

#[test]
fn the_end_of_a_long_output_is_shown_where_nothing_is_recognised() {
    let script = r#"seq -f 'line %g' 30; echo "धन्यवाद""#;
    let report = shunt(&["check", "--format=json", "--", "sh", "-c", script, "sh", "{}"]).json();
    let note = report["notes"][0].as_str().unwrap();
    assert!(note.contains("line 3\n    ...\n    line 24") && note.ends_with("धन्यवाद"), "{report}");
    assert!(!note.contains("standard input"), "{report}");
}

#[test]
fn a_program_that_only_repeats_its_input_is_told_so() {
    assert_told(
        &shunt(&["check", "--format=json", "--answers", "value", "--", "cat"]).json(),
        "It repeats its input as it is",
    );
}

#[test]
fn a_count_or_a_rounded_value_beside_the_answer_is_not_taken_for_it() {
    for print in [
        r#"printf("\nstatus=ok value=%g chars=%d sign=%d\n", value, pos, (int)value == 3 ? 3 : 1);"#,
        r#"printf("\nAnswer: %f\nRounded to the nearest integer: %.0f\n", value, value);"#,
        r#"printf("\nvalue=%g whole=%.0f\n", value, value);"#,
    ] {
        assert_eq!(edited("calculator", &[(VALUE, print)])["score"], 200, "{print}");
    }
}

#[test]
fn a_sentinel_in_a_printed_list_is_part_of_the_answer() {
    let list = |first: &str, last: &str| {
        let items = r#"for (int i = 0; postfix[i]; i++) printf(i ? ", %c" : "%c", postfix[i]);"#;
        edited("postfix", &[(POSTFIX, &format!(r#"printf("\nQueue: [{first}"); {items} puts("{last}]");"#))])
    };
    assert_eq!(list("", "")["score"], 200);
    assert_told(&list("", ", #"), "an extra `#`");
    assert_told(&list("$, ", ""), "an extra `$`");
}

#[test]
fn the_last_row_of_a_table_does_not_stand_in_for_the_answer() {
    for row in [r"\n%d\t+\t%g", r"\nstep %d values=[%g]"] {
        let table = format!(r#"for (int i = 1; i < 4; i++) printf("{row}", i, value / (4 - i));"#);
        let ending =
            |value| edited("calculator", &[(VALUE, &format!(r#"{table} printf("\nAnswer is %f\n", {value});"#))]);
        assert_eq!(ending("value")["score"], 200);
        assert_told(&ending("-value"), "It prints the result with the wrong sign.");
    }
}

#[test]
fn a_wrong_answer_is_found_in_a_box_under_a_column_heading_and_after_an_echo() {
    for print in [
        r#"printf("\n╔═══╗\n║ Risultato: %8.3f ║\n╚═══╝\n%d chars\n", 2 * value + 1, pos);"#,
        r#"printf("\n| Chars | Value | Depth |\n| %d | %g | 1 |\n", pos, 2 * value + 1);"#,
    ] {
        assert_told(&edited("calculator", &[(VALUE, print)]), "It gives a wrong value for");
    }
    let doubled =
        r#"printf("\nThe postfix form of %s is %s%c\n", infix, postfix, length > 2 ? postfix[length - 2] : 32);"#;
    assert_told(&edited("postfix", &[(POSTFIX, doubled)]), "its answer has an extra");
}

#[test]
fn an_input_under_the_label_of_the_answer_is_no_rejection() {
    let steps = ("char c = infix[i];", r#"char c = infix[i]; printf("\n%s %c\n", c == '(' ? "opened" : "took", c);"#);
    let report = edited("postfix", &[steps, (POSTFIX, r#"printf("\nPostfix: %s\n", infix);"#)]);
    assert_told(&report, "All of those answers are just the input again.");
    assert!(!report.to_string().contains("reject"), "{report}");
}

#[test]
fn polish_is_told_from_reverse_polish() {
    let labelled = |label| edited("unusual", &[("Prefix: ", label), ("Value: ", "Now evaluating...\\n")]);
    assert_eq!(labelled("Polish: ")["score"], 200);
}

#[test]
fn slips_in_printing_the_result_are_named() {
    for (value, words) in [
        ("2 * value", "twice the result"),
        ("10 * value", "ten times the result"),
        ("(double)(value != 0)", "as a `bool` would"),
    ] {
        assert_told(&edited("calculator", &[(VALUE, &VALUE.replace("value)", &format!("{value})")))]), words);
    }
}

#[test]
fn a_wrong_answer_is_found_among_keys_and_values() {
    let logged = r#"printf("\n[calc] value=1 ops=%d depth=0\n", pos / 2);"#;
    assert_told(&edited("calculator", &[(VALUE, logged)]), "It prints the same for all that it answers, `1`");
    let logged = r#"printf("\ninfix=%s postfix=%s pops=%d max_depth=1\n", infix, postfix + 1, length);"#;
    assert_told(&edited("postfix", &[(POSTFIX, logged)]), "its answer lacks");
}

#[test]
fn the_first_row_under_a_heading_is_not_the_answer() {
    let table = r#"printf("\n#  what  node  value\n1  load  %c  0\n", *line); if (pos > 2) puts("2  load  5  0");
                   printf("=====\n%g\n=====\n", 2 * value);"#;
    assert_told(&edited("calculator", &[(VALUE, table)]), "twice the result");
}

#[test]
fn right_steps_on_standard_error_do_not_stand_in_for_the_answer() {
    let traced = r#"for (int i = 3; i > 0; i--) fprintf(stderr, "trace: %c returned %g\n", 64 + i, value / i);
                    printf("\n=> %g\n", 2 * value);"#;
    assert_told(&edited("calculator", &[(VALUE, traced)]), "twice the result");
}

#[test]
fn a_word_of_the_steps_is_no_second_answer() {
    let steps =
        ("char c = infix[i];", r#"char c = infix[i]; printf("\nstack: [%c]  output: [%.*s]", c, length, postfix);"#);
    let last = r#"printf("\nstack: []  output: [%s]\n%s\n", postfix, postfix);"#;
    assert_eq!(edited("postfix", &[steps, (POSTFIX, last)])["score"], 200);
}

#[test]
fn an_error_in_the_place_of_the_echo_is_a_rejection() {
    let script = r#"read -r e; if v=$("$0" parse -- "$e" 2>/dev/null); then printf 'In [1]: %s\nOut[1]: %s\n' "$e" "$v";
                    else echo 'In [1]: Error'; fi"#;
    let report =
        shunt(&["check", "--format=json", "--cases=30", "--", "sh", "-c", script, env!("CARGO_BIN_EXE_shunt")]).json();
    assert_eq!(report["score"], 30, "{report}");
}

#[test]
fn a_run_of_signs_that_negates_once_is_named() {
    let once = ("if (accept('-')) return -climb(3);", "if (accept('-')) { while (accept('-')); return -climb(3); }");
    assert_told(&edited("calculator", &[once]), "It negates only once for a run of prefix signs");
}

#[test]
fn a_guessed_place_is_shown_to_the_student() {
    let print = |label: &str| format!(r#"printf("\n{label}: %s\nMerkit: %d\n", postfix, length);"#);
    let doubts = |label| {
        let report = edited(
            "postfix",
            &[("postfix[length++] = c;", "if (c != '+' && c != '-') postfix[length++] = c;"), (POSTFIX, &print(label))],
        );
        report["notes"].to_string().contains("had to be guessed")
    };
    assert!(doubts("Vastaus") && !doubts("Postfix"));
}

#[test]
fn a_named_value_after_steps_is_the_answer_whatever_they_are_called() {
    let steps = r#"printf("\nvalues: [%g]\nvalues: [%g]\nAnswer = %f\n", value / 2, value, 100 * value);"#;
    assert_told(&edited("calculator", &[(VALUE, steps)]), "a hundred times the result");
}

#[test]
fn a_count_that_a_write_parts_from_its_prompt_is_no_output() {
    let counted = (
        "printf(\"Value: %lld\\n\", eval(tree));",
        r#"printf("Go: "); long long v = eval(tree); printf("Parts: 5\nValue: %lld\n", v);"#,
    );
    assert_eq!(edited("lab_value", &[counted])["score"], 200);
}

#[test]
fn an_unknown_word_is_no_rejection_where_rejections_look_otherwise() {
    let script = r#"read -r e; "$0" parse -- "$e" >"$1/$$" 2>&1 || exit 1; sed s/READ/RITE/ "$1/$$""#;
    let folder = tempfile::tempdir().unwrap();
    let program = ["sh", "-c", script, env!("CARGO_BIN_EXE_shunt"), folder.path().to_str().unwrap()];
    let report = shunt(&[&["check", "--format=json", "--cases=40", "--"][..], &program].concat()).json();
    assert_eq!(report["failures"][0]["got"], "no answer that could be read: RITE", "{report}");
}

#[test]
fn parentheses_after_a_keyword_are_needed_round_an_operation() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("logic.toml");
    std::fs::write(&file, "[language]\noperands = [\"name\"]\nlevels = [{ left = [\"and\"] }, { left = [\"or\"] }]\n")
        .unwrap();
    let script = r#""$0" parse --lang "$1" | sed -E 's/or \(([a-z]+ and [a-z]+)\)/or \1/'"#;
    let file = file.to_str().unwrap();
    let report =
        shunt(&["check", "--format=json", "--lang", file, "--", "sh", "-c", script, env!("CARGO_BIN_EXE_shunt"), file])
            .json();
    assert_told(&report, "has not the right parentheses");
}

#[test]
fn a_variable_in_brackets_is_tried_in_every_language_that_assigns() {
    let script = r#""$0" parse --lang calc -- "$(sed -E 's/^ *\( *([a-z]) *\) *=([^=])/\1=\2/')""#;
    let report =
        shunt(&["check", "--format=json", "--lang=calc", "--", "sh", "-c", script, env!("CARGO_BIN_EXE_shunt")]).json();
    assert_eq!(report["failures"][0]["kind"], "needs-variable", "{report}");
}
