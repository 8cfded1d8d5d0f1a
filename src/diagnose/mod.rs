//! From an error to a report: what went wrong, which rule that breaks, and what to type instead.

pub mod codes;
mod edits;
pub mod excerpt;
pub mod habits;
pub mod names;
pub mod notes;
pub mod origin;
mod repair;
pub mod report;
mod runtime_wording;
mod scene;
pub mod style;
mod syntax_wording;
mod words;

use std::fmt;

use self::scene::Scene;
use self::words::Words;
use crate::eval::Evaluator;
use crate::language::{Dialect, Language};
use crate::syntax::error::{Error, ErrorKind, ReadError};

/// An error explained. It displays as the report that `shunt` prints, without colour.
///
/// ```
/// use shunt::{Diagnostic, Language};
///
/// let error = shunt::parse("2(3)").unwrap_err();
/// let diagnostic = Diagnostic::new(Language::Lab, "2(3)", &error);
/// assert_eq!(diagnostic.message(), "missing operator: expected an operator, found `(`");
/// assert_eq!(diagnostic.fix(), Some("2*(3)"));
/// ```
#[derive(Clone, Debug)]
pub struct Diagnostic<'a> {
    source: &'a str,
    error: &'a Error,
    words: Words,
    fix: Option<String>,
}

impl<'a> Diagnostic<'a> {
    /// Explains the `error` that came of parsing or evaluating `source`, and searches for a repair.
    pub fn new(language: Language, source: &'a str, error: &'a Error) -> Self {
        Self::of(language.into(), source, error)
    }

    /// The same for any language, such as an assignment's.
    pub fn of(language: Dialect, source: &'a str, error: &'a Error) -> Self {
        Self::after_evaluating(language, source, error, &Evaluator::of(language))
    }

    /// The same, but able to suggest the names of `evaluator`'s variables.
    pub(crate) fn after_evaluating(
        language: Dialect,
        source: &'a str,
        error: &'a Error,
        evaluator: &Evaluator,
    ) -> Self {
        let mut words = words(language, source, error);
        let (help, fix) = if let Some(scene) = Scene::new(language, source, error) {
            (habits::recognize(&scene).map(|habit| habit.help), repair::repair(&scene))
        } else {
            names::advise(language, source, error, evaluator)
        };
        words.help = help.unwrap_or(words.help);
        Self { source, error, words, fix }
    }

    /// Replaces the help and drops the repair, for text that was not meant as an expression.
    pub(crate) fn with_help(self, help: String) -> Self {
        Self { words: Words { help, ..self.words }, fix: None, ..self }
    }

    /// What went wrong, on one line.
    pub fn message(&self) -> &str {
        &self.words.message
    }

    /// The rule that was broken, or what to do about it.
    pub fn help(&self) -> &str {
        &self.words.help
    }

    /// What is said of the error's place, and of its cause's.
    #[cfg(feature = "playground")]
    pub(crate) fn labels(&self) -> [&str; 2] {
        [&self.words.label, &self.words.cause_label]
    }

    /// The whole expression, corrected. The parser has accepted it.
    pub fn fix(&self) -> Option<&str> {
        self.fix.as_deref()
    }
}

fn words(language: Dialect, source: &str, error: &Error) -> Words {
    match &error.kind {
        ErrorKind::Syntax(flaw) => syntax_wording::words(language, source, error, *flaw),
        ErrorKind::Limit(limit) => runtime_wording::limit_words(*limit),
        ErrorKind::Runtime(fault) => runtime_wording::fault_words(error.span().text(source), fault),
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (code, offset) = (self.code(), self.span().start());
        write!(formatter, "{code}: {} at byte {offset}", codes::explanation(code).title)
    }
}

impl std::error::Error for Error {}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&runtime_wording::read_failure(self))
    }
}

impl std::error::Error for ReadError {}
