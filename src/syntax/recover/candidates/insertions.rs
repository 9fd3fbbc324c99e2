//! Tokens that may have been left out.

use super::Add;
use crate::syntax::lexer::Kind::{self, *};
use crate::syntax::recover::Recovery;
use crate::syntax::recover::repair::{Anchor, Change, hugs_next, hugs_previous};
use crate::syntax::recover::trial::Site;
use std::cmp::Ordering;

/// What may be left out, and the cost of putting it in.
const OMISSIONS: &[(&[Kind], i32)] = &[
    (&[CloseParen], 50),
    (&[CloseBracket], 50),
    (&[CloseBrace], 50),
    (&[OpenParen], 62),
    (&[OpenBracket], 62),
    (&[OpenBrace], 62),
    (&[ClosePragma], 50),
    (&[CloseUnboxed], 55),
    (&[CloseQuote], 55),
    (&[CloseTypedQuote], 55),
    (&[CloseBanana], 55),
    (&[Backtick], 50),
    (&[Comma], 72),
    (&[Equals], 70),
    (&[DoubleColon], 70),
    (&[Arrow], 72),
    (&[LeftArrow], 85),
    (&[FatArrow], 90),
    (&[Bar], 80),
    (&[Backslash], 72),
    (&[Do], 60),
    (&[Let], 58),
    (&[Where], 62),
    (&[Of], 58),
    (&[Then], 58),
    (&[Else], 64),
    (&[In], 66),
    (&[If], 75),
    (&[Case], 75),
    (&[Import], 68),
    (&[Module], 66),
    (&[Data], 72),
    (&[Type], 80),
    (&[Class], 82),
    (&[Instance], 78),
    (&[Deriving], 85),
    (&[As], 85),
];

/// What may be left unwritten at the very place where parsing stops.
const UNFINISHED: &[(&[Kind], i32)] = &[
    (&[Var], 76),
    (&[Con], 77),
    (&[Else, Var], 70),
    (&[In, Var], 74),
    (&[Equals, Var], 95),
    (&[Arrow, Var], 95),
    (&[DoubleColon, Var], 100),
    (&[Then, Var, Else, Var], 95),
    (&[CloseParen, CloseParen], 85),
    (&[CloseParen, CloseParen, CloseParen], 95),
    (&[CloseParen, CloseBracket], 90),
    (&[CloseBracket, CloseParen], 90),
    (&[CloseBracket, CloseBracket], 90),
];

/// What spare spaces of just the right width take off the cost, since something most likely stood there.
const ROOM: i32 = 14;

impl Recovery<'_> {
    pub(super) fn insertions(&self, site: &Site, at: usize, add: Add<'_>) {
        let token = self.tokens[at];
        let follows = at > site.start;
        let is_inside = token.kind != End && (at == site.start || !self.is_boundary(&token));
        for &(kinds, cost) in OMISSIONS {
            let kind = kinds[0];
            let cost = cost + 30 * i32::from(kind == Do && !self.has_statement(site, at));
            if follows && (token.starts_line || !hugs_next(kind) || kind == Backtick) {
                add(
                    Change::Insert(kinds, Anchor::AfterPrevious),
                    cost + self.cost_after_previous(at, kind),
                );
            }
            if is_inside && !kind.is_closer() && (token.starts_line || hugs_next(kind)) {
                add(
                    Change::Insert(kinds, Anchor::BeforeNext),
                    cost + self.cost_before_next(site, at, kind),
                );
            }
            if is_inside && token.starts_line {
                for column in self.margin_columns(site, at, kind) {
                    add(
                        Change::Insert(kinds, Anchor::Margin(column)),
                        cost + if self.lines_up(site, at, column) {
                            -10
                        } else {
                            4
                        },
                    );
                }
            }
        }
        if at != site.failure {
            return;
        }
        for &(kinds, cost) in UNFINISHED {
            if follows {
                let has_room = kinds.len() == 1 && self.spaces_after(self.span(at - 1).end) > 2;
                add(
                    Change::Insert(kinds, Anchor::AfterPrevious),
                    cost - 12 * i32::from(has_room),
                );
            }
            if is_inside && token.starts_line && kinds.len() == 1 {
                add(Change::Insert(kinds, Anchor::BeforeNext), cost + 8);
                for column in self.block_columns_before(site, at, 1) {
                    add(Change::Insert(kinds, Anchor::Margin(column)), cost - 8);
                }
            }
        }
    }

    /// Whether something from `at` on wants a `do`, which could otherwise be put before almost any expression.
    fn has_statement(&self, site: &Site, at: usize) -> bool {
        site.faults.is_some()
            || self.tokens[at..=site.failure]
                .iter()
                .any(|token| matches!(token.kind, LeftArrow | Let))
    }

    fn cost_after_previous(&self, at: usize, kind: Kind) -> i32 {
        let (next, spaces) = (self.tokens[at], self.spaces_after(self.span(at - 1).end));
        let needed = width(kind)
            + u32::from(!next.starts_line && !hugs_previous(next.kind))
            + u32::from(!hugs_previous(kind));
        let room = match spaces.cmp(&needed) {
            Ordering::Equal => ROOM,
            Ordering::Greater => 5,
            Ordering::Less => 0,
        };
        let often_ends_line =
            kind.is_closer() || matches!(kind, Do | Where | Of | Equals | Arrow | Then | Comma);
        let place = match next.starts_line {
            true if often_ends_line || spaces > 1 => -3,
            true => 14,
            false => 12 * i32::from(kind.opens_block()),
        };
        place - room
    }

    fn cost_before_next(&self, site: &Site, at: usize, kind: Kind) -> i32 {
        let token = self.tokens[at];
        if token.starts_line {
            return 8 * i32::from(kind != Let);
        }
        let usual = u32::from(at == site.start || !hugs_next(self.kind(at - 1)));
        -ROOM * i32::from(self.spaces_before(token.span.start) > usual)
    }

    /// Where a token would fit in the indentation of a line: close to its first token, or level with a block.
    fn margin_columns(&self, site: &Site, at: usize, kind: Kind) -> Vec<u32> {
        let token = self.tokens[at];
        let may_touch = hugs_next(kind) || kind.is_closer();
        let rooms = [Some(width(kind) + 1), may_touch.then_some(width(kind))]
            .into_iter()
            .flatten();
        let fits =
            |&room: &u32| room < token.column && room <= self.spaces_before(token.span.start);
        let mut columns: Vec<u32> = rooms.filter(fits).map(|room| token.column - room).collect();
        columns.extend(
            self.block_columns_before(site, at, width(kind))
                .filter(|_| kind.is_reserved()),
        );
        columns.sort_unstable();
        columns.dedup();
        columns
    }

    /// The columns of open blocks that leave room for a word of some width before the token at `at`.
    fn block_columns_before(
        &self,
        site: &Site,
        at: usize,
        width: u32,
    ) -> impl Iterator<Item = u32> {
        let (column, spaces) = (
            self.tokens[at].column,
            self.spaces_before(self.span(at).start),
        );
        let next_item = (at > 0 && self.kind(at - 1).opens_block())
            .then(|| self.tokens[self.block_end(at)].column.max(1));
        let blocks = site
            .machine(at)
            .columns()
            .chain([self.margin.max(1)])
            .chain(next_item);
        blocks.filter(move |&block| block + width < column && column - block <= spaces)
    }

    /// Whether a block, or a line next to the one at `at`, starts in `column`.
    fn lines_up(&self, site: &Site, at: usize, column: u32) -> bool {
        let neighbours = [self.line_start(at.saturating_sub(1)), self.block_end(at)]
            .into_iter()
            .filter(|&index| index != at);
        let mut known = site
            .machine(at)
            .columns()
            .chain([self.margin])
            .chain(neighbours.map(|index| self.tokens[index].column));
        known.any(|known| known == column)
    }
}

fn width(kind: Kind) -> u32 {
    kind.spelling().map_or(1, str::len) as u32
}
