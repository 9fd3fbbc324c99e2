//! The readers of `.cabal` files, `package.yaml`, `cabal.project`, `stack.yaml` and `offside.toml`.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = offside::decode(bytes);
    offside_fuzz::assert_diagnostics(&offside::read_package(&text), &text);
});
