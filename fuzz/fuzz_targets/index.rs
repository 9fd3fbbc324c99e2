//! The reader of the index, with its checksums passed over.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    offside::read_index(bytes);
});
