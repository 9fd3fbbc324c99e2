//! What a literal says.

use crate::syntax::ast::{Literal, LiteralKind, Module};

const RADIX_PREFIXES: [(&str, u32); 3] = [("0x", 16), ("0o", 8), ("0b", 2)];

impl Module {
    /// The value of an integer literal, if it fits.
    pub(crate) fn integer_value(&self, literal: Literal) -> Option<i128> {
        if literal.kind != LiteralKind::Integer {
            return None;
        }
        let text = self
            .text(literal.text)
            .replace('_', "")
            .to_ascii_lowercase();
        let prefixed = |(prefix, radix)| Some((text.strip_prefix(prefix)?, radix));
        let found = RADIX_PREFIXES.into_iter().find_map(prefixed);
        let (digits, radix) = found.unwrap_or((&text, 10));
        i128::from_str_radix(digits, radix).ok()
    }

    /// What stands between the quotes of a string or a character, with its escapes as written.
    pub(crate) fn between_quotes(&self, literal: Literal) -> &str {
        let text = self.text(literal.text).trim_end_matches('#');
        let inside = text.get(1..text.len().saturating_sub(1));
        inside.unwrap_or_default()
    }

    /// The value of a string or a character that has no escape in it.
    pub(crate) fn plain_value(&self, literal: Literal) -> Option<&str> {
        Some(self.between_quotes(literal)).filter(|inside| !inside.contains(['\\', '\n']))
    }

    /// Whether a string could stand for a package in an import. `"base-4.18.0"` cannot.
    pub(crate) fn may_name_package(&self, literal: Literal) -> bool {
        let is_allowed = |letter: char| letter.is_alphanumeric() || letter == '-';
        self.plain_value(literal)
            .is_none_or(|name| name.chars().all(is_allowed))
    }

    /// Whether the entity of a foreign import asks for an address or a value, as `"&free"` and
    /// `"value M_PI"` do, and not for a call.
    pub(crate) fn names_foreign_value(&self, entity: Literal) -> bool {
        let inside = self.between_quotes(entity);
        inside.contains('&') || inside.split_whitespace().any(|word| word == "value")
    }
}
