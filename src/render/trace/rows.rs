//! A trace replayed, with both stacks in full at each step.

use std::borrow::Cow;

use serde::Serialize;

use super::{Trace, action_name, reason, state_name};
use crate::render::escape::visible;
use crate::syntax::token::{Token, TokenKind};

/// A step as it is shown, with the stacks after it.
#[derive(Serialize)]
pub struct Row<'r> {
    pub(super) token: &'r str,
    pub(super) state: &'static str,
    pub(super) action: &'static str,
    pub(super) reason: &'r str,
    pub(super) operators: &'r [&'static str],
    pub(super) arguments: &'r [String],
}

impl<'s> Trace<'s> {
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
}

fn replace_top<T>(stack: &mut Vec<T>, height: usize, top: impl FnOnce() -> T) {
    stack.truncate(height.saturating_sub(1));
    stack.extend((height > 0).then(top));
}
