//! Layout blocks.

use super::output::Last;
use super::{Printer, covering};
use crate::source::Span;
use crate::syntax::written::Kind;

impl Printer<'_, '_> {
    /// Prints the items on lines of their own, or else with semicolons between them.
    pub(super) fn block<T>(
        &mut self,
        items: impl ExactSizeIterator<Item = T>,
        mut print: impl FnMut(&mut Self, T),
    ) {
        let has_braces = !self.is_broken && self.needs_braces;
        let is_cautious = self.needs_braces && self.input.is_cautious;
        if (has_braces || is_cautious) && items.len() == 0 {
            return self.text("{}");
        }
        if has_braces {
            self.text("{");
            self.space();
        }
        self.braced(false, |p| p.separated(items, Self::semicolon, &mut print));
        if has_braces {
            self.space();
            self.text("}");
        }
    }

    pub(super) fn semicolon(&mut self) {
        if !self.is_broken {
            self.out.continue_with(";");
        }
        self.line();
    }

    /// Prints an item of a block, after a blank line if it had one.
    pub(super) fn spaced(&mut self, span: Span, print: impl FnOnce(&mut Self)) {
        self.node(span, |p| {
            if let Last::Statement(last) = p.out.last
                && p.input.positions.has_gap(last.end, span.start)
            {
                p.newline();
            }
            print(p);
            if matches!(p.out.last, Last::Code | Last::Statement(_)) {
                p.out.last = Last::Statement(span);
            }
        });
    }

    /// Where a block stands, with its braces and semicolons, given where its items do.
    pub(super) fn block_span(&self, items: impl DoubleEndedIterator<Item = Span>) -> Span {
        let mut items = items;
        let span = covering(items.next().into_iter().chain(items.next_back()));
        let before = self.input.text[..span.start as usize].trim_end();
        if !before.ends_with(['{', ';', '}']) {
            return span;
        }
        let written = self.input.written;
        let is_other = |kind: Kind| !matches!(kind, Kind::Semicolon | Kind::OrSemicolon);
        let above = written.tokens[..written.index_from(span.start)].iter();
        match above.rev().find(|token| is_other(token.kind)) {
            Some(open) if open.kind == Kind::OpenBrace => {
                open.span.to(written.find(Kind::CloseBrace, span.end).span)
            }
            _ => span,
        }
    }
}
