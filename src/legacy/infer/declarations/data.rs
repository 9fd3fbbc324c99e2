//! The types of constructors and fields.

use super::{Free, Parameters};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::TYPE_MISMATCH;
use crate::legacy::infer::Checker;
use crate::legacy::infer::errors::Cause;
use crate::legacy::interface::{Entity, Space};
use crate::legacy::scope::ConstructorParts;
use crate::legacy::types::{Scheme, Ty};
use crate::syntax::ast::{Constructor, ConstructorKind, DataBody, DataKeyword, Decl, DeclKind};
use std::sync::Arc;

/// A data type, as `deriving` needs it.
pub(crate) struct Data<'a> {
    pub(crate) entity: &'a Arc<Entity>,
    pub(crate) newtype: bool,
    pub(crate) body: DataBody,
    pub(in crate::legacy::infer) parameters: Parameters,
    /// The field types of each constructor, unless one has variables or a context of its own.
    pub(crate) fields: Option<Vec<Vec<Ty>>>,
}

impl<'a> Checker<'a> {
    pub(super) fn data(&mut self, decl: &Decl, entity: &'a Arc<Entity>, parameters: Parameters) -> Option<Data<'a>> {
        let DeclKind::Data { keyword, context, head, body, .. } = decl.kind else { return None };
        if let Some(context) = context {
            self.converting(Free::Bind, Cause::Declaration, |this| this.context_of(context));
        }
        let result =
            self.types.named(entity, &parameters.binders).from(self.origin(head.name.span, Cause::Declaration));
        let newtype = keyword == DataKeyword::Newtype;
        let mut fields = Some(Vec::new()).filter(|_| body.kind.is_none() && context.is_none());
        for constructor in self.module.nodes(body.constructors) {
            let parts = ConstructorParts::of(self.module, constructor);
            let (ty, plain) = self.constructor_declaration(constructor, &parts, &parameters, result);
            fields = fields.zip(plain).map(|(mut all, own)| {
                all.push(own);
                all
            });
            parts.names.iter().for_each(|&name| self.declare_own(name, ty));
            self.selectors(&parts, ty);
        }
        Some(Data { entity, newtype, body, parameters, fields })
    }

    /// The type of a constructor, and its fields if it is an ordinary one.
    fn constructor_declaration(
        &mut self,
        constructor: &Constructor,
        parts: &ConstructorParts,
        parameters: &Parameters,
        result: Ty,
    ) -> (Ty, Option<Vec<Ty>>) {
        if let ConstructorKind::Gadt { ty, .. } = constructor.kind {
            // The variables of the head do not scope over it.
            let outer = std::mem::take(&mut self.type_scope);
            let ty = self.quantified(ty, Ty::STAR, Cause::Declaration);
            self.type_scope = outer;
            let body = self.flat_scheme(ty).body;
            let built = self.types.parameters(body, parts.fields.len()).1;
            let (head, own) = (self.types.head(built), self.types.head(result));
            if head.node != own.node && !self.types.is_unknown(head) && self.types.as_scheme(head).is_none() {
                let message = format!(
                    "a constructor of {} has to build that type, but this builds {}",
                    self.show(own),
                    self.show(built)
                );
                let span = self.origin_of(built).map_or(constructor.span, |origin| origin.span);
                self.error(|_| Diagnostic::error(TYPE_MISMATCH, span, message));
                return (Ty::UNKNOWN, None);
            }
            return (ty, None);
        }
        let ((own, context, fields), conversion) = self.nested(|this| {
            this.converting(Free::Refuse, Cause::Declaration, |this| {
                let own = constructor.binders.map(|binders| this.binders(binders, false)).unwrap_or_default();
                let context = constructor.context.map(|context| this.context_of(context)).unwrap_or_default();
                let mut fields: Vec<Ty> = Vec::new();
                for (position, &(_, ty)) in parts.fields.iter().enumerate() {
                    let shared = position.checked_sub(1).filter(|&previous| parts.fields[previous].1 == ty);
                    fields.push(shared.map_or_else(|| this.convert(ty, Ty::STAR), |previous| fields[previous]));
                }
                (own, context, fields)
            })
        });
        let plain = own.is_empty() && context.is_empty();
        let binders = parameters.binders.iter().copied().chain(own.iter().map(|binder| binder.ty)).collect();
        let body = self.types.functions(&fields, result);
        let ty = self.types.forall(Scheme {
            binders,
            context,
            body,
            specified: parameters.specified && conversion.specified,
        });
        let ty = self.types.limited(ty);
        (ty, (plain && !self.types.is_unknown(ty)).then_some(fields))
    }

    fn selectors(&mut self, parts: &ConstructorParts, constructor: Ty) {
        if parts.fields.first().is_none_or(|(name, _)| name.is_none()) {
            return;
        }
        let scheme = self.flat_scheme(constructor);
        let (fields, record) = self.types.parameters(scheme.body, parts.fields.len());
        let universal = self.types.leaves(record).len() == scheme.binders.len();
        for (name, field) in parts.fields.iter().filter_map(|(name, _)| *name).zip(fields) {
            let body = self.types.function(record, field);
            let specified = scheme.specified && universal;
            let selector =
                self.types.forall(Scheme { binders: scheme.binders.clone(), context: Vec::new(), body, specified });
            match self.scope.declared(Space::Value, self.module.name(name)) {
                Some(entry) if self.own(Space::Value, name).is_none() => self.saw_value(name, &entry.entity, selector),
                _ => self.declare_own(name, selector),
            }
        }
    }

    /// A type as one scheme, however many `forall`s and contexts it starts with.
    pub(in crate::legacy::infer) fn flat_scheme(&mut self, ty: Ty) -> Scheme {
        let plain = || Scheme { binders: Vec::new(), context: Vec::new(), body: ty, specified: true };
        let mut flat = self.types.as_scheme(ty).unwrap_or_else(plain);
        while let Some(inner) = self.types.as_scheme(flat.body) {
            flat.binders.extend(inner.binders);
            flat.context.extend(inner.context);
            (flat.body, flat.specified) = (inner.body, flat.specified && inner.specified);
        }
        flat
    }
}
