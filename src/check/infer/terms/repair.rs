//! After a failure in a call, checks the whole definition again with small changes to that call. A change that removes
//! the failure is its likely cause, and the other failures that go with it were only its consequences.
//!
//! Valid code pays for none of this but one snapshot a definition.

use super::Terms;
use super::call::{Argument, Call, Head};
use crate::check::failure::{Failure, Problem, Repair};
use crate::check::infer::context::Snapshot;
use crate::check::interface::{Space, built_in};
use crate::check::types::Ty;
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Id};
use rustc_hash::FxHashMap;

/// The most arguments of a call for which repairs are tried.
const MOST_ARGUMENTS: usize = 8;

/// How many bytes of definitions may be checked again in one module: about a tenth of a second's worth.
const BUDGET: usize = 2_000_000;

/// What a check of a definition costs beside its bytes.
const OVERHEAD: usize = 200;

/// Operators that are often taken for each other.
const SIBLINGS: &[(&str, &str)] =
    &[(":", "++"), ("++", ":"), (".", "$"), ("$", "."), (">>=", ">>"), (">>", ">>="), ("+", "++")];

#[derive(Default)]
pub(super) struct Repairs {
    /// Every call in the definition so far, each after those around it.
    calls: Vec<Id<Expr>>,
    /// What stands in the place of some calls.
    changed: FxHashMap<Id<Expr>, Call>,
    /// The call that is on trial, and whether it has fitted for sure.
    trial: Option<(Id<Expr>, bool)>,
    /// The type of the argument that the repair being tried has added.
    pub(super) added: Option<Ty>,
    spent: usize,
    /// How many quick looks are under way.
    pub(super) glances: usize,
}

/// A top-level definition that can be checked again.
struct Definition<'d, 'c, 'a> {
    span: Span,
    size: usize,
    check: &'d dyn Fn(&mut Terms<'c, 'a>),
    snapshot: Snapshot,
}

impl<'c, 'a> Terms<'c, 'a> {
    /// Checks one top-level definition of `size` bytes, and then all that it needs.
    pub(super) fn definition(&mut self, span: Span, size: usize, check: &dyn Fn(&mut Self)) {
        let (failures, snapshot) = (self.cx.failures.len(), self.cx.snapshot());
        let definition = Definition { span, size, check, snapshot };
        self.run(&definition);
        if self.cx.failures[failures..].iter().any(is_repairable)
            && self.can_afford(&definition)
            && !self.task.wanted.interface_only
        {
            let calls = std::mem::take(&mut self.repairs.calls);
            let found = self.cx.rollback(&definition.snapshot);
            let kept = self.mend(&definition, &calls, found);
            self.repairs.changed.clear();
            self.run(&definition);
            self.cx.failures.splice(failures.., kept);
        }
        self.cx.next_definition();
    }

    fn run(&mut self, definition: &Definition<'_, 'c, 'a>) {
        let doubts = self.cx.begin_definition(definition.span);
        self.repairs.calls.clear();
        self.entered.clear();
        self.nested(definition.check);
        self.end_holes();
        self.check_held();
        self.cx.end_definition(definition.span, doubts);
    }

    fn can_afford(&mut self, definition: &Definition<'_, 'c, 'a>) -> bool {
        self.repairs.spent = self.repairs.spent.saturating_add(definition.size + OVERHEAD);
        self.repairs.spent <= BUDGET
    }

    pub(super) fn call(&mut self, id: Id<Expr>, expected: Ty) {
        self.repairs.calls.push(id);
        let Some(changed) = self.repairs.changed.get(&id).cloned() else {
            self.apply(&self.spine(id), expected);
            return;
        };
        let (types, doubts, wants_function) =
            (self.types, self.types.doubts(), self.types.as_function(expected).is_some());
        let result = self.apply(&changed, expected);
        // Nearly any call fits an open expectation once it has lost arguments.
        let is_unfinished = changed.arguments.len() != self.spine(id).arguments.len()
            && !wants_function
            && types.as_function(result).is_some();
        if let Some((_, fits)) = self.repairs.trial.as_mut().filter(|(own, _)| *own == id) {
            *fits = types.doubts() == doubts && !is_unfinished;
            self.repairs.added =
                self.repairs.added.filter(|&ty| types.as_meta(ty).is_none()).map(|ty| self.cx.kept(ty));
        }
    }

    /// The failures that are no consequences of earlier ones, each with its repair if one is found.
    fn mend(
        &mut self,
        definition: &Definition<'_, 'c, 'a>,
        calls: &[Id<Expr>],
        mut pending: Vec<Failure<'a>>,
    ) -> Vec<Failure<'a>> {
        let mut kept = Vec::new();
        while !pending.is_empty() && self.repairs.spent <= BUDGET {
            let mut failure = pending.remove(0);
            let is_about = |id: &&Id<Expr>| is_repairable(&failure) && self.is_about(failure.span, **id);
            let about: Vec<Id<Expr>> = calls.iter().filter(is_about).copied().collect();
            let candidates: Vec<_> =
                about.iter().flat_map(|&id| self.candidates(id).into_iter().map(move |it| (id, it))).collect();
            let repaired = candidates.into_iter().find_map(|(id, (repair, changed))| {
                let left = self.attempt(definition, id, changed, Some(&pending))?;
                Some((
                    if let Repair::Add { function, before, is_first, .. } = repair {
                        Repair::Add { function, before, is_first, ty: self.repairs.added }
                    } else {
                        repair
                    },
                    left,
                ))
            });
            let left;
            (failure.repair, left) = repaired.unzip();
            let without = |this: &mut Self| {
                let &id = about.first().filter(|_| !pending.is_empty())?;
                this.attempt(definition, id, Call { head: Head::Ignored, ..this.spine(id) }, None)
            };
            if let Some(left) = left.or_else(|| without(self)) {
                pending.retain(|other| left.contains(&other.span) || matches!(other.problem, Problem::Hole(_)));
            }
            kept.push(failure);
        }
        kept.extend(pending);
        kept
    }

    /// Checks the definition with a call changed, and gives the places that still fail. With `allowed`, the change is
    /// refused unless the call fits and no other failure comes. A change that is not refused stays.
    fn attempt(
        &mut self,
        definition: &Definition<'_, 'c, 'a>,
        id: Id<Expr>,
        changed: Call,
        allowed: Option<&[Failure<'a>]>,
    ) -> Option<Vec<Span>> {
        if !self.can_afford(definition) {
            return None;
        }
        (self.repairs.trial, self.repairs.added) = (Some((id, false)), None);
        let earlier = self.repairs.changed.insert(id, changed);
        self.run(definition);
        let mut failures = self.cx.rollback(&definition.snapshot);
        failures
            .retain(|failure| !matches!(&failure.problem, Problem::Unsolved(it) if it.why.is_lack_of_information()));
        let (span, fits) = (self.module[id].span, self.repairs.trial.take().is_some_and(|(_, fits)| fits));
        let is_allowed = |failure: &Failure<'a>, allowed: &[Failure<'a>]| {
            !span.contains(failure.span)
                && (allowed.iter().any(|it| it.span == failure.span) || failure.span.end <= span.start)
        };
        if allowed.is_some_and(|allowed| !fits || !failures.iter().all(|failure| is_allowed(failure, allowed))) {
            self.repairs.changed.remove(&id);
            self.repairs.changed.extend(earlier.map(|earlier| (id, earlier)));
            return None;
        }
        Some(failures.into_iter().map(|failure| failure.span).collect())
    }

    /// Whether a failure is about a call as a whole, or about the type of one of its arguments.
    fn is_about(&self, span: Span, id: Id<Expr>) -> bool {
        let is_at = |mut id: Id<Expr>| loop {
            match self.module[id].kind {
                _ if self.module[id].span == span => break true,
                ExprKind::Paren { inner } => id = inner,
                _ => break false,
            }
        };
        self.module[id].span.contains(span) && {
            let call = self.spine(id);
            span == call.span
                || matches!(call.head, Head::Written(head) if is_at(head))
                || call.arguments.iter().any(|argument| matches!(argument, Argument::Value(value) if is_at(*value)))
        }
    }

    fn candidates(&self, id: Id<Expr>) -> Vec<(Repair, Call)> {
        let (module, call) = (self.module, self.spine(id));
        let values = call
            .arguments
            .iter()
            .map(|argument| if let Argument::Value(value) = argument { Some(*value) } else { None });
        let (Some(values), Head::Written(head)) = (values.collect::<Option<Vec<Id<Expr>>>>(), call.head) else {
            return Vec::new();
        };
        if values.len() > MOST_ARGUMENTS {
            return Vec::new();
        }
        let spans: Vec<Span> = values.iter().map(|&value| module[value].span).collect();
        let mut found: Vec<(Repair, Call)> = self.sibling(id).into_iter().collect();
        let mut propose = |repair: Repair, change: &dyn Fn(&mut Vec<Argument>)| {
            let mut arguments = call.arguments.to_vec();
            change(&mut arguments);
            found.push((repair, Call { arguments: arguments.into(), ..call.clone() }));
        };
        let pairs =
            || (0..values.len()).flat_map(|first| (first + 1..values.len()).rev().map(move |last| (first, last)));
        for (first, last) in pairs() {
            propose(Repair::Swap(spans[first], spans[last]), &|arguments| arguments.swap(first, last));
        }
        // Only the arguments of a prefix call can be added to, taken away or grouped.
        let is_prefix = module[head].span.start <= spans.first().map_or(u32::MAX, |span| span.start);
        for (first, last) in pairs().filter(|_| matches!(module[id].kind, ExprKind::App { .. }) && is_prefix) {
            let span = spans[first].to(spans[last]);
            let mut inner = Call { span, ..self.spine(values[first]) };
            inner.arguments.extend(values[first + 1..=last].iter().map(|&value| Argument::Value(value)));
            propose(Repair::Parentheses(span), &|arguments| {
                _ = arguments.splice(first..=last, [Argument::Grouped(Box::new(inner.clone()))])
            });
        }
        for place in (0..=values.len()).rev().filter(|_| is_prefix) {
            let repair = Repair::Add {
                function: module[head].span,
                before: spans.get(place).copied(),
                is_first: place == 0,
                ty: None,
            };
            propose(repair, &|arguments| arguments.insert(place, Argument::Added));
        }
        for place in (0..values.len()).rev().filter(|_| is_prefix && values.len() > 1) {
            propose(Repair::Remove(spans[place]), &|arguments| _ = arguments.remove(place));
        }
        found
    }

    /// The same operands with the operator that is likeliest to have been meant.
    fn sibling(&self, id: Id<Expr>) -> Option<(Repair, Call)> {
        let ExprKind::Infix { left, operator, right, .. } = self.module[id].kind else { return None };
        let is_cons = matches!(self.module[operator].kind, ExprKind::Con { name } if self.module.name(name) == ":");
        let &(_, other) =
            SIBLINGS.iter().find(|(written, _)| self.is_library(operator, written) || is_cons && *written == ":")?;
        let entry = self.types.world.standard("base", "Prelude")?.exports().get(Space::Value, other).next();
        let head = Head::Other(entry.map_or(built_in::CONS, |entry| entry.id));
        let call = Call {
            span: self.module[id].span,
            head,
            arguments: [left, right].into_iter().map(Argument::Value).collect(),
        };
        Some((Repair::Operator(self.module[operator].span, other), call))
    }
}

fn is_repairable(failure: &Failure<'_>) -> bool {
    matches!(failure.problem, Problem::Mismatch(_) | Problem::Excess(_))
}
