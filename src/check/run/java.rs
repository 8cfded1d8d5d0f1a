//! Java without the wait: most runs share a JVM, and real starts check that this changes nothing.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::asker::DEFAULT_TIMEOUT;
use super::launcher::{Launcher, Setting};
use super::outcome::{Ending, Outcome, before_repetition, decode};
use super::pipes::Pipes;
use super::process::{Limits, Running};

const HOST: &str = include_str!("ShuntHost.java");
/// These only make the host start sooner.
const HOST_FLAGS: [&str; 3] = ["-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "-Xshare:auto"];
/// Of each kind of run, this many of the first are also made by real starts, and then one in `AUDIT_EVERY`.
const FIRST_AUDITS: usize = 2;
const AUDIT_EVERY: usize = 256;
/// Starting a host takes as long as several real starts.
const MOST_HOSTS_LOST: usize = 3;
const STUCK: u32 = 5;
const TIME_TO_START: Duration = Duration::from_secs(30);

/// The quickest launcher for `words`. With `is_fresh`, each run is a process of its own.
pub fn launcher(setting: Setting, words: &[OsString], is_fresh: bool) -> Box<dyn Launcher> {
    match JavaCommand::of(words).filter(|_| !is_fresh) {
        Some(command) => Box::new(SharedJvm { setting, command, ..SharedJvm::default() }),
        None => Box::new(setting),
    }
}

#[derive(Default)]
struct JavaCommand {
    /// `java` and the flags for the JVM.
    start: Vec<OsString>,
    /// A class path and a main class, or a jar or source file and nothing.
    target: [OsString; 2],
    /// How many words come before the program's own arguments.
    length: usize,
}

impl JavaCommand {
    /// `None` for a command with anything unusual in it.
    fn of(words: &[OsString]) -> Option<Self> {
        Path::new(words.first()?).file_stem().filter(|name| *name == "java")?;
        let (mut start, mut class_path, mut at) =
            (vec![words[0].clone()], std::env::var_os("CLASSPATH").unwrap_or(".".into()), 1);
        loop {
            let word = words.get(at)?.to_str()?;
            let (target, length) = match word {
                "-cp" | "-classpath" | "--class-path" => {
                    (class_path, at) = (words.get(at + 1)?.clone(), at + 2);
                    continue;
                }
                _ if word.starts_with("-X") || word.starts_with("-D") || word == "-ea" => {
                    start.push(word.into());
                    at += 1;
                    continue;
                }
                "-jar" => ([words.get(at + 1)?.clone(), "".into()], at + 2),
                _ if word.starts_with(['-', '@']) => return None,
                _ if word.ends_with(".java") => ([word.into(), "".into()], at + 1),
                _ => ([class_path, word.replace('/', ".").into()], at + 1),
            };
            return Some(Self { start, target, length });
        }
    }
}

#[derive(Default)]
struct SharedJvm {
    setting: Setting,
    command: JavaCommand,
    idle: Mutex<Vec<Host>>,
    hosts_lost: AtomicUsize,
    /// How many runs there have been of each kind: first or again, and by how they ended.
    counts: [[AtomicUsize; 4]; 2],
    has_differed: AtomicBool,
}

impl Launcher for SharedJvm {
    fn launch(&self, words: &[OsString], stdin: &str, limits: Limits<'_>, is_again: bool) -> io::Result<Outcome> {
        // A limit that was cut to suit the shared JVM would leave no time to start a real one.
        let real = || {
            self.setting.launch(
                words,
                stdin,
                Limits { time: limits.time.max(limits.most_time.min(DEFAULT_TIMEOUT / 2)), ..limits },
                is_again,
            )
        };
        let Some(shared) = self.shared(&words[self.command.length..], stdin, limits) else { return real() };
        let kind = match shared.ending {
            Ending::Exit(0) => 0,
            Ending::Exit(_) => 1,
            Ending::Hung => 2,
            _ => 3,
        };
        let count = self.counts[usize::from(is_again)][kind].fetch_add(1, Relaxed);
        if count >= FIRST_AUDITS && !count.is_multiple_of(AUDIT_EVERY) {
            return Ok(shared);
        }
        let real = real()?;
        // A first hang may be a stall, and is run again in any case.
        let is_stall = !is_again && (shared.ending == Ending::Hung || real.ending == Ending::Hung);
        if !is_stall && !are_alike(&shared, &real) {
            self.hosts_lost.store(MOST_HOSTS_LOST, Relaxed);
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
}

impl SharedJvm {
    /// `None` on any doubt.
    fn shared(&self, arguments: &[OsString], stdin: &str, limits: Limits<'_>) -> Option<Outcome> {
        if self.hosts_lost.load(Relaxed) >= MOST_HOSTS_LOST {
            return None;
        }
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let host = idle().pop();
        let reply = host.map_or_else(|| Host::start(&self.setting, &self.command), Ok).and_then(|mut host| {
            host.ask(arguments, stdin, limits).inspect(|_| idle().extend((!host.is_stuck).then_some(host)))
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

struct Host {
    process: Running,
    pipes: Pipes,
    /// It has a hang that it cannot stop, and so ends.
    is_stuck: bool,
    _files: tempfile::TempDir,
}

impl Host {
    fn start(setting: &Setting, command: &JavaCommand) -> io::Result<Self> {
        let files = setting.scratch()?;
        let source = files.path().join("ShuntHost.java");
        std::fs::write(&source, HOST)?;
        let own = [source.into(), command.target[0].clone(), command.target[1].clone(), files.path().into()];
        let mut process =
            Running::start(setting.command(&[&command.start[..], &HOST_FLAGS.map(OsString::from), &own].concat())?)?;
        Ok(Self { pipes: process.pipes()?, process, is_stuck: false, _files: files })
    }

    /// An error means that the host is of no more use, and `None` that this run needs a real start.
    fn ask(&mut self, arguments: &[OsString], stdin: &str, limits: Limits<'_>) -> io::Result<Option<Outcome>> {
        let mut request =
            [limits.time.as_millis().clamp(1, 1 << 30) as u32, arguments.len() as u32].map(u32::to_be_bytes).concat();
        for text in arguments.iter().map(|argument| argument.as_encoded_bytes()).chain([stdin.as_bytes()]) {
            request.extend((text.len() as u32).to_be_bytes().iter().chain(text));
        }
        self.process.0.stdin().as_mut().ok_or(io::ErrorKind::BrokenPipe)?.write_all(&request)?;
        let (started, mut received) = (Instant::now(), <[Vec<u8>; 2]>::default());
        while self.pipes.are_open()
            && started.elapsed() < limits.time.saturating_add(TIME_TO_START)
            && limits.signal.load(Relaxed) == 0
        {
            self.pipes.receive(&mut received, Duration::from_millis(10));
            if let Some(reply) = Reply::read(&received[0]) {
                self.is_stuck = reply.kind == STUCK;
                // The first answer's time is mostly the host's own start.
                return reply.outcome(started.elapsed().min(Duration::from_millis(100)));
            }
        }
        Err(io::ErrorKind::TimedOut.into())
    }
}

struct Reply<'b> {
    kind: u32,
    status: u32,
    streams: [&'b [u8]; 2],
}

impl<'b> Reply<'b> {
    /// `None` until it is all there.
    fn read(mut bytes: &'b [u8]) -> Option<Self> {
        let number = |bytes: &mut &[u8]| Some(u32::from_be_bytes(bytes.split_off(..4)?.try_into().ok()?));
        let (kind, status) = (number(&mut bytes)?, number(&mut bytes)?);
        let mut stream = || {
            let length = number(&mut bytes)? as usize;
            bytes.split_off(..length)
        };
        Some(Self { kind, status, streams: [stream()?, stream()?] })
    }

    /// The kinds are those of `ShuntHost.java`.
    fn outcome(&self, time: Duration) -> io::Result<Option<Outcome>> {
        let ends = self.streams.map(before_repetition);
        let ending = match self.kind {
            0 => Ending::Exit(if cfg!(unix) { self.status & 0xFF } else { self.status }.cast_signed()),
            1 | STUCK => Ending::Hung,
            2 if ends.iter().any(Option::is_some) => Ending::Looped,
            2 | 3 => return Ok(None),
            _ => return Err(io::ErrorKind::Unsupported.into()),
        };
        let text = |index: usize| {
            decode(
                &self.streams[index]
                    [..ends[index].filter(|_| ending == Ending::Looped).unwrap_or(self.streams[index].len())],
            )
        };
        let error = text(1)
            .split_inclusive('\n')
            .filter(|line| !line.contains("ShuntHost") && !line.contains(".reflect.") && !line.contains("Thread.run("))
            .collect();
        Ok(Some(Outcome { streams: [text(0), error, String::new()], ending, time }))
    }
}
