//! String literals: finding their end, reading their escapes, and printing them back.

use super::Token;
use crate::diagnostic::render::escape;
use crate::diagnostic::{Diagnostic, codes, words};
use crate::mini::shared::{Fault, lex::Mistake};
use crate::source::Span;
use std::fmt::{self, Write};

/// Each letter that may follow a backslash, with the character it stands for.
const ESCAPES: [(char, char); 5] = [
    ('n', '\n'),
    ('t', '\t'),
    ('r', '\r'),
    ('"', '"'),
    ('\\', '\\'),
];

/// The value of a string.
pub(crate) struct Literal(pub(crate) String);

/// Takes the rest of a string, after its opening quote.
pub(super) fn rest(lexer: &mut logos::Lexer<'_, Token>) -> Result<(), Mistake> {
    let mut bytes = lexer.remainder().bytes().enumerate();
    loop {
        match bytes.next().ok_or(Mistake::UnclosedString)? {
            (at, b'"') => break lexer.bump(at + 1),
            (_, b'\\') => _ = bytes.next(),
            _ => {}
        }
    }
    Ok(())
}

impl Literal {
    /// Reads the string token at `span`.
    pub(super) fn read(text: &str, span: Span) -> Result<Literal, Fault> {
        let end = span.end as usize - 1;
        let (mut value, mut rest) = (String::new(), &text[span.start as usize + 1..end]);
        while let Some((plain, escaped)) = rest.split_once('\\') {
            let Some((character, after)) = unescape(escaped) else {
                let at = end - escaped.len();
                let range = at - 1..text.ceil_char_boundary(at + 1);
                let message = format!("invalid escape {}", words::quoted(&text[range.clone()]));
                let error =
                    Diagnostic::error(codes::syntax::INVALID_ESCAPE, Span::of(range), message);
                return Err(error
                    .hint(r#"the escapes are `\n`, `\t`, `\r`, `\"`, `\\` and `\xHEX;`"#)
                    .into());
            };
            value.push_str(plain);
            value.push(character);
            rest = after;
        }
        Ok(Literal(value + rest))
    }
}

/// The character that the text after a backslash stands for, and the text that follows.
fn unescape(text: &str) -> Option<(char, &str)> {
    if let Some(code) = text.strip_prefix('x') {
        let (digits, rest) = code.split_at(code.find(|c: char| !c.is_ascii_hexdigit())?);
        return Some((
            char::from_u32(u32::from_str_radix(digits, 16).ok()?)?,
            rest.strip_prefix(';')?,
        ));
    }
    ESCAPES
        .iter()
        .find_map(|&(letter, character)| Some((character, text.strip_prefix(letter)?)))
}

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for c in self.0.chars() {
            match ESCAPES.iter().find(|escape| escape.1 == c) {
                Some((letter, _)) => write!(f, "\\{letter}")?,
                None if escape::is_unsafe(c) => write!(f, "\\x{:x};", u32::from(c))?,
                None => f.write_char(c)?,
            }
        }
        f.write_char('"')
    }
}
