//! From the bytes of a file to its text.

use std::borrow::Cow;

/// Stands for each byte that is not text. It is one byte long, so offsets in the text are offsets in a UTF-8 file.
pub(crate) const UNDECODABLE: char = '\u{1a}';

/// The text of a source file: UTF-8, or UTF-16 or UTF-32 with a byte-order mark.
///
/// Each invalid byte becomes U+001A. The parser accepts that in a comment, as GHC accepts Latin-1 there, and reports it
/// anywhere else.
///
/// ```
/// assert_eq!(offside::decode(b"\xff\xfex\0"), "x");
/// assert_eq!(offside::decode(b"-- caf\xe9"), "-- caf\u{1a}");
/// ```
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes).into(),
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes).into(),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes).into(),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes).into(),
        _ => str::from_utf8(bytes).map_or_else(|_| broken_utf8(bytes).into(), Cow::Borrowed),
    }
}

fn broken_utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|_| UNDECODABLE));
    }
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (units, rest) = bytes.as_chunks();
    char::decode_utf16(units.iter().copied().map(unit))
        .map(|character| character.unwrap_or(UNDECODABLE))
        .chain(rest.iter().map(|_| UNDECODABLE))
        .collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let (units, rest) = bytes.as_chunks();
    let characters = units
        .iter()
        .map(|&bytes| char::from_u32(unit(bytes)).unwrap_or(UNDECODABLE));
    characters.chain(rest.iter().map(|_| UNDECODABLE)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_marked_encoding_gives_the_same_text() {
        let marked = "\u{feff}λ = \"😀\"\n";
        let encodings: [Vec<u8>; 4] = [
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked
                .chars()
                .map(u32::from)
                .flat_map(u32::to_le_bytes)
                .collect(),
            marked
                .chars()
                .map(u32::from)
                .flat_map(u32::to_be_bytes)
                .collect(),
        ];
        for bytes in encodings {
            assert_eq!(decode(&bytes), marked[3..]);
        }
    }

    #[test]
    fn each_invalid_byte_is_marked() {
        assert_eq!(decode(b"a\xe2\x82b\xff"), "a\u{1a}\u{1a}b\u{1a}");
        assert_eq!(decode(b"\xff\xfe\x00\xd8x\0y"), "\u{1a}x\u{1a}");
    }
}
