//! Evaluation: one walk over the tree, with exact integers and true reals as its two kinds of number.

mod functions;
pub mod integer;
pub mod io;
pub mod number;
pub mod real;
pub mod value;
mod variable;
pub mod walk;

use self::io::Io;
use self::number::Number;
use self::real::{E, Outcome, PI};
use self::value::Value;
use self::variable::{Variable, Variables};
use self::walk::{Event, Memory, Walk, failure};
use crate::language::{Dialect, Language};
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
    language: Dialect,
    variables: Variables,
    memory: Memory,
}

impl Evaluator {
    /// An evaluator with no variables but the language's own, such as `pi`.
    pub fn new(language: Language) -> Self {
        Self::of(language.into())
    }

    /// The same for any language, such as an assignment's.
    pub fn of(language: Dialect) -> Self {
        let mut evaluator = Self { language, variables: Variables::new(), memory: Memory::default() };
        if language == Dialect::Calc {
            evaluator.assign("pi", Number::Real(PI.clone()));
            evaluator.assign("e", Number::Real(E.clone()));
        }
        evaluator
    }

    /// Evaluates `tree`. Assignments made before an error stay made.
    pub fn eval(&mut self, tree: &Tree<'_>, io: &mut dyn Io) -> Result<Value, Error> {
        self.eval_watched(tree, io, |_| {}, Number::to_value)
    }

    /// Evaluates `tree` to the text that `shunt eval` prints, whose digits are those of the true value.
    ///
    /// ```
    /// use shunt::{Evaluator, Language};
    ///
    /// let tree = Language::Calc.parse("17/17.9")?;
    /// assert_eq!(Evaluator::new(Language::Calc).eval_to_string(&tree, &mut ())?, "0.949720670391061");
    /// # Ok::<(), shunt::Error>(())
    /// ```
    pub fn eval_to_string(&mut self, tree: &Tree<'_>, io: &mut dyn Io) -> Result<String, Error> {
        self.eval_watched(tree, io, |_| {}, Number::to_text)
    }

    /// The result counts as the last one only if `present` can make something of it.
    pub(crate) fn eval_watched<'t, T>(
        &mut self,
        tree: &'t Tree<'t>,
        io: &mut dyn Io,
        watch: impl FnMut(Event<'t, '_>),
        present: impl FnOnce(&Number) -> Outcome<T>,
    ) -> Result<T, Error> {
        let number = Walk { variables: &mut self.variables, memory: &mut self.memory, io, watch }.run(tree)?;
        let result = present(&number).map_err(|fault| failure(fault, tree.root()))?;
        if let Some(name) = self.language.last_result() {
            self.assign(name, number);
        }
        Ok(result)
    }

    /// Gives a variable a value. The calculators take a float as the shortest decimal that gives it, so 0.1 is a tenth.
    pub fn set(&mut self, name: &str, value: impl Into<Value>) {
        let variable = match value.into() {
            Value::Integer(integer) if self.language != Dialect::Lab => {
                Variable::given(Number::of_real(Ok(integer.to_real())), integer.to_f64().into())
            }
            value => Variable::given(Number::from_value(&value), value),
        };
        self.variables.insert(name.to_owned(), variable);
    }

    pub(crate) fn assign(&mut self, name: &str, number: Number) {
        self.variables.insert(name.to_owned(), Variable::new(number));
    }

    /// A variable's value, unless it has none or its digits cannot be known.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.variables.get(name)?.value()
    }

    /// Every variable that has a value, sorted by name.
    pub fn variables(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.variables.iter().filter_map(|(name, variable)| Some((name.as_str(), variable.value()?)))
    }

    /// The same variables with their true values, whose digits may yet have to be computed.
    pub(crate) fn numbers(&self) -> impl Iterator<Item = (&str, &Number)> {
        self.variables.iter().filter_map(|(name, variable)| Some((name.as_str(), variable.number.as_ref().ok()?)))
    }
}
