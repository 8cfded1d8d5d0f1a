//! Times shunt against its peers: `cargo bench --manifest-path tests/bench/Cargo.toml -- [WORKLOAD] [ROUNDS]`.
//!
//! A wrong output fails the run. A missed target is only printed.

mod corpus;
mod measure;
mod peers;
mod program;
mod report;
mod setup;
mod workloads;

use std::env;
use std::num::NonZeroUsize;

use anyhow::{Result, bail};

use report::Report;
use workloads::{WORKLOADS, Workload};

const DEFAULT_ROUNDS: usize = 11;

fn main() -> Result<()> {
    // Cargo adds `--bench` itself.
    let arguments: Vec<String> = env::args().skip(1).filter(|argument| argument != "--bench").collect();
    match arguments.as_slice() {
        [mode, name, path] if mode == "peer" => peers::run(name, path),
        _ => benchmark(&Options::parse(&arguments)?),
    }
}

fn benchmark(options: &Options) -> Result<()> {
    setup::prepare()?;
    // In this order, because pinning hides the other cores.
    let hardware = report::hardware();
    measure::pin_to_one_core()?;
    let mut report = Report::default();
    for (name, run) in options.workloads {
        eprintln!("Measuring {name}");
        run(options.rounds, &mut report)?;
    }
    print!("{report}\n{hardware}\nWhole processes, interleaved on one core. Rounds: {}.\n", options.rounds);
    Ok(())
}

struct Options {
    workloads: &'static [Workload],
    rounds: usize,
}

impl Options {
    fn parse(arguments: &[String]) -> Result<Self> {
        let mut options = Self { workloads: WORKLOADS, rounds: DEFAULT_ROUNDS };
        for argument in arguments {
            if let Some(workload) = WORKLOADS.iter().find(|(name, _)| name == argument) {
                options.workloads = std::slice::from_ref(workload);
            } else if let Ok(rounds) = argument.parse::<NonZeroUsize>() {
                options.rounds = rounds.get();
            } else {
                let names: Vec<_> = WORKLOADS.iter().map(|(name, _)| *name).collect();
                bail!("`{argument}` is neither a workload ({}) nor a number of rounds from 1 up", names.join(", "));
            }
        }
        Ok(options)
    }
}
