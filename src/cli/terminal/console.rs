//! Standard output, standard error and the exit status.
//!
//! Writing never fails here. The first failure is remembered, loops stop when they see it, and
//! `finish` turns it into the exit status.

use std::io::{self, ErrorKind, Write};

use anstream::AutoStream;
use clap::ColorChoice;

use crate::output::Style;
use crate::render::escape::visible;

const BUFFER_BYTES: usize = 64 << 10;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Fine,
    /// An expression was rejected or failed, or a check failed.
    Failed,
    /// Wrong usage, unreadable input or unwritable output.
    Trouble,
    /// A check was ended by the signal of this number.
    Signalled(u8),
}

impl Status {
    pub fn code(self) -> u8 {
        match self {
            Self::Fine => 0,
            Self::Failed => 1,
            Self::Trouble => 2,
            Self::Signalled(signal) => 128 + signal,
        }
    }
}

#[derive(Default)]
pub struct Console {
    pub style: Style,
    /// One buffer serves both streams, which keeps results and reports in order when they are merged.
    buffer: Vec<u8>,
    holds_reports: bool,
    failure: Option<io::Error>,
    status: Status,
}

impl Console {
    /// The buffer, to append results to.
    #[inline]
    pub fn results(&mut self) -> &mut Vec<u8> {
        self.buffer_for(false)
    }

    pub fn print(&mut self, text: &str) {
        self.results().extend_from_slice(text.as_bytes());
    }

    pub fn print_line(&mut self, line: impl std::fmt::Display) {
        let _ = writeln!(self.results(), "{line}");
    }

    /// Writes to standard error.
    pub fn report(&mut self, text: &str) {
        self.buffer_for(true).extend_from_slice(text.as_bytes());
    }

    /// One line on standard error about something other than an expression.
    pub fn remark(&mut self, message: &str) {
        self.report(&format!("shunt: {}\n", visible(message, self.style.ascii)));
    }

    /// The columns that results may take.
    pub fn width() -> usize {
        let of_terminal = terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| usize::from(width.0));
        of_terminal.or_else(|| std::env::var("COLUMNS").ok()?.parse().ok().filter(|&width| width > 0)).unwrap_or(100)
    }

    pub fn raise(&mut self, status: Status) {
        self.status = self.status.max(status);
    }

    /// Whether further work is pointless, since its output cannot be written.
    pub fn is_closed(&self) -> bool {
        self.failure.is_some()
    }

    pub fn send(&mut self) {
        if self.failure.is_none() && !self.buffer.is_empty() {
            // This passes everything through, but has a Windows console show colour codes as colours.
            let stream: &mut dyn Write = if self.holds_reports {
                &mut AutoStream::always(io::stderr())
            } else {
                &mut AutoStream::always(io::stdout())
            };
            self.failure = stream.write_all(&self.buffer).and_then(|()| stream.flush()).err();
        }
        self.buffer.clear();
    }

    pub fn finish(mut self) -> Status {
        self.send();
        if let Some(failure) = self.failure.take().filter(|failure| failure.kind() != ErrorKind::BrokenPipe) {
            self.raise(Status::Trouble);
            self.remark(&format!("cannot write the output: {}", reason(&failure)));
            self.send();
        }
        self.status
    }

    #[inline]
    fn buffer_for(&mut self, reports: bool) -> &mut Vec<u8> {
        if self.holds_reports != reports || self.buffer.len() >= BUFFER_BYTES {
            self.send();
            self.holds_reports = reports;
        }
        &mut self.buffer
    }
}

impl Write for Console {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.results().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.send();
        Ok(())
    }
}

/// An I/O error without its "(os error 2)".
pub fn reason(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "no such file".into(),
        ErrorKind::IsADirectory => "it is a folder, not a file".into(),
        _ => error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase(),
    }
}

pub fn wants_color(choice: ColorChoice, stream: &impl anstream::stream::RawStream) -> bool {
    match choice {
        ColorChoice::Auto => AutoStream::choice(stream) != anstream::ColorChoice::Never,
        choice => choice == ColorChoice::Always,
    }
}
