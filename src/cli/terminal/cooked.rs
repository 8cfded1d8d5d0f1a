//! Ctrl-C at a terminal that edits its own lines, where the line editor cannot be used.

use std::io::{self, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Ends a line that Ctrl-C has dropped.
pub const CTRL_C: u8 = 3;

/// Standard input, in which Ctrl-C comes as a line that ends with `CTRL_C`.
pub struct Interruptible {
    signalled: Arc<AtomicBool>,
}

impl Interruptible {
    /// From here on, the signal no longer ends the program.
    pub fn new() -> Self {
        let signalled = Arc::default();
        let _ = signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::clone(&signalled));
        Self { signalled }
    }
}

impl Read for Interruptible {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.signalled.store(false, Ordering::Relaxed);
        let outcome = system::read(buffer);
        // A line that came just after the signal is kept.
        let is_signalled = self.signalled.load(Ordering::Relaxed) && !matches!(outcome, Ok(1..));
        if is_signalled || outcome.as_ref().is_ok_and(|&count| buffer[..count].ends_with(&[CTRL_C])) {
            return [CTRL_C, b'\n'].as_slice().read(buffer);
        }
        outcome
    }
}

pub use system::{CtrlCAsKey, discard_typed};

#[cfg(unix)]
mod system {
    use std::io;

    use rustix::event::{PollFd, PollFlags, poll};
    use rustix::termios::{OptionalActions, QueueSelector, SpecialCodeIndex, Termios, tcflush, tcgetattr, tcsetattr};

    /// While this lives, Ctrl-C ends the line and sends no signal. One would also end `cat` in `shunt | cat`.
    pub struct CtrlCAsKey(Termios);

    impl CtrlCAsKey {
        pub fn new() -> Option<Self> {
            const DISABLED: u8 = if cfg!(target_os = "linux") { 0 } else { 0xFF };
            let usual = tcgetattr(io::stdin()).ok()?;
            let mut changed = usual.clone();
            changed.special_codes[SpecialCodeIndex::VINTR] = DISABLED;
            changed.special_codes[SpecialCodeIndex::VEOL] = super::CTRL_C;
            tcsetattr(io::stdin(), OptionalActions::Now, &changed).ok().map(|()| Self(usual))
        }
    }

    impl Drop for CtrlCAsKey {
        fn drop(&mut self) {
            let _ = tcsetattr(io::stdin(), OptionalActions::Now, &self.0);
        }
    }

    /// Emacs sends the signal itself. That ends a `poll`, where a `read` would start again.
    pub fn read(buffer: &mut [u8]) -> io::Result<usize> {
        poll(&mut [PollFd::new(&io::stdin(), PollFlags::IN)], None)?;
        Ok(rustix::io::read(io::stdin(), buffer)?)
    }

    pub fn discard_typed() {
        let _ = tcflush(io::stdin(), QueueSelector::IFlush);
    }
}

/// A console ends its `read` on Ctrl-C by itself.
#[cfg(not(unix))]
mod system {
    use std::io::{self, Read};

    pub struct CtrlCAsKey;

    impl CtrlCAsKey {
        pub fn new() -> Option<Self> {
            None
        }
    }

    pub fn read(buffer: &mut [u8]) -> io::Result<usize> {
        io::stdin().read(buffer)
    }

    pub fn discard_typed() {}
}
