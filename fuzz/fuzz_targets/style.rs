//! `fourmolu.yaml`, `.ormolu` and `.hlint.yaml`.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = offside::decode(bytes);
    offside_fuzz::assert_diagnostics(&offside::read_style(&text), &text);
});
