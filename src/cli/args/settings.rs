//! `--set NAME=VALUE`.

use super::usage::Usage;
use crate::diagnose::Diagnostic;
use crate::eval::Evaluator;
use crate::eval::integer::Integer;
use crate::eval::value::Value;
use crate::language::Language;
use crate::render::escape::quoted;
use crate::syntax::node::Expr;

pub fn apply(settings: &[String], language: Language, evaluator: &mut Evaluator) -> Result<(), Usage> {
    settings.iter().try_for_each(|setting| {
        apply_one(setting, language, evaluator)
            .map_err(|why| Usage::new(&format!("cannot set {}: {why}", quoted(setting))))
    })
}

fn apply_one(setting: &str, language: Language, evaluator: &mut Evaluator) -> Result<(), String> {
    let (name, text) = setting.split_once('=').ok_or("expected NAME=VALUE, as in `--set x=3`")?;
    let tree = language.parse(name).ok();
    let Some(Expr::Variable(name)) = tree.as_ref().map(|tree| tree.root().expr()) else {
        return Err(format!("{} is not a variable in `{language}`", quoted(name)));
    };
    evaluator.set(name, value(text.trim(), language)?);
    Ok(())
}

/// The lab cannot write a negative number as an expression, so it takes what `READ` takes.
/// The calculator takes any constant expression, such as `pi/2`.
fn value(text: &str, language: Language) -> Result<Value, String> {
    if language == Language::Lab {
        return text.parse::<Integer>().map(Value::from).map_err(|error| format!("expected an integer, {error}"));
    }
    let value = language.parse(text).and_then(|tree| Evaluator::new(language).eval(&tree, &mut ()));
    value.map_err(|error| Diagnostic::new(language, text, &error).message().to_owned())
}
