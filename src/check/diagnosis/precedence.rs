//! The variations that put operators on the wrong level.

use super::imitation::spread;
use super::variations::{BINARY, Change, INCREMENTS, LEVELS, Operators, Variation, listed, mistake};
use crate::syntax::operator::Operator::{self, Assign, Greater, Less, PostIncrement, Write};
use crate::syntax::rule::Grouping::{Left, Right};

fn level_of(operator: Operator) -> u8 {
    (2..).zip(LEVELS).find(|(_, level)| level.contains(&operator)).map_or(1, |(number, _)| spread(number))
}

/// Each level, and each operator by itself, at each other level and in each gap.
pub fn moves() -> Vec<Variation> {
    let parts: [Operators; 4] = [&[Less, Greater], &[Assign, Write], &INCREMENTS[..2], &INCREMENTS[2..]];
    let sets = LEVELS.into_iter().chain(parts).chain([INCREMENTS]).chain(BINARY[1..].chunks(1));
    let pairs = sets.flat_map(|set| (spread(2) - 2..=spread(8) + 2).step_by(2).map(move |level| (set, level)));
    let mut found: Vec<(u8, Variation)> = Vec::new();
    for (set, level) in pairs {
        let Some(sentence) = move_sentence(set, level, level_of) else { continue };
        // Where joining a level and passing it come to the same, passing is the plainer story.
        let distance = level.abs_diff(level_of(set[0])) + if level.is_multiple_of(4) { 3 } else { 0 };
        found.push((distance, mistake([Change::Level(set, level)], &sentence)));
        if set.contains(&PostIncrement) && level > spread(2) {
            found.push((distance, mistake([Change::Level(set, level), Change::AnyOperand(set)], sentence)));
        }
    }
    // The shortest move claims the least.
    found.sort_by_key(|&(distance, _)| distance);
    found.into_iter().map(|(_, variation)| variation).collect()
}

/// Says how `set` at `level` ranks against the operators that it has passed or joined, if any.
/// `theirs` gives the others' levels in the parser, where they may have moved too.
pub fn move_sentence(set: Operators, level: u8, theirs: impl Fn(Operator) -> u8) -> Option<String> {
    let home = level_of(set[0]);
    let others = LEVELS.into_iter().flatten().copied().filter(|other| !set.contains(other));
    let (moved_past, is_wrong) = (
        |other: u8| level.cmp(&other) != home.cmp(&other),
        |other: Operator| level.cmp(&theirs(other)) != home.cmp(&level_of(other)),
    );
    let is_upset = |other: Operator| moved_past(level_of(other)) && is_wrong(other);
    let affected: Vec<Operator> = others.filter(|&other| is_upset(other)).collect();
    let (joined, passed): (Vec<Operator>, Vec<Operator>) = affected.iter().partition(|&&other| theirs(other) == level);
    let (names, (moved, opposite)) =
        (listed(set), if level < home { ("tighter", "looser") } else { ("looser", "tighter") });
    let claim = match (passed.is_empty(), joined.is_empty()) {
        (true, true) => return None,
        (true, false) => format!("gives {names} the same precedence as {}", listed(&joined)),
        (false, true) => format!("gives {names} {moved} precedence than {}", listed(&passed)),
        (false, false) => {
            format!("gives {names} {moved} precedence than {}, and the same as {}", listed(&passed), listed(&joined))
        }
    };
    let are = if set.len() > 1 { "are" } else { "is" };
    let truth = if affected.iter().all(|&other| level_of(other) == home) {
        "they share one level".into()
    } else {
        format!("{names} {are} {opposite}")
    };
    Some(format!("It {claim}. In the lab, {truth}."))
}

/// Mistakes that upset several levels at once.
pub fn upheavals() -> Vec<Variation> {
    let mut found = Vec::new();
    for (a, b) in (0..LEVELS.len()).flat_map(|a| (a + 2..LEVELS.len()).map(move |b| (LEVELS[a], LEVELS[b]))) {
        let sentence =
            format!("It swaps the precedence of {} with that of {}, which the lab makes looser.", listed(a), listed(b));
        found.push(mistake([Change::Level(a, level_of(b[0])), Change::Level(b, level_of(a[0]))], sentence));
    }
    for (grouping, side) in [(Left, "left"), (Right, "right")] {
        let sentence = format!("It ignores precedence, and groups all binary operators to the {side}.");
        found.push(mistake([Change::Level(BINARY, spread(3)), Change::Group(BINARY, grouping)], sentence));
    }
    for count in [4, LEVELS.len()] {
        let reversed = LEVELS
            .iter()
            .zip(LEVELS[..count].iter().rev())
            .map(|(level, mirror)| Change::Level(level, level_of(mirror[0])));
        found.push(mistake(
            reversed.collect::<Vec<_>>(),
            "It has precedence the wrong way round: the looser operator is applied first.",
        ));
    }
    found
}
