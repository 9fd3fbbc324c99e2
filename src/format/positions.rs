//! Lines and columns in constant time, since the layout of every node asks for them.

use crate::source::Span;

const WORD: usize = u64::BITS as usize;

/// A set of offsets of a text.
pub(super) struct Offsets(Vec<u64>);

impl Offsets {
    pub(super) fn new(text: &str) -> Offsets {
        Offsets(vec![0; text.len() / WORD + 1])
    }

    #[inline]
    pub(super) fn insert(&mut self, offset: u32) {
        self.0[offset as usize / WORD] |= 1 << (offset as usize % WORD);
    }

    pub(super) fn remove(&mut self, offset: u32) {
        self.0[offset as usize / WORD] &= !(1 << (offset as usize % WORD));
    }

    /// The first member at or after `offset`.
    pub(super) fn first_from(&self, offset: u32) -> Option<u32> {
        let mut index = offset as usize / WORD;
        let mut word = self.0[index] & !lower_bits(offset);
        while word == 0 {
            index += 1;
            word = *self.0.get(index)?;
        }
        Some((index * WORD) as u32 + word.trailing_zeros())
    }

    /// The last member before `offset`.
    pub(super) fn last_before(&self, offset: u32) -> Option<u32> {
        let mut index = offset as usize / WORD;
        let mut word = self.0[index] & lower_bits(offset);
        while word == 0 {
            index = index.checked_sub(1)?;
            word = self.0[index];
        }
        Some((index * WORD) as u32 + word.ilog2())
    }
}

/// The bits of its word that stand for the offsets before this one.
#[inline]
fn lower_bits(offset: u32) -> u64 {
    (1 << (offset as usize % WORD)) - 1
}

/// A set of offsets that knows how many lie before any other.
struct Counted {
    offsets: Offsets,
    before_word: Vec<u32>,
}

impl Counted {
    fn new(text: &str, members: impl Iterator<Item = usize>) -> Counted {
        let mut offsets = Offsets::new(text);
        members.for_each(|offset| offsets.insert(offset as u32));
        let mut total = 0;
        let count = |word: &u64| {
            total += word.count_ones();
            total - word.count_ones()
        };
        let before_word = offsets.0.iter().map(count).collect();
        Counted {
            offsets,
            before_word,
        }
    }

    #[inline]
    fn before(&self, offset: u32) -> u32 {
        let word = offset as usize / WORD;
        let below = self.offsets.0[word] & lower_bits(offset);
        self.before_word[word] + below.count_ones()
    }
}

pub(super) struct Positions {
    line_ends: Counted,
    /// For each word of `line_ends`, the first line end in a later one.
    end_after_word: Vec<u32>,
    line_starts: Vec<u32>,
    /// The bytes that continue a character, if there are any.
    continuations: Option<Counted>,
    /// The offset after each tab, with its column.
    tab_stops: Vec<(u32, u32)>,
}

impl Positions {
    pub(super) fn new(text: &str) -> Positions {
        let bytes = text.as_bytes();
        let mut line_starts = vec![0];
        line_starts.extend(memchr::memchr_iter(b'\n', bytes).map(|at| at as u32 + 1));
        let line_ends = Counted::new(text, line_starts[1..].iter().map(|&it| it as usize - 1));
        let end_of_line = |&line: &u32| {
            let next_start = line_starts.get(line as usize + 1);
            next_start.map_or(u32::MAX, |start| start - 1)
        };
        let after_word = line_ends.before_word[1..].iter().map(end_of_line);
        let mut positions = Positions {
            end_after_word: after_word.chain([u32::MAX]).collect(),
            line_ends,
            line_starts,
            continuations: (!text.is_ascii()).then(|| Counted::new(text, continuations(bytes))),
            tab_stops: Vec::new(),
        };
        for tab in memchr::memchr_iter(b'\t', bytes) {
            let stop = (positions.column(tab as u32) / 8 + 1) * 8;
            positions.tab_stops.push((tab as u32 + 1, stop));
        }
        positions
    }

    /// From 0.
    #[inline]
    pub(super) fn line(&self, offset: u32) -> u32 {
        self.line_ends.before(offset)
    }

    /// Where the line of an offset ends. This is quicker to find than its number.
    #[inline]
    fn line_end(&self, offset: u32) -> u32 {
        let word = offset as usize / WORD;
        match self.line_ends.offsets.0[word] >> (offset as usize % WORD) {
            0 => self.end_after_word[word],
            rest => offset + rest.trailing_zeros(),
        }
    }

    #[inline]
    pub(super) fn same_line(&self, one: u32, other: u32) -> bool {
        one.max(other) <= self.line_end(one.min(other))
    }

    pub(super) fn is_ascii(&self) -> bool {
        self.continuations.is_none()
    }

    #[inline]
    pub(super) fn is_one_line(&self, span: Span) -> bool {
        span.end <= self.line_end(span.start)
    }

    /// Whether a whole line lies between two offsets.
    pub(super) fn has_gap(&self, end: u32, start: u32) -> bool {
        self.line(start) > self.line(end) + 1
    }

    pub(super) fn line_start(&self, offset: u32) -> u32 {
        self.line_starts[self.line(offset) as usize]
    }

    /// From 0, with tab stops every 8.
    pub(super) fn column(&self, offset: u32) -> u32 {
        let line_start = self.line_start(offset);
        let tabs = &self.tab_stops[..self.tab_stops.partition_point(|it| it.0 <= offset)];
        let tab = tabs.last().filter(|tab| tab.0 > line_start);
        let (from, column) = tab.copied().unwrap_or((line_start, 0));
        let continuations = self.continuations.as_ref();
        let skipped = continuations.map_or(0, |it| it.before(offset) - it.before(from));
        column + offset - from - skipped
    }
}

/// The offsets of the bytes that continue a character. Most stretches have none.
fn continuations(bytes: &[u8]) -> impl Iterator<Item = usize> {
    let stretches = bytes.chunks(WORD).enumerate();
    stretches
        .filter(|(_, stretch)| !stretch.is_ascii())
        .flat_map(|(index, stretch)| index * WORD..index * WORD + stretch.len())
        .filter(|&at| bytes[at] & 0xC0 == 0x80)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_and_columns_agree_with_counting() {
        let text = format!("a\n{}é\n\n{}\nb", "x".repeat(61), "é".repeat(70));
        let positions = Positions::new(&text);
        let offsets = || (0..=text.len()).filter(|&at| text.is_char_boundary(at));
        let line = |at: usize| text[..at].matches('\n').count();
        for one in offsets() {
            let column = text[..one].chars().rev().take_while(|&it| it != '\n');
            assert_eq!(positions.column(one as u32) as usize, column.count());
            for other in offsets() {
                let is_same = positions.same_line(one as u32, other as u32);
                assert_eq!(is_same, line(one) == line(other), "{one} and {other}");
            }
        }
    }
}
