//! One mistake is one failure, though it may show in several ways.
//!
//! Causes that are likely to be one mistake are joined. Each keeps its claim, so that a wrong guess here loses little.

use std::cmp::Reverse;

use super::hypothesis::Grounds::{Faint, Imitation, Leniency, Likeness, Size};
use super::likeness::{NOTHING_FITS, UNEXPLAINED};
use super::summary::{Cause, Draft, Fit};
use crate::assignment::testing::Form;
use crate::check::imitation::steps;
use crate::check::run::asker::Asker;
use crate::render::escape::listed;
use crate::render::grid::code;
use crate::syntax::rule::Role;

/// Failures that take this many features to cover have something else in common, which was not found.
pub const PATCHWORK: usize = 6;
const MOST_BYTES_OF_TINY: usize = 5;
const OUTWEIGHS: usize = 4;
const MOST_ASIDES: usize = 3;
const MOST_BYTES_SHOWN: usize = 40;

pub fn families(asker: &Asker<'_>, mut drafts: Vec<Draft>) -> Vec<Vec<Draft>> {
    // Those that may join others come last.
    drafts.sort_by_key(|draft| (draft.grounds == Faint, !is_well_formed(asker, draft), draft.grounds));
    let mut families: Vec<Vec<Draft>> = Vec::new();
    for draft in drafts {
        let parts = families.extract_if(.., |family| is_swallowed(&family[0], &draft)).flatten();
        let mut members: Vec<Draft> = parts.collect();
        let is_kin = |family: &mut Vec<Draft>| family.iter().any(|member| are_kin(asker, member, &draft));
        let place = families.iter_mut().position(is_kin);
        // All bad input that merely gets through is one matter, wherever a part of it belongs.
        if let Some(place) = place.filter(|_| draft.grounds == Leniency) {
            members.extend(families.extract_if(place + 1.., |family| family[0].grounds == Leniency).flatten());
        }
        members.push(draft);
        match place {
            Some(place) => families[place].append(&mut members),
            None => families.push(members),
        }
    }
    families
}

/// Limits each imitation that gets answers wrong for which no separate mistake is to blame. Returns whether all could be.
pub fn narrow_guesses(family: &mut [Draft]) -> bool {
    let has_prop = family.iter().any(|draft| matches!(draft.grounds, Size | Likeness | Faint));
    let mut guesses =
        family.iter_mut().filter(|draft| draft.fit == Fit::Contradicted || (draft.fit == Fit::Propped && has_prop));
    guesses.all(|draft| draft.narrowed.clone().map(|sentence| draft.cause.sentence = sentence).is_some())
}

/// Whether `whole` is a far wider likeness that has all the failures of the imitation `part`.
fn is_swallowed(part: &Draft, whole: &Draft) -> bool {
    let (ours, theirs) = (&part.cause.failures, &whole.cause.failures);
    (part.grounds, whole.grounds) == (Imitation, Likeness)
        && theirs.len() > 2 * ours.len()
        && ours.iter().all(|input| theirs.contains(input))
}

fn are_kin(asker: &Asker<'_>, earlier: &Draft, later: &Draft) -> bool {
    let theirs = symbols(asker, earlier);
    let share_a_symbol = symbols(asker, later).iter().any(|symbol| theirs.contains(symbol));
    let (first, second) = (&earlier.cause, &later.cause);
    match (earlier.grounds, later.grounds) {
        // A size is no cause of a failure on tiny input, but a mistake that spoils most inputs, or memory, may fake one.
        (Size, Likeness) => !is_tiny(second) || spoils_most(asker, second) || spoils_memory(asker, second),
        (_, Faint) | (Size, Size) | (Likeness, Likeness) | (Leniency, Leniency) => true,
        // A guess with an exception is only a part of the story.
        (Imitation, Size | Likeness) if earlier.fit == Fit::Contradicted => true,
        (Imitation, Imitation) if earlier.fit == Fit::Contradicted && first.kind == second.kind => true,
        (Size, _) | (_, Size) => false,
        // A lexer that gets one character wrong refuses it, and takes another in its place.
        _ if is_well_formed(asker, earlier) && !is_well_formed(asker, later) => {
            let has_own_cause = later.grounds == Imitation && !is_lexical(second) && first.kind != second.kind;
            // A `(` lies under the operators that were left waiting.
            let is_left_waiting = (first.kind, second.kind) == ("reductions", "unclosed-bracket");
            // Precedence decides what the operand of `=` is.
            let is_misranked = (first.kind, second.kind) == ("precedence", "needs-variable");
            let is_mistyped = first.kind == "token" && is_about_one_symbol(asker, later);
            ((share_a_symbol || is_mistyped || is_misranked) && !has_own_cause)
                || is_left_waiting
                || (first.kind == "spaces" && second.failures.iter().all(|input| input.contains(' ')))
                || spoils_most(asker, first)
                || (is_misread(first) && is_lexical(second))
        }
        _ if first.kind == "leftovers" => may_stop_early(asker, second),
        (Imitation, _) if second.kind == "leftovers" => may_stop_early(asker, first),
        (Imitation, Leniency) if first.kind == second.kind => true,
        (Imitation, Leniency) if may_stop_early(asker, first) && may_stop_early(asker, second) => true,
        (Imitation, Imitation) => {
            let is_ranking = |cause: &Cause| matches!(cause.kind, "precedence" | "grouping" | "assignment");
            let is_alike = first.kind == second.kind || (is_ranking(first) && is_ranking(second));
            // Operators that one line of code handles go wrong together.
            let is_one_habit = first.kind == second.kind && matches!(first.kind, "grouping" | "swapped-operands");
            is_alike && (share_a_level(asker, first, second) || share_a_symbol || is_one_habit || is_misread(first))
        }
        (Imitation, Likeness) => {
            share_a_symbol
                || spoils_most(asker, first)
                || is_lexical(first) == is_lexical(second)
                || is_about_the_bottom(asker, second)
        }
        _ => share_a_symbol,
    }
}

fn share_a_level(asker: &Asker<'_>, first: &Cause, second: &Cause) -> bool {
    let levels = |cause: &Cause| -> Vec<u8> {
        let rules = steps(asker.standard.task.language, &cause.input).into_iter().map(|step| step.rule);
        rules.filter(|rule| rule.operator().is_some()).map(|rule| rule.level).collect()
    };
    let theirs = levels(second);
    levels(first).iter().any(|level| theirs.contains(level))
}

/// A program that asks for one symbol in place of another, as `=` for `==`, refuses the one and lets the other through.
fn is_about_one_symbol(asker: &Asker<'_>, draft: &Draft) -> bool {
    let task = asker.standard.task;
    let is_half = |half: &&str| {
        task.operators()
            .into_iter()
            .map(|rule| task.symbol(rule))
            .any(|whole| whole != *half && whole.starts_with(half))
    };
    symbols(asker, draft)
        .into_iter()
        .filter(|symbol| draft.cause.kind == "search-state" || is_half(symbol))
        .any(|symbol| draft.cause.failures.iter().all(|input| input.contains(symbol)))
}

fn is_well_formed(asker: &Asker<'_>, draft: &Draft) -> bool {
    asker.standard.task.is_well_formed(&draft.cause.input)
}

/// Whether its answers are right for some start of the input. A few may not be, as a variable that is not set has any value.
fn may_stop_early(asker: &Asker<'_>, cause: &Cause) -> bool {
    let (standard, form) = (&asker.standard, asker.standard.task.forms()[0]);
    let fitting = cause.failures.iter().filter(|input| {
        let mut starts = input.char_indices().filter_map(|(end, _)| standard.tree(&input[..end]));
        asker.answer(input).text(0).is_none_or(|text| starts.any(|tree| standard.writes(&tree, form, text)))
    });
    10 * fitting.count() >= 9 * cause.failures.len()
}

fn is_tiny(cause: &Cause) -> bool {
    cause.input.len() <= MOST_BYTES_OF_TINY
}

fn is_lexical(cause: &Cause) -> bool {
    matches!(cause.kind, "lexer" | "token" | "spaces" | "lost-token" | "unknown-characters")
}

/// One operator may be taken for another by the lexer too.
fn is_misread(cause: &Cause) -> bool {
    is_lexical(cause) || cause.kind == "wrong-operator"
}

/// A `(` or `?` waits among the operators, and a mistake in ranking them spoils it too. One that is off by one loses the
/// loosest level.
fn is_about_the_bottom(asker: &Asker<'_>, cause: &Cause) -> bool {
    let (task, operators) = (asker.standard.task, asker.standard.task.operators());
    let binary = operators.iter().filter(|rule| rule.role == Role::Infix && !rule.needs_variable);
    let loosest = binary.clone().filter(|rule| binary.clone().all(|other| other.level <= rule.level));
    let mut bottom = loosest.map(|&rule| task.symbol(rule)).chain(["(", "[", "{", "?"]);
    cause.kind == "token" && bottom.any(|symbol| task.symbols(&cause.input).any(|other| other == symbol))
}

fn spoils_most(asker: &Asker<'_>, cause: &Cause) -> bool {
    let is_well_formed = |input: &&String| asker.standard.task.is_well_formed(input);
    2 * cause.failures.iter().filter(is_well_formed).count() > asker.answers.keys().filter(is_well_formed).count()
}

fn spoils_memory(asker: &Asker<'_>, cause: &Cause) -> bool {
    cause.failures.iter().any(|input| input.len() <= MOST_BYTES_SHOWN && asker.answer(input).is_fault)
}

/// The operators and brackets of its input. Of a likeness, only those that most of its failures have.
fn symbols<'d>(asker: &Asker<'_>, Draft { cause, grounds, .. }: &'d Draft) -> Vec<&'d str> {
    let is_usual = |symbol: &&str| {
        *grounds != Likeness
            || 2 * cause.failures.iter().filter(|input| input.contains(symbol)).count() > cause.failures.len()
    };
    asker.standard.task.symbols(&cause.input).filter(is_usual).collect()
}

/// The firmest cause leads, and the others follow as asides.
pub fn merged(asker: &Asker<'_>, mut family: Vec<Draft>) -> Option<Cause> {
    let reach = |draft: &Draft| if draft.grounds == Likeness { draft.cause.failures.len() } else { 0 };
    let has_tiny = family.iter().any(|draft| draft.grounds == Likeness && is_tiny(&draft.cause));
    let is_small = |draft: &Draft| draft.cause.input.len() <= MOST_BYTES_SHOWN / 2;
    let has_likeness = family.iter().any(|draft| matches!(draft.grounds, Likeness | Faint) && is_small(draft));
    // Work that is done twice shows on small inputs, and on large ones takes too long.
    let is_slow = |draft: &Draft| has_likeness && asker.answer(&draft.cause.input).was_stopped();
    let is_faked = |draft: &Draft| draft.grounds == Size && (has_tiny || is_slow(draft));
    family.sort_by_key(|draft| (is_faked(draft), !is_well_formed(asker, draft), draft.grounds, Reverse(reach(draft))));
    let is_outweighed = put_the_weightiest_first(asker, &mut family);
    let is_patchwork = family.iter().map(|draft| draft.features).sum::<usize>() >= PATCHWORK;
    let mut members = family.into_iter();
    let Draft { mut cause, grounds, placing, hint, .. } = members.next()?;
    let (mut asides, mut strays): (Vec<String>, Vec<String>) = Default::default();
    for member in members {
        // Past a fixed size, whatever else large inputs have in common is chance.
        let is_chance = (grounds == Size || is_patchwork || is_outweighed || cause.kind == "everything")
            && member.grounds != Leniency;
        match member.grounds {
            _ if is_chance || is_faked(&member) || member.cause.kind == "everything" => {}
            Faint => strays.extend(example(&member.cause)),
            _ => asides.extend(aside(&member.cause).filter(|aside| !asides.contains(aside))),
        }
        cause.failures.extend(member.cause.failures);
    }
    strays.truncate(MOST_ASIDES);
    asides.extend(
        (!strays.is_empty())
            .then(|| format!("It also fails on {}, perhaps for another reason.", listed(strays, "and"))),
    );
    asides.truncate(MOST_ASIDES);
    if is_patchwork && grounds == Likeness {
        cause.sentence = format!("{NOTHING_FITS} {} It fails on other inputs too.", cause.sentence);
        cause.kind = UNEXPLAINED;
    } else if !hint.is_empty() {
        asides.insert(0, hint.into());
    }
    cause.sentence = [Vec::from_iter(placing), vec![cause.sentence], asides].concat().join(" ");
    Some(cause)
}

/// A cause that has most of the failures goes before a firmer one with few, which may be just a corner of it. Values are
/// often right or foreseen by luck, so there it may be faint, and makes the others look like chance. Returns whether it does.
fn put_the_weightiest_first(asker: &Asker<'_>, family: &mut [Draft]) -> bool {
    let weight = |draft: &Draft| draft.cause.failures.len();
    let is_value = asker.standard.task.forms() == [Form::Value];
    let outweighs = |draft: &Draft| {
        (draft.grounds == Likeness || (draft.grounds == Faint && is_value))
            && family[0].grounds != Size
            && weight(draft) > OUTWEIGHS * weight(&family[0])
    };
    let place = family.iter().position(outweighs);
    place.map(|place| family[..=place].rotate_right(1)).is_some() && is_value
}

fn example(cause: &Cause) -> Option<String> {
    (cause.input.len() <= MOST_BYTES_SHOWN).then(|| code(&cause.input))
}

/// The claim of a cause, without its advice.
fn aside(cause: &Cause) -> Option<String> {
    let claim = cause.sentence.split(". ").next()?.trim_end_matches('.');
    let claim = match claim.strip_prefix("It ") {
        Some(rest) => format!("It also {rest}"),
        None => format!("Also, {}{}", claim.get(..1)?.to_lowercase(), claim.get(1..)?),
    };
    Some(match example(cause).filter(|example| !claim.contains(example)) {
        Some(example) => format!("{claim}: see {example}."),
        None => claim + ".",
    })
}
