//! The calculators' floats: their operators, and how a result is written.

use crate::language::math;
use crate::syntax::error::{Fault, OTHER_LANGUAGE, Undefined};
use crate::syntax::operator::Operator;

pub fn literal(text: &str) -> Result<f64, Fault> {
    let parsed = text.parse().or_else(|_| text.replace('−', "-").parse());
    checked(parsed.unwrap_or(f64::NAN))
}

pub fn unary(operator: Operator, operand: f64) -> Result<f64, Fault> {
    checked(match operator {
        Operator::Negate => -operand,
        Operator::Identity => operand,
        Operator::Factorial => math::factorial(operand)?,
        _ => return Err(OTHER_LANGUAGE),
    })
}

pub fn binary(left: f64, operator: Operator, right: f64) -> Result<f64, Fault> {
    checked(match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        Operator::Divide => math::divide(left, right)?,
        Operator::Power => math::power(left, right)?,
        _ => return Err(OTHER_LANGUAGE),
    })
}

/// Every float passes through here, so no value is infinite, NaN or `-0`.
pub fn checked(result: f64) -> Result<f64, Fault> {
    if result.is_nan() {
        Err(Fault::Undefined(Undefined::OutsideDomain))
    } else if result.is_infinite() {
        Err(Fault::Overflow)
    } else {
        Ok(result + 0.0)
    }
}

/// Below this, every whole number is a float.
const EXACT_BELOW: f64 = (1_u64 << 53) as f64;

/// The largest float with 15 digits. Anything above would round to a number that cannot be typed back in.
const LARGEST_WRITTEN: f64 = 1.797_693_134_862_31e308;

/// A whole number below 2^53 in full, and anything else with 15 significant digits.
pub fn format(value: f64) -> String {
    if value.fract() == 0.0 && value.abs() < EXACT_BELOW {
        return (value as i64).to_string();
    }
    let rounded = format!("{:.14e}", value.clamp(-LARGEST_WRITTEN, LARGEST_WRITTEN));
    let Some((digits, exponent)) = rounded.split_once('e') else { return rounded };
    match rounded.parse::<f64>() {
        Ok(near) if near.abs() >= 1e-6 && value.abs() < EXACT_BELOW => near.to_string(),
        _ => format!("{}e{exponent}", digits.trim_end_matches('0').trim_end_matches('.')),
    }
}
