//! References, rename, and the other features of a day's work.

use super::editor::{Editor, position, range};
use serde_json::{Value, json};

const PACKAGE: (&str, &str) = (
    "p.cabal",
    "name: p\nlibrary\n  exposed-modules: A, Shape\n  build-depends: base\n  default-language: GHC2021\n",
);
const SHAPE: (&str, &str) = (
    "Shape.hs",
    "module Shape (Shape (..), area) where\n\ndata Shape = Dot | Box {side :: Int}\n\n-- | How <b>large</b>\n-- it is.\narea :: Shape -> Int\narea Dot = 0\narea box = side box\n",
);

/// The place of the `‸` in a text.
pub fn place_of(marked: &str) -> Value {
    let (before, _) = marked.split_once('‸').unwrap();
    let column = before.rsplit('\n').next().unwrap().len();
    position(before.matches('\n').count() as u32, column as u32)
}

/// An editor that has `A.hs` open, and the place of the `‸` in it.
pub fn at(marked: &str) -> (Editor, Value) {
    let text = marked.replace('‸', "");
    let capabilities = json!({"textDocument": {
        "codeAction": {"codeActionLiteralSupport": {}},
        "signatureHelp": {"signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}}},
    }});
    let mut editor = Editor::with(&[PACKAGE, SHAPE, ("A.hs", &text)], capabilities);
    editor.open("A.hs", &text);
    (editor, place_of(marked))
}

pub fn ask(marked: &str, method: &str) -> Value {
    let (mut editor, place) = at(marked);
    editor.ask_about("A.hs", method, json!({"position": place, "range": {"start": place, "end": place}, "context": {"includeDeclaration": true, "diagnostics": [], "triggerKind": 1, "isRetrigger": false}}))
}

pub fn applied(text: &str, edits: &Value) -> String {
    let offset = |place: &Value| {
        text.split_inclusive('\n')
            .take(place["line"].as_u64().unwrap() as usize)
            .map(str::len)
            .sum::<usize>()
            + place["character"].as_u64().unwrap() as usize
    };
    edits
        .as_array()
        .unwrap()
        .iter()
        .rev()
        .fold(text.to_owned(), |mut text, edit| {
            text.replace_range(
                offset(&edit["range"]["start"])..offset(&edit["range"]["end"]),
                edit["newText"].as_str().unwrap(),
            );
            text
        })
}

#[test]
fn names_keep_their_meaning_in_a_declaration_that_is_being_typed() {
    assert_eq!(
        ask("module A where\nimport Shape\nx = (ar‸ea Dot +\n", "hover")["contents"]["value"],
        "area :: Shape -> Int\n\nHow <b>large</b>\nit is."
    );
    assert_eq!(
        ask("module A where\nx = rev‸erse \"a\"\n", "hover")["contents"]["value"],
        "reverse :: [a] -> [a]\n-- here: [Char] -> [Char]"
    );
    let help = ask("module A where\nx = (replicate 2 ‸\n", "signatureHelp");
    assert_eq!(
        (&help["signatures"][0]["label"], &help["activeParameter"]),
        (&json!("replicate :: Int -> a -> [a]"), &json!(1))
    );
}

#[test]
fn signature_help_takes_its_parameters_from_the_type() {
    let parameters = |marked: &str| {
        let text =
            format!("{{-# LANGUAGE DataKinds #-}}\nmodule A where\nimport Data.Proxy\n{marked}\n");
        let help = ask(&text, "signatureHelp");
        let label = help["signatures"][0]["label"].as_str().unwrap();
        let part = |parameter: &Value| {
            let [start, end] =
                [0, 1].map(|side| parameter["label"][side].as_u64().unwrap() as usize);
            label[start..end].to_owned()
        };
        let all = help["signatures"][0]["parameters"].as_array().unwrap();
        all.iter().map(part).collect::<Vec<_>>()
    };
    assert_eq!(parameters("x = traverse ‸"), ["(a -> f b)", "t a"]);
    assert_eq!(parameters("x = (length (zip ‸ -- why"), ["[a]", "[b]"]);
    assert_eq!(
        parameters("f :: Proxy \"( -> \" -> Int -> ShowS\nf _ = shows\nx = f ‸"),
        ["Proxy \"( -> \"", "Int"]
    );
}

#[test]
fn no_comment_decides_whether_a_rename_is_refused() {
    let start = "{-# LANGUAGE CPP #-}\nmodule A where\n#if 0\n-- f\n#endif\n";
    assert_eq!(
        renamed(&format!("{start}‸f = ()\n"), "g"),
        Ok(format!("{start}g = ()\n"))
    );
}

#[test]
fn references_cross_modules_and_lists() {
    let text = "module A where\nimport Shape as S (area)\nx = S.ar‸ea\n";
    assert_eq!(
        [ask(text, "references"), ask(text, "documentHighlight")]
            .map(|found| found.as_array().unwrap().len()),
        [6, 2]
    );
    assert_eq!(
        at(text).0.ask("workspace/symbol", json!({"query": "sid"}))[0]["name"],
        "side"
    );
}

/// The text of `A.hs` after a rename, or why it is refused.
fn renamed(marked: &str, name: &str) -> Result<String, String> {
    let (mut editor, place) = at(marked);
    let response = editor.request(
        "textDocument/rename",
        json!({"textDocument": {"uri": editor.uri("A.hs")}, "position": place, "newName": name}),
    );
    match response.get("result") {
        Some(edit) => Ok(applied(
            &marked.replace('‸', ""),
            &edit["changes"][editor.uri("A.hs")],
        )),
        None => Err(response["error"]["message"].to_string()),
    }
}

#[test]
fn rename_keeps_layout_puns_and_wildcards() {
    let start = "{-# LANGUAGE RecordWildCards #-}\nmodule A where\nimport Shape\n";
    for (old, new) in [
        (
            "f ‸n = do print n\n         print 1\n",
            "f length' = do print length'\n               print 1\n",
        ),
        (
            "f Box {side} = side\ng Box {..} = side\nh = si‸de\n",
            "f Box {length' = side} = side\ng Box {length' = side, ..} = side\nh = length'\n",
        ),
        (
            "f si‸de = Box {..}\n",
            "f length' = Box {side = length', ..}\n",
        ),
    ] {
        assert_eq!(
            renamed(&format!("{start}{old}"), "length'"),
            Ok(format!("{start}{new}"))
        );
    }
}

#[test]
fn references_and_rename_reach_into_templates() {
    let module = "{-# LANGUAGE QuasiQuotes, TemplateHaskell #-}\nmodule A where\nimport Hamlet\n\
                  page title = ([shamlet|<h1>#{title} title|], $(shamletFile \"page.hamlet\"))\n";
    let template = "$forall letter <- title\n  #{letter} title\n";
    let mut files = crate::templates::stand_in(module);
    files.push(("page.hamlet", template));
    let mut editor = Editor::with(&files, json!({}));
    editor.open("A.hs", module);
    let mut ask = |method: &str, name: &str| {
        let place = json!({"line": 3, "character": 5});
        let document = json!({"uri": editor.uri("A.hs")});
        let context = json!({"includeDeclaration": false});
        let asked = json!({"textDocument": document, "position": place, "newName": name, "context": context});
        editor.request(method, asked)
    };
    let references = ask("textDocument/references", "");
    let edit = ask("textDocument/rename", "heading");
    assert_eq!(references["result"].as_array().unwrap().len(), 2);
    let changes = &edit["result"]["changes"];
    assert_eq!(
        applied(module, &changes[editor.uri("A.hs")]),
        module.replacen("title", "heading", 2)
    );
    assert_eq!(
        applied(template, &changes[editor.uri("page.hamlet")]),
        template.replacen("title", "heading", 1)
    );
}

#[test]
fn rename_refuses_what_would_change_the_program() {
    for (text, name, reason) in [
        ("f ‸a b = \\c -> a", "c", "mixed up"),
        ("‸f = ()\ng = ()", "g", "defined twice"),
        ("f = ‸map", "other", "not defined in the source"),
        ("‸f = ()", "where", "sort of name"),
        ("‸f = ()\n#if 0\ng = f\n#endif", "h", "branch of CPP"),
    ] {
        let refusal = renamed(
            &format!("{{-# LANGUAGE CPP #-}}\nmodule A where\n{text}\n"),
            name,
        )
        .unwrap_err();
        assert!(refusal.contains(reason), "{refusal}");
    }
}

#[test]
fn actions_split_a_case_fill_a_hole_and_fix_all() {
    for (text, title, expected) in [
        (
            "f :: Maybe a -> Int\nf ‸m = 0\n",
            "split",
            "f Nothing = 0\nf (Just _) = 0\n",
        ),
        (
            "f :: Bool -> IO ()\nf x = case x of\n  ‸b -> do print b\n          pure ()\n",
            "split",
            "  b@False -> do print b\n                pure ()\n  b@True -> do print b\n               pure ()\n",
        ),
        (
            "f :: Bool -> Bool\nf b = ‸_\n",
            "fill it with `b`",
            "f b = b\n",
        ),
        (
            "{-# OPTIONS_GHC -Wall #-}\nmodule A where\n‸f x = ()\n",
            "apply every",
            "f :: a -> ()\nf _ = ()\n",
        ),
    ] {
        let text = if text.contains("module") {
            text.to_owned()
        } else {
            format!("module A where\n{text}")
        };
        let actions = ask(&text, "codeAction");
        let action = actions
            .as_array()
            .unwrap()
            .iter()
            .find(|it| it["title"].as_str().unwrap().starts_with(title))
            .unwrap();
        let result = applied(
            &text.replace('‸', ""),
            action["edit"]["changes"]
                .as_object()
                .unwrap()
                .values()
                .next()
                .unwrap(),
        );
        assert!(result.ends_with(expected), "{result}");
    }
}

#[test]
fn hints_and_tokens_come_from_the_types() {
    let (mut editor, _) = at("module A where\n‸f = not True\n");
    assert_eq!(
        editor.ask_about("A.hs", "inlayHint", json!({"range": range(1, 0, 9)}))[0]["label"],
        ":: Bool"
    );
    assert_eq!(
        editor.ask_about("A.hs", "semanticTokens/full", json!({}))["data"],
        json!([1, 0, 1, 0, 1, 0, 4, 3, 1, 0, 0, 4, 4, 4, 0])
    );
}

#[test]
fn a_function_is_known_by_its_type_and_not_by_an_arrow_in_it() {
    let token_type = |signature: &str| {
        let (mut editor, _) = at(&format!(
            "module A where\n‸x :: {signature}\nx = undefined\n"
        ));
        editor.ask_about("A.hs", "semanticTokens/full", json!({}))["data"][3].clone()
    };
    assert_eq!(token_type("Maybe (Int -> Int)"), 0);
    assert_eq!(token_type("ShowS"), 1);
}

#[test]
fn a_name_from_a_library_leads_to_a_listing() {
    let (mut editor, place) = at("module A where\nx = ‸words\n");
    let found = editor.ask_about("A.hs", "definition", json!({"position": place}));
    let path = std::path::Path::new(
        found["uri"]
            .as_str()
            .unwrap()
            .strip_prefix("file://")
            .unwrap(),
    );
    let line = found["range"]["start"]["line"].as_u64().unwrap() as usize;
    assert!(
        std::fs::read_to_string(path)
            .unwrap()
            .lines()
            .nth(line)
            .unwrap()
            .starts_with("words :: ")
    );
    assert!(path.metadata().unwrap().permissions().readonly());
}

#[test]
fn a_file_that_is_not_open_gets_its_errors() {
    let mut editor = Editor::with(
        &[
            PACKAGE,
            SHAPE,
            ("A.hs", "module A where\nimport Shape\nx = area Dot\n"),
        ],
        json!({}),
    );
    editor.open("Shape.hs", &SHAPE.1.replace(", area)", ")"));
    assert_eq!(editor.diagnostics("A.hs")[0]["code"], "not-in-scope");
    editor.change("Shape.hs", 2, json!([{"text": SHAPE.1}]));
    assert_eq!(editor.diagnostics("A.hs"), [Value::Null; 0]);
}

#[test]
fn an_old_client_gets_only_what_it_asked_for() {
    let mut editor = Editor::with(&[], json!({"workspace": {"applyEdit": true}}));
    editor.open(
        "A.hs",
        "module A where\ndata T = T\nf x = (y\ng x = y\n  where\n    = 1\n",
    );
    let symbols = editor.ask_about("A.hs", "documentSymbol", json!({}));
    assert!(
        symbols
            .as_array()
            .unwrap()
            .iter()
            .all(|it| it["name"] != "" && it["kind"].as_u64() <= Some(18)),
        "{symbols}"
    );
    let command = editor.ask_about(
        "A.hs",
        "codeAction",
        json!({"range": range(2, 0, 0), "context": {"diagnostics": []}}),
    )[0]
    .clone();
    editor.ask("workspace/executeCommand", command.clone());
    assert_eq!(
        editor.wait_for(|it| it["method"] == "workspace/applyEdit")["params"]["edit"],
        command["arguments"][0]
    );
}

#[test]
fn half_a_character_and_an_unsaved_literate_file_are_read() {
    let mut editor = Editor::new();
    let document = r#"{"uri":"untitled:1","languageId":"lhaskell","version":1,"text":"Prose \ud83d\n\n> module M where\n> x = not ()\n"}"#;
    editor.send(&format!(
        r#"{{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{{"textDocument":{document}}}}}"#
    ));
    assert_eq!(
        editor.wait_for(|it| it["params"]["uri"] == "untitled:1")["params"]["diagnostics"][0]["code"],
        "type-mismatch"
    );
}

#[test]
fn a_refusal_to_watch_files_makes_the_server_read_them_again() {
    let watching = json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}});
    let mut editor = Editor::with(&[("B.hs", "module B where\nb = True\n")], watching);
    editor.send(r#"{"jsonrpc":"2.0","id":"watch","error":{"code":-32601,"message":"no"}}"#);
    assert_eq!(
        editor
            .open("A.hs", "module A where\nimport B\na = not b\n")
            .len(),
        0
    );
    std::fs::write(
        editor.folder.path().join("B.hs"),
        "module B where\nb = ()\n",
    )
    .unwrap();
    editor.notify(
        "textDocument/didSave",
        json!({"textDocument": {"uri": editor.uri("A.hs")}}),
    );
    assert_eq!(editor.diagnostics("A.hs").len(), 1);
}

#[test]
fn a_package_file_is_fixed_from_a_module_and_from_itself() {
    let package = "name: p\nlibrary\n  exposed-modules: A\n  build-depends: base text\n";
    let module = "module A where\nimport Data.Map ()\n";
    let capabilities = json!({"textDocument": {"codeAction": {"codeActionLiteralSupport": {}}}});
    let mut editor = Editor::with(&[("p.cabal", package), ("A.hs", module)], capabilities);
    for (name, text, line, expected) in [
        ("A.hs", module, 1, "base text, containers\n"),
        ("p.cabal", package, 3, "base, text\n"),
    ] {
        editor.open(name, text);
        let question = json!({"range": range(line, 0, 0), "context": {"diagnostics": []}});
        let actions = editor.ask_about(name, "codeAction", question);
        let result = applied(
            package,
            &actions[0]["edit"]["changes"][editor.uri("p.cabal")],
        );
        assert!(result.ends_with(expected), "{result}");
    }
}
