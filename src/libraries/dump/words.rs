//! The words of one record of a dump.

use std::str::{FromStr, SplitAsciiWhitespace};

/// What is wrong with a dump.
pub(super) type Read<T> = Result<T, String>;

pub(super) struct Words<'a>(SplitAsciiWhitespace<'a>);

impl<'a> Words<'a> {
    pub(super) fn of(line: &'a str) -> Words<'a> {
        Words(line.split_ascii_whitespace())
    }

    pub(super) fn word(&mut self) -> Read<&'a str> {
        self.0
            .next()
            .ok_or_else(|| "a record ends too soon".to_owned())
    }

    pub(super) fn number<T: FromStr>(&mut self) -> Read<T> {
        let word = self.word()?;
        word.parse().map_err(|_| unexpected(word))
    }

    pub(super) fn flag(&mut self) -> Read<bool> {
        Ok(self.number::<u8>()? != 0)
    }

    /// Text starts with `"`, and has `\32;` for the character 32. Half of a surrogate pair becomes U+FFFD.
    pub(super) fn text(&mut self) -> Read<String> {
        let word = self.word()?;
        let mut pieces = word
            .strip_prefix('"')
            .ok_or_else(|| unexpected(word))?
            .split('\\');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (code, rest) = piece.split_once(';').ok_or_else(|| unexpected(word))?;
            let code = code.parse().map_err(|_| unexpected(word))?;
            text.push(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER));
            text.push_str(rest);
        }
        Ok(text)
    }

    /// A list starts with its length.
    pub(super) fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Read<T>) -> Read<Vec<T>> {
        (0..self.number::<usize>()?).map(|_| item(self)).collect()
    }

    pub(super) fn optional<T>(
        &mut self,
        item: impl FnOnce(&mut Self) -> Read<T>,
    ) -> Read<Option<T>> {
        self.flag()?.then(|| item(self)).transpose()
    }

    pub(super) fn finish(mut self) -> Read<()> {
        self.0.next().map_or(Ok(()), |word| Err(unexpected(word)))
    }
}

pub(super) fn unexpected(word: &str) -> String {
    format!(
        "a record has {} where it should not",
        crate::diagnostic::words::quoted(word)
    )
}
