//! Plain values as bytes. Reading gives `None` for whatever was not written so.

use crate::interface::{EntityId, ModuleId};
use crate::source::{Span, deep, limits};
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::sync::Arc;

pub(in crate::libraries) trait Codec: Sized {
    fn put(&self, out: &mut Encoder);
    fn get(input: &mut Decoder<'_>) -> Option<Self>;
}

#[derive(Default)]
pub(in crate::libraries) struct Encoder {
    pub(in crate::libraries) bytes: Vec<u8>,
    /// An id is long, so it is written once, here, and elsewhere as its position.
    pub(super) ids: Vec<u8>,
    positions: FxHashMap<EntityId, usize>,
}

impl Encoder {
    pub(in crate::libraries) fn put(&mut self, value: &impl Codec) -> &mut Encoder {
        value.put(self);
        self
    }

    pub(super) fn byte(&mut self, byte: u8) -> &mut Encoder {
        self.bytes.push(byte);
        self
    }

    pub(in crate::libraries) fn slice(&mut self, bytes: &[u8]) -> &mut Encoder {
        self.put(&bytes.len()).bytes.extend(bytes);
        self
    }

    pub(super) fn list<T: Codec>(&mut self, items: &[T]) -> &mut Encoder {
        items
            .iter()
            .fold(self.put(&items.len()), |out, item| out.put(item))
    }

    /// The bytes so far. The ids stay, so that several parts can share them.
    pub(in crate::libraries) fn take(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.bytes)
    }
}

pub(in crate::libraries) struct Decoder<'a> {
    bytes: &'a [u8],
    position: usize,
    ids: &'a [[u8; 16]],
    depth: usize,
}

impl<'a> Decoder<'a> {
    pub(in crate::libraries) fn new(bytes: &'a [u8]) -> Decoder<'a> {
        Decoder::with_ids(bytes, &[])
    }

    pub(super) fn with_ids(bytes: &'a [u8], ids: &'a [u8]) -> Decoder<'a> {
        Decoder {
            bytes,
            position: 0,
            ids: ids.as_chunks().0,
            depth: 0,
        }
    }

    pub(in crate::libraries) fn get<T: Codec>(&mut self) -> Option<T> {
        T::get(self)
    }

    pub(super) fn byte(&mut self) -> Option<u8> {
        self.position += 1;
        self.bytes.get(self.position - 1).copied()
    }

    /// Where the bytes lie that [`Encoder::slice`] wrote.
    pub(super) fn place(&mut self) -> Option<Range<usize>> {
        let length: usize = self.get()?;
        let place = self.position
            ..self
                .position
                .checked_add(length)
                .filter(|&end| end <= self.bytes.len())?;
        self.position = place.end;
        Some(place)
    }

    pub(in crate::libraries) fn slice(&mut self) -> Option<&'a [u8]> {
        self.bytes.get(self.place()?)
    }

    pub(super) fn text(&mut self) -> Option<&'a str> {
        str::from_utf8(self.slice()?).ok()
    }

    /// Reads one level of something that can contain itself.
    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        // The types of a dump are within the limit, but a declaration wraps its binders around them.
        if self.depth > 6 * limits::LIBRARY_TYPE_DEPTH {
            return None;
        }
        self.depth += 1;
        let value = deep(|| read(self));
        self.depth -= 1;
        value
    }
}

/// Writes the fields of a struct in order.
macro_rules! record {
    ($($name:ident { $($field:ident),* })*) => {$(
        impl Codec for $name {
            fn put(&self, out: &mut Encoder) {
                $(out.put(&self.$field);)*
            }

            fn get(input: &mut Decoder<'_>) -> Option<$name> {
                Some($name { $($field: input.get()?),* })
            }
        }
    )*};
}

/// Writes the number of a variant, and then its fields, which are named for the purpose if it is a tuple.
macro_rules! choice {
    ($name:ident { $($tag:literal $variant:ident $(($($part:ident),*))? $({ $($field:ident),* })?),* $(,)? }) => {
        impl Codec for $name {
            fn put(&self, out: &mut Encoder) {
                match self {$(
                    $name::$variant $(($($part),*))? $({ $($field),* })? => {
                        out.byte($tag) $($(.put($part))*)? $($(.put($field))*)?;
                    }
                )*}
            }

            fn get(input: &mut Decoder<'_>) -> Option<$name> {
                match input.byte()? {
                    $($tag => {
                        $($(let $part = input.get()?;)*)?
                        $($(let $field = input.get()?;)*)?
                        Some($name::$variant $(($($part),*))? $({ $($field),* })?)
                    })*
                    _ => None,
                }
            }
        }
    };
}

pub(super) use choice;
pub(in crate::libraries) use record;

/// Seven bits a byte, from the lowest.
impl Codec for u64 {
    fn put(&self, out: &mut Encoder) {
        let mut rest = *self;
        while rest >= 0x80 {
            out.byte(rest as u8 | 0x80);
            rest >>= 7;
        }
        out.byte(rest as u8);
    }

    fn get(input: &mut Decoder<'_>) -> Option<u64> {
        let mut value = 0;
        for shift in (0..u64::BITS).step_by(7) {
            let byte = input.byte()?;
            value |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Some(value);
            }
        }
        None
    }
}

macro_rules! numbers {
    ($($number:ty)*) => {$(
        impl Codec for $number {
            fn put(&self, out: &mut Encoder) {
                out.put(&(*self as u64));
            }

            fn get(input: &mut Decoder<'_>) -> Option<$number> {
                input.get::<u64>()?.try_into().ok()
            }
        }
    )*};
}

numbers!(u8 u16 u32 usize);

impl Codec for bool {
    fn put(&self, out: &mut Encoder) {
        out.byte(u8::from(*self));
    }

    fn get(input: &mut Decoder<'_>) -> Option<bool> {
        Some(input.byte()? != 0)
    }
}

impl Codec for String {
    fn put(&self, out: &mut Encoder) {
        out.slice(self.as_bytes());
    }

    fn get(input: &mut Decoder<'_>) -> Option<String> {
        input.text().map(String::from)
    }
}

impl Codec for Arc<str> {
    fn put(&self, out: &mut Encoder) {
        out.slice(self.as_bytes());
    }

    fn get(input: &mut Decoder<'_>) -> Option<Arc<str>> {
        input.text().map(Arc::from)
    }
}

/// Parts a notice's category from its text. No string literal holds it unescaped.
const AFTER_CATEGORY: char = '\0';

impl Codec for crate::interface::Notice {
    fn put(&self, out: &mut Encoder) {
        match &self.category {
            Some(category) => {
                out.slice(format!("{category}{AFTER_CATEGORY}{}", self.text).as_bytes());
            }
            None => self.text.put(out),
        }
    }

    fn get(input: &mut Decoder<'_>) -> Option<Self> {
        let whole = input.text()?;
        Some(match whole.split_once(AFTER_CATEGORY) {
            Some((category, text)) => Self {
                category: Some(category.into()),
                text: text.into(),
            },
            None => whole.into(),
        })
    }
}

impl<T: Codec> Codec for Option<T> {
    fn put(&self, out: &mut Encoder) {
        out.list(self.as_slice());
    }

    fn get(input: &mut Decoder<'_>) -> Option<Option<T>> {
        if input.get()? {
            input.get().map(Some)
        } else {
            Some(None)
        }
    }
}

impl<T: Codec> Codec for Vec<T> {
    fn put(&self, out: &mut Encoder) {
        out.list(self);
    }

    fn get(input: &mut Decoder<'_>) -> Option<Vec<T>> {
        // Every item takes a byte at least, so a false count cannot ask for much memory.
        let count = input
            .get::<usize>()
            .filter(|&count| count <= input.bytes.len())?;
        let mut items = Vec::with_capacity(count);
        for _ in 0..count {
            items.push(input.get()?);
        }
        Some(items)
    }
}

impl<A: Codec, B: Codec> Codec for (A, B) {
    fn put(&self, out: &mut Encoder) {
        out.put(&self.0).put(&self.1);
    }

    fn get(input: &mut Decoder<'_>) -> Option<(A, B)> {
        Some((input.get()?, input.get()?))
    }
}

/// Nothing in a library has a place.
impl Codec for Span {
    fn put(&self, _: &mut Encoder) {}

    fn get(_: &mut Decoder<'_>) -> Option<Span> {
        Some(Span::default())
    }
}

impl Codec for ModuleId {
    fn put(&self, out: &mut Encoder) {
        out.put(&self.0);
    }

    fn get(input: &mut Decoder<'_>) -> Option<ModuleId> {
        input.get().map(ModuleId)
    }
}

impl Codec for EntityId {
    fn put(&self, out: &mut Encoder) {
        let position = *out.positions.entry(*self).or_insert_with(|| {
            out.ids
                .extend((u128::from(self.module.0) << 64 | u128::from(self.key)).to_le_bytes());
            out.ids.len() / 16 - 1
        });
        out.put(&position);
    }

    fn get(input: &mut Decoder<'_>) -> Option<EntityId> {
        let both = u128::from_le_bytes(*input.ids.get(input.get::<usize>()?)?);
        Some(EntityId {
            module: ModuleId((both >> 64) as u64),
            key: both as u64,
        })
    }
}
