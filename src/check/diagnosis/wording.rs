//! Saying how a program fails, where it is known only on which inputs.

use super::feature::Family;
use crate::assignment::testing::Form;
use crate::check::answer::{Answer, Verdict};

/// One in this many.
const RARE: usize = 12;

/// What the program does, before "on an input".
pub fn verb<'a>(answers: impl Iterator<Item = &'a Answer>, form: Form, index: usize) -> String {
    let verb = |answer: &Answer| match answer.verdict {
        Verdict::Given(_) if answer.text(index) == Some("") => "prints no recognisable FORM for",
        Verdict::Given(_) if form == Form::Value => "gives a wrong value for",
        Verdict::Given(_) => "gives a wrong answer for",
        Verdict::Several => "prints several different answers for",
        Verdict::Rejected => "rejects",
        Verdict::Crashed => "crashes on",
        Verdict::Hung => "hangs on",
        Verdict::Looped | Verdict::Flooded => "prints without end on",
        Verdict::Silent | Verdict::NotRun => "prints no recognisable answer for",
    };
    let mut verbs: Vec<&str> = answers.map(verb).collect();
    verbs.sort_unstable();
    // A few answers may have been misread.
    let has_rare = verbs.chunk_by(|a, b| a == b).any(|alike| RARE * alike.len() < verbs.len());
    verbs.dedup();
    let verb = match verbs[..] {
        _ if has_rare => "fails on".into(),
        [only] => only.into(),
        [first, "rejects"] => format!("rejects, or {first},"),
        [first, second] => format!("{first}, or {second},"),
        _ => "fails on".to_owned(),
    };
    verb.replace("FORM", &format!("{} form", form.name()))
}

/// Where to look. A hint says what a right parser does, and nothing of this one.
pub fn hint(family: Family, answer: &Answer, groups_right: bool) -> &'static str {
    let rejects = answer.rejects();
    match family {
        _ if answer.was_stopped() => "Look for a loop that takes no token.",
        _ if answer.verdict == Verdict::Several => "Print one answer only.",
        Family::Any => {
            "Look first at what every input goes through: reading the line, the loop over its tokens, and printing the answer."
        }
        Family::LongToken if rejects => "A number is all the digits in a row, and a name all the letters.",
        Family::Character if rejects => "Check which characters the lexer takes, and the ends of its ranges.",
        Family::Spaces => "White space may stand before, between and after tokens, in any amount.",
        Family::Touching => "Tokens need no space between them: the lexer must stop exactly at the end of each.",
        Family::Chain if rejects && groups_right => {
            "Such a chain groups to the right: the earlier operator goes on waiting, or its rule calls itself for the right side, or it is declared `%right`."
        }
        Family::Chain | Family::LeftOperand if rejects => {
            "After one operator another may follow. Look at the loop that reduces, or that reads one level: at its body, and at its keyword (`while`, not `if`). In yacc, look for `%nonassoc`."
        }
        Family::RightOperand if rejects => {
            "That operand may hold such an operator: in recursive descent or a grammar, check which level is asked for there."
        }
        Family::Prefix => {
            "A prefix operator has no left operand, so it completes no waiting operator, and any operand may start with one."
        }
        Family::AfterVariable => {
            "A variable on top of the argument stack does not make `++` postfix: only the token just before it can."
        }
        Family::Reductions if answer.verdict != Verdict::Crashed => {
            "A token must complete every waiting operator that binds at least as tightly, and the end all of them: in a loop, the last one first."
        }
        Family::Effects => "Operands are evaluated once each, from left to right, and only the branch that is taken.",
        Family::LineEnd => "The last character of a line counts too: check how the line end is cut off.",
        _ => "",
    }
}
