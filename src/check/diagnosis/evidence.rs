//! What the runs so far say of a claim.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::arithmetic::{Slip, with_slip};
use super::computing::LAST_OPERATION;
use super::feature::{Family, Feature, Features};
use super::hypothesis::{Bearing, Claim};
use super::structure::features;
use super::variants::{respaced, respelled};
use crate::assignment::testing::Form;
use crate::check::imitation::{Change, imitate};
use crate::check::lab;
use crate::check::run::asker::{Abort, Asker};
use crate::check::task::Task;
use crate::check::values::{agrees, evaluate};
use crate::syntax::kind::Kind;
use crate::syntax::node::Node;
use crate::syntax::tree::Tree;

/// The runs as they bear on one form of answer.
pub struct Evidence<'e, 'a> {
    pub asker: &'e mut Asker<'a>,
    /// The place of the form among those asked for.
    pub index: usize,
    /// The readings of open points, and the mistakes that have been imitated so far.
    pub changes: Vec<Change>,
    features: RefCell<HashMap<String, Rc<Features>>>,
    judgements: RefCell<HashMap<String, Judgement>>,
}

/// What is so of one answer, whatever the claim.
#[derive(Clone, Copy)]
struct Judgement {
    is_wrong: bool,
    is_excused: bool,
    is_other_logic: bool,
}

impl<'e, 'a> Evidence<'e, 'a> {
    pub fn new(asker: &'e mut Asker<'a>, index: usize) -> Self {
        Self {
            changes: asker.standard.readings.clone(),
            asker,
            index,
            features: RefCell::default(),
            judgements: RefCell::default(),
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
        self.judgement(input).is_wrong
    }

    fn judgement(&self, input: &str) -> Judgement {
        if let Some(&known) = self.judgements.borrow().get(input) {
            return known;
        }
        let (standard, answer) = (&self.asker.standard, self.asker.answer(input));
        let is_excused = standard.excuses(input, answer);
        let is_wrong =
            answer.was_run() && !is_excused && !standard.gives(standard.tree(input).as_ref(), self.index, answer);
        let judgement = Judgement { is_wrong, is_excused, is_other_logic: standard.is_other_logic(input, answer) };
        self.judgements.borrow_mut().extend(answer.was_run().then(|| (input.into(), judgement)));
        judgement
    }

    pub fn features(&self, input: &str) -> Rc<Features> {
        if let Some(known) = self.features.borrow().get(input) {
            return Rc::clone(known);
        }
        Rc::clone(self.features.borrow_mut().entry(input.into()).or_insert(Rc::new(features(self.task(), input))))
    }

    /// The features that could be why `input` fails. Spacing is to blame only if some other spacing works, and a
    /// character only if some other character does.
    pub fn suspects(&self, input: &str) -> Vec<Feature> {
        let any_works = |others: Vec<String>| others.iter().any(|other| self.was_run(other) && !self.fails(other));
        let [spacing_matters, spelling_matters] = [respaced, respelled].map(|vary| any_works(vary(self.task(), input)));
        let could_matter = |feature: &&Feature| match feature.family {
            Family::Spaces | Family::Touching => spacing_matters,
            Family::LineEnd => self.asker.is_right(&format!("{input} ")),
            Family::Character => spelling_matters,
            // No later operation hides a rejection.
            Family::Values if feature.phrase.contains(LAST_OPERATION) => self.asker.answer(input).accepts(),
            _ => true,
        };
        let mut suspects: Vec<Feature> = self.features(input).iter().filter(could_matter).cloned().collect();
        suspects.sort_by_cached_key(Feature::rank);
        suspects
    }

    /// The changes that are no permitted readings.
    pub fn mistakes(&self) -> &[Change] {
        &self.changes[self.asker.standard.readings.len()..]
    }

    pub fn is_imitated_without_readings(&self, input: &str) -> bool {
        self.task().is_well_formed(input)
            && self.gives(imitate(self.task().language, input, self.mistakes()).as_ref(), input)
    }

    /// Whether the mistakes imitated so far change the tree of `input`.
    pub fn is_altered(&self, input: &str) -> bool {
        let theirs = imitate(self.task().language, input, &self.changes);
        theirs.as_ref().map(identity) != self.asker.standard.tree(input).as_ref().map(identity)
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
        self.foresees(claim, input).is_some()
    }

    /// Whether `claim` alters the tree of `input`, whether or not its value can be foreseen.
    pub fn touches(&self, claim: &Claim, input: &str) -> bool {
        match claim {
            Claim::Computes(slip) => self.slipped(slip, input).is_some(),
            _ => self.with_prediction(claim, input, |_, _| Some(())).is_some(),
        }
    }

    fn slipped(&self, slip: &Slip, input: &str) -> Option<[f64; 2]> {
        let language = self.task().language;
        with_slip(language, &imitate(language, input, &self.changes)?, slip)
    }

    pub fn bearing(&self, claim: &Claim, input: &str) -> Bearing {
        let Some(is_foreseen) = self.foresees(claim, input) else { return Bearing::None };
        let Judgement { is_wrong, is_excused, is_other_logic } = self.judgement(input);
        match is_foreseen {
            _ if is_other_logic && matches!(claim, Claim::FailsOn(_)) => Bearing::Refutes,
            _ if is_excused => Bearing::None,
            true if is_wrong => Bearing::Confirms,
            true => Bearing::None,
            false if !is_wrong || self.is_imitated(input) => Bearing::Refutes,
            // The program may read an open point in a way that the mistake has hidden.
            false if !self.features(input).is_settled => Bearing::None,
            false => Bearing::Unclear,
        }
    }

    /// Whether `input` fails, and `claim` foresees another answer than was given.
    pub fn is_exception(&self, claim: &Claim, input: &str) -> bool {
        match claim {
            Claim::Computes(slip) if self.fails(input) && !self.asker.answer(input).accepts() => {
                self.slipped(slip, input).is_some_and(|[_, theirs]| theirs.is_finite())
            }
            _ => self.bearing(claim, input) == Bearing::Unclear,
        }
    }

    /// Whether the answer to `input` is as `claim` foresees; `None` if it foresees nothing wrong there.
    fn foresees(&self, claim: &Claim, input: &str) -> Option<bool> {
        match claim {
            Claim::FailsOn(feature) => {
                let features = self.features(input);
                (features.is_well_formed && features.contains(feature)).then(|| self.fails(input))
            }
            Claim::Only(inputs) => inputs.iter().any(|listed| listed == input).then(|| self.fails(input)),
            Claim::Computes(slip) => {
                let [right, theirs] = self.slipped(slip, input)?;
                let printed = self.asker.answer(input).text(self.index).and_then(|text| text.rsplit(' ').next());
                // A value that is nearly right may pass once it is rounded.
                let is_far = (theirs - right).abs() > 0.02 + 1e-5 * right.abs();
                let is_given = printed.is_some_and(|text| agrees(text, theirs));
                (is_far || (is_given && self.fails(input))).then_some(is_given)
            }
            Claim::Imitates(_) => {
                self.with_prediction(claim, input, |before, after| self.is_borne_out(before, after, input))
            }
            // Ill-formed input comes with nothing to read.
            Claim::Reads(_)
                if self.task().wants_values() && lab::reads(input) && !self.task().is_well_formed(input) =>
            {
                None
            }
            Claim::Reads(_) => self.with_prediction(claim, input, |before, after| {
                // A program that need not refuse bad input may make anything of it.
                (after.is_some() || self.task().testing.tries_ill_formed || self.gives(None, input)).then_some(())?;
                Some(self.is_borne_out(before, after, input)? && after.is_none_or(|tree| self.is_read_as(tree, input)))
            }),
        }
    }

    /// Hands `take` the trees without `claim` and with it, if they differ. `None` stands for a rejection.
    fn with_prediction<T>(
        &self,
        claim: &Claim,
        input: &str,
        take: impl FnOnce(Option<&Tree<'_>>, Option<&Tree<'_>>) -> Option<T>,
    ) -> Option<T> {
        let language = self.task().language;
        let (text, changes) = match claim {
            Claim::Imitates(more) => (input.to_owned(), [&self.changes[..], more].concat()),
            Claim::Reads(rewrite) => (Some(rewrite(input)).filter(|text| text != input)?, self.changes.clone()),
            _ => return None,
        };
        let (before, after) = (imitate(language, input, &self.changes), imitate(language, &text, &changes));
        (before.as_ref().map(identity) != after.as_ref().map(identity))
            .then(|| take(before.as_ref(), after.as_ref()))?
    }

    /// `None` if the answer cannot show whether `after` has taken the place of `before`.
    fn is_borne_out(&self, before: Option<&Tree<'_>>, after: Option<&Tree<'_>>, input: &str) -> Option<bool> {
        let is_given = self.gives(after, input);
        let Some(after) = after.filter(|_| self.task().wants_values()) else { return Some(is_given) };
        let (evaluation, is_value) = (evaluate(self.task().language, after), self.form() == Form::Value);
        let is_alike = evaluation.as_ref().zip(before).is_some_and(|(evaluation, before)| {
            is_value && self.asker.standard.writes(before, Form::Value, &evaluation.text())
        });
        // Programs differ on what is out of the ordinary, such as a division by zero.
        // So they do on a `READ` that only the mistake reaches, for which no number was sent.
        let is_fair = evaluation
            .is_some_and(|evaluation| evaluation.is_fair(after) && evaluation.reads <= self.task().reads(input).len());
        // One operation has too few steps to come right by luck. A rejection may be that of a variable which is not set.
        let is_plainly_right =
            before.is_some() && after.root().children().all(|operand| operand.is_leaf()) && !self.fails(input);
        let is_telling = is_given || is_fair || is_plainly_right || (!is_value && self.asker.answer(input).accepts());
        (is_telling && !is_alike).then_some(is_given)
    }

    /// A misread input shows in every form, and in where the tokens end, which grading overlooks.
    fn is_read_as(&self, tree: &Tree<'_>, input: &str) -> bool {
        let answer = self.asker.answer(input);
        let is_fair = evaluate(self.task().language, tree).is_some_and(|evaluation| evaluation.is_fair(tree));
        self.task().forms().iter().enumerate().all(|(index, &form)| {
            let is_whole = |leaf: Node<'_>| answer.text(index).is_some_and(|text| text.contains(leaf.name()));
            let mut operands = tree.postorder().filter(|node| matches!(node.kind(), Kind::Integer | Kind::Variable));
            let is_given = self.asker.standard.gives(Some(tree), index, answer);
            match form {
                Form::Value => is_given || (index != self.index && !is_fair),
                _ => is_given && operands.all(is_whole),
            }
        })
    }
}

/// Two kinds of division print alike, so the text alone does not tell trees apart.
fn identity(tree: &Tree<'_>) -> (String, Vec<Kind>) {
    let operators = tree.postorder().filter(|node| !node.is_leaf());
    (tree.to_string(), operators.map(|node| node.kind()).collect())
}
