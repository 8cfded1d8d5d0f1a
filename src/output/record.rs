//! The JSON objects of `parse`, `eval` and `trace`.

use serde::Serialize;

use super::front_end::{FrontEnd, print};
use crate::diagnose::Diagnostic;
use crate::diagnose::origin::Origin;
use crate::eval::Evaluator;
use crate::language::Dialect;
use crate::render::json;
use crate::syntax::error::Error;
use crate::syntax::tree::Tree;

/// One expression, and where it came from.
#[derive(Clone, Copy)]
pub struct Expression<'a> {
    pub language: Dialect,
    pub source: &'a str,
    pub origin: Origin<'a>,
}

/// The `error` field.
#[derive(Serialize)]
pub struct ErrorField {
    code: String,
    message: String,
    line: usize,
    column: usize,
    help: String,
    fix: Option<String>,
}

impl<'a> Expression<'a> {
    pub fn diagnose(self, error: &'a Error, evaluator: &Evaluator, front: &impl FrontEnd) -> Diagnostic<'a> {
        let diagnostic = Diagnostic::after_evaluating(self.language, self.source, error, evaluator);
        match front.own_help() {
            Some(help) => diagnostic.with_help(help),
            None => diagnostic,
        }
    }

    pub fn error_field(self, error: &Error, evaluator: &Evaluator, front: &impl FrontEnd) -> ErrorField {
        let (diagnostic, place) = (self.diagnose(error, evaluator, front), self.origin.of_error(self.source, error));
        ErrorField {
            code: error.code().to_string(),
            message: diagnostic.message().into(),
            line: place.line,
            column: place.column,
            help: diagnostic.help().into(),
            fix: diagnostic.fix().map(String::from),
        }
    }
}

/// An object that is written as it grows, since a tree may be too deep for serde and too large to hold.
pub struct Record<'f, F> {
    front: &'f mut F,
}

impl<'f, F: FrontEnd> Record<'f, F> {
    /// Starts with the fields that say where `expression` came from.
    pub fn start(expression: Expression<'_>, front: &'f mut F) -> Self {
        print(front, r#"{"file":"#);
        print(front, &json::to_string(&expression.origin.name));
        Self { front }.field("line", expression.origin.line).field("input", expression.source)
    }

    pub fn field(mut self, name: &str, value: impl Serialize) -> Self {
        self.name(name);
        print(self.front, &json::to_string(&value));
        self
    }

    pub fn optional(self, name: &str, value: Option<impl Serialize>) -> Self {
        value.into_iter().fold(self, |record, value| record.field(name, value))
    }

    pub fn tree(mut self, tree: &Tree<'_>) -> Self {
        self.name("tree");
        json::write_tree(tree, |piece| print(self.front, piece));
        self
    }

    pub fn finish(self) {
        print(self.front, "}\n");
    }

    fn name(&mut self, name: &str) {
        [",\"", name, "\":"].into_iter().for_each(|piece| print(self.front, piece));
    }
}
