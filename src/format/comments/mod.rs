//! Sorts a module's comments out before anything is printed.
//!
//! A Haddock comment is attached to what it documents, and a pragma of the header goes to the
//! header. Every other comment learns which nodes it stands between.

mod attach;
mod haddock;
mod plain;
mod pragmas;

pub(super) use haddock::{Haddock, Marker};
pub(super) use plain::Plain;
pub(super) use pragmas::HeaderPragma;

use super::positions::{Offsets, Positions};
use crate::source::Span;
use crate::syntax::ast::{Comment, Expr, ExprKind, Node};
use crate::syntax::written::{Kind, Written};
use attach::Attachments;

#[derive(Default)]
pub(super) struct Comments<'a> {
    /// The first comment, if it is the one that tells Stack how to run a script.
    pub(super) script_header: Option<Plain<'a>>,
    pub(super) pragmas: Vec<HeaderPragma<'a>>,
    pub(super) plain: Vec<Plain<'a>>,
    pub(super) haddocks: Vec<Haddock<'a>>,
    pub(super) attached: Attachments,
    pub(super) documents_types: bool,
}

/// A comment, or the position of a Haddock comment.
enum Entry {
    Other(Comment),
    Haddock(usize),
}

impl<'a> Comments<'a> {
    pub(super) fn new(text: &'a str, written: &Written, positions: &Positions) -> Comments<'a> {
        let mut comments = Comments::default();
        let mut entries = Vec::new();
        let mut rest = &written.module.comments[..];
        while let [first, ..] = rest {
            if let Some((haddock, taken)) = Haddock::read(rest, text, positions) {
                entries.push(Entry::Haddock(comments.haddocks.len()));
                comments.haddocks.push(haddock);
                rest = &rest[taken..];
            } else {
                entries.push(Entry::Other(*first));
                rest = &rest[1..];
            }
        }
        comments.attached = attach::attach(written, positions, &mut comments.haddocks);
        let mut documented = comments.attached.of_node.keys();
        comments.documents_types = documented.any(|node| matches!(node, Node::Type(_)));

        // GHC passes over a pragma after the first token, so moving it up would change the module.
        let header_end = written.tokens[0].span.start;
        let mut last_pragma: Option<(u32, usize)> = None;
        for entry in entries {
            let is_stray = matches!(entry, Entry::Haddock(_));
            let (span, lines) = match entry {
                Entry::Haddock(index) if comments.haddocks[index].is_attached => continue,
                Entry::Haddock(index) if comments.haddocks[index].is_blank() => continue,
                Entry::Haddock(index) => {
                    let haddock = &comments.haddocks[index];
                    (haddock.span, plain::stray_lines(haddock))
                }
                Entry::Other(Comment { span, .. }) => {
                    let written = &text[span.range()];
                    let first = comments.pragmas.len();
                    if span.start < header_end && comments.add_pragma(written, span) {
                        last_pragma = Some((span.end, first));
                        continue;
                    }
                    (span, plain::lines(written, positions.column(span.start)))
                }
            };
            let line = &text[positions.line_start(span.start) as usize..];
            let follows_code = !matches!(line.trim_start().get(..2), Some("--" | "{-"));
            let comment = Plain {
                span,
                lines,
                follows_code,
                is_stray,
                previous_node: None,
                next_node: u32::MAX,
            };
            // Moved into the header, a pragma that stands after code would start to count.
            let is_pragma = span.start > header_end && text[span.range()].starts_with("{-#");
            let trailed = last_pragma
                .take()
                .filter(|it| positions.same_line(it.0, span.start) && !is_pragma);
            comments.add(comment, trailed.map(|it| it.1));
        }
        pragmas::sort(&mut comments.pragmas);
        comments
    }

    /// `trailed` is where the entries start of the pragma that the comment follows on its line.
    fn add(&mut self, comment: Plain<'a>, trailed: Option<usize>) {
        let is_first = self.plain.is_empty() && self.pragmas.is_empty();
        let words = comment.lines[0].get("--".len()..).unwrap_or_default();
        if is_first && self.script_header.is_none() && words.trim_start().starts_with("stack") {
            self.script_header = Some(comment);
        } else if let Some(first) = trailed {
            for pragma in &mut self.pragmas[first..] {
                pragma.comments.push(comment.clone());
            }
        } else {
            self.plain.push(comment);
        }
    }

    /// Says whether the comment is a pragma of the header. It takes the comments above it.
    fn add_pragma(&mut self, written: &'a str, span: Span) -> bool {
        let Some(entries) = pragmas::read(written) else {
            return false;
        };
        let comments = std::mem::take(&mut self.plain);
        for entry in entries {
            let inner = entry.comments.iter().map(|written| Plain {
                span,
                lines: plain::lines(written, 0),
                follows_code: true,
                is_stray: false,
                previous_node: None,
                next_node: u32::MAX,
            });
            self.pragmas.push(HeaderPragma {
                rank: entry.rank,
                content: entry.content,
                comments: comments.iter().cloned().chain(inner).collect(),
            });
        }
        true
    }

    /// Tells each plain comment which nodes it stands between.
    pub(super) fn find_neighbours(&mut self, text: &str, written: &Written) {
        if self.plain.is_empty() {
            return;
        }
        let mut starts = Offsets::new(text);
        written.module.arenas.each_span(&mut |span: Span| {
            if span.start < span.end {
                starts.insert(span.start);
            }
        });
        for haddock in self.haddocks.iter().filter(|it| it.is_attached) {
            starts.insert(haddock.span.start);
        }
        // To GHC, a list of imports or exports and the arrow of a lambda each start a node too.
        let module = &written.module;
        for import in module
            .nodes(module.imports())
            .filter(|it| it.items.is_some())
        {
            starts.insert(
                written
                    .find(Kind::OpenParen, import.module.span.end)
                    .span
                    .start,
            );
        }
        if let Some(header) = module.header().filter(|it| it.exports.is_some()) {
            starts.insert(
                written
                    .find(Kind::OpenParen, header.name.span.end)
                    .span
                    .start,
            );
        }
        for expr in module.arenas.of::<Expr>() {
            if let ExprKind::Lambda { body, .. } = expr.kind {
                starts.insert(written.token_before(module[body].span.start).span.start);
            }
        }
        if let Some(header) = module.header() {
            starts.remove(header.span.start);
        }
        // A run of comments has the same neighbours, which are searched for once.
        let mut neighbours = (None, 0);
        for comment in &mut self.plain {
            let end = comment.span.end;
            if neighbours.1 < end {
                let next = starts.first_from(end).unwrap_or(u32::MAX);
                neighbours = (starts.last_before(end), next);
            }
            (comment.previous_node, comment.next_node) = neighbours;
        }
    }

    /// The Haddock comment of a node.
    pub(super) fn of(&self, node: impl Into<Node>) -> Option<&Haddock<'a>> {
        let index = self.attached.of_node.get(&node.into())?;
        Some(&self.haddocks[*index])
    }
}
