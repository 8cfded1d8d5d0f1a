//! A line's value, given what is in the fields for its variables and for `READ`.

use std::collections::{BTreeMap, VecDeque};
use std::ops::Range;

use serde_json::{Value as Json, json};

use super::mistake::Line;
use crate::diagnose::Diagnostic;
use crate::eval::Evaluator;
use crate::eval::integer::Integer;
use crate::eval::io::Io;
use crate::language::Dialect;
use crate::output::settings;
use crate::syntax::error::{Code, Error, ErrorKind, Fault, ReadError};
use crate::syntax::node::Expr;
use crate::syntax::tree::Tree;

/// Every expression of `line` must be well-formed.
pub fn evaluate(line: Line<'_>, given: &BTreeMap<String, String>, reads: &str) -> Json {
    let parse = |part: Range<usize>| Some((line.language.parse(&line.text[part.clone()]).ok()?, part));
    let trees: Vec<_> = line.language.split(line.text).filter_map(parse).collect();
    let mut evaluator = Evaluator::of(line.language);
    let names = variables(line.language, trees.iter().map(|(tree, _)| tree));
    let mut io = Fields { reads: reads.split_whitespace().collect(), ..Fields::default() };
    let outcome = set(&names, given, line.language, &mut evaluator).and_then(|()| {
        trees.iter().try_fold(String::new(), |_, (tree, part)| {
            evaluator.eval_to_string(tree, &mut io).map_err(|error| setback(line, part.clone(), &error, &evaluator))
        })
    });
    let has_read = trees.iter().flat_map(|(tree, _)| tree.postorder()).any(|node| matches!(node.expr(), Expr::Read));
    json!({"variables": names, "hasRead": has_read, "writes": io.writes, "value": outcome.as_ref().ok(), "setback": outcome.err()})
}

/// In the order of their first use, without those that the language sets.
fn variables<'t>(language: Dialect, trees: impl Iterator<Item = &'t Tree<'t>>) -> Vec<&'t str> {
    let (fresh, mut names) = (Evaluator::of(language), Vec::new());
    for node in trees.flat_map(Tree::postorder) {
        if let Expr::Variable(name) = node.expr()
            && !names.contains(&name)
            && !fresh.numbers().any(|(own, _)| own == name)
        {
            names.push(name);
        }
    }
    names
}

fn set(
    names: &[&str],
    given: &BTreeMap<String, String>,
    language: Dialect,
    evaluator: &mut Evaluator,
) -> Result<(), Json> {
    for (name, text) in given.iter().filter(|(name, text)| names.contains(&name.as_str()) && !text.trim().is_empty()) {
        settings::apply(&format!("{name}={text}"), language, evaluator)
            .map_err(|why| json!({"wanted": format!("the field for `{name}`: {why}")}))?;
    }
    Ok(())
}

/// An empty field is no mistake in the expression, so it is only asked for.
fn setback(line: Line<'_>, part: Range<usize>, error: &Error, evaluator: &Evaluator) -> Json {
    let source = &line.text[part.clone()];
    let diagnostic = Diagnostic::after_evaluating(line.language, source, error, evaluator);
    let name = error.span().text(source);
    // Such as `read` or `sqr`, unless it is merely like another variable.
    let is_known_slip = || Diagnostic::of(line.language, source, error).fix().is_some();
    match &error.kind {
        _ if error.code() == Code::NoValue && !is_known_slip() => {
            json!({"wanted": format!("`{name}` needs a value below")})
        }
        ErrorKind::Runtime(Fault::Read(ReadError::EndOfInput)) => {
            json!({"wanted": "give each `READ` an integer below"})
        }
        ErrorKind::Runtime(Fault::Read(_)) => json!({"wanted": diagnostic.message()}),
        _ => json!({"mistake": line.mistake(part, error, &diagnostic)}),
    }
}

#[derive(Default)]
struct Fields<'a> {
    reads: VecDeque<&'a str>,
    writes: Vec<String>,
}

impl Io for Fields<'_> {
    fn read(&mut self) -> Result<Integer, ReadError> {
        self.reads.pop_front().ok_or(ReadError::EndOfInput)?.parse()
    }

    fn write(&mut self, value: &Integer) {
        self.writes.push(value.to_string());
    }
}
