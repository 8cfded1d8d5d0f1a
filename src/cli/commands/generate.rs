//! `shunt gen`.

use super::task::task;
use crate::assignment::Assignment;
use crate::assignment::testing::Topic;
use crate::check::cases::deal::{Order, deal};
use crate::check::worksheet;
use crate::cli::args::generate::GenArgs;
use crate::cli::args::usage::Usage;
use crate::cli::terminal::console::Console;

pub fn run(arguments: GenArgs, mut assignment: Assignment, console: &mut Console) -> Result<(), Usage> {
    let GenArgs { count, seed, size, topic, ill_formed, format, answers } = arguments;
    let ill_formed_share =
        ill_formed.unwrap_or(if topic.is_none() && assignment.testing.tries_ill_formed { 0.2 } else { 0.0 });
    assignment.testing.tries_ill_formed = true;
    if size.is_some() && topic.is_some_and(|topic| !matches!(topic, Topic::Random | Topic::IllFormed)) {
        console.remark("this topic's cases have sizes of their own; `--size` is for `random` and `ill-formed`");
    }
    let (task, order) =
        (task(assignment, &answers)?, Order { seed, count: count as usize, size, topic, ill_formed_share });
    if let Some(topic) =
        topic.filter(|_| deal(&task, Order { count: 1, size: None, ill_formed_share: 0.0, ..order }).next().is_none())
    {
        return Err(Usage::new(&format!("this assignment has no cases of the topic `{}`", topic.name())));
    }
    for line in worksheet::lines(&task, order, format) {
        console.print_line(line);
        if console.is_closed() {
            break;
        }
    }
    Ok(())
}
