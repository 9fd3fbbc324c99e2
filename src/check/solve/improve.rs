//! Improvement: what functional dependencies and injectivity say about the variables of a constraint that is stuck.
//!
//! It never solves a constraint. It only unifies, so that the next round may.

use super::givens::Given;
use super::{Rule, Solver, State, Wanted};
use crate::check::types::{Con, Matcher, Meta, Node, Overlay, Rules, Ty, Tys};
use crate::interface::{Dependency, Entity, Family, FamilyForm};

/// The arguments at some positions.
pub(super) fn at(arguments: &[Ty], positions: &[u32]) -> Tys {
    positions
        .iter()
        .filter_map(|&position| arguments.get(position as usize).copied())
        .collect()
}

/// The arguments of two applications at some positions, side by side.
fn pairs_at(one: &[Ty], other: &[Ty], positions: &[u32]) -> impl Iterator<Item = (Ty, Ty)> + use<> {
    at(one, positions).into_iter().zip(at(other, positions))
}

impl<'a> Solver<'a> {
    pub(in crate::check) fn dependencies(&self, class: Con) -> &'a [Dependency] {
        self.types
            .entity(class)
            .and_then(|entity| entity.as_class())
            .map_or(&[], |class| &class.dependencies)
    }

    /// Unifies pairs as far as they go. Returns whether they may all be equal.
    pub(super) fn unify_pairs(&mut self, pairs: impl IntoIterator<Item = (Ty, Ty)>) -> bool {
        pairs
            .into_iter()
            .all(|(expected, found)| self.equate(expected, found).is_ok())
    }

    /// A class constraint and those of its superclasses that can improve anything.
    pub(super) fn improvers(&self, constraint: Ty) -> Vec<Ty> {
        let types = self.types;
        let class = types.head_entity(constraint).and_then(Entity::as_class);
        if class.is_none_or(|class| class.dependencies.is_empty() && class.superclasses.is_empty())
        {
            return Vec::new();
        }
        let mut found = self.consequences(&[constraint]);
        found.retain(|&part| match types.head_con(part) {
            Some(Con::EQUAL | Con::HETEROGENEOUS) => true,
            Some(class) => !self.dependencies(class).is_empty(),
            None => types.as_family(part).is_some(),
        });
        found
    }

    /// Improves a stuck class constraint, and marks it if a dependency contradicts it.
    pub(super) fn improve_class(&mut self, wanted: Wanted, constraint: Ty) -> Wanted {
        if !self.may_improve(constraint) {
            return wanted;
        }
        let mut state = State::Open;
        for part in self.improvers(constraint) {
            let part = self.normalise(part);
            let Some((class, arguments)) = self.types.as_applied(part) else {
                continue;
            };
            // With `class F a ~ b => C a b`, the wanted `C Int t` makes `t` equal `F Int`.
            if let (Con::EQUAL | Con::HETEROGENEOUS, &[.., one, other]) = (class, &arguments[..]) {
                self.unify_pairs([(one, other)]);
                continue;
            }
            for dependency in self.dependencies(class) {
                if let Some(rival) = self.by_dependency(class, &arguments, dependency) {
                    state = State::Contradicted(rival);
                }
            }
        }
        Wanted { state, ..wanted }
    }

    /// Whether a class, or any above it, has a functional dependency or an equality. Most have neither.
    pub(super) fn may_improve(&mut self, constraint: Ty) -> bool {
        let Some(class) = self.types.head_con(constraint) else {
            return false;
        };
        if let Some(&known) = self.tables.improving.get(&class) {
            return known;
        }
        let may_improve = !self.improvers(constraint).is_empty();
        // In `class c a => D c a`, the superclass differs from one use to the next.
        if may_improve || !self.takes_class(constraint) {
            self.tables.improving.insert(class, may_improve);
        }
        may_improve
    }

    /// Whether an argument of a constraint is itself a class or a constraint.
    fn takes_class(&self, constraint: Ty) -> bool {
        let types = self.types;
        let (_, arguments) = types.spine(constraint);
        arguments.into_iter().any(|argument| {
            let (_, result) = types.parameters(types.kind_of(argument), usize::MAX);
            types.is_constraint_kind(result)
        })
    }

    /// Applies one dependency with the given, or else the instances, that it relates. Gives one
    /// that disagrees, if any does.
    ///
    /// `MonadState s m | m -> s`: given `MonadState Int m`, the wanted `MonadState t m` makes `t` an `Int`.
    fn by_dependency(
        &mut self,
        class: Con,
        arguments: &[Ty],
        dependency: &Dependency,
    ) -> Option<Ty> {
        let types = self.types;
        let from = at(arguments, &dependency.from);
        let is_related = |given: &&Tys| types.all_equal(&at(given, &dependency.from), &from);
        let given = self.inert.of_class(class).find(is_related).cloned();
        let Some(given) = given else {
            return self.by_instance_dependency(class, arguments, dependency);
        };
        let agrees = self.unify_pairs(pairs_at(&given, arguments, &dependency.to));
        (!agrees).then(|| types.applied(class, &given))
    }

    fn by_instance_dependency(
        &mut self,
        class: Con,
        arguments: &[Ty],
        dependency: &Dependency,
    ) -> Option<Ty> {
        let types = self.types;
        let from = at(arguments, &dependency.from);
        // Only the arguments that determine narrow the search.
        let mut pattern = Tys::from_slice(arguments);
        for (position, argument) in (0..).zip(&mut pattern) {
            if !dependency.from.contains(&position) {
                *argument = types.fresh_open();
            }
        }
        for rule in self.tables.candidates(class, &pattern) {
            let head = rule.head(types);
            let mut matcher = Matcher::new(types, &head.vars);
            if !matcher.matches_all(&at(&head.arguments, &dependency.from), &from) {
                continue;
            }
            let substitution = matcher.finish();
            let determined = pairs_at(&head.arguments, arguments, &dependency.to)
                .map(|(own, wanted)| (types.substitute(own, &substitution), wanted));
            if !self.unify_pairs(determined) {
                return Some(types.substitute(head.result, &substitution));
            }
        }
        None
    }

    /// What `application ~ result` says of the arguments of a family that is injective or built in.
    pub(super) fn improve_family(&mut self, application: Ty, result: Ty) {
        let types = self.types;
        let Some((con, arguments)) = types.as_family(application) else {
            return;
        };
        let Some(family) = types.entity(con).and_then(Entity::as_family) else {
            return;
        };
        // `n + 2 ~ 5` gives `n ~ 3`.
        let known = types.known_as(con);
        if let Some(known) = known {
            self.unify_pairs(self.invert(known, &arguments, result));
        }
        // With `F a = r | r -> a`, `F x ~ F y` gives `x ~ y`.
        for other in self.applications_equal_to(con, result) {
            self.unify_injective(pairs_at(&arguments, &other, &family.injective));
            self.unify_pairs(self.cancel(known, &arguments, &other));
        }
        // With `F Int = Bool` as well, `F x ~ Bool` gives `x ~ Int`.
        if !family.injective.is_empty()
            && !matches!(types.view(result), Node::Meta(_) | Node::Family(..))
            && let Some(found) = self.preimage(con, family, &arguments, result)
        {
            self.unify_pairs(pairs_at(&arguments, &found, &family.injective));
        }
    }

    /// `F (G x) ~ F (G y)` gives `G x ~ G y`, and so `x ~ y` if `G` is injective too.
    fn unify_injective(&mut self, pairs: impl Iterator<Item = (Ty, Ty)>) {
        for (expected, found) in pairs {
            for (one, other) in self.equate(expected, found).unwrap_or_default() {
                if self.types.as_family(other).is_some() && self.spend() {
                    crate::source::deep(|| self.improve_family(one, other));
                }
            }
        }
    }

    /// The arguments of each application of `family` that is `result`, or is given to equal it.
    fn applications_equal_to(&self, family: Con, result: Ty) -> Vec<Tys> {
        let types = self.types;
        let given = self.inert.givens.iter().filter_map(|given| match *given {
            Given::Equation(left, right) if types.equal(right, result) => Some(left),
            _ => None,
        });
        std::iter::once(result)
            .chain(given)
            .filter_map(|ty| types.as_family(ty))
            .filter_map(|(con, arguments)| (con == family).then_some(arguments))
            .collect()
    }

    /// The left side of the first equation that gives `result`, and that may fit `arguments`.
    fn preimage(&mut self, con: Con, family: &Family, arguments: &[Ty], result: Ty) -> Option<Tys> {
        let types = self.types;
        let closed;
        let open;
        let rules: Vec<&Rule<'a>> = if let FamilyForm::Closed(_) = family.form {
            closed = self.tables.closed(con);
            closed.iter().collect()
        } else {
            // `Mutable Vector = MVector` stands beside `Vector`, which is what is being looked for.
            self.tables.read_all_imported(con);
            self.tables.read_all_about(con, result);
            open = self.tables.candidates(con, arguments);
            open.iter().map(|rule| &**rule).collect()
        };
        rules
            .into_iter()
            .filter_map(|rule| self.arguments_for(rule, result))
            .find(|found| !Overlay::new(types).are_apart(found, arguments))
    }

    /// The arguments for which an equation gives `result`, if it can. A family on its right side may give anything.
    fn arguments_for(&self, rule: &Rule<'a>, result: Ty) -> Option<Tys> {
        let types = self.types;
        let head = rule.head(types);
        let fresh = types.instantiate_all(&head.vars);
        let snapshot = types.snapshot();
        let pattern = types.substitute(head.result, &fresh);
        // This is matching: the variables of `result` itself have to stay open.
        let own = types.metas(result);
        let is_open = |&meta: &Meta| types.as_meta(types.meta_type(meta)).is_some();
        if types.unify(pattern, result, Rules::default()).is_err() || !own.iter().all(is_open) {
            types.rollback(snapshot);
            return None;
        }
        Some(types.substitute_all(&head.arguments, &fresh).into())
    }
}
