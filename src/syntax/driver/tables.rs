//! The LR tables, as `build.rs` leaves them.

use crate::syntax::lexer::Kind;

include!(concat!(env!("OUT_DIR"), "/haskell_tables.rs"));

#[cfg(test)]
pub(super) const TOKENS: usize = ACTIONS.len();
#[cfg(test)]
pub(super) const STATES: usize = ACTIONS[0].len();

pub(super) enum Action {
    Shift(u16),
    Reduce(usize),
    Refuse,
}

#[inline(always)]
pub(super) fn action(state: u16, token: usize) -> Action {
    match ACTIONS[token][usize::from(state)] {
        0 => Action::Refuse,
        next @ 1.. => Action::Shift(next as u16),
        rule => Action::Reduce(!rule as usize),
    }
}

/// How many symbols a rule takes, and the goto column of its result.
#[inline(always)]
pub(super) fn shape(rule: usize) -> (usize, usize) {
    (RULES[rule].0 as usize, RULES[rule].1 as usize)
}

#[inline(always)]
pub(super) fn goto(state: u16, column: usize) -> u16 {
    GOTOS[column + usize::from(state)]
}
