//! All that is known of a module's text. Nothing after `syntax` searches text: it asks a [`SourceText`].
//!
//! | File | Answers |
//! |---|---|
//! | `lines.rs` | Where a line starts and ends, its ending, and the column of an offset. |
//! | `tokens.rs` | The tokens and comments in a span or beside an offset. |
//! | `blocks.rs` | The blocks that layout opens. |
//! | `realign.rs` | Which lines must move with an edit, so that those blocks stay as they are. |
//! | `edits.rs`, `lists.rs`, `imports.rs` | How to add or remove lines, list items, pragmas and imports. |
//! | `offsets.rs` | Where a place lies before and after some edits. |
//! | `nodes.rs` | The node at a span, and the parts of a call. These are methods of `Module`. |
//! | `names.rs` | Where a name stands, and whether a quasi-quotation or an unparsed module may have it. |
//! | `cursor.rs` | The word that is being typed at an offset, and the brackets that are open there. |
//! | `marks.rs` | The comments and pragmas that speak to a tool. |
//! | `directives.rs` | The comments that speak to a linter. |
//! | `haddock.rs` | The documentation before or after an offset. |
//! | `literals.rs`, `pragmas.rs` | What a literal says, and the words of a pragma that is not in the grammar. |
//! | `unread.rs` | What the C preprocessor kept from the parser. |
//!
//! Every offset is one of the user's text.

mod blocks;
mod cursor;
pub(crate) mod declared;
mod directives;
pub(crate) mod documentation;
mod edits;
mod haddock;
mod imports;
mod indentation;
mod lines;
mod lists;
mod literals;
mod marks;
mod names;
mod nodes;
pub(crate) mod offsets;
mod pragmas;
mod realign;
#[cfg(test)]
mod tests;
mod tokens;
mod unread;

pub(crate) use super::lexer::Kind as TokenKind;
pub(crate) use blocks::Block;
pub(crate) use cursor::{Cursor, TypedWord, unclosed};
pub(crate) use lines::Lines;
pub(crate) use marks::{has_comment_line, runs_preprocessor};
pub(crate) use names::may_have_name;

pub(crate) use pragmas::LoosePragma;
pub(crate) use tokens::{CodeLine, Token};
pub(crate) use unread::{Passage, PassageKind, Unread, Word};

use super::ast::Module;
use super::parsed::Parsed;
use super::preprocess::SourceMap;
use crate::diagnostic::words::quoted;
use crate::source::Span;
use std::sync::OnceLock;

/// The longest piece of code that reads well inside a sentence, in bytes.
const LONGEST_QUOTE: usize = 40;

/// A parsed module with the text that the user wrote.
///
/// It costs nothing to make. The tokens and blocks are worked out when first asked for, and the
/// [`Parsed`] keeps them.
#[derive(Clone, Copy)]
pub(crate) struct SourceText<'a> {
    text: &'a str,
    parsed: &'a Parsed,
    lines: Lines<'a>,
}

/// What a [`Parsed`] holds so that its text can be asked about later.
#[derive(Clone, Debug, Default)]
pub(crate) struct TextRecord {
    /// How much of the module's own text is what the lexer read.
    lexed_length: usize,
    map: Option<SourceMap>,
    unread: Unread,
    /// The tabs between tokens.
    tabs: Vec<Span>,
    tokens: OnceLock<Vec<Token>>,
    layout: OnceLock<blocks::Layout>,
}

impl TextRecord {
    pub(super) fn new(
        lexed_length: usize,
        map: Option<SourceMap>,
        unread: Unread,
        tabs: Vec<Span>,
    ) -> TextRecord {
        TextRecord {
            lexed_length,
            map,
            unread,
            tabs,
            ..TextRecord::default()
        }
    }
}

impl Parsed {
    /// What the C preprocessor kept from the parser.
    pub(crate) fn unread(&self) -> &Unread {
        &self.record.unread
    }
}

impl<'a> SourceText<'a> {
    /// `text` must be what `parsed` was parsed from.
    pub(crate) fn new(text: &'a str, parsed: &'a Parsed) -> SourceText<'a> {
        SourceText {
            text,
            parsed,
            lines: Lines::new(text),
        }
    }

    pub(crate) fn parsed(self) -> &'a Parsed {
        self.parsed
    }

    pub(crate) fn module(self) -> &'a Module {
        &self.parsed.module
    }

    pub(crate) fn lines(self) -> Lines<'a> {
        self.lines
    }

    pub(crate) fn unread(self) -> &'a Unread {
        self.parsed.unread()
    }

    /// The span of the whole text.
    pub(crate) fn whole(self) -> Span {
        Span::of(0..self.text.len())
    }

    /// The tabs between tokens.
    pub(crate) fn tabs(self) -> &'a [Span] {
        &self.parsed.record.tabs
    }

    /// Whether the line that holds `offset` is code that a `>` marks, in a literate file.
    pub(crate) fn has_bird_track(self, offset: u32) -> bool {
        self.parsed.settings.literate && self.snippet(self.lines.around(offset)).starts_with('>')
    }

    /// What the user wrote at `span`, to show or to copy into an edit. Decide nothing from it.
    pub(crate) fn snippet(self, span: Span) -> &'a str {
        let own = self.text.get(span.range());
        own.or_else(|| self.module().attached_snippet(span))
            .unwrap_or_default()
    }

    /// The code at `span` in backticks, if it is short enough for a message. Comments are left out.
    pub(crate) fn quote(self, span: Span) -> Option<String> {
        let mut code = String::new();
        let mut copied = span.start;
        for comment in self.comments_in(span) {
            let before = self.snippet(Span::new(copied, comment.span.start));
            code.push_str(before.trim_end_matches(' '));
            copied = comment.span.end;
        }
        code.push_str(self.snippet(Span::new(copied, span.end)));
        let fits = code.len() <= LONGEST_QUOTE && !code.contains(['\n', '\r', '`']);
        fits.then(|| quoted(&code))
    }

    /// The whole text after some edits, which are in order and do not overlap.
    pub(crate) fn edited(self, edits: &[crate::diagnostic::Edit]) -> String {
        offsets::apply(self.text, self.whole(), edits)
    }

    /// The text at `span` after those of `edits` that lie inside it.
    pub(crate) fn edited_snippet(self, span: Span, edits: &[crate::diagnostic::Edit]) -> String {
        offsets::apply(self.text, span, edits)
    }
}

/// The items of a sorted list whose spans overlap `span`. An empty span overlaps what is around it.
fn overlapping<T>(items: &[T], span: Span, span_of: impl Fn(&T) -> Span) -> &[T] {
    let first = items.partition_point(|item| span_of(item).end <= span.start);
    let count = items[first..].partition_point(|item| span_of(item).start < span.end);
    &items[first..first + count]
}
