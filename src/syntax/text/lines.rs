//! Lines, columns and tabs. These need no parse.

use crate::source::Span;

/// A tab moves on to the next multiple of this many columns (Report, section 10.3).
const TAB_STOP: u32 = 8;

const BYTE_ORDER_MARK: char = '\u{feff}';

/// The lines of a text. One ends at LF, or at CR in a text that has no LF.
#[derive(Clone, Copy)]
pub(crate) struct Lines<'a> {
    text: &'a str,
    ending: &'static str,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(text: &'a str) -> Lines<'a> {
        let ending = match text.find('\n') {
            Some(at) if text[..at].ends_with('\r') => "\r\n",
            None if text.contains('\r') => "\r",
            _ => "\n",
        };
        Lines { text, ending }
    }

    /// The ending of the first line, which new lines get too.
    pub(crate) fn ending(self) -> &'static str {
        self.ending
    }

    fn separator(self) -> char {
        if self.ending == "\r" { '\r' } else { '\n' }
    }

    fn clamped(self, offset: u32) -> usize {
        self.text.floor_char_boundary(offset as usize)
    }

    /// Where the line that holds `offset` starts, past any byte-order mark.
    pub(crate) fn start(self, offset: u32) -> u32 {
        let before = &self.text[..self.clamped(offset)];
        match before.rfind(self.separator()) {
            Some(at) => at as u32 + 1,
            None if before.starts_with(BYTE_ORDER_MARK) => BYTE_ORDER_MARK.len_utf8() as u32,
            None => 0,
        }
    }

    /// Where the line that holds `offset` ends, before its ending.
    pub(crate) fn end(self, offset: u32) -> u32 {
        let from = self.clamped(offset);
        let rest = &self.text[from..];
        let line = match rest.split_once(self.separator()) {
            Some((line, _)) => line.strip_suffix('\r').unwrap_or(line),
            None => rest,
        };
        (from + line.len()) as u32
    }

    /// Where the line after that of `offset` starts, or else the end of the text.
    pub(crate) fn next_start(self, offset: u32) -> u32 {
        let from = self.clamped(offset);
        match self.text[from..].find(self.separator()) {
            Some(at) => (from + at + 1) as u32,
            None => self.text.len() as u32,
        }
    }

    /// The line that holds `offset`, without its ending.
    pub(crate) fn around(self, offset: u32) -> Span {
        Span::new(self.start(offset), self.end(offset))
    }

    /// How many line endings there are in `span`.
    pub(crate) fn breaks_in(self, span: Span) -> usize {
        self.slice(span).matches(self.separator()).count()
    }

    pub(crate) fn is_one_line(self, span: Span) -> bool {
        !self.slice(span).contains(self.separator())
    }

    /// Whether `span` holds only white space.
    pub(crate) fn is_blank(self, span: Span) -> bool {
        self.slice(span).trim().is_empty()
    }

    /// The column of `offset` as layout counts it: from 1, with tab stops.
    pub(crate) fn column(self, offset: u32) -> u32 {
        Lines::width(self.before(offset)) + 1
    }

    /// How many columns a text fills if it starts a line. Of several lines, the last is measured.
    pub(crate) fn width(text: &str) -> u32 {
        let last = text.rsplit(['\n', '\r']).next().unwrap_or(text);
        last.chars().fold(0, advance)
    }

    /// The indentation, with any bird track, if only that stands before `offset` on its line.
    pub(crate) fn margin(self, offset: u32) -> Option<&'a str> {
        let before = self.before(offset);
        let indentation = before.strip_prefix('>').unwrap_or(before);
        indentation.trim().is_empty().then_some(before)
    }

    /// What a new line must start with, for its code to stand right under `offset`.
    pub(crate) fn margin_under(self, offset: u32) -> String {
        let blanked = |(at, character): (usize, char)| match character {
            '\t' => '\t',
            '>' if at == 0 => '>',
            _ => ' ',
        };
        self.before(offset).char_indices().map(blanked).collect()
    }

    /// The lines of `span`, moved left by the indentation and any bird track of the first.
    pub(crate) fn at_margin(self, span: Span) -> impl Iterator<Item = &'a str> {
        let is_margin = |character: char| matches!(character, ' ' | '\t' | '>');
        let before = self.before(span.start);
        let width = before.len() - before.trim_start_matches(is_margin).len();
        let lines = self.slice(span).split(self.separator()).enumerate();
        lines.map(move |(number, line)| {
            let own = line.len() - line.trim_start_matches(is_margin).len();
            let cut = if number == 0 { 0 } else { own.min(width) };
            line[cut..].trim_end_matches('\r')
        })
    }

    /// The width of each of some tabs, which are in order.
    pub(crate) fn tab_widths(self, tabs: &[Span]) -> Vec<u32> {
        let mut widths = Vec::with_capacity(tabs.len());
        // A tab ends at a stop, so each is measured from the one before, and a long line is read once.
        let mut from = self.start(tabs.first().map_or(0, |tab| tab.start));
        for tab in tabs {
            let filled = Lines::width(self.slice(Span::new(from, tab.start)));
            widths.push(TAB_STOP - filled % TAB_STOP);
            from = tab.end;
        }
        widths
    }

    fn before(self, offset: u32) -> &'a str {
        self.slice(Span::new(self.start(offset), offset))
    }

    fn slice(self, span: Span) -> &'a str {
        self.text.get(span.range()).unwrap_or_default()
    }
}

/// The width of a line after one more character.
fn advance(width: u32, character: char) -> u32 {
    match character {
        '\t' => (width / TAB_STOP + 1) * TAB_STOP,
        _ => width + 1,
    }
}
