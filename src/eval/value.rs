//! A value of either kind, and the choice of arithmetic that goes with it.

use std::cmp::Ordering;
use std::fmt;

use super::float;
use super::integer::Integer;
use crate::syntax::error::{Fault, OTHER_LANGUAGE};
use crate::syntax::operator::Operator;

/// The value of an expression. It displays as `shunt eval` prints it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A value in `lab`.
    Integer(Integer),
    /// A value in `calc` or `table`. A result is never infinite or NaN.
    Float(f64),
}

impl Value {
    pub(crate) fn is_true(&self) -> bool {
        match self {
            Self::Integer(integer) => !integer.is_zero(),
            Self::Float(float) => *float != 0.0,
        }
    }

    /// 1 or 0, of the same kind as this value.
    pub(crate) fn truth(&self, holds: bool) -> Self {
        match self {
            Self::Integer(_) => i64::from(holds).into(),
            Self::Float(_) => f64::from(holds).into(),
        }
    }

    pub(crate) fn as_float(&self) -> Result<f64, Fault> {
        match self {
            Self::Integer(_) => Err(OTHER_LANGUAGE),
            Self::Float(float) => Ok(*float),
        }
    }

    /// Replaces this value with `self operator right`.
    #[inline]
    pub(crate) fn combine(&mut self, operator: Operator, right: &Self) -> Result<(), Fault> {
        match (self.test(operator, right), &mut *self, right) {
            (Some(holds), ..) => *self = self.truth(holds),
            (None, Self::Integer(left), Self::Integer(right)) => left.combine(operator, right)?,
            (None, Self::Float(left), Self::Float(right)) => *left = float::binary(*left, operator, *right)?,
            _ => return Err(OTHER_LANGUAGE),
        }
        Ok(())
    }

    /// The answer of a comparison or a logical operator; `None` for arithmetic.
    #[inline]
    fn test(&self, operator: Operator, right: &Self) -> Option<bool> {
        let holds: fn(Ordering) -> bool = match operator {
            Operator::And => return Some(self.is_true() && right.is_true()),
            Operator::Or => return Some(self.is_true() || right.is_true()),
            Operator::Less => Ordering::is_lt,
            Operator::LessOrEqual => Ordering::is_le,
            Operator::Greater => Ordering::is_gt,
            Operator::GreaterOrEqual => Ordering::is_ge,
            Operator::Equal => Ordering::is_eq,
            Operator::NotEqual => Ordering::is_ne,
            _ => return None,
        };
        match (self, right) {
            (Self::Integer(left), Self::Integer(right)) => Some(holds(left.cmp(right))),
            (Self::Float(left), Self::Float(right)) => left.partial_cmp(right).map(holds),
            _ => None,
        }
    }

    /// Roughly the memory that the value's digits take.
    pub(crate) fn bytes(&self) -> usize {
        match self {
            Self::Integer(integer) => integer.bytes(),
            Self::Float(_) => size_of::<f64>(),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(integer) => integer.fmt(formatter),
            Self::Float(float) => formatter.pad(&float::format(*float)),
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
