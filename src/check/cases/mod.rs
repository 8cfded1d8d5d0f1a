//! The expressions that `shunt check` tries and `shunt gen` writes.

mod fixed;
mod random;

use std::collections::HashSet;

use self::random::Dice;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum)]
pub enum Topic {
    /// The lab's own examples
    Examples,
    /// Two operators of different levels
    Precedence,
    /// Two operators of one level
    Grouping,
    /// `=`, `WRITE`, `?:` and `++` where they surprise
    Traps,
    /// Spaces, long tokens and runs of signs
    Tokens,
    /// What the lab does not settle
    OpenPoints,
    /// Input to reject
    IllFormed,
    /// Random expressions
    Random,
}

impl Topic {
    pub fn name(self) -> String {
        clap::ValueEnum::to_possible_value(&self).map(|value| value.get_name().to_owned()).unwrap_or_default()
    }
}

#[derive(Clone, Debug)]
pub struct Case {
    pub input: String,
    pub topic: Topic,
}

pub use fixed::cases as fixed_cases;

/// `count` different cases for a check, sorted by topic: the fixed ones if they leave room for a
/// few random ones, and otherwise a share of each topic's.
pub fn for_check(seed: u64, count: usize) -> Vec<Case> {
    let (mut dice, all) = (Dice::new(seed), fixed::cases());
    let mut ranked = Vec::new();
    for topic in all.chunk_by(|a, b| a.topic == b.topic) {
        let places = dice.shuffled((0..topic.len()).collect());
        ranked.extend(places.into_iter().zip(topic).map(|(place, case)| (1000 * place / topic.len(), case)));
    }
    ranked.sort_by_key(|&(rank, _)| rank);
    let chosen: HashSet<&str> = ranked.iter().take(count - count / 16).map(|(_, case)| &*case.input).collect();
    let mut cases: Vec<Case> = all.iter().filter(|case| chosen.contains(&*case.input)).cloned().collect();
    let mut seen: HashSet<String> = cases.iter().map(|case| case.input.clone()).collect();
    while cases.len() < count {
        let (size, topic) =
            (7 + dice.below(14), if cases.len().is_multiple_of(5) { Topic::IllFormed } else { Topic::Random });
        let input = if topic == Topic::Random { dice.expression(size) } else { dice.ill_formed(size / 2) };
        cases.extend(seen.insert(input.clone()).then_some(Case { input, topic }));
    }
    cases.sort_by_key(|case| case.topic);
    cases
}

/// What `shunt gen` was asked for.
#[derive(Clone, Copy)]
pub struct Order {
    pub seed: u64,
    pub count: usize,
    pub size: Option<usize>,
    pub topic: Option<Topic>,
    pub ill_formed_share: f64,
}

pub fn generate(order: Order) -> impl Iterator<Item = Case> {
    let mut dealer = Dealer { dice: Dice::new(order.seed), size: order.size, deck: Vec::new() };
    let ill_formed_among = move |count: usize| (count as f64 * order.ill_formed_share).round() as usize;
    let mut ill_formed_left = ill_formed_among(order.count);
    (0..order.count).map(move |index| {
        // Drawn without putting back, so that the share comes out exact.
        let is_ill_formed = dealer.dice.below(order.count - index) < ill_formed_left;
        ill_formed_left -= usize::from(is_ill_formed);
        let topic = if is_ill_formed { Topic::IllFormed } else { order.topic.unwrap_or_else(|| dealer.any_topic()) };
        Case { input: dealer.deal(topic), topic }
    })
}

struct Dealer {
    dice: Dice,
    size: Option<usize>,
    /// The fixed cases not yet dealt, so that none repeats before its topic is used up.
    deck: Vec<Case>,
}

impl Dealer {
    /// Only random expressions can be made to a size. Open points would make unfair tests.
    fn any_topic(&mut self) -> Topic {
        use Topic::{Examples, Grouping, Precedence, Random, Tokens, Traps};
        self.dice.pick(if self.size.is_some() {
            &[Random]
        } else {
            &[Examples, Precedence, Grouping, Traps, Tokens, Random, Random, Random]
        })
    }

    fn deal(&mut self, topic: Topic) -> String {
        let size = self.size.unwrap_or_else(|| 5 + self.dice.below(9));
        match topic {
            Topic::Random => self.dice.expression(size),
            Topic::IllFormed if self.size.is_some() || self.dice.below(2) == 0 => self.dice.ill_formed(size),
            Topic::Precedence | Topic::Grouping | Topic::Traps => {
                let pattern = self.draw(topic);
                self.dice.with_other_leaves(&pattern)
            }
            _ => self.draw(topic),
        }
    }

    fn draw(&mut self, topic: Topic) -> String {
        if !self.deck.iter().any(|case| case.topic == topic) {
            // The share of ill-formed cases is chosen apart from the topic.
            let fits =
                |case: &Case| case.topic == topic && crate::parse(&case.input).is_err() == (topic == Topic::IllFormed);
            self.deck.extend(self.dice.shuffled(fixed::cases().into_iter().filter(fits).collect()));
        }
        let place = self.deck.iter().position(|case| case.topic == topic);
        place.map(|place| self.deck.remove(place).input).unwrap_or_default()
    }
}
