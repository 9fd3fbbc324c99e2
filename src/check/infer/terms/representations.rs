//! What may be bound and passed: a value has to have one representation, and an unlifted one cannot be lazy.

use super::Terms;
use crate::check::scope::Meaning;
use crate::check::scope::VariableId;
use crate::check::scope::{Binding, Group};
use crate::check::solve::ImplicationId;
use crate::check::types::Ty;
use crate::check::violation::Restriction;
use crate::check::violation::Validity;
use crate::interface::{Entity, EntityId, Entry, Sort};
use crate::known::{Known, PRIMITIVE_MODULES, is_primitive_name};
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Id};

impl Terms<'_, '_> {
    /// Notes a value that is bound or passed. Its type is looked at when the definition has had its say.
    pub(super) fn hold(&mut self, span: Span, ty: Ty) {
        self.hold_within(span, ty, self.cx.solver.current());
    }

    /// The same, where only the givens of an implication may say what its representation is.
    pub(super) fn hold_within(&mut self, span: Span, ty: Ty, within: ImplicationId) {
        // Quoted code only gets its representations where it is spliced.
        if self.quoted.is_none() && !self.types.is_plainly_lifted(ty) {
            self.held.push((span, ty, within));
        }
    }

    /// Refuses the first value of this definition whose representation is not fixed.
    ///
    /// `f :: forall r (a :: TYPE r). a -> a; f x = x` cannot be compiled: `x` has no one size.
    pub(super) fn check_held(&mut self) {
        for index in 0..self.held.len() {
            let (span, ty, within) = self.held[index];
            // A given equality may say what the representation is.
            let is_open = self.cx.nested(|cx| {
                cx.solver.return_to(within);
                cx.is_representation_polymorphic(ty) && !cx.solver.may_be_given_anything()
            });
            if is_open {
                let violation = Validity::Representation(self.cx.kept(ty));
                self.cx.refuse(span, violation);
                break;
            }
        }
        self.held.clear();
        for (span, ty) in std::mem::take(&mut self.enumerations) {
            if !self.may_be_enumeration(ty) {
                let violation = Restriction::NotEnumeration(self.cx.kept(ty));
                self.cx.refuse(span, violation);
            }
        }
    }

    fn may_be_enumeration(&mut self, ty: Ty) -> bool {
        let types = self.types;
        let ty = self.cx.solver.normalised(ty);
        if types.has_unknown(ty) || types.as_meta(types.head(ty)).is_some() {
            return true;
        }
        let data = self
            .cx
            .solver
            .representation(ty)
            .and_then(|(it, _)| it.as_data());
        let is_bare = |&id: &EntityId| {
            let arguments = types.world.entity(id).and_then(Entity::arguments);
            arguments.is_none_or(<[_]>::is_empty)
        };
        data.is_some_and(|it| !it.constructors.is_empty() && it.constructors.iter().all(is_bare))
    }

    /// A constructor or a primitive has no code of its own, so `f = coerce` means `f x = coerce x`.
    ///
    /// `whole` is its type, and `result` what is left after the arguments that it is `given`.
    pub(super) fn hold_missing_arguments(
        &mut self,
        head: Id<Expr>,
        whole: Ty,
        given: usize,
        result: Ty,
    ) {
        let types = self.types;
        let Expr { span, kind, .. } = self.module[head];
        let (ExprKind::Var { name } | ExprKind::Con { name }) = kind else {
            return;
        };
        let entry = match self.resolved.meaning(name) {
            Meaning::Global(entry) => Some(entry),
            _ => None,
        };
        let has_no_code = match entry {
            Some(entry) => entry.sort == Sort::Constructor || self.is_primitive(entry),
            None => matches!(kind, ExprKind::Con { .. }) && self.constructor_id(name).is_some(),
        };
        if !has_no_code {
            return;
        }
        let arity = types
            .parameters(types.scheme(whole).body, usize::MAX)
            .0
            .len();
        let (missing, last) = types.parameters(result, arity.saturating_sub(given));
        for parameter in missing {
            self.hold(span, parameter);
        }
        let is_tag_to_enum = entry
            .is_some_and(|it| types.world.recognise(&it.name, it.id) == Some(Known::TagToEnum));
        if is_tag_to_enum && given == 0 {
            self.cx.refuse(span, Restriction::BareTagToEnum);
        } else if is_tag_to_enum && !self.cx.solver.is_under_equalities() {
            self.enumerations.push((span, last));
        }
    }

    fn is_primitive(&self, entry: &Entry) -> bool {
        let world = self.types.world;
        is_primitive_name(&entry.name)
            && !world.is_source(entry.id.module)
            && world
                .module(entry.id.module)
                .is_some_and(|it| PRIMITIVE_MODULES.contains(&it.name()))
    }

    /// Whether a binding is the first of several that need each other.
    fn is_first_of_cycle(&self, group: &Group, binding: &Binding) -> bool {
        let mut cycles = group.order.iter().filter(|component| component.len() > 1);
        cycles.any(|component| std::ptr::eq(&group.bindings[component[0]], binding))
    }

    fn is_polymorphic(&self, id: VariableId) -> bool {
        self.variables[id.0]
            .ty
            .is_some_and(|ty| self.types.is_polymorphic(ty))
    }

    /// An unlifted value is computed where it is bound, so `n = 1#` cannot wait at the top level.
    pub(super) fn check_unlifted(&mut self, group: &Group, binding: &Binding) {
        if self.is_synonym(binding) {
            return;
        }
        for &id in &binding.variables {
            let Some(ty) = self.variables[id.0].ty else {
                continue;
            };
            // With a context it is a function of a dictionary, and so lifted.
            let scheme = self.types.scheme(ty);
            if scheme.context.is_empty() && !self.is_top_level(group) {
                self.hold(self.resolved.variables[id.0].span, scheme.body);
            }
            if !scheme.context.is_empty() || !self.types.is_unlifted(scheme.body) {
                continue;
            }
            let place = if self.is_top_level(group) {
                "at the top level"
            } else if self.uses_of(binding).contains(&id) || self.is_first_of_cycle(group, binding)
            {
                "in terms of itself"
            } else if binding
                .variables
                .iter()
                .any(|&it| it != id && self.is_polymorphic(it))
            {
                "beside a polymorphic variable"
            } else {
                continue;
            };
            let span = self.resolved.variables[id.0].span;
            self.cx.refuse(span, Validity::Unlifted(place));
        }
    }
}
