//! What the runs so far say of a claim.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::feature::{Family, Feature, Features};
use super::hypothesis::{Bearing, Claim};
use super::survey::features;
use super::variants::{respaced, respelled};
use crate::assignment::testing::Form;
use crate::check::imitation::{Change, imitate};
use crate::check::run::asker::{Abort, Asker};
use crate::check::task::Task;
use crate::check::values::evaluate;
use crate::syntax::kind::Kind;
use crate::syntax::tree::Tree;

/// The runs as they bear on one form of answer.
pub struct Evidence<'e, 'a> {
    pub asker: &'e mut Asker<'a>,
    /// The place of the form among those asked for.
    pub index: usize,
    /// The readings of open points, and the mistakes that have been imitated so far.
    pub changes: Vec<Change>,
    features: RefCell<HashMap<String, Rc<Features>>>,
    /// Whether each input's answer is wrong.
    verdicts: RefCell<HashMap<String, bool>>,
}

impl<'e, 'a> Evidence<'e, 'a> {
    pub fn new(asker: &'e mut Asker<'a>, index: usize) -> Self {
        Self {
            changes: asker.standard.readings.clone(),
            asker,
            index,
            features: RefCell::default(),
            verdicts: RefCell::default(),
        }
    }

    pub fn task(&self) -> &'a Task {
        self.asker.standard.task
    }

    pub fn form(&self) -> Form {
        self.task().forms()[self.index]
    }

    pub fn ask(&mut self, inputs: &[String]) -> Result<(), Abort> {
        self.asker.ask(inputs)
    }

    pub fn inputs(&self) -> impl Iterator<Item = &String> {
        self.asker.answers.keys()
    }

    pub fn was_run(&self, input: &str) -> bool {
        self.asker.answers.contains_key(input)
    }

    pub fn fails(&self, input: &str) -> bool {
        let (standard, answer) = (&self.asker.standard, self.asker.answer(input));
        if let Some(&is_wrong) = self.verdicts.borrow().get(input) {
            return is_wrong;
        }
        let is_wrong =
            !standard.gives(standard.tree(input).as_ref(), self.index, answer) && !standard.excuses(input, answer);
        answer.was_run() && *self.verdicts.borrow_mut().entry(input.into()).or_insert(is_wrong)
    }

    pub fn features(&self, input: &str) -> Rc<Features> {
        Rc::clone(
            self.features.borrow_mut().entry(input.into()).or_insert_with(|| Rc::new(features(self.task(), input))),
        )
    }

    /// The features that could be why `input` fails. Spacing is to blame only if some other spacing works, and a
    /// character only if some other character does.
    pub fn suspects(&self, input: &str) -> Vec<Feature> {
        let any_works = |others: Vec<String>| others.iter().any(|other| self.was_run(other) && !self.fails(other));
        let [spacing_matters, spelling_matters] = [respaced, respelled].map(|vary| any_works(vary(self.task(), input)));
        let could_matter = |feature: &&Feature| match feature.family {
            Family::Spaces | Family::Touching => spacing_matters,
            Family::Character => spelling_matters,
            _ => true,
        };
        let mut suspects: Vec<Feature> = self.features(input).iter().filter(could_matter).cloned().collect();
        suspects.sort_by_cached_key(Feature::rank);
        suspects
    }

    pub fn is_imitated_without_readings(&self, input: &str) -> bool {
        let mistakes = &self.changes[self.asker.standard.readings.len()..];
        self.task().is_well_formed(input) && self.gives(imitate(self.task().language, input, mistakes).as_ref(), input)
    }

    /// Whether the mistakes imitated so far give just the answer that was given.
    pub fn is_imitated(&self, input: &str) -> bool {
        let is_well_formed = self.task().is_well_formed(input);
        is_well_formed && self.gives(imitate(self.task().language, input, &self.changes).as_ref(), input)
    }

    fn gives(&self, tree: Option<&Tree<'_>>, input: &str) -> bool {
        self.asker.standard.gives(tree, self.index, self.asker.answer(input))
    }

    /// Whether `claim` foresees that `input` fails, for a reason of its own.
    pub fn speaks_of(&self, claim: &Claim, input: &str) -> bool {
        match claim {
            Claim::FailsOn(feature) => self.task().is_well_formed(input) && self.features(input).contains(feature),
            Claim::Only(inputs) => inputs.iter().any(|listed| listed == input),
            _ => self.with_prediction(claim, input, |_| ()).is_some(),
        }
    }

    /// Whether the changes of `claim` alter the tree of `input`, whether or not its value can be foreseen.
    pub fn touches(&self, claim: &Claim, input: &str) -> bool {
        let Claim::Imitates(more) = claim else { return false };
        let form = |changes: &[Change]| imitate(self.task().language, input, changes).as_ref().map(identity);
        form(&self.changes) != form(&[&self.changes[..], more].concat())
    }

    pub fn bearing(&self, claim: &Claim, input: &str) -> Bearing {
        let is_foreseen = match claim {
            Claim::FailsOn(_) | Claim::Only(_) => self.speaks_of(claim, input).then(|| self.fails(input)),
            _ => self.with_prediction(claim, input, |tree| self.gives(tree, input)),
        };
        match is_foreseen {
            None => Bearing::None,
            Some(_) if self.asker.standard.excuses(input, self.asker.answer(input)) => Bearing::None,
            Some(true) if self.fails(input) => Bearing::Confirms,
            Some(true) => Bearing::None,
            Some(false) if !self.fails(input) || self.is_imitated(input) => Bearing::Refutes,
            Some(false) => Bearing::Unclear,
        }
    }

    /// Hands the tree that `claim` predicts, or `None` for a rejection, to `take`, if the claim changes the answer.
    fn with_prediction<T>(&self, claim: &Claim, input: &str, take: impl FnOnce(Option<&Tree<'_>>) -> T) -> Option<T> {
        let language = self.task().language;
        let (text, changes) = match claim {
            Claim::Imitates(more) => (input.to_owned(), [&self.changes[..], more].concat()),
            Claim::Reads(rewrite) => (Some(rewrite(input)).filter(|text| text != input)?, self.changes.clone()),
            _ => return None,
        };
        let (before, after) = (imitate(language, input, &self.changes), imitate(language, &text, &changes));
        if before.as_ref().map(identity) == after.as_ref().map(identity) {
            return None;
        }
        if let (Form::Value, Some(after)) = (self.form(), &after) {
            // Programs differ on what is out of the ordinary, such as a division by zero.
            let evaluation = evaluate(language, after).filter(|evaluation| evaluation.is_fair(after))?;
            let is_alike = |before: &Tree<'_>| self.asker.standard.writes(before, Form::Value, &evaluation.text());
            before.as_ref().is_none_or(|before| !is_alike(before)).then_some(())?;
        }
        Some(take(after.as_ref()))
    }
}

/// Two kinds of division print alike, so the text alone does not tell trees apart.
fn identity(tree: &Tree<'_>) -> (String, Vec<Kind>) {
    let operators = tree.postorder().filter(|node| !node.is_leaf());
    (tree.to_string(), operators.map(|node| node.kind()).collect())
}
