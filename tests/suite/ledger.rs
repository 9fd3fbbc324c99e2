//! The ledger of GHC's errors, `src/diagnostic/ghc-codes.tsv`, against the programs in `tests/ledger.txt`.
//!
//! A line `## NUMBER` starts a pair of programs. A line after `-` is only in the one that GHC
//! rejects with that code, and a line after `+` only in the one that it accepts.

use crate::support::{command, folder_with, ghc_version, root, run};
use offside::{GhcVersion, Options, check_program_with};
use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

#[derive(Default)]
struct Pair {
    rejected: String,
    accepted: String,
}

fn pairs() -> BTreeMap<String, Pair> {
    let text = fs::read_to_string(root().join("tests/ledger.txt")).unwrap();
    let mut pairs = BTreeMap::new();
    for section in text.split("## ").skip(1) {
        let mut lines = section.lines();
        let number = lines.next().unwrap().to_owned();
        let mut pair = Pair::default();
        for (mark, line) in lines.filter(|it| !it.is_empty()).map(|it| it.split_at(1)) {
            if mark != "+" {
                pair.rejected += &format!("{line}\n");
            }
            if mark != "-" {
                pair.accepted += &format!("{line}\n");
            }
        }
        assert!(pairs.insert(number, pair).is_none());
    }
    pairs
}

/// What offside does about a program, in the words of the table.
fn standing(text: &str) -> (&'static str, String) {
    let options = Options::default().ghc_version(GhcVersion::new(9, 10, 3));
    let checked = check_program_with(text, &options);
    let found = checked.diagnostics();
    match found.iter().find(|it| it.is_error()) {
        Some(error) => ("checked", error.code.to_string()),
        None if found.iter().any(|it| it.code == "not-checked") => ("noted", String::new()),
        None => ("missed", String::new()),
    }
}

#[test]
fn each_entry_holds_of_its_programs() {
    let table = fs::read_to_string(root().join("src/diagnostic/ghc-codes.tsv")).unwrap();
    let mut pairs = pairs();
    let mut faults = Vec::new();
    for row in table.lines().skip(1) {
        let [number, claimed, code, words] = row.split('\t').collect::<Vec<&str>>()[..] else {
            panic!("a row needs four cells: {row}");
        };
        assert!(
            !words.is_empty(),
            "{number} needs a description or a reason"
        );
        let Some(pair) = pairs.remove(number) else {
            assert_eq!(claimed, "out of scope", "{number} has no programs");
            continue;
        };
        let found = standing(&pair.rejected);
        if found != (claimed, code.to_owned()) {
            faults.push(format!("{number} is {found:?}"));
        }
        if let ("checked", code) = standing(&pair.accepted) {
            faults.push(format!("{number}: the valid program gets {code}"));
        }
    }
    faults.extend(pairs.keys().map(|number| format!("{number} has no row")));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
#[ignore = "needs GHC 9.10"]
fn ghc_gives_each_code() {
    assert!(
        ghc_version().starts_with("9.10."),
        "the ledger is of GHC 9.10"
    );
    let said = |text: &str| {
        let folder = folder_with(&[("Rule.hs", text)]);
        let mut ghc = Command::new("ghc");
        ghc.args(["-v0", "-w", "-fno-code", "Rule.hs"]);
        let output = ghc.current_dir(folder.path()).output().unwrap();
        String::from_utf8_lossy(&output.stderr).into_owned()
    };
    for (number, pair) in pairs() {
        assert!(
            said(&pair.rejected).contains(&format!("GHC-{number}")),
            "{number}"
        );
        assert_eq!(said(&pair.accepted), "", "{number}");
    }
}

#[test]
fn explain_leads_from_each_sort_of_code_to_the_other() {
    let explain = |code: &str| run(&mut command(&["explain", code]), b"");
    assert!(
        explain("[GHC-83865]")
            .stdout
            .contains("\n# type-mismatch\n")
    );
    assert!(explain("type-mismatch").stdout.contains("\n- GHC-83865: "));
    assert!(explain("GHC-00000").stderr.contains("is no code"));
}
