//! Reading an input a line at a time, whatever its encoding and line ends, in bounded memory.

use std::io::{self, ErrorKind, Read};

use encoding_rs::Decoder;

use super::console::Console;
use super::encoding;
use crate::syntax::span::MAX_SOURCE_BYTES;

const CHUNK_BYTES: usize = 64 << 10;
/// How much of a line that is too long is kept, to tell whether it is a comment.
const KEPT_BYTES: usize = 64;
/// A byte-order mark does not count towards the limit.
const MAX_LINE_BYTES: usize = MAX_SOURCE_BYTES + 3;

#[derive(Default)]
pub struct Line {
    pub text: String,
    pub number: usize,
    /// If so, `text` is only its start.
    pub is_too_long: bool,
}

pub struct Lines {
    source: Box<dyn Read>,
    /// Whether the encoding has yet to be judged.
    is_new: bool,
    has_ended: bool,
    utf16: Option<Decoder>,
    chunk: Vec<u8>,
    /// What has been read, with UTF-16 turned into UTF-8. The next line starts at `start`.
    pending: Vec<u8>,
    start: usize,
    /// The last line ended with CR, so an LF that comes next is part of that ending.
    after_return: bool,
    count: usize,
}

impl Lines {
    /// A terminal's encoding is not judged, since that could mean waiting for a second line.
    pub fn new(source: Box<dyn Read>, is_terminal: bool) -> Self {
        let (chunk, pending) = (Vec::new(), Vec::new());
        Self {
            source,
            is_new: !is_terminal,
            has_ended: false,
            utf16: None,
            chunk,
            pending,
            start: 0,
            after_return: false,
            count: 0,
        }
    }

    /// Reads the next line into `line`, or returns false. Sends `console`'s output before any wait.
    pub fn read(&mut self, line: &mut Line, console: &mut Console) -> io::Result<bool> {
        line.is_too_long = false;
        let mut searched = 0;
        let length = loop {
            self.skip_line_feed();
            let rest = &self.pending[self.start..];
            match memchr::memchr2(b'\n', b'\r', &rest[searched..]) {
                Some(offset) => break searched + offset,
                None if self.has_ended && rest.is_empty() => return Ok(false),
                None if self.has_ended => break rest.len(),
                None if rest.len() > MAX_LINE_BYTES || line.is_too_long => {
                    line.is_too_long = true;
                    self.pending.truncate(self.start + KEPT_BYTES);
                }
                None => {}
            }
            searched = self.pending.len() - self.start;
            console.send();
            self.fill().inspect_err(|_| self.abandon())?;
        };
        self.take(length, line);
        Ok(true)
    }

    fn skip_line_feed(&mut self) {
        if self.after_return && self.start < self.pending.len() {
            self.start += usize::from(self.pending[self.start] == b'\n');
            self.after_return = false;
        }
    }

    fn take(&mut self, length: usize, line: &mut Line) {
        line.is_too_long |= length > MAX_LINE_BYTES;
        let kept = if line.is_too_long { KEPT_BYTES } else { length };
        line.text.clear();
        line.text.push_str(&encoding::decode(&self.pending[self.start..][..kept]));
        self.after_return = self.pending.get(self.start + length) == Some(&b'\r');
        self.start = self.pending.len().min(self.start + length + 1);
        self.count += 1;
        line.number = self.count;
    }

    /// Adds more of the input to `pending`.
    fn fill(&mut self) -> io::Result<()> {
        self.pending.drain(..std::mem::take(&mut self.start));
        self.chunk.resize(CHUNK_BYTES, 0);
        let mut filled = self.read_chunk(0)?;
        if std::mem::take(&mut self.is_new) {
            while !self.has_ended && !encoding::is_enough(&self.chunk[..filled]) {
                filled += self.read_chunk(filled)?;
            }
            self.utf16 = encoding::detect(&self.chunk[..filled])?.map(|utf16| utf16.new_decoder_without_bom_handling());
        }
        match &mut self.utf16 {
            None => self.pending.extend_from_slice(&self.chunk[..filled]),
            Some(decoder) => {
                let mut text = String::with_capacity(decoder.max_utf8_buffer_length(filled).unwrap_or_default());
                let _ = decoder.decode_to_string(&self.chunk[..filled], &mut text, self.has_ended);
                self.pending.extend_from_slice(text.as_bytes());
            }
        }
        Ok(())
    }

    fn read_chunk(&mut self, from: usize) -> io::Result<usize> {
        loop {
            match self.source.read(&mut self.chunk[from..]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => return result.inspect(|&count| self.has_ended = count == 0),
            }
        }
    }

    /// After an error there are no more lines.
    fn abandon(&mut self) {
        self.has_ended = true;
        self.start = self.pending.len();
    }
}

/// Blank lines and comments hold no expression.
pub fn is_skipped(line: &str) -> bool {
    matches!(line.trim_start().as_bytes(), [] | [b'#', ..])
}
