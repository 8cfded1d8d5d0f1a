//! The calculators' numbers, whose every printed digit is true.
//!
//! A number is an exact fraction while that stays small. Otherwise it is a formula, which can be
//! computed to more and more bits, each time with a bound on the error. Arithmetic never decides
//! anything. Signs, floors and digits are all *questions*, and `ask` answers them all in one way.

mod ball;
pub mod digits;
mod formula;
pub mod literal;

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::{Arc, LazyLock};

use dashu_int::ops::BitTest;
use dashu_int::{IBig, Sign};
use dashu_ratio::RBig;

use self::ball::{Ball, Primitive};
use self::formula::MOST_BITS;
pub use self::formula::Real;
use crate::syntax::error::{Fault, Undefined};

pub type Outcome<T = Real> = Result<T, Fault>;

/// The least number that is nearer to infinity than to any `f64`.
static TOO_LARGE: LazyLock<Real> = LazyLock::new(|| ((IBig::ONE << 1024) - (IBig::ONE << 970)).into());
pub static PI: LazyLock<Real> = LazyLock::new(|| Real::ZERO.unary(Primitive::Pi));
pub static E: LazyLock<Real> = LazyLock::new(|| Real::from(1).unary(Primitive::Exp));

/// Questions.
impl Real {
    /// The answer to a `question` that changes only in steps as its argument grows, such as `floor`.
    ///
    /// If it is the same at both ends of a ball, it is that for the true value too. If it still differs
    /// across a negligible ball, the value is taken to be on the step, which is the simplest fraction there.
    pub fn ask<T: PartialEq>(&self, question: impl Fn(&RBig) -> T) -> Outcome<T> {
        /// To spare the last precision, a ball must be negligible beside this power of its finest ingredient.
        const EARLY_ORDER: f64 = 8.0;
        /// Enough for `sin(x)-x`.
        const LAST_ORDER: f64 = 3.0;
        let formula = match self {
            Self::Exact(fraction) => return Ok(question(fraction)),
            Self::Formula(formula) => formula,
        };
        for ball in formula.balls() {
            let Some((low, high)) = ball.bounds() else { continue };
            let answer = question(&low);
            if answer == question(&high) {
                return Ok(answer);
            } else if ball.is_negligible(EARLY_ORDER) {
                break;
            }
        }
        let (low, high) = Some(formula.ball())
            .filter(|ball| ball.is_negligible(LAST_ORDER))
            .and_then(|ball| ball.bounds())
            .ok_or(Fault::UnknownDigits)?;
        Ok(question(&RBig::simplest_in(low, high)))
    }

    pub fn sign(&self) -> Outcome<Ordering> {
        // The common case needs no fractions.
        let clear = if let Self::Formula(formula) = self { formula.ball().sign() } else { None };
        clear.map_or_else(|| self.ask(sign_of), Ok)
    }

    pub fn compare(&self, other: &Self) -> Outcome<Ordering> {
        match (self, other) {
            (Self::Exact(a), Self::Exact(b)) => Ok(a.cmp(b)),
            _ => (self - other).sign(),
        }
    }

    /// The integer that this is, if it is one.
    pub fn whole(&self) -> Outcome<Option<IBig>> {
        let (floor, ceiling) = self.ask(|fraction| (fraction.floor(), fraction.ceil()))?;
        Ok((floor == ceiling).then_some(floor))
    }

    pub fn nearest_float(&self) -> Outcome<f64> {
        // Adding zero makes `-0` plain.
        self.sign().and_then(|_| self.ask(|fraction| fraction.to_f64().value() + 0.0))
    }

    /// Every result passes through here, so the range is that of an `f64`.
    pub fn in_range(self) -> Outcome {
        let is_too_large = self.size() > 1023.0 && self.magnitude()?.compare(&TOO_LARGE)?.is_ge();
        if is_too_large { Err(Fault::Overflow) } else { Ok(self) }
    }

    /// At least the logarithm to base 2 of its magnitude.
    fn size(&self) -> f64 {
        match self {
            Self::Exact(fraction) => {
                fraction.numerator().bit_len() as f64 + 2.0 - fraction.denominator().bit_len() as f64
            }
            Self::Formula(formula) => formula.ball().most(),
        }
    }

    /// Roughly the memory that it takes by itself.
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + if let Self::Exact(fraction) = self { bits(fraction) / 8 } else { 2 * size_of::<Ball>() }
    }
}

/// The operations that are not defined everywhere, and the rest of the primitives.
impl Real {
    pub fn divide(&self, divisor: &Self) -> Outcome {
        require(divisor.sign()?.is_ne(), Undefined::DivisionByZero)?;
        Ok(self.binary(Primitive::Divide, divisor, |a, b| a / b))
    }

    pub fn magnitude(&self) -> Outcome {
        Ok(if self.sign()?.is_lt() { -self } else { self.clone() })
    }

    pub fn square_root(&self) -> Outcome {
        match self.sign()? {
            Ordering::Less => Err(Fault::Undefined(Undefined::NegativeRoot)),
            Ordering::Equal => Ok(Self::ZERO),
            Ordering::Greater => Ok(self.unary(Primitive::SquareRoot)),
        }
    }

    pub fn exp(&self) -> Outcome {
        const FAR_OUT_OF_RANGE: i64 = 1000;
        let is_too_large = self.compare(&FAR_OUT_OF_RANGE.into())?.is_gt();
        if is_too_large { Err(Fault::Overflow) } else { Ok(self.unary(Primitive::Exp)) }
    }

    pub fn ln(&self) -> Outcome {
        require(self.sign()?.is_gt(), Undefined::Logarithm).map(|()| self.unary(Primitive::Ln))
    }

    pub fn sin(&self) -> Self {
        self.unary(Primitive::Sin)
    }

    pub fn cos(&self) -> Self {
        self.unary(Primitive::Cos)
    }

    pub fn atan(&self) -> Self {
        self.unary(Primitive::Atan)
    }

    fn unary(&self, primitive: Primitive) -> Self {
        Self::apply(primitive, self, &Self::ZERO)
    }

    fn binary(&self, primitive: Primitive, other: &Self, exactly: impl Fn(&RBig, &RBig) -> RBig) -> Self {
        if let (Self::Exact(a), Self::Exact(b)) = (self, other)
            && let result = exactly(a, b)
            && bits(&result) <= MOST_BITS
        {
            return Self::Exact(result);
        }
        Self::apply(primitive, self, other)
    }
}

pub fn require(condition: bool, otherwise: Undefined) -> Outcome<()> {
    if condition { Ok(()) } else { Err(Fault::Undefined(otherwise)) }
}

fn bits(fraction: &RBig) -> usize {
    fraction.numerator().bit_len() + fraction.denominator().bit_len()
}

fn sign_of(fraction: &RBig) -> Ordering {
    match fraction.sign() {
        _ if fraction.is_zero() => Ordering::Equal,
        Sign::Positive => Ordering::Greater,
        Sign::Negative => Ordering::Less,
    }
}

impl Add for &Real {
    type Output = Real;

    fn add(self, other: Self) -> Real {
        self.binary(Primitive::Add, other, |a, b| a + b)
    }
}

impl Sub for &Real {
    type Output = Real;

    fn sub(self, other: Self) -> Real {
        match (self, other) {
            // However little is known of a number, it equals itself.
            (Real::Formula(a), Real::Formula(b)) if Arc::ptr_eq(a, b) => Real::ZERO,
            _ => self.binary(Primitive::Subtract, other, |a, b| a - b),
        }
    }
}

impl Mul for &Real {
    type Output = Real;

    fn mul(self, other: Self) -> Real {
        self.binary(Primitive::Multiply, other, |a, b| a * b)
    }
}

impl Neg for &Real {
    type Output = Real;

    fn neg(self) -> Real {
        if let Real::Exact(fraction) = self { Real::Exact(-fraction) } else { &Real::ZERO - self }
    }
}

impl From<IBig> for Real {
    fn from(integer: IBig) -> Self {
        Self::Exact(integer.into())
    }
}

impl From<i64> for Real {
    fn from(integer: i64) -> Self {
        Self::Exact(integer.into())
    }
}
