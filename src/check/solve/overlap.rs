//! Choosing among the instances of a class, by the rules for overlap in GHC's guide.

use super::Solver;
use super::rule::{Rule, Rules};
use crate::check::types::{Con, Matcher, Overlay, Substitution, Ty, Var};
use crate::known::Known;
use crate::source::Span;
use smallvec::SmallVec;
use std::rc::Rc;

/// What the instances say to a constraint.
pub(super) enum Choice<'a> {
    One(Rc<Rule<'a>>, Substitution),
    /// None fits as things stand.
    None,
    /// These fit, or may come to, and none is sure to be the most specific.
    Several(Rules<'a>),
}

/// An instance whose head matches a constraint, and the types for its variables.
type Match<'a> = (Rc<Rule<'a>>, Substitution);

type Matches<'a> = SmallVec<[Match<'a>; 1]>;

/// Whether an instance has to be the one most specific, and keeps others from being chosen early.
fn is_coherent(rule: &Rule<'_>) -> bool {
    !rule.overlap().incoherent && !rule.is_optional()
}

impl<'a> Solver<'a> {
    /// `place` is that of the code which asks.
    pub(super) fn choose(
        &mut self,
        class: Con,
        constraint: Ty,
        arguments: &[Ty],
        place: Span,
    ) -> Choice<'a> {
        let (mut matches, unmatched) = self.match_instances(class, arguments);
        matches.retain(|(rule, _)| !self.is_late(rule, place));
        if matches.is_empty() {
            // The instance may be in the module of a type that lies deeper in the constraint.
            if self.tables.read_all_about(class, constraint) {
                return self.choose(class, constraint, arguments, place);
            }
            return Choice::None;
        }
        // Most constraints have one instance, and arguments that leave no room for another.
        if matches.len() == 1
            && unmatched.is_empty()
            && !matches[0].0.overlap().overlappable
            && arguments
                .iter()
                .all(|&it| self.types.head_con(it).is_some())
            && let Some((rule, substitution)) = matches.pop()
        {
            return Choice::One(rule, substitution);
        }
        if matches.iter().any(|(rule, _)| !rule.is_optional()) {
            matches.retain(|(rule, _)| !rule.is_optional());
        }
        let matched: Rules<'a> = matches.iter().map(|(rule, _)| rule.clone()).collect();
        matches.retain(|(rule, _)| !matched.iter().any(|other| self.overrides(other, rule)));

        let mut coherent = (0..matches.len()).filter(|&at| is_coherent(&matches[at].0));
        let best = match (coherent.next(), coherent.next()) {
            (Some(only), None) => only,
            // Among incoherent instances, any will do.
            (None, _) if !matches.is_empty() => 0,
            _ => return Choice::Several(matched),
        };
        let (rule, substitution) = matches.swap_remove(best);
        if is_coherent(&rule) {
            let mut rivals = self.later_rivals(class, arguments, &matched, unmatched);
            rivals.retain(|rival| !self.is_late(rival, place));
            if !rivals.is_empty() || self.is_too_early(&rule, &substitution) {
                rivals.insert(0, rule);
                return Choice::Several(rivals);
            }
        }
        Choice::One(rule, substitution)
    }

    /// Whether an instance fits a constraint as it stands, or the compiler may supply one.
    pub(crate) fn has_matching_instance(&mut self, class: Con, arguments: &[Ty]) -> bool {
        let is_built_in = self.types.known_as(class).is_some_and(|known| {
            use Known::*;
            matches!(
                known,
                Typeable | KnownNat | KnownSymbol | KnownChar | HasField
            )
        });
        is_built_in || !self.match_instances(class, arguments).0.is_empty()
    }

    /// The instances that match as the arguments stand, and the candidates that do not.
    fn match_instances(&mut self, class: Con, arguments: &[Ty]) -> (Matches<'a>, Rules<'a>) {
        let mut matches = Matches::new();
        let mut unmatched = Rules::new();
        for rule in self.tables.present_candidates(class, arguments) {
            let head = rule.head(self.types);
            let mut matcher = Matcher::new(self.types, &head.vars);
            if matcher.matches_all(&head.arguments, arguments) {
                let substitution = matcher.finish();
                matches.push((rule, substitution));
            } else {
                unmatched.push(rule);
            }
        }
        (matches, unmatched)
    }

    /// The instances that do not match now, but would once more is known.
    ///
    /// With `instance C [a]` and `instance C [Int]`, the wanted `C [b]` has to wait: `b` may be `Int`.
    fn later_rivals(
        &mut self,
        class: Con,
        arguments: &[Ty],
        matched: &Rules<'a>,
        unmatched: Rules<'a>,
    ) -> Rules<'a> {
        let mut rivals = unmatched;
        // The first search left out those with a constructor where an argument has none yet.
        if arguments
            .iter()
            .any(|&it| self.types.head_con(it).is_none())
        {
            rivals = self.tables.candidates(class, arguments);
            rivals.retain(|other| !matched.iter().any(|rule| Rc::ptr_eq(rule, other)));
        }
        rivals.retain(|other| is_coherent(other) && self.may_come_to_fit(other, arguments));
        rivals
    }

    /// Whether a more specific instance may be in the module of whatever a variable turns out to be.
    fn is_too_early(&self, rule: &Rule<'a>, substitution: &Substitution) -> bool {
        rule.overlap().overlappable
            && !self.effort.last_resort
            && self.is_used_at_variables(rule, substitution)
    }

    /// Whether an instance is being used at nothing but unification variables.
    fn is_used_at_variables(&self, rule: &Rule<'a>, substitution: &Substitution) -> bool {
        let types = self.types;
        let is_open = |&argument: &Ty| {
            let head = types.head(types.substitute(argument, substitution));
            types.as_meta(head).is_some()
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
        let head = rule.head(self.types);
        Overlay::with(self.types, &is_flexible).may_unify(&head.arguments, arguments)
    }
}
