//! What recovery asks of a parse in progress.

use super::Machine;
use crate::syntax::lexer::{Kind, Token};

impl Machine {
    /// Whether a token of this kind could come next on the same line.
    pub(crate) fn accepts(&self, kind: Kind) -> bool {
        self.clone().feed(
            &Token {
                column: u32::MAX,
                ..Token::made_up(kind, 0)
            },
            &mut (),
        )
    }

    /// Whether the text could end here.
    pub(crate) fn can_end(&self) -> bool {
        let is_in_braces = self.indent == 0 && !self.blocks.is_empty();
        !is_in_braces && self.clone().feed(&Token::end(0), &mut ())
    }

    /// Whether the braces and semicolons that layout puts before `token` are accepted.
    pub(crate) fn can_reach(&self, token: &Token) -> bool {
        self.clone().lay_out(
            &Token {
                kind: Kind::Var,
                ..*token
            },
            &mut (),
        )
    }

    /// The columns of the open blocks that have no braces, the outermost first.
    pub(crate) fn columns(&self) -> impl Iterator<Item = u32> {
        self.blocks
            .iter()
            .map(|block| block.column)
            .filter(|&column| column > 0)
    }

    /// The keyword that opened the block in a column.
    pub(crate) fn keyword_of_column(&self, column: u32) -> Option<Kind> {
        self.blocks
            .iter()
            .rfind(|block| block.column == column)
            .map(|block| block.keyword)
    }

    /// Whether a block that `keyword` opened is open, or about to be.
    pub(crate) fn is_in_block_of(&self, keyword: Kind) -> bool {
        self.previous == keyword || self.blocks.iter().any(|block| block.keyword == keyword)
    }

    /// Whether any block but the module's own is open.
    pub(crate) fn is_nested(&self) -> bool {
        self.blocks.len() > 1
    }

    pub(crate) fn depth(&self) -> usize {
        self.states.len()
    }

    /// Becomes a copy of another machine, without allocating.
    pub(crate) fn copy(&mut self, other: &Machine) {
        self.states.clone_from(&other.states);
        self.blocks.clone_from(&other.blocks);
        (self.indent, self.previous) = (other.indent, other.previous);
    }
}

/// Two machines are equal if they would treat any further tokens alike.
impl PartialEq for Machine {
    fn eq(&self, other: &Machine) -> bool {
        self.previous == other.previous
            && self.states == other.states
            && self.blocks == other.blocks
    }
}
