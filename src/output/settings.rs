//! Giving a variable its starting value, as `--set NAME=VALUE` does.

use crate::diagnose::Diagnostic;
use crate::eval::Evaluator;
use crate::eval::integer::Integer;
use crate::eval::number::Number;
use crate::language::Dialect;
use crate::render::escape::quoted;
use crate::syntax::node::Expr;

pub fn apply(setting: &str, language: Dialect, evaluator: &mut Evaluator) -> Result<(), String> {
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
fn value(text: &str, language: Dialect) -> Result<Number, String> {
    if language == Dialect::Lab {
        return text.parse::<Integer>().map(Number::Integer).map_err(|error| format!("expected an integer, {error}"));
    }
    let language = Dialect::Calc;
    let value = language
        .parse(text)
        .and_then(|tree| Evaluator::of(language).eval_watched(&tree, &mut (), |_| {}, |number| Ok(number.clone())));
    value.map_err(|error| Diagnostic::of(language, text, &error).message().to_owned())
}
