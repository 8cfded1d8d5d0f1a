//! `calc`, `table` and the matrix.

use crate::support::{cases, piped, read, shunt};

#[test]
fn known_answers() {
    for (language, file) in
        [("calc", "calc.tsv"), ("calc", "calc-edges.tsv"), ("calc", "calc-digits.tsv"), ("table", "table.tsv")]
    {
        for [input, expected] in cases(file) {
            assert_eq!(shunt(&["eval", "--lang", language, &input]).outcome(), expected, "{input}");
        }
    }
}

fn last_outcome(lines: String) -> String {
    piped(&["eval", "--lang", "calc"], lines).outcome().rsplit(' ').next().unwrap().to_owned()
}

#[test]
fn long_literals_get_their_digits_or_an_error() {
    let million = |digit: &str| digit.repeat(1_000_000);
    assert_eq!(last_outcome(format!("0.{}", million("3"))), "0.333333333333333");
    assert_eq!(last_outcome(format!("{}e-999990", million("1"))), "1111111111.11111");
    assert_eq!(last_outcome(format!("{}1.5{}", million("0"), million("0"))), "1.5");
    assert_eq!(last_outcome(million("1")), "e14");
    assert_eq!(last_outcome(format!("floor(0.{})", million("9"))), "e10");
}

/// The values are from mpmath, at 2,000 digits.
#[test]
fn long_chains_keep_their_digits() {
    let squarings = |count: usize| format!("x=1.0000001\n{}", "x=x*x\n".repeat(count));
    assert_eq!(
        (last_outcome(squarings(30)), last_outcome(squarings(60))),
        ("4.28560937681959e46".into(), "e14".into())
    );
    let fractions: String = (1..=100_000).map(|k| format!("s=s+1/{k}\n")).collect();
    assert_eq!(last_outcome(format!("s=0\n{fractions}")), "12.0901461298634");
    assert_eq!(last_outcome(format!("x=0.2\n{}", "x=3.9x(1-x)\n".repeat(1500))), "0.759962905604491");
    assert_eq!(last_outcome(format!("x=0.2\n{}", "x=3.9x(1-x)\n".repeat(5000))), "e10");
}

#[test]
fn a_variable_keeps_its_true_value_however_it_is_set() {
    use shunt::{Evaluator, Language, Value};
    assert_eq!(shunt(&["eval", "--lang", "calc", "--set", "x=pi/3", "sin(3x)"]).out, "0\n");
    let mut evaluator = Evaluator::new(Language::Calc);
    evaluator.set("tenth", 0.1);
    evaluator.set("odd", i64::MAX);
    for (input, nearest) in
        [("tenth+0.2", 0.3), ("mod(odd,10)", 7.0), ("x=sqrt(2)", 2_f64.sqrt()), ("x*x-2", 0.0), ("1e-400", 0.0)]
    {
        assert_eq!(evaluator.eval(&Language::Calc.parse(input).unwrap(), &mut ()), Ok(Value::Float(nearest)));
    }
    assert_eq!(evaluator.get("x"), Some(&Value::Float(2_f64.sqrt())));
}

#[test]
fn a_comma_that_looks_like_part_of_a_number_gets_one_note() {
    for (input, value, notes) in [
        ("sum(1,000, 2,000)", "3", 1),
        ("max(1,500, 2,250.5)", "500", 1),
        ("sum(1,000)\nsum(2,000)", "1 2", 1),
        ("max(100,200)", "200", 0),
        ("sum(1, 000, 1.5,250)", "252.5", 0),
    ] {
        let run = piped(&["eval", "--lang", "calc"], input);
        assert_eq!(
            (&*run.outcome(), run.err.matches("a comma separates arguments").count()),
            (value, notes),
            "{input}"
        );
    }
}

#[test]
fn parenthesized_forms() {
    for (input, expected) in [
        ("1/2x", "((1/2)*x)"),
        ("-x! ^ +2", "(-((x!)^(+2)))"),
        ("Log(010, x+1.50)", "log(010,(x+1.50))"),
        ("x sin(x)(3)4", "(((x*sin(x))*3)*4)"),
        ("−π×2", "((-pi)*2)"),
        ("3!==6!=1", "(((3!)==6)!=1)"),
        ("x=y=a||b&&c?1:2", "(x=(y=((a||(b&&c)) ? 1 : 2)))"),
        ("x=5; x!;", "(x=5) (x!)"),
    ] {
        assert_eq!(shunt(&["parse", "--lang", "calc", input]).outcome(), expected);
    }
}

#[test]
fn each_expression_of_a_line_stands_alone() {
    let run = shunt(&["eval", "--lang", "calc", "--set", "x=-pi/2", "--error-format", "short", "π+ ; sin(x); (2; ans"]);
    assert_eq!(run.out, "-1\n-1\n");
    assert_eq!(run.err.lines().map(|line| &line[..10]).collect::<Vec<_>>(), ["<arg>:1:4:", "<arg>:1:16"]);
    assert_eq!(shunt::Language::Calc.parse("1; 2").unwrap_err().span().start(), 3);
}

#[test]
fn the_matrix_has_the_131_published_cells() {
    let ours = shunt(&["table", "--lang", "table", "--format", "json"]).json();
    let published = read("fixtures/cases/table-matrix.txt");
    let rows: Vec<Vec<&str>> = published.lines().map(|line| line.split_whitespace().collect()).collect();
    let cells = rows[1..]
        .iter()
        .flat_map(|row| rows[0].iter().zip(&row[1..]).map(move |(column, cell)| (row[0], *column, *cell)));
    let reachable: Vec<_> =
        cells.filter(|(row, column, _)| !("fpc".contains(row) && "Mfpc".contains(column))).collect();
    assert_eq!(reachable.len(), 131);
    for (row, column, cell) in reachable {
        assert_eq!(ours[row][column], cell, "row {row}, column {column}");
    }
}

#[test]
fn matrices() {
    for (language, format) in [("lab", "text"), ("lab", "markdown"), ("calc", "text"), ("table", "text")] {
        insta::assert_snapshot!(
            format!("matrix_{language}_{format}"),
            shunt(&["table", "--lang", language, "--format", format]).out
        );
    }
    let lab = shunt(&["table", "--format", "json"]).json();
    assert_eq!([&lab["*"]["="], &lab["="]["*"], &lab["="]["?"], &lab["?"]["$"]], ["s", "s", "r", "e7"]);
}
