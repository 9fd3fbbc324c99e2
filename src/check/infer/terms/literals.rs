//! The types of literals.

use super::Terms;
use crate::check::types::{Cause, Reason, Site, Ty};
use crate::known::Known;
use crate::source::Span;
use crate::syntax::ast::{Expr, Id, Literal, LiteralKind};
use crate::syntax::extensions::Extension;

/// An integer of up to this many characters is in the range of every type: `Int8` holds 99 and -9.
const SAFE_DIGITS: usize = 2;

/// The type of a literal that has a `#`.
fn primitive(kind: LiteralKind, text: &str) -> Known {
    match (
        kind,
        text.rsplit_once('#').map_or("", |(_, suffix)| suffix),
        text.ends_with("##"),
    ) {
        (LiteralKind::Char, ..) => Known::CharPrim,
        (LiteralKind::String, ..) => Known::AddrPrim,
        (LiteralKind::Float, _, true) => Known::DoublePrim,
        (LiteralKind::Float, ..) => Known::FloatPrim,
        (_, "Int8", _) => Known::Int8Prim,
        (_, "Int16", _) => Known::Int16Prim,
        (_, "Int32", _) => Known::Int32Prim,
        (_, "Int64", _) => Known::Int64Prim,
        (_, "Word8", _) => Known::Word8Prim,
        (_, "Word16", _) => Known::Word16Prim,
        (_, "Word32", _) => Known::Word32Prim,
        (_, "Word64", _) => Known::Word64Prim,
        (_, "Word", _) | (_, _, true) => Known::WordPrim,
        _ => Known::IntPrim,
    }
}

/// Whether a literal such as `1.5e3` is a whole number.
fn is_whole(text: &str) -> bool {
    let text = text.replace('_', "").to_ascii_lowercase();
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = format!("{whole}{fraction}");
    let zeros = digits.len() - digits.trim_end_matches('0').len();
    let is_enough = |exponent: i64| exponent.saturating_add(zeros as i64) >= fraction.len() as i64;
    text.contains('x') || zeros == digits.len() || exponent.parse().is_ok_and(is_enough)
}

impl Terms<'_, '_> {
    pub(super) fn literal_expression(&mut self, id: Id<Expr>, literal: Literal, expected: Ty) {
        let span = self.module[id].span;
        if literal.kind == LiteralKind::Integer && span.range().len() > SAFE_DIGITS {
            self.cx.facts.numbers.push((id, expected));
        }
        let found = self.literal(literal, span, expected);
        self.fit(span, expected, found);
    }

    /// The type of a literal. An overloaded one takes the type that is expected.
    pub(super) fn literal(&mut self, literal: Literal, span: Span, expected: Ty) -> Ty {
        let types = self.types;
        let text = self.module.text(literal.text);
        let plain = |known: Known| types.sourced(types.known(known, &[]), span, Cause::Literal);
        // `1` is `fromInteger (1 :: Integer)`, from the class `Num`.
        let (class, function, own) = match literal.kind {
            _ if literal.unboxed => return plain(primitive(literal.kind, text)),
            LiteralKind::Char => return plain(Known::Char),
            LiteralKind::String if !self.has(Extension::OverloadedStrings) => {
                return plain(Known::String);
            }
            LiteralKind::String => (Known::IsString, "fromString", Known::String),
            LiteralKind::Float if !(self.has(Extension::NumDecimals) && is_whole(text)) => {
                (Known::Fractional, "fromRational", Known::Rational)
            }
            LiteralKind::Float | LiteralKind::Integer => {
                (Known::Num, "fromInteger", Known::Integer)
            }
        };
        if let Some((parameters, result)) = self.rebound(span, function, 1) {
            let found = plain(own);
            self.cx.subsume(
                Site::Expression,
                span,
                Reason::Literal,
                parameters[0],
                found,
            );
            return result;
        }
        let ty = self.monotype(expected, span);
        // Most literals are of a type that is known by now, and that surely has the instance.
        let is_number = matches!(
            types.head_known(ty),
            Some(Known::Int | Known::Integer | Known::Double)
        );
        if !(class == Known::Num && is_number) {
            self.cx.want(class, &[ty], span, Reason::Literal);
        }
        ty
    }
}
