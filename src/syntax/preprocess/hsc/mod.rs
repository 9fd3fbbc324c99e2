//! A file for hsc2hs, as Haskell, less what only a C compiler can work out.

mod c_types;
mod enums;
#[cfg(test)]
mod tests;

use super::{Rewritten, SourceMap};
use crate::source::Span;
use crate::syntax::options::IncludeLoader;
use c_types::Headers;
use std::ops::Range;

/// Stands for a value, a pattern or a type from C. With CPP on, such a name is taken for a macro of the build.
const UNKNOWN: &str = "HSC";

/// The constructs that CPP understands too.
const CONDITIONALS: [&str; 7] = ["if", "ifdef", "ifndef", "elif", "else", "endif", "undef"];

/// The constructs that leave no Haskell behind.
const DIRECTIVES: [&str; 6] = ["include", "define", "let", "def", "error", "warning"];

/// The constructs that give one expression.
#[rustfmt::skip]
const VALUES: [&str; 8] = [
    "const", "const_str", "size", "alignment", "peek", "poke", "ptr", "offset",
];

pub(super) struct Translated {
    pub(super) text: String,
    pub(super) map: SourceMap,
    /// Whether it uses a construct of its own, which may declare anything.
    pub(super) has_unknown_construct: bool,
}

/// `#keyword arguments`, or the same in braces.
struct Construct<'a> {
    keyword: &'a str,
    whole: Range<usize>,
    arguments: Range<usize>,
}

enum Mark<'a> {
    Construct(Construct<'a>),
    /// The `##` at this offset, which stands for one `#`.
    Escape(usize),
}

pub(super) fn translate(text: &str, loader: Option<&dyn IncludeLoader>) -> Translated {
    let marks = marks(text);
    let mut headers = Headers::new(loader);
    for mark in &marks {
        if let Mark::Construct(construct) = mark
            && construct.keyword == "include"
        {
            headers.include(&text[construct.arguments.clone()]);
        }
    }

    let mut output = Rewritten::default();
    let mut has_unknown_construct = false;
    let mut copied = 0;
    for mark in &marks {
        match mark {
            Mark::Escape(at) => {
                output.copy(&text[copied..at + 1], copied);
                copied = at + 2;
            }
            Mark::Construct(construct) => {
                output.copy(&text[copied..construct.whole.start], copied);
                has_unknown_construct |= !write(text, construct, &mut headers, &mut output);
                copied = construct.whole.end;
            }
        }
    }
    output.copy(&text[copied..], copied);
    let (text, map) = output.finish(&SourceMap::default());
    Translated {
        text,
        map,
        has_unknown_construct,
    }
}

/// Writes what a construct stands for. Returns whether it is one that offside knows.
fn write(
    text: &str,
    construct: &Construct<'_>,
    headers: &mut Headers<'_>,
    output: &mut Rewritten,
) -> bool {
    let span = Span::of(construct.whole.clone());
    let keyword = construct.keyword;
    let haskell = match keyword {
        "enum" => return enums::write(text, construct.arguments.clone(), span, output),
        "type" => headers
            .haskell_type(&text[construct.arguments.clone()])
            .unwrap_or(UNKNOWN),
        _ if DIRECTIVES.contains(&keyword) || CONDITIONALS.contains(&keyword) => return true,
        _ => UNKNOWN,
    };
    // What follows on the line keeps its column, which layout may depend on.
    let first_line = text[construct.whole.clone()].lines().next().unwrap_or("");
    let width = first_line.chars().count();
    output.replace(&format!("{haskell:width$}"), span);
    keyword == "type" || VALUES.contains(&keyword)
}

/// Every `#` that hsc2hs acts on and CPP would not, outside comments and literals.
fn marks(text: &str) -> Vec<Mark<'_>> {
    let mut marks = Vec::new();
    let mut at = 0;
    while let Some(&byte) = text.as_bytes().get(at) {
        let rest = &text.as_bytes()[at..];
        let past = |end: &[u8]| {
            memchr::memmem::find(&rest[2..], end)
                .map_or(rest.len(), |length| length + 2 + end.len())
        };
        at += match byte {
            b'-' if rest.starts_with(b"--") => past(b"\n"),
            b'{' if rest.starts_with(b"{-") => past(b"-}"),
            b'\'' if rest.get(2) == Some(&b'\'') => 3,
            b'\\' => 2,
            b'"' => string_length(rest),
            b'#' if rest.starts_with(b"##") => {
                marks.push(Mark::Escape(at));
                2
            }
            b'#' if let Some(construct) = construct_at(text, at) => {
                let length = construct.whole.len();
                marks.push(Mark::Construct(construct));
                length
            }
            _ => 1,
        };
    }
    marks
}

fn string_length(text: &[u8]) -> usize {
    let mut at = 1;
    while text.get(at).is_some_and(|byte| !b"\"\n".contains(byte)) {
        at += 1 + usize::from(text[at] == b'\\');
    }
    at + 1
}

fn construct_at(text: &str, start: usize) -> Option<Construct<'_>> {
    let inner = text[start + 1..].trim_start_matches([' ', '\t']);
    let is_braced = inner.starts_with('{');
    let from_keyword = match inner.strip_prefix('{') {
        Some(within) => within.trim_start(),
        None => inner,
    };
    let mut words = from_keyword.split(|c: char| !c.is_alphanumeric() && c != '_');
    let keyword = words.next()?;
    if !keyword.starts_with(char::is_alphabetic) || CONDITIONALS.contains(&keyword) && !is_braced {
        return None;
    }
    let first = text.len() - from_keyword.len() + keyword.len();
    let last = first + arguments_length(&text[first..], is_braced);
    let is_closed = is_braced && text[last..].starts_with('}');
    Some(Construct {
        keyword,
        whole: start..last + usize::from(is_closed),
        arguments: first..last,
    })
}

/// They end at a bracket that they did not open or, with no braces around them, with their line.
fn arguments_length(text: &str, is_braced: bool) -> usize {
    let mut depth: usize = 0;
    let mut previous = b' ';
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' if depth == 0 => return at,
            b')' | b']' | b'}' => depth -= 1,
            b'\n' if depth == 0 && !is_braced && previous != b'\\' => return at,
            b'\r' => continue,
            _ => {}
        }
        previous = byte;
    }
    text.len()
}
