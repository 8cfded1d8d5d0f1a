//! Fixed sizes: a program that is right up to some length or depth, and never beyond.

use super::hypothesis::{Grounds, Hypothesis};
use super::structure::depth;
use crate::check::answer::{Verdict, squeezed};
use crate::check::cases::sizes::{BALANCED, SHAPES};
use crate::check::depths::{nesting, waiting_operands, waiting_operators};
use crate::check::run::asker::{Abort, Asker};
use crate::check::task::Task;
use crate::check::values::evaluate;
use crate::render::escape::listed;
use crate::syntax::token::TokenKind as T;

/// What is counted, the least count that could be a buffer's size, and how to count it.
type Measure = (&'static str, usize, fn(&Task, &str) -> usize);

const MOST_MEASURES_LISTED: usize = 4;
const MOST_THRESHOLDS_LISTED: usize = 3;
/// A shape that fails sooner shows a mistake of another kind.
const LEAST_THRESHOLD: usize = 4;
/// No one picks a shorter buffer for a line.
const LEAST_LINE: usize = 10;
const ADVICE: &str =
    "Look for a fixed size, or one that is worked out too small: of an array, a buffer or a type of number.";
const MEASURES: [Measure; 12] = [
    ("characters of input", 6, |_, input| input.len()),
    ("characters in a name", 3, |task, input| longest(task, input, |kind| kind == T::Variable)),
    ("characters in a number", 3, |task, input| longest(task, input, T::is_number)),
    ("characters in a name or number", 3, |task, input| longest(task, input, T::is_leaf)),
    ("operators and brackets waiting at once", 3, waiting_operators),
    ("nested brackets", 3, nesting),
    ("pairs of brackets", 3, |task, input| task.language.tokens(input).filter(|token| token.kind == T::Open).count()),
    ("tokens", 6, |task, input| task.split(input).len()),
    ("operands waiting at once", 3, waiting_operands),
    ("nodes in its tree", 6, |task, input| task.language.parse(input).map_or(0, |tree| tree.postorder().len())),
    ("operations inside one another", 3, |task, input| task.language.parse(input).map_or(0, |tree| depth(&tree))),
    ("characters in the answer", 6, |task, input| {
        task.language.parse(input).map_or(0, |tree| task.answer(&tree, task.forms()[0]).replace(' ', "").len())
    }),
];

fn longest(task: &Task, input: &str, is_counted: fn(T) -> bool) -> usize {
    task.language
        .tokens(input)
        .filter(|token| is_counted(token.kind))
        .map(|token| token.span.range().len())
        .max()
        .unwrap_or(0)
}

/// Where a shape goes from right answers to wrong ones.
pub struct Threshold {
    unit: &'static str,
    size: usize,
    /// It fails, and that of the size before does not.
    pub input: String,
}

/// For each shape that fails when large, the shortest first.
pub fn search(asker: &mut Asker<'_>) -> Result<Vec<Threshold>, Abort> {
    let (task, mut found) = (asker.standard.task, Vec::new());
    for shape in SHAPES {
        let mut fails = |size: usize| -> Result<bool, Abort> {
            let input = shape.input(task, size);
            asker.ask(&input)?;
            Ok(input.is_some_and(|input| asker.fails(&input)))
        };
        // A balanced tree must be far larger than a chain to be as deep.
        let least = if shape.unit == BALANCED.unit { 1 << LEAST_THRESHOLD } else { LEAST_THRESHOLD };
        let (good, mut bad) = (least - 1, None);
        for size in shape.fitting_sizes(task) {
            bad = if bad.is_none() && fails(size)? { Some(size) } else { bad };
        }
        let Some(bad) = bad.filter(|&bad| bad > good) else { continue };
        if fails(good)? || fails(good - 1)? {
            continue;
        }
        let bad = first_failing(good, bad, fails)?;
        let was_right = shape.input(task, bad - 1).is_some_and(|input| asker.is_right(&input));
        found.extend(shape.input(task, bad).filter(|_| was_right).map(|input| Threshold {
            unit: shape.unit,
            size: bad,
            input,
        }));
    }
    found.sort_by_key(|threshold| threshold.input.len());
    try_to_pass_ceilings(asker, &found)?;
    Ok(found)
}

/// By bisection. Past a limit every other value may be right by luck, so a size passes only along with the one before.
fn first_failing(
    mut good: usize,
    mut bad: usize,
    mut fails: impl FnMut(usize) -> Result<bool, Abort>,
) -> Result<usize, Abort> {
    while bad - good > 1 {
        let middle = good.midpoint(bad);
        if fails(middle)? {
            bad = middle;
        } else if middle - 1 > good && fails(middle - 1)? {
            bad = middle - 1;
        } else {
            good = middle;
        }
    }
    Ok(bad)
}

/// The failing inputs are large in many ways. Each shape is made as large in each way, to show which do not matter.
fn try_to_pass_ceilings(asker: &mut Asker<'_>, thresholds: &[Threshold]) -> Result<(), Abort> {
    let (task, mut trials) = (asker.standard.task, Vec::new());
    for Ceiling { measure: (_, _, count), .. } in ceilings(asker, thresholds) {
        let Some(least) = thresholds.iter().map(|threshold| count(task, &threshold.input)).min() else { continue };
        trials.extend(SHAPES.iter().filter_map(|shape| shape.smallest(task, |input| count(task, input) >= least)));
    }
    asker.ask(&trials)
}

/// A measure, and the most of it in any input that was answered rightly.
struct Ceiling {
    measure: Measure,
    most: usize,
}

/// The measures in which each of `failed` is past every input that was answered rightly.
fn ceilings(asker: &Asker<'_>, failed: &[Threshold]) -> Vec<Ceiling> {
    let task = asker.standard.task;
    let passed: Vec<&String> =
        asker.answers.keys().filter(|other| asker.is_right(other) && task.is_well_formed(other)).collect();
    let ceiling = |measure @ (_, least, count): Measure| {
        let most = passed.iter().map(|other| count(task, other)).max()?;
        (most >= least && failed.iter().all(|one| count(task, &one.input) > most)).then_some(Ceiling { measure, most })
    };
    let mut found: Vec<Ceiling> = MEASURES.into_iter().filter_map(ceiling).collect();
    // "A name or number" says no more than "a name" has.
    found.dedup_by(|later, earlier| later.most == earlier.most && later.measure.0.ends_with("name or number"));
    found
}

/// A fixed size that would account for `input`, and the smallest input that shows it.
pub fn hypothesis(
    asker: &Asker<'_>,
    thresholds: &[Threshold],
    input: &str,
    open: &[String],
) -> Option<(Hypothesis, String)> {
    let (task, first) = (asker.standard.task, thresholds.first()?);
    let ceilings = ceilings(asker, thresholds);
    // Where an array is overrun, failures come and go with the size, and no measure is sharp.
    let is_beyond = |other: &str| {
        is_as_large(task, other, &first.input)
            || ceilings.iter().any(|ceiling| ceiling.measure.2(task, other) > ceiling.most)
    };
    is_beyond(input).then_some(())?;
    // Where one limit accounts for them all, each shape is only another way to reach it.
    let shown = if ceilings.is_empty() { MOST_THRESHOLDS_LISTED } else { 1 };
    let starts = thresholds.iter().take(shown).map(|found| format!("at {} {}", found.size, found.unit));
    let limits =
        ceilings.iter().take(MOST_MEASURES_LISTED).map(|ceiling| format!("{} {}", ceiling.most, ceiling.measure.0));
    let is_few_spaces = thresholds.len() == 1 && first.input.contains("  ") && first.size < LEAST_LINE;
    let advice = match asker.answer(&first.input).verdict {
        _ if is_few_spaces => "White space must be skipped in a loop, however much there is.",
        Verdict::Hung => {
            "There it ran out of time. Look for an array that is overrun, or for work that is done twice at each level."
        }
        _ => ADVICE,
    };
    let sentence = format!(
        "As inputs were grown step by step, its answers went from right to wrong {}.{}{} {advice}",
        listed(starts, "and"),
        cut_short(asker, &first.input).unwrap_or_default(),
        if ceilings.is_empty() {
            String::new()
        } else {
            format!(" It was right on no input tried that has more than {}.", listed(limits, "or"))
        }
    );
    let beyond = open.iter().filter(|other| is_beyond(other)).cloned().collect();
    Some((Hypothesis::listing("fixed-size", Grounds::Size, sentence, beyond), first.input.clone()))
}

/// A short number that fails is large by its value, which inputs of its length seldom reach.
fn is_as_large(task: &Task, input: &str, failing: &str) -> bool {
    if failing.len() > LEAST_LINE || !failing.bytes().all(|byte| byte.is_ascii_digit()) {
        return input.len() >= failing.len();
    }
    let values =
        task.language.parse(input).ok().and_then(|tree| evaluate(task.language, &tree)).map(|found| found.nodes);
    let is_long = |value: f64| value.abs().trunc().to_string().len() >= failing.len();
    longest(task, input, T::is_number) >= failing.len() || values.into_iter().flatten().flatten().any(is_long)
}

/// Where the answer to `input` is the start of the right one.
fn cut_short(asker: &Asker<'_>, input: &str) -> Option<String> {
    let (task, text) = (asker.standard.task, asker.answer(input).text(0)?);
    let right = squeezed(&task.answer(&asker.standard.tree(input)?, task.forms()[0]));
    // A line that is cut short has a shorter answer too, but a whole one.
    let is_cut = text.len() > input.len() && right.strip_prefix(&squeezed(text)).is_some_and(|rest| !rest.is_empty());
    // With a longer answer that is right, what ran out was not the room for the answer.
    let is_longer =
        |other: &String| asker.is_right(other) && asker.answer(other).text(0).map(str::len) > Some(text.len());
    (is_cut && !asker.answers.keys().any(is_longer))
        .then(|| format!(" Here its answer stops after {} characters.", text.chars().count()))
}
