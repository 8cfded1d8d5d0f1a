//! The README and `docs/` say what the program does.

use std::path::Path;

use crate::support::{SHUNT, command, piped, project, read, run, shunt};

fn pages() -> Vec<String> {
    let names =
        std::fs::read_dir(project("docs")).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    names.filter(|name| name.ends_with(".md")).map(|name| format!("docs/{name}")).chain(["README.md".into()]).collect()
}

/// Runs a shell command in the project's folder, with both streams merged as on a terminal.
fn transcript(line: &str) -> String {
    let path = format!("{}:{}", Path::new(SHUNT).parent().unwrap().display(), std::env::var("PATH").unwrap());
    run(command("sh").args(["-c", &format!("exec 2>&1; {line}")]).env("PATH", path).current_dir(project("")), b"").out
}

#[cfg(unix)]
#[test]
fn every_console_example_is_run_and_true() {
    for page in pages() {
        let (text, mut examples) = (read(&page), 0);
        for (kind, block) in text.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap()) {
            match kind {
                "console" => {
                    assert!(block.starts_with("$ "), "{page}: {block}");
                    for (line, expected) in
                        block[2..].split("\n$ ").map(|example| example.split_once('\n').unwrap_or((example, "")))
                    {
                        assert_eq!(transcript(line).trim_end(), expected.trim_end(), "{page}: {line}");
                        examples += 1;
                    }
                }
                "toml" => assert_eq!(shunt::Assignment::parse(block).err().map(|error| error.to_string()), None),
                // Building and testing cannot be run from inside a test; `.ci/run` does both.
                "sh" => {
                    assert!(block.lines().all(|line| line.starts_with("cargo ")), "{page}: skipped example: {block}")
                }
                _ => assert!(!block.lines().any(|line| line.starts_with("shunt ")), "{page}: skipped example: {block}"),
            }
        }
        assert_eq!(
            examples,
            text.lines().filter(|line| line.starts_with("$ ") || line.contains(" $ shunt")).count(),
            "{page} has a skipped example"
        );
    }
}

#[test]
fn every_link_leads_to_a_file() {
    for page in pages() {
        let text = read(&page);
        for target in text.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap()) {
            assert!(project(&page).with_file_name(target).exists(), "{page}: {target}");
        }
    }
}

/// The examples themselves are run above.
#[test]
fn the_errors_page_explains_every_code() {
    let page = read("docs/errors.md");
    let list = shunt(&["explain"]).out;
    let codes: Vec<&str> =
        list.lines().take_while(|line| !line.is_empty()).map(|line| line.split(' ').next().unwrap()).collect();
    assert_eq!(codes.len(), 14);
    for code in codes {
        assert!(page.contains(&format!("$ shunt explain {code}\n{code}: ")), "{code}");
    }
}

#[test]
fn each_wrong_example_has_its_code_and_each_corrected_one_works() {
    // The examples of e10 and e12 are not single expressions.
    for code in (1..=14).filter(|number| ![10, 12].contains(number)).map(|number| format!("e{number}")) {
        let text = shunt(&["explain", &code]).out;
        let words = text.replace('\n', " ");
        let language = words.split_once("`--lang ").map_or("lab", |(_, rest)| rest.split('`').next().unwrap());
        let eval = |label: &str| {
            piped(
                &["eval", "--lang", language, "--set=x=1"][..if language == "lab" { 4 } else { 3 }],
                text.split(label).nth(1).unwrap().lines().next().unwrap(),
            )
        };
        assert_eq!((eval("wrong:").outcome(), eval("corrected:").status), (code, 0));
    }
}
