//! The readers of package databases, build plans and environment files.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    offside::read_installed(bytes);
});
