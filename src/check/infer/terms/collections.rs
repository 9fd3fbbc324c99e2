//! Lists, ranges, tuples and sums.

use super::Terms;
use crate::check::types::{Cause, Con, Construct, Reason, Site, Ty, Tys};
use crate::interface::built_in::{self, Shape};
use crate::known::Known;
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Id, List};
use crate::syntax::extensions::Extension;

impl Terms<'_, '_> {
    pub(super) fn range(&mut self, parts: [Option<Id<Expr>>; 3], span: Span, expected: Ty) {
        let operands: Vec<Id<Expr>> = parts.into_iter().flatten().collect();
        let names = ["enumFrom", "enumFromTo", "enumFromThen", "enumFromThenTo"];
        if !names
            .into_iter()
            .any(|name| self.rebound_call(span, name, &operands, expected))
        {
            let element = self.element_of(span, expected, true);
            self.cx.want(
                Known::Enum,
                &[element],
                span,
                Reason::Syntax(Construct::Range),
            );
            operands
                .into_iter()
                .for_each(|operand| self.check(operand, element));
        }
    }

    /// The type to expect of the elements of the list at `span`.
    pub(super) fn element_of(&mut self, span: Span, expected: Ty, overloadable: bool) -> Ty {
        let types = self.types;
        if overloadable && self.has(Extension::OverloadedLists) {
            return self.item_of(expected, span);
        }
        types.argument_of(Con::LIST, expected).unwrap_or_else(|| {
            let element = types.fresh(Ty::STAR);
            self.fit_built(span, expected, types.list(element));
            element
        })
    }

    /// The type of the items of an overloaded list.
    pub(super) fn item_of(&mut self, list: Ty, span: Span) -> Ty {
        if self.has(Extension::RebindableSyntax) {
            self.types.abandon(list);
            return self.cx.skip("rebound lists", span);
        }
        let (list, item) = (self.monotype(list, span), self.types.fresh(Ty::STAR));
        self.cx.want(
            Known::IsList,
            &[list],
            span,
            Reason::Syntax(Construct::List),
        );
        self.cx.fit(
            Site::Expression,
            span,
            self.types.known(Known::Item, &[list]),
            item,
        );
        item
    }

    /// The parts of a tuple or sum: those of `known` if it is one, which may be polymorphic, and otherwise new ones.
    pub(super) fn parts(&self, known: Ty, shape: Shape, size: usize) -> Tys {
        let types = self.types;
        match types.as_applied(known) {
            Some((con, arguments))
                if types.shape(con) == Some((shape, size)) && arguments.len() >= size =>
            {
                Tys::from_slice(&arguments[arguments.len() - size..])
            }
            _ => (0..size)
                .map(|_| {
                    if shape == Shape::Tuple {
                        types.fresh(Ty::STAR)
                    } else {
                        types.fresh_open()
                    }
                })
                .collect(),
        }
    }

    pub(super) fn tuple_type(&self, parts: &[Ty], unboxed: bool) -> Ty {
        match unboxed {
            _ if parts.len() > built_in::LARGEST => self.cx.after_error(),
            true => self.types.unboxed(Shape::Unboxed, parts),
            false => self.types.tuple(parts),
        }
    }

    pub(super) fn tuple(&mut self, items: List<Expr>, unboxed: bool, span: Span, expected: Ty) {
        let (types, module) = (self.types, self.module);
        let is_gap = |id: Id<Expr>| matches!(module[id].kind, ExprKind::Missing);
        let count = module.ids(items).filter(|&id| is_gap(id)).count();
        let parts = self.parts(
            types.parameters(expected, count).1,
            if unboxed {
                Shape::Unboxed
            } else {
                Shape::Tuple
            },
            items.len(),
        );
        let gaps: Tys = module
            .ids(items)
            .zip(&parts)
            .filter(|&(id, _)| is_gap(id))
            .map(|(_, &ty)| ty)
            .collect();
        let found = types.sourced(
            types.functions(&gaps, self.tuple_type(&parts, unboxed)),
            span,
            Cause::Expression,
        );
        self.fit_around(span, expected, found, |this| {
            module
                .ids(items)
                .zip(parts)
                .filter(|&(id, _)| !is_gap(id))
                .for_each(|(id, ty)| this.check(id, ty));
        });
    }
}
