//! Wrong usage, and the requests for help that clap reports the same way.

use std::ffi::OsString;
use std::io;

use clap::error::{ContextKind, ErrorKind};
use clap::{ColorChoice, CommandFactory, Parser};

use super::Cli;
use crate::cli::input::files::file_advice;
use crate::cli::terminal::console::{Console, Status, wants_color};
use crate::diagnose::names::closest;
use crate::render::escape::{is_invisible, quoted, visible};

pub struct Usage(clap::Error);

pub fn parse(arguments: &[OsString]) -> Result<Cli, Usage> {
    let cli = Cli::try_parse_from(arguments).map_err(|error| match error.kind() {
        ErrorKind::UnknownArgument => explain_extra_argument(error, arguments),
        ErrorKind::ArgumentConflict => explain_conflict(error, arguments),
        _ => Usage(error),
    })?;
    let word = cli.shorthand.input.expression.as_deref().and_then(|text| text.to_str());
    match word {
        Some(word) if is_word(word) => Err(no_command(word)),
        _ if cli.command.is_some() && !cli.shorthand.is_empty() => {
            Err(Usage::new("an expression, `-f`, `--whole` and `--format` go after the command"))
        }
        _ => Ok(cli),
    }
}

fn no_command(word: &str) -> Usage {
    let command = Cli::command();
    let meant = closest(word, command.get_subcommands().map(clap::Command::get_name));
    let advice = file_advice(word.as_ref())
        .or_else(|| meant.map(|meant| format!("did you mean `{meant}`?")))
        .unwrap_or_else(|| "to parse it as an expression, put `parse` before it".into());
    Usage::new(&format!("{} is not a command; {advice}", quoted(word)))
}

/// In `-f a.txt b.txt`, as a shell makes of `-f *.txt`, clap takes the second file for an expression.
fn explain_conflict(error: clap::Error, arguments: &[OsString]) -> Usage {
    let is_flag = |word: &OsString| word.as_encoded_bytes().starts_with(b"-");
    let mut unflagged = arguments.windows(2).skip(1).filter(|pair| !is_flag(&pair[0]));
    match unflagged.find_map(|pair| file_advice(&pair[1])) {
        Some(advice) => Usage::new(&format!("each file needs a `-f` of its own; {advice}")),
        None => Usage(error),
    }
}

/// An expression may start with `--`, so clap takes a misspelt flag or command for one, and
/// blames the argument after it.
fn explain_extra_argument(error: clap::Error, arguments: &[OsString]) -> Usage {
    let mut top = Cli::command();
    top.build();
    let words: Vec<&str> =
        arguments.iter().skip(1).filter_map(|argument| argument.to_str()).take_while(|word| *word != "--").collect();
    let command = words.iter().find_map(|word| top.find_subcommand(word));
    let takes_expression = command.unwrap_or(&top).get_positionals().any(|argument| argument.get_id() == "expression");
    match (unknown_flag(command.unwrap_or(&top), &words), words.first()) {
        _ if !takes_expression => Usage(error),
        (_, Some(word)) if command.is_none() && word.len() > 2 && is_word(word) => no_command(word),
        (Some(usage), _) => usage,
        _ => {
            let extra = error.get(ContextKind::InvalidArg).map(ToString::to_string).unwrap_or_default();
            let advice =
                file_advice(extra.as_ref()).unwrap_or_else(|| "put an expression in quotes, as in \"x + 1\"".into());
            Usage::new(&format!("unexpected argument {}; {advice}", quoted(&extra)))
        }
    }
}

/// The first of `words` that looks more like a flag than like `--x`, and is none of `command`'s.
fn unknown_flag(command: &clap::Command, words: &[&str]) -> Option<Usage> {
    let flags = || command.get_arguments().filter_map(clap::Arg::get_long);
    let mut typed = words.iter().filter_map(|word| word.strip_prefix("--")?.split('=').next());
    let unknown = typed.find(|typed| typed.len() > 2 && flags().all(|flag| flag != *typed))?;
    let advice = closest(unknown, flags()).map(|meant| format!("; did you mean `--{meant}`?"));
    Some(Usage::new(&format!("there is no flag {}{}", quoted(&format!("--{unknown}")), advice.unwrap_or_default())))
}

fn is_word(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphabetic())
}

impl Usage {
    pub fn new(message: &str) -> Self {
        Self(clap::Error::raw(ErrorKind::InvalidValue, format!("{message}\n\nFor more information, try '--help'.\n")))
    }

    pub fn show(&self, arguments: &[OsString], console: &mut Console) {
        let (choice, text) = (color_flag(arguments), self.0.render());
        let color =
            if self.0.use_stderr() { wants_color(choice, &io::stderr()) } else { wants_color(choice, &io::stdout()) };
        // clap repeats an argument as it came, control characters and all.
        let is_safe = !arguments.iter().any(|argument| argument.to_string_lossy().contains(is_invisible));
        let text = if color && is_safe {
            text.ansi().to_string()
        } else {
            text.to_string().lines().map(|line| visible(line, false) + "\n").collect()
        };
        if self.0.use_stderr() {
            console.raise(Status::Trouble);
            console.report(&text);
        } else {
            console.print(&text);
        }
    }
}

/// `--color`, found by hand because clap gave up on the arguments.
fn color_flag(arguments: &[OsString]) -> ColorChoice {
    let words: Vec<&str> =
        arguments.iter().filter_map(|argument| argument.to_str()).flat_map(|word| word.split('=')).collect();
    words.windows(2).rfind(|pair| pair[0] == "--color").and_then(|pair| pair[1].parse().ok()).unwrap_or_default()
}
