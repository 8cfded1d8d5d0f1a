//! The calculators' functions, each as its definition. `Real` sees to the digits, so cancellation is no concern.

use std::cmp::Ordering;
use std::sync::LazyLock;

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::real::{Outcome, PI, Real, require};
use crate::syntax::error::{Fault, OTHER_LANGUAGE, Undefined};

const ONE: &Real = &Real::Exact(RBig::ONE);
static LN_2: LazyLock<Outcome> = LazyLock::new(|| Real::from(2).ln());
static LN_10: LazyLock<Outcome> = LazyLock::new(|| Real::from(10).ln());

/// The parser has checked the number of arguments.
pub fn call(name: &str, arguments: &[Real]) -> Outcome {
    match (name, arguments) {
        ("sin", [x]) => Ok(x.sin()),
        ("cos", [x]) => Ok(x.cos()),
        ("tan", [x]) => in_domain(x.sin().divide(&x.cos())),
        ("asin", [x]) => angle(x, &other_leg(x)?),
        ("acos", [x]) => angle(&other_leg(x)?, x),
        ("atan", [x]) => Ok(x.atan()),
        ("atan2", [y, x]) => angle(y, x),
        ("sinh", [x]) => odd(x, |x| x.exp().and_then(|up| half(&(&up - &ONE.divide(&up)?)))),
        ("cosh", [x]) => x.magnitude()?.exp().and_then(|up| half(&(&up + &ONE.divide(&up)?))),
        ("tanh", [x]) => odd(x, |x| (-&(x + x)).exp().and_then(|down| (ONE - &down).divide(&(ONE + &down)))),
        ("asinh", [x]) => odd(x, |x| (x + &(&(x * x) + ONE).square_root()?).ln()),
        ("acosh", [x]) if x.compare(ONE)?.is_lt() => Err(Fault::Undefined(Undefined::OutsideDomain)),
        ("acosh", [x]) => (x + &(&(x * x) - ONE).square_root()?).ln(),
        ("atanh", [x]) => half(&in_domain((ONE + x).divide(&(ONE - x)).and_then(|ratio| ratio.ln()))?),
        ("exp", [x]) => x.exp(),
        ("ln", [x]) => x.ln(),
        ("log2", [x]) => x.ln()?.divide(&LN_2.clone()?),
        ("log10", [x]) => x.ln()?.divide(&LN_10.clone()?),
        ("log", [base, x]) => logarithm(base, x),
        ("sqrt", [x]) => x.square_root(),
        ("cbrt", [x]) => odd(x, |x| x.ln()?.divide(&3.into())?.exp()),
        ("abs", [x]) => x.magnitude(),
        ("sign", [x]) => Ok((x.sign()? as i64).into()),
        ("not", [x]) => Ok(i64::from(x.sign()?.is_eq()).into()),
        ("floor", [x]) => x.ask(RBig::floor).map(Real::from),
        ("ceil", [x]) => x.ask(RBig::ceil).map(Real::from),
        ("trunc", [x]) => x.ask(RBig::trunc).map(Real::from),
        ("round", [x]) => x.ask(RBig::round).map(Real::from),
        ("mod", [a, b]) => remainder(a, b, RBig::floor),
        ("f", [n]) => permutations(n, n),
        ("p" | "npr", [n, r]) => permutations(n, r),
        ("c" | "ncr", [n, r]) => combinations(n, r),
        ("min", all) => extreme(all, Ordering::Less),
        ("max", all) => extreme(all, Ordering::Greater),
        ("sum", all) => Ok(sum(all)),
        ("avg", all) => mean(all),
        ("median", all) => mean(&sorted(all)?[(all.len() - 1) / 2..=all.len() / 2]),
        ("stdev", all) => sample_deviation(all),
        _ => Err(OTHER_LANGUAGE),
    }
}

/// Blames the function that was called, rather than a step of its definition.
fn in_domain(outcome: Outcome) -> Outcome {
    outcome.map_err(
        |fault| if let Fault::Undefined(_) = fault { Fault::Undefined(Undefined::OutsideDomain) } else { fault },
    )
}

/// A function with `f(-x) = -f(x)`, from its half above zero.
fn odd(x: &Real, above_zero: impl Fn(&Real) -> Outcome) -> Outcome {
    match x.sign()? {
        Ordering::Less => Ok(-&above_zero(&-x)?),
        Ordering::Equal => Ok(Real::ZERO),
        Ordering::Greater => above_zero(x),
    }
}

fn half(x: &Real) -> Outcome {
    x.divide(&2.into())
}

/// Of a right triangle whose hypotenuse is 1.
fn other_leg(x: &Real) -> Outcome {
    in_domain((&(ONE - x) * &(ONE + x)).square_root())
}

/// Of the point `(x, y)`, above -pi and up to pi.
fn angle(y: &Real, x: &Real) -> Outcome {
    match x.sign()? {
        Ordering::Greater => Ok(y.divide(x)?.atan()),
        Ordering::Equal => odd(y, |_| half(&PI)),
        Ordering::Less if y.sign()?.is_lt() => Ok(&y.divide(x)?.atan() - &PI),
        Ordering::Less => Ok(&y.divide(x)?.atan() + &PI),
    }
}

fn logarithm(base: &Real, x: &Real) -> Outcome {
    require(base.sign()?.is_gt() && base.compare(ONE)?.is_ne(), Undefined::LogarithmBase)?;
    x.ln()?.divide(&base.ln()?)
}

/// `a / b`, made whole by `rounding`.
pub fn quotient(a: &Real, b: &Real, rounding: fn(&RBig) -> IBig) -> Outcome {
    a.divide(b)?.ask(rounding).map(Real::from)
}

pub fn remainder(a: &Real, b: &Real, rounding: fn(&RBig) -> IBig) -> Outcome {
    Ok(a - &(b * &quotient(a, b, rounding)?))
}

pub fn power(base: &Real, exponent: &Real) -> Outcome {
    let whole = if let Real::Exact(_) = exponent { exponent.whole()? } else { None };
    if let Some(small) = whole.and_then(|whole| i32::try_from(whole).ok()) {
        let base = if small < 0 { ONE.divide(base)? } else { base.clone() };
        return repeated_product(base, small.unsigned_abs());
    }
    let of_positive = |base: &Real| (exponent * &base.ln()?).exp();
    match base.sign()? {
        Ordering::Greater => of_positive(base),
        Ordering::Equal => {
            require(exponent.sign()?.is_ge(), Undefined::DivisionByZero)?;
            Ok(i64::from(exponent.sign()?.is_eq()).into())
        }
        Ordering::Less => {
            let is_odd = exponent.whole()?.ok_or(Fault::Undefined(Undefined::NegativeRoot))?.unsigned_abs().bit(0);
            of_positive(&-base).map(|magnitude| if is_odd { -&magnitude } else { magnitude })
        }
    }
}

/// By squaring, which keeps a fraction exact while it is small.
fn repeated_product(base: Real, count: u32) -> Outcome {
    (0..u32::BITS - count.leading_zeros()).rev().try_fold(ONE.clone(), |product, bit| {
        let square = &product * &product;
        if count >> bit & 1 == 1 { &square * &base } else { square }.in_range()
    })
}

pub fn permutations(n: &Real, r: &Real) -> Outcome {
    let (n, r) = (count(n)?, count(r)?);
    if r > n { Ok(Real::ZERO) } else { falling_product(&n, &r, |_| 1) }
}

fn combinations(n: &Real, r: &Real) -> Outcome {
    let (n, r) = (count(n)?, count(r)?);
    if r > n { Ok(Real::ZERO) } else { falling_product(&n, &(&n - &r).min(r), |step| step + 1) }
}

fn count(x: &Real) -> Outcome<UBig> {
    x.whole()?.and_then(|whole| UBig::try_from(whole).ok()).ok_or(Fault::Undefined(Undefined::NotACount))
}

/// `n * (n-1) * ...` for `steps` factors, each step divided by `divisor(step)`.
/// The product only grows, and is out of range within about a thousand steps, however many are asked for.
fn falling_product(n: &UBig, steps: &UBig, divisor: fn(u64) -> u64) -> Outcome {
    let mut product = UBig::ONE;
    for step in 0..u64::try_from(steps).unwrap_or(u64::MAX) {
        product = product * (n - step) / divisor(step);
        if product.bit_len() > f64::MAX_EXP as usize {
            return Err(Fault::Overflow);
        }
    }
    Ok(IBig::from(product).into())
}

fn extreme(values: &[Real], side: Ordering) -> Outcome {
    values[1..]
        .iter()
        .try_fold(&values[0], |best, value| Ok(if value.compare(best)? == side { value } else { best }))
        .cloned()
}

fn sum(values: &[Real]) -> Real {
    values.iter().fold(Real::ZERO, |total, value| &total + value)
}

fn mean(values: &[Real]) -> Outcome {
    sum(values).divide(&(values.len() as i64).into())
}

fn sample_deviation(values: &[Real]) -> Outcome {
    let centre = mean(values)?;
    let squares: Vec<Real> = values.iter().map(|value| value - &centre).map(|offset| &offset * &offset).collect();
    sum(&squares).divide(&(values.len() as i64 - 1).into())?.square_root()
}

/// A merge sort, since the standard ones cannot stop at a comparison that fails.
fn sorted(values: &[Real]) -> Outcome<Vec<Real>> {
    let mut runs: std::collections::VecDeque<Vec<Real>> = values.iter().map(|value| vec![value.clone()]).collect();
    while let Some(mut left) = runs.pop_front() {
        let Some(mut right) = runs.pop_front() else { return Ok(left) };
        let mut largest_first = Vec::new();
        while let (Some(a), Some(b)) = (left.last(), right.last()) {
            largest_first.extend(if a.compare(b)?.is_gt() { left.pop() } else { right.pop() });
        }
        runs.push_back(left.into_iter().chain(right).chain(largest_first.into_iter().rev()).collect());
    }
    Ok(Vec::new())
}
