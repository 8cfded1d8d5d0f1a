//! Whether an answer is right, given the freedoms that a program has.

use super::answer::{Answer, essence, squeezed};
use super::imitation::{Change, imitate};
use super::manner::Manner;
use super::task::Task;
use super::values::{agrees, evaluate, other_logical_values};
use super::{depths, lab};
use crate::assignment::testing::Form;
use crate::language::vocabulary::Numbers;
use crate::render::notations::notation;
use crate::syntax::kind::Kind;
use crate::syntax::node::Node;
use crate::syntax::operator::Operator;
use crate::syntax::rule::{Role, Rule};
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::tree::Tree;

/// How a program writes an operator that has no one name, as in `7 ~` or `0 7 -`.
#[derive(Clone)]
pub struct OwnName {
    pub form: Form,
    pub rule: Rule,
    pub before: String,
    pub after: String,
}

pub struct Standard<'t> {
    pub task: &'t Task,
    pub is_strict: bool,
    /// The program's readings of open points.
    pub readings: Vec<Change>,
    pub own_names: Vec<OwnName>,
    /// Whether it prints numbers besides its values, so that the `WRITE`s must be looked for among them.
    pub prints_other_numbers: bool,
    /// Whether it knows only small letters, which is enough for many courses.
    pub lacks_capitals: bool,
}

impl<'t> Standard<'t> {
    pub fn new(task: &'t Task, is_strict: bool) -> Self {
        Self {
            task,
            is_strict,
            readings: Vec::new(),
            own_names: Vec::new(),
            prints_other_numbers: false,
            lacks_capitals: false,
        }
    }

    /// `None` for ill-formed input.
    pub fn tree<'s>(&self, input: &'s str) -> Option<Tree<'s>> {
        imitate(self.task.language, input, &self.readings)
    }

    pub fn expected(&self, input: &str) -> Option<String> {
        self.tree(input).map(|tree| self.task.answers(&tree))
    }

    pub fn passes(&self, input: &str, answer: &Answer) -> bool {
        self.is_right(input, answer) || self.excuses(input, answer)
    }

    pub fn is_right(&self, input: &str, answer: &Answer) -> bool {
        let tree = self.tree(input);
        (0..self.task.forms().len()).all(|index| self.gives(tree.as_ref(), index, answer))
    }

    /// Whether it is not known which of the program's numbers the `WRITE`s of `input` printed.
    pub fn hides_writes(&self, input: &str) -> bool {
        self.prints_other_numbers && self.task.wants_values() && lab::writes(input)
    }

    /// Whether `input` has answers, and none is a part of it. Such a one may be in any echo or message.
    pub fn has_telling_answers(&self, input: &str) -> bool {
        let is_new = |tree: &Tree<'_>, form| !squeezed(input).contains(&essence(&self.task.answer(tree, form)));
        self.tree(input).is_some_and(|tree| self.task.forms().iter().all(|&form| is_new(&tree, form)))
    }

    /// Whether `answer` is `tree` in the form at `index` or, for `None`, a rejection.
    pub fn gives(&self, tree: Option<&Tree<'_>>, index: usize, answer: &Answer) -> bool {
        match tree {
            Some(tree) => answer.text(index).is_some_and(|text| self.writes(tree, self.task.forms()[index], text)),
            None => answer.rejects(),
        }
    }

    /// A word such as `WRITEx` may be refused, or be taken for a name. Capitals count only for a program that takes some.
    /// The deepest inputs may be refused, but must not overrun memory.
    pub fn excuses(&self, input: &str, answer: &Answer) -> bool {
        let is_name = || answer.text(0).is_some_and(|text| essence(text) == essence(input));
        let is_capital =
            |token: Token| token.kind == TokenKind::Variable && token.span.text(input).contains(char::is_uppercase);
        (self.lacks_capitals && self.task.language.tokens(input).any(is_capital))
            || (answer.refuses() && depths::may_be_refused(self.task, input))
            || (!self.is_strict
                && lab::has_joined_keyword(self.task.language, input)
                && (answer.rejects() || is_name()))
            || (answer.refuses() && self.other_logical_values(input).is_some())
            || self.is_other_logic(input, answer)
    }

    /// Whether `answer` takes logic to be bitwise, or to yield an operand.
    pub fn is_other_logic(&self, input: &str, answer: &Answer) -> bool {
        let value = self.task.forms().iter().position(|&form| form == Form::Value).and_then(|index| answer.text(index));
        let is_other = |text| {
            self.other_logical_values(input).into_iter().flatten().any(|other| self.has_values(&[other], 0, text))
        };
        value.is_some_and(|text| text.is_empty() && self.other_logical_values(input).is_some() || is_other(text))
    }

    fn other_logical_values(&self, input: &str) -> Option<[f64; 2]> {
        let tree = (!self.is_strict && self.task.wants_values()).then(|| self.tree(input))??;
        other_logical_values(self.task.language, &tree)
    }

    /// Whether `text` is a way to write `tree` in `form`.
    pub fn writes(&self, tree: &Tree<'_>, form: Form, text: &str) -> bool {
        if form == Form::Value {
            return evaluate(self.task.language, tree)
                .is_some_and(|evaluation| self.has_values(&evaluation.printed, evaluation.reads, text));
        }
        let texts = [self.plain(text, form), self.plain(&self.without_padding(text), form)];
        let is_there = |expected: &String| texts.contains(&self.plain(expected, form));
        let expected =
            |manner| if form == Form::Parenthesized { tree.to_string() } else { self.polish(tree, form, manner) };
        let manners = if form == Form::Parenthesized { vec![Manner::OURS] } else { Manner::all(tree) };
        manners
            .into_iter()
            .map(expected)
            .any(|expected| is_there(&expected) || is_there(&self.with_small_keywords(&expected)))
            && self.split_operand(tree, text).is_none()
    }

    /// An operand that `text` has only in pieces. Tokens may be run together, but `1 2` is not `12`.
    pub fn split_operand(&self, tree: &Tree<'_>, text: &str) -> Option<String> {
        let joined = text.replace(|c| self.is_separator(c), "");
        let operands = tree.postorder().filter(|node| node.is_leaf()).map(notation);
        operands.map(String::from).find(|operand| !text.contains(operand) && joined.contains(operand))
    }

    fn has_values(&self, expected: &[f64], reads: usize, text: &str) -> bool {
        let printed: Vec<&str> = text.split(' ').collect();
        let (Some((last, others)), Some((&result, writes))) = (printed.split_last(), expected.split_last()) else {
            return false;
        };
        // A prompt for `READ` may have a number in it.
        let may_have_more = self.prints_other_numbers || reads > 0;
        let mut others_left = others.iter();
        agrees(last, result)
            && writes.iter().all(|&write| others_left.any(|printed| agrees(printed, write)))
            && (may_have_more || others.len() == writes.len())
    }

    fn polish(&self, tree: &Tree<'_>, form: Form, manner: Manner) -> String {
        let mut written: Vec<String> = Vec::new();
        for node in tree.postorder() {
            let operands = written.split_off(written.len() - node.children_backwards().count()).join(" ");
            let is_negative_number = node.kind() == Kind::Operator(Operator::Negate)
                && node.children().all(|operand| manner.joins_sign_to(operand));
            let own = self.own_names.iter().find(|own| own.form == form && is_made_by(node, own.rule));
            let name = match node
                .function()
                .filter(|function| node.kind() == Kind::Call && function.min_arguments < function.max_arguments)
            {
                Some(function) if manner.counts_arguments && form != Form::Sexp => {
                    format!("{}/{}", function.name, node.children().len())
                }
                _ => notation(node).into_owned(),
            };
            written.push(match (own, form) {
                _ if node.is_leaf() => name,
                _ if is_negative_number && self.may_rename(Operator::Negate) => format!("-{operands}"),
                (Some(OwnName { before, after, .. }), _) => format!("{before} {operands} {after}"),
                (_, Form::Postfix) => format!("{operands} {name}"),
                (_, Form::Prefix) => format!("{name} {operands}"),
                _ => format!("({name} {operands})"),
            });
        }
        written.concat()
    }

    fn may_rename(&self, operator: Operator) -> bool {
        self.renamable().iter().any(|rule| rule.operator() == Some(operator))
    }

    /// The operators that are not simply written as they are typed, unless the assignment says how.
    pub fn renamable(&self) -> Vec<Rule> {
        let grammar = self.task.language.grammar();
        let is_fixed = |rule: Rule| grammar.spelling(rule.spelling).is_some_and(|spelling| spelling.is_named);
        let is_marked = |rule: Rule| rule.role == Role::Question || grammar.name(rule) != grammar.symbol(rule);
        self.task.operators().into_iter().filter(|&rule| is_marked(rule) && !is_fixed(rule)).collect()
    }

    /// `text` without what `form` leaves free.
    pub fn plain(&self, text: &str, form: Form) -> String {
        match form {
            Form::Parenthesized => essence(&self.without_parentheses_after_keywords(&squeezed(text))),
            Form::Sexp => {
                let joins = |text: &str, next: &str| {
                    text.ends_with(char::is_alphanumeric) && next.starts_with(char::is_alphanumeric)
                };
                text.split_whitespace()
                    .fold(String::new(), |text, next| if joins(&text, next) { text + " " + next } else { text + next })
            }
            _ => self.without_separators(text),
        }
    }

    /// Where the input may have square brackets, only those round the whole or round each item are a list's.
    fn without_separators(&self, text: &str) -> String {
        let has_square_brackets = self.task.brackets().contains(&["[", "]"]);
        let is_kept = |&c: &char| !self.is_separator(c) || (has_square_brackets && "[]".contains(c));
        // A linked list may be drawn with arrows.
        let has_arrow = self.task.operators().into_iter().any(|rule| self.task.symbol(rule) == "->");
        let text = if has_arrow { text.into() } else { text.replace(" -> ", " ") };
        let kept: String = text.chars().filter(is_kept).collect();
        if !has_square_brackets {
            return kept;
        }
        kept.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(&kept).replace("][", "")
    }

    /// As between the items of a printed list.
    pub fn is_separator(&self, c: char) -> bool {
        let grammar = self.task.language.grammar();
        let is_in_symbol = || grammar.symbol_where(|rule| grammar.symbol(rule).contains(c)).is_some();
        let is_in_name = || grammar.spellings.iter().any(|spelling| spelling.is_named && spelling.notation.contains(c));
        c.is_whitespace() || (",;|[]'\"".contains(c) && !is_in_symbol() && !is_in_name())
    }

    fn keywords(&self) -> impl Iterator<Item = &'static str> {
        let symbols = self.task.language.grammar().operators.iter().map(|&rule| self.task.symbol(rule));
        symbols.filter(|symbol| symbol.starts_with(char::is_alphabetic))
    }

    fn with_small_keywords(&self, text: &str) -> String {
        self.keywords()
            .chain(["READ"])
            .fold(text.into(), |text, keyword| text.replace(keyword, &keyword.to_lowercase()))
    }

    /// `WRITE(x)` for `WRITE x`, as the handout has it for longer operands.
    fn without_parentheses_after_keywords(&self, text: &str) -> String {
        let mut pieces = text.split('(');
        let start = pieces.next().unwrap_or_default().to_owned();
        // Without its spaces, `b and c` looks like a name too.
        let has_operator = |text: &str, keyword: &str| {
            [keyword, &keyword.to_lowercase()]
                .iter()
                .any(|word| text.split_once(word).is_some_and(|(_, rest)| !rest.is_empty()))
        };
        let is_leaf =
            |text: &str| self.task.is_lone(text) && !self.keywords().any(|keyword| has_operator(text, keyword));
        pieces.fold(start, |text, piece| {
            let follows_keyword =
                self.keywords().any(|keyword| text.ends_with(keyword) || text.ends_with(&keyword.to_lowercase()));
            match piece.split_once(')') {
                Some((leaf, rest)) if follows_keyword && is_leaf(leaf) => text + leaf + rest,
                _ => text + "(" + piece,
            }
        })
    }

    /// `3.0` and `2.500000` for `3` and `2.5`, where numbers may have decimals.
    pub fn without_padding(&self, text: &str) -> String {
        let is_numeric = |c: char| c.is_ascii_digit() || c == '.';
        let trim = |piece: &str| {
            let number = piece.trim_end_matches(|c| !is_numeric(c));
            let kept = if number.contains('.') { number.trim_end_matches('0').trim_end_matches('.') } else { number };
            kept.to_owned() + &piece[number.len()..]
        };
        match self.task.language.operands().numbers {
            Numbers::Decimal => text.split_inclusive(|c| !is_numeric(c)).map(trim).collect(),
            _ => text.into(),
        }
    }
}

fn is_made_by(node: Node<'_>, rule: Rule) -> bool {
    node.kind() == rule.makes && node.tree.entries[node.index].spelling == rule.spelling
}
