//! What `shunt gen` prints.

use serde_json::{Map, json};

use super::cases::deal::{Order, deal};
use super::task::Task;
use crate::assignment::testing::{Form, Topic};
use crate::diagnose::codes::explanation;
use crate::render::escape::listed;
use crate::render::{grid, json};

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    /// One expression a line
    Text,
    /// One object a line, with the answer
    Json,
    /// A worksheet with an answer key
    #[value(alias = "md")]
    Markdown,
}

/// Lazy, since there may be billions.
pub fn lines(task: &Task, order: Order, format: Format) -> Box<dyn Iterator<Item = String> + '_> {
    let numbered = move |text: fn(&Task, &str) -> String| {
        (1_u64..).zip(deal(task, order)).map(move |(number, (_, input))| format!("{number}. {}", text(task, &input)))
    };
    match format {
        Format::Text => Box::new(deal(task, order).map(|(_, input)| input)),
        Format::Json => Box::new(deal(task, order).map(|(topic, input)| record(task, topic, &input))),
        Format::Markdown => Box::new(
            std::iter::once(heading(task))
                .chain(numbered(|_, input| grid::code(input)))
                .chain(["\n## Answer key\n".into()])
                .chain(numbered(answer)),
        ),
    }
}

fn record(task: &Task, topic: Topic, input: &str) -> String {
    let tree = task.language.parse(input).ok();
    let in_form = |form: Form| tree.as_ref().map(|tree| task.answer(tree, form));
    let mut record = json!({"input": input, "expected": in_form(task.forms()[0]), "topic": topic.name()});
    if task.forms().len() > 1 {
        record["answers"] =
            task.forms().iter().map(|&form| (form.name().into(), in_form(form).into())).collect::<Map<_, _>>().into();
    }
    if !task.reads(input).is_empty() {
        record["reads"] = task.reads(input).into();
    }
    json::to_string(&record)
}

fn heading(task: &Task) -> String {
    let how = |form: &Form| match form {
        Form::Parenthesized => "fully parenthesized",
        Form::Postfix => "in postfix",
        Form::Prefix => "in prefix",
        Form::Sexp => "as an S-expression",
        Form::Value => "as its value",
    };
    let forms = listed(task.forms().iter().map(|form| how(form).into()), "and");
    format!("# Worksheet\n\nWrite each expression {forms}, or say why it is ill-formed.\n")
}

fn answer(task: &Task, input: &str) -> String {
    let reads: Vec<String> = task.reads(input).iter().map(i64::to_string).collect();
    match task.language.parse(input) {
        Ok(tree) if reads.is_empty() => grid::code(&task.answers(&tree)),
        Ok(tree) => format!("{}, if `READ` gives {}", grid::code(&task.answers(&tree)), listed(reads, "and then")),
        Err(error) => {
            let column = input[..error.span().start()].chars().count() + 1;
            format!("ill-formed at column {column}: {}", explanation(error.code()).title)
        }
    }
}
