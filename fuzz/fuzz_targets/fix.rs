//! `check -Wall --fix`. It may never bring an error.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = format!("{{-# OPTIONS_GHC -Wall #-}}\n{}", offside::decode(bytes));
    let (fixed, [before, after]) = offside::fix_module(&text, bytes.len() % 2 == 1);
    assert!(before > 0 || after == 0, "{fixed}");
});

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    offside_fuzz::change_word(data, size, max_size, seed)
});
