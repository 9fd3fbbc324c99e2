//! Unlit and CPP, and the way back from their output to the user's text.

#![no_main]

use offside::{Extension, IncludeLoader, Options};
use offside_fuzz::{assert_diagnostics, assert_span};
use std::io;
use std::path::{Path, PathBuf};

/// Gives one text for every include, but `""` is missing.
struct Header(String);

impl IncludeLoader for Header {
    fn load(&self, name: &str, _: Option<&Path>) -> io::Result<(PathBuf, String)> {
        if name.is_empty() {
            Err(io::ErrorKind::NotFound.into())
        } else {
            Ok((name.into(), self.0.clone()))
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = offside::decode(bytes);
    // What follows a form feed is the header.
    let (text, header) = input.split_once('\u{c}').unwrap_or((&input, ""));
    let options = Options::default()
        .enable(Extension::CPP)
        .include_loader(Header(header.to_owned()));
    let parsed = offside::parse_program_with(text, &options.literate(text.starts_with('>')));
    assert_diagnostics(parsed.diagnostics(), text);
    parsed
        .module()
        .descendants()
        .for_each(|node| assert_span(parsed.module().span(node), text));
});
