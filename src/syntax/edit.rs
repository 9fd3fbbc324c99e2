//! Edits to the text of a module that errors and warnings share.

use super::ast::Module;
use crate::diagnostic::Edit;
use crate::source::Span;

/// Where the line that holds an offset starts, past any byte-order mark.
pub(crate) fn line_start(text: &str, offset: usize) -> usize {
    let mark = text.len() - text.trim_start_matches('\u{feff}').len();
    text[..offset].rfind(['\n', '\r']).map_or(mark.min(offset), |at| at + 1)
}

/// Where the line that holds an offset ends, before its line ending.
pub(crate) fn line_end(text: &str, offset: usize) -> usize {
    text[offset..].find(['\n', '\r']).map_or(text.len(), |at| offset + at)
}

pub(crate) fn line_ending(text: &str) -> &'static str {
    ["\r\n", "\r"].into_iter().find(|ending| text.contains(ending)).unwrap_or("\n")
}

/// The indentation, with any bird track, of code that starts its line at `offset`.
pub(crate) fn margin(text: &str, offset: u32) -> Option<&str> {
    let before = text.get(..offset as usize)?;
    Some(&before[line_start(text, before.len())..]).filter(|margin| margin.trim_start_matches('>').trim().is_empty())
}

/// Puts an import on a line of its own: in its place if the others are sorted, and otherwise after them.
pub(crate) fn add_import(module: &Module, text: &str, import: &str) -> Option<Edit> {
    let (ending, imports) = (line_ending(text), || module.nodes(module.imports()));
    let name = import.split(' ').find(|word| word.starts_with(char::is_uppercase))?;
    let is_sorted = imports().is_sorted_by_key(|it| module.name(it.module));
    let next = imports().find(|it| is_sorted && module.name(it.module) > name);
    if let Some(last) = imports().next_back().filter(|_| next.is_none()) {
        let (margin, end) = (margin(text, last.span.start)?, line_end(text, last.span.end as usize));
        return Some(Edit::new(Span::of(end..end), format!("{ending}{margin}{import}")));
    }
    let first = next.map(|it| it.span).or_else(|| module.nodes(module.declarations()).next().map(|decl| decl.span))?;
    let margin = margin(text, first.start)?;
    let mut start = first.start as usize - margin.len();
    // A comment stays with what is under it.
    while let Some(above) = text[..start].strip_suffix(ending).map(|above| line_start(text, above.len()))
        && text[above..].starts_with("--")
    {
        start = above;
    }
    let gap = if next.is_some() { String::new() } else { format!("{}{ending}", margin.trim_end()) };
    Some(Edit::new(Span::of(start..start), format!("{margin}{import}{ending}{gap}")))
}
