//! The LR tables, as `build.rs` leaves them.

use crate::syntax::lexer::Kind;

include!(concat!(env!("OUT_DIR"), "/haskell_tables.rs"));

pub(super) enum Action {
    Shift(u16),
    Reduce(usize),
    Refuse,
}

#[inline(always)]
pub(super) fn action(state: u16, token: Kind) -> Action {
    match ACTIONS[usize::from(state) * ROW + token as usize] {
        0 => Action::Refuse,
        next @ 1.. => Action::Shift(next as u16),
        rule => Action::Reduce(!rule as usize),
    }
}

/// How many symbols a rule takes.
#[inline(always)]
pub(super) fn length(rule: usize) -> usize {
    RULES[rule].0 as usize
}

/// The state after `rule` is reduced on top of `state`.
#[inline(always)]
pub(super) fn goto(state: u16, rule: usize) -> u16 {
    GOTOS[RULES[rule].1 as usize + usize::from(state)]
}
