//! A declaration splice divides a module into groups, and each is solved before the next is read.
//! So code does not see an instance that a later splice makes, or that stands below one.

use super::Solver;
use super::rule::Rule;
use crate::check::types::{Con, Matcher, Ty};
use crate::source::Span;

/// Where the module is divided.
#[derive(Default)]
pub(crate) struct Stages<'a> {
    /// Its declaration splices, in order.
    pub(crate) splices: &'a [Span],
    /// Nothing that ends by here sees what the splices that are not modelled make.
    pub(crate) open_from: Option<u32>,
}

impl Stages<'_> {
    /// The first splice after a place. A constraint that has no place has none.
    fn next(&self, place: Span) -> Option<Span> {
        let position = self
            .splices
            .partition_point(|splice| splice.start <= place.start);
        self.splices
            .get(position)
            .copied()
            .filter(|_| place.end > 0)
    }

    pub(super) fn is_above_unknown(&self, place: Span) -> bool {
        place.end > 0 && self.open_from.is_some_and(|from| place.end <= from)
    }
}

impl Solver<'_> {
    /// Whether a rule comes too late for the code at `place`.
    pub(super) fn is_late(&self, rule: &Rule<'_>, place: Span) -> bool {
        // A span in an attached file does not say which group it is in.
        rule.module == self.types.world.home
            && !rule.span().is_attached()
            && self
                .stages
                .next(place)
                .is_some_and(|splice| splice.start <= rule.span().start)
    }

    /// Where an instance stands that would fit but for a splice, and where that splice does.
    pub(super) fn late_instance(
        &mut self,
        class: Con,
        arguments: &[Ty],
        place: Span,
    ) -> Option<(Span, Span)> {
        let splice = self.stages.next(place)?;
        let types = self.types;
        let rules = self.tables.candidates(class, arguments);
        let late = rules.iter().find(|rule| {
            let head = rule.head(types);
            self.is_late(rule, place)
                && Matcher::new(types, &head.vars).matches_all(&head.arguments, arguments)
        })?;
        let maker = self
            .stages
            .splices
            .iter()
            .find(|it| it.contains(late.span()));
        Some((late.span(), maker.copied().unwrap_or(splice)))
    }
}
