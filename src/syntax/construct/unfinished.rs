//! Forms that are right only if what comes later takes them up: `x@y` must turn out to be in a pattern, for one.

use super::Builder;
use crate::diagnostic::codes::syntax::{
    INVALID_TYPE, PATTERN_IN_EXPRESSION, SECTION_WITHOUT_PARENTHESES,
};
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::extensions::Extension;

#[derive(Default)]
pub(super) struct Unfinished {
    /// Patterns that an `ExprKind::Error` stands in for, in the order of their ids. A claimed one is `None`.
    pub(super) patterns: Vec<(Id<Expr>, Option<Id<Pat>>)>,
    /// Each `a -> b`, which needs an extension unless it becomes a view pattern.
    pub(super) arrows: Vec<Id<Expr>>,
    pub(super) sections: Vec<Id<Expr>>,
    pub(super) record_types: Vec<Id<Type>>,
}

impl Builder<'_> {
    /// Makes a pattern that no expression looks like, and an expression to stand in for it.
    pub(super) fn stand_in(&mut self, kind: PatKind) -> Id<Expr> {
        let pattern = self.add(Pat {
            span: self.span,
            kind,
        });
        let expr = self.expr(ExprKind::Error);
        self.unfinished.patterns.push((expr, Some(pattern)));
        expr
    }

    pub(super) fn claim_pattern(&mut self, expr: Id<Expr>) -> Option<Id<Pat>> {
        let position = self
            .unfinished
            .patterns
            .binary_search_by_key(&expr.index(), |(id, _)| id.index())
            .ok()?;
        self.unfinished.patterns[position].1.take()
    }

    /// Reports what the top-level declaration just parsed left untaken.
    #[inline]
    pub(super) fn settle(&mut self) {
        let Unfinished {
            patterns,
            arrows,
            sections,
            record_types,
        } = &self.unfinished;
        if patterns.len() + arrows.len() + sections.len() + record_types.len() > 0 {
            self.report_unfinished();
        }
    }

    fn report_unfinished(&mut self) {
        let Unfinished {
            patterns,
            arrows,
            sections,
            record_types,
        } = std::mem::take(&mut self.unfinished);
        for pattern in patterns.into_iter().filter_map(|(_, pattern)| pattern) {
            self.fault(misplaced_pattern(self.module[pattern]));
        }
        for arrow in arrows {
            if let ExprKind::FunctionType {
                argument, result, ..
            } = self.module[arrow].kind
                && !self.has(Extension::RequiredTypeArguments)
            {
                let between = Span::new(
                    self.module[argument].span.end,
                    self.module[result].span.start,
                );
                let error = Diagnostic::error(
                    PATTERN_IN_EXPRESSION,
                    self.find_sign(between, "->"),
                    "`->` cannot stand in an expression here",
                );
                self.fault(
                    error.hint("a lambda starts with `\\`, and a type as an argument needs RequiredTypeArguments"),
                );
            }
        }
        for section in sections {
            let span = self.module[section].span;
            let edits = Edit::parentheses(span);
            let error = Diagnostic::error(
                SECTION_WITHOUT_PARENTHESES,
                span,
                "an operator here is missing an operand",
            );
            self.found.late.push(error.fix(
                "if this is a section, put it in parentheses of its own",
                edits,
            ));
        }
        for ty in record_types {
            let message = "fields in braces can only be the argument of a constructor";
            self.fault(Diagnostic::error(
                INVALID_TYPE,
                self.module[ty].span,
                message,
            ));
        }
    }

    /// The place of `sign` in `gap`, or else the whole gap.
    pub(super) fn find_sign(&self, gap: Span, sign: &str) -> Span {
        let start = self
            .slice(gap)
            .find(sign)
            .map(|offset| gap.start as usize + offset);
        start.map_or(gap, |start| Span::of(start..start + sign.len()))
    }
}

fn misplaced_pattern(pattern: Pat) -> Diagnostic {
    let (what, hint) = match pattern.kind {
        PatKind::As { .. } => (
            "an as-pattern",
            Some("a type application needs a space before its `@`"),
        ),
        PatKind::Bang { .. } => (
            "a bang pattern",
            Some("the operator `!` needs a space on both sides or on neither; negation is `not`"),
        ),
        PatKind::Lazy { .. } => (
            "a lazy pattern",
            Some("the operator `~` needs a space on both sides or on neither"),
        ),
        _ => ("an or-pattern", None),
    };
    let error = Diagnostic::error(
        PATTERN_IN_EXPRESSION,
        pattern.span,
        format!("this is {what}, but an expression belongs here"),
    );
    hint.into_iter().fold(error, Diagnostic::hint)
}
