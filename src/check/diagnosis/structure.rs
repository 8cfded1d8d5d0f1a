//! What the tree of an input has that a program might stumble over.

use super::computing;
use super::feature::{Family, Feature, Features};
use super::names::{BINARY, LEFT_OUT, name};
use super::survey::Finder;
use crate::check::imitation::is_same;
use crate::check::task::Task;
use crate::check::values::{changed_variable, evaluate, within};
use crate::render::grid::code;
use crate::syntax::decision::{Decision, decide};
use crate::syntax::kind::Kind;
use crate::syntax::node::Node;
use crate::syntax::rule::{Role, Rule};
use crate::syntax::token::TokenKind as T;
use crate::syntax::tree::Tree;

/// Deeper trees are a matter of size.
const DEEPEST_NAMED: usize = 5;
const FIRST_BRANCH: &str = "the first branch";

/// Those of its tokens, its tree and its values.
pub fn features(task: &Task, input: &str) -> Features {
    let (tree, tokens) = (task.language.parse(input), task.split(input).len());
    let found =
        Features { is_well_formed: tree.is_ok(), is_settled: task.is_settled(input), tokens, ..Features::default() };
    let mut finder = Finder { task, input, found };
    finder.tokens();
    if let Ok(tree) = tree {
        tree.postorder().filter(|node| !node.is_leaf()).for_each(|node| finder.operands(node));
        tree.postorder().filter(|node| node.kind() == Kind::Call).for_each(|node| finder.arguments(node));
        finder.plain_variables(&tree);
        finder.values(&tree);
        for depth in 2..=depth(&tree).min(DEEPEST_NAMED) {
            finder.add(Family::Inside, 3, format!("operations {depth} deep inside one another"));
        }
    }
    finder.found
}

/// The most operations that stand inside one another.
pub fn depth(tree: &Tree<'_>) -> usize {
    let mut depths: Vec<usize> = Vec::new();
    for node in tree.postorder() {
        depths.push(node.children_backwards().map(|child| depths[child.index] + 1).max().unwrap_or(0));
    }
    depths.pop().unwrap_or(0)
}

/// One operand of an operator.
struct Place<'a> {
    rule: Rule,
    names: &'a [String],
    side: &'static str,
    is_first: bool,
}

impl Finder<'_> {
    /// A variable that `=`, `++` or `--` takes has a rule of its own in most grammars.
    fn plain_variables(&mut self, tree: &Tree<'_>) {
        let variables = tree.postorder().filter(|node| node.kind() == Kind::Variable).count();
        if variables > tree.postorder().filter_map(changed_variable).count() {
            self.add(Family::Token, 1, "a variable as a plain operand".into());
        }
    }

    fn rule_of(&self, node: Node<'_>) -> Option<Rule> {
        let (makes, spelling) = (node.kind(), node.tree.entries[node.index].spelling);
        let mut operators = self.task.language.grammar().operators.iter().copied();
        operators.find(|&rule| is_same(rule, Rule { makes, spelling, ..rule }))
    }

    fn node_names(&self, node: Node<'_>, rule: Rule) -> Vec<String> {
        let mut names = self.operator_names(rule);
        if let [left, right] = node.children().collect::<Vec<_>>()[..]
            && self.input[left.span().end()..right.span().start()]
                .chars()
                .all(|c| c.is_whitespace() || "()".contains(c))
        {
            names[0] = LEFT_OUT.into();
        }
        names
    }

    fn is_bracketed(&self, node: Node<'_>) -> bool {
        let (before, after) =
            (self.input[..node.span().start()].trim_end(), self.input[node.span().end()..].trim_start());
        before.ends_with(['(', '[', '{']) && after.starts_with([')', ']', '}'])
    }

    /// The brackets round `node`, as any, and by their kind where the language has several.
    fn bracket_names(&self, node: Node<'_>) -> Vec<String> {
        let opener = self.input[..node.span().start()].trim_end().chars().next_back();
        let own = opener.filter(|_| self.task.brackets().len() > 1).map(|opener| format!("`{opener}` brackets"));
        ["brackets".into()].into_iter().chain(own).collect()
    }

    /// The levels from some tighter one on, which a rule leaves out if it starts too far down the grammar.
    fn or_looser(&self, rule: Rule) -> Vec<String> {
        let mut binary = self.task.operators();
        binary.retain(|other| other.role == Role::Infix);
        binary.dedup_by_key(|other| other.level);
        let is_between =
            |other: &&Rule| other.level <= rule.level && Some(other.level) < binary.last().map(|last| last.level);
        let names = binary.iter().skip(1).filter(is_between).map(|&other| name(self.task, other));
        names.map(|name| format!("an operator as loose as {name}, or looser,")).collect()
    }

    fn operands(&mut self, node: Node<'_>) {
        let Some(rule) = self.rule_of(node) else { return };
        let names = self.node_names(node, rule);
        if self.is_bracketed(node) {
            self.add_pairs(
                Family::Inside,
                [&[names.clone(), self.or_looser(rule)].concat(), &self.bracket_names(node)],
                |name, brackets| format!("{name} directly inside {brackets}"),
            );
        }
        if node.children().filter(|child| !child.is_leaf()).count() > 1 {
            self.add(Family::Inside, 2, "an operator with an operation on each side".into());
        }
        let last = node.children_backwards().next().filter(|_| rule.role != Role::Postfix);
        let guards = last.and_then(|last| self.guarded(last, rule)).map(|inner| self.bracket_names(inner));
        for (breadth, brackets) in (2..).zip(guards.unwrap_or_default()) {
            let phrase = format!("{brackets} that change the grouping of the operator just before them");
            self.add(Family::Inside, breadth, phrase);
        }
        for (index, child) in node.children().enumerate() {
            let side = match rule.role {
                Role::Question | Role::Colon => ["the test", FIRST_BRANCH, "the last branch"][index],
                Role::Infix => ["the left operand", "the right operand"][index],
                _ => "the operand",
            };
            self.operand(
                child,
                &Place { rule, names: &names, side, is_first: index == 0 && rule.role != Role::Prefix },
            );
        }
    }

    fn arguments(&mut self, call: Node<'_>) {
        let count = call.children().len();
        let counts = [
            (count == 1, "only one argument"),
            (count == 2, "just two arguments"),
            (count > 1, "more than one argument"),
            (count > 2, "more than two arguments"),
            (count.is_multiple_of(2), "an even number of arguments"),
        ];
        for (_, count) in counts.into_iter().filter(|&(is_so, _)| is_so) {
            self.add(Family::Operand, 0, format!("a call of {} with {count}", code(call.name())));
            self.add(Family::Operand, 1, format!("a call with {count}"));
        }
        self.after_call(call);
        for (index, argument) in call.children().enumerate() {
            let mut places = vec!["an argument", if index == 0 { "the first argument" } else { "a later argument" }];
            places.extend((index + 1 < count).then_some("any but the last argument"));
            let places: Vec<String> = places.into_iter().map(String::from).collect();
            let kinds = match self.rule_of(argument) {
                _ if self.is_bracketed(argument) && !self.is_whole_list(argument, call) => {
                    vec!["something in brackets".into()]
                }
                Some(rule) => [self.operator_names(rule), self.or_looser(rule), vec!["an operator".into()]].concat(),
                None => Vec::new(),
            };
            self.add_pairs(Family::Inside, [&kinds, &places], |kind, place| {
                format!("{kind} at the top of {place} of a call")
            });
            for inner in within(argument).filter(|inner| inner.kind() == Kind::Call) {
                let other = (inner.name() != call.name()).then(|| "a call of another function".into());
                let kinds: Vec<String> = ["a call".into()].into_iter().chain(other).collect();
                self.add_pairs(Family::Inside, [&kinds, &places], |kind, place| {
                    format!("{kind} inside {place} of a call")
                });
            }
        }
    }

    /// A count of arguments may linger, and spoil what comes later.
    fn after_call(&mut self, call: Node<'_>) {
        let later: Vec<T> =
            self.task.language.tokens(&self.input[call.span().end()..]).map(|token| token.kind).collect();
        let earlier = ["a call", "a call with more than one argument"].map(String::from);
        for (kind, what) in [(T::Function, "a call"), (T::Open, "a `(`")] {
            if later.contains(&kind) {
                let earlier = &earlier[..call.children().len().min(2)];
                self.add_pairs(Family::Inside, [&[what.into()], earlier], |what, earlier| {
                    format!("{what} somewhere after {earlier}")
                });
            }
        }
    }

    /// Whether the only brackets round `argument` are those of `call` itself.
    fn is_whole_list(&self, argument: Node<'_>, call: Node<'_>) -> bool {
        call.children().len() == 1
            && self.input[call.span().start()..argument.span().start()].matches(['(', '[', '{']).count() == 1
    }

    /// What brackets at the start of `operand` hold, if they keep `waiting` from taking a part of it.
    fn guarded<'t>(&self, operand: Node<'t>, waiting: Rule) -> Option<Node<'t>> {
        let follows_operand = |node| self.rule_of(node).filter(|rule| rule.role != Role::Prefix);
        let mut starts =
            std::iter::successors(Some(operand), |&node| follows_operand(node).and(node.children().next()));
        starts.find(|&node| {
            self.is_bracketed(node)
                && follows_operand(node).is_some_and(|inner| decide(waiting, inner) != Decision::Shift)
        })
    }

    fn operand(&mut self, child: Node<'_>, place: &Place<'_>) {
        let (side, inner) = (place.side, self.rule_of(child));
        let is_number = matches!(child.kind(), Kind::Integer | Kind::Float);
        let kinds = [
            (child.kind() == Kind::Variable, "a variable"),
            (child.kind() != Kind::Variable, "anything but a variable"),
            (child.kind() == Kind::Read, "`READ`"),
            (is_number, "a number"),
            (child.kind() == Kind::Variable && child.name().len() > 1, "a name of more than one character"),
            (is_number && child.name().len() > 1, "a number of more than one character"),
            (child.kind() == Kind::Call, "a call"),
            (self.is_bracketed(child), "something in brackets"),
        ];
        let kinds: Vec<String> = kinds.into_iter().filter(|&(is_so, _)| is_so).map(|(_, kind)| kind.into()).collect();
        for kind in kinds {
            self.add_pairs(Family::Inside, [&[kind], place.names], |kind, parent| {
                format!("{kind} as {side} of {parent}")
            });
        }
        let Some(inner) = inner else { return };
        self.add(Family::Inside, 2, format!("{} as an operand of another operator", name(self.task, inner)));
        let names = [self.node_names(child, inner), vec!["another operator".into()]].concat();
        self.add_pairs(Family::Inside, [&names, place.names], |child, parent| {
            format!("{child} at the top of {side} of {parent}")
        });
        if !self.is_bracketed(child) {
            self.bare_operand(child, inner, place);
        }
    }

    /// An operand that only precedence or grouping holds together.
    fn bare_operand(&mut self, child: Node<'_>, inner: Rule, place: &Place<'_>) {
        let (side, mut names) = (place.side, self.node_names(child, inner));
        if inner.role == Role::Prefix && !place.is_first && inner.level >= place.rule.level {
            for (breadth, prefix) in ["a prefix operator", &names[0]].into_iter().enumerate() {
                self.add(
                    Family::Prefix,
                    breadth,
                    format!("{prefix} right after an operator that binds at least as tightly"),
                );
            }
        }
        if inner.role == Role::Prefix && !place.is_first && place.rule.role == Role::Infix && !inner.needs_variable {
            self.add(Family::Prefix, 2, format!("{} right after an infix operator", names[0]));
        }
        if (inner.level, inner.role) == (place.rule.level, place.rule.role) && side != FIRST_BRANCH {
            let narrow = |names: &[String]| names[..names.len().min(2)].to_vec();
            let family = if inner.role == Role::Prefix { Family::Prefix } else { Family::Chain };
            self.add_pairs(family, [&narrow(&names), &narrow(place.names)], |child, parent| match place.is_first {
                _ if child == parent => format!("{child} twice in a chain"),
                true => format!("{child} and then {parent} in a chain"),
                false => format!("{parent} and then {child} in a chain"),
            });
            self.add(Family::Chain, 5, "two operators of one level in a chain".into());
        } else if inner.level != place.rule.level {
            names.push(if inner.level < place.rule.level { "a tighter operator" } else { "a looser operator" }.into());
        }
        let is_bare = |first: Node<'_>| {
            self.rule_of(first).is_some_and(|rule| rule.role == Role::Infix) && !self.is_bracketed(first)
        };
        if !place.is_first && inner.role == Role::Infix && child.children().next().is_some_and(is_bare) {
            let phrase = "a right operand that, without brackets, goes on after an operation of its own";
            self.add(Family::RightOperand, 3, phrase.into());
        }
        names.push("any operator".into());
        let family = if place.is_first { Family::LeftOperand } else { Family::RightOperand };
        let mut parents = place.names.to_vec();
        parents.extend((inner.level < place.rule.level).then(|| "a looser operator".into()));
        self.add_pairs(family, [&names, &parents], |child, parent| {
            format!("{child}, without brackets, as {side} of {parent}")
        });
    }

    fn values(&mut self, tree: &Tree<'_>) {
        let Some(evaluation) = self.task.wants_values().then(|| evaluate(self.task.language, tree)).flatten() else {
            return;
        };
        self.found.extend(computing::of_whole(tree, &evaluation));
        for node in tree.postorder() {
            let held = evaluation.nodes[node.index].filter(|_| self.is_bracketed(node));
            self.found.extend(held.into_iter().flat_map(computing::of_brackets));
            let changer = self.rule_of(node).filter(|_| computing::is_used_later(node));
            for (breadth, name) in changer.map(|rule| self.operator_names(rule)).iter().flatten().enumerate() {
                self.add(Family::Operand, breadth, format!("{name} on a variable that is used afterwards"));
            }
            let call =
                node.function().filter(|_| node.kind() == Kind::Call).map(|function| format!("`{}`", function.name));
            let is_binary = |rule: &Rule| rule.role == Role::Infix && !rule.needs_variable;
            let own = self.rule_of(node).map(|rule| name(self.task, rule)).or(call);
            let class = if node.kind() == Kind::Call {
                Some("a call")
            } else {
                self.rule_of(node).filter(is_binary).map(|_| BINARY)
            };
            let names = own.into_iter().chain(class.map(String::from));
            for (name, breadth) in names.zip([0, 3]) {
                let found = computing::of_operation(&name, breadth == 0, node, &evaluation);
                self.found.extend(found.into_iter().map(|own| Feature { breadth: own.breadth + breadth, ..own }));
            }
        }
    }
}
