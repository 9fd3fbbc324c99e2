//! The few lines that one diagnostic shows, escaped and cut to length.
//!
//! codespan sees only this copy, so its work does not grow with the file, with a line or with a span.

use super::{File, escape};
use crate::source::{Position, Span};
use codespan_reporting::files::{Error, Files, Location};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use unicode_width::UnicodeWidthChar;

/// A line with more characters than this is cut.
const LONGEST_LINE: usize = 160;
/// How many characters of a cut line are kept on each side of a mark.
const CONTEXT: usize = 40;
/// How many lines inside a span of several lines are shown at each end.
pub(super) const INNER_LINES: usize = 1;

pub(super) struct Excerpt {
    name: String,
    locus: Position,
    text: String,
    /// Where each line starts in `text`, and its number in the file.
    lines: Vec<(usize, usize)>,
    /// The offset in `text` of each end of a mark, by its offset in the file.
    offsets: BTreeMap<usize, usize>,
}

impl Excerpt {
    /// The excerpt that shows `spans`, and the place of each in it. The header names the position `locus`.
    pub(super) fn new(file: &File<'_>, locus: u32, spans: &[Span]) -> (Excerpt, Vec<Range<usize>>) {
        let marks: Vec<Range<usize>> = spans.iter().map(|&span| visible(file, span)).collect();
        let ends: BTreeSet<usize> = marks
            .iter()
            .flat_map(|mark| [mark.start, mark.end])
            .collect();
        let mut shown = BTreeSet::new();
        for mark in &marks {
            let (first, last) = (
                file.lines.line_of(mark.start as u32),
                file.lines.line_of(mark.end as u32),
            );
            shown.extend(first..=last.min(first + INNER_LINES));
            shown.extend(first.max(last.saturating_sub(INNER_LINES))..=last);
        }

        let mut excerpt = Excerpt {
            name: escape::line(file.name).into_owned(),
            locus: file.lines.position(locus),
            text: String::new(),
            lines: Vec::new(),
            offsets: BTreeMap::new(),
        };
        let mut previous = None;
        for line in shown {
            // codespan prints a gap of one line, and draws a break for a gap of two.
            match previous.map_or(0, |previous| line - previous - 1) {
                0 => {}
                1 => excerpt.push_line(file, line - 1, &ends),
                _ => (0..2).for_each(|_| excerpt.push_hidden_line(line)),
            }
            excerpt.push_line(file, line, &ends);
            previous = Some(line);
        }
        let place = |offset: usize| excerpt.offsets.get(&offset).copied().unwrap_or_default();
        let marks = marks
            .iter()
            .map(|mark| place(mark.start)..place(mark.end))
            .collect();
        (excerpt, marks)
    }

    fn push_hidden_line(&mut self, number: usize) {
        self.lines.push((self.text.len(), number));
        self.text.push('\n');
    }

    fn push_line(&mut self, file: &File<'_>, line: usize, ends: &BTreeSet<usize>) {
        self.lines.push((self.text.len(), line + 1));
        let content = content(file, line);
        let mut copied = content.start;
        for window in windows(file.text, &content, ends) {
            if window.start > copied {
                self.text.push('…');
            }
            copied = window.start;
            for &end in ends.range(window.start..=window.end) {
                self.text.push_str(&escape::line(&file.text[copied..end]));
                self.offsets.insert(end, self.text.len());
                copied = end;
            }
            self.text
                .push_str(&escape::line(&file.text[copied..window.end]));
            copied = window.end;
        }
        self.text
            .push_str(if copied < content.end { "…\n" } else { "\n" });
    }
}

/// The bytes of a line, without its ending.
fn content(file: &File<'_>, line: usize) -> Range<usize> {
    let range = file.lines.line_range(line);
    let text = &file.text[range.clone()];
    let text = text.strip_suffix('\n').unwrap_or(text);
    range.start..range.start + text.strip_suffix('\r').unwrap_or(text).len()
}

/// `span`, moved so that each end is in the content of a line and a caret under it has some width.
fn visible(file: &File<'_>, span: Span) -> Range<usize> {
    let clamp = |offset: usize, line_at: usize| {
        let content = content(file, file.lines.line_of(line_at as u32));
        file.text
            .floor_char_boundary(offset.clamp(content.start, content.end))
    };
    let mut start = clamp(span.start as usize, span.start as usize);
    // A span that ends with a line break does not reach the next line.
    let end = clamp(span.end as usize, (span.end as usize).saturating_sub(1)).max(start);
    let line_start = content(file, file.lines.line_of(start as u32)).start;
    let combines = |at: usize| {
        file.text[at..].starts_with(|c: char| c.width() == Some(0) && !escape::is_unsafe(c))
    };
    for _ in 0..CONTEXT {
        if start > line_start && combines(start) {
            start = file.text.floor_char_boundary(start - 1);
        }
    }
    start..end
}

/// The parts of a line to show, in order: all of a short one, and the text around each mark of a long one.
fn windows(text: &str, line: &Range<usize>, ends: &BTreeSet<usize>) -> Vec<Range<usize>> {
    let after = |at: usize, count: usize| {
        text[at..line.end]
            .char_indices()
            .nth(count)
            .map_or(line.end, |c| at + c.0)
    };
    let before = |at: usize| {
        line.start
            + text[line.start..at]
                .char_indices()
                .nth_back(CONTEXT - 1)
                .map_or(0, |c| c.0)
    };
    let head = line.start..after(line.start, LONGEST_LINE);
    let mut windows: Vec<Range<usize>> = Vec::new();
    if head.end < line.end {
        for &end in ends.range(line.start..=line.end) {
            match windows.last_mut() {
                Some(last) if before(end) <= last.end => last.end = after(end, CONTEXT),
                _ => windows.push(before(end)..after(end, CONTEXT)),
            }
        }
    }
    if windows.is_empty() {
        windows.push(head);
    }
    windows
}

impl<'a> Files<'a> for Excerpt {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.name)
    }

    fn source(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.text)
    }

    fn line_index(&self, (): (), offset: usize) -> Result<usize, Error> {
        Ok(self
            .lines
            .partition_point(|&(start, _)| start <= offset)
            .saturating_sub(1))
    }

    fn line_number(&self, (): (), line: usize) -> Result<usize, Error> {
        Ok(self.lines[line].1)
    }

    fn line_range(&self, (): (), line: usize) -> Result<Range<usize>, Error> {
        Ok(self.lines[line].0
            ..self
                .lines
                .get(line + 1)
                .map_or(self.text.len(), |next| next.0))
    }

    /// codespan asks for a location only to print the header.
    fn location(&self, (): (), _: usize) -> Result<Location, Error> {
        Ok(Location {
            line_number: self.locus.line as usize,
            column_number: self.locus.column as usize,
        })
    }
}
