//! Choosing among the hypotheses that fit one failure, by runs meant to refute them.

use std::collections::HashSet;

use super::evidence::Evidence;
use super::hypothesis::{Bearing, Claim, Grounds, Hypothesis, Subject};
use super::summary::Found;
use super::{misreadings, pairs, rules, variants};
use crate::assignment::testing::Form;
use crate::check::answer::{Verdict, essence};
use crate::check::cases::operands::Filler;
use crate::check::imitation::steps;
use crate::check::run::asker::Abort;
use crate::syntax::rule::Rule;
use crate::syntax::tree::Tree;

/// Runs meant to refute one hypothesis: of inputs like the failing one, and of random ones.
const TRIALS: usize = 10;
/// Runs of inputs like the failing one, made before any hypothesis is favoured.
const NEAR_RUNS: usize = 24;
const MAX_HYPOTHESES_TRIED: usize = 10;
/// Longer inputs are there for their size.
pub const MAX_PLAIN_BYTES: usize = 70;

/// How well an imitation must fit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rigour {
    /// It may get a few answers wrong, for which a second mistake may yet be found.
    Tolerant,
    Exact,
    /// None is tried.
    CountsOnly,
}

pub struct Trial<'e, 'a> {
    pub evidence: Evidence<'e, 'a>,
    pub found: Vec<Found>,
    /// The failures that the causes of earlier inquiries have taken.
    taken: HashSet<String>,
    rigour: Rigour,
    filler: Filler<'a>,
    pool: Vec<String>,
}

impl<'e, 'a> Trial<'e, 'a> {
    pub fn new(evidence: Evidence<'e, 'a>, taken: HashSet<String>, rigour: Rigour) -> Self {
        let filler = Filler::new(evidence.task(), 0, true);
        Self { evidence, found: Vec::new(), taken, rigour, filler, pool: Vec::new() }
    }

    /// The failures that `claim` gets wrong, and that no earlier inquiry has explained.
    pub fn exceptions(&self, claim: &Claim) -> Vec<String> {
        let plain =
            self.evidence.inputs().filter(|input| input.len() <= MAX_PLAIN_BYTES && !self.taken.contains(*input));
        plain.filter(|input| self.evidence.is_exception(claim, input)).cloned().collect()
    }

    pub fn cause_of(&self, input: &str) -> Option<usize> {
        self.found.iter().position(|found| found.takes(&self.evidence, input))
    }

    /// Whether `input` fails, and for no cause yet known.
    pub fn is_open(&self, input: &str) -> bool {
        self.evidence.fails(input)
            && self.cause_of(input).is_none()
            && !self.taken.contains(input)
            && !self.evidence.is_imitated(input)
    }

    /// The hypothesis about `input` that accounts for most of `open`, once it has been put to the test.
    pub fn best(&mut self, input: &str, open: &[String]) -> Result<Option<Hypothesis>, Abort> {
        let task = self.evidence.task();
        let similar = variants::similar(task, input, &mut self.filler);
        let varied =
            [variants::reshaped, variants::renamed, variants::rebracketed, variants::chains, variants::meetings]
                .map(|vary| vary(task, input));
        let near = [self.near_runs(input, &similar), varied.concat()].concat();
        self.evidence
            .ask(&[variants::respaced(task, input), variants::respelled(task, input), near.clone()].concat())?;
        // Later runs are chosen for one hypothesis or another, and would add to its reach.
        let mut failures: Vec<String> = [open, &near, &[input.into()]].concat();
        failures.sort();
        failures.dedup();
        failures.retain(|other| self.is_open(other));
        let (mut candidates, mut tried) = (self.candidates(input), Vec::new());
        let [excerpts, prefixed] = [variants::excerpts, variants::prefixed].map(|vary| vary(task, input));
        self.drop_those_that_miss_a_rearrangement(&mut candidates, input, &failures);
        while let Some(best) = self.leader(&mut candidates, &failures) {
            let is_out_of_tries = tried.len() >= MAX_HYPOTHESES_TRIED;
            // What is said of a feature is only a count, and is true without a test.
            if tried.contains(&best.sentence) || (is_out_of_tries && best.feature().is_some()) {
                return Ok(Some(best));
            }
            self.put_to_the_test(&best.claim, &[&excerpts, &prefixed, &similar])?;
            tried.push(best.sentence);
            candidates.retain(|other| !is_out_of_tries || other.feature().is_some() || tried.contains(&other.sentence));
        }
        Ok(None)
    }

    fn near_runs(&self, input: &str, similar: &[String]) -> Vec<String> {
        let (task, hangs) = (self.evidence.task(), self.evidence.asker.answer(input).verdict == Verdict::Hung);
        let near = similar.iter().filter(|other| task.is_well_formed(other) && task.is_well_formed(input));
        near.filter(|other| variants::are_near(task, input, other))
            .take(if hangs { 4 } else { NEAR_RUNS })
            .cloned()
            .collect()
    }

    /// A wrong tree may give the printed value by chance. If the same operators in another order get a wrong value
    /// from what a candidate takes for the right tree, the mistake lies elsewhere.
    fn drop_those_that_miss_a_rearrangement(&self, candidates: &mut Vec<Hypothesis>, input: &str, failures: &[String]) {
        let evidence = &self.evidence;
        if evidence.form() != Form::Value {
            return;
        }
        let sorted_symbols = |input| {
            let mut symbols: Vec<&str> = evidence.task().symbols(input).collect();
            symbols.sort_unstable();
            symbols
        };
        let ours = sorted_symbols(input);
        let rearranged: Vec<&String> = failures
            .iter()
            .filter(|other| evidence.asker.answer(other).accepts() && sorted_symbols(other) == ours)
            .collect();
        candidates.retain(|Hypothesis { claim, .. }| {
            !matches!(claim, Claim::Imitates(_)) || rearranged.iter().all(|other| evidence.touches(claim, other))
        });
    }

    /// Of equals the first is chosen. Those that are refuted are dropped.
    fn leader(&self, candidates: &mut Vec<Hypothesis>, failures: &[String]) -> Option<Hypothesis> {
        let counts = |input: &&String| !self.evidence.fails(input) || self.is_open(input);
        let counted: Vec<&String> = self.evidence.inputs().filter(counts).collect();
        let mut best: Option<(f64, Hypothesis)> = None;
        candidates.retain(|candidate| {
            let fit = match candidate.feature() {
                Some(feature) => Some(feature.plainness() * self.closeness(&candidate.claim, &counted)),
                None => self.exactness(candidate),
            };
            let reached = failures.iter().filter(|input| self.evidence.speaks_of(&candidate.claim, input));
            let merit = fit.map(|fit| fit * reached.map(|input| self.evidence.features(input).weight()).sum::<f64>());
            if let Some(merit) = merit.filter(|&merit| best.as_ref().is_none_or(|(most, _)| merit > most * 1.000_001)) {
                best = Some((merit, candidate.clone()));
            }
            fit.is_some()
        });
        best.map(|(_, hypothesis)| hypothesis)
    }

    fn candidates(&self, input: &str) -> Vec<Hypothesis> {
        let task = self.evidence.task();
        let present: Vec<_> = steps(task.language, input).into_iter().map(|step| step.rule).collect();
        let mut all = misreadings::hypotheses(task, input);
        if task.is_well_formed(input) {
            all = [
                rules::hypotheses(task, self.evidence.form(), &present, self.evidence.mistakes()),
                all,
                pairs::hypotheses(&self.evidence, input, |other| self.is_open(other)),
                self.wrong_parentheses(input).into_iter().collect(),
                self.evidence.suspects(input).into_iter().map(Hypothesis::failing_on).collect(),
            ]
            .concat();
        }
        all.retain(|hypothesis| self.rigour != Rigour::CountsOnly || hypothesis.feature().is_some());
        all.retain(|hypothesis| self.evidence.bearing(&hypothesis.claim, input) == Bearing::Confirms);
        all
    }

    /// 1 for a feature that no right answer has. It falls fast, but allows for a value that is right by luck.
    fn closeness(&self, claim: &Claim, counted: &[&String]) -> f64 {
        let (mut failed, mut passed) = (0.0, 0.0);
        for input in counted {
            match self.evidence.bearing(claim, input) {
                Bearing::Confirms => failed += self.evidence.features(input).weight(),
                Bearing::Refutes => passed += self.evidence.features(input).weight(),
                _ => {}
            }
        }
        let share: f64 = failed / f64::max(failed + passed, f64::MIN_POSITIVE);
        if self.evidence.form() == Form::Value { share.powi(3) } else { share.powi(6) }
    }

    /// Up to 2, as it is worth more to foresee the very answers than mere failure. `None` if the runs are against it.
    fn exactness(&self, hypothesis: &Hypothesis) -> Option<f64> {
        let (mut confirming, mut unclear, mut has_answer) = (0_u32, 0_u32, false);
        for input in self.evidence.inputs().filter(|input| input.len() <= MAX_PLAIN_BYTES) {
            match self.evidence.bearing(&hypothesis.claim, input) {
                Bearing::Refutes if !self.is_misread(input) => return None,
                Bearing::None | Bearing::Unclear if self.is_lone_failure(hypothesis.subject, input) => return None,
                Bearing::Confirms => {
                    confirming += 1;
                    has_answer |= self.evidence.asker.answer(input).accepts();
                }
                Bearing::Unclear => unclear += u32::from(!self.is_explained_away(&hypothesis.claim, input)),
                Bearing::None | Bearing::Refutes => {}
            }
        }
        // Many mistakes end in a rejection, so predicting only those shows little.
        let is_telling = has_answer || (hypothesis.kind == "assignment" && unclear == 0);
        let fit = match (&hypothesis.claim, unclear) {
            (Claim::Only(_), _) => 1.0,
            (_, 0) => 2.0,
            _ => 1.2 * f64::from(confirming) / f64::from(confirming + unclear),
        };
        let leeway = if matches!(hypothesis.claim, Claim::Reads(_) | Claim::Computes(_)) { 5 } else { 2 };
        let is_close_enough = || match self.rigour {
            Rigour::Tolerant if !hypothesis.is_learned() => leeway * unclear <= confirming,
            _ => self.exceptions(&hypothesis.claim).is_empty(),
        };
        (is_telling && is_close_enough()).then_some(fit)
    }

    /// Whether a known cause accounts for `input` not being as `claim` foresees. A likeness only counts failures,
    /// so it cannot excuse an answer that contradicts a misreading.
    fn is_explained_away(&self, claim: &Claim, input: &str) -> bool {
        let contradicts = matches!(claim, Claim::Reads(_)) && self.evidence.asker.answer(input).accepts();
        self.taken.contains(input)
            || self
                .cause_of(input)
                .is_some_and(|cause| !contradicts || self.found[cause].hypothesis.feature().is_none())
    }

    /// Whether a mistake already found changes the tokens of `input`, which predictions do not allow for.
    fn is_misread(&self, input: &str) -> bool {
        let language = self.evidence.task().language;
        let kinds = |text: &str| language.tokens(text).map(|token| token.kind).collect::<Vec<_>>();
        self.found.iter().any(
            |found| matches!(&found.hypothesis.claim, Claim::Reads(rewrite) if kinds(&rewrite(input)) != kinds(input)),
        )
    }

    /// Whether `input` is of `subject` and has a wrong answer, for which there is nothing else to blame.
    fn is_lone_failure(&self, subject: Option<Subject>, input: &str) -> bool {
        let evidence = &self.evidence;
        let is_lone = |subject| {
            let (tree, tokens) = (evidence.task().language.parse(input), evidence.task().split(input));
            // With longer operands, the value foreseen may be out of range.
            let is_small = tokens.iter().all(|token| token.len() == 1 || !token.starts_with(char::is_numeric));
            let made = tree.iter().flat_map(Tree::postorder).filter(|node| !node.is_leaf()).map(|node| node.kind());
            is_small
                && match (subject, &made.collect::<Vec<_>>()[..]) {
                    (Subject::Operation(rule), &[only]) => {
                        evidence.form() == Form::Value && tokens.len() <= 3 && only == rule.makes
                    }
                    (Subject::Repetition(level), &[first, second]) if tokens.len() == 5 && first == second => {
                        let is_meant = |rule: &Rule| rule.makes == first && level.is_none_or(|own| own == rule.level);
                        evidence.task().operators().iter().any(is_meant) && self.is_open(input)
                    }
                    _ => false,
                }
        };
        evidence.fails(input) && evidence.asker.answer(input).accepts() && subject.is_some_and(is_lone)
    }

    pub fn put_to_the_test(&mut self, claim: &Claim, sources: &[&[String]]) -> Result<(), Abort> {
        if self.pool.is_empty() {
            self.pool = variants::pool(&mut self.filler);
        }
        let count = if self.evidence.asker.has_hung() { TRIALS / 3 } else { TRIALS };
        let is_trial = |input: &&String| !self.evidence.was_run(input) && self.evidence.speaks_of(claim, input);
        let mut trials: Vec<String> = Vec::new();
        for inputs in sources.iter().copied().chain([&self.pool[..]]) {
            // A claim may hold for one sort of input and not for the other.
            let (mut good, bad): (Vec<&String>, Vec<&String>) =
                inputs.iter().filter(is_trial).partition(|input| self.evidence.task().is_well_formed(input));
            // An input that fails for a known cause anyway cannot refute anything.
            good.sort_by_cached_key(|input| {
                self.found.iter().any(|found| self.evidence.speaks_of(&found.hypothesis.claim, input))
            });
            trials.extend([good, bad].into_iter().flat_map(|sort| sort.into_iter().take(count)).cloned());
        }
        self.evidence.ask(&trials)
    }

    /// The right tree, with parentheses missing or to spare.
    fn wrong_parentheses(&self, input: &str) -> Option<Hypothesis> {
        let (evidence, standard) = (&self.evidence, &self.evidence.asker.standard);
        let text = |input: &str| evidence.asker.answer(input).text(evidence.index).unwrap_or_default();
        let meaning = |text: &str| {
            let text = misreadings::without_parenthesized_variables(evidence.task().language, text);
            standard.tree(&text).map(|tree| tree.to_string())
        };
        let has_right_tree = |input: &str| {
            evidence.fails(input) && meaning(input).is_some_and(|ours| meaning(text(input)) == Some(ours))
        };
        // A lexer that takes `x=7` for one token prints it without parentheses too, but only where it has no spaces.
        let is_so_however_spaced = || {
            variants::respaced(evidence.task(), input)
                .iter()
                .all(|other| !evidence.was_run(other) || has_right_tree(other))
        };
        (evidence.form() == Form::Parenthesized && has_right_tree(input) && is_so_however_spaced()).then_some(())?;
        let alike: Vec<String> = evidence.inputs().filter(|other| has_right_tree(other)).cloned().collect();
        let sentence = "For inputs such as this its answer means the right tree, but has not the right parentheses. Print \
                        exactly one pair for each operator, and none for a leaf or for the input's own.";
        // An input that is only repeated means the right tree too.
        let is_repeated = |other: &String| essence(text(other)) == essence(other);
        let failures = || evidence.inputs().filter(|other| evidence.fails(other));
        let repeated: Vec<String> = failures().filter(|other| is_repeated(other)).cloned().collect();
        let is_usual = 2 * repeated.len() > failures().count();
        let (sentence, alike) = match alike.iter().all(is_repeated) || 10 * repeated.len() > 9 * failures().count() {
            true => is_usual.then_some(("Its answer is just its input again.", repeated))?,
            false => (sentence, alike),
        };
        Some(Hypothesis::listing("parentheses", Grounds::Imitation, sentence.into(), alike))
    }
}
