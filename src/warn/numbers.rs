//! Literals that their types cannot hold, and ranges that are empty.

use super::Context;
use crate::check::model::TypeView;
use crate::diagnostic::warnings::Warning;
use crate::known::Known;
use crate::syntax::ast::{Expr, ExprKind, Id, Module};
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashSet;
use std::ops::RangeInclusive;

pub(super) fn check(cx: &Context<'_, '_>) {
    // A literal then means whatever the `fromInteger` in scope makes of it.
    if cx.has(Extension::RebindableSyntax) {
        return;
    }
    let module = cx.module;
    let operand = |(id, _): (Id<Expr>, TypeView<'_>)| match module[id].kind {
        ExprKind::Negate { operand, .. } => Some(operand),
        _ => None,
    };
    // `-128` fits an `Int8`, though `128` does not.
    let negated: FxHashSet<Id<Expr>> = cx.semantics.numbers().filter_map(operand).collect();
    for (id, ty) in cx
        .semantics
        .numbers()
        .filter(|(id, _)| !negated.contains(id))
    {
        let span = module[id].span;
        if matches!(module[id].kind, ExprKind::Range { .. }) {
            let is_whole = ty.list_element().and_then(whole_numbers).is_some();
            if is_whole && is_empty_range(module, id) == Some(true) {
                cx.warn(Warning::EmptyEnumerations, span, "this range is empty");
            }
        } else if let Some((known, range)) = whole_numbers(ty)
            && let Some(value) = integer(module, id).filter(|it| !range.contains(it))
        {
            let message = format!("{value} is outside the range of `{}`", known.name());
            cx.warn(Warning::OverflowedLiterals, span, message);
        }
    }
}

fn is_empty_range(module: &Module, id: Id<Expr>) -> Option<bool> {
    let ExprKind::Range { from, then, to } = module[id].kind else {
        return None;
    };
    let first = integer(module, from)?;
    let second = integer(module, then.unwrap_or(from))?;
    let last = integer(module, to?)?;
    Some(if second >= first {
        first > last
    } else {
        first < last
    })
}

/// The value of an integer literal, negated or not.
fn integer(module: &Module, id: Id<Expr>) -> Option<i128> {
    let (id, sign) = match module[id].kind {
        ExprKind::Negate { operand, .. } => (operand, -1),
        _ => (id, 1),
    };
    match module[id].kind {
        ExprKind::Literal { literal } => Some(sign * module.integer_value(literal)?),
        _ => None,
    }
}

/// One of the library's types of whole numbers, with its range.
fn whole_numbers(ty: TypeView<'_>) -> Option<(Known, RangeInclusive<i128>)> {
    let signed = |bits: u32| -(1 << (bits - 1))..=(1 << (bits - 1)) - 1;
    let unsigned = |bits: u32| 0..=(1 << bits) - 1;
    let known = ty.known_head()?;
    let range = match known {
        Known::Int => signed(usize::BITS),
        Known::Int8 => signed(8),
        Known::Int16 => signed(16),
        Known::Int32 => signed(32),
        Known::Int64 => signed(64),
        Known::Word => unsigned(usize::BITS),
        Known::Word8 => unsigned(8),
        Known::Word16 => unsigned(16),
        Known::Word32 => unsigned(32),
        Known::Word64 => unsigned(64),
        Known::Natural => 0..=i128::MAX,
        Known::Integer => i128::MIN..=i128::MAX,
        _ => return None,
    };
    Some((known, range))
}
