//! The standard streams as the front end of the core's commands.

use super::console::Console;
use super::keyboard::Keyboard;
use crate::eval::integer::Integer;
use crate::output::{FrontEnd, Style};
use crate::syntax::error::ReadError;

pub struct Streams<'a> {
    console: &'a mut Console,
    keyboard: &'a mut Keyboard,
    help: Option<&'a dyn Fn() -> Option<String>>,
}

impl<'a> Streams<'a> {
    pub fn new(console: &'a mut Console, keyboard: &'a mut Keyboard) -> Self {
        Self { console, keyboard, help: None }
    }

    /// `help` is asked only when an expression fails.
    pub fn helping(self, help: &'a dyn Fn() -> Option<String>) -> Self {
        Self { help: Some(help), ..self }
    }
}

impl FrontEnd for Streams<'_> {
    #[inline]
    fn results(&mut self) -> &mut Vec<u8> {
        self.console.results()
    }

    fn report(&mut self, text: &str) {
        self.console.report(text);
    }

    fn read(&mut self) -> Result<Integer, ReadError> {
        self.keyboard.read_integer(self.console)
    }

    fn style(&self) -> Style {
        self.console.style
    }

    fn width(&self) -> usize {
        Console::width()
    }

    fn is_cancelled(&self) -> bool {
        self.console.is_closed() || self.keyboard.was_interrupted()
    }

    fn own_help(&self) -> Option<String> {
        self.help?()
    }
}
