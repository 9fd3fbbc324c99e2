//! Type variables that nothing uses, or that hide another.

use super::bindings::wildcard_for;
use super::{Context, warning};
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::source::Span;
use crate::syntax::ast::{
    Binder, DeclKind, Equation, FamilyEquations, Id, List, Module, Name, Node, Type, TypeKind,
};
use std::cmp::Reverse;

pub(super) fn check(cx: &Context<'_, '_>) {
    if cx.is_on(Warning::UnusedTypePatterns) {
        for equation in equations(cx) {
            unused_patterns(cx, equation);
        }
    }
    if cx.is_on(Warning::UnusedForalls) {
        cx.module
            .all::<Type>()
            .iter()
            .for_each(|ty| unused_binders(cx, ty));
    }
    if cx.is_on(Warning::NameShadowing) {
        shadowed(cx);
    }
}

fn variables_in(module: &Module, root: impl Into<Node>) -> impl Iterator<Item = Name> {
    module.subtree(root.into()).filter_map(|node| match node {
        Node::Type(id) if let TypeKind::Var { name } = module[id].kind => Some(name),
        _ => None,
    })
}

/// The equations of the type families at the top level.
fn equations(cx: &Context<'_, '_>) -> Vec<Id<Equation>> {
    let mut found = Vec::new();
    for decl in cx.declarations() {
        match decl.kind {
            DeclKind::TypeInstance { equation } => found.push(equation),
            DeclKind::TypeFamily {
                equations: FamilyEquations::Closed { equations },
                ..
            } => found.extend(cx.module.ids(equations)),
            _ => {}
        }
    }
    found
}

fn unused_patterns(cx: &Context<'_, '_>, equation: Id<Equation>) {
    let module = cx.module;
    let all: Vec<&str> = variables_in(module, equation)
        .map(|it| module.name(it))
        .collect();
    for variable in variables_in(module, module[equation].left) {
        let name = module.name(variable);
        // In `F a a`, the second `a` is a use.
        if name.starts_with('_') || all.iter().filter(|&&other| other == name).count() > 1 {
            continue;
        }
        let message = format!("{} is not used on the right side", quoted(name));
        let found = warning(Warning::UnusedTypePatterns, variable.span, message);
        if module[equation].binders.is_some() || !cx.source.is_plain(variable.span) {
            cx.report(found);
            continue;
        }
        let edit = wildcard_for(cx, variable.span);
        let verdict = cx.evidence.can_drop_variable(name, variable.span);
        cx.report_with_fix(found, "write `_`", vec![edit], verdict);
    }
}

fn unused_binders(cx: &Context<'_, '_>, ty: &Type) {
    let module = cx.module;
    let TypeKind::Forall {
        binders,
        body,
        visible: false,
    } = ty.kind
    else {
        return;
    };
    let kinds = module.nodes(binders).filter_map(|binder| binder.kind);
    let used = kinds
        .chain([body])
        .flat_map(|part| variables_in(module, part));
    let used: Vec<&str> = used.map(|name| module.name(name)).collect();
    for binder in module.nodes(binders) {
        let name = module.name(binder.name);
        if !name.starts_with('_') && !used.contains(&name) {
            let message = format!(
                "this `forall` binds {}, which its type does not use",
                quoted(name)
            );
            cx.warn(Warning::UnusedForalls, binder.span, message);
        }
    }
}

/// The binders of each `forall` and data declaration, with their scopes, an outer one first.
fn scopes(cx: &Context<'_, '_>) -> Vec<(Span, List<Binder>)> {
    let of_data = cx.declarations().filter_map(|decl| match decl.kind {
        // In GADT syntax, the parameters do not scope over the constructors.
        DeclKind::Data { head, body, .. } if !body.gadt => Some((decl.span, head.binders)),
        _ => None,
    });
    let foralls = cx
        .module
        .all::<Type>()
        .iter()
        .filter_map(|ty| match ty.kind {
            TypeKind::Forall { binders, .. } => Some((ty.span, binders)),
            _ => None,
        });
    let mut all: Vec<_> = of_data.chain(foralls).collect();
    all.sort_by_key(|(span, _)| (span.start, Reverse(span.end)));
    all
}

/// A `forall` that binds a name again, inside a type or a declaration that binds it.
fn shadowed(cx: &Context<'_, '_>) {
    let module = cx.module;
    let mut open: Vec<(Span, List<Binder>)> = Vec::new();
    for (span, binders) in scopes(cx) {
        open.retain(|&(outer, _)| outer.contains(span) && outer != span);
        for binder in module.nodes(binders) {
            let name = module.name(binder.name);
            let mut outer = open.iter().flat_map(|&(_, outer)| module.nodes(outer));
            if !name.starts_with('_') && outer.any(|other| module.name(other.name) == name) {
                let message = format!(
                    "this {} hides another type variable of that name",
                    quoted(name)
                );
                cx.warn(Warning::NameShadowing, binder.name.span, message);
            }
        }
        open.push((span, binders));
    }
}
