//! Keeping a submission to its own folder. `docs/marking.md` says what this does and does not prevent.

use std::path::{Path, PathBuf};

pub struct Bounds<'a> {
    /// The one folder that it may change.
    pub folder: &'a Path,
    /// What it may read besides the system's own folders.
    pub tools: Vec<PathBuf>,
    /// What it may not read, even inside those.
    pub secrets: &'a [PathBuf],
    /// Whether its processes are to be another user's, which only root can arrange.
    pub changes_user: bool,
}

pub use system::{confine_this_thread, end_strays, limit_this_process, shortfall};

#[cfg(target_os = "linux")]
mod system {
    use std::path::PathBuf;
    use std::{fs, io, thread};

    use landlock::{
        ABI, Access, AccessFs, AccessNet, CompatLevel, Compatible, Ruleset, RulesetAttr, RulesetCreatedAttr, Scope,
        path_beneath_rules,
    };
    use rustix::process::{self, DumpableBehavior, Pid, Resource, Rlimit, Signal, WaitOptions};
    use rustix::thread::{CapabilitySet, CapabilitySets, set_capabilities};

    use super::Bounds;

    const SYSTEM: [&str; 11] =
        ["/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/etc", "/opt", "/proc", "/sys", "/nix/store"];
    const DEVICES: [&str; 4] = ["/dev/null", "/dev/zero", "/dev/random", "/dev/urandom"];
    const WANTED: ABI = ABI::V6;
    const MEMORY_BYTES: u64 = 1 << 30;
    const FILE_BYTES: u64 = 64 << 20;
    const MORE_PROCESSES: u64 = 1000;

    /// What this system cannot prevent, if anything.
    pub fn shortfall() -> Option<&'static str> {
        let strict = || Ruleset::default().set_compatibility(CompatLevel::HardRequirement);
        if strict().handle_access(AccessFs::from_all(ABI::V1)).and_then(Ruleset::create).is_err() {
            Some("this kernel has no Landlock, so submissions can read and change your files and use the network")
        } else if strict().handle_access(AccessNet::from_all(ABI::V4)).is_err() {
            Some("this kernel's Landlock is older than Linux 6.7, so submissions can use TCP and signal your processes")
        } else {
            strict()
                .scope(Scope::from_all(WANTED))
                .err()
                .map(|_| "this kernel's Landlock is older than Linux 6.12, so submissions can signal your processes")
        }
    }

    /// All that it starts inherits the limits, and cannot look into it.
    pub fn limit_this_process() -> io::Result<()> {
        let load = fs::read_to_string("/proc/loadavg").unwrap_or_default();
        let running = load.split(['/', ' ']).nth(4).and_then(|count| count.parse::<u64>().ok());
        let limits = [
            (Resource::Data, Some(MEMORY_BYTES)),
            (Resource::Fsize, Some(FILE_BYTES)),
            (Resource::Core, Some(0)),
            (Resource::Nproc, running.map(|count| count + MORE_PROCESSES)),
        ];
        for (resource, most) in limits.into_iter().filter(|(_, most)| most.is_some()) {
            let most = process::getrlimit(resource).maximum.min(most).or(most);
            process::setrlimit(resource, Rlimit { current: most, maximum: most })?;
        }
        process::set_dumpable_behavior(DumpableBehavior::NotDumpable)?;
        Ok(process::set_child_subreaper(Some(process::getpid()))?)
    }

    /// It holds for the threads and processes that this thread starts, too.
    pub fn confine_this_thread(bounds: &Bounds<'_>) -> io::Result<()> {
        let readable = without(SYSTEM.iter().map(PathBuf::from).chain(bounds.tools.clone()), bounds.secrets);
        let ruleset = || {
            Ruleset::default()
                .handle_access(AccessFs::from_all(WANTED))?
                .handle_access(AccessNet::from_all(WANTED))?
                .scope(Scope::from_all(WANTED))?
                .create()?
                .add_rules(path_beneath_rules(readable, AccessFs::from_read(WANTED)))?
                .add_rules(path_beneath_rules(DEVICES, AccessFs::ReadFile | AccessFs::WriteFile | AccessFs::Truncate))?
                .add_rules(path_beneath_rules(
                    [bounds.folder],
                    AccessFs::from_all(WANTED) & !(AccessFs::MakeChar | AccessFs::MakeBlock),
                ))?
                .restrict_self()
        };
        ruleset().map_err(io::Error::other)?;
        let none = CapabilitySet::empty();
        Ok(if bounds.changes_user {
            Ok(())
        } else {
            set_capabilities(None, CapabilitySets { effective: none, permitted: none, inheritable: none })
        }?)
    }

    /// Landlock can only allow, so a folder with a secret in it is replaced by its other children.
    fn without(roots: impl Iterator<Item = PathBuf>, secrets: &[PathBuf]) -> Vec<PathBuf> {
        let secrets: Vec<PathBuf> = secrets.iter().flat_map(fs::canonicalize).collect();
        let (mut allowed, mut to_visit) = (Vec::new(), roots.flat_map(fs::canonicalize).collect::<Vec<_>>());
        while let Some(path) = to_visit.pop() {
            match secrets.iter().filter(|secret| secret.starts_with(&path)).min() {
                None => allowed.push(path),
                Some(secret) if *secret == path => {}
                Some(_) => to_visit.extend(
                    fs::read_dir(path)
                        .into_iter()
                        .flatten()
                        .flatten()
                        .map(|child| child.path())
                        .filter(|child| !child.is_symlink()),
                ),
            }
        }
        allowed
    }

    /// Ends the processes that have left their groups. As their parents end, they become ours.
    pub fn end_strays() {
        for _ in 0..100 {
            let threads = fs::read_dir("/proc/self/task").into_iter().flatten().flatten();
            let children: String =
                threads.flat_map(|thread| fs::read_to_string(thread.path().join("children"))).collect();
            if children.is_empty() {
                break;
            }
            for child in children.split_whitespace().filter_map(|id| Pid::from_raw(id.parse().ok()?)) {
                let _ = process::kill_process(child, Signal::KILL);
                let _ = process::waitpid(Some(child), WaitOptions::empty());
            }
            thread::yield_now();
        }
    }
}

#[cfg(not(target_os = "linux"))]
mod system {
    use std::io;

    pub fn shortfall() -> Option<&'static str> {
        Some(
            "only Linux can confine submissions, so here they can read and change your files, use the network and fill the memory",
        )
    }

    pub fn limit_this_process() -> io::Result<()> {
        Ok(())
    }

    pub fn confine_this_thread(
        super::Bounds { folder, tools, secrets, changes_user }: &super::Bounds<'_>,
    ) -> io::Result<()> {
        let _unenforced = (folder, tools, secrets, changes_user);
        Ok(())
    }

    pub fn end_strays() {}
}
