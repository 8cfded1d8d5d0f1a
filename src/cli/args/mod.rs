//! The commands and flags. The doc comments are the `--help` text.

pub mod check;
pub mod generate;
pub mod mark;
pub mod usage;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, Parser, Subcommand};

use self::check::CheckArgs;
use self::generate::GenArgs;
use self::mark::{GradeArgs, GradescopeArgs, MarkArgs};
use crate::assignment::templates::Template;
use crate::diagnose::codes::EXPLANATIONS;
use crate::output::{ErrorFormat, EvalFormat, TableFormat, TraceFormat, TreeFormat};
use crate::syntax::error::Code;

const EXAMPLES: &str = "\
Examples:
  shunt \"x*x+++10-x=3\"               (((x*(x++))+10)-(x=3))
  shunt eval --set x=3 \"x++ * 2\"     6
  shunt trace \"2+3*5\"                the two stacks, step by step
  shunt check -- java Parser         test your own parser
  shunt --lang calc eval \"2 sin(pi/2)\"
  shunt                              a REPL; with piped input, `parse`

Exit status: 0 all fine; 1 an expression or a check failed; 2 wrong usage,
unreadable input or unwritable output.";

/// Parse expressions with two stacks, and print them fully parenthesized
#[derive(Parser)]
#[command(name = "shunt", bin_name = "shunt", version, after_help = EXAMPLES, max_term_width = 100)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub shorthand: ParseArgs,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args)]
#[command(next_help_heading = "Options for every command")]
pub struct Options {
    /// The language: lab, calc, table, or an assignment file such as course.toml
    #[arg(long = "lang", global = true, value_name = "LANG", default_value = "lab")]
    pub language: PathBuf,
    /// When to colour reports; `auto` respects NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
    /// Draw with ASCII characters only
    #[arg(long, global = true)]
    pub ascii: bool,
    /// Whole reports, or one line an error
    #[arg(long, global = true, value_name = "FORM", default_value = "full")]
    pub error_format: ErrorFormat,
    /// Neither read nor add to the history of the REPL
    #[arg(long, global = true)]
    pub no_history: bool,
}

#[derive(Subcommand)]
#[command(defer = true)] // Only the chosen command's flags are built, which shortens every start.
pub enum Command {
    /// Print expressions fully parenthesized, or as trees
    Parse(ParseArgs),
    /// Evaluate expressions; READ takes integers from standard input
    Eval(EvalArgs),
    /// Show the two stacks step by step
    Trace {
        /// The expression, in quotes
        #[arg(value_name = "EXPR", allow_hyphen_values = true)]
        expression: OsString,
        /// How to write the steps
        #[arg(long, default_value = "text")]
        format: TraceFormat,
    },
    /// Print the shift/reduce matrix that the reducer uses
    Table {
        /// How to write it
        #[arg(long, default_value = "text")]
        format: TableFormat,
    },
    /// Explain an error code, or list them all
    Explain {
        /// A code from e1 to e14
        #[arg(value_parser = code)]
        code: Option<Code>,
    },
    /// Print an assignment file to save and edit, or list them
    Template {
        /// Which one
        #[arg(value_parser = template())]
        name: Option<Template>,
    },
    /// Write test expressions, with their answers
    Gen(GenArgs),
    /// Test your own parser, and say what is wrong with it
    Check(CheckArgs),
    /// Mark a whole class: build, check, and write a sheet and feedback
    Mark(MarkArgs),
    /// Build and check one submission, as `mark` does
    Grade(GradeArgs),
    /// Write an autograder for Gradescope
    Gradescope(GradescopeArgs),
    /// Print completions for a shell
    Completions {
        /// The shell to write them for
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Input {
    /// The expression, in quotes; without it, one a line from files or standard input
    #[arg(value_name = "EXPR", allow_hyphen_values = true, conflicts_with = "files")]
    pub expression: Option<OsString>,
    /// Read expressions from FILE, or `-` for standard input; may be repeated
    #[arg(short = 'f', long = "file", value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Read each input as one expression, over all its lines
    #[arg(long)]
    pub whole: bool,
}

#[derive(Args)]
pub struct ParseArgs {
    #[command(flatten)]
    pub input: Input,
    /// How to write each expression [default: text]
    #[arg(long)]
    pub format: Option<TreeFormat>,
}

#[derive(Args)]
pub struct EvalArgs {
    #[command(flatten)]
    pub input: Input,
    /// Give a variable its starting value; may be repeated
    #[arg(long = "set", value_name = "NAME=VALUE")]
    pub settings: Vec<String>,
    /// Show each sub-expression's value, in the order evaluated
    #[arg(long)]
    pub steps: bool,
    /// How to write each result
    #[arg(long, default_value = "text")]
    pub format: EvalFormat,
}

fn template() -> impl TypedValueParser<Value = Template> {
    PossibleValuesParser::new(Template::ALL.iter().map(|template| template.name))
        .try_map(|name| Template::named(&name).ok_or("no such template"))
}

/// Reads `e2`, `E2` or `2`.
fn code(text: &str) -> Result<Code, &'static str> {
    let number = text.strip_prefix(['e', 'E']).unwrap_or(text).parse::<u8>().ok();
    let mut codes = EXPLANATIONS.iter().map(|explanation| explanation.code);
    codes.find(|&code| Some(code as u8) == number).ok_or("the codes are e1 to e14, and `shunt explain` lists them")
}

impl ParseArgs {
    pub fn is_empty(&self) -> bool {
        self.input.expression.is_none() && self.input.files.is_empty() && !self.input.whole && self.format.is_none()
    }
}
