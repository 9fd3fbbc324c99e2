//! The repairs worth trying, each with a cost: the rarer the slip that it undoes, the higher.
//!
//! An everyday slip costs about 50 and an odd one about 90. Distance from the failure adds up to 17.

mod changes;
mod indentations;
mod insertions;

use super::repair::{Change, Repair};
use super::trial::Site;
use super::{GUESS, Recovery};
use crate::syntax::lexer::Kind;

/// Takes a change at the token in question, with its cost.
type Add<'a> = &'a mut dyn FnMut(Change, i32);

impl Recovery<'_> {
    /// All repairs at and before the failure, the cheapest first.
    pub(super) fn candidates(&self, site: &Site) -> Vec<Repair> {
        let mut found = Vec::new();
        let mut lines = 0;
        for at in (site.base..=site.failure).rev() {
            let distance = (site.failure - at) as i32;
            let far = distance.min(6) + (distance / 10).min(8) + lines.min(3);
            let mut add = |change: Change, cost: i32| {
                found.push(Repair {
                    at,
                    change,
                    cost: cost + far,
                    exact: true,
                });
                if !matches!(change, Change::Indent(..) | Change::Rename)
                    && cost < GUESS
                    && self.opens_block_later(at)
                {
                    found.push(Repair {
                        at,
                        change,
                        cost: cost + far + 6,
                        exact: false,
                    });
                }
            };
            self.insertions(site, at, &mut add);
            self.changes(site, at, &mut add);
            if at > site.first && self.tokens[at].starts_line && self.kind(at) != Kind::End {
                self.indentations(site, at, &mut add);
                lines += 1;
            }
        }
        self.spend(4 * found.len());
        found.sort_by_key(|repair| repair.cost);
        found
    }
}
