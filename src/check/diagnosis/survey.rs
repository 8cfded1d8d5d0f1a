//! What an input has that a program might stumble over.

use super::computing;
use super::feature::{Family, Feature, Features};
use super::names::{name, names};
use crate::check::imitation::{Step, is_same, steps};
use crate::check::task::Task;
use crate::check::values::evaluate;
use crate::language::Language;
use crate::render::grid::code;
use crate::syntax::kind::Kind;
use crate::syntax::node::Node;
use crate::syntax::rule::{Role, Rule};
use crate::syntax::token::TokenKind as T;
use crate::syntax::tree::Tree;

/// Of ill-formed input, only those of its tokens and of its well-formed start.
pub fn features(task: &Task, input: &str) -> Features {
    let mut found = Finder { task, input, found: Features::default() };
    let steps = steps(task.language, input);
    found.add(Family::Any, 0, "anything in it".into());
    found.characters();
    found.spaces();
    steps.iter().for_each(|&step| found.step(step));
    found.neighbours(&steps);
    if let Ok(tree) = task.language.parse(input) {
        tree.postorder().filter(|node| !node.is_leaf()).for_each(|node| found.operands(node));
        found.plain_variables(&tree);
        found.values(&tree);
    }
    found.found
}

struct Finder<'a> {
    task: &'a Task,
    input: &'a str,
    found: Features,
}

impl Finder<'_> {
    fn add(&mut self, family: Family, breadth: usize, phrase: String) {
        self.found.extend([Feature { family, breadth: breadth as u8, phrase }]);
    }

    fn add_pairs(&mut self, family: Family, [a, b]: [&[String]; 2], phrase: impl Fn(&str, &str) -> String) {
        for ((i, a), (j, b)) in a.iter().enumerate().flat_map(|a| b.iter().enumerate().map(move |b| (a, b))) {
            self.add(family, i + j, phrase(a, b));
        }
    }

    /// An operator by its own name, by its level's, and by its kind's.
    fn operator_names(&self, rule: Rule) -> Vec<String> {
        let is_peer = |other: &&Rule| (other.level, other.role) == (rule.level, rule.role);
        let peers: Vec<Rule> = self.task.language.grammar().operators.iter().filter(is_peer).copied().collect();
        let mut found = vec![name(self.task, rule)];
        found.extend((peers.len() > 1 && peers.len() < 7).then(|| names(self.task, &peers, "or")));
        found.extend((rule.role == Role::Infix && !rule.needs_variable).then(|| "a binary operator".into()));
        found
    }

    fn step_names(&self, step: Step) -> Vec<String> {
        let text = step.span.text(self.input);
        match (step.rule.role, step.rule.makes) {
            (Role::Leaf, Kind::Variable) => vec!["a variable".into(), "a number or variable".into()],
            (Role::Leaf, Kind::Integer | Kind::Float) => vec!["a number".into(), "a number or variable".into()],
            (Role::Function, _) => vec![code(text), "a function".into()],
            (Role::End, _) => vec!["the end".into()],
            (Role::Infix, _) if text.is_empty() => vec!["a `*` left out".into()],
            (Role::Infix | Role::Prefix | Role::Postfix, _) => self.operator_names(step.rule),
            _ => vec![code(text)],
        }
    }

    /// A variable that `=`, `++` or `--` takes has a rule of its own in most grammars.
    fn plain_variables(&mut self, tree: &Tree<'_>) {
        let variables = tree.postorder().filter(|node| node.kind() == Kind::Variable).count();
        let is_taker = |node: &Node<'_>| matches!(node.kind(), Kind::Operator(operator) if operator.changes_variable());
        if variables > tree.postorder().filter(is_taker).count() {
            self.add(Family::Token, 1, "a variable as a plain operand".into());
        }
    }

    fn characters(&mut self) {
        for token in self.task.language.tokens(self.input).filter(|token| token.kind != T::End) {
            let text = token.span.text(self.input);
            let noun = match token.kind {
                T::Variable => "name",
                T::Integer | T::Float => "number",
                _ => {
                    let uses = self.task.operators().into_iter().filter(|&rule| self.task.symbol(rule) == text).count();
                    self.add(
                        Family::Token,
                        usize::from(uses > 1),
                        if uses > 1 { format!("the token {}", code(text)) } else { code(text) },
                    );
                    continue;
                }
            };
            self.add(Family::Token, 0, if token.kind == T::Variable { "a variable" } else { "a number" }.into());
            self.add(Family::Operand, 0, format!("the {noun} {}", code(text)));
            for (index, c) in text.chars().enumerate().take(40) {
                let place = if index == 0 { "at the start of" } else { "after the start of" };
                self.add(Family::Character, 0, format!("the character `{c}` in a {noun}"));
                self.add(Family::Character, 1, format!("the character `{c}` {place} a {noun}"));
            }
            if text.len() > 1 {
                self.add(Family::LongToken, 0, format!("a {noun} of more than one character"));
                self.add(Family::LongToken, 1, "a number or name of more than one character".into());
            }
            if let Some((_, decimals)) = text.split_once('.') {
                self.add(Family::Token, 0, "a number with a decimal point".into());
                self.add(
                    Family::Operand,
                    0,
                    format!(
                        "a number with {} after its point",
                        if decimals.len() > 1 { "several digits" } else { "one digit" }
                    ),
                );
            }
        }
    }

    fn spaces(&mut self) {
        let input = self.input;
        let signs = [
            (input.contains([' ', '\t']), "white space"),
            (input.contains(' '), "a space"),
            (input.contains('\t'), "a tab"),
            (input.contains("  "), "two spaces in a row"),
            (input.starts_with(' '), "a space at its start"),
            (input.ends_with(' '), "a space at its end"),
        ];
        signs
            .into_iter()
            .filter(|&(is_there, _)| is_there)
            .for_each(|(_, phrase)| self.add(Family::Spaces, 0, phrase.into()));
    }

    fn step(&mut self, step: Step) {
        let names = self.step_names(step);
        for (breadth, name) in names.iter().enumerate() {
            if !matches!(step.rule.role, Role::End | Role::Close | Role::Colon) {
                self.add(Family::Token, breadth, name.clone());
            }
            for count in 1..=step.reduced.min(3) {
                let number = ["an operator", "two operators", "three operators"][count - 1];
                let family = if count > 1 { Family::Reductions } else { Family::Inside };
                self.add(family, breadth, format!("{number} to complete at {name}"));
            }
        }
        for number in ["two", "three"].into_iter().take(step.reduced.saturating_sub(1)) {
            self.add(Family::Reductions, 3, format!("{number} operators to complete at one token"));
        }
        if step.rule.needs_variable {
            self.add(Family::Token, 2, "an operator that needs a variable".into());
        }
        if step.rule.role == Role::Open {
            self.add(Family::Token, 1, "brackets".into());
        } else if step.rule.operator().is_some() {
            self.add(Family::Token, 3, "an operator".into());
        }
        if step.rule.role == Role::Prefix
            && step.rule.needs_variable
            && step.is_over_variable
            && self.task.language == Language::Lab
        {
            self.add(
                Family::AfterVariable,
                0,
                "prefix `++` or `--` where the last operand before it is a variable".into(),
            );
        }
        if step.height > 1 {
            self.add(Family::Reductions, 4, "two operators or brackets waiting at once".into());
        }
    }

    fn neighbours(&mut self, steps: &[Step]) {
        if let Some(&first) = steps.first() {
            self.add_pairs(Family::Neighbours, [&self.step_names(first), &["the start".into()]], |first, start| {
                format!("{first} at {start}")
            });
        }
        for pair in steps.windows(2) {
            let (a, b) = (self.step_names(pair[0]), self.step_names(pair[1]));
            if pair[1].rule.role == Role::End {
                self.add_pairs(Family::Neighbours, [&a, &b], |last, end| format!("{last} at {end}"));
                continue;
            }

            let [any_a, any_b] = [a, b].map(|names| [names, vec!["another token".into()]].concat());
            self.add_pairs(Family::Neighbours, [&any_a, &any_b], |a, b| format!("{b} after {a}"));
            let (family, gap) = if pair[0].span.end() == pair[1].span.start() {
                (Family::Touching, "no space")
            } else {
                (Family::Spaces, "white space")
            };
            self.add_pairs(family, [&any_a, &any_b], |a, b| match (a, b) {
                ("another token", "another token") => format!("two tokens with {gap} between them"),
                _ => format!("{gap} between {a} and {}", b.replace("another token", "the next token"))
                    .replace("another token", "any token"),
            });
        }
    }

    fn rule_of(&self, node: Node<'_>) -> Option<Rule> {
        let (kind, spelling) = (node.kind(), node.tree.entries[node.index].spelling);
        self.task
            .language
            .grammar()
            .operators
            .iter()
            .copied()
            .find(|&rule| is_same(rule, Rule { makes: kind, spelling, ..rule }))
    }

    fn is_bracketed(&self, node: Node<'_>) -> bool {
        let (before, after) =
            (self.input[..node.span().start()].trim_end(), self.input[node.span().end()..].trim_start());
        before.ends_with(['(', '[', '{']) && after.starts_with([')', ']', '}'])
    }

    fn operands(&mut self, node: Node<'_>) {
        let Some(rule) = self.rule_of(node) else { return };
        let (parent, count) = (self.operator_names(rule), node.children().len());
        for (breadth, name) in parent.iter().enumerate().filter(|_| self.is_bracketed(node)).collect::<Vec<_>>() {
            self.add(Family::Inside, breadth, format!("{name} directly inside brackets"));
        }
        for (index, child) in node.children().enumerate() {
            let side = match (rule.role, index) {
                (Role::Question, _) => ["the test", "the first branch", "the last branch"][index],
                (Role::Infix, _) => ["the left operand", "the right operand"][index],
                _ => "the operand",
            };
            let Some(inner) = self.rule_of(child) else {
                let leaf = if child.kind() == Kind::Variable {
                    "a variable"
                } else if child.kind() == Kind::Read {
                    "`READ`"
                } else {
                    "a number or call"
                };
                self.add_pairs(Family::Inside, [&[leaf.into()], &parent], |leaf, parent| {
                    format!("{leaf} as {side} of {parent}")
                });
                continue;
            };
            let names = [self.operator_names(inner), vec!["another operator".into()]].concat();

            self.add_pairs(Family::Inside, [&names, &parent], |child, parent| {
                format!("{child} at the top of {side} of {parent}")
            });
            if self.is_bracketed(child) {
                continue;
            } else if index == 0 && count > 1 && inner.role == Role::Infix {
                self.add(
                    Family::LeftOperand,
                    5,
                    "one binary operator as the left operand of another, without brackets".into(),
                );
            }
            if inner.level == rule.level && inner.role == rule.role {
                self.add_pairs(
                    Family::Chain,
                    [&names[..names.len().min(2)], &parent[..parent.len().min(2)]],
                    |child, parent| match child == parent {
                        true => format!("{child} twice in a chain"),
                        false if index == 0 && count > 1 => format!("{child} and then {parent} in a chain"),
                        false => format!("{parent} and then {child} in a chain"),
                    },
                );
                self.add(Family::Chain, 5, "two operators of one level in a chain".into());
            } else {
                let family =
                    if index == 0 && rule.role != Role::Prefix { Family::LeftOperand } else { Family::RightOperand };
                let names = [&names[..names.len() - 1], &["an operator of another level".into()]].concat();
                self.add_pairs(family, [&names, &parent], |child, parent| {
                    format!("{child}, without brackets, as {side} of {parent}")
                });
            }
        }
    }

    fn values(&mut self, tree: &Tree<'_>) {
        let Some(evaluation) = self.task.wants_values().then(|| evaluate(self.task.language, tree)).flatten() else {
            return;
        };
        self.found.extend(computing::of_result(evaluation.value()));
        for node in tree.postorder() {
            if let Some(rule) = self.rule_of(node) {
                let is_last = node.index == tree.root().index;
                self.found.extend(computing::of_operation(&name(self.task, rule), node, &evaluation, is_last));
            }
        }
    }
}
