//! A program's habits of output change no mark.

use crate::check_edits::{assert_told, edited, edited_for, edited_in};

/// `COUNT` in a habit is a number that changes with the input.
#[track_caller]
pub fn assert_same_mark(name: &str, habits: &[(&str, &str)], mistakes: &[(&str, &str)]) {
    let line = if name == "postfix" { "infix" } else { "line" };
    let plain = edited(name, mistakes)["score"].clone();
    assert_eq!(plain == 200, mistakes.is_empty());
    for (old, new) in habits {
        let new = new.replace("COUNT", &format!("(int)strlen({line})"));
        let report = edited(
            name,
            &[&[(*old, &*new), ("#include <stdio.h>", "#include <stdio.h>\n#include <string.h>")], mistakes].concat(),
        );
        assert_eq!(report["score"], plain, "{new}: {report}");
    }
}

#[test]
fn counts_times_and_remarks_around_a_value() {
    let print = r#"printf("Answer = %f\n", value);"#;
    let habits = [
        r#"printf("Answer = %f [%d.5 ms]\n", value, COUNT);"#,
        r#"printf("%d token%s, Answer = %f\n", COUNT / 3, COUNT / 3 == 1 ? "" : "s", value);"#,
        r#"printf("Answer.......%f\n", value);"#,
        r#"printf("%+f\n", value);"#,
        r#"printf("Answer = %f (%s)\n", value, value ? "true" : "false");"#,
        r#"printf("Answer = %f, which is %s\n", value, value < 0 ? "negative" : value ? "positive" : "zero");"#,
        r#"if (COUNT > 15) puts("This may take a while"); printf("Answer = %f\n", value);"#,
        r#"if (strchr(line, '(')) puts("Brackets found"); printf("%f\n", value);"#,
    ];
    assert_same_mark("calculator", &habits.map(|new| (print, new)), &[]);
}

#[test]
fn other_numbers_are_not_taken_for_what_write_prints() {
    let print = r#"printf("Value: %lld\n", eval(tree));"#;
    let habits = [
        r#"printf("In [1]: "); long long v = eval(tree); printf("Out[1]: %lld\n", v);"#,
        r#"printf("calc> "); long long v = eval(tree); printf("%lld\n", v);"#,
        r#"printf("Value: %lld\n", eval(tree)); for (int i = 0; i < nnames; i++) printf("Now %s = %lld\n", names[i], values[i]);"#,
        r#"printf("Value: %lld\n", eval(tree)); for (int i = 0; i < nnames; i++) printf(" %s holds %lld\n", names[i], values[i]);"#,
        r#"long long v = eval(tree); printf("%lld\nLength = %d\n", v, COUNT);"#,
        r#"long long v = eval(tree); line[strcspn(line, "\n")] = 0; printf("%s -> %lld\n", line, v);"#,
    ];
    assert_same_mark("lab_value", &habits.map(|new| (print, new)), &[]);
}

#[test]
fn steps_boxes_and_remarks_hide_no_answer_to_ill_formed_input() {
    let print = r#"printf("Postfix expression: %s\n", postfix);"#;
    let habits = [
        r#"printf("表达式为%s。\n", postfix);"#,
        r#"puts(""); for (int i = 0; postfix[i]; i++) printf("Step %d: output %c\n", i, postfix[i]); printf("Postfix: %s\n", postfix);"#,
        r#"puts(""); for (int i = 0; i < length; i++) printf("═"); printf("\n║ %s ║\n", postfix);"#,
        r#"if (strchr(infix, '(')) puts("Brackets found"); printf("Postfix expression: %s\n", postfix);"#,
    ];
    let habits = habits.map(|new| (print, new));
    assert_same_mark("postfix", &habits, &[]);
    assert_same_mark(
        "postfix",
        &habits,
        &[("if (want_operand) fail", "if (0) fail"), ("if (stack[top] == '(') fail", "if (0) fail")],
    );
}

#[test]
fn two_answers_may_have_one_label() {
    assert_eq!(edited("unusual", &[("\"Prefix:", "\"=>"), ("nValue:", "n=>")])["score"], 200);
}

#[test]
fn a_count_that_the_first_runs_share_is_no_complaint() {
    let count = (
        "    print(tree);",
        "int n = 0; for (char *c = line; *c; c++) n += strchr(\"+-*\", *c) != 0; printf(\"Signs: %d\\nTree: \", n); print(tree);",
    );
    assert_eq!(edited("lab_descent", &[count])["score"], 200);
    let leftovers = ("if (token[0] != '\\0') fail", "if (0) fail");
    assert_eq!(edited("lab_descent", &[count, leftovers])["score"], edited("lab_descent", &[leftovers])["score"]);
}

#[test]
fn a_garbled_answer_is_found_after_an_echo() {
    let echo =
        ("printf(\"Postfix expression: %s\\n\", postfix);", "printf(\"%s => %s\\n\", infix, postfix + (length > 2));");
    let report = edited("postfix", &[echo]);
    assert!(report["score"] != 0 && !report["failures"].to_string().contains("=>"), "{report}");
}

#[test]
fn a_prompt_or_a_tree_may_stand_before_the_label() {
    let print = r#"printf("Answer = %f\n", value);"#;
    let habits = [
        r#"if (strpbrk(line + 1, "+-*/^")) printf("Step: %d\n", COUNT); printf("Final answer: %f\n", value);"#,
        r#"line[COUNT - 1] = 0; printf(strchr(line, '+') ? "((%s)) = %f\n" : COUNT > 1 ? "(%s) = %f\n" : "%s = %f\n", line, value);"#,
        r#"printf("RESULT IS:-%f\n", value);"#,
        r#"for (char *c = line; *c; c++) if (*c == '(') for (int i = 0; i < 9; i++) puts("\n|   |   |   |   |   +--"); printf("Answer = %f\n", value);"#,
    ];
    assert_same_mark("calculator", &habits.map(|new| (print, new)), &[]);
}

#[test]
fn a_prompt_for_read_and_a_trace_of_variables_are_no_values() {
    let prompt = ("if (scanf(", r#"printf("READ> "); if (scanf("#);
    let label = (
        r#"printf("Value: %lld\n", eval(tree));"#,
        r#"printf("calc> "); long long v = eval(tree); printf("= %lld\n", v);"#,
    );
    let trace = (
        "return values[n->left->value] = eval(n->right);",
        r#"v = eval(n->right); printf("(set to %lld)\n", v); return values[n->left->value] = v;"#,
    );
    assert_eq!(edited("lab_value", &[prompt, label])["score"], 200);
    assert_eq!(edited("lab_value", &[trace])["score"], 200);
}

#[test]
fn answers_may_stand_in_columns() {
    let start =
        (r#"printf("Prefix: ");"#, r#"line[strcspn(line, "\n")] = 0; printf("Infix  Prefix  Value\n%-12s  ", line);"#);
    let header = ("#include <stdio.h>", "#include <stdio.h>\n#include <string.h>");
    assert_eq!(edited("unusual", &[header, start, ("\\nValue: %lld", "  %lld")])["score"], 200);
}

#[test]
fn a_status_that_means_nothing_is_no_rejection() {
    let print = "printf(\"Postfix expression: %s\\n\", postfix);\n    return 0;";
    let habit = (print, r#"return printf("Postfix expression: %s\n", postfix) % 100 + 1;"#);
    assert_same_mark(
        "postfix",
        &[habit],
        &[("if (stack[top] == '(') fail(\"too many (\");", "if (stack[top] == '(') { pop(); continue; }")],
    );
}

#[test]
fn a_right_answer_in_another_place_is_pointed_out() {
    let moved = ("\"Answer = %f\\n\"", "strlen(line) > 14 ? \"It comes to %f, I think\\n\" : \"Answer = %f\\n\"");
    let report = edited("calculator", &[moved, ("#include <stdio.h>", "#include <stdio.h>\n#include <string.h>")]);
    assert!(report["notes"].to_string().contains("The mark may be too low"), "{report}");
}

#[test]
fn a_message_that_is_spelt_like_the_input_is_no_answer() {
    let start = "static void fail(const char *why) {";
    for message in ["Bad", "no parse", "Ошибка"] {
        let says = format!("{start} puts(\"{message}\"); exit(0);");
        assert_eq!(edited("lab_descent", &[(start, &says)])["score"], 200, "{message}");
    }
}

#[test]
fn numbers_in_the_tree_are_not_taken_for_what_write_prints() {
    let printer = r#"static void show(Node *n) {
        if (n->kind == NUMBER) { printf("%lld", n->value); return; }
        if (n->kind == VARIABLE || n->kind == READ) { printf("%s", n->kind == READ ? "READ" : names[n->value]); return; }
        putchar('(');
        if (n->test) { show(n->test); putchar('?'); }
        if (n->kind == BEFORE) printf(n->value > 0 ? "++" : "--");
        if (n->left) show(n->left);
        if (n->kind == AFTER) printf(n->value > 0 ? "++" : "--");
        if (n->right) {
            if (n->kind < END) putchar(n->test ? ':' : n->kind); else printf(n->kind == WRITE ? "WRITE " : "==");
            show(n->right);
        }
        putchar(')');
    }
    int main(void) {"#;
    for (before, after) in [("", ""), ("Tree: ", "Value: "), ("In[1]: ", "Out[1]: ")] {
        let both = format!(r#"printf("{before}"); show(tree); puts(""); printf("{after}%lld"#);
        let edits = [("int main(void) {", printer), (r#"printf("Value: %lld"#, &both)];
        let report = edited_for(["--answers", "parenthesized,value"], "lab_value", &edits);
        assert_eq!(report["score"], 200, "{report}");
    }
}

#[test]
fn two_answers_of_letters_may_share_a_line_without_labels() {
    let course = "[language]\noperands = ['name']\nlevels = [{ left = ['&'] }, { left = ['|'] }]\n[check]\nanswers = ['sexp', 'postfix']";
    let postfix = r#"static void after(const Node *n) { if (n->first) { after(n->first); after(n->second); } printf("%s ", n->text); }
        int main(void) {"#;
    let edits = [
        ("token == AND", "token == '&'"),
        ("token == OR", "token == '|'"),
        (r#"node("and""#, r#"node("&""#),
        (r#"node("or""#, r#"node("|""#),
        ("int main(void) {", postfix),
        ("print(tree);", r"print(tree); putchar('\t'); after(tree);"),
    ];
    let report = edited_in(course, "logic", &edits);
    assert_eq!(report["score"], 200, "{report}");
}

#[test]
fn a_clock_is_no_change_of_answer() {
    let clock = ("    token = scan();\n    Node *tree", "printf(\"At %d\\n\", getpid()); token = scan(); Node *tree");
    let header = ("#include <stdio.h>", "#include <stdio.h>\n#include <unistd.h>");
    let report = edited("lab_value", &[clock, header, ("return a - b;", "return b - a;")]);
    assert!(report["score"] != 200 && !report["notes"].to_string().contains("run to run"), "{report}");
}

#[test]
fn a_sentinel_is_part_of_the_answer_but_a_prompt_or_a_box_is_not() {
    let print = r#""Postfix expression: %s\n""#;
    for wrong in [r#""Postfix: %s#\n""#, r#""Postfix: %s (\n""#, r#""Postfix: $ %s\n""#, r#""%s\xff\n""#] {
        assert_told(&edited("postfix", &[(print, wrong)]), "every well-formed input tried (");
    }
    let glued = (r#"%s\n", postfix"#, r#"%s%s\n", infix, postfix"#);
    assert_told(&edited("postfix", &[glued]), "every well-formed input tried (");
    let habits =
        [r#""\n$ %s\n""#, r##""\n# %s #\n""##, r#""Postfix: (%s)\n""#, r#""\n1) %s\n""#, r#""%s # postfix\n""#];
    assert_same_mark("postfix", &habits.map(|new| (print, new)), &[]);
}

#[test]
fn a_step_or_a_count_is_not_taken_for_a_wrong_answer() {
    let step =
        ("left = apply(op, left, right);", r#"left = apply(op, left, right); printf("\n%c gives %g\n", op, left);"#);
    let print = r#"printf("Answer = %f\n", value);"#;
    for (wrong, got, words) in
        [("value + 1", "1.000000", "one more than the result"), ("7.0", "7.000000", "the same for all")]
    {
        let new = format!(r#"printf("\nThe answer is %f\n(%d characters)\n", {wrong}, pos - 1);"#);
        let report = edited("calculator", &[step, (print, &new)]);
        assert_told(&report, words);
        assert_eq!((&report["failures"][0]["input"], &report["failures"][0]["got"]), (&"0".into(), &got.into()));
    }
    let trace = ("char c = infix[i];", r#"char c = infix[i]; printf("\n%d    %c    seen\n", i, c);"#);
    let count = (r#"%s\n", postfix);"#, r#"%s\n%d pushes\n", postfix, top + 1);"#);
    let report = edited("postfix", &[trace, count, ("    finish();", "")]);
    assert_told(&report, "its answer lacks `+`");
}

#[test]
fn an_answer_that_is_only_the_input_is_said_to_be() {
    let echo =
        ("    print(tree);", r#"printf("You entered: %sParenthesized: %sLength: %d", line, line, (int)strlen(line));"#);
    assert_told(&edited("lab_descent", &[echo]), "Its answer is just its input again.");
}

#[test]
fn a_wrong_answer_is_found_under_its_heading_or_told_from_a_count() {
    let print = r#"printf("Answer = %f\n", value);"#;
    let headed = r#"printf("\nFinal value\n-----------\n%f\nNombre : %d\n", value + 1, pos / 2 - 1);"#;
    assert_eq!(edited("calculator", &[(print, headed)])["failures"][0]["got"], "1.000000");
    let unnamed = r#"printf("\nLuku: %f\nMerkit: %d\n", value + 1, pos / 2 - 1);"#;
    let report = edited("calculator", &[(print, unnamed)]);
    assert_told(&report, "one more than the result");
    assert!(report["notes"].to_string().contains("had to be guessed"), "{report}");
    let only_counts = r#"printf("\nMerkit: %d\nRivit: 1\n", pos - 1);"#;
    assert_eq!(edited("calculator", &[(print, only_counts)])["failures"][0]["kind"], "unreadable");
}
