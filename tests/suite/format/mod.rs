//! `offside format`, and `offside::format`.

mod command;
mod conditionals;
mod options;
mod random;

use crate::support::golden;
use offside::{FormatError, FormatOptions, Style, format, format_with};

/// The styles that the fixtures are shown in.
fn styles() -> [(&'static str, FormatOptions); 3] {
    let leading = [
        ("indentation", "2"),
        ("function-arrows", "leading"),
        ("import-export-style", "leading"),
        ("let-style", "newline"),
        ("single-constraint-parens", "never"),
        ("sort-constraints", "true"),
        ("sort-derived-classes", "true"),
    ];
    [
        ("Ormolu", FormatOptions::default()),
        ("Fourmolu", fourmolu(&[])),
        ("Fourmolu, with leading signs", fourmolu(&leading)),
    ]
}

fn fourmolu(settings: &[(&str, &str)]) -> FormatOptions {
    let set = |style: Style, (name, value): &(&str, &str)| style.set(name, value).unwrap();
    FormatOptions::default().style(settings.iter().fold(Style::fourmolu(), set))
}

#[test]
fn fixtures_are_formatted_in_each_style() {
    golden("format", |name, text| {
        let mut shown = String::new();
        for (style, options) in styles() {
            let once = format_with(text, &options).unwrap();
            let settling = options.settle(true);
            let settled = format_with(text, &settling).unwrap();
            assert_eq!(format_with(&settled, &settling).unwrap(), settled, "{name}");
            // Fourmolu's own output does not always stand still.
            assert!(settled == once || style != "Ormolu", "{name}:\n{settled}");
            shown += &format!("==== {style}\n{once}");
        }
        shown
    });
}

#[test]
fn line_endings_and_the_byte_order_mark_stay() {
    assert_eq!(
        format("\u{feff}x=1\r\ny=2").unwrap(),
        "\u{feff}x = 1\r\n\r\ny = 2\r\n"
    );
    assert_eq!(format("x=1\ry=2\r").unwrap(), "x = 1\r\ry = 2\r");
    assert_eq!(format("").unwrap(), "");
}

#[test]
fn a_syntax_error_points_into_the_text_as_given() {
    let text = "x = 1\r\ny = (2\r\n";
    let Err(FormatError::Syntax(error)) = format(text) else {
        panic!("it was formatted");
    };
    assert_eq!(&text[error.diagnostics()[0].span.range()], "(");
}

#[test]
fn a_range_takes_whole_declarations() {
    let options = FormatOptions::default().lines(2..3);
    let formatted = format_with("a  =  1\nb  =\n      2\nc  =  3", &options).unwrap();
    assert_eq!(formatted, "a  =  1\nb =\n  2\nc  =  3\n");
}

#[test]
fn the_operators_of_a_dependency_break_by_their_fixity() {
    let text = "import System.FilePath\np = a </> b\n  <.> c\n";
    let known = format_with(text, &FormatOptions::default().dependency("filepath"));
    assert!(known.unwrap().ends_with("  a\n    </> b\n      <.> c\n"));
    assert!(
        format(text)
            .unwrap()
            .ends_with("  a\n    </> b\n    <.> c\n")
    );
}

#[test]
fn what_would_change_the_program_is_not_tidied() {
    for text in [
        "import A hiding (a)\nimport A hiding (b)\n",
        "{-# LANGUAGE NoMonoLocalBinds #-}\n{-# LANGUAGE GADTs #-}\n",
        "module A where\n\n{-# LANGUAGE Strict #-}\n",
    ] {
        assert_eq!(format(text).unwrap(), text);
    }
}

#[test]
fn a_pragma_stands_with_each_name_that_it_is_about() {
    for text in [
        "{-# DEPRECATED a, b \"No.\" #-}\na = 1\nb = 2\n",
        "{-# INLINE P #-}\npattern P :: T\npattern P = C\n",
        "{-# DEPRECATED T \"No.\" #-}\n\ndata T = T\n",
    ] {
        let text = format!("{{-# LANGUAGE PatternSynonyms #-}}\n\n{text}");
        assert_eq!(format(&text).unwrap(), text);
    }
}

#[test]
fn a_pragma_after_the_word_module_stays_where_it_has_no_effect() {
    let once = format("module   {-# LANGUAGE Strict #-} A where\nx = 1\n").unwrap();
    assert_eq!(once, "module {-# LANGUAGE Strict #-} A where\n\nx = 1\n");
    assert_eq!(format(&once).unwrap(), once);
}

#[test]
fn an_annotation_after_a_block_stays_out_of_its_last_item() {
    let formatted = format("x = do\n  a\n  b\n :: IO ()\n").unwrap();
    assert_eq!(formatted, "x =\n  do\n    a\n    b\n    :: IO ()\n");
}

#[test]
fn an_operator_after_a_block_does_not_start_a_declaration() {
    let options = FormatOptions::default().style(Style::fourmolu());
    let formatted = format_with("do { a }\n  <> b\n", &options).unwrap();
    assert_eq!(formatted, "do { a }\n    <> b\n");
}

#[test]
fn a_minus_sign_after_a_block_does_not_start_an_item() {
    let formatted = format("x = case y of\n    [] -> 2\n  - 1\n").unwrap();
    assert_eq!(formatted, "x =\n  case y of\n    [] -> 2\n   - 1\n");
}

#[test]
fn a_pragma_after_code_does_not_join_the_header_on_its_line() {
    let formatted = format("{-# LANGUAGE GADTs #-} f {-# LANGUAGE CPP #-} x = x\n").unwrap();
    assert_eq!(
        formatted,
        "{-# LANGUAGE GADTs #-}\n\nf {-# LANGUAGE CPP #-} x = x\n"
    );
}

#[test]
fn a_broken_left_side_in_parentheses_stays_one_clause() {
    let formatted = format("(a\n  `op` b) c = c\n").unwrap();
    assert_eq!(formatted, "( a\n    `op` b\n  )\n  c = c\n");
}

#[test]
fn invalid_code_that_cannot_be_printed_gets_its_own_error() {
    let Err(FormatError::Syntax(error)) = format("x = [ |=< y ]\n") else {
        panic!("it would start a quotation");
    };
    assert_eq!(error.diagnostics()[0].code, "section-without-parentheses");
}

#[test]
fn an_empty_case_does_not_take_its_argument_for_an_alternative() {
    let formatted = format("f = \\case {\n  }\n  x\n").unwrap();
    assert!(formatted.contains("{}"), "{formatted}");
}

#[test]
fn pragmas_are_respelled_as_ormolu_does() {
    for (text, expected) in [
        (
            "{-# LANGUAGE GADTs -- Why.\n  , Arrows #-}\n",
            "{-# LANGUAGE Arrows #-}\n-- Why.\n{-# LANGUAGE GADTs #-}\n",
        ),
        (
            "{-# RULES \"\\x61→1\\n\\\"\" f = g #-}\n",
            "{-# RULES \"a\\8594\\&1\\n\\\"\" f = g #-}\n",
        ),
        (
            "data {-# CTYPE  \"a  b\"\n \"c\" #-} T\n",
            "data\n  {-# CTYPE \"a  b\" \"c\" #-}\n  T\n",
        ),
        (
            "class C a where\n {-# MINIMAL a\n  | b\n  | c #-}\n",
            "class C a where\n  {-# MINIMAL\n    a\n    | b\n      | c\n    #-}\n",
        ),
    ] {
        assert_eq!(format(text).unwrap(), expected);
    }
}

#[test]
fn the_header_of_a_stack_script_may_be_a_block_comment() {
    let text = "#!/usr/bin/env stack\n{- stack\n  script\n-}\n\n{-# LANGUAGE GADTs #-}\n";
    assert_eq!(format(text).unwrap(), text);
}

#[test]
fn deep_nesting_does_not_overflow_the_stack() {
    let nested = |open: &str, close: &str| format!("{}a{}", open.repeat(5000), close.repeat(5000));
    for text in [
        format!("x = {}\n", nested("(", ")")),
        format!("x = {}\n", nested("f $ ", "")),
        format!("x = {}\n", nested("\\a -> ", "")),
        format!("x {} = 1\n", nested("[", "]")),
        format!("x :: {}\n", nested("a -> ", "")),
    ] {
        assert_eq!(format(&text.replacen(' ', "  ", 1)).unwrap(), text);
    }
}
