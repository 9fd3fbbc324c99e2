//! The options of Fourmolu that the fixtures do not show.

use super::fourmolu;
use offside::{Style, format_with};

#[track_caller]
fn assert_gives(settings: &[(&str, &str)], text: &str, expected: &str) {
    assert_eq!(format_with(text, &fourmolu(settings)).unwrap(), expected);
}

#[test]
fn blank_lines() {
    let text = "a = 1\nb = 2\n\nc = 3\n";
    assert_gives(
        &[("newlines-between-decls", "2")],
        text,
        "a = 1\nb = 2\n\n\nc = 3\n",
    );
    assert_gives(
        &[("respectful", "false")],
        text,
        "a = 1\n\nb = 2\n\nc = 3\n",
    );
}

#[test]
fn a_node_wider_than_the_limit_is_broken() {
    let expected = "x =\n    f\n        alpha\n        beta\n";
    assert_gives(&[("column-limit", "10")], "x = f alpha beta\n", expected);
}

#[test]
fn a_block_does_not_hang_from_a_call_that_is_too_wide() {
    assert_gives(
        &[("column-limit", "12")],
        "x = do\n  check alpha beta do\n    a\n",
        "x = do\n    check\n        alpha\n        beta\n        do\n            a\n",
    );
}

#[test]
fn an_operator_after_a_block_of_one_line_stays_out_of_it() {
    assert_gives(&[], "x = do a\n  <|> b\n", "x =\n    do a\n    <|> b\n");
}

#[test]
fn an_argument_stays_out_of_a_multi_way_if() {
    assert_gives(
        &[],
        "x = if | a -> f\n   b\n",
        "x =\n    if\n            | a -> f\n        b\n",
    );
}

#[test]
fn settling_gives_what_several_runs_would() {
    let text = "import A (aa,bb,cc)\n";
    let options = fourmolu(&[("column-limit", "20")]);
    let once = format_with(text, &options).unwrap();
    let twice = format_with(&once, &options).unwrap();
    assert_eq!(once, "import A (aa, bb, cc)\n");
    assert_ne!(twice, once);
    assert_eq!(format_with(text, &options.settle(true)).unwrap(), twice);
}

#[test]
fn let_and_in() {
    let text = "x =\n  let a = 1\n  in a\n";
    assert_gives(
        &[("in-style", "left-align")],
        text,
        "x =\n    let a = 1\n    in  a\n",
    );
    assert_gives(
        &[("in-style", "no-space")],
        text,
        "x =\n    let a = 1\n    in a\n",
    );
    assert_gives(
        &[("let-style", "mixed")],
        text,
        "x =\n    let a = 1\n     in a\n",
    );
}

#[test]
fn arrows_and_operators() {
    let signature = "f :: Eq a =>\n  a -> a\n";
    let expected = "f ::\n    (Eq a) =>\n    a -> a\n";
    assert_gives(&[("function-arrows", "leading-args")], signature, expected);
    let leading = [("trailing-section-operators", "false")];
    assert_gives(&leading, "x = f $\n  a\n", "x =\n    f\n        $ a\n");
    assert_gives(
        &[("fixities", "infixr 0 ?")],
        "x = f ?\n  a\n",
        "x =\n    f ?\n        a\n",
    );
}

#[test]
fn unicode_signs_need_their_extension() {
    let pragma = "{-# LANGUAGE UnicodeSyntax #-}\n\n";
    let text = format!("{pragma}f :: a -> a\n");
    assert_gives(
        &[("unicode", "detect")],
        &text,
        &format!("{pragma}f ∷ a → a\n"),
    );
    assert_gives(&[("unicode", "detect")], "f :: a -> a\n", "f :: a -> a\n");
}

#[test]
fn deriving_clauses() {
    let settings = [
        ("sort-deriving-clauses", "true"),
        ("single-deriving-parens", "never"),
    ];
    let text = "data T = T\n  deriving anyclass (A)\n  deriving stock (B)\n";
    let expected = "data T = T\n    deriving stock B\n    deriving anyclass A\n";
    assert_gives(&settings, text, expected);
}

#[test]
fn haddock_forms() {
    let text = "-- | One\n-- two\nx = 1\n";
    assert_gives(
        &[("haddock-style", "multi-line-compact")],
        text,
        "{-| One\ntwo\n-}\nx = 1\n",
    );
    let header = "-- | One\n-- two\nmodule A where\n";
    assert_gives(&[("haddock-style-module", "single-line")], header, header);
}

#[test]
fn groups_of_imports() {
    let settings = [
        ("import-grouping", "by-scope-then-qualified"),
        ("local-modules", "A"),
    ];
    let text = "import A\nimport qualified B\nimport C\n";
    assert_gives(
        &settings,
        text,
        "import C\n\nimport qualified B\n\nimport A\n",
    );
}

#[test]
fn a_wrong_name_or_value_is_explained() {
    let problem =
        |name: &str, value: &str| Style::fourmolu().set(name, value).unwrap_err().to_string();
    assert!(problem("indentaton", "2").ends_with("did you mean `indentation`?"));
    assert_eq!(
        problem("comma-style", "left"),
        "`comma-style` takes one of `leading`, `trailing`, not `left`"
    );
}
