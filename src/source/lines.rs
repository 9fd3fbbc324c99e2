use std::ops::Range;

/// A place in the text as people count: from 1, with columns in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line, from 1.
    pub line: u32,
    /// The column, from 1. A tab is one character.
    pub column: u32,
}

/// Turns byte offsets into lines and columns.
///
/// ```
/// let lines = offside::LineIndex::new("x = 1\nλ = 2\n");
/// let position = lines.position(9);
/// assert_eq!((position.line, position.column), (2, 3));
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'a> {
    text: &'a str,
    starts: Vec<u32>,
    /// How many characters precede each block of `BLOCK` bytes, so a column on a huge line costs no more than any other.
    characters: Vec<u32>,
}

const BLOCK: usize = 256;

impl<'a> LineIndex<'a> {
    /// Indexes `text`. A line ends at LF, or at CR in a text that has no LF.
    pub fn new(text: &'a str) -> LineIndex<'a> {
        let bytes = text.as_bytes();
        let ending = if memchr::memchr(b'\n', bytes).is_some() {
            b'\n'
        } else {
            b'\r'
        };
        let first = if text.starts_with('\u{feff}') { 3 } else { 0 };
        let starts = std::iter::once(first)
            .chain(memchr::memchr_iter(ending, bytes).map(|at| at as u32 + 1))
            .collect();
        let mut characters = vec![0];
        for block in bytes.chunks(BLOCK) {
            characters.push(characters[characters.len() - 1] + count_characters(block));
        }
        LineIndex {
            text,
            starts,
            characters,
        }
    }

    /// The line and column of a byte offset. An offset past the end counts as the end.
    pub fn position(&self, offset: u32) -> Position {
        let offset = offset.min(self.text.len() as u32);
        let line = self.line_of(offset);
        let column = self
            .characters_before(offset)
            .saturating_sub(self.characters_before(self.starts[line]));
        Position {
            line: line as u32 + 1,
            column: column + 1,
        }
    }

    /// The line that holds `offset`, from 0.
    pub(crate) fn line_of(&self, offset: u32) -> usize {
        self.starts
            .partition_point(|&start| start <= offset)
            .saturating_sub(1)
    }

    /// The bytes of a line (from 0), with its ending.
    pub(crate) fn line_range(&self, line: usize) -> Range<usize> {
        let start_of = |line: usize| {
            self.starts
                .get(line)
                .map_or(self.text.len(), |&start| start as usize)
        };
        start_of(line)..start_of(line + 1)
    }

    fn characters_before(&self, offset: u32) -> u32 {
        let block = offset as usize / BLOCK;
        self.characters[block]
            + count_characters(&self.text.as_bytes()[block * BLOCK..offset as usize])
    }
}

fn count_characters(bytes: &[u8]) -> u32 {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count() as u32
}
