//! Unknown types. The only way to make one is to say why, so that nothing is let pass without a note or an error.

use super::{Node, Ty, Types};
use crate::check::report::{Gap, Gaps};
use crate::source::Span;
use crate::source::limits;
use std::cell::{Cell, RefCell};

/// Proof that the user will be told why something is unknown.
#[derive(Clone, Copy)]
pub(crate) struct Excuse(());

#[derive(Default)]
pub(super) struct Doubts {
    /// How often something has been let pass.
    count: Cell<u32>,
    gaps: RefCell<Gaps>,
    /// The definition being checked, for a gap that has no place of its own.
    place: Cell<Span>,
    /// Whether a type has been past the size limit.
    has_overflowed: Cell<bool>,
    /// How many parts of types have been looked at since the solver last asked.
    work: Cell<usize>,
    /// The same for the whole check, up to then, with the solver's own steps.
    earlier_work: Cell<usize>,
}

impl<'a> Types<'a> {
    /// Notes something that is not checked.
    pub(crate) fn excuse(&self, gap: Gap, span: Span) -> Excuse {
        self.doubts.gaps.borrow_mut().add(gap, span);
        self.accounted_for()
    }

    /// For what follows from an error, or from a gap that scope has noted. A definition that has doubts, in a module
    /// with neither, still gets a note.
    pub(crate) fn accounted_for(&self) -> Excuse {
        self.doubts.count.set(self.doubts() + 1);
        Excuse(())
    }

    /// How many parts a type may have.
    pub(super) fn size_limit(&self) -> usize {
        if self.doubts.has_overflowed.get() {
            limits::LATER_TYPE_SIZE
        } else {
            limits::TYPE_SIZE
        }
    }

    /// Counts one more part of a pass over a type, and says whether that is past the limit.
    #[inline]
    pub(super) fn is_past_limit(&self, steps: &mut usize) -> bool {
        *steps += 1;
        self.doubts.work.update(|work| work + 1);
        *steps > limits::LATER_TYPE_SIZE && *steps > self.size_limit()
    }

    /// Counts parts of types that have been looked at, so that a search on huge ones ends soon.
    pub(super) fn charge(&self, parts: usize) {
        self.doubts.work.update(|work| work + parts);
    }

    pub(super) fn work(&self) -> usize {
        self.doubts.work.get()
    }

    pub(crate) fn take_work(&self) -> usize {
        let work = self.doubts.work.take();
        self.doubts.earlier_work.update(|all| all + work + 1);
        work
    }

    /// How many parts of types have been made or looked at in all.
    pub(crate) fn total_work(&self) -> usize {
        self.cells.borrow().len() + self.doubts.earlier_work.get() + self.work()
    }

    pub(crate) fn too_large(&self) -> Ty {
        self.doubts.has_overflowed.set(true);
        self.past_limit(Gap::TYPE_SIZE)
    }

    /// The unknown type, with a note on the definition that is being checked.
    pub(crate) fn past_limit(&self, gap: Gap) -> Ty {
        self.unknown(self.excuse(gap, self.doubts.place.get()))
    }

    pub(crate) fn unknown(&self, _: Excuse) -> Ty {
        Ty::UNKNOWN
    }

    /// An unknown type that is shown by its name.
    pub(crate) fn unread(&self, name: &'a str, _: Excuse) -> Ty {
        self.unread_type(name)
    }

    /// Makes every unification variable of a type unknown.
    pub(crate) fn give_up(&self, ty: Ty, _: Excuse) {
        self.metas(ty)
            .into_iter()
            .for_each(|meta| self.assign(meta, Ty::UNKNOWN));
    }

    /// As [`Types::give_up`], after an error or for a type that has met an unknown one.
    pub(crate) fn abandon(&self, ty: Ty) {
        self.give_up(ty, self.accounted_for());
    }

    pub(crate) fn is_unknown(&self, ty: Ty) -> bool {
        self.view(ty) == Node::Unknown
    }

    pub(crate) fn doubts(&self) -> u32 {
        self.doubts.count.get()
    }

    pub(crate) fn set_place(&self, span: Span) {
        self.doubts.place.set(span);
    }

    pub(crate) fn gaps(&self) -> Gaps {
        self.doubts.gaps.borrow().clone()
    }

    /// Goes back to the gaps that there were before a trial.
    pub(crate) fn restore_gaps(&self, gaps: Gaps) {
        self.doubts.gaps.replace(gaps);
    }
}
