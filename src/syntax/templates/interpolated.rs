//! Text with expressions here and there, and no other structure.

use super::reader::{Reader, is_in_word};
use crate::syntax::ast::{Hole, Part};

/// The characters that start each sort of interpolation in one of Shakespeare's languages.
#[derive(Clone, Copy)]
pub(super) struct Marks {
    pub(super) value: char,
    pub(super) url: Option<char>,
    pub(super) embedded: Option<char>,
    pub(super) message: Option<char>,
}

pub(super) const SHAKESPEARE: Marks = Marks {
    value: '#',
    url: Some('@'),
    embedded: Some('^'),
    message: None,
};

pub(super) const CODEGEN: Marks = Marks {
    value: '~',
    url: Some('*'),
    embedded: Some('&'),
    message: None,
};

impl Marks {
    /// The interpolation that a text starts with, and the length of what comes before its `{`.
    fn hole_at(self, text: &str) -> Option<(Hole, usize)> {
        let mut letters = text.chars();
        let first = letters.next()?;
        let after = letters.as_str();
        if Some(first) == self.url && after.starts_with("?{") {
            return Some((Hole::UrlWithQuery, 2));
        }
        let hole = match first {
            _ if !after.starts_with('{') => return None,
            _ if first == self.value => Hole::Value,
            _ if Some(first) == self.url => Hole::Url,
            _ if Some(first) == self.embedded => Hole::Embedded,
            _ if Some(first) == self.message => Hole::Message,
            _ => return None,
        };
        Some((hole, 1))
    }
}

impl Reader<'_> {
    pub(super) fn shakespeare(&mut self, marks: Marks) -> Option<Vec<Part>> {
        let mut parts = Vec::new();
        self.content(marks, "", &mut parts)?;
        Some(parts)
    }

    /// Reads text and interpolations, up to one of the characters in `stops`.
    pub(super) fn content(
        &mut self,
        marks: Marks,
        stops: &str,
        parts: &mut Vec<Part>,
    ) -> Option<()> {
        loop {
            // An escape, as in `#\{`, needs no rule: the backslash parts the mark from its brace.
            if let Some((hole, length)) = marks.hole_at(self.rest()) {
                self.at += length;
                parts.push(Part::Hole(hole, self.braced_expression()?));
                continue;
            }
            if self.peek().is_none_or(|next| stops.contains(next)) {
                return Some(());
            }
            self.advance();
            if !matches!(parts.last(), Some(Part::Text)) {
                parts.push(Part::Text);
            }
        }
    }

    /// `#{expression}`, which a backslash before it escapes.
    pub(super) fn interpolated(&mut self) -> Option<Vec<Part>> {
        let mut parts = Vec::new();
        while !self.is_done() {
            if self.take("#{") {
                parts.push(Part::Hole(Hole::Value, self.haskell_up_to_brace()?));
            } else if self.advance() == Some('\\') {
                self.advance();
            }
        }
        Some(parts)
    }

    /// `$name` and `${name}`. `$$` is a dollar sign, and so is any that starts neither.
    pub(super) fn dollars(&mut self) -> Option<Vec<Part>> {
        let mut parts = Vec::new();
        while self.skip_past("$").is_some() {
            if self.take("$") {
                continue;
            }
            let is_braced = self.take("{");
            let start = self.at;
            let word = self.take_while(is_in_word);
            if word.is_empty() || is_braced && self.peek() != Some('}') {
                continue;
            }
            // It is looked up as a value, which `$1` cannot be.
            if !word.starts_with(|it: char| it.is_alphabetic() || it == '_') {
                return None;
            }
            parts.push(Part::Hole(Hole::Value, self.named_from(start)));
        }
        Some(parts)
    }
}
