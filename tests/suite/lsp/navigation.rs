//! Types, instances and calls, and the documentation and signatures that are shown on the way.

use super::editing::{applied, place_of};
use super::editor::{Editor, position};
use serde_json::{Value, json};

const PACKAGE: (&str, &str) = (
    "p.cabal",
    "name: p\nlibrary\n  exposed-modules: A, Shape\n  build-depends: base\n  default-language: GHC2021\n",
);
const SHAPE: (&str, &str) = (
    "Shape.hs",
    "\
-- |
-- Module    : Shape
-- Copyright : nobody
--
-- Things with an 'area'.

{-# LANGUAGE LambdaCase #-}
module Shape where

data Shape = Dot | Box Int deriving (Eq, Show)
newtype Colour = Colour Int

class Sized a where
  size :: a -> Int

instance Sized Shape where
  size = area

instance {-# OVERLAPPABLE #-} Sized a => Sized [a] where
  size = sum . map size

instance Sized [Colour] where
  size _ = 0

-- | The /whole/ of a @Shape@.
area :: Shape -> Int
area _ = 0

paint :: Shape -> Maybe Colour
paint shape = Just (Colour (area shape + area Dot))
",
);

/// An editor that has `A.hs` open, with this after its import, and the place of the `‸`.
fn at(marked: &str) -> (Editor, Value) {
    let marked = format!("module A where\nimport Shape\n{marked}");
    let text = marked.replace('‸', "");
    let markdown = json!({"documentationFormat": ["markdown"]});
    let document = json!({
        "hover": {"contentFormat": ["markdown"]},
        "completion": {"completionItem": markdown},
        "signatureHelp": {"signatureInformation": markdown},
        "codeLens": {},
    });
    let capabilities = json!({"textDocument": document, "workspace": {"applyEdit": true}});
    let mut editor = Editor::with(&[PACKAGE, SHAPE, ("A.hs", &text)], capabilities);
    editor.open("A.hs", &text);
    (editor, json!({"position": place_of(&marked)}))
}

fn ask(marked: &str, method: &str) -> Value {
    let (mut editor, place) = at(marked);
    editor.ask_about("A.hs", method, place)
}

/// The line of a range, from 1, and the text in it.
fn shown(uri: &Value, range: &Value) -> String {
    let path = uri.as_str().unwrap().strip_prefix("file://").unwrap();
    let number = |end: &str, part: &str| range[end][part].as_u64().unwrap() as usize;
    let text = std::fs::read_to_string(path).unwrap();
    let line = text.lines().nth(number("start", "line")).unwrap();
    let text = &line[number("start", "character")..number("end", "character")];
    let name = path.rsplit('/').next().unwrap();
    format!("{name}:{} {text}", number("start", "line") + 1)
}

fn places(marked: &str, method: &str) -> Vec<String> {
    let (mut editor, place) = at(marked);
    let found = editor.ask_about("A.hs", method, place);
    let found = found.as_array().unwrap().iter();
    found.map(|it| shown(&it["uri"], &it["range"])).collect()
}

#[test]
fn the_types_in_a_type_are_found() {
    let found = |marked| places(marked, "typeDefinition");
    assert_eq!(found("f ‸x = area x\n"), ["Shape.hs:10 Shape"]);
    assert_eq!(found("f = ‸id [Colour 1]\n"), ["Shape.hs:11 Colour"]);
    assert_eq!(found("f :: ‸Colour\nf = f\n"), ["Shape.hs:11 Colour"]);
    assert_eq!(found("f ‸x = x\n"), [""; 0]);
    let all = found("f = ‸paint\n");
    assert!(all[0].ends_with(" Maybe"), "{all:?}");
    assert_eq!(all[1..], ["Shape.hs:11 Colour", "Shape.hs:10 Shape"]);
}

#[test]
fn the_instances_of_a_class_a_type_and_a_method_are_found() {
    let found = |marked| places(marked, "implementation");
    assert_eq!(
        found("instance ‸Sized Int where size = id\nf :: Sized a => a\nf = f\n"),
        [
            "A.hs:3 Sized Int",
            "Shape.hs:16 Sized Shape",
            "Shape.hs:19 Sized [a]",
            "Shape.hs:22 Sized [Colour]"
        ]
    );
    assert_eq!(
        found("deriving instance Ord ‸Shape\n"),
        [
            "A.hs:3 Ord Shape",
            "Shape.hs:10 Eq",
            "Shape.hs:10 Show",
            "Shape.hs:16 Sized Shape"
        ]
    );
    // The caller decides which instance this is.
    assert_eq!(
        found("f :: Sized a => a -> Int\nf = ‸size\n"),
        ["Shape.hs:17 size", "Shape.hs:20 size", "Shape.hs:23 size"]
    );
}

#[test]
fn a_use_leads_to_the_instance_that_it_chose() {
    let found = |marked| places(marked, "implementation");
    assert_eq!(found("f = ‸size Dot\n"), ["Shape.hs:17 size"]);
    assert_eq!(found("f = ‸size [Dot]\n"), ["Shape.hs:20 size"]);
    assert_eq!(found("f = ‸size [Colour 1]\n"), ["Shape.hs:23 size"]);
    assert_eq!(found("f = ‸print Dot\n"), ["Shape.hs:10 Show"]);
    assert_eq!(
        ask("f = ‸size [Dot]\n", "hover")["contents"]["value"],
        "```haskell\nsize :: Sized a => a -> Int\n-- here: [Shape] -> Int\n-- with: instance Sized [a], of Shape\n```"
    );
}

#[test]
fn callers_and_callees_are_found_in_files_that_are_not_open() {
    let (mut editor, place) = at("f x = g x + ‸area x\n  where g = area\n");
    let item = editor.ask_about("A.hs", "prepareCallHierarchy", place)[0].clone();
    assert_eq!(
        shown(&item["uri"], &item["selectionRange"]),
        "Shape.hs:27 area"
    );

    let summary = |calls: &Value, side: &str| -> Vec<String> {
        let line = |call: &Value| {
            let count = call["fromRanges"].as_array().unwrap().len();
            format!("{} {} {count}", call[side]["name"], call[side]["detail"]).replace('"', "")
        };
        calls.as_array().unwrap().iter().map(line).collect()
    };
    let callers = editor.ask("callHierarchy/incomingCalls", json!({"item": item}));
    assert_eq!(
        summary(&callers, "from"),
        ["f A 2", "size instance Sized Shape 1", "paint Shape 2"]
    );
    let paint = json!({"item": callers[2]["from"]});
    let callees = editor.ask("callHierarchy/outgoingCalls", paint);
    assert_eq!(summary(&callees, "to"), ["area Shape 2"]);
    assert_eq!(
        shown(&item["uri"], &callees[0]["fromRanges"][0]),
        "Shape.hs:30 area"
    );
    assert_eq!(ask("f = ‸Dot\n", "prepareCallHierarchy"), Value::Null);
}

#[test]
fn comments_are_shown_as_markdown_wherever_people_look() {
    let comment = json!({"kind": "markdown", "value": "The *whole* of a `Shape`\\."});
    let help = ask("f = area ‸\n", "signatureHelp");
    assert_eq!(help["signatures"][0]["documentation"], comment);

    let (mut editor, place) = at("f = are‸\n");
    let item = editor.ask_about("A.hs", "completion", place)["items"][0].clone();
    assert_eq!(item["label"], "area");
    assert_eq!(
        editor.ask("completionItem/resolve", item)["documentation"],
        comment
    );
    let foreign = json!({"label": "a", "data": [1, 2]});
    assert_eq!(
        editor.ask("completionItem/resolve", foreign.clone()),
        foreign
    );

    let import = editor.ask_about("A.hs", "hover", json!({"position": position(1, 8)}));
    assert_eq!(
        import["contents"]["value"],
        "```haskell\nmodule Shape\n```\n\nThings with an `area`\\."
    );
}

#[test]
fn an_inferred_signature_is_a_lens_that_writes_it() {
    let code = "import Data.IORef (newIORef)\n-- | A cell.\n‸cell = newIORef Dot\nsigned :: Int\nsigned = 1\n";
    let (mut editor, place) = at(code);
    let lenses = editor.ask_about("A.hs", "codeLens", json!({}));
    let [lens] = &lenses.as_array().unwrap()[..] else {
        panic!("{lenses}");
    };
    assert_eq!(lens["range"]["start"], place["position"]);
    assert_eq!(lens["command"]["title"], "cell :: IO (IORef Shape)");
    let edits = &lens["command"]["arguments"][0]["changes"][editor.uri("A.hs")];
    let text = format!("module A where\nimport Shape\n{code}").replace('‸', "");
    assert_eq!(
        applied(&text, edits),
        "module A where\nimport Shape\nimport Data.IORef (newIORef)\nimport Data.IORef (IORef)\n-- | A cell.\ncell :: IO (IORef Shape)\ncell = newIORef Dot\nsigned :: Int\nsigned = 1\n"
    );
    let whole = json!({"range": {"start": position(0, 0), "end": position(9, 0)}});
    assert_eq!(editor.ask_about("A.hs", "inlayHint", whole), json!([]));
}
