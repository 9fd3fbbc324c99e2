//! `#{enum Mode, Mode, readOnly = O_RDONLY, O_SYNC}` declares `readOnly` and `oSync`, both of type `Mode`.

use super::UNKNOWN;
use crate::source::Span;
use crate::syntax::preprocess::Rewritten;
use std::ops::Range;

/// Writes a signature and a definition for each value. Returns false, and writes nothing, if the
/// arguments are not of the documented form.
pub(super) fn write(
    text: &str,
    arguments: Range<usize>,
    whole: Span,
    output: &mut Rewritten,
) -> bool {
    let parts = split_at_commas(text, arguments);
    let [ty, _constructor, values @ ..] = &parts[..] else {
        return false;
    };
    let ty = without_line_breaks(&text[ty.clone()]);
    let values = values.iter().filter(|value| !value.is_empty());
    let names: Option<Vec<(String, Span)>> = values.map(|it| name_of(text, it.clone())).collect();
    let Some(names) = names else {
        return false;
    };
    for (name, place) in names {
        output.replace(&name, place);
        output.replace(&format!(" :: {ty}; "), whole);
        output.replace(&name, place);
        output.replace(&format!(" = {UNKNOWN}; "), whole);
    }
    true
}

/// The name that one value gets, and where it is written.
fn name_of(text: &str, value: Range<usize>) -> Option<(String, Span)> {
    let written = &text[value.clone()];
    let (name, length) = match written.split_once('=') {
        Some((name, _)) => (name.trim_end().to_owned(), name.trim_end().len()),
        None => (camel_case(written), written.len()),
    };
    let is_variable = name.starts_with(|c: char| c.is_lowercase() || c == '_')
        && name
            .chars()
            .all(|c| c.is_alphanumeric() || "_'".contains(c));
    is_variable.then(|| (name, Span::of(value.start..value.start + length)))
}

/// `O_NO_DELAY` gives `oNoDelay`.
fn camel_case(c_name: &str) -> String {
    let mut name = String::new();
    let mut follows_underscore = false;
    for letter in c_name.chars() {
        match letter {
            '_' if !name.is_empty() => {}
            _ if follows_underscore && name != "_" => name.push(letter.to_ascii_uppercase()),
            _ => name.push(letter.to_ascii_lowercase()),
        }
        follows_underscore = letter == '_';
    }
    name
}

fn is_blank(letter: char) -> bool {
    letter.is_whitespace() || letter == '\\'
}

fn without_line_breaks(text: &str) -> String {
    text.replace(is_blank, " ")
}

/// The parts between the commas that are in no bracket, without the white space around them.
fn split_at_commas(text: &str, range: Range<usize>) -> Vec<Range<usize>> {
    let trimmed = |part: Range<usize>| {
        let start = part.end - text[part.clone()].trim_start_matches(is_blank).len();
        start..start + text[start..part.end].trim_end_matches(is_blank).len()
    };
    let mut parts = Vec::new();
    let mut start = range.start;
    let mut depth: usize = 0;
    for at in range.clone() {
        match text.as_bytes()[at] {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            b',' if depth == 0 => {
                parts.push(trimmed(start..at));
                start = at + 1;
            }
            _ => {}
        }
    }
    parts.push(trimmed(start..range.end));
    parts
}
