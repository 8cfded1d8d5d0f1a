//! All that the playground shows of an expression, as JSON. The page only draws it.
//!
//! It is no part of the library's interface.

mod catalogue;
mod mistake;
mod value;

use std::collections::BTreeMap;
use std::ops::Range;

use serde::Deserialize;
use serde_json::{Value as Json, json};

use self::mistake::Line;
use crate::assignment::Assignment;
use crate::diagnose::Diagnostic;
use crate::diagnose::style::Style;
use crate::language::Dialect;
use crate::render::trace::{Trace, page};
use crate::render::{check_view_size, grid, matrix, notations};

#[derive(Default, Deserialize)]
#[serde(default)]
struct Request {
    /// A built-in language's name, or else the text of an assignment file.
    language: Option<String>,
    expression: String,
    variables: BTreeMap<String, String>,
    reads: String,
}

/// Answers a request. One without a language gets the languages on offer.
pub fn answer(request: &str) -> String {
    let request: Request = serde_json::from_str(request).unwrap_or_default();
    let Some(text) = &request.language else { return catalogue::all().to_string() };
    match Dialect::named(text).map_or_else(|| Assignment::parse(text).map(|file| file.language()), Ok) {
        Ok(language) => describe(language, &request),
        Err(error) => json!({"fileMistake": error.report("your file", Style::default())}),
    }
    .to_string()
}

fn describe(language: Dialect, request: &Request) -> Json {
    let (line, grammar) = (Line { language, text: &request.expression }, language.grammar());
    if let Err(error) = check_view_size(language, line.text) {
        return json!({"mistake": line.mistake(0..line.text.len(), &error, &Diagnostic::of(language, line.text, &error))});
    }
    let range = shown_part(line);
    let source = &line.text[range.clone()];
    let trace = Trace::record(language, source);
    let mistake =
        trace.error.as_ref().map(|error| line.mistake(range, error, &Diagnostic::of(language, source, error)));
    let result = language.parse(source).ok().map(|tree| {
        json!({
            "parenthesized": tree.to_string(),
            "postfix": notations::rpn(&tree).trim_end(),
            "prefix": notations::prefix(&tree).trim_end(),
            "evaluation": value::evaluate(line, &request.variables, &request.reads),
        })
    });
    json!({
        "result": result,
        "trace": page::data(&trace, mistake.as_ref()),
        "mistake": mistake,
        "matrix": {"cells": matrix::cells(grammar, str::to_owned), "legend": matrix::legend(grammar, grid::code)},
    })
}

/// Of a line with several expressions, the first that is ill-formed, or else the last.
fn shown_part(Line { language, text }: Line<'_>) -> Range<usize> {
    let ill_formed = language.split(text).find(|range| language.parse(&text[range.clone()]).is_err());
    ill_formed.or_else(|| language.split(text).last()).unwrap_or(0..text.len())
}
