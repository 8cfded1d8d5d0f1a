//! What the sequence of an input's tokens has that a program might stumble over.

use super::feature::{Family, Feature, Features};
use super::names::{BINARY, LEFT_OUT, name, names};
use crate::check::imitation::{Step, steps};
use crate::check::task::Task;
use crate::render::grid::code;
use crate::syntax::kind::Kind;
use crate::syntax::rule::{Role, Rule};

pub struct Finder<'a> {
    pub task: &'a Task,
    pub input: &'a str,
    pub found: Features,
}

impl Finder<'_> {
    /// Of ill-formed input, only the features of its tokens and of its well-formed start.
    pub fn tokens(&mut self) {
        let steps = steps(self.task.language, self.input);
        self.add(Family::Any, 0, "anything in it".into());
        self.spelling();
        steps.iter().for_each(|&step| self.step(step));
        self.neighbours(&steps);
        self.lopsided_spaces(&steps);
        self.depths(&steps);
        self.counts(&steps);
    }

    pub fn add(&mut self, family: Family, breadth: usize, phrase: String) {
        self.found.extend([Feature { family, breadth: breadth as u8, phrase }]);
    }

    pub fn add_pairs(&mut self, family: Family, [a, b]: [&[String]; 2], phrase: impl Fn(&str, &str) -> String) {
        for ((i, a), (j, b)) in a.iter().enumerate().flat_map(|a| b.iter().enumerate().map(move |b| (a, b))) {
            self.add(family, i + j, phrase(a, b));
        }
    }

    /// An operator by its own name, by its level's, and by its kind's.
    pub fn operator_names(&self, rule: Rule) -> Vec<String> {
        let is_peer = |other: &&Rule| (other.level, other.role) == (rule.level, rule.role);
        let peers: Vec<Rule> = self.task.language.grammar().operators.iter().filter(is_peer).copied().collect();
        let mut found = vec![name(self.task, rule)];
        found.extend((peers.len() > 1 && peers.len() < 7).then(|| names(self.task, &peers, "or")));
        found.extend((rule.role == Role::Infix && !rule.needs_variable).then(|| BINARY.into()));
        found
    }

    fn step_names(&self, step: Step) -> Vec<String> {
        let text = step.span.text(self.input);
        match (step.rule.role, step.rule.makes) {
            (Role::Leaf, Kind::Variable) => vec!["a variable".into(), "a number or variable".into()],
            (Role::Leaf, Kind::Integer | Kind::Float) => vec!["a number".into(), "a number or variable".into()],
            (Role::Function, _) => vec![code(text), "a function".into()],
            (Role::End, _) => vec!["the end".into()],
            (Role::Open, _) if self.task.brackets().len() > 1 => vec![code(text), "an opening bracket".into()],
            (Role::Close, _) if self.task.brackets().len() > 1 => vec![code(text), "a closing bracket".into()],
            (Role::Infix, _) if text.is_empty() => vec![LEFT_OUT.into()],
            (Role::Infix | Role::Prefix | Role::Postfix, _) => self.operator_names(step.rule),
            _ => vec![code(text)],
        }
    }

    fn depths(&mut self, steps: &[Step]) {
        // Each with the number of operators that are directly inside it so far.
        let mut open: Vec<(&str, usize)> = Vec::new();
        for (index, &step) in steps.iter().enumerate() {
            if step.rule.role == Role::Infix && !open.is_empty() && steps[index - 1].rule.role == Role::Close {
                self.add(Family::Inside, 1, "a binary operator inside brackets, right after an inner pair".into());
            }
            open.extend((step.rule.role == Role::Open).then(|| (step.span.text(self.input), 0)));
            open.pop_if(|_| step.rule.role == Role::Close);
            if let [.., (outer, _), (inner, _)] = open[..] {
                self.add(Family::Inside, 0, "brackets inside brackets".into());
                if outer != inner {
                    self.add(Family::Inside, 1, "one kind of bracket inside another".into());
                }
            }
            if step.rule.operator().is_some() && step.rule.role != Role::Colon {
                let names = [self.step_names(step), vec!["an operator".into()]].concat();
                if let Some((_, operators)) = open.last_mut() {
                    *operators += 1;
                    if *operators > 1 {
                        self.add(Family::Inside, 1, "more than one operator directly in one pair of brackets".into());
                    }
                }
                let place = if open.is_empty() { "outside any brackets" } else { "inside brackets" };
                self.add_pairs(Family::Inside, [&names, &[place.into()]], |name, place| format!("{name} {place}"));
            }
        }
    }

    fn counts(&mut self, steps: &[Step]) {
        let count = |test: fn(Rule) -> bool| steps.iter().filter(|step| test(step.rule)).count();
        // Where there are decimals, whole numbers are of that kind too.
        let numbers = |has_point: bool| {
            let numbers = self.task.language.tokens(self.input).filter(|token| token.kind.is_number());
            numbers.filter(|token| token.span.text(self.input).contains('.') == has_point).count()
        };
        let tokens = count(|rule| rule.role != Role::End);
        let operators = count(|rule| rule.operator().is_some() && rule.role != Role::Colon);
        let counts = [
            (tokens, "token"),
            (operators, "operator"),
            (count(|rule| rule.role == Role::Open), "pair of brackets"),
            (numbers(true), "number with a decimal point"),
            (numbers(false), "whole number"),
            (count(|rule| rule.role == Role::Leaf && rule.makes == Kind::Variable), "variable"),
            (count(|rule| rule.makes == Kind::Read), "`READ`"),
        ];
        if self.found.is_well_formed && operators == 0 {
            self.add(Family::Operand, 0, "no operator".into());
        }
        if self.found.is_well_formed && tokens == 1 {
            self.add(Family::Operand, 1, "just one token".into());
        }
        for (_, noun) in counts.into_iter().filter(|&(count, _)| count > 1) {
            self.add(Family::Operand, 4, format!("more than one {noun}"));
        }
    }

    fn lopsided_spaces(&mut self, steps: &[Step]) {
        for &step in steps.iter().filter(|step| step.rule.role == Role::Infix && !step.span.range().is_empty()) {
            let sides =
                [self.input[..step.span.start()].ends_with(' '), self.input[step.span.end()..].starts_with(' ')];
            let side = match sides {
                [true, false] => "before",
                [false, true] => "after",
                _ => continue,
            };
            for (breadth, name) in self.step_names(step).into_iter().enumerate() {
                self.add(Family::Touching, breadth, format!("a space only {side} {name}"));
            }
        }
    }

    fn step(&mut self, step: Step) {
        let names = self.step_names(step);
        // Where every operator has its own brackets, they tell no input from another.
        let is_given = step.rule.role == Role::Open && self.task.testing.parenthesized_input;
        for (breadth, name) in names.iter().enumerate() {
            if !is_given
                && !matches!(step.rule.role, Role::End | Role::Close | Role::Colon | Role::Question | Role::Comma)
            {
                self.add(Family::Token, breadth, name.clone());
            }
            for count in 1..=step.reduced.min(3) {
                let number = ["an operator", "two operators", "three operators"][count - 1];
                let family = if count > 1 { Family::Reductions } else { Family::Inside };
                self.add(family, breadth, format!("{number} that {name} must complete"));
            }
        }
        for number in ["two", "three"].into_iter().take(step.reduced.saturating_sub(1)) {
            self.add(Family::Reductions, 3, format!("{number} waiting operators that one token must complete"));
        }
        if step.rule.needs_variable {
            self.add(Family::Token, 2, "an operator that needs a variable".into());
        }
        if step.rule.role == Role::Open && !is_given {
            self.add(Family::Token, 1, "brackets".into());
        } else if step.rule.operator().is_some() {
            self.add(Family::Token, 3, "an operator".into());
            if step.rule.role != Role::Postfix {
                self.add(Family::Token, 4, "an operator that is not postfix".into());
            }
        }
        if step.rule.role == Role::Prefix && step.rule.needs_variable && step.is_over_variable {
            self.add(
                Family::AfterVariable,
                0,
                "prefix `++` or `--` while a variable is on top of the argument stack".into(),
            );
        }
        if step.height > 1 {
            self.add(Family::Inside, 4, "two operators or brackets waiting at once".into());
        }
    }

    fn neighbours(&mut self, steps: &[Step]) {
        if let Some(&first) = steps.first() {
            self.add_pairs(Family::Neighbours, [&self.step_names(first), &["the start".into()]], |first, start| {
                format!("{first} at {start}")
            });
        }
        if let Some(&second) = steps.get(1).filter(|step| step.rule.operator().is_some()) {
            let class = second.rule.needs_variable.then(|| "an operator that needs a variable".into());
            for (breadth, name) in (2..).zip(self.step_names(second).into_iter().chain(class)) {
                self.add(Family::Neighbours, breadth, format!("{name} as its second token"));
            }
        }
        let later = steps.iter().skip_while(|step| step.rule.role != Role::Leaf);
        for &step in later.filter(|step| step.rule.role == Role::Prefix) {
            self.add(Family::Inside, 1, format!("{} somewhere after an operand", name(self.task, step.rule)));
        }
        for pair in steps.windows(2) {
            let (a, b) = (self.step_names(pair[0]), self.step_names(pair[1]));
            if pair[1].rule.role == Role::End {
                self.add_pairs(Family::Neighbours, [&a, &b], |last, end| format!("{last} at {end}"));
                continue;
            }
            if pair[0].rule.operator().is_some() && pair[0].rule.role != Role::Postfix {
                self.add_pairs(Family::Neighbours, [&b, &["an operator".into()]], |b, a| {
                    format!("{b} right after {a}")
                });
            }
            let [earlier, later] = [pair[0], pair[1]].map(|step| step.span.text(self.input));
            if (1..earlier.len()).contains(&later.len()) && !later.starts_with(char::is_alphanumeric) {
                self.add(Family::Inside, 2, "a symbol right after a longer token".into());
            }
            let [any_a, any_b] = [a, b].map(|names| [names, vec!["another token".into()]].concat());
            self.add_pairs(Family::Neighbours, [&any_a, &any_b], |a, b| format!("{b} right after {a}"));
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
}
