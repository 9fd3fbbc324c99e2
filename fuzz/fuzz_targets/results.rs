//! The results that `check` keeps, with their checksum passed over.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    offside::read_results(bytes);
});
