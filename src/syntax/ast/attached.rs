//! The files that a module's splices name. Whoever can read files attaches them after the parse.
//!
//! The text of such a file is kept after the module's own, so that names in it have a spelling.
//! Its spans lie past the end of any source file, and [`Module::anchor`] leads back from them.

use super::{Expr, Id, Module, Text};
use crate::source::{Span, limits};
use std::path::{Path, PathBuf};

/// What is added to an offset in the module's store of text to make a place in an attached file.
const ATTACHED: u32 = 1 << 30;

const _: () = assert!(limits::FILE_SIZE < ATTACHED as usize / 4);

/// A file or folder that a string in a splice names, or a file in such a folder.
#[derive(Clone, Debug)]
pub(crate) struct NamedFile {
    /// The string literal, or the variable that stands for a table of routes.
    pub(crate) literal: Id<Expr>,
    /// From the top of the package, with `/` between its parts.
    pub(crate) name: String,
    pub(crate) content: Content,
}

#[derive(Clone, Debug)]
pub(crate) enum Content {
    /// The splice needs it, and it is surely not there.
    Missing,
    /// A file that no model has to read.
    Unread,
    /// A folder. The files in it that matter follow it.
    Folder,
    /// With no path, it is text that another module holds.
    Text { path: Option<PathBuf>, text: Text },
}

impl NamedFile {
    /// Where its text is from.
    pub(crate) fn path(&self) -> Option<&Path> {
        match &self.content {
            Content::Text { path, .. } => path.as_deref(),
            _ => None,
        }
    }
}

impl Text {
    /// Where this text stands, if it is part of an attached file.
    pub(crate) fn attached_span(self) -> Span {
        Span::new(self.0.start + ATTACHED, self.0.end + ATTACHED)
    }
}

impl Span {
    /// Whether this is a place in an attached file, and so not in the module's own text.
    pub(crate) fn is_attached(self) -> bool {
        self.end >= ATTACHED
    }
}

impl Module {
    /// Keeps the text of a file. `None` if the module has no room for it.
    pub(crate) fn attach_text(&mut self, text: &str) -> Option<Text> {
        // The line feed keeps the end of one file apart from the start of the next.
        let start = self.text.len() + 1;
        if start + text.len() > 2 * limits::FILE_SIZE {
            return None;
        }
        self.text.push('\n');
        self.text.push_str(text);
        Some(Text(Span::of(start..self.text.len())))
    }

    /// What a string in a splice names. It is empty if that could not be looked at.
    pub(crate) fn files_named_by(&self, literal: Id<Expr>) -> impl Iterator<Item = &NamedFile> {
        self.files.iter().filter(move |it| it.literal == literal)
    }

    /// The attached file that a span lies in, and the place in that file's own text.
    pub(crate) fn file_at(&self, span: Span) -> Option<(&NamedFile, Span)> {
        if !span.is_attached() {
            return None;
        }
        self.files.iter().find_map(|file| {
            let Content::Text { text, .. } = file.content else {
                return None;
            };
            let whole = text.attached_span();
            let is_inside = whole.contains(Span::at(span.end));
            let start = span.start.saturating_sub(whole.start);
            is_inside.then(|| (file, Span::new(start, span.end - whole.start)))
        })
    }

    /// A place in the module's own text: the span itself, or the string that names its file.
    pub(crate) fn anchor(&self, span: Span) -> Span {
        self.file_at(span)
            .map_or(span, |(file, _)| self[file.literal].span)
    }

    /// The text at a place in an attached file.
    pub(crate) fn attached_snippet(&self, span: Span) -> Option<&str> {
        let start = span.start.checked_sub(ATTACHED)?;
        let end = span.end.checked_sub(ATTACHED)?;
        self.text.get(Span::new(start, end).range())
    }
}
