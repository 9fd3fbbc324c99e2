//! The bodies of classes and instances.

use super::Terms;
use crate::check::infer::declarations::{ClassInfo, InstanceInfo};
use crate::check::infer::written::Reader;
use crate::check::report::Gap;
use crate::check::scope::Lookup;
use crate::check::solve::Goal;
use crate::check::types::{Cause, Reason, Site, Ty, Var};
use crate::check::violation::Instance;
use crate::interface::Definition;
use crate::interface::{Entity, Sort, Space};
use crate::syntax::ast::{Decl, DeclKind, Id, List, Name, Type};
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashMap;

impl<'a> Terms<'_, 'a> {
    /// Goes under the variables and the context of a class or instance.
    fn enter_head(&mut self, scope: &[(&'a str, Ty)], vars: &[Var], context: &[Ty]) {
        self.cx.solver.enter();
        vars.iter().for_each(|&var| self.types.make_opaque(var));
        self.cx.solver.assume(context);
        for &(name, ty) in scope
            .iter()
            .filter(|_| self.module.has_extension(Extension::ScopedTypeVariables))
        {
            self.cx.type_scope.push(name, ty);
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
        let (scope, name) = (self.cx.scope, self.module.name(written));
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
        let (module, mut found) = (self.module, FxHashMap::default());
        for decl in module.nodes(body) {
            let DeclKind::Signature { names, ty } = decl.kind else {
                continue;
            };
            for &written in module.nodes(names) {
                let name = module.name(written);
                if !module
                    .nodes(body)
                    .any(|it| matches!(it.kind, DeclKind::Function { name: own, .. } if module.name(own) == name))
                {
                    self.cx.refuse(written.span, Instance::SignatureAlone { name });
                }
                found.insert(name, ty);
            }
        }
        found
    }

    pub(super) fn instance_body(&mut self, instance: &InstanceInfo<'a>) {
        let (types, module) = (self.types, self.module);
        let entity = instance.class.and_then(|class| types.entity(class));
        let ids = entity
            .and_then(Entity::as_class)
            .map_or(&[][..], |class| &class.methods);
        let mut methods: Vec<&'a Entity> = ids
            .iter()
            .filter_map(|&id| types.world.entity(id))
            .collect();
        let (all, signatures) = (methods.clone(), self.instance_signatures(instance.body));
        for decl in module.nodes(instance.body) {
            let DeclKind::Function { name, clauses } = decl.kind else {
                continue;
            };
            let text = module.split_name(name).1;
            methods.retain(|method| *method.name != *text);
            if !self.is_in_focus(decl.span) {
                continue;
            }
            self.definition(name.span, &|this| {
                this.enter_head(&instance.scope, &instance.vars, &instance.context);
                let mut expected = this.method_type(name, entity, &all, instance);
                if let Some(&written) = signatures.get(text) {
                    let own = this.nested(|this| {
                        // The signature sees the variables of the instance even where the code does not.
                        instance
                            .scope
                            .iter()
                            .for_each(|&(name, ty)| this.cx.type_scope.push(name, ty));
                        Reader::new(this.cx, Cause::Signature).value_signature(written)
                    });
                    this.cx.subsume(
                        Site::Signature,
                        module[written].span,
                        Reason::Use,
                        expected,
                        own,
                    );
                    expected = this.enter_signature(written, own);
                }
                let expected = this.enter_expected(expected).1;
                this.function_clauses(name, clauses, expected);
            });
        }
        let Some(class) = instance.class else { return };
        self.definition(instance.span, &|this| {
            this.enter_head(&[], &instance.vars, &instance.context);
            this.cx.want_superclasses(class, &instance.arguments, instance.span);
            methods.iter().for_each(|method| this.cx.want_default(method, &instance.arguments, instance.span));
            // A default is called at this very instance, which another may overlap.
            let has_default =
                |it: &&&Entity| matches!(&it.definition, Definition::Method(method) if method.has_default);
            if let Some(method) =
                methods.iter().find(has_default).filter(|_| !this.cx.failures.iter().any(|it| it.span == instance.span))
            {
                this.cx.solver.want(
                    Goal::Holds(types.applied(class, &instance.arguments)),
                    instance.span,
                    Reason::DefaultMethod(method.id),
                );
            }
        });
    }

    /// The type that the class gives a method in an instance.
    fn method_type(
        &mut self,
        name: Name,
        class: Option<&'a Entity>,
        methods: &[&'a Entity],
        instance: &InstanceInfo<'a>,
    ) -> Ty {
        let (types, scope, text) = (self.types, self.cx.scope, self.module.split_name(name).1);
        let Some(class) = class else {
            return self.cx.after_error();
        };
        let Some(method) = methods
            .iter()
            .find(|method| *method.name == *text && scope.has_value(text, method.id))
        else {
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
