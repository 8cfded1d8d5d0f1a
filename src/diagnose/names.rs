//! What a name without a value might have been meant as.

use super::scene::splice;
use crate::eval::Evaluator;
use crate::language::Dialect;
use crate::render::escape::{quoted, shortened};
use crate::syntax::error::{Code, Error};

/// Bounds that keep a suggestion cheap, however many and however long the names.
const MAX_CANDIDATES: usize = 500;
const MAX_NAME_BYTES: usize = 40;

/// Other calculators' names for our functions.
const ALIASES: &[(&str, &str)] = &[
    ("arcsin", "asin"),
    ("arccos", "acos"),
    ("arctan", "atan"),
    ("mean", "avg"),
    ("average", "avg"),
    ("std", "stdev"),
    ("sgn", "sign"),
    ("ceiling", "ceil"),
    ("choose", "ncr"),
    ("comb", "ncr"),
    ("perm", "npr"),
];

/// The help and the fix for a variable that has no value.
pub fn advise(
    language: Dialect,
    source: &str,
    error: &Error,
    evaluator: &Evaluator,
) -> (Option<String>, Option<String>) {
    if error.code() != Code::NoValue {
        return (None, None);
    }
    let name = error.span().text(source);
    let is_called = source.get(error.span().end()..).is_some_and(|rest| rest.trim_start().starts_with('('));
    let variables = evaluator.numbers().map(|(name, _)| name).take(MAX_CANDIDATES);
    let suggestion = match (language, name) {
        (Dialect::Lab, "read") => Some("READ"),
        (Dialect::Lab, "write") => Some("WRITE"),
        (Dialect::Calc, _) if is_called => closest_function(language, name).or_else(|| closest(name, variables)),
        _ => closest(name, variables),
    };
    let fix = suggestion.map(|meant| splice(source, &[(error.span().range(), meant)]));
    let help = match suggestion {
        Some(keyword @ ("READ" | "WRITE")) => format!("did you mean `{keyword}`? In lowercase it is a variable"),
        Some(meant) => format!("did you mean {}?", quoted(meant)),
        None => how_to_set(language, name, is_called),
    };
    (Some(help), fix.filter(|fix| language.parse(fix).is_ok()))
}

fn how_to_set(language: Dialect, name: &str, is_called: bool) -> String {
    let short = shortened(name, 20);
    if language.last_result() == Some(name) {
        format!("`{name}` holds the last result, and there has been none yet")
    } else if language == Dialect::Calc && matches!(name, "deg" | "degree" | "degrees") {
        "angles are in radians: for 30 degrees, write `30*pi/180`".into()
    } else if language == Dialect::Calc && is_called && name.len() > 1 {
        format!("there is no function `{short}`, so this multiplies a variable; the functions are {}", listed(language))
    } else if let Dialect::Defined(_) = language {
        format!("give it a value with `--set {short}=1`, or with `:set {short}=1` in the REPL")
    } else {
        format!("assign to it first, as in `{short}=1`, or start with `--set {short}=1`")
    }
}

fn listed(language: Dialect) -> String {
    language.grammar().functions.iter().map(|function| function.name).collect::<Vec<_>>().join(", ")
}

pub fn closest_function(language: Dialect, name: &str) -> Option<&'static str> {
    let names = language.grammar().functions.iter().map(|function| function.name);
    let alias = ALIASES.iter().find(|(alias, _)| alias.eq_ignore_ascii_case(name));
    alias.map(|&(_, function)| function).or_else(|| closest(name, names))
}

/// The candidate that `name` is most likely a slip for: one edit in three letters, case aside.
pub fn closest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    if name.len() > MAX_NAME_BYTES {
        return None;
    }
    let (name, allowed) = (name.to_lowercase(), (name.len() + 1) / 3);
    candidates
        .filter(|candidate| candidate.len().abs_diff(name.len()) <= allowed)
        .map(|candidate| (strsim::osa_distance(&name, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, candidate)| (distance, !candidate.starts_with(&name)))
        .map(|(_, candidate)| candidate)
}
