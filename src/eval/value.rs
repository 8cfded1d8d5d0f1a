//! A result as the library's caller gets it.

use std::fmt;

use dashu_ratio::RBig;

use super::integer::Integer;
use super::real::Real;
use super::real::digits::Digits;

/// The value of an expression. It displays in the format of `shunt eval`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A value in `lab`.
    Integer(Integer),
    /// In any other language, the `f64` nearest to the true value. A result is never infinite or NaN.
    ///
    /// It displays its own digits, of which the 15th can differ from the true value's.
    /// [`Evaluator::eval_to_string`](crate::Evaluator::eval_to_string) gives those.
    Float(f64),
}

impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(integer) => integer.fmt(formatter),
            Self::Float(float) => match RBig::try_from(*float).map(|exact| Digits::of(&Real::Exact(exact))) {
                Ok(Ok(digits)) => formatter.pad(&digits.to_string()),
                _ => formatter.pad(&float.to_string()),
            },
        }
    }
}

impl From<Integer> for Value {
    fn from(integer: Integer) -> Self {
        Self::Integer(integer)
    }
}

impl From<i64> for Value {
    fn from(integer: i64) -> Self {
        Self::Integer(integer.into())
    }
}

impl From<f64> for Value {
    fn from(float: f64) -> Self {
        Self::Float(float)
    }
}
