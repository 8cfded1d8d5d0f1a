//! Marking every submission, each in a process of its own, so that none can spoil the run.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc;
use std::time::{Duration, Instant};
use std::{fs, io, thread};

use super::download::Submission;
use super::files::{self, Files};
use super::grade::BUILD_TIME;
use super::results::{Mark, Row, Status};
use super::store::{self, Store};
use crate::check::run::launcher::Setting;

pub struct Class<'a> {
    pub store: &'a Store,
    /// The `shunt grade` that prints a folder's mark as JSON, without the folder.
    pub grader: Vec<OsString>,
    pub budget: Duration,
    /// All besides its files that a mark depends on.
    pub settings: String,
    /// The mark of a submission that earns nothing.
    pub blank: Mark,
    pub jobs: usize,
    pub signal: &'a AtomicUsize,
}

impl Class<'_> {
    /// The rows that were finished before any signal. `progress` hears of each, and whether it was marked afresh.
    pub fn mark(&self, submissions: &[Submission], mut progress: impl FnMut(&Row, bool)) -> io::Result<Vec<Row>> {
        let (slugs, next) = (store::slugs(submissions), AtomicUsize::new(0));
        let work = |sender: mpsc::Sender<_>| {
            while let Some((submission, slug)) =
                Some(next.fetch_add(1, Relaxed)).and_then(|index| submissions.get(index).zip(slugs.get(index)))
            {
                if self.signal.load(Relaxed) != 0 || sender.send(self.row(submission, slug)).is_err() {
                    break;
                }
            }
        };
        let mut rows = thread::scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            for sender in std::iter::repeat_n(sender, self.jobs) {
                thread::Builder::new().spawn_scoped(scope, move || work(sender))?;
            }
            let finished = receiver.into_iter().filter_map(Result::transpose);
            finished
                .map(|row| row.inspect(|(row, is_new)| progress(row, *is_new)).map(|(row, _)| row))
                .collect::<io::Result<Vec<Row>>>()
        })?;
        rows.sort_by_cached_key(|row| (row.student.to_lowercase(), row.slug.clone()));
        Ok(rows)
    }

    fn row(
        &self,
        Submission { student, id, is_late, entries }: &Submission,
        slug: &str,
    ) -> io::Result<Option<(Row, bool)>> {
        let row = |mark| Row { student: student.clone(), id: id.clone(), is_late: *is_late, slug: slug.into(), mark };
        let files = match files::load(entries) {
            Ok(files) => files,
            Err(message) => return Ok(Some((row(self.nothing(Status::Unreadable, message)), true))),
        };
        let fingerprint = store::fingerprint(&self.settings, &files);
        if let Some(mark) = self.store.saved(slug, &fingerprint) {
            return Ok(Some((row(mark), false)));
        }
        let mark = self.grade(&files).unwrap_or_else(|error| self.nothing(Status::Error, error.to_string()));
        if mark.status == Status::Error && self.signal.load(Relaxed) != 0 {
            return Ok(None);
        }
        self.store.save(slug, &fingerprint, &mark).map(|()| Some((row(mark), true)))
    }

    fn nothing(&self, status: Status, message: String) -> Mark {
        Mark { status, message, ..self.blank.clone() }
    }

    fn grade(&self, files: &Files) -> io::Result<Mark> {
        let scratch = tempfile::Builder::new().prefix("shunt-").tempdir()?;
        let [folder, printed]: [PathBuf; 2] = ["files", "mark.json"].map(|name| scratch.path().join(name));
        fs::create_dir(&folder)?;
        if let Err(error) = files::write(files, &folder, &Setting::default()) {
            return Ok(self.nothing(Status::Unreadable, format!("its files cannot be unpacked: {error}")));
        }
        self.wait_for(self.start(&folder, &printed, scratch.path())?)?;
        serde_json::from_slice(&fs::read(printed)?)
            .map_err(|_| io::Error::other("its check was ended before it had a result"))
    }

    /// Its own scratch copy is inside ours, and so goes with it, however it ends.
    fn start(&self, folder: &Path, printed: &Path, scratch: &Path) -> io::Result<Child> {
        let mut command = Command::new(&self.grader[0]);
        command
            .args(&self.grader[1..])
            .arg(format!("--budget={}", self.budget.as_secs_f64()))
            .arg(folder)
            .env("TMPDIR", scratch);
        command.stdin(Stdio::null()).stdout(fs::File::create(printed)?).stderr(Stdio::null()).spawn()
    }

    fn wait_for(&self, mut child: Child) -> io::Result<()> {
        let (started, limit) = (Instant::now(), self.budget.saturating_add(2 * BUILD_TIME));
        while child.try_wait()?.is_none() {
            if started.elapsed() > limit {
                child.kill()?;
            } else if self.signal.load(Relaxed) != 0 {
                ask_to_end(&mut child)?;
            }
            thread::sleep(Duration::from_millis(20));
        }
        Ok(())
    }
}

/// It then ends the programs that it is running.
fn ask_to_end(child: &mut Child) -> io::Result<()> {
    #[cfg(unix)]
    return Ok(rustix::process::kill_process(rustix::process::Pid::from_child(child), rustix::process::Signal::TERM)?);
    #[cfg(not(unix))]
    child.kill()
}
