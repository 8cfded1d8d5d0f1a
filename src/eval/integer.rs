//! The lab's exact integers.

use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig, Word};

use super::real::Real;
use crate::syntax::error::{Fault, OTHER_LANGUAGE, ReadError};
use crate::syntax::operator::Operator;

const MAX_DIGITS: usize = 100_000;

/// An exact integer of up to 100,000 digits.
///
/// ```
/// let big: shunt::Integer = "-123456789012345678901234567890".parse()?;
/// assert_eq!(big.to_i64(), None);
/// assert_eq!(shunt::Integer::from(42).to_i64(), Some(42));
/// # Ok::<(), shunt::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Integer(IBig);

impl Integer {
    /// The integer, if it fits.
    pub fn to_i64(&self) -> Option<i64> {
        i64::try_from(&self.0).ok()
    }

    pub(crate) fn to_f64(&self) -> f64 {
        self.0.to_f64().value()
    }

    pub(crate) fn to_real(&self) -> Real {
        self.0.clone().into()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(self.0.as_sign_words().1)
    }

    /// The value of ASCII digits without leading zeros, unless there are too many.
    #[inline]
    pub(crate) fn from_digits(digits: &str) -> Option<Self> {
        match digits.parse::<u64>() {
            Ok(small) => Some(Self(small.into())),
            Err(_) if digits.len() > MAX_DIGITS => None,
            Err(_) => digits.parse().ok().map(Self),
        }
    }

    /// Replaces this integer with `self operator right`. Both are within the limit, so even a
    /// result far past it is quick to compute and refuse.
    #[inline]
    pub(crate) fn combine(&mut self, operator: Operator, right: &Self) -> Result<(), Fault> {
        match operator {
            Operator::Add => self.0 += &right.0,
            Operator::Subtract => self.0 -= &right.0,
            Operator::Multiply => self.0 *= &right.0,
            _ => return Err(OTHER_LANGUAGE),
        }
        if self.has_too_many_digits() { Err(Fault::TooManyDigits) } else { Ok(()) }
    }

    fn has_too_many_digits(&self) -> bool {
        // A digit takes more than 3 bits, so anything this short is within the limit.
        const SURELY_FITS: usize = MAX_DIGITS * 3 / 8 - size_of::<Word>();
        static LIMIT: LazyLock<UBig> = LazyLock::new(|| UBig::from(10_u8).pow(MAX_DIGITS));
        self.bytes() > SURELY_FITS && (&self.0).unsigned_abs() >= *LIMIT
    }
}

/// Reads decimal digits with an optional sign, as `READ` does.
impl FromStr for Integer {
    type Err = ReadError;

    fn from_str(word: &str) -> Result<Self, ReadError> {
        let digits = word.strip_prefix(['+', '-']).unwrap_or(word);
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(ReadError::NotAnInteger(word.into()));
        }
        let zeros = digits.bytes().take(digits.len() - 1).take_while(|&byte| byte == b'0').count();
        let Self(magnitude) = Self::from_digits(&digits[zeros..]).ok_or(ReadError::TooManyDigits)?;
        Ok(Self(if word.starts_with('-') { -magnitude } else { magnitude }))
    }
}

impl From<i64> for Integer {
    fn from(integer: i64) -> Self {
        Self(integer.into())
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_i64() {
            Some(small) => small.fmt(formatter),
            None => self.0.fmt(formatter),
        }
    }
}
