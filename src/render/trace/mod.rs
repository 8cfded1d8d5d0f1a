//! A record of the real reducer's moves, and the forms in which it is shown.

pub mod page;
mod reason;
pub mod rows;
pub mod table;

use std::borrow::Cow;

use crate::language::Dialect;
use crate::language::parser::Parser;
use crate::syntax::error::Error;
use crate::syntax::grammar::function_named;
use crate::syntax::observer::{Move, Observer};
use crate::syntax::rule::Role;
use crate::syntax::search::Search;
use crate::syntax::stacks::{Stacks, Waiting};
use crate::syntax::token::Token;
use crate::syntax::tree::{Entry, Tree};

pub struct Trace<'s> {
    language: Dialect,
    /// Every node that was made. After an error they may form several trees, or none.
    forest: Tree<'s>,
    steps: Vec<Step>,
    pub error: Option<Error>,
}

/// A move changes only the top of each stack, so the new height and top record it.
struct Step {
    token: Token,
    search: Search,
    made: Move,
    operator_count: usize,
    top_operator: Waiting,
    argument_count: usize,
    /// The root of the top argument is the last of these.
    node_count: usize,
}

#[derive(Default)]
struct Recorder {
    steps: Vec<Step>,
    entries: Vec<Entry>,
}

impl Observer for Recorder {
    fn observe(&mut self, token: Token, search: Search, made: Move, stacks: &Stacks) {
        self.entries.extend(&stacks.entries[self.entries.len()..]);
        self.steps.push(Step {
            token,
            search,
            made,
            // Without the bottom marker.
            operator_count: stacks.operators.len() - 1,
            top_operator: stacks.top(),
            argument_count: stacks.arguments.len(),
            node_count: stacks.entries.len(),
        });
    }
}

impl<'s> Trace<'s> {
    pub fn record(language: Dialect, source: &'s str) -> Self {
        let mut recorder = Recorder::default();
        let error = Parser::of(language).into_tree(source, &mut recorder).err();
        let forest = Tree { source, entries: Cow::Owned(recorder.entries), grammar: language.grammar() };
        Self { language, forest, steps: recorder.steps, error }
    }

    /// What an entry of the operator stack is called.
    fn name(&self, waiting: Waiting) -> &'static str {
        let grammar = self.language.grammar();
        match waiting.rule.role {
            Role::Function => {
                function_named(grammar.functions, waiting.span.text(self.forest.source)).map_or("", |f| f.name)
            }
            Role::Colon => "?:",
            _ => grammar.name(waiting.rule),
        }
    }
}

fn state_name(search: Search) -> &'static str {
    match search {
        Search::Operand => "operand",
        Search::Operator | Search::Nothing => "operator",
        Search::Variable => "variable",
        Search::Parenthesis => "call",
    }
}

fn action_name(made: Move) -> &'static str {
    match made {
        Move::Shift { incoming, .. } if incoming.role == Role::Close => "match",
        Move::Shift { incoming, .. } if incoming.role == Role::Comma => "next",
        Move::Leaf | Move::Shift { .. } => "shift",
        Move::Reduce { .. } => "reduce",
        Move::Accept => "accept",
    }
}
