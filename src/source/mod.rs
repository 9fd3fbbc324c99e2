//! The user's text: spans, lines and columns, decoding, and the limits on input.

pub(crate) mod decode;
pub(crate) mod limits;
mod lines;
mod span;

pub use decode::decode;
pub use lines::{LineIndex, Position};
pub use span::Span;

/// Runs one level of a recursion whose depth the input decides, on a fresh stack segment if this one is nearly full.
#[inline]
pub(crate) fn deep<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 * 1024, 2 * 1024 * 1024, level)
}
