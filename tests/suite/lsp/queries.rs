//! Hover, definitions, symbols and ranges, all in a file that has errors.

use super::editor::{Editor, position, range};
use serde_json::{Value, json};

const TEXT: &str = "\
module A where
import B
import Data.List (sort)
-- A shape,
-- and its size.
data Shape = Dot | Box {width :: Int}
broken = (1 +
twice :: (a -> a) -> a -> a
twice f = again
  where
    again = f . f
greet name = sort name ++ \"!\"
total = answer + 1
class Sized a where
  size :: a -> Int
";

fn opened(capabilities: Value) -> Editor {
    let mut editor = Editor::with(
        &[("B.hs", "module B where\n\n{- 😀 -} answer = 42 :: Int\n")],
        capabilities,
    );
    assert_eq!(editor.open("A.hs", TEXT).len(), 1);
    editor
}

fn at(editor: &mut Editor, method: &str, line: u32, character: u32) -> Value {
    editor.ask_about(
        "A.hs",
        method,
        json!({"position": position(line, character)}),
    )
}

#[test]
fn hover_gives_the_inferred_type() {
    let mut editor = opened(json!({}));
    let hover = at(&mut editor, "hover", 12, 2);
    assert_eq!(
        hover,
        json!({"contents": {"kind": "plaintext", "value": "total :: Int"}, "range": range(12, 0, 5)})
    );
    assert_eq!(at(&mut editor, "hover", 3, 5), Value::Null);
    assert_eq!(at(&mut editor, "hover", 99, 99), Value::Null);

    let mut editor = opened(json!({"textDocument": {"hover": {"contentFormat": ["markdown"]}}}));
    assert_eq!(
        at(&mut editor, "hover", 10, 12)["contents"]["value"],
        "```haskell\nf :: a -> a\n```"
    );
}

#[test]
fn a_definition_is_found_here_or_in_another_module() {
    let mut editor = opened(json!({}));
    let (here, there) = (editor.uri("A.hs"), editor.uri("B.hs"));
    assert_eq!(
        at(&mut editor, "definition", 8, 12),
        json!({"uri": here, "range": range(10, 4, 9)})
    );
    assert_eq!(
        at(&mut editor, "definition", 12, 10),
        json!({"uri": there, "range": range(2, 9, 15)})
    );
    assert_eq!(at(&mut editor, "definition", 1, 7)["uri"], there);
    assert!(
        at(&mut editor, "definition", 11, 14)["uri"]
            .as_str()
            .unwrap()
            .ends_with("/base/Data.List.hsig")
    );
}

#[test]
fn names_with_spaces_and_accents_lead_to_their_files() {
    let mut editor = Editor::with(
        &[("mon été/B.hs", "module B where\nanswer = ()\n")],
        json!({}),
    );
    editor.open(
        "mon%20%C3%A9t%C3%A9/A.hs",
        "module A where\nimport B\nx = answer\n",
    );
    for spelling in ["mon%20%c3%a9t%c3%a9/A.hs", "mon été/A.hs"] {
        let found = editor.ask_about(spelling, "definition", json!({"position": position(2, 4)}));
        assert_eq!(found["uri"], editor.uri("mon%20%C3%A9t%C3%A9/B.hs"));
    }
}

fn outline(symbols: &Value) -> String {
    let entry = |symbol: &Value| match &symbol["children"] {
        Value::Null => symbol["name"].as_str().unwrap().to_owned(),
        children => format!(
            "{}({})",
            symbol["name"].as_str().unwrap(),
            outline(children)
        ),
    };
    symbols
        .as_array()
        .unwrap()
        .iter()
        .map(entry)
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn symbols_nest_if_the_client_can_show_that() {
    let mut editor = opened(
        json!({"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}}),
    );
    let symbols = editor.ask_about("A.hs", "documentSymbol", json!({}));
    assert_eq!(
        outline(&symbols),
        "Shape(Dot Box(width)) broken twice(again) greet total Sized(size)"
    );
    assert_eq!(
        (&symbols[2]["detail"], &symbols[2]["selectionRange"]),
        (&json!("(a -> a) -> a -> a"), &range(8, 0, 5))
    );

    let flat = opened(json!({})).ask_about("A.hs", "documentSymbol", json!({}));
    assert_eq!(
        outline(&flat),
        "Shape Dot Box width broken twice again greet total Sized size"
    );
    assert_eq!(flat[3]["containerName"], "Box");
}

#[test]
fn imports_comments_and_declarations_fold() {
    let expected = json!([
        {"startLine": 1, "endLine": 2, "kind": "imports"},
        {"startLine": 3, "endLine": 4, "kind": "comment"},
        {"startLine": 8, "endLine": 10},
        {"startLine": 13, "endLine": 14},
    ]);
    assert_eq!(
        opened(json!({})).ask_about("A.hs", "foldingRange", json!({})),
        expected
    );
}

fn selection(editor: &mut Editor, line: u32, character: u32) -> Vec<Value> {
    let found = editor.ask_about(
        "A.hs",
        "selectionRange",
        json!({"positions": [position(line, character)]}),
    );
    std::iter::successors(found.get(0), |inner| inner.get("parent"))
        .map(|level| level["range"].clone())
        .collect()
}

#[test]
fn a_selection_grows_from_the_name_to_the_whole_file() {
    let ranges = selection(&mut opened(json!({})), 11, 19);
    let on_the_line =
        [(18, 22), (13, 22), (13, 29), (11, 29), (0, 29)].map(|(from, to)| range(11, from, to));
    assert_eq!(ranges[..5], on_the_line);
    assert_eq!(
        ranges[5..],
        [json!({"start": position(0, 0), "end": position(15, 0)})]
    );
}

#[test]
fn a_selection_in_a_deep_tree_stays_shallow() {
    let mut editor = Editor::new();
    editor.open(
        "A.hs",
        &format!("module A where\nx = 1{}\n", " + 1".repeat(2000)),
    );
    let ranges = selection(&mut editor, 1, 4);
    assert_eq!((ranges.len(), &ranges[0]), (48, &range(1, 4, 5)));
}

#[test]
fn hover_on_a_type_or_class_shows_its_declaration() {
    let long = format!(
        "module B where\r\ndata Long = L\r\n{}",
        (0..30).map(|n| format!("  | L{n}\r\n")).collect::<String>()
    );
    let mut editor = Editor::with(&[("B.hs", &long)], json!({}));
    editor.open(
        "A.hs",
        "module A where\nimport B\nclass C a where\n  c :: a\nf :: C a => a -> B.Long\nf _ = L\n",
    );
    let mut shown = |line, character| {
        at(&mut editor, "hover", line, character)["contents"]["value"]
            .as_str()
            .unwrap()
            .to_owned()
    };
    assert_eq!(
        shown(4, 5),
        "C :: Type -> Constraint\nclass C a where\n  c :: a"
    );
    let long = shown(4, 20);
    assert!(
        long.starts_with("B.Long :: Type\ndata Long = L\n  | L0\n")
            && long.ends_with("  | L18\n  …"),
        "{long}"
    );
    assert_eq!(shown(5, 6), "L :: Long");
}

#[test]
fn the_names_in_export_and_import_lists_lead_to_their_declarations() {
    let mut editor = Editor::with(
        &[("B.hs", "module B where\ndata T = T {size :: Int}\n")],
        json!({}),
    );
    editor.open(
        "A.hs",
        "module A (f, module B) where\nimport B (T (T, size))\nf x = size x\n",
    );
    let (here, there) = (editor.uri("A.hs"), editor.uri("B.hs"));
    for (line, character, uri, place) in [
        (0, 10, &here, range(2, 0, 1)),
        (0, 20, &there, range(0, 0, 0)),
        (1, 10, &there, range(1, 5, 6)),
        (1, 13, &there, range(1, 9, 10)),
        (1, 17, &there, range(1, 12, 16)),
    ] {
        assert_eq!(
            at(&mut editor, "definition", line, character),
            json!({"uri": uri, "range": place})
        );
    }
}

#[test]
fn a_library_from_source_gives_its_comments_and_its_places() {
    let site = crate::from_source::with_shapes("");
    site.index();
    let package = std::fs::read_to_string(site.path("project/user.cabal")).unwrap();
    let mut editor = Editor::with(&[("user.cabal", &package)], json!({}));
    std::fs::rename(site.path("cache"), editor.folder.path().join(".cache")).unwrap();
    editor.open("A.hs", "module A where\nimport Shapes\na = area\n");
    let hover = at(&mut editor, "hover", 2, 5)["contents"]["value"].to_string();
    assert!(hover.contains("How much room it takes."), "{hover}");
    let place = at(&mut editor, "definition", 2, 5);
    let uri = place["uri"].as_str().unwrap();
    assert!(
        uri.ends_with("offside-sources/shapes-1.0/Shapes.hs"),
        "{uri}"
    );
    assert_eq!(place["range"], range(6, 0, 4));
}
