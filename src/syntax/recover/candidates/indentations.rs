//! Lines that may start in the wrong column.

use super::Add;
use crate::syntax::lexer::Kind::{self, *};
use crate::syntax::recover::Recovery;
use crate::syntax::recover::repair::Change;
use crate::syntax::recover::trial::Site;

impl Recovery<'_> {
    /// `at` starts a line.
    pub(super) fn indentations(&self, site: &Site, at: usize, add: Add<'_>) {
        for (target, aligns) in self.targets(site, at) {
            let is_odd_move = target.abs_diff(self.tokens[at].column) % 2 == 1;
            // People indent by even steps.
            let evenness =
                i32::from(is_odd_move) * if target % 2 == self.margin % 2 { -9 } else { 9 };
            let cost = self.cost_of_move(site, at, target, aligns) + evenness;
            add(Change::Indent(target, false), cost);
            if self.block_end(at) > self.line_end(at) {
                add(Change::Indent(target, true), cost + 3);
            }
        }
    }

    /// The columns to try, each with whether the line would then be level with others of its kind.
    fn targets(&self, site: &Site, at: usize) -> Vec<(u32, bool)> {
        let (column, blocks) = (self.tokens[at].column, || site.machine(at).columns());
        let mut level: Vec<u32> = blocks()
            .chain(
                self.guard_above(site, at)
                    .map(|guard| self.tokens[guard].column),
            )
            .collect();
        // The first line of a block sets its column, so it may be the one that is out of line with those below.
        if self.kind(at - 1).opens_block() {
            let below =
                [self.line_end(at), self.block_end(at)].map(|index| self.tokens[index].column);
            level.extend(
                below
                    .into_iter()
                    .chain([column + 1])
                    .filter(|&target| target > blocks().last().unwrap_or(0)),
            );
        }
        let others = blocks()
            .filter(|&block| block >= column)
            .map(|block| block + 2)
            .chain([column + 1, column.saturating_sub(1)]);
        let mut targets: Vec<(u32, bool)> = level
            .into_iter()
            .map(|target| (target, true))
            .chain(others.map(|target| (target, false)))
            .collect();
        targets.retain(|&(target, _)| target != column && target >= self.margin.max(1));
        targets.sort_by_key(|&(target, aligns)| (target, !aligns));
        targets.dedup_by_key(|&mut (target, _)| target);
        targets
    }

    fn cost_of_move(&self, site: &Site, at: usize, target: u32, aligns: bool) -> i32 {
        let column = self.tokens[at].column;
        let has_tabs = |line: &usize| self.before_on_line(self.span(*line).start).contains('\t');
        // A line that is level with a block is most likely meant as an item of it, if it can be one.
        let leaves_block =
            target > column && site.machine(at).columns().any(|block| block == column);
        match target.abs_diff(column) {
            _ if column <= self.margin
                && at == site.failure
                && (at == site.start || !self.starts_sound_unit(at)) =>
            {
                48
            }
            _ if column <= self.margin || leaves_block && starts_item(self.kind(at)) => 92,
            _ if leaves_block => 50 - 4 * i32::from(aligns),
            1 if aligns => 48,
            1 => 64,
            _ if aligns && [at, self.line_start(at - 1)].iter().any(has_tabs) => 54,
            2 | 3 => 72,
            _ => 84,
        }
    }

    /// The nearest guard above the one at `at` that starts a line.
    pub(in crate::syntax::recover) fn guard_above(&self, site: &Site, at: usize) -> Option<usize> {
        let is_guard = |index: usize| self.tokens[index].starts_line && self.kind(index) == Bar;
        (site.base..at)
            .rev()
            .take(200)
            .find(|&index| is_guard(index))
            .filter(|_| is_guard(at))
    }
}

fn starts_item(kind: Kind) -> bool {
    !kind.is_operator()
        && !kind.is_closer()
        && !matches!(
            kind,
            Bar | Where
                | Then
                | Else
                | Of
                | In
                | Comma
                | Backtick
                | Equals
                | Arrow
                | DoubleColon
                | FatArrow
        )
}
