//! What the server says of the index of the libraries, and how it follows a new one.

use super::editor::Editor;
use crate::from_source::{Site, with_shapes};
use crate::support::folder_with;
use serde_json::{Value, json};
use std::collections::BTreeMap;

/// An editor with the site's one module open.
struct Desk {
    editor: Editor,
    uri: String,
    shown: BTreeMap<String, Vec<Value>>,
}

impl Desk {
    fn new(site: &Site, capabilities: Value, indexes: bool) -> Desk {
        let mut editor = Editor::attach(site.command(&["lsp"]), folder_with(&[]));
        let options = json!({"index": indexes});
        let params = json!({"capabilities": capabilities, "initializationOptions": options});
        editor.ask("initialize", params);
        let path = site.path("project/User.hs");
        let uri = format!("file://{}", path.display());
        let text = std::fs::read_to_string(path).unwrap();
        let document = json!({"uri": uri, "languageId": "haskell", "version": 1, "text": text});
        editor.notify("textDocument/didOpen", json!({"textDocument": document}));
        Desk {
            editor,
            uri,
            shown: BTreeMap::new(),
        }
    }

    fn save(&mut self) {
        let params = json!({"textDocument": {"uri": self.uri}});
        self.editor.notify("textDocument/didSave", params);
    }

    fn first_code(&mut self) -> Value {
        self.editor.catch_up(&mut self.shown);
        self.shown[&self.uri][0]["code"].clone()
    }

    fn said(&mut self) -> Vec<String> {
        let messages = self.editor.all_sent("window/showMessage");
        let texts = messages.iter().map(|it| it["params"]["message"].as_str());
        texts.map(|it| it.unwrap().to_owned()).collect()
    }
}

#[test]
fn a_missing_or_stale_index_is_said_once_and_a_new_one_is_taken_in() {
    let site = with_shapes("a = not sides");
    let mut desk = Desk::new(&site, json!({}), false);
    assert_eq!(desk.first_code(), "not-checked");
    let missing = "offside: some modules are not checked in full: for the libraries, run `offside index --download`";
    assert_eq!(desk.said(), [missing]);
    desk.save();
    assert_eq!(desk.said(), [""; 0]);

    site.index();
    desk.save();
    assert_eq!(desk.first_code(), "type-mismatch");
    assert_eq!(desk.said(), [""; 0]);

    site.write(
        "project/cabal.project",
        "packages: .\nconstraints: shapes == 2.0\n",
    );
    desk.save();
    assert_eq!(desk.first_code(), "not-checked");
    let said = desk.said();
    assert!(
        matches!(&said[..], [only] if only.contains("the index is out of date")),
        "{said:?}"
    );
}

#[test]
fn a_project_that_needs_no_index_hears_of_none() {
    let site = Site::new();
    site.project("containers", "import Data.Map\na = not empty");
    let mut desk = Desk::new(&site, json!({}), false);
    assert_eq!(desk.first_code(), "type-mismatch");
    assert_eq!(desk.said(), [""; 0]);
}

#[test]
fn the_server_indexes_first_and_again_for_a_new_plan() {
    let site = with_shapes("a = not sides");
    let shows_progress = json!({"window": {"workDoneProgress": true}});
    let mut desk = Desk::new(&site, shows_progress, true);
    let runs = |desk: &mut Desk| desk.editor.all_sent("window/workDoneProgress/create").len();
    assert_eq!(runs(&mut desk), 1);
    // There is no source on this machine, so the user has to act.
    let said = desk.said();
    assert!(
        matches!(&said[..], [only] if only.contains("--download")),
        "{said:?}"
    );
    desk.save();
    assert_eq!(runs(&mut desk), 0);

    site.write(
        "project/dist-newstyle/cache/plan.json",
        r#"{"install-plan": []}"#,
    );
    desk.save();
    assert_eq!(runs(&mut desk), 1);
    // This client never agreed to a token.
    assert!(desk.editor.all_sent("$/progress").is_empty());
}

#[test]
fn progress_begins_once_the_client_has_agreed_to_it() {
    let site = with_shapes("a = not sides");
    // `offside index` waits for this, so it cannot end too soon.
    site.write("cache/offside.lock", "");
    let lock = std::fs::File::open(site.path("cache/offside.lock")).unwrap();
    lock.lock().unwrap();
    let editor = &mut Desk::new(&site, json!({"window": {"workDoneProgress": true}}), true).editor;
    let offer = editor.wait_for(|it| it["method"] == "window/workDoneProgress/create");
    editor.send(&json!({"id": offer["id"], "result": null}).to_string());
    let first = editor.wait_for(|it| it["method"] == "$/progress");
    assert_eq!(first["params"]["token"], offer["params"]["token"]);
    assert_eq!(first["params"]["value"]["kind"], "begin");

    lock.unlock().unwrap();
    let last = editor.all_sent("$/progress").pop().unwrap();
    assert_eq!(last["params"]["value"]["kind"], "end");
}

#[test]
fn a_client_that_shows_no_progress_is_sent_none() {
    let site = with_shapes("a = not sides");
    let mut desk = Desk::new(&site, json!({}), true);
    assert!(!desk.editor.all_sent("window/logMessage").is_empty());
    assert!(
        desk.editor
            .all_sent("window/workDoneProgress/create")
            .is_empty()
    );
    assert!(desk.editor.all_sent("$/progress").is_empty());
}
