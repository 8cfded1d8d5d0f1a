//! The operator table, in the groups that a student may get wrong together.

use super::names::{binary_in_full, names};
use crate::assignment::testing::Form;
use crate::check::imitation::is_same;
use crate::check::task::Task;
use crate::syntax::rule::{Role, Rule};

pub struct Table<'a> {
    pub task: &'a Task,
    pub form: Form,
    pub operators: Vec<Rule>,
    pub present: &'a [Rule],
    /// Those that a mistake already found has taken from their level.
    pub moved: Vec<Rule>,
}

impl Table<'_> {
    pub fn levels(&self) -> Vec<Vec<Rule>> {
        self.operators.chunk_by(|a, b| a.level == b.level).map(<[Rule]>::to_vec).collect()
    }

    pub fn with(&self, test: impl Fn(Rule) -> bool) -> Vec<Rule> {
        self.operators.iter().copied().filter(|&rule| test(rule)).collect()
    }

    pub fn binary(&self) -> Vec<Rule> {
        self.with(|rule| rule.role == Role::Infix && !rule.needs_variable)
    }

    pub fn is_present(&self, rule: Rule) -> bool {
        self.present.iter().any(|&other| is_same(other, rule))
    }

    /// Each level, each operator by itself, and each two of a small level.
    pub fn sets(&self) -> Vec<Vec<Rule>> {
        let mut sets = self.levels();
        for level in self.levels().into_iter().filter(|level| level.len() > 1) {
            let by_role =
                level.chunk_by(|a, b| a.role == b.role).filter(|part| part.len() > 1 && part.len() < level.len());
            sets.extend(by_role.map(<[Rule]>::to_vec).chain(level.iter().map(|&rule| vec![rule])));
            let pairs = (0..level.len()).rev().flat_map(|a| (a + 1..level.len()).rev().map(move |b| (a, b)));
            sets.extend(pairs.filter(|_| matches!(level.len(), 3 | 4)).map(|(a, b)| vec![level[a], level[b]]));
        }
        sets.retain(|set| set.iter().any(|&rule| self.is_present(rule)));
        sets
    }

    pub fn names(&self, rules: &[Rule]) -> String {
        if rules.len() > 2 && *rules == self.binary() {
            binary_in_full(self.task, "every")
        } else {
            names(self.task, rules, "and")
        }
    }
}
