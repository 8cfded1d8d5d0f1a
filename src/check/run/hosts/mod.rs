//! Java and Python without the wait: most runs share a host that has already started, and real starts check that
//! this changes nothing.

mod link;
mod recipe;

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use self::link::Host;
use self::recipe::Recipe;
use super::asker::DEFAULT_TIMEOUT;
use super::launcher::{Launcher, Setting};
use super::outcome::{Ending, Outcome};
use super::process::Limits;

/// Of each kind of run, this many of the first are also made by real starts, and then one in `AUDIT_EVERY`.
const FIRST_AUDITS: usize = 2;
const AUDIT_EVERY: usize = 256;
/// Starting a host takes as long as several real starts.
const MOST_HOSTS_LOST: usize = 3;
/// A host whose runs share a random seed is replaced after this many.
const RUNS_OF_ONE_SEED: usize = 40;

/// The quickest launcher for `words`. With `is_fresh`, each run is a real start.
pub fn launcher(setting: Setting, words: &[OsString], is_fresh: bool) -> Box<dyn Launcher> {
    match Recipe::of(words, setting.folder.as_deref().unwrap_or(Path::new(""))).filter(|_| !is_fresh) {
        Some(recipe) => Box::new(Shared { setting, recipe, ..Shared::default() }),
        None => Box::new(setting),
    }
}

#[derive(Default)]
struct Shared {
    setting: Setting,
    recipe: Recipe,
    /// The second hosts are for repeating a failure under another seed.
    idle: [Mutex<Vec<Host>>; 2],
    hosts_lost: AtomicUsize,
    /// How many runs there have been of each kind: first or again, and by how they ended.
    counts: [[AtomicUsize; 4]; 2],
    has_differed: AtomicBool,
}

impl Launcher for Shared {
    fn launch(&self, words: &[OsString], stdin: &str, limits: Limits<'_>, is_again: bool) -> io::Result<Outcome> {
        // A limit that was cut to suit the host would leave no time to start a real one.
        let real = || {
            self.setting.launch(
                words,
                stdin,
                Limits { time: limits.time.max(limits.most_time.min(DEFAULT_TIMEOUT / 2)), ..limits },
                is_again,
            )
        };
        let Some(shared) = self.shared(&words[self.recipe.length..], stdin, limits, is_again) else { return real() };
        let kind = match shared.ending {
            Ending::Exit(0) => 0,
            Ending::Exit(_) => 1,
            Ending::Hung => 2,
            _ => 3,
        };
        let count = self.counts[usize::from(is_again)][kind].fetch_add(1, Relaxed);
        // A first hang may be a stall, and is run again in any case.
        let is_stall = |outcome: &Outcome| !is_again && outcome.ending == Ending::Hung && limits.quiet.is_none();
        if is_stall(&shared) || (count >= FIRST_AUDITS && !count.is_multiple_of(AUDIT_EVERY)) {
            return Ok(shared);
        }
        let real = real()?;
        if !is_stall(&real) && !are_alike(&shared, &real) {
            self.stop_sharing();
            self.has_differed.store(true, Relaxed);
        }
        Ok(real)
    }

    fn setting(&self) -> &Setting {
        &self.setting
    }

    fn has_misled(&self) -> bool {
        self.has_differed.swap(false, Relaxed)
    }

    fn stop_sharing(&self) -> bool {
        self.hosts_lost.swap(MOST_HOSTS_LOST, Relaxed) < MOST_HOSTS_LOST
    }
}

impl Shared {
    /// `None` on any doubt.
    fn shared(&self, arguments: &[OsString], stdin: &str, limits: Limits<'_>, is_again: bool) -> Option<Outcome> {
        if self.hosts_lost.load(Relaxed) >= MOST_HOSTS_LOST {
            return None;
        }
        let has_seed = self.recipe.has_seed;
        let idle = || self.idle[usize::from(is_again && has_seed)].lock().unwrap_or_else(PoisonError::into_inner);
        let host = idle().pop().filter(|host| !has_seed || host.runs < RUNS_OF_ONE_SEED);
        let reply = host.map_or_else(|| Host::start(&self.setting, &self.recipe), Ok).and_then(|mut host| {
            let outcome = host.ask(arguments, stdin, limits)?;
            // A program that never ends would cost a host for each run.
            self.hosts_lost.fetch_add(usize::from(host.is_stuck && limits.quiet.is_some()), Relaxed);
            idle().extend((!host.is_stuck).then_some(host));
            Ok(outcome)
        });
        reply.inspect_err(|_| _ = self.hosts_lost.fetch_add(1, Relaxed)).ok()?
    }
}

/// The host's own frames are in its stack traces, and a program that was stopped got more or less far.
fn are_alike(shared: &Outcome, real: &Outcome) -> bool {
    let lines = |outcome: &Outcome| {
        let is_frame =
            |line: &&str| line.starts_with("\tat ") || line.starts_with("\t... ") || line.contains("Picked up ");
        outcome
            .streams
            .each_ref()
            .map(|stream| stream.lines().filter(|line| !is_frame(line)).collect::<Vec<_>>().join("\n"))
    };
    shared.ending == real.ending && (shared.ending == Ending::Hung || lines(shared) == lines(real))
}
