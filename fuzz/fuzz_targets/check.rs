//! The whole check, with `-Wall`. Most changes are of whole words, since few changes of bytes get past the parser.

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
    let (mut random, text) = (fastrand::Rng::with_seed(seed.into()), data[..size].to_vec());
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let mut parts: Vec<&[u8]> = match random.u8(..8) {
        _ if size == 0 => return libfuzzer_sys::fuzzer_mutate(data, size, max_size),
        0 => return libfuzzer_sys::fuzzer_mutate(data, size, max_size),
        1 => text.split_inclusive(|&byte| byte == b'\n').collect(),
        2 => text.split_inclusive(|&byte| byte == b' ').collect(),
        _ => text
            .chunk_by(|one, other| is_word(one) == is_word(other))
            .collect(),
    };
    // One part takes the place of another that starts with the same sort of character, or goes before it.
    let (place, sort) = (random.usize(..parts.len()), |part: &[u8]| {
        (is_word(&part[0]), part[0].is_ascii_uppercase())
    });
    let alike: Vec<&[u8]> = parts
        .iter()
        .copied()
        .filter(|part| sort(part) == sort(parts[place]))
        .collect();
    let other = alike[random.usize(..alike.len())];
    let changed = match random.u8(..6) {
        0 => Vec::new(),
        1 => [other, b" ", parts[place]].concat(),
        _ => other.to_vec(),
    };
    parts[place] = &changed;
    let result = parts.concat();
    let size = result.len().min(max_size);
    data[..size].copy_from_slice(&result[..size]);
    size
});
