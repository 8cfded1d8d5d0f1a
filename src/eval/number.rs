//! A number of either kind as the evaluator holds it, and the choice of arithmetic that goes with it.

use std::cmp::Ordering;
use std::fmt;

use dashu_ratio::RBig;

use super::functions;
use super::integer::Integer;
use super::real::digits::Digits;
use super::real::{Outcome, Real, literal};
use super::value::Value;
use crate::syntax::error::OTHER_LANGUAGE;
use crate::syntax::operator::Operator;

#[derive(Clone, Debug)]
pub enum Number {
    Integer(Integer),
    Real(Real),
}

impl Number {
    pub fn is_true(&self) -> Outcome<bool> {
        match self {
            Self::Integer(integer) => Ok(!integer.is_zero()),
            Self::Real(real) => real.sign().map(Ordering::is_ne),
        }
    }

    /// 1 or 0, of the same kind as this number.
    pub fn truth(&self, holds: bool) -> Self {
        match self {
            Self::Integer(_) => Self::Integer(i64::from(holds).into()),
            Self::Real(_) => Self::Real(i64::from(holds).into()),
        }
    }

    pub fn into_real(self) -> Outcome {
        if let Self::Real(real) = self { Ok(real) } else { Err(OTHER_LANGUAGE) }
    }

    pub fn of_real(outcome: Outcome) -> Outcome<Self> {
        outcome?.in_range().map(Self::Real)
    }

    pub fn unary(self, operator: Operator) -> Outcome<Self> {
        let operand = self.into_real()?;
        Self::of_real(match operator {
            Operator::Negate => Ok(-&operand),
            Operator::Not => operand.sign().map(|sign| i64::from(sign.is_eq()).into()),
            Operator::Identity => Ok(operand),
            Operator::Factorial => functions::permutations(&operand, &operand),
            _ => Err(OTHER_LANGUAGE),
        })
    }

    /// Replaces this number with `self operator right`.
    #[inline]
    pub fn combine(&mut self, operator: Operator, right: &Self) -> Outcome<()> {
        match (self.test(operator, right)?, &mut *self, right) {
            (Some(holds), ..) => *self = self.truth(holds),
            (None, Self::Integer(left), Self::Integer(right)) => left.combine(operator, right)?,
            (None, Self::Real(left), Self::Real(right)) => *self = Self::of_real(arithmetic(left, operator, right))?,
            _ => return Err(OTHER_LANGUAGE),
        }
        Ok(())
    }

    /// The answer of a comparison or a logical operator; `None` for arithmetic.
    #[inline]
    fn test(&self, operator: Operator, right: &Self) -> Outcome<Option<bool>> {
        let holds: fn(Ordering) -> bool = match operator {
            Operator::And => return Ok(Some(self.is_true()? && right.is_true()?)),
            Operator::Or => return Ok(Some(self.is_true()? || right.is_true()?)),
            Operator::Less => Ordering::is_lt,
            Operator::LessOrEqual => Ordering::is_le,
            Operator::Greater => Ordering::is_gt,
            Operator::GreaterOrEqual => Ordering::is_ge,
            Operator::Equal => Ordering::is_eq,
            Operator::NotEqual => Ordering::is_ne,
            _ => return Ok(None),
        };
        match (self, right) {
            (Self::Integer(left), Self::Integer(right)) => Ok(Some(holds(left.cmp(right)))),
            (Self::Real(left), Self::Real(right)) => Ok(Some(holds(left.compare(right)?))),
            _ => Err(OTHER_LANGUAGE),
        }
    }

    /// What is printed for it. This fails if the digits cannot be known.
    pub fn to_text(&self) -> Outcome<String> {
        match self {
            Self::Integer(integer) => Ok(integer.to_string()),
            Self::Real(real) => Digits::of(real).map(|digits| digits.to_string()),
        }
    }

    pub fn to_value(&self) -> Outcome<Value> {
        match self {
            Self::Integer(integer) => Ok(integer.clone().into()),
            Self::Real(real) => real.nearest_float().map(Value::Float),
        }
    }

    pub fn from_value(value: &Value) -> Outcome<Self> {
        match value {
            Value::Integer(integer) => Ok(Self::Integer(integer.clone())),
            Value::Float(float) => literal::from_float(*float).map(Self::Real),
        }
    }

    /// Roughly the memory that its digits take.
    pub fn bytes(&self) -> usize {
        match self {
            Self::Integer(integer) => integer.bytes(),
            Self::Real(real) => real.bytes(),
        }
    }
}

fn arithmetic(left: &Real, operator: Operator, right: &Real) -> Outcome {
    match operator {
        Operator::Add => Ok(left + right),
        Operator::Subtract => Ok(left - right),
        Operator::Multiply => Ok(left * right),
        Operator::Divide => left.divide(right),
        Operator::FloorDivide => functions::quotient(left, right, RBig::floor),
        Operator::TruncatingDivide => functions::quotient(left, right, RBig::trunc),
        Operator::Modulo => functions::remainder(left, right, RBig::floor),
        Operator::Remainder => functions::remainder(left, right, RBig::trunc),
        Operator::Power => functions::power(left, right),
        _ => Err(OTHER_LANGUAGE),
    }
}

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.to_text().as_deref().unwrap_or("(digits unknown)"))
    }
}
