//! How a number is printed: whole below 2^53, and otherwise rounded once to 15 digits.

use std::cmp::Ordering;
use std::f64::consts::LOG10_2;
use std::fmt;

use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{Sign, UBig};
use dashu_ratio::RBig;

use super::{Outcome, Real};

const DIGITS: i64 = 15;
const TEN_TO_THE_DIGITS: u64 = 10_u64.pow(DIGITS as u32);
/// The largest float, cut to 15 digits. Rounding it up would give a number that cannot be typed back in.
const LARGEST: (i64, u64) = (308, 179_769_313_486_231);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Digits {
    Whole(i64),
    /// `exponent` is the power of ten of the first of the 15 `digits`.
    Rounded {
        is_negative: bool,
        exponent: i64,
        digits: u64,
    },
}

impl Digits {
    pub fn of(number: &Real) -> Outcome<Self> {
        if number.sign()?.is_eq() {
            return Ok(Self::Whole(0));
        }
        let rounded = number.ask(round)?;
        // Only with 16 digits is a whole number printed otherwise than its rounding.
        if !matches!(rounded, Self::Rounded { exponent: DIGITS, .. }) {
            return Ok(rounded);
        }
        let whole = number.whole()?.and_then(|whole| i64::try_from(whole).ok());
        Ok(whole.filter(|whole| whole.unsigned_abs() < 1 << 53).map_or(rounded, Self::Whole))
    }
}

/// An exact tie goes to the even digit.
fn round(fraction: &RBig) -> Digits {
    let (numerator, denominator) = (fraction.numerator().unsigned_abs(), fraction.denominator());
    if numerator.is_zero() {
        return Digits::Whole(0);
    }
    // This estimate is right, or one too low.
    let estimate = ((numerator.bit_len() as f64 - denominator.bit_len() as f64 - 1.0) * LOG10_2).floor() as i64;
    let at = |exponent: i64| (exponent, nearest(&numerator, denominator, DIGITS - 1 - exponent));
    let fitting = (estimate..).map(at).find(|&(_, digits)| digits < TEN_TO_THE_DIGITS).unwrap_or(LARGEST);
    let (exponent, digits) = fitting.min(LARGEST);
    Digits::Rounded { is_negative: fraction.sign() == Sign::Negative, exponent, digits }
}

/// The integer nearest to `numerator / denominator * 10^shift`.
fn nearest(numerator: &UBig, denominator: &UBig, shift: i64) -> u64 {
    let scale = UBig::from(10_u8).pow(shift.unsigned_abs() as usize);
    let (dividend, divisor) =
        if shift < 0 { (numerator.clone(), denominator * scale) } else { (numerator * scale, denominator.clone()) };
    let (quotient, remainder) = dividend.div_rem(&divisor);
    let goes_up = match (remainder << 1).cmp(&divisor) {
        Ordering::Equal => quotient.bit(0),
        ordering => ordering.is_gt(),
    };
    u64::try_from(quotient + u8::from(goes_up)).unwrap_or(u64::MAX)
}

impl fmt::Display for Digits {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (is_negative, exponent, all) = match *self {
            Self::Whole(whole) => return whole.fmt(formatter),
            Self::Rounded { is_negative, exponent, digits } => (is_negative, exponent, digits.to_string()),
        };
        let (whole, fraction) = all.split_at(if (0..DIGITS).contains(&exponent) { exponent as usize + 1 } else { 1 });
        let (sign, fraction) = (if is_negative { "-" } else { "" }, fraction.trim_end_matches('0'));
        let point = if fraction.is_empty() { "" } else { "." };
        match exponent {
            0..DIGITS => write!(formatter, "{sign}{whole}{point}{fraction}"),
            -6..0 => write!(formatter, "{sign}0.{}{whole}{fraction}", "0".repeat((-1 - exponent) as usize)),
            _ => write!(formatter, "{sign}{whole}{point}{fraction}e{exponent}"),
        }
    }
}
