//! Seeded choices. Only 32-bit draws are used, so a seed means the same on every platform.

use oorandom::Rand32;

pub struct Dice(Rand32);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Rand32::new(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.rand_range(0..u32::try_from(bound).unwrap_or(u32::MAX).max(1)) as usize
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> Option<T> {
        choices.get(self.below(choices.len())).cloned()
    }

    pub fn shuffled<T>(&mut self, mut items: Vec<T>) -> Vec<T> {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
        items
    }

    /// At most `most` of `items`, in their order.
    pub fn sample<T>(&mut self, items: Vec<T>, most: usize) -> Vec<T> {
        let places = self.shuffled((0..items.len()).collect());
        items.into_iter().zip(places).filter(|&(_, place)| place < most).map(|(item, _)| item).collect()
    }
}
