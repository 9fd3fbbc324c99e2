//! Between byte offsets and the protocol's positions, which count from 0 in the units that the client chose.

use crate::source::Span;
use lsp_types::{Position, PositionEncodingKind, Range};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Encoding {
    pub(super) fn named(name: &str) -> Option<Encoding> {
        [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32]
            .into_iter()
            .find(|known| known.kind().as_str() == name)
    }

    pub(super) fn kind(self) -> PositionEncodingKind {
        match self {
            Encoding::Utf8 => PositionEncodingKind::UTF8,
            Encoding::Utf16 => PositionEncodingKind::UTF16,
            Encoding::Utf32 => PositionEncodingKind::UTF32,
        }
    }

    /// The units of these UTF-8 bytes. A character counts where its first byte is.
    fn units(self, bytes: &[u8]) -> u32 {
        if self == Encoding::Utf8 || bytes.is_ascii() {
            return bytes.len() as u32;
        }
        let units = |&byte: &u8| match byte {
            0x80..=0xBF => 0,
            0xF0.. if self == Encoding::Utf16 => 2,
            _ => 1,
        };
        bytes.iter().map(units).sum()
    }
}

const BLOCK: usize = 256;

/// The lines of a text as the protocol sees them: each of LF, CRLF and CR ends one.
pub(super) struct Positions<'a> {
    text: &'a str,
    encoding: Encoding,
    starts: Vec<usize>,
    /// The units before each block of bytes, so a column on a huge line costs no more than any other.
    units: Vec<u32>,
}

impl<'a> Positions<'a> {
    pub(super) fn new(text: &'a str, encoding: Encoding) -> Positions<'a> {
        let bytes = text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes)
            .filter(|&at| !bytes[at..].starts_with(b"\r\n"));
        let starts = std::iter::once(0).chain(ends.map(|at| at + 1)).collect();
        let totals = bytes.chunks(BLOCK).scan(0, |total, block| {
            *total += encoding.units(block);
            Some(*total)
        });
        Positions {
            text,
            encoding,
            starts,
            units: std::iter::once(0).chain(totals).collect(),
        }
    }

    /// For a file that the editor has yet to open. It will not show a byte-order mark.
    pub(super) fn on_disk(text: &'a str, encoding: Encoding) -> Positions<'a> {
        let mut positions = Positions::new(text, encoding);
        positions.starts[0] = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
        positions
    }

    pub(super) fn line(&self, offset: u32) -> u32 {
        self.starts
            .partition_point(|&start| start <= offset as usize)
            .saturating_sub(1) as u32
    }

    fn position(&self, offset: u32) -> Position {
        let line = self.line(offset);
        let before = self.units_before((offset as usize).min(self.text.len()));
        Position::new(
            line,
            before.saturating_sub(self.units_before(self.starts[line as usize])),
        )
    }

    pub(super) fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    /// A position past the end of its line or of the text means that end, and one inside a character its start.
    pub(super) fn offset(&self, position: Position) -> u32 {
        let Some(&start) = self.starts.get(position.line as usize) else {
            return self.text.len() as u32;
        };
        let mut units = 0;
        let before = self.text[start..].chars().take_while(|&c| {
            units += self.encoding.units(c.encode_utf8(&mut [0; 4]).as_bytes());
            units <= position.character && !matches!(c, '\n' | '\r')
        });
        (start + before.map(char::len_utf8).sum::<usize>()) as u32
    }

    pub(super) fn span(&self, range: Range) -> Span {
        Span::at(self.offset(range.start)).to(Span::at(self.offset(range.end)))
    }

    fn units_before(&self, offset: usize) -> u32 {
        let block = offset / BLOCK;
        self.units[block]
            + self
                .encoding
                .units(&self.text.as_bytes()[block * BLOCK..offset])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_has_a_position_that_leads_back_to_it() {
        let text = format!("a😀é\r\n\rλ{}z\n", "😀x".repeat(200));
        for encoding in [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32] {
            let positions = Positions::new(&text, encoding);
            for (offset, _) in text
                .char_indices()
                .filter(|&(offset, _)| !text[..offset].ends_with("é\r"))
            {
                assert_eq!(
                    positions.offset(positions.position(offset as u32)),
                    offset as u32
                );
            }
        }
    }

    #[test]
    fn positions_out_of_range_are_drawn_in() {
        let positions = Positions::new("😀b\r\nc", Encoding::Utf16);
        let offsets = [(0, 1), (0, 2), (0, 99), (1, 0), (7, 0)]
            .map(|(line, at)| positions.offset(Position::new(line, at)));
        assert_eq!(offsets, [0, 4, 5, 7, 8]);
    }

    #[test]
    fn a_byte_order_mark_on_disk_takes_no_column() {
        assert_eq!(
            Positions::on_disk("\u{feff}ab", Encoding::Utf16).position(4),
            Position::new(0, 1)
        );
    }
}
