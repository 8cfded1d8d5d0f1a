//! What a language has, but courses differ on and seldom mention. It counts only in a strict check.

use super::cases::spellings::{doubled_signs, joiner, leaves, negative};
use super::run::asker::{Abort, Asker};
use super::task::Task;
use super::values::is_logical;
use crate::assignment::testing::{Form, Spacing};
use crate::check::answer::Verdict;
use crate::language::Dialect;
use crate::language::vocabulary::{Numbers, Operands, Variables};
use crate::render::escape::listed;
use crate::render::grid::code;
use crate::syntax::operator::Operator as Op;
use crate::syntax::rule::Rule;
use crate::syntax::token::{Token, TokenKind as T};

const CALLS: [(&str, &str); 3] = [
    ("rounding a half", "round(2.5)"),
    ("`mod` of a negative number", "mod(-7,3)"),
    ("`mod` of a decimal", "mod(7.5,2)"),
];

/// Each with what a note calls it.
pub fn inputs(task: &Task) -> Vec<(String, String)> {
    let spellings =
        spellings(task).into_iter().filter(|(_, text)| task.language != Dialect::Lab && !counts(task, text));
    let values = if task.wants_values() && !task.computes_truths { values(task) } else { Vec::new() };
    spellings.chain(values).filter_map(|(what, text)| Some((what, written(task, &text)?))).collect()
}

/// Those on which right programs still cannot differ freely, and which count in any check.
pub fn counted(task: &Task) -> Vec<String> {
    let spellings = spellings(task).into_iter().filter(|(_, text)| counts(task, text)).map(|(_, text)| text);
    let logic = logic(task).into_iter().filter(|_| task.wants_values() && !task.computes_truths);
    spellings.chain(logic).filter_map(|text| written(task, &text)).collect()
}

/// A built-in calculator's manual says what each spelling means, but a program may print a number or a call its own way.
fn counts(task: &Task, text: &str) -> bool {
    let is_free = |token: Token| {
        let spelt = token.span.text(text);
        token.kind == T::Function || (token.kind.is_number() && (spelt.contains(['.', 'e']) || spelt.starts_with('0')))
    };
    matches!(task.language, Dialect::Calc | Dialect::Table)
        && (task.forms() == [Form::Value] || !task.language.tokens(text).any(is_free))
}

fn written(task: &Task, text: &str) -> Option<String> {
    task.is_well_formed(text).then(|| task.written(text))?
}

fn spellings(task: &Task) -> Vec<(String, String)> {
    let (Operands { numbers, variables }, [a, b]) = (task.language.operands(), leaves(task));
    let has_names = variables == Variables::Name && !task.wants_values();
    let is_calculator = matches!(task.language, Dialect::Calc | Dialect::Table);
    let sets_names = task.language == Dialect::Calc && task.wants_values();
    let capital = joiner(task).map_or("K".into(), |joiner| task.tight(&["K", joiner, b]));
    let mut words = task.operators().into_iter().map(|rule| task.symbol(rule));
    let keyword = words.find(|word| word.bytes().all(|byte| byte.is_ascii_lowercase())).map(str::to_uppercase);
    let operands = [
        (
            has_names && keyword.is_some(),
            "an operator's word in capitals as a name",
            keyword.as_deref().unwrap_or_default(),
        ),
        (has_names, "a digit in a name", "x1"),
        (has_names, "`_` in a name", "x_y"),
        (task.has_variables() && !task.wants_values(), "a capital letter", &*capital),
        (numbers >= Numbers::Integer && task.wants_values(), "a leading zero", "010"),
        (numbers == Numbers::Decimal, "a number that starts with its point", ".5"),
        (numbers == Numbers::Decimal, "a number that ends with its point", "5."),
        (is_calculator, "an exponent", "2.5e2"),
        (is_calculator, "a negative exponent", "40e-1"),
        (is_calculator, "an exponent with a plus sign", "2e+3"),
        (is_calculator, "an exponent of two digits", "1e10/2e10"),
        (is_calculator, "`e` after a number", "2e*3"),
        (is_calculator, "a function in capitals", "Abs(2)"),
        (has_names && is_calculator, "a name that starts with `_`", "_a"),
        (sets_names, "a digit in a name", "(x1=2)+(x2=5)*x1"),
        (sets_names, "`_` in a name", "(_a=2)+(a_b=5)*_a"),
        (sets_names, "a capital letter", "(k=2)+(K=5)*k"),
    ];
    let tab = joiner(task)
        .filter(|_| task.testing.spacing == Spacing::Free && !task.testing.parenthesized_input)
        .map(|joiner| ("a tab".into(), [a, joiner, b].join("\t")));
    let all = operands.into_iter().filter(|&(is_there, ..)| is_there);
    all.map(|(_, what, text)| (what.into(), text.into())).chain(tab).collect()
}

/// What the languages that students write in compute otherwise. Those that this language lacks are dropped later.
fn values(task: &Task) -> Vec<(String, String)> {
    let of_operator = |rule: Rule| {
        let (what, [left, right]) = match rule.operator()? {
            operator if is_logical(operator) => ("of numbers other than 0 and 1", ["2", "4"]),
            Op::Modulo | Op::Remainder => ("of a decimal", ["7.5", "2"]),
            Op::Power => ("with an exponent that is not whole", ["4", "0.5"]),
            _ => return None,
        };
        Some((format!("{} {what}", code(task.symbol(rule))), task.tight(&[left, task.symbol(rule), right])))
    };
    let listed = CALLS.iter().chain(task.extras().open_values);
    let listed = listed.map(|&(what, input)| (what.into(), input.into()));
    let signs = doubled_signs(task).into_iter().take(1).filter(|_| task.forms() == [Form::Value]);
    let signs = signs.map(|input| ("two signs that touch".into(), input));
    task.operators().into_iter().filter_map(of_operator).chain(listed).chain(signs).collect()
}

/// Logic on numbers other than 0 and 1, where an answer must suit one of the ways that languages have.
fn logic(task: &Task) -> Vec<String> {
    let [minus_one, minus_two] = ["1", "2"].map(|digit| negative(task, digit).unwrap_or(digit.into()));
    let operands = [["2", "4"], ["3", "2"], ["2", "0"], ["0", "2"], [&minus_one, "1"], ["2", &minus_two]];
    let symbols = task.operators().into_iter().filter(|rule| rule.operator().is_some_and(is_logical));
    symbols.flat_map(|rule| operands.map(|[left, right]| [left, task.symbol(rule), right].join(" "))).collect()
}

/// For a program that has lost no marks, which may yet want to know.
pub fn note(asker: &mut Asker<'_>) -> Result<Option<String>, Abort> {
    let inputs = inputs(asker.standard.task);
    // A note is not worth a long wait, nor is a short wait proof of a hang.
    asker.expect_hangs(true);
    asker.ask(inputs.iter().map(|(_, input)| input))?;
    let is_known = |input: &str| !matches!(asker.answer(input).verdict, Verdict::Hung | Verdict::NotRun);
    let failed = inputs.iter().filter(|(_, input)| is_known(input) && !asker.is_right(input));
    let described = failed.map(|(what, input)| match input.contains('\t') {
        true => what.clone(),
        false => format!("{what} ({})", code(input)),
    });
    let list = listed(described, "and");
    Ok((!list.is_empty()).then(|| {
        format!("It differs from shunt on {list}. Courses differ there too, so this costs marks only with `--strict`.")
    }))
}
