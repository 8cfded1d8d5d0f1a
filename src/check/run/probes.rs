//! The simple inputs from which a program's habits are learned.

use crate::check::cases::operands::Filler;
use crate::check::cases::patterns::{self, LEAF, Pattern};
use crate::check::cases::sizes::{CHAIN, NESTED};
use crate::check::cases::spellings::joiner;
use crate::check::task::Task;
use crate::check::values::evaluate;
use crate::syntax::rule::{Role, Rule};

/// No character repeats within one, and none is likely to be in a banner or a self-test.
const OPERANDS: [[&str; 3]; 2] = [["7", "8", "6"], ["k", "w", "j"]];

pub fn is_operand(c: char) -> bool {
    OPERANDS.iter().flatten().any(|operand| operand.starts_with(c))
}

/// Spaced and unspaced, with numbers and variables and several operators, so that a faulty program answers some.
/// Those with two operators come first, since their answers cannot be taken for an echo.
pub fn well_formed(task: &Task) -> Vec<String> {
    let mut plain: Vec<Rule> =
        task.operators().into_iter().filter(|rule| !rule.needs_variable && rule.role != Role::Question).collect();
    // The arithmetic operators are first among the meanings, and the likeliest to work.
    plain.sort_by_key(|rule| (rule.role != Role::Infix, rule.operator().map(|operator| operator as u8)));
    plain.truncate(plain.iter().filter(|rule| rule.role == Role::Infix).count().clamp(1, 3));
    let pair = |index: usize| {
        let (first, second) =
            (*plain.get(index % plain.len().max(1))?, *plain.get((index + 1 + index / 3) % plain.len())?);
        Some(match patterns::waiting(task, first) {
            Some(before) => [before, patterns::alone(task, second)].concat(),
            None => vec![LEAF, task.symbol(first), task.symbol(second)],
        })
    };
    let singles = plain.iter().cycle().take(2).map(|&rule| patterns::alone(task, rule));
    let all: Vec<Pattern> = (0..6).filter_map(pair).chain(singles).chain([vec![LEAF], vec![LEAF]]).collect();
    let mut filler = Filler::new(task, 0, false);
    let mut found: Vec<String> = Vec::new();
    for (index, pattern) in all.iter().enumerate() {
        let input = if task.wants_values() {
            with_telling_value(&mut filler, pattern, index)
        } else {
            with_rare_operands(task, pattern, index)
        };
        found.extend(input.filter(|input| task.is_well_formed(input) && !found.contains(input)));
    }
    found
}

fn with_rare_operands(task: &Task, pattern: &Pattern, index: usize) -> Option<String> {
    let takes_letters = task.has_variables() && (!task.has_numbers() || index % 4 == 1 || index % 4 == 2);
    let mut operands = OPERANDS[usize::from(takes_letters)];
    operands.rotate_left(index % OPERANDS[0].len());
    let tokens = patterns::filled(pattern, &operands);
    task.conform(&if index % 2 == 1 { tokens.join(" ") } else { task.tight(&tokens) })
}

/// A value of two digits is not mistaken for an operand or a menu's number.
fn with_telling_value(filler: &mut Filler<'_>, pattern: &Pattern, index: usize) -> Option<String> {
    let language = filler.task.language;
    let value = |input: &String| Some(evaluate(language, &language.parse(input).ok()?)?.value());
    let inputs: Vec<String> = (0..8).filter_map(|_| filler.fill(pattern, index % 2 == 1)).collect();
    let is_telling = |input: &&String| value(input).is_some_and(|value| value >= 10.0 || value == (index % 2) as f64);
    inputs.iter().find(is_telling).or(inputs.first()).cloned()
}

/// Unlike the first probes, so that they may draw remarks: in brackets, long, and with variables.
pub fn remarkable(task: &Task) -> Vec<String> {
    let shapes = [NESTED.input(task, 1), CHAIN.input(task, 20)].into_iter().flatten();
    let setting = task.extras().effects.iter().find(|input| input.contains('='));
    shapes.chain(setting.and_then(|input| task.conform(input))).collect()
}

/// Hopeless in different ways, to learn what a rejection looks like.
pub fn ill_formed(task: &Task) -> Vec<String> {
    let joiner = joiner(task).unwrap_or(")");
    let inputs = [format!("7 {joiner}"), format!(") 8 {joiner} 6 ("), "6 $ @ 8".into()];
    inputs.iter().filter_map(|input| task.conform(input)).filter(|input| !task.is_well_formed(input)).collect()
}
