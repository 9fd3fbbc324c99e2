//! Each extension that changes syntax, on and off, and the faults that GHC finds only after parsing.

use crate::printing::options_for;
use crate::support::golden;
use offside::{Diagnostic, LineIndex, Options, check_program, check_program_with, print};

fn errors(diagnostics: &[Diagnostic]) -> Vec<Diagnostic> {
    diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.is_error())
        .cloned()
        .collect()
}

/// The first error in the syntax, or else those that GHC finds just after parsing, or else the tree.
fn reading(text: &str, options: &Options) -> String {
    let parsed = offside::parse_program_with(text, options);
    let mut found = errors(parsed.diagnostics());
    found.truncate(1);
    if found.is_empty() {
        found = errors(check_program_with(text, options).diagnostics());
        found.retain(|error| {
            ["extension-required", "empty-do", "bare-expression"].contains(&error.code)
        });
    }
    if found.is_empty() {
        return print::tree(parsed.module());
    }
    let lines = LineIndex::new(text);
    let show = |error: &Diagnostic| {
        let position = lines.position(error.span.start);
        format!("{}:{}: {error}\n", position.line, position.column)
    };
    found.iter().map(show).collect()
}

#[test]
fn each_extension_changes_how_its_example_reads() {
    golden("extensions", |name, text| {
        let [on, off] = [true, false].map(|on| reading(text, &options_for(name, on)));
        assert_ne!(on, off, "{name}");
        format!("-- on\n{on}\n-- off\n{off}")
    });
}

#[test]
fn gates() {
    const CODES: [&str; 7] = [
        "empty-cases",
        "extension-required",
        "invalid-newtype",
        "invalid-record-update",
        "misplaced-declaration",
        "misplaced-syntax",
        "tuple-too-large",
    ];
    golden("gates", |name, text| {
        assert_eq!(
            errors(offside::parse_program(text).diagnostics()),
            [],
            "{name} must parse"
        );
        let checked = check_program(text);
        let found = checked
            .diagnostics()
            .iter()
            .filter(|diagnostic| CODES.contains(&diagnostic.code));
        found
            .map(|diagnostic| diagnostic.render(name, text))
            .collect()
    });
}

#[test]
fn the_fix_for_a_gate_removes_its_error() {
    let text = "data P = P {x :: Int}\nf P {..} = x\n";
    let found = errors(check_program(text).diagnostics());
    assert_eq!(found.len(), 1);
    assert_eq!(
        errors(check_program(&found[0].fixes[0].apply(text)).diagnostics()),
        []
    );
}

fn messages(text: &str) -> Vec<String> {
    errors(check_program(text).diagnostics())
        .into_iter()
        .map(|error| error.message)
        .collect()
}

#[test]
fn a_linear_arrow_without_its_extension_gives_one_error() {
    let needed = ["a multiplicity before `->` needs the LinearTypes extension"];
    assert_eq!(
        messages("f :: a %1 -> b %1 -> (a, b)\nf x y = (x, y)\n"),
        needed
    );
    assert_eq!(messages("f :: a %m -> a\nf x = x\n"), needed);
    assert_eq!(
        messages("{-# LANGUAGE DataKinds #-}\nf :: a %1 -> a\nf x = x\n"),
        needed
    );
    assert_eq!(
        messages("type a % b = a\nf :: a %m -> a\nf x = x\n"),
        [""; 0]
    );
}
