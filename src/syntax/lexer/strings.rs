//! String and character literals.

use super::chars::{Class, class, first_class, is_in_name};
use super::{Detail, Kind, Lexer};
use crate::diagnostic::codes::syntax::{
    INVALID_CHARACTER_LITERAL, INVALID_ESCAPE, UNCLOSED_STRING,
};
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::extensions::{Extension, extension_required};

/// `SOH` stands before `SO`, so that the longer name wins.
const CONTROL_NAMES: [&str; 34] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP", "DEL",
];

impl Lexer<'_> {
    /// Reads on from an opening `"`.
    pub(super) fn string(&mut self) -> Kind {
        let opener = Span::of(self.end - 1..self.end);
        let multiline = self.byte(self.end) == b'"' && self.opens_multiline_string();
        let (errors, mut plain) = (self.found.errors.len(), !multiline);
        loop {
            let rest = &self.text.as_bytes()[self.end..];
            self.end += plain_length(rest);
            match self.rest().chars().next() {
                Some('"') if !multiline && self.take("\"") => break,
                Some('"') if self.take("\"\"\"") => break,
                Some('\\') if first_class(&self.rest()[1..]) == Class::Space => self.gap(),
                Some('\\') => self.escape(),
                Some(c) if !c.is_control() || multiline && class(c) == Class::Space => {
                    self.end += c.len_utf8()
                }
                None | Some('\n' | '\r') => {
                    self.found.errors.kept.truncate(errors);
                    self.report(|lexer| lexer.unclosed_string(opener, multiline));
                    return self.count_columns(Kind::Invalid);
                }
                Some(c) => self.control_in_literal(c),
            }
            plain = false;
        }
        // In the label `#"name"#`, the second `#` is no part of the string.
        let is_label = self.lexeme().starts_with(b"#");
        if self.has(Extension::MagicHash) && !is_label && self.take("#") {
            self.detail = Detail::Unboxed;
        }
        if plain {
            Kind::String
        } else {
            self.count_columns(Kind::String)
        }
    }

    fn opens_multiline_string(&mut self) -> bool {
        if self.has(Extension::MultilineStrings) {
            return self.take("\"\"");
        }
        // Without the extension this is an empty string and an unclosed one, unless the line closes it.
        let line = self.rest().strip_prefix("\"\"").and_then(|rest| {
            rest.split(['\n', '"', '\\'])
                .next()
                .map(|line| (rest, line))
        });
        let meant = line.is_some_and(|(rest, line)| {
            rest[line.len()..].starts_with('\n') && rest.contains("\"\"\"")
        });
        if meant {
            self.end += 2;
            self.report(|lexer| {
                extension_required(
                    Extension::MultilineStrings,
                    lexer.span(),
                    "a string in triple quotes",
                )
            });
        }
        meant
    }

    fn gap(&mut self) {
        let start = self.end;
        self.end += 1;
        self.take_while(|c| class(c) == Class::Space);
        if !self.take("\\") {
            self.report(|_| {
                Diagnostic::error(
                    INVALID_ESCAPE,
                    Span::of(start..start + 1),
                    "this string gap is never closed",
                )
                .caption("white space after `\\` starts a gap")
                .hint("end the gap with another `\\`, or write `\\\\` for a backslash")
            });
        }
    }

    /// Reads one escape from its backslash.
    fn escape(&mut self) {
        let start = self.end;
        self.end += 1;
        let rest = self.rest();
        let (marker, radix) = match rest.as_bytes().first() {
            Some(b'x' | b'X') => (1, 16),
            Some(b'o' | b'O') => (1, 8),
            _ => (0, 10),
        };
        let digits = rest[marker..]
            .split(|c: char| !c.is_digit(radix))
            .next()
            .unwrap_or_default();
        if !digits.is_empty() {
            self.end += marker + digits.len();
            if !u32::from_str_radix(digits, radix).is_ok_and(|code| code <= 0x10FFFF) {
                let span = Span::of(start..self.end);
                self.report(|_| {
                    Diagnostic::error(
                        INVALID_ESCAPE,
                        span,
                        "this escape is past the last character, `\\1114111`",
                    )
                    .hint("write `\\&` to end an escape before a digit")
                });
            }
        } else if rest.starts_with(['a', 'b', 'f', 'n', 'r', 't', 'v', '\\', '"', '\'', '&']) {
            self.end += 1;
        } else if matches!(rest.as_bytes(), [b'^', b'@'..=b'_', ..]) {
            self.end += 2;
        } else if !CONTROL_NAMES.iter().any(|name| self.take(name)) {
            let span = Span::of(start..self.end + rest.chars().next().map_or(0, char::len_utf8));
            self.report(|lexer| {
                Diagnostic::error(
                    INVALID_ESCAPE,
                    span,
                    format!("{} is not an escape", quoted(&lexer.text[span.range()])),
                )
                .fix(
                    "write `\\\\` for a backslash",
                    [Edit::new(Span::at(span.start), "\\")],
                )
            });
        }
    }

    fn unclosed_string(&self, opener: Span, multiline: bool) -> Diagnostic {
        let error = Diagnostic::error(UNCLOSED_STRING, opener, "this string is never closed")
            .caption("opened here");
        if multiline {
            return error.hint("end it with `\"\"\"`");
        }
        let end = self.text[..self.end].trim_end().len() as u32;
        error
            .label(Span::at(end), "the line ends here")
            .hint("add `\"` where it ends; write `\\n` for a line break")
    }

    /// Reads on from a `'`, which starts a character, promotes a constructor or quotes a name.
    pub(super) fn tick(&mut self) -> Kind {
        let mut following = self.rest().chars();
        match (following.next(), following.next()) {
            (Some('\\'), second) => {
                let errors = self.found.errors.len();
                self.escape();
                if second == Some('&') || !self.take("'") {
                    self.found.errors.kept.truncate(errors);
                    return self.bad_character();
                }
            }
            (Some('\''), _) => {
                self.end += 1;
                let quotes_type = self.has(Extension::TemplateHaskellQuotes)
                    || self
                        .rest()
                        .starts_with(|c: char| is_in_name(c) && c != '\'' || "([".contains(c));
                return if quotes_type {
                    Kind::DoubleTick
                } else {
                    self.empty_character()
                };
            }
            (Some(c), Some('\'')) if c != '\n' => {
                if c.is_control() {
                    self.control_in_literal(c)
                } else {
                    self.end += c.len_utf8()
                }
                self.end += 1;
            }
            _ => {
                let next = self.rest().trim_start_matches(' ');
                let operator =
                    next.starts_with('`') || first_class(past_qualifiers(next)) == Class::Symbol;
                return if operator {
                    Kind::OperatorTick
                } else {
                    Kind::Tick
                };
            }
        }
        let unboxed = self.has(Extension::MagicHash) && self.take("#");
        self.detail = if unboxed {
            Detail::UnboxedChar
        } else {
            Detail::Char
        };
        self.count_columns(Kind::Literal)
    }

    fn empty_character(&mut self) -> Kind {
        let is_quote = self.take("'");
        self.report(|lexer| {
            let error = Diagnostic::error(
                INVALID_CHARACTER_LITERAL,
                lexer.span(),
                "a character literal holds exactly one character",
            );
            if is_quote {
                error.fix(
                    "write `'\\''` for a quote",
                    [Edit::new(lexer.span(), "'\\''")],
                )
            } else {
                error.hint("the empty string is `\"\"`")
            }
        });
        Kind::Invalid
    }

    fn bad_character(&mut self) -> Kind {
        let lone_backslash = self.lexeme() == b"'\\'";
        if !lone_backslash {
            self.take_while(|c| c != '\'' && class(c) != Class::Space);
        }
        let closed = self.take("'");
        self.report(|lexer| {
            let error =
                |message: &str| Diagnostic::error(INVALID_CHARACTER_LITERAL, lexer.span(), message);
            if lone_backslash {
                error("this character literal is never closed, since `\\'` is an escape").fix(
                    "write `'\\\\'` for a backslash",
                    [Edit::new(lexer.span(), "'\\\\'")],
                )
            } else if closed {
                error("a character literal holds exactly one character")
                    .hint("a string goes in double quotes")
            } else {
                error("this character literal is never closed").hint("add `'` after the character")
            }
        });
        self.count_columns(Kind::Invalid)
    }
}

/// The text after any `A.B.` that it starts with.
fn past_qualifiers(mut text: &str) -> &str {
    while first_class(text) == Class::Upper
        && let Some(rest) = text.trim_start_matches(is_in_name).strip_prefix('.')
    {
        text = rest;
    }
    text
}

/// How many bytes at the start are printable ASCII other than `"` and `\`. It tests eight at a time.
#[inline]
fn plain_length(bytes: &[u8]) -> usize {
    const ONES: u64 = u64::MAX / 0xFF;
    let (words, _) = bytes.as_chunks::<8>();
    for (index, &word) in words.iter().enumerate() {
        // Each term sets the top bit of the first byte that it is about. Bytes after that one do not matter.
        let word = u64::from_le_bytes(word);
        let equals = |byte: u8| (word ^ (ONES * u64::from(byte))).wrapping_sub(ONES);
        let stops =
            (word | word.wrapping_sub(ONES * 0x20) | equals(b'"') | equals(b'\\') | equals(0x7F))
                & (ONES * 0x80);
        if stops != 0 {
            return 8 * index + stops.trailing_zeros() as usize / 8;
        }
    }
    let tail = &bytes[8 * words.len()..];
    8 * words.len()
        + tail
            .iter()
            .take_while(|&&byte| matches!(byte, b' ' | b'!' | b'#'..=b'[' | b']'..=b'~'))
            .count()
}
