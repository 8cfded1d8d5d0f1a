//! What to say of a program whose answers cannot be read, or that cannot be started.

use std::io;
use std::path::Path;

use super::asker::{Abort, Asker};
use super::outcome::{Ending, Outcome};
use super::program::{Program, interpreter_line};
use super::reader::Reader;
use crate::assignment::testing::{FORMS, Testing};
use crate::check::grading::Standard;
use crate::check::shell::Shell;
use crate::check::task::Task;
use crate::render::escape::{shortened, visible};

/// Menus, counts and words to quit, the commonest first.
#[rustfmt::skip]
const DIALOGUES: [&str; 14] = [
    "1\n{}\n", "2\n{}\n", "3\n{}\n", "{count}\n{}\n", "y\n{}\n", "\n{}\n", "{}\n\n", "{}\nquit\n", "{}\nexit\n", "{}\nq\n",
    "{}\nn\n", "1\n{}\n0\n", "1\n{}\n2\n", "1\n{}\nq\n",
];
/// Ends of a line that a right program does not need, and what it shows if one does.
const LINE_ENDS: [(&str, &str); 2] = [
    (
        "{}",
        "It does answer when no newline follows the expression, so look at what it does with white space, and with the end of the line.",
    ),
    (
        "{} \n",
        "It does answer when a space follows the expression. The last character of a line counts too: check how the line \
         end is cut off, and that the last token is finished.",
    ),
];
/// What interpreters say when they do not get as far as running the program.
#[rustfmt::skip]
const START_FAILURES: [&str; 12] = [
    "Could not find or load main class", "Main method not found", "Unable to access jarfile", "UnsupportedClassVersionError",
    "error: compilation failed", "can't open file", "No module named", "IndentationError", "TabError", "Cannot find module",
    "error while loading shared libraries", "Python was not found",
];

const FIRST_LINES: usize = 3;
const LAST_LINES: usize = 8;

/// The message, if the program was never reached.
pub fn start_failure(outcomes: &[Outcome]) -> Option<String> {
    let first = outcomes.first().filter(|first| outcomes.iter().all(|other| other.streams == first.streams))?;
    let lines = || first.streams.iter().flat_map(|stream| stream.lines());
    let is_sign =
        |line: &&str| START_FAILURES.iter().any(|sign| line.contains(sign)) || line.starts_with("SyntaxError");
    let line = match first.ending {
        Ending::Exit(126 | 127) => lines().next_back(),
        Ending::Exit(1..) => lines().find(is_sign),
        _ => None,
    };
    line.map(|line| shortened(line.trim(), 200).into())
}

/// Why `name` could not be started, with what to do about it.
pub fn cannot_run(name: &str, error: &io::Error) -> Option<String> {
    Some(match (error.kind(), interpreter_line(Path::new(name))) {
        (io::ErrorKind::NotFound, _) if Path::new(name).is_file() && !name.contains(std::path::is_separator) => {
            format!("no such command; try ./{name}")
        }
        (io::ErrorKind::NotFound, Some(line)) if line.ends_with('\r') => {
            "its `#!` line has a Windows line end; save it with LF line ends".into()
        }
        (io::ErrorKind::NotFound, Some(line)) => {
            format!("its `#!` line names {}, which is not there", line.split_whitespace().next()?)
        }
        (io::ErrorKind::NotFound, _) if Path::new(name).is_file() => "it was built for another system".into(),
        (io::ErrorKind::NotFound, _) if name.contains(' ') => {
            "no such file; no shell is involved, so do not put the command in quotes".into()
        }
        (io::ErrorKind::PermissionDenied, _) => {
            "permission denied; if it is a script, name its interpreter first".into()
        }
        _ => return None,
    })
}

/// A way to run or read the program that gave right answers when it was tried.
pub enum Way {
    /// The check was set up wrongly, and this says how to do it.
    Advised(String),
    /// The program is wrong about the end of a line, and the flag gets round that.
    Mistaken { mistake: &'static str, flag: String },
}

pub fn what_works(asker: &mut Asker<'_>, probes: &[&str], outcomes: &[Outcome]) -> Result<Option<Way>, Abort> {
    let (task, program) = (asker.standard.task, asker.program.clone());
    for (name, form) in FORMS {
        let other =
            Task::new(task.language, Testing { answers: vec![form], extract: Vec::new(), ..task.testing.clone() });
        if !task.forms().contains(&form) && other.is_ok_and(|other| answers_rightly(&other, probes, outcomes)) {
            return Ok(Some(Way::Advised(format!(
                "It prints the {name} form. If that is the assignment, give `--answers {name}`."
            ))));
        }
    }
    let with_words = |words: &[&str]| {
        let all = program.words.iter().cloned().chain(words.iter().map(Into::into)).collect();
        let shown: Vec<_> = words.iter().map(|word| Shell::of_user().word(word)).collect();
        (
            Program { words: all, ..program.clone() },
            Way::Advised(format!("It does answer with `{}` at the end of the command.", shown.join(" "))),
        )
    };
    let fed = |script: &str| Program { stdin: Some(script.into()), ..program.clone() };
    let flag = |script: &str| format!("`--stdin {}`", Shell::of_user().word(&script.replace('\n', "\\n")));
    let with_stdin = |script| (fed(script), Way::Advised(format!("It does answer with {}.", flag(script))));
    let with_line_end = |(end, mistake): (&str, _)| {
        let script = program.stdin.as_deref().unwrap_or("{}\n").replace("{}\n", end);
        (fed(&script), Way::Mistaken { mistake, flag: flag(&script) })
    };
    let arguments: [&[&str]; 3] = [&["{}"], &["{file}"], &["{file}", "{output}"]];
    let few = &probes[..probes.len().min(3)];
    let line_ends =
        LINE_ENDS.into_iter().filter(|(end, _)| program.stdin.is_none() || end.ends_with('\n')).map(with_line_end);
    for (attempt, advice) in arguments.map(with_words).into_iter().chain(line_ends).chain(DIALOGUES.map(with_stdin)) {
        let mut outcomes = asker.run(&attempt, &few[..few.len().min(1)], false, true)?;
        if answers_rightly(task, few, &outcomes) {
            outcomes = asker.run(&attempt, few, false, true)?;
        }
        if outcomes.len() == few.len() && answers_rightly(task, few, &outcomes) {
            return Ok(Some(advice));
        } else if outcomes.iter().any(|outcome| outcome.ending == Ending::Hung) {
            break;
        }
    }
    Ok(None)
}

fn answers_rightly(task: &Task, probes: &[&str], outcomes: &[Outcome]) -> bool {
    let standard = Standard::new(task, false);
    let runs: Vec<(&str, &Outcome)> =
        probes.iter().copied().zip(outcomes).filter(|(probe, _)| task.conform(probe).is_some()).collect();
    Reader::learn(&standard, &runs)
        .is_some_and(|reader| !reader.habits.is_guess && reader.is_mostly_right(&standard, &runs))
}

/// The first and last lines of `stream`. The answer is likely to be near the end.
fn excerpt(stream: &str) -> Vec<&str> {
    let mut lines: Vec<&str> = stream.lines().filter(|line| !line.trim().is_empty()).collect();
    if lines.len() > FIRST_LINES + LAST_LINES + 1 {
        lines.splice(FIRST_LINES..lines.len() - LAST_LINES, ["..."]);
    }
    lines
}

/// What happened for `input`, with the program's lines indented below.
pub fn transcript(input: &str, outcome: &Outcome) -> String {
    let lines = outcome.streams.iter().flat_map(|stream| excerpt(stream));
    let printed: String = lines.map(|line| format!("\n    {}", visible(&shortened(line, 160), false))).collect();
    let printed = if printed.is_empty() { " nothing.".into() } else { format!(":{printed}") };
    format!("Given `{input}`, it {} and printed{printed}", outcome.ending.describe())
}
