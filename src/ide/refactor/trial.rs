//! Whether a module is the same program after some edits.
//!
//! That it has no new error is not enough: `\y -> x` with `y` put for `x` has none. So the checks of
//! the old text and the new are compared part by part.

use super::Refusal;
use super::code::Code;
use crate::check::{Semantics, Symbol};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::TYPED_HOLE;
use crate::diagnostic::words::quoted;
use crate::evidence::{Doubt, TrialDoubts};
use crate::pipeline::Occurrence;
use crate::project::Analysis;
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Id, Module, Node};
use rustc_hash::{FxHashMap, FxHashSet};

/// What a refactoring is meant to change.
#[derive(Clone, Copy, Default)]
pub(super) struct Leeway<'l> {
    /// Whether a variable may now be bound by new text, as when it becomes a parameter.
    pub(super) rebinds: bool,
    /// Whether it leaves holes for the user to fill.
    pub(super) adds_holes: bool,
    /// The parts whose comments go with them.
    pub(super) deleted: &'l [Span],
    /// A name that the module may come to export.
    pub(super) new_name: Option<&'l str>,
    /// The old and the new name of each module that moves.
    pub(super) moved: &'l [(String, String)],
}

pub(super) struct Trial<'t> {
    pub(super) before: &'t Analysis,
    pub(super) after: &'t Analysis,
    /// The text of `after`.
    pub(super) code: &'t Code,
    pub(super) leeway: Leeway<'t>,
}

/// The errors of the check alone. A text that stands in for a file gets none about its package.
pub(super) fn errors(analysis: &Analysis) -> impl Iterator<Item = &Diagnostic> {
    let all = match &analysis.checked {
        Some(checked) => checked.diagnostics(),
        None => analysis.diagnostics(),
    };
    all.iter().filter(|it| it.is_error())
}

fn expressions(module: &Module) -> impl Iterator<Item = Id<Expr>> {
    module.descendants().filter_map(|node| match node {
        Node::Expr(id) => Some(id),
        _ => None,
    })
}

impl Trial<'_> {
    pub(super) fn judge(&self) -> Result<(), Refusal> {
        let copies = self.code.copies(self.before.text().len());
        self.no_new_error()?;
        self.no_new_gap()?;
        self.comments_stay(&copies)?;
        self.grouping_stays(&copies)?;
        self.names_stay()?;
        self.exports_stay()?;
        // What moves with a module is another entity afterwards, so its types cannot be compared.
        if !self.leeway.moved.is_empty() {
            return Ok(());
        }
        let verdict = self.before.ask(|before| {
            self.after.ask(|after| {
                self.wildcards_stay(before, after)?;
                self.types_stay(before, after)
            })
        });
        verdict.flatten().unwrap_or(Err(Doubt::UnknownType.into()))
    }

    fn no_new_error(&self) -> Result<(), Refusal> {
        let mut earlier: Vec<&Diagnostic> = errors(self.before).collect();
        let is_meant = |it: &&Diagnostic| self.leeway.adds_holes && it.has_code(TYPED_HOLE);
        for error in errors(self.after).filter(|it| !is_meant(it)) {
            match earlier.iter().position(|it| it.code == error.code) {
                Some(position) => _ = earlier.remove(position),
                None => return Err(format!("it would give an error: {}", error.message).into()),
            }
        }
        Ok(())
    }

    fn no_new_gap(&self) -> Result<(), Refusal> {
        let (Some(before), Some(after)) = (&self.before.checked, &self.after.checked) else {
            return Ok(());
        };
        let (before, after) = (&before.outcome, &after.outcome);
        let doubts = TrialDoubts::of(before, after, self.after.source(), None);
        let has_new_gap = match self.leeway.moved {
            [] => doubts.has_new_gap,
            // A gap names its module.
            _ => after.gaps.len() > before.gaps.len(),
        };
        // An error lets what follows from it pass, so that the counts say nothing.
        let lets_more_pass = doubts.lets_more_pass && !before.is_wrong && !after.is_wrong;
        Ok(Doubt::UnknownType.when(has_new_gap || lets_more_pass)?)
    }

    fn comments_stay(&self, copies: &[u32]) -> Result<(), Refusal> {
        let source = self.before.source();
        let is_lost = |comment: Span| {
            copies.get(comment.start as usize) == Some(&0)
                && !self.leeway.deleted.iter().any(|it| it.contains(comment))
        };
        let mut comments = source.comments_in(source.whole()).iter();
        Ok(Doubt::Comment.when(comments.any(|it| is_lost(it.span)))?)
    }

    /// Each old expression is still one, in every copy. Neither fixity nor layout has cut it differently.
    fn grouping_stays(&self, copies: &[u32]) -> Result<(), Refusal> {
        let (old, new) = (self.before.parsed().module(), self.after.parsed().module());
        let spans: FxHashSet<Span> = expressions(new).map(|id| new[id].span).collect();
        let mut found: FxHashMap<Span, u32> = FxHashMap::default();
        for span in spans.iter().filter_map(|&span| self.old_span(span)) {
            *found.entry(span).or_default() += 1;
        }
        let copies_of = |offset: u32| copies.get(offset as usize).copied().unwrap_or(0);
        let is_broken = |span: Span| {
            span.start < span.end
                && found.get(&span).copied().unwrap_or(0)
                    < copies_of(span.start).min(copies_of(span.end - 1))
                && !self.code.cuts.iter().any(|&cut| takes_an_end(cut, span))
        };
        if expressions(old).any(|id| is_broken(old[id].span))
            || self.code.expressions().any(|it| !spans.contains(&it))
        {
            return Err("the code would be grouped differently".into());
        }
        Ok(())
    }

    fn old_span(&self, span: Span) -> Option<Span> {
        let start = self.code.origin(span.start)?;
        Some(Span::new(start, self.code.old_end(span)?))
    }

    fn names_stay(&self) -> Result<(), Refusal> {
        let mut by_end: FxHashMap<u32, Vec<&Occurrence>> = FxHashMap::default();
        for name in self.before.occurrences() {
            by_end.entry(name.span.end).or_default().push(name);
        }
        for name in self.after.occurrences() {
            let end = self.code.old_end(name.span);
            // A pun has two at one place.
            let Some(earlier) = end.and_then(|end| by_end.get(&end)) else {
                continue;
            };
            let is_same = |old: &&Occurrence| match (&old.symbol, &name.symbol) {
                (Some(old), Some(new)) => self.is_same(old, new),
                (old, _) => old.is_none(),
            };
            if !earlier.iter().any(is_same) {
                return Err(format!("{} would mean something else", quoted(&name.name)).into());
            }
        }
        Ok(())
    }

    fn is_same(&self, old: &Symbol, new: &Symbol) -> bool {
        let mut moved = self.leeway.moved.iter();
        let has_same_home = old.module == new.module
            || moved.any(|(from, to)| **from == *old.module && **to == *new.module);
        let has_same_binder = match (old.binder, new.binder) {
            (Some(old), Some(new)) => self.is_same_binder(old, new),
            (old, new) => old == new,
        };
        has_same_home
            && has_same_binder
            && old.package == new.package
            && old.name == new.name
            && old.is_type == new.is_type
            && old.record == new.record
    }

    fn is_same_binder(&self, old: Span, new: Span) -> bool {
        match self.code.old_end(new) {
            Some(end) => end == old.end,
            None => self.leeway.rebinds,
        }
    }

    fn exports_stay(&self) -> Result<(), Refusal> {
        let keys = |analysis: &Analysis| -> FxHashSet<(bool, String)> {
            let exports = analysis.exports().iter();
            let kept = exports.filter(|it| Some(&*it.name) != self.leeway.new_name);
            kept.map(|it| (it.is_type, it.name.to_string())).collect()
        };
        match keys(self.before) == keys(self.after) {
            true => Ok(()),
            false => Err("it would change what this module exports".into()),
        }
    }

    /// A `..` takes whichever variables and fields are in scope, and no error says if they change.
    fn wildcards_stay(&self, before: &Semantics<'_>, after: &Semantics<'_>) -> Result<(), Refusal> {
        let earlier = before.wildcards();
        for new in after.wildcards() {
            let end = self.code.old_end(new.record);
            let Some(old) = earlier.iter().find(|it| Some(it.record.end) == end) else {
                continue;
            };
            let mut pairs = old.fields.iter().zip(&new.fields);
            let is_same = old.fields.len() == new.fields.len()
                && pairs.all(|(old, new)| old.0 == new.0 && self.is_same_binder(old.1, new.1));
            if !is_same {
                return Err("a `..` would stand for something else".into());
            }
        }
        Ok(())
    }

    /// A name or a literal at another type is of another instance: `2 ^ 64` may turn from 0 into a number.
    fn types_stay(&self, before: &Semantics<'_>, after: &Semantics<'_>) -> Result<(), Refusal> {
        let (old, new) = (before.module(), after.module());
        let is_leaf =
            |expr: &Expr| matches!(expr.kind, ExprKind::Var { .. } | ExprKind::Literal { .. });
        // All that a macro stands for has one place.
        let is_written = |expr: &Expr| !before.parsed().unread().is_generated(expr.span);
        let leaves = expressions(old).filter(|&id| is_leaf(&old[id]) && is_written(&old[id]));
        let by_end: FxHashMap<u32, Id<Expr>> = leaves.map(|id| (old[id].span.end, id)).collect();
        for id in expressions(new).filter(|&id| is_leaf(&new[id])) {
            let end = self.code.old_end(new[id].span);
            let earlier = end.and_then(|end| before.type_of_expression(*by_end.get(&end)?));
            if let Some((earlier, ty)) = earlier.zip(after.type_of_expression(id))
                && !before.normalised(earlier).agrees_with(after.normalised(ty))
            {
                let code = self.after.source().quote(new[id].span);
                let code = code.as_deref().unwrap_or("a part of it");
                return Err(format!("{code} would have another type").into());
            }
        }
        Ok(())
    }
}

/// Whether a replacement changes where an expression starts or ends. One inside it has only moved.
fn takes_an_end(cut: Span, expression: Span) -> bool {
    if cut.start == cut.end {
        return cut.start == expression.start || cut.start == expression.end;
    }
    let has_start = cut.start <= expression.start && expression.start < cut.end;
    let has_end = cut.start < expression.end && expression.end <= cut.end;
    cut == expression || has_start != has_end
}
