//! Learning what a program calls unary minus, and the other operators that have no symbol of their own.

use super::answer::Answer;
use super::cases::operands::Filler;
use super::cases::patterns::{self, LEAF};
use super::cases::spellings::joiner;
use super::grading::{OwnName, Standard};
use super::run::asker::{Abort, Asker};
use super::task::Task;
use crate::assignment::testing::Form;
use crate::syntax::rule::{Role, Rule};

const MAX_NAME_BYTES: usize = 12;

/// Any one spelling passes.
pub fn learn(asker: &mut Asker<'_>) -> Result<(), Abort> {
    let task = asker.standard.task;
    let forms = task.forms().iter().enumerate().filter(|(_, form)| !matches!(form, Form::Parenthesized | Form::Value));
    for rule in asker.standard.renamable().into_iter().filter(|_| forms.clone().next().is_some()) {
        let (inputs, program) = (probes(task, rule), asker.program.clone());
        let outcomes = asker.run(&program, &inputs.iter().map(String::as_str).collect::<Vec<_>>(), false, false)?;
        let read = |(input, outcome): (&String, _)| asker.reader.read(&asker.standard, input, outcome);
        let answers: Vec<Answer> = inputs.iter().zip(&outcomes).map(read).collect();
        for (index, &form) in forms.clone() {
            let mut runs = inputs.iter().zip(&answers);
            let own = runs.find_map(|(input, answer)| name_in(&asker.standard, rule, form, input, answer.text(index)?));
            asker.standard.own_names.extend(own);
        }
    }
    Ok(())
}

/// Inputs with `rule` at the top. A sum comes first, since `-7` may be one token; the plain one is for a program that
/// gets the sum wrong.
fn probes(task: &Task, rule: Rule) -> Vec<String> {
    let mut all = vec![patterns::alone(task, rule)];
    if let (Role::Prefix, Some(&LEAF), Some(joiner), Some(&[open, close])) =
        (rule.role, all[0].last(), joiner(task), task.brackets().first())
    {
        all.insert(0, vec![all[0][0], open, LEAF, joiner, LEAF, close]);
    }
    all.iter().filter_map(|pattern| Filler::new(task, 0, false).fill(pattern, false)).collect()
}

/// What stands around the operands in `text`, the answer to `input`.
fn name_in(standard: &Standard<'_>, rule: Rule, form: Form, input: &str, text: &str) -> Option<OwnName> {
    let (task, tree) = (standard.task, standard.task.language.parse(input).ok()?);
    let written = |operand: &str| Some(task.answer(&task.language.parse(operand).ok()?, form));
    let operands: Vec<String> =
        tree.root().children().map(|operand| written(operand.span().text(input))).collect::<Option<_>>()?;
    let text = standard.plain(&standard.without_padding(text), form);
    let (before, after) = text.split_once(&standard.plain(&operands.join(" "), form))?;
    let (outer, inner) = if form == Form::Postfix { (after, before) } else { (before, after) };
    // Besides the name there may be only the 0 of `0 - x`, or the -1 of `-1 * x`.
    let is_name = !matches!(outer.trim_matches(['(', ')', ' ']), "" | "+")
        && outer.len() <= MAX_NAME_BYTES
        && (form != Form::Sexp || after.matches(')').count() == 1)
        && matches!(inner.trim_matches([')', ' ']), "" | "0" | "-1");
    is_name.then(|| OwnName { form, rule, before: before.into(), after: after.into() })
}
