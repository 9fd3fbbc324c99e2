//! Edits that errors, warnings and the editor share. New lines get the file's own ending.

use super::{SourceText, TokenKind};
use crate::diagnostic::Edit;
use crate::source::Span;
use crate::syntax::ast::CommentKind;
use crate::syntax::extensions::{Extension, language_pragma, place_pragma_edits};

impl SourceText<'_> {
    /// Adds a `LANGUAGE` pragma at the top: after a `#!` line, and as code in a literate file.
    pub(crate) fn add_pragma(self, extension: Extension) -> Edit {
        let mut edit = Edit::new(Span::at(0), language_pragma(extension));
        place_pragma_edits([&mut edit], self.text, self.parsed.settings);
        edit
    }

    /// Fits edits that were made with no sight of the text: each LF becomes the file's line ending,
    /// and a pragma at offset 0 goes where [`SourceText::add_pragma`] would put it.
    pub(crate) fn fit<'e>(self, edits: impl IntoIterator<Item = &'e mut Edit>) {
        place_pragma_edits(edits, self.text, self.parsed.settings);
    }

    /// Removes a part, with its lines if it has them to itself.
    pub(crate) fn remove_lines(self, span: Span) -> Edit {
        let lines = self.lines;
        let rest = Span::new(span.end, lines.end(span.end));
        if lines.margin(span.start).is_none() || !lines.is_blank(rest) {
            return Edit::new(span, "");
        }
        let whole = Span::new(lines.start(span.start), lines.next_start(span.end));
        Edit::new(whole, "")
    }

    /// Removes some items from a list with commas between them. Comments and directives between them stay.
    pub(crate) fn remove_items(self, items: &[Span], is_removed: &[bool]) -> Vec<Edit> {
        let first_kept = is_removed.iter().position(|removed| !removed);
        let mut edits = Vec::new();
        for (position, &item) in items.iter().enumerate() {
            if !is_removed[position] {
                continue;
            }
            // It takes the comma before it, unless nothing is kept there.
            let gap = if first_kept.is_some_and(|kept| kept < position) {
                Span::new(items[position - 1].end.min(item.start), item.start)
            } else {
                let next = items.get(position + 1).map_or(item.end, |next| next.start);
                Span::new(item.end, next.max(item.end))
            };
            if self.comments_in(gap).is_empty() && self.is_plain(gap) {
                edits.push(Edit::new(item.to(gap), ""));
                continue;
            }
            let between = self.tokens_in(gap).iter();
            let commas = between.filter(|token| token.kind == TokenKind::Comma);
            edits.extend(commas.map(|comma| Edit::new(comma.span, "")));
            edits.push(Edit::new(item, ""));
        }
        edits.sort_by_key(|edit| edit.span);
        edits
    }

    /// Puts lines after the one on which `last` ends, each starting right under `first`.
    /// There is no answer if more code follows `last` on its line.
    pub(crate) fn insert_lines_after(
        self,
        first: Span,
        last: Span,
        lines: &[impl AsRef<str>],
    ) -> Option<Edit> {
        let end = self.end_of_code_line(last.end)?;
        let margin = self.lines.margin_under(first.start);
        let added = lines
            .iter()
            .flat_map(|line| [self.lines.ending(), &margin, line.as_ref()]);
        Some(Edit::new(Span::at(end), added.collect::<String>()))
    }

    /// Puts lines right above the code at `offset`, as far indented. There is no answer unless that
    /// code starts its line.
    pub(crate) fn insert_lines_before(
        self,
        offset: u32,
        lines: &[impl AsRef<str>],
    ) -> Option<Edit> {
        let margin = self.lines.margin(offset)?;
        let added = lines
            .iter()
            .flat_map(|line| [margin, line.as_ref(), self.lines.ending()]);
        let start = Span::at(self.lines.start(offset));
        Some(Edit::new(start, added.collect::<String>()))
    }

    /// Whether one of `edits` would take a comment away, or a part of one.
    pub(crate) fn deletes_comment(self, edits: &[Edit]) -> bool {
        edits.iter().any(|edit| {
            let mut comments = self.comments_in(edit.span).iter();
            comments.any(|comment| !edit.text.contains(self.snippet(comment.span)))
        })
    }

    /// Where the line ends on which code ends at `offset`, if only comments follow that code.
    pub(crate) fn end_of_code_line(self, mut offset: u32) -> Option<u32> {
        loop {
            let rest = Span::new(offset, self.lines.end(offset));
            let Some(comment) = self.comments_in(rest).first() else {
                return self.lines.is_blank(rest).then_some(rest.end);
            };
            if !self.lines.is_blank(Span::new(offset, comment.span.start)) {
                return None;
            }
            offset = comment.span.end;
        }
    }

    /// The start of the line of `offset`, or of the comments right above it, which belong to it.
    pub(super) fn start_with_comments(self, offset: u32) -> u32 {
        let mut start = self.lines.start(offset);
        let above = self.comments_in(Span::new(0, start));
        for comment in above.iter().rev() {
            let touches = self.lines.next_start(comment.span.end) >= start
                && self.end_of_code_line(comment.span.end).is_some();
            let is_alone = self.lines.margin(comment.span.start).is_some();
            if !touches || !is_alone || comment.kind == CommentKind::Pragma {
                break;
            }
            start = self.lines.start(comment.span.start);
        }
        start
    }
}
