//! Something that an input has, by which failures can be told from right answers.

use std::collections::HashMap;

use crate::render::escape::listed;
use crate::render::grid::code;

/// Where two features fit the same failures, that of the earlier family is named.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Family {
    Any,
    LineEnd,
    Token,
    LongToken,
    Character,
    Operand,
    Spaces,
    Touching,
    Chain,
    Prefix,
    RightOperand,
    Neighbours,
    LeftOperand,
    AfterVariable,
    Inside,
    Reductions,
    Values,
    Effects,
}

impl Family {
    pub fn is_about_shape(self) -> bool {
        matches!(self, Self::Chain | Self::LeftOperand | Self::RightOperand | Self::Reductions)
    }

    /// As a kind of mistake.
    pub fn kind(self) -> &'static str {
        match self {
            Self::Any => "everything",
            Self::Token | Self::Operand => "token",
            Self::LongToken | Self::Character | Self::Touching | Self::LineEnd => "lexer",
            Self::Spaces => "spaces",
            Self::Chain => "chain",
            Self::Prefix | Self::RightOperand | Self::LeftOperand | Self::Inside => "operand",
            Self::Neighbours | Self::AfterVariable => "neighbours",
            Self::Reductions => "reductions",
            Self::Values => "arithmetic",
            Self::Effects => "evaluation-order",
        }
    }
}

/// `phrase` completes "every input that has ...".
#[derive(Clone, Debug)]
pub struct Feature {
    pub family: Family,
    /// 0 for a phrase about particular tokens, and more for one about classes of them.
    pub breadth: u8,
    pub phrase: String,
}

impl Feature {
    /// The least is named, of those that fit alike.
    pub fn rank(&self) -> (Family, u8, String) {
        (self.family, self.breadth, self.phrase.clone())
    }

    /// The one that it is about, if it is of that family.
    pub fn character(&self) -> Option<char> {
        self.phrase.split('`').nth(1).filter(|_| self.family == Family::Character)?.chars().next()
    }

    /// Up to 1. A plain feature is named before an involved one that fits a little better.
    pub fn plainness(&self) -> f64 {
        1.0 - 0.008 * f64::from(self.family as u8) - 0.002 * f64::from(self.breadth)
    }
}

/// Their phrases, with one for all the characters that fail in the same place, so that a range shows.
pub fn phrases(features: &[&Feature]) -> Vec<String> {
    let mut groups: Vec<([&str; 2], Vec<String>)> = Vec::new();
    for Feature { family, phrase, .. } in features {
        match phrase.split('`').collect::<Vec<_>>()[..] {
            [before, own, after] if *family == Family::Character => {
                match groups.iter_mut().find(|(frame, _)| *frame == [before, after]) {
                    Some((_, characters)) => characters.push(code(own)),
                    None => groups.push(([before, after], vec![code(own)])),
                }
            }
            _ => groups.push(([phrase, ""], Vec::new())),
        }
    }
    let worded = |([before, after], mut characters): ([&str; 2], Vec<String>)| {
        characters.sort();
        format!("{before}{}{after}", listed(characters, "or"))
    };
    groups.into_iter().map(worded).collect()
}

/// All that one input has.
#[derive(Default)]
pub struct Features {
    pub is_well_formed: bool,
    /// Whether it keeps clear of open points.
    pub is_settled: bool,
    pub tokens: usize,
    /// The phrase alone says whether an input has a feature.
    pub by_phrase: HashMap<String, Feature>,
}

impl Features {
    pub fn contains(&self, feature: &Feature) -> bool {
        self.by_phrase.contains_key(&feature.phrase)
    }

    /// In no order.
    pub fn iter(&self) -> impl Iterator<Item = &Feature> {
        self.by_phrase.values()
    }

    pub fn extend(&mut self, features: impl IntoIterator<Item = Feature>) {
        for feature in features {
            self.by_phrase.entry(feature.phrase.clone()).or_insert(feature);
        }
    }

    /// A small input says more than a large one, which has nearly every feature and may hide a mistake.
    pub fn weight(&self) -> f64 {
        (if self.is_settled { 1.0 } else { 0.2 }) / (2 + self.tokens) as f64
    }
}
