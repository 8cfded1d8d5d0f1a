//! The kinds of node that a rule can make.

use super::operator::Operator;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Operator(Operator),
    /// The function's name starts the node's span.
    Call,
    Integer,
    Float,
    Variable,
    Read,
}
