//! `shunt gen`.

use crate::check::cases::{Order, Topic};
use crate::check::worksheet;
use crate::cli::args::generate::GenArgs;
use crate::cli::terminal::console::Console;

pub fn run(GenArgs { count, seed, size, topic, ill_formed, format }: GenArgs, console: &mut Console) {
    let ill_formed_share = ill_formed.unwrap_or(if topic.is_some() { 0.0 } else { 0.2 });
    if size.is_some() && topic.is_some_and(|topic| !matches!(topic, Topic::Random | Topic::IllFormed)) {
        console.remark("this topic's cases have sizes of their own; `--size` is for `random` and `ill-formed`");
    }
    let order = Order { seed, count: count as usize, size, topic, ill_formed_share };
    for line in worksheet::lines(order, format) {
        console.print_line(line);
        if console.is_closed() {
            break;
        }
    }
}
