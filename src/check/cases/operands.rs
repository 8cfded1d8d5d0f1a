//! Choosing a pattern's operands.

use super::dice::Dice;
use super::patterns::{LEAF, NUMBER, VARIABLE};
use crate::assignment::testing::Spacing;
use crate::check::imitation::{Change, imitate, rank};
use crate::check::task::Task;
use crate::check::values::evaluate;
use crate::language::vocabulary::Numbers;
use crate::syntax::rule::{Grouping, Role};
use crate::syntax::token::TokenKind;

const LETTERS: [&str; 12] = ["a", "b", "c", "d", "g", "h", "k", "m", "n", "p", "q", "r"];
const VARIABLES: [&str; 3] = ["x", "y", "z"];
const DIGITS: [&str; 10] = ["7", "2", "3", "5", "4", "8", "6", "9", "1", "0"];
const TRIES_FOR_A_VALUE: usize = 36;

pub struct Filler<'t> {
    pub task: &'t Task,
    pub dice: Dice,
    /// Whether operands are any leaves, rather than `a`, `b`, `c`.
    pub is_varied: bool,
    /// Wrong groupings, which a value should tell from the right one.
    rivals: Vec<Vec<Change>>,
}

impl<'t> Filler<'t> {
    pub fn new(task: &'t Task, seed: u64, is_varied: bool) -> Self {
        let all: Vec<_> = task.operators().into_iter().filter(|rule| !rule.needs_variable).collect();
        let flat = |grouping| vec![Change::Rank(all.clone(), 4), Change::Group(all.clone(), grouping)];
        let reversed = all.iter().map(|&rule| Change::Rank(vec![rule], 400 - rank(rule))).collect();
        let swapped = Change::Swap(all.iter().copied().filter(|rule| rule.role == Role::Infix).collect(), 0, 1);
        let rivals = vec![
            flat(Grouping::Left),
            flat(Grouping::Right),
            reversed,
            vec![Change::ReducesOnce(all.clone())],
            vec![swapped],
        ];
        Self { task, dice: Dice::new(seed), is_varied, rivals }
    }

    /// A fair input of this pattern, with a space between tokens or without.
    pub fn fill(&mut self, pattern: &[&str], is_spaced: bool) -> Option<String> {
        let plain = self.write(pattern, is_spaced, None);
        if !self.task.wants_values() || !self.task.is_well_formed(&plain) {
            return self.task.conform(&plain);
        }
        let mut best: Option<(usize, String)> = None;
        for attempt in 0..TRIES_FOR_A_VALUE {
            let numbers: &[&str] =
                [&DIGITS[..8], &DIGITS[..8], &["2", "3", "2", "1"], &["0", "1"], &DIGITS, &["0", "1", "1", "2", "3"]]
                    [attempt % 6];
            let text = self.write(pattern, is_spaced, Some(numbers));
            let Some(input) = with_values(self.task, &text) else { continue };
            let lookalikes = self.lookalikes(&input);
            best = best.filter(|(fewest, _)| *fewest <= lookalikes).or(Some((lookalikes, input)));
            if lookalikes == 0 {
                break;
            }
        }
        best.map(|(_, input)| input)
    }

    /// How many wrong groupings give another tree, but nearly the same value. A call that gives 0 counts as one.
    fn lookalikes(&self, input: &str) -> usize {
        let language = self.task.language;
        let outcome = |changes: &[Change]| {
            let tree = imitate(language, input, changes)?;
            Some((tree.to_string(), evaluate(language, &tree)?.value()))
        };
        let Some((tree, value)) = outcome(&[]) else { return 0 };
        let is_mute = value == 0.0 && language.tokens(input).any(|token| token.kind == TokenKind::Function);
        usize::from(is_mute)
            + self
                .rivals
                .iter()
                .filter_map(|rival| outcome(rival))
                .filter(|(other, near)| *other != tree && (near - value).abs() < 0.05)
                .count()
    }

    fn write(&mut self, pattern: &[&str], is_spaced: bool, numbers: Option<&[&'static str]>) -> String {
        let takes_letters = self.task.has_variables() && !self.task.wants_values();
        let (mut letters, mut digits, mut variables) =
            (LETTERS.iter().cycle(), DIGITS[..8].iter().cycle(), VARIABLES.iter().cycle());
        let mut fill = |token| match (token, numbers) {
            (LEAF, _) if self.is_varied && numbers.is_none() => self.any_leaf(),
            (LEAF | NUMBER, Some(numbers)) => self.any_number(numbers),
            (LEAF, _) if takes_letters => letters.next().copied(),
            (LEAF | NUMBER, _) => digits.next().copied(),
            (VARIABLE, _) => variables.next().copied(),
            _ => Some(token),
        };
        let tokens: Vec<&str> = pattern.iter().filter_map(|&token| fill(token)).collect();
        if is_spaced && self.task.testing.spacing != Spacing::None {
            tokens.join(" ")
        } else {
            self.task.tight(&tokens)
        }
    }

    fn any_leaf(&mut self) -> Option<&'static str> {
        let takes_letter = self.task.has_variables()
            && !self.task.wants_values()
            && (!self.task.has_numbers() || self.dice.below(2) == 0);
        if takes_letter { self.dice.pick(&LETTERS) } else { self.any_number(&DIGITS) }
    }

    fn any_number(&mut self, digits: &[&'static str]) -> Option<&'static str> {
        match (
            self.task.language.operands().numbers,
            if self.is_varied && digits.len() > 5 { self.dice.below(8) } else { 7 },
        ) {
            _ if self.task.computes_truths => self.dice.pick(&["0", "1"]),
            (Numbers::Decimal, 0) => self.dice.pick(&["2.5", "0.25", "1.75", "10.5"]),
            (Numbers::Integer | Numbers::Decimal, 1) => self.dice.pick(&["10", "25", "13", "100"]),
            _ => self.dice.pick(digits),
        }
    }
}

/// `text` as a fair input. If values are wanted, its variables are first given theirs, and afterwards looked at.
pub fn with_values(task: &Task, text: &str) -> Option<String> {
    task.conform(text).or_else(|| {
        let tokens = task.split(text);
        let used: Vec<(&str, u8)> =
            VARIABLES.into_iter().zip([4, 6, 9]).filter(|(name, _)| tokens.contains(name)).collect();
        let settings: String = used.iter().map(|(name, value)| format!("({name}={value})+")).collect();
        let input = format!("{settings}({text})+{}", used.first()?.0);
        (task.wants_values() && task.is_well_formed(&input)).then(|| task.conform(&input))?
    })
}
