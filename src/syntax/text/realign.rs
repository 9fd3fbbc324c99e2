//! Keeps layout valid when an edit changes the length of a line.
//!
//! ```haskell
//! f x = do print x      f _x = do print 1
//!          pure ()                pure ()   -- has to move too
//! ```

use super::blocks::Layout;
use super::{Block, Lines, SourceText, Token, offsets};
use crate::diagnostic::Edit;
use crate::source::Span;
use rustc_hash::FxHashMap;

impl SourceText<'_> {
    /// `edits` in order, with those that move the later lines of each block whose first token they move.
    ///
    /// A line whose indentation one of `edits` changes is left to that edit. There is no answer if
    /// a line that has to move may lie in another branch of CPP, or cannot move as far.
    pub(crate) fn realigned(self, edits: impl IntoIterator<Item = Edit>) -> Option<Vec<Edit>> {
        let mut edits: Vec<Edit> = edits.into_iter().collect();
        edits.sort_by_key(|edit| edit.span);
        let mut aligner = Aligner {
            source: self,
            layout: self.layout(),
            given: &edits,
            added: Vec::new(),
            shifts: FxHashMap::default(),
        };
        let mut next = 0;
        for edit in &edits {
            next = next.max(self.count_before(edit.span.start));
            next = aligner.follow(next, edit.span.end)?;
        }
        let mut all = aligner.added;
        // Indentation goes before what an edit inserts at the same place.
        all.extend(edits);
        all.sort_by_key(|edit| edit.span);
        Some(all)
    }

    /// Moves every line of code in `span` but the first to the right, as when the whole is wrapped in
    /// a new block. There is no answer if CPP has a part in it.
    pub(crate) fn indent_later_lines(self, span: Span, columns: u32) -> Option<Vec<Edit>> {
        let later = self.tokens_in(span).iter().skip(1);
        let edits: Vec<Edit> = later
            .filter(|token| token.starts_line)
            .map(|token| Edit::new(Span::at(token.span.start), " ".repeat(columns as usize)))
            .collect();
        (edits.is_empty() || !self.unread().has_directive_in(span)).then_some(edits)
    }

    /// Moves a token that starts its line to the right, or to the left if `columns` is negative.
    pub(crate) fn move_line(self, first: &Token, columns: i64) -> Option<Edit> {
        let start = first.span.start;
        if let Ok(more) = usize::try_from(columns) {
            return Some(Edit::new(Span::at(start), " ".repeat(more)));
        }
        let line_start = self.lines.start(start);
        let before = self.snippet(Span::new(line_start, start));
        let kept = before.trim_end_matches([' ', '\t']);
        let room = Lines::width(before) - Lines::width(kept);
        let left = usize::try_from(i64::from(room) + columns).ok()?;
        let blank_start = line_start + kept.len() as u32;
        Some(if before[kept.len()..].contains('\t') {
            Edit::new(Span::new(blank_start, start), " ".repeat(left))
        } else {
            Edit::new(Span::new(blank_start + left as u32, start), "")
        })
    }
}

struct Aligner<'a> {
    source: SourceText<'a>,
    layout: &'a Layout,
    given: &'a [Edit],
    added: Vec<Edit>,
    /// How far each block has moved, for those that have.
    shifts: FxHashMap<usize, i64>,
}

impl Aligner<'_> {
    /// Goes through the tokens from `first` on, until a line past `end` is in no block that has moved.
    /// Gives the index of the token that starts that line.
    fn follow(&mut self, first: usize, end: u32) -> Option<usize> {
        let tokens = self.source.tokens();
        let line_end = self.source.lines.end(end);
        for (index, token) in tokens.iter().enumerate().skip(first) {
            if token.starts_line {
                let shift = self.line_shift(index, token)?;
                if shift != 0 && !self.is_placed_by_edit(token) {
                    self.added.push(self.source.move_line(token, shift)?);
                }
                let mut around = self.layout.around(index);
                let is_settled = shift == 0 && !around.any(|block| self.shift(block) != 0);
                if is_settled && token.span.start > line_end {
                    return Some(index);
                }
            }
            if let Some(block) = self.opened_at(index) {
                self.note_block(block, token)?;
            }
        }
        Some(tokens.len())
    }

    fn shift(&self, block: usize) -> i64 {
        self.shifts.get(&block).copied().unwrap_or(0)
    }

    fn new_column(&self, block: usize) -> i64 {
        i64::from(self.layout.blocks[block].column) + self.shift(block)
    }

    fn opened_at(&self, token: usize) -> Option<usize> {
        let innermost = self.layout.around(token).next()?;
        (self.layout.blocks[innermost].tokens.start == token).then_some(innermost)
    }

    /// How far the line that a token starts has to move.
    fn line_shift(&self, index: usize, token: &Token) -> Option<i64> {
        let blocks = &self.layout.blocks;
        let mut around = self.layout.around(index);
        let holder = around.find(|&block| blocks[block].tokens.start < index);
        let shift = holder.map_or(0, |block| self.shift(block));
        let column = i64::from(token.column);

        // A line that ends a block by standing left of it must go on doing so.
        let is_ended = |&block: &usize| {
            blocks[block].tokens.end == index && token.column < blocks[block].column
        };
        let before = self.layout.around(index.wrapping_sub(1));
        let Some(ended) = before.filter(is_ended).last() else {
            return Some(shift);
        };
        let rightmost = self.new_column(ended) - 1;
        if column + shift <= rightmost {
            return Some(shift);
        }
        let has_room = holder.is_none_or(|block| rightmost > self.new_column(block));
        has_room.then_some(rightmost - column)
    }

    /// The given edits that touch `span`, at its ends too.
    fn given_at(&self, span: Span) -> &[Edit] {
        let first = self.given.partition_point(|it| it.span.end < span.start);
        let count = self.given[first..].partition_point(|it| it.span.start <= span.end);
        &self.given[first..first + count]
    }

    /// Whether a given edit replaces or changes the indentation before a token.
    fn is_placed_by_edit(&self, token: &Token) -> bool {
        let start = token.span.start;
        let margin = Span::new(self.source.lines.start(start), start);
        self.given_at(margin).iter().any(|edit| {
            let changes_margin = edit.span.start < start && edit.span.end > margin.start;
            let indents = edit.span.start >= margin.start && edit.text.starts_with(' ');
            changes_margin || indents
        })
    }

    /// Works out how far a block has moved, from the edits before its first token.
    fn note_block(&mut self, index: usize, first: &Token) -> Option<()> {
        let start = first.span.start;
        let line = Span::new(self.source.lines.start(start), start);
        let given = self.given_at(line);
        let is_replaced = |edit: &Edit| edit.span.start < start && start < edit.span.end;
        if given.iter().any(is_replaced) {
            return Some(());
        }

        let own_line = self.added.last().filter(|edit| line.contains(edit.span));
        let mut edits: Vec<Edit> = own_line.into_iter().cloned().collect();
        for edit in given {
            if edit.span.start < start {
                edits.push(edit.clone());
            } else {
                // What is put before the first item, as in `_ <- act`, is the block's new start.
                let blank = edit.text.len() - edit.text.trim_start().len();
                edits.push(Edit::new(Span::at(start), &edit.text[..blank]));
            }
        }
        edits.sort_by_key(|edit| edit.span);
        let from = edits.first().map_or(start, |edit| edit.span.start);
        let edited = Span::new(self.source.lines.start(from), start);
        let new_width = Lines::width(&offsets::apply(self.source.text, edited, &edits));
        let shift = i64::from(new_width) - i64::from(Lines::width(self.source.snippet(line)));
        if shift == 0 {
            return Some(());
        }
        self.shifts.insert(index, shift);
        self.is_wholly_seen(&self.layout.blocks[index], shift)
            .then_some(())
    }

    /// Whether no line of a block, where it is or where it will be, lies in another branch of CPP.
    fn is_wholly_seen(&self, block: &Block, shift: i64) -> bool {
        let span = self.source.block_span(block);
        let leftmost = i64::from(block.column) + shift.min(0);
        let tail = self.source.unread_column_after(span.end);
        !self.source.unread().has_directive_in(span)
            && tail.is_none_or(|column| i64::from(column) < leftmost)
    }
}
