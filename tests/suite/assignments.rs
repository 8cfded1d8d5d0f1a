//! Languages from assignment files. `tests/oracles` tries random ones against a separate parser.

use proptest::prelude::*;
use proptest::sample::select;
use shunt::{Assignment, Diagnostic, Dialect, Template};

use crate::input::disguises;
use crate::properties::survives;
use crate::support::{Run, cases, piped, project, read, seeded, shunt};

const EVERY_KEY: &str = "fixtures/stored/assignment-1.toml";

fn with_file(bytes: impl AsRef<[u8]>, arguments: &[&str]) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    shunt(&[&["--lang", file.path().to_str().unwrap()], arguments].concat())
}

fn language(file: &str) -> Dialect {
    Assignment::parse(file).unwrap().language()
}

fn template(name: &str) -> &'static str {
    Template::named(name).unwrap().text
}

#[test]
fn the_first_format_means_what_it_always_did() {
    let out = |arguments: &[&str]| with_file(read(EVERY_KEY), arguments).outcome();
    let input = "not -2$N 3! * [7/2] = {Max(x1, .5)} and y";
    assert_eq!(out(&["parse", input]), "((not (((-(2$(N (3!))))*(7/2))=max(x1,.5))) and y)");
    assert_eq!(out(&["--format=rpn", input]), "2 3 ! N $ ~ 7 2 / * x1 .5 max/2 = not y and");
    assert_eq!(out(&["--format=prefix", input]), "and not = * ~ $ 2 N ! 3 / 7 2 max/2 x1 .5 y");
    assert_eq!(out(&["--format=sexp", "-a-b"]), "(- (~ a) b)");
    for (input, value) in
        [("-7/2", "-3"), ("-7%2", "-1"), ("2$N 1", "0.5"), ("0.1+0.2=0.3", "1"), ("0 and 1/0", "0"), ("not 2<1", "1")]
    {
        assert_eq!(out(&["eval", input]), value, "{input}");
    }
    assert_eq!(language(&read("fixtures/stored/assignment-1-builtin.toml")), Dialect::Table);
}

#[test]
fn every_way_to_save_a_file_gives_the_same_language() {
    for bytes in disguises("[language]\nlevels=[{left=[\"+\"]},{left=[\"*\"]}]\n") {
        assert_eq!(with_file(&bytes, &["2*3+4"]).out, "(2*(3+4))\n", "{bytes:?}");
    }
    assert_eq!(with_file(b"[language]\r\nlevels=[{left=[\"\xD7\"]}]", &["2×3"]).out, "(2×3)\n");
    let text = read(EVERY_KEY);
    assert_eq!(language(&text), language(&format!("\u{feff}{}", text.replace('\n', "\r\n"))));
}

#[test]
fn a_mistake_in_the_file_is_reported_at_its_line() {
    for [body, line, words] in cases("assignment-mistakes.tsv") {
        let run = with_file(format!("[language]\n{}\n", body.replace(';', "\n")), &["1"]);
        let report = run.err.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(
            run.status == 2 && run.out.is_empty() && report.contains(&format!(" {line} │ ")) && report.contains(&words),
            "{body}\n{}",
            run.err
        );
    }
    assert!(with_file("format = 2\nnew = 1", &["1"]).err.contains("only format 1"));
    assert!(with_file("", &["1"]).err.contains("no levels"));
    assert!(with_file("#\n".repeat(40_000), &["1"]).err.contains("over 64 KiB"));
    assert!(shunt(&["--lang", "logic", "1"]).err.contains("shunt template logic > logic.toml"));
    insta::assert_snapshot!(
        Assignment::parse("[language]\nlevels = [\n{ left = [\"+\"] },\n{ right = [\"+\"] }]").unwrap_err()
    );
}

#[test]
fn a_language_may_have_200_operators_on_90_levels() {
    let file = |levels: usize, operators: usize| {
        let level =
            |level| (level..operators).step_by(levels).map(|n| format!("\"op{n}\"")).collect::<Vec<_>>().join(",");
        let levels: String = (0..levels).map(|n| format!("{{left=[{}]}},", level(n))).collect();
        format!("[language]\nbrackets=['()','[]','{{}}']\nfunctions=['sin']\nlevels=[{levels}]")
    };
    assert_eq!(language(&file(90, 200)).parse("{1} op179 [2] op199 3").unwrap().to_string(), "(1 op179 (2 op199 3))");
    for (levels, operators) in [(91, 200), (90, 201)] {
        assert_eq!(Assignment::parse(&file(levels, operators)).unwrap_err().message(), "too many operators");
    }
}

#[test]
fn help_and_repairs_speak_of_the_languages_own_operators() {
    let every_key = read(EVERY_KEY);
    let symbolic = r#"language = { operands = ["letter"], meanings = { "¬" = "not", "∨" = "or" }, levels = [
        { prefix = ["¬"] }, { left = ["∨"] }, { right = ["→"] }] }"#;
    for (file, input, words, fix) in [
        (template("logic"), "p && !q", "`&&` as `and`", Some("p and not q")),
        (template("logic"), "p adn q", "did you mean `and`?", Some("p and q")),
        (template("logic"), "p q", "one of `and or`", Some("p or q")),
        (template("logic"), "p + q", "operators are `not and or`", None),
        (symbolic, "p -> q", "`->` as `→`", Some("p → q")),
        (symbolic, "p v not q", "`v` as `∨`", Some("p ∨ ¬ q")),
        (symbolic, "p'", "operators are `¬ ∨ →`", None),
        (symbolic, "p¬", "goes before its operand", None),
        (template("calculator"), "2x3", "`x` as `*`", Some("2*3")),
        (template("calculator"), "1,000+2", "no comma", None),
        (&every_key, "1e-5", "no exponent", None),
        (&every_key, "sin(1)", "no function `sin`", None),
        (template("logic"), "[p]", "groups with `( )`", Some("(p)")),
        (template("postfix"), "ab+c", "names of several letters", None),
        (template("postfix"), "a+1", "no numbers", None),
        (template("postfix"), "-a", "no `-` before an operand", None),
        (template("postfix"), "a*", "a letter or `(...)`", Some("a*x")),
        (template("calculator"), "2**3", "`**` as `^`", Some("2^3")),
        (template("calculator"), "9−4", "in place of `-`", Some("9-4")),
        (template("calculator"), "7%2", "there is no `%`", None),
        (&every_key, "2^3", "`^` as `$`", Some("2$3")),
        (&every_key, "[1+2)*3", "every `[` needs a `]`", Some("[1+2]*3")),
        (&every_key, "{[(1", "every `(` needs a `)`", Some("{[(1)]}")),
        (&every_key, "1+2}*3", "every `}` needs a `{`", Some("{1+2}*3")),
    ] {
        let error = language(file).parse(input).unwrap_err();
        let diagnostic = Diagnostic::of(language(file), input, &error);
        assert!(diagnostic.help().contains(words) && diagnostic.fix() == fix, "{diagnostic}");
    }
    let run = with_file("[language]\nlevels=[{left=['@']}]", &["eval", "1@2"]);
    assert!(run.outcome() == "e13" && run.err.contains("`@` has no meaning"), "{run:?}");
}

#[test]
fn each_view_has_the_files_symbols_as_text() {
    let file = r#"[language]
        brackets = ["[]"]
        levels = [{ prefix = ['"', "¬"] }, { left = ['\', '"', "$", "`", "<&", "averylongoperatorname"] }]"#;
    let out =
        |arguments: &[&str]| with_file(file, &[arguments, &[r#""1\¬2"[3$4]`5<&6 averylongoperatorname 7"#]].concat());
    let form = r#"(((((("1)\(¬2))"(3$4))`5)<&6) averylongoperatorname 7)"#;
    assert_eq!(out(&["--format=json"]).json()["parenthesized"], form);
    assert_eq!(out(&["--format=json"]).json()["tree"]["operator"], "averylongoperatorname");
    assert!(
        out(&["--format=dot"]).out.contains(r#"label="\\""#) && out(&["--format=dot"]).out.contains(r#"label="u\"""#)
    );
    assert!(out(&["--format=svg"]).out.contains(">&lt;&amp;</text>"));
    assert!(out(&["trace", "--format=markdown"]).out.contains("`` ` ``") && out(&["trace", "--ascii"]).out.is_ascii());
    let matrix = with_file(file, &["table", "--format=json"]).json();
    assert_eq!([&matrix["$"]["(end)"], &matrix["(end)"]["]"], &matrix["u\""]["\""]], ["r", "e3", "r"]);
    let steps = with_file(template("logic"), &["eval", "--steps", "--set", "p=0", "not p or q"]).out;
    assert!(steps.contains("not 0") && steps.contains("1 or ...") && steps.ends_with("\n1\n"), "{steps}");
}

#[test]
fn a_files_language_has_the_same_limits_of_depth() {
    let (path, million) = (project(EVERY_KEY), 1_000_000);
    let input = ["[not ".repeat(million), "7".into(), "]".repeat(million)].concat();
    let run = |command| piped(&[command, "--lang", path.to_str().unwrap()], &input).out;
    assert!(run("parse") == ["(not ".repeat(million), "7".into(), ")".repeat(million), "\n".into()].concat());
    assert_eq!(run("eval"), "1\n");
}

#[test]
fn each_template_is_listed_and_is_an_assignment() {
    for name in ["lab", "postfix", "calculator", "logic"] {
        assert!(shunt(&["template"]).out.contains(name));
        assert_eq!(with_file(shunt(&["template", name]).out, &["table"]).status, 0, "{name}");
    }
}

#[cfg(unix)]
#[test]
fn the_repl_switches_to_a_file_and_survives_a_bad_one() {
    let mut repl = crate::terminal::Terminal::start(&[]);
    repl.at("lab> ").types(&format!(":lang {}\r", project("Cargo.toml").display())).sees("unknown key");
    repl.at("lab> ").types(&format!(":lang {}\r", project(EVERY_KEY).display()));
    repl.at("assignment-1> ").types("no\t 2$3\r").sees("(not (2$3))\r\n0\r\n");
    repl.at("assignment-1> ").types(":set p=-4\r");
    repl.at("assignment-1> ").types("p$2\r").sees("16\r\n");
}

proptest! {
    #![proptest_config(seeded(5000))]

    #[test]
    fn no_jumble_of_tokens_causes_a_panic(
        file in select(vec![template("postfix"), template("logic"), include_str!("../../fixtures/stored/assignment-1.toml")]),
        tokens in proptest::collection::vec(select("1 1.5 . a ab N not and max sqrt + - ** ^ $ ! = && ( ) [ ] { } , é − \u{a0}".split(' ').chain([" "; 9]).collect::<Vec<_>>()), 0..12),
    ) {
        survives(language(file), &tokens.concat());
    }
}

#[test]
fn a_function_of_a_list_may_be_held_to_two_arguments() {
    let file = |functions: &str| format!("[language]\nfunctions = [{functions}]\nlevels = [{{ left = ['+'] }}]");
    let parses = |input| language(&file("'max/2', 'min'")).parse(input).is_ok();
    assert_eq!(["max(1,2)", "max(1)", "max(1,2,3)", "min(1,2,3)"].map(parses), [true, false, false, true]);
    assert_eq!(with_file(file("'max/2'"), &["eval", "max(1,5)+1"]).out, "6\n");
    assert_eq!(with_file(file("'max/2'"), &["--format", "rpn", "max(1,5)"]).out, "1 5 max\n");
    for wrong in ["'max', 'max/2'", "'sin/2'", "'max/3'"] {
        assert!(Assignment::parse(&file(wrong)).is_err(), "{wrong}");
    }
}
