//! `shunt check`.

use std::io;
use std::path::Path;
use std::time::Instant;

use super::task::task;
use crate::assignment::Assignment;
use crate::check::report::{Report, machine, text};
use crate::check::run::advice::cannot_run;
use crate::check::run::asker::{Abort, Pace};
use crate::check::run::hosts;
use crate::check::run::launcher::Setting;
use crate::check::run::program::Program;
use crate::check::shell::{Shell, lost_placeholder};
use crate::check::{self, check};
use crate::cli::args::Options;
use crate::cli::args::check::{CheckArgs, Format};
use crate::cli::args::usage::Usage;
use crate::cli::terminal::console::{Console, Status, reason, wants_color};
use crate::cli::terminal::progress::Bar;
use crate::cli::terminal::signals;
use crate::output::Style;
use crate::render::json;

pub fn run(
    arguments: CheckArgs,
    assignment: Assignment,
    options: &Options,
    console: &mut Console,
) -> Result<(), Usage> {
    let CheckArgs {
        program: words,
        cases,
        seed,
        jobs,
        timeout,
        budget,
        answers,
        stdin,
        extract,
        reject,
        strict,
        fresh,
        format,
    } = arguments;
    lost_placeholder(&words).map_or(Ok(()), |advice| Err(Usage::new(advice)))?;
    let words: Vec<_> = words.into_iter().map(|word| Shell::of_user().usual_spelling(word)).collect();
    let mut task = task(assignment, &answers)?;
    let testing = &mut task.testing;
    (testing.timeout, testing.reject) = (timeout.or(testing.timeout), reject.or(testing.reject.take()));
    testing.extract.splice(..0, extract.map(|pattern| (testing.answers[0], pattern)));
    testing.stdin = stdin.map(|text| text.replace("\\n", "\n")).or(testing.stdin.take());
    let stdin = testing.stdin.clone();

    let (name, signal) = (words[0].to_string_lossy().into_owned(), signals::watch());
    let jobs = jobs.unwrap_or_else(|| std::thread::available_parallelism().map_or(2, |count| count.get().clamp(2, 16)));
    let pace = Pace { jobs, deadline: budget.and_then(|budget| Instant::now().checked_add(budget)), signal: &signal };
    let launcher = hosts::launcher(Setting::default(), &words, fresh);
    let (program, mut bar) = (Program::new(&*launcher, words, stdin), Bar::new(console));
    let outcome =
        check(&task, program, check::Options { cases, seed, is_strict: strict, pace }, &mut |what, done, total| {
            bar.draw(what, done, total)
        });
    drop(bar);
    let mut report = match outcome {
        Ok(report) => report,
        Err(abort) => {
            explain(abort, &name, console);
            return Ok(());
        }
    };
    report.shell = Shell::of_user();
    print(&mut report, format, serde_json::Map::new(), options, console);
    Ok(())
}

/// `more` are further fields for JSON.
pub fn print(
    report: &mut Report,
    format: Format,
    mut more: serde_json::Map<String, serde_json::Value>,
    options: &Options,
    console: &mut Console,
) {
    // Someone on another machine has the file, but not its folder.
    let name = Path::new(&options.language).file_name().filter(|_| report.shell == Shell::Unknown);
    let name = name.unwrap_or(options.language.as_ref()).to_string_lossy();
    report.language_flag = Some(name.into_owned()).filter(|name| name != "lab");
    console.raise(if report.is_perfect() { Status::Fine } else { Status::Failed });
    console.print(&match format {
        Format::Text => {
            text::text(report, Style { color: wants_color(options.color, &io::stdout()), ascii: options.ascii })
        }
        Format::Json => {
            more.extend(machine::json(report).as_object().cloned().unwrap_or_default());
            json::to_string(&more) + "\n"
        }
        Format::Junit => machine::junit(report),
        Format::Gradescope => machine::gradescope(report),
    });
}

fn explain(abort: Abort, name: &str, console: &mut Console) {
    let why = match abort {
        Abort::Interrupted(signal) => return console.raise(Status::Signalled(signal as u8)),
        Abort::CannotRun(error) => cannot_run(name, &error).unwrap_or_else(|| reason(&error)),
        Abort::Misled => "its results could not be repeated".into(),
        Abort::DoesNotStart(message) => format!("it never got to your program, but said: {message}"),
    };
    console.raise(Status::Trouble);
    console.remark(&format!("cannot run {name}: {why}"));
}
