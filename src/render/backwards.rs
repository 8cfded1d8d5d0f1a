//! Text that grows at its start, and the printer's one trick: writing in blocks of a fixed size.
//!
//! Copying a few bytes takes a branch on how many there are, which the processor keeps guessing
//! wrong. Copying a whole block takes none. So each write here puts down more than it needs to,
//! over what has yet to be written, and moves on only by the length that counts.

use crate::syntax::span::Span;

const BLOCK: usize = 16;

/// At most seven bytes of text at the end of a word, and their number in its first byte.
#[derive(Clone, Copy)]
pub struct Short(u64);

impl Short {
    pub const MOST_BYTES: usize = 7;

    pub const fn of(mut parts: &[&str]) -> Self {
        let (mut bytes, mut start) = ([0; 8], 8);
        while let [rest @ .., part] = parts {
            (parts, start) = (rest, start - part.len());
            bytes.split_at_mut(start).1.split_at_mut(part.len()).0.copy_from_slice(part.as_bytes());
        }
        bytes[0] = 8 - start as u8;
        Self(u64::from_le_bytes(bytes))
    }

    pub fn of_bytes(bytes: &[u8]) -> Self {
        Self(bytes.iter().fold(0, |word, &byte| word >> 8 | u64::from(byte) << 56) | bytes.len() as u64)
    }
}

#[derive(Default)]
pub struct Buffers {
    source: Vec<u8>,
    text: Vec<u8>,
}

/// Both slices begin with a spare block, which offsets do not count.
pub struct Backwards<'b> {
    /// The part of the source that may be copied from, and where that part starts.
    source: &'b [u8],
    source_start: u32,
    text: &'b mut [u8],
    start: u32,
}

impl<'b> Backwards<'b> {
    /// Has `room` for that many bytes, and can copy from within `part` of `source`.
    #[inline(always)]
    pub fn new(source: &str, part: Span, room: usize, buffers: &'b mut Buffers) -> Self {
        buffers.source.resize(BLOCK, 0);
        buffers.source.extend_from_slice(&source.as_bytes()[part.range()]);
        buffers.text.resize(buffers.text.len().max(BLOCK + room), 0);
        let start = (buffers.text.len() - BLOCK) as u32;
        Self { source: &buffers.source, source_start: part.start() as u32, text: &mut buffers.text, start }
    }

    #[inline(always)]
    pub fn first_byte(&self, span: Span) -> u8 {
        self.source[self.in_source(span.start()) + BLOCK]
    }

    #[inline(always)]
    pub fn write(&mut self, text: Short) {
        self.block()[BLOCK - 8..].copy_from_slice(&text.0.to_le_bytes());
        self.start -= u32::from(text.0 as u8);
    }

    /// Writes `count` opening parentheses.
    #[inline(always)]
    pub fn open(&mut self, count: u32) {
        self.block().fill(b'(');
        self.start -= count;
        if count as usize > BLOCK {
            self.just_written(count as usize).fill(b'(');
        }
    }

    #[inline(always)]
    pub fn copy(&mut self, span: Span) {
        let (source, end, length) = (self.source, self.in_source(span.end()), span.end() - span.start());
        self.block().copy_from_slice(&source[end..end + BLOCK]);
        self.start -= length as u32;
        if length > BLOCK {
            self.just_written(length).copy_from_slice(&source[end + BLOCK - length..end + BLOCK]);
        }
    }

    #[inline(always)]
    pub fn write_any(&mut self, text: &str) {
        self.start -= text.len() as u32;
        self.just_written(text.len()).copy_from_slice(text.as_bytes());
    }

    pub fn finish(self) -> &'b [u8] {
        &self.text[self.start as usize + BLOCK..]
    }

    /// The block just before the text.
    fn block(&mut self) -> &mut [u8] {
        &mut self.text[self.start as usize..self.start as usize + BLOCK]
    }

    fn just_written(&mut self, length: usize) -> &mut [u8] {
        &mut self.text[self.start as usize + BLOCK..][..length]
    }

    /// Going through `u32` shows the compiler that adding a block cannot overflow.
    fn in_source(&self, offset: usize) -> usize {
        (offset as u32 - self.source_start) as usize
    }
}
