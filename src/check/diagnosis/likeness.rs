//! Where no mistake can be imitated: what the failing inputs have in common. What is said here counts runs.

use std::collections::{BTreeSet, HashSet};

use super::detail::{Difference, detail};
use super::evidence::Evidence;
use super::feature::{Family, Feature, phrases};
use super::hypothesis::{Bearing, Claim, Grounds};
use super::names::{BINARY, binary_in_full};
use super::{variants, wording};
use crate::assignment::testing::Form;
use crate::check::answer::squeezed;
use crate::check::imitation::{grouping, steps};
use crate::check::lab;
use crate::render::escape::listed;
use crate::render::grid::code;
use crate::syntax::rule::{Grouping, Role};

pub const UNEXPLAINED: &str = "unexplained";
pub const NOTHING_FITS: &str = "No known mistake fits.";
const MOST_FEATURES_LISTED: usize = 4;
/// Fewer failures than this may share a feature by chance, if it has right answers too.
const LEAST_FOR_A_TREND: usize = 6;

/// The well-formed runs that have a feature.
pub struct Tally<'e> {
    pub feature: &'e Feature,
    /// The smallest input that shows it.
    pub input: &'e String,
    pub failed: Vec<&'e String>,
    passed: Vec<&'e String>,
}

impl<'e> Tally<'e> {
    pub fn new(evidence: &'e Evidence<'_, '_>, feature: &'e Feature, input: &'e String) -> Self {
        let claim = Claim::FailsOn(feature.clone());
        let with =
            |bearing| evidence.inputs().filter(|input| evidence.bearing(&claim, input) == bearing).collect::<Vec<_>>();
        Self { feature, input, failed: with(Bearing::Confirms), passed: with(Bearing::Refutes) }
    }

    pub fn is_unbroken(&self) -> bool {
        self.passed.is_empty()
    }

    pub fn failures(&self) -> usize {
        self.failed.len()
    }

    /// Of the runs, those that failed.
    pub fn share(&self) -> f64 {
        self.failed.len() as f64 / (self.failed.len() + self.passed.len()).max(1) as f64
    }

    pub fn grounds(&self) -> Grounds {
        let is_trend = self.failed.len() >= LEAST_FOR_A_TREND.max(2 * self.passed.len());
        if self.is_unbroken() || is_trend { Grounds::Likeness } else { Grounds::Faint }
    }
}

/// The kind, the diagnosis and a hint for features that fail alike, the widest first. Only unbroken ones come several at a time.
pub fn describe<'e>(evidence: &Evidence<'_, '_>, tallies: &[Tally<'e>]) -> (&'static str, String, &'static str) {
    let (first, (phrases, failed)) = (&tallies[0], covering(tallies));
    let family = if is_everywhere(evidence, first.feature) { Family::Any } else { first.feature.family };
    let in_full = |phrase: &str| phrase.replacen(BINARY, &binary_in_full(evidence.task(), "a"), 1);
    let having = |has: &str| match family {
        Family::Any => String::new(),
        _ => format!(" that {}", listed(phrases.iter().map(|phrase| format!("{has} {}", in_full(phrase))), "or")),
    };
    let verb = wording::verb(failed.iter().map(|input| evidence.asker.answer(input)), evidence.form(), evidence.index);
    let claim = match first.passed.len() {
        0 => format!("It {verb} every well-formed input tried{} ({} in all).", having("has"), failed.len()),
        passed => format!(
            "It {verb} {} of {} inputs tried{}{}.",
            failed.len(),
            failed.len() + passed,
            having("have"),
            if !matches!(family, Family::Any | Family::Effects) && are_all(evidence, &failed) {
                ", and was right on every well-formed one without that"
            } else {
                ""
            }
        ),
    };
    let answer = evidence.asker.answer(first.input);
    let telling = most_telling(evidence, first, family);
    let (standard, text) = (&evidence.asker.standard, evidence.asker.answer(telling).text(evidence.index));
    let with_answer = |input: &&'e String| Some((input.as_str(), evidence.asker.answer(input).text(evidence.index)?));
    let answered: Vec<(&str, &str)> = failed.iter().filter_map(with_answer).collect();
    let detail = text.and_then(|text| detail(standard, evidence.form(), telling, text, &answered));
    let difference = text.and_then(|text| Difference::new(standard, evidence.form(), telling, text));
    // A loop that ends early leaves tokens out, but puts no others in their place.
    let is_apt = match family {
        Family::Reductions => difference.is_none_or(|difference| difference.extra.is_empty()),
        // One that is applied too early leaves the stack short, or comes out too early in postfix.
        Family::Prefix => {
            !answer.accepts()
                || (evidence.form() == Form::Postfix
                    && difference.is_some_and(|difference| difference.missing.is_empty()))
        }
        // No loop is needed to go on after a prefix operator.
        Family::Chain | Family::LeftOperand | Family::RightOperand => {
            steps(evidence.task().language, first.input).iter().all(|step| step.rule.role != Role::Prefix)
        }
        Family::Any => first.is_unbroken(),
        _ => true,
    };
    let mut rules = steps(evidence.task().language, first.input).into_iter().map(|step| step.rule);
    let groups_right = rules.rfind(|rule| rule.role == Role::Infix).map(grouping) == Some(Grouping::Right);
    let is_apt = is_apt && !blames_shape_for_a_value(evidence, first);
    let hint = if is_apt { wording::hint(family, answer, groups_right) } else { "" };
    let of_all = constant(evidence, &failed).filter(|_| family == Family::Any).or_else(|| repeats(evidence, &answered));
    let right = if family == Family::Any { few_right(evidence) } else { right_all_the_same(evidence, first) };
    let (kind, parts, hint) = match first.grounds() {
        Grounds::Faint => {
            (UNEXPLAINED, [Some(format!("{NOTHING_FITS} {claim}")), detail, contrast(evidence, first)], "")
        }
        _ => (family.kind(), [Some(claim), of_all.or(detail), right], hint),
    };
    (kind, parts.into_iter().flatten().collect::<Vec<String>>().join(" "), hint)
}

/// The phrases that each have failures of their own, and all those failures.
fn covering<'e>(tallies: &[Tally<'e>]) -> (Vec<String>, Vec<&'e String>) {
    let mut kept: Vec<&Tally<'e>> = tallies.iter().collect();
    for at in (0..kept.len()).rev() {
        let others = || kept.iter().enumerate().filter(|&(other, _)| other != at);
        if kept[at].failed.iter().all(|input| others().any(|(_, other)| other.failed.contains(input))) {
            kept.remove(at);
        }
    }
    let worded = |kept: &[&Tally<'e>]| phrases(&kept.iter().map(|tally| tally.feature).collect::<Vec<_>>());
    while worded(&kept).len() > MOST_FEATURES_LISTED {
        kept.pop();
    }
    let failed: BTreeSet<&String> = kept.iter().flat_map(|tally| tally.failed.iter().copied()).collect();
    (worded(&kept), failed.into_iter().collect())
}

fn is_everywhere(evidence: &Evidence<'_, '_>, feature: &Feature) -> bool {
    evidence.inputs().map(|input| evidence.features(input)).all(|all| !all.is_well_formed || all.contains(feature))
}

/// The failure whose answer says most. No answer says nothing, and with a lone unary operator the forms look alike.
fn most_telling<'e>(evidence: &Evidence<'_, '_>, tally: &Tally<'e>, family: Family) -> &'e String {
    let task = evidence.task();
    let operands = |input: &str| task.language.parse(input).map_or(0, |tree| tree.root().children().len());
    let is_answered = |input: &&String| evidence.asker.answer(input).accepts();
    let answered = tally.failed.iter().copied().filter(is_answered);
    // Equal operands hide their order.
    let repeats = |input: &str| matches!(task.split(input)[..], [left, _, right] if left == right);
    // A value in another form's place may pass for an operand.
    let is_operand = |input: &str| {
        task.forms().len() > 1
            && evidence.asker.answer(input).text(evidence.index).is_some_and(|text| task.split(input).contains(&text))
    };
    let is_unclear = |input: &str| repeats(input) || is_operand(input);
    let better = answered.min_by_key(|input| (operands(input) < 2, is_unclear(input), variants::size(task, input)));
    let is_mute = family == Family::Any && !is_answered(&tally.input);
    let is_ambiguous = matches!(evidence.form(), Form::Postfix | Form::Prefix)
        && (operands(tally.input) == 1 || is_unclear(tally.input));
    better.filter(|better| is_mute || (is_ambiguous && task.split(better).len() <= 3)).unwrap_or(tally.input)
}

/// A missing rule refuses nearly every input of its shape. A value, such as a divisor, is refused only now and then.
fn blames_shape_for_a_value(evidence: &Evidence<'_, '_>, tally: &Tally<'_>) -> bool {
    let answer = evidence.asker.answer(tally.input);
    tally.feature.family.is_about_shape()
        && evidence.task().wants_values()
        && answer.rejects()
        && (10 * tally.passed.len() > tally.failures() || answer.printed.to_lowercase().contains("zero"))
}

fn are_all(evidence: &Evidence<'_, '_>, failed: &[&String]) -> bool {
    let is_wrong = |input: &&String| evidence.asker.fails(input) && evidence.features(input).is_well_formed;
    evidence.inputs().filter(is_wrong).count() == failed.len()
}

fn constant(evidence: &Evidence<'_, '_>, failed: &[&String]) -> Option<String> {
    // What a `WRITE` prints comes before the result.
    let result = |input: &String| {
        let text = evidence.asker.answer(input).text(evidence.index)?;
        if evidence.form() == Form::Value { text.rsplit(' ').next() } else { Some(text) }
    };
    let mut texts = failed.iter().copied().filter_map(result);
    let first = texts.next().filter(|text| !text.is_empty())?;
    let is_right = |input: &&String| evidence.features(input).is_well_formed && evidence.asker.is_right(input);
    let mut right = evidence.inputs().filter(is_right).filter_map(result);
    (texts.clone().count() >= LEAST_FOR_A_TREND && texts.all(|text| text == first) && right.all(|text| text == first))
        .then(|| {
            format!("It prints the same for all that it answers, {}, so the result is lost on the way.", code(first))
        })
}

/// `answered` are failures, with their answers.
fn repeats(evidence: &Evidence<'_, '_>, answered: &[(&str, &str)]) -> Option<String> {
    let same: Vec<_> = answered.iter().filter(|(input, text)| squeezed(input) == squeezed(text)).collect();
    let is_trend = same.iter().filter(|(input, _)| evidence.task().split(input).len() > 2).count() >= LEAST_FOR_A_TREND;
    let which = if same.len() == answered.len() { "All" } else { "Nearly all" };
    (is_trend && 10 * same.len() >= 9 * answered.len())
        .then(|| format!("{which} of those answers are just the input again."))
}

/// Right answers with the feature show what else a failure takes, unless they are values that may be right by luck.
fn right_all_the_same(evidence: &Evidence<'_, '_>, tally: &Tally<'_>) -> Option<String> {
    let may_be_luck = evidence.form() == Form::Value && evidence.asker.answer(tally.input).accepts();
    (!may_be_luck && tally.passed.len() >= LEAST_FOR_A_TREND).then_some(())?;
    let mut right: Vec<&String> =
        tally.passed.iter().copied().filter(|input| is_surely_right(evidence, input)).collect();
    right.sort_by_cached_key(|input| variants::size(evidence.task(), input));
    let mut seen = HashSet::new();
    right.retain(|input| seen.insert(evidence.task().symbols(input).collect::<String>()));
    let right = Some(few(right)).filter(|right| !right.is_empty())?;
    Some(format!("It is right on {right} all the same."))
}

/// Where nearly everything fails, what passes says most.
fn few_right(evidence: &Evidence<'_, '_>) -> Option<String> {
    let mut right: Vec<&String> = evidence.inputs().filter(|input| is_surely_right(evidence, input)).collect();
    right.sort_by_key(|input| input.len());
    right.dedup_by_key(|input| input.len());
    Some(few(right)).filter(|right| !right.is_empty()).map(|right| format!("It is right on {right}."))
}

/// Some answers only get the benefit of the doubt: `[a]` may be a list, and what a `WRITE` too many prints a step.
fn is_surely_right(evidence: &Evidence<'_, '_>, input: &str) -> bool {
    let asker = &evidence.asker;
    let may_be_list = input.starts_with('[') && asker.answer(input).printed.contains('[');
    asker.is_right(input)
        && evidence.features(input).is_well_formed
        && !may_be_list
        && !(evidence.task().wants_values() && lab::writes(input))
}

fn few(inputs: Vec<&String>) -> String {
    listed(inputs.into_iter().filter(|input| input.len() < 40).take(3).map(|input| code(input)), "and")
}

/// More failures, and right answers that are one token away, for the student to compare.
fn contrast(evidence: &Evidence<'_, '_>, tally: &Tally<'_>) -> Option<String> {
    let task = evidence.task();
    let mut failed = tally.failed.clone();
    failed.sort_by_key(|other| other.len());
    // The same tokens in other spaces or brackets show nothing new.
    let bare = |input: &str| input.replace(|c: char| c.is_whitespace() || "()[]{}".contains(c), "");
    let mut seen = HashSet::from([bare(tally.input)]);
    failed.retain(|other| seen.insert(bare(other)));
    let is_near = |other: &&String| is_surely_right(evidence, other) && variants::are_near(task, tally.input, other);
    let mut right: Vec<&String> = evidence.inputs().filter(is_near).collect();
    right.sort_by_key(|other| (!evidence.features(other).contains(tally.feature), other.len()));
    seen.clear();
    right.retain(|other| seen.insert(bare(other)));
    match (few(failed), few(right)) {
        (wrong, right) if wrong.is_empty() => (!right.is_empty()).then(|| format!("It is right on {right}.")),
        (wrong, right) if right.is_empty() => Some(format!("It fails on {wrong} too.")),
        (wrong, right) => Some(format!("It fails on {wrong} too, but is right on {right}.")),
    }
}
