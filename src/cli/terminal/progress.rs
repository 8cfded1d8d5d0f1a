//! A progress bar on standard error, if that is a terminal.

use std::io::{self, IsTerminal};

use super::console::Console;

const WIDTH: usize = 30;

/// It is wiped when dropped.
pub struct Bar<'c>(Option<&'c mut Console>);

impl<'c> Bar<'c> {
    pub fn new(console: &'c mut Console) -> Self {
        Self(io::stderr().is_terminal().then_some(console))
    }

    pub fn draw(&mut self, task: &str, done: usize, total: usize) {
        let Some(console) = &mut self.0 else { return };
        let bar = "#".repeat(WIDTH * done / total.max(1));
        console.report(&format!("\r{task:<10} [{bar:<WIDTH$}] {:<13}", format!("{done}/{total}")));
        console.send();
    }
}

impl Drop for Bar<'_> {
    fn drop(&mut self) {
        self.0.iter_mut().for_each(|console| console.report(&format!("\r{:1$}\r", "", 2 * WIDTH)));
    }
}
