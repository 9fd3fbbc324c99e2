//! Each language of templates, and persistent's models and Yesod's routes.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = format!("x = [q|{}|]\n", offside::decode(bytes));
    offside_fuzz::assert_diagnostics(&offside::read_templates(&text), &text);
});
