//! Evaluation: one walk over the tree, with exact integers and floats as its two kinds of value.

pub mod float;
pub mod integer;
pub mod io;
pub mod value;
pub mod walk;

use std::collections::BTreeMap;

use self::io::Io;
use self::value::Value;
use self::walk::{Event, Memory, Walk};
use crate::language::Language;
use crate::syntax::error::Error;
use crate::syntax::tree::Tree;

/// Evaluates the trees of one language, and keeps variables from one to the next.
///
/// ```
/// use shunt::{Evaluator, Language};
///
/// let mut evaluator = Evaluator::new(Language::Lab);
/// evaluator.set("x", 3);
/// let value = evaluator.eval(&shunt::parse("x++ * 2")?, &mut ())?;
/// assert_eq!(value.to_string(), "6");
/// assert_eq!(evaluator.get("x"), Some(&4.into()));
/// # Ok::<(), shunt::Error>(())
/// ```
#[derive(Debug)]
pub struct Evaluator {
    language: Language,
    variables: BTreeMap<String, Value>,
    memory: Memory,
}

impl Evaluator {
    /// An evaluator with no variables but the language's own, such as `pi`.
    pub fn new(language: Language) -> Self {
        let constants = language.constants().iter().map(|&(name, value)| (name.to_owned(), value.into()));
        Self { language, variables: constants.collect(), memory: Memory::default() }
    }

    /// Evaluates `tree`. Assignments made before an error stay made.
    pub fn eval(&mut self, tree: &Tree<'_>, io: &mut dyn Io) -> Result<Value, Error> {
        self.eval_watched(tree, io, |_| {})
    }

    pub(crate) fn eval_watched<'t>(
        &mut self,
        tree: &'t Tree<'t>,
        io: &mut dyn Io,
        watch: impl FnMut(Event<'t, '_>),
    ) -> Result<Value, Error> {
        let value = Walk { variables: &mut self.variables, memory: &mut self.memory, io, watch }.run(tree)?;
        if let Some(name) = self.language.last_result() {
            self.set(name, value.clone());
        }
        Ok(value)
    }

    /// Gives a variable a value. The calculators take an integer as the nearest float.
    pub fn set(&mut self, name: &str, value: impl Into<Value>) {
        let value = match value.into() {
            Value::Integer(integer) if self.language != Language::Lab => Value::Float(integer.to_f64()),
            value => value,
        };
        self.variables.insert(name.to_owned(), value);
    }

    /// A variable's value.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.variables.get(name)
    }

    /// Every variable that has a value, sorted by name.
    pub fn variables(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.variables.iter().map(|(name, value)| (name.as_str(), value))
    }
}
