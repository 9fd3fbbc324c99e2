//! One equation of a type family, or the left side of a data instance.

use crate::check::infer::Context;
use crate::check::infer::written::{Binding, Expect, Reader, free_variables};
use crate::check::types::{Cause, Con, Node, Range, Ty, Tys, Var};
use crate::check::violation::{Instance, Restriction};
use crate::interface::{self, Stored};
use crate::source::Span;
use crate::syntax::ast::{self, Binder, Id, List, Type, TypeKind};

/// An equation whose kinds are known.
pub(in crate::check::infer) struct Equation {
    pub(in crate::check::infer) span: Span,
    pub(in crate::check::infer) family: Con,
    pub(in crate::check::infer) vars: Vec<Var>,
    pub(in crate::check::infer) arguments: Tys,
    pub(in crate::check::infer) result: Ty,
}

impl Equation {
    pub(super) fn stored(&self, cx: &Context<'_>) -> interface::Equation {
        let types = cx.types;
        let arguments: Vec<Stored> = self
            .arguments
            .iter()
            .map(|&it| types.freeze_expanded(it, &self.vars))
            .collect();
        let result = types.freeze(self.result, &self.vars);
        interface::Equation {
            span: self.span,
            binders: types.freeze_binders(&self.vars),
            arguments,
            result,
        }
    }
}

/// Binds the variables of a left side: those of its `forall`, or else all that it and a `kind` mention.
pub(super) fn bind_variables(
    reader: &mut Reader<'_, '_>,
    binders: Option<List<Binder>>,
    written: &[Id<Type>],
    binding: Binding,
) -> Vec<Ty> {
    match binders {
        Some(binders) => reader.binders(binders, binding),
        None => {
            let names = free_variables(reader.cx.module, written.iter().copied());
            reader
                .implicit(&names, binding)
                .into_iter()
                .map(|(_, ty)| ty)
                .collect()
        }
    }
}

/// Each variable of a written `forall` has to stand on the left.
pub(super) fn check_binders_used(cx: &mut Context<'_>, bound: &[Ty], left: Ty, span: Span) {
    let types = cx.types;
    let used = types.free_vars(left);
    let mut vars = bound.iter().filter_map(|&ty| types.as_var(ty));
    if let Some(var) = vars.find(|var| !used.contains(var))
        && !types.has_unknown(left)
    {
        cx.refuse(span, Restriction::UnusedBinder(types.var_name(var)));
    }
}

/// Reads both sides of an equation. Its variables stay in scope.
pub(super) fn read_sides(
    cx: &mut Context<'_>,
    equation: &ast::Equation,
    binding: Binding,
) -> (Vec<Ty>, Ty, Ty) {
    read_sides_with(cx, equation, binding, None, |_, _| ())
}

/// As [`read_sides`]. The family is one of `class`, if that is given, and `between` is shown the left side.
fn read_sides_with<'a>(
    cx: &mut Context<'a>,
    equation: &ast::Equation,
    binding: Binding,
    class: Option<Con>,
    between: impl FnOnce(&mut Context<'a>, Ty),
) -> (Vec<Ty>, Ty, Ty) {
    let module = cx.module;
    let mut written = vec![equation.left];
    if let TypeKind::Paren { inner } = module[equation.right].kind
        && let TypeKind::Kinded { kind, .. } = module[inner].kind
    {
        written.push(kind);
    }
    written.extend(
        if let TypeKind::Kinded { kind, .. } = module[equation.right].kind {
            Some(kind)
        } else {
            None
        },
    );
    let mut reader = Reader::new(cx, Cause::Declaration).with_wildcards();
    let bound = bind_variables(&mut reader, equation.binders, &written, binding);
    let (left, kind) = reader.left_side(equation.left, class, Expect::Own);
    between(cx, left);
    (
        bound,
        left,
        Reader::new(cx, Cause::Declaration)
            .read(equation.right, Expect::Kind(kind))
            .0,
    )
}

/// An equation, unless its left side is no family with all its arguments.
pub(super) fn read<'a>(
    cx: &mut Context<'a>,
    equation: &ast::Equation,
    class: Option<Con>,
    between: impl FnOnce(&mut Context<'a>, Ty),
) -> Option<Equation> {
    let types = cx.types;
    let mark = cx.solver.mark();
    let span = cx.module[equation.left].span;
    let (bound, left, right) = cx.nested(|cx| {
        cx.solver.enter();
        read_sides_with(cx, equation, Binding::Skolem, class, between)
    });
    // In `R _ = Int`, the wildcard stands for any representation, and takes no default.
    cx.solver.solve_since(mark);
    if let Some((family, arguments)) = types.as_family(left) {
        let written = types.visible_arguments(family, &arguments);
        for meta in written
            .into_iter()
            .filter_map(|argument| types.as_meta(argument))
        {
            types.narrow(meta, Range::Variable);
        }
    }
    Reader::new(cx, Cause::Declaration).close(mark, &bound, &[left], false);
    super::settle_written(cx, mark, &[right], cx.module[equation.right].span);
    if equation.binders.is_some() {
        check_binders_used(cx, &bound, left, span);
    }
    let left = types.zonk(left);
    let result = types.zonk(right);
    let Some((family, arguments)) = types
        .as_family(left)
        .filter(|_| !matches!(types.node(left), Node::Synonym(..)))
    else {
        let (head, extra) = types.spine(left);
        match types.as_family(head) {
            Some((family, own)) => {
                let takes = types.visible_arguments(family, &own).len();
                cx.refuse(
                    span,
                    Instance::EquationArity {
                        family: types.con_name(family),
                        takes,
                        given: takes + extra.len(),
                    },
                );
            }
            None if types.is_unknown(head) => {}
            None => _ = cx.refuse(span, Instance::NotAFamily { is_data: false }),
        }
        return None;
    };
    let vars = types.well_scoped(&types.free_vars(types.function(left, result)));
    Some(Equation {
        span,
        family,
        vars,
        arguments,
        result,
    })
}
