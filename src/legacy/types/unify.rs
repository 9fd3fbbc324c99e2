//! Making two types equal.

use super::{Node, TOO_LARGE, Ty, Types};
use crate::source::{deep, limits};
use crate::unify::Var;

/// Why two types cannot be made equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Different,
    /// One would have to contain itself.
    Infinite,
    /// This rigid variable would be mentioned outside its scope.
    Escape(Ty),
}

/// The smallest parts of two types that disagree.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Clash {
    pub(crate) fault: Fault,
    pub(crate) expected: Ty,
    pub(crate) found: Ty,
    /// Whether the parts are only the heads of applications, which mean little without their arguments.
    heads: bool,
}

const HIGHER_RANK: &str = "some uses of higher-rank types";

impl Types {
    /// Makes two types equal, or changes nothing.
    pub(crate) fn unify(&mut self, expected: Ty, found: Ty) -> Result<(), Clash> {
        let snapshot = self.table.snapshot();
        let mut budget = 8 * limits::TYPE_SIZE;
        let result = self.equate(expected, found, &mut budget);
        match result {
            Ok(()) => self.table.commit(snapshot),
            Err(_) => self.table.rollback(snapshot),
        }
        if budget == 0 {
            self.skipped = Some(TOO_LARGE);
            self.give_up_both(expected, found);
        }
        result
    }

    /// Whether two types could be made equal. Nothing changes.
    pub(crate) fn could_unify(&mut self, one: Ty, other: Ty) -> bool {
        let (snapshot, doubts, skipped) = (self.table.snapshot(), self.doubts, self.skipped);
        let result = self.unify(one, other).is_ok();
        self.table.rollback(snapshot);
        (self.doubts, self.skipped) = (doubts, skipped);
        result
    }

    /// Makes every unification variable of a type unknown.
    pub(crate) fn give_up(&mut self, ty: Ty) {
        self.doubts += 1;
        for var in self.vars(ty) {
            self.table.bind_unchecked(var, Ty::UNKNOWN);
        }
    }

    fn give_up_both(&mut self, one: Ty, other: Ty) {
        self.give_up(one);
        self.give_up(other);
    }

    fn equate(&mut self, expected: Ty, found: Ty, budget: &mut usize) -> Result<(), Clash> {
        let Some(left) = budget.checked_sub(1) else { return Ok(()) };
        *budget = left;
        let (expected, found) = (self.resolve(expected), self.resolve(found));
        let (one, other) = (self.view(expected), self.view(found));
        let clash = |fault| Clash { fault, expected, found, heads: true };
        match (one, other) {
            (Node::Var(one), Node::Var(other)) if one == other => {}
            (Node::Var(one), Node::Var(other)) if one > other => self.bind(one, found).map_err(clash)?,
            (_, Node::Var(var)) => self.bind(var, expected).map_err(clash)?,
            (Node::Var(var), _) => self.bind(var, found).map_err(clash)?,
            (Node::Unknown(_), _) | (_, Node::Unknown(_)) => self.give_up_both(expected, found),
            _ if expected.node == found.node => {}
            (Node::App(function, argument), Node::App(other_function, other_argument)) => deep(|| {
                self.equate(function, other_function, budget).map_err(|inner| match inner {
                    Clash { heads: true, fault: Fault::Different, .. } => Clash {
                        expected: expected.from(inner.expected.origin),
                        found: found.from(inner.found.origin),
                        ..inner
                    },
                    _ => inner,
                })?;
                self.equate(argument, other_argument, budget).map_err(|inner| Clash { heads: false, ..inner })
            })?,
            (Node::Forall(_), _) | (_, Node::Forall(_)) => self.equate_polymorphic(expected, found, budget),
            _ if one == other => {}
            (Node::Rigid(_), _) | (_, Node::Rigid(_)) if self.refined.is_some() => self.give_up_both(expected, found),
            _ => return Err(clash(Fault::Different)),
        }
        Ok(())
    }

    /// Two schemes that differ only in the names of their variables are equal. Versions of GHC disagree on the rest.
    fn equate_polymorphic(&mut self, expected: Ty, found: Ty, budget: &mut usize) {
        if let (Some(one), Some(other)) = (self.as_scheme(expected), self.as_scheme(found))
            && (one.binders.len(), one.context.len()) == (other.binders.len(), other.context.len())
        {
            let snapshot = self.table.snapshot();
            self.table.enter();
            let rigid = self.rigid_for(&one);
            self.table.leave();
            let ((context, body), (other_context, other_body)) = (self.open(&one, &rigid), self.open(&other, &rigid));
            let mut pairs = context.into_iter().zip(other_context).chain([(body, other_body)]);
            if pairs.all(|(one, other)| deep(|| self.equate(one, other, budget)).is_ok()) {
                return self.table.commit(snapshot);
            }
            self.table.rollback(snapshot);
        }
        self.skipped = Some(HIGHER_RANK);
        self.give_up_both(expected, found);
    }

    fn bind(&mut self, var: Var, ty: Ty) -> Result<(), Fault> {
        let polymorphic = matches!(self.view(ty), Node::Forall(_));
        let leaves = self.leaves_within(ty, false, limits::TYPE_SIZE);
        if polymorphic || leaves.is_none() {
            self.skipped = Some(if polymorphic { HIGHER_RANK } else { TOO_LARGE });
        }
        let Some(leaves) = leaves.filter(|_| !polymorphic && self.refined.is_none_or(|first| var >= first)) else {
            self.table.bind_unchecked(var, Ty::UNKNOWN);
            self.give_up(ty);
            return Ok(());
        };
        let level = self.table.level(var);
        for leaf in leaves {
            match self.cell(leaf).node {
                Node::Var(inner) if inner == var => return Err(Fault::Infinite),
                Node::Var(inner) => self.table.lower(inner, level),
                Node::Rigid(index) if self.variables[index].level > level && self.refined.is_none() => {
                    return Err(Fault::Escape(leaf));
                }
                Node::Unknown(_) => self.give_up(leaf),
                _ => {}
            }
        }
        // Giving up on an unknown part may have settled the variable itself.
        if self.table.is_bound(var) {
            self.give_up(ty);
            return Ok(());
        }
        if let Node::Var(other) = self.view(ty) {
            self.hints[other.0 as usize] = self.hints[other.0 as usize].or(self.hints[var.0 as usize]);
        }
        self.table.bind_unchecked(var, ty);
        Ok(())
    }
}
