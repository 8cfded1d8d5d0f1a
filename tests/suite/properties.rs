//! Seeded property tests.

use proptest::prelude::*;
use proptest::sample::select;
use shunt::{Diagnostic, Dialect, Evaluator, Expr, Language, Node, Operator, Value};

use crate::support::seeded;

fn one_of(words: &'static str) -> impl Strategy<Value = String> + Clone {
    select(words.split(' ').collect::<Vec<_>>()).prop_map(String::from)
}

/// Well-formed expressions with a space between tokens. Each `_` in a form is a smaller expression.
pub fn expression(language: Language) -> BoxedStrategy<String> {
    let (leaves, forms): (_, &[&str]) = match language {
        Language::Lab => (
            "x y abc 0 7 007 120 READ averyveryverylongvariablename",
            &[
                "_ + _",
                "_ - _",
                "_ * _",
                "_ < _",
                "_ > _",
                "_ == _",
                "_ & _",
                "_ | _",
                "( _ )",
                "( _ )",
                "_ ? _ : _",
                "x = _",
                "WRITE _",
                "x ++",
                "-- y",
                "++ x",
                "y --",
            ],
        ),
        Language::Calc => (
            "x y_1 2 1.5 .5 5. 4e-2 1e−3 007 π e",
            &[
                "_ + _",
                "_ − _",
                "_ * _",
                "_ / _",
                "_ ^ _",
                "_ <= _",
                "_ != _",
                "_ == _",
                "_ && _",
                "_ || _",
                "( _ )",
                "_ ? _ : _",
                "( x = _ )",
                "- _",
                "+ _",
                "_ !",
                "_ ( _ )",
                "Sin ( _ )",
                "log ( _ , _ )",
                "max ( _ , _ , _ )",
            ],
        ),
        _ => ("1 2 2.5 1e3", &["_ + _", "_ - _", "_ × _", "_ / _", "_ ^ _", "- _", "( _ )", "f ( _ )", "c ( _ , _ )"]),
    };
    let fill = |(form, parts): (&str, [String; 3])| {
        let mut parts = parts.iter();
        form.split(' ')
            .map(|token| if token == "_" { parts.next().unwrap() } else { token })
            .collect::<Vec<_>>()
            .join(" ")
    };
    one_of(leaves)
        .prop_recursive(5, 24, 2, move |inner| (select(forms), [inner.clone(), inner.clone(), inner]).prop_map(fill))
        .boxed()
}

fn language() -> impl Strategy<Value = Language> {
    select(vec![Language::Lab, Language::Calc, Language::Table])
}

/// The tree's structure, read through the public view.
fn shape(node: Node) -> String {
    let head = match node.expr() {
        Expr::Prefix(operator, _) | Expr::Infix(_, operator, _) | Expr::Postfix(_, operator) => format!("{operator:?}"),
        Expr::Number(text) | Expr::Variable(text) | Expr::Call(text, _) => text.replace('−', "-"),
        Expr::Conditional(..) => "if".into(),
        other => format!("{other:?}"),
    };
    format!("{head}[{}]", node.children().map(shape).collect::<String>())
}

/// The printing rules, stated the plain recursive way.
fn printed(node: Node) -> String {
    let is_read = |node: Node| matches!(node.expr(), Expr::Read);
    match node.expr() {
        Expr::Number(text) | Expr::Variable(text) => text.replace('−', "-"),
        Expr::Prefix(Operator::Write, a) if a.children().len() == 0 => format!("(WRITE {})", printed(a)),
        Expr::Prefix(operator, a) => format!("({}{})", operator.symbol(), printed(a)),
        Expr::Postfix(a, operator) => format!("({}{})", printed(a), operator.symbol()),
        Expr::Infix(a, op, b) if is_read(a) || is_read(b) => format!("({} {} {})", printed(a), op.symbol(), printed(b)),
        Expr::Infix(a, operator, b) => format!("({}{}{})", printed(a), operator.symbol(), printed(b)),
        Expr::Conditional(a, b, c) => format!("({} ? {} : {})", printed(a), printed(b), printed(c)),
        Expr::Call(name, arguments) => {
            format!("{name}({})", arguments.into_iter().map(printed).collect::<Vec<_>>().join(","))
        }
        _ => "READ".into(),
    }
}

fn token_soup() -> impl Strategy<Value = String> {
    let token = one_of(
        "1 0 007 x y f e X _ READ WRITE RE write read int not sin log mx + - ++ -- * / % ^ ! < > = == & | ? : ( ) [ ] , ; . \
         − × √ π é 字 \t \n \r \u{a0} \u{200b} \u{1b} \u{0} \u{202e} \u{301} `",
    );
    proptest::collection::vec((token, select(vec!["", "", " "])), 0..14)
        .prop_map(|pairs| pairs.into_iter().map(|(t, gap)| t + gap).collect())
}

pub fn survives(language: impl Into<Dialect>, text: &str) {
    let language = language.into();
    let outcome = language.parse(text).and_then(|tree| Evaluator::of(language).eval(&tree, &mut ()));
    let Err(error) = outcome else { return };
    let diagnostic = Diagnostic::of(language, text, &error);
    assert!(diagnostic.fix().is_none_or(|fix| language.parse(fix).is_ok()));
    let report = diagnostic.to_string();
    assert!(report.starts_with(&format!("error[{}]: ", error.code())));
    assert!(!diagnostic.help().is_empty(), "{report}");
    assert!(!report.contains(|c: char| (c.is_control() && c != '\n') || c == '\u{202e}'), "{report:?}");
    // An error about other text is a caller's mistake, but no reason to panic.
    for other in ["", "é字é字é字", "x", ") )"] {
        assert!(Diagnostic::of(language, other, &error).to_string().starts_with("error["));
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn the_parenthesized_form_parses_to_the_same_tree((language, text) in language().prop_flat_map(|l| (Just(l), expression(l)))) {
        let tree = language.parse(&text).unwrap();
        let form = tree.to_string();
        prop_assert_eq!(shape(tree.root()), shape(language.parse(&form).unwrap().root()));
        for node in tree.postorder() {
            prop_assert_eq!(node.to_string(), printed(node));
            prop_assert_eq!(shape(node), shape(language.parse(&text[node.span().range()]).unwrap().root()));
        }
        survives(language, &text);
    }

    #[test]
    fn no_text_causes_a_panic(language in language(), text in any::<String>()) {
        survives(language, &text);
    }

    #[test]
    fn a_printed_result_can_be_typed_back_in(value in any::<f64>().prop_filter("finite", |x| x.is_finite()), whole in any::<i32>()) {
        for (value, language) in [(value, Language::Calc), (value, Language::Table), (f64::from(whole) * 1024.0, Language::Calc)] {
            let text = Value::Float(value).to_string();
            let Ok(Value::Float(again)) = Evaluator::new(language).eval(&language.parse(&text).unwrap(), &mut ()) else { panic!("{text}") };
            prop_assert!((again - value).abs() <= value.abs() * 1e-14, "{} printed as {}", value, text);
        }
    }
}

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn no_jumble_of_tokens_causes_a_panic(language in language(), text in token_soup()) {
        survives(language, &text);
    }
}
