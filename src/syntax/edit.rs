//! Edits to the text of a module that errors and warnings share.

use super::ast::Comment;
use super::ast::Module;
use crate::diagnostic::Edit;
use crate::source::Span;

/// Where the line that holds an offset starts, past any byte-order mark.
pub(crate) fn line_start(text: &str, offset: usize) -> usize {
    let mark = text.len() - text.trim_start_matches('\u{feff}').len();
    text[..offset]
        .rfind(['\n', '\r'])
        .map_or(mark.min(offset), |at| at + 1)
}

/// Where the line that holds an offset ends, before its line ending.
pub(crate) fn line_end(text: &str, offset: usize) -> usize {
    text[offset..]
        .find(['\n', '\r'])
        .map_or(text.len(), |at| offset + at)
}

pub(crate) fn line_ending(text: &str) -> &'static str {
    let first = &text[text.find(['\r', '\n']).unwrap_or(0)..];
    ["\r\n", "\r"]
        .into_iter()
        .find(|ending| first.starts_with(ending))
        .unwrap_or("\n")
}

/// The indentation, with any bird track, of code that starts its line at `offset`.
pub(crate) fn margin(text: &str, offset: u32) -> Option<&str> {
    let before = text.get(..offset as usize)?;
    Some(&before[line_start(text, before.len())..])
        .filter(|margin| margin.trim_start_matches('>').trim().is_empty())
}

/// Puts an import on a line of its own: in its place if the others are sorted, and otherwise after them.
pub(crate) fn add_import(module: &Module, text: &str, import: &str) -> Option<Edit> {
    let (ending, imports) = (line_ending(text), || module.nodes(module.imports()));
    let name = import
        .split(' ')
        .find(|word| word.starts_with(char::is_uppercase))?;
    let is_sorted = imports().is_sorted_by_key(|it| module.name(it.module));
    let next = imports().find(|it| is_sorted && module.name(it.module) > name);
    if let Some(last) = imports().next_back().filter(|_| next.is_none()) {
        let (margin, end) = (
            margin(text, last.span.start)?,
            line_end(text, last.span.end as usize),
        );
        return Some(Edit::new(
            Span::of(end..end),
            format!("{ending}{margin}{import}"),
        ));
    }
    let first = next.map(|it| it.span).or_else(|| {
        module
            .nodes(module.declarations())
            .next()
            .map(|decl| decl.span)
    })?;
    let margin = margin(text, first.start)?;
    let mut start = first.start as usize - margin.len();
    // A comment stays with what is under it.
    while let Some(above) = text[..start]
        .strip_suffix(ending)
        .map(|above| line_start(text, above.len()))
        && text[above..].starts_with("--")
    {
        start = above;
    }
    let gap = if next.is_some() {
        String::new()
    } else {
        format!("{}{ending}", margin.trim_end())
    };
    Some(Edit::new(
        Span::of(start..start),
        format!("{margin}{import}{ending}{gap}"),
    ))
}

/// Moves the later lines of a part to the right, so that they keep their layout when its first line grows.
pub(crate) fn shift_lines(text: &str, span: Span, columns: usize) -> Vec<Edit> {
    let starts = text[span.range()]
        .match_indices('\n')
        .map(|(at, _)| span.start as usize + at + 1);
    let code = starts.map(|start| {
        text.len()
            - text[start..]
                .trim_start_matches('>')
                .trim_start_matches([' ', '\t'])
                .len()
    });
    code.filter(|&at| !text[at..].starts_with(['\n', '\r', '#']))
        .map(|at| Edit::new(Span::of(at..at), " ".repeat(columns)))
        .collect()
}

/// Removes a part, with its lines if it has them to itself.
pub(crate) fn remove_lines(text: &str, span: Span) -> Edit {
    let (start, end) = (
        line_start(text, span.start as usize),
        line_end(text, span.end as usize),
    );
    let is_alone =
        margin(text, span.start).is_some() && text[span.end as usize..end].trim().is_empty();
    let ending = ["\r\n", "\n", "\r"]
        .into_iter()
        .find(|ending| text[end..].starts_with(ending))
        .map_or(0, str::len);
    Edit::new(
        if is_alone {
            Span::of(start..end + ending)
        } else {
            span
        },
        "",
    )
}

/// Removes some items from a list with commas between them. Comments stay.
pub(crate) fn remove_items(
    text: &str,
    items: &[Span],
    is_removed: &[bool],
    comments: &[Comment],
) -> Vec<Edit> {
    let has_comment = |span: Span| {
        comments
            .iter()
            .any(|comment| span.start < comment.span.end && comment.span.start < span.end)
    };
    let first_kept = is_removed
        .iter()
        .position(|removed| !removed)
        .unwrap_or(items.len());
    let mut edits = Vec::new();
    for (position, &item) in items
        .iter()
        .enumerate()
        .filter(|(position, _)| is_removed[*position])
    {
        // It takes the comma before it, unless it has none or nothing is kept there.
        let gap = match items.get(position + 1) {
            _ if position > first_kept => Span::new(items[position - 1].end, item.start),
            Some(next) => Span::new(item.end, next.start),
            None => Span::at(item.end),
        };
        if has_comment(gap) || text[gap.range()].contains('#') {
            let commas = text[gap.range()]
                .match_indices(',')
                .map(|(at, _)| Span::new(gap.start + at as u32, gap.start + at as u32 + 1));
            edits.extend(
                commas
                    .filter(|&comma| !has_comment(comma))
                    .chain([item])
                    .map(|span| Edit::new(span, "")),
            );
        } else {
            edits.push(Edit::new(item.to(gap), ""));
        }
    }
    edits.sort_by_key(|edit| edit.span);
    edits
}

/// Puts lines after the one on which `last` ends, each with the margin of `first`.
pub(crate) fn lines_after(text: &str, first: Span, last: Span, lines: &[String]) -> Option<Edit> {
    let (start, end) = (
        line_start(text, first.start as usize),
        line_end(text, last.end as usize),
    );
    let before = text.get(start..first.start as usize)?;
    let margin: String = before
        .char_indices()
        .map(|(at, c)| {
            if c == '\t' || c == '>' && at == 0 {
                c
            } else {
                ' '
            }
        })
        .collect();
    let (rest, ending) = (text[last.end as usize..end].trim(), line_ending(text));
    let added: String = lines
        .iter()
        .flat_map(|line| [ending, &margin, line])
        .collect();
    (rest.is_empty() || rest.starts_with("--")).then(|| Edit::new(Span::of(end..end), added))
}

/// How often a name stands in a text as a whole word, or anywhere if it is an operator.
pub(crate) fn count_words(text: &str, name: &str) -> usize {
    let is_word = |c: char| c.is_alphanumeric() || c == '_' || c == '\'';
    let is_whole = |&(at, _): &(usize, &str)| {
        !name.starts_with(is_word)
            || !text[..at].ends_with(is_word) && !text[at + name.len()..].starts_with(is_word)
    };
    text.match_indices(name).filter(is_whole).count()
}
