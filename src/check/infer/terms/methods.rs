//! The bodies of classes and instances.

use super::Terms;
use crate::check::infer::declarations::{ClassInfo, InstanceInfo, functions_in};
use crate::check::infer::validity::check_superclass_sources;
use crate::check::infer::written::{Expect, Reader};
use crate::check::report::Gap;
use crate::check::scope::Lookup;
use crate::check::solve::Goal;
use crate::check::types::{Cause, Con, Reason, Site, Ty, Var};
use crate::check::violation::Instance;
use crate::interface::Definition;
use crate::interface::{Entity, Sort, Space};
use crate::source::Change;
use crate::syntax::ast::{Decl, DeclKind, Id, List, Name, Pragma, Type};
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashMap;
use std::cell::LazyCell;

impl<'a> Terms<'_, 'a> {
    /// Goes under the variables and the context of a class or instance.
    fn enter_head(&mut self, scope: &[(&'a str, Ty)], vars: &[Var], context: &[Ty]) {
        self.cx.solver.enter();
        for &var in vars {
            self.types.make_opaque(var);
        }
        self.cx.solver.assume(context);
        if self.has(Extension::ScopedTypeVariables) {
            self.bring_into_scope(scope);
        }
    }

    pub(super) fn default_methods(&mut self, class: &ClassInfo<'a>) {
        let module = self.module;
        for decl in module.nodes(class.body) {
            let DeclKind::Function { name, clauses } = decl.kind else {
                continue;
            };
            self.definition(name.span, &|this| {
                this.enter_head(&class.scope, &class.vars, &[class.constraint]);
                let expected = match class.defaults.get(module.name(name)) {
                    Some(&(ty, written)) => this.enter_signature(written, ty),
                    None => this.unknown_method(
                        name,
                        module.name(class.name),
                        class.defaults.keys().copied().collect(),
                    ),
                };
                this.function_clauses(name, clauses, expected);
            });
        }
    }

    fn unknown_method(&mut self, written: Name, class: &'a str, mut others: Vec<&'a str>) -> Ty {
        let scope = self.cx.scope;
        let name = self.module.name(written);
        let owner = match scope.lookup(Space::Value, name) {
            Lookup::Found(entry) if entry.sort == Sort::Method => {
                entry.parent.as_ref().map(|parent| &*parent.name)
            }
            _ => None,
        };
        others.sort_unstable();
        self.cx.refuse(
            written.span,
            Instance::UnknownMethod {
                name,
                class,
                owner,
                others,
            },
        )
    }

    /// The signatures in the body of an instance. Each needs a definition beside it.
    fn instance_signatures(&mut self, body: List<Decl>) -> FxHashMap<&'a str, Id<Type>> {
        let module = self.module;
        let defined = LazyCell::new(|| functions_in(module, body));
        let mut found = FxHashMap::default();
        for decl in module.nodes(body) {
            let DeclKind::Signature { names, ty } = decl.kind else {
                continue;
            };
            for &written in module.nodes(names) {
                let name = module.name(written);
                if !defined.contains(name) {
                    self.cx
                        .refuse(written.span, Instance::SignatureAlone { name });
                }
                found.insert(name, ty);
            }
        }
        found
    }

    pub(super) fn instance_body(&mut self, instance: &InstanceInfo<'a>) {
        let types = self.types;
        let module = self.module;
        let entity = instance.class.and_then(|class| types.entity(class));
        let ids = entity
            .and_then(Entity::as_class)
            .map_or(&[][..], |class| &class.methods);
        let methods: Vec<&'a Entity> = ids
            .iter()
            .filter_map(|&id| types.world.entity(id))
            .collect();
        let signatures = self.instance_signatures(instance.body);
        // Each method, and whether the instance defines it.
        let mut by_name: FxHashMap<&str, (&'a Entity, bool)> =
            methods.iter().map(|&it| (&*it.name, (it, false))).collect();
        for decl in module.nodes(instance.body) {
            let DeclKind::Function { name, clauses } = decl.kind else {
                continue;
            };
            let (_, text) = module.split_name(name);
            let method = by_name.get_mut(text).map(|(method, is_defined)| {
                *is_defined = true;
                *method
            });
            if !self.is_in_focus(decl.span) {
                continue;
            }
            self.definition(name.span, &|this| {
                this.enter_head(&instance.scope, &instance.vars, &instance.context);
                let mut expected = this.method_type(name, entity, method, &methods, instance);
                if let Some(&written) = signatures.get(text) {
                    expected = this.enter_instance_signature(instance, written, expected);
                }
                let (_, body) = this.enter_expected(expected);
                this.function_clauses(name, clauses, body);
            });
        }
        self.specialised_heads(instance);
        let mut left_out = methods;
        left_out.retain(|method| !by_name[&*method.name].1);
        if let Some(class) = instance.class {
            self.definition(instance.span, &|this| {
                this.instance_obligations(instance, class, &left_out)
            });
        }
    }

    /// `{-# SPECIALISE instance Show (Tree Int) #-}` has to name a constraint.
    fn specialised_heads(&mut self, instance: &InstanceInfo<'a>) {
        for decl in self.module.nodes(instance.body) {
            if let DeclKind::Pragma { pragma } = decl.kind
                && let Pragma::SpecialiseInstance { ty } = pragma
            {
                self.definition(decl.span, &|this| {
                    this.enter_head(&instance.scope, &instance.vars, &[]);
                    let mut reader = Reader::new(this.cx, Cause::Signature);
                    let special = reader.signature(ty, Expect::Kind(Ty::CONSTRAINT));
                    if let Some(class) = instance.class {
                        let types = this.types;
                        let head = types.applied(class, &instance.arguments);
                        let general = types.quantified(&instance.vars, &[], head);
                        this.check_special_case(decl.span, special, general);
                    }
                });
            }
        }
    }

    /// A signature in an instance has to be at least as general as the type that the class gives.
    fn enter_instance_signature(
        &mut self,
        instance: &InstanceInfo<'a>,
        written: Id<Type>,
        expected: Ty,
    ) -> Ty {
        let own = self.nested(|this| {
            // The signature sees the variables of the instance even where the code does not.
            this.bring_into_scope(&instance.scope);
            this.read_signature(written)
        });
        self.cx
            .subsume_use(Site::Signature, self.module[written].span, expected, own);
        self.enter_signature(written, own)
    }

    /// What an instance needs beside its own methods: `instance Ord T` needs `Eq T`.
    fn instance_obligations(
        &mut self,
        instance: &InstanceInfo<'a>,
        class: Con,
        left_out: &[&'a Entity],
    ) {
        let span = instance.span;
        self.enter_head(&[], &instance.vars, &instance.context);
        self.cx.want_superclasses(class, &instance.arguments, span);
        if self.cx.is_from(Change::NoLoopySuperclasses) && self.has(Extension::UndecidableInstances)
        {
            check_superclass_sources(self.cx, instance, class);
        }
        for method in left_out {
            self.cx.want_default(method, &instance.arguments, span);
        }
        // A default is called at this very instance, which another may overlap.
        let has_default =
            |it: &Entity| matches!(&it.definition, Definition::Method(it) if it.has_default);
        if let Some(method) = left_out.iter().find(|method| has_default(method))
            && !self.cx.failures.iter().any(|failure| failure.span == span)
        {
            let goal = Goal::Holds(self.types.applied(class, &instance.arguments));
            self.cx
                .solver
                .want(goal, span, Reason::DefaultMethod(method.id));
        }
    }

    /// The type that the class gives a method in an instance.
    fn method_type(
        &mut self,
        name: Name,
        class: Option<&'a Entity>,
        named: Option<&'a Entity>,
        methods: &[&'a Entity],
        instance: &InstanceInfo<'a>,
    ) -> Ty {
        let types = self.types;
        let scope = self.cx.scope;
        let text = self.module.split_name(name).1;
        let Some(class) = class else {
            return self.cx.after_error();
        };
        let Some(method) = named.filter(|method| scope.has_value(text, method.id)) else {
            // With no release stated, the preprocessor picks the branch for the newest library there may ever be.
            let may_be_newer =
                scope.home.version.is_none() && self.module.has_extension(Extension::CPP);
            let is_vague = !types.world.is_source(class.id.module)
                && (may_be_newer || scope.may_be_child(&class.name, class.id, text));
            if is_vague {
                let gap = Gap::in_library(types.world.module(class.id.module), text);
                return types.unknown(types.excuse(gap, name.span));
            }
            return self.unknown_method(
                name,
                &class.name,
                methods.iter().map(|method| &*method.name).collect(),
            );
        };
        let whole = self.cx.type_of(method.id);
        let ty = self.cx.at_instance(whole, &instance.arguments);
        self.cx.saw(name, ty);
        if types.origin_of(ty).is_none() {
            types.sourced(ty, name.span, Cause::Method)
        } else {
            ty
        }
    }
}
