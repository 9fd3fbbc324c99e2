//! Reads Haddock comments: which lines make one, and what they say.

use crate::format::positions::Positions;
use crate::source::Span;
use crate::syntax::ast::{Comment, CommentKind};
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::format) enum Marker<'a> {
    /// `|`
    Next,
    /// `^`
    Previous,
    /// `*`, `**` and so on.
    Section(usize),
    /// `$name`
    Named(&'a str),
}

/// One block comment, or a run of line comments, that starts with a marker.
#[derive(Clone, Debug)]
pub(in crate::format) struct Haddock<'a> {
    pub(in crate::format) span: Span,
    pub(in crate::format) marker: Marker<'a>,
    /// The text after the marker and after each `--`.
    pub(in crate::format) raw_lines: Vec<&'a str>,
    pub(in crate::format) is_block: bool,
    /// Whether it documents something. If not, it is printed as a plain comment.
    pub(in crate::format) is_attached: bool,
}

impl<'a> Haddock<'a> {
    /// The Haddock comment that starts `comments`, and how many of them it takes.
    pub(super) fn read(
        comments: &[Comment],
        text: &'a str,
        positions: &Positions,
    ) -> Option<(Haddock<'a>, usize)> {
        let first = comments[0];
        let written = &text[first.span.range()];
        let content = match first.kind {
            CommentKind::Line => written.strip_prefix("-- ")?,
            CommentKind::Block => {
                let inner = written.get(2..written.len() - 2)?;
                inner.strip_prefix(' ').unwrap_or(inner)
            }
            _ => return None,
        };
        let (marker, content) = split_marker(content)?;
        let is_block = first.kind == CommentKind::Block;
        let raw_lines = match is_block {
            true => content.split('\n').collect(),
            false => vec![content],
        };
        let mut haddock = Haddock {
            span: first.span,
            marker,
            raw_lines,
            is_block,
            is_attached: false,
        };
        if is_block || matches!(marker, Marker::Section(_)) {
            return Some((haddock, 1));
        }
        for next in &comments[1..] {
            let between = &text[haddock.span.end as usize..next.span.start as usize];
            let Some(line) = text[next.span.range()].strip_prefix("--") else {
                break;
            };
            let continues = !positions.has_gap(haddock.span.end, next.span.start)
                && between.trim_start().is_empty()
                && !line.starts_with('-')
                && !line.starts_with(" $");
            if !continues {
                break;
            }
            haddock.raw_lines.push(line);
            haddock.span.end = next.span.end;
        }
        let taken = haddock.raw_lines.len();
        Some((haddock, taken))
    }

    pub(in crate::format) fn is_blank(&self) -> bool {
        self.raw_lines.iter().all(|line| line.trim().is_empty())
    }

    /// The lines to print, without the space that pads them. There is at least one.
    ///
    /// With `keeps_block`, only the first line of a block comment is taken to be padded.
    pub(in crate::format) fn lines(&self, keeps_block: bool) -> Vec<Cow<'a, str>> {
        let mut lines: Vec<&str> = self.raw_lines.iter().map(|it| it.trim_end()).collect();
        while lines.len() > 1 && lines.pop_if(|line| line.is_empty()).is_some() {}
        let first = lines.iter().find(|line| !line.is_empty());
        let is_padded = first.is_some_and(|line| line.starts_with(' '));
        let tidy = |(position, line): (usize, &'a str)| {
            let is_padded = is_padded && !(keeps_block && self.is_block && position > 0);
            let line = line.strip_prefix(' ').filter(|_| is_padded).unwrap_or(line);
            // `-- $` would start a named chunk.
            if line.starts_with('$') {
                Cow::Owned(format!("\\{line}"))
            } else {
                Cow::Borrowed(line)
            }
        };
        lines.into_iter().enumerate().map(tidy).collect()
    }
}

impl Marker<'_> {
    pub(in crate::format) fn spelling(self) -> Cow<'static, str> {
        match self {
            Marker::Next => "|".into(),
            Marker::Previous => "^".into(),
            Marker::Section(depth) => "*".repeat(depth).into(),
            Marker::Named(name) => format!("${name}").into(),
        }
    }
}

fn split_marker(content: &str) -> Option<(Marker<'_>, &str)> {
    Some(match content.as_bytes().first()? {
        b'|' => (Marker::Next, &content[1..]),
        b'^' => (Marker::Previous, &content[1..]),
        b'*' => {
            let rest = content.trim_start_matches('*');
            (Marker::Section(content.len() - rest.len()), rest)
        }
        b'$' => {
            let end = content.find(char::is_whitespace).unwrap_or(content.len());
            (Marker::Named(&content[1..end]), &content[end..])
        }
        _ => return None,
    })
}
