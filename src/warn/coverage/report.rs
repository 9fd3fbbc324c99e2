//! The warning for a match that lacks cases, and the clauses that would add them.

use super::super::prefix_form;
use super::examples::{Example, MOST_EXAMPLES, Row};
use super::{Context, Owner, warning};
use crate::diagnostic::Edit;
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::source::Span;
use crate::syntax::ast::{Clause, List};
use crate::syntax::text::TokenKind;

/// How many missing cases a message lists.
const LISTED: usize = 4;

pub(super) struct Match<'a> {
    pub(super) owner: Owner<'a>,
    pub(super) span: Span,
    /// If more can be added.
    pub(super) clauses: Option<List<Clause>>,
}

impl Match<'_> {
    pub(super) fn report_missing(&self, cx: &Context<'_, '_>, kind: Warning, rows: &[Row<'_>]) {
        let found = warning(kind, self.first_line(cx), self.message(cx, rows));
        let edit = self.stubs(cx, rows);
        cx.report_with_stub(found, "add the missing cases", edit.map(|it| vec![it]));
    }

    fn first_line(&self, cx: &Context<'_, '_>) -> Span {
        let line_end = cx.source.lines().end(self.span.start);
        let line = Span::new(self.span.start, line_end.min(self.span.end));
        let last = cx.source.tokens_in(line).last();
        Span::new(
            line.start,
            last.map_or(line.end, |it| it.span.end.min(line.end)),
        )
    }

    fn message(&self, cx: &Context<'_, '_>, rows: &[Row<'_>]) -> String {
        let subject = match self.owner {
            Owner::Function(name) => &quoted(name),
            Owner::Case => "this `case`",
            Owner::Lambda => "this lambda",
            Owner::Binding => "this pattern",
            Owner::Guards => "this",
        };
        if let [only] = rows
            && only.iter().all(Example::is_wildcard)
        {
            return format!(
                "{subject} has no case for the values that fail all its patterns and guards"
            );
        }
        let cases = rows.iter().take(LISTED);
        let cases: Vec<String> = cases.map(|row| quoted(&self.left_side(cx, row))).collect();
        let more = if rows.len() > LISTED {
            " and others"
        } else {
            ""
        };
        format!("{subject} has no case for {}{more}", cases.join(", "))
    }

    fn left_side(&self, cx: &Context<'_, '_>, row: &Row<'_>) -> String {
        let arguments: Vec<String> = row.iter().map(|it| it.argument(cx)).collect();
        match (self.owner, &row[..]) {
            (Owner::Function(name), _) => format!("{} {}", prefix_form(name), arguments.join(" ")),
            (_, [only]) => only.whole(cx),
            _ => arguments.join(" "),
        }
    }

    fn stubs(&self, cx: &Context<'_, '_>, rows: &[Row<'_>]) -> Option<Edit> {
        let stub = cx.placeholder()?;
        let mut clauses = cx.module.nodes(self.clauses?).map(|clause| clause.span);
        let first = clauses.next()?;
        let last = clauses.next_back().unwrap_or(first);
        let before = cx.source.token_before(first.start).map(|token| token.kind);
        let has_braces = before == Some(TokenKind::OpenBrace);
        let are_all_known = rows.len() < MOST_EXAMPLES && !rows[0].is_empty();
        if has_braces || !are_all_known || !rows.iter().flatten().all(|it| it.is_writable(cx)) {
            return None;
        }
        let sign = match self.owner {
            Owner::Function(_) => "=",
            _ => "->",
        };
        let clause = |row| format!("{} {sign} {stub}", self.left_side(cx, row));
        let lines: Vec<String> = rows.iter().map(clause).collect();
        cx.source.insert_lines_after(first, last, &lines)
    }
}
