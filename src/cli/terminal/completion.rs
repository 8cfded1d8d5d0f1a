//! Tab completion in the REPL.

use rustyline::completion::Completer;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use crate::eval::Evaluator;
use crate::language::Dialect;

/// The commands, keywords, functions and variables that can be typed just now.
pub struct Names(Vec<String>);

impl Names {
    pub fn new(commands: &[&str], language: Dialect, evaluator: &Evaluator) -> Self {
        let grammar = language.grammar();
        let words = grammar
            .operators
            .iter()
            .map(|&rule| grammar.symbol(rule))
            .filter(|word| word.starts_with(char::is_alphabetic));
        let keywords = words.chain((language == Dialect::Lab).then_some("READ"));
        let variables = evaluator.numbers().map(|(name, _)| name);
        let functions = grammar.functions.iter().map(|function| format!("{}(", function.name));
        Self(commands.iter().copied().chain(keywords).chain(variables).map(String::from).chain(functions).collect())
    }
}

impl Completer for Names {
    type Candidate = String;

    fn complete(&self, line: &str, cursor: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<String>)> {
        let typed = line.get(..cursor).unwrap_or(line);
        let before_word = typed.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
        // In `2si`, the name starts after the number.
        let word = typed[before_word.len()..].trim_start_matches(|c: char| c.is_ascii_digit());
        let languages: Vec<String> = Dialect::BUILT_IN.iter().map(Dialect::to_string).collect();
        let (word, names) = match before_word {
            ":" => (typed, &self.0[..]),
            ":lang " => (word, &languages[..]),
            _ => (word, &self.0[..]),
        };
        let fits = |name: &&String| name.starts_with(word) && name.starts_with(':') == word.starts_with(':');
        Ok((typed.len() - word.len(), names.iter().filter(fits).cloned().collect()))
    }
}

impl Hinter for Names {
    type Hint = String;
}

impl Highlighter for Names {}

impl Validator for Names {}

impl Helper for Names {}
