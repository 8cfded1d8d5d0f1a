//! Something that an input has, by which failures can be told from right answers.

use std::collections::BTreeMap;

/// Where two features fit the same failures, that of the earlier family is named.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Family {
    Any,
    Token,
    LongToken,
    Character,
    Operand,
    Spaces,
    Touching,
    Chain,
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
    /// As a kind of mistake.
    pub fn kind(self) -> &'static str {
        match self {
            Self::Any => "everything",
            Self::Token | Self::Operand => "token",
            Self::LongToken | Self::Character | Self::Touching => "lexer",
            Self::Spaces => "spaces",
            Self::Chain => "chain",
            Self::RightOperand | Self::LeftOperand | Self::Inside => "operand",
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
}

/// By phrase, which alone says whether an input has a feature.
#[derive(Default)]
pub struct Features(BTreeMap<String, Feature>);

impl Features {
    pub fn contains(&self, feature: &Feature) -> bool {
        self.0.contains_key(&feature.phrase)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Feature> {
        self.0.values()
    }

    pub fn extend(&mut self, features: impl IntoIterator<Item = Feature>) {
        for feature in features {
            self.0.entry(feature.phrase.clone()).or_insert(feature);
        }
    }
}
