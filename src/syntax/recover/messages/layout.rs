//! Lines that are indented wrongly.

use super::super::repair::Repair;
use super::super::trial::Site;
use super::super::{Recovery, WINDOW};
use crate::diagnostic::codes::syntax::{
    INDENTED_DECLARATION, MISALIGNED, MIXED_INDENTATION, UNINDENTED_CONTINUATION,
};
use crate::diagnostic::words::count;
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::lexer::Kind;

impl Recovery<'_> {
    pub(super) fn misaligned(
        &self,
        site: &Site,
        repair: &Repair,
        column: u32,
        with_block: bool,
    ) -> Diagnostic {
        let (at, token) = (repair.at, self.tokens[repair.at]);
        let edits = self.moved_lines(
            at,
            if with_block {
                self.block_end(at)
            } else {
                at + 1
            },
            column,
        );
        let distance = column.abs_diff(token.column) as usize;
        let movement = format!(
            "move it {} to the {}",
            count(distance, "column"),
            if column < token.column {
                "left"
            } else {
                "right"
            }
        );
        if column == self.margin {
            return indented_declaration(token.span).fix(movement, edits);
        }
        let keyword = site
            .machine(at)
            .keyword_of_column(column)
            .or_else(|| Some(self.kind(at - 1)).filter(|kind| kind.opens_block()));
        let guard = self
            .guard_above(site, at)
            .filter(|&guard| self.tokens[guard].column == column);
        let sibling = guard.or_else(|| keyword.and_then(|_| self.sibling(site, at, column)));
        let Some(sibling) = sibling else {
            let above = self.line_start(at - 1);
            let what = match token.kind {
                Kind::Bar => "this guard",
                Kind::Where => "this `where`",
                _ => "this line",
            };
            let error = if token.column <= self.margin {
                Diagnostic::error(
                    UNINDENTED_CONTINUATION,
                    token.span,
                    format!("{what} continues the declaration above, so it must be indented"),
                )
                .caption("a line that starts here starts a new declaration")
            } else {
                let fault = if column < token.column {
                    "is indented too far"
                } else {
                    "must be indented further, to continue what is above it"
                };
                Diagnostic::error(MISALIGNED, token.span, format!("{what} {fault}"))
                    .label(self.span(above), "it follows this line")
            };
            return error.fix(movement, edits);
        };
        let item = match keyword {
            _ if guard.is_some() => "guard",
            Some(Kind::Do | Kind::Rec) => "statement",
            Some(Kind::Of | Kind::LambdaCase | Kind::LambdaCases) => "alternative",
            _ => "definition",
        };
        let has_tabs = |index: usize| self.before_on_line(self.span(index).start).contains('\t');
        let line = (self.line_number)(self.span(sibling).start);
        let error = if has_tabs(at) != has_tabs(sibling) {
            let message = format!(
                "this {item} does not line up with line {line}, since only one of them is indented with tabs"
            );
            Diagnostic::error(MIXED_INDENTATION, token.span, message)
                .hint("a tab moves to the next multiple of 8 columns, whatever your editor shows")
        } else {
            Diagnostic::error(
                MISALIGNED,
                token.span,
                format!("this {item} should line up with the one on line {line}"),
            )
        };
        error
            .caption(format!("this starts in column {}", token.column))
            .label(
                self.span(sibling),
                format!("this starts in column {column}"),
            )
            .fix(movement, edits)
    }

    /// The nearest item of a block in `column`: above the token at `at`, or below it if that is the block's first.
    fn sibling(&self, site: &Site, at: usize, column: u32) -> Option<usize> {
        let is_item = |&index: &usize| {
            self.tokens[index].column == column
                && (self.tokens[index].starts_line
                    || index > 0 && self.kind(index - 1).opens_block())
        };
        if self.kind(at - 1).opens_block() {
            return (at + 1..self.tokens.len())
                .take(WINDOW)
                .take_while(|&index| !self.is_boundary(&self.tokens[index]))
                .find(is_item);
        }
        (site.first..at).rev().find(is_item)
    }

    /// Moves the line at `first` to `column`, and the other lines before `end` by as much.
    fn moved_lines(&self, first: usize, end: usize, column: u32) -> Vec<Edit> {
        let starts = (first..end).filter(|&index| self.tokens[index].starts_line);
        starts
            .map(|index| {
                self.indentation(
                    index,
                    (self.tokens[index].column + column)
                        .saturating_sub(self.tokens[first].column)
                        .max(1),
                )
            })
            .collect()
    }

    /// The error for a sound declaration that starts beside the margin.
    pub(in crate::syntax::recover) fn off_margin(&self, first: usize, end: usize) -> Diagnostic {
        let token = self.tokens[first];
        let error = if token.column > self.margin {
            indented_declaration(token.span)
        } else {
            Diagnostic::error(
                MISALIGNED,
                token.span,
                "this declaration starts further left than the others",
            )
        };
        let advice = format!("start it in column {}", self.margin);
        if !token.starts_line {
            return error.hint(format!("give it a line of its own, and {advice}"));
        }
        error.fix(advice, self.moved_lines(first, end, self.margin))
    }
}

fn indented_declaration(span: Span) -> Diagnostic {
    Diagnostic::error(
        INDENTED_DECLARATION,
        span,
        "this top-level declaration is indented further than the others",
    )
}
