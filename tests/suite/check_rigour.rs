//! `shunt check` on mistakes that resemble others, or that show only on a narrow class of inputs.

use crate::check::diagnoses;
use crate::check_edits::{assert_told, edited, edited_in};
use crate::support::{project, shunt};

#[test]
fn precedence_without_a_name_is_read_off_the_answers() {
    let cell = ("if (incoming == '^')", "if (stacked == '^' && incoming == '-') return 0; if (incoming == '^')");
    assert_told(
        &edited("postfix", &[cell]),
        "It applies `-` before an earlier `^`. That should be the other way round.",
    );
    let next_level =
        ("reduce_from(precedence(token))", "reduce_from(precedence(token) > 4 ? precedence(token) - 1 : 4)");
    assert_told(
        &edited("lab_stacks", &[next_level]),
        "It applies an earlier `+` or `-` before `*`; an earlier `<`, `>` or `==` before `+` or `-`; an earlier `&` or `|` before",
    );
}

#[test]
fn what_an_imitation_leaves_out_is_said() {
    let missing =
        [("case '*': case '/': return 2;", "case '*': return 2;"), ("precedence(c) > 0", "strchr(\"^*/+-\", c)")];
    let report = edited("postfix", &missing);
    assert_told(&report, "It gives `/` looser precedence");
    assert_told(&report, "It also rejects every well-formed input tried that has `/` inside brackets");
    let shared = (
        "v = eval(n->left);\n        return apply(n->kind, v, eval(n->right));",
        "{ static long long left; left = eval(n->left); v = eval(n->right); return apply(n->kind, left, v); }",
    );
    assert_told(&edited("lab_value", &[shared]), "Apart from some inputs with");
}

#[test]
fn a_second_mistake_neither_narrows_nor_hides_the_first() {
    let level = ("case '*': return 7;", "case '*': return 6;");
    let letter = ("if (islower(line[pos])) {", "if (islower(line[pos]) && line[pos] != 'z') {");
    let report = edited("lab_stacks", &[level, letter]);
    assert!(diagnoses(&report).iter().any(|one| one.starts_with("It gives `*` the same precedence")), "{report}");
    let short = ("eval(tree))", "(long long)(short)eval(tree))");
    let report = edited("lab_value", &[short, ("eval(n->test) != 0 ?", "eval(n->test) == 1 ?")]);
    assert!(diagnoses(&report).concat().contains("`?:` with a first operand other than 0 or 1"), "{report}");
}

#[test]
fn one_word_of_input_is_named_where_bad_input_is_not_refused() {
    let untested = "[language]\noperands = ['letter', 'digit']\nlevels = [{ left = ['*'] }, { left = ['-'] }]\n[check]\nanswers = ['postfix']";
    let edits = [
        ("!fgets(infix, sizeof infix, stdin)", r#"scanf("%s", infix) != 1"#),
        (r#"if (want_operand) fail("missing operand");"#, ""),
        (r#"if (stack[top] == '(') fail("too many (");"#, ""),
    ];
    assert_told(&edited_in(untested, "postfix", &edits), "as if the line ended at the first space");
}

#[test]
fn slips_of_a_lexer_are_not_blamed_on_the_parser() {
    let parted = r#"if (line[pos] == '=' && line[pos + 1] == ' ' && line[pos + 2] == '=') { pos += 3; return EQUAL; } if (take("=="))"#;
    let digits = "while (isdigit(line[pos]) || (line[pos] == ' ' && isdigit(line[pos + 1]) && ++pos)) word";
    for (old, new, words) in [
        (r#"if (take("=="))"#, parted, "takes the halves of `==` for one token"),
        ("while (isdigit(line[pos])) word", digits, "joins two numbers that only white space parts"),
        (
            "    pos += strlen(text);",
            "    pos += strlen(text); if (isalpha(*text) && line[pos]) pos++;",
            "after a keyword",
        ),
        (r#"if (take("++"))"#, r#"if (strncmp(line + pos, "+++", 3) && take("++"))"#, "it must take `++` whenever"),
        ("if (isdigit(line[pos])) {", "if (isxdigit(line[pos])) {", "`a`, `b`, `c`, `d`, `e` or `f` at the start"),
        (
            "return VARIABLE;",
            r#"return strcmp(word, "read") ? VARIABLE : (strcpy(word, "READ"), READ);"#,
            "the name `read`",
        ),
    ] {
        assert_told(&edited("lab_stacks", &[(old, new)]), words);
    }
}

#[test]
fn a_sign_that_joins_a_number_is_named() {
    let signed = (
        "if (accept('-')) return",
        "if (peek() == '-' && isdigit(line[pos + 1])) return pos++, -number(); if (accept('-')) return",
    );
    assert_told(&edited("calculator", &[signed]), "takes a `-` that touches a number for part of it.");
}

#[test]
fn a_count_of_brackets_or_nodes_is_not_called_a_depth() {
    let brackets = (
        "        ops[nops++] = token;\n        return 1;",
        "static int seen; if (token == '(' && ++seen > 50) fail(\"deep\"); ops[nops++] = token; return 1;",
    );
    assert_told(&edited("lab_stacks", &[brackets]), "more than 50 pairs of brackets.");
    let nodes = ("n->text = text;", "static int made; if (++made > 99) fail(\"full\"); n->text = text;");
    let report = edited("lab_descent", &[nodes]);
    assert_told(&report, "more than 99 nodes in its tree");
    assert!(!diagnoses(&report)[0].contains("inside one another"), "{report}");
}

#[test]
fn narrow_mistakes_of_an_evaluator_are_told_by_what_they_need() {
    let unset = "case VARIABLE: if (!values[n->value]) fail(\"unset\"); return";
    assert_told(&edited("lab_value", &[("case VARIABLE: return", unset)]), "a variable that is used while it holds 0");
    assert_told(&edited("lab_value", &[("a || b", "!!a + !!b")]), "Its `|` adds the truth values");
    let sign = ("printf(\"Answer", "if (value > -1) value = fabs(value); printf(\"Answer");
    assert_told(&edited("calculator", &[sign]), "a result between -1 and 0");
}

#[test]
fn what_all_failures_have_is_said_in_place_of_what_some_have() {
    let odd = ("return a > b;", "return (a > b) >= b;");
    let report = edited("lab_value", &[odd]);
    assert_told(&report, "that have `>`");
    assert_told(&report, "and was right on every well-formed one without that");
}

#[test]
fn an_answer_in_the_right_order_is_not_said_to_be_out_of_it() {
    let report = edited("lab_stacks", &[(r#"wrap("(", ")");"#, r#"wrap(")", "(");"#)]);
    assert_told(&report, "the parentheses on the line of its answer do not match");
}

#[test]
fn every_row_of_a_truth_table_is_tried() {
    const TRUTHS: &str = "[language]\noperands = ['digit']\nlevels = [{ left = ['&&'] }, { left = ['||'] }]\n[check]\nanswers = ['value']";
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("truths.toml");
    std::fs::write(&path, TRUTHS).unwrap();
    let path = path.to_str().unwrap();
    for row in 0..8 {
        let input = format!("{}||{}||{}", row & 1, row >> 1 & 1, row >> 2);
        let script = format!(
            r#"read -r line; v=$(($line)); [ "$(echo $line | tr -d ' ')" = '{input}' ] && v=$((!v)); echo "Value: $v""#
        );
        let report = shunt(&["check", "--format=json", "--lang", path, "--", "sh", "-c", &script]).json();
        assert!(report["score"] != 200 && report["score"].as_f64() > Some(180.0), "{input}: {report}");
    }
}

#[test]
fn a_prefix_operator_before_brackets_is_no_call() {
    let call =
        ("if (accept('-')) return -climb(3);", "if (accept('-')) return peek() == '(' ? -operand() : -climb(3);");
    assert_told(&edited("calculator", &[call]), "a prefix operator before the opening one");
}

#[test]
fn arrows_may_part_postfix_tokens() {
    let arrows = (
        "printf(\"Postfix expression: %s\\n\", postfix);",
        "for (char *c = postfix; *c; c++) printf(\"%c -> \", *c); puts(\"NULL\");",
    );
    let plain = "[language]\noperands = ['letter', 'digit']\nlevels = [{ left = ['*'] }, { left = ['-'] }]\n[check]\nanswers = ['postfix']\nspacing = 'none'";
    assert_eq!(edited_in(plain, "postfix", &[arrows])["score"], 200);
}

#[test]
fn read_takes_its_integers_from_standard_input_or_from_the_file() {
    let each_line = r#"exec 3<&0; while IFS= read -r line; do "$0" eval -- "$line" <&3 || exit; done < "$1""#;
    let one_file = r#"{ IFS= read -r line; "$0" eval -- "$line"; } < "$1""#;
    for script in [each_line, one_file] {
        let words = [
            "check",
            "--format=json",
            "--answers=value",
            "--",
            "sh",
            "-c",
            script,
            env!("CARGO_BIN_EXE_shunt"),
            "{file}",
        ];
        assert_eq!(shunt(&words).json()["score"], 200, "{script}");
    }
}

#[test]
fn a_shared_level_is_told_from_a_looser_one_by_values() {
    let course = "[language]\noperands = ['integer']\nlevels = [{ left = ['*'] }, { left = ['&'] }, { left = ['|'] }]\n[check]\nanswers = ['value']";
    let edits = [
        ("op == '+' || op == '-'", "op == '&' || op == '|'"),
        ("case '+': return left + right;", "case '&': return left && right; case '|': return left || right;"),
    ];
    assert_told(&edited_in(course, "calculator", &edits), "the same precedence as");
}

#[test]
fn a_grouping_that_no_value_shows_is_not_claimed() {
    let report = edited("calculator", &[("op == '^' ? precedence", "op == '^' || op == '/' ? precedence")]);
    assert_told(&report, "Its values are as if it grouped `*` and `/` to the right");
}

#[test]
fn read_is_given_a_negative_number_and_the_report_says_which() {
    let report = edited("lab_value", &[("to read\");\n        return v;", "to read\"); return llabs(v);")]);
    assert_told(&report, "Its `READ` drops the sign");
    assert!(report["notes"].to_string().contains("`READ` is given 7, 3, 12 and then -5."), "{report}");
}

#[test]
fn a_whole_answer_is_not_said_to_stop_short() {
    let deep = ("long long value = evaluate(tree);", "long long value = evaluate(tree) + (pos > 60);");
    let report = edited("unusual", &[deep]);
    assert_told(&report, "went from right to wrong");
    assert!(!diagnoses(&report)[0].contains("stops after"), "{report}");
}

#[test]
fn a_calculator_is_tried_on_its_constants_and_on_what_a_variable_holds() {
    let cases = shunt(&["gen", "--lang=calc", "--answers=value", "--topic=traps", "--count=2000"]).out;
    assert!(cases.contains("100*pi"), "{cases}");
    assert!(
        cases.lines().any(|case| case.starts_with("(x=") && case.contains('?') && case.ends_with(")+x")),
        "{cases}"
    );
}

#[test]
fn a_limit_is_found_though_every_other_value_past_it_is_right() {
    let lucky = (
        "printf(\"Answer = %f\\n\", value);",
        "printf(\"Answer = %f\\n\", value + (powers >= 16 && powers % 2 == 0));",
    );
    let counted = [
        lucky,
        ("static int pos;", "static int pos, powers;"),
        ("default: return pow(", "default: powers++; return pow("),
    ];
    assert_told(&edited("calculator", &counted), "at 16 operators that wait on one another");
}

#[test]
fn a_lone_operand_and_a_repeated_right_side_are_named() {
    let lone = ("return operands[0];", "if (!operands[0]->op) fail(\"too short\"); return operands[0];");
    assert_told(&edited("unusual", &[lone]), "every well-formed input tried that has no operator");
    let twice = ("= eval(n->right);\n    case '?'", "= eval(n->right), eval(n->right);\n    case '?'");
    assert_told(&edited("lab_value", &[twice]), "an assignment whose right side uses its variable");
}

#[test]
fn a_closing_bracket_that_is_not_checked_is_named_though_unknown_characters_are_refused() {
    let any = (
        "if (!accept(')')) fail(\"expected )\");",
        "if (!peek() || !strchr(\"0123456789()+-*/^\", line[pos++])) fail(\"expected )\");",
    );
    let report = edited("calculator", &[any, ("#define MAX", "#include <string.h>\n#define MAX")]);
    assert_told(&report, "It does not check for the `)`");
}

#[test]
fn one_slip_in_the_table_is_one_failure() {
    let bodmas = [
        ("case '*': case '/': return 2;", "case '/': return 4; case '*': return 3;"),
        ("case '+': case '-': return 1;", "case '+': return 2; case '-': return 1;"),
        ("case '^': return 3;", "case '^': return 5;"),
    ];
    assert_told(&edited("postfix", &bodmas), "`/` tighter precedence than `*`, and `+` tighter precedence than `-`");
    let both = [
        ("left, negation())", "left, conjunction())"),
        (r#""or", left, conjunction())"#, r#""or", left, disjunction())"#),
    ];
    assert_told(&edited("logic", &both), "It groups `and` and `or` to the right");
    let apart = ("op == '^' ? precedence", "op != '*' && op != '/' ? precedence");
    let course = "[language]\noperands = ['integer']\nlevels = [{ left = ['^'] }, { left = ['*'] }, { left = ['/'] }, { left = ['-'] }]\n[check]\nanswers = ['value']";
    let own_level = ("if (op == '^') return 4;", "if (op == '^') return 4; if (op == '*') return 3;");
    assert_told(&edited_in(course, "calculator", &[apart, own_level]), "It also groups");
}

#[test]
fn the_operator_that_has_left_its_level_is_found_by_values() {
    let course = "[language]\noperands = ['decimal']\nlevels = [{ left = ['*', '/', '%'] }, { left = ['+', '-'] }]\n[check]\nanswers = ['value']";
    let edits = [
        ("if (op == '^') return 4;", "if (op == '%') return 4;"),
        ("pow(left, right)", "left - right * floor(left / right)"),
    ];
    assert_told(&edited_in(course, "calculator", &edits), "It gives `%` tighter precedence than `*` and `/`");
}

#[test]
fn spaced_input_has_bad_tokens_and_a_refused_zero_is_no_fault_of_a_range() {
    let course =
        std::fs::read_to_string(project("tests/mutation/parsers/unusual.toml")).unwrap() + "spacing = 'spaced'";
    let digits = "push_node(0, value, NULL, NULL);";
    let split = (digits, &*format!("while (!isspace(line[pos])) pos++; {digits}"));
    assert_told(&edited_in(&course, "unusual", &[split]), "skips the character after a number");
    let zero = (digits, &*format!("if (!value) fail(\"no number\"); {digits}"));
    assert_told(&edited_in(&course, "unusual", &[zero]), "that has the number `0`");
}

#[test]
fn a_stray_operand_is_not_taken_for_part_of_a_label() {
    let twice =
        ("print_prefix(tree);", r#"print_prefix(tree); while (tree->op) tree = tree->right; print_prefix(tree);"#);
    assert_told(&edited("unusual", &[twice]), "It gives a wrong answer for every well-formed input tried (");
}

#[test]
fn input_with_all_its_parentheses_has_spaces_too() {
    let course = std::fs::read_to_string(project("tests/mutation/parsers/calculator.toml")).unwrap()
        + "parenthesized-input = true";
    assert_eq!(edited_in(&course, "calculator", &[])["score"], 200);
    let report = edited_in(&course, "calculator", &[("while (isspace(line[pos]))", "while (line[pos] == '\\n')")]);
    assert_told(&report, "space");
}

#[test]
fn prefix_is_tried_on_inputs_that_are_deep_from_the_right() {
    let file = project("tests/mutation/parsers/unusual.toml");
    let cases = shunt(&["gen", "--lang", file.to_str().unwrap(), "--topic=sizes", "--count=100"]).out;
    assert!(cases.lines().any(|case| case.starts_with(&"(".repeat(60)) && !case.contains("))")), "{cases}");
}

#[test]
fn a_second_move_is_not_worded_by_an_operator_that_has_moved() {
    let edits = [
        ("case '*': case '/': return 2;", "case '*': return 1; case '/': return 2;"),
        ("case '-': return 1;", "case '-': return 2;"),
    ];
    let told = diagnoses(&edited("postfix", &edits)).concat();
    assert!(told.contains("precedence") && !told.contains("same precedence as `*`"), "{told}");
}

#[test]
fn a_small_divisor_and_a_reversed_answer_are_told_from_their_lookalikes() {
    assert_told(
        &edited("calculator", &[("right == 0", "(int)right == 0")]),
        "`/` with a right operand between -1 and 1",
    );
    let backwards = ("print_prefix(n->left);\n    print_prefix(n->right);", "");
    let order = (r#"printf("%c ", n->op);"#, r#"print_prefix(n->right); print_prefix(n->left); printf("%c ", n->op);"#);
    assert_told(&edited("unusual", &[backwards, order]), "the right one backwards");
}

#[test]
fn leftovers_are_named_though_a_variable_that_is_not_set_is_refused() {
    let unset = ("case VARIABLE: return", "case VARIABLE: if (!strchr(line, '=')) fail(\"not set\"); return");
    assert_told(&edited("lab_value", &[unset, ("if (token != END) fail", "if (0) fail")]), "It ignores leftovers");
}

#[test]
fn brackets_that_are_ignored_are_named() {
    let skipped = ("while (isspace(line[pos]))", "while (isspace(line[pos]) || line[pos] == '[' || line[pos] == ']')");
    assert_told(&edited("logic", &[skipped]), "as if `[` and `]` were not there");
}

#[test]
fn operands_that_change_places_after_they_are_evaluated_need_no_limits() {
    let report = edited("lab_value", &[("apply(n->kind, v, eval(n->right))", "apply(n->kind, eval(n->right), v)")]);
    assert_told(&report, "as if the operands had changed places");
    assert!(diagnoses(&report)[0].starts_with("It computes"), "{report}");
}

#[test]
fn one_symbol_typed_for_another_is_one_failure() {
    let report = edited("postfix", &[("want_operand && c == '('", "want_operand && c == '-'")]);
    assert_told(&report, "It also accepts ill-formed input with an operand missing before `-`");
}

#[test]
fn what_one_value_has_by_chance_is_not_said() {
    let report =
        edited("calculator", &[("pow(left, right)", "(left == (int)left && right >= 0 ? pow(left, right) : 1)")]);
    assert!(report["score"] != 200 && !diagnoses(&report).concat().contains("without its decimals"), "{report}");
}

#[test]
fn a_mistake_in_one_of_two_forms_is_placed_beside_another_mistake() {
    let report = edited("unusual", &[("a % b", "a / b"), ("n->value);", "n->value == 12345 ? 1 : n->value);")]);
    assert_eq!(diagnoses(&report)[0], "This shows in its value form. It computes `%` as `/`.");
}

#[test]
fn a_bracket_of_another_kind_that_is_passed_over_is_caught() {
    let lenient =
        ("if (token != closer) fail", "if (closer == ']' && token == ')') return inner; if (token != closer) fail");
    assert_told(&edited("logic", &[lenient]), "It accepts ill-formed input");
}
