//! A tidy layout of trees, in pixels: each subtree is pushed as close to its neighbour as their
//! outlines allow, and each parent is centred over its children.
//!
//! A subtree's layout does not depend on what is above it, so one pass serves every tree that is
//! ever on the argument stack.

use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::notations::label;
use crate::syntax::tree::Tree;

pub const NODE_HEIGHT: i64 = 36;
pub const LEVEL_HEIGHT: i64 = 62;
/// Enough for the usual monospace fonts at `FONT_SIZE`.
const CHARACTER_WIDTH: i64 = 11;
pub const FONT_SIZE: i64 = 18;
const PADDING: i64 = 22;
const GAP: i64 = 18;

#[derive(Serialize)]
pub struct Placed {
    pub label: String,
    pub width: i64,
    pub children: Vec<usize>,
    /// From the parent's centre to this node's.
    pub offset: i64,
    /// How far the subtree reaches from this node's centre; `left` is negative.
    pub left: i64,
    pub right: i64,
    pub levels: i64,
}

/// The left and right edge of a subtree at each of its levels, from the top.
type Outline = Vec<(i64, i64)>;

/// The place of each node of `tree`, in the tree's order.
pub fn lay_out(tree: &Tree<'_>) -> Vec<Placed> {
    let (mut placed, mut outlines): (Vec<Placed>, Vec<Outline>) = (Vec::new(), Vec::new());
    for node in tree.postorder() {
        let children: Vec<usize> = node.children().map(|child| child.index).collect();
        let (positions, below) = pack(outlines.split_off(outlines.len() - children.len()));
        let centre = positions.last().map_or(0, |last| last / 2);
        for (&child, position) in children.iter().zip(positions) {
            placed[child].offset = position - centre;
        }
        let label = label(node).into_owned();
        let half = (label.width() as i64 * CHARACTER_WIDTH + PADDING).max(NODE_HEIGHT) / 2;
        let outline: Outline =
            [(-half, half)].into_iter().chain(below.iter().map(|(l, r)| (l - centre, r - centre))).collect();
        let (left, right) = outline.iter().fold((0, 0), |(left, right), &(l, r)| (l.min(left), r.max(right)));
        placed.push(Placed { label, width: 2 * half, children, offset: 0, left, right, levels: outline.len() as i64 });
        outlines.push(outline);
    }
    placed
}

/// Sets subtrees side by side, the first at 0. Returns their positions and their joint outline.
fn pack(subtrees: Vec<Outline>) -> (Vec<i64>, Outline) {
    let (mut positions, mut joint) = (Vec::new(), Outline::new());
    for outline in subtrees {
        let position = joint.iter().zip(&outline).map(|((_, right), (left, _))| right + GAP - left).max().unwrap_or(0);
        for (level, (left, right)) in outline.into_iter().enumerate() {
            match joint.get_mut(level) {
                Some(edges) => edges.1 = position + right,
                None => joint.push((position + left, position + right)),
            }
        }
        positions.push(position);
    }
    (positions, joint)
}
