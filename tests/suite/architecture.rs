//! `docs/architecture.md` is true of the code's imports.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use regex_lite::Regex;

use crate::support::{project, read};

/// Each module's path, such as `syntax::tree`, and its source.
fn modules(folder: &Path, path: &str) -> BTreeMap<String, String> {
    let mut found = BTreeMap::new();
    for entry in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = entry.file_stem().unwrap().to_str().unwrap();
        let name = if stem == "mod" { path.into() } else { format!("{path}::{stem}") };
        if entry.is_dir() {
            found.extend(modules(&entry, &name));
        } else if entry.extension().is_some_and(|extension| extension == "rs") && path != "crate" {
            found.insert(name, std::fs::read_to_string(&entry).unwrap());
        }
    }
    found
}

/// The other modules that each one has a `use` of.
fn imports() -> BTreeMap<String, BTreeSet<String>> {
    let modules = modules(&project("src"), "crate");
    let statement = Regex::new(r"(?m)^use (crate|super|self)((?:::\w+)*)(?:::\{([^}]*)\})?").unwrap();
    let owner = |mut path: String| {
        while !modules.contains_key(&path) {
            path.truncate(path.rfind("::")?);
        }
        Some(path)
    };
    let used = |name: &String, source: &str| {
        let paths = statement.captures_iter(source).flat_map(|parts| {
            let mut path = format!("{}{}", if &parts[1] == "crate" { "crate" } else { name }, &parts[2]);
            path = if &parts[1] == "super" { path.replacen(name, name.rsplit_once("::").unwrap().0, 1) } else { path };
            let items = parts.get(3).map_or("", |items| items.as_str()).split(',');
            items.map(move |item| format!("{path}::{}", item.trim()))
        });
        paths.filter_map(owner).filter(|other| other != name).collect()
    };
    modules.iter().map(|(name, source)| (name.clone(), used(name, source))).collect()
}

#[test]
fn each_folder_is_listed_and_imports_only_from_those_above_it() {
    let page = read("docs/architecture.md");
    let rank = |module: &str| {
        let folder = module.split("::").nth(1).unwrap();
        page.find(&format!("\n| `{folder}/` |")).unwrap_or_else(|| panic!("{folder} is not in the table"))
    };
    for (module, used) in imports() {
        assert!(used.iter().all(|other| rank(other) <= rank(&module)), "{module} imports {used:?}");
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut left = imports();
    assert!(left["crate::syntax::reducer"].contains("crate::syntax::decision"));
    while let Some(free) = left.keys().find(|module| left[*module].iter().all(|other| !left.contains_key(other))) {
        left.remove(&free.clone());
    }
    assert!(left.is_empty(), "{left:#?}");
}
