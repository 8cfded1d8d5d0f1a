//! Taking the punctuation off a field: quotes, the sides of a box, a full stop.

use super::piece::{Piece, Pieces};
use super::strays::SENTINELS;

/// Without the punctuation that all have at either end, and without those that are nothing else.
pub fn unframed(mut pieces: Pieces<'_>) -> Pieces<'_> {
    for is_start in [true, false] {
        loop {
            pieces.iter_mut().flatten().for_each(|piece| piece.text = piece.text.trim());
            let Some(mark) = frame(&pieces, is_start) else { break };
            for Piece { text, .. } in pieces.iter_mut().flatten() {
                *text = if is_start { text.strip_prefix(mark) } else { text.strip_suffix(mark) }.unwrap_or(text);
            }
        }
    }
    pieces.into_iter().map(|piece| piece.filter(|piece| !piece.text.is_empty())).collect()
}

/// Punctuation stands by a lone operand too. Without one to go by, an operator is none.
fn frame(pieces: &[Option<Piece<'_>>], is_start: bool) -> Option<char> {
    let outer = |piece: &Piece<'_>| if is_start { piece.text.chars().next() } else { piece.text.chars().next_back() };
    let (lone, others): (Vec<&Piece<'_>>, Vec<_>) =
        pieces.iter().flatten().filter(|piece| !piece.text.is_empty()).partition(|piece| piece.is_lone);
    let mark = outer(others.first()?).filter(|&c| !c.is_alphanumeric())?;
    (!SENTINELS.contains(&mark) || is_decoration(others[0], mark, is_start)).then_some(())?;
    let all_have = |pieces: &[&Piece<'_>]| !pieces.is_empty() && pieces.iter().all(|piece| outer(piece) == Some(mark));
    let is_sign = is_start && mark == '-' && others[0].text[1..].starts_with(char::is_alphanumeric);
    let is_operator = others.iter().any(|piece| piece.probe.contains(mark));
    (all_have(&others) && !is_sign && (all_have(&lone) || (lone.is_empty() && !is_operator))).then_some(mark)
}

/// Whether `mark`, at one end of `piece`, is a prompt, the side of a box or the start of a remark.
fn is_decoration(piece: &Piece<'_>, mark: char, is_start: bool) -> bool {
    let (before, after) = (&piece.line.text[..piece.range().start], &piece.line.text[piece.range().end..]);
    match (mark, is_start) {
        ('#' | '$', true) if before.is_empty() && piece.line.above.is_empty() => true,
        ('#' | '$', true) => piece.text[1..].starts_with([' ', mark]) && !before.trim_end().ends_with([':', '：', '=']),
        ('#', false) => before.trim_start().starts_with('#') || (piece.text.ends_with(" #") && after.trim().len() > 1),
        _ => false,
    }
}
