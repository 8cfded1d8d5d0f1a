//! Giving a variable its starting value, as `--set NAME=VALUE` does.

use crate::diagnose::Diagnostic;
use crate::eval::Evaluator;
use crate::eval::integer::Integer;
use crate::eval::number::Number;
use crate::language::Language;
use crate::render::escape::quoted;
use crate::syntax::node::Expr;

pub fn apply(setting: &str, language: Language, evaluator: &mut Evaluator) -> Result<(), String> {
    let (name, text) = setting.split_once('=').ok_or("expected NAME=VALUE, as in `x=3`")?;
    let tree = language.parse(name).ok();
    let Some(Expr::Variable(name)) = tree.as_ref().map(|tree| tree.root().expr()) else {
        return Err(format!("{} is not a variable in `{language}`", quoted(name)));
    };
    evaluator.assign(name, value(text.trim(), language)?);
    Ok(())
}

/// The lab cannot write a negative number as an expression, so it takes what `READ` takes.
/// The other languages take any constant expression of `calc`, such as `pi/2`.
fn value(text: &str, language: Language) -> Result<Number, String> {
    if language == Language::Lab {
        return text.parse::<Integer>().map(Number::Integer).map_err(|error| format!("expected an integer, {error}"));
    }
    let language = Language::Calc;
    let value = language
        .parse(text)
        .and_then(|tree| Evaluator::new(language).eval_watched(&tree, &mut (), |_| {}, |number| Ok(number.clone())));
    value.map_err(|error| Diagnostic::new(language, text, &error).message().to_owned())
}
