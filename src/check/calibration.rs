//! Learning a program's habits before it is marked.

use super::cases::spellings::joiner;
use super::grading::Standard;
use super::imitation::{Change, imitate};
use super::run::advice::start_failure;
use super::run::asker::{Abort, Asker};
use super::run::habits::Runs;
use super::run::outcome::{Ending, Outcome};
use super::run::probes;
use super::run::reader::Reader;
use super::unreadable::Unreadable;
use super::{lab, own_names};
use crate::assignment::testing::{FORMS, Form, Topic};
use crate::language::Dialect;

const SHELLS: [&str; 8] = ["sh", "bash", "dash", "zsh", "fish", "cmd", "powershell", "pwsh"];

pub fn calibrate(asker: &mut Asker<'_>) -> Result<Option<Unreadable>, Abort> {
    let probes = probes::well_formed(asker.standard.task);
    let probes: Vec<&str> = probes.iter().map(String::as_str).collect();
    let outcomes = run_probes(asker, &probes)?;
    if !learn(asker, &probes, &outcomes)? && !learn_inside_words(asker, &probes)? {
        if let Some(message) = start_failure(&outcomes) {
            return Err(Abort::DoesNotStart(message));
        }
        return Unreadable::examine(asker, &probes, &outcomes).map(Some);
    }
    asker.standard.prints_other_numbers = asker.reader.prints_other_numbers();
    learn_source_of_reads(asker)?;
    learn_capitals(asker)?;
    own_names::learn(asker)?;
    learn_readings(asker)?;
    Ok(None)
}

/// A program that hangs in silence on two probes, and on the simplest, and again on that, is not given the rest.
fn run_probes(asker: &mut Asker<'_>, probes: &[&str]) -> Result<Vec<Outcome>, Abort> {
    let program = asker.program.clone();
    let mut outcomes = asker.run(&program, probes, false, true)?;
    while let Some(last) =
        outcomes.iter().position(|outcome| outcome.ending == Ending::Hung).filter(|_| outcomes.len() < probes.len())
    {
        // One slow start is the machine's doing.
        let again = asker.run(&program, &[probes[last], probes[probes.len() - 1]], true, false)?;
        let [retry, simplest] = &again[..] else { break };
        outcomes[last] = retry.clone();
        let has_printed =
            |outcome: &Outcome| outcome.streams.iter().any(|stream| stream.contains(char::is_alphanumeric));
        if retry.ending == Ending::Hung
            && simplest.ending == Ending::Hung
            && (!has_printed(retry) || retry.streams == simplest.streams)
        {
            break;
        }
        asker.expect_hangs(retry.ending == Ending::Hung);
        outcomes.extend(asker.run(&program, &probes[outcomes.len()..], false, false)?);
    }
    Ok(outcomes)
}

fn learn(asker: &mut Asker<'_>, probes: &[&str], outcomes: &[Outcome]) -> Result<bool, Abort> {
    let runs: Vec<(&str, &Outcome)> = probes.iter().copied().zip(outcomes).collect();
    let reader =
        Reader::learn(&asker.standard, &runs).filter(|reader| !reads_another_form(&asker.standard, reader, &runs));
    let Some(reader) = reader else { return Ok(false) };
    asker.reader = reader;
    let is_answered =
        |(probe, run): &&(&str, &Outcome)| asker.reader.read(&asker.standard, probe, run).verdict.is_complete();
    asker.example = runs.iter().find(is_answered).map(|&(probe, outcome)| (probe.into(), outcome.clone()));
    teach(asker, &probes::remarkable(asker.standard.task), Reader::learn_remarks)?;
    teach(asker, &probes::ill_formed(asker.standard.task), Reader::learn_rejections)?;
    Ok(true)
}

fn teach(
    asker: &mut Asker<'_>,
    inputs: &[String],
    lesson: fn(&mut Reader, &Standard<'_>, &Runs<'_>),
) -> Result<(), Abort> {
    let inputs: Vec<&str> = inputs.iter().map(String::as_str).collect();
    let outcomes = asker.run(&asker.program.clone(), &inputs, false, true)?;
    lesson(&mut asker.reader, &asker.standard, &inputs.into_iter().zip(&outcomes).collect::<Vec<_>>());
    Ok(())
}

/// Such a program is no wrong parser: the check was asked for the wrong thing.
fn reads_another_form(standard: &Standard<'_>, reader: &Reader, runs: &[(&str, &Outcome)]) -> bool {
    let is_in = |form: Form, &(probe, outcome): &(&str, &Outcome)| {
        let answer = reader.read(standard, probe, outcome);
        standard.tree(probe).zip(answer.text(0)).is_some_and(|(tree, text)| standard.writes(&tree, form, text))
    };
    let is_usual = |form: Form| 2 * runs.iter().filter(|run| is_in(form, run)).count() > runs.len();
    matches!(standard.task.forms(), &[asked] if !is_usual(asked) && FORMS.iter().any(|&(_, form)| form != Form::Value && is_usual(form)))
}

/// As in `python3 -c 'print({})'`. A shell would obey an expression such as `a>b`, and so is never given one in this way.
fn learn_inside_words(asker: &mut Asker<'_>, probes: &[&str]) -> Result<bool, Abort> {
    let is_shell = |word: &std::ffi::OsString| {
        std::path::Path::new(word).file_stem().is_some_and(|name| SHELLS.iter().any(|shell| name == *shell))
    };
    if !asker.program.mentions("{}") || asker.program.takes_argument() || asker.program.words.iter().any(is_shell) {
        return Ok(false);
    }
    asker.program.fills_inside_words = true;
    let outcomes = run_probes(asker, probes)?;
    asker.program.fills_inside_words = learn(asker, probes, &outcomes)?;
    Ok(asker.program.fills_inside_words)
}

/// A program that takes its expression from a file may take the integers for `READ` from there too.
fn learn_source_of_reads(asker: &mut Asker<'_>) -> Result<(), Abort> {
    let task = asker.standard.task;
    let Some(&probe) = task.extras().leaves.first().filter(|_| task.wants_values() && asker.program.mentions("{file}"))
    else {
        return Ok(());
    };
    let outcomes = asker.run(&asker.program.clone(), &[probe], false, true)?;
    let is_right =
        |outcome: &Outcome| asker.standard.is_right(probe, &asker.reader.read(&asker.standard, probe, outcome));
    asker.program.files_reads = !outcomes.iter().any(is_right);
    Ok(())
}

/// A wrong range still has the middle of the alphabet, or one of its ends.
fn learn_capitals(asker: &mut Asker<'_>) -> Result<(), Abort> {
    let task = asker.standard.task;
    let probe = |[a, b]: [&str; 2]| task.conform(&joiner(task).map_or(a.into(), |joiner| task.tight(&[a, joiner, b])));
    let is_open = |probe: &String| matches!(task.language, Dialect::Defined(_)) && task.is_well_formed(probe);
    let probes: Vec<String> =
        [["Q", "K"], ["A", "A"], ["Z", "Z"]].into_iter().filter_map(probe).filter(is_open).collect();
    asker.ask(&probes)?;
    // A program that answers with small letters has taken the capitals.
    let is_lacking =
        |probe: &String| asker.fails(probe) && !asker.standard.passes(&probe.to_lowercase(), asker.answer(probe));
    asker.standard.lacks_capitals = !asker.standard.is_strict && !probes.is_empty() && probes.iter().all(is_lacking);
    Ok(())
}

/// The permitted readings of open points under which most of their inputs are right.
fn learn_readings(asker: &mut Asker<'_>) -> Result<(), Abort> {
    let task = asker.standard.task;
    let readings: Vec<Change> = lab::readings(task.language)
        .into_iter()
        .map(|reading| reading.change)
        .filter(|_| !asker.standard.is_strict)
        .collect();
    let listed = task
        .extras()
        .inputs
        .iter()
        .filter(|&&(topic, _)| topic == Topic::OpenPoints && !readings.is_empty())
        .flat_map(|&(_, inputs)| inputs);
    let inputs: Vec<String> = listed.filter_map(|input| task.conform_open(input)).collect();
    asker.ask(&inputs)?;
    for reading in
        readings.into_iter().filter(|reading| !(task.wants_values() && matches!(reading, Change::KeepsZeros)))
    {
        let right = |changes: &[Change]| {
            let is_right = |input: &&String| {
                asker.standard.gives(imitate(task.language, input, changes).as_ref(), 0, asker.answer(input))
            };
            inputs.iter().filter(is_right).count()
        };
        let with = [&asker.standard.readings[..], &[reading]].concat();
        if right(&with) > right(&asker.standard.readings) {
            asker.standard.readings = with;
        }
    }
    Ok(())
}
