//! The kind of a type that is known to have one.

use super::{Con, Meta, NEVER, Node, Substitution, Ty, Types, Tys, Var};
use crate::interface::{Literal, Visibility, built_in};
use crate::known::Known;
use crate::source::deep;

impl Types<'_> {
    /// How many arguments give something of this kind the kind `Type`, if its form shows that.
    pub(super) fn arguments_to_star(&self, mut kind: Ty) -> u8 {
        for count in 0..NEVER {
            kind = match self.cell(kind).node {
                _ if kind.is(Ty::STAR) => return count,
                Node::Forall(_, body) => body,
                Node::App(partial, result)
                    if let Node::App(arrow, _) = self.cell(partial).node
                        && self.cell(arrow).node == Node::Con(Con::ARROW) =>
                {
                    result
                }
                _ => break,
            };
        }
        NEVER
    }

    /// Whether a type is known to be of kind `Type` with no kind worked out. Nearly all are.
    #[inline]
    pub(crate) fn is_plainly_lifted(&self, ty: Ty) -> bool {
        let ty = self.resolve(ty);
        self.cell(ty).remaining == 0 || self.as_function(ty).is_some()
    }

    pub(crate) fn kind_of(&self, ty: Ty) -> Ty {
        let ty = self.resolve(ty);
        let cell = self.cell(ty);
        if cell.remaining == 0 {
            return Ty::STAR;
        }
        match cell.node {
            Node::Unknown => Ty::UNKNOWN,
            Node::Meta(meta) => self.meta_kind(meta),
            Node::Var(var) => self.var_kind(var),
            Node::Con(con) => self.con_kind(con),
            Node::Literal(_) => match self.as_literal(ty) {
                Some(Literal::Natural(_)) => self.known(Known::Nat, &[]),
                Some(Literal::Char(_)) => self.known(Known::Char, &[]),
                _ => self.known(Known::Symbol, &[]),
            },
            Node::App(..) if self.as_function(ty).is_some() => Ty::STAR,
            Node::App(function, argument) => {
                self.kind_after(deep(|| self.kind_of(function)), &[argument])
            }
            Node::Synonym(con, arguments) | Node::Family(con, arguments) => self.kind_after(
                self.con_kind(con),
                &self.arguments(arguments, Default::default()),
            ),
            Node::Forall(_, body) => deep(|| self.kind_of(body)),
            Node::Qualified(_, body) if self.is_constraint_kind(deep(|| self.kind_of(body))) => {
                Ty::CONSTRAINT
            }
            Node::Qualified(..) => Ty::STAR,
        }
    }

    /// The kind that is left when something of this kind has been given arguments.
    pub(crate) fn kind_after(&self, mut kind: Ty, arguments: &[Ty]) -> Ty {
        let mut substitution = Substitution::default();
        for &argument in arguments {
            if !matches!(self.view(kind), Node::Forall(..) | Node::App(..)) {
                kind = self.substitute(kind, &std::mem::take(&mut substitution));
            }
            while let Node::Qualified(_, body) = self.view(kind) {
                kind = body;
            }
            kind = match self.view(kind) {
                Node::Forall(var, body) => {
                    substitution.add(var, argument);
                    body
                }
                // Otherwise it is a function only by way of a family or a given equality.
                _ => self
                    .as_function(kind)
                    .map_or(Ty::UNKNOWN, |(_, result)| result),
            };
        }
        self.substitute(kind, &substitution)
    }

    pub(crate) fn meta_kind(&self, meta: Meta) -> Ty {
        self.meta(meta).kind.unwrap_or_else(|| {
            let level = self.level();
            self.set_level(self.meta_level(meta));
            let kind = self.open_kind();
            self.set_level(level);
            for inner in self.metas(kind) {
                self.mark_reached(inner);
            }
            self.change_meta(meta, |info| info.kind = Some(kind));
            kind
        })
    }

    /// `TYPE r`, for a new `r`.
    pub(crate) fn open_kind(&self) -> Ty {
        self.app(
            self.con_type(Con::TYPE),
            self.fresh(self.named(built_in::RUNTIME_REP, &[])),
        )
    }

    pub(crate) fn is_constraint_kind(&self, kind: Ty) -> bool {
        self.argument_of(Con::CONSTRAINT, kind).is_some()
    }

    /// The `r` of a type whose kind is `TYPE r`.
    pub(crate) fn representation_of(&self, ty: Ty) -> Ty {
        self.argument_of(Con::TYPE, self.kind_of(ty))
            .unwrap_or(Ty::UNKNOWN)
    }

    /// Whether a type is sure not to be of kind `Type`, though it has values.
    pub(crate) fn is_unlifted(&self, ty: Ty) -> bool {
        if self.as_meta(ty).is_some() {
            return false;
        }
        let rep = self.representation_of(ty);
        match self.as_applied(rep) {
            Some((_, levity))
                if self
                    .head_entity(rep)
                    .is_some_and(|rep| rep.id == built_in::BOXED_REP) =>
            {
                levity.iter().any(|&levity| {
                    self.head_entity(levity)
                        .is_some_and(|it| it.id == built_in::UNLIFTED)
                })
            }
            applied => applied.is_some(),
        }
    }

    /// What a variable of this kind is when nothing says: representations, levities and multiplicities
    /// are never generalised.
    pub(crate) fn default_of_kind(&self, kind: Ty) -> Option<Ty> {
        match self.con_id(self.head_con(kind)?)? {
            built_in::RUNTIME_REP => Some(self.named(built_in::LIFTED_REP, &[])),
            built_in::LEVITY => Some(self.named(built_in::LIFTED, &[])),
            _ if self.head_known(kind) == Some(Known::Multiplicity) => Some(self.many()),
            _ => None,
        }
    }

    /// Gives a variable that is a representation, a levity or a multiplicity its default, and one of an open kind the kind `Type`.
    /// Returns whether the variable is settled.
    pub(crate) fn default_representation(&self, meta: Meta) -> bool {
        match self.meta(meta).kind {
            None => self.change_meta(meta, |info| info.kind = Some(Ty::STAR)),
            Some(kind) => self
                .default_of_kind(kind)
                .into_iter()
                .for_each(|ty| self.assign(meta, ty)),
        }
        self.binding(meta).is_some()
    }

    /// The kind of the unboxed tuple or sum of a size. `whole` makes its representation from those of its parts.
    pub(super) fn unboxed_kind(&self, whole: Known, size: usize) -> Ty {
        let rep = self.named(built_in::RUNTIME_REP, &[]);
        let sort = self.con_type(Con::TYPE);
        let vars: Vec<Var> = (0..size)
            .map(|_| self.skolem("r", rep, Visibility::Inferred))
            .collect();
        let reps = self.var_types(&vars);
        let parts: Tys = reps.iter().map(|&rep| self.app(sort, rep)).collect();
        let result = self.app(sort, self.known(whole, &[self.promoted_list(rep, &reps)]));
        self.quantified(&vars, &[], self.functions(&parts, result))
    }
}
