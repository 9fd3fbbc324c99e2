//! One file in `tests/typing` for each typing rule.
//!
//! A file starts with what its programs share. Each line `-- accepted` or `-- rejected: CODE "words"` starts one more
//! program. A rejected one has to give exactly one error, with that code, and with the words somewhere in it.

use crate::support::{files_under, folder_with, ghc_version, root};
use offside::{Diagnostic, GhcVersion, Options, check_program_with};
use std::path::Path;
use std::process::Command;

/// The comment in a file whose rule an older GHC lacks.
const NEWER: &str = "-- From GHC 9.10.";

pub struct Program {
    /// Its file and line.
    pub place: String,
    pub text: String,
    /// The code and the words of its error.
    pub error: Option<(String, String)>,
}

fn programs() -> Vec<Program> {
    let files = files_under(&root().join("tests/typing"));
    files.iter().flat_map(|path| programs_in(path)).collect()
}

pub fn programs_in(path: &Path) -> Vec<Program> {
    let text = std::fs::read_to_string(path).unwrap();
    let mut programs: Vec<Program> = Vec::new();
    let mut shared = String::new();
    for (number, line) in text.lines().enumerate() {
        let error = line.strip_prefix("-- rejected: ").map(|rest| {
            let (code, words) = rest.split_once(' ').unwrap_or((rest, ""));
            (code.to_owned(), words.trim_matches('"').to_owned())
        });
        if error.is_some() || line == "-- accepted" {
            programs.push(Program {
                place: format!("{}:{}", path.display(), number + 1),
                text: shared.clone(),
                error,
            });
        }
        *programs
            .last_mut()
            .map_or(&mut shared, |program| &mut program.text) += &format!("{line}\n");
    }
    let has = |is_rejected: bool| programs.iter().any(|it| it.error.is_some() == is_rejected);
    assert!(
        has(true) && has(false),
        "{} needs a program of each sort",
        path.display()
    );
    programs
}

#[test]
fn each_rule_accepts_and_rejects() {
    let mut faults = Vec::new();
    for Program { place, text, error } in programs() {
        let version = if text.contains(NEWER) {
            GhcVersion::new(9, 10, 3)
        } else {
            GhcVersion::new(9, 6, 6)
        };
        let checked = check_program_with(&text, &Options::default().ghc_version(version));
        let shown = |found: &Diagnostic| found.render("Rule.hs", &text);
        let told: Vec<&Diagnostic> = checked
            .diagnostics()
            .iter()
            .filter(|it| it.is_error() || error.is_none() && it.severity == offside::Severity::Note)
            .collect();
        let is_right = match (&error, &told[..]) {
            (Some((code, words)), [found]) => found.code == code && shown(found).contains(words),
            (error, found) => error.is_none() && found.is_empty(),
        };
        if !is_right {
            faults.push(format!(
                "{place}\n{}",
                checked.diagnostics().iter().map(shown).collect::<String>()
            ));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
#[ignore = "needs GHC 9.6 or later"]
fn ghc_agrees_with_each_verdict() {
    let version: GhcVersion = ghc_version().parse().unwrap();
    assert!(version >= GhcVersion::new(9, 6, 1));
    let mut programs = programs();
    programs
        .retain(|program| version >= GhcVersion::new(9, 10, 1) || !program.text.contains(NEWER));
    let name = |number: usize| format!("Rule{number}");
    let file = |(number, program): (usize, &Program)| {
        (
            name(number) + ".hs",
            program
                .text
                .replace("module Rule ", &format!("module {} ", name(number))),
        )
    };
    let files: Vec<(String, String)> = programs.iter().enumerate().map(file).collect();
    let folder = folder_with(
        &files
            .iter()
            .map(|(name, text)| (name.as_str(), text.as_str()))
            .collect::<Vec<_>>(),
    );
    let mut ghc = Command::new("ghc");
    ghc.args(["-v0", "-w", "-fno-code", "-fkeep-going", "-XGHC2021"])
        .args(files.iter().map(|(name, _)| name));
    let said = String::from_utf8(ghc.current_dir(folder.path()).output().unwrap().stderr).unwrap();
    let is_rejected = |file: &str| {
        said.lines()
            .any(|line| line.starts_with(&format!("{file}:")) && line.contains("error"))
    };
    let differing = programs
        .iter()
        .zip(&files)
        .filter(|(program, (file, _))| program.error.is_some() != is_rejected(file));
    assert_eq!(
        differing
            .map(|(program, _)| program.place.as_str())
            .collect::<Vec<&str>>(),
        [""; 0]
    );
}

#[test]
fn an_unknown_constructor_may_have_fields_for_a_wildcard() {
    let text = "{-# LANGUAGE RecordWildCards #-}\nmodule Rule where\nimport Elsewhere (Shape (..))\n\
        same Circle {..} = Circle {..}\n";
    let options = Options::default().ghc_version(GhcVersion::new(9, 6, 6));
    let checked = check_program_with(text, &options);
    let codes: Vec<&str> = checked.diagnostics().iter().map(|it| it.code).collect();
    assert_eq!(codes, ["not-checked"]);
}
