//! What can be said of a program in whose output no answer is found.

use super::answer::{Answer, NOT_RUN, Verdict, has_digit, squeezed};
use super::run::advice::{Way, transcript, what_works};
use super::run::asker::{Abort, Asker};
use super::run::outcome::{Ending, Outcome};
use super::run::program::Program;
use super::run::words::has_complaint;
use crate::render::escape::shortened;
use crate::render::grid::code;

const NEVER_ENDS: &str = "The check ended early, because the program does not end. Look for a loop that takes no \
                          character or token, or one that reads on after its one line, at the end of the input. If it is \
                          only slow, raise `--timeout`.";
const NO_ANSWER: &str = "No answer was recognised in the first runs.";
const OTHER_WAYS: &str = " The program gets the expression as one line on standard input; for a menu give `--stdin`, and \
                          for an argument put `{}` or `{file}` in the command.";
const EXTRACT: &str = " If the answer is there, pick it out with `--extract REGEX`.";
const ENDED_EARLY: &str = "The check ended early, as it could not learn where the answers are. Mend this first.";
const LACKS_A_FILE: &str = "It looks for a file that is not there. To test a program that reads one, have it take the file's name \
                            from its first argument, and put `:file` at the end of the command.";
const EVERY_PATH: &str = "so look first at what every input goes through: reading the line, one token, and the end.";

const MOST_LINES_SHOWN: usize = 3;

pub struct Unreadable {
    /// A probe, its answer and a diagnosis; `None` if time ran out before the first.
    pub example: Option<(String, Answer, String)>,
    pub advice: String,
}

impl Unreadable {
    pub fn examine(asker: &mut Asker<'_>, probes: &[&str], outcomes: &[Outcome]) -> Result<Self, Abort> {
        let Some(first) = outcomes.first() else {
            return Ok(Self { example: None, advice: "The time ran out before the program had answered.".into() });
        };
        let is_lone = |probe: &str| asker.standard.task.is_lone(probe);
        let spoken_of = count_spoken_of(probes.iter().take_while(|probe| !is_lone(probe)).count(), probes, outcomes);
        let lone = probes[..spoken_of].iter().find(|probe| is_lone(probe));
        let (verdict, what) = what_all_have(probes, &outcomes[..spoken_of]);
        let printed = first.streams.concat();
        let is_silent_hang = first.ending == Ending::Hung && printed.is_empty();
        let found = if is_silent_hang { None } else { what_works(asker, probes, outcomes)? };
        let lacks_file = ["FileNotFound", "No such file", "ENOENT"].iter().any(|sign| printed.contains(sign));
        let (detail, advice) = match found {
            Some(Way::Mistaken { mistake, flag }) => {
                (Some(mistake.into()), format!("To see its other mistakes now, give {flag}."))
            }
            Some(Way::Advised(way)) => (None, way),
            None if lacks_file => (None, LACKS_A_FILE.into()),
            None if verdict != Verdict::Silent
                && let Some(lone) = lone_that_works(asker, probes)? =>
            {
                (
                    Some(format!("It gets through {} alone, so look at what an operator sets off.", code(lone))),
                    ENDED_EARLY.into(),
                )
            }
            None => (
                lone.filter(|_| verdict != Verdict::Silent)
                    .map(|lone| format!("Even {} alone does that, {EVERY_PATH}", code(lone))),
                if first.ending.was_stopped() { NEVER_ENDS.into() } else { no_answer(&asker.program, &verdict) },
            ),
        };
        let which = if spoken_of < outcomes.len() { " with an operator" } else { "" };
        let tried = format!("{what} on each of the {spoken_of} simple expressions{which} that were tried first.");
        let is_constant = verdict == Verdict::Silent
            && spoken_of > 1
            && has_digit(last_words(first))
            && outcomes.iter().all(|other| other.streams == first.streams);
        let constant = is_constant
            .then(|| "It prints the same for all, so if that is its answer, the result is lost on the way.".into());
        let diagnosis = [tried].into_iter().chain(detail.or(constant)).collect::<Vec<_>>().join(" ");
        let advice = format!("{advice}\n{}", transcript(probes[0], first));
        let verdict =
            if first.ending.crash().is_some() { Verdict::Crashed } else { what_all_have(probes, &outcomes[..1]).0 };
        let printed = if verdict == Verdict::Silent { own_words(outcomes) } else { last_words(first).into() };
        let answer = Answer { verdict, printed: shortened(&printed, 150).into(), ..NOT_RUN.clone() };
        Ok(Self { example: Some((probes[0].into(), answer, diagnosis)), advice })
    }
}

fn no_answer(program: &Program<'_>, verdict: &Verdict) -> String {
    let is_default = program.stdin.is_none() && !program.takes_argument() && !program.mentions("{file}");
    [(true, NO_ANSWER), (is_default, OTHER_WAYS), (*verdict == Verdict::Silent, EXTRACT)]
        .into_iter()
        .filter_map(|(is_apt, sentence)| is_apt.then_some(sentence))
        .collect()
}

/// The end of the first run, from the last lines that others do not share. Which is the answer is not known.
fn own_words(outcomes: &[Outcome]) -> String {
    let lines =
        |outcome: &'_ Outcome| outcome.streams.concat().lines().map(|line| line.trim().to_owned()).collect::<Vec<_>>();
    let (mut own, others) = (lines(&outcomes[0]), outcomes[1..].iter().map(lines).collect::<Vec<_>>());
    own.retain(|line| !line.is_empty() && !others.iter().all(|other| other.contains(line)));
    let end = own[own.len().saturating_sub(MOST_LINES_SHOWN)..].join(" \\n ");
    if end.is_empty() { last_words(&outcomes[0]).into() } else { end }
}

/// Lone operands are tried last. Their answers cannot be told from an echo, so they are left out if one may be right.
fn count_spoken_of(with_operator: usize, probes: &[&str], outcomes: &[Outcome]) -> usize {
    let mut lone = probes.iter().zip(outcomes).skip(with_operator);
    let is_apart = with_operator > 0 && lone.any(|(probe, outcome)| may_be_right(probe, outcome));
    if is_apart { with_operator } else { outcomes.len() }
}

fn may_be_right(lone: &str, outcome: &Outcome) -> bool {
    outcome.ending == Ending::Exit(0)
        && outcome.streams.iter().any(|stream| stream.contains(lone))
        && !has_complaint(last_words(outcome), lone)
}

/// Such a program does get its input, and does end at the end of it.
fn lone_that_works<'p>(asker: &mut Asker<'_>, probes: &[&'p str]) -> Result<Option<&'p str>, Abort> {
    let Some(&lone) = probes.last().filter(|probe| asker.standard.task.is_lone(probe)) else {
        return Ok(None);
    };
    let outcomes = asker.run(&asker.program.clone(), &[lone], false, true)?;
    Ok(outcomes.iter().any(|outcome| may_be_right(lone, outcome)).then_some(lone))
}

fn what_all_have(probes: &[&str], outcomes: &[Outcome]) -> (Verdict, &'static str) {
    let all = |test: fn(Ending) -> bool| outcomes.iter().all(|outcome| test(outcome.ending));
    let each =
        |test: fn(&str, &str) -> bool| probes.iter().zip(outcomes).all(|(probe, run)| test(last_words(run), probe));
    match outcomes[0].ending {
        Ending::Hung if all(Ending::was_stopped) => (Verdict::Hung, "It hangs"),
        _ if all(Ending::was_stopped) => (Verdict::Flooded, "It prints without end"),
        _ if all(|ending| ending.crash().is_some()) => (Verdict::Crashed, "It crashes"),
        _ if all(|ending| matches!(ending, Ending::Exit(1..))) => (Verdict::Rejected, "It ends with an error"),
        _ if all(|ending| ending != Ending::Exit(0)) => (Verdict::Rejected, "It crashes, hangs or ends with an error"),
        _ if each(has_complaint) => (Verdict::Rejected, "It reports an error"),
        _ if each(|words, probe| squeezed(words).ends_with(&squeezed(probe))) => {
            (Verdict::Silent, "It repeats its input as it is")
        }
        _ if all(|ending| ending == Ending::Exit(0)) => {
            (Verdict::Silent, "It prints nothing that can be recognised as right")
        }
        _ => (Verdict::Silent, "It ends with an error, or prints nothing that can be recognised as right,"),
    }
}

/// After a failure, standard error says more than a prompt does.
fn last_words(outcome: &Outcome) -> &str {
    let order = if outcome.ending == Ending::Exit(0) { [0, 1, 2] } else { [1, 0, 2] };
    let last_line = |stream: usize| outcome.streams[stream].lines().map(str::trim).rfind(|line| !line.is_empty());
    order.into_iter().find_map(last_line).unwrap_or_default()
}
