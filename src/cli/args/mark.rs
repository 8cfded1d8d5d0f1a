//! The flags of `shunt mark`, `shunt grade` and `shunt gradescope`.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use clap::builder::RangedU64ValueParser;

use super::check::{Format, named, seconds};
use crate::assignment::testing::{FORMS, Form};

// What all three pass on to the check. A doc comment would replace their own in `--help`.
#[derive(Args)]
pub struct Marking {
    /// How many cases to run
    #[arg(long, value_name = "N", default_value = "200", value_parser = RangedU64ValueParser::<usize>::new().range(1..=100_000))]
    pub cases: usize,
    /// Choose other random cases
    #[arg(long, value_name = "N", default_value = "1")]
    pub seed: u64,
    /// What a program must print, as in `postfix,value` [default: the assignment's]
    #[arg(long, value_name = "FORMS", value_delimiter = ',', value_parser = named(&FORMS))]
    pub answers: Vec<Form>,
    /// The time that one run of a program may take [default: the assignment's, or 5]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// The time for one submission, once it is built
    #[arg(long, value_name = "SECONDS", default_value = "420", value_parser = seconds)]
    pub budget: Duration,
    /// Where the lab is silent or courses differ, demand shunt's reading
    #[arg(long)]
    pub strict: bool,
    /// Start Java or Python anew for each run, which is slower
    #[arg(long)]
    pub fresh: bool,
}

impl Marking {
    /// The flags that give these settings again, but for the budget.
    pub fn flags(&self) -> Vec<String> {
        let mut flags = vec![format!("--cases={}", self.cases), format!("--seed={}", self.seed)];
        flags.extend(self.answers.iter().map(|form| format!("--answers={}", form.name())));
        flags.extend(self.timeout.map(|timeout| format!("--timeout={}", timeout.as_secs_f64())));
        flags.extend(
            [(self.strict, "--strict"), (self.fresh, "--fresh")]
                .into_iter()
                .filter(|&(is_set, _)| is_set)
                .map(|(_, flag)| flag.into()),
        );
        flags
    }
}

#[derive(Args)]
pub struct MarkArgs {
    /// A folder or zip, as Canvas, Moodle, Blackboard or GitHub Classroom gives it
    pub submissions: PathBuf,
    /// The folder for marks.csv, index.html and the feedback
    #[arg(long, value_name = "FOLDER")]
    pub out: PathBuf,
    /// How many submissions to mark at a time [default: one more than the processors]
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..=256))]
    pub jobs: Option<usize>,
    #[command(flatten)]
    pub marking: Marking,
}

#[derive(Args)]
pub struct GradeArgs {
    /// One student's folder, zip or source file
    pub submission: PathBuf,
    /// If run by root, build and run it as the user `nobody`
    #[arg(long)]
    pub as_nobody: bool,
    /// How many runs at a time
    #[arg(long, value_name = "N", default_value = "2", value_parser = RangedU64ValueParser::<usize>::new().range(1..=256))]
    pub jobs: usize,
    /// Keep the submission from reading PATH, even among the system's folders; may be repeated
    #[arg(long, value_name = "PATH")]
    pub hide: Vec<PathBuf>,
    /// How to write the result
    #[arg(long, default_value = "text")]
    pub format: Format,
    #[command(flatten)]
    pub marking: Marking,
}

#[derive(Args)]
pub struct GradescopeArgs {
    /// The zip to write
    #[arg(long, value_name = "FILE", default_value = "autograder.zip")]
    pub out: PathBuf,
    /// A shunt for x86-64 Linux to put in it [default: this one]
    #[arg(long, value_name = "FILE")]
    pub binary: Option<PathBuf>,
    #[command(flatten)]
    pub marking: Marking,
}
