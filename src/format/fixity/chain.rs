//! Groups a chain of operators into levels, each of which breaks as one.

use super::Strength;
use smallvec::{SmallVec, smallvec};
use std::cmp::Ordering;

/// A run of operands, by their positions. The operator before operand `n` is operator `n - 1`.
#[derive(Clone, Copy)]
pub(in crate::format) struct Chain {
    pub(in crate::format) first: usize,
    pub(in crate::format) last: usize,
}

/// An operator's spelling and strength.
type Operator<'a> = (&'a str, Strength);

type Places = SmallVec<[usize; 8]>;

impl Chain {
    pub(in crate::format) fn whole(operators: &[Operator<'_>]) -> Chain {
        Chain {
            first: 0,
            last: operators.len(),
        }
    }

    pub(in crate::format) fn is_operand(self) -> bool {
        self.first == self.last
    }

    /// The runs between its loosest operators. `operators` are those of the whole.
    pub(in crate::format) fn parts(self, operators: &[Operator<'_>]) -> SmallVec<[Chain; 8]> {
        let own = &operators[self.first..self.last];
        if own.len() <= 1 {
            return self.cut(|_| true);
        }
        if let Some(loosest) = extremes(own, Ordering::Less) {
            return self.cut(|position| loosest.binary_search(&position).is_ok());
        }
        // No operator is surely the loosest, but some may be surely the tightest.
        let tightest = extremes(own, Ordering::Greater).unwrap_or_default();
        self.cut(|position| tightest.binary_search(&position).is_err())
    }

    /// Splits at each of its own operators whose position among them is chosen.
    fn cut(self, is_chosen: impl Fn(usize) -> bool) -> SmallVec<[Chain; 8]> {
        let mut runs = SmallVec::new();
        let mut first = self.first;
        for last in self.first..=self.last {
            if last == self.last || is_chosen(last - self.first) {
                runs.push(Chain { first, last });
                first = last + 1;
            }
        }
        runs
    }
}

/// The positions of the loosest or of the tightest operators, unless ranges overlap there.
fn extremes(operators: &[Operator<'_>], end: Ordering) -> Option<Places> {
    let mut best = operators[0];
    let mut found = Some(smallvec![0]);
    for (position, &operator) in operators.iter().enumerate().skip(1) {
        match compare(operator, best) {
            Some(Ordering::Equal) => found.iter_mut().for_each(|it| it.push(position)),
            Some(order) if order == end => (best, found) = (operator, Some(smallvec![position])),
            Some(_) => {}
            None => (best, found) = (("", best.1.or(operator.1)), None),
        }
    }
    found
}

fn compare((name, left): Operator<'_>, (other, right): Operator<'_>) -> Option<Ordering> {
    let is_same_range = left.least == right.least && left.most == right.most;
    if is_same_range && (left.least == left.most || name == other) {
        Some(Ordering::Equal)
    } else if left.most < right.least {
        Some(Ordering::Less)
    } else if right.most < left.least {
        Some(Ordering::Greater)
    } else {
        None
    }
}
