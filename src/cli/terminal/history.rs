//! The REPL's history on disk: plain UTF-8 lines, oldest first.
//!
//! Each line is appended as soon as it is typed, so REPLs that run at once keep each other's.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, thread};

use crate::cli::input::encoding;

pub const MAX_LINES: usize = 1000;
const MAX_LINE_BYTES: usize = 1000;
/// More than the kept lines can take. A larger file is not ours, and only its end is read.
const MAX_READ_BYTES: u64 = 2 << 20;

pub struct History {
    path: PathBuf,
}

impl History {
    /// `None` if it is turned off, or there is no home folder.
    pub fn find() -> Option<Self> {
        let path = match env::var_os("SHUNT_HISTORY") {
            Some(path) if path.is_empty() || path.eq_ignore_ascii_case("off") => return None,
            Some(path) => path.into(),
            None => dirs::state_dir().or_else(dirs::data_local_dir)?.join("shunt").join("history"),
        };
        // A link is followed, so that trimming does not replace it.
        Some(Self { path: fs::canonicalize(&path).unwrap_or(path) })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn lines(&self) -> Vec<String> {
        let bytes = self.read().unwrap_or_default();
        let text = encoding::decode(&bytes);
        text.lines().map(encoding::without_marks).filter(|line| is_worth_keeping(line)).map(String::from).collect()
    }

    pub fn add(&self, line: &str) -> io::Result<()> {
        if !is_worth_keeping(line)
            || self.path.metadata().is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir())
        {
            return Ok(());
        }
        self.path.parent().map_or(Ok(()), fs::create_dir_all)?;
        let lock = self.lock();
        let kept = self.read().unwrap_or_default();
        let unfinished = if kept.last().is_some_and(|&last| last != b'\n') { "\n" } else { "" };
        let added = format!("{unfinished}{line}\n");
        private().append(true).open(&self.path)?.write_all(added.as_bytes())?;
        if lock.is_some() { self.trim(&[&kept, added.as_bytes()].concat()) } else { Ok(()) }
    }

    fn read(&self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let metadata = self.path.metadata()?;
        if metadata.is_file() {
            let mut file = File::open(&self.path)?;
            file.seek(SeekFrom::Start(metadata.len().saturating_sub(MAX_READ_BYTES)))?;
            file.read_to_end(&mut bytes)?;
        }
        Ok(bytes)
    }

    /// The file is replaced in one step, so a crash leaves the old one or the new one.
    fn trim(&self, bytes: &[u8]) -> io::Result<()> {
        let Some(cut) = memchr::memrchr_iter(b'\n', bytes).nth(MAX_LINES) else { return Ok(()) };
        let fresh = self.path.with_added_extension("new");
        private().write(true).truncate(true).open(&fresh)?.write_all(&bytes[cut + 1..])?;
        fs::rename(fresh, &self.path)
    }

    /// Keeps others from adding a line while this one trims. One that is stuck is not waited for.
    fn lock(&self) -> Option<File> {
        const TRIES: usize = 200;
        let file = private().write(true).open(self.path.with_added_extension("lock")).ok()?;
        for _ in 0..TRIES {
            match file.try_lock() {
                Ok(()) => return Some(file),
                Err(fs::TryLockError::WouldBlock) => thread::sleep(Duration::from_millis(5)),
                Err(fs::TryLockError::Error(_)) => break,
            }
        }
        None
    }
}

fn is_worth_keeping(line: &str) -> bool {
    !line.trim().is_empty() && line.len() <= MAX_LINE_BYTES && !line.contains(|c: char| c.is_control() && c != '\t')
}

/// Creates a file that only its owner can read.
fn private() -> OpenOptions {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.create(true);
    options
}
