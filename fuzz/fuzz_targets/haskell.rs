//! The parser and its recovery, on any bytes.

#![no_main]

use offside::Options;
use offside_fuzz::{assert_diagnostics, assert_span};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = offside::decode(bytes);
    let options = Options::default().all_extensions(bytes.len() % 2 == 1);
    let parsed = offside::parse_program_with(&text, &options);
    assert_diagnostics(parsed.diagnostics(), &text);
    parsed
        .module()
        .descendants()
        .for_each(|node| assert_span(parsed.module().span(node), &text));
});
