//! Renaming an alias or a module, and moving files.

use super::editing::{applied, place_of};
use super::editor::{Editor, range};
use serde_json::{Value, json};
use std::collections::BTreeMap;

type Files = BTreeMap<String, String>;

const CABAL: (&str, &str) = (
    "p.cabal",
    "cabal-version: 2.2\nname: p\nversion: 1\nlibrary\n  hs-source-dirs: src\n  exposed-modules: App\n                   Geo.Shape\n  build-depends: base\n  default-language: GHC2021\n",
);
const SHAPE: (&str, &str) = (
    "src/Geo/Shape.hs",
    "module Geo.Shape (module Geo.Shape) where\narea :: Int\narea = 1\ntwice = Geo.Shape.area * 2\n",
);
const FORM: &str =
    "module Form (module Form) where\narea :: Int\narea = 1\ntwice = Form.area * 2\n";

fn editor(files: &[(&str, &str)]) -> Editor {
    let edits = json!({"documentChanges": true, "resourceOperations": ["rename"]});
    let files: Vec<_> = files
        .iter()
        .map(|it| (it.0, it.1.replace('‸', "")))
        .collect();
    let files: Vec<_> = files.iter().map(|it| (it.0, it.1.as_str())).collect();
    Editor::with(&files, json!({"workspace": {"workspaceEdit": edits}}))
}

/// The files that a response changes or moves, by their new names, or else its error.
fn outcome(editor: &Editor, response: Value) -> Result<Files, String> {
    if let Some(why) = response["error"]["message"].as_str() {
        return Err(why.to_owned());
    }
    let name = |uri: &Value| uri.as_str().unwrap().replace(&editor.uri(""), "");
    let saved = |name: &str| std::fs::read_to_string(editor.folder.path().join(name)).unwrap();
    let mut files = Files::new();
    for step in response["result"]["documentChanges"]
        .as_array()
        .into_iter()
        .flatten()
    {
        if step["kind"] == "rename" {
            let text = files.remove(&name(&step["oldUri"])).unwrap();
            files.insert(name(&step["newUri"]), text);
        } else {
            let name = name(&step["textDocument"]["uri"]);
            files.insert(name.clone(), applied(&saved(&name), &step["edits"]));
        }
    }
    Ok(files)
}

/// Renames what is at the `‸` of the last file.
fn rename(files: &[(&str, &str)], new: &str) -> Result<Files, String> {
    let mut editor = editor(files);
    let &(name, marked) = files.last().unwrap();
    editor.open(name, &marked.replace('‸', ""));
    let document = json!({"uri": editor.uri(name)});
    let params = json!({"textDocument": document, "position": place_of(marked), "newName": new});
    let response = editor.request("textDocument/rename", params);
    outcome(&editor, response)
}

fn move_file(files: &[(&str, &str)], from: &str, to: &str) -> Result<Files, String> {
    let mut editor = editor(files);
    let moved = json!({"oldUri": editor.uri(from), "newUri": editor.uri(to)});
    let response = editor.request("workspace/willRenameFiles", json!({"files": [moved]}));
    outcome(&editor, response)
}

fn files(all: &[(&str, &str)]) -> Result<Files, String> {
    Ok(all
        .iter()
        .map(|it| (it.0.to_owned(), it.1.to_owned()))
        .collect())
}

#[test]
fn an_alias_is_renamed_in_every_import_and_use() {
    let marked = "module App (module C, L.sort) where\nimport qualified Data.List as L\nimport qualified Data.Maybe as L\nimport Data.Char as C\nf x = case ‸L.sort (L.catMaybes x) of \"\" -> 'L' -- L.sort\n                                     _ -> C.toUpper 'a'\n";
    let renamed = "module App (module C, List.sort) where\nimport qualified Data.List as List\nimport qualified Data.Maybe as List\nimport Data.Char as C\nf x = case List.sort (List.catMaybes x) of \"\" -> 'L' -- L.sort\n                                           _ -> C.toUpper 'a'\n";
    let project = [CABAL, SHAPE, ("src/App.hs", marked)];
    assert_eq!(rename(&project, "List"), files(&[("src/App.hs", renamed)]));
    assert_eq!(
        rename(&project, "list"),
        Err("`list` is not the name of a module".into())
    );

    let mut editor = editor(&project);
    editor.open("src/App.hs", &marked.replace('‸', ""));
    let place = json!({"position": place_of(marked)});
    assert_eq!(
        editor.ask_about("src/App.hs", "prepareRename", place),
        range(4, 11, 12)
    );
}

#[test]
fn an_alias_is_not_renamed_if_that_could_change_the_program() {
    for (text, why) in [
        (
            "module App where\nimport qualified Data.List as ‸L\nimport qualified Data.List.NonEmpty as N\nf = L.head \"a\"\n",
            "it would give an error: `N.head` is ambiguous",
        ),
        (
            "module App (module N) where\nimport Data.Maybe as ‸L\nimport Data.Char as N\n",
            "it would change what this module exports",
        ),
        (
            "{-# LANGUAGE CPP #-}\nmodule App where\nimport qualified Data.List as ‸L\n#ifdef OTHER\nf = L.sort\n#endif\n",
            "it may be wrong in another branch of CPP",
        ),
    ] {
        let refusal = rename(&[CABAL, SHAPE, ("src/App.hs", text)], "N").unwrap_err();
        assert!(refusal.starts_with(why), "{refusal}");
    }
}

#[test]
fn a_module_is_renamed_with_its_file_its_importers_and_its_entry() {
    let app = "module App (module Geo.Shape, f) where\nimport ‸Geo.Shape\nimport qualified Geo.Shape as S\nf = do print Geo.Shape.area >> do print S.area\n                                  print twice\n";
    let expected = files(&[
        ("p.cabal", &CABAL.1.replace("Geo.Shape", "Form")),
        ("src/Form.hs", FORM),
        (
            "src/App.hs",
            "module App (module Form, f) where\nimport Form\nimport qualified Form as S\nf = do print Form.area >> do print S.area\n                             print twice\n",
        ),
    ]);
    let project = [CABAL, SHAPE, ("src/App.hs", app)];
    assert_eq!(rename(&project, "Form"), expected);

    // The explorer moves the file itself, after the edits.
    let mut expected = expected.unwrap();
    let text = expected.remove("src/Form.hs").unwrap();
    expected.insert(SHAPE.0.to_owned(), text);
    assert_eq!(move_file(&project, SHAPE.0, "src/Form.hs"), Ok(expected));
}

#[test]
fn a_folder_takes_its_modules_along() {
    let yaml = "name: p\ndependencies: base\nlibrary:\n  source-dirs: src\n  exposed-modules: [App, \"Geo.Shape\"]\n  when:\n  - condition: os(plan9)\n    other-modules:\n    - Geo.Plan\n";
    let plan = "module Geo.Plan where\nimport Geo.Shape\n";
    let app = "module App where\nimport Geo.Shape (area)\n";
    let project = [
        ("package.yaml", yaml),
        SHAPE,
        ("src/Geo/Plan.hs", plan),
        ("src/App.hs", app),
    ];
    let expected = project.map(|(name, text)| (name.to_owned(), text.replace("Geo.", "Art.")));
    assert_eq!(
        move_file(&project, "src/Geo", "src/Art"),
        Ok(expected.into())
    );
    // No module gets another name by these.
    assert_eq!(move_file(&project, "src", "lib"), files(&[]));
    assert_eq!(move_file(&project, "src/App.hs", "src/App.txt"), files(&[]));
}

#[test]
fn a_namesake_in_another_component_stays() {
    let cabal = "cabal-version: 2.2\nname: p\nversion: 1\nexecutable a\n  hs-source-dirs: a\n  main-is: Main.hs\n  other-modules: Util\n  build-depends: base\nexecutable b\n  hs-source-dirs: b\n  main-is: Main.hs\n  other-modules: Util\n  build-depends: base\n";
    let main = "module Main where\nimport Util\nmain = print u\n";
    let util = "module Util where\nu = ()\n";
    let project = [
        ("p.cabal", cabal),
        ("a/Main.hs", main),
        ("a/Util.hs", util),
        ("b/Main.hs", main),
        ("b/Util.hs", util),
    ];
    let expected = files(&[
        ("p.cabal", &cabal.replacen("Util", "Tool", 1)),
        ("a/Main.hs", &main.replace("Util", "Tool")),
        ("a/Util.hs", &util.replace("Util", "Tool")),
    ]);
    assert_eq!(move_file(&project, "a/Util.hs", "a/Tool.hs"), expected);
    let expected = files(&[("p.cabal", &cabal.replacen("Main.hs", "Run.hs", 1))]);
    assert_eq!(move_file(&project, "a/Main.hs", "a/Run.hs"), expected);
}

#[test]
fn a_boot_file_follows_its_module() {
    let boot = (
        "src/Geo/Shape.hs-boot",
        "module Geo.Shape where\narea :: Int\n",
    );
    let app = "module App where\nimport {-# SOURCE #-} Geo.Shape\nf = area\n";
    let moved = move_file(
        &[CABAL, SHAPE, boot, ("src/App.hs", app)],
        SHAPE.0,
        "src/Form.hs",
    )
    .unwrap();
    assert_eq!(
        moved["src/Form.hs-boot"],
        "module Form where\narea :: Int\n"
    );
    assert_eq!(moved["src/App.hs"], app.replace("Geo.Shape", "Form"));
}

#[test]
fn a_qualifier_that_another_branch_uses_is_kept() {
    let app = "{-# LANGUAGE CPP #-}\nmodule App where\nimport qualified Geo.Shape\n#ifdef OTHER\nf = Geo.Shape.area\n#endif\n";
    let moved = move_file(&[CABAL, SHAPE, ("src/App.hs", app)], SHAPE.0, "src/Form.hs").unwrap();
    assert_eq!(
        moved["src/App.hs"],
        app.replacen("Geo.Shape", "Form as Geo.Shape", 1)
    );
}

#[test]
fn a_move_that_would_break_something_is_refused() {
    let plain = "module App where\nimport ‸Geo.Shape\nimport Data.Char\nf = (area, isUpper)\n";
    let hidden = "{-# LANGUAGE CPP #-}\nmodule App where\nimport ‸Geo.Shape\n#ifdef OTHER\nimport qualified Geo.Shape as S\n#endif\n";
    for (app, new, why) in [
        (plain, "App", "App.hs exists already"),
        (
            plain,
            "Data.Char",
            "in App.hs, it would give an error: `isUpper` is not in scope",
        ),
        (
            hidden,
            "Form",
            "in App.hs, a branch of CPP that is not taken names `Geo.Shape`",
        ),
    ] {
        assert_eq!(
            rename(&[CABAL, SHAPE, ("src/App.hs", app)], new),
            Err(why.into())
        );
    }
    let project = [CABAL, SHAPE, ("src/App.hs", plain)];
    assert_eq!(
        move_file(&project, SHAPE.0, "src/old/Shape.hs"),
        Err("no import could find `Geo.Shape` in its new place".into())
    );

    let marked = SHAPE.1.replacen("Geo", "‸Geo", 1);
    let mut editor = Editor::with(&[CABAL, SHAPE], json!({}));
    editor.open(SHAPE.0, SHAPE.1);
    let document = json!({"uri": editor.uri(SHAPE.0)});
    let params =
        json!({"textDocument": document, "position": place_of(&marked), "newName": "Form"});
    let response = editor.request("textDocument/rename", params);
    let why = "this editor does not let the server move a file";
    assert_eq!(outcome(&editor, response), Err(why.into()));
}
