//! Class declarations: superclasses, the types of methods, and default methods.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::AMBIGUOUS_TYPE;
use crate::legacy::infer::Checker;
use crate::legacy::infer::declarations::{Free, Parameters, Scoped};
use crate::legacy::infer::errors::Cause;
use crate::legacy::interface::{Definition, Entity, Space, Stored};
use crate::legacy::types::{Scheme, Ty};
use crate::source::limits;
use crate::syntax::ast::{Decl, DeclKind, Head, Id, List, Name, Type};
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A class whose default methods are still to be checked.
pub(crate) struct Class<'a> {
    entity: &'a Arc<Entity>,
    parameters: Parameters,
    body: List<Decl>,
}

impl<'a> Checker<'a> {
    pub(in crate::legacy::infer) fn class(
        &mut self,
        decl: &Decl,
        entity: &'a Arc<Entity>,
        parameters: Parameters,
        cyclic: bool,
    ) -> Option<Class<'a>> {
        let DeclKind::Class { context, head, dependencies, body } = decl.kind else { return None };
        let convert = |this: &mut Self| context.map(|context| this.context_of(context)).unwrap_or_default();
        let supers = self.converting(Free::Refuse, Cause::Declaration, convert).0;
        if let Some(dependency) = self.module.nodes(dependencies).next() {
            self.skip("functional dependencies", dependency.span);
        }
        let definition = self.class_definition(
            entity,
            &parameters,
            if cyclic { &[Ty::UNKNOWN] } else { &supers },
            !dependencies.is_empty(),
        );
        entity.definition.get_or_init(|| definition);

        let predicate = self.types.named(entity, &parameters.binders);
        for member in self.module.nodes(body) {
            let DeclKind::Signature { names, ty: written } = member.kind else { continue };
            if self.store_plain_method(entity, head, names, written) {
                continue;
            }
            let body = self.quantified(written, Ty::STAR, Cause::Signature);
            let scheme = Scheme {
                binders: parameters.binders.clone(),
                context: vec![predicate],
                body,
                specified: parameters.specified,
            };
            let ty = if self.is_ambiguous_method(entity, &scheme, written) {
                Ty::UNKNOWN
            } else {
                self.types.forall(scheme)
            };
            self.module.nodes(names).for_each(|&name| self.declare_own(name, ty));
        }
        Some(Class { entity, parameters, body })
    }

    /// Takes the short way for a method of the library, once earlier methods have settled the kind of its class.
    fn store_plain_method(&mut self, class: &Arc<Entity>, head: Head, names: List<Name>, written: Id<Type>) -> bool {
        let (module, kind) = (self.module, self.kind_of(class));
        let parameter = module.nodes(head.binders).next().filter(|_| head.binders.len() == 1);
        let Some(parameter) = parameter.filter(|_| self.plain.is_some() && self.kinds.vars(kind).is_empty()) else {
            return false;
        };
        let ty = self.plain.as_mut().and_then(|plain| plain.method(class, module.name(parameter.name), written));
        ty.map(|ty| self.store_own(names, ty)).is_some()
    }

    fn class_definition(
        &mut self,
        class: &Entity,
        parameters: &Parameters,
        supers: &[Ty],
        mut dependent: bool,
    ) -> Definition {
        let mut height = 0;
        for &superclass in supers {
            match self.types.head_entity(superclass).as_ref().and_then(|entity| entity.definition.get()) {
                Some(Definition::Class { height: other, dependent: theirs, .. }) => {
                    height = height.max(other + 1);
                    dependent |= theirs;
                }
                // An equality, or whatever may hide one, tells something about the types that a need is for.
                _ => dependent = true,
            }
        }
        let store = |&superclass: &Ty| {
            let superclass = self.types.limited(superclass);
            self.types.freeze(superclass, &parameters.binders)
        };
        let mut superclasses: Vec<Stored> = supers.iter().map(store).collect();
        if height > limits::CLASS_DEPTH {
            self.skip("superclasses past the depth limit", class.span);
            (superclasses, height) = (vec![Stored::Unknown], 0);
        }
        if self.directives.more_superclasses.contains(&&*class.name) {
            superclasses.push(Stored::Unknown);
        }
        Definition::Class { arity: parameters.binders.len(), superclasses, height, dependent }
    }

    /// Reports a method whose type does not mention the one variable of its class.
    fn is_ambiguous_method(&mut self, class: &Entity, method: &Scheme, written: Id<Type>) -> bool {
        let plain =
            matches!(class.definition.get(), Some(Definition::Class { dependent: false, .. })) && method.specified;
        let &[variable] = &method.binders[..] else { return false };
        if !plain
            || self.has(Extension::AllowAmbiguousTypes)
            || self.types.has_unknown(method.body)
            || self.types.as_scheme(method.body).is_some_and(|own| !own.specified)
        {
            return false;
        }
        if self.types.leaves(method.body).iter().any(|leaf| leaf.node == variable.node) {
            return false;
        }
        let message = format!(
            "this method's type does not mention `{}`, so no use of it could choose an instance",
            self.types.name_of(variable)
        );
        self.error(|this| Diagnostic::error(AMBIGUOUS_TYPE, this.module[written].span, message));
        true
    }

    pub(in crate::legacy::infer) fn default_methods(&mut self, class: &Class) {
        let module = self.module;
        let mut signatures: FxHashMap<&str, Id<Type>> = FxHashMap::default();
        let mut defaults: FxHashMap<&str, Id<Type>> = FxHashMap::default();
        for member in module.nodes(class.body) {
            let (table, names, ty) = match member.kind {
                DeclKind::Signature { names, ty } => (&mut signatures, names, ty),
                DeclKind::DefaultSignature { names, ty } => (&mut defaults, names, ty),
                _ => continue,
            };
            table.extend(module.nodes(names).map(|&name| (module.name(name), ty)));
        }
        for member in module.nodes(class.body) {
            let DeclKind::Function { name, clauses } = member.kind else { continue };
            self.top_level_definition(name.span, |this| {
                let arguments = this.enter_class(class);
                let declared = this.method_type(class.entity, name, &arguments);
                let expected = match (defaults.get(module.name(name)), signatures.get(module.name(name))) {
                    (Some(&written), _) => {
                        let ty = this.quantified(written, Ty::STAR, Cause::Signature);
                        this.enter_signature(written, ty)
                    }
                    (None, Some(&written)) => this.enter_signature(written, declared),
                    (None, None) => declared,
                };
                this.method_clauses(name, clauses, expected);
            });
        }
    }

    /// Assumes a class for rigid variables in place of its parameters, and gives those.
    fn enter_class(&mut self, class: &Class) -> Vec<Ty> {
        for (name, _) in &class.parameters.scope {
            self.type_scope.push(name.clone(), Scoped::new(Ty::UNKNOWN));
        }
        let predicate = self.types.named(class.entity, &class.parameters.binders);
        let scheme = Scheme {
            binders: class.parameters.binders.clone(),
            context: vec![predicate],
            body: Ty::STAR,
            specified: true,
        };
        let scheme = self.types.forall(scheme);
        self.enter_scheme(scheme, true).0
    }

    /// The type of a method for these arguments of its class. It is an error if the class has no such method.
    pub(super) fn method_type(&mut self, class: &Entity, name: Name, arguments: &[Ty]) -> Ty {
        let Some(method) = self.scope.child(class, Space::Value, self.module.split_name(name).1) else {
            self.unknown_method(class, name);
            return Ty::UNKNOWN;
        };
        let declared = self.type_of(&method.entity);
        let scheme = self.types.as_scheme(declared).filter(|scheme| scheme.binders.len() == arguments.len());
        let ty = scheme.map_or(Ty::UNKNOWN, |scheme| self.types.open(&scheme, arguments).1);
        self.saw_value(name, &method.entity, ty);
        ty.or_from(self.origin(name.span, Cause::Method))
    }
}
