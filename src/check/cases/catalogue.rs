//! All the inputs that are derived from an assignment, by topic.

use std::collections::{BTreeMap, HashSet};

use super::operands::{Filler, with_values};
use super::patterns::{self, Pattern};
use super::{sequences, sizes, spellings};
use crate::assignment::testing::Topic;
use crate::check::task::Task;
use crate::syntax::operator::Operator;

/// Enough for every pair of six binary operators and a negation.
const MAX_TRUTH_ROWS: usize = 400;

#[derive(Default)]
pub struct Catalogue {
    /// Inputs that are alike stand together.
    pub topics: BTreeMap<Topic, Vec<String>>,
    pub seen: HashSet<String>,
}

impl Catalogue {
    pub fn new(filler: &mut Filler<'_>) -> Self {
        let (mut catalogue, task) = (Self::default(), filler.task);
        catalogue.add_extras(task);
        let simplest = if catalogue.topics.contains_key(&Topic::Examples) { Topic::Tokens } else { Topic::Examples };
        let mut all: Vec<_> = patterns::singles(task).into_iter().map(|pattern| (simplest, pattern)).collect();
        all.extend(patterns::pairs(task, &mut filler.dice));
        let smallest = all.len();
        all.extend(patterns::stacks(task, &mut filler.dice));
        all.extend(patterns::groups(task));
        all.extend(patterns::calls(task).into_iter().map(|pattern| (Topic::Traps, pattern)));
        // Every other one is spaced, so that a program that copes with only one spacing still shows its precedence.
        for (index, (topic, pattern)) in all.iter().enumerate() {
            catalogue.add(task, *topic, filler.fill(pattern, index % 2 == 1));
        }
        if task.computes_truths {
            catalogue.add_truth_tables(filler, &all[..smallest]);
        }
        catalogue.add_stored_values(filler);
        catalogue.add_tokens(filler);
        for shape in sizes::SHAPES {
            shape
                .fitting_sizes(task)
                .into_iter()
                .for_each(|size| catalogue.add(task, Topic::Sizes, shape.input(task, size)));
        }
        catalogue
    }

    fn add_extras(&mut self, task: &Task) {
        let extras = task.extras();
        for &(topic, inputs) in extras.inputs {
            for input in inputs {
                let conformed =
                    if topic == Topic::OpenPoints { task.conform_open(input) } else { with_values(task, input) };
                self.add_as(topic, conformed);
            }
        }
        for input in extras.effects.iter().filter(|_| task.wants_values()) {
            self.add_as(Topic::Traps, task.conform(input));
        }
        // An operand that is evaluated twice, or never, shows only if it has an effect.
        for operand in extras.acting_operand.iter().filter(|_| task.wants_values()) {
            for pattern in patterns::singles(task).iter().flat_map(|single| patterns::in_each_hole(single, &[operand]))
            {
                let tokens = patterns::filled(&pattern, &["1"]).join(" ").replace(patterns::VARIABLE, "x");
                self.add_as(Topic::Traps, task.conform(&tokens));
            }
        }
    }

    /// How much of its right side an assignment takes may show only in what the variable holds afterwards.
    fn add_stored_values(&mut self, filler: &mut Filler<'_>) {
        let task = filler.task;
        let assign = task.language.grammar().symbol_where(|rule| rule.operator() == Some(Operator::Assign));
        let (Some(assign), Some(joiner), Some(&[open, close]), true) =
            (assign, spellings::joiner(task), task.brackets().first(), task.wants_values())
        else {
            return;
        };
        for rule in task.operators().into_iter().filter(|rule| !rule.needs_variable) {
            let pattern = [&[open, "x", assign][..], &patterns::alone(task, rule), &[close, joiner, "x"]].concat();
            self.add(task, Topic::Traps, filler.fill(&pattern, false));
        }
    }

    /// With only two values, half of all wrong answers are right by luck, so one choice of operands shows little.
    fn add_truth_tables(&mut self, filler: &mut Filler<'_>, patterns: &[(Topic, Pattern)]) {
        let (task, mut rows) = (filler.task, Vec::new());
        for (topic, pattern) in patterns {
            let count = pattern.iter().filter(|&&token| token == patterns::LEAF).count();
            for row in 0..1_usize << count {
                let operands: Vec<&str> = (0..count).map(|place| ["0", "1"][row >> place & 1]).collect();
                rows.push((*topic, task.tight(&patterns::filled(pattern, &operands))));
            }
        }
        for (topic, input) in filler.dice.sample(rows, MAX_TRUTH_ROWS) {
            self.add(task, topic, task.conform(&input).filter(|input| task.is_well_formed(input)));
        }
    }

    fn add_tokens(&mut self, filler: &mut Filler<'_>) {
        let task = filler.task;
        let arithmetic = if task.wants_values() { spellings::arithmetic(task) } else { Vec::new() };
        for input in spellings::well_formed(task).into_iter().chain(arithmetic) {
            self.add(task, Topic::Tokens, task.conform(&input));
        }
        for pattern in sequences::neighbours(task, &mut filler.dice) {
            self.add(task, Topic::Tokens, filler.fill(&pattern, false));
        }
        for pattern in sequences::broken(task) {
            self.add(task, Topic::Traps, filler.fill(&pattern, false));
        }
        for input in spellings::ill_formed(task) {
            self.add(task, Topic::IllFormed, task.conform(&input).filter(|input| !task.is_well_formed(input)));
        }
    }

    fn add(&mut self, task: &Task, topic: Topic, input: Option<String>) {
        let is_ill_formed = input.as_ref().is_some_and(|input| !task.is_well_formed(input));
        self.add_as(if is_ill_formed { Topic::IllFormed } else { topic }, input);
    }

    fn add_as(&mut self, topic: Topic, input: Option<String>) {
        if let Some(input) = input.filter(|input| self.seen.insert(input.clone())) {
            self.topics.entry(topic).or_default().push(input);
        }
    }
}
