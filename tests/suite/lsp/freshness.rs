//! The server ends up showing what a fresh check says, however little the client tells it of changes on disk.

use super::editor::{Editor, position};
use crate::disk_changes::{Churn, TOP, steps};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

/// The file, the line, the code and the message.
type Problem = (String, u64, String, String);

fn of_command(found: &Value) -> Problem {
    let text = |key: &str| found[key].as_str().unwrap().to_owned();
    let line = found["span"]["start"]["line"].as_u64().unwrap();
    (text("file"), line, text("code"), text("message"))
}

fn of_server(shown: &BTreeMap<String, Vec<Value>>, root: &str) -> BTreeSet<Problem> {
    let mut problems = BTreeSet::new();
    for (uri, diagnostics) in shown {
        for found in diagnostics.iter().filter(|it| it["severity"] != 3) {
            let first_line = |key: &str| found[key].as_str()?.lines().next().map(str::to_owned);
            problems.insert((
                uri.strip_prefix(root).unwrap().to_owned(),
                found["range"]["start"]["line"].as_u64().unwrap() + 1,
                first_line("code").unwrap(),
                first_line("message").unwrap(),
            ));
        }
    }
    problems
}

/// `tell` is all that the client says of each step's changes.
fn follow(seed: u64, tell: impl Fn(&mut Editor, &[PathBuf])) {
    let watching = json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}});
    let mut editor = Editor::with(&[], watching);
    let mut churn = Churn::new(editor.folder.path().join("project"), seed);
    open_top(&mut editor);
    let mut shown = BTreeMap::new();
    for step in 0..steps() {
        editor.catch_up(&mut shown);
        let fresh: BTreeSet<Problem> = churn.fresh_check().iter().map(of_command).collect();
        let found = of_server(&shown, &editor.uri("project/"));
        assert_eq!(found, fresh, "step {step}:\n{}", churn.describe());
        tell(&mut editor, &churn.step());
    }
}

fn top(editor: &Editor) -> String {
    editor.uri(&format!("project/{}", TOP.0))
}

fn open_top(editor: &mut Editor) {
    let document =
        json!({"uri": top(editor), "languageId": "haskell", "version": 1, "text": TOP.1});
    editor.notify("textDocument/didOpen", json!({"textDocument": document}));
}

#[test]
fn a_client_reports_each_change_by_itself() {
    follow(1, |editor, paths| {
        for path in paths {
            let change = json!({"uri": format!("file://{}", path.display()), "type": 2});
            editor.notify(
                "workspace/didChangeWatchedFiles",
                json!({"changes": [change]}),
            );
        }
    });
}

#[test]
fn a_client_says_that_it_watches_and_only_saves() {
    follow(2, |editor, _| {
        let params = json!({"textDocument": {"uri": top(editor)}});
        editor.notify("textDocument/didSave", params);
    });
}

#[test]
fn a_client_says_that_it_watches_and_only_opens_a_file() {
    follow(3, |editor, _| {
        editor.close(&format!("project/{}", TOP.0));
        open_top(editor);
    });
}

#[test]
fn a_search_sees_the_changes_that_nobody_reported() {
    let package = "name: p\nlibrary\n  exposed-modules: A, B\n  build-depends: base\n";
    let text = "module A where\nsize = 1\n";
    let user = "module B where\nimport A\nb = size\n";
    let files = [("p.cabal", package), ("A.hs", text), ("B.hs", user)];
    let mut editor = Editor::with(&files, json!({}));
    editor.open("A.hs", text);
    let question = json!({"position": position(1, 0), "context": {"includeDeclaration": false}});
    let lines = |editor: &mut Editor| -> Vec<Value> {
        let found = editor.ask_about("A.hs", "references", question.clone());
        let places = found.as_array().unwrap().iter();
        places
            .map(|it| it["range"]["start"]["line"].clone())
            .collect()
    };
    assert_eq!(lines(&mut editor), [2]);

    let longer = format!("{user}\nbigger = size + 1\n");
    std::fs::write(editor.folder.path().join("B.hs"), longer).unwrap();
    assert_eq!(lines(&mut editor), [2, 4]);
    let symbols = editor.ask("workspace/symbol", json!({"query": "bigg"}));
    assert_eq!(symbols[0]["location"]["range"]["start"], position(4, 0));
}
