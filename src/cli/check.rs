//! `shunt check`: its flags, its progress bar, and Ctrl-C.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use clap::builder::RangedU64ValueParser;
use clap::{Args, ValueEnum};
use regex_lite::{Regex, RegexBuilder};

use super::args::{Options, wants_color};
use super::console::{Console, Status, reason};
use crate::check::report::{machine, text};
use crate::check::run::reader::Patterns;
use crate::check::run::{Abort, Settings, Subject};
use crate::check::{cases, check};
use crate::diagnose::report::Style;

const BAR_WIDTH: usize = 30;

#[derive(Args)]
#[command(
    after_help = "Examples:\n  shunt check -- java Parser\n  shunt check --format gradescope -- ./parser '{}'\n\n\
                        The program runs with your rights: this is no sandbox."
)]
pub struct CheckArgs {
    /// The parser's command; it gets a case on standard input, or in place of an argument `{}`
    #[arg(required = true, trailing_var_arg = true)]
    program: Vec<OsString>,
    /// How many cases to run
    #[arg(long, value_name = "N", default_value = "200", value_parser = RangedU64ValueParser::<usize>::new().range(1..=100_000))]
    cases: usize,
    /// Choose other random cases
    #[arg(long, value_name = "N", default_value = "1")]
    seed: u64,
    /// How many cases to run at a time [default: one a processor]
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..=256))]
    jobs: Option<usize>,
    /// The time that a case may take [default: 5]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Take the answer from the last match of REGEX, or from its first group
    #[arg(long, value_name = "REGEX", value_parser = pattern, allow_hyphen_values = true)]
    extract: Option<Regex>,
    /// Take output that matches REGEX for a rejection
    #[arg(long, value_name = "REGEX", value_parser = pattern, allow_hyphen_values = true)]
    reject: Option<Regex>,
    /// Where the lab is silent, demand shunt's reading
    #[arg(long)]
    strict: bool,
    /// How to write the result
    #[arg(long, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
    Junit,
    Gradescope,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let (number, unit) = text.strip_suffix("ms").map_or((text.trim_end_matches('s'), 1.0), |number| (number, 0.001));
    let duration = number.parse::<f64>().ok().and_then(|number| Duration::try_from_secs_f64(number * unit).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a number of seconds above 0, such as 10 or 0.5")
}

fn pattern(text: &str) -> Result<Regex, regex_lite::Error> {
    RegexBuilder::new(text).multi_line(true).crlf(true).build()
}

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
