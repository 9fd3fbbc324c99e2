//! What happens to the constraints that nothing else settles: defaulting, or else an error.

use super::solve::Step;
use super::{Need, Reason};
use crate::legacy::infer::Checker;
use crate::legacy::infer::errors::Cause;
use crate::legacy::interface::{Entity, Knowledge, Sort};
use crate::legacy::report::Gap;
use crate::legacy::types::{Node, Ty};
use crate::source::Span;
use crate::syntax::extensions::Extension;
use crate::unify::Var;
use std::collections::BTreeMap;
use std::sync::Arc;

const NUMERIC: &[&str] = &["Num", "Real", "Integral", "Fractional", "Floating", "RealFrac", "RealFloat"];

/// The other classes that do not stand in the way of defaulting.
const STANDARD: &[&str] = &["Eq", "Ord", "Enum", "Ix", "Bounded", "Show", "Read", "Semigroup", "Monoid"];

/// The constraints on one unification variable, each with its class.
type Demands = Vec<(Arc<Entity>, Need)>;

impl Checker<'_> {
    /// Checks one top-level definition, and then all that it needs.
    pub(in crate::legacy::infer) fn top_level_definition(&mut self, span: Span, check: impl FnOnce(&mut Self)) {
        let doubts = self.types.doubts;
        self.blame.start_definition(self.failures);
        self.nested(|this| {
            this.types.table.enter();
            check(this);
        });
        self.settle_definition(doubts, span);
    }

    /// Settles the needs of a top-level definition, but for those that later definitions can still affect.
    pub(in crate::legacy::infer) fn settle_definition(&mut self, doubts: u32, span: Span) {
        let needs = std::mem::take(&mut self.needs);
        let (mut own, mut shared) = (Vec::new(), Vec::new());
        for need in self.simplify(needs) {
            let vars = self.types.vars(need.predicate);
            if vars.iter().any(|&var| self.types.table.level(var) == 0) {
                // All that is asked of a variable is settled together.
                vars.into_iter().for_each(|var| self.types.table.lower(var, 0));
                shared.push(need);
            } else {
                own.push(need);
            }
        }
        let (more, own): (Vec<Need>, _) = own
            .into_iter()
            .partition(|need| self.types.vars(need.predicate).iter().any(|&var| self.types.table.level(var) == 0));
        self.deferred.extend(shared.into_iter().chain(more));
        self.settle(own, doubts);
        // Whatever was let pass without a word still has to be owned up to.
        if self.types.doubts != doubts && self.report.errors.is_empty() && !self.report.has_gaps() {
            self.report.gap(Gap::Definition, span);
        }
    }

    pub(in crate::legacy::infer) fn finish_module(&mut self) {
        let deferred = std::mem::take(&mut self.deferred);
        self.blame.start_definition(self.failures);
        let needs = self.simplify(deferred);
        // A use that was not seen may have asked for another type than the default.
        if self.resolved.incomplete || self.failures > 0 {
            needs.iter().for_each(|need| self.types.give_up(need.predicate));
            return;
        }
        self.settle(needs, 0);
    }

    /// Ambiguity is only an error if nothing has been let pass since there were `doubts`.
    fn settle(&mut self, needs: Vec<Need>, doubts: u32) {
        let mut by_var: BTreeMap<Var, Demands> = BTreeMap::new();
        let mut others = Vec::new();
        let (unmet, needs): (Vec<Need>, Vec<Need>) = needs.into_iter().partition(|need| need.hopeless);
        self.missing_instances(unmet);
        for need in needs {
            let (class, arguments) = self.types.spine(need.predicate);
            match (self.types.entity(class).cloned(), &arguments[..]) {
                (Some(class), &[argument]) if let Node::Var(var) = self.types.view(argument) => {
                    by_var.entry(var).or_default().push((class, need))
                }
                _ => others.push(need),
            }
        }
        // An instance that is waited for might settle a variable. None can be chosen while the head is one itself.
        for need in others {
            let (class, arguments) = self.types.spine(need.predicate);
            let head = arguments.last().map(|&last| self.types.head(last)).filter(|_| arguments.len() == 1);
            let class = self.types.entity(class).cloned();
            if !(head.is_some_and(|head| self.types.is_var(head))
                && class.as_ref().is_some_and(|class| self.is_plain(class)))
            {
                class.into_iter().for_each(|class| self.unsure_of(&class.name, need.span));
                self.types.give_up(need.predicate);
            }
        }
        let extended = self.wanted.interactive || self.has(Extension::ExtendedDefaultRules);
        for (var, demands) in by_var {
            if self.types.table.is_bound(var) || !self.named_defaults && self.default(var, &demands) {
                continue;
            }
            let (class, first) = &demands[0];
            let certain = self.types.doubts == doubts && !self.instances.more && !extended;
            if certain && demands.iter().all(|(class, need)| !need.lenient && self.is_plain(class)) {
                self.ambiguous_type(first);
            } else {
                self.unsure_of(&class.name, first.span);
            }
            self.types.give_up(first.predicate);
        }
    }

    /// Whether a constraint of this class on an undetermined type is sure to be an error.
    fn is_plain(&mut self, class: &Entity) -> bool {
        matches!(class.sort, Sort::Class(Knowledge::All))
            && !class.is("IsString")
            && !self.instances.has_catch_all(class.key)
    }

    /// Applies the rule of section 4.3.4 of the Report.
    fn default(&mut self, var: Var, demands: &Demands) -> bool {
        let among = |class: &Entity, names: &[&str]| names.iter().any(|name| class.is(name));
        let numeric = demands.iter().find(|(class, _)| among(class, NUMERIC));
        let Some((_, first)) =
            numeric.filter(|_| demands.iter().all(|(class, _)| among(class, NUMERIC) || among(class, STANDARD)))
        else {
            return false;
        };
        let candidates = self.defaults.clone().unwrap_or_else(|| vec![self.core("Integer"), self.core("Double")]);
        let literal = demands.iter().find(|(_, need)| need.reason == Reason::Literal).map_or(first, |(_, need)| need);
        let origin = self.origin(literal.span, Cause::Default);
        for candidate in candidates {
            let holds = |(class, need): &(Arc<Entity>, Need)| {
                let predicate = self.types.named(class, &[candidate]);
                self.holds(predicate, need)
            };
            if demands.iter().all(holds) {
                self.types.table.bind_unchecked(var, candidate.from(origin));
                return true;
            }
        }
        false
    }

    /// Whether a constraint without variables may hold.
    fn holds(&mut self, predicate: Ty, need: &Need) -> bool {
        // Code that cannot be read is very unlikely to give `Integer` a fractional instance, and must not make it
        // the default where `Double` is.
        let more = std::mem::take(&mut self.instances.more);
        let step = self.step(predicate, need.givens, need.span);
        self.instances.more = more;
        !matches!(step, Step::Missing)
    }
}
