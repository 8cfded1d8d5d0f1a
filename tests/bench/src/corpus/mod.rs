//! The input files, generated on first use and then cached.

mod random;
mod shapes;

use std::path::PathBuf;
use std::{env, fs};

use anyhow::{Context, Result};

pub use random::{arithmetic_lines, calculator_lines, infix_lines, mixed_lines};
pub use shapes::{SHAPES, Shape};

use crate::setup::work_folder;

/// A file older than this executable is made again, since its generator may have changed.
pub fn cached(name: &str, generate: impl FnOnce() -> String) -> Result<PathBuf> {
    let folder = work_folder().join("corpora");
    let path = folder.join(name).with_extension("txt");
    let built = env::current_exe()?.metadata()?.modified()?;
    if !path.metadata().and_then(|file| file.modified()).is_ok_and(|written| written > built) {
        // Renamed once whole, so that an interrupted run leaves no short corpus behind.
        let partial = path.with_extension("partial");
        fs::create_dir_all(&folder)
            .and_then(|()| fs::write(&partial, generate()))
            .and_then(|()| fs::rename(&partial, &path))
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(path)
}
