//! The tree that a parser with known mistakes would make of well-formed input.
//!
//! The real reducer says what each token is. Only the decisions to reduce are made again here, since some
//! mistakes, such as reducing once where a loop is needed, are in no operator table.

use std::borrow::Cow;

use crate::language::Dialect;
use crate::language::parser::Parser;
use crate::syntax::kind::Kind;
use crate::syntax::observer::{Move, Observer};
use crate::syntax::rule::{Grouping, Role, Rule};
use crate::syntax::search::Search;
use crate::syntax::span::Span;
use crate::syntax::stacks::Stacks;
use crate::syntax::token::Token;
use crate::syntax::tree::{Entry, Tree};

#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    /// The operators move to this rank.
    Rank(Vec<Rule>, u16),
    /// While they wait, the operators have this rank, as when a rule asks for the wrong level on its right.
    Waits(Vec<Rule>, u16),
    /// When they arrive, the operators group this way with others of their rank.
    Group(Vec<Rule>, Grouping),
    /// When they arrive, the operators reduce one waiting operator at most.
    ReducesOnce(Vec<Rule>),
    /// When they arrive and reduce one waiting operator, the operators reduce all.
    ReducesAll(Vec<Rule>),
    /// When the second operator arrives over the first, it does the opposite of what it should.
    Flips(Rule, Rule),
    /// Of its own level, an arriving operator reduces only itself.
    OnlyItself,
    /// Of these waiting operators, an arriving binary one reduces only those of its own level.
    OnlyItsLevel(Vec<Rule>),
    /// An arriving operator of the second set never reduces one of the first at the bottom of the stack.
    SparesBottom(Vec<Rule>, Vec<Rule>),
    Closes(Closing),
    /// `=` binds to its left as loosely as to its right.
    PlainAssignment,
    /// No operator asks for a variable.
    AnyOperand,
    /// These two operands of the operators change places.
    Swap(Vec<Rule>, usize, usize),
    /// The first operator is printed or computed as the second.
    Becomes(Rule, Rule),
    /// Each of the operators becomes the last of them that was read, as when one variable holds them all.
    Overwritten(Vec<Rule>),
    /// In a chain of the operators, each becomes the first, as when that is read once before a loop.
    Stale(Vec<Rule>),
    /// The arguments of this function, or of any, are taken last first.
    ReversedArguments(Option<&'static str>),
    /// The operators take the left operand of one of them on their right, as when one variable holds both.
    SharedLeft(Vec<Rule>),
    /// A call of one of these functions loses its first argument, or its last, if it has several.
    LosesArgument {
        of: Vec<&'static str>,
        is_first: bool,
    },
    /// Each leaf of the first kinds becomes the last one of the second, as when it points to the lexer's buffer.
    SharedLeaves(&'static [Kind], &'static [Kind]),
    KeepsZeros,
}

/// What a closing bracket does wrong, once it has completed the operators inside it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Closing {
    /// It leaves the opening bracket on the stack.
    KeepsOpener,
    /// It drops the opening brackets next to its own as well.
    DropsOpeners,
    /// It leaves a function waiting, which then takes in what follows.
    SparesFunction,
    /// It completes the operator before its opening bracket too.
    ReducesOne,
    /// It does so if that is a prefix operator, as for a function.
    ReducesPrefix,
    /// It goes on as far as the next opening bracket.
    ReducesOn,
    EmptiesStack,
}

/// Ranks are twice the levels, which leaves a place between any two.
pub fn rank(rule: Rule) -> u16 {
    2 * u16::from(rule.level)
}

/// Whether two rules are one operator, as `?` and `:` are.
pub fn is_same(a: Rule, b: Rule) -> bool {
    (a.makes, a.spelling) == (b.makes, b.spelling) && a.operator().is_some()
}

/// A token as the reducer took it.
#[derive(Clone, Copy)]
pub struct Step {
    pub rule: Rule,
    pub span: Span,
    /// How many waiting operators it reduced.
    pub reduced: usize,
    /// The height of the operator stack after it.
    pub height: usize,
    /// Whether a variable was on top of the argument stack.
    pub is_over_variable: bool,
}

#[derive(Default)]
struct Recorder {
    steps: Vec<Step>,
    reduced: usize,
}

impl Observer for Recorder {
    fn observe(&mut self, token: Token, _: Search, made: Move, stacks: &Stacks) {
        let rule = match made {
            Move::Reduce { top, .. } => return self.reduced += usize::from(top.rule.role != Role::Postfix),
            Move::Leaf => Rule { makes: stacks.top_argument_kind().unwrap_or(Kind::Integer), ..Rule::LEAVES[0] },
            Move::Shift { incoming, .. } => incoming,
            Move::Accept => Rule::END,
        };
        let (reduced, height) = (std::mem::take(&mut self.reduced), stacks.operators.len() - 1);
        let is_over_variable = stacks.top_argument_kind() == Some(Kind::Variable);
        self.steps.push(Step { rule, span: token.span, reduced, height, is_over_variable });
    }
}

/// The steps up to the end of `input`, or up to its error.
pub fn steps(language: Dialect, input: &str) -> Vec<Step> {
    let mut recorder = Recorder::default();
    let _ = Parser::of(language).into_tree(input, &mut recorder);
    recorder.steps
}

/// `None` for a rejection.
pub fn imitate<'s>(language: Dialect, input: &'s str, changes: &[Change]) -> Option<Tree<'s>> {
    if changes.is_empty() {
        return language.parse(input).ok();
    }
    let steps =
        Some(steps(language, input)).filter(|steps| steps.last().is_some_and(|last| last.rule.role == Role::End))?;
    let steps = changes.iter().fold(steps, |steps, change| match change {
        Change::SharedLeaves(kinds, sources) => with_shared_leaves(steps, kinds, sources),
        _ => steps,
    });
    let mut parser = Imitation { changes, input, taken: Vec::new(), waiting: Vec::new(), operands: Vec::new() };
    steps.into_iter().try_for_each(|step| parser.take(step))?;
    let mut entries = parser.operands.pop()?;
    for (index, entry) in (1..).zip(&mut entries) {
        entry.first = index - entry.first;
    }
    Some(Tree { source: input, entries: Cow::Owned(entries), grammar: language.grammar() })
}

/// Of a tree under construction whose root is one of the binary `rules`.
fn left_operand<'e>(tree: &'e [Entry], rules: &[Rule]) -> Option<&'e [Entry]> {
    let [.., right, root] = tree else { return None };
    let is_binary = rules.iter().any(|rule| (rule.makes, rule.spelling) == (root.kind, root.spelling));
    is_binary.then(|| &tree[..tree.len() - 1 - right.first as usize])
}

fn with_shared_leaves(steps: Vec<Step>, kinds: &[Kind], sources: &[Kind]) -> Vec<Step> {
    let is_of = |kinds: &[Kind], step: &Step| step.rule.role == Role::Leaf && kinds.contains(&step.rule.makes);
    let last = steps.iter().copied().rfind(|step| is_of(sources, step));
    steps.into_iter().map(|step| last.filter(|_| is_of(kinds, &step)).unwrap_or(step)).collect()
}

struct Imitation<'c> {
    changes: &'c [Change],
    input: &'c str,
    taken: Vec<Rule>,
    /// Each with the place of its first operand.
    waiting: Vec<(Step, usize)>,
    /// Trees in postorder. So that they can be moved, `first` is a subtree's size for now.
    operands: Vec<Vec<Entry>>,
}

impl Imitation<'_> {
    fn take(&mut self, step: Step) -> Option<()> {
        match step.rule.role {
            Role::Leaf => self.leaf(step),
            Role::Prefix | Role::Function | Role::Open => self.waiting.push((step, self.operands.len())),
            role => {
                let first = self.first_of_chain(step.rule);
                self.reduce_before(step.rule)?;
                match role {
                    Role::Close => self.close()?,
                    Role::End => self.empty_stack()?,
                    Role::Colon => self.waiting.last_mut()?.0 = step,
                    Role::Comma => {}
                    _ => {
                        self.waiting.push((Step { rule: first.unwrap_or(step.rule), ..step }, self.operands.len() - 1))
                    }
                }
            }
        }
        self.taken.push(step.rule);
        if step.rule.role == Role::Postfix { self.reduce() } else { Some(()) }
    }

    fn close(&mut self) -> Option<()> {
        let is_opener = |(step, _): &mut (Step, usize)| step.rule.role == Role::Open;
        let mistake =
            self.changes.iter().find_map(|change| if let Change::Closes(how) = change { Some(*how) } else { None });
        if mistake != Some(Closing::KeepsOpener) {
            self.waiting.pop_if(is_opener);
        }
        let top = self.waiting.last().map(|(top, _)| top.rule).filter(|&top| self.reduces(top, Rule::END));
        match mistake {
            Some(Closing::DropsOpeners) => while self.waiting.pop_if(is_opener).is_some() {},
            Some(Closing::ReducesOne) if top.is_some() => self.reduce()?,
            Some(Closing::ReducesPrefix) if top.is_some_and(|top| top.role == Role::Prefix) => self.reduce()?,
            Some(Closing::ReducesOn) => self.reduce_before(Rule::END)?,
            Some(Closing::EmptiesStack) => self.empty_stack()?,
            _ => {}
        }
        Some(())
    }

    /// Opening brackets are dropped.
    fn empty_stack(&mut self) -> Option<()> {
        self.reduce_before(Rule::END)?;
        while let Some((Step { rule, .. }, _)) = self.waiting.pop() {
            (rule.role == Role::Open).then_some(())?;
            self.reduce_before(Rule::END)?;
        }
        Some(())
    }

    /// The waiting operator that a program with a stale variable takes `incoming` for.
    fn first_of_chain(&self, incoming: Rule) -> Option<Rule> {
        let completed =
            self.waiting.iter().rev().map(|(step, _)| step.rule).take_while(|&top| self.reduces(top, incoming));
        completed.last().filter(|&first| {
            self.has(|change| matches!(change, Change::Stale(rules) if among(rules, first) && among(rules, incoming)))
        })
    }

    fn leaf(&mut self, Step { rule, span, .. }: Step) {
        // A float is printed as typed.
        let keeps_zeros = rule.makes == Kind::Integer && self.has(|change| matches!(change, Change::KeepsZeros));
        self.operands.push(vec![Entry {
            kind: if keeps_zeros { Kind::Float } else { rule.makes },
            spelling: 0,
            first: 1,
            span,
        }]);
    }

    fn reduce_before(&mut self, incoming: Rule) -> Option<()> {
        let only_once = self.has(|change| matches!(change, Change::ReducesOnce(rules) if among(rules, incoming)));
        let runs_on = self.has(|change| matches!(change, Change::ReducesAll(rules) if among(rules, incoming)));
        let mut against = incoming;
        while let Some(&(Step { rule: top, .. }, _)) =
            self.waiting.last().filter(|(top, _)| self.reduces(top.rule, against))
        {
            self.reduce()?;
            against = if runs_on { Rule::END } else { incoming };
            if only_once
                && incoming.role != Role::Colon
                && top.role != Role::Function
                && !(top.role == Role::Prefix && top.needs_variable)
            {
                break;
            }
        }
        Some(())
    }

    fn reduces(&self, top: Rule, incoming: Rule) -> bool {
        let own = self.changes.iter().find_map(|change| match change {
            Change::Waits(rules, rank) if among(rules, top) => Some(*rank),
            _ => None,
        });
        let (waiting, arriving) = (own.unwrap_or(self.rank(top)), self.rank(incoming));
        let is_plain = self.has(|change| matches!(change, Change::PlainAssignment));
        let is_flipped =
            self.has(|change| matches!(change, &Change::Flips(a, b) if is_same(a, top) && is_same(b, incoming)));
        let reduces = match (top.role, incoming.role) {
            (Role::Open | Role::Question, _) => return false,
            (Role::Function, Role::Infix | Role::Postfix | Role::Question) => {
                return !self.changes.contains(&Change::Closes(Closing::SparesFunction));
            }
            (Role::Function, _) | (_, Role::Close | Role::Comma | Role::Colon | Role::End) => return true,
            _ if self.waiting.len() == 1
                && self.has(|change| matches!(change, Change::SparesBottom(spared, by) if among(spared, top) && among(by, incoming))) =>
            {
                false
            }
            _ if waiting == arriving => {
                self.grouping(incoming) == Grouping::Left
                    && (is_same(top, incoming) || !self.has(|change| matches!(change, Change::OnlyItself)))
            }
            (_, Role::Infix)
                if self.has(|change| matches!(change, Change::OnlyItsLevel(rules) if among(rules, top))) =>
            {
                false
            }
            _ => waiting < arriving && (is_plain || !incoming.is_tight_on_its_left()),
        };
        reduces != is_flipped
    }

    fn reduce(&mut self) -> Option<()> {
        let (Step { rule, span, .. }, base) = self.waiting.pop()?;
        let (mut operands, mut made) = (self.operands.split_off(base), rule);
        let has_variable = matches!(operands.first()?[..], [Entry { kind: Kind::Variable, .. }]);
        if rule.needs_variable && !has_variable && !self.has(|change| matches!(change, Change::AnyOperand)) {
            return None;
        }
        for change in self.changes {
            match change {
                Change::Swap(rules, a, b) if among(rules, rule) && *b < operands.len() => operands.swap(*a, *b),
                Change::ReversedArguments(name)
                    if rule.role == Role::Function && name.is_none_or(|name| name == span.text(self.input)) =>
                {
                    operands.reverse()
                }
                Change::LosesArgument { of, is_first }
                    if rule.role == Role::Function && operands.len() > 1 && of.contains(&span.text(self.input)) =>
                {
                    operands.remove(if *is_first { 0 } else { operands.len() - 1 });
                }
                Change::SharedLeft(rules) if among(rules, rule) && !rule.needs_variable => {
                    operands[0] = left_operand(operands.last()?, rules).unwrap_or(&operands[0]).to_vec();
                }
                Change::Becomes(from, to) if is_same(*from, rule) => made = *to,
                Change::Overwritten(rules) if among(rules, rule) => {
                    made = *self.taken.iter().rfind(|&&taken| among(rules, taken))?;
                }
                _ => {}
            }
        }
        // A call is known by the name at its start. Any other node's span need only cover its leaves.
        let span = Span::new(if rule.role == Role::Function { span.start() } else { 0 }, self.input.len());
        let mut tree = operands.concat();
        tree.push(Entry { kind: made.makes, spelling: made.spelling, first: tree.len() as u32 + 1, span });
        self.operands.push(tree);
        Some(())
    }

    fn rank(&self, rule: Rule) -> u16 {
        let moved = self.changes.iter().rev().find_map(|change| match change {
            Change::Rank(rules, rank) if among(rules, rule) => Some(*rank),
            _ => None,
        });
        moved.unwrap_or(rank(rule))
    }

    fn grouping(&self, rule: Rule) -> Grouping {
        let regrouped = self.changes.iter().rev().find_map(|change| match change {
            Change::Group(rules, grouping) if among(rules, rule) => Some(*grouping),
            _ => None,
        });
        regrouped.unwrap_or(grouping(rule))
    }

    fn has(&self, test: impl Fn(&Change) -> bool) -> bool {
        self.changes.iter().any(test)
    }
}

/// A grouping to the right makes the left power odd, or else far above the right one.
pub fn grouping(rule: Rule) -> Grouping {
    if rule.left % 2 == 1 || rule.is_tight_on_its_left() { Grouping::Right } else { Grouping::Left }
}

fn among(rules: &[Rule], rule: Rule) -> bool {
    rules.iter().any(|&other| is_same(other, rule))
}
