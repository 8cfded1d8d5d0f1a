//! The search state.

/// What the reducer is searching for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Search {
    /// A leaf, or something that starts an operand: `(`, a prefix operator or a function.
    Operand,
    /// Something that can follow an operand: an operator, a closing token or the end.
    Operator,
    /// The variable of a prefix `++` or `--`.
    Variable,
    /// The `(` of a function.
    Parenthesis,
    /// Nothing: the expression is complete.
    Nothing,
}
