//! `Coercible`: equality of representation, as in *Safe Zero-cost Coercions*.

use super::givens::{Equalities, Given};
use super::{Goal, Solver, Step, Wanted};
use crate::check::types::{Con, Matcher, Node, Ty, Tys};
use crate::interface::{DataForm, Definition, Entity, Role};
use std::borrow::Cow;

/// How many newtypes are unwrapped in a given. A recursive one would go on for ever.
const UNWRAPPINGS: usize = 20;

impl<'a> Solver<'a> {
    pub(super) fn coercion(&mut self, wanted: Wanted, one: Ty, other: Ty) -> Step {
        let types = self.types;
        let one = self.normalise(one);
        let other = self.normalise(other);
        let goal = Goal::Coercible(one, other);
        let wanted = Wanted { goal, ..wanted };
        if self.inert.frame().is_unsatisfiable
            || types.equal(one, other)
            || self.is_given_coercion(one, other)
        {
            return Step::SOLVED;
        }
        let constraint = self.as_constraint(goal);
        // Unwrapping a recursive newtype on both sides would lead back here, but its roles may do.
        if let Some((inner, other_inner)) = self.unwrap_either(one, other)
            && !(self.is_same_newtype(one, other) && self.is_recursive(one))
        {
            if self.has_been_solved(constraint) {
                return Step::SOLVED;
            }
            return Step::needs(wanted, [Goal::Coercible(inner, other_inner)]);
        }
        if let Some((one, other)) = self.by_given_coercion(one, other) {
            return Step::needs(wanted, [Goal::Coercible(one, other)]);
        }
        if types.is_polymorphic(one) && types.is_polymorphic(other) {
            return self.under_quantifiers(wanted, one, other);
        }
        if let Some(goals) = self.by_roles(one, other) {
            return Step::needs(wanted, goals);
        }
        let swapped = types.applied(Con::COERCIBLE, &[types.kind_of(one), other, one]);
        self.by_quantified(wanted, constraint)
            .or_else(|| self.by_quantified(wanted, swapped))
            .unwrap_or_else(|| self.without_roles(wanted, one, other))
    }

    /// What is left to try when a side has a variable at its head.
    fn without_roles(&self, wanted: Wanted, one: Ty, other: Ty) -> Step {
        let types = self.types;
        let is_last = self.effort.last_resort && !self.defaults.is_in_doubt;
        // `f a` coerces to `g b` only if `a` is `b`, since the parameter of `f` may be nominal.
        if let Node::App(function, argument) = types.view(one)
            && let Node::App(other_function, other_argument) = types.view(other)
            && wanted.goal.any_type(|ty| types.head_con(ty).is_none())
            && (types.equal(argument, other_argument)
                || is_last && types.has_metas(self.as_constraint(wanted.goal)))
        {
            let functions = Goal::Coercible(function, other_function);
            return Step::needs(wanted, [functions, Goal::Equal(argument, other_argument)]);
        }
        let is_open = |ty: Ty| types.as_meta(types.head(ty)).is_some();
        if is_last && self.defaults.equalities && wanted.goal.any_type(is_open) {
            return Step::needs(wanted, [Goal::Equal(one, other)]);
        }
        Step::stuck(wanted)
    }

    /// The two types with a newtype taken off each that has one, if either has.
    fn unwrap_either(&mut self, one: Ty, other: Ty) -> Option<(Ty, Ty)> {
        match (self.unwrap(one), self.unwrap(other)) {
            (None, None) => None,
            (inner, other_inner) => Some((inner.unwrap_or(one), other_inner.unwrap_or(other))),
        }
    }

    /// Two instances of one data family are two newtypes.
    fn is_same_newtype(&mut self, one: Ty, other: Ty) -> bool {
        let [one, other] = [one, other].map(|ty| self.newtype_constructor(ty).map(|it| it.id));
        one == other
    }

    /// Whether the representation of a newtype mentions the newtype itself.
    fn is_recursive(&mut self, ty: Ty) -> bool {
        let Some(field) = self.first_field(ty) else {
            return false;
        };
        let own = self.types.head_con(ty);
        own.is_some_and(|own| self.types.cons(field).contains(&own))
    }

    /// The first field of the first constructor of a type, as it is declared.
    fn first_field(&mut self, ty: Ty) -> Option<Ty> {
        let types = self.types;
        let (data, _) = self.representation(ty)?;
        let constructor = types.world.entity(*data.as_data()?.constructors.first()?)?;
        let scheme = types.scheme(types.thaw(&constructor.ty, &mut Vec::new()));
        Some(types.as_function(scheme.body)?.0)
    }

    /// The constructor of a newtype or newtype instance, in scope or not.
    pub(super) fn newtype_constructor(&mut self, ty: Ty) -> Option<&'a Entity> {
        let data = self
            .representation(ty)?
            .0
            .as_data()
            .filter(|data| data.form == DataForm::Newtype)?;
        self.types.world.entity(*data.constructors.first()?)
    }

    /// What a newtype wraps, if its constructor is in scope.
    pub(in crate::check) fn unwrap(&mut self, ty: Ty) -> Option<Ty> {
        let constructor = self
            .newtype_constructor(ty)
            .filter(|it| (self.in_scope)(&it.name, it.id))?;
        self.wrapped(constructor, ty)
    }

    /// The field of the newtype `ty`. If that lacks arguments, the field has to end in the same ones.
    pub(crate) fn wrapped(&self, constructor: &'a Entity, ty: Ty) -> Option<Ty> {
        let types = self.types;
        let scheme = types.scheme(types.thaw(&constructor.ty, &mut Vec::new()));
        let (mut field, mut whole) = types.as_function(scheme.body)?;
        for _ in types.spine(ty).1.len()..types.spine(whole).1.len() {
            let (Node::App(shorter, parameter), Node::App(rest, last)) =
                (types.view(whole), types.view(field))
            else {
                return None;
            };
            if !types.equal(parameter, last) || types.mentions(rest, types.as_var(parameter)?) {
                return None;
            }
            (whole, field) = (shorter, rest);
        }
        let mut matcher = Matcher::new(types, &scheme.vars);
        matcher.matches(whole, ty).then(|| {
            types
                .substitute(field, &matcher.finish())
                .or_from(ty.origin)
        })
    }

    pub(crate) fn roles(&self, con: Con, count: usize) -> Cow<'a, [Role]> {
        let types = self.types;
        match types.entity(con).map(|entity| &entity.definition) {
            Some(Definition::Data(data)) => Cow::Borrowed(&data.roles),
            Some(Definition::Class(class)) => Cow::Borrowed(&class.roles),
            // `a : as` coerces to `b : bs` if their parts do, and their kinds are the same.
            Some(Definition::Constructor(_)) => {
                let role = |is_visible: bool| {
                    if is_visible {
                        Role::Representational
                    } else {
                        Role::Nominal
                    }
                };
                types
                    .visibilities(types.con_kind(con), count)
                    .into_iter()
                    .map(role)
                    .collect()
            }
            _ => Cow::Borrowed(&[]),
        }
    }

    /// What two applications of one constructor need of their arguments.
    ///
    /// `Map k a` coerces to `Map j b` if `k` is `j` and `a` coerces to `b`.
    fn by_roles(&self, one: Ty, other: Ty) -> Option<Vec<Goal>> {
        if let Some(goals) = self.by_roles_of_arrows(one, other) {
            return Some(goals);
        }
        let (con, arguments) = self.types.as_applied(one)?;
        let (other_con, others) = self.types.as_applied(other)?;
        if con != other_con || arguments.len() != others.len() {
            return None;
        }
        let roles = self.roles(con, arguments.len());
        let mut goals = Vec::new();
        for (position, (one, other)) in arguments.into_iter().zip(others).enumerate() {
            match roles.get(position) {
                Some(Role::Phantom) => {}
                Some(Role::Representational) => goals.push(Goal::Coercible(one, other)),
                Some(Role::Nominal) | None => goals.push(Goal::Equal(one, other)),
            }
        }
        Some(goals)
    }

    /// The same for two functions, of which one has a multiplicity that may yet be `Many`.
    fn by_roles_of_arrows(&self, one: Ty, other: Ty) -> Option<Vec<Goal>> {
        let types = self.types;
        let multiplicity = match (types.multiplicity_of(one), types.multiplicity_of(other)) {
            (Some(only), None) | (None, Some(only)) => only,
            _ => return None,
        };
        let (argument, result) = types.as_function(one)?;
        let (other_argument, other_result) = types.as_function(other)?;
        Some(vec![
            Goal::Equal(multiplicity, types.many()),
            Goal::Coercible(argument, other_argument),
            Goal::Coercible(result, other_result),
        ])
    }

    fn under_quantifiers(&mut self, wanted: Wanted, one: Ty, other: Ty) -> Step {
        let types = self.types;
        match (types.view(one), types.view(other)) {
            (Node::Forall(var, body), Node::Forall(other_var, other_body)) => {
                let within = self.implications.add(wanted.within);
                types.set_level(self.implications.get(within).level);
                let skolem = types.var_type(types.binder(types.var_name(var), types.var_kind(var)));
                let bodies = Goal::Coercible(
                    types.open(var, body, skolem),
                    types.open(other_var, other_body, skolem),
                );
                Step::needs(
                    Wanted { within, ..wanted },
                    [
                        Goal::Equal(types.var_kind(var), types.var_kind(other_var)),
                        bodies,
                    ],
                )
            }
            (Node::Qualified(constraint, body), Node::Qualified(other_constraint, other_body)) => {
                // A method's own context may say that `f a` coerces to `f b`.
                let within = self.implications.add(wanted.within);
                self.assume_in(within, &[other_constraint]);
                Step::needs(
                    Wanted { within, ..wanted },
                    [
                        Goal::Coercible(constraint, other_constraint),
                        Goal::Coercible(body, other_body),
                    ],
                )
            }
            _ => Step::stuck(wanted),
        }
    }

    fn is_given_coercion(&self, one: Ty, other: Ty) -> bool {
        let is_it = |sides: [Ty; 2]| self.types.all_equal(&sides, &[one, other]);
        self.inert.givens.iter().any(|given| match *given {
            Given::Coercion(left, right) => is_it([left, right]) || is_it([right, left]),
            _ => false,
        })
    }

    /// The two types, with a given coercion applied to the head of one.
    fn by_given_coercion(&self, one: Ty, other: Ty) -> Option<(Ty, Ty)> {
        self.rewritten(one)
            .map(|one| (one, other))
            .or_else(|| Some((one, self.rewritten(other)?)))
    }

    /// Given `Coercible f g`, the type `f a b` becomes `g a b`.
    fn rewritten(&self, ty: Ty) -> Option<Ty> {
        let types = self.types;
        let mut prefix = ty;
        let mut rest = Tys::new();
        loop {
            for given in &self.inert.givens {
                if let Given::Coercion(left, right) = *given
                    && self.is_rewritable(left, right)
                    && types.equal(left, prefix)
                {
                    return Some(types.apply(right, &rest));
                }
            }
            let Node::App(function, argument) = types.view(prefix) else {
                return None;
            };
            rest.insert(0, argument);
            prefix = function;
        }
    }

    /// Whether `left` is a variable or a family that can be rewritten to `right`, which does not hold it.
    fn is_rewritable(&self, left: Ty, right: Ty) -> bool {
        !self.contains(right, left) && self.types.head_con(left).is_none()
    }

    /// Takes a given coercion apart, as far as that is sound.
    pub(super) fn add_coercion(&mut self, one: Ty, other: Ty, equalities: &mut Equalities) {
        let mut pending = vec![(one, other)];
        for _ in 0..UNWRAPPINGS {
            let Some((one, other)) = pending.pop() else {
                return;
            };
            if self.types.equal(one, other) {
                continue;
            }
            if let Some(inner) = self.unwrap_either(one, other) {
                self.inert.givens.push(Given::Coercion(one, other));
                pending.push(inner);
            } else if let Some(pair) = self.by_given_coercion(one, other) {
                pending.push(pair);
            } else if let Some(goals) = self.by_roles(one, other)
                // A newtype may ignore an argument, whatever role it declares.
                && self.newtype_constructor(one).is_none()
                // Two instances of a data family may well have one representation.
                && self.types.head_entity(one).is_none_or(|it| it.as_family().is_none())
            {
                for goal in goals {
                    match goal {
                        Goal::Equal(one, other) => equalities.push((one, other)),
                        Goal::Coercible(one, other) => pending.push((one, other)),
                        Goal::Holds(_) => {}
                    }
                }
            } else if self.is_rewritable(one, other) {
                self.inert.givens.push(Given::Coercion(one, other));
            } else {
                self.inert.givens.push(Given::Coercion(other, one));
            }
        }
    }
}
