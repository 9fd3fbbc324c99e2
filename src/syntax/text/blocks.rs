//! The blocks that layout opens, found by the parser's own machine.
//!
//! So the parse-error rule holds: in `(case x of A -> 1) + 2`, the block ends at the `)`. From a
//! syntax error to the next top-level line, only indentation is known.

use super::{SourceText, Token, TokenKind};
use crate::source::Span;
use crate::syntax::driver::{Listener, Machine};
use crate::syntax::lexer;
use std::ops::Range;

/// A block that has no braces and at least one token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    /// The word before it, such as `do` or `of`. A module with no header counts as after `where`.
    pub(crate) keyword: TokenKind,
    /// The column of its items.
    pub(crate) column: u32,
    /// Its tokens, as indices.
    pub(super) tokens: Range<usize>,
    /// The block around it, as an index.
    pub(super) parent: Option<usize>,
}

/// Every block of a module.
#[derive(Clone, Debug, Default)]
pub(super) struct Layout {
    /// In the order in which they open.
    pub(super) blocks: Vec<Block>,
    /// For each token, the innermost block that holds it.
    pub(super) innermost: Vec<Option<usize>>,
}

impl Layout {
    /// The blocks that hold a token, the innermost first.
    pub(super) fn around(&self, token: usize) -> impl Iterator<Item = usize> {
        let innermost = self.innermost.get(token).copied().flatten();
        std::iter::successors(innermost, |&block| self.blocks[block].parent)
    }
}

/// Notes the braces that the machine inserts.
struct Recorder<'a> {
    tokens: &'a [lexer::Token],
    layout: Layout,
    /// The innermost block that is open.
    current: Option<usize>,
}

impl Listener for Recorder<'_> {
    fn shift(&mut self, token: &lexer::Token) {
        let is_inserted = token.span.start == token.span.end;
        match token.kind {
            _ if !is_inserted => self.take(),
            TokenKind::OpenBrace => self.open(),
            TokenKind::CloseBrace => self.close(),
            _ => {}
        }
    }
}

impl Recorder<'_> {
    /// The index of the token that comes next.
    fn next(&self) -> usize {
        self.layout.innermost.len()
    }

    fn take(&mut self) {
        self.layout.innermost.push(self.current);
    }

    fn open(&mut self) {
        let first = self.next();
        let previous = first.checked_sub(1).map(|index| self.tokens[index].kind);
        self.layout.blocks.push(Block {
            keyword: previous.unwrap_or(TokenKind::Where),
            column: self.tokens[first].column,
            tokens: first..first,
            parent: self.current,
        });
        self.current = Some(self.layout.blocks.len() - 1);
    }

    fn close(&mut self) {
        let Some(index) = self.current else { return };
        let end = self.next();
        let block = &mut self.layout.blocks[index];
        block.tokens.end = end;
        self.current = block.parent;
        if block.tokens.start == end {
            self.layout.blocks.truncate(index);
        }
    }

    fn is_done(&self) -> bool {
        self.tokens[self.next()].kind == TokenKind::End
    }

    fn column(&self) -> u32 {
        self.current
            .map_or(0, |block| self.layout.blocks[block].column)
    }

    /// Takes one token by its indentation alone.
    fn take_unparsed(&mut self) {
        let index = self.next();
        let token = &self.tokens[index];
        let previous = index.checked_sub(1).map(|index| self.tokens[index].kind);
        let follows_keyword = previous.is_some_and(TokenKind::opens_block);
        if follows_keyword && token.kind != TokenKind::OpenBrace && token.column > self.column() {
            self.open();
        }
        while token.starts_line && token.column < self.column() {
            self.close();
        }
        self.take();
    }

    /// After a syntax error, goes on to the start of the next top-level declaration.
    fn skip_declaration(&mut self) {
        let top = self.layout.blocks.first().map_or(1, |block| block.column);
        while !self.is_done() {
            self.take_unparsed();
            let next = &self.tokens[self.next()];
            if next.starts_line && next.column <= top {
                break;
            }
        }
        while self.current.is_some() {
            self.close();
        }
    }
}

impl<'a> SourceText<'a> {
    pub(super) fn layout(self) -> &'a Layout {
        self.parsed.record.layout.get_or_init(|| self.lay_out())
    }

    fn lay_out(self) -> Layout {
        let tokens = self.lex();
        let mut recorder = Recorder {
            tokens: &tokens,
            layout: Layout::default(),
            current: None,
        };
        while !recorder.is_done() {
            let rest = &tokens[recorder.next()..];
            let mut machine = Machine::new(&rest[0], self.module().extensions);
            if machine.run(rest, &mut recorder).is_ok() {
                break;
            }
            recorder.skip_declaration();
        }
        recorder.layout
    }

    /// Every block, in the order in which they open.
    #[cfg(test)]
    pub(crate) fn blocks(self) -> &'a [Block] {
        &self.layout().blocks
    }

    /// The blocks that hold the token at or after `offset`, the innermost first.
    pub(crate) fn blocks_around(self, offset: u32) -> impl Iterator<Item = &'a Block> {
        let layout = self.layout();
        let around = layout.around(self.count_before(offset));
        around.map(|block| &layout.blocks[block])
    }

    pub(crate) fn block_tokens(self, block: &Block) -> &'a [Token] {
        &self.tokens()[block.tokens.clone()]
    }

    /// From the first token of a block to its last.
    pub(crate) fn block_span(self, block: &Block) -> Span {
        let tokens = self.block_tokens(block);
        tokens[0].span.to(tokens[tokens.len() - 1].span)
    }
}
