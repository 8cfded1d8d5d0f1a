//! Outliving Ctrl-C and its kin, so as to end the programs under test. They run in process groups of their own.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;

/// Holds the number of the last signal, or 0.
pub fn watch() -> Arc<AtomicUsize> {
    let (last, mut signals) = (Arc::default(), signal_hook::consts::TERM_SIGNALS.to_vec());
    #[cfg(unix)]
    signals.extend((!ignores_hang_up()).then_some(signal_hook::consts::SIGHUP));
    for signal in signals.drain(..) {
        let _ = signal_hook::flag::register_usize(signal, Arc::clone(&last), signal as usize);
    }
    last
}

/// A handler would undo `nohup`. Where the system does not tell, its sign is that no output goes to a terminal.
#[cfg(unix)]
fn ignores_hang_up() -> bool {
    use std::io::IsTerminal;
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    ignored.map_or_else(|| !std::io::stderr().is_terminal(), |mask| mask & 1 == 1)
}
