//! Reducing type families, by given equalities and by their equations.

use super::givens::Given;
use super::rule::Rule;
use super::{ImplicationId, Solver};
use crate::check::types::{Con, Matcher, Overlay, Ty, Tys};
use crate::interface::FamilyForm;
use crate::source::{deep, limits};

impl<'a> Solver<'a> {
    /// A type with its families reduced as far as they go, under the givens of the current implication.
    pub(crate) fn normalised(&mut self, ty: Ty) -> Ty {
        self.normalised_within(self.current(), ty)
    }

    pub(super) fn normalised_within(&mut self, within: ImplicationId, ty: Ty) -> Ty {
        if !self.types.has_family(ty) && !self.is_under_equalities() {
            return ty;
        }
        let level = self.types.level();
        self.refuel(0);
        self.effort.exhausted = false;
        self.enter_givens(within);
        let result = self.types.zonk(self.normalise(ty));
        self.leave_givens();
        self.types.set_level(level);
        if self.effort.exhausted {
            self.tire();
            return ty;
        }
        result
    }

    pub(super) fn normalise(&mut self, ty: Ty) -> Ty {
        let types = self.types;
        if !types.has_family(ty) {
            return ty;
        }
        types.replace_families(ty, &mut |application| Some(self.reduce(application)))
    }

    fn reduce(&mut self, application: Ty) -> Ty {
        let types = self.types;
        self.effort.exhausted |= self.effort.depth >= limits::SOLVER_DEPTH;
        let Some((family, arguments)) = types.as_family(application).filter(|_| self.spend())
        else {
            return application;
        };
        let doubts = types.doubts();
        self.effort.depth += 1;
        // An equation that needs no argument reduced is tried first, so that `If` leaves its other branch alone.
        let (mut next, mut stuck) = (self.one_step(family, &arguments), application);
        if next.is_none() {
            let reduced: Tys = deep(|| {
                arguments
                    .iter()
                    .map(|&argument| self.normalise(argument))
                    .collect()
            });
            if reduced
                .iter()
                .zip(&arguments)
                .any(|(new, old)| !new.is(*old))
            {
                (next, stuck) = (
                    self.one_step(family, &reduced),
                    types.applied(family, &reduced),
                );
            }
        }
        let result = match next {
            // The type has grown past the size limit.
            _ if types.doubts() != doubts => types.unknown(types.accounted_for()),
            Some(next) => deep(|| self.normalise(next)),
            None => stuck,
        };
        self.effort.depth -= 1;
        result.or_from(application.origin)
    }

    fn one_step(&mut self, family: Con, arguments: &[Ty]) -> Option<Ty> {
        self.by_equation(family, arguments)
            .or_else(|| self.by_given_equation(family, arguments))
    }

    fn by_given_equation(&self, family: Con, arguments: &[Ty]) -> Option<Ty> {
        let types = self.types;
        self.inert
            .givens
            .iter()
            .enumerate()
            .rev()
            .find_map(|(position, given)| match *given {
                Given::Equation(left, right) if self.inert.withheld != Some(position) => types
                    .as_family(left)
                    .filter(|(con, own)| *con == family && types.all_equal(own, arguments))
                    .map(|_| right),
                _ => None,
            })
    }

    /// The result of the equation that applies, of a type family or a data family.
    pub(crate) fn by_equation(&mut self, family: Con, arguments: &[Ty]) -> Option<Ty> {
        let types = self.types;
        match &types.entity(family)?.as_family()?.form {
            FamilyForm::Closed(equations) if equations.is_empty() => {
                self.compute(types.known_as(family)?, arguments)
            }
            FamilyForm::Closed(_) => {
                let rules = self.tables.closed(family);
                let positions = self.tables.closed_candidates(family, arguments);
                let candidates = || positions.iter().map(|&position| &rules[position]);
                candidates().enumerate().find_map(|(nth, rule)| {
                    let result = self.result_by(rule, arguments)?;
                    candidates()
                        .take(nth)
                        .all(|earlier| self.is_no_rival(earlier, rule, arguments))
                        .then_some(result)
                })
            }
            form => {
                let rules = self.tables.present_candidates(family, arguments);
                let (rule, result) = rules
                    .iter()
                    .find_map(|rule| Some((rule, self.result_by(rule, arguments)?)))?;
                if *form == FamilyForm::Open && rule.module == types.world.home {
                    self.tables
                        .applied
                        .iter_mut()
                        .for_each(|applied| applied.push(rule.span()));
                }
                Some(result)
            }
        }
    }

    fn result_by(&self, rule: &Rule<'a>, arguments: &[Ty]) -> Option<Ty> {
        let head = rule.head(self.types);
        let mut matcher = Matcher::new(self.types, &head.vars);
        // An equation of a data family may have fewer arguments than its use, or more.
        let shared = head.arguments.len().min(arguments.len());
        let is_match = shared == head.arguments.len()
            && matcher.matches_all(&head.arguments, &arguments[..shared]);
        is_match.then(|| {
            self.types.apply(
                self.types.substitute(head.result, &matcher.finish()),
                &arguments[shared..],
            )
        })
    }

    /// Whether an earlier equation of a closed family can never apply, or agrees with the later wherever both do.
    fn is_no_rival(&self, earlier: &Rule<'a>, later: &Rule<'a>, arguments: &[Ty]) -> bool {
        Overlay::new(self.types).are_apart(&earlier.head(self.types).arguments, arguments)
            || self.are_compatible(earlier, later)
    }

    /// Whether two equations give the same result wherever both apply.
    pub(crate) fn are_compatible(&self, one: &Rule<'a>, other: &Rule<'a>) -> bool {
        let (types, mut overlay) = (self.types, Overlay::new(self.types));
        let (one, other) = (one.head(types), other.head(types));
        overlay.are_apart(&one.arguments, &other.arguments)
            || !overlay.infinite
                && types.equal(overlay.apply(one.result), overlay.apply(other.result))
    }
}
