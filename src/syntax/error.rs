//! Errors as data: a kind and the places it concerns. The words are in `diagnose/`.

use super::span::Span;

/// Why an expression was rejected, or why evaluating it failed.
///
/// It displays as one line. [`Diagnostic`](crate::Diagnostic) explains it in full.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub(crate) kind: ErrorKind,
    span: Span,
    cause: Option<Span>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, span: Span, cause: Option<Span>) -> Self {
        Self { kind, span, cause }
    }

    pub(crate) fn past_limit(limit: Limit, span: Span) -> Self {
        Self::new(ErrorKind::Limit(limit), span, None)
    }

    /// The error's number.
    pub fn code(&self) -> Code {
        match &self.kind {
            ErrorKind::Syntax(flaw) => flaw.code(),
            ErrorKind::Limit(_) | ErrorKind::Runtime(Fault::UnknownDigits) => Code::PastLimit,
            ErrorKind::Runtime(Fault::NoValue) => Code::NoValue,
            ErrorKind::Runtime(Fault::Read(ReadError::TooManyDigits)) => Code::TooLarge,
            ErrorKind::Runtime(Fault::Read(_)) => Code::ReadFailed,
            ErrorKind::Runtime(Fault::Undefined(_)) => Code::Undefined,
            ErrorKind::Runtime(Fault::TooManyDigits | Fault::Overflow) => Code::TooLarge,
        }
    }

    /// For a syntax error, the first token that no well-formed expression could have there, or
    /// the empty span after the last token. For a run-time error, the sub-expression that failed.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The earlier text that the error goes back to, such as the `(` that is still open.
    pub fn cause(&self) -> Option<Span> {
        self.cause
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    Syntax(Flaw),
    Limit(Limit),
    Runtime(Fault),
}

/// A way to be ill-formed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    UnclosedParenthesis,
    MissingOperator,
    /// More text after a `;`, where one expression was asked for.
    SecondExpression,
    StrayParenthesis,
    CallWithoutParenthesis,
    EmptyArgument,
    TooFewArguments,
    TooManyArguments,
    StrayComma,
    MissingOperand,
    /// What stands before `=`, `++` or `--` is not a variable.
    NoVariableBefore,
    /// What stands after a prefix `++` or `--` is not a variable.
    NoVariableAfter,
    MissingColon,
    StrayColon,
    UnknownToken,
}

impl Flaw {
    pub fn code(self) -> Code {
        match self {
            Self::UnclosedParenthesis => Code::MissingRightParenthesis,
            Self::MissingOperator | Self::SecondExpression => Code::MissingOperator,
            Self::StrayParenthesis => Code::UnbalancedRightParenthesis,
            Self::CallWithoutParenthesis | Self::EmptyArgument | Self::StrayComma => Code::InvalidArgument,
            Self::TooFewArguments | Self::TooManyArguments => Code::InvalidArgument,
            Self::MissingOperand => Code::MissingOperand,
            Self::NoVariableBefore | Self::NoVariableAfter => Code::NeedsVariable,
            Self::MissingColon => Code::MissingColon,
            Self::StrayColon => Code::MissingQuestionMark,
            Self::UnknownToken => Code::UnknownToken,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    SourceBytes,
    ViewTokens,
    ViewBytes,
    ValueBytes,
}

/// A way for evaluation to fail.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    NoValue,
    Read(ReadError),
    Undefined(Undefined),
    TooManyDigits,
    Overflow,
    /// More precision would be needed than there is.
    UnknownDigits,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undefined {
    DivisionByZero,
    NegativeRoot,
    Logarithm,
    LogarithmBase,
    OutsideDomain,
    NotACount,
    /// The assignment file gives this symbol no meaning.
    NoMeaning(&'static str),
    /// The tree is of another language than the evaluator.
    OtherLanguage,
}

pub const OTHER_LANGUAGE: Fault = Fault::Undefined(Undefined::OtherLanguage);

/// Why `READ` got no integer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadError {
    /// There is no more input.
    EndOfInput,
    /// The next word, given here, is not an integer.
    NotAnInteger(Box<str>),
    /// The next integer has more than 100,000 digits.
    TooManyDigits,
    /// The input could not be read, for the reason given.
    Unreadable(Box<str>),
}

/// An error's number, the same in every language. It displays as `e1` to `e14`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Code {
    /// e1, as in `(1+2`
    MissingRightParenthesis = 1,
    /// e2, as in `1 2`
    MissingOperator,
    /// e3, as in `1+2)`
    UnbalancedRightParenthesis,
    /// e4, as in `c(5)`
    InvalidArgument,
    /// e5, as in `1+`
    MissingOperand,
    /// e6, as in `3=4`
    NeedsVariable,
    /// e7, as in `a?b`
    MissingColon,
    /// e8, as in `a:b`
    MissingQuestionMark,
    /// e9, as in `1$2`
    UnknownToken,
    /// e10, as for an expression over 16 MiB
    PastLimit,
    /// e11, a variable without a value
    NoValue,
    /// e12, `READ` got no integer
    ReadFailed,
    /// e13, as in `1/0`
    Undefined,
    /// e14, as in `171!`
    TooLarge,
}

impl std::fmt::Display for Code {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.pad(&format!("e{}", *self as u8))
    }
}
