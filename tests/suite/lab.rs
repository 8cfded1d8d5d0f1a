//! The lab's known answers. Each is asserted as well as snapshotted, so accepting a snapshot cannot bless a wrong one.

use crate::support::{cases, piped, shunt};

fn parsed(file: &str) -> String {
    let check = |[input, expected]: [String; 2]| {
        let run = shunt(&["parse", &input]);
        assert_eq!((run.status, run.out.trim_end(), &*run.err), (0, &*expected, ""), "{input}");
        format!("{input}\n    {}", run.out)
    };
    cases(file).into_iter().map(check).collect()
}

#[test]
fn handout_examples() {
    insta::assert_snapshot!(parsed("lab-handout.tsv"));
}

#[test]
fn other_parses() {
    insta::assert_snapshot!(parsed("lab-parses.tsv"));
}

#[test]
fn values() {
    let check = |[input, variables, answers, expected]: [String; 4]| {
        let settings = variables.split_whitespace().flat_map(|setting| ["--set", setting]);
        let run = piped(&["eval", &input].into_iter().chain(settings).collect::<Vec<_>>(), &answers);
        assert_eq!((run.status, run.outcome()), (0, expected), "{input}");
        format!("{input} with [{variables}] reading [{answers}]\n    {}\n", run.outcome())
    };
    insta::assert_snapshot!(cases("lab-values.tsv").into_iter().map(check).collect::<String>());
}

#[test]
fn errors_have_their_code_and_column() {
    let check = |[input, code, column]: [String; 3]| {
        let run = shunt(&["parse", "--error-format", "short", &input]);
        assert_eq!((run.status, &*run.out), (1, ""), "{input}");
        assert!(run.err.starts_with(&format!("<arg>:1:{column}: error[{code}]: ")), "{input}: {}", run.err);
        format!("{input}\n    {}", run.err)
    };
    insta::assert_snapshot!(cases("lab-errors.tsv").into_iter().map(check).collect::<String>());
}

#[test]
fn read_in_a_skipped_branch_takes_nothing() {
    assert_eq!(piped(&["eval", "(0 ? READ : 1) + READ"], "10 20").out, "11\n");
}

#[test]
fn read_takes_only_plain_integers() {
    for answer in ["", "abc", "1_000", "1.5", "+", "--3", "0x10", "٣"] {
        assert_eq!(piped(&["eval", "READ"], answer).outcome(), "e12", "{answer}");
    }
    assert_eq!(piped(&["eval", "READ+READ+READ"], " +007\n\n-0\t-10").out, "-3\n");
}

#[test]
fn read_shares_standard_input_with_the_expressions() {
    let run = piped(&["eval", "--error-format", "short"], "x=READ*READ\n3\n4 5\nx+READ\n1+\n");
    assert_eq!(run.out, "12\n17\n");
    assert!(run.err.starts_with("<stdin>:5:3: "), "{}", run.err);
}

#[test]
fn variables_carry_over_lines_and_errors() {
    let run = piped(&["eval"], "x=1\n(x=5)+y\n(\nx++ + --x\n");
    assert_eq!((run.status, &*run.out), (1, "1\n10\n"));
}

#[test]
fn library_keeps_languages_apart_without_panicking() {
    use shunt::{Code, Evaluator, Language};
    let mut evaluator = Evaluator::new(Language::Lab);
    evaluator.set("x", 1.5);
    evaluator.set("y", f64::NAN);
    for input in ["x+1", "x++", "WRITE x", "y"] {
        assert_eq!(evaluator.eval(&shunt::parse(input).unwrap(), &mut ()).unwrap_err().code(), Code::Undefined);
    }
}
