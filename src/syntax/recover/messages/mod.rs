//! Turns the chosen repair into the mistake that it undoes.

mod brackets;
mod layout;
mod missing;

use super::repair::{Anchor, Change, Repair};
use super::trial::{Choice, Site};
use super::{GUESS, Recovery, WINDOW};
use crate::diagnostic::codes::syntax::*;
use crate::diagnostic::words::{capitalised, quoted};
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::lexer::Kind;

/// A dearer repair is offered as a hint only.
const CERTAIN: i32 = 90;

impl Recovery<'_> {
    pub(super) fn explain(&self, site: &Site, choice: &Choice) -> Diagnostic {
        let repair = &choice.repair;
        let (at, span, kind) = (repair.at, self.span(repair.at), self.kind(repair.at));
        let text = quoted(self.spelling(at));
        match repair.change {
            _ if repair.cost >= GUESS => self.unexpected_at(site),
            Change::Indent(column, with_block) => self.misaligned(site, repair, column, with_block),
            Change::Insert(kinds, place) if kinds[0].is_closer() => {
                self.unclosed(site, repair, kinds, place)
            }
            Change::Insert([opener], place) if opener.closer().is_some() => {
                self.unopened(site, repair, *opener, place)
            }
            Change::Insert(kinds, place) => self.missing(site, repair, kinds, place),
            Change::Replace([closer], meant) if closer.is_closer() => {
                self.mismatched(site, repair, meant)
            }
            Change::Replace([Kind::Con], _) => {
                let capital = capitalised(self.spelling(at));
                let error = Diagnostic::error(
                    LOWER_CASE_NAME,
                    span,
                    "this name must start with a capital letter",
                );
                error.fix(
                    format!("write {}", quoted(&capital)),
                    [Edit::new(span, capital.as_str())],
                )
            }
            Change::Replace(_, meant) => self.wrong_sign(site, repair, meant),
            Change::Rename => Diagnostic::error(
                KEYWORD_AS_NAME,
                span,
                format!("{text} is a keyword, so it cannot be used as a name"),
            )
            .hint(format!(
                "choose another name, such as `{}'`",
                self.spelling(at)
            )),
            Change::Delete(_) if kind.is_closer() || kind.closer().is_some() => {
                self.extra_bracket(repair)
            }
            Change::Delete(_) => {
                let error = match (kind, self.kind(at + 1)) {
                    (Kind::Equals, Kind::Bar) => Diagnostic::error(
                        EQUALS_BEFORE_GUARDS,
                        span,
                        "there is no `=` before guards: each guard has its own",
                    ),
                    (Kind::Comma, next) if next.is_closer() => {
                        Diagnostic::error(EXTRA_COMMA, span, "a comma cannot follow the last item")
                    }
                    (Kind::Comma, _) => {
                        Diagnostic::error(EXTRA_COMMA, span, "this comma has nothing to separate")
                    }
                    _ if at == site.failure => self.unexpected_at(site),
                    _ => self.noticed(
                        site,
                        Diagnostic::error(
                            UNEXPECTED_TOKEN,
                            span,
                            format!("this {text} does not belong here"),
                        ),
                    ),
                };
                if repair.cost < CERTAIN {
                    self.offer(error, repair, format!("remove {text}"))
                } else {
                    error
                }
            }
        }
    }

    fn unexpected_at(&self, site: &Site) -> Diagnostic {
        self.unexpected(Some(site.machine(site.failure)), site.start, site.failure)
    }

    /// Adds the repair as a fix if the text can take it as it is, and else as a hint.
    fn offer(&self, error: Diagnostic, repair: &Repair, advice: String) -> Diagnostic {
        if repair.exact && repair.cost < CERTAIN {
            error.fix(advice, [self.edit(repair)])
        } else {
            error.hint(advice)
        }
    }

    /// Marks where the parser stopped, if that is not where the error points.
    fn noticed(&self, site: &Site, error: Diagnostic) -> Diagnostic {
        let token = self.tokens[site.failure];
        let is_elsewhere = site.faults.is_none()
            && !self.is_boundary(&token)
            && token.span.start < token.span.end
            && token.span.start >= error.span.end;
        if is_elsewhere && token.span.start > error.span.end + 1 {
            return error.label(
                token.span,
                format!(
                    "so this {} cannot be read",
                    quoted(self.spelling(site.failure))
                ),
            );
        }
        error
    }

    fn wrong_sign(&self, site: &Site, repair: &Repair, meant: &str) -> Diagnostic {
        let found = self.spelling(repair.at);
        let follows = |kind: Kind| {
            (site.start..repair.at)
                .rev()
                .take(WINDOW)
                .any(|index| self.kind(index) == kind)
        };
        let need = match meant {
            "==" => "a comparison",
            ">=" => "\"greater or equal\"",
            "::" => "a type signature",
            "=>" => "the end of a context",
            "<-" => "binding the result of an action or a generator",
            "=" if matches!(
                self.kind(site.start),
                Kind::Data | Kind::Newtype | Kind::Type
            ) =>
            {
                "a type declaration"
            }
            "=" => "a definition",
            "," => "a list of items",
            _ if site.machine(repair.at).accepts(Kind::UnpackPragma) => "a function type",
            _ if super::expected::unfinished(&self.tokens[site.base..repair.at], |_| true)
                .is_some_and(|position| self.kind(site.base + position) == Kind::Backslash) =>
            {
                "a lambda"
            }
            _ if follows(Kind::Of) || follows(Kind::LambdaCase) => "an alternative of a `case`",
            _ => "this",
        };
        let error = Diagnostic::error(
            WRONG_SIGN,
            self.span(repair.at),
            format!("{need} needs {}, not {}", quoted(meant), quoted(found)),
        );
        self.offer(error, repair, format!("write {}", quoted(meant)))
    }

    /// Where an insertion goes, in words.
    fn beside(&self, at: usize, place: Anchor) -> String {
        match place {
            Anchor::AfterPrevious if self.tokens[at].starts_line => {
                format!(
                    "at the end of line {}",
                    (self.line_number)(self.span(at - 1).end)
                )
            }
            Anchor::AfterPrevious => format!("after {}", quoted(self.spelling(at - 1))),
            _ => format!("before {}", quoted(self.spelling(at))),
        }
    }

    /// Where to point for something that is missing before the token at `at`.
    fn gap(&self, at: usize, place: Anchor) -> Span {
        let on_own_line = (place == Anchor::AfterPrevious)
            .then(|| self.blank_line(at))
            .flatten();
        on_own_line.unwrap_or(Span::at(self.insertion_point(at, place)))
    }

    /// The end of an indented but empty line just before the token at `at`, which is where something was left out.
    fn blank_line(&self, at: usize) -> Option<Span> {
        let from = self.span(at - 1).end as usize;
        let until = if self.kind(at) == Kind::End {
            self.text.len()
        } else {
            self.span(at).start as usize
        };
        let mut offset = from;
        self.text[from..until]
            .split_inclusive('\n')
            .enumerate()
            .find_map(|(number, line)| {
                offset += line.len();
                let spaces = line.trim_end_matches(['\r', '\n']);
                (number > 0
                    && line.ends_with('\n')
                    && !spaces.is_empty()
                    && spaces.trim().is_empty())
                .then(|| Span::at((offset - line.len() + spaces.len()) as u32))
            })
    }
}
