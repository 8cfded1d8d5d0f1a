//! The calculators' functions that take more than a line.
//!
//! Arguments are always finite. A result need not be: the evaluator turns infinity and NaN into errors.

use std::f64::consts;
use std::ops::RangeInclusive;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use crate::syntax::error::{Fault, Undefined};
use crate::syntax::grammar::Function;

type Outcome = Result<f64, Fault>;

pub const fn function(name: &'static str, arguments: RangeInclusive<usize>, apply: fn(&[f64]) -> Outcome) -> Function {
    Function { name, min_arguments: *arguments.start(), max_arguments: *arguments.end(), apply }
}

fn require(condition: bool, otherwise: Undefined) -> Result<(), Fault> {
    if condition { Ok(()) } else { Err(Fault::Undefined(otherwise)) }
}

pub fn within(in_domain: bool, result: f64) -> Outcome {
    require(in_domain, Undefined::OutsideDomain).map(|()| result)
}

pub fn divide(dividend: f64, divisor: f64) -> Outcome {
    require(divisor != 0.0, Undefined::DivisionByZero).map(|()| dividend / divisor)
}

/// The remainder with the sign of the divisor.
pub fn modulo(dividend: f64, divisor: f64) -> Outcome {
    require(divisor != 0.0, Undefined::DivisionByZero)?;
    let remainder = dividend % divisor;
    let wrong_sign = remainder != 0.0 && (remainder < 0.0) != (divisor < 0.0);
    Ok(if wrong_sign { remainder + divisor } else { remainder })
}

pub fn power(base: f64, exponent: f64) -> Outcome {
    require(base != 0.0 || exponent >= 0.0, Undefined::DivisionByZero)?;
    require(base >= 0.0 || exponent.fract() == 0.0, Undefined::NegativeRoot)?;
    Ok(base.powf(exponent))
}

pub fn square_root(x: f64) -> Outcome {
    require(x >= 0.0, Undefined::NegativeRoot).map(|()| x.sqrt())
}

pub fn logarithm(base: f64, x: f64) -> Outcome {
    require(base > 0.0 && base != 1.0, Undefined::LogarithmBase)?;
    require(x > 0.0, Undefined::Logarithm)?;
    let estimate = match base {
        consts::E => return Ok(x.ln()),
        2.0 => return Ok(x.log2()),
        10.0 => return Ok(x.log10()),
        _ => x.ln() / base.ln(),
    };
    // The quotient can miss a whole answer by a hair, which would make `floor(log(3,243))` 4.
    let is_whole = (estimate - estimate.round()).abs() < 1e-12 && base.powf(estimate.round()) == x;
    Ok(if is_whole { estimate.round() } else { estimate })
}

pub fn factorial(n: f64) -> Outcome {
    permutations(n, n)
}

pub fn permutations(n: f64, r: f64) -> Outcome {
    let (n, r) = (count(n)?, count(r)?);
    if r > n { Ok(0.0) } else { falling_product(&n, &r, |_| 1) }
}

pub fn combinations(n: f64, r: f64) -> Outcome {
    let (n, r) = (count(n)?, count(r)?);
    if r > n { Ok(0.0) } else { falling_product(&n, &(&n - &r).min(r), |step| step + 1) }
}

fn count(x: f64) -> Result<UBig, Fault> {
    require(x >= 0.0 && x.fract() == 0.0, Undefined::NotACount)?;
    UBig::try_from(x).map_err(|_| Fault::Undefined(Undefined::NotACount))
}

/// `n * (n-1) * ...` for `steps` factors, each step divided by `divisor(step)`, in exact integers.
/// The product only grows, and outgrows a float within about a thousand steps, however many are asked for.
fn falling_product(n: &UBig, steps: &UBig, divisor: fn(u64) -> u64) -> Outcome {
    let mut product = UBig::ONE;
    for step in 0..u64::try_from(steps).unwrap_or(u64::MAX) {
        product = product * (n - step) / divisor(step);
        if product.bit_len() > f64::MAX_EXP as usize {
            return Err(Fault::Overflow);
        }
    }
    Ok(product.to_f64().value())
}

/// A power of two near the largest magnitude. Dividing by it is exact, and keeps sums and squares
/// from overflowing or vanishing when the answer would not.
fn scale_of(values: &[f64]) -> f64 {
    let largest = values.iter().fold(f64::MIN_POSITIVE, |largest, value| value.abs().max(largest));
    libm::ldexp(1.0, libm::ilogb(largest))
}

pub fn sum(values: &[f64]) -> f64 {
    let plain: f64 = values.iter().sum();
    if plain.is_finite() { plain } else { mean(values) * values.len() as f64 }
}

pub fn mean(values: &[f64]) -> f64 {
    let scale = scale_of(values);
    values.iter().map(|value| value / scale).sum::<f64>() / values.len() as f64 * scale
}

pub fn median(values: &[f64]) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[(sorted.len() - 1) / 2].midpoint(sorted[sorted.len() / 2])
}

pub fn sample_deviation(values: &[f64]) -> f64 {
    let scale = scale_of(values);
    // Measured from the first value, so that equal values give exactly 0.
    let offsets: Vec<f64> = values.iter().map(|value| value / scale - values[0] / scale).collect();
    let centre = mean(&offsets);
    let squares: f64 = offsets.iter().map(|offset| (offset - centre).powi(2)).sum();
    (squares / (values.len() - 1) as f64).sqrt() * scale
}
