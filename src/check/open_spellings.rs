//! What a language has, but courses differ on and seldom mention. It counts only in a strict check.

use super::cases::spellings::{joiner, leaves};
use super::lab;
use super::run::asker::{Abort, Asker};
use super::task::Task;
use crate::assignment::testing::Spacing;
use crate::check::answer::Verdict;
use crate::language::Language;
use crate::language::vocabulary::{Numbers, Operands, Variables};
use crate::render::escape::listed;
use crate::render::grid::code;
use crate::syntax::operator::Operator;
use crate::syntax::rule::Rule;

/// Each with what a note calls it.
pub fn inputs(task: &Task) -> Vec<(&'static str, String)> {
    let (Operands { numbers, variables }, [a, b]) = (task.language.operands(), leaves(task));
    let Language::Defined(_) = task.language else {
        let meanings = lab::extras(task.language).open_values.iter().filter(|_| task.wants_values());
        return meanings.map(|&(what, input)| (what, input.into())).collect();
    };
    let has_names = variables == Variables::Name;
    let operands = [
        (has_names, "a digit in a name", "x1"),
        (has_names, "`_` in a name", "x_y"),
        (numbers >= Numbers::Integer && task.wants_values(), "a leading zero", "010"),
        (numbers == Numbers::Decimal, "a number that starts with its point", ".5"),
        (numbers == Numbers::Decimal, "a number that ends with its point", "5."),
    ];
    let tab = joiner(task)
        .filter(|_| task.testing.spacing == Spacing::Free && !task.testing.parenthesized_input)
        .map(|joiner| ("a tab", [a, joiner, b].join("\t")));
    let all = operands.into_iter().filter(|&(is_there, ..)| is_there).map(|(_, what, text)| (what, text.into()));
    let spellings = all.chain(tab).filter_map(|(what, text)| Some((what, task.conform_open(&text)?)));
    spellings.chain(remainder_of_decimal(task)).collect()
}

/// C has no `%` for decimals, and so many programs cut them off first.
fn remainder_of_decimal(task: &Task) -> Option<(&'static str, String)> {
    let takes_remainder = |rule: Rule| matches!(rule.operator(), Some(Operator::Modulo | Operator::Remainder));
    let symbol = task.language.grammar().symbol_where(takes_remainder).filter(|_| task.wants_values())?;
    // Only the whole operands pass for fair.
    let input = task.conform(&task.tight(&["7", symbol, "2"]))?.replace('7', "7.5");
    task.is_well_formed(&input).then_some(("the remainder of a decimal", input))
}

/// For a program that has lost no marks, which may yet want to know.
pub fn note(asker: &mut Asker<'_>) -> Result<Option<String>, Abort> {
    let inputs = inputs(asker.standard.task);
    // A note is not worth a long wait, nor is a short wait proof of a hang.
    asker.expect_hangs(true);
    asker.ask(inputs.iter().map(|(_, input)| input))?;
    let failed = inputs.iter().filter(|(_, input)| asker.fails(input) && asker.answer(input).verdict != Verdict::Hung);
    let described = failed.map(|(what, input)| match input.contains('\t') {
        true => (*what).into(),
        false => format!("{what} ({})", code(input)),
    });
    let list = listed(described, "and");
    Ok((!list.is_empty()).then(|| {
        format!("It differs from shunt on {list}. Courses differ there too, so this costs marks only with `--strict`.")
    }))
}
