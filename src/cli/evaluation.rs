//! Evaluating one expression with the process's own input and output.

use serde_json::json;

use super::console::Console;
use super::keyboard::Keyboard;
use super::session::{Session, record};
use crate::diagnose::notes::grouping_notes;
use crate::diagnose::report::{self, Origin};
use crate::eval::Io;
use crate::eval::integer::Integer;
use crate::language::Language;
use crate::render::steps::Steps;
use crate::syntax::error::{Error, ReadError};

/// What to show besides the value.
#[derive(Clone, Copy)]
pub struct Evaluation {
    pub json: bool,
    /// The parenthesized form, first.
    pub form: bool,
    /// Where C would group differently.
    pub notes: bool,
    pub steps: bool,
}

impl Evaluation {
    pub fn run(self, session: &mut Session<'_>, source: &str, origin: Origin<'_>) -> Result<(), Error> {
        let Session { console, keyboard, evaluator, fields, .. } = session;
        let tree = session.parser.parse(source)?;
        if self.form {
            session.printer.print_line(tree.root(), console.results());
        }
        if self.notes && session.language == Language::Lab {
            grouping_notes(&tree)
                .iter()
                .for_each(|note| console.report(&report::paragraph("note", note, console.style)));
        }
        let mut io = StandardIo { console, keyboard, writes: self.json.then(Vec::new) };
        let mut steps = self.steps.then(|| Steps::new(&tree));
        let outcome = match &mut steps {
            Some(steps) => evaluator.eval_watched(&tree, &mut io, |event| steps.watch(event)),
            None => evaluator.eval(&tree, &mut io),
        };
        // What happened before an error is shown too.
        if let Some(writes) = io.writes {
            fields.extend(outcome.as_ref().map(|value| ("value".into(), value.to_string().into())));
            fields.insert("writes".into(), writes.into());
            fields.extend(steps.map(|steps| ("steps".into(), json!(steps.rows))));
            outcome.map(|_| console.print_line(record(source, origin, fields)))
        } else {
            steps.iter().for_each(|steps| console.print(&steps.text()));
            outcome.map(|value| console.print_line(value))
        }
    }
}

/// `READ` from standard input, and `WRITE` to standard output or into a list.
struct StandardIo<'a> {
    console: &'a mut Console,
    keyboard: &'a mut Keyboard,
    writes: Option<Vec<String>>,
}

impl Io for StandardIo<'_> {
    fn read(&mut self) -> Result<Integer, ReadError> {
        self.keyboard.read_integer(self.console)
    }

    fn write(&mut self, value: &Integer) {
        match &mut self.writes {
            Some(writes) => writes.push(value.to_string()),
            None if self.console.is_closed() => {}
            None => self.console.print_line(value),
        }
    }
}
