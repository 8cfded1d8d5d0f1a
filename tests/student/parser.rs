//! The two-stack parser.

use crate::lexer::{Kind, Rejection, Token};
use crate::precedence::reduces_before;
use crate::tree::Tree;
use crate::words::Words;

type Outcome<T = ()> = Result<T, &'static str>;

/// Calls `on_reduce` with each tree that an operator builds.
pub fn parse(tokens: &[Token], words: &Words, on_reduce: &dyn Fn(&Tree)) -> Result<Tree, Rejection> {
    let mut parser = Parser { words, on_reduce, operands: Vec::new(), operators: Vec::new(), wants_operand: true };
    for token in tokens {
        if words.has("ignores-leftovers") && parser.is_finished_before(token) {
            break;
        }
        parser.take(token).map_err(|reason| Rejection { reason, column: token.column })?;
    }
    let column = tokens.last().map_or(0, |token| token.column + token.text.len());
    parser.finish().map_err(|reason| Rejection { reason, column })
}

fn starts_operand(token: &Token) -> bool {
    token.kind != Kind::Symbol || matches!(token.text.as_str(), "READ" | "WRITE" | "(")
}

fn is_operation(tree: &Tree) -> bool {
    match tree {
        Tree::Group(inner) => is_operation(inner),
        _ => !matches!(tree, Tree::Number(_) | Tree::Variable(_) | Tree::Read),
    }
}

struct Parser<'a> {
    words: &'a Words,
    on_reduce: &'a dyn Fn(&Tree),
    operands: Vec<Tree>,
    /// A `?` waits here like a `(` until its `:` replaces it.
    operators: Vec<&'a str>,
    /// The search state.
    wants_operand: bool,
}

impl<'a> Parser<'a> {
    /// Whether `token` could only start a second expression. Without a search state nobody notices.
    fn is_finished_before(&self, token: &Token) -> bool {
        !self.wants_operand && starts_operand(token) && !self.words.has("no-search-state")
    }

    fn take(&mut self, token: &'a Token) -> Outcome {
        let text = token.text.as_str();
        let is_step = matches!(text, "++" | "--");
        if starts_operand(token) || (is_step && self.wants_operand) {
            self.expect_state(true)?;
            self.start_operand(token);
            return Ok(());
        }
        self.expect_state(false)?;
        self.wants_operand = !is_step && text != ")";
        match text {
            "++" | "--" => self.postfix(text),
            ")" => self.close(),
            ":" => self.colon(),
            "=" => self.assign(),
            _ => self.infix(text),
        }
    }

    fn expect_state(&self, wants_operand: bool) -> Outcome {
        if self.wants_operand == wants_operand || self.words.has("no-search-state") {
            return Ok(());
        }
        Err(if self.wants_operand { "missing operand" } else { "missing operator" })
    }

    fn start_operand(&mut self, token: &'a Token) {
        let leaf = match token.kind {
            Kind::Number => Some(Tree::Number(token.text.clone())),
            Kind::Name => Some(Tree::Variable(token.text.clone())),
            Kind::Symbol => (token.text == "READ").then_some(Tree::Read),
        };
        self.wants_operand = leaf.is_none();
        match leaf {
            Some(leaf) => self.operands.push(leaf),
            None => self.operators.push(&token.text),
        }
    }

    fn postfix(&mut self, operator: &str) -> Outcome {
        let variable = self.pop_variable()?;
        self.push_reduced(Tree::Postfix(operator.into(), Box::new(variable)));
        Ok(())
    }

    fn infix(&mut self, operator: &'a str) -> Outcome {
        let words = self.words;
        self.reduce_while(|top| reduces_before(top, operator, words))?;
        let outside = self.operators.iter().rfind(|&&waiting| waiting != "(").filter(|&&waiting| waiting != "?");
        if words.has("parens-keep-level") && outside.is_some_and(|outside| reduces_before(outside, operator, words)) {
            return Err("missing ')'");
        }
        self.operators.push(operator);
        Ok(())
    }

    /// `=` takes the one variable before it, so nothing is reduced first.
    fn assign(&mut self) -> Outcome {
        if self.words.has("plain-yard") {
            return self.infix("=");
        }
        self.operators.push("=");
        Ok(())
    }

    fn colon(&mut self) -> Outcome {
        self.reduce_while(|_| true)?;
        if self.operators.pop() != Some("?") {
            return Err("':' without '?'");
        }
        self.operators.push(":");
        Ok(())
    }

    fn close(&mut self) -> Outcome {
        self.reduce_while(|_| true)?;
        match self.operators.pop() {
            Some("(") => {
                let inner = self.pop()?;
                self.operands.push(Tree::Group(Box::new(inner)));
                Ok(())
            }
            Some(_) => Err("'?' without ':'"),
            None if self.words.has("stray-parens") => Ok(()),
            None => Err("unbalanced ')'"),
        }
    }

    fn finish(mut self) -> Outcome<Tree> {
        self.expect_state(false)?;
        while let Some(operator) = self.operators.pop() {
            match operator {
                "(" if self.words.has("unclosed-parens") => {}
                "(" => return Err("missing ')'"),
                "?" => return Err("'?' without ':'"),
                _ => self.reduce(operator)?,
            }
        }
        let tree = self.pop()?;
        if self.operands.is_empty() || self.words.has("ignores-leftovers") { Ok(tree) } else { Err("missing operator") }
    }

    /// Never reduces past an open `(` or `?`.
    fn reduce_while(&mut self, is_due: impl Fn(&str) -> bool) -> Outcome {
        while let Some(operator) = self.operators.pop_if(|top| !matches!(*top, "(" | "?") && is_due(top)) {
            self.reduce(operator)?;
        }
        Ok(())
    }

    fn reduce(&mut self, operator: &str) -> Outcome {
        let tree = match operator {
            "++" | "--" => Tree::Prefix(operator.into(), Box::new(self.pop_variable()?)),
            "WRITE" => Tree::Prefix(operator.into(), Box::new(self.pop()?)),
            "=" => {
                let value = self.pop()?;
                Tree::Infix(operator.into(), Box::new([self.pop_variable()?, value]))
            }
            ":" => {
                let [yes, no] = self.pop_pair(self.words.has("swapped-branches"))?;
                Tree::Conditional(Box::new([self.pop()?, yes, no]))
            }
            _ => {
                let [left, right] = self.pop_pair(self.words.has("swapped-operands"))?;
                let is_overwritten = self.words.has("one-buffer") && is_operation(&left) && is_operation(&right);
                Tree::Infix(operator.into(), Box::new([if is_overwritten { right.clone() } else { left }, right]))
            }
        };
        self.push_reduced(tree);
        Ok(())
    }

    fn push_reduced(&mut self, tree: Tree) {
        (self.on_reduce)(&tree);
        self.operands.push(tree);
    }

    fn pop(&mut self) -> Outcome<Tree> {
        self.operands.pop().ok_or("missing operand")
    }

    fn pop_pair(&mut self, swapped: bool) -> Outcome<[Tree; 2]> {
        let (top, below) = (self.pop()?, self.pop()?);
        Ok(if swapped { [top, below] } else { [below, top] })
    }

    fn pop_variable(&mut self) -> Outcome<Tree> {
        let tree = self.pop()?;
        let seen = if self.words.has("paren-variable") { tree.ungrouped() } else { &tree };
        let passes = matches!(seen, Tree::Variable(_)) || self.words.has("no-variable-check");
        if passes { Ok(tree) } else { Err("variable expected") }
    }
}
