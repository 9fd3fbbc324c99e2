//! The declarations of types, classes and instances, and the other declarations that have no body.

mod classes;
mod data;
mod equations;
mod families;
mod generated;
mod headers;
mod instances;
mod order;
mod roles;
mod spliced;

pub(super) use classes::{ClassInfo, functions_in};
pub(super) use data::DataInfo;
pub(super) use equations::Equation;
pub(super) use families::{add_default, add_over_variables};
pub(super) use generated::{check_instances, derived_instance, type_of_use};
pub(super) use instances::{InstanceInfo, add_instance, instance_head};
pub(super) use spliced::{check_needs, conversion_types, instances_to_derive, type_of_method};

use super::Context;
use super::validity::{TypeContext, check_foreign};
use super::written::{Expect, Reader};
use crate::check::solve::Goal;
use crate::check::types::{Cause, Construct, Reason, Ty};
use crate::check::violation::{Declaration, Restriction};
use crate::interface::{Definition, Entity};
use crate::known::Known;
use crate::source::{Change, Span};
use crate::syntax::ast::FamilyEquations;
use crate::syntax::ast::{Decl, DeclKind, Id, List, Name, Type};
use crate::syntax::extensions::Extension;
use headers::Header;
use order::{Annotations, Step};
use rustc_hash::FxHashSet;

/// The declarations that have more to them, once every type is known.
#[derive(Default)]
pub(super) struct Declared<'a> {
    pub(super) data: Vec<DataInfo<'a>>,
    pub(super) classes: Vec<ClassInfo<'a>>,
    pub(super) instances: Vec<InstanceInfo<'a>>,
}

pub(super) fn declare<'a>(cx: &mut Context<'a>, is_outline: bool) -> Declared<'a> {
    let module = cx.module;
    let annotations = Annotations::of(cx);
    let mut declared = Declared::default();
    for expansion in &cx.scope.own.expansions {
        cx.definition(expansion.span, |cx| generated::announce(cx, expansion));
    }
    let (steps, mentions) = order::steps(cx, &annotations);
    for step in steps {
        let first = match &step {
            Step::Group(decls) => decls[0],
            Step::Instance(decl) => *decl,
        };
        cx.solver.tables.applied =
            (cx.is_thorough && cx.is_before(Change::DeclarationsAreRetried)).then(Vec::new);
        match step {
            Step::Group(decls) => cx.definition(module[decls[0]].span, |cx| {
                group(cx, &decls, &annotations, is_outline, &mut declared);
            }),
            Step::Instance(decl) => {
                cx.definition(module[decl].span, |cx| match module[decl].kind {
                    DeclKind::Instance { .. } => instances::declare(cx, decl, &mut declared),
                    DeclKind::Splice { .. } => splice(cx, module[decl].span),
                    _ => families::instance(cx, decl, None, &mut declared),
                })
            }
        }
        let applied: FxHashSet<Span> = cx
            .solver
            .tables
            .applied
            .take()
            .into_iter()
            .flatten()
            .collect();
        if applied
            .into_iter()
            .any(|equation| !mentions.is_sure_to_see(cx, first, equation))
        {
            cx.skip(
                "whether GHC sees a `type instance` before the kind that needs it",
                module[first].span,
            );
        }
    }
    let mut has_default = false;
    for decl in module.nodes(module.top_level()) {
        match decl.kind {
            DeclKind::Foreign {
                export: false,
                name,
                ty,
                ..
            } => {
                let ty = signed(cx, &[name], ty);
                cx.definition(decl.span, |cx| check_foreign(cx, decl, ty));
            }
            DeclKind::Signature { names, ty } if is_outline => {
                _ = signed(cx, &Vec::from_iter(module.nodes(names).copied()), ty)
            }
            DeclKind::Default { class: None, .. } if std::mem::replace(&mut has_default, true) => {
                cx.refuse(decl.span, Declaration::SecondDefault);
            }
            DeclKind::TypeFamily {
                equations: FamilyEquations::Abstract,
                ..
            } if !is_outline => {
                cx.refuse(decl.span, Restriction::AbstractFamily);
            }
            DeclKind::Default { class, types } => {
                cx.definition(decl.span, |cx| defaults(cx, class, types))
            }
            _ => {}
        }
    }
    declared
}

fn splice(cx: &mut Context<'_>, span: Span) {
    let own = cx.scope.own;
    for model in own.models_at(span) {
        cx.nested(|cx| spliced::declare(cx, model));
    }
    if let Some(expansion) = own.expansion(span) {
        generated::declare(cx, expansion);
    }
}

/// Declarations whose kinds depend on one another. They are read twice: for their kinds, and then with them.
fn group<'a>(
    cx: &mut Context<'a>,
    decls: &[Id<Decl>],
    annotations: &Annotations,
    is_outline: bool,
    declared: &mut Declared<'a>,
) {
    let module = cx.module;
    let first_failure = cx.failures.len();
    let decls = order::without_cycles(cx, decls);
    let headers = headers::infer(cx, &decls, annotations);
    let first_data = declared.data.len();
    cx.group = headers
        .iter()
        .filter(|it| matches!(module[it.decl].kind, DeclKind::Data { .. }))
        .map(|it| it.id)
        .collect();
    cx.solver.enter();
    for header in &headers {
        cx.nested(|cx| match module[header.decl].kind {
            DeclKind::Synonym { ty, .. } => synonym(cx, header, ty),
            DeclKind::Data { .. } => declared.data.push(data::declare(cx, header, is_outline)),
            DeclKind::Class { .. } => declared
                .classes
                .push(classes::declare(cx, header, &headers)),
            _ if header.class.is_none() => families::declare(cx, header, None, None),
            _ => {}
        });
    }
    cx.group.clear();
    roles::infer(
        cx,
        &headers,
        &declared.data[first_data..],
        annotations,
        is_outline,
    );
    // The second reading finds again what the first did.
    cx.keep_one_failure_a_place(first_failure);
}

fn synonym<'a>(cx: &mut Context<'a>, header: &Header<'a>, written: Id<Type>) {
    let types = cx.types;
    let mark = cx.solver.mark();
    header.enter(cx);
    let body = Reader::new(cx, Cause::Declaration).check(written, header.result);
    let span = cx.module[written].span;
    settle_written(cx, mark, &[body], span);
    let is_constraint = types.is_constraint_kind(types.parameters(header.result, usize::MAX).1);
    if !is_constraint
        || cx.require(
            Extension::ConstraintKinds,
            span,
            "a synonym for a constraint",
        )
    {
        cx.check_ranks(body, span, TypeContext::Nested);
    }
    let vars = header.vars();
    header.define(
        cx,
        Definition::Synonym {
            arity: vars.len() as u32,
            body: types.freeze(body, &vars),
        },
    );
}

/// The same for types that the user wrote. Under PolyKinds, GHC guesses no kind: `type T = forall a. Proxy a`.
fn settle_written(cx: &mut Context<'_>, mark: usize, parts: &[Ty], span: Span) {
    let types = cx.types;
    cx.solver.solve_since(mark);
    let mut metas = parts.iter().flat_map(|&part| types.metas(part));
    let is_left_open = |meta| types.is_open(meta) && !types.default_representation(meta);
    if cx.has(Extension::PolyKinds) && cx.is_sure() && metas.any(is_left_open) {
        cx.refuse(span, Restriction::Uninferrable);
    }
    settle_unquantified(cx, mark, parts);
}

/// Settles the kinds in types that can have no more variables. One that nothing fixes may as well be `Type`.
fn settle_unquantified(cx: &mut Context<'_>, mark: usize, parts: &[Ty]) {
    let types = cx.types;
    cx.solver.solve_since(mark);
    for meta in parts.iter().flat_map(|&part| types.metas(part)) {
        if types.as_meta(types.meta_type(meta)).is_some() && !types.default_representation(meta) {
            let is_kind = types.equal(types.meta_kind(meta), Ty::STAR);
            types.assign(
                meta,
                if is_kind {
                    Ty::STAR
                } else {
                    cx.known(Known::Any, &[])
                },
            );
        }
    }
}

/// Values that have a signature and no definition.
fn signed(cx: &mut Context<'_>, names: &[Name], written: Id<Type>) -> Ty {
    let ty = cx.definition(cx.module[written].span, |cx| {
        Reader::new(cx, Cause::Signature).value_signature(written)
    });
    for &name in names.iter() {
        cx.define_value(name, ty, Definition::Variable);
    }
    ty
}

fn defaults(cx: &mut Context<'_>, class: Option<Name>, written: List<Type>) {
    let module = cx.module;
    let types = cx.types;
    let mut reader = Reader::new(cx, Cause::Default);
    let class = class.map(|name| reader.constructor(name, false, 1, Expect::Any));
    let list: Vec<Ty> = module
        .ids(written)
        .map(|id| reader.signature(id, Expect::Any))
        .collect();
    let is_plain = !cx.solver.defaults.extended && !cx.solver.defaults.strings;
    for (id, &ty) in module.ids(written).zip(&list) {
        match class {
            Some(Ok(class)) => {
                cx.solver.want(
                    Goal::Holds(cx.elaborated(class, &[ty])),
                    module[id].span,
                    Reason::Use,
                );
            }
            None if is_plain => cx.want(
                Known::Num,
                &[ty],
                module[id].span,
                Reason::Syntax(Construct::Default),
            ),
            None if !has_class_with_defaults(cx, ty) => {
                cx.refuse(module[id].span, Restriction::NoDefaultClass(ty));
            }
            _ => {}
        }
    }
    let list = list.into_iter().map(|ty| types.zonk(ty)).collect();
    match class {
        Some(Ok(class)) if types.known_as(class) != Some(Known::Num) => {
            cx.solver
                .defaults
                .named
                .retain(|(other, _)| *other != class);
            cx.solver.defaults.named.push((class, list));
        }
        _ => cx.solver.defaults.declared = Some(list),
    }
}

/// Whether a type could be chosen for any of the classes that the extensions give defaults.
fn has_class_with_defaults(cx: &mut Context<'_>, ty: Ty) -> bool {
    use Known::*;
    let types = cx.types;
    let mut classes = vec![Num];
    classes.extend(cx.solver.defaults.strings.then_some(IsString));
    if cx.solver.defaults.extended {
        classes.extend([Show, Eq, Ord, Foldable, Traversable]);
    }
    // The instances for a type of this module may not all be declared yet.
    let is_own = types.head_entity(ty).is_none_or(|it| cx.scope.owns(it.id));
    let takes = types.parameters(types.kind_of(ty), usize::MAX).0.len();
    classes.into_iter().any(|class| {
        let is_of_kind = takes == usize::from(matches!(class, Foldable | Traversable));
        let Some(id) = types.world.known(class).filter(|_| is_of_kind) else {
            return false;
        };
        is_own || !cx.is_sure() || cx.solver.has_matching_instance(types.con(id), &[ty])
    })
}

impl Header<'_> {
    /// Adds the entity that a header is of.
    fn define(&self, cx: &mut Context<'_>, definition: Definition) {
        let name = cx.module.split_name(self.name).1;
        let kind = cx.types.freeze(self.kind, &[]);
        cx.types.define(Entity::new(
            self.id,
            name.into(),
            self.name.span,
            kind,
            definition,
        ));
        cx.saw(self.name, self.kind);
    }
}
