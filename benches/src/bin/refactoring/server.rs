//! Asks the language server for one refactoring, as an editor would.

use crate::places::{Kind, Place};
use offside_bench::Result;
use offside_bench::lsp;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

/// GHC is to take the holes, and to refuse a record that still lacks a field.
const FOR_HOLES: &str = "{-# OPTIONS_GHC -fdefer-typed-holes -Werror=missing-fields #-}\n";

/// One file after a refactoring.
#[derive(Hash)]
pub struct Change {
    pub path: PathBuf,
    pub new_path: PathBuf,
    pub before: String,
    pub after: String,
}

/// The changes, or why the server does not offer them.
pub type Answer = std::result::Result<Vec<Change>, String>;

pub struct Server(lsp::Server);

fn uri(path: &Path) -> String {
    format!("file://{}", path.display())
}

fn path_of(uri: &Value) -> PathBuf {
    uri.as_str()
        .unwrap_or_default()
        .trim_start_matches("file://")
        .into()
}

fn position(text: &str, offset: u32) -> Value {
    let before = &text[..offset as usize];
    let column = before.rsplit('\n').next().unwrap_or_default().len();
    json!({"line": before.matches('\n').count(), "character": column})
}

fn offset(text: &str, position: &Value) -> usize {
    let number = |name: &str| position[name].as_u64().unwrap_or_default() as usize;
    let lines = text.split_inclusive('\n').take(number("line"));
    lines.map(str::len).sum::<usize>() + number("character")
}

impl Server {
    pub fn start(offside: &str) -> Result<Server> {
        let capabilities = json!({
            "textDocument": {"codeAction": {"codeActionLiteralSupport": {}, "disabledSupport": true}},
            "workspace": {"workspaceEdit": {"documentChanges": true, "resourceOperations": ["rename"]}},
        });
        Ok(Server(lsp::Server::start(offside, capabilities)?))
    }

    /// Every second module is moved as by a file explorer, and the others are renamed.
    pub fn ask(&mut self, kind: Kind, place: &Place, number: usize) -> Result<Answer> {
        let document = json!({"uri": uri(&place.path)});
        let start = position(&place.text, place.selection.start);
        let range = json!({"start": start, "end": position(&place.text, place.selection.end)});
        let rename = |new: &str| {
            let params = json!({"textDocument": document, "position": start, "newName": new});
            ("textDocument/rename", params, "")
        };
        let action = |only: &str, title: &'static str| {
            let context = json!({"diagnostics": [], "only": [only]});
            let params = json!({"textDocument": document, "range": range, "context": context});
            ("textDocument/codeAction", params, title)
        };
        let new_name = format!("{}.Moved", place.module);
        let mut new_path = place.path.clone();
        let (method, params, title) = match kind {
            Kind::Alias => rename("Renamed"),
            Kind::Module if number.is_multiple_of(2) => rename(&new_name),
            Kind::Module => {
                new_path = place.path.with_extension("").join("Moved.hs");
                let file = json!({"oldUri": uri(&place.path), "newUri": uri(&new_path)});
                ("workspace/willRenameFiles", json!({"files": [file]}), "")
            }
            Kind::ExtractLocal => action("refactor.extract", "extract to a local"),
            Kind::ExtractTop => action("refactor.extract", "extract to the top"),
            Kind::Inline => action("refactor.inline", "inline"),
            Kind::Explicit => action("refactor.rewrite", "list what"),
            Kind::Qualified => action("refactor.rewrite", "import"),
            Kind::Export => action("refactor.rewrite", "export"),
            Kind::Delete => action("refactor.rewrite", "delete"),
            Kind::Wildcard => action("refactor.rewrite", "write out"),
            Kind::Define => action("quickfix", "define"),
            Kind::Fields => action("quickfix", "add the missing fields"),
        };
        let request = json!({"id": 1, "method": method, "params": params});
        let [open, request, close] = lsp::while_open(&uri(&place.path), &place.text, request);
        let response = self.0.responses(&[open, request])?.remove(0);
        self.0.responses(&[close])?;
        let edit = match edit_in(&response, title) {
            Ok(edit) => edit,
            Err(why) => return Ok(Err(why)),
        };

        let mut changes = changes(edit, place)?;
        let own = changes.iter_mut().find(|it| it.path == place.path);
        let own = own.ok_or("the module itself is not edited")?;
        if new_path != place.path {
            own.new_path = new_path;
        }
        if kind == Kind::Fields {
            own.before.insert_str(0, FOR_HOLES);
            own.after.insert_str(0, FOR_HOLES);
        }
        // GHC does not read the package file.
        let lists = |text: &str, name: &str| text.split([' ', ',', '\n']).any(|it| it == name);
        let is_listed = |it: &Change| {
            it.path.extension().is_some_and(|it| it == "cabal")
                && lists(&it.after, &new_name)
                && !lists(&it.after, &place.module)
        };
        if kind == Kind::Module && !changes.iter().any(is_listed) {
            return Err(format!("the package file does not follow {}", place.module).into());
        }
        Ok(Ok(changes))
    }
}

/// The edit of the action with this title, or with no title the result itself.
fn edit_in<'r>(response: &'r Value, title: &str) -> std::result::Result<&'r Value, String> {
    if let Some(why) = response["error"]["message"].as_str() {
        return Err(why.to_owned());
    }
    let Some(actions) = response["result"].as_array() else {
        return Some(&response["result"])
            .filter(|it| it.is_object())
            .ok_or("no edit".to_owned());
    };
    let is_it = |it: &&Value| it["title"].as_str().is_some_and(|it| it.starts_with(title));
    let action = actions.iter().find(is_it).ok_or("no such action")?;
    match action["disabled"]["reason"].as_str() {
        Some(why) => Err(why.to_owned()),
        None => Ok(&action["edit"]),
    }
}

fn changes(edit: &Value, place: &Place) -> Result<Vec<Change>> {
    let mut changes: Vec<Change> = Vec::new();
    for step in edit["documentChanges"].as_array().ok_or("no changes")? {
        if step["kind"] == "rename" {
            let moved = changes
                .iter_mut()
                .find(|it| it.path == path_of(&step["oldUri"]));
            moved.ok_or("a file is moved and not edited")?.new_path = path_of(&step["newUri"]);
            continue;
        }
        let path = path_of(&step["textDocument"]["uri"]);
        let before = match path == place.path {
            true => place.text.to_string(),
            false => std::fs::read_to_string(&path)?,
        };
        let mut after = before.clone();
        for edit in step["edits"].as_array().ok_or("no edits")?.iter().rev() {
            let range =
                offset(&before, &edit["range"]["start"])..offset(&before, &edit["range"]["end"]);
            after.replace_range(range, edit["newText"].as_str().ok_or("no text")?);
        }
        changes.push(Change {
            new_path: path.clone(),
            path,
            before,
            after,
        });
    }
    Ok(changes)
}
