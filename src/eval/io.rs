//! The evaluator's only link to the outside.

use super::integer::Integer;
use crate::syntax::error::ReadError;

/// Where `READ` gets its integers and `WRITE` puts its own.
pub trait Io {
    /// The next integer. [`Integer`]'s `FromStr` gives the right error for a word that is none.
    fn read(&mut self) -> Result<Integer, ReadError>;

    /// Takes the value of a `WRITE`.
    fn write(&mut self, value: &Integer);
}

/// No input and no output: `READ` fails, and `WRITE` only yields its value.
impl Io for () {
    fn read(&mut self) -> Result<Integer, ReadError> {
        Err(ReadError::EndOfInput)
    }

    fn write(&mut self, _: &Integer) {}
}
