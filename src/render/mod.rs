//! Views of a tree, a trace or a grammar. Each returns text and does no I/O.

pub mod escape;
pub mod grid;
pub mod json;
pub mod matrix;
pub mod parenthesized;
