//! Fixed sizes: a program that is right up to some length or depth, and never beyond.

use super::hypothesis::{Claim, Hypothesis};
use crate::check::cases::sizes::SHAPES;
use crate::check::imitation::steps;
use crate::check::run::asker::{Abort, Asker};
use crate::check::task::Task;
use crate::render::escape::listed;
use crate::syntax::token::TokenKind as T;

/// What is counted, the least count that could be a buffer's size, and how to count it.
type Measure = (&'static str, usize, fn(&Task, &str) -> usize);

const MOST_MEASURES_LISTED: usize = 4;
const MEASURES: [Measure; 9] = [
    ("characters on a line", 6, |_, input| input.len()),
    ("characters in a name", 3, |task, input| longest(task, input, |kind| kind == T::Variable)),
    ("characters in a number", 3, |task, input| longest(task, input, T::is_number)),
    ("characters in a name or number", 3, |task, input| longest(task, input, T::is_leaf)),
    ("operators and brackets waiting at once", 3, |task, input| {
        steps(task.language, input).iter().map(|step| step.height).max().unwrap_or(0)
    }),
    ("brackets inside one another", 3, nesting),
    ("tokens", 6, |task, input| task.split(input).len()),
    ("operands waiting at once", 3, waiting_operands),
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

fn nesting(task: &Task, input: &str) -> usize {
    let changes = task
        .language
        .tokens(input)
        .map(|token| isize::from(token.kind == T::Open) - isize::from(token.kind == T::Close));
    highest(changes)
}

fn waiting_operands(task: &Task, input: &str) -> usize {
    task.language
        .parse(input)
        .map_or(0, |tree| highest(tree.postorder().map(|node| 1 - node.children_backwards().count() as isize)))
}

fn highest(changes: impl Iterator<Item = isize>) -> usize {
    changes.fold((0, 0), |(height, most), change| (height + change, most.max(height + change))).1.unsigned_abs()
}

/// Finds, for each shape that fails when large, the size at which it starts to. Returns the shortest such input.
pub fn search(asker: &mut Asker<'_>) -> Result<Option<String>, Abort> {
    let (task, mut firsts) = (asker.standard.task, Vec::new());
    for shape in SHAPES {
        let mut fails = |size: usize| -> Result<bool, Abort> {
            let input = shape.input(task, size);
            asker.ask(&input)?;
            Ok(input.is_some_and(|input| asker.fails(&input)))
        };
        let (mut good, mut bad) = (1, None);
        for size in shape.fitting_sizes(task) {
            bad = if bad.is_none() && fails(size)? { Some(size) } else { bad };
        }
        let Some(mut bad) = bad.filter(|_| fails(1).is_ok_and(|fails| !fails)) else { continue };
        while bad - good > 1 {
            let middle = good.midpoint(bad);
            *(if fails(middle)? { &mut bad } else { &mut good }) = middle;
        }
        firsts.extend(shape.input(task, bad));
    }
    Ok(firsts.into_iter().min_by_key(String::len))
}

/// The measure in which `input` is past every input that was answered rightly, and which accounts for most of `open`.
pub fn hypothesis(asker: &Asker<'_>, input: &str, open: &[String]) -> Option<Hypothesis> {
    let task = asker.standard.task;
    let passed: Vec<&String> =
        asker.answers.keys().filter(|other| !asker.fails(other) && task.is_well_formed(other)).collect();
    let fitting = MEASURES.into_iter().filter_map(|(what, least, measure)| {
        let most = passed
            .iter()
            .map(|other| measure(task, other))
            .max()
            .filter(|&most| most >= least && measure(task, input) > most)?;
        let beyond: Vec<String> = open.iter().filter(|other| measure(task, other) > most).cloned().collect();
        Some((beyond, most, what, measure(task, input)))
    });
    let mut fitting: Vec<_> = fitting.collect();
    let merit = |(beyond, most, _, failed): &(Vec<String>, usize, &str, usize)| (beyond.len(), *failed == most + 1);
    let best = fitting.iter().map(merit).max()?;
    fitting.retain(|measure| merit(measure) == best);
    // The runs do not tell these apart.
    let limits = fitting
        .iter()
        .take(MOST_MEASURES_LISTED)
        .map(|(_, most, what, failed)| format!("{most} {what} (this input has {failed})"));
    let sentence = format!(
        "It was never right with more than {}. Look for a fixed size, of an array, a buffer or a type of number.",
        listed(limits, "or")
    );
    Some(Hypothesis { kind: "fixed-size", sentence, claim: Claim::Only(fitting.swap_remove(0).0) })
}

/// Where failures come and go with the size, as they do when an array is overrun.
pub fn vague_hypothesis(task: &Task, input: &str, open: &[String]) -> Hypothesis {
    let large: Vec<String> = open.iter().filter(|other| other.len() >= input.len()).cloned().collect();
    let sentence = format!(
        "It fails on this input of {} characters and {} tokens, and on none of the same pattern that was tried at a smaller size. Look for a \
         fixed size, of an array, a buffer or a type of number.",
        input.len(),
        task.split(input).len()
    );
    Hypothesis { kind: "fixed-size", sentence, claim: Claim::Only(large) }
}
