//! A program under test, and how an expression reaches it.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use super::launcher::Launcher;
use super::outcome::{Outcome, decode};
use super::process::{Limits, MAX_OUTPUT_BYTES};
use crate::assignment::testing::Spacing;
use crate::check::task::Task;

/// Linux reads no more of a `#!` line.
const MOST_BYTES_OF_FIRST_LINE: u64 = 256;

#[derive(Clone)]
pub struct Program<'l> {
    pub launcher: &'l dyn Launcher,
    pub words: Vec<OsString>,
    /// `None` is the expression on one line, or nothing if it is among the arguments.
    pub stdin: Option<String>,
    /// Whether `{}` counts inside a longer argument, where it may also be a piece of code.
    pub fills_inside_words: bool,
    /// Whether the integers for `READ` are in `{file}` too, where a loop over its lines would take them for expressions.
    pub files_reads: bool,
}

impl<'l> Program<'l> {
    pub fn new(launcher: &'l dyn Launcher, words: Vec<OsString>, stdin: Option<String>) -> Self {
        Self { launcher, words, stdin, fills_inside_words: false, files_reads: false }
    }

    pub fn run(&self, task: &Task, input: &str, limits: Limits<'_>, is_again: bool) -> io::Result<Outcome> {
        let expression = if task.testing.spacing == Spacing::Lines { input.replace(' ', "\n") } else { input.into() };
        let limits = Limits { least_loop: (512 * input.len()).min(MAX_OUTPUT_BYTES * 3 / 4), ..limits };
        let reads: String = task.reads(input).iter().map(|read| format!("{read}\n")).collect();
        let fed = self.fed(task, input, &expression, &reads);
        if !self.mentions("{file}") && !self.mentions("{output}") {
            return self.launcher.launch(&self.words_with(&[], &expression), &fed, limits, is_again);
        }
        let folder = self.launcher.setting().scratch()?;
        let [file, output] = ["input.txt", "output.txt"].map(|name| folder.path().join(name));
        fs::write(&file, self.fed(task, input, &expression, if self.files_reads { &reads } else { "" }))?;

        let words = self
            .words_with(&[("{file}", &file.to_string_lossy()), ("{output}", &output.to_string_lossy())], &expression);
        let mut outcome =
            self.launcher.launch(&words, if self.mentions("{file}") { &reads } else { &fed }, limits, is_again)?;
        // Not a link or a pipe, which the program could have put there.
        if output.symlink_metadata().is_ok_and(|metadata| metadata.is_file()) {
            let mut bytes = Vec::new();
            File::open(output)?.take(MAX_OUTPUT_BYTES as u64).read_to_end(&mut bytes)?;
            outcome.streams[2] = decode(&bytes);
        }
        Ok(outcome)
    }

    pub fn mentions(&self, placeholder: &str) -> bool {
        self.words.iter().skip(1).any(|word| word.to_string_lossy().contains(placeholder))
    }

    pub fn takes_argument(&self) -> bool {
        self.words.iter().skip(1).any(|word| word == "{}") || self.fills_inside_words || self.mentions("{expr}")
    }

    /// The integers for `READ` follow the line of the expression.
    fn fed(&self, task: &Task, input: &str, expression: &str, reads: &str) -> String {
        let usual = if self.takes_argument() && !self.mentions("{file}") { "" } else { "{}\n" };
        let script = self
            .stdin
            .as_deref()
            .unwrap_or(usual)
            .replace("{count}", &task.count(input).to_string())
            .replace("{expr}", "{}");
        let after =
            script.find("{}").map_or(0, |at| script[at..].find('\n').map_or(script.len(), |newline| at + newline + 1));
        let gap = if reads.is_empty() || after == 0 || script[..after].ends_with('\n') { "" } else { "\n" };
        [&script[..after], gap, reads, &script[after..]].concat().replace("{}", expression)
    }

    fn words_with(&self, paths: &[(&str, &str)], expression: &str) -> Vec<OsString> {
        let fill = |word: &OsString| match word.to_str() {
            Some("{}") => expression.into(),
            Some(text) => {
                let text = if self.fills_inside_words { text.replace("{}", "{expr}") } else { text.into() };
                paths
                    .iter()
                    .chain(&[("{expr}", expression)])
                    .fold(text, |text, (placeholder, value)| text.replace(placeholder, value))
                    .into()
            }
            None => word.clone(),
        };
        self.words.iter().take(1).cloned().chain(self.words.iter().skip(1).map(fill)).collect()
    }
}

/// What follows the `#!` of a script, up to the line feed.
pub fn interpreter_line(script: &Path) -> Option<String> {
    let file = script.is_file().then(|| File::open(script))?.ok()?;
    let line = BufReader::new(file.take(MOST_BYTES_OF_FIRST_LINE)).split(b'\n').next()?.ok()?;
    Some(String::from_utf8_lossy(line.strip_prefix(b"#!")?).into())
}
