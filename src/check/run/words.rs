//! The words by which an error message or a label is known, in small letters and without spaces.

use std::sync::LazyLock;

use regex_lite::Regex;

use super::margin::UNIT;
use crate::assignment::testing::{FORMS, Form};

/// These may stand in an answer: for a truth value, for no number, or for a missing operand.
pub const VALUE_WORDS: [&str; 8] = ["true", "false", "nan", "inf", "null", "none", "nil", "undefined"];

#[rustfmt::skip]
const COMPLAINTS: &[&str] = &[
    "error", "invalid", "illegal", "ill-formed", "malformed", "expect", "missing", "unbalanced", "mismatch", "unmatched",
    "unknown", "reject", "fail", "cannot", "syntax", "notwell", "exception",
    "erreur", "inválid", "fehler", "ungültig", "błąd", "ongeldig", "geçersiz", "ошибка", "помилка", "σφάλμα", "错误", "錯誤",
    "エラー", "오류",
];
/// Without any word, these lead to an answer.
pub const ARROWS: [&str; 5] = ["=", "=>", "==>", "->", "-->"];
/// These label any answer.
#[rustfmt::skip]
const ANSWERS: &[&str] = &[
    "answer", "sult", "output", "evaluat", "final", "conver", "returned", "equal",
    "ergebnis", "ausgabe", "antwo", "uitkomst", "uitvoer", "respuesta", "resposta", "risposta",
    "réponse", "salida", "saída", "sortie", "rezult", "wynik", "výsled", "eredmény", "tulos", "sonuç", "hasil", "kếtquả",
    "ответ", "результат", "αποτέλεσμα", "结果", "結果", "答案", "결과", "النتيجة", "परिणाम", "उत्तर",
];
#[rustfmt::skip]
const TREES: &[&str] = &[
    "pars", "parenthes", "parente", "paréntes", "parêntes", "klammer", "tree", "s-exp", "baum", "árbol", "arbre", "árvore",
    "дерево",
];
/// These have a label's word in them, but name the program or what it is about to do.
const NEUTRAL: [&str; 5] = ["evaluator", "evaluations", "evaluating", "converter", "converting"];
/// These label the input, or the way to the answer.
#[rustfmt::skip]
const OTHERS: &[&str] = &[
    "enter", "input", "infix", "token", "stack", "step", "read", "echo", "parsing", "lexer", "typed",
    "eingabe", "entrada", "entrée", "stapel", "schritt", "ввод", "введ", "стек", "шаг", "输入", "栈", "입력", "入力",
];

#[derive(Clone, Copy, PartialEq)]
enum Name {
    Of(Form),
    /// A value, where one is asked for, and else any answer.
    Result,
    Infix,
}

#[rustfmt::skip]
const NAMES: [(Name, &[&str]); 5] = [
    (Name::Of(Form::Postfix), &[
        "postfix", "rpn", "reversepolish", "reversedpolish", "inversepolish", "reverse-polish", "postfij", "posfij", "postfiss", "postfiks", "posfix", "pósfix", "pós-fix", "hậutố",
        "постфикс", "обратнаяпольск", "后缀", "後綴", "後置", "逆波兰", "逆ポーランド", "후위",
    ]),
    (Name::Of(Form::Prefix), &[
        "prefix", "polish", "prefij", "prefiss", "prefiks", "préfix", "präfix", "tiềntố", "префикс", "前缀", "前綴", "前置", "전위",
    ]),
    (Name::Of(Form::Value), &[
        "value", "evaluation", "valor", "valeur", "wert", "waarde", "wartość", "hodnota", "değer", "nilai", "giátrị", "значен", "值", "値", "값",
    ]),
    (Name::Result, &["result"]),
    (Name::Infix, &["infix", "infij", "инфикс", "中缀", "中綴", "中置", "중위"]),
];

pub fn has_complaint(line: &str, input: &str) -> bool {
    static HARMLESS: LazyLock<Option<Regex>> =
        LazyLock::new(|| Regex::new(r"syntax ?tree|(?:^|\D)0 ?errors?|no ?errors?|errors ?[:=] ?(?:0|none)").ok());
    let line = line.to_lowercase();
    let has_one = |text: &str| COMPLAINTS.iter().any(|word| text.contains(word) && !input.contains(word));
    has_one(&line) && HARMLESS.as_ref().is_none_or(|harmless| has_one(&harmless.replace_all(&line, " ")))
}

/// The last word of `label` that could name a form. An earlier one may be in a title.
fn last_name(label: &str) -> Option<Name> {
    let label = label.to_lowercase();
    // Of two that end together the longer counts, as in "reverse Polish".
    let place = |word: &&str| Some((label.rfind(word)? + word.len(), word.len()));
    let places = NAMES.iter().filter_map(|&(name, words)| Some((words.iter().filter_map(place).max()?, name)));
    places.max_by_key(|&(at, _)| at).map(|(_, name)| name)
}

pub fn names_form(form: Form, label: &str) -> bool {
    last_name(label).is_some_and(|name| name == Name::Of(form) || (name, form) == (Name::Result, Form::Value))
}

/// Whether a number between `label` and `ending` says how long something took.
pub fn is_duration(label: &str, ending: &str) -> bool {
    let unit = ending.split(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty()).unwrap_or_default();
    let label = label.to_lowercase();
    matches!(unit, "s" | "ms" | "us" | "µs" | "μs" | "ns")
        || ["sec", "秒"].iter().any(|word| unit.contains(word))
        || ["time", "elapsed", "ms="].iter().any(|word| label.contains(word))
}

pub fn names_an_answer(label: &str) -> bool {
    FORMS.iter().any(|&(_, form)| naming(form, false, label) > Naming::Nothing)
}

/// What a label says of whether an answer in some form follows it. The surest comes last.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Naming {
    SomethingElse,
    Nothing,
    AnAnswer,
    ThisForm,
}

pub fn naming(form: Form, wants_values: bool, label: &str) -> Naming {
    let label = NEUTRAL.iter().fold(label.to_lowercase(), |label, word| label.replace(word, ""));
    // An earlier part may be a prompt, or a count as in "after 5 steps the value is".
    let words = label.trim_end_matches(|c: char| !c.is_alphabetic());
    let last = words.rsplit([':', '：', '>', '?', '=']).next().unwrap_or_default();
    let last = last.rsplit("steps").next().filter(|rest| !rest.is_empty()).unwrap_or(last);
    let word = last.rsplit(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    let has = |words: &[&str]| words.iter().any(|word| last.contains(word));
    match last_name(last) {
        // As in `value=3 depth=`, where the template has no place for the last word.
        _ if label[words.len()..].contains(UNIT) => Naming::Nothing,
        _ if has(OTHERS) => Naming::SomethingElse,
        _ if names_form(form, last) => Naming::ThisForm,
        Some(name) if name != Name::Result || wants_values => Naming::SomethingElse,
        _ if wants_values && form != Form::Value && has(&["evaluat"]) => Naming::SomethingElse,
        _ if ARROWS.contains(&&*label)
            || matches!(word, "ans" | "res" | "out" | "total")
            || (form != Form::Value && word == "ast") =>
        {
            Naming::AnAnswer
        }
        _ if has(ANSWERS) || (form != Form::Value && has(TREES)) => Naming::AnAnswer,
        _ => Naming::Nothing,
    }
}
