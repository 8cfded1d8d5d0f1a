//! From the reducer's refusal of a token to an error that says where, and what it goes back to.

use super::error::{Error, ErrorKind, Flaw};
use super::rule::Role;
use super::span::Span;
use super::stacks::Stacks;
use super::token::{Token, TokenKind};

#[cold]
pub fn locate(flaw: Flaw, token: Token, source: &str, stacks: &Stacks) -> Error {
    let flaw = if token.kind == TokenKind::Unknown { Flaw::UnknownToken } else { flaw };
    let before = source[..token.span.start()].trim_end();
    let cause = match flaw {
        Flaw::UnknownToken | Flaw::StrayParenthesis | Flaw::SecondExpression => Span::at(0),
        Flaw::UnclosedParenthesis | Flaw::MissingColon | Flaw::StrayColon | Flaw::StrayComma => stacks.top().span,
        Flaw::MissingOperator | Flaw::NoVariableBefore => stacks.top_argument().span,
        Flaw::EmptyArgument | Flaw::TooFewArguments | Flaw::TooManyArguments => stacks.below_top().span,
        // Whatever asks for an operand is on the operator stack, except a comma.
        Flaw::MissingOperand if stacks.top().rule.role == Role::Open && before.ends_with(',') => {
            Span::new(before.len() - 1, before.len())
        }
        Flaw::MissingOperand | Flaw::NoVariableAfter | Flaw::CallWithoutParenthesis => stacks.top().span,
    };
    Error::new(ErrorKind::Syntax(flaw), token.span, Some(cause).filter(|span| !span.range().is_empty()))
}
