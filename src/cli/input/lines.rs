//! Reading an input a line at a time, whatever its encoding and line ends, in bounded memory.

use std::io::{self, ErrorKind, Read};

use encoding_rs::Decoder;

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
    /// What has been read of the last, unfinished line, with UTF-16 turned into UTF-8.
    pending: Vec<u8>,
    /// Whole lines, decoded together because that is faster. The next starts at `start`.
    ready: String,
    start: usize,
    /// The last line ended with CR, so an LF that comes next is part of that ending.
    after_return: bool,
    count: usize,
}

impl Lines {
    /// A terminal's encoding is not judged, since that could mean waiting for a second line.
    pub fn new(source: Box<dyn Read>, is_terminal: bool) -> Self {
        let (chunk, pending, ready) = Default::default();
        Self {
            source,
            is_new: !is_terminal,
            has_ended: false,
            utf16: None,
            chunk,
            pending,
            ready,
            start: 0,
            after_return: false,
            count: 0,
        }
    }

    /// Reads the next line into `line`, or returns false. Calls `before_waiting` if it must read on.
    pub fn read(&mut self, line: &mut Line, mut before_waiting: impl FnMut()) -> io::Result<bool> {
        line.is_too_long = false;
        while !self.has_line_ready() {
            if self.has_ended {
                return Ok(false);
            }
            before_waiting();
            line.is_too_long = self.make_ready().inspect_err(|_| self.has_ended = true)?;
        }
        let rest = &self.ready[self.start..];
        let length = memchr::memchr2(b'\n', b'\r', rest.as_bytes()).unwrap_or(rest.len());
        line.is_too_long |= length > MAX_LINE_BYTES;
        line.text.clear();
        let kept = if line.is_too_long { rest.floor_char_boundary(KEPT_BYTES.min(length)) } else { length };
        line.text.push_str(encoding::without_marks(&rest[..kept]));
        self.after_return = rest.as_bytes().get(length) == Some(&b'\r');
        self.start += length + 1;
        self.count += 1;
        line.number = self.count;
        Ok(true)
    }

    fn has_line_ready(&mut self) -> bool {
        if self.after_return && self.start < self.ready.len() {
            self.start += usize::from(self.ready.as_bytes()[self.start] == b'\n');
            self.after_return = false;
        }
        self.start < self.ready.len()
    }

    /// Reads until a line ends, and decodes all whole lines. Returns whether the first was too long to keep.
    fn make_ready(&mut self) -> io::Result<bool> {
        let mut is_too_long = false;
        let end = loop {
            let searched = self.pending.len();
            self.fill()?;
            match memchr::memrchr2(b'\n', b'\r', &self.pending[searched..]) {
                _ if self.has_ended => break self.pending.len(),
                Some(last) => break searched + last + 1,
                None => is_too_long |= self.pending.len() > MAX_LINE_BYTES,
            }
            self.pending.truncate(if is_too_long { KEPT_BYTES } else { usize::MAX });
        };
        self.ready.clear();
        self.ready.push_str(&encoding::decode(&self.pending[..end]));
        self.pending.drain(..end);
        self.start = 0;
        Ok(is_too_long)
    }

    /// Adds more of the input to `pending`.
    fn fill(&mut self) -> io::Result<()> {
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
}

/// Blank lines and comments hold no expression.
pub fn is_skipped(line: &str) -> bool {
    matches!(line.trim_start().as_bytes(), [] | [b'#', ..])
}
