//! `shunt check` on right parsers in C, each after one edit.

use serde_json::Value;

use crate::check::diagnoses;
use crate::support::{command, project, run, shunt};

/// The report on `tests/mutation/parsers/NAME.c` with each text replaced.
pub fn edited(name: &str, edits: &[(&str, &str)]) -> Value {
    let assignment = project(&format!("tests/mutation/parsers/{name}.toml"));
    let flags = match name {
        "lab_value" => ["--answers", "value"],
        _ if assignment.exists() => ["--lang", assignment.to_str().unwrap()],
        _ => ["--lang", "lab"],
    };
    edited_for(flags, name, edits)
}

pub fn edited_for(flags: [&str; 2], name: &str, edits: &[(&str, &str)]) -> Value {
    let path = project(&format!("tests/mutation/parsers/{name}.c"));
    let source = edits.iter().fold(std::fs::read_to_string(&path).unwrap(), |source, (old, new)| {
        assert_eq!(source.matches(old).count(), 1, "{old}");
        source.replace(old, new)
    });
    let folder = tempfile::tempdir().unwrap();
    let program = folder.path().join(name);
    let built = run(command("cc").args(["-x", "c", "-", "-lm", "-o"]).arg(&program), source.as_bytes());
    assert_eq!(built.status, 0, "{built:?}");
    shunt(&["check", "--format=json", flags[0], flags[1], "--", program.to_str().unwrap()]).json()
}

pub fn edited_in(assignment: &str, name: &str, edits: &[(&str, &str)]) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("course.toml");
    std::fs::write(&path, assignment).unwrap();
    edited_for(["--lang", path.to_str().unwrap()], name, edits)
}

#[track_caller]
pub fn assert_told(report: &Value, words: &str) {
    assert!(matches!(&diagnoses(report)[..], [only] if only.contains(words)), "{report}");
}

#[test]
fn slips_of_an_evaluator_are_named() {
    for (old, new, words) in [
        ("return a * b;", "return (short)(a * b);", "`*` wraps round past 32,767"),
        ("return a + b;", "return (short)(a + b);", "`+` wraps round past 32,767"),
        (
            "printf(\"%lld\\n\", v);",
            "printf(\"%lld\\n\", eval(n->right));",
            "a side effect other than `=` in an operand of `WRITE`",
        ),
        (
            "return eval(n->test) != 0 ? eval(n->left) : eval(n->right);",
            "{ long long c = eval(n->test), a = eval(n->left), b = eval(n->right); return c ? a : b; }",
            "a visible side effect in the branch that is not taken",
        ),
        ("if (islower(*cursor)) {\n        while", "if (isalpha(*cursor)) {\n        while", "that has a keyword"),
    ] {
        assert_told(&edited("lab_value", &[(old, new)]), words);
    }
}

#[test]
fn a_stale_operator_is_not_taken_for_wrong_precedence() {
    let stale = ("int op = token;", "int op = level(token) == level(first) ? first : (first = token);");
    let report =
        edited("lab_value", &[("Node *left = operand();", "Node *left = operand(); int first = token;"), stale]);
    assert_told(&report, "uses the first operator in place of the later ones");
    assert!(!diagnoses(&report)[0].contains("precedence"), "{report}");
}

#[test]
fn too_few_digits_are_named() {
    assert_told(&edited("calculator", &[("%f", "%.3g")]), "3 significant digits");
}

#[test]
fn a_divisor_that_is_refused_is_named() {
    assert_told(&edited("calculator", &[("right == 0", "right == 1")]), "`/` with 1 as its last operand");
}

#[test]
fn an_imitation_that_gets_an_answer_wrong_is_not_printed() {
    let report = edited("calculator", &[("return -climb(3);", ";")]);
    assert_told(&report, "that have prefix `-`, and was right on every well-formed one without that");
    assert!(!diagnoses(&report)[0].contains("gives its operand unchanged"), "{report}");
}

#[test]
fn a_claim_is_tried_on_ill_formed_input_too() {
    let report = edited("lab_stacks", &[("close_group('(');", "reduce_from('(');")]);
    assert_told(&report, "rejects every well-formed input tried that has `(`");
}

#[test]
fn a_broken_keyword_is_no_reading_of_an_open_point() {
    let report = edited("lab_descent", &[("at(\"READ\")", "at(\"REA\")")]);
    assert!(report["score"] != 200 && !report["notes"].to_string().contains("does not split"), "{report}");
}

#[test]
fn a_label_or_a_lone_symbol_is_no_rejection() {
    let report = edited("logic", &[("int n = 0;", "int n = 1;")]);
    assert!(!diagnoses(&report)[0].contains("reports an error"), "{report}");
    assert_eq!(edited("lab_descent", &[("n->left = left;", "n->left = NULL;")])["failures"][0]["got"], "++");
}

#[test]
fn a_decimal_point_in_the_lab_is_named() {
    let loose =
        ("while (isdigit(line[pos]))", "while (isdigit(line[pos]) || (line[pos] == '.' && isdigit(line[pos + 1])))");
    assert_told(&edited("lab_stacks", &[loose]), "a decimal point");
}

#[test]
fn reducing_only_the_same_level_is_named() {
    let equals = ("precedence(stacked) >= precedence(incoming)", "precedence(stacked) == precedence(incoming)");
    assert_told(&edited("postfix", &[equals]), "of its own level, but does not complete a tighter one");
}

#[test]
fn a_branch_that_is_taken_is_not_called_the_last_operand() {
    let report = edited("lab_value", &[("eval(n->test) != 0 ?", "eval(n->test) != 1 ?")]);
    assert_told(&report, "as its first operand");
    assert!(!diagnoses(&report)[0].contains("last operand"), "{report}");
}

#[test]
fn a_refused_value_is_not_blamed_on_the_loop() {
    let report = edited("unusual", &[("b == 0 &&", "b == -1 &&")]);
    assert_told(&report, "-1 as its last operand");
    assert!(!diagnoses(&report)[0].contains("loop"), "{report}");
    let wrong_trees =
        ("precedence(operators[noperators - 1]) >=", "noperators > 1 && precedence(operators[noperators - 2]) >=");
    assert!(!diagnoses(&edited("unusual", &[wrong_trees])).concat().contains("%nonassoc"));
}

#[test]
fn lone_operands_that_work_are_not_counted_among_the_errors() {
    let report = edited("unusual", &[("if (operators[noperators - 1] == '(') fail", "if (1) fail")]);
    assert_told(&report, "It ends with an error on each of the 8 simple expressions with an operator");
    let report = edited("postfix", &[("on_operator(c);", "emit(c);")]);
    assert_told(&report, "tried that has a binary operator (");
    assert_told(&report, "its answer is still in infix order");
}

#[test]
fn a_lexer_that_stops_is_not_said_to_skip() {
    let report = edited("lab_descent", &[("if (is_digit(s[0])) {", "if (is_digit(s[-1])) {")]);
    assert!(report["score"] != 200 && !diagnoses(&report).concat().contains("skips"), "{report}");
}

#[test]
fn a_loop_that_runs_once_gets_its_hint() {
    assert_told(&edited("lab_descent", &[("while (at(\"*\"))", "if (at(\"*\"))")]), "`while`, not `if`");
    assert_told(&edited("lab_value", &[("while (level(token) >=", "if (level(token) >=")]), "`while`, not `if`");
}

#[test]
fn a_stack_of_256_may_refuse_the_deepest_input_but_not_be_overrun() {
    let push = "operands[noperands++] = n;";
    let overrun = format!("if (noperands == 256) *(volatile int *)0 = 0; {push}");
    assert_told(&edited("unusual", &[(push, &overrun)]), "Look for a fixed size");
    let refusal = format!("if (noperands == 256) fail(\"too deep\"); {push}");
    assert_eq!(edited("unusual", &[(push, &refusal)])["score"], 200);
    assert_told(&edited("unusual", &[(push, &refusal.replace("256", "100"))]), "Look for a fixed size");
}

#[test]
fn mistakes_at_a_closing_bracket_are_named() {
    let pop = "fail(\"too many )\");\n    pop();";
    for (more, words) in [
        ("if (!is_empty() && stack[top] != '(') emit(pop());", "also completed the operator before"),
        ("while (!is_empty() && stack[top] != '(') emit(pop());", "also completed the operators before"),
        (
            "for (int i = top; i >= 0; i--) if (stack[i] != '(') { emit(stack[i]); memmove(stack + i, stack + i + 1, top-- - i); }",
            "even those outside the brackets",
        ),
    ] {
        assert_told(&edited("postfix", &[(pop, &format!("{pop} {more}"))]), words);
    }
    let kept = [
        (pop, "fail(\"too many )\");"),
        ("if (stack[top] == '(') fail(\"too many (\");", "if (stack[top] == '(') { pop(); continue; }"),
    ];
    assert!(diagnoses(&edited("postfix", &kept))[0].contains("left its opening one on the stack"));
    let adjacent = "; while (!is_empty() && stack[top] == '(') pop();";
    let report = edited("postfix", &[(pop, adjacent)]);
    assert!(diagnoses(&report)[0].contains("closed several opening ones"), "{report}");
    let function = ("return -climb(3);", "return peek() == '(' ? -operand() : -climb(3);");
    assert_told(&edited("calculator", &[function]), "a prefix operator before the opening one");
}

#[test]
fn mistakes_with_variables_and_input_are_told_by_what_they_need() {
    let (set, read) = ("values[n->left->value] = eval(n->right);", "if (scanf(\"%lld\", &v) != 1)");
    for (old, new, words) in [
        (set, "(v = eval(n->right), values[n->left->value] = (char)v, v);", "set to a value beyond 127, and then used"),
        (set, "(v = eval(n->right), values[n->left->value] = values[n->left->value] ?: v, v);", "set twice"),
        (
            read,
            "static long long first; if ((v = first)) return v; if (scanf(\"%lld\", &v) != 1 || !(first = v))",
            "more than one `READ`",
        ),
        ("return a * b;", "return a / b;", "Its `*` divides"),
    ] {
        assert_told(&edited("lab_value", &[(old, new)]), words);
    }
}

#[test]
fn a_value_that_is_foreseen_by_luck_does_not_lead() {
    let shared = (
        "v = eval(n->left);\n        return apply(n->kind, v, eval(n->right));",
        "{ static long long left; left = eval(n->left); v = eval(n->right); return apply(n->kind, left, v); }",
    );
    let report = edited("lab_value", &[shared]);
    assert_told(&report, "it takes the inner left operand for both");
    assert_ne!(report["failures"][0]["kind"], "precedence");
}

#[test]
fn slips_with_decimals_are_told_by_what_they_need() {
    let stale = ("double value = 0, scale = 1;", "double value = 0; static double scale = 1;");
    assert_told(&edited("calculator", &[stale]), "more than one number with a decimal point");
    let cut = ("double left, double right)", "int left, double right)");
    assert_told(&edited("calculator", &[cut]), "a binary operator with a left operand that is not whole");
    let short = ("scale /= 10;", "scale /= 10; if (digits == 7) break;");
    assert_ne!(edited("calculator", &[short])["score"], 200);
}

#[test]
fn a_first_letter_that_quits_is_caught_but_q_alone_may() {
    let quits = |test: &str| {
        edited(
            "lab_descent",
            &[("    advance();\n    Node *tree", &format!("if ({test}) return 0; advance(); Node *tree"))],
        )
    };
    assert_told(&quits("line[0] == 'q'"), "`q` first on the line");
    assert_eq!(quits("!strcmp(line, \"q\\n\")")["score"], 200);
}

#[test]
fn a_lexer_that_runs_on_is_not_blamed_on_the_printer_nor_spoilt_memory_on_a_size() {
    let report = edited("lab_descent", &[("c >= '0' && c <= '9'", "c >= '0'")]);
    assert!(report["score"] != 200 && !diagnoses(&report).concat().contains("right parentheses"), "{report}");
    let report =
        edited("unusual", &[("> 0 && operators[noperators - 1] != '('", "> 0 || operators[noperators - 1] != '('")]);
    assert!(report["score"] != 200 && !diagnoses(&report).concat().contains("fixed size"), "{report}");
}

#[test]
fn a_program_that_gets_through_a_lone_operand_is_not_told_to_read_otherwise() {
    let report = edited(
        "unusual",
        &[("while (read_operator()) read_operand();", "while (read_operator()) close_parenthesis();")],
    );
    assert_told(&report, "alone, so look at what an operator sets off");
    assert!(!report["notes"].to_string().contains("--stdin"), "{report}");
}

#[test]
fn a_sign_that_touches_a_number_and_an_operator_before_a_bracket_are_tried() {
    let sign = (
        "while (precedence(peek()) >= lowest) {",
        "while (precedence(peek()) >= lowest && !(line[pos] == '-' && line[pos - 1] == ' ' && isdigit(line[pos + 1]) && pos == 2)) {",
    );
    assert_ne!(edited("calculator", &[sign])["score"], 200);
    let early = (
        "} else if (!want_operand && c == ')') {",
        "} else if (c == ')' && (!want_operand || (i > 0 && infix[i - 1] != '('))) { want_operand = 0;",
    );
    assert_told(&edited("postfix", &[early]), "an operand missing between `/` and `)`");
}

#[test]
fn the_line_end_is_blamed_only_if_a_space_there_helps() {
    let report = edited("lab_descent", &[("cursor += n", "cursor -= n")]);
    assert!(report["score"] != 200 && !diagnoses(&report).concat().contains("line end"), "{report}");
}

#[test]
fn logic_may_be_bitwise_or_yield_an_operand_but_nothing_else() {
    let and = "return a && b;";
    for permitted in ["return a & b;", "return a ? b : a;"] {
        assert_eq!(edited("lab_value", &[(and, permitted)])["score"], 200, "{permitted}");
    }
    assert_told(&edited("lab_value", &[(and, "return a > 0 && b > 0;")]), "`&` takes only positive values for true");
    assert_told(&edited("lab_value", &[(and, "return a * b;")]), "`&`");
    assert_told(&edited("lab_value", &[("return a || b;", "return !a != !b;")]), "exclusive or");
}

#[test]
fn the_deepest_input_may_not_end_in_a_loop_or_in_a_crash_behind_a_status() {
    let push = "operands[noperands++] = n;";
    let past_256 = |what: &str| format!("if (noperands == 256) {what} {push}");
    assert_ne!(edited("unusual", &[(push, &past_256("for (;;) puts(\"full\");"))])["score"], 200);
    let void_main = ("value);\n    return 0;", "value); return 1 + (unsigned)value % 100;");
    assert_eq!(edited("unusual", &[void_main])["score"], 200);
    assert_ne!(edited("unusual", &[void_main, (push, &past_256("exit(139);"))])["score"], 200);
}

#[test]
fn slips_in_reading_or_printing_digits_are_named() {
    let unpadded = (
        "\"Answer = %f\\n\", value",
        "\"Answer = %s%d.%d\\n\", value < 0 ? \"-\" : \"\", (int)fabs(value), (int)(fmod(fabs(value), 1) * 1000)",
    );
    assert_told(&edited("calculator", &[unpadded]), "decimals start with 0");
    let backwards = ("value = value * 10 + (line[pos++] - '0');", "value += pow(10, digits) * (line[pos++] - '0');");
    assert_told(&edited("calculator", &[backwards]), "digits of a number backwards");
}

#[test]
fn a_closing_bracket_that_is_forgotten_needs_two_kinds() {
    let shared = ("int closer = token", "static int closer; closer = token");
    assert_told(&edited("logic", &[shared]), "one kind of bracket inside another");
}

#[test]
fn an_operator_that_is_left_at_the_bottom_of_the_stack_is_named() {
    assert_told(
        &edited("postfix", &[("!is_empty() && goes_first", "top > 0 && goes_first")]),
        "the first of those that wait",
    );
}

#[test]
fn work_that_is_done_twice_is_no_fixed_size() {
    let set = "values[n->left->value] = eval(n->right);";
    let report = edited("lab_value", &[(set, &format!("eval(n->right), {set}"))]);
    assert_told(&report, "a side effect other than `=` in an operand of `=`");
    assert!(!diagnoses(&report)[0].contains("size"), "{report}");
}

#[test]
fn slips_with_the_text_of_a_name_are_named() {
    let shared = [
        ("node(strdup(word)", "node(kept"),
        ("Node *name =", "static char kept[999]; strcpy(kept, word); Node *name ="),
    ];
    assert_told(&edited("logic", &shared), "it has the last one on the line");
    let unended = ("Node *name =", "static char kept[999]; memcpy(kept, word, strlen(word)); Node *name =");
    assert_told(&edited("logic", &[unended, ("strdup(word)", "strdup(kept)")]), "after a longer name");
}

#[test]
fn a_prefix_word_is_tried_after_its_operand() {
    let postfix = (
        "if (token != NOT) return atom();",
        "if (token != NOT) { Node *n = atom(); if (token != NOT) return n; advance(); return node(\"not\", n, NULL); }",
    );
    assert_told(&edited("logic", &[postfix]), "`a not`");
}

#[test]
fn a_lost_loosest_level_is_one_mistake_with_the_rest() {
    let report = edited("calculator", &[("precedence(peek()) >= lowest", "precedence(peek()) > lowest")]);
    assert_eq!(diagnoses(&report).len(), 1, "{report}");
}

#[test]
fn a_value_that_is_cut_in_brackets_is_told_by_them() {
    let cut = ("double value = climb(1);\n        if (!accept", "int value = climb(1);\n        if (!accept");
    assert_told(&edited("calculator", &[cut]), "brackets whose value is not whole");
}

#[test]
fn variables_that_share_a_value_are_not_blamed_on_the_lexer() {
    assert_told(&edited("lab_value", &[("strcmp(names[i], name) == 0", "1")]), "as if all its variables were one");
}

#[test]
fn brackets_are_tried_inside_brackets_with_more_to_come() {
    let stale = (
        "double value = climb(1);\n        if (!accept",
        "int is_nested = peek() == '('; double value = is_nested ? operand() : climb(1);\n        if (!accept",
    );
    assert_told(&edited("calculator", &[stale]), "inner pair");
}

#[test]
fn digits_that_are_reversed_in_one_form_are_not_blamed_one_by_one() {
    let reversed = (
        "printf(\"%lld \", n->value);",
        "long long v = n->value; do putchar('0' + v % 10); while (v /= 10); putchar(' ');",
    );
    assert_told(&edited("unusual", &[reversed]), "reads differently backwards");
}

#[test]
fn a_result_that_never_reaches_the_output_is_pointed_out() {
    assert_told(&edited("calculator", &[("%f\\n\", value", "%f\\n\", value * 0 + 0.5")]), "It prints the same for all");
}

#[test]
fn a_digit_that_keeps_its_character_code_is_named() {
    let report = edited("calculator", &[("value * 10 + (line[pos++] - '0')", "value * 10 + line[pos++]")]);
    assert_told(&report, "its value is the code of that character");
}
