//! Types as they are written, and the declarations of types, synonyms and classes.

mod convert;
mod data;
mod kinds;
mod order;
mod signature;

pub(super) use data::Data;
pub(super) use signature::{Conversion, Free, Scoped};

use super::Checker;
use super::classes::Class;
use super::errors::Cause;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::DUPLICATE_DEFINITION;
use crate::legacy::Mode;
use crate::legacy::interface::{Definition, Entity, Space, Stored};
use crate::legacy::types::{Ty, Types};
use crate::syntax::ast::{Decl, DeclKind, Head, Id, List, Name, Type};
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// The size of a synonym's right side, with all its expansions, past which it is stored expanded.
const LONG_CHAIN: usize = 200;

/// The declaration of a type, synonym or class.
#[derive(Clone, Copy)]
struct Declaration<'a> {
    decl: &'a Decl,
    head: Head,
    entity: &'a Arc<Entity>,
    /// Whether it is defined in terms of itself, so that its definition cannot be used.
    cyclic: bool,
}

/// The type variables that the head of a declaration binds.
#[derive(Clone)]
pub(super) struct Parameters {
    pub(super) binders: Vec<Ty>,
    /// The parameters and their kind variables.
    pub(super) scope: Vec<(Arc<str>, Scoped)>,
    /// Whether type applications fill exactly the parameters.
    pub(super) specified: bool,
    /// The kind of the type when it has all its parameters.
    pub(super) result: Ty,
}

/// What later passes need of the declarations.
#[derive(Default)]
pub(super) struct Declared<'a> {
    pub(super) data: Vec<Data<'a>>,
    pub(super) classes: Vec<Class<'a>>,
}

impl<'a> Checker<'a> {
    /// The entity that this very occurrence declares. A second definition of a name declares none.
    pub(super) fn own(&self, space: Space, name: Name) -> Option<&'a Arc<Entity>> {
        let entries = self.scope.own.get(space, self.module.name(name));
        entries.iter().map(|entry| &entry.entity).find(|entity| entity.span == name.span)
    }

    pub(super) fn type_declarations(&mut self) -> Declared<'a> {
        let module = self.module;
        let signed = module.nodes(module.declarations()).filter_map(|decl| match decl.kind {
            DeclKind::KindSignature { name, .. } => Some(module.name(name)),
            _ => None,
        });
        let (signed, mut declared): (FxHashSet<&str>, _) = (signed.collect(), Declared::default());
        for group in self.declaration_groups() {
            let doubts = self.kinds.doubts;
            let heads: Vec<Parameters> =
                group.iter().map(|member| self.head(member, signed.contains(&*member.entity.name))).collect();
            for (member, parameters) in group.iter().zip(heads) {
                self.nested(|this| {
                    this.bring_into_scope(&parameters);
                    match member.decl.kind {
                        DeclKind::Synonym { ty, .. } => this.synonym(member, &parameters, ty),
                        DeclKind::Data { .. } => {
                            declared.data.extend(this.data(member.decl, member.entity, parameters))
                        }
                        _ => declared.classes.extend(this.class(member.decl, member.entity, parameters, member.cyclic)),
                    }
                });
                self.note_skipped(member.head.name.span);
            }
            let polymorphic = self.has(Extension::PolyKinds) && self.mode != Mode::Library;
            let unsure = doubts != self.kinds.doubts || group.iter().any(|member| self.has_unread_members(member.decl));
            let default = if polymorphic || unsure { Ty::UNKNOWN } else { Ty::STAR };
            group.iter().for_each(|member| self.finish_kind(member.entity, default));
        }
        declared
    }

    /// Whether a class has members that may decide its kind, but that are not read for it.
    fn has_unread_members(&self, decl: &Decl) -> bool {
        let DeclKind::Class { body, .. } = decl.kind else { return false };
        let unread = |member: &Decl| {
            matches!(
                member.kind,
                DeclKind::TypeFamily { .. } | DeclKind::DataFamily { .. } | DeclKind::DefaultSignature { .. }
            )
        };
        self.module.nodes(body).any(unread)
    }

    pub(super) fn bring_into_scope(&mut self, parameters: &Parameters) {
        parameters.scope.iter().for_each(|(name, scoped)| self.type_scope.push(name.clone(), *scoped));
    }

    /// Gives a declaration its parameters, and a kind that the rest of its group will fill in.
    fn head(&mut self, declaration: &Declaration, signed: bool) -> Parameters {
        let (annotation, result, indexed) = match declaration.decl.kind {
            DeclKind::Data { body, .. } => (body.kind, Ty::STAR, body.gadt && self.has(Extension::PolyKinds)),
            DeclKind::Class { .. } => (None, Ty::CONSTRAINT, false),
            _ => (None, self.kinds.fresh(), false),
        };
        let first = self.type_scope.len();
        let ((binders, mut scope, result), conversion) = self.nested(|this| {
            this.converting(Free::Bind, Cause::Declaration, |this| {
                let binders = this.binders(declaration.head.binders, signed || indexed);
                let result = annotation.map_or(result, |kind| this.kind_annotation(kind));
                (binders, this.type_scope.since(first).collect::<Vec<_>>(), result)
            })
        });
        let visible = self.module.nodes(declaration.head.binders).map(|binder| !binder.invisible);
        let (binders, kinds): (Vec<Ty>, Vec<Ty>) = binders
            .into_iter()
            .zip(visible)
            .filter(|(_, visible)| *visible)
            .map(|(binder, _)| (binder.ty, binder.kind))
            .unzip();
        // A standalone signature may give a kind of any shape, and `@k` binders and kind variables are not tracked.
        let result = if signed { Ty::UNKNOWN } else { result };
        scope.extend(conversion.implicit);
        for (_, scoped) in scope.iter_mut().filter(|(_, scoped)| !binders.contains(&scoped.ty)) {
            *scoped = Scoped::new(Ty::UNKNOWN);
        }
        let kind = self.kinds.functions(&kinds, result);
        self.entity_kinds.insert(declaration.entity.address(), kind);
        self.saw_type(declaration.head.name, declaration.entity, kind);
        Parameters { binders, scope, specified: conversion.specified && !signed, result }
    }

    fn synonym(&mut self, declaration: &Declaration, parameters: &Parameters, ty: Id<Type>) {
        let (body, _) = self.converting(Free::Refuse, Cause::Declaration, |this| {
            this.conversion.loose_synonyms = declaration.cyclic;
            this.convert_synonym_body(ty, parameters.result)
        });
        if !declaration.cyclic {
            let body = self.types.limited(body);
            // Each use unfolds the whole chain of synonyms behind it, so a long chain is cut short.
            let freeze = if self.types.size(body) > LONG_CHAIN { Types::freeze_expanded } else { Types::freeze };
            let body = freeze(&mut self.types, body, &parameters.binders);
            declaration.entity.definition.get_or_init(|| Definition::Synonym { arity: parameters.binders.len(), body });
        }
    }

    /// Foreign imports, `default` declarations, and the signatures that make up a library or boot file.
    pub(super) fn signatures_without_bindings(&mut self) {
        let module = self.module;
        for decl in module.nodes(module.declarations()) {
            let (names, ty) = match decl.kind {
                DeclKind::Signature { names, ty }
                    if let Some(ty) = self.plain.as_mut().and_then(|plain| plain.signature(ty)) =>
                {
                    self.store_own(names, ty);
                    continue;
                }
                DeclKind::Foreign { export: false, name, ty, .. } => (vec![name], ty),
                DeclKind::Signature { names, ty } if self.mode != Mode::Program => {
                    (module.nodes(names).copied().collect(), ty)
                }
                DeclKind::Default { class: None, types } => {
                    let convert = |this: &mut Self| module.ids(types).map(|ty| this.convert(ty, Ty::UNKNOWN)).collect();
                    let types = self.converting(Free::Refuse, Cause::Declaration, convert).0;
                    // A splice starts a new group of declarations, which may have its own.
                    if self.defaults.replace(types).is_some() && !self.scope.own.open {
                        self.error(|_| {
                            Diagnostic::error(
                                DUPLICATE_DEFINITION,
                                decl.span,
                                "a module has at most one `default` declaration",
                            )
                        });
                    }
                    continue;
                }
                // It holds in every importer too, just as an instance does.
                DeclKind::Default { class: Some(class), .. } => {
                    self.skip("named defaults", class.span);
                    (self.instances.more, self.named_defaults) = (true, true);
                    continue;
                }
                _ => continue,
            };
            let ty = self.signature(ty);
            names.into_iter().for_each(|name| self.declare_own(name, ty));
        }
    }

    /// Gives the values that these occurrences declare a type that this check has no use for.
    pub(super) fn store_own(&self, names: List<Name>, ty: Stored) {
        let entities = self.module.nodes(names).filter_map(|&name| self.own(Space::Value, name));
        entities.zip(std::iter::repeat_n(ty, names.len())).for_each(|(entity, ty)| _ = entity.ty.set(ty));
    }

    /// Gives a type to the value that this occurrence declares.
    pub(super) fn declare_own(&mut self, name: Name, ty: Ty) {
        if let Some(entity) = self.own(Space::Value, name) {
            self.declare_type(entity, ty);
            self.saw_value(name, entity, ty);
        }
    }
}
