//! The lines that begin with `#`: conditionals, definitions, includes and messages.

use super::super::{Refusal, after_mark, with_line_feeds};
use super::expand::{Input, unclosed_comment};
use super::macros::HAS_INCLUDE;
use super::macros::macro_name;
use super::pieces::{Piece, line_pieces, skip_blank, split_word};
use super::{Inclusion, Preprocessor, condition, predefined, splice};
use crate::diagnostic::codes::input::{CPP_MESSAGE, CPP_SYNTAX, LIMIT_EXCEEDED, MISSING_INCLUDE};
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Severity};
use crate::source::{Span, deep, limits};
use std::io::ErrorKind;

#[rustfmt::skip]
const NAMES: [&str; 17] = [
    "if", "ifdef", "ifndef", "elif", "elifdef", "elifndef", "else", "endif", "define", "undef", "include",
    "include_next", "error", "warning", "line", "pragma", "ident",
];

/// What finding and opening a file is charged, so that many empty includes also end.
const OPENING: usize = 4096;

/// The name of the directive that `text` begins with, and what follows. Any other `#`, as in `#-}`, is plain text.
fn split_directive(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = split_word(text.strip_prefix('#')?.trim_start_matches([' ', '\t']));
    let is_empty = name.is_empty() && (rest.is_empty() || rest.starts_with(['\n', '\r']));
    (is_empty || NAMES.contains(&name)).then_some((name, rest))
}

/// Whether CPP would act on this line.
pub(in super::super) fn is_directive(line: &str) -> bool {
    split_directive(line).is_some_and(|(name, _)| !name.is_empty())
}

pub(super) struct Directive<'a> {
    pub(super) name: &'a str,
    pub(super) operand: &'a str,
    pub(super) span: Span,
    pub(super) place: &'a Inclusion,
}

/// An `#if` that has not met its `#endif`.
struct Conditional {
    span: Span,
    /// Whether the current branch is read.
    active: bool,
    /// Whether no later branch can be.
    settled: bool,
    had_else: bool,
    /// Whether a header that was not read may choose another branch.
    is_guessed: bool,
}

impl Preprocessor<'_> {
    /// Preprocesses a whole file, whose continued lines are already joined.
    pub(super) fn file(&mut self, text: &str, place: &Inclusion) -> Result<(), Refusal> {
        let mut input = Input::new(text, after_mark(text));
        let mut open: Vec<Conditional> = Vec::new();
        let mut after_directive = input.at;
        while input.at < text.len() {
            let start = input.at;
            let active = open.last().is_none_or(|conditional| conditional.active);
            let directive = split_directive(&text[start..]);
            if active && directive.is_none() {
                self.line(&mut input, place, false)?;
                continue;
            }
            let mut end = start;
            for (piece, piece_text, _) in line_pieces(&text[start..]) {
                if piece == Piece::UnclosedComment {
                    return Err(unclosed_comment(end, true, place));
                }
                end += piece_text.len();
            }
            input.at = text.len().min(end + 1);
            if let Some((name, rest)) = directive {
                let span = Span::of(start..start + text[start..end].trim_ascii_end().len());
                let directive = Directive {
                    name,
                    operand: &text[text.len() - rest.len()..end],
                    span,
                    place,
                };
                if !active {
                    let is_guessed = open.last().is_some_and(|it| it.is_guessed);
                    self.record_left_out(text, after_directive..start, is_guessed, place);
                }
                after_directive = input.at;
                self.record_directive(&directive, active);
                if !self.conditional(&directive, &mut open)? && active {
                    self.command(&directive)?;
                }
            }
            // An empty line stands in, so that an include with no final newline still ends.
            match place.directive {
                None => self.output.copy(&text[end..input.at], end),
                Some(span) => self.output.replace("\n", span),
            }
        }
        if let Some(conditional) = open.last() {
            let error = Diagnostic::error(
                CPP_SYNTAX,
                conditional.span,
                "this conditional has no `#endif`",
            );
            return Err(place.locate(error).into());
        }
        Ok(())
    }

    fn malformed(&mut self, directive: &Directive<'_>, problem: impl Into<String>) {
        self.diagnostics
            .push(
                directive
                    .place
                    .locate(Diagnostic::error(CPP_SYNTAX, directive.span, problem)),
            );
    }

    /// Acts on `#if` and its kin. Returns whether `directive` is one of them.
    fn conditional(
        &mut self,
        directive: &Directive<'_>,
        open: &mut Vec<Conditional>,
    ) -> Result<bool, Refusal> {
        match (directive.name, open.last_mut()) {
            ("if" | "ifdef" | "ifndef", outer) => {
                let skipped = outer.as_ref().is_some_and(|outer| !outer.active);
                let is_guessed = match outer {
                    Some(outer) if skipped => outer.is_guessed,
                    _ => self.is_guess(directive.operand),
                };
                let active = !skipped && self.holds(directive)?;
                open.push(Conditional {
                    span: directive.span,
                    active,
                    settled: skipped || active,
                    had_else: false,
                    is_guessed,
                });
            }
            (name @ ("elif" | "elifdef" | "elifndef" | "else"), Some(current)) => {
                if current.had_else {
                    self.malformed(
                        directive,
                        format!("this `#{name}` comes after the conditional's `#else`"),
                    );
                }
                current.had_else |= name == "else";
                current.is_guessed |= !current.settled && self.is_guess(directive.operand);
                current.active = !current.settled && (name == "else" || self.holds(directive)?);
                current.settled |= current.active;
            }
            ("endif", Some(current)) => {
                if directive.place.directive.is_none() {
                    let whole = current.span.to(directive.span);
                    self.unread.conditionals.push(whole);
                }
                open.pop();
            }
            (name @ ("elif" | "elifdef" | "elifndef" | "else" | "endif"), None) => {
                self.malformed(directive, format!("this `#{name}` has no `#if`"));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn holds(&mut self, directive: &Directive<'_>) -> Result<bool, Refusal> {
        let verdict = if directive.name.ends_with("def") {
            macro_name(directive.operand)
                .map(|(name, _)| self.macros.is_defined(name) != directive.name.ends_with("ndef"))
        } else {
            let operand = &self.with_includes_tested(directive)?;
            condition::holds(
                &self.expanded_operand(&Directive {
                    operand,
                    ..*directive
                })?,
                &self.macros,
                self.include_missing,
            )
        };
        Ok(verdict.unwrap_or_else(|problem| {
            self.malformed(directive, problem);
            false
        }))
    }

    /// A condition with 1 or 0 in place of each `__has_include("file")`.
    fn with_includes_tested(&mut self, directive: &Directive<'_>) -> Result<String, Refusal> {
        let mut parts = directive.operand.split(HAS_INCLUDE);
        let mut condition = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let call = part
                .trim_start()
                .strip_prefix('(')
                .and_then(|rest| rest.split_once(')'));
            let Some((name, rest)) =
                call.and_then(|(argument, rest)| Some((file_name(argument)?, rest)))
            else {
                condition.extend([HAS_INCLUDE, part]);
                continue;
            };
            self.spend(OPENING, directive.span, directive.place)?;
            let loaded = self
                .options
                .include_loader
                .as_ref()
                .map(|loader| loader.load(name, directive.place.path.as_deref()));
            let is_there = matches!(loaded, Some(Ok(_))) || predefined::header(name).is_some();
            condition.extend([if is_there { "1" } else { "0" }, rest]);
        }
        Ok(condition)
    }

    fn expanded_operand(&mut self, directive: &Directive<'_>) -> Result<String, Refusal> {
        let place = Inclusion {
            directive: directive.place.directive.or(Some(directive.span)),
            ..directive.place.clone()
        };
        let output = std::mem::take(&mut self.output);
        self.line(&mut Input::new(directive.operand, 0), &place, true)?;
        Ok(std::mem::replace(&mut self.output, output).text)
    }

    fn command(&mut self, directive: &Directive<'_>) -> Result<(), Refusal> {
        let Directive {
            name,
            operand,
            span,
            place,
        } = *directive;
        let outcome = match name {
            "define" => self.macros.define(operand),
            "undef" => macro_name(operand).map(|(name, _)| self.macros.undefine(name)),
            "include" | "include_next" => return self.include(directive),
            "error" | "warning" => {
                let certain = name == "error" && !self.include_missing;
                let severity = if certain {
                    Severity::Error
                } else {
                    Severity::Warning
                };
                let text: String = operand
                    .split_whitespace()
                    .flat_map(|word| [" ", word])
                    .collect();
                let message = format!("#{name}{}", &text[..text.floor_char_boundary(500)]);
                self.diagnostics.push(place.locate(Diagnostic::new(
                    severity,
                    CPP_MESSAGE,
                    span,
                    message,
                )));
                Ok(())
            }
            "pragma" if operand.trim() == "once" => {
                self.included_once.extend(place.path.clone());
                Ok(())
            }
            _ => Ok(()),
        };
        outcome.unwrap_or_else(|problem| self.malformed(directive, problem));
        Ok(())
    }

    fn include(&mut self, directive: &Directive<'_>) -> Result<(), Refusal> {
        let Directive { span, place, .. } = *directive;
        let expanded;
        let mut name = file_name(directive.operand);
        if name.is_none() {
            expanded = self.expanded_operand(directive)?;
            name = file_name(&expanded);
        }
        let Some(name) = name else {
            self.malformed(
                directive,
                "expected `\"file\"` or `<file>` after `#include`",
            );
            return Ok(());
        };
        let past_limit = |problem: String| {
            place
                .locate(Diagnostic::error(LIMIT_EXCEEDED, span, problem))
                .into()
        };
        if place.depth >= limits::INCLUDE_DEPTH {
            return Err(past_limit(format!(
                "includes nest deeper than the limit of {}",
                limits::INCLUDE_DEPTH
            )));
        }
        self.spend(OPENING, span, place)?;
        let loaded = self
            .options
            .include_loader
            .as_ref()
            .map(|loader| loader.load(name, place.path.as_deref()));
        let (path, text) = match (
            loaded.unwrap_or(Err(ErrorKind::NotFound.into())),
            predefined::header(name),
        ) {
            (Ok(found), _) => found,
            (Err(_), Some(text)) => (name.into(), text),
            (Err(error), None) if error.kind() == ErrorKind::FileTooLarge => {
                return Err(past_limit(format!(
                    "{} cannot be included: {error}",
                    quoted(name)
                )));
            }
            (Err(_), None) if self.options.settings.assumes_headers => {
                self.include_missing = true;
                return Ok(());
            }
            (Err(error), None) => {
                let reason = match error.kind() {
                    ErrorKind::NotFound => "was not found".to_owned(),
                    _ => format!("cannot be read ({error})"),
                };
                let message = format!("{} {reason}, so its macros are undefined", quoted(name));
                self.diagnostics.push(place.locate(Diagnostic::new(
                    Severity::Warning,
                    MISSING_INCLUDE,
                    span,
                    message,
                )));
                self.include_missing = true;
                return Ok(());
            }
        };
        self.spend(text.len(), span, place)?;
        if self.included_once.contains(&path) {
            return Ok(());
        }
        let text = with_line_feeds(text.into());
        let inner = Inclusion {
            directive: place.directive.or(Some(span)),
            path: Some(path),
            depth: place.depth + 1,
        };
        deep(|| self.file(&splice::join_lines(&text, &mut Vec::new()).0, &inner))
    }
}

pub(super) fn file_name(operand: &str) -> Option<&str> {
    let operand = skip_blank(operand);
    let between = |open: char, close: char| Some(operand.strip_prefix(open)?.split_once(close)?.0);
    between('"', '"').or_else(|| between('<', '>'))
}
