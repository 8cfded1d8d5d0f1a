//! What one run of a program came to.

use std::collections::HashSet;
use std::time::Duration;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Exit(i32),
    #[cfg_attr(not(unix), expect(dead_code, reason = "only Unix has signals"))]
    Signal(i32),
    /// It was stopped at the time limit.
    Hung,
    /// It was stopped for repeating the same output.
    Looped,
    /// It was stopped for printing too much.
    Flooded,
}

impl Ending {
    pub fn was_stopped(self) -> bool {
        !matches!(self, Self::Exit(_) | Self::Signal(_))
    }

    pub fn status(self) -> Option<i32> {
        if let Self::Exit(status) = self { Some(status) } else { None }
    }

    /// The signal of a crash, which a shell in between reports as 128 more.
    pub fn crash(self) -> Option<i32> {
        const FAULTS: [i32; 5] = [4, 6, 7, 8, 11];
        /// Windows ends a crashed program with a status such as 0xC0000005.
        const WINDOWS_FAULTS: std::ops::Range<u32> = 0xC000_0000..0xC000_1000;
        /// A breakpoint, a fatal exit, and exceptions that nothing caught in C++ and .NET.
        const OTHER_WINDOWS_FAULTS: [u32; 4] = [0x8000_0003, 0x4000_0015, 0xE06D_7363, 0xE043_4352];
        match self {
            Self::Signal(signal) => Some(signal),
            Self::Exit(status) if FAULTS.contains(&status.wrapping_sub(128)) => Some(status - 128),
            Self::Exit(status) if WINDOWS_FAULTS.contains(&status.cast_unsigned()) => Some(status),
            Self::Exit(status) if OTHER_WINDOWS_FAULTS.contains(&status.cast_unsigned()) => Some(status),
            _ => None,
        }
    }

    pub fn describe(self) -> String {
        match (self, self.crash()) {
            (Self::Exit(status), Some(..0 | 256..)) => format!("crashed with status {status:#X}"),
            (_, Some(signal)) => format!("was ended by signal {signal}"),
            (Self::Exit(status), _) => format!("exited with status {status}"),
            _ => "was stopped".into(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Outcome {
    /// Standard output, standard error, and the file `{output}`.
    pub streams: [String; 3],
    pub ending: Ending,
    pub time: Duration,
}

/// The text that a person would see: without colour codes or a byte-order mark.
pub fn decode(bytes: &[u8]) -> String {
    let text = encoding_rs::UTF_8.decode(bytes).0;
    // Stripping would also drop the control characters that show an answer to be garbled.
    if text.contains('\u{1b}') { anstream::adapter::strip_str(&text).to_string() } else { text.into() }
}

/// If `bytes` ends in a long repetition, the length up to the end of its first two turns.
pub fn before_repetition(bytes: &[u8]) -> Option<usize> {
    const EVIDENCE: usize = 16 << 10;
    const LONGEST_TURN: usize = 4 << 10;
    let tail = &bytes[bytes.len().checked_sub(EVIDENCE)?..];
    let turn = (1..=LONGEST_TURN).find(|&turn| tail[turn..] == tail[..EVIDENCE - turn])?;
    let start = (0..bytes.len() - turn).rfind(|&at| bytes[at] != bytes[at + turn]).map_or(0, |at| at + 1);
    let end = start + 2 * turn;
    Some(
        bytes[start + turn..end]
            .iter()
            .rposition(|&byte| byte == b'\n')
            .map_or(end, |newline| start + turn + newline + 1),
    )
}

impl Outcome {
    /// Whether its lines, apart from those of a list or record, are indented to three depths or more.
    pub fn has_outline(&self) -> bool {
        let is_plain = |line: &&str| !line.trim().is_empty() && !line.contains(['"', ',', '[', ']', '{', '}']);
        let lines = self.streams.iter().flat_map(|stream| stream.lines()).filter(is_plain);
        lines.map(|line| line.len() - line.trim_start().len()).collect::<HashSet<_>>().len() > 2
    }

    pub fn on_one_line(&self) -> Self {
        Self { streams: self.streams.clone().map(|stream| stream.replace(['\n', '\r'], " ")), ..self.clone() }
    }
}
