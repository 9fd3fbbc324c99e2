//! The types of the standard library that only the results of a check hold, as bytes.

use super::codec::{Codec, Decoder, Encoder};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use std::hash::Hash;
use std::sync::Arc;

impl Codec for char {
    fn put(&self, out: &mut Encoder) {
        out.put(&u32::from(*self));
    }

    fn get(input: &mut Decoder<'_>) -> Option<char> {
        char::from_u32(input.get()?)
    }
}

impl Codec for Box<str> {
    fn put(&self, out: &mut Encoder) {
        out.slice(self.as_bytes());
    }

    fn get(input: &mut Decoder<'_>) -> Option<Box<str>> {
        input.text().map(Box::from)
    }
}

impl Codec for Arc<[u8]> {
    fn put(&self, out: &mut Encoder) {
        out.slice(self);
    }

    fn get(input: &mut Decoder<'_>) -> Option<Arc<[u8]>> {
        input.slice().map(Arc::from)
    }
}

impl<T: Codec + Ord> Codec for BTreeSet<T> {
    fn put(&self, out: &mut Encoder) {
        out.put(&self.len());
        for item in self {
            out.put(item);
        }
    }

    fn get(input: &mut Decoder<'_>) -> Option<BTreeSet<T>> {
        input.get::<Vec<T>>().map(BTreeSet::from_iter)
    }
}

/// Writes a map as a list of pairs.
fn put_pairs<'a, K: Codec + 'a, V: Codec + 'a>(
    pairs: impl ExactSizeIterator<Item = (&'a K, &'a V)>,
    out: &mut Encoder,
) {
    out.put(&pairs.len());
    for (key, value) in pairs {
        out.put(key).put(value);
    }
}

impl<K: Codec + Ord, V: Codec> Codec for BTreeMap<K, V> {
    fn put(&self, out: &mut Encoder) {
        put_pairs(self.iter(), out);
    }

    fn get(input: &mut Decoder<'_>) -> Option<BTreeMap<K, V>> {
        input.get::<Vec<(K, V)>>().map(BTreeMap::from_iter)
    }
}

impl<K: Codec + Eq + Hash, V: Codec> Codec for FxHashMap<K, V> {
    fn put(&self, out: &mut Encoder) {
        put_pairs(self.iter(), out);
    }

    fn get(input: &mut Decoder<'_>) -> Option<FxHashMap<K, V>> {
        input.get::<Vec<(K, V)>>().map(FxHashMap::from_iter)
    }
}
