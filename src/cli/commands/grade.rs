//! `shunt grade`, and `shunt gradescope`, whose autograder calls it.

use std::{env, fs, io};

use serde_json::Map;

use super::check::print;
use super::task::task;
use crate::assignment::Assignment;
use crate::check;
use crate::check::run::asker::Pace;
use crate::cli::args::Options;
use crate::cli::args::mark::{GradeArgs, GradescopeArgs};
use crate::cli::args::usage::Usage;
use crate::cli::input::assignment;
use crate::cli::terminal::console::{Console, Status, reason};
use crate::cli::terminal::signals;
use crate::mark::grade::{Rules, grade};
use crate::mark::{autograder, confine};

pub fn run(
    arguments: GradeArgs,
    assignment: Assignment,
    options: &Options,
    console: &mut Console,
) -> Result<(), Usage> {
    let GradeArgs { submission, as_nobody, jobs, hide, format, marking } = arguments;
    submission
        .metadata()
        .map_err(|error| Usage::new(&format!("cannot read {}: {}", submission.display(), reason(&error))))?;
    let (mut task, signal) = (task(assignment, &marking.answers)?, signals::watch());
    task.testing.timeout = marking.timeout.or(task.testing.timeout);
    confine::shortfall().into_iter().for_each(|shortfall| console.remark(shortfall));
    console.send();
    let pace = Pace { jobs, deadline: None, signal: &signal };
    let checking = check::Options { cases: marking.cases, seed: marking.seed, is_strict: marking.strict, pace };
    match grade(
        &submission,
        &Rules {
            task: &task,
            options: checking,
            budget: marking.budget,
            is_fresh: marking.fresh,
            as_nobody,
            secrets: hide,
        },
    ) {
        Ok(mut graded) => {
            let fields =
                [("status", graded.status.name()), ("message", graded.message), ("language", graded.language.into())];
            print(
                &mut graded.report,
                format,
                fields.into_iter().map(|(name, text)| (name.into(), text.into())).collect::<Map<_, _>>(),
                options,
                console,
            );
        }
        Err(signal) => console.raise(Status::Signalled(signal as u8)),
    }
    Ok(())
}

pub fn write_autograder(
    arguments: &GradescopeArgs,
    assignment: Assignment,
    options: &Options,
    console: &mut Console,
) -> Result<(), Usage> {
    let GradescopeArgs { out, binary, marking } = arguments;
    task(assignment, &marking.answers)?;
    let trouble = |what: &str, error: io::Error| Usage::new(&format!("cannot {what}: {}", reason(&error)));
    let path = binary.clone().map_or_else(env::current_exe, Ok).map_err(|error| trouble("find this program", error))?;
    let program = fs::read(&path).map_err(|error| trouble(&format!("read {}", path.display()), error))?;
    if let Some(why) = autograder::unfitness(&program) {
        return Err(Usage::new(&format!(
            "{} would not run on Gradescope: {why}; name a static build for Linux with `--binary`",
            path.display()
        )));
    }
    let text = assignment::text(&options.language).map_err(|error| trouble("read the assignment", error))?;
    let zip = autograder::zip(&text, &program, marking.budget.as_secs_f64(), &marking.flags().join(" "));
    zip.and_then(|zip| fs::write(out, zip)).map_err(|error| trouble(&format!("write {}", out.display()), error))?;
    console.remark(&format!("wrote {}; upload it under Configure Autograder", out.display()));
    Ok(())
}
