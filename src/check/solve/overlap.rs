//! Choosing among the instances of a class, by the rules for overlap in GHC's guide.

use super::Solver;
use super::rule::{Rule, Rules};
use crate::check::types::{Con, Matcher, Overlay, Substitution, Ty, Var};
use std::rc::Rc;

/// What the instances say to a constraint.
pub(super) enum Choice<'a> {
    One(Rc<Rule<'a>>, Substitution),
    /// None fits as things stand.
    None,
    /// These fit, or may come to, and none is sure to be the most specific.
    Several(Rules<'a>),
}

impl<'a> Solver<'a> {
    /// Chooses an instance by the rules for overlap in GHC's guide.
    pub(super) fn choose(&mut self, class: Con, constraint: Ty, arguments: &[Ty]) -> Choice<'a> {
        let types = self.types;
        let (mut fitting, mut others) = (Vec::new(), Rules::new());
        for rule in self.tables.present_candidates(class, arguments) {
            let head = rule.head(types);
            let mut matcher = Matcher::new(types, &head.vars);
            if matcher.matches_all(&head.arguments, arguments) {
                let substitution = matcher.finish();
                fitting.push((rule, substitution));
            } else {
                others.push(rule);
            }
        }
        if fitting.is_empty() {
            let has_more = self.tables.read_all_about(class, constraint);
            return if has_more {
                self.choose(class, constraint, arguments)
            } else {
                Choice::None
            };
        }
        if fitting.iter().any(|(rule, _)| !rule.is_optional()) {
            fitting.retain(|(rule, _)| !rule.is_optional());
        }
        let all: Rules<'a> = fitting.iter().map(|(rule, _)| rule.clone()).collect();
        fitting.retain(|(rule, _)| !all.iter().any(|other| self.overrides(other, rule)));
        let is_coherent = |rule: &Rule<'_>| !rule.overlap().incoherent && !rule.is_optional();
        let coherent = fitting.iter().filter(|(rule, _)| is_coherent(rule)).count();
        let best = fitting
            .iter()
            .position(|(rule, _)| is_coherent(rule))
            .unwrap_or(0);
        if coherent > 1 || fitting.is_empty() {
            return Choice::Several(all);
        }
        let (rule, substitution) = fitting.swap_remove(best);
        if coherent == 1 {
            if arguments
                .iter()
                .any(|&argument| types.head_con(argument).is_none())
            {
                others = self.tables.candidates(class, arguments);
                others.retain(|other| !all.iter().any(|rule| Rc::ptr_eq(rule, other)));
            }
            others.retain(|other| is_coherent(other) && self.may_come_to_fit(other, arguments));
            // A more specific instance may be in the module of whatever a variable turns out to be.
            let is_early = rule.overlap().overlappable
                && !self.effort.last_resort
                && self.has_open_place(&rule, &substitution);
            if !others.is_empty() || is_early {
                others.insert(0, rule);
                return Choice::Several(others);
            }
        }
        Choice::One(rule, substitution)
    }

    /// Whether an instance is being used at nothing but unification variables.
    fn has_open_place(&self, rule: &Rule<'a>, substitution: &Substitution) -> bool {
        let types = self.types;
        let is_open = |&argument: &Ty| {
            types
                .as_meta(types.head(types.substitute(argument, substitution)))
                .is_some()
        };
        let arguments = types.visible_arguments(rule.owner, &rule.head(types).arguments);
        !arguments.is_empty() && arguments.iter().all(is_open)
    }

    /// Whether one instance is strictly more specific than another, and one of them allows that.
    fn overrides(&self, specific: &Rule<'a>, general: &Rule<'a>) -> bool {
        let covers = |general: &Rule<'a>, specific: &Rule<'a>| {
            let head = general.head(self.types);
            Matcher::new(self.types, &head.vars)
                .matches_all(&head.arguments, &specific.head(self.types).arguments)
        };
        !std::ptr::eq(specific, general)
            && (specific.overlap().overlapping || general.overlap().overlappable)
            && covers(general, specific)
            && !covers(specific, general)
    }

    /// Whether an instance would fit if the variables of a constraint turned out right.
    pub(super) fn may_come_to_fit(&self, rule: &Rule<'a>, arguments: &[Ty]) -> bool {
        let is_flexible = |var: Var| !self.types.is_opaque(var);
        let mut overlay = Overlay::with(self.types, &is_flexible);
        !overlay.are_apart(&rule.head(self.types).arguments, arguments) && !overlay.infinite
    }
}
