//! Doing one job to an argument, or to each line of files or standard input.

use std::ffi::OsStr;
use std::fs::File;
use std::io;
use std::path::Path;

use crate::cli::args::Input;
use crate::cli::input::encoding;
use crate::cli::input::files::{file_advice, quote_advice};
use crate::cli::input::lines::{Line, Lines, is_skipped};
use crate::cli::terminal::console::{Console, Status, reason};
use crate::cli::terminal::keyboard::Keyboard;
use crate::cli::terminal::streams::Streams;
use crate::output::{Job, Origin, Runner};
use crate::syntax::span::MAX_SOURCE_BYTES;

pub fn run(runner: Runner, job: Job, input: &Input, console: &mut Console) {
    let mut batch = Batch { runner, job, console, keyboard: Keyboard::new(), file: None };
    if let Some(expression) = &input.expression {
        batch.argument(expression);
    } else if input.files.is_empty() {
        batch.read(Path::new("-"), input.whole);
    }
    for path in &input.files {
        batch.read(path, input.whole);
    }
    if !batch.runner.finish(job, &mut Streams::new(batch.console, &mut batch.keyboard)) {
        console.raise(Status::Failed);
    }
}

struct Batch<'c> {
    runner: Runner,
    job: Job,
    console: &'c mut Console,
    keyboard: Keyboard,
    /// The file being read, or `None` for standard input.
    file: Option<Lines>,
}

impl Batch<'_> {
    fn argument(&mut self, argument: &OsStr) {
        let text = encoding::decode(argument.as_encoded_bytes());
        let help = || file_advice(argument).or_else(|| quote_advice(&text));
        let mut streams = Streams::new(self.console, &mut self.keyboard).helping(&help);
        self.runner.run(self.job, encoding::without_marks(&text), Origin::start_of("<arg>"), &mut streams);
    }

    fn read(&mut self, path: &Path, whole: bool) {
        let is_standard_input = path == Path::new("-");
        let name = if is_standard_input { "<stdin>".into() } else { path.to_string_lossy() };
        let outcome = (!is_standard_input).then(|| File::open(path)).transpose().and_then(|file| {
            self.file = file.map(|file| Lines::new(Box::new(file), false));
            if whole { self.whole(Origin::start_of(&name)) } else { self.each_line(Origin::start_of(&name)) }
        });
        if let Err(error) = outcome {
            self.console.raise(Status::Trouble);
            self.console.remark(&format!("cannot read {name}: {}", reason(&error)));
        }
    }

    fn each_line(&mut self, start: Origin<'_>) -> io::Result<()> {
        let mut line = Line::default();
        while self.advance(&mut line)? {
            if has_too_much(&line) {
                self.expressions(None, start.at_line(line.number));
            } else if !is_skipped(&line.text) {
                self.expressions(Some(&line.text), start.at_line(line.number));
            }
        }
        Ok(())
    }

    /// Skipped lines stay as empty ones, so that reports give the true line.
    fn whole(&mut self, start: Origin<'_>) -> io::Result<()> {
        let (mut line, mut text, mut newlines, mut is_too_long) = (Line::default(), String::new(), 0, false);
        while self.advance(&mut line)? {
            is_too_long |= has_too_much(&line);
            if !is_skipped(&line.text) {
                is_too_long |= text.len() + newlines + line.text.len() > MAX_SOURCE_BYTES;
                if !is_too_long {
                    text.extend(std::iter::repeat_n('\n', std::mem::take(&mut newlines)));
                    text.push_str(&line.text);
                }
            }
            newlines += 1;
        }
        self.expressions((!is_too_long).then_some(&text), start);
        Ok(())
    }

    fn advance(&mut self, line: &mut Line) -> io::Result<bool> {
        let lines = self.file.as_mut().unwrap_or(self.keyboard.lines());
        Ok(!self.console.is_closed() && lines.read(line, || self.console.send())?)
    }

    /// `text` is `None` if it was too long to keep.
    fn expressions(&mut self, text: Option<&str>, origin: Origin<'_>) {
        let mut streams = Streams::new(self.console, &mut self.keyboard);
        match text {
            Some(text) => self.runner.run(self.job, text, origin, &mut streams),
            None => self.runner.refuse_too_long(self.job, origin, &mut streams),
        }
    }
}

/// A comment may be of any length.
fn has_too_much(line: &Line) -> bool {
    line.is_too_long && !line.text.trim_start().starts_with('#')
}
