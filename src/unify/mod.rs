//! Type variables as a union-find with levels, for any type of term.
//!
//! A variable's level is the depth of the outermost `let` whose environment mentions it. So a type can be generalised
//! without a scan of the environment: its variables that are deeper than the current level belong to it alone.

use rustc_hash::FxHashSet;
use std::hash::Hash;

/// A unification variable. They are numbered from 0, so a caller can keep more about each in a `Vec`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Var(pub(crate) u32);

/// The store that terms live in. A term is a small handle, such as an index into an arena.
pub(crate) trait Terms {
    type Term: Copy + Eq + Hash;

    /// The variable that `term` is, if it is one.
    fn as_var(&self, term: Self::Term) -> Option<Var>;

    /// Adds the direct parts of `term` to `parts`.
    fn parts(&self, term: Self::Term, parts: &mut Vec<Self::Term>);
}

/// A variable would have to contain itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Occurs;

#[derive(Clone, Copy, Debug)]
struct Slot<T> {
    binding: Option<T>,
    level: u32,
}

/// A point to go back to. Each must end in `commit` or `rollback`, innermost first.
#[must_use]
pub(crate) struct Snapshot(usize);

/// What is known of every variable.
#[derive(Clone, Debug)]
pub(crate) struct Table<T> {
    slots: Vec<Slot<T>>,
    level: u32,
    /// The old value of each slot changed while a snapshot is open.
    trail: Vec<(Var, Slot<T>)>,
    snapshots: u32,
}

impl<T> Default for Table<T> {
    fn default() -> Table<T> {
        Table {
            slots: Vec::new(),
            level: 0,
            trail: Vec::new(),
            snapshots: 0,
        }
    }
}

impl<T: Copy + Eq + Hash> Table<T> {
    /// A new variable at the current level.
    pub(crate) fn fresh(&mut self) -> Var {
        self.slots.push(Slot {
            binding: None,
            level: self.level,
        });
        Var(self.slots.len() as u32 - 1)
    }

    /// Starts a definition whose type will be generalised.
    pub(crate) fn enter(&mut self) {
        self.level += 1;
    }

    /// Ends the definition that `enter` started.
    pub(crate) fn leave(&mut self) {
        self.level -= 1;
    }

    /// After `leave`: whether nothing outside the definition mentions `var`.
    pub(crate) fn is_local(&self, var: Var) -> bool {
        self.slot(var).level > self.level
    }

    /// Moves `var` out to `level`, if it is deeper.
    pub(crate) fn lower(&mut self, var: Var, level: u32) {
        if self.slot(var).level > level {
            self.set(
                var,
                Slot {
                    level,
                    ..self.slot(var)
                },
            );
        }
    }

    /// Follows bindings until `term` is no variable or an unbound one, and shortens the path for next time.
    pub(crate) fn resolve(&mut self, terms: &impl Terms<Term = T>, term: T) -> T {
        let mut root = term;
        while let Some((_, next)) = self.step(terms, root) {
            root = next;
        }
        let mut at = term;
        while let Some((var, next)) = self.step(terms, at).filter(|&(_, next)| next != root) {
            self.bind_unchecked(var, root);
            at = next;
        }
        root
    }

    /// Binds the unbound `var` to `term`, which is not `var` itself, and moves the variables of `term` out to its level.
    pub(crate) fn bind(
        &mut self,
        terms: &impl Terms<Term = T>,
        var: Var,
        term: T,
    ) -> Result<(), Occurs> {
        let level = self.slot(var).level;
        for inner in self.unbound_in(terms, term) {
            if inner == var {
                return Err(Occurs);
            }
            self.lower(inner, level);
        }
        self.bind_unchecked(var, term);
        Ok(())
    }

    /// Binds `var` for a caller that has made the occurs check and adjusted levels itself.
    pub(crate) fn bind_unchecked(&mut self, var: Var, term: T) {
        self.set(
            var,
            Slot {
                binding: Some(term),
                ..self.slot(var)
            },
        );
    }

    /// The unbound variables of `term`. A shared part is visited once, and no depth overflows the stack.
    pub(crate) fn unbound_in(&mut self, terms: &impl Terms<Term = T>, term: T) -> Vec<Var> {
        let (mut found, mut pending, mut seen) = (Vec::new(), vec![term], FxHashSet::default());
        while let Some(term) = pending.pop() {
            let term = self.resolve(terms, term);
            if seen.insert(term) {
                match terms.as_var(term) {
                    Some(var) => found.push(var),
                    None => terms.parts(term, &mut pending),
                }
            }
        }
        found
    }

    /// Starts recording changes, so that they can be undone.
    pub(crate) fn snapshot(&mut self) -> Snapshot {
        self.snapshots += 1;
        Snapshot(self.trail.len())
    }

    /// Undoes every binding and change of level since `snapshot`. Variables made since then stay valid.
    pub(crate) fn rollback(&mut self, snapshot: Snapshot) {
        for (var, slot) in self.trail.drain(snapshot.0..).rev() {
            self.slots[var.0 as usize] = slot;
        }
        self.commit(snapshot);
    }

    /// Keeps the changes since the snapshot.
    pub(crate) fn commit(&mut self, _: Snapshot) {
        self.snapshots -= 1;
        if self.snapshots == 0 {
            self.trail.clear();
        }
    }

    fn step(&self, terms: &impl Terms<Term = T>, term: T) -> Option<(Var, T)> {
        let var = terms.as_var(term)?;
        Some((var, self.slot(var).binding?))
    }

    fn slot(&self, var: Var) -> Slot<T> {
        self.slots[var.0 as usize]
    }

    fn set(&mut self, var: Var, slot: Slot<T>) {
        let old = std::mem::replace(&mut self.slots[var.0 as usize], slot);
        if self.snapshots > 0 {
            self.trail.push((var, old));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    enum Term {
        Var(Var),
        Int,
        List(Var),
    }

    struct Store;

    impl Terms for Store {
        type Term = Term;

        fn as_var(&self, term: Term) -> Option<Var> {
            if let Term::Var(var) = term {
                Some(var)
            } else {
                None
            }
        }

        fn parts(&self, term: Term, parts: &mut Vec<Term>) {
            if let Term::List(var) = term {
                parts.push(Term::Var(var));
            }
        }
    }

    #[test]
    fn a_chain_resolves_to_its_end_and_is_shortened() {
        let mut table = Table::default();
        let (a, b) = (table.fresh(), table.fresh());
        table.bind(&Store, a, Term::Var(b)).unwrap();
        table.bind(&Store, b, Term::Int).unwrap();
        assert_eq!(table.resolve(&Store, Term::Var(a)), Term::Int);
        assert_eq!(table.slot(a).binding, Some(Term::Int));
    }

    #[test]
    fn a_variable_cannot_contain_itself() {
        let mut table = Table::default();
        let (a, b) = (table.fresh(), table.fresh());
        table.bind(&Store, b, Term::List(a)).unwrap();
        assert_eq!(table.bind(&Store, a, Term::List(b)), Err(Occurs));
    }

    #[test]
    fn binding_an_outer_variable_moves_inner_ones_out() {
        let mut table = Table::default();
        let outer = table.fresh();
        table.enter();
        let (escapes, stays) = (table.fresh(), table.fresh());
        table.bind(&Store, outer, Term::List(escapes)).unwrap();
        table.leave();
        assert!(!table.is_local(escapes));
        assert!(table.is_local(stays));
    }

    #[test]
    fn rollback_undoes_a_committed_inner_snapshot_and_shortened_paths() {
        let mut table = Table::default();
        let (a, b) = (table.fresh(), table.fresh());
        table.bind(&Store, a, Term::Var(b)).unwrap();
        let outer = table.snapshot();
        let inner = table.snapshot();
        table.bind(&Store, b, Term::Int).unwrap();
        table.commit(inner);
        assert_eq!(table.resolve(&Store, Term::Var(a)), Term::Int);
        table.rollback(outer);
        assert_eq!(table.resolve(&Store, Term::Var(a)), Term::Var(b));
    }
}
