//! A high-precision float with a bound on its error.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::f64::consts::LOG2_10;

use dashu_float::round::mode::HalfEven;
use dashu_float::round::{Rounded, Rounding};
use dashu_float::{ConstCache, Context, FBig, FpResult, Repr};
use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, Sign};
use dashu_ratio::RBig;

/// Numbers below 10 to this power are known only to be that small.
pub const LEAST_EXPONENT: i64 = -10_000;
const TINY: f64 = (LEAST_EXPONENT - 1) as f64 * LOG2_10;
/// No digit is of use in a ball that is wider than 2 to this power.
const HOPELESS: f64 = 5000.0;
const ZERO: f64 = f64::NEG_INFINITY;
/// Covers the rounding of the logarithms themselves.
const SLACK: f64 = 1e-9;

thread_local! {
    static CONSTANTS: RefCell<ConstCache> = const { RefCell::new(ConstCache::new()) };
}

/// The true value is within the radius of the centre. Sizes are kept as logarithms to base 2.
#[derive(Clone, Debug)]
pub struct Ball {
    centre: Repr<2>,
    size: f64,
    radius: f64,
    /// The size of the smallest number other than 0 that went into this one, if that is below 1.
    finest: f64,
}

/// The operations that every function is made of.
#[derive(Clone, Copy, Debug)]
pub enum Primitive {
    Add,
    Subtract,
    Multiply,
    Divide,
    SquareRoot,
    Exp,
    Ln,
    Sin,
    Cos,
    Atan,
    Pi,
}

impl Primitive {
    pub fn is_slow(self) -> bool {
        matches!(self, Self::Exp | Self::Ln | Self::Sin | Self::Cos | Self::Atan)
    }

    /// The result to `bits` bits. Operands that the operation does not take are ignored.
    pub fn apply(self, a: &Ball, b: &Ball, bits: usize) -> Ball {
        let (context, finest) = (Context::new(bits), a.finest.min(b.finest));
        match self.spread(a, b) {
            _ if matches!(self, Self::Exp) && a.is_below(TINY) => Ball::tiny(),
            Some(spread) => {
                let centre = self.centre(context, &a.centre, &b.centre);
                // dashu calls `exp(1e-1300)` exact. A function's result is so only at the one point where it is 0 or 1.
                let is_special = |centre: &FBig<HalfEven>| a.size == ZERO || centre.repr().significand().is_zero();
                let doubted = |centre| match centre {
                    Rounded::Exact(centre) if self.is_slow() && !is_special(&centre) => {
                        Rounded::Inexact(centre, Rounding::NoOp)
                    }
                    other => other,
                };
                Ball::around(centre.map(doubted), bits, spread, finest)
            }
            None => Ball::UNKNOWN,
        }
    }

    fn centre(self, context: Context<HalfEven>, a: &Repr<2>, b: &Repr<2>) -> FpResult<FBig<HalfEven>> {
        CONSTANTS.with_borrow_mut(|constants| match self {
            Self::Add => context.add(a, b),
            Self::Subtract => context.sub(a, b),
            Self::Multiply => context.mul(a, b),
            Self::Divide => context.div(a, b),
            Self::SquareRoot => context.sqrt(a),
            Self::Exp => context.exp(a, Some(constants)),
            Self::Ln => context.ln(a, Some(constants)),
            Self::Sin => context.sin(a, Some(constants)),
            Self::Cos => context.cos(a, Some(constants)),
            Self::Atan => context.atan(a, Some(constants)),
            Self::Pi => Ok(context.pi(Some(constants))),
        })
    }

    /// How far the operands' errors can move the result: each radius times the steepest slope.
    /// `None` where the operands are too vague to say.
    fn spread(self, a: &Ball, b: &Ball) -> Option<f64> {
        let is_positive = a.sign() == Some(Ordering::Greater);
        match self {
            _ if a.radius.max(b.radius) > HOPELESS => None,
            Self::Add | Self::Subtract => Some(sum(a.radius, b.radius)),
            Self::Multiply => Some(sum(a.most() + b.radius, b.size + a.radius)),
            Self::Divide => b.is_clear_of_zero().then(|| sum(a.radius, a.size - b.size + b.radius) - b.least()),
            Self::SquareRoot => is_positive.then(|| a.radius - a.least() / 2.0 - 1.0),
            Self::Ln => is_positive.then(|| a.radius - a.least()),
            Self::Exp => (a.size < 16.0 && a.radius < 0.0).then(|| a.radius + a.highest() / std::f64::consts::LN_2),
            Self::Sin | Self::Cos | Self::Atan => Some(a.radius),
            Self::Pi => Some(ZERO),
        }
    }
}

impl Ball {
    pub const NOTHING: Self = Self { centre: Repr::zero(), size: ZERO, radius: ZERO, finest: 0.0 };
    const UNKNOWN: Self = Self { centre: Repr::zero(), size: ZERO, radius: f64::INFINITY, finest: 0.0 };

    pub fn tiny() -> Self {
        Self { centre: Repr::zero(), size: ZERO, radius: TINY, finest: TINY }
    }

    pub fn of(value: &RBig, bits: usize) -> Self {
        let (numerator, denominator) = (value.numerator().clone(), value.denominator().clone().into());
        let quotient = Context::new(bits).div(&Repr::new(numerator, 0), &Repr::new(denominator, 0));
        Self::around(quotient, bits, ZERO, 0.0)
    }

    /// For a literal whose digits go on to the power of ten `last`, of which `start` has more than `bits` bits.
    pub fn of_start(start: &RBig, bits: usize, last: i64) -> Self {
        let ball = Self::of(start, bits);
        Self { radius: ball.size + 2.0 - bits as f64, finest: ball.finest.min(last as f64 * LOG2_10), ..ball }
    }

    /// Without the bits that an operation to `bits` bits would only spend time on.
    pub fn shortened(&self, bits: usize) -> Self {
        if self.centre.significand().bit_len() <= bits + 1 {
            return self.clone();
        }
        let rounded = FBig::<HalfEven>::from_repr(self.centre.clone(), Context::new(0)).with_precision(bits);
        Self::around(Ok(rounded), bits, self.radius, self.finest)
    }

    fn around(centre: FpResult<FBig<HalfEven>>, bits: usize, spread: f64, finest: f64) -> Self {
        let (centre, is_exact) = match centre {
            Ok(Rounded::Exact(centre)) => (centre.into_repr(), true),
            Ok(Rounded::Inexact(centre, _)) => (centre.into_repr(), false),
            Err(_) => return Self::UNKNOWN,
        };
        let size = size_of(&centre);
        let radius = sum(spread, if is_exact { ZERO } else { size + 1.0 - bits as f64 });
        let ball = Self { centre, size, radius, finest };
        match ball.most() {
            _ if ball.centre.is_infinite() || radius.is_nan() || radius > HOPELESS => Self::UNKNOWN,
            ZERO => Self::NOTHING,
            most if most < TINY => Self::tiny(),
            _ if ball.is_clear_of_zero() => Self { finest: finest.min(size), ..ball },
            // Keeps the exponents, and so the fractions in `bounds`, within reason.
            most if size < TINY => Self { centre: Repr::zero(), size: ZERO, radius: most, finest },
            _ => ball,
        }
    }

    /// `None` unless the whole ball is well on one side of zero.
    pub fn sign(&self) -> Option<Ordering> {
        let side = if self.centre.sign() == Sign::Positive { Ordering::Greater } else { Ordering::Less };
        self.is_clear_of_zero().then_some(side)
    }

    /// The size of the largest number in the ball.
    pub fn most(&self) -> f64 {
        sum(self.size, self.radius)
    }

    pub fn is_exact(&self) -> bool {
        self.radius == ZERO
    }

    /// Whether the radius is below every float, even beside the finest ingredient, and far below its power `order`.
    /// A difference that fits in such a ball is taken for none.
    pub fn is_negligible(&self, order: f64) -> bool {
        const BELOW_EVERY_FLOAT: f64 = -1100.0;
        self.radius < (BELOW_EVERY_FLOAT + self.finest).min(order * self.finest - 100.0)
    }

    pub fn centre_as_fraction(&self) -> RBig {
        scaled(self.centre.significand().clone(), self.centre.exponent())
    }

    pub fn bounds(&self) -> Option<(RBig, RBig)> {
        let radius = (self.radius <= HOPELESS).then(|| scaled(IBig::ONE, self.radius.max(TINY).ceil() as isize))?;
        let centre = self.centre_as_fraction();
        Some((&centre - &radius, centre + radius))
    }

    fn is_clear_of_zero(&self) -> bool {
        self.radius < self.size - 1.0
    }

    /// The size of the smallest number in a ball that is clear of zero.
    fn least(&self) -> f64 {
        self.size + (1.0 - (self.radius - self.size).exp2()).log2() - SLACK
    }

    /// The top of the ball, as a plain number.
    fn highest(&self) -> f64 {
        self.size.exp2() * if self.centre.sign() == Sign::Positive { 1.0 } else { -1.0 } + self.radius.exp2() + SLACK
    }

    /// Whether `e` to any power in the ball has a size below `size`, which is negative.
    fn is_below(&self, size: f64) -> bool {
        self.sign() == Some(Ordering::Less) && self.least() > (-size * std::f64::consts::LN_2).log2()
    }
}

/// The size of a sum, from the sizes of its terms.
fn sum(a: f64, b: f64) -> f64 {
    let (larger, smaller) = if a > b { (a, b) } else { (b, a) };
    if smaller == ZERO { larger + SLACK } else { larger + (1.0 + (smaller - larger).exp2()).log2() + SLACK }
}

fn size_of(float: &Repr<2>) -> f64 {
    let magnitude = float.significand().unsigned_abs();
    let dropped = magnitude.bit_len().saturating_sub(64);
    (magnitude >> dropped).to_f64().value().log2() + dropped as f64 + float.exponent() as f64
}

fn scaled(significand: IBig, exponent: isize) -> RBig {
    let shift = exponent.unsigned_abs();
    match exponent {
        _ if significand.is_zero() => RBig::ZERO,
        0.. => (significand << shift).into(),
        _ => RBig::from_parts(significand, dashu_int::UBig::ONE << shift),
    }
}
