//! `shunt check`: its progress bar, and Ctrl-C.

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use crate::check::report::{machine, text};
use crate::check::run::reader::Patterns;
use crate::check::run::{Abort, Settings, Subject};
use crate::check::{cases, check};
use crate::cli::args::Options;
use crate::cli::args::check::{CheckArgs, Format};
use crate::cli::terminal::console::{Console, Status, reason, wants_color};
use crate::output::Style;

const BAR_WIDTH: usize = 30;

pub fn run(arguments: CheckArgs, options: &Options, console: &mut Console) {
    let CheckArgs { program, timeout, extract, reject, .. } = arguments;
    let jobs = arguments
        .jobs
        .unwrap_or_else(|| std::thread::available_parallelism().map_or(2, |count| count.get().clamp(2, 16)));
    let interrupted = on_interrupt();
    let settings = Settings { program: &program, jobs, timeout, interrupted: &interrupted };
    let has_bar = io::stderr().is_terminal();
    let mut progress = |task: &str, done: usize, total: usize| {
        if has_bar {
            draw_bar(console, task, done, total);
        }
    };
    let mut subject = Subject::new(settings, Patterns { extract, reject }, &mut progress);
    let outcome = check(&mut subject, cases::for_check(arguments.seed, arguments.cases), arguments.strict);
    if has_bar {
        console.report(&format!("\r{:1$}\r", "", 2 * BAR_WIDTH));
    }
    match outcome {
        Ok(report) => {
            console.raise(if report.is_perfect() { Status::Fine } else { Status::Failed });
            console.print(&match arguments.format {
                Format::Text => text::text(
                    &report,
                    Style { color: wants_color(options.color, &io::stdout()), ascii: options.ascii },
                ),
                Format::Json => machine::json(&report),
                Format::Junit => machine::junit(&report),
                Format::Gradescope => machine::gradescope(&report),
            });
        }
        Err(Abort::Interrupted) => console.raise(Status::Interrupted),
        Err(Abort::CannotRun(error)) => cannot_run(&program[0].to_string_lossy(), &error, console),
    }
}

fn cannot_run(name: &str, error: &io::Error, console: &mut Console) {
    let advice = match error.kind() {
        io::ErrorKind::NotFound if name.contains(' ') => {
            "; no shell is involved, so do not put the command in quotes".into()
        }
        io::ErrorKind::NotFound if std::path::Path::new(name).is_file() && !name.contains('/') => {
            format!("; try ./{name}")
        }
        io::ErrorKind::PermissionDenied => "; if it is a script, name its interpreter first".into(),
        _ => String::new(),
    };
    console.raise(Status::Trouble);
    console.remark(&format!("cannot run {name}: {}{advice}", reason(error)));
}

/// The programs run in process groups of their own, out of reach of Ctrl-C, so we must outlive
/// the signal and end them.
fn on_interrupt() -> Arc<AtomicBool> {
    let interrupted = Arc::new(AtomicBool::new(false));
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGHUP, Arc::clone(&interrupted));
    for &signal in signal_hook::consts::TERM_SIGNALS {
        let _ = signal_hook::flag::register(signal, Arc::clone(&interrupted));
    }
    interrupted
}

fn draw_bar(console: &mut Console, task: &str, done: usize, total: usize) {
    let bar = "#".repeat(BAR_WIDTH * done / total.max(1));
    console.report(&format!("\r{task:<10} [{bar:<BAR_WIDTH$}] {:<13}", format!("{done}/{total}")));
    console.send();
}
