//! What `shunt gen` prints.

use serde_json::json;

use super::cases::{Case, Order, generate};
use crate::diagnose::codes::explanation;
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
pub fn lines(order: Order, format: Format) -> Box<dyn Iterator<Item = String>> {
    let numbered = move |text: fn(&str) -> String| {
        (1_u64..).zip(generate(order)).map(move |(number, case)| format!("{number}. {}", text(&case.input)))
    };
    let once = |text: &str| std::iter::once(text.to_owned());
    match format {
        Format::Text => Box::new(generate(order).map(|case| case.input)),
        Format::Json => Box::new(generate(order).map(|Case { input, topic }| {
            let expected = crate::parse(&input).ok().map(|tree| tree.to_string());
            json::to_string(&json!({"input": input, "expected": expected, "topic": topic.name()}))
        })),
        Format::Markdown => Box::new(
            once("# Worksheet\n\nWrite each expression fully parenthesized, or say why it is ill-formed.\n")
                .chain(numbered(grid::code))
                .chain(once("\n## Answer key\n"))
                .chain(numbered(answer)),
        ),
    }
}

fn answer(input: &str) -> String {
    match crate::parse(input) {
        Ok(tree) => grid::code(&tree.to_string()),
        Err(error) => format!("ill-formed at column {}: {}", error.span().start() + 1, explanation(error.code()).title),
    }
}
