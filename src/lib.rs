//! Parse an expression with two stacks, print it fully parenthesized, and evaluate it.
//!
//! # Parse and print
//!
//! ```
//! let tree = shunt::parse("x*x+++10-x=3")?;
//! assert_eq!(tree.to_string(), "(((x*(x++))+10)-(x=3))");
//! # Ok::<(), shunt::Error>(())
//! ```
//!
//! [`Language`] has the two calculators, [`Assignment`] reads any other [`Dialect`] from a file, and
//! [`Parser`] reuses its memory over many expressions.
//!
//! # Walk the tree
//!
//! ```
//! use shunt::{Expr, Operator};
//!
//! let tree = shunt::parse("a + b*2")?;
//! let Expr::Infix(_, Operator::Add, right) = tree.root().expr() else { panic!("not a sum") };
//! assert_eq!(right.span().range(), 4..7);
//!
//! let variables = tree.postorder().filter_map(|node| match node.expr() {
//!     Expr::Variable(name) => Some(name),
//!     _ => None,
//! });
//! assert_eq!(variables.collect::<Vec<_>>(), ["a", "b"]);
//! # Ok::<(), shunt::Error>(())
//! ```
//!
//! # Evaluate with your own `READ` and `WRITE`
//!
//! ```
//! use shunt::{Evaluator, Integer, Io, Language, ReadError};
//!
//! struct Script {
//!     answers: std::vec::IntoIter<i64>,
//!     written: Vec<String>,
//! }
//!
//! impl Io for Script {
//!     fn read(&mut self) -> Result<Integer, ReadError> {
//!         self.answers.next().map(Integer::from).ok_or(ReadError::EndOfInput)
//!     }
//!
//!     fn write(&mut self, value: &Integer) {
//!         self.written.push(value.to_string());
//!     }
//! }
//!
//! let mut script = Script { answers: vec![3, 4].into_iter(), written: Vec::new() };
//! let tree = shunt::parse("READ + WRITE READ * 2")?;
//! let value = Evaluator::new(Language::Lab).eval(&tree, &mut script)?;
//! assert_eq!(value.to_string(), "11");
//! assert_eq!(script.written, ["8"]);
//! # Ok::<(), shunt::Error>(())
//! ```
//!
//! # Errors
//!
//! An [`Error`] is data. A [`Diagnostic`] puts it into words, and finds a repair.
//!
//! ```
//! let error = shunt::parse("(1+2").unwrap_err();
//! assert_eq!(error.code().to_string(), "e1");
//! assert_eq!(error.span().start(), 4);
//! ```
//!
//! # Views
//!
//! [`output`] makes all that the commands print: traces, pictures, the matrix, reports and JSON.
//!
//! # Features
//!
//! `cli`, on by default, is the `shunt` command with its checker. Everything here works without it.

mod assignment;
#[cfg(feature = "cli")]
mod check;
#[cfg(feature = "cli")]
mod cli;
mod diagnose;
mod eval;
mod language;
#[cfg(feature = "cli")]
mod mark;
pub mod output;
#[cfg(feature = "playground")]
#[doc(hidden)]
pub mod playground;
mod render;
mod syntax;

pub use assignment::Assignment;
pub use assignment::mistake::AssignmentError;
pub use assignment::templates::Template;
pub use diagnose::Diagnostic;
pub use eval::Evaluator;
pub use eval::integer::Integer;
pub use eval::io::Io;
pub use eval::value::Value;
pub use language::defined::Defined;
pub use language::parser::Parser;
pub use language::{Dialect, Language};
pub use syntax::error::{Code, Error, ReadError};
pub use syntax::node::{Expr, Node};
pub use syntax::operator::Operator;
pub use syntax::span::Span;
pub use syntax::tree::Tree;

/// The entry point of the `shunt` binary. It is no part of the library's interface.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run_command_line;

/// Parses an expression of the lab's language.
pub fn parse(source: &str) -> Result<Tree<'_>, Error> {
    Language::Lab.parse(source)
}
#[cfg(all(fuzzing, feature = "cli"))]
#[doc(hidden)]
pub use check::run::fuzzing;
