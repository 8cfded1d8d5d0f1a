//! Reporting failed expressions in the form that the user asked for, and counting them.

use serde_json::{Value as Json, json};

use super::args::ErrorFormat;
use super::console::{Console, Status};
use crate::diagnose::Diagnostic;
use crate::diagnose::report::{self, Origin};
use crate::eval::Evaluator;
use crate::language::Language;
use crate::syntax::error::Error;

const MAX_FULL_REPORTS: usize = 20;

/// An expression that was rejected or could not be evaluated.
pub struct Failure<'a> {
    pub language: Language,
    pub source: &'a str,
    pub origin: Origin<'a>,
    pub error: &'a Error,
    pub evaluator: &'a Evaluator,
}

impl Failure<'_> {
    fn diagnostic(&self) -> Diagnostic<'_> {
        Diagnostic::after_evaluating(self.language, self.source, self.error, self.evaluator)
    }

    /// The value of the `error` field.
    pub fn to_json(&self) -> Json {
        let (diagnostic, place) = (self.diagnostic(), self.origin.of_error(self.source, self.error));
        json!({
            "code": self.error.code().to_string(),
            "message": diagnostic.message(),
            "line": place.line,
            "column": place.column,
            "help": diagnostic.help(),
            "fix": diagnostic.fix(),
        })
    }
}

pub struct Reporter {
    format: ErrorFormat,
    pub expressions: usize,
    reported: usize,
}

impl Reporter {
    pub fn new(format: ErrorFormat) -> Self {
        Self { format, expressions: 0, reported: 0 }
    }

    pub fn report(&mut self, failure: &Failure<'_>, console: &mut Console) {
        self.reported += 1;
        console.raise(Status::Failed);
        let Failure { language, source, origin, error, .. } = *failure;
        if self.format == ErrorFormat::Short || self.reported > MAX_FULL_REPORTS {
            console.report(&report::short(language, source, error, origin, console.style));
        } else {
            console.report(&report::full(&failure.diagnostic(), origin, console.style));
        }
    }

    /// Starts the count afresh, as the REPL does for each line.
    pub fn restart(&mut self) {
        *self = Self::new(self.format);
    }

    pub fn close(&self, console: &mut Console) {
        if self.format == ErrorFormat::Full && self.reported > 1 {
            console.remark(&format!("{} errors in {} expressions", self.reported, self.expressions));
        }
    }
}
