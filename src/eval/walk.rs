//! The tree walk. A list of tasks stands in for the call stack, so depth costs only heap.

use super::functions;
use super::integer::Integer;
use super::io::Io;
use super::number::Number;
use super::real::literal;
use super::variable::{Variable, Variables};
use crate::syntax::error::{Error, ErrorKind, Fault, Limit, OTHER_LANGUAGE, Undefined};
use crate::syntax::kind::Kind;
use crate::syntax::node::Node;
use crate::syntax::operator::{Fixity, Operator};
use crate::syntax::tree::Tree;

/// The most that variables and waiting operands may take together.
const MAX_VALUE_BYTES: usize = 512 << 20;

/// What `shunt eval --steps` shows.
pub enum Event<'t, 'v> {
    /// A node got its value.
    Evaluated { node: Node<'t>, value: &'v Number },
    /// A variable got a new value.
    Assigned { variable: Node<'t>, old: Option<&'v Number>, new: &'v Number },
    /// A node was not evaluated, because of how the test before it came out.
    Skipped { node: Node<'t>, test: bool },
}

#[derive(Clone, Copy, Debug)]
enum Task {
    /// Evaluate the node, leaving its value on the value stack.
    Start,
    /// The first operand of a `?:`, `&&` or `||` has its value: pick what else to evaluate.
    Choose,
    /// The node's operands have their values: apply its operator.
    Finish,
}

/// The walk's stacks, kept between expressions.
#[derive(Debug, Default)]
pub struct Memory {
    tasks: Vec<(Task, u32)>,
    values: Vec<Number>,
    /// The bytes of the values made since the last count of those still held.
    made_bytes: usize,
}

pub struct Walk<'a, W> {
    pub variables: &'a mut Variables,
    pub memory: &'a mut Memory,
    pub io: &'a mut dyn Io,
    pub watch: W,
}

impl<'t, W: FnMut(Event<'t, '_>)> Walk<'_, W> {
    pub fn run(mut self, tree: &'t Tree<'t>) -> Result<Number, Error> {
        self.memory.tasks.clear();
        self.memory.values.clear();
        self.plan(Task::Start, tree.root());
        while let Some((task, index)) = self.memory.tasks.pop() {
            let node = tree.node(index as usize);
            match task {
                Task::Start if !node.is_leaf() => self.start(node),
                Task::Choose => self.choose(node)?,
                Task::Start | Task::Finish => self.finish(node)?,
            }
        }
        Ok(self.pop())
    }

    /// Tasks are done last first, so the operands are planned right to left.
    fn start(&mut self, node: Node<'t>) {
        self.plan(Task::Finish, node);
        let operands = node.children_backwards();
        match node.kind() {
            Kind::Operator(Operator::Conditional | Operator::AndThen | Operator::OrElse) => {
                self.plan(Task::Choose, node);
                operands.last().into_iter().for_each(|first| self.plan(Task::Start, first));
            }
            Kind::Operator(Operator::Assign) => operands.take(1).for_each(|value| self.plan(Task::Start, value)),
            _ => operands.for_each(|operand| self.plan(Task::Start, operand)),
        }
    }

    fn choose(&mut self, node: Node<'t>) -> Result<(), Error> {
        let holds =
            self.memory.values.last().map_or(Ok(false), Number::is_true).map_err(|fault| failure(fault, node))?;
        let mut operands = node.children_backwards();
        let (if_true, if_false) = match node.kind() {
            Kind::Operator(Operator::AndThen) => (operands.next(), None),
            Kind::Operator(Operator::OrElse) => (None, operands.next()),
            _ => (node.children_backwards().nth(1), operands.next()),
        };
        let (taken, skipped) = if holds { (if_true, if_false) } else { (if_false, if_true) };
        if let Some(skipped) = skipped {
            (self.watch)(Event::Skipped { node: skipped, test: holds });
        }
        if let Some(taken) = taken {
            self.pop();
            self.plan(Task::Start, taken);
        }
        Ok(())
    }

    fn finish(&mut self, node: Node<'t>) -> Result<(), Error> {
        let value = self.value_of(node).map_err(|fault| failure(fault, node))?;
        (self.watch)(Event::Evaluated { node, value: &value });
        self.memory.made_bytes += value.bytes();
        self.memory.values.push(value);
        if self.memory.made_bytes > MAX_VALUE_BYTES / 4 { self.count_bytes(node) } else { Ok(()) }
    }

    /// Takes the node's operands off the value stack, and computes its own value.
    fn value_of(&mut self, node: Node<'t>) -> Result<Number, Fault> {
        match node.kind() {
            Kind::Integer if node.tree.grammar.has_only_integers => {
                Integer::from_digits(node.name()).map(Number::Integer).ok_or(Fault::TooManyDigits)
            }
            Kind::Integer | Kind::Float => Number::of_real(literal::parse(node.name())),
            Kind::Variable => self.load(node),
            Kind::Read => self.io.read().map(Number::Integer).map_err(Fault::Read),
            Kind::Call => self.call(node),
            Kind::Operator(operator) => self.apply(node, operator),
        }
    }

    fn apply(&mut self, node: Node<'t>, operator: Operator) -> Result<Number, Fault> {
        let last = self.pop();
        match operator {
            Operator::Conditional => Ok(last),
            Operator::AndThen | Operator::OrElse => Ok(last.truth(last.is_true()?)),
            Operator::OtherPrefix | Operator::OtherInfix | Operator::OtherPostfix => {
                Err(Fault::Undefined(Undefined::NoMeaning(node.spelling().map_or("", |spelling| spelling.symbol))))
            }
            Operator::Write => self.write(last),
            Operator::Assign => Ok(self.store(node, last)),
            Operator::PreIncrement => self.step(node, last, Operator::Add),
            Operator::PreDecrement => self.step(node, last, Operator::Subtract),
            Operator::PostIncrement => self.step(node, last.clone(), Operator::Add).map(|_| last),
            Operator::PostDecrement => self.step(node, last.clone(), Operator::Subtract).map(|_| last),
            _ if operator.fixity() == Fixity::Infix => {
                let mut left = self.pop();
                left.combine(operator, &last).map(|()| left)
            }
            _ => last.unary(operator),
        }
    }

    fn call(&mut self, node: Node<'t>) -> Result<Number, Fault> {
        let first = self.memory.values.len() - node.children_backwards().count();
        let arguments = self.memory.values.drain(first..).map(Number::into_real);
        let arguments = arguments.collect::<Result<Vec<_>, Fault>>()?;
        Number::of_real(functions::call(node.name(), &arguments))
    }

    fn write(&mut self, value: Number) -> Result<Number, Fault> {
        let Number::Integer(integer) = &value else { return Err(OTHER_LANGUAGE) };
        self.io.write(integer);
        Ok(value)
    }

    fn load(&self, variable: Node<'t>) -> Result<Number, Fault> {
        self.variables.get(variable.name()).ok_or(Fault::NoValue)?.number.clone()
    }

    /// Stores `value` in the variable that `node` changes, which is its leftmost leaf.
    fn store(&mut self, node: Node<'t>, value: Number) -> Number {
        let variable = node.tree.node(node.first());
        let stored = self.variables.get_mut(variable.name());
        (self.watch)(Event::Assigned {
            variable,
            old: stored.as_ref().and_then(|stored| stored.number.as_ref().ok()),
            new: &value,
        });
        match stored {
            Some(stored) => *stored = Variable::new(value.clone()),
            None => drop(self.variables.insert(variable.name().to_owned(), Variable::new(value.clone()))),
        }
        value
    }

    /// Adds or subtracts 1, and stores the result.
    fn step(&mut self, node: Node<'t>, mut value: Number, operator: Operator) -> Result<Number, Fault> {
        value.combine(operator, &Number::Integer(1.into()))?;
        Ok(self.store(node, value))
    }

    /// A million waiting copies of a 100,000-digit value would exhaust memory.
    #[cold]
    fn count_bytes(&mut self, node: Node<'t>) -> Result<(), Error> {
        self.memory.made_bytes = 0;
        let held: usize = self
            .memory
            .values
            .iter()
            .chain(self.variables.values().flat_map(|variable| &variable.number))
            .map(Number::bytes)
            .sum();
        if held > MAX_VALUE_BYTES { Err(Error::past_limit(Limit::ValueBytes, node.span())) } else { Ok(()) }
    }

    fn plan(&mut self, task: Task, node: Node<'t>) {
        self.memory.tasks.push((task, node.index as u32));
    }

    /// Every node leaves one value, so there is always one to take.
    fn pop(&mut self) -> Number {
        self.memory.values.pop().unwrap_or(Number::Integer(0.into()))
    }
}

pub fn failure(fault: Fault, node: Node<'_>) -> Error {
    Error::new(ErrorKind::Runtime(fault), node.span(), None)
}
