//! From an assignment and the flags that override it to the checker's task.

use crate::assignment::Assignment;
use crate::assignment::testing::Form;
use crate::check::task::Task;
use crate::cli::args::usage::Usage;

pub fn task(assignment: Assignment, answers: &[Form]) -> Result<Task, Usage> {
    let (language, mut testing) = (assignment.language(), assignment.testing);
    if !answers.is_empty() {
        testing.answers = answers
            .iter()
            .enumerate()
            .filter(|&(at, form)| !answers[..at].contains(form))
            .map(|(_, &form)| form)
            .collect();
    }
    Task::new(language, testing).map_err(Usage::new)
}
