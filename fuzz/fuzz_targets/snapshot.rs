//! Stack's snapshots and lock files.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    offside::read_snapshot(&offside::decode(bytes));
});
