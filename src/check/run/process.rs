//! Running a command once, and ending it with all that it started.

use std::io::{self, Write};
use std::process::{ChildStdin, Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use process_wrap::std::{ChildWrapper, CommandWrap};

use super::outcome::{Ending, Outcome, before_repetition, decode};
use super::pipes::Pipes;

pub const MAX_OUTPUT_BYTES: usize = 1 << 20;
const POLL: Duration = Duration::from_millis(10);

#[derive(Clone, Copy)]
pub struct Limits<'a> {
    pub time: Duration,
    /// What `time` would be if it had not been cut for a program that often hangs.
    pub most_time: Duration,
    /// How long to wait, once the program has ended, for a child that still holds its output.
    pub drain: Duration,
    /// For a program that never ends: the silence after which its output is taken to be complete.
    pub quiet: Option<Duration>,
    /// Less output than this may repeat itself and yet end, as the drawing of a deep tree does.
    pub least_loop: usize,
    /// The number of a signal that has come, which ends the run like a hang; else 0.
    pub signal: &'a AtomicUsize,
}

/// A running command. Dropping it ends it, and whatever it has left running.
pub struct Running(pub Box<dyn ChildWrapper>);

impl Running {
    pub fn start(mut command: Command) -> io::Result<Self> {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut command = CommandWrap::from(command);
        #[cfg(unix)]
        command.wrap(process_wrap::std::ProcessGroup::leader());
        #[cfg(windows)]
        command.wrap(process_wrap::std::JobObject);
        command.spawn().map(Self)
    }

    pub fn pipes(&mut self) -> io::Result<Pipes> {
        let (out, error) = self.0.stdout().take().zip(self.0.stderr().take()).ok_or(io::ErrorKind::BrokenPipe)?;
        Pipes::new(out, error)
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.start_kill();
        let _ = self.0.inner_mut().start_kill();
        let _ = self.0.inner_mut().wait();
    }
}

pub fn run(command: Command, input: &str, limits: Limits<'_>) -> io::Result<Outcome> {
    let (started, mut child) = (Instant::now(), Running::start(command)?);
    child.0.stdin().take().into_iter().for_each(|stdin| feed(stdin, input));
    let mut watch =
        Watch { pipes: child.pipes()?, streams: Default::default(), limits, started, last_output: None, searched: 0 };
    let ending = watch.until_end(&mut *child.0)?;
    let time = started.elapsed();
    if !ending.was_stopped() {
        watch.drain();
    }
    let [out, error] = watch.streams.map(|bytes| {
        let end = if ending == Ending::Looped { before_repetition(&bytes) } else { None };
        decode(&bytes[..end.unwrap_or(bytes.len())])
    });
    Ok(Outcome { streams: [out, error, String::new()], ending, time })
}

/// The program need not read it.
fn feed(mut stdin: ChildStdin, input: &str) {
    const FITS_ANY_PIPE: usize = 4096;
    if input.len() <= FITS_ANY_PIPE {
        return drop(stdin.write_all(input.as_bytes()));
    }
    let input = input.to_owned();
    let _ = thread::Builder::new().spawn(move || stdin.write_all(input.as_bytes()));
}

struct Watch<'a> {
    pipes: Pipes,
    streams: [Vec<u8>; 2],
    limits: Limits<'a>,
    started: Instant,
    last_output: Option<Instant>,
    /// How much output there was when it was last searched for a loop.
    searched: usize,
}

impl Watch<'_> {
    fn until_end(&mut self, child: &mut dyn ChildWrapper) -> io::Result<Ending> {
        let mut pause = Duration::from_micros(20);
        loop {
            if self.pipes.are_open() {
                self.receive();
            }
            if let Some(status) = child.inner_mut().try_wait()? {
                return Ok(ending_of(status));
            } else if let Some(ending) = self.reason_to_stop() {
                return Ok(ending);
            } else if !self.pipes.are_open() {
                // The pipes close a moment before the process ends.
                thread::sleep(pause);
                pause = POLL.min(2 * pause);
            }
        }
    }

    fn drain(&mut self) {
        let deadline = Instant::now() + self.limits.drain;
        while self.pipes.are_open()
            && self.received() <= MAX_OUTPUT_BYTES
            && self.limits.signal.load(Ordering::Relaxed) == 0
        {
            // What is already in the pipes is taken, however late it is.
            let has_more = self.receive();
            if Instant::now() > deadline + if has_more { POLL * 50 } else { Duration::ZERO } {
                break;
            }
        }
    }

    fn receive(&mut self) -> bool {
        let before = self.received();
        self.pipes.receive(&mut self.streams, POLL);
        self.last_output = if self.received() > before { Some(Instant::now()) } else { self.last_output };
        self.received() > before
    }

    fn received(&self) -> usize {
        self.streams.iter().map(Vec::len).sum()
    }

    fn reason_to_stop(&mut self) -> Option<Ending> {
        if self.received() > self.limits.least_loop.max(self.searched + (24 << 10)) {
            self.searched = self.received();
            if self.streams.iter().any(|stream| before_repetition(stream).is_some()) {
                return Some(Ending::Looped);
            }
        }
        let is_quiet = self.limits.quiet.zip(self.last_output).is_some_and(|(quiet, last)| last.elapsed() > quiet);
        let is_late = self.started.elapsed() > self.limits.time || self.limits.signal.load(Ordering::Relaxed) != 0;
        if self.received() > MAX_OUTPUT_BYTES {
            Some(Ending::Flooded)
        } else {
            (is_late || is_quiet).then_some(Ending::Hung)
        }
    }
}

fn ending_of(status: ExitStatus) -> Ending {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return Ending::Signal(signal);
    }
    Ending::Exit(status.code().unwrap_or(-1))
}
