//! The folder of results: the sheet, the pages, and each mark as soon as it is known.

use std::collections::HashSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{fs, iter};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::download::Submission;
use super::files::Files;
use super::results::{Mark, Row, Status};
use super::{pages, sheet};
use crate::language::Dialect;

const FORMAT: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Saved {
    format: u32,
    /// Of the files and of all else that the mark depends on.
    fingerprint: String,
    mark: Mark,
}

pub struct Store {
    folder: PathBuf,
}

impl Store {
    pub fn open(folder: &Path) -> io::Result<Self> {
        ["marks", "feedback"].into_iter().try_for_each(|part| fs::create_dir_all(folder.join(part)))?;
        Ok(Self { folder: folder.into() })
    }

    /// A mark that was not the student's doing is not worth keeping.
    pub fn saved(&self, slug: &str, fingerprint: &str) -> Option<Mark> {
        let saved: Saved =
            serde_json::from_slice(&fs::read(self.folder.join(format!("marks/{slug}.json"))).ok()?).ok()?;
        let is_final = !matches!(saved.mark.status, Status::Error | Status::Incomplete);
        (saved.format == FORMAT && saved.fingerprint == fingerprint && is_final).then_some(saved.mark)
    }

    pub fn save(&self, slug: &str, fingerprint: &str, mark: &Mark) -> io::Result<()> {
        let saved = Saved { format: FORMAT, fingerprint: fingerprint.into(), mark: mark.clone() };
        self.write(&format!("marks/{slug}.json"), &serde_json::to_vec_pretty(&saved)?)
    }

    pub fn publish(&self, title: &str, language: Dialect, rows: &[Row]) -> io::Result<()> {
        for row in rows {
            self.write(&format!("feedback/{}.html", row.slug), pages::feedback::page(title, language, row).as_bytes())?;
        }
        self.write("index.html", pages::index::page(title, rows).as_bytes())?;
        self.write("marks.csv", &sheet::csv(rows)?)
    }

    /// In one step, so that an interruption leaves the old file or the new one.
    fn write(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        let (path, partial) = (self.folder.join(name), self.folder.join(format!("{name}.partial")));
        fs::File::create(&partial)?.write_all(bytes)?;
        fs::rename(partial, path)
    }
}

/// `settings` is all besides the files that a mark depends on.
pub fn fingerprint(settings: &str, files: &Files) -> String {
    let mut hash = Sha256::new();
    for part in iter::once(settings.as_bytes()).chain(files.iter().flat_map(|(path, bytes)| [path.as_bytes(), bytes])) {
        hash.update((part.len() as u64).to_le_bytes());
        hash.update(part);
    }
    hash.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}

/// A name for each student's files that is safe on any system, and differs from the others' even without case.
pub fn slugs(submissions: &[Submission]) -> Vec<String> {
    let mut taken = HashSet::new();
    let slug = |Submission { student, id, .. }: &Submission| {
        let text = if student.contains(id.as_str()) { student.clone() } else { format!("{student} {id}") };
        let words: Vec<&str> = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let base: String = words.join("-").chars().take(50).collect();
        // Windows keeps short names such as `con` and `aux` for its devices.
        let is_reserved = base.is_empty() || ["con", "prn", "aux", "nul"].contains(&&*base.to_lowercase());
        let numbered =
            (1..).map(|number| if number == 1 && !is_reserved { base.clone() } else { format!("{base}-{number}") });
        numbered.into_iter().find(|slug| taken.insert(slug.to_lowercase())).unwrap_or_default()
    };
    submissions.iter().map(slug).collect()
}
