//! Keywords and signs that were left out.

use super::super::Recovery;
use super::super::expected::unfinished;
use super::super::repair::{Anchor, Repair, written};
use super::super::trial::Site;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::{
    MISSING_COMMA, MISSING_DO, MISSING_KEYWORD, MISSING_LET, MISSING_SIGN, UNCLOSED_BACKTICK,
};
use crate::diagnostic::words::quoted;
use crate::syntax::lexer::Kind;

impl Recovery<'_> {
    pub(super) fn missing(
        &self,
        site: &Site,
        repair: &Repair,
        kinds: &[Kind],
        place: Anchor,
    ) -> Diagnostic {
        let (at, gap, word) = (
            repair.at,
            self.gap(repair.at, place),
            quoted(&written(&kinds[..1])),
        );
        let failing = self.kind(site.failure);
        let error = match kinds[0] {
            Kind::Var | Kind::Con => return self.unexpected_at(site),
            Kind::Then | Kind::Else | Kind::Of | Kind::In => {
                return self.missing_part(site, repair, kinds, place);
            }
            _ if kinds.len() > 1 => return self.unexpected_at(site),
            Kind::Backtick => {
                let tick = (at.saturating_sub(2)..at + 2)
                    .find(|&index| self.kind(index) == Kind::Backtick);
                Diagnostic::error(
                    UNCLOSED_BACKTICK,
                    tick.map_or(gap, |tick| self.span(tick)),
                    "a name used as an operator needs a backtick on each side",
                )
            }
            Kind::Comma => {
                Diagnostic::error(MISSING_COMMA, gap, "a comma is missing between these items")
            }
            Kind::Do if failing == Kind::LeftArrow => {
                Diagnostic::error(MISSING_DO, gap, "`do` is missing before these statements").label(
                    self.span(site.failure),
                    "`<-` can only be used in a `do` block",
                )
            }
            Kind::Do => self.noticed(
                site,
                Diagnostic::error(MISSING_DO, gap, "`do` is missing before these statements"),
            ),
            Kind::Let if failing == Kind::Equals && site.machine(at).is_in_block_of(Kind::Do) => {
                let error = Diagnostic::error(
                    MISSING_LET,
                    self.span(at).to(self.span(site.failure)),
                    "a definition in a `do` block needs `let`",
                );
                return self
                    .offer(error, repair, "add `let` before it".to_owned())
                    .hint("to name the result of an action, use `<-` in place of `=`");
            }
            Kind::Where => {
                let what = match self.kind(site.start) {
                    Kind::Module => "the module header",
                    Kind::Class if !site.machine(at).is_nested() => "the head of the class",
                    Kind::Instance if !site.machine(at).is_nested() => "the head of the instance",
                    Kind::Data | Kind::Newtype | Kind::Type => "the head of the type",
                    _ => "the expression, before its local definitions",
                };
                self.noticed(
                    site,
                    Diagnostic::error(
                        MISSING_KEYWORD,
                        gap,
                        format!("`where` is missing after {what}"),
                    ),
                )
            }
            Kind::Backslash => self.noticed(
                site,
                Diagnostic::error(MISSING_SIGN, gap, "a lambda must start with `\\`"),
            ),
            kind => {
                let code = if kind.is_reserved() || kind == Kind::As {
                    MISSING_KEYWORD
                } else {
                    MISSING_SIGN
                };
                self.noticed(
                    site,
                    Diagnostic::error(
                        code,
                        gap,
                        format!("{word} is missing {}", self.beside(at, place)),
                    ),
                )
            }
        };
        self.offer(
            error,
            repair,
            format!("add {word} {}", self.beside(at, place)),
        )
    }

    /// The second or third keyword of `if`, `case` or `let`.
    fn missing_part(
        &self,
        site: &Site,
        repair: &Repair,
        kinds: &[Kind],
        place: Anchor,
    ) -> Diagnostic {
        let before = &self.tokens[site.start..repair.at];
        let (opener, advice) = match kinds[0] {
            Kind::In => (
                Kind::Let,
                "a `let` outside a `do` block needs `in`, and then the expression that uses it",
            ),
            Kind::Of => (Kind::Case, "write it as in `case x of …`"),
            Kind::Then => (Kind::If, "write it as in `if c then a else b`"),
            _ => (
                Kind::If,
                "an `if` gives a value, so it needs both branches; `when` runs an action with no `else`",
            ),
        };
        let start = match opener {
            Kind::Let => before.iter().rposition(|token| token.kind == Kind::Let),
            _ => unfinished(before, |kind| kind == opener),
        };
        let Some(start) = start.map(|position| before[position].span) else {
            return self.unexpected_at(site);
        };
        let (gap, word, opener) = (
            self.gap(repair.at, place),
            quoted(&written(&kinds[..1])),
            quoted(&written(&[opener])),
        );
        let error = if kinds.len() > 1 || self.on_one_line(start.start, gap.start) {
            Diagnostic::error(
                MISSING_KEYWORD,
                start,
                format!("this {opener} has no {word}"),
            )
            .label(gap, format!("{word} probably belongs here"))
        } else {
            Diagnostic::error(
                MISSING_KEYWORD,
                gap,
                format!("the {opener} above has no {word}"),
            )
            .caption("it probably belongs here")
            .label(start, format!("the {opener} is here"))
        };
        // Without a gap or a line break to mark the place, an application could be split anywhere.
        let is_marked = self.tokens[repair.at].starts_line
            || self.spaces_after(gap.start) > 1
            || kinds[0] != Kind::Else;
        if kinds.len() == 1 && is_marked {
            self.offer(
                error,
                repair,
                format!("add {word} {}", self.beside(repair.at, place)),
            )
        } else {
            error.hint(advice)
        }
    }
}
