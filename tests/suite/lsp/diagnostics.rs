//! Diagnostics as files are opened, edited and closed, and their quick fixes.

use super::editor::{Editor, position, range};
use crate::support::{command, files_under, run};
use serde_json::{Value, json};

const PACKAGE: &str = "cabal-version: 2.4\nname: p\nversion: 1\nlibrary\n  default-language: Haskell2010\n  \
                       build-depends: base\n  exposed-modules: A, B\n";

#[test]
fn the_unsaved_text_is_checked_and_an_error_goes_when_it_is_mended() {
    let mut editor = Editor::with(&[("A.hs", "module A where\n")], json!({}));
    let found = editor.open("A.hs", "module A where\nx = (1 + 2\n");
    assert_eq!(
        (found.len(), &found[0]["code"], &found[0]["range"]),
        (1, &json!("unclosed-bracket"), &range(1, 4, 5))
    );
    editor.change("A.hs", 2, json!([{"range": range(1, 10, 10), "text": ")"}]));
    assert!(editor.diagnostics("A.hs").is_empty());
    editor.change("A.hs", 3, json!([{"text": "module A where\nx = ]\n"}]));
    assert_eq!(editor.diagnostics("A.hs").len(), 1);
    editor.close("A.hs");
    assert!(editor.diagnostics("A.hs").is_empty());
}

#[test]
fn labels_are_related_information_or_else_part_of_the_message() {
    let text = "module A where\nx a b c = a == b == c\n";
    let takes_it = json!({"textDocument": {"publishDiagnostics": {"relatedInformation": true}}});
    let mut editor = Editor::with(&[], takes_it);
    let related = editor.open("A.hs", text)[0]["relatedInformation"][0].clone();
    assert_eq!(related["location"]["uri"], editor.uri("A.hs"));

    let plain = &Editor::new().open("A.hs", text)[0];
    let label = format!("\nline 2: {}", related["message"].as_str().unwrap());
    assert!(
        plain["message"].as_str().unwrap().contains(&label),
        "{plain}"
    );
    assert_eq!(plain.get("relatedInformation"), None);
}

#[test]
fn errors_are_sent_before_the_search_for_their_fixes() {
    let mut editor = Editor::new();
    editor.open("A.hs", "module A where\n");
    let text = "module A where\nx :: String\nx = replicate 'a' (length \"abc\")\n";
    editor.change("A.hs", 2, json!([{"text": text}]));
    let published = editor.all_sent("textDocument/publishDiagnostics");
    let advises_a_swap = |message: &Value| {
        assert_eq!(message["params"]["version"], 2);
        let error = &message["params"]["diagnostics"][0];
        error["message"].as_str().unwrap().contains("swap")
    };
    assert_eq!(
        Vec::from_iter(published.iter().map(advises_a_swap)),
        [false, true]
    );
}

#[test]
fn a_new_field_shows_every_place_to_mend_in_the_files_that_are_not_open() {
    let record = |fields: &str| format!("module A where\ndata T = T {{ {fields} }}\n");
    let user = "module B where\nimport A\nb = T { x = 1 }\nc = T { x = 2 }\n";
    let saved = record("x :: Int");
    let files = [("p.cabal", PACKAGE), ("A.hs", &saved), ("B.hs", user)];
    let mut editor = Editor::with(&files, json!({}));
    editor.open("A.hs", &record("x, y :: Int"));
    let found = editor.diagnostics("B.hs");
    let codes: Vec<&Value> = found.iter().map(|it| &it["code"]).collect();
    assert_eq!(codes, ["missing-fields"; 2]);
    editor.change("A.hs", 2, json!([{"text": saved}]));
    assert!(editor.diagnostics("B.hs").is_empty());
}

#[test]
fn it_starts_from_the_results_that_the_command_has_kept() {
    let record = "module A where\ndata T = T { x, y :: Int }\n";
    let user = "module B where\nimport A\nb = T { x = 1 }\n";
    let files = [("p.cabal", PACKAGE), ("A.hs", record), ("B.hs", user)];
    let mut editor = Editor::with(&files, json!({}));
    let cache = editor.folder.path().join(".cache");
    let mut check = command(&["check"]);
    check.current_dir(editor.folder.path());
    check.env("OFFSIDE_CACHE", &cache);
    run(check.env_remove("OFFSIDE_NO_CACHE"), b"");
    let kept = files_under(&cache);
    assert!(!kept.is_empty());

    editor.open("A.hs", record);
    assert_eq!(editor.diagnostics("B.hs")[0]["code"], "missing-fields");
    // With another key, the server would have written a file of its own.
    assert_eq!(files_under(&cache), kept);
    editor.change("A.hs", 2, json!([{"text": record.replace(", y", "")}]));
    assert!(editor.diagnostics("B.hs").is_empty());
}

#[test]
fn columns_are_in_the_negotiated_encoding() {
    for (offered, column) in [
        (json!([]), 11),
        (json!(["utf-7", "utf-8", "utf-16"]), 14),
        (json!(["utf-32"]), 10),
    ] {
        let mut editor = Editor::with(&[], json!({"general": {"positionEncodings": offered}}));
        let found = editor.open("A.hs", "module A where\r\nx = (\"😀é\",oops)\r\n");
        assert_eq!(found[0]["range"], range(1, column, column + 4));
        let edits = [(column, column + 4, "Tre"), (column + 2, column + 2, "u")];
        editor.change(
            "A.hs",
            2,
            edits
                .map(|(from, to, text)| json!({"range": range(1, from, to), "text": text}))
                .into(),
        );
        assert!(editor.diagnostics("A.hs").is_empty());
    }
}

#[test]
fn a_change_older_than_the_text_is_ignored() {
    let mut editor = Editor::new();
    editor.open("A.hs", "module A where\n");
    editor.change("A.hs", 5, json!([{"text": "module A where\nnew = ()\n"}]));
    editor.change("A.hs", 4, json!([{"text": "module A where\nold = ()\n"}]));
    assert_eq!(
        editor.ask_about("A.hs", "documentSymbol", json!({}))[0]["name"],
        "new"
    );
    editor.wait_for(|message| message["params"]["version"] == 5);
}

#[test]
fn a_burst_of_edits_ends_with_the_diagnostics_of_the_last() {
    let mut editor = Editor::new();
    editor.open("A.hs", "module A where\nx = ()");
    for version in 2..=200 {
        editor.change(
            "A.hs",
            version,
            json!([{"range": range(1, 3, 3), "text": " "}]),
        );
    }
    editor.change(
        "A.hs",
        201,
        json!([{"range": range(9, 0, 0), "text": "\ny = oops"}]),
    );
    let last = editor.wait_for(|message| message["params"]["version"] == 201);
    assert_eq!(last["params"]["diagnostics"][0]["range"], range(2, 4, 8));
}

#[test]
fn a_change_to_a_module_refreshes_those_that_import_it() {
    let provider = "module B where\nanswer :: Int\nanswer = 42\n";
    let mut editor = Editor::with(&[("p.cabal", PACKAGE), ("B.hs", provider)], json!({}));
    assert!(
        editor
            .open("A.hs", "module A where\nimport B\nx = answer\n")
            .is_empty()
    );
    editor.open("B.hs", "module B where\n");
    assert_eq!(editor.diagnostics("A.hs").len(), 1);
    editor.close("B.hs");
    assert!(editor.diagnostics("A.hs").is_empty());
}

#[test]
fn a_change_to_the_package_file_refreshes_its_modules() {
    let mended = format!("{PACKAGE}  default-extensions: LambdaCase\n");
    let watching = json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}});
    for way in ["unsaved", "watched", "unwatched"] {
        let mut editor = Editor::with(
            &[("p.cabal", PACKAGE), ("B.hs", "module B where\n")],
            if way == "watched" {
                watching.clone()
            } else {
                json!({})
            },
        );
        assert_eq!(
            editor.open("A.hs", "module A where\nf = \\case () -> ()\n")[0]["code"],
            "extension-required"
        );
        if way == "unsaved" {
            assert!(editor.open("p.cabal", &mended).is_empty());
        } else {
            std::fs::write(editor.folder.path().join("p.cabal"), &mended).unwrap();
        }
        if way == "watched" {
            editor.wait_for(|message| message["method"] == "client/registerCapability");
            let change = json!({"uri": editor.uri("p.cabal"), "type": 2});
            editor.notify(
                "workspace/didChangeWatchedFiles",
                json!({"changes": [change]}),
            );
        } else if way == "unwatched" {
            editor.notify(
                "textDocument/didSave",
                json!({"textDocument": {"uri": editor.uri("A.hs")}}),
            );
        }
        assert!(editor.diagnostics("A.hs").is_empty(), "{way}");
    }
}

#[test]
fn a_broken_package_file_is_shown_while_one_of_its_modules_is_open() {
    let mut editor = Editor::with(&[("package.yaml", "name: p\nlibrary: [\n")], json!({}));
    editor.open("A.hs", "module A where\n");
    assert!(!editor.diagnostics("package.yaml").is_empty());
    editor.close("A.hs");
    assert!(editor.diagnostics("package.yaml").is_empty());
}

#[test]
fn a_document_need_not_be_a_file() {
    let mut editor = Editor::new();
    let document = json!({"uri": "untitled:Untitled-1", "languageId": "haskell", "version": 1, "text": "module A where\nx = [1"});
    editor.notify("textDocument/didOpen", json!({"textDocument": document}));
    let published = editor.wait_for(|message| message["params"]["uri"] == "untitled:Untitled-1");
    assert_eq!(
        published["params"]["diagnostics"][0]["code"],
        "unclosed-bracket"
    );
}

fn actions(editor: &mut Editor, line: u32, only: Value) -> Vec<Value> {
    let params = json!({"range": range(line, 0, 0), "context": {"diagnostics": [], "only": only}});
    editor
        .ask_about("A.hs", "codeAction", params)
        .as_array()
        .unwrap()
        .clone()
}

#[test]
fn a_quick_fix_removes_its_error() {
    for (line, inserted) in [
        ("x = (1 + 2", ")"),
        ("f = \\case () -> ()", "LANGUAGE LambdaCase"),
        ("x = sort \"a\"", "import Data.List"),
    ] {
        let mut editor = Editor::new();
        assert_eq!(
            editor
                .open("A.hs", &format!("module A where\n{line}\n"))
                .len(),
            1
        );
        assert!(
            actions(&mut editor, 0, Value::Null).is_empty()
                && actions(&mut editor, 1, json!(["refactor"])).is_empty()
        );
        let offered = actions(&mut editor, 1, json!(["quickfix"]));
        let mut edits = offered
            .iter()
            .map(|action| &action["edit"]["changes"][editor.uri("A.hs")][0]);
        let edit = edits
            .find(|edit| edit["newText"].as_str().unwrap().contains(inserted))
            .expect(line);
        editor.change(
            "A.hs",
            2,
            json!([{"range": edit["range"], "text": edit["newText"]}]),
        );
        assert!(editor.diagnostics("A.hs").is_empty(), "{line}");
    }
}

#[test]
fn a_fix_names_its_version_if_the_client_can_use_that() {
    let mut editor = Editor::with(
        &[],
        json!({"workspace": {"workspaceEdit": {"documentChanges": true}}, "textDocument": {"codeAction": {"codeActionLiteralSupport": {}}}}),
    );
    editor.open("A.hs", "module A where\nf = \\case () -> ()\n");
    let change = &actions(&mut editor, 1, Value::Null)[0]["edit"]["documentChanges"][0];
    assert_eq!(
        (
            &change["textDocument"]["version"],
            &change["edits"][0]["range"]["start"]
        ),
        (&json!(1), &position(0, 0))
    );
}

#[test]
fn only_haskell_is_checked_as_haskell() {
    let mut editor = Editor::new();
    for (name, language, text, codes) in [
        (
            "A.hsc",
            "haskell",
            "#include <a.h>\nx = #{const A}\n",
            &["not-checked"][..],
        ),
        ("cabal.project", "cabal", "packages: .\n", &[]),
        ("good.calc", "", "1 + 2", &[]),
        ("bad.lam", "", "1 + True", &["type-mismatch"]),
        ("script", "haskell", "x = (1", &["unclosed-bracket"]),
    ] {
        let uri = editor.uri(name);
        let document = json!({"uri": uri, "languageId": language, "version": 1, "text": text});
        editor.notify("textDocument/didOpen", json!({"textDocument": document}));
        let published = editor.wait_for(|message| message["params"]["uri"] == uri);
        let found = published["params"]["diagnostics"].as_array().unwrap();
        assert_eq!(
            found
                .iter()
                .map(|diagnostic| &diagnostic["code"])
                .collect::<Vec<_>>(),
            codes,
            "{name}"
        );
    }
}
