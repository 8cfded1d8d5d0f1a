//! Running the program once, and ending it with all that it started.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::process::Stdio;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use process_wrap::std::{ChildWrapper, CommandWrap};

const MAX_OUTPUT_BYTES: usize = 1 << 20;
const POLL: Duration = Duration::from_millis(10);
/// How long to wait for pipes that a process outside the group still holds.
const DRAIN: Duration = Duration::from_millis(500);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Exit(i32),
    Signal,
    Hung,
    Flooded,
}

pub struct Outcome {
    /// Standard output, then standard error.
    pub streams: [String; 2],
    pub ending: Ending,
    pub time: Duration,
}

/// Bytes from a stream, which is 0 or 1 as in `Outcome`.
type Chunk = (usize, Vec<u8>);

/// Runs `program` on `input`. Setting `interrupted` ends it like a hang.
pub fn run(program: &[OsString], input: &str, timeout: Duration, interrupted: &AtomicBool) -> io::Result<Outcome> {
    let started = Instant::now();
    let mut child = spawn(program, input)?;
    let (sender, receiver) = mpsc::channel();
    let mut output = Output { receiver, streams: Default::default() };
    let must_stop = || started.elapsed() > timeout || interrupted.load(Ordering::Relaxed);
    let ending = forward(0, child.stdout().take(), sender.clone())
        .and_then(|()| forward(1, child.stderr().take(), sender))
        .and_then(|()| watch(&mut *child, &mut output, must_stop));
    // Even after a clean exit, in case it left something running.
    let _ = child.start_kill();
    let _ = child.inner_mut().start_kill();
    let _ = child.inner_mut().wait();
    let (time, deadline) = (started.elapsed(), Instant::now() + DRAIN);
    while Instant::now() < deadline && output.receive() {}
    let ending = if output.is_flood() { Ending::Flooded } else { ending? };
    Ok(Outcome { streams: output.streams.map(|bytes| decode(&bytes)), ending, time })
}

fn spawn(program: &[OsString], input: &str) -> io::Result<Box<dyn ChildWrapper>> {
    let (name, arguments) = program.split_first().ok_or(io::ErrorKind::InvalidInput)?;
    let mut command = CommandWrap::with_new(name, |command| {
        command.args(
            arguments.iter().map(|argument| if argument == "{}" { input.as_ref() } else { argument.as_os_str() }),
        );
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    });
    #[cfg(unix)]
    command.wrap(process_wrap::std::ProcessGroup::leader());
    #[cfg(windows)]
    command.wrap(process_wrap::std::JobObject);
    let mut child = command.spawn()?;
    if let Some(mut stdin) = child.stdin().take().filter(|_| !arguments.iter().any(|argument| argument == "{}")) {
        // A case is far smaller than a pipe, so this cannot block. The program need not read it.
        let _ = stdin.write_all(format!("{input}\n").as_bytes());
    }
    Ok(child)
}

/// Sends what `pipe` gives, up to just past the limit, from a thread of its own.
fn forward(stream: usize, pipe: Option<impl Read + Send + 'static>, sender: Sender<Chunk>) -> io::Result<()> {
    let mut pipe = pipe.ok_or(io::ErrorKind::BrokenPipe)?.take(MAX_OUTPUT_BYTES as u64 + 1);
    let relay = move || {
        let mut buffer = [0; 8192];
        while let Ok(count @ 1..) = pipe.read(&mut buffer) {
            let _ = sender.send((stream, buffer[..count].to_vec()));
        }
    };
    thread::Builder::new().spawn(relay).map(drop)
}

fn watch(child: &mut dyn ChildWrapper, output: &mut Output, must_stop: impl Fn() -> bool) -> io::Result<Ending> {
    loop {
        if let Some(status) = child.inner_mut().try_wait()? {
            return Ok(status.code().map_or(Ending::Signal, Ending::Exit));
        } else if output.is_flood() || must_stop() {
            return Ok(Ending::Hung);
        } else if !output.receive() {
            // The pipes close a moment before the process ends.
            thread::sleep(POLL / 20);
        }
    }
}

struct Output {
    receiver: Receiver<Chunk>,
    streams: [Vec<u8>; 2],
}

impl Output {
    /// Waits briefly for more output. Returns false once both pipes are closed.
    fn receive(&mut self) -> bool {
        let received = self.receiver.recv_timeout(POLL).map(|(stream, bytes)| self.streams[stream].extend(bytes));
        received != Err(RecvTimeoutError::Disconnected)
    }

    fn is_flood(&self) -> bool {
        self.streams.iter().any(|stream| stream.len() > MAX_OUTPUT_BYTES)
    }
}

/// The text that a person would see: without colour codes or a byte-order mark.
fn decode(bytes: &[u8]) -> String {
    anstream::adapter::strip_str(&encoding_rs::UTF_8.decode(bytes).0).to_string()
}
