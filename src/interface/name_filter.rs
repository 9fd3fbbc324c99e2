//! A Bloom filter over names. Most imports lack most names, and this says so without a lookup.

use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

const WORDS: usize = 32;

/// The two bits of a filter that stand for a name. It is worked out once, for any number of filters.
#[derive(Clone, Copy)]
pub(crate) struct NameBits {
    word: usize,
    mask: u64,
}

impl NameBits {
    pub(crate) fn of(name: &str) -> NameBits {
        let hash = FxBuildHasher.hash_one(name);
        let bit = |shift: u32| 1_u64 << ((hash >> shift) % 64);
        NameBits {
            word: hash as usize % WORDS,
            mask: bit(8) | bit(16),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct NameFilter([u64; WORDS]);

impl NameFilter {
    pub(super) fn insert(&mut self, name: NameBits) {
        self.0[name.word] |= name.mask;
    }

    /// It is true for each name that was inserted, and for a few others.
    pub(super) fn may_contain(&self, name: NameBits) -> bool {
        self.0[name.word] & name.mask == name.mask
    }
}

#[cfg(test)]
mod tests {
    use super::{NameBits, NameFilter};

    #[test]
    fn it_keeps_every_name_and_turns_most_others_away() {
        let bits = |number: usize| NameBits::of(&format!("name{number}"));
        let mut filter = NameFilter::default();
        (0..100).for_each(|number| filter.insert(bits(number)));

        assert!((0..100).all(|number| filter.may_contain(bits(number))));
        let strangers = (100..1100).filter(|&number| filter.may_contain(bits(number)));
        assert!(strangers.count() < 50);
    }
}
