//! The parser proper, the same for every language. Start reading at `reducer.rs`.

pub mod decision;
pub mod error;
pub mod grammar;
pub mod kind;
pub mod locate;
pub mod node;
pub mod observer;
pub mod operator;
pub mod reducer;
pub mod rule;
pub mod search;
pub mod span;
pub mod stacks;
pub mod token;
pub mod tree;
