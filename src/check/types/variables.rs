//! Unification variables and skolems, their levels, and the undoing of what is learnt about them.

use super::{Node, Ty, Types, has};
use crate::interface::Visibility;
use std::cell::{Cell, RefCell};

/// How many signatures, patterns and generalised bindings lie around a place.
pub(crate) type Level = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Meta(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Var(u32);

/// What a unification variable may stand for. The narrowest comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Range {
    /// Only another variable.
    Variable,
    /// Any type with no `forall` in it.
    Monotype,
    /// Any type: it is a type being inferred, or Quick Look is at work.
    Polytype,
}

#[derive(Clone, Copy)]
pub(super) struct MetaInfo<'a> {
    pub(super) ty: Ty,
    pub(super) binding: Option<Ty>,
    /// `None` for `TYPE r`, where nothing has asked what `r` is.
    pub(super) kind: Option<Ty>,
    pub(super) level: Level,
    pub(super) range: Range,
    /// The variable that it instantiates, for a message.
    pub(super) hint: &'a str,
    /// Whether it may be part of what another stands for.
    pub(super) is_reached: bool,
}

#[derive(Clone, Copy)]
pub(super) struct VarInfo<'a> {
    ty: Ty,
    name: &'a str,
    kind: Ty,
    level: Level,
    visibility: Visibility,
    /// Whether the choice of an instance need not wait for what it may turn out to be.
    opaque: bool,
    /// What a given equality makes it, while the solver is under that equality.
    assumption: Option<Ty>,
}

#[derive(Default)]
pub(super) struct Variables<'a> {
    metas: RefCell<Vec<MetaInfo<'a>>>,
    vars: RefCell<Vec<VarInfo<'a>>>,
    /// Each change to a unification variable, with what it was before.
    trail: RefCell<Vec<(Meta, MetaInfo<'a>)>>,
    /// The variables that given equalities have fixed.
    assumed: RefCell<Vec<Ty>>,
    level: Cell<Level>,
    /// The flags of all that any variable has ever stood for.
    hidden: Cell<u8>,
}

/// A state of the unification variables that can be gone back to.
#[derive(Clone, Copy)]
pub(crate) struct Snapshot {
    trail: usize,
    metas: usize,
}

impl<'a> Types<'a> {
    /// The level of the variables that are made now.
    pub(crate) fn level(&self) -> Level {
        self.variables.level.get()
    }

    pub(crate) fn set_level(&self, level: Level) {
        self.variables.level.set(level);
    }

    pub(super) fn new_meta(&self, kind: Option<Ty>, range: Range, hint: &'a str) -> Ty {
        let remaining = kind.map_or(super::NEVER, |kind| self.arguments_to_star(kind));
        let mut metas = self.variables.metas.borrow_mut();
        let ty = self.add(Node::Meta(Meta(metas.len() as u32)), has::META, remaining);
        metas.push(MetaInfo {
            ty,
            binding: None,
            kind,
            level: self.level(),
            range,
            hint,
            is_reached: false,
        });
        ty
    }

    pub(crate) fn fresh(&self, kind: Ty) -> Ty {
        self.new_meta(Some(kind), Range::Monotype, "")
    }

    /// A variable that is to be shown as `hint`.
    pub(crate) fn fresh_named(&self, kind: Ty, range: Range, hint: &'a str) -> Ty {
        self.new_meta(Some(kind), range, hint)
    }

    /// The type of a value, lifted or not.
    pub(crate) fn fresh_open(&self) -> Ty {
        self.new_meta(None, Range::Monotype, "")
    }

    /// The type of a value that is about to be inferred, which may be of a higher rank.
    pub(crate) fn hole(&self) -> Ty {
        self.new_meta(None, Range::Polytype, "")
    }

    #[inline]
    pub(super) fn meta(&self, meta: Meta) -> MetaInfo<'a> {
        self.variables.metas.borrow()[meta.0 as usize]
    }

    #[inline]
    pub(super) fn binding(&self, meta: Meta) -> Option<Ty> {
        self.variables.metas.borrow()[meta.0 as usize].binding
    }

    #[inline]
    pub(super) fn change_meta(&self, meta: Meta, change: impl FnOnce(&mut MetaInfo<'a>)) {
        let info = &mut self.variables.metas.borrow_mut()[meta.0 as usize];
        self.variables.trail.borrow_mut().push((meta, *info));
        change(info);
    }

    /// Makes a variable stand for a type, with no check at all.
    pub(crate) fn assign(&self, meta: Meta, ty: Ty) {
        self.variables.hidden.update(|it| it | self.flags(ty));
        self.change_meta(meta, |info| info.binding = Some(ty));
    }

    /// Whether what some variable stands for may have a flag.
    #[inline]
    pub(super) fn may_hide(&self, flag: u8) -> bool {
        self.variables.hidden.get() & flag != 0
    }

    /// It is not undone, since to say so of too many does no harm.
    #[inline]
    pub(super) fn mark_reached(&self, meta: Meta) {
        self.variables.metas.borrow_mut()[meta.0 as usize].is_reached = true;
    }

    pub(crate) fn meta_type(&self, meta: Meta) -> Ty {
        self.meta(meta).ty
    }

    /// Whether a unification variable still stands for nothing but itself.
    pub(crate) fn is_open(&self, meta: Meta) -> bool {
        self.as_meta(self.meta_type(meta)) == Some(meta)
    }

    /// Whether a type is a variable that may still come to be polymorphic.
    pub(crate) fn is_hole(&self, ty: Ty) -> bool {
        self.as_meta(ty)
            .is_some_and(|meta| self.range(meta) == Range::Polytype)
    }

    /// A new variable of the kind `Type -> Type`, such as a monad.
    pub(crate) fn fresh_functor(&self) -> Ty {
        self.fresh(self.function(Ty::STAR, Ty::STAR))
    }

    pub(crate) fn meta_level(&self, meta: Meta) -> Level {
        self.meta(meta).level
    }

    pub(crate) fn meta_hint(&self, meta: Meta) -> &'a str {
        self.meta(meta).hint
    }

    pub(crate) fn forget_hint(&self, meta: Meta) {
        self.change_meta(meta, |info| info.hint = "");
    }

    pub(crate) fn range(&self, meta: Meta) -> Range {
        self.meta(meta).range
    }

    pub(crate) fn narrow(&self, meta: Meta, range: Range) {
        if self.range(meta) > range {
            self.change_meta(meta, |info| info.range = range);
        }
    }

    /// Moves a variable out to a level, unless it is further out already.
    pub(crate) fn promote(&self, meta: Meta, level: Level) {
        if self.meta_level(meta) > level {
            self.change_meta(meta, |info| info.level = level);
        }
    }

    pub(crate) fn snapshot(&self) -> Snapshot {
        Snapshot {
            trail: self.variables.trail.borrow().len(),
            metas: self.variables.metas.borrow().len(),
        }
    }

    pub(crate) fn rollback(&self, snapshot: Snapshot) {
        let mut metas = self.variables.metas.borrow_mut();
        for (meta, before) in self
            .variables
            .trail
            .borrow_mut()
            .drain(snapshot.trail..)
            .rev()
        {
            metas[meta.0 as usize] = before;
        }
    }

    /// Whether a variable that is older than the snapshot has been given a type since.
    pub(crate) fn has_learnt_since(&self, snapshot: Snapshot) -> bool {
        let trail = self.variables.trail.borrow();
        trail[snapshot.trail..]
            .iter()
            .any(|&(meta, _)| (meta.0 as usize) < snapshot.metas && self.binding(meta).is_some())
    }

    /// Says that no snapshot so far will be gone back to.
    pub(crate) fn commit(&self) {
        self.variables.trail.borrow_mut().clear();
    }

    /// A rigid variable of the current level.
    pub(crate) fn skolem(&self, name: &'a str, kind: Ty, visibility: Visibility) -> Var {
        let remaining = self.arguments_to_star(kind);
        let mut vars = self.variables.vars.borrow_mut();
        let var = Var(vars.len() as u32);
        let ty = self.add(Node::Var(var), has::VAR, remaining);
        vars.push(VarInfo {
            ty,
            name,
            kind,
            level: self.level(),
            visibility,
            opaque: false,
            assumption: None,
        });
        var
    }

    /// A variable for a `forall` to bind.
    pub(crate) fn binder(&self, name: &'a str, kind: Ty) -> Var {
        self.skolem(name, kind, Visibility::Specified)
    }

    #[inline]
    fn var(&self, var: Var) -> VarInfo<'a> {
        self.variables.vars.borrow()[var.0 as usize]
    }

    fn change_var(&self, var: Var, change: impl FnOnce(&mut VarInfo<'a>)) {
        change(&mut self.variables.vars.borrow_mut()[var.0 as usize]);
    }

    pub(crate) fn var_type(&self, var: Var) -> Ty {
        self.var(var).ty
    }

    pub(crate) fn var_types(&self, vars: &[Var]) -> Vec<Ty> {
        vars.iter().map(|&var| self.var_type(var)).collect()
    }

    pub(crate) fn var_name(&self, var: Var) -> &'a str {
        self.var(var).name
    }

    pub(crate) fn var_kind(&self, var: Var) -> Ty {
        self.var(var).kind
    }

    pub(crate) fn var_level(&self, var: Var) -> Level {
        self.var(var).level
    }

    pub(crate) fn visibility(&self, var: Var) -> Visibility {
        self.var(var).visibility
    }

    pub(crate) fn is_opaque(&self, var: Var) -> bool {
        self.var(var).opaque
    }

    pub(crate) fn make_opaque(&self, var: Var) {
        self.change_var(var, |info| info.opaque = true);
    }

    pub(crate) fn set_visibility(&self, var: Var, visibility: Visibility) {
        self.change_var(var, |info| info.visibility = visibility);
    }

    pub(super) fn set_var_level(&self, var: Var, level: Level) {
        self.change_var(var, |info| info.level = level);
    }

    /// Writes out the kind of a variable, once it has been inferred.
    pub(crate) fn settle_kind(&self, var: Var) {
        let kind = self.zonk(self.var_kind(var));
        self.change_var(var, |info| info.kind = kind);
        let remaining = self.arguments_to_star(kind);
        self.cells.borrow_mut()[self.var_type(var).node as usize].remaining = remaining;
    }

    #[inline]
    pub(super) fn assumption(&self, var: Var) -> Option<Ty> {
        self.variables.vars.borrow()[var.0 as usize].assumption
    }

    /// Makes a skolem, or an untouchable variable, stand for a type until [`Types::retract`].
    pub(crate) fn assume(&self, variable: Ty, ty: Ty) {
        self.variables.hidden.update(|it| it | self.flags(ty));
        self.set_assumption(variable, Some(ty));
        self.variables.assumed.borrow_mut().push(variable);
    }

    fn set_assumption(&self, variable: Ty, ty: Option<Ty>) {
        match self.cell(variable).node {
            Node::Var(var) => self.change_var(var, |info| info.assumption = ty),
            Node::Meta(meta) => self.variables.metas.borrow_mut()[meta.0 as usize].binding = ty,
            _ => {}
        }
    }

    pub(crate) fn assumptions(&self) -> usize {
        self.variables.assumed.borrow().len()
    }

    /// Undoes all assumptions but the first `count`.
    pub(crate) fn retract(&self, count: usize) {
        let retracted = self.variables.assumed.borrow_mut().split_off(count);
        for variable in retracted {
            self.set_assumption(variable, None);
        }
    }
}
