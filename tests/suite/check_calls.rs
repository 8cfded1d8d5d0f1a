//! `shunt check` on a calculator with functions.

use serde_json::Value;

use crate::check_edits::{assert_told, edited_for};
use crate::support::project;

const CALLS: &str = r#"
    if (isalpha(peek())) {
        char name[4] = {0};
        for (int n = 0; isalpha(line[pos]); n++) if (n < 3) name[n] = line[pos++]; else fail("unknown name");
        if ((strcmp(name, "abs") && strcmp(name, "max")) || !accept('(')) fail("expected a call");
        double most = climb(1);
        while (name[0] == 'm' && accept(',')) most = fmax(most, climb(1));
        if (!accept(')')) fail("call not closed");
        return name[0] == 'm' ? most : fabs(most);
    }
    return number();"#;

fn with_calls(old: &str, new: &str) -> Value {
    assert!(CALLS.contains(old), "{old}");
    let folder = tempfile::tempdir().unwrap();
    let (path, plain) = (folder.path().join("calls.toml"), project("tests/mutation/parsers/calculator.toml"));
    let text = std::fs::read_to_string(plain).unwrap().replace("[language]", "[language]\nfunctions = ['abs', 'max']");
    std::fs::write(&path, text).unwrap();
    let edits = [("return number();", &*CALLS.replace(old, new)), ("#define MAX", "#include <string.h>\n#define MAX")];
    edited_for(["--lang", path.to_str().unwrap()], "calculator", &edits)
}

#[test]
fn mistakes_in_calls_are_caught_and_named() {
    assert_eq!(with_calls("most", "best")["score"], 200);
    for (old, new, words) in [
        ("fail(\"call not closed\");", ";", "a bracket left open"),
        ("if (!accept(')'))", "if (!accept(')') && name[0] == 'm')", "a bracket left open"),
        (r#"strcmp(name, "max")"#, r#"strcmp(name, "max") && (name[0] = 'm', !strchr(line, ','))"#, "`foo`"),
        ("&& accept(','))", "&& (accept(',') || isdigit(peek())))", "a comma missing"),
        ("&& accept(','))", "&& accept(',') && peek() != ')')", "a wrong call"),
        ("fmax(most, climb(1))", "fmax(most, operand())", "a later argument"),
        ("while (name[0] == 'm' && accept(','))", "while (accept(','))", "a wrong call"),
        ("most = climb(1)", "most = climb(2)", "the first argument"),
        ("while (name[0]", "if (name[0]", "more than two arguments"),
        (
            "while (name[0]",
            "if (name[0] == 'm' && peek() != ',') fail(\"too few\"); while (name[0]",
            "only one argument",
        ),
        (
            "most = fmax(most, climb(1));",
            "{ double next = climb(1); if (peek() == ',') most = fmax(most, next); }",
            "ignores the last argument of `max`",
        ),
        (
            "return name[0]",
            "if (name[0] == 'a' && most == 0) fail(\"zero\"); return name[0]",
            "`abs` with 0 as its operand",
        ),
        ("most : fabs(most)", "most : most", "`abs` with a negative operand"),
        ("name[0] == 'm'", "name[0]", "It takes `abs` for `max`"),
        (
            "double most = climb(1);",
            "static int lingers; if (lingers) fail(\"too many\"); double most = climb(1); int had = peek() == ','; \
             while (name[0] == 'm' && accept(',')) most = fmax(most, climb(1)); lingers |= had;",
            "a call somewhere after a call with more than one argument",
        ),
        ("char name[4] = {0};", "static char name[4];", "a call of another function"),
    ] {
        assert_told(&with_calls(old, new), words);
    }
}

#[test]
fn a_maximum_that_starts_from_zero_is_caught() {
    assert_told(&with_calls("? most :", "? fmax(most, 0) :"), "negative");
}
