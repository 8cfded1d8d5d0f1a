//! A record of the real reducer's moves, and the forms in which it is shown.

pub mod page;
mod reason;
pub mod table;

use std::borrow::Cow;

use serde::Serialize;

use super::escape::visible;
use crate::language::Language;
use crate::language::parser::Parser;
use crate::syntax::error::Error;
use crate::syntax::grammar::{Role, function_named};
use crate::syntax::observer::{Move, Observer};
use crate::syntax::reducer::Search;
use crate::syntax::stacks::{Stacks, Waiting};
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::tree::{Entry, Tree};

pub struct Trace<'s> {
    language: Language,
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

/// A step as it is shown, with the stacks after it.
#[derive(Serialize)]
pub struct Row<'r> {
    token: &'r str,
    state: &'static str,
    action: &'static str,
    reason: &'r str,
    operators: &'r [&'static str],
    arguments: &'r [String],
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
    pub fn record(language: Language, source: &'s str) -> Self {
        let mut recorder = Recorder::default();
        let error = Parser::new(language).into_tree(source, &mut recorder).err();
        let forest = Tree { source, entries: Cow::Owned(recorder.entries), functions: language.grammar().functions };
        Self { language, forest, steps: recorder.steps, error }
    }

    /// Replays the steps. All rows together may be huge, so each is only lent.
    pub fn each_row(&self, mut visit: impl FnMut(Row<'_>)) {
        let (mut operators, mut arguments) = (Vec::new(), Vec::new());
        for step in &self.steps {
            replace_top(&mut operators, step.operator_count, || self.name(step.top_operator));
            replace_top(&mut arguments, step.argument_count, || self.forest.node(step.node_count - 1).to_string());
            let (token, reason) = (self.token_text(step.token), reason::reason(self, step));
            let (state, action) = (state_name(step.search), action_name(step.made));
            visit(Row { token: &token, state, action, reason: &reason, operators: &operators, arguments: &arguments });
        }
    }

    fn token_text(&self, token: Token) -> Cow<'s, str> {
        match token.span.text(self.forest.source) {
            _ if token.kind == TokenKind::End => "(end)".into(),
            "" => "*".into(),
            text => visible(text, false),
        }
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

fn replace_top<T>(stack: &mut Vec<T>, height: usize, top: impl FnOnce() -> T) {
    stack.truncate(height.saturating_sub(1));
    stack.extend((height > 0).then(top));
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
