//! The flags of `shunt check`.

use std::ffi::OsString;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use clap::{Args, ValueEnum};
use regex_lite::Regex;

use crate::assignment::testing::{FORMS, Form, pattern};

#[derive(Args)]
#[command(
    after_help = "Examples:\n  shunt check -- java Parser\n  shunt check --format gradescope -- ./parser :expr\n\n\
                        The program runs with your rights: this is no sandbox."
)]
pub struct CheckArgs {
    /// The parser's command. It gets an expression on standard input, or in place of `{}`; `{file}` is a file that holds its input, and `{output}` one for its answer. In any shell, they can be spelt :expr, :file and :output
    #[arg(required = true, trailing_var_arg = true)]
    pub program: Vec<OsString>,
    /// How many cases to run
    #[arg(long, value_name = "N", default_value = "200", value_parser = RangedU64ValueParser::<usize>::new().range(1..=100_000))]
    pub cases: usize,
    /// Choose other random cases
    #[arg(long, value_name = "N", default_value = "1")]
    pub seed: u64,
    /// How many cases to run at a time [default: one a processor]
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..=256))]
    pub jobs: Option<usize>,
    /// The time that one run of the program may take [default: 5]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// End the whole run after this time, and mark the rest as not run
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub budget: Option<Duration>,
    /// What the program must print, as in `postfix,value` [default: parenthesized]
    #[arg(long, value_name = "FORMS", value_delimiter = ',', value_parser = named(&FORMS))]
    pub answers: Vec<Form>,
    /// What the program is fed, as in "1\n{}\nquit\n"; `{count}` is the number of tokens
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub stdin: Option<String>,
    /// Take the answer from the last match of REGEX, or from its first group
    #[arg(long, value_name = "REGEX", value_parser = pattern, allow_hyphen_values = true)]
    pub extract: Option<Regex>,
    /// Take output that matches REGEX for a rejection
    #[arg(long, value_name = "REGEX", value_parser = pattern, allow_hyphen_values = true)]
    pub reject: Option<Regex>,
    /// Where the lab is silent or courses differ, demand shunt's reading
    #[arg(long)]
    pub strict: bool,
    /// Start Java or Python anew for each run, which is slower
    #[arg(long)]
    pub fresh: bool,
    /// How to write the result
    #[arg(long, default_value = "text")]
    pub format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Junit,
    Gradescope,
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let (number, unit) = text.strip_suffix("ms").map_or((text.trim_end_matches('s'), 1.0), |number| (number, 0.001));
    let duration = number.parse::<f64>().ok().and_then(|number| Duration::try_from_secs_f64(number * unit).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a number of seconds above 0, such as 10 or 0.5")
}

/// Takes one of the names in `choices`.
pub fn named<T: Copy + Send + Sync>(choices: &'static [(&'static str, T)]) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|&(name, _)| name)).try_map(|typed| {
        choices.iter().find(|&&(name, _)| name == typed).map(|&(_, value)| value).ok_or("no such name")
    })
}
