//! The reader of what the dumper prints for an interface file.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    offside::read_dump(bytes);
});
