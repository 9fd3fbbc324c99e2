//! Wanted class constraints: met by a given, by a built-in rule, or by an instance.

use super::givens::Given;
use super::overlap::Choice;
use super::rule::Rule;
use super::{Goal, Solver, Step, Wanted};
use crate::check::types::{Con, Matcher, Overlay, Substitution, Ty};
use crate::interface::built_in::Shape;
use std::cell::LazyCell;

/// How many constraints that start alike are searched for a loop. Those that grow without end all start alike.
const LOOP: usize = 4;

impl<'a> Solver<'a> {
    pub(super) fn constraint(&mut self, wanted: Wanted, constraint: Ty) -> Step {
        let types = self.types;
        if self.inert.frame().absurd {
            return Step::SOLVED;
        }
        let constraint = self.normalise(constraint);
        let wanted = Wanted {
            goal: Goal::Holds(constraint),
            ..wanted
        };
        if types.is_polymorphic(constraint) {
            return self.quantified(wanted, constraint);
        }
        let Some((class, arguments)) = types.as_applied(constraint) else {
            if self.is_given_irreducible(constraint) {
                return Step::SOLVED;
            }
            return self
                .by_quantified(wanted, constraint)
                .unwrap_or(Step::stuck(wanted));
        };
        match (class, &arguments[..]) {
            (Con::EQUAL, &[_, one, other]) => Step::needs(wanted, [Goal::Equal(one, other)]),
            (Con::HETEROGENEOUS, &[kind, other_kind, one, other]) => Step::needs(
                wanted,
                [Goal::Equal(kind, other_kind), Goal::Equal(one, other)],
            ),
            (Con::COERCIBLE, &[_, one, other]) => {
                Step::needs(wanted, [Goal::Coercible(one, other)])
            }
            _ if matches!(types.shape(class), Some((Shape::Constraints, _))) => {
                Step::needs(wanted, arguments.into_iter().map(Goal::Holds))
            }
            _ => self.class(wanted, constraint, class, &arguments),
        }
    }

    /// `forall vars. context => head` holds if its head does for new skolems, given its context.
    fn quantified(&mut self, wanted: Wanted, constraint: Ty) -> Step {
        let (types, scheme) = (self.types, self.types.scheme(constraint));
        let (within, mut skolems) = (
            self.implications.add(wanted.within),
            Substitution::default(),
        );
        types.set_level(self.implications.get(within).level);
        scheme
            .vars
            .iter()
            .for_each(|&var| _ = types.skolemise_var(var, &mut skolems));
        let context: Vec<Ty> = scheme
            .context
            .iter()
            .map(|&given| types.substitute(given, &skolems))
            .collect();
        self.assume_in(within, &context);
        Step::needs(
            Wanted { within, ..wanted },
            [Goal::Holds(types.substitute(scheme.body, &skolems))],
        )
    }

    fn class(&mut self, wanted: Wanted, constraint: Ty, class: Con, arguments: &[Ty]) -> Step {
        let types = self.types;
        if self.is_implicit_parameter(class) {
            return self.implicit_parameter(wanted, class, arguments);
        }
        if self.is_given(class, arguments) {
            self.met
                .iter_mut()
                .for_each(|met| met.push((wanted.span, constraint)));
            return Step::SOLVED;
        }
        if let Some(step) = self.by_quantified(wanted, constraint) {
            return step;
        }
        if self.effort.last_resort || !self.may_become_given(class, arguments) {
            if let Some(step) = types
                .known_as(class)
                .and_then(|known| self.built_in(wanted, known, class, arguments))
            {
                return step;
            }
            if let Choice::One(rule, substitution) = self.choose(class, constraint, arguments) {
                return self.by_instance(wanted, constraint, &rule, &substitution);
            }
        }
        Step::stuck(self.improve_class(wanted, constraint))
    }

    fn by_instance(
        &mut self,
        wanted: Wanted,
        constraint: Ty,
        rule: &Rule<'a>,
        substitution: &Substitution,
    ) -> Step {
        let context = rule.context(self.types, substitution);
        if context.is_empty() || self.has_been_solved(constraint) {
            return Step::SOLVED;
        }
        let via = (rule.module == self.types.world.home).then(|| rule.span());
        Step::needs(
            Wanted { via, ..wanted },
            context.into_iter().map(Goal::Holds),
        )
    }

    /// Whether a constraint has been reduced before, under givens that hold here too. From now on it has.
    pub(super) fn has_been_solved(&mut self, constraint: Ty) -> bool {
        let (types, inert) = (self.types, &self.inert);
        let solved = self.solved.entry(types.digest(constraint)).or_default();
        let is_known = solved
            .iter()
            .rev()
            .take(LOOP)
            .any(|&(other, under, ())| inert.includes(under) && types.equal(other, constraint));
        if !is_known {
            solved.push((constraint, inert.innermost(), ()));
        }
        is_known
    }

    /// Whether a given would meet a constraint if its variables turned out right. An instance has to wait for that.
    pub(super) fn may_become_given(&self, class: Con, arguments: &[Ty]) -> bool {
        let types = self.types;
        let has_metas =
            |arguments: &[Ty]| arguments.iter().any(|&argument| types.has_metas(argument));
        let is_wanted_open = LazyCell::new(|| has_metas(arguments));
        let is_open = |given: &[Ty]| *is_wanted_open || has_metas(given);
        self.inert.givens.iter().any(|given| match given {
            Given::Class(own, given) if *own == class && is_open(given) => {
                let mut overlay = Overlay::with(types, &|_| false);
                !overlay.are_apart(given, arguments) && !overlay.infinite
            }
            _ => false,
        })
    }

    /// Uses a quantified given whose head fits, as an instance would be used.
    pub(super) fn by_quantified(&mut self, wanted: Wanted, constraint: Ty) -> Option<Step> {
        let types = self.types;
        let mut contexts = Vec::new();
        for position in (0..self.inert.givens.len()).rev() {
            let Given::Quantified(scheme) = self.inert.givens[position].clone() else {
                continue;
            };
            let (head, mut matcher) = (
                self.normalise(scheme.body),
                Matcher::new(types, &scheme.vars),
            );
            if matcher.matches(head, constraint) {
                let substitution = matcher.finish();
                contexts.push(Vec::from_iter(
                    scheme
                        .context
                        .iter()
                        .map(|&needed| types.substitute(needed, &substitution)),
                ));
            }
        }
        // Of several, the one that asks for least.
        let context = contexts
            .into_iter()
            .min_by_key(|context| self.consequences(context).len())?;
        Some(if self.has_been_solved(constraint) {
            Step::SOLVED
        } else {
            Step::needs(wanted, context.into_iter().map(Goal::Holds))
        })
    }
}
