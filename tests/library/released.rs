//! The interface of the first release. Nothing here may be changed: a caller could have written it.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use shunt::{
    Code, Diagnostic, Error, Evaluator, Expr, Integer, Io, Language, Node, Operator, Parser, ReadError, Span, Tree,
    Value,
};

#[test]
fn functions_keep_their_signatures() {
    let parse: fn(&str) -> Result<Tree<'_>, Error> = shunt::parse;
    let parse_in: fn(Language, &str) -> Result<Tree<'_>, Error> = Language::parse;
    let new_parser: fn(Language) -> Parser = Parser::new;
    let parse_next: for<'s> fn(&'s mut Parser, &'s str) -> Result<Tree<'s>, Error> = Parser::parse;
    assert_eq!(parse("1+2*3").unwrap().to_string(), "(1+(2*3))");
    assert_eq!(parse_in(Language::Table, "-2^2").unwrap().to_string(), "((-2)^2)");
    assert_eq!(parse_next(&mut new_parser(Language::default()), "x++").unwrap().source(), "x++");
    assert_eq!(Language::Calc.split("1; 2").collect::<Vec<Range<usize>>>(), [0..2, 3..4]);

    let error: Error = parse("(1").unwrap_err();
    let (code, span, cause): (Code, Span, Option<Span>) = (error.code(), error.span(), error.cause());
    assert_eq!((code, span.start(), span.end(), cause.unwrap().range()), (Code::MissingRightParenthesis, 2, 2, 0..1));
    let diagnostic: Diagnostic<'_> = Diagnostic::new(Language::Lab, "(1", &error);
    let (message, help, fix): (&str, &str, Option<&str>) = (diagnostic.message(), diagnostic.help(), diagnostic.fix());
    assert!(!message.is_empty() && !help.is_empty() && fix == Some("(1)"));

    const SYMBOL: &str = Operator::Add.symbol();
    const fn length(span: Span) -> usize {
        span.range().end - span.start()
    }
    assert_eq!((SYMBOL, length(Span::default())), ("+", 0));
}

#[test]
fn a_tree_is_walked_and_matched_as_before() {
    let describe = |node: Node<'_>| match node.expr() {
        Expr::Number(text) | Expr::Variable(text) => text.to_owned(),
        Expr::Read => "read".into(),
        Expr::Prefix(operator, _) | Expr::Infix(_, operator, _) | Expr::Postfix(_, operator) => format!("{operator:?}"),
        Expr::Conditional(test, _, _) => format!("if{:?}", test.span().range()),
        Expr::Call(name, arguments) => format!("{name}/{}", Vec::len(&arguments)),
        _ => unreachable!(),
    };
    let nodes = |tree: Tree<'_>| tree.postorder().map(describe).collect::<Vec<_>>().join(" ");
    assert_eq!(
        nodes(shunt::parse("READ?--x:07*y++").unwrap()),
        "read x PreDecrement 7 y PostIncrement Multiply if0..4"
    );
    assert_eq!(nodes(Language::Calc.parse("-Max(1.0,π)!").unwrap()), "1.0 pi max/2 Factorial Negate");
    let tree = shunt::parse("a-b").unwrap();
    assert_eq!((tree.postorder().rev().len(), tree.root().children().rev().len()), (3, 2));
}

struct Echo(Integer);

impl Io for Echo {
    fn read(&mut self) -> Result<Integer, ReadError> {
        Ok(self.0.clone())
    }

    fn write(&mut self, value: &Integer) {
        self.0 = value.clone();
    }
}

#[test]
fn an_evaluator_takes_and_gives_the_same_values() {
    let new: fn(Language) -> Evaluator = Evaluator::new;
    let eval: fn(&mut Evaluator, &Tree<'_>, &mut dyn Io) -> Result<Value, Error> = Evaluator::eval;
    let get: for<'e> fn(&'e Evaluator, &str) -> Option<&'e Value> = Evaluator::get;
    let (mut lab, mut echo) = (new(Language::Lab), Echo(Integer::from_str("-4").unwrap()));
    lab.set("x", 3);
    lab.set("y", Integer::from(5));
    assert_eq!(eval(&mut lab, &shunt::parse("WRITE x*y+READ").unwrap(), &mut echo), Ok(Value::Integer(11.into())));
    assert_eq!((echo.0.to_i64(), get(&lab, "x")), (Some(11), Some(&Value::from(3))));

    let mut calc = new(Language::Calc);
    calc.set("x", 0.5);
    calc.set("n", 2);
    assert_eq!(eval(&mut calc, &Language::Calc.parse("x/n").unwrap(), &mut ()), Ok(Value::Float(0.25)));
    let variables: Vec<(&str, &Value)> = calc.variables().collect();
    let expected = [("ans", 0.25), ("e", std::f64::consts::E), ("n", 2.0), ("pi", std::f64::consts::PI), ("x", 0.5)];
    assert!(variables.iter().map(|&(name, value)| (name, value.clone())).eq(expected.map(|(n, x)| (n, x.into()))));
    assert_eq!(format!("{:>5}", Value::Float(0.25)), " 0.25");
}

#[test]
fn variants_keep_their_names_and_numbers() {
    use Code::*;
    use Operator::*;
    #[rustfmt::skip]
    let codes = [
        MissingRightParenthesis, MissingOperator, UnbalancedRightParenthesis, InvalidArgument, MissingOperand,
        NeedsVariable, MissingColon, MissingQuestionMark, UnknownToken, PastLimit, NoValue, ReadFailed, Undefined, TooLarge,
    ];
    for (number, code) in (1..).zip(codes) {
        assert_eq!((code as u8, code.to_string()), (number, format!("e{number}")));
    }
    #[rustfmt::skip]
    let operators = [
        Add, Subtract, Multiply, Divide, Power, Less, LessOrEqual, Greater, GreaterOrEqual, Equal, NotEqual, And, Or,
        AndThen, OrElse, Assign, Negate, Identity, Write, PreIncrement, PreDecrement, PostIncrement, PostDecrement,
        Factorial, Conditional,
    ];
    assert_eq!(
        operators.map(Operator::symbol).join(" "),
        "+ - * / ^ < <= > >= == != & | && || = - + WRITE ++ -- ++ -- ! ?:"
    );
    assert!(operators.into_iter().map(|operator| operator as u8).eq(0..25));
    assert_eq!([Language::Lab, Language::Calc, Language::Table].map(|l| l.to_string()), ["lab", "calc", "table"]);
    assert_eq!([Language::Lab, Language::Calc, Language::Table].map(|language| language as u8), [0, 1, 2]);
    assert_eq!("x".parse::<Integer>(), Err(ReadError::NotAnInteger("x".into())));
    let others = [ReadError::EndOfInput, ReadError::TooManyDigits, ReadError::Unreadable("closed".into())];
    assert!(others.iter().all(|error| !error.to_string().is_empty()));
}

/// Fails to compile if a type has lost a trait, the automatic ones included.
macro_rules! implements {
    ($($type:ty: [$($bounds:tt)*];)*) => {$(
        const _: () = {
            const fn has<T: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + $($bounds)*>() {}
            has::<$type>()
        };
    )*};
}

implements! {
    Code: [Copy + Eq + Hash + Display];
    Diagnostic<'static>: [Clone + Display];
    Error: [Clone + Eq + std::error::Error];
    Evaluator: [Sized];
    Expr<'static>: [Clone];
    Integer: [Clone + Ord + Hash + Display + From<i64> + FromStr<Err = ReadError>];
    Language: [Copy + Default + Eq + Hash + Display];
    Node<'static>: [Copy + Display];
    Operator: [Copy + Eq + Hash];
    Parser: [Sized];
    ReadError: [Clone + Eq + std::error::Error];
    Span: [Copy + Default + Eq + Hash];
    Tree<'static>: [Clone + Display];
    Value: [Clone + PartialEq + Display + From<i64> + From<f64> + From<Integer>];
}
