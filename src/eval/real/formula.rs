//! A number that is no small fraction: how it was made, and the best ball found for it so far.

use std::collections::HashSet;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use dashu_ratio::RBig;

use super::ball::{Ball, Primitive};

pub const MOST_BITS: usize = 4096;
/// Everything is computed to the first of these, and to the others only when a question needs it.
pub const PRECISIONS: [usize; 4] = [96, 384, 1280, MOST_BITS];
/// A deeper formula is forgotten. This bounds memory, and the recursion of `Drop`.
const MAX_DEPTH: usize = 1000;
/// In the units of `cost`, which are about a microsecond.
const WORK_FOR_A_QUESTION: usize = 2_000_000;
const WORK_BEFORE_FORGETTING: usize = 40 * MAX_DEPTH;

/// A real number.
#[derive(Clone, Debug)]
pub enum Real {
    Exact(RBig),
    Formula(Arc<Formula>),
}

#[derive(Debug)]
pub struct Formula {
    /// `None` if the ball is all that is known.
    recipe: Option<(Primitive, [Real; 2])>,
    depth: usize,
    /// The ball, and the bits that it was computed to.
    best: Mutex<(Ball, usize)>,
}

impl Real {
    pub const ZERO: Self = Self::Exact(RBig::ZERO);

    pub(super) fn apply(primitive: Primitive, a: &Self, b: &Self) -> Self {
        let bits = PRECISIONS[0];
        let ball = primitive.apply(&a.ball(bits), &b.ball(bits), bits);
        if ball.is_exact() {
            return Self::Exact(ball.centre_as_fraction());
        }
        let (depth, recipe) = (1 + a.depth().max(b.depth()), Some((primitive, [a.clone(), b.clone()])));
        let formula = Formula { recipe, depth, best: Mutex::new((ball, bits)) };
        if depth < MAX_DEPTH { Self::Formula(Arc::new(formula)) } else { Self::within(formula.last_ball()) }
    }

    /// A number of which no more than `ball` can be known.
    pub(super) fn within(ball: Ball) -> Self {
        Self::Formula(Arc::new(Formula { recipe: None, depth: 0, best: Mutex::new((ball, MOST_BITS)) }))
    }

    fn ball(&self, bits: usize) -> Ball {
        match self {
            Self::Exact(fraction) if fraction.is_zero() => Ball::NOTHING,
            Self::Exact(fraction) => Ball::of(fraction, bits),
            Self::Formula(formula) => formula.best().0.shortened(bits),
        }
    }

    fn depth(&self) -> usize {
        if let Self::Formula(formula) = self { formula.depth } else { 0 }
    }
}

impl Formula {
    /// The best ball so far.
    pub fn ball(&self) -> Ball {
        self.best().0.clone()
    }

    /// Ever narrower balls, for as long as the work is within bounds.
    pub fn balls(&self) -> impl Iterator<Item = Ball> {
        PRECISIONS.into_iter().map_while(|bits| self.refine(bits, WORK_FOR_A_QUESTION).map(|()| self.ball()))
    }

    fn last_ball(&self) -> Ball {
        PRECISIONS.into_iter().rev().find_map(|bits| self.refine(bits, WORK_BEFORE_FORGETTING));
        self.ball()
    }

    fn refine(&self, bits: usize, work: usize) -> Option<()> {
        let mut stale = self.computed_to_less_than(bits, work)?;
        // An operand is less deep than what is made of it.
        stale.sort_by_key(|formula| formula.depth);
        for formula in stale {
            let (primitive, [a, b]) = formula.recipe.as_ref()?;
            let ball = primitive.apply(&a.ball(bits), &b.ball(bits), bits);
            let mut best = formula.best();
            // Another thread may have been at a shared constant meanwhile.
            if best.1 < bits {
                *best = (ball, bits);
            }
        }
        Some(())
    }

    /// The parts that have fewer than `bits` bits, unless computing them would take more than `work`.
    fn computed_to_less_than(&self, bits: usize, mut work: usize) -> Option<Vec<&Self>> {
        if self.best().1 >= bits {
            return Some(Vec::new());
        }
        let (mut found, mut seen, mut to_visit) = (Vec::new(), HashSet::new(), vec![self]);
        while let Some(formula) = to_visit.pop() {
            let Some((primitive, operands)) = &formula.recipe else { continue };
            if formula.best().1 < bits && seen.insert(std::ptr::from_ref(formula)) {
                work = work.checked_sub(cost(*primitive, bits))?;
                found.push(formula);
                to_visit.extend(operands.iter().filter_map(|operand| match operand {
                    Real::Formula(formula) => Some(&**formula),
                    Real::Exact(_) => None,
                }));
            }
        }
        Some(found)
    }

    fn best(&self) -> MutexGuard<'_, (Ball, usize)> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn cost(primitive: Primitive, bits: usize) -> usize {
    if primitive.is_slow() { 50 + bits * bits / 2000 } else { 1 + bits / 500 }
}
