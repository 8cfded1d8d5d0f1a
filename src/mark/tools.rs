//! Finding the compiler or interpreter that a command names, behind any version manager.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The real program for `name`. With `is_for_others`, one that any user can reach.
pub fn find(name: &str, is_for_others: bool) -> Option<PathBuf> {
    // On Windows, `python3` may be a stub that opens the Store.
    let names: &[&str] = if name == "python3" && cfg!(windows) { &["py", "python", "python3"] } else { &[name] };
    let all = names.iter().filter_map(|name| which::which_all(name).ok()).flatten();
    all.filter_map(|path| behind_shim(name, path)).find(|path| !is_for_others || is_public(path))
}

/// A shim is slow to start, and needs a home folder that a submission does not get.
fn behind_shim(name: &str, path: PathBuf) -> Option<PathBuf> {
    let ask = |arguments: &[&str]| {
        let output = Command::new(&path)
            .args(arguments)
            .stdin(Stdio::null())
            .output()
            .ok()
            .filter(|output| output.status.success())?;
        Some(PathBuf::from(String::from_utf8(output.stdout).ok()?.trim()))
    };
    match name {
        "python3" | "python" => ask(&["-I", "-c", "import sys; print(sys.executable)"]),
        "node" => ask(&["-p", "process.execPath"]),
        "rustc" => Some(ask(&["--print", "sysroot"])?.join("bin").join(path.file_name()?))
            .filter(|real| real.exists())
            .or(Some(path)),
        _ => Some(path),
    }
}

fn is_public(path: &Path) -> bool {
    #[cfg(unix)]
    return path.canonicalize().is_ok_and(|real| {
        use std::os::unix::fs::PermissionsExt;
        real.ancestors()
            .chain(path.ancestors())
            .all(|part| part.metadata().is_ok_and(|metadata| metadata.permissions().mode() & 1 == 1))
    });
    #[cfg(not(unix))]
    path.exists()
}

/// The folders that `tool` is installed in, but never a whole home folder.
pub fn homes(tool: &Path) -> Vec<PathBuf> {
    let home = dirs::home_dir().unwrap_or_default();
    let of = |path: PathBuf| {
        let above_bin = path.parent().filter(|folder| folder.ends_with("bin")).and_then(Path::parent);
        above_bin
            .filter(|root| !home.starts_with(root) && *root != home.join(".local"))
            .map_or(path.clone(), Path::to_path_buf)
    };
    [tool.into()].into_iter().chain(tool.canonicalize()).map(of).collect()
}
