//! The little that traditional CPP knows of a text: words, quotes, comments and lines.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Piece {
    /// A C identifier.
    Word,
    Comment,
    /// A `/*` and the rest of the text.
    UnclosedComment,
    Newline,
    /// Anything else. A bracket or a comma is a piece of its own.
    Other,
}

/// The quote that is open. Haskell's primes open one too, which hides the macros up to the next.
pub(super) type Quote = Option<u8>;

pub(super) fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Splits off the letters, digits and underscores that `text` begins with.
pub(super) fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(|&byte| is_word_byte(byte)).count())
}

/// The kind and length of the piece that `text` begins with.
pub(super) fn first_piece(text: &str, quote: &mut Quote) -> Option<(Piece, usize)> {
    Some(match text.as_bytes() {
        [] => return None,
        [b'\n', ..] => (Piece::Newline, 1),
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => (Piece::Word, split_word(text).0.len()),
        [b'/', b'*', ..] if quote.is_none() => match text[2..].find("*/") {
            Some(length) => (Piece::Comment, length + 4),
            None => (Piece::UnclosedComment, text.len()),
        },
        [b'\\', b'\\' | b'"' | b'\'', ..] => (Piece::Other, 2),
        &[mark @ (b'"' | b'\''), ..] => {
            *quote = if *quote == Some(mark) {
                None
            } else {
                quote.or(Some(mark))
            };
            (Piece::Other, 1)
        }
        [b'(' | b')' | b',', ..] => (Piece::Other, 1),
        [_, rest @ ..] => {
            let plain = |byte: &&u8| !byte.is_ascii_alphabetic() && !b"_\n/\\\"'(),".contains(byte);
            (Piece::Other, 1 + rest.iter().take_while(plain).count())
        }
    })
}

/// The pieces of the line that `text` begins with, and the quote open after each. A comment may hold more lines.
pub(super) fn line_pieces(mut text: &str) -> impl Iterator<Item = (Piece, &str, Quote)> {
    let mut quote = None;
    std::iter::from_fn(move || {
        let (piece, length) =
            first_piece(text, &mut quote).filter(|(piece, _)| *piece != Piece::Newline)?;
        Some((piece, &text[..length], quote)).inspect(|_| text = &text[length..])
    })
}

/// Skips white space and comments.
pub(super) fn skip_blank(mut text: &str) -> &str {
    loop {
        text = text.trim_ascii_start();
        match text
            .strip_prefix("/*")
            .and_then(|comment| comment.split_once("*/"))
        {
            Some((_, rest)) => text = rest,
            None => return text,
        }
    }
}
