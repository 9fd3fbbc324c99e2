//! `Coercible`: equality of representation, as in *Safe Zero-cost Coercions*.

use super::givens::Given;
use super::{Goal, Solver, Step, Wanted};
use crate::check::types::{Con, Matcher, Node, Ty, Tys};
use crate::interface::{DataForm, Definition, Entity, Role};

/// How many newtypes are unwrapped in a given. A recursive one would go on for ever.
const UNWRAPPINGS: usize = 20;

impl<'a> Solver<'a> {
    pub(super) fn coercion(&mut self, wanted: Wanted, one: Ty, other: Ty) -> Step {
        let types = self.types;
        let (one, other) = (self.normalise(one), self.normalise(other));
        let wanted = Wanted {
            goal: Goal::Coercible(one, other),
            ..wanted
        };
        if self.inert.frame().absurd
            || types.equal(one, other)
            || self.is_given_coercion(one, other)
        {
            return Step::SOLVED;
        }
        let constraint = types.applied(Con::COERCIBLE, &[types.kind_of(one), one, other]);
        let unwrapped = (self.unwrap(one), self.unwrap(other));
        // Unwrapping a recursive newtype on both sides would lead back here, but its roles may do.
        if unwrapped != (None, None)
            && !(types.head_con(one) == types.head_con(other) && self.is_recursive(one))
        {
            let goal = Goal::Coercible(unwrapped.0.unwrap_or(one), unwrapped.1.unwrap_or(other));
            return if self.has_been_solved(constraint) {
                Step::SOLVED
            } else {
                Step::needs(wanted, [goal])
            };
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
        if let Some(step) = [constraint, swapped]
            .into_iter()
            .find_map(|it| self.by_quantified(wanted, it))
        {
            return step;
        }
        let is_open = |ty: Ty| types.as_meta(types.head(ty)).is_some();
        match (types.view(one), types.view(other)) {
            // Nothing is known of the roles of a variable, so its arguments have to be the same.
            (Node::App(function, argument), Node::App(other_function, other_argument))
                if (types.head_con(one).is_none() || types.head_con(other).is_none())
                    && (types.equal(argument, other_argument)
                        || self.effort.last_resort && types.has_metas(constraint)) =>
            {
                Step::needs(
                    wanted,
                    [
                        Goal::Coercible(function, other_function),
                        Goal::Equal(argument, other_argument),
                    ],
                )
            }
            _ if self.effort.last_resort
                && self.defaults.equalities
                && (is_open(one) || is_open(other)) =>
            {
                Step::needs(wanted, [Goal::Equal(one, other)])
            }
            _ => Step::stuck(wanted),
        }
    }

    /// Whether the representation of a newtype mentions the newtype itself.
    fn is_recursive(&mut self, ty: Ty) -> bool {
        let types = self.types;
        let Some((data, _)) = self.representation(ty) else {
            return false;
        };
        let field = data
            .as_data()
            .and_then(|data| types.world.entity(*data.constructors.first()?));
        let Some(constructor) =
            field.map(|it| types.scheme(types.thaw(&it.ty, &mut Vec::new())).body)
        else {
            return false;
        };
        types.as_function(constructor).is_some_and(|(field, _)| {
            types
                .cons(field)
                .iter()
                .any(|&con| Some(con) == types.head_con(ty))
        })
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

    pub(crate) fn roles(&self, con: Con) -> &'a [Role] {
        match self.types.entity(con).map(|entity| &entity.definition) {
            Some(Definition::Data(data)) => &data.roles,
            Some(Definition::Class(class)) => &class.roles,
            _ => &[],
        }
    }

    /// What two applications of one constructor need of their arguments.
    fn by_roles(&self, one: Ty, other: Ty) -> Option<Vec<Goal>> {
        let ((con, arguments), (other_con, others)) =
            (self.types.as_applied(one)?, self.types.as_applied(other)?);
        let roles = self
            .roles(con)
            .iter()
            .copied()
            .chain(std::iter::repeat(Role::Nominal));
        let goal = |(role, (&one, &other)): (Role, (&Ty, &Ty))| match role {
            Role::Phantom => None,
            Role::Representational => Some(Goal::Coercible(one, other)),
            Role::Nominal => Some(Goal::Equal(one, other)),
        };
        (con == other_con && arguments.len() == others.len()).then(|| {
            roles
                .zip(arguments.iter().zip(&others))
                .filter_map(goal)
                .collect()
        })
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
                Step::needs(
                    wanted,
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
        let types = self.types;
        self.inert.givens.iter().any(|given| {
            matches!(*given, Given::Coercion(left, right) if types.all_equal(&[left, right], &[one, other]) || types.all_equal(&[right, left], &[one, other]))
        })
    }

    /// The two types, with a given coercion applied to the head of one.
    fn by_given_coercion(&self, one: Ty, other: Ty) -> Option<(Ty, Ty)> {
        self.rewritten(one)
            .map(|one| (one, other))
            .or_else(|| Some((one, self.rewritten(other)?)))
    }

    fn rewritten(&self, ty: Ty) -> Option<Ty> {
        let types = self.types;
        let (mut prefix, mut rest) = (ty, Tys::new());
        loop {
            let rewrite = self.inert.givens.iter().find_map(|given| match *given {
                Given::Coercion(left, right)
                    if self.is_rewritable(left, right) && types.equal(left, prefix) =>
                {
                    Some(right)
                }
                _ => None,
            });
            if let Some(right) = rewrite {
                return Some(types.apply(right, &rest));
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
        let mut occurs = false;
        self.types.each_part(right, &mut |part, _| {
            occurs = occurs || self.types.equal(part, left)
        });
        self.types.head_con(left).is_none() && !occurs
    }

    /// Takes a given coercion apart, as far as that is sound.
    pub(super) fn add_coercion(&mut self, one: Ty, other: Ty, equalities: &mut Vec<(Ty, Ty)>) {
        let (types, mut pending) = (self.types, vec![(one, other)]);
        for _ in 0..UNWRAPPINGS {
            let Some((one, other)) = pending
                .pop()
                .filter(|&(one, other)| !types.equal(one, other))
            else {
                continue;
            };
            let unwrapped = (self.unwrap(one), self.unwrap(other));
            if unwrapped != (None, None) {
                self.inert.givens.push(Given::Coercion(one, other));
                pending.push((unwrapped.0.unwrap_or(one), unwrapped.1.unwrap_or(other)));
            } else if let Some(pair) = self.by_given_coercion(one, other) {
                pending.push(pair);
            } else if let Some(goals) = self
                .by_roles(one, other)
                .filter(|_| self.newtype_constructor(one).is_none())
            {
                for goal in goals {
                    match goal {
                        Goal::Equal(one, other) => equalities.push((one, other)),
                        Goal::Coercible(one, other) => pending.push((one, other)),
                        Goal::Holds(_) => {}
                    }
                }
            } else {
                let (left, right) = if self.is_rewritable(one, other) {
                    (one, other)
                } else {
                    (other, one)
                };
                self.inert.givens.push(Given::Coercion(left, right));
            }
        }
    }
}
