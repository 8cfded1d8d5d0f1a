//! The rules that answers are graded by: ours, with the parser's own readings where the lab is silent.

use super::answer::{Answer, Answers};
use super::cases::{Topic, fixed_cases};
use super::diagnosis::theory::Theory;
use super::tokens::has_joined_keyword;

pub struct Standard {
    rules: Theory,
    pub is_strict: bool,
}

impl Standard {
    /// `theory` is what the parser seems to be doing.
    pub fn new(theory: &Theory, is_strict: bool) -> Self {
        Self { rules: if is_strict { Theory::new(Vec::new()) } else { theory.permitted() }, is_strict }
    }

    /// The parenthesized form, or `None` for ill-formed input.
    pub fn expected(&self, input: &str) -> Option<String> {
        self.rules.parse(input)
    }

    pub fn accepts(&self, input: &str, answer: &Answer) -> bool {
        self.rules.predicts(input, answer) || self.excuses(input, answer)
    }

    /// A word such as `WRITEx` may be refused, or be taken for a name.
    fn excuses(&self, input: &str, answer: &Answer) -> bool {
        !self.is_strict && has_joined_keyword(input) && (answer.is(None) || answer.is(Some(input)))
    }

    /// Which readings of the open points the parser was graded by.
    pub fn notes(&self, answers: &Answers) -> Vec<String> {
        const KEYWORDS: &str = "It does not split keywords run together, as in `WRITEREAD`, where shunt does.";
        const SAME: &str = "Where the lab is silent (`&` against `|`, chains of `?:`, leading zeros, keywords run \
                            together), it reads as shunt does.";
        let is_ours = |input: &str| answers.get(input).is_some_and(|answer| self.rules.predicts(input, answer));
        let keywords = answers.iter().any(|(input, answer)| !is_ours(input) && self.excuses(input, answer));
        let readings = self
            .rules
            .variations
            .iter()
            .map(|variation| variation.sentence.as_str())
            .chain(keywords.then_some(KEYWORDS));
        let notes: Vec<String> = readings.map(|reading| format!("{reading} The lab allows either.")).collect();
        let is_all_ours = fixed_cases().iter().all(|case| case.topic != Topic::OpenPoints || is_ours(&case.input));
        if notes.is_empty() && is_all_ours { vec![SAME.into()] } else { notes }
    }
}
