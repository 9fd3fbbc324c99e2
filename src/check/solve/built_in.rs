//! The classes whose instances the compiler supplies.

use super::givens::Given;
use super::{Goal, Solver, Step, Wanted};
use crate::check::types::{Con, Node, Range, Substitution, Ty};
use crate::interface::{Definition, Entity, Literal};
use crate::known::Known;

impl<'a> Solver<'a> {
    /// `None` leaves the constraint to ordinary instances.
    pub(super) fn built_in(
        &mut self,
        wanted: Wanted,
        known: Known,
        class: Con,
        arguments: &[Ty],
    ) -> Option<Step> {
        let types = self.types;
        let goals = match (known, arguments) {
            (Known::KnownNat | Known::KnownSymbol | Known::KnownChar, &[ty]) => {
                types.as_literal(ty).map(|_| Vec::new())
            }
            (Known::Typeable, &[kind, ty]) => self.typeable(class, kind, ty),
            (Known::HasField, &[.., label, record, field]) => self.has_field(label, record, field),
            (Known::WithDict, &[constraint, method]) => self.with_dict(constraint, method),
            (Known::DataToTag, &[.., ty]) => types.head_con(ty).map(|_| Vec::new()),
            _ => None,
        };
        goals.map(|goals| Step::needs(wanted, goals))
    }

    fn typeable(&self, class: Con, kind: Ty, ty: Ty) -> Option<Vec<Goal>> {
        let types = self.types;
        let typeable = |&part: &Ty| Goal::Holds(types.applied(class, &[types.kind_of(part), part]));
        let (head, arguments) = types.spine(ty);
        match types.node(head) {
            Node::Literal(_) => Some(Vec::new()),
            Node::Con(_) => Some(arguments.iter().map(typeable).collect()),
            Node::Var(_) | Node::Meta(_) | Node::Family(..)
                if let Node::App(function, argument) = types.view(ty) =>
            {
                Some(vec![typeable(&function), typeable(&argument)])
            }
            Node::Var(_) | Node::Family(..) if self.is_kind_of_typeable(class, ty) => {
                Some(Vec::new())
            }
            Node::Var(_) | Node::Family(..) => {
                let literals = [
                    (Known::Nat, Known::KnownNat),
                    (Known::Symbol, Known::KnownSymbol),
                    (Known::Char, Known::KnownChar),
                ];
                let is_its_kind = |(own, _): &(Known, Known)| {
                    types.head_con(kind).is_some() && types.equal(kind, types.known(*own, &[]))
                };
                literals
                    .into_iter()
                    .find(is_its_kind)
                    .map(|(_, known)| vec![Goal::Holds(types.known(known, &[ty]))])
            }
            _ => None,
        }
    }

    /// The representation of a type holds that of its kind.
    fn is_kind_of_typeable(&self, class: Con, ty: Ty) -> bool {
        let is_it = |given: &Given| matches!(given, Given::Class(own, arguments) if *own == class && arguments.first().is_some_and(|&kind| self.types.equal(kind, ty)));
        self.inert.givens.iter().any(is_it)
    }

    /// The declaration of a data type or of the data instance that it falls under, with its arguments.
    pub(crate) fn representation(&mut self, ty: Ty) -> Option<(&'a Entity, Vec<Ty>)> {
        let types = self.types;
        let (con, arguments) = types.as_applied(ty)?;
        match types.entity(con)? {
            entity if entity.as_data().is_some() => Some((entity, arguments.to_vec())),
            _ => {
                let (instance, arguments) = types.as_applied(self.by_equation(con, &arguments)?)?;
                Some((types.entity(instance)?, arguments.to_vec()))
            }
        }
    }

    /// The field of a record type that has this label, in scope or not.
    pub(in crate::check) fn field_of(&mut self, label: Ty, record: Ty) -> Option<&'a Entity> {
        let (types, world) = (self.types, self.types.world);
        let Some(Literal::Symbol(label)) = types.as_literal(label) else {
            return None;
        };
        let constructors = &self.representation(record)?.0.as_data()?.constructors;
        let arguments = constructors
            .iter()
            .filter_map(|&id| world.entity(id)?.arguments())
            .flatten();
        let (_, id) = arguments
            .filter_map(|argument| argument.field.as_ref())
            .find(|(name, _)| *name == label)?;
        world.entity(*id)
    }

    fn has_field(&mut self, label: Ty, record: Ty, found: Ty) -> Option<Vec<Goal>> {
        let (types, field) = (self.types, self.field_of(label, record)?);
        if !(self.in_scope)(&field.name, field.id)
            || matches!(&field.definition, Definition::Field(it) if it.escapes)
        {
            return None;
        }
        let (scheme, mut fresh) = (
            types.scheme(types.thaw(&field.ty, &mut Vec::new())),
            Substitution::default(),
        );
        scheme
            .vars
            .iter()
            .for_each(|&var| _ = types.instantiate_var(var, Range::Monotype, &mut fresh));
        let (owner, own) = types
            .as_function(types.substitute(scheme.body, &fresh))
            .filter(|&(_, own)| !types.has_forall(own))?;
        let context = scheme
            .context
            .iter()
            .map(|&constraint| Goal::Holds(types.substitute(constraint, &fresh)));
        Some(
            [Goal::Equal(record, owner), Goal::Equal(found, own)]
                .into_iter()
                .chain(context)
                .collect(),
        )
    }

    /// `WithDict (C a) m` holds for a class with no superclass and one method, of type `m`.
    fn with_dict(&self, constraint: Ty, found: Ty) -> Option<Vec<Goal>> {
        let types = self.types;
        let (con, arguments) = types.as_applied(constraint)?;
        let class = types
            .entity(con)?
            .as_class()
            .filter(|class| class.superclasses.is_empty())?;
        let [method] = class.methods[..] else {
            return None;
        };
        let whole = types.thaw(&types.world.entity(method)?.ty, &mut Vec::new());
        let Node::Qualified(_, own) = types.view(types.kind_after(whole, &arguments)) else {
            return None;
        };
        Some(vec![Goal::Equal(own, found)])
    }

    pub(crate) fn is_implicit_parameter(&self, class: Con) -> bool {
        self.types.con_name(class) == "IP"
            && self.types.con_id(class) == self.types.world.implicit_parameter()
    }

    /// Whether a constraint is `HasCallStack`, which always holds.
    pub(super) fn is_call_stack(&self, constraint: Ty) -> bool {
        matches!(self.types.as_applied(constraint), Some((class, arguments))
            if self.is_implicit_parameter(class)
                && arguments.last().is_some_and(|&ty| self.types.head_known(ty) == Some(Known::CallStack)))
    }

    /// The innermost binding of an implicit parameter hides the others, whatever its type.
    pub(super) fn implicit_parameter(&self, wanted: Wanted, class: Con, arguments: &[Ty]) -> Step {
        let types = self.types;
        let &[name, ty] = arguments else {
            return Step::stuck(wanted);
        };
        let bound = self
            .inert
            .givens
            .iter()
            .rev()
            .find_map(|given| match given {
                Given::Class(own, given)
                    if *own == class
                        && let [own_name, ty] = given[..] =>
                {
                    types.equal(own_name, name).then_some(ty)
                }
                _ => None,
            });
        match bound {
            Some(bound) => Step::needs(wanted, [Goal::Equal(ty, bound)]),
            None if self.is_call_stack(types.applied(class, arguments)) => Step::SOLVED,
            None => Step::stuck(wanted),
        }
    }
}
