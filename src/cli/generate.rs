//! `shunt gen`.

use clap::builder::RangedU64ValueParser;
use clap::{Args, ValueEnum};
use serde_json::json;

use super::console::Console;
use crate::check::cases::{Case, Order, Topic, generate};
use crate::diagnose::codes::explanation;
use crate::render::{grid, json};

#[derive(Args)]
pub struct GenArgs {
    /// How many cases to write
    #[arg(long, value_name = "N", default_value = "20")]
    count: u32,
    /// The same seed gives the same cases
    #[arg(long, value_name = "N", default_value = "1")]
    seed: u64,
    /// Write random expressions of this many tokens
    #[arg(long, value_name = "TOKENS", value_parser = RangedU64ValueParser::<usize>::new().range(1..=1_000_000))]
    size: Option<usize>,
    /// Write cases of one topic
    #[arg(long)]
    topic: Option<Topic>,
    /// The share of ill-formed cases, as in 0.25 or 25% [default: 20%, or none with --topic]
    #[arg(long, value_name = "SHARE", value_parser = share)]
    ill_formed: Option<f64>,
    /// How to write them
    #[arg(long, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// One expression a line
    Text,
    /// One object a line, with the answer
    Json,
    /// A worksheet with an answer key
    #[value(alias = "md")]
    Markdown,
}

fn share(text: &str) -> Result<f64, &'static str> {
    let share = text
        .strip_suffix('%')
        .map_or_else(|| text.parse(), |percent| percent.parse().map(|percent: f64| percent / 100.0));
    share.ok().filter(|share| (0.0..=1.0).contains(share)).ok_or("expected a share from 0 to 1, or from 0% to 100%")
}

pub fn run(GenArgs { count, seed, size, topic, ill_formed, format }: GenArgs, console: &mut Console) {
    let ill_formed_share = ill_formed.unwrap_or(if topic.is_some() { 0.0 } else { 0.2 });
    if size.is_some() && topic.is_some_and(|topic| !matches!(topic, Topic::Random | Topic::IllFormed)) {
        console.remark("this topic's cases have sizes of their own; `--size` is for `random` and `ill-formed`");
    }
    let order = Order { seed, count: count as usize, size, topic, ill_formed_share };
    match format {
        Format::Text => write(order, console, |_, case| case.input),
        Format::Json => write(order, console, |_, Case { input, topic }| {
            let expected = crate::parse(&input).ok().map(|tree| tree.to_string());
            json::to_string(&json!({"input": input, "expected": expected, "topic": topic.name()}))
        }),
        Format::Markdown => {
            console.print("# Worksheet\n\nWrite each expression fully parenthesized, or say why it is ill-formed.\n\n");
            write(order, console, |number, case| format!("{number}. {}", grid::code(&case.input)));
            console.print("\n## Answer key\n\n");
            write(order, console, |number, case| format!("{number}. {}", answer(&case.input)));
        }
    }
}

fn write(order: Order, console: &mut Console, line: impl Fn(u64, Case) -> String) {
    for (number, case) in (1..).zip(generate(order)) {
        console.print_line(line(number, case));
        if console.is_closed() {
            break;
        }
    }
}

fn answer(input: &str) -> String {
    match crate::parse(input) {
        Ok(tree) => grid::code(&tree.to_string()),
        Err(error) => format!("ill-formed at column {}: {}", error.span().start() + 1, explanation(error.code()).title),
    }
}
