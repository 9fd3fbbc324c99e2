//! Which names match what has been typed, and in what order they are offered.

use super::Completion;
use crate::check::model::Answer;
use std::cmp::Reverse;

/// The least comes first, and an earlier field counts for more than all later ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    pub(super) likeness: Likeness,
    pub(super) needs_import: bool,
    pub(super) fit: Fit,
    pub(super) nearness: Nearness,
}

/// How a name holds the letters that have been typed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    Same,
    Start,
    /// In order and from its first letter, as `fromMaybe` has `frM`.
    Scattered,
}

impl Likeness {
    pub(super) fn of(name: &str, typed: &str) -> Option<Likeness> {
        if let Some(rest) = name.strip_prefix(typed) {
            return Some(if rest.is_empty() {
                Likeness::Same
            } else {
                Likeness::Start
            });
        }
        let mut letters = name.chars();
        let starts_alike = name.chars().next() == typed.chars().next();
        let has_all = starts_alike
            && typed
                .chars()
                .all(|it| letters.any(|own| own.eq_ignore_ascii_case(&it)));
        has_all.then_some(Likeness::Scattered)
    }
}

/// Whether a name, or a call of it, has the type that is expected.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Yes,
    Perhaps,
    No,
}

impl From<Answer> for Fit {
    fn from(answer: Answer) -> Fit {
        match answer {
            Answer::Yes => Fit::Yes,
            Answer::Unknown => Fit::Perhaps,
            Answer::No => Fit::No,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Nearness {
    Local,
    Keyword,
    /// With how often the module names it.
    TopLevel(Reverse<usize>),
}

pub(super) struct Offer {
    pub(super) rank: Rank,
    pub(super) completion: Completion,
}

pub(super) fn in_order(mut offers: Vec<Offer>) -> Vec<Completion> {
    offers.sort_by_key(|offer| offer.rank);
    offers.into_iter().map(|offer| offer.completion).collect()
}
