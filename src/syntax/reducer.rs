//! The two-stack reducer.
//!
//! It reads each token once. An operand goes on the *argument stack*. An operator waits on the
//! *operator stack* until one that binds less tightly arrives, and is then *reduced*: popped with
//! its operands, and pushed on the argument stack as a tree.
//!
//! The *search state* says what may come next. It tells `-a` from `a-b` and `++x` from `x++`, and
//! it rejects `1 2 +`, which the stacks alone would take for `1+2`.

use super::decision::{Decision, decide};
use super::error::{Error, ErrorKind, Flaw};
use super::grammar::{Function, Grammar, Role, Rule, function_named};
use super::observer::{Move, Observer};
use super::span::Span;
use super::stacks::{Stacks, Waiting};
use super::token::{Token, TokenKind};
use super::tree::Kind;

/// What the reducer is searching for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Search {
    /// A leaf, or something that starts an operand: `(`, a prefix operator or a function.
    Operand,
    /// Something that can follow an operand: an operator, a closing token or the end.
    Operator,
    /// The variable of a prefix `++` or `--`.
    Variable,
    /// The `(` of a function.
    Parenthesis,
    /// Nothing: the expression is complete.
    Nothing,
}

/// Parses `tokens`, which end with an `End`, and leaves the tree in `stacks.entries`.
pub fn parse(
    source: &str,
    tokens: impl Iterator<Item = Token>,
    grammar: &Grammar,
    stacks: &mut Stacks,
    observer: &mut impl Observer,
) -> Result<(), Error> {
    stacks.reset();
    let start = Token { kind: TokenKind::End, span: Span::at(0) };
    let mut reducer = Reducer { source, grammar, stacks, observer, search: Search::Operand, previous: start };
    for token in tokens {
        reducer.search = reducer.take(token).map_err(|flaw| reducer.error(flaw, token))?;
        reducer.previous = token;
    }
    Ok(())
}

struct Reducer<'a, O> {
    source: &'a str,
    grammar: &'a Grammar,
    stacks: &'a mut Stacks,
    observer: &'a mut O,
    search: Search,
    previous: Token,
}

/// What to search for after a token, or why that token cannot stand there.
type Next = Result<Search, Flaw>;

impl<O: Observer> Reducer<'_, O> {
    fn take(&mut self, token: Token) -> Next {
        match (self.search, token.kind) {
            (Search::Operand, _) | (Search::Variable, TokenKind::Variable) => self.before_operand(token),
            (Search::Operator, _) => self.after_operand(token),
            (Search::Variable, _) => Err(Flaw::NoVariableAfter),
            (Search::Parenthesis, TokenKind::Open) => self.prefix(token, Rule::OPEN),
            (Search::Parenthesis, _) => Err(Flaw::CallWithoutParenthesis),
            (Search::Nothing, TokenKind::End | TokenKind::Semicolon) => Ok(Search::Nothing),
            (Search::Nothing, _) => Err(Flaw::SecondExpression),
        }
    }

    fn before_operand(&mut self, token: Token) -> Next {
        match token.kind {
            TokenKind::Integer => self.leaf(token, Kind::Integer),
            TokenKind::Float => self.leaf(token, Kind::Float),
            TokenKind::Variable => self.leaf(token, Kind::Variable),
            TokenKind::Read => self.leaf(token, Kind::Read),
            TokenKind::Comma | TokenKind::Close if self.open_call().is_some() => Err(Flaw::EmptyArgument),
            other => self.prefix(token, self.grammar.before_operand(other).ok_or(Flaw::MissingOperand)?),
        }
    }

    fn after_operand(&mut self, token: Token) -> Next {
        let Some(rule) = self.grammar.after_operand(token.kind) else {
            return self.second_operand(token);
        };
        let top = self.reduce_before(token, rule)?;
        if rule.needs_variable && !self.after_bare_variable() {
            return Err(Flaw::NoVariableBefore);
        }
        match rule.role {
            Role::Postfix => self.postfix(token, rule),
            Role::Colon => self.colon(token, rule, top),
            Role::Close => self.close(token, top),
            Role::Comma => self.comma(token, top),
            Role::End => self.end(token),
            _ => self.infix(token, rule),
        }
    }

    /// The heart of it: applies every waiting operator that binds more tightly than `incoming`,
    /// and returns what is then on top.
    fn reduce_before(&mut self, token: Token, incoming: Rule) -> Result<Waiting, Flaw> {
        loop {
            let top = self.stacks.top();
            match decide(top.rule, incoming) {
                Decision::Reduce => self.reduce(token, incoming),
                Decision::Shift | Decision::Accept => return Ok(top),
                Decision::Reject(flaw) => return Err(flaw),
            }
        }
    }

    /// `e -> number | variable | READ`
    fn leaf(&mut self, token: Token, kind: Kind) -> Next {
        self.stacks.push_leaf(kind, token.span);
        self.report(token, Move::Leaf);
        Ok(Search::Operator)
    }

    /// `e -> -e | WRITE e | ++var | (e) | f(e)`
    ///
    /// No operand stands before it, so nothing can be reduced: `decide` always says shift.
    fn prefix(&mut self, token: Token, rule: Rule) -> Next {
        self.shift(token, rule, 0);
        Ok(match rule.role {
            Role::Function => Search::Parenthesis,
            _ if rule.needs_variable => Search::Variable,
            _ => Search::Operand,
        })
    }

    /// `e -> e op e | var = e`, and the `?` of `e ? e : e`
    fn infix(&mut self, token: Token, rule: Rule) -> Next {
        self.shift(token, rule, 1);
        Ok(Search::Operand)
    }

    /// `e -> var++ | e!`: its operand is complete, so it has nothing to wait for.
    fn postfix(&mut self, token: Token, rule: Rule) -> Next {
        self.shift(token, rule, 1);
        self.reduce(token, rule);
        Ok(Search::Operator)
    }

    /// `e -> e ? e : e`: the `:` takes the place of its `?`, and waits for the third operand.
    fn colon(&mut self, token: Token, rule: Rule, question: Waiting) -> Next {
        self.stacks.pop();
        self.stacks.push_operator(rule, token.span, 2);
        self.report(token, Move::Shift { top: question, incoming: rule });
        Ok(Search::Operand)
    }

    /// `e -> (e) | f(e)`: the parentheses cancel, and make no node.
    fn close(&mut self, token: Token, open: Waiting) -> Next {
        match self.open_call() {
            Some(function) if self.stacks.operand_count(open) < function.min_arguments => {
                return Err(Flaw::TooFewArguments);
            }
            _ => self.stacks.pop(),
        };
        self.stacks.enclose_top_argument(open.span.join(token.span));
        self.report(token, Move::Shift { top: open, incoming: Rule::CLOSE });
        Ok(Search::Operator)
    }

    /// `e -> f(e, e)`: the finished argument stays on the argument stack.
    fn comma(&mut self, token: Token, open: Waiting) -> Next {
        let function = self.open_call().ok_or(Flaw::StrayComma)?;
        if self.stacks.operand_count(open) >= function.max_arguments {
            return Err(Flaw::TooManyArguments);
        }
        self.report(token, Move::Shift { top: open, incoming: Rule::COMMA });
        Ok(Search::Operand)
    }

    /// Every operator has been reduced, so one tree is left.
    fn end(&mut self, token: Token) -> Next {
        self.report(token, Move::Accept);
        Ok(Search::Nothing)
    }

    /// `e -> e e`, where the language lets `*` be left out.
    fn second_operand(&mut self, token: Token) -> Next {
        let rule = self.grammar.omitted_between(self.previous.kind, token.kind).ok_or(Flaw::MissingOperator)?;
        let omitted = Token { kind: rule.token, span: Span::at(token.span.start()) };
        self.reduce_before(omitted, rule)?;
        self.search = self.infix(omitted, rule)?;
        self.before_operand(token)
    }

    fn shift(&mut self, token: Token, incoming: Rule, operands_so_far: usize) {
        let top = self.stacks.top();
        self.stacks.push_operator(incoming, token.span, operands_so_far);
        self.report(token, Move::Shift { top, incoming });
    }

    fn reduce(&mut self, token: Token, incoming: Rule) {
        let top = self.stacks.top();
        self.stacks.reduce();
        self.report(token, Move::Reduce { top, incoming });
    }

    fn report(&mut self, token: Token, made: Move) {
        self.observer.observe(token, self.search, made, self.stacks);
    }

    /// Both tests are needed: `(x)` leaves a variable on the argument stack but ends with `)`,
    /// and `++x` ends with a variable but has just been reduced.
    fn after_bare_variable(&self) -> bool {
        self.previous.kind == TokenKind::Variable && self.stacks.top_argument_kind() == Some(Kind::Variable)
    }

    /// The function whose `(` is on top of the operator stack.
    fn open_call(&self) -> Option<&'static Function> {
        let name = self.stacks.below_top();
        if name.rule.role != Role::Function || self.stacks.top().rule.role != Role::Open {
            return None;
        }
        function_named(self.grammar.functions, name.span.text(self.source))
    }

    /// Locates `flaw` at `token`, and finds the earlier text that it goes back to.
    #[cold]
    fn error(&self, flaw: Flaw, token: Token) -> Error {
        let flaw = if token.kind == TokenKind::Unknown { Flaw::UnknownToken } else { flaw };
        let top = self.stacks.top();
        let cause = match flaw {
            Flaw::UnknownToken | Flaw::StrayParenthesis => Span::at(0),
            Flaw::UnclosedParenthesis | Flaw::MissingColon | Flaw::StrayColon | Flaw::StrayComma => top.span,
            Flaw::MissingOperator | Flaw::NoVariableBefore => self.stacks.top_argument().span,
            Flaw::EmptyArgument | Flaw::TooFewArguments | Flaw::TooManyArguments => self.stacks.below_top().span,
            Flaw::MissingOperand | Flaw::NoVariableAfter => self.previous.span,
            Flaw::CallWithoutParenthesis | Flaw::SecondExpression => self.previous.span,
        };
        Error::new(ErrorKind::Syntax(flaw), token.span, Some(cause).filter(|span| !span.range().is_empty()))
    }
}
