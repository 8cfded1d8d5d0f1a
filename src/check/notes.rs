//! What is worth saying of a program besides its failures.

use super::answer::{Answer, Verdict};
use super::cases::Case;
use super::imitation::imitate;
use super::lab;
use super::report::{Finding, Graded, Mark};
use super::run::advice::transcript;
use super::run::asker::Asker;
use crate::assignment::testing::Topic;
use crate::language::Dialect;
use crate::render::escape::listed;
use crate::render::grid::code;

pub fn notes(asker: &Asker<'_>, cases: &[Case], graded: &[Graded], findings: &[Finding]) -> Vec<String> {
    let crashed =
        |input: &&String| asker.answer(input).verdict == Verdict::Crashed && !asker.standard.task.is_well_formed(input);
    let crashes: Vec<&String> = cases.iter().flat_map(|case| &case.inputs).filter(crashed).collect();
    let crash = crashes.iter().min_by_key(|input| input.len()).map(|example| {
        format!("It crashes on {} of the ill-formed inputs, such as {}. A crash counts as a rejection, but a message would be better.", crashes.len(), code(example))
    });
    let is_fault = |(input, answer): (&String, &Answer)| answer.is_fault && asker.fails(input);
    let fault = asker.answers.iter().any(is_fault).then(|| {
        "To find the line of a crash in C or C++, build with `-g -fsanitize=address,undefined` and run the input again.".into()
    });
    let loops = asker.reader.habits.loops().then(|| {
        "After its answer it does not end, and was stopped. That costs no marks, but a read loop should stop at the end of its input.".into()
    });
    let wavers = asker.wavering.iter().min_by_key(|(input, _)| (input.len(), input)).map(|(input, [first, second])| {
        format!("It answers differently from run to run: {} gave {}, and then {}. Look for memory that is not set or is overrun, or an order that is left to chance, as that of a set is.", code(input), code(&first.describe()), code(&second.describe()))
    });
    let is_flag_like = |(input, answer): (&String, &Answer)| {
        input.starts_with('-') && answer.printed.contains("usage:") && asker.fails(input)
    };
    let flags = (asker.program.takes_argument() && asker.answers.iter().any(is_flag_like)).then(|| {
        "It shows its usage when the expression starts with `-`. If it takes that for a flag, put `--` before the placeholder.".into()
    });
    let not_run = graded.iter().filter(|graded| graded.mark == Mark::NotRun).count();
    let budget = asker.is_out_of_time().then(|| match not_run {
        0 => "The time budget ran out after the last case, so failures may lack a diagnosis.".into(),
        _ => format!(
            "The time budget ran out. {not_run} cases were not run, and earn nothing; failures may lack a diagnosis."
        ),
    });
    reading_notes(asker, graded, findings)
        .into_iter()
        .chain(reads_note(asker, findings))
        .chain(doubts(asker))
        .chain(fault)
        .chain(crash)
        .chain(loops)
        .chain(wavers)
        .chain(flags)
        .chain(budget)
        .collect()
}

/// Without these numbers, a failure with `READ` could not be run again.
fn reads_note(asker: &Asker<'_>, findings: &[Finding]) -> Option<String> {
    let reads = findings.iter().map(|finding| asker.standard.task.reads(&finding.input)).max_by_key(Vec::len)?;
    let numbers = listed(reads.iter().map(i64::to_string), "and then");
    (!reads.is_empty()).then(|| format!("For each input, `READ` is given {numbers}."))
}

/// The notes that say that the mark itself may be wrong.
pub fn doubts(asker: &Asker<'_>) -> Vec<String> {
    guess_note(asker).into_iter().chain(astray_note(asker)).collect()
}

/// Where the place of the answers is only a guess, the student can see whether it is right.
fn guess_note(asker: &Asker<'_>) -> Option<String> {
    let (probe, outcome) = asker.example.as_ref().filter(|_| asker.reader.habits.is_guess)?;
    Some(format!(
        "Which part of its output is the answer had to be guessed. Below, it was taken to be {}. If that is not it, ignore \
         the mark and the diagnosis, and say where it is with `--extract REGEX`.\n{}",
        code(&asker.reader.read(&asker.standard, probe, outcome).printed),
        transcript(probe, outcome)
    ))
}

/// Where the fault may lie in how the output was read.
fn astray_note(asker: &Asker<'_>) -> Option<String> {
    let unanswered = |(input, answer): &(&String, &Answer)| {
        asker.fails(input) && asker.standard.has_telling_answers(input) && !answer.verdict.is_complete()
    };
    let (astray, others): (Vec<_>, Vec<_>) =
        asker.answers.iter().filter(unanswered).partition(|(_, answer)| answer.is_astray);
    let (example, _) =
        astray.iter().min_by_key(|(input, _)| input.len()).filter(|_| astray.len() > others.len().max(2))?;
    Some(format!(
        "The mark may be too low. For {} of the failed inputs, such as {}, the right answer is in its output, but not where \
         the others are. If that is its answer, say where with `--extract REGEX`.",
        astray.len(),
        code(example)
    ))
}

/// Which readings of the lab's open points the program was graded by.
fn reading_notes(asker: &Asker<'_>, graded: &[Graded], findings: &[Finding]) -> Vec<String> {
    let (standard, language) = (&asker.standard, asker.standard.task.language);
    let is_ours =
        |input: &String| standard.gives(imitate(language, input, &standard.readings).as_ref(), 0, asker.answer(input));
    let is_excused = |input: &String| {
        lab::has_joined_keyword(language, input) && standard.excuses(input, asker.answer(input)) && !is_ours(input)
    };
    let open: Vec<&Graded> = graded.iter().filter(|graded| graded.topic == Topic::OpenPoints).collect();
    let is_clear = !open.is_empty() && open.iter().all(|graded| graded.mark == Mark::Passed);
    let is_flawless = graded.iter().all(|case| case.mark == Mark::Passed);
    // A mistake can look like a reading, above all where only values are seen.
    let could_be_mistake = standard.task.wants_values() || findings.iter().any(|finding| finding.kind == "precedence");
    let is_credible = is_flawless || (!could_be_mistake && open.iter().all(|case| case.mark == Mark::Passed));
    let held = lab::readings(language)
        .into_iter()
        .filter(|reading| is_credible && standard.readings.contains(&reading.change))
        .map(|reading| reading.sentence.to_owned());
    // Any mistake in reading a keyword or a name would spoil these inputs too.
    let joined = asker.answers.keys().filter(|input| is_clear && is_flawless && is_excused(input));
    let keywords = joined.min_by_key(|&input| (input.len(), input)).map(|input| lab::whole_keywords(input));
    let notes: Vec<String> = held.chain(keywords).map(|reading| format!("{reading} The lab allows either.")).collect();
    let is_all_ours = notes.is_empty()
        && language == Dialect::Lab
        && standard.readings.is_empty()
        && is_clear
        && open.len() > 3
        && !asker.answers.keys().any(is_excused);
    if is_all_ours {
        vec![format!("Where the lab is silent ({}), it reads as shunt does.", lab::OPEN_POINTS)]
    } else {
        notes
    }
}
