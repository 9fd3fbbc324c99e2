//! The braces and semicolons that indentation stands for.

use super::{Listener, Machine};
use crate::syntax::lexer::{Kind, Token};

/// An open block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Block {
    /// The column of its items, or 0 if it has braces.
    pub(super) column: u32,
    /// The keyword that opened it.
    pub(super) keyword: Kind,
}

impl Machine {
    /// Inserts what the position of `token` calls for.
    pub(super) fn lay_out(&mut self, token: &Token, listener: &mut impl Listener) -> bool {
        let mut starts_line = token.starts_line;
        if self.previous.opens_block()
            || self.previous == Kind::If && matches!(token.kind, Kind::Bar | Kind::OpenBrace)
        {
            starts_line = false;
            if token.kind != Kind::OpenBrace {
                let level =
                    self.nondecreasing && self.previous == Kind::Do && token.kind != Kind::End;
                if !self.insert(Kind::OpenBrace, listener) {
                    return false;
                }
                if token.column > self.indent || level && token.column == self.indent {
                    self.open(token.column);
                } else {
                    starts_line = true;
                    if !self.insert(Kind::CloseBrace, listener) {
                        return false;
                    }
                }
            }
        }
        if starts_line {
            while token.column < self.indent {
                if !self.close_implicit(listener) {
                    return false;
                }
            }
            // The guards of a multi-way `if` line up without being separated.
            let separated = token.column == self.indent
                && self
                    .blocks
                    .last()
                    .is_some_and(|block| block.keyword != Kind::If);
            if separated && self.indent > 0 && !self.insert(self.semicolon, listener) {
                return false;
            }
        }
        match token.kind {
            Kind::OpenBrace => self.open(0),
            Kind::CloseBrace => {
                while self.close_implicit(listener) {}
                return self.indent == 0 && self.close();
            }
            _ => {}
        }
        true
    }

    /// The parse-error rule: a token that cannot continue an implicit block ends it, if the block can end there.
    #[inline(never)]
    pub(super) fn close_blocks_for(&mut self, token: &Token, listener: &mut impl Listener) -> bool {
        while token.kind != Kind::CloseBrace && self.close_implicit(listener) {
            if self.step(token, listener) {
                return true;
            }
        }
        false
    }

    fn close_implicit(&mut self, listener: &mut impl Listener) -> bool {
        self.indent > 0 && self.insert(Kind::CloseBrace, listener) && self.close()
    }

    fn open(&mut self, column: u32) {
        self.blocks.push(Block {
            column,
            keyword: self.previous,
        });
        self.indent = column;
    }

    fn close(&mut self) -> bool {
        let closed = self.blocks.pop().is_some();
        self.indent = self.blocks.last().map_or(0, |block| block.column);
        closed
    }

    #[inline(never)]
    fn insert(&mut self, kind: Kind, listener: &mut impl Listener) -> bool {
        self.step(&Token::made_up(kind, self.previous_end), listener)
    }
}
