//! Reading a child's standard output and error at once, without waiting on either for ever.

pub use system::Pipes;

#[cfg(unix)]
mod system {
    use std::io;
    use std::os::fd::OwnedFd;
    use std::process::{ChildStderr, ChildStdout};
    use std::time::Duration;

    use rustix::event::{PollFd, PollFlags, poll};

    /// The pipes that are still open, each with the number of its stream.
    pub struct Pipes(Vec<(usize, OwnedFd)>);

    impl Pipes {
        pub fn new(out: ChildStdout, error: ChildStderr) -> io::Result<Self> {
            Ok(Self(vec![(0, out.into()), (1, error.into())]))
        }

        pub fn are_open(&self) -> bool {
            !self.0.is_empty()
        }

        /// Adds to `streams` what comes within `patience`.
        pub fn receive(&mut self, streams: &mut [Vec<u8>; 2], patience: Duration) {
            let mut watched: Vec<PollFd<'_>> =
                self.0.iter().map(|(_, pipe)| PollFd::new(pipe, PollFlags::IN)).collect();
            let _ = poll(&mut watched, patience.try_into().ok().as_ref());
            let mut are_ready = watched.iter().map(|pipe| !pipe.revents().is_empty()).collect::<Vec<_>>().into_iter();
            let mut buffer = [0; 16 << 10];
            self.0.retain(|(stream, pipe)| {
                are_ready.next() != Some(true)
                    || rustix::io::read(pipe, &mut buffer).is_ok_and(|count| {
                        streams[*stream].extend_from_slice(&buffer[..count]);
                        count > 0
                    })
            });
        }
    }
}

/// Elsewhere a pipe cannot be polled, so each has a thread.
#[cfg(not(unix))]
mod system {
    use std::io::{self, Read};
    use std::process::{ChildStderr, ChildStdout};
    use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
    use std::time::Duration;

    type Chunk = (usize, Vec<u8>);

    pub struct Pipes(Option<Receiver<Chunk>>);

    impl Pipes {
        pub fn new(out: ChildStdout, error: ChildStderr) -> io::Result<Self> {
            let (sender, receiver) = sync_channel(4);
            forward(0, out, sender.clone())?;
            forward(1, error, sender).map(|()| Self(Some(receiver)))
        }

        pub fn are_open(&self) -> bool {
            self.0.is_some()
        }

        pub fn receive(&mut self, streams: &mut [Vec<u8>; 2], patience: Duration) {
            match self.0.as_ref().map(|receiver| receiver.recv_timeout(patience)) {
                Some(Ok((stream, bytes))) => streams[stream].extend(bytes),
                Some(Err(RecvTimeoutError::Timeout)) => {}
                _ => self.0 = None,
            }
        }
    }

    fn forward(stream: usize, mut pipe: impl Read + Send + 'static, sender: SyncSender<Chunk>) -> io::Result<()> {
        let relay = move || {
            let mut buffer = [0; 8192];
            while let Ok(count @ 1..) = pipe.read(&mut buffer)
                && sender.send((stream, buffer[..count].to_vec())).is_ok()
            {}
        };
        std::thread::Builder::new().spawn(relay).map(drop)
    }
}
