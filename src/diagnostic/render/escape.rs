//! Keeps the user's text from acting on a terminal, or hiding from the reader.

use crate::source::decode::UNDECODABLE;
use std::borrow::Cow;
use std::fmt::Write;
use unicode_general_category::{GeneralCategory, get_general_category};

/// Whether a terminal would obey or hide `c`: controls, bidirectional overrides, zero-width characters.
pub(crate) fn is_unsafe(c: char) -> bool {
    use GeneralCategory::{Control, Format, LineSeparator, ParagraphSeparator};
    if c.is_ascii() {
        return c.is_ascii_control() && c != '\t';
    }
    matches!(
        get_general_category(c),
        Control | Format | LineSeparator | ParagraphSeparator
    )
}

/// `text` on one line, with each unsafe character spelled out as `<U+001B>`.
pub(crate) fn line(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unsafe) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            UNDECODABLE => shown.push(char::REPLACEMENT_CHARACTER),
            c if is_unsafe(c) => _ = write!(shown, "<U+{:04X}>", u32::from(c)),
            c => shown.push(c),
        }
    }
    Cow::Owned(shown)
}

/// As [`line`], but line feeds are kept.
pub(crate) fn lines(text: &str) -> String {
    text.split('\n').map(line).collect::<Vec<_>>().join("\n")
}

/// Serialised JSON with the same value, and with `\u` escapes for the unsafe characters that JSON allows raw.
pub(crate) fn json(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if c >= ' ' && is_unsafe(c) {
            c.encode_utf16(&mut [0; 2])
                .iter()
                .for_each(|unit| _ = write!(shown, "\\u{unit:04x}"));
        } else {
            shown.push(c);
        }
    }
    shown
}
