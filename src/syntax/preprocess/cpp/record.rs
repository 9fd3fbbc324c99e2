//! Keeps the text that does not reach the parser. See [`Unread`](crate::syntax::text::Unread).

use super::directives::{Directive, file_name};
use super::macros::macro_name;
use super::pieces::{Piece, is_word_byte, line_pieces};
use super::{Inclusion, Preprocessor, predefined};
use crate::source::Span;
use crate::syntax::text::{Passage, PassageKind};
use rustc_hash::FxHashSet;
use std::ops::Range;

impl Preprocessor<'_> {
    fn record(&mut self, kind: PassageKind, text: &str, span: Span, place: &Inclusion) {
        let span = place.directive.unwrap_or(span);
        let passage = Passage::new(kind, span, text.to_owned());
        self.unread.passages.push(passage);
    }

    pub(super) fn record_left_out(
        &mut self,
        file: &str,
        lines: Range<usize>,
        is_guessed: bool,
        place: &Inclusion,
    ) {
        let text = &file[lines.clone()];
        if !text.trim_ascii().is_empty() {
            let span = place.directive.unwrap_or(Span::of(lines));
            let mut passage = Passage::new(PassageKind::LeftOut, span, text.to_owned());
            passage.is_guessed = is_guessed;
            self.unread.passages.push(passage);
        }
    }

    /// Whether a condition asks about a macro that a header which was not read may define.
    pub(super) fn is_guess(&self, condition: &str) -> bool {
        let may_be_in_header = |word: &str| {
            word.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
                && word != "defined"
                && !self.macros.is_defined(word)
                && !predefined::is_compilers(word)
        };
        let lacks_header = self.include_missing || self.options.settings.hsc;
        lacks_header && line_pieces(condition).any(|(_, word, _)| may_be_in_header(word))
    }

    pub(super) fn record_directive(&mut self, directive: &Directive<'_>, is_active: bool) {
        let Directive {
            name,
            operand,
            span,
            place,
        } = *directive;
        let is_users = place.directive.is_none();
        if is_users {
            self.unread.directives.push(span);
        }
        match name {
            "define" => self.record(PassageKind::MacroBody, operand, span, place),
            "include" | "include_next" if !is_active => {
                // The headers that come with GHC define only sizes and versions.
                let is_known = file_name(operand).and_then(predefined::header).is_some();
                self.unread.lacks_header |= !is_known;
            }
            "include" | "include_next" if is_users => self.unread.expansions.push(span),
            _ => {}
        }
    }

    /// Notes the use of a macro, which is `written` as its name and then any arguments.
    pub(super) fn record_use(
        &mut self,
        written: &str,
        name_length: usize,
        span: Span,
        place: &Inclusion,
    ) {
        if place.directive.is_none() {
            self.unread.expansions.push(span);
        }
        if written.len() > name_length {
            self.record(
                PassageKind::MacroArguments,
                &written[name_length..],
                span,
                place,
            );
        }
    }
}

/// What follows a `#define`, less the name and the parameters, and whether it pastes tokens.
pub(in crate::syntax) fn macro_body(definition: &str) -> (String, bool) {
    let rest = macro_name(definition).map_or(definition, |(_, rest)| rest);
    let bracketed = rest.strip_prefix('(').and_then(|it| it.split_once(')'));
    let (parameters, body) = bracketed.unwrap_or(("", rest));
    let parameters: FxHashSet<&str> = parameters.split(',').map(str::trim).collect();

    let pieces: Vec<_> = line_pieces(body).collect();
    let mut kept = String::new();
    for &(piece, text, _) in &pieces {
        let is_dropped = piece == Piece::Comment || parameters.contains(text);
        kept.push_str(if is_dropped { " " } else { text });
    }

    // Traditional CPP pastes at a comment, and others at `##`.
    let pastes = pieces.windows(3).any(|three| {
        let [(_, before, _), (piece, between, _), (_, after, _)] = *three else {
            return false;
        };
        (piece == Piece::Comment || between.trim() == "##")
            && before.bytes().next_back().is_some_and(is_word_byte)
            && after.bytes().next().is_some_and(is_word_byte)
    });
    (kept, pastes)
}
