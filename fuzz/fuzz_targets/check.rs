//! The whole check, with `-Wall`.

#![no_main]

use libfuzzer_sys::Corpus;
use offside::Options;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| -> Corpus {
    let text = format!("{{-# OPTIONS_GHC -Wall #-}}\n{}", offside::decode(bytes));
    let options = Options::default().all_extensions(bytes.len() % 4 == 1);
    let checked = offside::check_program_with(&text, &options);
    offside_fuzz::assert_diagnostics(checked.diagnostics(), &text);
    // A broken text is checked too, but nothing is bred from it: the parser has a target of its own.
    if offside::parse_program_with(&text, &options)
        .diagnostics()
        .is_empty()
    {
        Corpus::Keep
    } else {
        Corpus::Reject
    }
});

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    offside_fuzz::change_word(data, size, max_size, seed)
});
