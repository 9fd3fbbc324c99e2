//! The values of literals in types, and the names that types are made of.

use super::Reader;
use crate::check::infer::Context;
use crate::check::types::Ty;
use crate::check::violation::Written;
use crate::interface::Literal as Value;
use crate::source::Span;
use crate::syntax::ast::{Literal, LiteralKind, Name};
use num_bigint::BigUint;

/// The names of the control characters, from code 0.
const CONTROLS: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP",
];

/// The most digits of a number that are read. The time that takes grows faster than the text.
const DIGITS: usize = 10_000;

fn number(text: &str) -> Option<BigUint> {
    let digits = text.replace('_', "").to_ascii_lowercase();
    let (radix, digits) = [("0x", 16), ("0o", 8), ("0b", 2)]
        .into_iter()
        .find_map(|(prefix, radix)| Some((radix, digits.strip_prefix(prefix)?)))
        .unwrap_or((10, &digits));
    BigUint::parse_bytes(digits.as_bytes(), radix)
}

/// The character that follows a backslash, if it is one, and the text after the escape.
fn escape(text: &str) -> (Option<char>, &str) {
    let numeric = |digits: &'_ str, radix: u32| {
        let end = digits
            .find(|c: char| !c.is_digit(radix))
            .unwrap_or(digits.len());
        (
            u32::from_str_radix(&digits[..end], radix)
                .ok()
                .and_then(char::from_u32),
            text.len() - digits.len() + end,
        )
    };
    let Some(first) = text.chars().next() else {
        return (None, text);
    };
    let named = CONTROLS
        .iter()
        .zip(0..)
        .chain([(&"DEL", 127)])
        .filter(|(name, _)| text.starts_with(**name));
    let (letter, length) = match first {
        '&' => (None, 1),
        'x' => numeric(&text[1..], 16),
        'o' => numeric(&text[1..], 8),
        '0'..='9' => numeric(text, 10),
        '^' => (text.as_bytes().get(1).map(|byte| char::from(byte & 31)), 2),
        _ if first.is_whitespace() => (None, text.find('\\').map_or(text.len(), |end| end + 1)),
        _ if let Some((name, code)) = named.max_by_key(|(name, _)| name.len()) => {
            (Some(char::from(code)), name.len())
        }
        _ => (
            Some(
                "abtnvfr"
                    .find(first)
                    .map_or(first, |position| char::from(7 + position as u8)),
            ),
            first.len_utf8(),
        ),
    };
    (letter, text.get(length..).unwrap_or_default())
}

/// What a character or string literal stands for.
fn unescaped(literal: &str) -> String {
    let mut rest = literal
        .get(1..literal.len().saturating_sub(1))
        .unwrap_or_default();
    let mut text = String::new();
    while let Some((plain, after)) = rest.split_once('\\') {
        let (letter, after) = escape(after);
        text.push_str(plain);
        text.extend(letter);
        rest = after;
    }
    text + rest
}

/// The text of `#label` or `#"label"`.
pub(in crate::check::infer) fn label_text(written: &str) -> String {
    let text = written.strip_prefix('#').unwrap_or(written);
    if text.starts_with('"') {
        unescaped(text)
    } else {
        text.to_owned()
    }
}

impl Reader<'_, '_> {
    pub(super) fn literal(&mut self, literal: Literal, span: Span) -> (Ty, Ty) {
        let text = self.module.text(literal.text);
        let value = match literal.kind {
            LiteralKind::Integer if text.starts_with('-') => {
                let unknown = self.cx.refuse(span, Written::NegativeLiteral);
                return self.unknown(unknown);
            }
            LiteralKind::Integer if text.len() <= DIGITS => {
                number(text).map(|number| Value::Natural(number.into()))
            }
            LiteralKind::String if !text.starts_with("\"\"\"") => {
                Some(Value::Symbol(unescaped(text).into()))
            }
            LiteralKind::Char => unescaped(text).chars().next().map(Value::Char),
            _ => None,
        };
        match value.map(|value| self.types.literal(value)) {
            Some(ty) => (ty, self.types.kind_of(ty)),
            None => self.unknown(self.cx.skip("such literals in types", span)),
        }
    }
}

impl Context<'_> {
    /// The constraint `?name :: ty`.
    pub(in crate::check::infer) fn implicit_parameter(&self, name: Name, ty: Ty) -> Ty {
        let types = self.types;
        let label = self.module.name(name).trim_start_matches('?');
        let class = types.world.implicit_parameter();
        class.map_or_else(
            || self.after_error(),
            |class| self.elaborated(types.con(class), &[types.symbol(label), ty]),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_stand_for_their_characters() {
        assert_eq!(
            unescaped(r#""a\n\t\\\"\65\x42\o103\SOH\SO\&H\^A\DEL""#),
            "a\n\t\\\"ABC\u{1}\u{e}H\u{1}\u{7f}"
        );
        assert_eq!(unescaped("\"one\\ \n  \\two\""), "onetwo");
        assert_eq!(
            ["0x_fF", "1_000", "0b101"].map(number),
            [255_u32, 1000, 5].map(|it| Some(it.into()))
        );
    }
}
