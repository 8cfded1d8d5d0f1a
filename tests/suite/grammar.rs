//! The reducer against recognisers written straight from the grammars, on every short string of tokens.
//!
//! The recognisers share nothing with the reducer: they try every way to divide the tokens.

use std::collections::HashSet;

use shunt::{Language, Parser};

fn lab(t: &[&str]) -> bool {
    matches!(t, ["1" | "x" | "READ"] | ["x", "++" | "--"] | ["++" | "--", "x"])
        || matches!(t, ["WRITE", e @ ..] | ["x", "=", e @ ..] | ["(", e @ .., ")"] if lab(e))
        || infix(t, &["*", "+", "-", "<", ">", "==", "&", "|"], lab, lab)
        || conditional(t, lab, lab)
}

fn table(t: &[&str]) -> bool {
    t == ["1"]
        || matches!(t, ["-", e @ ..] | ["(", e @ .., ")"] | ["f", "(", e @ .., ")"] if table(e))
        || matches!(t, ["c", "(", e @ .., ")"] if infix(e, &[","], table, table))
        || infix(t, &["+", "-", "^"], table, table)
}

fn calc(t: &[&str]) -> bool {
    matches!(t, ["x", "=", e @ ..] if calc(e)) || calc_value(t)
}

/// Anything but a bare assignment.
fn calc_value(t: &[&str]) -> bool {
    let omits_star = |i: usize| matches!(t[i], "x" | "sin" | "(") || (t[i - 1], t[i]) == (")", "1");
    matches!(t, ["1" | "x"])
        || matches!(t, ["-", e @ ..] | [e @ .., "!"] if calc_value(e))
        || matches!(t, ["(", e @ .., ")"] | ["sin", "(", e @ .., ")"] if calc(e))
        || infix(t, &["-", "^", "&&"], calc_value, calc_value)
        || (1..t.len()).any(|i| omits_star(i) && calc_value(&t[..i]) && calc_value(&t[i..]))
        || conditional(t, calc_value, calc)
}

type Recogniser = fn(&[&str]) -> bool;

fn infix(t: &[&str], operators: &[&str], left: Recogniser, right: Recogniser) -> bool {
    (0..t.len()).any(|i| operators.contains(&t[i]) && left(&t[..i]) && right(&t[i + 1..]))
}

fn conditional(t: &[&str], outer: Recogniser, middle: Recogniser) -> bool {
    (0..t.len()).any(|i| t[i] == "?" && outer(&t[..i]) && infix(&t[i + 1..], &[":"], middle, outer))
}

fn each_string<'a>(
    alphabet: &[&'a str],
    longest: usize,
    tokens: &mut Vec<&'a str>,
    visit: &mut impl FnMut(&[&'a str]),
) {
    visit(tokens);
    for token in alphabet.iter().filter(|_| longest > 0) {
        tokens.push(token);
        each_string(alphabet, longest - 1, tokens, visit);
        tokens.pop();
    }
}

/// Returns how many strings were accepted.
fn agree(language: Language, alphabet: &str, longest: usize, derives: Recogniser) -> usize {
    let (mut parser, mut accepted) = (Parser::new(language), 0);
    each_string(&alphabet.split(' ').collect::<Vec<_>>(), longest, &mut Vec::new(), &mut |tokens| {
        let text = tokens.join(" ");
        let parses = parser.parse(&text).is_ok();
        assert_eq!(parses, derives(tokens), "{text}");
        accepted += usize::from(parses);
    });
    accepted
}

#[test]
fn lab_accepts_exactly_its_grammar() {
    assert!(agree(Language::Lab, "1 x READ WRITE ++ -- * + - < > == & | = ? : ( )", 5, lab) > 1000);
}

#[test]
fn calc_accepts_exactly_its_grammar() {
    assert!(agree(Language::Calc, "1 x sin ! ^ - && ? : = ( ) ,", 6, calc) > 1000);
}

#[test]
fn table_accepts_exactly_its_grammar() {
    assert!(agree(Language::Table, "1 f c - ^ , ( )", 7, table) > 100);
}

/// A prefix is viable if some derivable string starts with it. Three tokens need at most five more.
#[test]
fn an_error_is_at_the_first_token_that_cannot_be_there() {
    let alphabet = ["1", "x", "WRITE", "++", "+", "=", "?", ":", "(", ")"];
    let mut viable = HashSet::new();
    each_string(&alphabet, 3, &mut Vec::new(), &mut |prefix| {
        each_string(&["x", ":", ")"], 5, &mut prefix.to_vec(), &mut |whole| {
            if lab(whole) {
                viable.insert(prefix.to_vec());
            }
        });
    });
    each_string(&alphabet, 3, &mut Vec::new(), &mut |tokens| {
        let text = tokens.join(" ");
        let Err(error) = shunt::parse(&text) else { return };
        let first_bad = (1..=tokens.len()).find(|&length| !viable.contains(&tokens[..length]));
        let offset = first_bad.map_or(text.len(), |length| tokens[..length - 1].iter().map(|t| t.len() + 1).sum());
        assert_eq!(error.span().start(), offset, "{text}");
    });
}
