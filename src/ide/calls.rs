//! The call that the cursor is in, and which of its arguments is being typed.

use super::unfinished::Understood;
use crate::check::Semantics;
use crate::check::model::Declared;
use crate::interface::Space;
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Id, Node};
use crate::syntax::text::SourceText;
use std::ops::Range;

pub(crate) struct Call {
    /// The function with its type.
    pub(crate) signature: String,
    /// Where the type of each parameter stands in that.
    pub(crate) parameters: Vec<Range<usize>>,
    pub(crate) active: usize,
    /// The function, if it is at the top level of some module.
    pub(crate) callee: Option<Declared>,
}

pub(crate) fn call_at(understood: &Understood, offset: u32) -> Option<Call> {
    let (analysis, offset) = understood.finished(offset);
    let place = Span::at(end_of_code(analysis.source(), offset));
    analysis.ask(|semantics| innermost_call(semantics, place, offset))?
}

/// In `f x ‸`, the call ends before the cursor, and is still the one that is being typed.
fn end_of_code(source: SourceText<'_>, offset: u32) -> u32 {
    let Some(token) = source.token_before(offset) else {
        return offset;
    };
    let gap = Span::new(token.span.end, offset);
    if source.lines().is_blank(gap) && source.lines().is_one_line(gap) {
        gap.start
    } else {
        offset
    }
}

fn innermost_call(semantics: &Semantics<'_>, place: Span, offset: u32) -> Option<Call> {
    let module = semantics.module();
    let mut found: Option<(Span, Call)> = None;
    for node in module.path_to(place) {
        let Node::Expr(id) = node else { continue };
        let span = module[id].span;
        // In `map f`, neither `map` nor `f` is a call of its own.
        let is_part = found.as_ref().is_some_and(|(outer, _)| {
            outer.start == span.start
                || outer.end == span.end && module.spine(id).arguments.is_empty()
        });
        if !is_part && let Some(call) = describe(semantics, id, offset) {
            found = Some((span, call));
        }
    }
    found.map(|(_, call)| call)
}

/// An expression as a call, if it applies a function by name and the cursor has left that name.
fn describe(semantics: &Semantics<'_>, call: Id<Expr>, offset: u32) -> Option<Call> {
    let module = semantics.module();
    let spine = module.spine(call);
    let (ExprKind::Var { name } | ExprKind::Con { name }) = module[spine.head].kind else {
        return None;
    };
    let is_passed = |id: Id<Expr>| module[id].span.end < offset;
    if !is_passed(spine.head) {
        return None;
    }
    let (ty, parameters) = semantics.type_of_name(name)?.with_parameters();
    let prefix = format!("{} :: ", super::in_prefix_form(module.name(name)));
    let shifted = |range: &Range<usize>| prefix.len() + range.start..prefix.len() + range.end;
    (!parameters.is_empty()).then(|| Call {
        signature: format!("{prefix}{ty}"),
        parameters: parameters.iter().map(shifted).collect(),
        active: spine.arguments.iter().filter(|&&it| is_passed(it)).count(),
        callee: (semantics.top_level_entry(name))
            .and_then(|it| semantics.declaration_of(Space::Value, it)),
    })
}
