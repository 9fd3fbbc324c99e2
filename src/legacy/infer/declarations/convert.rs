//! From a written type to a type, checking names and kinds on the way.

use super::Scoped;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::{KIND_MISMATCH, PARTIAL_SYNONYM};
use crate::diagnostic::words::quoted;
use crate::legacy::infer::Checker;
use crate::legacy::interface::{Definition, Entity, Sort, Space};
use crate::legacy::report::arguments;
use crate::legacy::scope::Lookup;
use crate::legacy::types::{Scheme, Ty, tuple_size};
use crate::source::{Span, deep};
use crate::syntax::ast::{Id, List, Name, Node, Type, TypeKind};
use crate::syntax::extensions::{Extension, extension_required};
use std::sync::Arc;

const PROMOTED: &str = "type-level literals and promoted constructors";

/// What a type application starts with.
enum Head<'a> {
    /// A name, which needs its arguments before it can be expanded.
    Named(&'a Arc<Entity>),
    Other(Ty),
}

impl<'a> Checker<'a> {
    /// The type that `id` spells, which must have the kind `kind`. What is wrong or not understood is unknown.
    pub(in crate::legacy::infer) fn convert(&mut self, id: Id<Type>, kind: Ty) -> Ty {
        let ty = deep(|| self.convert_here(id, kind));
        ty.from(self.origin(self.module[id].span, self.conversion.cause))
    }

    /// A kind signature on the whole right side of a synonym binds its own variables.
    pub(super) fn convert_synonym_body(&mut self, id: Id<Type>, kind: Ty) -> Ty {
        match self.module[id].kind {
            TypeKind::Paren { inner } => return deep(|| self.convert_synonym_body(inner, kind)),
            TypeKind::Kinded { kind, .. } => _ = self.kind_annotation(kind),
            _ => {}
        }
        self.convert(id, kind)
    }

    fn convert_here(&mut self, id: Id<Type>, kind: Ty) -> Ty {
        let module = self.module;
        let span = module[id].span;
        let ordinary = |this: &mut Self, ty: Ty| if this.fit_kind(span, kind, Ty::STAR) { ty } else { Ty::UNKNOWN };
        match module[id].kind {
            TypeKind::Paren { inner } | TypeKind::Annotated { ty: inner, .. } => self.convert(inner, kind),
            TypeKind::Con { ticked: false, name } if module.name(name) == "()" => {
                self.tuple_type(List::EMPTY, span, kind)
            }
            TypeKind::Var { .. }
            | TypeKind::Con { ticked: false, .. }
            | TypeKind::App { .. }
            | TypeKind::KindApp { .. }
            | TypeKind::Infix { guessed: false, .. } => self.application(id, kind),
            TypeKind::Function { argument, multiplicity, result, .. } => {
                let arguments: Vec<Ty> = match module[argument].kind {
                    TypeKind::Record { fields } => {
                        let each =
                            module.nodes(fields).map(|field| vec![self.convert(field.ty, Ty::STAR); field.names.len()]);
                        each.flatten().collect()
                    }
                    _ => vec![self.convert(argument, Ty::STAR)],
                };
                if let Some(multiplicity) = multiplicity {
                    self.skip("linear types", span);
                    self.conversion.specified = false;
                    self.mention(multiplicity);
                }
                let result = self.convert(result, Ty::STAR);
                let function = self.types.functions(&arguments, result);
                ordinary(self, function)
            }
            TypeKind::List { element } if !self.has(Extension::DataKinds) || !self.kinds.is_unknown(kind) => {
                self.check_monomorphic(element);
                let element = self.convert(element, Ty::STAR);
                let list = self.types.list(element);
                ordinary(self, list)
            }
            TypeKind::List { element } => {
                let element = self.convert(element, Ty::UNKNOWN);
                self.types.list(element)
            }
            TypeKind::Tuple { ticked: false, items, unboxed: false } => self.tuple_type(items, span, kind),
            TypeKind::Qualified { context, body } => {
                let context = self.context_of(context);
                let body = self.convert(body, kind);
                self.types.forall(Scheme { binders: Vec::new(), context, body, specified: true })
            }
            TypeKind::Forall { binders, visible, body } => self.nested(|this| {
                let binders = this.binders(binders, false).into_iter().map(|binder| binder.ty).collect();
                let body = this.convert(body, kind);
                if visible {
                    this.skip("types as arguments", span);
                    return Ty::UNKNOWN;
                }
                this.types.quantify(binders, body, this.conversion.specified)
            }),
            TypeKind::Kinded { ty, kind: written } => {
                let written = self.kind_annotation(written);
                let ty = self.convert(ty, written);
                if self.fit_kind(span, kind, written) { ty } else { Ty::UNKNOWN }
            }
            TypeKind::Wildcard => {
                self.conversion.partial = true;
                self.not_understood(id, kind, None)
            }
            TypeKind::Star | TypeKind::Error | TypeKind::Record { .. } => self.not_understood(id, kind, None),
            TypeKind::Infix { guessed: true, .. } => self.not_understood(id, kind, Some("operators of unknown fixity")),
            TypeKind::Tuple { unboxed: true, .. } | TypeKind::Sum { .. } => {
                self.not_understood(id, kind, Some("unboxed types"))
            }
            TypeKind::ImplicitParameter { .. } => self.not_understood(id, kind, Some("implicit parameters")),
            TypeKind::Splice { .. } => {
                // It may mention any variable, and hide a `forall`.
                self.conversion.specified = false;
                self.not_understood(id, kind, Some("Template Haskell"))
            }
            TypeKind::Literal { .. }
            | TypeKind::Con { .. }
            | TypeKind::Tuple { .. }
            | TypeKind::PromotedList { .. } => self.not_understood(id, kind, Some(PROMOTED)),
        }
    }

    /// An unknown type that is shown as it was written.
    fn not_understood(&mut self, id: Id<Type>, kind: Ty, feature: Option<&'static str>) -> Ty {
        let span = self.module[id].span;
        feature.into_iter().for_each(|feature| self.skip(feature, span));
        self.kinds.give_up(kind);
        for part in self.module.children(id) {
            if let Node::Type(part) = part {
                self.mention(part);
            }
        }
        let written = self.scope.text.get(span.range()).filter(|text| text.len() <= 40 && !text.contains('\n'));
        written.map_or(Ty::UNKNOWN, |text| self.types.opaque(text))
    }

    /// Reads a type only for the names in it.
    fn mention(&mut self, id: Id<Type>) {
        let outer = std::mem::replace(&mut self.conversion.loose_synonyms, true);
        self.convert(id, Ty::UNKNOWN);
        self.conversion.loose_synonyms = outer;
    }

    /// The constraints before a `=>`.
    pub(in crate::legacy::infer) fn context_of(&mut self, id: Id<Type>) -> Vec<Ty> {
        match self.module[id].kind {
            TypeKind::Con { name, .. } if self.module.name(name) == "()" => Vec::new(),
            TypeKind::Tuple { items, .. } => {
                self.module.ids(items).map(|item| self.convert(item, Ty::CONSTRAINT)).collect()
            }
            _ => vec![self.convert(id, Ty::CONSTRAINT)],
        }
    }

    /// A tuple of types is a type, and a tuple of constraints is a constraint.
    fn tuple_type(&mut self, items: List<Type>, span: Span, kind: Ty) -> Ty {
        if self.kinds.as_function(kind).is_some() {
            self.fit_kind(span, kind, Ty::STAR);
            return Ty::UNKNOWN;
        }
        let items: Vec<Ty> = self.module.ids(items).map(|item| self.convert(item, kind)).collect();
        if self.kinds.is_var(kind) {
            self.kinds.give_up(kind);
        }
        self.types.tuple(&items)
    }

    fn application(&mut self, id: Id<Type>, expected: Ty) -> Ty {
        let module = self.module;
        let (mut head, mut written, mut kind_arguments) = (id, Vec::new(), Vec::new());
        loop {
            head = match module[head].kind {
                TypeKind::App { function, argument } => {
                    written.push(argument);
                    function
                }
                TypeKind::KindApp { function, argument } => {
                    kind_arguments.push(argument);
                    function
                }
                TypeKind::Infix { left, operator, right, guessed: false } => {
                    written.extend([right, left]);
                    // A variable as an operator would be met out of order.
                    self.conversion.specified &= !matches!(module[operator].kind, TypeKind::Var { .. });
                    operator
                }
                TypeKind::Paren { inner } => inner,
                _ => break,
            };
        }
        written.reverse();
        let (function, mut kind) = self.type_head(head);
        kind_arguments.into_iter().for_each(|argument| _ = self.kind_annotation(argument));

        // An argument of a synonym or a family may itself be a synonym that lacks arguments.
        let loose = match function {
            Head::Named(entity) => !matches!(entity.sort, Sort::Data(_) | Sort::Class(_)),
            Head::Other(ty) => self.types.is_unknown(ty),
        };
        let outer = self.conversion.loose_synonyms;
        self.conversion.loose_synonyms |= loose;
        let (mut converted, mut fits) = (Vec::new(), true);
        for (position, &argument) in written.iter().enumerate() {
            let parts = self.split_kind(kind);
            if parts.is_none() {
                fits = false;
                self.error(|this| {
                    let name = this.excerpt(module[head].span);
                    let message =
                        format!("the type {name} takes {}, but is given {}", arguments(position), written.len());
                    Diagnostic::error(KIND_MISMATCH, module[argument].span, message).caption("one too many")
                });
            }
            let parameter;
            (parameter, kind) = parts.unwrap_or((Ty::UNKNOWN, Ty::UNKNOWN));
            converted.push(self.convert(argument, parameter));
            if matches!(function, Head::Named(entity) if matches!(entity.sort, Sort::Data(_))) {
                self.check_monomorphic(argument);
            }
        }
        self.conversion.loose_synonyms = outer;

        fits &= self.fit_kind(module[id].span, expected, kind);
        if let Head::Named(entity) = function {
            self.judge_declaration(entity, written.len(), fits);
        }
        if !fits {
            return Ty::UNKNOWN;
        }
        match function {
            Head::Other(ty) => self.types.apply(ty, &converted),
            Head::Named(entity) => {
                self.check_saturated(entity, converted.len(), module[id].span);
                self.types.named(entity, &converted)
            }
        }
    }

    /// The argument of a data type may not be polymorphic.
    fn check_monomorphic(&mut self, mut id: Id<Type>) {
        while let TypeKind::Paren { inner } = self.module[id].kind {
            id = inner;
        }
        let allowed = self.has(Extension::ImpredicativeTypes) || self.has(Extension::LiberalTypeSynonyms);
        let Type { span, kind: TypeKind::Forall { .. } | TypeKind::Qualified { .. } } = self.module[id] else { return };
        if !allowed && !self.conversion.in_kind && !self.conversion.loose_synonyms {
            self.error(|_| {
                extension_required(Extension::ImpredicativeTypes, span, "a polymorphic type as an argument")
            });
        }
    }

    fn check_saturated(&mut self, entity: &Entity, given: usize, span: Span) {
        let Some(&Definition::Synonym { arity, .. }) = entity.definition.get() else { return };
        if given >= arity {
            return;
        }
        if self.conversion.loose_synonyms || self.has(Extension::LiberalTypeSynonyms) {
            return self.unsure_of(&entity.name, span);
        }
        let message =
            format!("the type synonym {} needs {}, but is given {given}", quoted(&entity.name), arguments(arity));
        self.error(|_| {
            Diagnostic::error(PARTIAL_SYNONYM, span, message)
                .hint("unlike a `newtype`, a synonym cannot be partly applied")
        });
    }

    fn type_head(&mut self, id: Id<Type>) -> (Head<'a>, Ty) {
        match self.module[id].kind {
            TypeKind::Var { name } => {
                let Scoped { ty, kind } = self.type_variable(name);
                (Head::Other(ty), kind)
            }
            TypeKind::Con { ticked: false, name } => self.type_name(name),
            _ => {
                let kind = self.kinds.fresh();
                (Head::Other(self.convert(id, kind)), kind)
            }
        }
    }

    fn type_name(&mut self, name: Name) -> (Head<'a>, Ty) {
        let (text, base) = (self.module.name(name), self.module.split_name(name).1);
        if matches!(text, "[]" | "->") || tuple_size(text).is_some() {
            return (Head::Other(self.types.built_in(text)), self.built_in_kind(text));
        }
        let promotable = |this: &Self| {
            this.has(Extension::DataKinds)
                && (text == ":" || !matches!(this.scope.lookup(Space::Value, text), Lookup::Missing))
        };
        match self.scope.lookup(Space::Type, text) {
            Lookup::Found(entry) => {
                if matches!(entry.entity.sort, Sort::Opaque) {
                    self.skip("type families", name.span);
                }
                let kind = self.kind_of(&entry.entity);
                self.saw_type(name, &entry.entity, kind);
                return (Head::Named(&entry.entity), kind);
            }
            _ if base == "~" => return (Head::Other(self.types.built_in("~")), self.built_in_kind("~")),
            _ if text.starts_with('(') => self.skip("unboxed types", name.span),
            Lookup::Missing if promotable(self) => self.skip(PROMOTED, name.span),
            found => self.scope.explain(found, Space::Type, name, std::iter::empty(), self.report),
        }
        (Head::Other(self.types.opaque(text)), Ty::UNKNOWN)
    }
}
