//! A submission's files, read into memory with its archives opened. Nothing in one can name a place outside it.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Cursor, Read, Seek};
use std::path::{Path, PathBuf};

use zip::ZipArchive;

use crate::check::run::launcher::Setting;

const MAX_BYTES: u64 = 64 << 20;
const MAX_FILES: usize = 5000;
const MAX_ARCHIVES: usize = 20;
/// What editors, version control and builds leave behind.
#[rustfmt::skip]
const CLUTTER: [&str; 12] = [
    "__MACOSX", "__pycache__", "node_modules", "venv", "target", "Thumbs.db", ".git", ".github", ".idea", ".vscode", ".venv", ".DS_Store",
];

/// By relative path, with `/` between its parts.
pub type Files = BTreeMap<String, Vec<u8>>;

/// A file or empty folder of a download.
#[derive(Clone)]
pub struct Entry {
    pub path: String,
    place: Place,
}

#[derive(Clone)]
enum Place {
    Folder,
    OnDisk(PathBuf),
    InArchive(PathBuf, usize),
    /// With what is wrong.
    Refused(String),
}

impl Entry {
    pub fn is_folder(&self) -> bool {
        matches!(self.place, Place::Folder)
    }
}

fn is_clutter(path: &str) -> bool {
    path.split('/').any(|part| CLUTTER.contains(&part) || part.starts_with("._"))
}

pub fn is_archive(path: &str) -> bool {
    path.to_lowercase().ends_with(".zip")
}

/// Everything in a folder or a zip, but for the folder `skipped`. Any other file is its own only entry.
pub fn entries(root: &Path, skipped: &Path) -> io::Result<Vec<Entry>> {
    let name = root.file_name().unwrap_or_default().to_string_lossy();
    let mut found = match root.metadata()?.is_dir() {
        true => in_folder(root, skipped)?,
        false if is_archive(&name) => in_archive(root)?,
        false => vec![Entry { path: name.into(), place: Place::OnDisk(root.into()) }],
    };
    found.retain(|entry| !is_clutter(&entry.path));
    found.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(found)
}

fn in_folder(root: &Path, skipped: &Path) -> io::Result<Vec<Entry>> {
    let is_skipped =
        |path: &Path| skipped.canonicalize().is_ok_and(|skipped| path.canonicalize().is_ok_and(|path| path == skipped));
    let (mut found, mut to_read) = (Vec::new(), vec![(String::new(), fs::read_dir(root)?.collect::<Vec<_>>())]);
    while let Some((prefix, children)) = to_read.pop() {
        for child in children {
            let (child, mut place) = (child?, Place::Folder);
            let path = format!("{prefix}{}", child.file_name().to_string_lossy());
            match child.file_type()? {
                kind if is_clutter(&path) || (kind.is_dir() && is_skipped(&child.path())) => continue,
                kind if kind.is_file() => place = Place::OnDisk(child.path()),
                kind if !kind.is_dir() => place = Place::Refused("is a link or a device".into()),
                _ => match fs::read_dir(child.path()) {
                    Ok(children) => to_read.push((format!("{path}/"), children.collect())),
                    Err(error) => place = Place::Refused(format!("cannot be read: {error}")),
                },
            }
            found.push(Entry { path, place });
        }
    }
    Ok(found)
}

fn in_archive(path: &Path) -> io::Result<Vec<Entry>> {
    let mut archive = ZipArchive::new(io::BufReader::new(File::open(path)?))?;
    let indices = 0..archive.len();
    let entry = |index: usize| {
        let (name, place) = describe(&mut archive, index)?;
        Ok(Entry { path: name, place: place.unwrap_or(Place::InArchive(path.into(), index)) })
    };
    indices.map(entry).collect()
}

/// An archive member's path and, unless it is a plain file, what it is.
fn describe(archive: &mut ZipArchive<impl Read + Seek>, index: usize) -> io::Result<(String, Option<Place>)> {
    let member = archive.by_index_raw(index)?;
    // Many archivers write UTF-8 without saying so.
    let name = str::from_utf8(member.name_raw())
        .map_or_else(|_| member.name().map(String::from), |name| Ok(name.into()))?
        .replace('\\', "/");
    let place = match () {
        () if name.starts_with('/') => Some(Place::Refused("leads outside its archive".into())),
        () if member.is_symlink() => Some(Place::Refused("is a link".into())),
        () => name.ends_with('/').then_some(Place::Folder),
    };
    Ok((name.split('/').filter(|part| !matches!(*part, "" | ".")).collect::<Vec<_>>().join("/"), place))
}

/// The files of `entries`, or why they are refused.
pub fn load(entries: &[Entry]) -> Result<Files, String> {
    let mut loader = Loader { files: Files::new(), archives: Vec::new(), bytes_left: MAX_BYTES };
    for Entry { path, place } in entries {
        loader.add(path, Some(place), || match place {
            Place::InArchive(archive, index) => {
                limited(ZipArchive::new(io::BufReader::new(File::open(archive)?))?.by_index(*index)?)
            }
            Place::OnDisk(file) => limited(File::open(file)?),
            _ => Ok(Vec::new()),
        })?;
    }
    for _ in 0..=MAX_ARCHIVES {
        let Some((path, bytes)) = loader.archives.pop() else { return Ok(loader.files) };
        loader.unpack(&path, bytes)?;
    }
    Err("it has over 20 archives, one inside another or side by side".into())
}

/// The sizes that an archive declares are not trusted.
fn limited(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(MAX_BYTES + 1).read_to_end(&mut bytes).map(|_| bytes)
}

struct Loader {
    files: Files,
    archives: Vec<(String, Vec<u8>)>,
    bytes_left: u64,
}

impl Loader {
    fn add(
        &mut self,
        path: &str,
        place: Option<&Place>,
        read: impl FnOnce() -> io::Result<Vec<u8>>,
    ) -> Result<(), String> {
        let leads_outside =
            |part: &str| part == ".." || part.contains(['\0', '\\']) || (cfg!(windows) && part.contains(':'));
        let bytes = match place {
            _ if path.split('/').any(leads_outside) || path.starts_with('/') => {
                return Err(format!("{path} leads outside its archive"));
            }
            Some(Place::Refused(why)) => return Err(format!("{path} {why}")),
            Some(Place::Folder) => return Ok(()),
            _ => read().map_err(|error| format!("{path} cannot be read: {error}"))?,
        };
        self.bytes_left = self
            .bytes_left
            .checked_sub(bytes.len() as u64)
            .filter(|_| self.files.len() < MAX_FILES)
            .ok_or("it unpacks to over 64 MiB or 5,000 files")?;
        if is_archive(path) {
            self.archives.push((path.into(), bytes))
        } else {
            drop(self.files.insert(path.into(), bytes))
        }
        Ok(())
    }

    /// Its files go where it was.
    fn unpack(&mut self, path: &str, bytes: Vec<u8>) -> Result<(), String> {
        let unreadable = |error: io::Error| format!("{path} cannot be opened as a zip: {error}");
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| unreadable(error.into()))?;
        let folder = &path[..path.rfind('/').map_or(0, |slash| slash + 1)];
        for index in 0..archive.len() {
            let (name, place) = describe(&mut archive, index).map_err(unreadable)?;
            if !is_clutter(&name) || name.split('/').any(|part| part == "..") {
                self.add(&format!("{folder}{name}"), place.as_ref(), || limited(archive.by_index(index)?))?;
            }
        }
        Ok(())
    }
}

/// Writes `files` into `folder`, for the user of `setting`. Scripts can be run.
pub fn write(files: &Files, folder: &Path, setting: &Setting) -> io::Result<()> {
    for (name, bytes) in files {
        let path = folder.join(name);
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        fs::write(&path, bytes)?;
        #[cfg(unix)]
        fs::set_permissions(&path, std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
        path.ancestors().take_while(|part| part.starts_with(folder)).try_for_each(|part| setting.hand_over(part))?;
    }
    Ok(())
}
