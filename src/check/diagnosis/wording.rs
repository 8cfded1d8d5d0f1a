//! Saying how a program fails, where it is known only on which inputs.

use super::feature::Family;
use crate::assignment::testing::Form;
use crate::check::answer::{Answer, Verdict, essence};
use crate::check::grading::Standard;
use crate::check::values::{agrees, evaluate};
use crate::render::escape::{listed, quoted};
use crate::render::grid::code;

/// What the program does, before "on an input".
pub fn verb<'a>(answers: impl Iterator<Item = &'a Answer>, form: Form, index: usize) -> String {
    let verb = |answer: &Answer| match answer.verdict {
        Verdict::Given(_) if answer.text(index) == Some("") => "prints no recognisable FORM for",
        Verdict::Given(_) if form == Form::Value => "gives a wrong value for",
        Verdict::Given(_) => "gives a wrong answer for",
        Verdict::Several => "prints several different answers for",
        Verdict::Rejected => "rejects",
        Verdict::Crashed => "crashes on",
        Verdict::Hung => "hangs on",
        Verdict::Flooded => "prints without end on",
        Verdict::Silent | Verdict::NotRun => "prints no answer for",
    };
    let mut verbs: Vec<&str> = answers.map(verb).collect();
    verbs.sort_unstable();
    verbs.dedup();
    if let [only] = verbs[..] { only } else { "fails on" }.replace("FORM", &format!("{} form", form.name()))
}

/// Where to look. A hint says what a right parser does, and nothing of this one.
pub fn hint(family: Family, answer: &Answer, rejects_all: bool) -> &'static str {
    match family {
        _ if matches!(answer.verdict, Verdict::Hung | Verdict::Flooded) => "Look for a loop that takes no token.",
        _ if answer.verdict == Verdict::Several => "Print one answer only.",
        Family::LongToken => "A number is all the digits in a row, and a name all the letters.",
        Family::Character => "Check which characters the lexer takes, and the ends of its ranges.",
        Family::Spaces => "White space may stand before, between and after tokens, in any amount.",
        Family::Touching => "Tokens need no space between them: the lexer must stop exactly at the end of each.",
        Family::Chain | Family::LeftOperand if rejects_all => {
            "After one operator another may follow, which takes a loop (`while`, not `if`) or a recursive rule."
        }
        Family::RightOperand if rejects_all => {
            "That operand may hold such an operator: in recursive descent or a grammar, check which level is asked for there."
        }
        Family::AfterVariable => {
            "A variable on top of the argument stack does not make `++` postfix: only the token just before it can."
        }
        Family::Reductions => {
            "A token must complete every waiting operator that binds at least as tightly, and the end all of them, which takes a loop."
        }
        Family::Effects => "Operands are evaluated from left to right, and only the branch that is taken.",
        _ => "",
    }
}

/// What is wrong with the one answer `text` to `input`, if that can be put simply.
pub fn detail(standard: &Standard<'_>, form: Form, input: &str, text: &str) -> Option<String> {
    let (task, tree) = (standard.task, standard.tree(input)?);
    let other = task
        .forms()
        .iter()
        .find(|&&other| other != form && other != Form::Value && standard.writes(&tree, other, text));
    let what = match form {
        _ if text.is_empty() => format!("no {} form can be found in what it prints", form.name()),
        _ if other.is_some() => format!("what it labels {} is the {} form", form.name(), other?.name()),
        Form::Value => value_detail(standard, input, text)?,
        _ => token_detail(standard, form, input, text)?,
    };
    Some(format!("For {}, {what}.", code(input)))
}

fn value_detail(standard: &Standard<'_>, input: &str, text: &str) -> Option<String> {
    let evaluation = evaluate(standard.task.language, &standard.tree(input)?)?;
    let (right, printed) = (evaluation.value(), text.rsplit(' ').next()?);
    Some(match () {
        () if agrees(printed, right) => "the result is right, but not what the `WRITE`s print before it".into(),
        () if right.fract() != 0.0 && right.abs() > 1.0 && agrees(printed, right.trunc()) => {
            "the decimals of the value are cut off".into()
        }
        () if agrees(printed, -right) => "the value has the wrong sign".into(),
        () => return None,
    })
}

fn token_detail(standard: &Standard<'_>, form: Form, input: &str, text: &str) -> Option<String> {
    let (task, tree) = (standard.task, standard.tree(input)?);
    let (right, mut rest) = (task.answer(&tree, form), text.replace(|c| standard.is_separator(c), " "));
    let is_polish = matches!(form, Form::Postfix | Form::Prefix);
    if is_polish && let Some(bracket) = rest.chars().find(|&c| task.brackets().concat().contains(&&*c.to_string())) {
        return Some(format!("a `{bracket}` reaches the output, where this form has no brackets"));
    }
    // Operators with names of their own cannot be counted.
    let (mut tokens, mut missing) = (task.split(input), Vec::new());
    tokens.retain(|token| {
        !task.brackets().concat().contains(token)
            && (form == Form::Parenthesized || right.split([' ', '(', ')']).any(|word| word == *token))
    });
    tokens.sort_by_key(|token| std::cmp::Reverse(token.len()));
    for token in &tokens {
        // A word that stands alone is taken first, so that `a` is not found in `an`.
        let stands_alone = |&(at, _): &(usize, &str)| {
            !rest[..at].ends_with(char::is_alphanumeric) && !rest[at + token.len()..].starts_with(char::is_alphanumeric)
        };
        let whole = rest.match_indices(token).find(stands_alone).map(|(at, _)| at);
        match whole.or_else(|| rest.find(token)) {
            Some(at) => rest.replace_range(at..at + token.len(), " "),
            None => missing.push(code(token)),
        }
    }
    let extra: String = rest.split(['(', ')', ' ']).collect();
    let is_countable = form == Form::Parenthesized || tokens.len() == tree.postorder().len();
    Some(match (missing.is_empty(), extra.is_empty()) {
        _ if !is_countable => return None,
        (false, true) => format!("its answer lacks {}", listed(missing, "and")),
        (true, false) => format!("its answer has {} too many", quoted(&extra)),
        (false, false) => format!("its answer has {} in place of {}", quoted(&extra), listed(missing, "and")),
        _ if form == Form::Postfix && is_early(standard, input, text) => {
            "an operator comes out before its operands, as when it is pushed before the waiting ones are popped".into()
        }
        _ if form == Form::Parenthesized
            && task.language.parse(text).is_err()
            && essence(text).matches('(').count() != essence(text).matches(')').count() =>
        {
            "the parentheses of its answer do not match".into()
        }
        _ => return None,
    })
}

/// Whether a postfix answer of one-character tokens has a binary operator with fewer than two operands before it.
fn is_early(standard: &Standard<'_>, input: &str, text: &str) -> bool {
    let is_simple = standard
        .tree(input)
        .is_some_and(|tree| tree.postorder().all(|node| node.name().len() == 1 && node.children().len() % 2 == 0));
    let mut heights =
        standard.plain(text, Form::Postfix).chars().collect::<Vec<_>>().into_iter().scan(0, |height, c| {
            *height += if c.is_alphanumeric() { 1 } else { -1 };
            Some(*height)
        });
    is_simple && heights.any(|height| height < 1)
}
