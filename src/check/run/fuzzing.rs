//! The way in for `tests/fuzz/output.rs`. Only a build for fuzzing has it.

use std::time::Duration;

use super::outcome::{Ending, Outcome, before_repetition, decode};
use super::probes;
use super::reader::Reader;
use crate::assignment::testing::{FORMS, Testing};
use crate::check::grading::Standard;
use crate::check::task::Task;
use crate::language::Dialect;

/// Learns from a program that prints `usual`, and then reads `odd`. In both, `%i` is the input and `%a` its answer.
pub fn read_output(choice: u8, usual: &[u8], odd: &[u8]) {
    let (choice, count) = (usize::from(choice), FORMS.len());
    let (language, mut answers) =
        (Dialect::BUILT_IN[choice % 2], vec![FORMS[choice % count].1, FORMS[choice / 32 % count].1]);
    answers.dedup();
    let Ok(task) = Task::new(language, Testing { answers, ..Testing::usual_for(language) }) else { return };
    let outcome = |bytes: &[u8], input: &str| {
        let answer = language.parse(input).map(|tree| task.answer(&tree, task.forms()[0])).unwrap_or_default();
        let text = decode(&bytes[..before_repetition(bytes).unwrap_or(bytes.len())])
            .replace("%i", input)
            .replace("%a", &answer);
        let (out, err) = text.split_once("%e").unwrap_or((&text, ""));
        let ending = [Ending::Exit(0), Ending::Exit(1), Ending::Looped][bytes.len() % 3];
        Outcome { streams: [out.into(), err.into(), String::new()], ending, time: Duration::ZERO }
    };
    let (standard, inputs) = (Standard::new(&task, false), probes::well_formed(&task));
    let outcomes: Vec<Outcome> = inputs.iter().map(|input| outcome(usual, input)).collect();
    let runs: Vec<(&str, &Outcome)> = inputs.iter().map(String::as_str).zip(&outcomes).collect();
    let Some(mut reader) = Reader::learn(&standard, &runs) else { return };
    reader.learn_remarks(&standard, &[("(7)", &outcome(odd, "(7)"))]);
    for input in ["7", "1+2*3", "READ-WRITE 2", "1 +"] {
        standard.passes(input, &reader.read(&standard, input, &outcome(odd, input)));
    }
}
