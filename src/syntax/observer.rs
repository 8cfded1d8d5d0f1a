//! Watching the reducer work.

use super::rule::Rule;
use super::search::Search;
use super::stacks::{Stacks, Waiting};
use super::token::Token;

/// One thing that the reducer did.
#[derive(Clone, Copy, Debug)]
pub enum Move {
    /// Pushed a leaf on the argument stack.
    Leaf,
    /// Took `incoming`, which met `top`. A `)` or `,` is taken without being pushed.
    Shift {
        top: Waiting,
        incoming: Rule,
    },
    /// Applied `top`, because of `incoming`. A postfix operator is both.
    Reduce {
        top: Waiting,
        incoming: Rule,
    },
    Accept,
}

pub trait Observer {
    /// Called after each move, with the token and the search state that led to it.
    fn observe(&mut self, token: Token, search: Search, made: Move, stacks: &Stacks);
}

/// Nobody is watching, and the calls compile to nothing.
impl Observer for () {
    fn observe(&mut self, _: Token, _: Search, _: Move, _: &Stacks) {}
}
