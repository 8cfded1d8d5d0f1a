//! A mistake gets the same mark and the same diagnosis, whatever else the program prints.

use serde_json::Value;

use crate::check::diagnoses;
use crate::check_edits::{assert_told, edited, edited_in};
use crate::support::read;

const POSTFIX: &str = r#"printf("Postfix expression: %s\n", postfix);"#;
const VALUE: &str = r#"printf("Answer = %f\n", value);"#;
const EMIT: &str = "postfix[length++] = c;";
const APPLY: &str = "left = apply(op, left, right);";

/// Each of `layouts` is a step to print after `step`, and what to print for `print`, with `@` for the answer.
fn assert_layout_is_no_matter(name: &str, [step, print]: [&str; 2], answers: &[&str], layouts: &[(&str, &str)]) {
    let outcome = |report: &Value| (report["score"].clone(), diagnoses(report).join("\n"));
    for answer in answers {
        let reports = layouts.iter().map(|(steps, ending)| {
            edited(name, &[(step, &format!("{step} {steps}")), (print, &ending.replace('@', answer))])
        });
        let outcomes: Vec<_> = reports.map(|report| outcome(&report)).collect();
        for (layout, other) in layouts.iter().zip(&outcomes) {
            assert_eq!(*other, outcomes[0], "{answer} in {layout:?}");
        }
    }
}

#[test]
fn a_value_is_found_before_and_after_right_steps() {
    let step = r#"printf("\n%c gives %g", op, left);"#;
    let layouts = [
        ("", r#"printf("\n%g\n", @);"#),
        (step, r#"printf("\nTop of stack is %g, which is our answer.\n", @);"#),
        (step, r#"printf("\nAfter %d steps the value is %g.\n", pos, @);"#),
        (step, r#"printf("\nmy program got %g\nElapsed: %d us\n", @, 300 + (int)(value * 7) % 90);"#),
        ("", r#"printf("\nIt evaluates to %g (%d operations)\n1) half %g\n2) half %g\n", @, pos, value / 2, value);"#),
        ("", r#"printf("\nIn [1]: %sOut[1]: %g\n", line, @);"#),
    ];
    assert_layout_is_no_matter("calculator", [APPLY, VALUE], &["value", "-value", "1.0"], &layouts);
}

#[test]
fn a_postfix_form_is_found_among_echoes_lists_and_rows() {
    let layouts = [
        ("", r#"printf("\n%s\n", @);"#),
        ("", r#"printf("\nThe postfix form of \"%s\" is \"%s\".\n", infix, @);"#),
        ("", r#"printf("\nINFIX\tPOSTFIX\tSTEPS\n%s\t%s\t%d\n", infix, @, length);"#),
        (r#"if (c) printf("\nread %c: output so far = %s", c, postfix);"#, r#"printf("\nHere you go: %s\n", @);"#),
        (r#"if (c) printf("\n%d   %c   %s", length, c, postfix);"#, r#"printf("\n%s\n%d pops\n", @, length);"#),
    ];
    let answers = ["postfix", r##"strcat(postfix, "#")"##, "(length > 2 ? postfix + 1 : postfix)"];
    assert_layout_is_no_matter("postfix", [EMIT, POSTFIX], &answers, &layouts);
}

#[test]
fn an_address_after_the_steps_is_the_answer() {
    let step = format!(r#"{EMIT} if (length > 2 && c) printf("\nKusen: %s\nKusen: %s", postfix, postfix);"#);
    let report = edited("postfix", &[(EMIT, &step), (POSTFIX, r#"printf("\nKaava: 0x55d0%x\n", length + 8);"#)]);
    assert!(report["score"].as_f64() < Some(50.0), "{report}");
}

#[test]
fn a_last_step_is_an_answer_and_a_lone_operand_may_be_bare() {
    let step = format!(r#"{APPLY} printf("\n%c gives %g", op, left); steps++;"#);
    let edits = [
        (APPLY, &*step),
        (VALUE, r#"if (!steps) printf("\n%g\n", value);"#),
        ("#include <stdio.h>", "#include <stdio.h>\nint steps;"),
    ];
    let report = edited("calculator", &edits);
    assert!(report["failures"].as_array().unwrap().iter().all(|failure| failure["input"] != "0"), "{report}");
    assert!(report["score"].as_f64() > Some(150.0) && !report["notes"].to_string().contains("guessed"), "{report}");
}

#[test]
fn the_number_of_a_prompt_is_no_output_of_a_write() {
    let print = r#"printf("Value: %lld\n", eval(tree));"#;
    let prompted = r#"printf("\ncalc[1]> "); long long v = eval(tree); printf("\nout: %lld\ncalc[2]> ", v);"#;
    assert_eq!(edited("lab_value", &[(print, prompted)])["score"], 200);
}

#[test]
fn a_value_under_its_heading_may_equal_a_count() {
    let headed = r#"printf("\nResult:\n  %g\nParts:\n  5\n", value);"#;
    assert_eq!(edited("calculator", &[(VALUE, headed)])["score"], 200);
}

#[test]
fn a_result_in_octal_is_named() {
    let print = r#"printf("Value: %lld\n", eval(tree));"#;
    assert_told(&edited("lab_value", &[(print, &print.replace("%lld", "%llo"))]), "It prints the result in octal.");
}

#[test]
fn a_mark_that_a_lone_operand_lacks_is_part_of_the_answer() {
    let report = edited("lab_stacks", &[(r#"wrap("(", ")");"#, r#"wrap("?", ")");"#)]);
    let failure = &report["failures"][0];
    assert!(failure["got"].as_str().unwrap().starts_with('?') && failure["input"] != "0", "{report}");
}

#[test]
fn one_answer_that_equals_the_value_shows_no_swapped_labels() {
    let report = edited("unusual", &[("(line[pos++] - '0')", "(line[pos--] - '0')")]);
    assert!(report["score"] != 200 && !report.to_string().contains("what it labels"), "{report}");
}

#[test]
fn a_pattern_for_the_answer_leaves_nothing_to_guess() {
    let edits = [(VALUE, r#"printf("\nLuku: %g\nMerkit: %d\n", -value, pos);"#)];
    let assignment = read("tests/mutation/parsers/calculator.toml");
    let is_guessed = |assignment: &str| edited_in(assignment, "calculator", &edits).to_string().contains("guessed");
    assert!(is_guessed(&assignment));
    assert!(!is_guessed(&assignment.replace("[check]", "[check]\nextract = { value = 'Luku: (.*)' }")));
}
