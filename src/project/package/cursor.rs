//! What is being typed at an offset of a `.cabal` file.

use super::{Item, Problems, cabal};
use crate::source::Span;

pub(crate) enum PackageWord {
    /// The name of a field or of a section.
    Field { is_nested: bool },
    /// A word in the value of a field.
    Value { field: String },
}

/// The word before an offset, and its place. There is none in a comment, a version, or the name of a component.
pub(crate) fn package_word(text: &str, offset: u32) -> Option<(PackageWord, Span)> {
    let before = text.get(..offset as usize)?;
    let start = before
        .trim_end_matches(|it: char| it.is_alphanumeric() || "-_.'".contains(it))
        .len();
    if before[start..].starts_with(|it: char| it.is_ascii_digit()) {
        return None;
    }
    let span = Span::of(start..before.len());
    let items = cabal::items(text, &mut Problems::default());
    Some((among(&items, span, false)?, span))
}

fn among(items: &[Item], word: Span, is_nested: bool) -> Option<PackageWord> {
    let item = items.iter().rfind(|item| item.span.start <= word.start)?;
    if item.span.start == word.start {
        return Some(PackageWord::Field { is_nested });
    }
    if let Some(body) = &item.body {
        return among(body, word, true);
    }
    let is_in_value = item.value.iter().any(|line| line.span.contains(word));
    is_in_value.then(|| PackageWord::Value {
        field: item.name.clone(),
    })
}
