//! The heads of class instances, and the families in their bodies.

use super::{Declared, families};
use crate::check::infer::Context;
use crate::check::infer::validity::check_instance;
use crate::check::infer::written::{Binding, Expect, Reader, outer_forall};
use crate::check::scope::{Lookup, head_name};
use crate::check::solve::Rule;
use crate::check::types::{Cause, Con, Matcher, Ty, Tys, Var};
use crate::check::violation::Instance;
use crate::interface::{self, Definition, Space, Unseen};
use crate::source::Span;
use crate::syntax::ast::{Decl, DeclKind, Id, List, Overlap, Type, TypeKind};
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// An instance of this module, written or derived.
#[derive(Clone)]
pub(in crate::check::infer) struct InstanceInfo<'a> {
    /// Where its head stands.
    pub(in crate::check::infer) span: Span,
    /// `None` if that is unknown, or no class.
    pub(in crate::check::infer) class: Option<Con>,
    pub(in crate::check::infer) vars: Vec<Var>,
    pub(in crate::check::infer) scope: Vec<(&'a str, Ty)>,
    pub(in crate::check::infer) context: Vec<Ty>,
    pub(in crate::check::infer) arguments: Tys,
    pub(in crate::check::infer) body: List<Decl>,
}

/// Reads `forall vars. context => Class arguments`. `before` may read other types first, whose variables are the
/// instance's too.
pub(in crate::check::infer) fn instance_head<'a>(
    cx: &mut Context<'a>,
    written: Id<Type>,
    before: impl FnOnce(&mut Reader<'_, 'a>) -> Vec<Ty>,
) -> InstanceInfo<'a> {
    let types = cx.types;
    let module = cx.module;
    let outer = cx.mark();
    let mark = cx.solver.mark();
    let failures = cx.failures.len();
    let errors = cx.report.errors.len();
    cx.solver.enter();
    let mut reader = Reader::new(cx, Cause::Instance);
    let earlier = before(&mut reader);
    let (bound, mut head) = reader.outer_variables(written, Binding::Skolem);
    let mut context = Vec::new();
    if let TypeKind::Qualified {
        context: written,
        body,
    } = module[head].kind
    {
        head = body;
        if !matches!(module[written].kind, TypeKind::Wildcard) {
            context = reader.context(written);
        }
    }
    let constraint = reader.read(head, Expect::Kind(Ty::CONSTRAINT)).0;
    // The type after `via` has the kind of the last argument, and may be all that says what that is.
    if let (Some(&via), Some(&last)) = (earlier.first(), types.spine(constraint).1.last()) {
        drop(types.unify(types.kind_of(last), types.kind_of(via), Default::default()));
    }
    let span = module[head].span;
    let scope: Vec<(&'a str, Ty)> = cx.type_scope.since(0).collect();
    cx.restore(outer);
    let parts = [&earlier[..], &context, &[constraint]].concat();
    let bound: Vec<Ty> = if earlier.is_empty() {
        bound
    } else {
        scope.iter().map(|&(_, ty)| ty).collect()
    };
    let vars = Reader::new(cx, Cause::Instance).close(
        mark,
        &bound,
        &parts,
        outer_forall(module, written).0.is_some(),
    );
    let constraint = types.zonk(constraint);
    let context = context.into_iter().map(|it| types.zonk(it)).collect();

    let applied = types
        .as_applied(constraint)
        .filter(|&(con, _)| types.entity(con).is_some_and(|it| it.as_class().is_some()));
    // A `forall` or a context that is written out has had its error from the gates.
    let is_by_name = head_name(module, head).is_some();
    if applied.is_none()
        && !types.is_unknown(constraint)
        && (is_by_name || !types.is_polymorphic(constraint))
    {
        cx.refuse(span, Instance::NotAClass { head: constraint });
    }
    if applied.is_some()
        && let Some(name) = head_name(module, head).map(|it| module.name(it))
        && let Lookup::Found(entry) = cx.scope.search(Space::Type, name)
        && let Some(entity) = types.world.entity(entry.id)
        && matches!(entity.definition, Definition::Synonym { .. })
    {
        cx.refuse(span, Instance::OfSynonym(name));
    }
    if applied.is_none() && (cx.failures.len() > failures || cx.report.errors.len() > errors) {
        types
            .world
            .add_unseen(Unseen::Broken(cx.scope.home.name.into()));
    }
    let (class, arguments) = applied.unzip();
    InstanceInfo {
        span,
        class,
        vars,
        scope,
        context,
        arguments: arguments.unwrap_or_default(),
        body: List::EMPTY,
    }
}

impl InstanceInfo<'_> {
    pub(in crate::check::infer) fn stored(
        &self,
        cx: &Context<'_>,
        overlap: interface::Overlap,
    ) -> interface::Instance {
        let types = cx.types;
        interface::Instance {
            span: self.span,
            binders: types.freeze_binders(&self.vars),
            context: self
                .context
                .iter()
                .map(|&constraint| types.freeze(constraint, &self.vars))
                .collect(),
            arguments: self
                .arguments
                .iter()
                .map(|&argument| types.freeze_expanded(argument, &self.vars))
                .collect(),
            overlap,
            // An instance for an unknown type stands in the way of no other.
            optional: self
                .arguments
                .iter()
                .any(|&argument| types.has_unknown(argument)),
        }
    }
}

/// Adds an instance, unless there is one with the same head.
pub(in crate::check::infer) fn add_instance<'a>(
    cx: &mut Context<'a>,
    info: &InstanceInfo<'a>,
    pragma: Option<Overlap>,
) -> Option<Rc<Rule<'a>>> {
    let types = cx.types;
    let class = info.class?;
    let is_same = |rule: &Rc<Rule<'a>>| {
        let other = rule.head(types);
        !rule.is_optional()
            && Matcher::new(types, &other.vars).matches_all(&other.arguments, &info.arguments)
            && Matcher::new(types, &info.vars).matches_all(&info.arguments, &other.arguments)
    };
    if let Some(other) = cx
        .solver
        .tables
        .candidates(class, &info.arguments)
        .into_iter()
        .find(is_same)
    {
        let first = (other.module == types.world.home).then(|| other.span());
        let module = types
            .world
            .module(other.module)
            .map_or("", |module| module.name());
        let head = types.applied(class, &info.arguments);
        let span = first.map_or(info.span, |first| first.max(info.span));
        cx.refuse(
            span,
            Instance::Duplicate {
                head,
                other: first.map(|first| first.min(info.span)),
                module,
            },
        );
        return None;
    }
    let incoherent = pragma.map_or(cx.has(Extension::IncoherentInstances), |pragma| {
        pragma == Overlap::Incoherent
    });
    let either = incoherent
        || pragma.map_or(cx.has(Extension::OverlappingInstances), |pragma| {
            pragma == Overlap::Overlaps
        });
    let overlap = interface::Overlap {
        overlappable: either || pragma == Some(Overlap::Overlappable),
        overlapping: either || pragma == Some(Overlap::Overlapping),
        incoherent,
    };
    let stored = info.stored(cx, overlap);
    Some(cx.solver.tables.add_instance(class, stored))
}

pub(super) fn declare<'a>(cx: &mut Context<'a>, decl: Id<Decl>, declared: &mut Declared<'a>) {
    let types = cx.types;
    let module = cx.module;
    let DeclKind::Instance {
        overlap, ty, body, ..
    } = module[decl].kind
    else {
        return;
    };
    let info = InstanceInfo {
        body,
        ..instance_head(cx, ty, |_| Vec::new())
    };
    check_instance(cx, &info, true);
    let is_added = add_instance(cx, &info, overlap).is_some();
    let left_side = |member: &Decl| match member.kind {
        DeclKind::TypeInstance { equation } => head_name(module, module[equation].left),
        DeclKind::DataInstance { head, .. } => head_name(module, head),
        _ => None,
    };
    cx.solver.enter();
    for &(name, ty) in &info.scope {
        cx.type_scope.push(name, ty);
    }
    for member in module
        .ids(body)
        .filter(|&member| left_side(&module[member]).is_some() && info.class.is_some())
    {
        cx.nested(|cx| families::instance(cx, member, Some(&info), declared));
    }
    let class = info
        .class
        .and_then(|class| types.entity(class)?.as_class())
        .filter(|_| is_added);
    let defined = module.nodes(body).filter_map(left_side);
    let defined: FxHashSet<&str> = defined.map(|own| module.split_name(own).1).collect();
    for &family in class.map_or(&[][..], |class| &class.families) {
        if !defined.contains(types.con_name(types.con(family))) {
            families::add_default(cx, family, &info.arguments, info.span);
        }
    }
    declared.instances.push(info);
}
