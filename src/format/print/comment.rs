//! Prints plain comments, in order, as the nodes beside them are printed.

use super::Printer;
use super::output::Last;
use crate::format::comments::Plain;
use crate::source::Span;
use std::borrow::Cow;

/// The comments that are still to be printed.
pub(super) struct Queue<'a> {
    rest: &'a [Plain<'a>],
    /// Where the first of them ends. Every node asks for this and the next two, so they are at hand.
    next_end: u32,
    /// One past the furthest start of a node that has been printed.
    reached: u32,
    /// How far that has to be for the first of them to have no unprinted node before it.
    awaited: u32,
}

impl<'a> Queue<'a> {
    pub(super) fn new(rest: &'a [Plain<'a>]) -> Queue<'a> {
        let mut queue = Queue {
            rest,
            next_end: 0,
            reached: 0,
            awaited: 0,
        };
        queue.look_at_first();
        queue
    }

    fn look_at_first(&mut self) {
        let first = self.rest.first();
        self.next_end = first.map_or(u32::MAX, |it| it.span.end);
        self.awaited = first.map_or(u32::MAX, |it| it.previous_node.map_or(0, |at| at + 1));
    }

    /// Notes that a node has been printed.
    #[inline]
    pub(super) fn pass(&mut self, node: Span) {
        self.reached = self.reached.max(node.start + 1);
    }

    /// The same, and says whether a comment may belong to it.
    #[inline]
    pub(super) fn is_due_after(&mut self, node: Span) -> bool {
        self.pass(node);
        self.awaited <= self.reached
    }

    /// Those that lie inside a span.
    pub(super) fn within(&self, span: Span) -> &'a [Plain<'a>] {
        if self.next_end > span.end {
            return &[];
        }
        let inside = &self.rest[..self.rest.partition_point(|it| it.span.end <= span.end)];
        &inside[inside.partition_point(|it| it.span.start < span.start)..]
    }

    /// A span, widened to the comments that lie inside `outer`.
    pub(super) fn widened(&self, span: Span, outer: Span) -> Span {
        let inside = self.within(outer);
        let ends = inside.first().into_iter().chain(inside.last());
        ends.fold(span, |span, comment| span.to(comment.span))
    }

    fn take_if(&mut self, is_wanted: impl FnOnce(&Plain<'a>) -> bool) -> Option<&'a Plain<'a>> {
        let (first, rest) = self.rest.split_first().filter(|it| is_wanted(it.0))?;
        self.rest = rest;
        self.look_at_first();
        Some(first)
    }
}

/// Prints the comments that stand before a node.
#[inline]
pub(super) fn before(p: &mut Printer<'_, '_>, node: Span) {
    if p.comments.next_end <= node.start {
        print_before(p, node);
    }
}

fn print_before(p: &mut Printer<'_, '_>, node: Span) {
    let mut printed = false;
    while let Some(comment) = p.comments.take_if(|it| it.span.end <= node.start) {
        if p.input.is_cautious && !p.out.is_at_line_start() {
            defer(p, comment, true);
            continue;
        }
        let word = p.out.last_word_end;
        let left_its_line = word.is_some_and(|end| !p.same_line(end, comment.span.start));
        if left_its_line || wants_blank_line(p, comment.span) {
            p.newline();
        }
        now(p, comment);
        if p.same_line(comment.span.end, node.start) && comment.is_block() && !p.input.is_cautious {
            p.space();
        } else {
            p.newline();
        }
        printed = true;
    }
    if printed && wants_blank_line(p, node) {
        p.newline();
    }
}

/// Prints the comments that belong to the node just printed, or keeps them for the line's end.
pub(super) fn after(p: &mut Printer<'_, '_>, node: Span, parent: Option<Span>) {
    while let Some(comment) = p.comments.rest.first()
        && p.comments.awaited <= p.comments.reached
        && belongs_to(p, comment, node, parent)
    {
        p.comments.take_if(|_| true);
        let on_same_line = ends_line_of(p, comment, node);
        if on_same_line && comment.is_block() && !p.input.is_cautious {
            p.space();
            now(p, comment);
            continue;
        }
        defer(p, comment, on_same_line);
    }
}

fn defer<'a>(p: &mut Printer<'a, '_>, comment: &'a Plain<'a>, on_same_line: bool) {
    let follows_haddock = matches!(p.out.last, Last::Haddock(_));
    if follows_haddock || !on_same_line && wants_blank_line(p, comment.span) {
        p.out.defer(Cow::Borrowed(""), false);
    }
    for line in &comment.lines {
        p.out.defer(Cow::Borrowed(line), on_same_line);
    }
    p.out.last = Last::Comment(comment.span);
}

/// Whether a comment, with no node between, is about `node` rather than about what comes next.
fn belongs_to(p: &Printer<'_, '_>, comment: &Plain<'_>, node: Span, parent: Option<Span>) -> bool {
    let positions = p.input.positions;
    if comment.span.start < node.end {
        return false;
    }
    let continues = match p.out.last {
        Last::Comment(above) if !comment.follows_code && !comment.is_block() => {
            positions.line(above.end) + 1 == positions.line(comment.span.start)
        }
        _ => false,
    };
    let ends_parent = !matches!(p.out.last, Last::Haddock(_))
        && parent.is_some_and(|it| comment.span.end <= it.end && it.end < comment.next_node);
    ends_line_of(p, comment, node) || continues || ends_parent
}

fn ends_line_of(p: &Printer<'_, '_>, comment: &Plain<'_>, node: Span) -> bool {
    !comment.is_stray && p.same_line(node.end, comment.span.start)
}

pub(super) fn remaining(p: &mut Printer<'_, '_>) {
    p.newline();
    while let Some(comment) = p.comments.take_if(|_| true) {
        if wants_blank_line(p, comment.span) {
            p.newline();
        }
        now(p, comment);
        p.newline();
    }
}

pub(super) fn now(p: &mut Printer<'_, '_>, comment: &Plain<'_>) {
    if !comment.is_block() {
        p.out.space_after_token();
    }
    let column = if p.out.is_at_line_start() {
        p.out.indentation
    } else {
        p.out.next_column()
    };
    p.at_column(column, |p| {
        p.separated(&comment.lines, Printer::newline, |p, line| {
            if p.out.has_deferred() {
                p.newline();
            }
            p.text(line);
        });
    });
    p.out.last = Last::Comment(comment.span);
}

fn wants_blank_line(p: &Printer<'_, '_>, next: Span) -> bool {
    match p.out.last {
        Last::Code => false,
        // Or the comment would become part of the documentation.
        Last::Haddock(_) => true,
        Last::Comment(last) | Last::Statement(last) => {
            p.input.positions.has_gap(last.end, next.start)
        }
    }
}
