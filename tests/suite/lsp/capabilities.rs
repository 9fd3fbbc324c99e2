//! What is sent only to a client that takes it, and the folders that a client has open.

use super::editor::{Editor, position, range};
use serde_json::{Value, json};

#[test]
fn only_the_tags_that_a_client_lists_are_sent() {
    let text = "{-# OPTIONS_GHC -Wall #-}\nmodule A () where\nimport Data.List\n";
    for (listed, sent) in [(json!([1, 2]), json!([1])), (json!([2]), Value::Null)] {
        let diagnostics = json!({"tagSupport": {"valueSet": listed}});
        let mut editor = Editor::with(
            &[],
            json!({"textDocument": {"publishDiagnostics": diagnostics}}),
        );
        assert_eq!(editor.open("A.hs", text)[0]["tags"], sent);
    }
    assert_eq!(Editor::new().open("A.hs", text)[0].get("tags"), None);
}

#[test]
fn a_parameter_is_a_text_unless_the_client_takes_offsets() {
    let help =
        json!({"signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}}});
    let takes_offsets = json!({"textDocument": {"signatureHelp": help}});
    for (capabilities, label) in [(takes_offsets, json!([7, 11])), (json!({}), json!("Bool"))] {
        let mut editor = Editor::with(&[], capabilities);
        editor.open("A.hs", "module A where\nx = not \n");
        let found = editor.ask_about("A.hs", "signatureHelp", json!({"position": position(1, 8)}));
        assert_eq!(found["signatures"][0]["parameters"][0]["label"], label);
    }
}

#[test]
fn a_client_that_applies_no_edits_is_not_asked_to() {
    let mut editor = Editor::with(&[], json!({}));
    editor.open("A.hs", "module A where\nx = (1\n");
    let question = json!({"range": range(1, 0, 0), "context": {"diagnostics": []}});
    assert_eq!(editor.ask_about("A.hs", "codeAction", question), json!([]));
    let command = json!({"command": "offside.apply", "arguments": [{}]});
    let response = editor.request("workspace/executeCommand", command);
    assert_eq!(response["error"]["code"], -32803);
    assert!(editor.all_sent("workspace/applyEdit").is_empty());
}

#[test]
fn hints_and_colours_are_refreshed_when_what_an_import_offers_changes() {
    let takes = json!({"refreshSupport": true});
    let takes_both = json!({"workspace": {"inlayHint": takes, "semanticTokens": takes}});
    for (capabilities, expected) in [(takes_both, 1), (json!({}), 0)] {
        let mut editor = Editor::with(&[], capabilities);
        editor.open("B.hs", "module B where\nb = True\n");
        editor.open("A.hs", "module A where\nimport B\na = b\n");
        let mut refreshes_after = |name: &str, body: &str| {
            let text = format!("module {name} where\n{body}\n");
            editor.change(&format!("{name}.hs"), 2, json!([{"text": text}]));
            let methods = ["inlayHint", "semanticTokens", "codeLens"];
            methods.map(|it| editor.all_sent(&format!("workspace/{it}/refresh")).len())
        };
        refreshes_after("B", "b = True");
        assert_eq!(refreshes_after("B", "b = not True"), [0; 3]);
        assert_eq!(refreshes_after("A", "import B\na = [b]"), [0; 3]);
        assert_eq!(refreshes_after("B", "b = 'b'"), [expected, expected, 0]);
    }
}

#[test]
fn workspace_symbols_need_no_open_file() {
    let files = [
        ("one/A.hs", "module A where\nsizeOfOne = 1\n"),
        ("the other/B.hs", "module B where\nsizeOfTwo = 2\n"),
    ];
    let names = |editor: &mut Editor| -> Vec<Value> {
        let found = editor.ask("workspace/symbol", json!({"query": "size"}));
        let symbols = found.as_array().unwrap().iter();
        symbols.map(|it| it["name"].clone()).collect()
    };
    for field in ["workspaceFolders", "rootUri", "rootPath"] {
        let mut editor = Editor::start(&files);
        let first = json!([{"uri": editor.uri("one"), "name": "one"}]);
        let value = match field {
            "workspaceFolders" => first.clone(),
            "rootUri" => json!(editor.uri("one")),
            _ => json!(editor.folder.path().join("one")),
        };
        editor.ask("initialize", json!({"capabilities": {}, field: value}));
        assert_eq!(names(&mut editor), ["sizeOfOne"]);

        let second = json!([{"uri": editor.uri("the other"), "name": "two"}]);
        let event = json!({"event": {"added": second, "removed": first}});
        editor.notify("workspace/didChangeWorkspaceFolders", event);
        assert_eq!(names(&mut editor), ["sizeOfTwo"]);
    }
}
