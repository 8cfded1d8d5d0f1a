//! Traces, pictures of trees, and evaluation steps. `tests/browser` drives the page itself.

use proptest::prelude::*;
use serde_json::json;
use shunt::Language;

use crate::properties::expression;
use crate::support::{SHUNT, command, run, seeded, shunt};

const HANDOUT: &str = "x*x+++10-x=3";

#[test]
fn each_tree_format() {
    for format in ["tree", "svg", "dot", "sexp", "rpn"] {
        insta::assert_snapshot!(format, shunt(&["parse", "--format", format, "a<b&c|d ? ++x : WRITE x++"]).out);
    }
    assert_eq!(shunt(&["--format", "prefix", HANDOUT]).out, "- + * x post++ x 10 = x 3\n");
    assert_eq!(shunt(&["--format", "sexp", HANDOUT]).out, "(- (+ (* x (post++ x)) 10) (= x 3))\n");
    assert_eq!(shunt(&["--format", "rpn", "--lang", "calc", "-max(1,2)-sin(x)"]).out, "1 2 max/2 u- x sin -\n");
    assert_eq!(shunt(&["--format", "tree", "--ascii", "1*2+3"]).out, "+\n|-- *\n|   |-- 1\n|   `-- 2\n`-- 3\n");
}

#[test]
fn operators_that_are_typed_alike_have_different_names() {
    for format in ["tree", "svg", "dot", "sexp", "rpn"] {
        let (lab, calc) =
            (shunt(&["--format", format, "x++ + ++x"]).out, shunt(&["--format", format, "--lang=calc", "1- -2"]).out);
        assert!(lab.contains("post++") && lab.contains("pre++") && calc.matches("u-").count() == 1, "{format}");
    }
}

#[test]
fn each_trace_format() {
    for format in ["text", "markdown", "json"] {
        insta::assert_snapshot!(format!("trace_{format}"), shunt(&["trace", "--format", format, HANDOUT]).out);
    }
    insta::assert_snapshot!("trace_calc", shunt(&["trace", "--lang", "calc", "2log(2,x)^-1?(3):4"]).out);
    // The rest of the page is its style sheet and script, which are the same for every expression.
    let page = shunt(&["trace", "--format", "html", "a<(b"]).out;
    insta::assert_snapshot!(
        "trace_html",
        page.lines().filter(|line| line.starts_with('<')).collect::<Vec<_>>().join("\n")
    );
}

#[test]
fn a_trace_gives_both_stacks_after_each_step() {
    let steps = shunt(&["trace", "--format", "json", "2*3+4"]).json_lines();
    let actions: Vec<&str> = steps.iter().map(|step| step["action"].as_str().unwrap()).collect();
    assert_eq!(actions, ["shift", "shift", "shift", "reduce", "shift", "shift", "reduce", "accept"]);
    let reason = "`*` on the stack binds tighter than `+`: reduce";
    let reduction = json!({"token": "+", "state": "operator", "action": "reduce", "reason": reason, "operators": [], "arguments": ["(2*3)"]});
    assert_eq!(steps[3], reduction);
    assert_eq!((&steps[5]["operators"], &steps[5]["arguments"]), (&json!(["+"]), &json!(["(2*3)", "4"])));
}

#[test]
fn an_ill_formed_trace_has_the_steps_and_then_the_error() {
    let text = shunt(&["trace", "(1+2"]);
    assert_eq!((text.status, text.out.lines().count(), text.outcome()), (1, 6, "e1".into()));
    let steps = shunt(&["trace", "--format", "json", "(1+2"]).json_lines();
    assert_eq!((steps.len(), &steps[5]["error"]["fix"]), (6, &json!("(1+2)")));
}

#[test]
fn a_trace_fits_the_width_it_is_given() {
    assert_eq!(shunt(&["trace", HANDOUT]).out.lines().count(), 17);
    for width in [40, 60, 80, 100] {
        for input in [HANDOUT, "averyveryverylongname+(((1+2*3<4)+(5*6&7|8))*1234567890123456789012345678901234567890)"]
        {
            let trace = run(command(SHUNT).args(["trace", input]).env("COLUMNS", width.to_string()), b"").out;
            assert!(trace.lines().all(|line| line.len() <= width), "{width}:\n{trace}");
        }
    }
}

#[test]
fn users_text_stays_text() {
    let page = shunt(&["trace", "--format", "html", "a</script><!--<img src=x>{data}"]).out;
    assert!(page.matches("</script>").count() == 2 && !page.contains("<img") && !page.contains("<!--"));
    assert!(!page.contains("://"));
    assert!(shunt(&["--format", "svg", "a<b&c|d"]).out.contains("<title>(((a&lt;b)&amp;c)|d)</title>"));
    let table = shunt(&["trace", "--format", "markdown", "a<b&c|d"]).out;
    assert!(table.lines().all(|row| row.replace("\\|", "").matches('|').count() == 7), "{table}");
    assert!(table.lines().all(|row| row.split('`').step_by(2).all(|outside| !outside.contains(['<', '&']))));
}

#[test]
fn steps_show_values_changes_and_skips() {
    let steps = shunt(&["eval", "--steps", "--set", "x=3", HANDOUT]).out;
    assert!(steps.contains("the old value; x changes from 3 to 4") && steps.ends_with("19 - 3\n16\n"));
    insta::assert_snapshot!(steps + &shunt(&["eval", "--steps", "--lang", "calc", "0 && y ? 1/0 : max(-2, 3!)"]).out);
    let failed = shunt(&["eval", "--steps", "--format", "json", "0?READ:y"]).json();
    assert_eq!((&failed["steps"][1]["value"], &failed["error"]["code"]), (&json!(null), &json!("e11")));
}

#[test]
fn views_that_outgrow_their_input_take_2000_tokens() {
    let (most, more) = ("WRITE ".repeat(1999) + "1", "1+".repeat(1000) + "1");
    let views: [&[&str]; 5] = [
        &["trace"],
        &["trace", "--format=html"],
        &["eval", "--steps"],
        &["parse", "--format=tree"],
        &["parse", "--format=svg"],
    ];
    for view in views {
        assert_eq!(shunt(&[view, &[&most]].concat()).status, 0, "{view:?}");
        assert_eq!(shunt(&[view, &[&more]].concat()).outcome(), "e10", "{view:?}");
    }
    for format in ["dot", "sexp", "rpn"] {
        assert_eq!(shunt(&["parse", "--format", format, &more]).status, 0);
    }
}

fn attribute(element: &str, name: &str) -> i64 {
    element.split(&format!(" {name}=\"")).nth(1).unwrap().split('"').next().unwrap().parse().unwrap()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn boxes_never_overlap_or_leave_the_picture(text in expression(Language::Calc)) {
        let svg = shunt(&["parse", "--lang", "calc", "--format", "svg", "--", &text]).out;
        let boxes: Vec<_> = svg.split("<rect").skip(1).map(|r| (attribute(r, "y"), attribute(r, "x"), attribute(r, "width"))).collect();
        prop_assert_eq!(boxes.len(), Language::Calc.parse(&text).unwrap().postorder().len());
        for (index, &(y, x, width)) in boxes.iter().enumerate() {
            prop_assert!(x >= 0 && x + width <= attribute(&svg, "width") && y < attribute(&svg, "height"));
            prop_assert!(boxes[..index].iter().all(|&(other_y, other_x, _)| other_y != y || x + width < other_x));
        }
    }

    #[test]
    fn a_trace_reduces_once_for_each_operator_and_ends_with_the_parse(text in expression(Language::Lab)) {
        let (tree, steps) = (shunt::parse(&text).unwrap(), shunt(&["trace", "--format", "json", "--", &text]).json_lines());
        let operators = tree.postorder().filter(|node| node.children().len() > 0).count();
        prop_assert_eq!(steps.iter().filter(|step| step["action"] == "reduce").count(), operators);
        prop_assert_eq!(&steps.last().unwrap()["arguments"], &json!([tree.to_string()]));
    }
}
