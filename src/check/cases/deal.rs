//! Dealing out inputs for `shunt gen`.

use std::collections::BTreeMap;

use super::catalogue::Catalogue;
use super::operands::Filler;
use super::random::Grower;
use crate::assignment::testing::Topic;
use crate::check::task::Task;

/// What `shunt gen` was asked for.
#[derive(Clone, Copy)]
pub struct Order {
    pub seed: u64,
    pub count: usize,
    pub size: Option<usize>,
    pub topic: Option<Topic>,
    pub ill_formed_share: f64,
}

/// It ends early if the assignment has no input of a topic.
pub fn deal(task: &Task, order: Order) -> impl Iterator<Item = (Topic, String)> {
    let mut dealer = Dealer {
        filler: Filler::new(task, order.seed, true),
        grower: Grower::new(task),
        size: order.size,
        deck: BTreeMap::new(),
    };
    let mut ill_formed_left = (order.count as f64 * order.ill_formed_share).round() as usize;
    (0..order.count).map_while(move |index| {
        // Drawn without putting back, so that the share comes out exact.
        let is_ill_formed = dealer.filler.dice.below(order.count - index) < ill_formed_left;
        ill_formed_left -= usize::from(is_ill_formed);
        match if is_ill_formed { Some(Topic::IllFormed) } else { order.topic } {
            Some(topic) => dealer.deal(topic),
            None => dealer.deal_any(),
        }
    })
}

struct Dealer<'t> {
    filler: Filler<'t>,
    grower: Grower,
    size: Option<usize>,
    /// The inputs not yet dealt, so that none repeats before its topic is used up.
    deck: BTreeMap<Topic, Vec<String>>,
}

impl Dealer<'_> {
    /// Only random expressions can be made to a size. Open points would make unfair tests, and sizes dull ones.
    fn deal_any(&mut self) -> Option<(Topic, String)> {
        use Topic::{Examples, Grouping, Precedence, Random, Tokens, Traps};
        let topic = self.filler.dice.pick(&[Examples, Precedence, Grouping, Traps, Tokens, Random, Random, Random]);
        topic.filter(|_| self.size.is_none()).and_then(|topic| self.deal(topic)).or_else(|| self.deal(Random))
    }

    fn deal(&mut self, topic: Topic) -> Option<(Topic, String)> {
        let size = self.size.unwrap_or_else(|| 5 + self.filler.dice.below(9));
        let input = match topic {
            Topic::Random => self.grower.expression(&mut self.filler, size),
            Topic::IllFormed if self.size.is_some() || self.filler.dice.below(2) == 0 => {
                self.grower.ill_formed(&mut self.filler, size)
            }
            _ => self.draw(topic),
        };
        Some((topic, input?))
    }

    fn draw(&mut self, topic: Topic) -> Option<String> {
        // A topic that the assignment lacks keeps its empty place, and is not looked for again.
        if !self.deck.contains_key(&topic) {
            let (task, mut inputs) =
                (self.filler.task, Catalogue::new(&mut self.filler).topics.remove(&topic).unwrap_or_default());
            // The share of ill-formed cases is chosen apart from the topic.
            inputs.retain(|input| task.is_well_formed(input) != (topic == Topic::IllFormed));
            let repeats = if inputs.len() < 100 { 20 } else { 1 };
            self.deck.insert(topic, (0..repeats).flat_map(|_| self.filler.dice.shuffled(inputs.clone())).collect());
        }
        let input = self.deck.get_mut(&topic)?.pop()?;
        if self.deck[&topic].is_empty() {
            self.deck.remove(&topic);
        }
        Some(input)
    }
}
