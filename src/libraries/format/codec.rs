//! Plain values as bytes. Reading gives `None` for whatever was not written so.

use crate::interface::{EntityId, ModuleId};
use crate::source::{Span, deep, limits};
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::sync::Arc;

pub(crate) trait Codec: Sized {
    fn put(&self, out: &mut Encoder);
    fn get(input: &mut Decoder<'_>) -> Option<Self>;
}

#[derive(Default)]
pub(crate) struct Encoder {
    pub(crate) bytes: Vec<u8>,
    /// An id is long, so it is written once, here, and elsewhere as its position.
    pub(super) ids: Vec<u8>,
    positions: FxHashMap<EntityId, usize>,
    /// Whether it writes what a library does not have too, such as places.
    pub(super) is_exact: bool,
}

impl Encoder {
    /// One that leaves nothing out. What it [finishes](Encoder::finish) is for [`Decoder::exact`].
    #[cfg(feature = "project")]
    pub(crate) fn exact() -> Encoder {
        Encoder {
            is_exact: true,
            ..Encoder::default()
        }
    }

    /// The ids, and then the bytes.
    #[cfg(feature = "project")]
    pub(crate) fn finish(self) -> Vec<u8> {
        let mut whole = Encoder::default();
        whole.slice(&self.ids).bytes.extend(self.bytes);
        whole.bytes
    }

    pub(crate) fn put(&mut self, value: &impl Codec) -> &mut Encoder {
        value.put(self);
        self
    }

    pub(crate) fn byte(&mut self, byte: u8) -> &mut Encoder {
        self.bytes.push(byte);
        self
    }

    pub(crate) fn slice(&mut self, bytes: &[u8]) -> &mut Encoder {
        self.put(&bytes.len()).bytes.extend(bytes);
        self
    }

    pub(super) fn list<T: Codec>(&mut self, items: &[T]) -> &mut Encoder {
        items
            .iter()
            .fold(self.put(&items.len()), |out, item| out.put(item))
    }

    /// The bytes so far. The ids stay, so that several parts can share them.
    pub(crate) fn take(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.bytes)
    }
}

pub(crate) struct Decoder<'a> {
    bytes: &'a [u8],
    position: usize,
    ids: &'a [[u8; 16]],
    depth: usize,
    pub(super) is_exact: bool,
}

impl<'a> Decoder<'a> {
    pub(crate) fn new(bytes: &'a [u8]) -> Decoder<'a> {
        Decoder::with_ids(bytes, &[])
    }

    pub(super) fn with_ids(bytes: &'a [u8], ids: &'a [u8]) -> Decoder<'a> {
        Decoder {
            bytes,
            position: 0,
            ids: ids.as_chunks().0,
            depth: 0,
            is_exact: false,
        }
    }

    #[cfg(feature = "project")]
    pub(crate) fn exact(bytes: &'a [u8]) -> Option<Decoder<'a>> {
        let mut input = Decoder::new(bytes);
        input.ids = input.slice()?.as_chunks().0;
        input.is_exact = true;
        Some(input)
    }

    #[cfg(feature = "project")]
    pub(crate) fn array<const N: usize>(&mut self) -> Option<[u8; N]> {
        let array = *self.bytes.get(self.position..)?.first_chunk()?;
        self.position += N;
        Some(array)
    }

    pub(crate) fn get<T: Codec>(&mut self) -> Option<T> {
        T::get(self)
    }

    pub(crate) fn byte(&mut self) -> Option<u8> {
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

    pub(crate) fn slice(&mut self) -> Option<&'a [u8]> {
        self.bytes.get(self.place()?)
    }

    pub(crate) fn text(&mut self) -> Option<&'a str> {
        str::from_utf8(self.slice()?).ok()
    }

    /// Reads one level of something that can contain itself.
    pub(crate) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        // The types of a dump are within the limit, but a declaration wraps its binders around them.
        let deepest = match self.is_exact {
            true => 2 * limits::TYPE_SIZE,
            false => 6 * limits::LIBRARY_TYPE_DEPTH,
        };
        if self.depth > deepest {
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

pub(crate) use choice;
pub(crate) use record;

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

/// A false count must not ask for much memory, even in lists that nest.
const MOST_RESERVED: usize = 256;

impl<T: Codec> Codec for Vec<T> {
    fn put(&self, out: &mut Encoder) {
        out.list(self);
    }

    fn get(input: &mut Decoder<'_>) -> Option<Vec<T>> {
        // Every item takes a byte at least.
        let count = input
            .get::<usize>()
            .filter(|&count| count <= input.bytes.len())?;
        let mut items = Vec::with_capacity(count.min(MOST_RESERVED));
        // Whatever contains itself does so through a list, so this bounds the depth of all of it.
        input.nested(|input| {
            for _ in 0..count {
                items.push(input.get()?);
            }
            Some(items)
        })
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
    fn put(&self, out: &mut Encoder) {
        if out.is_exact {
            out.put(&self.start).put(&self.end);
        }
    }

    fn get(input: &mut Decoder<'_>) -> Option<Span> {
        if !input.is_exact {
            return Some(Span::default());
        }
        let (start, end) = input.get()?;
        Some(Span { start, end })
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
