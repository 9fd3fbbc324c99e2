//! Chains of operators. The loosest operators of a broken chain each start a line.

use super::{Place, Placement, Printer, expr, ty};
use crate::format::fixity::{Chain, Strength};
use crate::source::{Span, deep};
use crate::syntax::ast::*;
use smallvec::SmallVec;

/// A chain as it is written.
struct Flat<'a, T> {
    operands: SmallVec<[Id<T>; 8]>,
    operators: SmallVec<[Id<T>; 8]>,
    strengths: SmallVec<[(&'a str, Strength); 8]>,
}

impl<'a, T: Stored> Flat<'a, T>
where
    Id<T>: Into<Node>,
{
    fn new(
        p: &mut Printer<'a, '_>,
        mut id: Id<T>,
        split: fn(&T) -> Option<[Id<T>; 3]>,
        name: fn(&T) -> Option<Name>,
    ) -> Flat<'a, T> {
        let module = p.module;
        let mut operands = SmallVec::new();
        let mut operators: SmallVec<[Id<T>; 8]> = SmallVec::new();
        while let Some([left, operator, right]) = split(&module[id]) {
            operands.push(right);
            operators.push(operator);
            id = left;
        }
        operands.push(id);
        operands.reverse();
        operators.reverse();
        let strength = |&operator: &Id<T>| {
            let spelling = name(&module[operator]).map_or("_", |it| module.name(it));
            (spelling, p.fixities.of(spelling))
        };
        Flat {
            strengths: operators.iter().map(strength).collect(),
            operands,
            operators,
        }
    }

    fn span(&self, p: &Printer<'_, '_>, chain: &Chain) -> Span {
        p.span(self.operands[chain.first])
            .to(p.span(self.operands[chain.last]))
    }
}

pub(super) fn expression(p: &mut Printer<'_, '_>, id: Id<Expr>, place: Place) {
    let split = |expr: &Expr| match expr.kind {
        ExprKind::Infix {
            left,
            operator,
            right,
            ..
        } => Some([left, operator, right]),
        _ => None,
    };
    let name = |expr: &Expr| match expr.kind {
        ExprKind::Var { name } | ExprKind::Con { name } => Some(name),
        _ => None,
    };
    let flat = Flat::new(p, id, split, name);
    level(p, &flat, &Chain::whole(&flat.strengths), place);
}

/// Whether `last` can hang from the line where `first` starts.
fn placement(p: &Printer<'_, '_>, flat: &Flat<'_, Expr>, first: &Chain, last: &Chain) -> Placement {
    if !last.is_operand() {
        return Placement::Below;
    }
    expr::placement_after(p, flat.span(p, first).start, flat.operands[last.first])
}

fn level(p: &mut Printer<'_, '_>, flat: &Flat<'_, Expr>, chain: &Chain, place: Place) {
    if chain.is_operand() {
        expr::placed(p, flat.operands[chain.first], place);
    } else {
        deep(|| operation(p, flat, chain, place));
    }
}

fn operation(p: &mut Printer<'_, '_>, flat: &Flat<'_, Expr>, chain: &Chain, place: Place) {
    let parts = chain.parts(&flat.strengths);
    let (first, last) = (&parts[0], &parts[parts.len() - 1]);
    let placement = placement(p, flat, first, last);
    // `f $` may end a line, unless a `do` block would take the operator in.
    let can_trail = |part: &Chain| {
        flat.strengths[part.last].1.is_application()
            && p.is_one_line(flat.span(p, part))
            && !matches!(p.module[flat.operands[part.last]].kind, ExprKind::Do { .. })
    };
    let trails = p.style.trailing_section_operators
        && placement == Placement::Below
        && parts[..parts.len() - 1].iter().all(can_trail);
    // An operator in the column of an item would start the next one.
    let must_indent = p.input.is_cautious && place == Place::StartsItem;
    let needs_braces = trails || must_indent || !p.is_broken || placement == Placement::Hanging;
    // One wide step in from `do a`, an operator would become a part of `a`.
    let head = &p.module[flat.operands[first.first]];
    let keeps_column = p.style.indentation > 2
        && !must_indent
        && first.is_operand()
        && matches!(head.kind, ExprKind::Do { .. } | ExprKind::MultiIf { .. })
        && !p.breaks(head.span);
    let outer = p.out.indentation;
    p.like(flat.span(p, chain), |p| {
        p.braced(needs_braces, |p| level(p, flat, first, place));
        for (previous, part) in parts.iter().zip(&parts[1..]) {
            let is_last = part.last == chain.last;
            let operator = flat.operators[previous.last];
            let operand = |p: &mut Printer<'_, '_>| {
                let needs_braces = if is_last {
                    p.needs_braces
                } else {
                    needs_braces
                };
                p.braced(needs_braces, |p| level(p, flat, part, Place::Inside));
            };
            if !trails {
                let rest = |p: &mut Printer<'_, '_>| {
                    expr::operator(p, operator);
                    p.space();
                    operand(p);
                };
                if p.input.is_cautious && p.is_broken && is_minus_after_block(p, flat, previous) {
                    p.at_column(p.stepped(1), |p| {
                        p.line();
                        rest(p);
                    });
                } else if keeps_column {
                    p.line();
                    rest(p);
                } else {
                    p.place(placement, rest);
                }
                continue;
            }
            p.space();
            expr::operator(p, operator);
            let hangs = is_last
                && !p.is_one_line(flat.span(p, part))
                && self::placement(p, flat, previous, part) == Placement::Hanging;
            if hangs {
                p.space();
            } else {
                // Each further operand goes one more step in.
                p.line();
                p.out.indentation = p.stepped(p.style.indentation);
            }
            operand(p);
        }
    });
    p.out.indentation = outer;
}

/// In the column of the block's items, such a sign would start one more.
fn is_minus_after_block(p: &Printer<'_, '_>, flat: &Flat<'_, Expr>, previous: &Chain) -> bool {
    let ExprKind::Var { name } = p.module[flat.operators[previous.last]].kind else {
        return false;
    };
    p.module.name(name) == "-" && expr::ends_in_block(p.module, flat.operands[previous.last])
}

pub(super) fn of_types(p: &mut Printer<'_, '_>, id: Id<Type>) {
    let split = |ty: &Type| match ty.kind {
        TypeKind::Infix {
            left,
            operator,
            right,
            ..
        } => Some([left, operator, right]),
        _ => None,
    };
    let name = |ty: &Type| match ty.kind {
        TypeKind::Var { name } | TypeKind::Con { name, .. } => Some(name),
        _ => None,
    };
    let flat = Flat::new(p, id, split, name);
    type_level(p, &flat, &Chain::whole(&flat.strengths));
}

fn type_level(p: &mut Printer<'_, '_>, flat: &Flat<'_, Type>, chain: &Chain) {
    if chain.is_operand() {
        return ty::ty(p, flat.operands[chain.first]);
    }
    let parts = chain.parts(&flat.strengths);
    p.like(flat.span(p, chain), |p| {
        deep(|| type_level(p, flat, &parts[0]));
        for part in &parts[1..] {
            p.below(|p| {
                ty::operator(p, flat.operators[part.first - 1]);
                p.space();
                deep(|| type_level(p, flat, part));
            });
        }
    });
}
