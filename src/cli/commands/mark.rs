//! `shunt mark`.

use std::ffi::OsString;
use std::sync::atomic::Ordering;
use std::{env, io};

use super::task::task;
use crate::assignment::Assignment;
use crate::check::report::machine;
use crate::check::run::asker::Pace;
use crate::check::task::Task;
use crate::check::{self, blank_report};
use crate::cli::args::Options;
use crate::cli::args::mark::MarkArgs;
use crate::cli::args::usage::Usage;
use crate::cli::input::assignment;
use crate::cli::terminal::console::{Console, Status, reason};
use crate::cli::terminal::signals;
use crate::mark::class::Class;
use crate::mark::download::{self, Submission};
use crate::mark::results::{self, Row};
use crate::mark::store::Store;
use crate::mark::{confine, files};
use crate::render::escape::{listed, visible};

pub fn run(
    arguments: &MarkArgs,
    assignment: Assignment,
    options: &Options,
    console: &mut Console,
) -> Result<(), Usage> {
    let title = assignment.title().unwrap_or("Expression parser").to_owned();
    let (task, name) = (task(assignment, &arguments.marking.answers)?, arguments.submissions.display());
    let entries = files::entries(&arguments.submissions, &arguments.out)
        .map_err(|error| Usage::new(&format!("cannot read {name}: {}", reason(&error))))?;
    let (submissions, strays) = download::divide(entries);
    if submissions.is_empty() {
        return Err(Usage::new(&format!("{name} has no submissions in it")));
    } else if arguments
        .out
        .canonicalize()
        .is_ok_and(|out| arguments.submissions.canonicalize().is_ok_and(|submissions| submissions == out))
    {
        return Err(Usage::new("the results need a folder other than that of the submissions"));
    }
    if !strays.is_empty() {
        console.remark(&format!("passing over {}, which is no student's", listed(strays.into_iter().take(10), "and")));
    }
    confine::shortfall().into_iter().for_each(|shortfall| console.remark(shortfall));
    if let Err(error) = mark_all(arguments, &task, &title, &submissions, options, console) {
        console.raise(Status::Trouble);
        console.remark(&format!("cannot write the results to {}: {}", arguments.out.display(), reason(&error)));
    }
    Ok(())
}

fn mark_all(
    arguments: &MarkArgs,
    task: &Task,
    title: &str,
    submissions: &[Submission],
    options: &Options,
    console: &mut Console,
) -> io::Result<()> {
    let MarkArgs { out, jobs, marking, .. } = arguments;
    let (store, signal) = (Store::open(out)?, signals::watch());
    let checking = check::Options {
        cases: marking.cases,
        seed: marking.seed,
        is_strict: marking.strict,
        pace: Pace { jobs: 1, deadline: None, signal: &signal },
    };
    let class = Class {
        store: &store,
        grader: grader(arguments, options)?,
        budget: marking.budget,
        settings: [env!("CARGO_PKG_VERSION").into(), assignment::text(&options.language)?, marking.flags().join(" ")]
            .join("\n"),
        blank: serde_json::from_value(machine::json(&blank_report(task, checking, String::new())))?,
        // The extra one works while another waits for a program that hangs.
        jobs: jobs.unwrap_or_else(|| std::thread::available_parallelism().map_or(2, |count| count.get() + 1)),
        signal: &signal,
    };
    let mut done = 0;
    console.send();
    let rows = class.mark(submissions, |row, is_new| {
        done += 1;
        console.report(&progress(row, is_new, done, submissions.len()));
        console.send();
    })?;
    if let signal @ 1.. = signal.load(Ordering::Relaxed) {
        console.raise(Status::Signalled(signal as u8));
        console.remark(&format!(
            "stopped with {} of {} marked; the same command goes on from there",
            rows.len(),
            submissions.len()
        ));
        return Ok(());
    }
    store.publish(title, task.language, &rows)?;
    let unmarked = rows.iter().filter(|row| row.mark.status == results::Status::Error).count();
    console.raise(if unmarked > 0 { Status::Failed } else { Status::Fine });
    let lacking = if unmarked > 0 {
        format!(", and {unmarked} could not be, for the reasons in the sheet")
    } else {
        String::new()
    };
    let [sheet, index] =
        ["marks.csv", "index.html"].map(|name| visible(&out.join(name).to_string_lossy(), false).into_owned());
    console.print_line(format!("{} marked{lacking}. See {sheet} and {index}.", rows.len() - unmarked));
    Ok(())
}

fn grader(MarkArgs { submissions, out, marking, .. }: &MarkArgs, options: &Options) -> io::Result<Vec<OsString>> {
    let mut words: Vec<OsString> =
        vec![env::current_exe()?.into(), "grade".into(), "--format=json".into(), "--jobs=1".into()];
    words.extend(["--lang".into(), options.language.clone().into()]);
    words.extend(
        [submissions, out, &env::temp_dir()]
            .into_iter()
            .flat_map(|path| ["--hide".into(), std::path::absolute(path).unwrap_or_default().into()]),
    );
    words.extend(marking.flags().into_iter().map(OsString::from));
    Ok(words)
}

fn progress(Row { student, mark, .. }: &Row, is_new: bool, done: usize, total: usize) -> String {
    let outcome = if mark.status == results::Status::Marked {
        format!("{}/{}", mark.score, mark.max_score)
    } else {
        mark.status.name()
    };
    let (width, kept) = (total.to_string().len(), if is_new { "" } else { " (unchanged)" });
    format!("[{done:>width$}/{total}] {}: {outcome}{kept}\n", visible(student, false))
}
