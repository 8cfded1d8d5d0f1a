//! From what was typed to the number that it means.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::ball::{Ball, LEAST_EXPONENT};
use super::formula::MOST_BITS;
use super::{Outcome, Real};
use crate::syntax::error::{Fault, Undefined};

/// A little more than `MOST_BITS` can hold. Further digits only widen the ball.
const KEPT_DIGITS: usize = 1250;

/// The value of a number token, such as `12`, `.5` or `4e-2`.
pub fn parse(text: &str) -> Outcome {
    if let Some(short) = short_decimal(text) {
        return Ok(Real::Exact(short));
    }
    let (mantissa, exponent) = text.split_once(['e', 'E']).map_or((text, 0), |(left, right)| (left, exponent(right)));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let all = [whole, fraction].concat();
    let digits = all.trim_matches('0');
    // The powers of ten of the last digit that counts, and of the first.
    let last = exponent - fraction.len() as i64 + (all.len() - all.trim_end_matches('0').len()) as i64;
    let first = last + digits.len() as i64 - 1;
    match first {
        _ if digits.is_empty() => Ok(Real::ZERO),
        309.. => Err(Fault::Overflow),
        ..LEAST_EXPONENT => Ok(Real::within(Ball::tiny())),
        _ if digits.len() <= KEPT_DIGITS => Ok(Real::Exact(decimal(digits, last))),
        _ => {
            let start = decimal(&digits[..KEPT_DIGITS], first + 1 - KEPT_DIGITS as i64);
            Ok(Real::within(Ball::of_start(&start, MOST_BITS, last)))
        }
    }
}

/// The common case, which needs no big numbers.
fn short_decimal(text: &str) -> Option<RBig> {
    let (mut digits, mut scale) = (0_u64, None);
    for byte in text.bytes() {
        match byte {
            b'.' => scale = Some(1_u64),
            b'0'..=b'9' if text.len() < 19 => {
                (digits, scale) = (10 * digits + u64::from(byte - b'0'), scale.map(|s| 10 * s))
            }
            _ => return None,
        }
    }
    Some(scale.map_or_else(|| digits.into(), |scale| RBig::from_parts(digits.into(), scale.into())))
}

/// A float as a caller would have typed it: 0.1 is a tenth, and 2^60 is itself.
pub fn from_float(float: f64) -> Outcome {
    let magnitude = match float.abs() {
        f64::INFINITY => return Err(Fault::Overflow),
        magnitude if magnitude.is_nan() => return Err(Fault::Undefined(Undefined::OutsideDomain)),
        magnitude if magnitude.fract() == 0.0 && magnitude < u64::MAX as f64 => IBig::from(magnitude as u64).into(),
        magnitude => parse(&format!("{magnitude:e}"))?,
    };
    Ok(if float < 0.0 { -&magnitude } else { magnitude })
}

/// One that is too large to hold is as good as any other that is far out of range.
fn exponent(text: &str) -> i64 {
    let digits = text.trim_start_matches(['+', '-', '−']);
    let magnitude = i64::from(digits.parse::<u32>().unwrap_or(u32::MAX));
    if text.starts_with(['-', '−']) { -magnitude } else { magnitude }
}

fn decimal(digits: &str, exponent: i64) -> RBig {
    let (digits, scale) =
        (digits.parse::<IBig>().unwrap_or_default(), UBig::from(10_u8).pow(exponent.unsigned_abs() as usize));
    if exponent < 0 { RBig::from_parts(digits, scale) } else { (digits * scale).into() }
}
