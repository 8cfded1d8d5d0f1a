//! A diagnosis claims no more than the runs show.

use crate::check::diagnoses;
use crate::check_edits::{assert_told, edited};

#[test]
fn a_read_that_only_the_mistake_reaches_is_no_exception() {
    let short = (
        "node('?', 0, yes, expression());\n    choice->test = test;",
        "node('?', 0, yes, operand());\n    choice->test = test;\n    for (int op; level(op = token);) token = scan(), choice = node(op, 0, choice, binary(level(op) + 1));",
    );
    let report = edited("lab_value", &[short]);
    assert!(diagnoses(&report).iter().all(|diagnosis| !diagnosis.contains("READ")), "{report}");
    assert!(diagnoses(&report)[0].contains("`?:`"), "{report}");
}

#[test]
fn octal_is_named() {
    assert_told(&edited("lab_value", &[("&cursor, 10", "&cursor, 0")]), "leading zero as octal");
}

#[test]
fn a_range_of_characters_is_given_whole_and_in_its_place() {
    let first = ("if (is_letter(s[0])) {", "if (is_letter(s[0]) && s[0] > 'c') {");
    let alone = ("return s[0] != '\\0';", "if (is_letter(s[0])) fail(\"bad letter\");\n    return s[0] != '\\0';");
    assert_told(&edited("lab_descent", &[first, alone]), "the character `a`, `b` or `c` at the start of a name");
}

#[test]
fn a_repeated_operator_is_not_called_right_when_it_fails() {
    let report = edited("calculator", &[("precedence(op) + 1;", "accept(op) + 1;")]);
    assert_told(&report, "It lets the right operand of `*` or `/` run on");
    assert!(!["repeated", "tighter"].iter().any(|word| diagnoses(&report)[0].contains(word)), "{report}");
}

#[test]
fn a_loop_that_compares_nothing_is_not_blamed_on_one_operator() {
    let report = edited("lab_stacks", &[("nops > 0 && precedence(ops", "nops > 0 || precedence(ops")]);
    assert_told(&report, "completes every waiting one, even a looser one");
}

#[test]
fn what_every_input_has_is_no_cause() {
    let report = edited("logic", &[("word[n++] = line[pos++];", "word[n++] = line[pos--];")]);
    assert_told(&report, "inputs tried. For `a or b`, its answer lacks");
    assert_told(&report, "It is right on `");
}

#[test]
fn half_of_a_symbol_in_a_rule_is_one_mistake() {
    let report = edited("lab_descent", &[(r#"at("==")"#, r#"at("=")"#)]);
    assert_told(&report, "It also accepts ill-formed input with `=` without its variable");
}

#[test]
fn one_kind_of_bracket_is_told_from_the_other() {
    let square = (
        "Node *inner = disjunction();",
        "Node *conjunction(void), *inner = closer == ']' ? conjunction() : disjunction();",
    );
    let report = edited("logic", &[square, ("static Node *conjunction(void) {", "Node *conjunction(void) {")]);
    assert_told(&report, "`or` directly inside `[` brackets");
}

#[test]
fn a_symbol_that_is_not_ended_is_told_by_the_token_before_it() {
    let unended = ("token[n] = '\\0';", "if (n != 1 || is_letter(*token) || is_digit(*token)) token[n] = '\\0';");
    assert_told(&edited("lab_descent", &[unended]), "a symbol right after a longer token");
}

#[test]
fn a_number_that_is_cut_short_is_not_taken_for_a_small_type() {
    let cut = (
        "value = value * 10 + (line[pos++] - '0');",
        "value = value < 1000 ? value * 10 + (line[pos] - '0') : value, pos++;",
    );
    assert_told(&edited("calculator", &[cut]), "a number above 9999");
}

#[test]
fn effects_that_are_lost_after_a_conditional_are_told() {
    let lost = [
        (
            "return eval(n->test) != 0 ? eval(n->left) : eval(n->right);",
            "if (!eval(n->test)) return eval(n->right); v = eval(n->left); skips = 1; return v;",
        ),
        ("    case READ:\n", "    case READ:\n        if (skips) return 0;\n"),
        ("        printf(\"%lld\\n\", v);", "        if (!skips) printf(\"%lld\\n\", v);"),
        ("token, nnames;", "token, nnames, skips;"),
    ];
    assert_told(&edited("lab_value", &lost), "a side effect after the end of a `?:` whose test is true");
}

#[test]
fn a_prefix_operator_that_cannot_repeat_gets_no_hint_of_a_loop() {
    let report = edited("logic", &[(r#"node("not", negation(), NULL)"#, r#"node("not", atom(), NULL)"#)]);
    assert_told(&report, "any operand may start with one");
}

#[test]
fn infix_under_the_label_of_another_form_is_shown_as_its_answer() {
    let infix =
        ("printf(\"%c \", n->op);\n    print_prefix(n->left);", "print_prefix(n->left);\n    printf(\"%c \", n->op);");
    let report = edited("unusual", &[infix]);
    assert_told(&report, "its answer is still in infix order");
}

#[test]
fn an_operator_is_said_to_group_wrongly_only_if_a_chain_of_it_does() {
    let report = edited(
        "unusual",
        &[("static int precedence(char op) {", "static int precedence(char op) {\n    if (op == '%') return 9;")],
    );
    assert_told(&report, "gives `%` tighter precedence");
}

#[test]
fn a_size_is_not_put_down_to_a_stack_that_holds_more() {
    let report = edited("postfix", &[("char postfix[MAX]", "char postfix[100]")]);
    assert_told(&report, "went from right to wrong");
    assert!(!diagnoses(&report)[0].contains("operators and brackets waiting"), "{report}");
}

#[test]
fn a_point_is_not_singled_out_where_any_character_gets_through() {
    let report = edited("postfix", &[("precedence(c) > 0", "precedence(c) >= 0")]);
    assert_told(&report, "no token");
    assert!(!diagnoses(&report)[0].contains("decimal"), "{report}");
}

#[test]
fn a_mistake_in_every_operator_is_not_told_one_operator_at_a_time() {
    let swapped = ("apply(n->kind, v, eval(n->right))", "apply(eval(n->right), v, n->kind)");
    let report = edited("lab_value", &[swapped]);
    assert_told(&report, "a binary operator");
    assert!(!diagnoses(&report)[0].contains("in place of its result"), "{report}");
}

#[test]
fn a_crash_gets_a_way_to_find_its_line() {
    let report = edited("lab_value", &[("case BEFORE: return", "case BEFORE: v = *(volatile int *)0; return")]);
    assert!(report["notes"].to_string().contains("-fsanitize=address"), "{report}");
}

#[test]
fn a_small_type_that_is_printed_as_a_large_one_is_one_mistake() {
    let report = edited("lab_value", &[(r#"%lld\n", eval(tree))"#, r#"%u\n", (short)eval(tree))"#)]);
    assert_told(&report, "as an unsigned number");
}

#[test]
fn a_power_is_not_blamed_for_exponents_that_were_never_tried() {
    let base = ("return pow(left, right);", "return right == 0 ? left : pow(left, right);");
    assert_told(&edited("calculator", &[base]), "its base for the exponent 0");
}

#[test]
fn hexadecimal_is_not_blamed_on_where_a_number_ends() {
    assert_told(&edited("unusual", &[("10 * value", "16 * value")]), "as hexadecimal");
}

#[test]
fn a_number_that_cannot_end_the_line_is_told_so() {
    let short = ("while (is_digit(s[n])) n++;", "n = 1; while (is_digit(s[n]) && s[n + 1] != '\\n') n++;");
    assert_told(&edited("lab_descent", &[short]), "a number of more than one character at the very end");
}

#[test]
fn a_later_guess_takes_no_failure_from_an_earlier_one() {
    let whole = ("    return left;\n}\n\nint main", "    return lowest == 1 ? (int)left : left;\n}\n\nint main");
    let report = edited("calculator", &[whole]);
    assert!(matches!(&diagnoses(&report)[..], [only] if *only != "none"), "{report}");
}
