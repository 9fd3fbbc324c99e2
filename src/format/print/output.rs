//! The one buffer that everything is printed into.
//!
//! Spaces and line breaks are requests, which are met when the next text comes. So no line ends in
//! a space, and at most one blank line stands between two others.

use crate::source::Span;
use std::borrow::Cow;

const SPACES: &str = "                                                                ";

/// What is owed before the next text.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Gap {
    /// Nothing has been printed, so nothing can be owed.
    Start,
    None,
    Space,
    /// A line has just ended.
    Fresh,
    BlankLine,
}

/// The last thing printed, where that decides the blank lines after it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Last {
    Code,
    Comment(Span),
    Haddock(Span),
    Statement(Span),
}

pub(super) struct Output<'a> {
    text: String,
    column: u32,
    /// Whether all that will be printed is ASCII, so that each byte is a column.
    is_ascii: bool,
    gap: Gap,
    /// How many blank lines are owed beyond the first.
    extra_lines: u32,
    /// Where a new line starts, and where the current one did.
    pub(super) indentation: u32,
    line_indentation: u32,
    pub(super) last: Last,
    /// Where the last name or number on this line ended in the source.
    pub(super) last_word_end: Option<u32>,
    /// Whether this line ends in a comment, so that nothing more can go on it.
    pub(super) is_in_comment: bool,
    /// Lines of comments that wait for this line to end, and whether the first goes on it.
    deferred: Vec<Cow<'a, str>>,
    defers_to_same_line: bool,
}

impl<'a> Output<'a> {
    pub(super) fn new(capacity: usize, is_ascii: bool) -> Output<'a> {
        Output {
            text: String::with_capacity(capacity),
            column: 0,
            is_ascii,
            gap: Gap::Start,
            extra_lines: 0,
            indentation: 0,
            line_indentation: 0,
            last: Last::Code,
            last_word_end: None,
            is_in_comment: false,
            deferred: Vec::new(),
            defers_to_same_line: false,
        }
    }

    pub(super) fn finish(self) -> String {
        self.text
    }

    /// Prints text that has no line break.
    #[inline]
    pub(super) fn write(&mut self, text: &str) {
        if !text.is_empty() {
            self.write_code(text);
        }
    }

    fn write_code(&mut self, text: &str) {
        self.append(text, self.indentation);
        if self.deferred.is_empty() {
            self.last = Last::Code;
        }
    }

    /// Prints text whose lines must stay as they are.
    pub(super) fn write_verbatim(&mut self, text: &str) {
        self.write(text);
        if let Some((_, last_line)) = text.rsplit_once('\n') {
            self.column = last_line.chars().count() as u32;
        }
    }

    /// The same, with no space before it.
    pub(super) fn continue_with(&mut self, text: &str) {
        if self.gap == Gap::Space {
            self.gap = Gap::None;
        }
        self.write_verbatim(text);
    }

    #[inline(always)]
    fn append(&mut self, text: &str, indentation: u32) {
        if self.is_in_comment || self.is_at_line_start() {
            self.start_line(indentation);
        } else if self.gap == Gap::Space {
            self.text.push(' ');
            self.column += 1;
        }
        self.text.push_str(text);
        self.column += match self.is_ascii || text.is_ascii() {
            true => text.len() as u32,
            false => text.chars().count() as u32,
        };
        self.gap = Gap::None;
    }

    #[inline(never)]
    fn start_line(&mut self, indentation: u32) {
        if self.is_in_comment {
            self.newline();
        }
        if self.gap == Gap::BlankLine {
            for _ in 0..=std::mem::take(&mut self.extra_lines) {
                self.text.push('\n');
            }
        }
        let mut missing = indentation as usize;
        while missing > 0 {
            let count = missing.min(SPACES.len());
            self.text.push_str(&SPACES[..count]);
            missing -= count;
        }
        self.column = indentation;
        self.line_indentation = indentation;
    }

    #[inline]
    pub(super) fn space(&mut self) {
        if self.gap == Gap::None {
            self.gap = Gap::Space;
        }
    }

    pub(super) fn ends_with(&self, text: &str) -> bool {
        self.text.ends_with(text)
    }

    pub(super) fn ends_in_symbol(&self) -> bool {
        self.text.ends_with(['.', '*', '|', '=', '>'])
    }

    pub(super) fn is_at_line_start(&self) -> bool {
        !matches!(self.gap, Gap::None | Gap::Space)
    }

    /// Keeps a `--` from becoming part of the word or the operator before it.
    pub(super) fn space_after_token(&mut self) {
        if !self.text.ends_with(['(', '[']) {
            self.space();
        }
    }

    /// The column of the next text, if it goes on this line.
    #[inline]
    pub(super) fn next_column(&self) -> u32 {
        if self.is_in_comment {
            return 0;
        }
        self.column + u32::from(self.gap == Gap::Space)
    }

    /// Ends the line, with the comments that waited for that. A second call leaves a blank line.
    pub(super) fn newline(&mut self) {
        if self.deferred.is_empty() {
            return self.end_line();
        }
        let indentation = self.line_indentation;
        if self.defers_to_same_line && !self.is_in_comment {
            self.space();
        } else {
            self.end_line();
        }
        for line in std::mem::take(&mut self.deferred) {
            if !line.is_empty() {
                self.append(&line, indentation);
            }
            self.end_line();
        }
    }

    fn end_line(&mut self) {
        self.gap = match self.gap {
            Gap::Start => Gap::Start,
            Gap::Fresh | Gap::BlankLine => Gap::BlankLine,
            Gap::None | Gap::Space => {
                self.text.push('\n');
                Gap::Fresh
            }
        };
        self.column = 0;
        self.line_indentation = 0;
        self.last_word_end = None;
        self.is_in_comment = false;
    }

    /// Ends the line, and leaves this many blank ones, or one if that is none.
    pub(super) fn blank_lines(&mut self, count: u32) {
        self.newline();
        if self.gap == Gap::Start {
            return;
        }
        self.extra_lines = count.saturating_sub(1);
        self.gap = Gap::BlankLine;
    }

    pub(super) fn has_deferred(&self) -> bool {
        !self.deferred.is_empty()
    }

    /// Keeps a line of a comment until the current line ends.
    pub(super) fn defer(&mut self, line: Cow<'a, str>, on_same_line: bool) {
        if self.deferred.is_empty() {
            self.defers_to_same_line = on_same_line;
        }
        self.deferred.push(line);
    }
}
