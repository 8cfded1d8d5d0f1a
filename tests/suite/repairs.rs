//! The corrected expressions that reports offer.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use shunt::{Diagnostic, Evaluator, Language};

use crate::properties::expression;
use crate::support::{cases, seeded, shunt, squeezed};

#[test]
fn the_meant_repair_is_found() {
    for [input, _, _, meant] in cases("lab-errors.tsv").into_iter().filter(|row| !row[3].is_empty()) {
        let error = &shunt(&["parse", "--format", "json", &input]).json()["error"];
        let form = |text: &str| shunt::parse(text).unwrap().to_string();
        assert_eq!(squeezed(error["fix"].as_str().unwrap()), squeezed(&meant), "{input}");
        assert_eq!(form(error["fix"].as_str().unwrap()), form(&meant), "{input}");
    }
}

#[test]
fn habits_get_their_own_help_and_a_faithful_repair_or_none() {
    for [language, input, words, meant] in cases("habits.tsv") {
        let error = &shunt(&["parse", "--lang", &language, "--format", "json", &input]).json()["error"];
        assert!(error["help"].as_str().unwrap().contains(&words), "{input}: {error}");
        assert_eq!(squeezed(error["fix"].as_str().unwrap_or("-")), meant, "{input}");
    }
}

/// `calc` has the operators that the lab lacks, so it can say what the writer meant.
#[test]
fn a_repaired_habit_has_the_value_that_was_meant() {
    let inputs = [
        "a<=b",
        "a>=b+1",
        "a*2<=b-c",
        "a!=b",
        "a+1!=b*c",
        "a!=b!=c",
        "c*(a<=b)",
        "a<=b?c:-c",
        "a*-b",
        "a- -b*c",
        "-a-b",
        "a--1*c",
        "a<=-b",
    ];
    for (input, bits) in inputs.into_iter().flat_map(|input| (0..64).map(move |bits| (input, bits))) {
        let error = shunt::parse(input).unwrap_err();
        let fix = Diagnostic::new(Language::Lab, input, &error).fix().unwrap().to_owned();
        let value = |language: Language, text: &str| {
            let mut evaluator = Evaluator::new(language);
            [("a", 0), ("b", 2), ("c", 4)]
                .into_iter()
                .for_each(|(name, shift)| evaluator.set(name, (bits >> shift & 3) - 1_i64));
            evaluator.eval(&language.parse(text).unwrap(), &mut ()).unwrap().to_string()
        };
        assert_eq!(value(Language::Lab, &fix), value(Language::Calc, input), "{input} became {fix}");
    }
}

/// Splits a repair into tokens. Every token of the originals had spaces around it.
fn tokens(text: &str, language: Language) -> Vec<String> {
    let pairs: &[&str] = if language == Language::Lab { &["++", "--", "=="] } else { &["<=", "!=", "==", "&&", "||"] };
    let in_word = |c: char| c.is_alphanumeric() || "._".contains(c);
    let text = text.replace("e-2", "e2").replace("e−3", "e3");
    let (mut rest, mut found) = (text.trim(), Vec::new());
    while let Some(first) = rest.chars().next() {
        let length = match pairs.iter().any(|pair| rest.starts_with(pair)) {
            true => 2,
            false if in_word(first) => rest.find(|c| !in_word(c)).unwrap_or(rest.len()),
            false => first.len_utf8(),
        };
        found.push(rest[..length].to_owned());
        rest = rest[length..].trim_start();
    }
    found
}

/// The share of ill-formed one-token mutants that are repaired within three token edits.
fn repaired_share(language: Language, alphabet: &'static str) -> f64 {
    let mutation = (expression(language), any::<Index>(), 0..3, select(alphabet.split(' ').collect::<Vec<_>>()));
    let (mut runner, mut tried, mut repaired) = (TestRunner::new(seeded(1)), 0, 0);
    while tried < 5000 {
        let (text, place, kind, token) = mutation.new_tree(&mut runner).unwrap().current();
        let mut mutant: Vec<&str> = text.split(' ').collect();
        let at = place.index(mutant.len() + usize::from(kind == 0));
        mutant.splice(at..at + usize::from(kind != 0), (kind != 1).then_some(token));
        let mutant = mutant.join(" ");
        let Some(error) = language.parse(&mutant).err().filter(|_| !mutant.is_empty()) else { continue };
        let diagnostic = Diagnostic::new(language, &mutant, &error);
        assert_eq!(diagnostic.fix(), Diagnostic::new(language, &mutant, &error).fix());
        let edits = |fix: &str| strsim::generic_levenshtein(&tokens(&mutant, language), &tokens(fix, language));
        tried += 1;
        repaired += u32::from(diagnostic.fix().is_some_and(|fix| language.parse(fix).is_ok() && edits(fix) <= 3));
    }
    println!("{language}: {repaired} of {tried} repaired");
    f64::from(repaired) / f64::from(tried)
}

#[test]
fn nearly_every_slip_of_one_token_is_repaired() {
    assert!(repaired_share(Language::Lab, "1 x READ WRITE ++ -- * + - < > == & | = ? : ( ) $") >= 0.99);
    assert!(repaired_share(Language::Calc, "1 x sin log max ! ^ * / + - < <= == && || ? : = ( ) , $") >= 0.99);
    assert!(repaired_share(Language::Table, "1 f p c + - * / ^ , ( ) $") >= 0.99);
}
