//! Our own reducer, with its operator table varied to imitate someone else's parser.

use std::borrow::Cow;

use super::variations::{Change, Variation};
use crate::check::tokens;
use crate::language::Language;
use crate::syntax::grammar::Grammar;
use crate::syntax::kind::Kind;
use crate::syntax::node::Node;
use crate::syntax::operator::{Fixity, Operator};
use crate::syntax::reducer;
use crate::syntax::rule::{Grouping, Role, Rule};
use crate::syntax::stacks::Stacks;
use crate::syntax::tree::Tree;

/// The level that the lab's level `level` has here. The gaps leave room to put an operator between two.
pub const fn spread(level: u8) -> u8 {
    if level == 1 { 1 } else { 4 * level }
}

pub struct Imitation<'v> {
    changes: Vec<&'v Change>,
    grammar: Grammar,
}

impl<'v> Imitation<'v> {
    pub fn new(variations: impl IntoIterator<Item = &'v Variation>) -> Self {
        let changes: Vec<&Change> = variations.into_iter().flat_map(|variation| &variation.changes).collect();
        let mut grammar = Language::Lab.grammar().clone();
        let rules: Vec<Rule> = grammar.operators.iter().map(|&rule| varied(rule, &changes)).collect();
        grammar.define(&rules);
        Self { changes, grammar }
    }

    /// The parenthesized form, or `None` for a rejection.
    pub fn parse(&self, input: &str) -> Option<String> {
        let rejects = |change: &&Change| matches!(change, Change::Rejects(pattern) if pattern(&tokens::kinds(input)));
        let mut stacks = Stacks::default();
        reducer::parse(input, Language::Lab.lexer(input), &self.grammar, &mut stacks, &mut ()).ok()?;
        let tree = Tree { source: input, entries: Cow::Owned(stacks.entries), grammar: Language::Lab.grammar() };
        let is_misprinted = self.changes.iter().any(|change| change.affects_printing());
        (!self.changes.iter().any(rejects)).then(|| if is_misprinted { self.misprint(&tree) } else { tree.to_string() })
    }

    pub fn level(&self, operator: Operator) -> u8 {
        let rule = self.grammar.operators.iter().find(|rule| rule.operator() == Some(operator));
        rule.map_or(0, |&rule| level_of(rule, &self.changes))
    }

    fn misprint(&self, tree: &Tree<'_>) -> String {
        let mut printed: Vec<String> = Vec::new();
        for node in tree.postorder() {
            let operands = printed.split_off(printed.len() - node.children_backwards().count());
            printed.push(self.misprint_node(node, operands));
        }
        printed.concat()
    }

    fn misprint_node(&self, node: Node<'_>, mut operands: Vec<String>) -> String {
        let Kind::Operator(mut operator) = node.kind() else {
            let keeps_zeros = self.changes.iter().any(|change| matches!(change, Change::KeepZeros));
            return if keeps_zeros { node.span().text(node.tree.source) } else { node.name() }.into();
        };
        let original = operator;
        for change in &self.changes {
            match change {
                Change::Swap(operators, a, b) if operators.contains(&original) => operands.swap(*a, *b),
                Change::PrintAs(from, to) if *from == original => operator = *to,
                _ => {}
            }
        }
        let symbol = operator.symbol();
        match (operator.fixity(), &operands[..]) {
            (Fixity::Conditional, [test, yes, no]) => format!("({test} ? {yes} : {no})"),
            (Fixity::Prefix, _) => format!("({symbol}{})", operands.concat()),
            (Fixity::Postfix, _) => format!("({}{symbol})", operands.concat()),
            _ => format!("({})", operands.join(symbol)),
        }
    }
}

fn varied(rule: Rule, changes: &[&Change]) -> Rule {
    let is_in = |operators: &[Operator]| rule.operator().is_some_and(|operator| operators.contains(&operator));
    let level = level_of(rule, changes);
    let shares_level = |operators: &[Operator]| {
        let mut peers = Language::Lab
            .grammar()
            .operators
            .iter()
            .filter(|peer| peer.operator().is_some_and(|o| operators.contains(&o)));
        peers.any(|&peer| level_of(peer, changes) == level)
    };
    let usual = if rule.left > rule.right || rule.role == Role::Colon { Grouping::Right } else { Grouping::Left };
    let regrouped = changes.iter().rev().find_map(|change| match change {
        Change::Group(operators, grouping) if shares_level(operators) => Some(*grouping),
        _ => None,
    });
    let mut varied = rule.at_level(level, regrouped.unwrap_or(usual));
    if rule.is_tight_on_its_left() && !changes.iter().any(|change| matches!(change, Change::PlainAssignment)) {
        varied = varied.tight_on_its_left();
    }
    for change in changes {
        match change {
            Change::AnyOperand(operators) if is_in(operators) => varied.needs_variable = false,
            Change::NeverReduces(operator) if is_in(&[*operator]) => varied.left = varied.right,
            _ => {}
        }
    }
    varied
}

fn level_of(rule: Rule, changes: &[&Change]) -> u8 {
    let moved = changes.iter().rev().find_map(|change| match change {
        Change::Level(operators, level) if operators.contains(&rule.operator()?) => Some(*level),
        _ => None,
    });
    moved.unwrap_or(spread(rule.level))
}
