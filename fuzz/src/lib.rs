//! What every fuzz target asserts. `fuzz/run` runs them.

use offside::{Diagnostic, Span};

/// Panics unless `span` lies in `text`, on character boundaries.
pub fn assert_span(span: Span, text: &str) {
    assert!(
        text.get(span.range()).is_some(),
        "{span:?} is not a part of the text"
    );
}

/// Panics unless each diagnostic, label and edit lies in `text`, and the diagnostics can be shown.
pub fn assert_diagnostics(diagnostics: &[Diagnostic], text: &str) {
    for diagnostic in diagnostics {
        let labels = diagnostic.labels.iter().map(|label| label.span);
        let edits = diagnostic
            .fixes
            .iter()
            .flat_map(|fix| &fix.edits)
            .map(|edit| edit.span);
        labels
            .chain(edits)
            .chain([diagnostic.span])
            .for_each(|span| assert_span(span, text));
    }
    if let Some(first) = diagnostics.first() {
        assert!(first.render("input", text).contains(first.code));
    }
}

/// Mostly changes a whole word or line, since few changes of bytes get past the parser. Gives the new size.
pub fn change_word(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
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
}
