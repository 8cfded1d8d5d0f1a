//! The playground's program: a request on standard input, and its answer on standard output.

use std::io::{self, Write};

fn main() -> io::Result<()> {
    let request = io::read_to_string(io::stdin())?;
    io::stdout().write_all(shunt::playground::answer(&request).as_bytes())
}
