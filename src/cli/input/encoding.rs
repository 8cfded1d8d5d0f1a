//! Telling how an input is encoded, and whether it is text at all.

use std::borrow::Cow;
use std::io;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

const SAMPLE_BYTES: usize = 4096;

/// The starts of files that are often handed in instead of text, and of UTF-32, which would pass for UTF-16.
const SIGNATURES: [&[u8]; 8] =
    [b"PK\x03\x04", b"%PDF-", b"\xD0\xCF\x11\xE0", b"{\\rtf", b"\x89PNG", b"\x7FELF", b"\x1F\x8B", b"\xFF\xFE\0\0"];

/// Whether `start` is enough to judge by. A whole first line must be, since the writer may be
/// waiting for its answer; but in UTF-16, a line feed is only half of a line's end.
pub fn is_enough(start: &[u8]) -> bool {
    let has_line = start.len() >= 2 && start.iter().any(|byte| matches!(byte, b'\n' | b'\r'));
    start.len() >= SAMPLE_BYTES || (has_line && (start.len().is_multiple_of(2) || !start.contains(&0)))
}

/// The kind of UTF-16 that an input with this start is in, if any. Other text is decoded by `decode`.
pub fn detect(start: &[u8]) -> io::Result<Option<&'static Encoding>> {
    let sample = &start[..start.len().min(SAMPLE_BYTES)];
    let utf16 = match sample {
        [0xFF, 0xFE, ..] => Some(UTF_16LE),
        [0xFE, 0xFF, ..] => Some(UTF_16BE),
        _ if is_unmarked_utf16(sample, u16::from_le_bytes) => Some(UTF_16LE),
        _ if is_unmarked_utf16(sample, u16::from_be_bytes) => Some(UTF_16BE),
        _ => None,
    };
    if SIGNATURES.iter().any(|signature| sample.starts_with(signature)) || (utf16.is_none() && is_binary(sample)) {
        return Err(io::Error::other("it is binary, not plain text; save it as a .txt file"));
    }
    Ok(utf16)
}

/// Expressions are mostly Latin-1, where every other byte of UTF-16 is zero.
fn is_unmarked_utf16(sample: &[u8], unit: fn([u8; 2]) -> u16) -> bool {
    let evidence = |&pair: &[u8; 2]| match unit(pair) {
        0x0A | 0x0D => 3,
        0x09 | 0x20..=0xFF | 0x2000..=0x200A => 1,
        // A line feed that stands alone belongs to one-byte text.
        _ if pair.contains(&b'\n') => -3,
        _ => 0,
    };
    sample.len().is_multiple_of(2)
        && 4 * sample.as_chunks().0.iter().map(evidence).sum::<isize>() > sample.len() as isize
}

/// A stray control character is an error on its line. Many of them make a file binary.
fn is_binary(sample: &[u8]) -> bool {
    let controls = sample.iter().filter(|byte| matches!(byte, 0..=6 | 0x0E..=0x1A | 0x1C..=0x1F)).count();
    controls >= 3 && controls * 25 > sample.len() && (sample.contains(&0) || str::from_utf8(sample).is_err())
}

/// Each line as UTF-8 if it is valid as that, and otherwise as Windows-1252.
pub fn decode(lines: &[u8]) -> Cow<'_, str> {
    let one =
        |line| str::from_utf8(line).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(line).0, Cow::Borrowed);
    let line_by_line = || lines.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')).map(one).collect::<String>();
    str::from_utf8(lines).map_or_else(|_| line_by_line().into(), Cow::Borrowed)
}

/// A line without byte-order marks at its ends, where joining files leaves them.
pub fn without_marks(line: &str) -> &str {
    line.trim_matches('\u{FEFF}')
}
