//! Nested scopes, in which an inner name hides an outer one.

use rustc_hash::FxHashMap;
use std::borrow::Borrow;
use std::hash::Hash;

/// A stack of bindings that finds the innermost of a name in constant time.
pub(super) struct Shadowing<K, T> {
    /// Each binding, with the position of the one that it hides.
    bindings: Vec<(K, T, Option<usize>)>,
    innermost: FxHashMap<K, usize>,
}

impl<K, T> Default for Shadowing<K, T> {
    fn default() -> Self {
        Shadowing {
            bindings: Vec::new(),
            innermost: FxHashMap::default(),
        }
    }
}

impl<K: Borrow<str> + Clone + Eq + Hash, T: Copy> Shadowing<K, T> {
    pub(super) fn len(&self) -> usize {
        self.bindings.len()
    }

    pub(super) fn push(&mut self, name: K, value: T) {
        let hidden = self.innermost.insert(name.clone(), self.bindings.len());
        self.bindings.push((name, value, hidden));
    }

    /// The position and value of the innermost binding of `name`.
    pub(super) fn get(&self, name: &str) -> Option<(usize, T)> {
        self.innermost
            .get(name)
            .map(|&position| (position, self.bindings[position].1))
    }

    /// Ends the scope of every binding from position `len` on.
    pub(super) fn truncate(&mut self, len: usize) {
        for (name, _, hidden) in self.bindings.drain(len..).rev() {
            match hidden {
                Some(position) => self.innermost.insert(name, position),
                None => self.innermost.remove(name.borrow()),
            };
        }
    }

    /// The bindings from position `len` on.
    pub(super) fn since(&self, len: usize) -> impl Iterator<Item = (K, T)> {
        self.bindings[len..]
            .iter()
            .map(|(name, value, _)| (name.clone(), *value))
    }

    /// The names from the innermost outwards, to keep.
    pub(super) fn keys(&self) -> impl Iterator<Item = K> {
        self.bindings.iter().rev().map(|(name, ..)| name.clone())
    }

    /// The names from the innermost outwards.
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.bindings.iter().rev().map(|(name, ..)| name.borrow())
    }
}
