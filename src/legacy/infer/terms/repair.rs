//! After an error in a call, tries small changes to it, and hints at the first that makes it fit.

use super::call::{Argument, Call, Head};
use crate::diagnostic::codes::check::{INFINITE_TYPE, TOO_MANY_ARGUMENTS, TYPE_MISMATCH};
use crate::diagnostic::{Diagnostic, Edit};
use crate::legacy::infer::Checker;
use crate::legacy::interface::{CORE, Space};
use crate::legacy::library;
use crate::legacy::types::Ty;
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Id};

/// The longest call, in bytes, and the most arguments for which repairs are tried.
const LONGEST: u32 = 1000;
const MOST_ARGUMENTS: usize = 8;

/// Operators that are often taken for each other.
const SIBLINGS: &[(&str, &str)] =
    &[(":", "++"), ("++", ":"), (".", "$"), ("$", "."), (">>=", ">>"), (">>", ">>="), ("+", "++")];

enum Repair {
    Operator(Span, &'static str),
    Swap(Span, Span),
    Parentheses(Span),
    /// An argument is missing before this place in the list.
    Add(usize),
    Remove(Span),
}

impl Checker<'_> {
    pub(super) fn apply_or_repair(&mut self, id: Id<Expr>, call: &Call, expected: Ty) {
        let small = call.span.end.saturating_sub(call.span.start) <= LONGEST && call.arguments.len() <= MOST_ARGUMENTS;
        if self.trying || !small || !self.blame.may_try_repairs() {
            self.apply(call, expected);
            return;
        }
        let (snapshot, needs, errors) = (self.types.table.snapshot(), self.needs.len(), self.report.errors.len());
        self.apply(call, expected);
        let direct: Vec<usize> =
            (errors..self.report.errors.len()).filter(|&index| self.is_about(index, call)).collect();
        let Some(&first) = direct.first() else { return self.types.table.commit(snapshot) };
        // All that the call taught is in doubt, and its other errors are likely the same mistake.
        self.types.table.rollback(snapshot);
        self.needs.truncate(needs);
        direct[1..].iter().rev().for_each(|&index| _ = self.report.errors.remove(index));
        if self.report.errors[first].fixes.is_empty() || direct.len() > 1 {
            self.blame.repairs_tried += 1;
            let found = self
                .candidates(id, call)
                .into_iter()
                .find_map(|(repair, changed)| self.attempt(repair, &changed, expected, call));
            if let Some((repair, added)) = found {
                let error = self.report.errors.remove(first);
                self.report.withdraw_suspects(error.span);
                self.report.errors.insert(
                    first,
                    self.with_repair(Diagnostic { hints: Vec::new(), fixes: Vec::new(), ..error }, repair, added, call),
                );
            }
        }
        self.types.give_up(expected);
    }

    /// Whether an error is about a call as a whole, or about the type of one of its arguments.
    fn is_about(&self, index: usize, call: &Call) -> bool {
        let error = &self.report.errors[index];
        let is_at = |mut id: Id<Expr>| loop {
            match self.module[id].kind {
                _ if self.module[id].span == error.span => break true,
                ExprKind::Paren { inner } => id = inner,
                _ => break false,
            }
        };
        [TYPE_MISMATCH, INFINITE_TYPE, TOO_MANY_ARGUMENTS].iter().any(|code| code.name() == error.code)
            && (error.span == call.span
                || matches!(call.head, Head::Written(head) if is_at(head))
                || call.arguments.iter().any(|argument| matches!(argument, Argument::Value(value) if is_at(*value))))
    }

    fn candidates(&mut self, id: Id<Expr>, call: &Call) -> Vec<(Repair, Call)> {
        let values = call
            .arguments
            .iter()
            .map(|argument| if let Argument::Value(value) = argument { Some(*value) } else { None });
        let Some(values) = values.collect::<Option<Vec<Id<Expr>>>>() else { return Vec::new() };
        let spans: Vec<Span> = values.iter().map(|&value| self.module[value].span).collect();
        let mut found: Vec<(Repair, Call)> = self.sibling(id).into_iter().collect();
        let mut propose = |repair: Repair, change: &dyn Fn(&mut Vec<Argument>)| {
            let mut changed = call.clone();
            change(&mut changed.arguments);
            found.push((repair, changed));
        };
        let pairs =
            || (0..values.len()).flat_map(|first| (first + 1..values.len()).rev().map(move |last| (first, last)));
        for (first, last) in pairs() {
            propose(Repair::Swap(spans[first], spans[last]), &|arguments| arguments.swap(first, last));
        }
        // Only the arguments of a prefix call can be added to, taken away or grouped.
        let Head::Written(head) = call.head else { return found };
        let prefix = self.module[head].span.start <= spans.first().map_or(u32::MAX, |span| span.start);
        for (first, last) in pairs().filter(|_| matches!(self.module[id].kind, ExprKind::App { .. }) && prefix) {
            let span = spans[first].to(spans[last]);
            let mut inner = Call { span, ..self.spine(values[first]) };
            inner.arguments.extend(values[first + 1..=last].iter().map(|&value| Argument::Value(value)));
            propose(Repair::Parentheses(span), &|arguments| {
                _ = arguments.splice(first..=last, [Argument::Grouped(Box::new(inner.clone()))])
            });
        }
        for place in (0..=values.len()).rev().filter(|_| prefix) {
            propose(Repair::Add(place), &|arguments| arguments.insert(place, Argument::Added));
        }
        for place in (0..values.len()).rev().filter(|_| prefix && values.len() > 1) {
            propose(Repair::Remove(spans[place]), &|arguments| _ = arguments.remove(place));
        }
        found
    }

    /// The same operands with the operator that is likeliest to have been meant.
    fn sibling(&mut self, id: Id<Expr>) -> Option<(Repair, Call)> {
        let ExprKind::Infix { left, operator, right, .. } = self.module[id].kind else { return None };
        let is_cons = matches!(self.module[operator].kind, ExprKind::Con { name } if self.module.name(name) == ":");
        let &(_, other) =
            SIBLINGS.iter().find(|(written, _)| self.is_library(operator, written) || is_cons && *written == ":")?;
        let ty = match library::load(CORE)?.names.get(Space::Value, other).first() {
            Some(entry) => self.type_of(&entry.entity),
            None => self.built_in_constructor(":", 1),
        };
        let call = Call {
            span: self.module[id].span,
            head: Head::Other(ty),
            arguments: vec![Argument::Value(left), Argument::Value(right)],
        };
        Some((Repair::Operator(self.module[operator].span, other), call))
    }

    /// Whether a changed call fits. Also gives the type of the argument that was added, if one was.
    fn attempt(
        &mut self,
        repair: Repair,
        changed: &Call,
        expected: Ty,
        original: &Call,
    ) -> Option<(Repair, Option<String>)> {
        let (snapshot, needs, failures, doubts) =
            (self.types.table.snapshot(), self.needs.len(), self.failures, self.types.doubts);
        let wants_function = self.types.as_function(expected).is_some();
        (self.trying, self.blame.added) = (true, None);
        let result = self.apply(changed, expected);
        let own = self.needs.split_off(needs);
        let hopeless = self.simplify(own).iter().any(|need| need.hopeless);
        // Nearly any call fits an open expectation once it has lost arguments.
        let unfinished = changed.arguments.len() != original.arguments.len()
            && !wants_function
            && self.types.as_function(result).is_some();
        let fits = self.types.doubts == doubts && !hopeless && !unfinished;
        let added = self.blame.added.filter(|&ty| !self.types.is_var(ty)).map(|ty| self.show(ty));
        self.types.table.rollback(snapshot);
        (self.trying, self.failures, self.types.skipped) = (false, failures, None);
        fits.then_some((repair, added))
    }

    fn with_repair(&self, error: Diagnostic, repair: Repair, added: Option<String>, call: &Call) -> Diagnostic {
        let function =
            if let Head::Written(head) = call.head { self.excerpt(self.module[head].span) } else { String::new() };
        match repair {
            Repair::Operator(span, other) => {
                let error = if error.labels.iter().any(|label| label.span == span) {
                    error
                } else {
                    error.label(span, "for this operator")
                };
                error.hint(format!("the types fit with `{other}` in place of {}", self.excerpt(span)))
            }
            Repair::Swap(one, other) => {
                error.hint(format!("the types fit if {} and {} are swapped", self.excerpt(one), self.excerpt(other)))
            }
            Repair::Parentheses(span) => {
                let edits = Edit::parentheses(span);
                error.fix(format!("put parentheses around {}", self.excerpt(span)), edits)
            }
            Repair::Add(place) => {
                let what = added.map_or_else(|| "an argument".to_owned(), |ty| format!("an argument of type {ty}"));
                match call.arguments.get(place) {
                    Some(Argument::Value(next)) => error.hint(format!(
                        "{function} seems to lack {what} before {}",
                        self.excerpt(self.module[*next].span)
                    )),
                    _ => error.hint(format!(
                        "{function} seems to lack {what}{}",
                        if place == 0 { "" } else { " at the end" }
                    )),
                }
            }
            Repair::Remove(span) => error.hint(format!("the types fit without the argument {}", self.excerpt(span))),
        }
    }
}
