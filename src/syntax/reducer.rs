//! The two-stack reducer.
//!
//! It reads each token once. An operand goes on the *argument stack*. An operator waits on the
//! *operator stack* until one that binds less tightly arrives, and is then *reduced*: popped with
//! its operands, and pushed on the argument stack as a tree.
//!
//! The *search state* says what may come next. It tells `-a` from `a-b` and `++x` from `x++`, and
//! it rejects `1 2 +`, which the stacks alone would take for `1+2`.
//!
//! The lab has no calls and never leaves out a `*`, so its reader can skip `comma`, `open_call` and `second_operand`.

use super::decision::{Decision, decide};
use super::error::{Error, Flaw};
use super::grammar::{Function, Grammar, function_named};
use super::kind::Kind;
use super::locate::locate;
use super::observer::{Move, Observer};
use super::rule::{Role, Rule};
use super::search::Search;
use super::span::Span;
use super::stacks::Stacks;
use super::token::{Token, TokenKind};

/// Takes tokens up to an `End` or a `;`, and leaves the tree in `stacks.entries`.
pub fn parse(
    source: &str,
    mut next_token: impl FnMut() -> Token,
    grammar: &Grammar,
    stacks: &mut Stacks,
    observer: &mut impl Observer,
) -> Result<(), Error> {
    stacks.reset();
    let mut reducer = Reducer { source, grammar, stacks, observer, search: Search::Operand, previous: TokenKind::End };
    // Operands and operators take turns. A loop for each is faster than one `match` on the state.
    while reducer.search != Search::Nothing {
        while reducer.search != Search::Operator {
            let token = next_token();
            let next = reducer.before_operand(token);
            reducer.advance(token, next)?;
        }
        while reducer.search == Search::Operator {
            let token = next_token();
            let next = reducer.after_operand(token);
            reducer.advance(token, next)?;
        }
    }
    Ok(())
}

struct Reducer<'a, O> {
    source: &'a str,
    grammar: &'a Grammar,
    stacks: &'a mut Stacks,
    observer: &'a mut O,
    search: Search,
    previous: TokenKind,
}

// How many of its operands an operator already has when it is pushed.
const NO_OPERAND: usize = 0;
const LEFT_OPERAND: usize = 1;
const TEST_AND_BRANCH: usize = 2;

/// What to search for after a token, or why that token cannot stand there.
type Next = Result<Search, Flaw>;

// Inlining makes these functions one loop, whose state stays in registers.
impl<O: Observer> Reducer<'_, O> {
    #[inline(always)]
    fn advance(&mut self, token: Token, next: Next) -> Result<(), Error> {
        match next {
            Ok(search) => (self.search, self.previous) = (search, token.kind),
            Err(flaw) => return Err(locate(flaw, token, self.source, self.stacks)),
        }
        Ok(())
    }

    #[inline(always)]
    fn before_operand(&mut self, token: Token) -> Next {
        match (self.search, self.grammar.before_operand(token.id)) {
            (Search::Variable, _) if token.kind != TokenKind::Variable => Err(Flaw::NoVariableAfter),
            (Search::Parenthesis, _) if token.id != Rule::OPEN.token => Err(Flaw::CallWithoutParenthesis),
            (_, Some(rule)) if rule.role == Role::Leaf => self.leaf(token, rule),
            (_, Some(rule)) => self.prefix(token, rule),
            _ if matches!(token.kind, TokenKind::Comma | TokenKind::Close) && self.open_call().is_some() => {
                Err(Flaw::EmptyArgument)
            }
            _ => Err(Flaw::MissingOperand),
        }
    }

    #[inline(always)]
    fn after_operand(&mut self, token: Token) -> Next {
        let Some(rule) = self.grammar.after_operand(token.id) else {
            return self.second_operand(token);
        };
        match rule.role {
            Role::Postfix => self.postfix(token, rule),
            Role::Colon => self.colon(token, rule),
            Role::Close => self.close(token, rule),
            Role::Comma => self.comma(token),
            Role::End => self.end(token),
            _ => self.infix(token, rule),
        }
    }

    /// The heart of it: applies every waiting operator that binds more tightly than `incoming`.
    #[inline(always)]
    fn reduce_before(&mut self, token: Token, incoming: &Rule) -> Result<(), Flaw> {
        loop {
            match decide(self.stacks.top().rule, *incoming) {
                Decision::Reduce => self.reduce(token, incoming),
                Decision::Shift | Decision::Accept => return Ok(()),
                Decision::Reject(flaw) => return Err(flaw),
            }
        }
    }

    /// `e -> number | variable | READ`
    #[inline(always)]
    fn leaf(&mut self, token: Token, rule: &Rule) -> Next {
        self.stacks.push_leaf(rule.makes, token.span);
        self.report(token, Move::Leaf);
        Ok(Search::Operator)
    }

    /// `e -> -e | WRITE e | ++var | (e) | f(e)`
    ///
    /// No operand stands before it, so nothing can be reduced: `decide` always says shift.
    #[inline(always)]
    fn prefix(&mut self, token: Token, rule: &Rule) -> Next {
        self.shift(token, rule, NO_OPERAND);
        Ok(match rule.role {
            Role::Function => Search::Parenthesis,
            _ if rule.needs_variable => Search::Variable,
            _ => Search::Operand,
        })
    }

    /// `e -> e op e | var = e`, and the `?` of `e ? e : e`
    #[inline(always)]
    fn infix(&mut self, token: Token, rule: &Rule) -> Next {
        self.reduce_before(token, rule)?;
        if rule.needs_variable && !self.after_bare_variable() {
            return Err(Flaw::NoVariableBefore);
        }
        self.shift(token, rule, LEFT_OPERAND);
        Ok(Search::Operand)
    }

    /// `e -> var++ | e!`: it takes its left operand as an infix operator does, and then has nothing to wait for.
    #[inline(always)]
    fn postfix(&mut self, token: Token, rule: &Rule) -> Next {
        self.infix(token, rule)?;
        self.reduce(token, rule);
        Ok(Search::Operator)
    }

    /// `e -> e ? e : e`: the `:` takes the place of its `?`, and waits for the third operand.
    #[inline(always)]
    fn colon(&mut self, token: Token, rule: &Rule) -> Next {
        self.reduce_before(token, rule)?;
        let question = self.stacks.pop();
        self.stacks.push_operator(*rule, token.span, TEST_AND_BRANCH);
        self.report(token, Move::Shift { top: question, incoming: *rule });
        Ok(Search::Operand)
    }

    /// `e -> (e) | f(e)`: the parentheses cancel, and make no node. A function waits on for the next token.
    #[inline(always)]
    fn close(&mut self, token: Token, rule: &Rule) -> Next {
        self.reduce_before(token, rule)?;
        if self.open_call().is_some_and(|function| self.stacks.operand_count() < function.min_arguments) {
            return Err(Flaw::TooFewArguments);
        }
        let open = self.stacks.pop();
        self.stacks.enclose_top_argument(Span::new(open.span.start(), token.span.end()));
        self.report(token, Move::Shift { top: open, incoming: *rule });
        Ok(Search::Operator)
    }

    /// `e -> f(e, e)`: the finished argument stays on the argument stack.
    #[inline(always)]
    fn comma(&mut self, token: Token) -> Next {
        self.reduce_before(token, &Rule::COMMA)?;
        let function = self.open_call().ok_or(Flaw::StrayComma)?;
        if self.stacks.operand_count() >= function.max_arguments {
            return Err(Flaw::TooManyArguments);
        }
        self.report(token, Move::Shift { top: self.stacks.top(), incoming: Rule::COMMA });
        Ok(Search::Operand)
    }

    /// Reducing every operator leaves one tree.
    #[inline(always)]
    fn end(&mut self, token: Token) -> Next {
        self.reduce_before(token, &Rule::END)?;
        self.report(token, Move::Accept);
        Ok(Search::Nothing)
    }

    /// `e -> e e`, where the language lets `*` be left out.
    #[inline(always)]
    fn second_operand(&mut self, token: Token) -> Next {
        let rule = self.grammar.omitted_between(self.previous, token.kind).ok_or(Flaw::MissingOperator)?;
        self.search = self.infix(Token::new(TokenKind::Star, Span::at(token.span.start())), rule)?;
        self.before_operand(token)
    }

    #[inline(always)]
    fn shift(&mut self, token: Token, incoming: &Rule, operands_so_far: usize) {
        let top = self.stacks.top();
        self.stacks.push_operator(*incoming, token.span, operands_so_far);
        self.report(token, Move::Shift { top, incoming: *incoming });
    }

    #[inline(always)]
    fn reduce(&mut self, token: Token, incoming: &Rule) {
        let top = self.stacks.top();
        self.stacks.reduce();
        self.report(token, Move::Reduce { top, incoming: *incoming });
    }

    #[inline(always)]
    fn report(&mut self, token: Token, made: Move) {
        self.observer.observe(token, self.search, made, self.stacks);
    }

    /// Both tests are needed: `(x)` leaves a variable on the argument stack but ends with `)`,
    /// and `++x` ends with a variable but has just been reduced.
    #[inline(always)]
    fn after_bare_variable(&self) -> bool {
        self.previous == TokenKind::Variable && self.stacks.top_argument_kind() == Some(Kind::Variable)
    }

    /// The function whose `(` is on top of the operator stack.
    #[inline(always)]
    fn open_call(&self) -> Option<&'static Function> {
        let name = self.stacks.below_top();
        if name.rule.role != Role::Function || self.stacks.top().rule.role != Role::Open {
            return None;
        }
        function_named(self.grammar.functions, name.span.text(self.source))
    }
}
