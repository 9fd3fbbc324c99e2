//! Runs the grammar's actions.

use super::Listener;
use crate::syntax::construct::Builder;
use crate::syntax::lexer::Token;
use generated::{Symbol, run};

#[allow(unused, clippy::all, reason = "LALRPOP wrote it")]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/haskell_actions.rs"));
    pub(super) use __parse__Program::{__Symbol as Symbol, run};
}

// Every step moves one of these.
const _: () = assert!(size_of::<Symbol>() <= 28);

/// The values of a parse in progress, each with its start and end.
pub(crate) struct Actions<'a, 'text> {
    builder: &'a mut Builder<'text>,
    symbols: Vec<(u32, Symbol, u32)>,
}

impl<'a, 'text> Actions<'a, 'text> {
    pub(crate) fn new(builder: &'a mut Builder<'text>) -> Actions<'a, 'text> {
        Actions {
            builder,
            symbols: Vec::with_capacity(64),
        }
    }
}

impl Listener for Actions<'_, '_> {
    #[inline(always)]
    fn shift(&mut self, token: &Token) {
        self.symbols
            .push((token.span.start, Symbol::Variant0(*token), token.span.end));
    }

    #[inline(never)]
    fn reduce(&mut self, rule: usize) -> (usize, usize) {
        run(self.builder, rule, &mut self.symbols)
    }
}
