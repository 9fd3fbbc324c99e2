//! New text that remembers which of its bytes are copies of the old.
//!
//! That is what lets a trial ask whether a name which has moved still means what it did.

use crate::diagnostic::Edit;
use crate::source::Span;
use crate::syntax::text::{Lines, SourceText};

#[derive(Clone, Default)]
pub(super) struct Code {
    pub(super) text: String,
    /// For each byte, the offset that it was copied from.
    origins: Vec<Option<u32>>,
    /// The parts that have to be read as one expression each, by their first and last bytes.
    expressions: Vec<(usize, usize)>,
    /// The parts of the old text that something else has taken the place of.
    pub(super) cuts: Vec<Span>,
    /// The column that it was laid out for, if its later lines have to move with its first.
    pub(super) anchor: Option<u32>,
}

/// What is to stand in the place of some old text.
#[derive(Clone)]
pub(super) struct Replacement {
    pub(super) span: Span,
    pub(super) code: Code,
}

impl From<Edit> for Replacement {
    fn from(edit: Edit) -> Replacement {
        Replacement::new(edit.span, Code::new(&edit.text))
    }
}

impl Replacement {
    pub(super) fn new(span: Span, code: Code) -> Replacement {
        Replacement { span, code }
    }
}

/// Some old text after its replacements.
pub(super) struct Rewritten {
    pub(super) code: Code,
    /// What makes the one from the other, with the edits that keep its layout.
    pub(super) edits: Vec<Edit>,
}

impl Rewritten {
    /// There is no answer if the replacements overlap, or if a block cannot move with them.
    pub(super) fn new(
        source: SourceText<'_>,
        span: Span,
        mut replacements: Vec<Replacement>,
    ) -> Option<Rewritten> {
        replacements.sort_by_key(|it| it.span);
        let as_edit = |it: &Replacement| Edit::new(it.span, &it.code.text);
        let mut edits = source.realigned(replacements.iter().map(as_edit))?;
        edits.retain(|edit| span.contains(edit.span));

        let mut replacements = replacements.into_iter().peekable();
        let mut code = Code::default();
        let mut copied = span.start;
        for edit in &mut edits {
            if edit.span.start < copied {
                return None;
            }
            code.push_copy(source, Span::new(copied, edit.span.start));
            copied = edit.span.end;
            let is_given = |it: &Replacement| it.span == edit.span && it.code.text == edit.text;
            let Some(Replacement { code: mut new, .. }) = replacements.next_if(is_given) else {
                code.push_str(&edit.text);
                continue;
            };
            if let Some(anchor) = new.anchor {
                let column = code.end_column(source.lines().column(span.start));
                new = new.shifted(i64::from(column) - i64::from(anchor));
                edit.text.clone_from(&new.text);
            }
            code.cuts.push(edit.span);
            code.push(new);
        }
        code.push_copy(source, Span::new(copied, span.end));
        Some(Rewritten { code, edits })
    }
}

impl Code {
    pub(super) fn new(text: &str) -> Code {
        let mut code = Code::default();
        code.push_str(text);
        code
    }

    pub(super) fn push_str(&mut self, text: &str) {
        self.text.push_str(text);
        self.origins.resize(self.text.len(), None);
    }

    pub(super) fn push_copy(&mut self, source: SourceText<'_>, span: Span) {
        let text = source.snippet(span);
        self.text.push_str(text);
        self.origins
            .extend((span.start..).take(text.len()).map(Some));
    }

    pub(super) fn push(&mut self, other: Code) {
        let start = self.text.len();
        let moved = |(first, last): (usize, usize)| (start + first, start + last);
        self.expressions
            .extend(other.expressions.into_iter().map(moved));
        self.text.push_str(&other.text);
        self.origins.extend(other.origins);
        self.cuts.extend(other.cuts);
    }

    /// Notes that the text from `start` on is meant as one expression.
    pub(super) fn end_expression(&mut self, start: usize) {
        let first = self.text.len() - self.text[start..].trim_start().len();
        if first < self.text.len() {
            self.expressions.push((first, self.text.len() - 1));
        }
    }

    pub(super) fn expressions(&self) -> impl Iterator<Item = Span> {
        let all = self.expressions.iter();
        all.map(|&(first, last)| Span::of(first..last + 1))
    }

    /// The offset in the old text of the byte at `offset`, unless that is new.
    pub(super) fn origin(&self, offset: u32) -> Option<u32> {
        *self.origins.get(offset as usize)?
    }

    /// The same for the end of a name. A name keeps its last byte when its qualifier changes.
    pub(super) fn old_end(&self, span: Span) -> Option<u32> {
        Some(self.origin(span.end.checked_sub(1)?)? + 1)
    }

    /// For each byte of an old text of this length, how many copies of it there are.
    pub(super) fn copies(&self, length: usize) -> Vec<u32> {
        let mut copies = vec![0; length];
        for &origin in self.origins.iter().flatten() {
            copies[origin as usize] += 1;
        }
        copies
    }

    pub(super) fn is_one_line(&self) -> bool {
        !self.text.contains(['\n', '\r'])
    }

    /// The column after its end, if it starts in `column`.
    pub(super) fn end_column(&self, column: u32) -> u32 {
        let start = if self.is_one_line() { column } else { 1 };
        start + Lines::width(&self.text)
    }

    /// Moves every line but the first to the right, or to the left if `columns` is negative.
    pub(super) fn shifted(self, columns: i64) -> Code {
        if columns == 0 || self.is_one_line() {
            return self;
        }
        let mut shifted = Code::default();
        // The new offset of each byte.
        let mut places = Vec::with_capacity(self.text.len());
        for line in self.text.split_inclusive(['\n', '\r']) {
            let start = places.len();
            let track = usize::from(line.starts_with('>'));
            let rest = line[track..].trim_start_matches([' ', '\t']);
            let mut margin = 0;
            if start > 0 && !rest.starts_with(['\n', '\r']) {
                margin = line.len() - rest.len();
                let width = i64::from(Lines::width(&line[..margin])) + columns;
                let spaces = usize::try_from(width).unwrap_or(0).saturating_sub(track);
                shifted.push_str(&line[..track]);
                shifted.push_str(&" ".repeat(spaces));
                places.resize(start + margin, shifted.text.len());
            }
            places.extend((shifted.text.len()..).take(line.len() - margin));
            shifted.text.push_str(&line[margin..]);
            let kept = start + margin..start + line.len();
            shifted.origins.extend(&self.origins[kept]);
        }
        let moved = |&(first, last): &(usize, usize)| (places[first], places[last]);
        shifted.expressions = self.expressions.iter().map(moved).collect();
        shifted.cuts = self.cuts;
        shifted
    }
}
