//! The parsers and checkers of the small languages.

#![no_main]

use offside::mini::Language;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = offside::decode(bytes);
    for language in Language::ALL {
        if let Err(error) = language.check(&text) {
            offside_fuzz::assert_diagnostics(&[*error], &text);
        }
    }
});
