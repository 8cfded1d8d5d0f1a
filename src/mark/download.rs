//! Dividing a course site's download among its students, and giving their files back their names.

use std::cell::LazyCell;
use std::collections::BTreeMap;
use std::sync::LazyLock;

use regex_lite::Regex;

use super::files::{self, Entry};

pub struct Submission {
    pub student: String,
    /// The course site's number or user name for the student.
    pub id: String,
    pub is_late: bool,
    pub entries: Vec<Entry>,
}

/// What the name of a file or folder at the top of a download says.
#[derive(Default)]
struct Label {
    student: String,
    id: String,
    is_late: bool,
    /// Of several, the greatest is marked.
    attempt: String,
    /// The name that the student gave it; empty for a folder, or for the site's own note.
    name: String,
    is_site_note: bool,
}

static SITES: LazyLock<Vec<Regex>> = LazyLock::new(|| {
    let moodle = r"^(?<student>.+)_(?<id>\d+)_assignsubmission_[a-z]+_?(?<name>.*)$";
    let blackboard = r"^(?<id>.+_.+)_attempt_(?<attempt>[\d-]+)(?:_(?<name>.+)|(?<note>\.txt))$";
    let canvas = r"^(?<student>.+?)(?<late>_LATE|_late)?_(?<id>\d{2,})_(?:\d{2,}_|text|link)(?<name>.+)$";
    [moodle, blackboard, canvas].into_iter().flat_map(Regex::new).collect()
});

fn site_label(name: &str, is_folder: bool) -> Option<Label> {
    // Only Moodle makes folders, and someone else's `team_1_2` is not Canvas's.
    let parts = SITES.iter().take(if is_folder { 1 } else { SITES.len() }).find_map(|site| site.captures(name))?;
    let [student, id, attempt, name, late, note] = ["student", "id", "attempt", "name", "late", "note"]
        .map(|part| parts.name(part).map_or("", |found| found.as_str()));
    let student = if student.is_empty() { id } else { student }.into();
    Some(Label {
        student,
        id: id.into(),
        is_late: !late.is_empty(),
        attempt: attempt.into(),
        name: name.into(),
        is_site_note: !note.is_empty(),
    })
}

/// `None` for a loose file that is no student's, such as a list of the class.
fn label(name: &str, is_folder: bool) -> Option<Label> {
    site_label(name, is_folder).or_else(|| match name.rsplit_once('.') {
        _ if name.starts_with('.') => None,
        _ if is_folder => Some(Label { student: name.into(), ..Label::default() }),
        Some((_, "csv" | "md" | "html" | "toml" | "txt" | "json" | "xlsx")) => None,
        Some((stem, _)) => Some(Label { student: stem.into(), name: name.into(), ..Label::default() }),
        None => Some(Label { student: name.into(), name: name.into(), ..Label::default() }),
    })
}

/// The submissions, sorted by student, and the names of the files that are nobody's.
pub fn divide(mut entries: Vec<Entry>) -> (Vec<Submission>, Vec<String>) {
    while let Some(wrapper) = wrapper(&entries) {
        entries.retain(|entry| entry.path.len() > wrapper);
        entries.iter_mut().for_each(|entry| drop(entry.path.drain(..wrapper)));
    }
    let (mut students, mut strays) = (BTreeMap::<_, Vec<(Label, Entry)>>::new(), Vec::new());
    for mut entry in entries {
        let (top, rest) = entry.path.split_once('/').unwrap_or((&entry.path, ""));
        let Some(label) = label(top, entry.is_folder() || !rest.is_empty()) else {
            strays.extend((!top.starts_with('.') || top == "..").then(|| entry.path.clone()));
            continue;
        };
        entry.path = [&*label.name, rest].into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("/");
        students
            .entry((label.student.to_lowercase(), label.student.clone(), label.id.clone()))
            .or_default()
            .push((label, entry));
    }
    let attempts = students.iter().filter(|(_, parts)| !parts[0].0.attempt.is_empty());
    let title = title_length(&attempts.map(|((.., id), _)| id.as_str()).collect::<Vec<_>>());
    (students.into_iter().map(|((_, student, id), parts)| submission(student, id, title, parts)).collect(), strays)
}

/// Blackboard's names start `TITLE_USER`, and both parts may have a `_`. The title is what all of them share.
fn title_length(names: &[&str]) -> usize {
    let first = names.first().copied().unwrap_or_default();
    let mut ends = first.rmatch_indices('_').map(|(at, _)| at + 1);
    ends.find(|&end| names.iter().all(|name| name.starts_with(&first[..end]))).unwrap_or(0)
}

/// The length of `folder/`, if the whole class is inside one.
fn wrapper(entries: &[Entry]) -> Option<usize> {
    let top = entries.first()?.path.split('/').next()?;
    let inside = entries
        .iter()
        .filter(|entry| entry.path != top)
        .map(|entry| Some((entry.path.strip_prefix(top)?.strip_prefix('/')?, entry)));
    let inside: Vec<(&str, &Entry)> = inside.collect::<Option<_>>()?;
    let is_students = |&(path, entry): &(&str, &Entry)| {
        let (name, is_folder) = path.split_once('/').map_or((path, entry.is_folder()), |(name, _)| (name, true));
        let is_part_of_project = matches!(name, "src" | "test" | "tests" | "out" | "bin" | "lib" | "build" | "include");
        site_label(name, is_folder).is_some()
            || files::is_archive(name)
            || (is_folder && !is_part_of_project)
            || label(name, is_folder).is_none()
    };
    // A list of the class or a handout may lie among the students.
    let is_document = |&(path, _): &(&str, &Entry)| {
        [".pdf", ".docx", ".doc", ".odt", ".xls", ".ods"].iter().any(|end| path.to_lowercase().ends_with(end))
    };
    let inside: Vec<_> = inside.into_iter().filter(|item| is_students(item) || !is_document(item)).collect();
    let first = inside.first()?.0.split('/').next();
    let has_several = inside.iter().any(|(path, _)| path.split('/').next() != first);
    let has_site_names = inside.iter().any(|(path, _)| path.split('/').any(|name| site_label(name, false).is_some()));
    (site_label(top, true).is_none() && (has_several || has_site_names) && inside.iter().all(is_students))
        .then_some(top.len() + 1)
}

fn submission(mut student: String, mut id: String, title_length: usize, mut parts: Vec<(Label, Entry)>) -> Submission {
    let (is_late, last_attempt) =
        (parts.iter().any(|(label, _)| label.is_late), parts.iter().map(|(label, _)| label.attempt.clone()).max());
    parts.retain(|(label, _)| Some(&label.attempt) == last_attempt.as_ref());
    let note = parts
        .iter()
        .find(|(label, _)| label.is_site_note)
        .and_then(|(_, entry)| files::load(std::slice::from_ref(entry)).ok()?.pop_first());
    let full_name = note.and_then(|(_, text)| {
        Some(String::from_utf8_lossy(&text).lines().next()?.split_once("Name: ")?.1.trim().to_owned())
    });
    if last_attempt.is_some_and(|attempt| !attempt.is_empty()) {
        let noted = full_name.as_ref().and_then(|name| name.strip_suffix(')')?.rsplit_once('('));
        id = noted.map(|(_, user)| user).filter(|user| id.ends_with(user)).unwrap_or(&id[title_length..]).into();
        student.clone_from(&id);
    }
    let mut entries: Vec<Entry> =
        parts.into_iter().filter(|(label, _)| !label.is_site_note).map(|(_, entry)| entry).collect();
    if !id.is_empty() {
        entries = without_upload_numbers(entries);
    }
    Submission { student: full_name.unwrap_or(student), id, is_late, entries }
}

/// A site makes `Parser-1.java` of a second upload. Of several with one name, the last is meant if the first is
/// there too, or if they are Java, whose names cannot have a hyphen. Others, such as `part-1.c` and `part-2.c`, stay,
/// as does a file that is included by its numbered name.
fn without_upload_numbers(entries: Vec<Entry>) -> Vec<Entry> {
    let texts = LazyCell::new(|| files::load(&entries).unwrap_or_default());
    let is_included =
        |path: &str| texts.values().any(|text| String::from_utf8_lossy(text).contains(&format!("#include \"{path}\"")));
    let mut uploads: BTreeMap<String, Vec<(u32, Entry)>> = BTreeMap::new();
    for entry in &entries {
        let numbered =
            entry.path.rsplit_once('.').filter(|_| !entry.path.contains('/')).and_then(|(stem, extension)| {
                let (name, number) = stem.rsplit_once('-')?;
                Some((format!("{name}.{extension}"), number.parse().ok().filter(|&number| number < 100)?))
            });
        let (name, number) = numbered.filter(|_| !is_included(&entry.path)).unwrap_or((entry.path.clone(), 0));
        uploads.entry(name).or_default().push((number, entry.clone()));
    }
    let restore = |(name, mut all): (String, Vec<(u32, Entry)>)| {
        all.sort_by_key(|&(number, _)| number);
        if all.len() == 1 || all[0].0 == 0 || name.ends_with(".java") {
            all.drain(..all.len() - 1);
            all[0].1.path = name;
        }
        all.into_iter().map(|(_, entry)| entry)
    };
    uploads.into_iter().flat_map(restore).collect()
}
