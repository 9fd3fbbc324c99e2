//! Runs LALRPOP's tables over tokens, with layout (Report, section 10.3).
//!
//! The same [`Machine`] builds the tree, lists the tokens that layout inserts, and tries repairs on states alone.

mod actions;
mod layout;
mod questions;
mod tables;
#[cfg(test)]
mod tests;

pub(crate) use actions::Actions;

use super::extensions::{Extension, Extensions};
use super::lexer::{Kind, Token};
use crate::source::limits;
use layout::Block;
use tables::Action;

/// Is told each step of a parse.
pub(crate) trait Listener {
    fn shift(&mut self, _token: &Token) {}

    /// Gives the rule's [`tables::shape`].
    #[inline(always)]
    fn reduce(&mut self, rule: usize) -> (usize, usize) {
        tables::shape(rule)
    }
}

/// Only recognises.
impl Listener for () {}

/// Collects the tokens, with those of layout among them.
impl Listener for Vec<Token> {
    fn shift(&mut self, token: &Token) {
        self.push(*token);
    }
}

/// A parse in progress, without its values. It is cheap to copy, to try what might come next.
#[derive(Clone, Debug)]
pub(crate) struct Machine {
    states: Vec<u16>,
    blocks: Vec<Block>,
    /// The column of the innermost block, or 0 inside braces.
    indent: u32,
    previous: Kind,
    previous_end: u32,
    semicolon: Kind,
    nondecreasing: bool,
}

impl Machine {
    /// Starts a module whose first token is `first`.
    pub(crate) fn new(first: &Token, extensions: Extensions) -> Machine {
        let machine = Machine::in_body(first, extensions);
        if first.kind == Kind::Module {
            Machine {
                previous: Kind::Semicolon,
                ..machine
            }
        } else {
            machine
        }
    }

    /// Starts a module with no header, which is one block as if after `where`.
    pub(crate) fn in_body(first: &Token, extensions: Extensions) -> Machine {
        let mut states = Vec::with_capacity(64);
        states.push(0);
        Machine {
            states,
            blocks: Vec::with_capacity(16),
            indent: 0,
            previous: Kind::Where,
            previous_end: first.span.start,
            semicolon: Kind::semicolon(extensions),
            nondecreasing: extensions.contains(Extension::NondecreasingIndentation),
        }
    }

    /// Feeds tokens until one is refused, and gives its index. The machine is of no use after that.
    pub(crate) fn run(
        &mut self,
        tokens: &[Token],
        listener: &mut impl Listener,
    ) -> Result<(), usize> {
        for (index, token) in tokens.iter().enumerate() {
            if !self.feed(token, listener) {
                return Err(index);
            }
        }
        Ok(())
    }

    /// Takes one token of the text, after any that layout puts before it, and says whether all were accepted.
    #[inline(always)]
    pub(crate) fn feed(&mut self, token: &Token, listener: &mut impl Listener) -> bool {
        let concerns_layout = token.starts_line && token.column <= self.indent
            || self.previous <= Kind::If
            || matches!(token.kind, Kind::OpenBrace | Kind::CloseBrace);
        if concerns_layout && !self.lay_out(token, listener) {
            return false;
        }
        (self.step(token, listener) || self.close_blocks_for(token, listener)) && {
            (self.previous, self.previous_end) = (token.kind, token.span.end);
            !self.is_too_deep()
        }
    }

    pub(crate) fn is_too_deep(&self) -> bool {
        self.states.len() > limits::NESTING
    }

    /// Makes the reductions that `token` calls for, and then shifts it if the tables allow.
    #[inline(always)]
    fn step(&mut self, token: &Token, listener: &mut impl Listener) -> bool {
        let mut state = self.states[self.states.len() - 1];
        loop {
            match tables::action(state, token.kind as usize) {
                Action::Shift(next) => {
                    self.states.push(next);
                    listener.shift(token);
                    return true;
                }
                Action::Reduce(rule) => {
                    let (length, column) = listener.reduce(rule);
                    let kept = self.states.len() - length;
                    state = tables::goto(self.states[kept - 1], column);
                    self.states.truncate(kept);
                    self.states.push(state);
                }
                Action::Refuse => return false,
            }
        }
    }
}
