//! Numbers, and the forms that extensions add to them.

use super::raw::Raw;
use super::{Detail, Kind, Lexer};
use crate::syntax::extensions::{Extension, extension_required};
use logos::Logos;

const SIZED_TYPES: [&str; 10] = [
    "Int8", "Int16", "Int32", "Int64", "Int", "Word8", "Word16", "Word32", "Word64", "Word",
];

impl Lexer<'_> {
    pub(super) fn number(&mut self, raw: Raw) -> Kind {
        let kind = self.finish_number(raw);
        if !self.has(Extension::NumericUnderscores) && self.lexeme().contains(&b'_') {
            self.report(|lexer| {
                extension_required(
                    Extension::NumericUnderscores,
                    lexer.span(),
                    "`_` in a number",
                )
            });
        }
        kind
    }

    /// Reads `-1` as one literal, where an extension makes it one.
    pub(super) fn negative_number(&mut self) -> Option<Kind> {
        let always = self.has(Extension::NegativeLiterals) || self.has(Extension::LexicalNegation);
        let if_unboxed = self.has(Extension::MagicHash) || self.has(Extension::ExtendedLiterals);
        if !(always || if_unboxed)
            || !self.byte(self.end).is_ascii_digit()
            || self.closer_precedes()
        {
            return None;
        }
        let mut digits = Raw::lexer(self.rest().as_bytes());
        let raw = digits.next()?.ok()?;
        self.end += digits.span().end;
        self.finish_number(raw);
        if always || matches!(self.detail, Detail::UnboxedInteger | Detail::UnboxedFloat) {
            self.end = self.start + 1 + digits.span().end;
            return Some(self.number(raw));
        }
        (self.end, self.detail) = (self.start + 1, Detail::None);
        None
    }

    fn finish_number(&mut self, raw: Raw) -> Kind {
        let digits = self.lexeme().strip_prefix(b"-").unwrap_or(self.lexeme());
        let mut is_float = raw == Raw::Float;
        if digits == b"0" && self.has(Extension::BinaryLiterals) {
            self.take_digits(&["b", "B"], 2);
        } else if raw == Raw::HexOrOctal
            && self.has(Extension::HexFloatLiterals)
            && digits[1] | 0x20 == b'x'
        {
            is_float = self.take_digits(&["."], 16)
                | self.take_digits(&["p-", "P-", "p+", "P+", "p", "P", "_p", "_P"], 10);
        }
        let unboxed = self.byte(self.end) == b'#' && self.take_hashes(is_float);
        self.detail = match (is_float, unboxed) {
            (false, false) => return Kind::Integer,
            (false, true) => Detail::UnboxedInteger,
            (true, false) => Detail::Float,
            (true, true) => Detail::UnboxedFloat,
        };
        Kind::Literal
    }

    /// Takes one of `markers` and the digits after it, if there are any.
    fn take_digits(&mut self, markers: &[&str], radix: u32) -> bool {
        let length = markers.iter().find_map(|marker| {
            let digits = self.rest().strip_prefix(marker)?;
            let digits = &digits[..digits
                .find(|c: char| c != '_' && !c.is_digit(radix))
                .unwrap_or(digits.len())];
            Some(
                marker.len()
                    + Some(digits.trim_end_matches('_').len()).filter(|&length| length > 0)?,
            )
        });
        self.end += length.unwrap_or(0);
        length.is_some()
    }

    fn take_hashes(&mut self, is_float: bool) -> bool {
        if self.has(Extension::ExtendedLiterals)
            && !is_float
            && let Some(name) = SIZED_TYPES
                .iter()
                .find(|name| self.rest()[1..].starts_with(**name))
        {
            self.end += 1 + name.len();
            return true;
        }
        self.has(Extension::MagicHash) && (self.take("##") || self.take("#"))
    }
}
