//! Building and checking one submission. It limits and confines the calling process, which should do nothing else.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{io, thread};

use super::build::{self, JVM_FLAGS, Plan};
use super::confine::{self, Bounds};
use super::files::{self, Files};
use super::results::Status;
use super::tools;
use crate::check::report::Report;
use crate::check::run::asker::{Abort, Pace};
use crate::check::run::hosts;
use crate::check::run::launcher::{Launcher, Setting};
use crate::check::run::outcome::Ending;
use crate::check::run::process::Limits;
use crate::check::run::program::Program;
use crate::check::shell::Shell;
use crate::check::task::Task;
use crate::check::{self, blank_report, check};
use crate::render::escape::shortened;

pub const BUILD_TIME: Duration = Duration::from_secs(90);
const NOBODY: u32 = 65_534;
/// A script's other files are compiled only when it imports them.
const SYNTAX_ERRORS: [&str; 3] = ["SyntaxError", "IndentationError", "TabError"];
const MAX_MESSAGE_LINES: usize = 30;
const IN_DOUBT: &str = "This mark may be wrong, as it is not certain which part of the output is the answer.";

pub struct Rules<'a> {
    pub task: &'a Task,
    pub options: check::Options<'a>,
    /// For the check, once it is built.
    pub budget: Duration,
    pub is_fresh: bool,
    /// Whether root's submissions run as the user `nobody`.
    pub as_nobody: bool,
    pub secrets: Vec<PathBuf>,
}

pub struct Graded {
    pub status: Status,
    pub message: String,
    pub language: &'static str,
    pub report: Report,
}

/// Why there is no report.
enum Setback {
    Status(Status, String),
    Interrupted(usize),
}

impl From<io::Error> for Setback {
    fn from(error: io::Error) -> Self {
        Self::Status(Status::Error, error.to_string())
    }
}

/// The error is the number of a signal that ended it.
pub fn grade(submission: &Path, rules: &Rules<'_>) -> Result<Graded, usize> {
    let mut language = "";
    let (status, message, report) = match prepare(submission, rules).and_then(|(files, plan)| {
        language = plan.language;
        run(&files, plan, rules)
    }) {
        Ok(report) if report.findings.iter().any(|finding| finding.kind == "unreadable") => {
            (Status::NoAnswer, String::new(), report)
        }
        Ok(report) => {
            let status = if report.is_complete() { Status::Marked } else { Status::Incomplete };
            (status, if report.is_in_doubt { IN_DOUBT.into() } else { String::new() }, report)
        }
        Err(Setback::Interrupted(signal)) => return Err(signal),
        Err(Setback::Status(status, message)) => {
            let quoted: String = message.lines().map(|line| format!("\n  {line}")).collect();
            (status, message, blank_report(rules.task, rules.options, format!("{}{quoted}", status.sentence())))
        }
    };
    Ok(Graded { status, message, language, report })
}

fn prepare(submission: &Path, rules: &Rules<'_>) -> Result<(Files, Plan), Setback> {
    let unreadable = |why: String| Setback::Status(Status::Unreadable, why);
    let entries = files::entries(submission, Path::new("")).map_err(|error| unreadable(error.to_string()))?;
    let mut files = files::load(&entries).map_err(unreadable)?;
    if files.values().all(|bytes| bytes.trim_ascii().is_empty()) {
        return Err(Setback::Status(Status::Empty, String::new()));
    }
    while let Some(folder) = only_folder(&files) {
        files = files.into_iter().map(|(path, bytes)| (path[folder.len()..].into(), bytes)).collect();
    }
    let (files, testing) = (build::with_java_names(files), &rules.task.testing);
    let mut plan = match &testing.run {
        Some(run) => Plan { language: "", builds: Vec::new(), run: run.clone() },
        None => build::plan(&files).map_err(|why| Setback::Status(Status::NoEntryPoint, why))?,
    };
    // A guessed `run` still needs its own build.
    plan.builds.splice(..0, testing.build.clone());
    Ok((files, plan))
}

/// `name/`, if every file is inside it, and it is only a wrapping.
fn only_folder(files: &Files) -> Option<String> {
    let folder = format!("{}/", files.keys().next()?.split_once('/')?.0);
    (folder != "src/" && files.keys().all(|path| path.starts_with(&folder))).then_some(folder)
}

fn run(files: &Files, plan: Plan, rules: &Rules<'_>) -> Result<Report, Setback> {
    let scratch = tempfile::Builder::new().prefix("shunt-").tempdir()?;
    let folder = std::path::absolute(scratch.path())?;
    let setting = Setting { folder: Some(folder.clone()), user: (rules.as_nobody && is_root()).then_some(NOBODY) };
    files::write(files, &folder, &setting).map_err(|error| Setback::Status(Status::Unreadable, error.to_string()))?;
    let build = plan.builds.into_iter().map(|words| resolve(words, &setting)).collect::<Result<Vec<_>, _>>()?;
    let run = resolve(plan.run, &setting)?;
    let tools = build.iter().chain([&run]).flat_map(|words| tools::homes(Path::new(&words[0]))).collect();
    let bounds = Bounds { folder: &folder, tools, secrets: &rules.secrets, changes_user: setting.user.is_some() };
    confine::limit_this_process()?;
    let confined = || {
        confine::confine_this_thread(&bounds)?;
        build.iter().try_for_each(|words| compile(words, &setting, rules))?;
        examine(run, &setting, rules)
    };
    let outcome =
        thread::scope(|scope| thread::Builder::new().spawn_scoped(scope, confined).map(|thread| thread.join()));
    confine::end_strays();
    outcome?.unwrap_or_else(|_| Err(io::Error::other("the check ended unexpectedly").into()))
}

fn is_root() -> bool {
    #[cfg(unix)]
    return rustix::process::geteuid().is_root();
    #[cfg(not(unix))]
    false
}

/// The command with its program's whole path.
fn resolve(words: Vec<String>, setting: &Setting) -> Result<Vec<OsString>, Setback> {
    let missing = || Setback::Status(Status::Error, format!("`{}` is not installed, or not on the PATH.", words[0]));
    let program = match &setting.folder {
        Some(folder) if words[0].contains(std::path::is_separator) => folder.join(&words[0]),
        _ => tools::find(&words[0], setting.user.is_some()).ok_or_else(missing)?,
    };
    let flags = JVM_FLAGS.into_iter().filter(|_| words[0] == "java");
    Ok([program.into()]
        .into_iter()
        .chain(
            flags.chain(words[1..].iter().map(String::as_str)).map(|word| Shell::Unknown.usual_spelling(word.into())),
        )
        .collect())
}

fn compile(words: &[OsString], setting: &Setting, rules: &Rules<'_>) -> Result<(), Setback> {
    let signal = rules.options.pace.signal;
    let limits = Limits {
        time: BUILD_TIME,
        most_time: BUILD_TIME,
        drain: Duration::from_secs(1),
        quiet: None,
        least_loop: 0,
        signal,
    };
    let outcome = setting
        .launch(words, "", limits, false)
        .map_err(|error| Setback::Status(Status::CompileError, format!("The build could not be started: {error}")))?;
    let printed =
        outcome.streams.concat().replace(&format!("{}/", setting.folder.clone().unwrap_or_default().display()), "");
    let lines: Vec<_> = printed.lines().take(MAX_MESSAGE_LINES).map(|line| shortened(line, 300)).collect();
    match (outcome.ending, signal.load(std::sync::atomic::Ordering::Relaxed)) {
        (_, signal @ 1..) => Err(Setback::Interrupted(signal)),
        (Ending::Exit(0), _) => Ok(()),
        (Ending::Hung, _) => {
            Err(Setback::Status(Status::CompileError, "The build did not end within 90 seconds.".into()))
        }
        (ending, _) if lines.is_empty() => {
            Err(Setback::Status(Status::CompileError, format!("The build {}.", ending.describe())))
        }
        _ => Err(Setback::Status(Status::CompileError, lines.join("\n"))),
    }
}

fn examine(words: Vec<OsString>, setting: &Setting, rules: &Rules<'_>) -> Result<Report, Setback> {
    let launcher = hosts::launcher(setting.clone(), &words, rules.is_fresh);
    let program = Program::new(&*launcher, words, rules.task.testing.stdin.clone());
    let pace = Pace { deadline: Instant::now().checked_add(rules.budget), ..rules.options.pace };
    check(rules.task, program, check::Options { pace, ..rules.options }, &mut |_, _, _| {}).map_err(|abort| match abort
    {
        Abort::Interrupted(signal) => Setback::Interrupted(signal),
        Abort::DoesNotStart(message) if SYNTAX_ERRORS.iter().any(|name| message.starts_with(name)) => {
            Setback::Status(Status::CompileError, message)
        }
        Abort::DoesNotStart(message) => Setback::Status(Status::NoEntryPoint, message),
        Abort::CannotRun(error) if error.kind() == io::ErrorKind::NotFound => {
            Setback::Status(Status::NoEntryPoint, "The program to run is not there.".into())
        }
        Abort::CannotRun(error) => error.into(),
        Abort::Misled => io::Error::other("the check could not be repeated").into(),
    })
}
