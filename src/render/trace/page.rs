//! A trace as one self-contained web page. The page only replays the steps recorded here.

use serde::Serialize;
use serde_json::{Value as Json, json};

use super::{Step, Trace, action_name, reason, state_name};
use crate::render::escape::{markup, shortened, visible};
use crate::render::layout::{FONT_SIZE, LEVEL_HEIGHT, NODE_HEIGHT, lay_out};
use crate::render::{json, matrix};
use crate::syntax::decision::{Decision, decide};
use crate::syntax::observer::Move;
use crate::syntax::rule::Rule;
use crate::syntax::span::Span;
use crate::syntax::stacks::Waiting;

const MAX_CAPTION_CHARS: usize = 32;

/// `rejection` is the `error` object of the JSON formats, for a trace that ends in one.
pub fn html(trace: &Trace<'_>, rejection: Option<impl Serialize>) -> String {
    format!(
        include_str!("page.html"),
        title = markup(&shortened(trace.forest.source, 60)),
        style = include_str!("stepper.css"),
        stepper = include_str!("stepper.html"),
        data = json::for_script(&data(trace, rejection)),
        script = include_str!("stepper.js"),
    )
}

/// What `stepper.js` replays.
pub fn data(trace: &Trace<'_>, rejection: Option<impl Serialize>) -> Json {
    let source = trace.forest.source;
    let spans: Vec<Span> = trace.language.tokens(source).map(|token| token.span).collect();
    let token_at = |span: Span| spans.partition_point(|token| token.start() < span.start());
    let captions = trace.forest.postorder().map(|node| shortened(&node.to_string(), MAX_CAPTION_CHARS).into_owned());
    json!({
        "language": trace.language.name(),
        "tokens": tokens(source, &spans),
        "steps": trace.steps.iter().map(|step| frame(trace, step, token_at(step.token.span))).collect::<Json>(),
        "nodes": lay_out(&trace.forest),
        "captions": captions.collect::<Json>(),
        "sizes": {"font": FONT_SIZE, "node": NODE_HEIGHT, "level": LEVEL_HEIGHT},
        "error": rejection,
        "errorCell": error_cell(trace),
        "errorToken": trace.error.as_ref().map(|error| token_at(error.span())),
    })
}

fn tokens(source: &str, spans: &[Span]) -> Json {
    let is_spaced = |span: &Span| source[..span.start()].ends_with(char::is_whitespace);
    spans.iter().map(|span| json!({"text": visible(span.text(source), false), "spaced": is_spaced(span)})).collect()
}

fn frame(trace: &Trace<'_>, step: &Step, token: usize) -> Json {
    json!({
        "token": token,
        "state": state_name(step.search),
        "action": action_name(step.made),
        "cell": cell(trace, step),
        "reason": reason::reason(trace, step),
        "operators": {"height": step.operator_count, "top": trace.name(step.top_operator)},
        "arguments": {"height": step.argument_count, "top": step.node_count.saturating_sub(1)},
    })
}

/// The row and column of the matrix that decided `step`, if it was asked.
fn cell(trace: &Trace<'_>, step: &Step) -> Option<[usize; 2]> {
    let grammar = trace.language.grammar();
    let [top, incoming] = match step.made {
        Move::Leaf => return None,
        Move::Accept => [(grammar.name(Rule::END), Rule::END); 2],
        Move::Shift { top, incoming } | Move::Reduce { top, incoming } => {
            [top, Waiting { rule: incoming, span: step.token.span, ..top }].map(|entry| (trace.name(entry), entry.rule))
        }
    };
    matrix::place(grammar, top, incoming)
}

/// The cell of the matrix that rejected the input, unless the search state did.
fn error_cell(trace: &Trace<'_>) -> Option<[usize; 2]> {
    let (grammar, error, top) = (trace.language.grammar(), trace.error.as_ref()?, trace.steps.last()?.top_operator);
    let token = trace.language.tokens(trace.forest.source).find(|token| token.span.start() >= error.span().start())?;
    let incoming = if token.kind.ends_expression() { Rule::END } else { *grammar.after_operand(token.id)? };
    let is_its_doing = matches!(decide(top.rule, incoming), Decision::Reject(flaw) if flaw.code() == error.code());
    matrix::place(grammar, (trace.name(top), top.rule), (grammar.name(incoming), incoming)).filter(|_| is_its_doing)
}
