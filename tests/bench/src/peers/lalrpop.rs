//! The LALRPOP peer: feeds logos tokens to the parser generated from `lab.lalrpop`.

use lalrpop_util::lalrpop_mod;
use logos::Logos;

use super::token::Token;
use super::tree::{NodeId, Tree};

lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/peers/lab.rs"
);

pub fn parser() -> impl Fn(&str, &mut Tree) -> Option<NodeId> {
    let parser = grammar::ExpressionParser::new();
    move |line, tree| {
        let tokens = Token::lexer(line).spanned();
        parser.parse(tree, tokens.map(|(token, span)| (span.start, token.unwrap_or(Token::Unknown), span.end))).ok()
    }
}
