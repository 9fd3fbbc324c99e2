//! The formatter, on any bytes. What parses must come out with its tree and its comments, and a
//! second run must change nothing.

#![no_main]

use offside::{FormatError, FormatOptions, Style, format_with};

const LEADING: [(&str, &str); 6] = [
    ("indentation", "2"),
    ("function-arrows", "leading"),
    ("import-export-style", "leading"),
    ("let-style", "newline"),
    ("single-constraint-parens", "never"),
    ("sort-constraints", "true"),
];

const NARROW: [(&str, &str); 1] = [("column-limit", "20")];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let set = |style: Style, (name, value): (&str, &str)| style.set(name, value).unwrap();
    let style = match bytes.len() % 4 {
        0 => Style::ormolu(),
        1 => Style::fourmolu(),
        2 => LEADING.into_iter().fold(Style::fourmolu(), set),
        _ => NARROW.into_iter().fold(Style::fourmolu(), set),
    };
    let options = FormatOptions::default().style(style).settle(true);
    match format_with(&offside::decode(bytes), &options) {
        Ok(once) => assert_eq!(format_with(&once, &options).unwrap(), once),
        Err(error) => assert!(!matches!(error, FormatError::Unverified), "{error}"),
    }
});
