//! Lays out new code around old code that moves.

use super::code::{Code, Replacement, Rewritten};
use super::{NO_LAYOUT, Refusal};
use crate::source::Span;
use crate::syntax::extensions::Extension;
use crate::syntax::text::{SourceText, Token, TokenKind};

/// Writes what is to stand at one place.
pub(super) struct Writer<'s> {
    source: SourceText<'s>,
    /// The old text that it takes the place of.
    place: Span,
    code: Code,
}

impl<'s> Writer<'s> {
    pub(super) fn new(source: SourceText<'s>, place: Span) -> Writer<'s> {
        Writer {
            source,
            place,
            code: Code::default(),
        }
    }

    /// The same, for an expression. In `f(x)`, a name in the place of `(x)` needs a space before it.
    pub(super) fn for_expression(source: SourceText<'s>, place: Span) -> Writer<'s> {
        let mut writer = Writer::new(source, place);
        if follows_word(source, place.start) {
            writer.text(" ");
        }
        writer
    }

    fn first_column(&self) -> u32 {
        self.source.lines().column(self.place.start)
    }

    /// Where the next character would stand.
    pub(super) fn column(&self) -> u32 {
        self.code.end_column(self.first_column())
    }

    pub(super) fn text(&mut self, text: &str) {
        self.code.push_str(text);
    }

    /// Copies old text just as it is.
    pub(super) fn copy(&mut self, span: Span) {
        self.code.push_copy(self.source, span);
    }

    /// Starts a line whose code stands in `column`.
    pub(super) fn new_line(&mut self, column: u32) {
        let source = self.source;
        let track = match source.has_bird_track(self.place.start) {
            true => ">",
            false => "",
        };
        let width = column.saturating_sub(1) as usize;
        self.text(&format!("{}{track:width$}", source.lines().ending()));
    }

    /// Leaves a line empty. [`Writer::new_line`] has to follow.
    pub(super) fn empty_line(&mut self) {
        self.text(self.source.lines().ending());
    }

    /// Has its later lines move with its first, if another edit moves that.
    pub(super) fn anchor(&mut self) {
        self.code.anchor = Some(self.first_column());
    }

    /// What `write` adds has to be read as one expression.
    pub(super) fn expression(
        &mut self,
        in_parentheses: bool,
        write: impl FnOnce(&mut Writer<'s>) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        let start = self.code.text.len();
        if in_parentheses {
            self.text("(");
        }
        write(self)?;
        if in_parentheses {
            self.text(")");
        }
        self.code.end_expression(start);
        Ok(())
    }

    /// Brings the code at `span` here, with some parts replaced. Its later lines stay right of the column `block`.
    pub(super) fn moved(
        &mut self,
        span: Span,
        inside: Vec<Replacement>,
        block: u32,
    ) -> Result<(), Refusal> {
        let source = self.source;
        let tokens = source.tokens_in(span);
        if tokens.iter().any(|token| is_rigid(source, token)) {
            return Err("it has a quotation of several lines, which cannot move".into());
        }
        let code = Rewritten::new(source, span, inside).ok_or(NO_LAYOUT)?.code;
        if code.is_one_line() {
            self.code.push(code);
            return Ok(());
        }

        let old_column = i64::from(source.lines().column(span.start));
        let mut later = tokens.iter().skip(1).filter(|token| token.starts_line);
        let leftmost = later.clone().map(|token| i64::from(token.column)).min();
        let leftmost = leftmost.unwrap_or(old_column + 1);
        let with_first_line = i64::from(self.column()) - old_column;
        let room = leftmost + with_first_line - i64::from(block + 1);

        // In `when ok $ do`, the lines below hang from the margin, and not from the `when`.
        let hangs = leftmost < old_column || room < 0;
        if hangs && !later.any(|token| is_in_block_of_first_line(source, span, token)) {
            let column = block + source.indentation_step();
            self.code.push(code.shifted(i64::from(column) - leftmost));
            return Ok(());
        }
        let padding = (-room).max(0);
        self.text(&" ".repeat(padding as usize));
        self.code.push(code.shifted(with_first_line + padding));
        self.anchor();
        Ok(())
    }

    pub(super) fn finish(self) -> Replacement {
        Replacement::new(self.place, self.code)
    }

    /// The same, for code with lines of its own, which stay where they were written.
    pub(super) fn finish_in_place(mut self) -> Replacement {
        self.code.anchor = None;
        self.finish()
    }

    /// Ends what [`Writer::for_expression`] began.
    pub(super) fn finish_expression(mut self) -> Replacement {
        let next = self.source.token_at(self.place.end);
        if next.is_some_and(|token| self.source.spelling(token).starts_with(is_in_word)) {
            self.text(" ");
        }
        self.finish()
    }
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '\'')
}

/// Whether a word that started at `offset` would run into the one before it.
pub(super) fn follows_word(source: SourceText<'_>, offset: u32) -> bool {
    source.token_before(offset).is_some_and(|token| {
        let is_tick = matches!(token.kind, TokenKind::Tick | TokenKind::DoubleTick);
        token.span.end == offset && !is_tick && source.spelling(token).ends_with(is_in_word)
    })
}

/// Whether a token has indentation inside it that is part of its meaning. That in a string's gap is not.
fn is_rigid(source: SourceText<'_>, token: &Token) -> bool {
    let may_be_gap = token.kind == TokenKind::String
        && !source.module().has_extension(Extension::MultilineStrings);
    !may_be_gap && !source.lines().is_one_line(token.span)
}

/// Whether a token is in a block whose first item stands on the first line of `span`.
fn is_in_block_of_first_line(source: SourceText<'_>, span: Span, token: &Token) -> bool {
    let line_end = source.lines().end(span.start);
    let mut blocks = source.blocks_around(token.span.start);
    blocks.any(|block| {
        let start = source.block_span(block).start;
        span.start < start && start < line_end
    })
}

/// The column that code which goes on from the line of `offset` should stay right of.
pub(super) fn margin_at(source: SourceText<'_>, offset: u32) -> u32 {
    let block = source.blocks_around(offset).next().map(|it| it.column);
    let mut lines = source.code_lines(Span::at(offset));
    let line = lines.next().map(|it| it.column());
    block.max(line).unwrap_or(1)
}
