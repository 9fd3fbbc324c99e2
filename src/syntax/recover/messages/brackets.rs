//! Brackets that do not pair up.

use super::super::Recovery;
use super::super::expected::unfinished;
use super::super::repair::{Anchor, Repair, written};
use super::super::trial::Site;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::{MISMATCHED_BRACKET, UNCLOSED_BRACKET, UNOPENED_BRACKET};
use crate::diagnostic::words::quoted;
use crate::syntax::lexer::Kind;

impl Recovery<'_> {
    /// The innermost bracket that is open before the token at `at`.
    fn opener_before(&self, site: &Site, at: usize) -> Option<usize> {
        unfinished(&self.tokens[site.start..at], |kind| kind.closer().is_some())
            .map(|position| site.start + position)
    }

    pub(super) fn unclosed(
        &self,
        site: &Site,
        repair: &Repair,
        closers: &[Kind],
        place: Anchor,
    ) -> Diagnostic {
        let Some(opener) = self.opener_before(site, repair.at) else {
            return self.unexpected_at(site);
        };
        let (opened, gap, closers) = (
            self.span(opener),
            self.gap(repair.at, place),
            quoted(&written(closers)),
        );
        let bracket = quoted(self.spelling(opener));
        let advice = format!("add {closers} {}", self.beside(repair.at, place));
        let error = if self.on_one_line(opened.start, gap.start) {
            Diagnostic::error(
                UNCLOSED_BRACKET,
                opened,
                format!("this {bracket} is never closed"),
            )
            .caption("opened here")
            .label(gap, "it probably ends here")
        } else {
            Diagnostic::error(
                UNCLOSED_BRACKET,
                gap,
                format!("a {bracket} above is never closed"),
            )
            .caption("it probably ends here")
            .label(opened, "opened here")
        };
        self.offer(error, repair, advice)
    }

    pub(super) fn unopened(
        &self,
        site: &Site,
        repair: &Repair,
        opener: Kind,
        place: Anchor,
    ) -> Diagnostic {
        let Some(closer) = self.closer_from(repair.at, 20_000) else {
            return self.unexpected_at(site);
        };
        let (gap, closed, opener) = (
            self.gap(repair.at, place),
            self.span(closer),
            quoted(&written(&[opener])),
        );
        let bracket = quoted(self.spelling(closer));
        let error = if self.on_one_line(gap.start, closed.start) {
            Diagnostic::error(
                UNOPENED_BRACKET,
                closed,
                format!("this {bracket} has no {opener} to close"),
            )
            .label(gap, "it probably starts here")
        } else {
            Diagnostic::error(
                UNOPENED_BRACKET,
                gap,
                format!("a {opener} is missing for a {bracket} below"),
            )
            .caption("it probably starts here")
            .label(closed, "closed here")
        };
        self.offer(
            error,
            repair,
            format!("add {opener} before {}", quoted(self.spelling(repair.at))),
        )
    }

    pub(super) fn extra_bracket(&self, repair: &Repair) -> Diagnostic {
        let (span, bracket) = (self.span(repair.at), quoted(self.spelling(repair.at)));
        let error = if self.kind(repair.at).is_closer() {
            Diagnostic::error(
                UNOPENED_BRACKET,
                span,
                format!("this {bracket} has nothing to close"),
            )
        } else {
            Diagnostic::error(
                UNCLOSED_BRACKET,
                span,
                format!("this {bracket} is never closed"),
            )
            .caption("opened here")
        };
        self.offer(error, repair, format!("remove this {bracket}"))
    }

    pub(super) fn mismatched(&self, site: &Site, repair: &Repair, meant: &str) -> Diagnostic {
        let Some(opener) = self.opener_before(site, repair.at) else {
            return self.unexpected_at(site);
        };
        let message = format!(
            "this {} cannot close a {}",
            quoted(self.spelling(repair.at)),
            quoted(self.spelling(opener))
        );
        let error = Diagnostic::error(MISMATCHED_BRACKET, self.span(repair.at), message)
            .label(self.span(opener), "opened here");
        self.offer(error, repair, format!("write {}", quoted(meant)))
    }
}
