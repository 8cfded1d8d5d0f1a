//! Checks programs' outputs, and takes their median times and peak memory.

use anyhow::{Context, Result, ensure};

use crate::program::Program;

/// Peak memory varies far less than time.
const MOST_MEMORY_ROUNDS: usize = 3;

pub struct Measurement {
    pub name: String,
    pub seconds: f64,
    pub megabytes: f64,
}

/// Children inherit the affinity. The last core is taken because the first tends to serve interrupts.
pub fn pin_to_one_core() -> Result<()> {
    let core = core_affinity::get_core_ids().and_then(|mut cores| cores.pop()).context("cannot list the cores")?;
    ensure!(core_affinity::set_for_current(core), "cannot pin the benchmark to core {}", core.id);
    Ok(())
}

/// Fails unless all print the same bytes. This also warms the caches for the timed runs.
pub fn check_agreement(programs: &[Program]) -> Result<()> {
    let expected = programs[0].output()?;
    programs[1..]
        .iter()
        .try_for_each(|program| check_output(program, &expected))
        .with_context(|| format!("a peer does not agree with {}", programs[0].name))
}

/// Fails unless both print the same numbers, as far as bc's 20 decimals at each step allow.
pub fn check_closeness([ours, peer]: &[Program; 2]) -> Result<()> {
    let numbers = |program: &Program| -> Result<Vec<f64>> {
        Ok(String::from_utf8(program.output()?)?.lines().map(str::parse).collect::<Result<_, _>>()?)
    };
    let (ours, theirs) = (numbers(ours)?, numbers(peer)?);
    let differing = ours.iter().zip(&theirs).position(|(a, b)| (a - b).abs() > 1e-9 * a.abs().max(1.0));
    ensure!(ours.len() == theirs.len() && differing.is_none(), "{} differs, at index {differing:?}", peer.name);
    Ok(())
}

pub fn check_output(program: &Program, expected: &[u8]) -> Result<()> {
    let output = program.output()?;
    ensure!(output == expected, "the output of {} differs at line {}", program.name, differing_line(&output, expected));
    Ok(())
}

fn differing_line(left: &[u8], right: &[u8]) -> usize {
    1 + left.iter().zip(right).take_while(|(left, right)| left == right).filter(|(byte, _)| **byte == b'\n').count()
}

pub fn measure(programs: &[Program], rounds: usize) -> Result<Vec<Measurement>> {
    let times = medians(programs, rounds, Program::seconds)?;
    let peaks = medians(programs, rounds.min(MOST_MEMORY_ROUNDS), Program::peak_megabytes)?;
    let figures = programs.iter().zip(times).zip(peaks);
    Ok(figures
        .map(|((program, seconds), megabytes)| Measurement { name: program.name.clone(), seconds, megabytes })
        .collect())
}

/// Every round runs each program once, so that a change in the machine's load falls on all alike.
fn medians(programs: &[Program], rounds: usize, sample: fn(&Program) -> Result<f64>) -> Result<Vec<f64>> {
    let mut samples = vec![Vec::new(); programs.len()];
    for _ in 0..rounds {
        for (program, samples) in programs.iter().zip(&mut samples) {
            samples.push(sample(program)?);
        }
    }
    Ok(samples.into_iter().map(median).collect())
}

fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[(samples.len() - 1) / 2].midpoint(samples[samples.len() / 2])
}
