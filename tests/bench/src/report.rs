//! The results as Markdown: what was measured, which targets are met, and on what hardware.

use std::{env, fmt, fs, thread};

use crate::measure::Measurement;

pub enum Bound {
    AtLeast(f64),
    Over(f64),
    AtMost(f64),
    Under(f64),
}

#[derive(Default)]
pub struct Report {
    measurements: Vec<String>,
    targets: Vec<String>,
}

impl Report {
    pub fn measurements(&mut self, workload: &str, measurements: &[Measurement]) {
        for Measurement { name, seconds, megabytes } in measurements {
            let (milliseconds, ratio) = (seconds * 1e3, seconds / measurements[0].seconds);
            self.measurements
                .push(format!("| {workload} | {name} | {milliseconds:.2} | {ratio:.2} | {megabytes:.1} |"));
        }
    }

    pub fn target(&mut self, workload: &str, figure: &str, value: f64, bound: Bound) {
        let (words, limit, is_met) = match bound {
            Bound::AtLeast(limit) => ("at least", limit, value >= limit),
            Bound::Over(limit) => ("over", limit, value > limit),
            Bound::AtMost(limit) => ("at most", limit, value <= limit),
            Bound::Under(limit) => ("under", limit, value < limit),
        };
        let verdict = if is_met { "yes" } else { "**no**" };
        self.targets.push(format!("| {workload} | {figure} | {value:.2} | {words} {limit} | {verdict} |"));
    }
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "| Workload | Run | Median (ms) | Ratio to first run | Peak memory (MB) |")?;
        writeln!(out, "|---|---|--:|--:|--:|\n{}\n", self.measurements.join("\n"))?;
        writeln!(out, "| Workload | Figure | Measured | Target | Met |")?;
        writeln!(out, "|---|---|--:|---|---|\n{}", self.targets.join("\n"))
    }
}

pub fn hardware() -> String {
    let processor = system_field("/proc/cpuinfo", "model name").unwrap_or_else(|| "unknown processor".into());
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let memory = memory_gibibytes().map_or("unknown".into(), |size| format!("{size:.0} GiB of"));
    format!("Hardware: {processor}, {cores} cores, {memory} memory, {} {}.", env::consts::ARCH, env::consts::OS)
}

fn memory_gibibytes() -> Option<f64> {
    let kibibytes: f64 = system_field("/proc/meminfo", "MemTotal")?.strip_suffix(" kB")?.parse().ok()?;
    Some(kibibytes / 1024.0 / 1024.0)
}

fn system_field(path: &str, key: &str) -> Option<String> {
    let text = fs::read_to_string(path).ok()?;
    let (_, value) = text.lines().find(|line| line.starts_with(key))?.split_once(':')?;
    Some(value.trim().into())
}
