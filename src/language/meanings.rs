//! What the usual symbols mean in an assignment file.

use crate::syntax::operator::{Fixity, Operator as Op};

/// What `/` does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Division {
    Real,
    Truncate,
    Floor,
}

pub const USUAL: &[(&str, Op)] = &[
    ("+", Op::Add),
    ("-", Op::Subtract),
    ("*", Op::Multiply),
    ("/", Op::Divide),
    ("//", Op::FloorDivide),
    ("%", Op::Modulo),
    ("mod", Op::Modulo),
    ("^", Op::Power),
    ("**", Op::Power),
    ("<", Op::Less),
    ("<=", Op::LessOrEqual),
    (">", Op::Greater),
    (">=", Op::GreaterOrEqual),
    ("==", Op::Equal),
    ("!=", Op::NotEqual),
    ("&", Op::And),
    ("&&", Op::AndThen),
    ("and", Op::AndThen),
    ("|", Op::Or),
    ("||", Op::OrElse),
    ("or", Op::OrElse),
    ("-", Op::Negate),
    ("+", Op::Identity),
    ("!", Op::Not),
    ("not", Op::Not),
    ("!", Op::Factorial),
];

pub fn meaning(symbol: &str, fixity: Fixity, division: Division) -> Option<Op> {
    let &(_, operator) = USUAL.iter().find(|&&(usual, operator)| usual == symbol && operator.fixity() == fixity)?;
    Some(match (operator, division) {
        (Op::Divide, Division::Truncate) => Op::TruncatingDivide,
        (Op::Divide, Division::Floor) => Op::FloorDivide,
        (Op::Modulo, Division::Truncate) => Op::Remainder,
        _ => operator,
    })
}

pub fn without_meaning(fixity: Fixity) -> Op {
    match fixity {
        Fixity::Prefix => Op::OtherPrefix,
        Fixity::Postfix => Op::OtherPostfix,
        Fixity::Infix | Fixity::Conditional => Op::OtherInfix,
    }
}
