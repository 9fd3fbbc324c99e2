//! Bindings whose types are inferred: generalisation, the monomorphism restriction and MonoLocalBinds.

use super::partial_signatures::Partial;
use super::pattern::Binds;
use super::{Slot, Terms};
use crate::check::scope::{Binding, Group, VariableId};
use crate::check::solve::Quantify;
use crate::check::types::{Range, Reason, Site, Ty};
use crate::check::violation::Validity;
use crate::syntax::ast::{DeclKind, Node, TypeKind};
use crate::syntax::extensions::Extension;
use rustc_hash::{FxHashMap, FxHashSet};

impl<'a> Terms<'_, 'a> {
    /// Infers bindings that need each other's types.
    pub(super) fn infer_component(&mut self, group: &Group, bindings: &[&Binding]) {
        let (types, is_top_level) = (self.types, self.is_top_level(group));
        let (doubts, failures, mark) = (
            types.doubts(),
            self.cx.failures.len(),
            self.cx.solver.mark(),
        );
        let all = || {
            bindings
                .iter()
                .flat_map(|binding| &binding.variables)
                .copied()
        };
        let is_partial = |id: VariableId| {
            self.resolved.variables[id.0].is_inferred
                && self.resolved.variables[id.0].signature.is_some()
        };
        let is_closed =
            is_top_level || !self.has(Extension::MonoLocalBinds) || self.is_closed(group, bindings);
        let is_generalised = is_closed || all().any(is_partial);
        // A pattern's variable with a polymorphic signature is inferred all the same, and then held to it.
        let mut signed: FxHashMap<VariableId, Ty> = FxHashMap::default();
        for id in all().filter(|id| !self.resolved.variables[id.0].is_inferred && is_generalised) {
            signed.extend(
                self.variables[id.0]
                    .ty
                    .filter(|&ty| types.is_polymorphic(ty))
                    .map(|ty| (id, ty)),
            );
        }
        let is_inferred =
            |id: &VariableId| self.resolved.variables[id.0].is_inferred || signed.contains_key(id);
        let variables: Vec<VariableId> = all()
            .filter(is_inferred)
            .filter(|id| !self.resolved.variables[id.0].broken)
            .collect();

        let (inner, partials) = self.nested(|this| {
            let inner = is_generalised.then(|| this.cx.solver.enter());
            let partials = this.give_types(bindings, &variables, is_top_level);
            this.check_bodies(bindings, &partials);
            (inner, partials)
        });
        let bodies: Vec<Ty> = variables
            .iter()
            .map(|&id| self.type_of_variable(id))
            .collect();
        if let Some(inner) = inner {
            self.cx.solver.solve_since(mark);
            if types.doubts() != doubts {
                // Something unknown may have been all that would fix a variable, or constrain it.
                let is_local = |&meta: &_| types.meta_level(meta) > types.level();
                let metas: Vec<_> = bodies
                    .iter()
                    .flat_map(|&body| types.metas(body))
                    .filter(is_local)
                    .collect();
                metas
                    .into_iter()
                    .for_each(|meta| types.abandon(types.meta_type(meta)));
            }
            let quantify = self.quantify(bindings, &partials);
            let generalised = self.cx.solver.generalise(inner, mark, &bodies, quantify);
            let constraints = self.constraints(&generalised, variables.first().copied(), &partials);
            for (&id, &body) in variables.iter().zip(&bodies) {
                let ty = self.quantified(body, &generalised, &constraints, variables.len() == 1);
                self.variables[id.0].ty = Some(ty);
                if self.cx.failures.len() == failures {
                    self.cx
                        .check_ambiguity(ty, self.resolved.variables[id.0].span);
                }
            }
        }
        for id in variables {
            let (variable, found) = (&self.resolved.variables[id.0], self.type_of_variable(id));
            let ty = match signed.get(&id) {
                Some(&declared)
                    if self.has(Extension::MonomorphismRestriction)
                        && !types.scheme(declared).context.is_empty() =>
                {
                    self.cx
                        .refuse(variable.span, Validity::OverloadedPattern(variable.name));
                    declared
                }
                Some(&declared) => {
                    self.cx
                        .subsume(Site::Pattern, variable.span, Reason::Use, declared, found);
                    declared
                }
                None if self.cx.failures.len() > failures => self.cx.after_error(),
                None => found,
            };
            self.variables[id.0] = Slot {
                ty: Some(ty),
                is_closed: is_closed && types.is_closed(ty),
            };
        }
        for binding in bindings {
            if let DeclKind::Function { name, .. } = self.module[binding.decl].kind {
                self.saw_variable(name, binding.variables[0]);
            }
        }
    }

    /// Whether bindings mention only what is closed: nothing that a pattern binds, and no type variable from outside.
    fn is_closed(&self, group: &Group, bindings: &[&Binding]) -> bool {
        let module = self.module;
        let own: FxHashSet<VariableId> = bindings
            .iter()
            .flat_map(|binding| &binding.variables)
            .copied()
            .collect();
        let is_closed = |id: &VariableId| {
            id.0 >= group.inner || self.variables[id.0].is_closed || own.contains(id)
        };
        let is_scoped = |node: Node| matches!(node, Node::Type(id) if matches!(module[id].kind, TypeKind::Var { name } if self.cx.type_scope.get(module.name(name)).is_some()));
        bindings.iter().all(|binding| {
            self.resolved.uses[binding.uses.clone()]
                .iter()
                .all(is_closed)
        }) && (self.cx.type_scope.len() == 0
            || !bindings
                .iter()
                .any(|binding| module.subtree(binding.decl).any(is_scoped)))
    }

    /// Gives each variable the type that it has within its own group. Only one that is not recursive may come to have
    /// a higher rank.
    fn give_types(
        &mut self,
        bindings: &[&Binding],
        variables: &[VariableId],
        is_top_level: bool,
    ) -> FxHashMap<VariableId, Partial<'a>> {
        let (types, mut partials) = (self.types, FxHashMap::default());
        let is_recursive = match bindings {
            [only] => self.resolved.uses[only.uses.clone()].iter().any(|id| {
                only.variables
                    .binary_search_by_key(&id.0, |it| it.0)
                    .is_ok()
            }),
            _ => true,
        };
        for &id in variables {
            let variable = &self.resolved.variables[id.0];
            let ty = match variable.signature.filter(|_| variable.is_inferred) {
                Some((_, written)) => {
                    let (ty, partial) = self.partial_signature(written);
                    partials.insert(id, partial);
                    ty
                }
                None if is_top_level && self.main() == Some(id) && variable.is_inferred => {
                    self.main_type(id)
                }
                None if is_recursive => types.fresh_open(),
                None => types.hole(),
            };
            self.variables[id.0].ty = Some(ty);
        }
        partials
    }

    /// The patterns come first, since they say what their variables are.
    fn check_bodies(
        &mut self,
        bindings: &[&Binding],
        partials: &FxHashMap<VariableId, Partial<'a>>,
    ) {
        let mut matched = Vec::new();
        for binding in bindings {
            if let DeclKind::PatternBinding { pattern, .. } = self.module[binding.decl].kind {
                let ty = self.types.hole();
                self.nested(|this| this.pattern(pattern, ty, Binds::Declared));
                matched.push(ty);
            }
        }
        let mut matched = matched.into_iter();
        for binding in bindings {
            self.nested(|this| match this.module[binding.decl].kind {
                DeclKind::Function { name, clauses } => {
                    let partial = partials
                        .get(&binding.variables[0])
                        .filter(|partial| partial.is_scoped);
                    partial
                        .iter()
                        .flat_map(|it| &it.scope)
                        .for_each(|&(name, ty)| this.cx.type_scope.push(name, ty));
                    this.function_clauses(
                        name,
                        clauses,
                        this.type_of_variable(binding.variables[0]),
                    );
                }
                DeclKind::PatternBinding { rhs, .. } => matched
                    .next()
                    .into_iter()
                    .for_each(|ty| this.rhs(rhs, ty.into())),
                _ => {}
            });
        }
        for &id in bindings.iter().flat_map(|binding| &binding.variables) {
            let open = self.variables[id.0]
                .ty
                .into_iter()
                .flat_map(|ty| self.types.metas(ty));
            open.for_each(|meta| self.types.narrow(meta, Range::Monotype));
        }
    }

    fn quantify(
        &self,
        bindings: &[&Binding],
        partials: &FxHashMap<VariableId, Partial<'a>>,
    ) -> Quantify {
        // Section 4.5.5 of the Report.
        let is_restricted = |binding: &&Binding| match self.module[binding.decl].kind {
            DeclKind::Function { clauses, .. } => {
                let has_context = partials
                    .get(&binding.variables[0])
                    .is_some_and(|it| it.is_open || !it.context.is_empty());
                self.module
                    .nodes(clauses)
                    .all(|clause| clause.patterns.is_empty())
                    && !self.task.purpose.is_interactive()
                    && !has_context
            }
            _ => true,
        };

        Quantify {
            constraints: !(self.has(Extension::MonomorphismRestriction)
                && bindings.iter().any(is_restricted)),
            flexible: self.has(Extension::FlexibleContexts),
            kinds: self.has(Extension::PolyKinds),
        }
    }
}
