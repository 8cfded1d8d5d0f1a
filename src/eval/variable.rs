//! What a variable holds.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use super::number::Number;
use super::real::Outcome;
use super::value::Value;

pub type Variables = BTreeMap<String, Variable>;

#[derive(Debug)]
pub struct Variable {
    /// The library's caller may have set it to something that is no number, such as NaN.
    pub number: Outcome<Number>,
    /// What the caller is shown, worked out when first asked for.
    value: OnceLock<Option<Value>>,
}

impl Variable {
    pub fn new(number: Number) -> Self {
        Self { number: Ok(number), value: OnceLock::new() }
    }

    pub fn given(number: Outcome<Number>, value: Value) -> Self {
        Self { number, value: Some(value).into() }
    }

    /// `None` if its digits cannot be known.
    pub fn value(&self) -> Option<&Value> {
        self.value.get_or_init(|| self.number.as_ref().ok()?.to_value().ok()).as_ref()
    }
}
