//! The flags of `shunt gen`.

use clap::Args;
use clap::builder::RangedU64ValueParser;

use super::check::named;
use crate::assignment::testing::{FORMS, Form, TOPICS, Topic};
use crate::check::worksheet::Format;

#[derive(Args)]
pub struct GenArgs {
    /// How many cases to write
    #[arg(long, value_name = "N", default_value = "20")]
    pub count: u32,
    /// The same seed gives the same cases
    #[arg(long, value_name = "N", default_value = "1")]
    pub seed: u64,
    /// Write random expressions of this many tokens
    #[arg(long, value_name = "TOKENS", value_parser = RangedU64ValueParser::<usize>::new().range(1..=1_000_000))]
    pub size: Option<usize>,
    /// Write cases of one topic
    #[arg(long, value_parser = named(&TOPICS))]
    pub topic: Option<Topic>,
    /// The forms of the answers, as in `postfix,value` [default: parenthesized]
    #[arg(long, value_name = "FORMS", value_delimiter = ',', value_parser = named(&FORMS))]
    pub answers: Vec<Form>,
    /// The share of ill-formed cases, as in 0.25 or 25% [default: 20%, or none with --topic or if the assignment tries none]
    #[arg(long, value_name = "SHARE", value_parser = share)]
    pub ill_formed: Option<f64>,
    /// How to write them
    #[arg(long, default_value = "text")]
    pub format: Format,
}

fn share(text: &str) -> Result<f64, &'static str> {
    let share = text
        .strip_suffix('%')
        .map_or_else(|| text.parse(), |percent| percent.parse().map(|percent: f64| percent / 100.0));
    share.ok().filter(|share| (0.0..=1.0).contains(share)).ok_or("expected a share from 0 to 1, or from 0% to 100%")
}
