//! `calc`, `table` and the matrix.

use crate::support::{cases, read, shunt};

#[test]
fn known_answers() {
    for (language, file) in [("calc", "calc.tsv"), ("calc", "calc-edges.tsv"), ("table", "table.tsv")] {
        for [input, expected] in cases(file) {
            assert_eq!(shunt(&["eval", "--lang", language, &input]).outcome(), expected, "{input}");
        }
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
