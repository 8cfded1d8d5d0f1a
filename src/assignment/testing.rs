//! Reading `[check]`: how programs for the assignment are tested.

#![cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the checker reads the settings"))]

use std::time::Duration;

use regex_lite::{Regex, RegexBuilder};

use super::field::{CHECK_KEYS, Field};
use super::mistake::Checked;
use crate::language::Dialect;

#[derive(Clone, Debug)]
pub struct Testing {
    pub answers: Vec<Form>,
    pub spacing: Spacing,
    pub parenthesized_input: bool,
    pub tries_ill_formed: bool,
    /// `None` is the expression on one line, or nothing if it is among the arguments.
    pub stdin: Option<String>,
    pub extract: Vec<(Form, Regex)>,
    pub reject: Option<Regex>,
    pub timeout: Option<Duration>,
    pub points: Option<f64>,
    pub weights: Vec<(Topic, f64)>,
    pub build: Option<Vec<String>>,
    pub run: Option<Vec<String>>,
}

/// A form of answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    Parenthesized,
    Postfix,
    Prefix,
    Sexp,
    Value,
}

pub const FORMS: [(&str, Form); 5] = [
    ("parenthesized", Form::Parenthesized),
    ("postfix", Form::Postfix),
    ("prefix", Form::Prefix),
    ("sexp", Form::Sexp),
    ("value", Form::Value),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    Free,
    None,
    Spaced,
    Lines,
}

const SPACINGS: [(&str, Spacing); 4] =
    [("free", Spacing::Free), ("none", Spacing::None), ("spaced", Spacing::Spaced), ("lines", Spacing::Lines)];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    Examples,
    Precedence,
    Grouping,
    Traps,
    Tokens,
    OpenPoints,
    IllFormed,
    Random,
    Sizes,
}

pub const TOPICS: [(&str, Topic); 9] = [
    ("examples", Topic::Examples),
    ("precedence", Topic::Precedence),
    ("grouping", Topic::Grouping),
    ("traps", Topic::Traps),
    ("tokens", Topic::Tokens),
    ("open-points", Topic::OpenPoints),
    ("ill-formed", Topic::IllFormed),
    ("random", Topic::Random),
    ("sizes", Topic::Sizes),
];

impl Form {
    pub fn name(self) -> &'static str {
        FORMS[self as usize].0
    }
}

impl Topic {
    pub fn name(self) -> &'static str {
        TOPICS[self as usize].0
    }
}

impl Testing {
    pub fn usual_for(language: Dialect) -> Self {
        Self {
            answers: vec![Form::Parenthesized],
            spacing: Spacing::Free,
            parenthesized_input: false,
            tries_ill_formed: Dialect::BUILT_IN.contains(&language),
            stdin: None,
            extract: Vec::new(),
            reject: None,
            timeout: None,
            points: None,
            weights: Vec::new(),
            build: None,
            run: None,
        }
    }

    pub(super) fn read(section: Field<'_>, language: Dialect) -> Checked<Self> {
        section.allow(CHECK_KEYS)?;
        let usual = Self::usual_for(language);
        let answers = section.or("answers", usual.answers, answers)?;
        let ill_formed = |field: Field<'_>| field.choice(&[("rejected", true), ("untested", false)]);
        Ok(Self {
            spacing: section.or("spacing", usual.spacing, |field| field.choice(&SPACINGS))?,
            parenthesized_input: section
                .or("parenthesized-input", false, |field| parenthesized_input(field, language))?,
            tries_ill_formed: section.or("ill-formed", usual.tries_ill_formed, ill_formed)?,
            stdin: section.or("stdin", None, |field| Ok(Some(field.text()?.into())))?,
            extract: section.or("extract", Vec::new(), |field| extract(field, &answers))?,
            reject: section.or("reject", None, |field| regex(field).map(Some))?,
            timeout: section.or("timeout", None, |field| Ok(Some(Duration::from_secs_f64(above_zero(field)?))))?,
            points: section.or("points", None, |field| above_zero(field).map(Some))?,
            weights: section.or("weights", Vec::new(), |field| keyed(field, &TOPICS, Field::number))?,
            build: section.or("build", None, command)?,
            run: section.or("run", None, command)?,
            answers,
        })
    }
}

/// `^` and `$` match at each line.
pub fn pattern(text: &str) -> Result<Regex, regex_lite::Error> {
    RegexBuilder::new(text).multi_line(true).crlf(true).build()
}

fn answers(field: Field<'_>) -> Checked<Vec<Form>> {
    let mut forms = Vec::new();
    for form in field.at_least_one(r#"answers = ["postfix"]"#, |item| item.choice(&FORMS))? {
        forms.extend((!forms.contains(&form)).then_some(form));
    }
    Ok(forms)
}

fn parenthesized_input(field: Field<'_>, language: Dialect) -> Checked<bool> {
    match field.flag()? {
        true if language.grammar().brackets.is_empty() => {
            Err(field.wrong("the language has no brackets", r#"add "()" to `brackets`"#))
        }
        flag => Ok(flag),
    }
}

fn extract(field: Field<'_>, answers: &[Form]) -> Checked<Vec<(Form, Regex)>> {
    keyed(field, &FORMS, |entry| match answers.iter().any(|form| form.name() == entry.key) {
        true => regex(entry),
        false => Err(entry.wrong_key(
            format!("`{}` is not among the answers", entry.key),
            "add it to `answers`, or leave it out here",
        )),
    })
}

/// A table whose keys are among `keys`.
fn keyed<'d, K: Copy, V>(
    table: Field<'d>,
    keys: &[(&str, K)],
    read: impl Fn(Field<'d>) -> Checked<V>,
) -> Checked<Vec<(K, V)>> {
    table.allow(&keys.iter().map(|&(name, _)| name).collect::<Vec<_>>())?;
    keys.iter().filter_map(|&(name, key)| Some(read(table.get(name)?).map(|value| (key, value)))).collect()
}

fn regex(field: Field<'_>) -> Checked<Regex> {
    let help = r"write a regular expression in single quotes, as in 'Result: (.*)', with `\(` for a plain parenthesis";
    pattern(field.text()?).map_err(|error| field.wrong(format!("this is not a pattern: {error}"), help))
}

fn above_zero(field: Field<'_>) -> Checked<f64> {
    let too_small =
        || field.wrong(format!("`{}` must be above 0", field.key), format!("write it as `{} = 10`", field.key));
    Some(field.number()?).filter(|&number| number >= 0.001).ok_or_else(too_small)
}

fn command(field: Field<'_>) -> Checked<Option<Vec<String>>> {
    field.at_least_one(r#"run = ["java", "Parser"]"#, |word| word.text().map(String::from)).map(Some)
}
