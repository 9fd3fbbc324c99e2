//! Improvement: what functional dependencies and injectivity say about the variables of a constraint that is stuck.
//!
//! It never solves a constraint. It only unifies, so that the next round may.

use super::givens::Given;
use super::{Solver, State, Wanted};
use crate::check::types::{Con, Matcher, Node, Overlay, Range, Rules, Substitution, Ty, Tys};
use crate::interface::{Dependency, FamilyForm};

pub(super) fn at(arguments: &[Ty], positions: &[u32]) -> Tys {
    positions
        .iter()
        .filter_map(|&position| arguments.get(position as usize).copied())
        .collect()
}

impl<'a> Solver<'a> {
    pub(in crate::check) fn dependencies(&self, class: Con) -> &'a [Dependency] {
        self.types
            .entity(class)
            .and_then(|entity| entity.as_class())
            .map_or(&[], |class| &class.dependencies)
    }

    /// Unifies pairs as far as they go. Returns whether they may all be equal.
    pub(super) fn hint(&mut self, pairs: impl IntoIterator<Item = (Ty, Ty)>) -> bool {
        pairs
            .into_iter()
            .all(|(expected, found)| self.equate(expected, found).is_ok())
    }

    /// A class constraint and those of its superclasses that can improve anything.
    pub(super) fn improvers(&self, constraint: Ty) -> Vec<Ty> {
        let types = self.types;
        let is_plain = |class: &crate::interface::Class| {
            class.dependencies.is_empty() && class.superclasses.is_empty()
        };
        if types
            .head_entity(constraint)
            .and_then(|entity| entity.as_class())
            .is_none_or(is_plain)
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

    pub(super) fn improve_class(&mut self, wanted: Wanted, constraint: Ty) -> Wanted {
        let (types, mut state) = (self.types, State::Open);
        if !self.may_improve(constraint) {
            return wanted;
        }
        for part in self.improvers(constraint) {
            let part = self.normalise(part);
            match types.as_applied(part) {
                Some((Con::EQUAL | Con::HETEROGENEOUS, sides))
                    if let [.., one, other] = sides[..] =>
                {
                    _ = self.hint([(one, other)])
                }
                Some((class, arguments)) => {
                    for dependency in self.dependencies(class) {
                        let rival = self.by_dependency(class, &arguments, dependency);
                        state = rival.map_or(state, State::Contradicted);
                    }
                }
                None => {}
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
        let result = !self.improvers(constraint).is_empty();
        // A superclass that is a parameter differs from one use to the next.
        let is_class = |&argument: &Ty| {
            self.types.is_constraint_kind(
                self.types
                    .parameters(self.types.kind_of(argument), usize::MAX)
                    .1,
            )
        };
        let is_fixed = !self.types.spine(constraint).1.iter().any(is_class);
        if result || is_fixed {
            self.tables.improving.insert(class, result);
        }
        result
    }

    /// Applies one dependency with each given and instance that it relates. Gives one that disagrees, if any does.
    fn by_dependency(
        &mut self,
        class: Con,
        arguments: &[Ty],
        dependency: &Dependency,
    ) -> Option<Ty> {
        let types = self.types;
        let (from, to) = (
            at(arguments, &dependency.from),
            at(arguments, &dependency.to),
        );
        for position in (0..self.inert.givens.len()).rev() {
            if let Given::Class(own, given) = self.inert.givens[position].clone()
                && own == class
                && types.all_equal(&at(&given, &dependency.from), &from)
            {
                let agrees = self.hint(at(&given, &dependency.to).into_iter().zip(to));
                return (!agrees).then(|| types.applied(class, &given));
            }
        }
        // Only the arguments that determine narrow the search.
        let is_from = |position: usize| dependency.from.contains(&(position as u32));
        let blanked = arguments.iter().enumerate().map(|(position, &it)| {
            if is_from(position) {
                it
            } else {
                types.fresh_open()
            }
        });
        for rule in self.tables.candidates(class, &blanked.collect::<Tys>()) {
            let head = rule.head(types);
            let mut matcher = Matcher::new(types, &head.vars);
            if matcher.matches_all(&at(&head.arguments, &dependency.from), &from) {
                let substitution = matcher.finish();
                let determined = at(&head.arguments, &dependency.to)
                    .into_iter()
                    .map(|it| types.substitute(it, &substitution));
                if !self.hint(determined.zip(to.iter().copied())) {
                    return Some(types.substitute(head.result, &substitution));
                }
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
        let Some(family) = types.entity(con).and_then(|entity| entity.as_family()) else {
            return;
        };
        if let Some(known) = types.known_as(con) {
            self.hint(self.invert(known, &arguments, result));
        }
        let mut others = Vec::from_iter(types.as_family(result));
        for given in &self.inert.givens {
            if let Given::Equation(left, right) = *given
                && types.equal(right, result)
            {
                others.extend(types.as_family(left));
            }
        }
        for (_, other) in others.into_iter().filter(|(other, _)| *other == con) {
            self.hint(
                at(&arguments, &family.injective)
                    .into_iter()
                    .zip(at(&other, &family.injective)),
            );
            self.hint(self.cancel(types.known_as(con), &arguments, &other));
        }
        if family.injective.is_empty()
            || matches!(types.view(result), Node::Meta(_) | Node::Family(..))
        {
            return;
        }
        let (closed, open);
        let rules: Vec<&super::Rule<'a>> = if let FamilyForm::Closed(_) = family.form {
            closed = self.tables.closed(con);
            closed.iter().collect()
        } else {
            self.tables.read_all_about(con, result);
            open = self.tables.candidates(con, &arguments);
            open.iter().map(|rule| &**rule).collect()
        };
        let mut fitting = rules
            .into_iter()
            .filter_map(|rule| self.arguments_for(rule, result));
        if let Some(found) = fitting.find(|found| !Overlay::new(types).are_apart(found, &arguments))
        {
            self.hint(
                at(&arguments, &family.injective)
                    .into_iter()
                    .zip(at(&found, &family.injective)),
            );
        }
    }

    /// The arguments for which an equation gives `result`, if it can. A family on its right side may give anything.
    fn arguments_for(&self, rule: &super::Rule<'a>, result: Ty) -> Option<Tys> {
        let (types, head, mut fresh) = (self.types, rule.head(self.types), Substitution::default());
        head.vars
            .iter()
            .for_each(|&var| _ = types.instantiate_var(var, Range::Monotype, &mut fresh));
        let (snapshot, pattern) = (types.snapshot(), types.substitute(head.result, &fresh));
        let before: Vec<_> = types.metas(result);
        let is_match = types.unify(pattern, result, Rules::default()).is_ok()
            && before
                .iter()
                .all(|&meta| types.as_meta(types.meta_type(meta)).is_some());
        if !is_match {
            types.rollback(snapshot);
        }
        is_match.then(|| {
            head.arguments
                .iter()
                .map(|&argument| types.substitute(argument, &fresh))
                .collect()
        })
    }
}
