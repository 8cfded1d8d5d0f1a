//! From what an assignment file says of its language to a grammar and a vocabulary.

use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::sync::{LazyLock, Mutex, PoisonError};
use std::{fmt, ptr};

use super::lexer::Class;
use super::vocabulary::{Operands, Vocabulary};
use crate::syntax::grammar::{Function, Grammar, Spelling};
use crate::syntax::operator::{Fixity, Operator};
use crate::syntax::rule::{Grouping, Rule};
use crate::syntax::token::TokenKind as T;

/// These keep token ids and binding powers within a byte.
pub const MAX_OPERATORS: usize = 200;
pub const MAX_LEVELS: usize = 90;

/// A language as its file describes it, already checked.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Definition {
    pub title: String,
    pub operands: Operands,
    pub brackets: Vec<&'static str>,
    pub functions: Vec<Function>,
    pub operators: Vec<OwnOperator>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct OwnOperator {
    pub symbol: String,
    pub operator: Operator,
    /// From 0, the tightest.
    pub level: u8,
    pub grouping: Grouping,
    pub notation: Option<String>,
}

/// What [`Dialect::Defined`](crate::Dialect::Defined) refers to. [`Assignment::parse`](crate::Assignment::parse) makes it.
pub struct Defined {
    definition: &'static Definition,
    grammar: Grammar,
    vocabulary: Vocabulary,
}

impl Definition {
    /// A language is `Copy` and lasts as long as the program, so each distinct one is built only once.
    pub fn build(self) -> &'static Defined {
        static BUILT: LazyLock<Mutex<HashMap<&Definition, &Defined>>> = LazyLock::new(Mutex::default);
        let mut built = BUILT.lock().unwrap_or_else(PoisonError::into_inner);
        built.get(&self).copied().unwrap_or_else(|| {
            let defined: &Defined = Box::leak(Box::new(Defined::new(Box::leak(Box::new(self)))));
            built.insert(defined.definition, defined);
            defined
        })
    }

    /// A prefix operator is marked where it could be taken for another.
    fn name_of(&'static self, own: &'static OwnOperator) -> &'static str {
        let is_shared = self.operators.iter().filter(|other| other.symbol == own.symbol).count() > 1;
        let is_marked = own.operator.fixity() == Fixity::Prefix && (is_shared || matches!(&*own.symbol, "-" | "+"));
        if is_marked { format!("u{}", own.symbol).leak() } else { &own.symbol }
    }
}

/// The symbols and spellings met so far.
#[derive(Default)]
struct Tables {
    symbols: Vec<(&'static str, Class)>,
    spellings: Vec<Spelling>,
}

impl Tables {
    fn token(&mut self, symbol: &'static str, kind: T) -> u8 {
        if let Some((_, class)) = self.symbols.iter().find(|&&(known, _)| known == symbol) {
            return class.id;
        }
        let id = if matches!(symbol, "(" | ")") { kind as u8 } else { T::FIRST_FREE_ID + self.symbols.len() as u8 };
        self.symbols.push((symbol, Class { kind, id }));
        id
    }

    fn spelling(&mut self, spelling: Spelling) -> u8 {
        self.spellings.push(spelling);
        self.spellings.len() as u8
    }

    fn operator(&mut self, definition: &'static Definition, own: &'static OwnOperator) -> Rule {
        let (symbol, name, operator) = (&*own.symbol, definition.name_of(own), own.operator);
        let is_usual = (symbol, name, &own.notation) == (operator.symbol(), operator.name(), &None);
        let notation = own.notation.as_deref().unwrap_or(name);
        let spelling = if is_usual {
            0
        } else {
            self.spelling(Spelling { symbol, name, notation, is_named: own.notation.is_some() })
        };
        // Level 1 is the function call, if there is one.
        let level = own.level + 1 + u8::from(!definition.functions.is_empty());
        Rule { token: self.token(symbol, T::Symbol), spelling, ..Rule::new(level, T::Symbol, operator, own.grouping) }
    }

    fn brackets(&mut self, pair: &'static str) -> [Rule; 2] {
        let spelling = if pair == "()" {
            0
        } else {
            self.spelling(Spelling { symbol: pair, name: pair, notation: pair, is_named: false })
        };
        [
            Rule { token: self.token(&pair[..1], T::Open), spelling, ..Rule::OPEN },
            Rule { token: self.token(&pair[1..], T::Close), spelling, ..Rule::CLOSE },
        ]
    }
}

impl Defined {
    fn new(definition: &'static Definition) -> Self {
        let mut tables = Tables::default();
        let operators: Vec<Rule> = definition.operators.iter().map(|own| tables.operator(definition, own)).collect();
        let brackets: Vec<[Rule; 2]> = definition.brackets.iter().map(|pair| tables.brackets(pair)).collect();
        let functions = definition.functions.clone();
        tables.symbols.extend(functions.iter().map(|function| (function.name, T::Function.into())));
        tables.symbols.extend((!functions.is_empty()).then(|| (",", T::Comma.into())));

        let mut grammar = Grammar::new(operators.leak(), functions.leak());
        (grammar.brackets, grammar.spellings) = (brackets.leak(), tables.spellings.leak());
        grammar.define(grammar.brackets.as_flattened());
        Self { definition, grammar, vocabulary: Vocabulary::new(definition.operands, tables.symbols) }
    }

    pub(crate) fn title(&self) -> &str {
        &self.definition.title
    }

    pub(crate) fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    pub(crate) fn vocabulary(&self) -> &Vocabulary {
        &self.vocabulary
    }
}

impl PartialEq for Defined {
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self, other)
    }
}

impl Eq for Defined {}

impl Hash for Defined {
    fn hash<H: Hasher>(&self, state: &mut H) {
        ptr::hash(self, state);
    }
}

impl fmt::Debug for Defined {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.title().fmt(formatter)
    }
}
