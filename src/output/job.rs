//! The commands that work on one expression after another.

use super::formats::{EvalFormat, TraceFormat, TreeFormat};

/// What to do with each expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Job {
    /// `shunt parse`
    Parse(TreeFormat),
    /// `shunt eval`
    Eval(Evaluation),
    /// `shunt trace`
    Trace(TraceFormat),
}

/// What to show of an evaluation. The default is the value alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Evaluation {
    /// How to write it.
    pub format: EvalFormat,
    /// Whether the parenthesized form comes first, in text.
    pub form: bool,
    /// Whether to note where C would group a lab expression differently.
    pub notes: bool,
    /// Whether to show each sub-expression's value.
    pub steps: bool,
}

impl Job {
    pub(super) fn is_json(self) -> bool {
        match self {
            Self::Parse(format) => format == TreeFormat::Json,
            Self::Eval(evaluation) => evaluation.format == EvalFormat::Json,
            Self::Trace(format) => format == TraceFormat::Json,
        }
    }

    pub(super) fn outgrows_its_input(self) -> bool {
        match self {
            Self::Parse(format) => matches!(format, TreeFormat::Tree | TreeFormat::Svg),
            Self::Eval(evaluation) => evaluation.steps,
            Self::Trace(_) => true,
        }
    }

    /// The format's name, if a file of it can hold only one expression.
    pub(super) fn whole_document(self) -> Option<&'static str> {
        match self {
            Self::Parse(TreeFormat::Svg) => Some("SVG"),
            Self::Trace(TraceFormat::Html) => Some("HTML"),
            _ => None,
        }
    }
}
