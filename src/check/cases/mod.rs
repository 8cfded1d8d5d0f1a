//! The expressions that `shunt check` tries and `shunt gen` writes.

mod catalogue;
pub mod deal;
pub mod dice;
pub mod operands;
pub mod patterns;
pub mod random;
pub mod sequences;
pub mod sizes;
pub mod spellings;

use self::catalogue::Catalogue;
use self::operands::Filler;
use self::random::Grower;
use crate::assignment::testing::Topic;
use crate::check::open_spellings;
use crate::check::task::Task;

/// The most cases that each topic has in a run of 200. Random ones make up the rest.
const SHARES: [(Topic, usize); 8] = [
    (Topic::Examples, 12),
    (Topic::Precedence, 64),
    (Topic::Grouping, 17),
    (Topic::Traps, 24),
    (Topic::Tokens, 14),
    (Topic::OpenPoints, 6),
    (Topic::IllFormed, 41),
    (Topic::Sizes, 10),
];
const INPUTS_OF_A_RANDOM_CASE: usize = 2;

/// One point's worth of inputs, all of which must be answered rightly.
#[derive(Clone, Debug)]
pub struct Case {
    pub topic: Topic,
    pub inputs: Vec<String>,
    /// A well-formed input that must be accepted, since rejecting everything deserves nothing.
    pub control: Option<String>,
}

/// `count` cases, or all that the language has, in an order in which any first few are a share of each topic.
pub fn for_check(task: &Task, seed: u64, count: usize, is_strict: bool) -> Vec<Case> {
    let mut filler = Filler::new(task, seed, false);
    let mut catalogue = Catalogue::new(&mut filler);
    let open = open_spellings::inputs(task).into_iter().filter(|_| is_strict).map(|(_, input)| input);
    catalogue.topics.entry(Topic::OpenPoints).or_default().extend(open);
    catalogue.topics.entry(Topic::Tokens).or_default().extend(open_spellings::counted(task));
    let is_wanted = |topic: Topic| !task.testing.weights.contains(&(topic, 0.0));
    let mut topics: Vec<Vec<Case>> = SHARES
        .iter()
        .filter(|(topic, _)| is_wanted(*topic))
        .map(|&(topic, most)| listed(task, &catalogue, topic, most))
        .collect();
    if is_wanted(Topic::Random) {
        let room = count.max(200) - topics.iter().map(Vec::len).sum::<usize>();
        topics.push(random(&mut Filler::new(task, seed, true), &mut catalogue, room));
    }
    let mut ranked = Vec::new();
    for cases in topics {
        let (places, size) = (filler.dice.shuffled((0..cases.len()).collect()), cases.len());
        ranked.extend(places.into_iter().zip(cases).map(|(place, case)| (1000 * place / size, case)));
    }
    ranked.sort_by_key(|&(rank, _)| rank);
    ranked.into_iter().take(count).map(|(_, case)| case).collect()
}

fn listed(task: &Task, catalogue: &Catalogue, topic: Topic, most: usize) -> Vec<Case> {
    let inputs = catalogue.topics.get(&topic).map_or(&[][..], Vec::as_slice);
    let plain = [Topic::Grouping, Topic::Precedence, Topic::Examples]
        .into_iter()
        .filter_map(|topic| catalogue.topics.get(&topic))
        .flatten();
    let (count, mut controls) = (most.min(inputs.len()), plain.cycle());
    let case = |index: usize| {
        let inputs = inputs[index * inputs.len() / count..(index + 1) * inputs.len() / count].to_vec();
        let control =
            inputs.iter().all(|input| !task.is_well_formed(input)).then(|| controls.next().cloned()).flatten();
        Case { topic, inputs, control }
    };
    (0..count).map(case).collect()
}

/// A tiny language may run out of new expressions.
fn random(filler: &mut Filler<'_>, catalogue: &mut Catalogue, count: usize) -> Vec<Case> {
    let grower = Grower::new(filler.task);
    let fresh = (0..8 * count).filter_map(|_| {
        let size = 7 + filler.dice.below(14);
        grower.expression(filler, size).filter(|input| catalogue.seen.insert(input.clone()))
    });
    // In a language whose other topics are small, there are many of these, and one input each is enough.
    let each = if count > 30 { 1 } else { INPUTS_OF_A_RANDOM_CASE };
    let inputs: Vec<String> = fresh.take(each * count).collect();
    inputs.chunks(each).map(|inputs| Case { topic: Topic::Random, inputs: inputs.to_vec(), control: None }).collect()
}
