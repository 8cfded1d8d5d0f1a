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
    assert_told(&wrong, "It gives a wrong value for");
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
