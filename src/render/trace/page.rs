//! A trace as one self-contained web page. The page only replays the steps recorded here.

use serde::Serialize;
use serde_json::{Value as Json, json};

use super::{Step, Trace, action_name, reason, state_name};
use crate::render::escape::{markup, shortened, visible};
use crate::render::json;
use crate::render::layout::{FONT_SIZE, LEVEL_HEIGHT, NODE_HEIGHT, lay_out};
use crate::syntax::span::Span;

const MAX_CAPTION_CHARS: usize = 32;

/// `rejection` is the `error` object of the JSON formats, for a trace that ends in one.
pub fn html(trace: &Trace<'_>, rejection: Option<impl Serialize>) -> String {
    let source = trace.forest.source;
    let spans: Vec<Span> = trace.language.tokens(source).map(|token| token.span).collect();
    let token_at = |span: Span| spans.partition_point(|token| token.start() < span.start());
    let captions = trace.forest.postorder().map(|node| shortened(&node.to_string(), MAX_CAPTION_CHARS).into_owned());
    let data = json!({
        "language": trace.language.name(),
        "tokens": tokens(source, &spans),
        "steps": trace.steps.iter().map(|step| frame(trace, step, token_at(step.token.span))).collect::<Json>(),
        "nodes": lay_out(&trace.forest),
        "captions": captions.collect::<Json>(),
        "sizes": {"font": FONT_SIZE, "node": NODE_HEIGHT, "level": LEVEL_HEIGHT},
        "error": rejection,
        "errorToken": trace.error.as_ref().map(|error| token_at(error.span())),
    });
    format!(
        include_str!("page.html"),
        title = markup(&shortened(source, 60)),
        style = include_str!("page.css"),
        data = json::for_script(&data),
        script = include_str!("page.js"),
    )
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
        "reason": reason::reason(trace, step),
        "operators": {"height": step.operator_count, "top": trace.name(step.top_operator)},
        "arguments": {"height": step.argument_count, "top": step.node_count.saturating_sub(1)},
    })
}
