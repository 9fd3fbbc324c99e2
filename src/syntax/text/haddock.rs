//! Haddock comments: `-- |` is about what follows it, and `-- ^` about what precedes it.

use super::SourceText;
use crate::source::Span;
use crate::syntax::ast::{Comment, CommentKind};

impl<'a> SourceText<'a> {
    /// The lines of the `-- |` comment that leads up to `offset`, without their marks.
    pub(crate) fn haddock_before(self, offset: u32) -> Option<Vec<&'a str>> {
        Some(self.haddock_lines(self.haddock_comments(offset)?))
    }

    /// Where that comment stands. There is no answer if it is not the first thing on its line.
    pub(crate) fn haddock_span(self, offset: u32) -> Option<Span> {
        let spans = self.haddock_comments(offset)?.iter().map(|it| it.span);
        let span = spans.reduce(Span::to)?;
        self.lines.margin(span.start).map(|_| span)
    }

    /// The lines of the last `-- |` comment before `offset`, whatever pragmas and comments follow it.
    pub(crate) fn last_haddock_before(self, offset: u32) -> Option<Vec<&'a str>> {
        let comments = self.comments_in(Span::new(0, offset));
        let first = comments.iter().rposition(|it| self.is_marked(it, '|'))?;
        let goes_on = |one: &Comment, next: &Comment| {
            one.kind == CommentKind::Line && self.are_near(one.span.end, next.span.start)
        };
        Some(self.haddock_lines(comments[first..].chunk_by(goes_on).next()?))
    }

    fn haddock_comments(self, offset: u32) -> Option<&'a [Comment]> {
        let comments = self.comments_in(Span::new(0, offset));
        let mut next = offset;
        for (position, comment) in comments.iter().enumerate().rev() {
            if !self.are_near(comment.span.end, next) {
                break;
            }
            if self.is_marked(comment, '|') {
                return Some(&comments[position..]);
            }
            next = comment.span.start;
        }
        None
    }

    /// The lines of the `-- ^` comment that follows `offset`, on its line or the next.
    pub(crate) fn haddock_after(self, offset: u32) -> Option<Vec<&'a str>> {
        let comments = self.comments_in(Span::new(offset, u32::MAX));
        let goes_on = |one: &Comment, next: &Comment| {
            self.are_near(one.span.end, next.span.start)
                && self.tokens_between(one.span.end, next.span.start) == 0
        };
        let run = comments.chunk_by(goes_on).next()?;
        let is_about_it = self.is_marked(&run[0], '^') && self.are_near(offset, run[0].span.start);
        is_about_it.then(|| self.haddock_lines(run))
    }

    /// Whether no whole line lies between two offsets.
    fn are_near(self, from: u32, to: u32) -> bool {
        self.lines.breaks_in(Span::new(from, to)) <= 1
    }

    fn is_marked(self, comment: &Comment, mark: char) -> bool {
        comment.kind != CommentKind::Pragma
            && self.comment_body(comment).trim_start().starts_with(mark)
    }

    fn comment_body(self, comment: &Comment) -> &'a str {
        let written = self.module().text(comment.text);
        written
            .trim_start_matches(['{', '-'])
            .trim_end_matches("-}")
    }

    fn haddock_lines(self, comments: &[Comment]) -> Vec<&'a str> {
        let prose = comments.iter().filter(|it| it.kind != CommentKind::Pragma);
        let mut lines: Vec<&str> = prose
            .flat_map(|comment| self.comment_body(comment).split('\n'))
            .map(|line| line.strip_prefix(' ').unwrap_or(line).trim_end())
            .skip_while(|line| line.is_empty())
            .collect();
        if let Some(first) = lines.first_mut() {
            *first = first.trim_start().trim_start_matches(['|', '^']);
        }
        lines
    }
}
