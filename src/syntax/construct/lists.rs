//! Lists grow on one stack, since an inner list always ends before the list around it goes on.

use super::Builder;
use crate::syntax::ast::{Id, List, Stored};

/// Where an open list starts.
#[derive(Clone, Copy)]
pub(crate) struct Mark(pub(super) u32);

/// `List<T>` for `Id<T>`, which is all that a macro of the grammar can name.
pub(crate) type ListOf<I> = <I as Element>::List;

pub(crate) trait Element {
    type List;
}

impl<T> Element for Id<T> {
    type List = List<T>;
}

impl Builder<'_> {
    #[inline]
    pub(crate) fn mark(&self) -> Mark {
        Mark(self.open_lists.len() as u32)
    }

    #[inline]
    pub(crate) fn push<T>(&mut self, list: Mark, id: Id<T>) -> Mark {
        self.open_lists.push(id.index() as u32);
        list
    }

    #[inline]
    pub(crate) fn open<T>(&mut self, first: Id<T>) -> Mark {
        self.push(self.mark(), first)
    }

    pub(crate) fn open_pair<T>(&mut self, first: Id<T>, second: Id<T>) -> Mark {
        let list = self.open(first);
        self.push(list, second)
    }

    #[inline]
    pub(crate) fn close<T>(&mut self, list: Mark) -> List<T> {
        let start = self.module.lists.len() as u32;
        self.module
            .lists
            .extend(self.open_lists.drain(list.0 as usize..));
        List::new(start, self.module.lists.len() as u32 - start)
    }

    /// Closes a list whose members were pushed last first.
    #[inline]
    pub(super) fn close_reversed<T>(&mut self, list: Mark) -> List<T> {
        self.open_lists[list.0 as usize..].reverse();
        self.close(list)
    }

    /// The only member of an open list, which is then dropped; or `None`, leaving a longer list open.
    #[inline]
    pub(super) fn close_if_single<T>(&mut self, list: Mark) -> Option<Id<T>> {
        if self.open_lists.len() == list.0 as usize + 1 {
            self.open_lists.pop().map(Id::new)
        } else {
            None
        }
    }

    #[inline]
    pub(crate) fn single<T>(&mut self, id: Id<T>) -> List<T> {
        self.module.lists.push(id.index() as u32);
        List::new(self.module.lists.len() as u32 - 1, 1)
    }

    pub(super) fn list_of<T>(&mut self, indices: &[u32]) -> List<T> {
        self.module.lists.extend_from_slice(indices);
        List::new(
            (self.module.lists.len() - indices.len()) as u32,
            indices.len() as u32,
        )
    }

    /// Converts each member of a list that is no longer needed, in its place.
    #[inline]
    pub(super) fn convert_list<A: Stored, B>(
        &mut self,
        list: List<A>,
        mut convert: impl FnMut(&mut Self, Id<A>) -> Id<B>,
    ) -> List<B> {
        for position in 0..list.len() {
            let converted = convert(self, self.module.nth(list, position));
            self.module.lists[list.start as usize + position] = converted.index() as u32;
        }
        List::new(list.start, list.len)
    }
}
