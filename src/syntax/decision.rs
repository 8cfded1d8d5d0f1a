//! Shift or reduce? The reducer asks, `shunt table` prints the answers, `shunt trace` explains them.

use super::error::Flaw;
use super::rule::{Role, Rule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    /// Take the incoming token.
    Shift,
    /// First apply the operator on top of the stack, then ask again.
    Reduce,
    Accept,
    Reject(Flaw),
}

/// What to do when `incoming` meets `top`, the top of the operator stack.
#[inline]
pub fn decide(top: Rule, incoming: Rule) -> Decision {
    if top.right > incoming.left {
        Decision::Reduce
    } else if incoming.left > 0 {
        Decision::Shift
    } else {
        pair_brackets(top, incoming)
    }
}

/// A closing token has no left power, so it reduces everything down to an opening one. The two
/// must belong together.
#[inline]
fn pair_brackets(opening: Rule, closing: Rule) -> Decision {
    match (opening.role, closing.role) {
        (Role::Open, Role::Close) if opening.spelling != closing.spelling => {
            Decision::Reject(Flaw::UnclosedParenthesis)
        }
        (Role::Open, Role::Close | Role::Comma) | (Role::Question, Role::Colon) => Decision::Shift,
        (Role::End, Role::End) => Decision::Accept,
        (Role::Question, _) => Decision::Reject(Flaw::MissingColon),
        (_, Role::Colon) => Decision::Reject(Flaw::StrayColon),
        (_, Role::Comma) => Decision::Reject(Flaw::StrayComma),
        (_, Role::Close) => Decision::Reject(Flaw::StrayParenthesis),
        _ => Decision::Reject(Flaw::UnclosedParenthesis),
    }
}
