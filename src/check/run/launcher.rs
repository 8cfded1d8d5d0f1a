//! Starting a program's command.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{io, thread};

use super::outcome::Outcome;
use super::process::{self, Limits};

/// Between tries at starting a process.
const PAUSES: [Duration; 2] = [Duration::from_millis(20), Duration::from_millis(200)];

/// Starts a program afresh, or does something that cannot be told from that.
pub trait Launcher: Sync {
    /// `words` are the whole command. `is_again` if the first run was a failure.
    fn launch(&self, words: &[OsString], stdin: &str, limits: Limits<'_>, is_again: bool) -> io::Result<Outcome>;

    fn setting(&self) -> &Setting;

    /// Whether a shortcut has just been found to give other results, so that all so far must be run again.
    fn has_misled(&self) -> bool {
        false
    }

    /// Gives up any shortcut, since the program's answers vary from run to run. Returns whether there was one.
    fn stop_sharing(&self) -> bool {
        false
    }
}

/// Where and as whom a program runs. The default is as shunt itself does.
#[derive(Clone, Default)]
pub struct Setting {
    /// Its working folder, home and place for temporary files. It then gets little of our environment.
    pub folder: Option<PathBuf>,
    /// The ids of its user and group.
    pub user: Option<u32>,
}

impl Setting {
    pub fn command(&self, words: &[OsString]) -> io::Result<Command> {
        const KEPT: [&str; 6] = ["PATH", "JAVA_HOME", "SystemRoot", "ComSpec", "PATHEXT", "WINEPREFIX"];
        let (name, arguments) = words.split_first().ok_or(io::ErrorKind::InvalidInput)?;
        let mut command = Command::new(resolved(name));
        command.args(arguments);
        if let Some(folder) = &self.folder {
            let kept = KEPT.into_iter().filter_map(|name| Some((name, std::env::var_os(name)?)));
            command.current_dir(folder).env_clear().envs(kept).env("LANG", "C.UTF-8");
            command.envs(["HOME", "TMPDIR", "TEMP", "TMP"].map(|name| (name, folder)));
        }
        #[cfg(unix)]
        if let Some(id) = self.user {
            use std::os::unix::process::CommandExt;
            command.uid(id).gid(id);
        }
        Ok(command)
    }

    /// A new folder that the program can use.
    pub fn scratch(&self) -> io::Result<tempfile::TempDir> {
        let folder = tempfile::tempdir_in(self.folder.clone().unwrap_or_else(std::env::temp_dir))?;
        self.hand_over(folder.path()).map(|()| folder)
    }

    /// Makes a file or folder the program's own.
    pub fn hand_over(&self, path: &Path) -> io::Result<()> {
        #[cfg(unix)]
        if self.user.is_some() {
            return std::os::unix::fs::lchown(path, self.user, self.user);
        }
        path.symlink_metadata().map(drop)
    }
}

/// Windows finds only `.exe` by itself, and so not `mvn.cmd` or `gradlew.bat`. Its users expect the working folder to count.
fn resolved(name: &OsString) -> OsString {
    let find = || which::which(name).or_else(|_| which::which(Path::new(".").join(name))).ok();
    cfg!(windows).then(find).flatten().map_or_else(|| name.clone(), PathBuf::into_os_string)
}

/// A process for each run.
impl Launcher for Setting {
    fn launch(&self, words: &[OsString], stdin: &str, limits: Limits<'_>, _: bool) -> io::Result<Outcome> {
        // A busy system may fail to start a process once, which must not end the whole check.
        let is_lasting =
            |error: &io::Error| matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::PermissionDenied);
        for pause in PAUSES {
            match process::run(self.command(words)?, stdin, limits) {
                Err(error) if !is_lasting(&error) => thread::sleep(pause),
                outcome => return outcome,
            }
        }
        process::run(self.command(words)?, stdin, limits)
    }

    fn setting(&self) -> &Setting {
        self
    }
}
