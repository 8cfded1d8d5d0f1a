//! Doing one job to an argument, or to each line of files or standard input.

use std::fs::File;
use std::io;
use std::path::Path;

use super::args::Input;
use super::console::{Status, reason};
use super::encoding;
use super::lines::{Line, Lines, is_skipped};
use super::session::{Job, Session};
use crate::diagnose::report::Origin;
use crate::syntax::span::MAX_SOURCE_BYTES;

pub fn run(mut session: Session<'_>, job: Job, input: &Input) {
    if let Some(expression) = &input.expression {
        session.line(
            job,
            encoding::without_marks(&encoding::decode(expression.as_encoded_bytes())),
            Origin::start_of("<arg>"),
        );
    } else if input.files.is_empty() {
        read(&mut session, job, Path::new("-"), input.whole);
    }
    for path in &input.files {
        read(&mut session, job, path, input.whole);
    }
    session.reporter.close(session.console);
}

fn read(session: &mut Session<'_>, job: Job, path: &Path, whole: bool) {
    let is_standard_input = path == Path::new("-");
    let name = if is_standard_input { "<stdin>".into() } else { path.to_string_lossy() };
    let file = (!is_standard_input).then(|| File::open(path)).transpose();
    let outcome = file.and_then(|file| {
        let mut reader =
            Reader { session, file: file.map(|file| Lines::new(Box::new(file), false)), line: Line::default() };
        if whole { reader.whole(job, Origin::start_of(&name)) } else { reader.each_line(job, Origin::start_of(&name)) }
    });
    if let Err(error) = outcome {
        session.console.raise(Status::Trouble);
        session.console.remark(&format!("cannot read {name}: {}", reason(&error)));
    }
}

struct Reader<'s, 'c> {
    session: &'s mut Session<'c>,
    /// `None` for standard input, whose lines are shared with `READ`.
    file: Option<Lines>,
    line: Line,
}

impl Reader<'_, '_> {
    fn advance(&mut self) -> io::Result<bool> {
        let lines = self.file.as_mut().unwrap_or(&mut self.session.keyboard.lines);
        Ok(!self.session.console.is_closed() && lines.read(&mut self.line, self.session.console)?)
    }

    fn each_line(&mut self, job: Job, start: Origin<'_>) -> io::Result<()> {
        while self.advance()? {
            let origin = Origin { line: self.line.number, ..start };
            if self.has_too_much() {
                self.session.too_long(job, origin);
            } else if !is_skipped(&self.line.text) {
                self.session.line(job, &self.line.text, origin);
            }
        }
        Ok(())
    }

    /// Skipped lines stay as empty ones, so that reports give the true line.
    fn whole(&mut self, job: Job, start: Origin<'_>) -> io::Result<()> {
        let (mut text, mut newlines, mut is_too_long) = (String::new(), 0, false);
        while self.advance()? {
            is_too_long |= self.has_too_much();
            if !is_skipped(&self.line.text) {
                is_too_long |= text.len() + newlines + self.line.text.len() > MAX_SOURCE_BYTES;
                if !is_too_long {
                    text.extend(std::iter::repeat_n('\n', std::mem::take(&mut newlines)));
                    text.push_str(&self.line.text);
                }
            }
            newlines += 1;
        }
        if is_too_long {
            self.session.too_long(job, start)
        } else {
            self.session.line(job, &text, start)
        }
        Ok(())
    }

    /// A comment may be of any length.
    fn has_too_much(&self) -> bool {
        self.line.is_too_long && !self.line.text.trim_start().starts_with('#')
    }
}
