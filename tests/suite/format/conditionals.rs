//! Declarations with a CPP conditional inside, and other lines that are kept.

use super::styles;
use crate::support::root;
use fastrand::Rng;
use offside::{FormatError, Options, format, format_with, parse_program_with};

const CPP: &str = "{-# LANGUAGE CPP #-}\n\n";
const ROUNDS: usize = 150;

#[track_caller]
fn assert_gives(text: &str, expected: &str) {
    let once = format(&format!("{CPP}{text}")).unwrap();
    assert_eq!(once, format!("{CPP}{expected}"));
    assert_eq!(format(&once).unwrap(), once);
}

#[test]
fn a_conditional_moves_with_its_block() {
    assert_gives(
        "instance C T where\n    a  = 1\n#if A\n    -- Old.\n    b  =\n      2\n#endif\n    c  = 3\n\nd  = 4\n",
        "instance C T where\n  a = 1\n#if A\n  -- Old.\n  b  =\n    2\n#endif\n  c = 3\n\nd = 4\n",
    );
}

#[test]
fn a_start_that_would_lose_its_where_is_left() {
    assert_gives(
        "instance  C T where\n#if A\n  a  = 1\n#endif\n  b  = 2\n",
        "instance  C T where\n#if A\n  a  = 1\n#endif\n  b = 2\n",
    );
}

#[test]
fn a_branch_that_needs_its_macros_keeps_the_whole_declaration_as_it_is() {
    let text =
        "#define ELSE(x) else x\nf = do\n    a  1\n#if A\n    if c then d\n    ELSE(e)\n#endif\n";
    assert_gives(text, text);
}

#[test]
fn a_disabled_line_is_never_moved() {
    let text = "f = do\n    a  1\n{- ORMOLU_DISABLE -}\n    b  2\n{- ORMOLU_ENABLE -}\n";
    assert_gives(text, text);
}

#[test]
fn the_code_between_a_definition_and_the_end_of_its_conditional_is_formatted() {
    assert_gives(
        "#if A\na  = 1\n#define B\nb  = 2\n#if C\nc  = 3\n#endif\nd  = 4\n#endif\n",
        "#if A\na  = 1\n#define B\nb = 2\n#if C\nc  = 3\n#endif\nd = 4\n#endif\n",
    );
    let others = "#if A \\\n  && B\na  = 1\n#error C\nb  = 2\n#endif\n";
    assert_gives(others, others);
}

#[test]
fn a_gap_in_a_string_is_not_indented_anew() {
    assert_gives("x  = \"a\\\n      \\nb\"\n", "x =\n  \"a\\\n      \\nb\"\n");
}

#[test]
fn an_operator_does_not_become_a_comment_by_losing_its_margin() {
    let text = format!("{CPP}x = a\n#if A\n#endif\n #! b\n");
    assert_eq!(format(&text).unwrap(), text);
}

#[test]
fn a_line_marker_stays_in_the_first_column() {
    let text = "f = g\n  a\n# 1 \"A.hs\"\n# 2\n  b\n";
    assert!(format(text).unwrap().contains("\n# 1 \"A.hs\"\n# 2\n"));
}

#[test]
fn parts_that_parse_do_not_hide_that_the_whole_does_not() {
    let outcome = format(&format!("{CPP}  a\n#endif\n f  :: B\n"));
    assert!(
        matches!(outcome, Err(FormatError::Syntax(_))),
        "{outcome:?}"
    );
}

/// What a build sees, by way of the real preprocessor and not of the formatter's own verification.
fn as_built(text: &str, is_defined: bool) -> Option<String> {
    let mut options = Options::default().all_extensions(true);
    if is_defined {
        options = options.define("A", "1");
    }
    let module = parse_program_with(text, &options).into_result().ok()?;
    // Formatting sorts and respells, so both sides are formatted with no conditional in the way.
    format(&offside::print::haskell(&module)).ok()
}

#[test]
fn a_conditional_around_any_lines_leaves_each_build_as_it_was() {
    let read = |name: &str| std::fs::read_to_string(root().join("tests/golden/format").join(name));
    let texts = ["declarations.hs", "expressions.hs"].map(|it| read(it).unwrap());
    let styles = styles();
    let mut rng = Rng::with_seed(11);
    let mut compared = 0;
    for _ in 0..ROUNDS {
        let mut lines: Vec<&str> = texts[rng.usize(..texts.len())].lines().collect();
        let first_code = lines.iter().position(|it| !it.starts_with("{-#")).unwrap();
        let start = rng.usize(first_code..lines.len());
        lines.insert((start + rng.usize(1..4)).min(lines.len()), "#endif");
        lines.insert(start, "#if A");
        let text = format!("{CPP}{}\n", lines.join("\n"));
        // The first two styles sort nothing that Ormolu's does not.
        let options = styles[rng.usize(..2)].1.clone().settle(true);
        let once = match format_with(&text, &options) {
            Ok(once) => once,
            Err(FormatError::Syntax(_) | FormatError::NeedsPreprocessor) => continue,
            Err(error) => panic!("{error}\n{text}"),
        };
        assert_eq!(format_with(&once, &options).unwrap(), once, "{text}");
        for is_defined in [true, false] {
            if let Some(before) = as_built(&text, is_defined) {
                assert_eq!(as_built(&once, is_defined), Some(before), "{text}");
                compared += 1;
            }
        }
    }
    assert!(compared > ROUNDS, "only {compared} builds were Haskell");
}
