//! What each command prints. A front end, such as the command line, only says where it goes.
//!
//! ```
//! use shunt::Dialect;
//! use shunt::output::{Captured, Job, Origin, Runner, TreeFormat};
//!
//! let (mut runner, mut output) = (Runner::new(Dialect::Lab), Captured::default());
//! runner.run(Job::Parse(TreeFormat::Rpn), "1+2*3", Origin::start_of("quiz"), &mut output);
//! runner.run(Job::Parse(TreeFormat::Rpn), "1+", Origin::start_of("quiz"), &mut output);
//! assert_eq!(output.printed(), "1 2 3 * +\n");
//! assert!(output.reported().starts_with("error[e5]"));
//! ```

mod eval;
mod explain;
mod formats;
mod front_end;
mod job;
mod parse;
mod record;
mod reporter;
mod runner;
pub(crate) mod settings;
mod table;
mod template;
mod trace;

pub use self::explain::explain;
pub use self::formats::{ErrorFormat, EvalFormat, TableFormat, TraceFormat, TreeFormat};
pub use self::front_end::{Captured, FrontEnd};
pub use self::job::{Evaluation, Job};
pub use self::runner::Runner;
pub use self::table::table;
pub use self::template::template;
pub use crate::diagnose::origin::Origin;
pub use crate::diagnose::style::Style;
