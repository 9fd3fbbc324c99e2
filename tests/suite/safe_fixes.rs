//! Which fixes `--fix` makes, and which it leaves because something is out of sight.
//!
//! Each file in `tests/fixes/` is named for a warning, and holds cases of this form:
//!
//! ```text
//! === safe: what the case shows
//! a line of Main.hs
//! - a line that the fix removes
//! + a line that it adds
//! --- Other.hs
//! a line of another file
//! ```
//!
//! With `unsafe:`, only `--unsafe-fixes` makes the change. A title may end in `(GHC 9.10)`.

use crate::support::{files_under, folder_with, offside_in, root};
use std::fs;

struct File {
    name: String,
    before: String,
    after: String,
}

fn files_of(case: &str) -> Vec<File> {
    let case = format!("Main.hs\n{case}");
    let parts = case.split("\n--- ").map(|part| {
        let (name, text) = part.split_once('\n').unwrap();
        let side = |own: &str, other: &str| -> String {
            let lines = text.lines().filter(|line| !line.starts_with(other));
            let lines = lines.map(|line| line.strip_prefix(own).unwrap_or(line));
            lines.flat_map(|line| [line, "\n"]).collect()
        };
        File {
            name: name.to_owned(),
            before: side("- ", "+ "),
            after: side("+ ", "- "),
        }
    });
    parts.collect()
}

/// What is wrong with the outcome of one case, with the given line ending.
fn fault(case: &Case, ending: &str) -> Option<String> {
    let Case {
        warning,
        title,
        files,
    } = case;
    let texts: Vec<String> = files
        .iter()
        .map(|it| it.before.replace('\n', ending))
        .collect();
    let named = files
        .iter()
        .zip(&texts)
        .map(|(it, text)| (&*it.name, &**text));
    let folder = folder_with(&named.collect::<Vec<_>>());
    let version = title
        .split_once("(GHC ")
        .map_or("9.6.6", |(_, it)| it.trim_end_matches(')'));
    let flag = format!("-W{warning}");

    let run = |extra: &[&str], is_fixed: bool| {
        let flags = ["check", "-w", &flag, "--ghc-version", version, "--fix"];
        let run = offside_in(folder.path(), &[&flags[..], extra].concat());
        if run.code != 0 {
            return Some(format!("{title}\n{}", run.stdout));
        }
        files.iter().find_map(|file| {
            let expected = if is_fixed { &file.after } else { &file.before };
            let found = fs::read_to_string(folder.path().join(&file.name)).unwrap();
            (found != expected.replace('\n', ending))
                .then(|| format!("{title} {extra:?} {ending:?}\n{found}\n{}", run.stdout))
        })
    };
    match title.split_once(':').unwrap().0 {
        "safe" => run(&[], true),
        "unsafe" => run(&[], false).or_else(|| run(&["--unsafe-fixes"], true)),
        "no fix" => run(&["--unsafe-fixes"], false),
        other => panic!("no such outcome: {other}"),
    }
}

struct Case {
    warning: String,
    title: String,
    files: Vec<File>,
}

fn cases() -> Vec<Case> {
    let mut found = Vec::new();
    for path in files_under(&root().join("tests/fixes")) {
        let warning = path.file_stem().unwrap().to_str().unwrap();
        let text = format!("\n{}", fs::read_to_string(&path).unwrap());
        for case in text.split("\n=== ").skip(1) {
            let (title, case) = case.split_once('\n').unwrap();
            found.push(Case {
                warning: warning.to_owned(),
                title: title.to_owned(),
                files: files_of(case.trim_end()),
            });
        }
    }
    found
}

/// The title and the `Main.hs` of each case.
pub fn programs() -> impl Iterator<Item = (String, String)> {
    let cases = cases().into_iter();
    cases.map(|mut case| (case.title, case.files.remove(0).before))
}

#[test]
fn a_fix_is_safe_only_if_all_that_it_rests_on_is_in_sight() {
    let cases = cases();
    let mut faults = Vec::new();
    for (position, case) in cases.iter().enumerate() {
        let changes = case.files.iter().any(|file| file.before != file.after);
        assert_eq!(changes, !case.title.starts_with("no fix"), "{}", case.title);
        // Each case has LF, and one of the other endings in turn.
        let endings = ["\n", ["\r\n", "\r"][position % 2]];
        faults.extend(endings.iter().find_map(|ending| fault(case, ending)));
    }
    assert!(
        !cases.is_empty() && faults.is_empty(),
        "{}",
        faults.join("\n\n")
    );
}

#[test]
fn a_fix_that_is_not_safe_says_why() {
    let text = "{-# LANGUAGE CPP #-}\nmodule A where\nimport Data.Char\n#if 0\nx = ord\n#endif\n";
    let run = offside_in(folder_with(&[("A.hs", text)]).path(), &["check", "-Wall"]);
    let hint = "`--fix` leaves this to you: it may be wrong in another branch of CPP";
    assert!(run.stdout.contains(hint), "{run:?}");
}
