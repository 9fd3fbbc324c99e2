//! The three printers. What `print::haskell` writes must parse back to the tree that it came from.

use crate::random_program;
use crate::support::{files_under, golden, root};
use offside::ast::Module;
use offside::{Edition, Extension, Options, parse_program, parse_program_with, print};
use serde_json::{Value, json};

/// Haskell 2010, with the extension that a golden file is named after turned on or off.
pub fn options_for(file_name: &str, on: bool) -> Options {
    let extension: Extension = file_name.split('.').next().unwrap().parse().unwrap();
    let options = Options::default().edition(Edition::Haskell2010);
    if on {
        options.enable(extension)
    } else {
        options.disable(extension)
    }
}

/// The tree without positions, parentheses and comments, which printing may change.
fn shape(module: &Module, text: &str) -> Value {
    fn simplify(value: &mut Value) {
        while value["tag"] == "Paren" {
            *value = value["inner"].take();
        }
        match value {
            Value::Array(items) => items.iter_mut().for_each(simplify),
            Value::Object(fields) => {
                fields.retain(|key, _| !matches!(key.as_str(), "span" | "comments" | "guessed"));
                fields.values_mut().for_each(simplify);
            }
            _ => {}
        }
    }
    let mut tree: Value = serde_json::from_str(&print::json(module, text)).unwrap();
    simplify(&mut tree);
    tree
}

/// Returns whether `text` could be tried, which it cannot if it has errors.
fn survives_printing(text: &str, options: &Options) -> bool {
    let parsed = parse_program_with(text, options);
    if parsed
        .diagnostics()
        .iter()
        .any(|diagnostic| diagnostic.is_error())
    {
        return false;
    }
    let printed = print::haskell(parsed.module());
    let verbatim = parsed.module().has_extension(Extension::QuasiQuotes);
    let flat = if verbatim {
        printed.clone()
    } else {
        printed
            .lines()
            .map(str::trim_start)
            .collect::<Vec<_>>()
            .join("\n")
    };
    let again = parse_program_with(&flat, options);
    assert!(
        again.diagnostics().iter().all(|found| !found.is_error()),
        "{:?} in\n{printed}",
        again.diagnostics()
    );
    // A literal that spans lines changes its spelling with its indentation, and is tested on its own.
    if !text.contains("\"\"\"") && !text.contains("\\\n") {
        assert!(
            shape(parsed.module(), text) == shape(again.module(), &flat),
            "{text}\nwas printed as\n{printed}"
        );
    }
    true
}

#[test]
fn haskell() {
    golden("haskell", |name, text| {
        assert!(
            survives_printing(text, &Options::default()),
            "{name} must parse"
        );
        print::haskell(parse_program(text).module())
    });
}

#[test]
fn every_valid_golden_input_survives_printing() {
    let mut tried = 0;
    for path in files_under(&root().join("tests/golden")) {
        let Ok(text) = std::fs::read_to_string(&path) else {
            continue;
        };
        if path.extension().is_some_and(|extension| extension == "hs") {
            let named_extension = path.parent().unwrap().ends_with("golden/extensions");
            let name = path.file_name().unwrap().to_str().unwrap();
            let options = if named_extension {
                options_for(name, true)
            } else {
                Options::default()
            };
            tried += usize::from(survives_printing(&text, &options));
        }
    }
    assert!(tried > 80, "only {tried} inputs parsed");
}

#[test]
fn random_programs_survive_printing() {
    for seed in 0..80 {
        let text = random_program::generate(seed);
        assert!(
            survives_printing(&text, &Options::default()),
            "seed {seed} does not parse:\n{text}"
        );
    }
}

#[test]
fn a_multiline_string_no_longer_depends_on_indentation() {
    let parsed =
        parse_program("{-# LANGUAGE MultilineStrings #-}\ns = \"\"\"\n  a \"b\"\n    c\n  \"\"\"");
    assert!(print::haskell(parsed.module()).contains(r#"s = "a \"b\"\n  c""#));
}

#[test]
fn json_has_every_part_with_lines_and_columns() {
    let text = "{-# LANGUAGE Arrows #-}\nmodule M where\nimport N\nλ = 'é' -- \u{202e}\n";
    let printed = print::json(parse_program(text).module(), text);
    assert!(!printed.contains('\u{202e}'));
    let tree: Value = serde_json::from_str(&printed).unwrap();
    assert_eq!(tree["language"], json!(["Arrows"]));
    assert_eq!(tree["header"]["name"]["text"], "M");
    assert_eq!(tree["imports"][0]["module"]["text"], "N");
    assert_eq!(tree["comments"][1]["text"], "-- \u{202e}");
    assert_eq!(
        tree["declarations"][0]["clauses"][0]["rhs"]["body"]["expr"],
        json!({
            "node": "Expr",
            "span": {"start": {"line": 4, "column": 5}, "end": {"line": 4, "column": 8}},
            "tag": "Literal",
            "literal": {"tag": "Literal", "kind": "Char", "unboxed": false, "text": "'é'"},
        })
    );
}

#[test]
fn a_deep_tree_prints_on_a_small_stack_in_linear_space() {
    const OPERATORS: usize = 10_000;
    let print_all = || {
        for operator in [" + 1", " : x"] {
            let text = format!("x = 1{}", operator.repeat(OPERATORS));
            let parsed = parse_program(&text);
            let module = parsed.module();
            for printed in [
                print::tree(module),
                print::json(module, &text),
                print::haskell(module),
            ] {
                assert!((OPERATORS..1000 * OPERATORS).contains(&printed.len()));
            }
        }
    };
    std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(print_all)
        .unwrap()
        .join()
        .unwrap();
}
