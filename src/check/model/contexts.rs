//! Questions about the constraints of a signature or an instance.

use super::{Semantics, TypeView};
use crate::check::types::{Matcher, Ty};
use crate::interface::{EntityId, Instance, Overlap};
use crate::source::Span;

impl<'a> Semantics<'a> {
    pub(crate) fn context_of_instance(&self, instance: &'a Instance) -> Vec<TypeView<'a>> {
        let mut variables = Vec::new();
        for binder in &instance.binders {
            self.types.thaw_binder(binder, &mut variables);
        }
        let thawed = |constraint| self.view(self.types.thaw(constraint, &mut variables));
        instance.context.iter().map(thawed).collect()
    }

    /// The constraints in `span` that a given one was used for. Only a check with
    /// `-Wredundant-constraints` keeps them.
    pub(crate) fn constraints_met_in(&self, span: Span) -> Option<Vec<TypeView<'a>>> {
        let met = self.facts.met.as_ref()?;
        let first = met.partition_point(|(place, _)| place.start < span.start);
        let inside = met[first..]
            .iter()
            .take_while(|(it, _)| it.start <= span.end);
        Some(inside.map(|&(_, ty)| self.view(ty)).collect())
    }

    /// Some constraints, and all that follows from them through superclasses.
    pub(crate) fn consequences_of(&self, context: &[TypeView<'a>]) -> Vec<TypeView<'a>> {
        let context: Vec<Ty> = context.iter().map(|it| it.ty).collect();
        let all = self.solver.borrow().consequences(&context);
        all.into_iter().map(|ty| self.view(ty)).collect()
    }

    /// Whether just one instance matches a class constraint, and no other could take its place.
    pub(crate) fn has_only_instance(&self, constraint: TypeView<'a>) -> bool {
        let types = self.types;
        let Some((class, arguments)) = types.as_applied(constraint.ty) else {
            return false;
        };
        let rules = self
            .solver
            .borrow_mut()
            .tables
            .candidates(class, &arguments);
        let are_plain = rules
            .iter()
            .all(|rule| rule.overlap() == Overlap::default() && !rule.is_optional());
        let matching = rules.iter().filter(|rule| {
            let head = rule.head(types);
            Matcher::new(types, &head.vars).matches_all(&head.arguments, &arguments)
        });
        are_plain && matching.count() == 1
    }

    /// Whether an entity is the class of implicit parameters, which `HasCallStack` is one of.
    pub(crate) fn is_implicit_parameter(&self, id: EntityId) -> bool {
        !self.is_users(id) && self.types.world.implicit_parameter() == Some(id)
    }
}

impl<'a> TypeView<'a> {
    pub(crate) fn is_same_as(self, other: TypeView<'a>) -> bool {
        self.types.equal(self.ty, other.ty)
    }

    pub(crate) fn has_same_head_as(self, other: TypeView<'a>) -> bool {
        self.types.head_con(self.ty) == self.types.head_con(other.ty)
    }

    pub(crate) fn is_type_variable(self) -> bool {
        self.types.as_var(self.ty).is_some()
    }

    /// The names of the type variables that are free in it.
    pub(crate) fn variable_names(self) -> Vec<&'a str> {
        let variables = self.types.free_vars(self.ty).into_iter();
        variables.map(|var| self.types.var_name(var)).collect()
    }
}
