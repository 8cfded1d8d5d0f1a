//! What a program made of one input.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    pub verdict: Verdict,
    /// What it printed for this input in particular, on one line.
    pub printed: String,
    /// Whether the system ended it, as for a stray pointer, with no exception to blame.
    pub is_fault: bool,
    /// Whether the right answer is somewhere in its output, though none was found in the usual place.
    pub is_astray: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It accepted the input. There is a text for each form that was asked for, empty if it is missing.
    Given(Vec<String>),
    /// It printed answers that contradict each other.
    Several,
    Rejected,
    Crashed,
    /// Neither an answer nor a rejection.
    Silent,
    Hung,
    /// It printed the same again and again.
    Looped,
    /// It printed too much, which may yet have had an end.
    Flooded,
    NotRun,
}

impl Verdict {
    /// Whether it has a text for every form.
    pub fn is_complete(&self) -> bool {
        matches!(self, Self::Given(texts) if texts.iter().all(|text| !text.is_empty()))
    }
}

pub static NOT_RUN: Answer =
    Answer { verdict: Verdict::NotRun, printed: String::new(), is_fault: false, is_astray: false };

impl Answer {
    /// Its text for the form at `index` among those asked for.
    pub fn text(&self, index: usize) -> Option<&str> {
        if let Verdict::Given(texts) = &self.verdict { texts.get(index).map(String::as_str) } else { None }
    }

    pub fn accepts(&self) -> bool {
        matches!(self.verdict, Verdict::Given(_) | Verdict::Several)
    }

    pub fn rejects(&self) -> bool {
        matches!(self.verdict, Verdict::Rejected | Verdict::Crashed)
    }

    /// Whether it gave up of its own accord, or was stopped for showing too many steps.
    pub fn refuses(&self) -> bool {
        (self.rejects() || matches!(self.verdict, Verdict::Silent | Verdict::Flooded)) && !self.is_fault
    }

    pub fn was_stopped(&self) -> bool {
        matches!(self.verdict, Verdict::Hung | Verdict::Looped | Verdict::Flooded)
    }

    pub fn was_run(&self) -> bool {
        self.verdict != Verdict::NotRun
    }

    pub fn describe(&self) -> String {
        let what = match self.verdict {
            Verdict::Given(_) => return self.printed.clone(),
            Verdict::Several => "several answers",
            Verdict::Rejected => "a rejection",
            Verdict::Crashed => "a crash",
            Verdict::Silent => "no answer that could be read",
            Verdict::Hung => "no end within the time limit",
            Verdict::Looped | Verdict::Flooded => "endless output",
            Verdict::NotRun => "not run",
        };
        if self.printed.is_empty() { what.into() } else { format!("{what}: {}", self.printed) }
    }
}

pub fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

/// What matters of a parenthesized answer: not its spaces, nor parentheses around the whole.
pub fn essence(answer: &str) -> String {
    let text = squeezed(answer);
    let opening = text.bytes().take_while(|&byte| byte == b'(').count();
    let closing = text.bytes().rev().take_while(|&byte| byte == b')').count();
    // The pairs around the whole are as many as the depth never falls below between the two runs.
    let depths = text[opening..text.len() - closing].bytes().scan(opening, |depth, byte| {
        *depth = (*depth + usize::from(byte == b'(')).saturating_sub(usize::from(byte == b')'));
        Some(*depth)
    });
    let pairs = depths.fold(opening.min(closing), usize::min);
    text[pairs..text.len() - pairs].to_owned()
}

pub fn has_digit(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
}
