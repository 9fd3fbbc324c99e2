//! Class declarations: superclasses, dependencies, methods and associated families.

use super::families;
use super::headers::Header;
use crate::check::infer::Context;
use crate::check::infer::written::{Expect, Reader};
use crate::check::scope::head_name;
use crate::check::scope::is_partial;
use crate::check::types::{Cause, Ty, Var};
use crate::check::violation::Written;
use crate::check::violation::{Declaration, Instance};
use crate::interface::{self, Class, Definition, Dependency, EntityId, Method, Role};
use crate::source::deep;
use crate::syntax::ast::{self, Decl, DeclKind, FormulaKind, Id, List, Module, Name, Pragma, Type};
use crate::syntax::extensions::Extension;
use rustc_hash::{FxHashMap, FxHashSet};

/// A class of this module, for checking its default methods.
pub(in crate::check::infer) struct ClassInfo<'a> {
    pub(in crate::check::infer) body: List<Decl>,
    pub(in crate::check::infer) name: Name,
    pub(in crate::check::infer) vars: Vec<Var>,
    pub(in crate::check::infer) scope: Vec<(&'a str, Ty)>,
    /// The class with its own parameters.
    pub(in crate::check::infer) constraint: Ty,
    /// The type that the default of each method has to have, over those, and where it is written.
    pub(in crate::check::infer) defaults: FxHashMap<&'a str, (Ty, Id<Type>)>,
}

pub(super) fn declare<'a>(
    cx: &mut Context<'a>,
    header: &Header<'a>,
    group: &[Header<'a>],
) -> ClassInfo<'a> {
    let types = cx.types;
    let module = cx.module;
    let mark = cx.solver.mark();
    let DeclKind::Class {
        context,
        dependencies,
        body,
        ..
    } = module[header.decl].kind
    else {
        unreachable!("it is a class")
    };
    let families = associated(cx, header, body, group);
    header.enter(cx);
    let vars = header.vars();
    let mut reader = Reader::new(cx, Cause::Declaration);
    let superclasses = context.map_or_else(Vec::new, |context| reader.context(context));
    let mut positions = |names: List<Name>| {
        let mentioned: Vec<Var> = module
            .nodes(names)
            .filter_map(|&name| types.as_var(reader.variable(name)))
            .collect();
        Vec::from_iter(
            (0..)
                .zip(&vars)
                .filter(|(_, var)| mentioned.contains(var))
                .map(|(position, _)| position),
        )
    };
    let dependencies = module
        .nodes(dependencies)
        .map(|it| Dependency {
            from: positions(it.from),
            to: positions(it.to),
        })
        .collect();
    let span = context.map_or(header.name.span, |it| module[it].span);
    super::settle_written(cx, mark, &superclasses, span);
    for &superclass in &superclasses {
        cx.check_constraint(superclass, span);
        cx.refuse_implicit(superclass, span, "the context of a class");
    }
    let constraint = types.named(header.id, &types.var_types(&vars));
    let scope = header.scope.clone();
    let defaults = FxHashMap::default();
    let mut info = ClassInfo {
        body,
        name: header.name,
        vars,
        scope,
        constraint,
        defaults,
    };
    let (methods, required) = methods(cx, header.id, &mut info);
    let pragma = module.nodes(body).find_map(|member| match member.kind {
        DeclKind::Pragma {
            pragma: Pragma::Minimal { formula },
        } => Some(formula),
        _ => None,
    });
    let minimal = match pragma {
        Some(Some(written)) => formula(module, written),
        _ => interface::Formula::All(if pragma.is_some() {
            Vec::new()
        } else {
            required
        }),
    };
    let class = Class {
        binders: types.freeze_binders(&info.vars),
        roles: vec![Role::Nominal; info.vars.len()],
        superclasses: superclasses
            .iter()
            .map(|&superclass| types.freeze(superclass, &info.vars))
            .collect(),
        optional_superclasses: Vec::new(),
        dependencies,
        methods,
        families,
        minimal,
    };
    header.define(cx, Definition::Class(class));
    info
}

/// Declares the families of a class, each with its default.
fn associated<'a>(
    cx: &mut Context<'a>,
    class: &Header<'a>,
    body: List<Decl>,
    group: &[Header<'a>],
) -> Vec<EntityId> {
    let module = cx.module;
    let own: Vec<&Header<'a>> = group
        .iter()
        .filter(|header| header.class == Some(class.id))
        .collect();
    let names: FxHashSet<&str> = own.iter().map(|it| module.name(it.name)).collect();
    let mut defaults: FxHashMap<&str, &ast::Equation> = FxHashMap::default();
    for member in module.nodes(body) {
        let DeclKind::TypeInstance { equation } = member.kind else {
            continue;
        };
        let Some(written) = head_name(module, module[equation].left) else {
            continue;
        };
        let name = module.split_name(written).1;
        let what = "default";
        if !names.contains(name) {
            let class = module.name(class.name);
            let owner = None;
            let others = Vec::new();
            cx.refuse(
                written.span,
                Instance::UnknownMethod {
                    name,
                    class,
                    owner,
                    others,
                },
            );
        } else if let Some(first) = defaults.insert(name, &module[equation]) {
            cx.refuse(
                written.span,
                Declaration::Repeated {
                    name,
                    what,
                    first: first.span,
                },
            );
        }
    }
    for family in own.iter() {
        families::declare(
            cx,
            family,
            Some(class),
            defaults.get(module.name(family.name)).copied(),
        );
    }
    own.iter().map(|family| family.id).collect()
}

/// The names of the functions in the body of a class or an instance.
pub(in crate::check::infer) fn functions_in(module: &Module, body: List<Decl>) -> FxHashSet<&str> {
    let name = |member: &Decl| match member.kind {
        DeclKind::Function { name, .. } => Some(module.name(name)),
        _ => None,
    };
    module.nodes(body).filter_map(name).collect()
}

/// Defines the methods of a class. Gives them, and those that have no default.
fn methods<'a>(
    cx: &mut Context<'a>,
    class: EntityId,
    info: &mut ClassInfo<'a>,
) -> (Vec<EntityId>, Vec<interface::Formula>) {
    let types = cx.types;
    let module = cx.module;
    let mut signatures: Vec<(Name, Ty)> = Vec::new();
    let mut special: FxHashMap<&'a str, (Name, Ty, Id<Type>)> = FxHashMap::default();
    for member in module.nodes(info.body) {
        let (DeclKind::Signature { names, ty: written }
        | DeclKind::DefaultSignature { names, ty: written }) = member.kind
        else {
            continue;
        };
        if cx.has(Extension::PartialTypeSignatures) && is_partial(module, written) {
            cx.refuse(
                module[written].span,
                Written::Wildcard("the signature of a method"),
            );
        }
        let ty = Reader::new(cx, Cause::Signature).signature(written, Expect::Kind(Ty::STAR));
        cx.validate(
            types.quantified(&info.vars, &[info.constraint], ty),
            module[written].span,
        );
        for &name in module.nodes(names) {
            let text = module.name(name);
            if matches!(member.kind, DeclKind::Signature { .. }) {
                signatures.push((name, ty));
                info.defaults.insert(text, (ty, written));
            } else if let Some((first, ..)) = special.insert(text, (name, ty, written)) {
                cx.refuse(
                    name.span,
                    Declaration::Repeated {
                        name: text,
                        what: "default signature",
                        first: first.span,
                    },
                );
            }
        }
    }
    let defined = functions_in(module, info.body);
    let is_defined = |text: &str| defined.contains(text);
    let whole = |ty: Ty| {
        types
            .quantified(&info.vars, &[info.constraint], ty)
            .or_from(ty.origin)
    };
    let mut methods = Vec::new();
    let mut required = Vec::new();
    for (name, ty) in signatures {
        let text = module.name(name);
        let default_signature = special
            .get(text)
            .map(|&(_, ty, _)| types.freeze(whole(ty), &[]));
        let method = Method {
            class,
            has_default: is_defined(text),
            default_signature,
        };
        required.extend((!method.has_default).then(|| interface::Formula::Method(text.into())));
        methods.extend(cx.scope.own.id(name));
        cx.define_value(name, whole(ty), Definition::Method(method));
    }
    let mut special = Vec::from_iter(special.into_values());
    special.sort_by_key(|(name, ..)| name.span);
    for (name, ty, written) in special {
        let text = module.name(name);
        if info.defaults.insert(text, (ty, written)).is_none() || !is_defined(text) {
            cx.refuse(
                name.span,
                Declaration::Stray {
                    name: text,
                    what: "default signature",
                },
            );
        }
    }
    (methods, required)
}

fn formula(module: &Module, id: Id<ast::Formula>) -> interface::Formula {
    let all = |parts: List<ast::Formula>| {
        deep(|| {
            module
                .ids(parts)
                .map(|part| formula(module, part))
                .collect()
        })
    };
    match module[id].kind {
        FormulaKind::Method { name } => interface::Formula::Method(module.name(name).into()),
        FormulaKind::All { parts } => interface::Formula::All(all(parts)),
        FormulaKind::Any { parts } => interface::Formula::Any(all(parts)),
        FormulaKind::Paren { inner } => deep(|| formula(module, inner)),
    }
}
