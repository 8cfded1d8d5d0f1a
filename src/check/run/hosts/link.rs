//! Talking to a host. A number is four bytes, big-endian, and a text is its length and its bytes.
//!
//! A request is the milliseconds allowed, those of silence after which to stop or 0, the number of arguments, each
//! argument, and the input. A reply is its kind, the exit status, and what was printed on each stream.

use std::ffi::OsString;
use std::io::{self, Write};
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use super::recipe::Recipe;
use crate::check::run::launcher::Setting;
use crate::check::run::outcome::{Ending, Outcome, before_repetition, decode};
use crate::check::run::pipes::Pipes;
use crate::check::run::process::{Limits, Running};

const EXITED: u32 = 0;
const HUNG: u32 = 1;
const FLOODED: u32 = 2;
const DOUBT: u32 = 3;
const STUCK: u32 = 5;
const TIME_TO_START: Duration = Duration::from_secs(30);

pub struct Host {
    process: Running,
    pipes: Pipes,
    /// It has a hang that it cannot stop, and so ends.
    pub is_stuck: bool,
    pub runs: usize,
    _files: tempfile::TempDir,
}

impl Host {
    pub fn start(setting: &Setting, recipe: &Recipe) -> io::Result<Self> {
        let files = setting.scratch()?;
        let source = files.path().join(recipe.file_name);
        std::fs::write(&source, recipe.source)?;
        let words = [&recipe.start[..], &[source.into()], &recipe.target, &[files.path().into()]].concat();
        let mut process = Running::start(setting.command(&words)?)?;
        Ok(Self { pipes: process.pipes()?, process, is_stuck: false, runs: 0, _files: files })
    }

    /// An error means that the host is of no more use, and `None` that this run needs a real start.
    pub fn ask(&mut self, arguments: &[OsString], stdin: &str, limits: Limits<'_>) -> io::Result<Option<Outcome>> {
        self.runs += 1;
        let millis = |time: Duration| time.as_millis().clamp(1, 1 << 30) as u32;
        let mut request = [millis(limits.time), limits.quiet.map_or(0, millis), arguments.len() as u32]
            .map(u32::to_be_bytes)
            .concat();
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
                return reply.outcome(started.elapsed().min(Duration::from_millis(100)), limits.least_loop);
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

    /// Any other kind says that the program is unfit for a host.
    fn outcome(&self, time: Duration, least_loop: usize) -> io::Result<Option<Outcome>> {
        let ends = self.streams.map(before_repetition);
        let ending = match self.kind {
            EXITED => Ending::Exit(if cfg!(unix) { self.status & 0xFF } else { self.status }.cast_signed()),
            HUNG | STUCK => Ending::Hung,
            FLOODED if ends.iter().any(Option::is_some) && self.streams.concat().len() > least_loop => Ending::Looped,
            FLOODED | DOUBT => return Ok(None),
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
