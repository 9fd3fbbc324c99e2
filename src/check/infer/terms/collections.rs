//! Lists, ranges, tuples and sums.

use super::Terms;
use crate::check::types::{Cause, Con, Construct, Site, Ty, Tys};
use crate::interface::built_in::{self, Shape};
use crate::known::Known;
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Id, List, Name};
use crate::syntax::extensions::Extension;

impl Terms<'_, '_> {
    pub(super) fn list(&mut self, items: List<Expr>, span: Span, expected: Ty) {
        let mut element = self.element_of(span, expected, Some("fromListN"));
        for item in self.module.ids(items) {
            let check = |this: &mut Self| this.check(item, element);
            element = self.first_of(element, self.module[item].span, Cause::FirstElement, check);
        }
    }

    /// Whether a constructor is `[]`, where that stands for `fromListN 0 []`.
    pub(super) fn is_overloaded_nil(&self, name: Name) -> bool {
        self.has(Extension::OverloadedLists) && self.module.name(name) == "[]"
    }

    /// `[from, then .. to]`, where only the first has to be there.
    pub(super) fn range(&mut self, parts: [Option<Id<Expr>>; 3], span: Span, expected: Ty) {
        let operands: Vec<Id<Expr>> = parts.into_iter().flatten().collect();
        let name = match parts {
            [_, None, None] => "enumFrom",
            [_, None, Some(_)] => "enumFromTo",
            [_, Some(_), None] => "enumFromThen",
            [_, Some(_), Some(_)] => "enumFromThenTo",
        };
        if self.resolved.rebound.contains_key(&(span, name)) {
            let list = match self.has(Extension::OverloadedLists) {
                true => self.types.list(self.item_of(expected, span, "fromList")),
                false => expected,
            };
            self.rebound_call(span, name, &operands, list);
            return;
        }
        let element = self.element_of(span, expected, Some("fromList"));
        self.want(Known::Enum, &[element], span, Construct::Range);
        for operand in operands {
            self.check(operand, element);
        }
    }

    /// The type to expect of the elements of the list at `span`. If it may be overloaded, that is by `conversion`.
    pub(super) fn element_of(
        &mut self,
        span: Span,
        expected: Ty,
        conversion: Option<&'static str>,
    ) -> Ty {
        let types = self.types;
        if let Some(conversion) = conversion.filter(|_| self.has(Extension::OverloadedLists)) {
            return self.item_of(expected, span, conversion);
        }
        types.argument_of(Con::LIST, expected).unwrap_or_else(|| {
            let element = types.fresh(Ty::STAR);
            self.fit_built(span, expected, types.list(element));
            element
        })
    }

    /// The type of the items of an overloaded list.
    pub(super) fn item_of(&mut self, list: Ty, span: Span, conversion: &'static str) -> Ty {
        let types = self.types;
        if let Some(item) = self.rebound_item(list, span, conversion) {
            return item;
        }
        let list = self.monotype(list, span);
        let item = types.fresh(Ty::STAR);
        self.want(Known::IsList, &[list], span, Construct::List);
        self.cx.fit(
            Site::Expression,
            span,
            types.known(Known::Item, &[list]),
            item,
        );
        item
    }

    /// The parts of a tuple or sum: those of `known` if it is one, which may be polymorphic, and otherwise new ones.
    pub(super) fn parts(&self, known: Ty, shape: Shape, size: usize) -> Tys {
        let types = self.types;
        // An unboxed one has the representations of its parts before them.
        if let Some((con, arguments)) = types.as_applied(known)
            && types.shape(con) == Some((shape, size))
            && let Some(first) = arguments.len().checked_sub(size)
        {
            return Tys::from_slice(&arguments[first..]);
        }
        let fresh = |_| match shape {
            Shape::Tuple => types.fresh(Ty::STAR),
            _ => types.fresh_open(),
        };
        (0..size).map(fresh).collect()
    }

    pub(super) fn tuple_parts(&self, known: Ty, unboxed: bool, size: usize) -> Tys {
        let shape = if unboxed {
            Shape::Unboxed
        } else {
            Shape::Tuple
        };
        self.parts(known, shape, size)
    }

    pub(super) fn tuple_type(&self, parts: &[Ty], unboxed: bool) -> Ty {
        match unboxed {
            _ if parts.len() > built_in::LARGEST => self.cx.after_error(),
            true => self.types.unboxed(Shape::Unboxed, parts),
            false => self.types.tuple(parts),
        }
    }

    /// A tuple with gaps is a function of what it lacks: `(,True)` is an `a -> (a, Bool)`.
    pub(super) fn tuple(&mut self, items: List<Expr>, unboxed: bool, span: Span, expected: Ty) {
        let types = self.types;
        let module = self.module;
        let is_gap = |id: Id<Expr>| matches!(module[id].kind, ExprKind::Missing);
        let gap_count = module.ids(items).filter(|&id| is_gap(id)).count();
        let (_, whole) = types.parameters(expected, gap_count);
        let parts = self.tuple_parts(whole, unboxed, items.len());
        let typed_items = || module.ids(items).zip(parts.iter().copied());
        let gaps: Tys = typed_items()
            .filter_map(|(id, ty)| is_gap(id).then_some(ty))
            .collect();
        for &part in parts.iter().filter(|_| unboxed) {
            self.hold(span, part);
        }
        let mut found = self.tuple_type(&parts, unboxed);
        for &gap in gaps.iter().rev() {
            found = types.arrow(self.cx.any_multiplicity(), gap, found);
        }
        let found = types.sourced(found, span, Cause::Expression);
        self.fit_around(span, expected, found, |this| {
            for (id, ty) in typed_items().filter(|&(id, _)| !is_gap(id)) {
                this.check(id, ty);
            }
        });
    }
}
