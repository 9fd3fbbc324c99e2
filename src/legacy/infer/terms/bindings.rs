//! Groups of bindings: signatures, generalisation and the monomorphism restriction.

use super::pattern::Binds;
use crate::legacy::infer::Checker;
use crate::legacy::infer::classes::Need;
use crate::legacy::infer::errors::Cause;
use crate::legacy::scope::{Binding, Group, VariableId};
use crate::legacy::types::{Node, Scheme, Ty};
use crate::syntax::ast::{Decl, DeclKind, List};
use crate::syntax::extensions::Extension;
use crate::unify::Var;
use rustc_hash::{FxHashMap, FxHashSet};

impl Checker<'_> {
    /// The bindings of a `let` or `where`.
    pub(super) fn local_bindings(&mut self, decls: List<Decl>) {
        if let Some(group) = self.resolved.group(decls) {
            self.declare_signatures(group);
            self.infer_group(group);
            self.check_signed_bindings(group);
        }
    }

    fn is_top_level(&self, group: &Group) -> bool {
        std::ptr::eq(group, &self.resolved.groups[0])
    }

    /// Whether the type of a binding is known before it is read.
    fn is_signed(&self, binding: &Binding) -> bool {
        let signed =
            |id: &VariableId| self.resolved.variables[id.0].signature.is_some() || self.resolved.variables[id.0].broken;
        matches!(self.module[binding.decl].kind, DeclKind::Function { .. }) && binding.variables.iter().all(signed)
    }

    pub(in crate::legacy::infer) fn declare_signatures(&mut self, group: &Group) {
        let mut converted = FxHashMap::default();
        for &id in group.bindings.iter().flat_map(|binding| &binding.variables).chain(&group.unbound) {
            self.variable_types[id.0] = Ty::UNKNOWN;
            if let Some((name, written)) = self.resolved.variables[id.0].signature {
                self.variable_types[id.0] = *converted.entry(written).or_insert_with(|| self.signature(written));
                self.saw_variable(name, id);
            }
        }
    }

    /// Gives the other variables of a group their types, reading only the bindings that have no signature.
    pub(in crate::legacy::infer) fn infer_group(&mut self, group: &Group) {
        let top_level = self.is_top_level(group);
        for component in &group.order {
            let bindings: Vec<&Binding> = component.iter().map(|&index| &group.bindings[index]).collect();
            if self.is_signed(bindings[0]) {
                continue;
            }
            let doubts = self.types.doubts;
            if top_level {
                self.blame.start_definition(self.failures);
            }
            self.infer_component(&bindings, top_level);
            if top_level {
                self.settle_definition(
                    doubts,
                    bindings[0]
                        .variables
                        .first()
                        .map_or(self.module[bindings[0].decl].span, |id| self.resolved.variables[id.0].span),
                );
            }
        }
    }

    pub(in crate::legacy::infer) fn check_signed_bindings(&mut self, group: &Group) {
        for binding in &group.bindings {
            let (DeclKind::Function { name, clauses }, true) =
                (self.module[binding.decl].kind, self.is_signed(binding))
            else {
                continue;
            };
            let id = binding.variables[0];
            let check = |this: &mut Self| {
                let variable = &this.resolved.variables[id.0];
                this.saw_variable(name, id);
                let expected =
                    variable.signature.map(|(_, written)| this.enter_signature(written, this.variable_types[id.0]));
                this.function_clauses(name, clauses, expected.filter(|_| !variable.broken).unwrap_or(Ty::UNKNOWN));
            };
            if self.is_top_level(group) { self.top_level_definition(name.span, check) } else { self.nested(check) }
        }
    }

    /// Infers bindings that need each other's types.
    fn infer_component(&mut self, bindings: &[&Binding], top_level: bool) {
        let (doubts, failures, first_need) = (self.types.doubts, self.failures, self.needs.len());
        let inferred = |id: &&VariableId| {
            self.resolved.variables[id.0].signature.is_none() && !self.resolved.variables[id.0].broken
        };
        let variables: Vec<VariableId> =
            bindings.iter().flat_map(|binding| &binding.variables).filter(inferred).copied().collect();
        let waiting = self.nested(|this| {
            this.types.table.enter();
            for &id in &variables {
                this.variable_types[id.0] =
                    if top_level && this.main() == Some(id) { this.main_type(id) } else { this.types.fresh() };
            }
            bindings.iter().for_each(|binding| this.infer_binding(binding));
            let needs = this.needs.split_off(first_need);
            this.simplify(needs)
        });
        let types: Vec<Ty> = variables.iter().map(|id| self.variable_types[id.0]).collect();
        let mut local: Vec<Var> = types.iter().flat_map(|&ty| self.types.vars(ty)).collect();
        let mut seen = FxHashSet::default();
        local.retain(|&var| self.types.table.is_local(var) && seen.insert(var));

        let restricted = bindings.iter().any(|binding| self.is_restricted(binding));
        let mono_local = !top_level && self.has(Extension::MonoLocalBinds);
        let open = mono_local && bindings.iter().any(|binding| binding.mentions_parameter);
        // If GHC does not generalise it after all, a use may settle what would have been its context.
        let may_be_open = mono_local && !restricted && !waiting.is_empty() && self.may_mention_open(bindings);
        let context = if open {
            let level = self.types.table.current_level();
            local.drain(..).for_each(|var| self.types.table.lower(var, level));
            self.needs.extend(waiting);
            Vec::new()
        } else if self.types.doubts != doubts || may_be_open {
            self.types.doubts += 1;
            local.drain(..).for_each(|var| self.types.table.bind_unchecked(var, Ty::UNKNOWN));
            self.needs.extend(waiting);
            Vec::new()
        } else {
            self.split_needs(waiting, &mut local, variables.first().copied().filter(|_| !restricted))
        };
        self.types.make_bound(&local);
        let context = self.by_variable(context);
        for (&id, ty) in variables.iter().zip(types) {
            self.variable_types[id.0] = match (self.failures == failures, local.is_empty()) {
                (true, true) => ty,
                (true, false) => self.generalised(ty, &context),
                (false, _) => Ty::UNKNOWN,
            };
            self.note_skipped(self.resolved.variables[id.0].span);
        }
        for binding in bindings {
            if let DeclKind::Function { name, .. } = self.module[binding.decl].kind {
                self.saw_variable(name, binding.variables[0]);
            }
        }
    }

    /// Whether bindings may mention something whose own type is not closed.
    fn may_mention_open(&self, bindings: &[&Binding]) -> bool {
        self.type_scope.len() > 0 || !self.deferred.is_empty() || bindings.iter().any(|binding| binding.mentions_local)
    }

    fn infer_binding(&mut self, binding: &Binding) {
        match self.module[binding.decl].kind {
            DeclKind::Function { name, clauses } => {
                self.function_clauses(name, clauses, self.variable_types[binding.variables[0].0])
            }
            DeclKind::PatternBinding { pattern, rhs, .. } => {
                let ty = self.types.fresh();
                self.nested(|this| this.pattern(pattern, ty, Binds::Declared));
                self.nested(|this| this.rhs(rhs, ty));
            }
            DeclKind::ImplicitBinding { name, value } => {
                self.skip("implicit parameters", name.span);
                self.check(value, Ty::UNKNOWN);
            }
            _ => {}
        }
    }

    /// Section 4.5.5 of the Report.
    fn is_restricted(&self, binding: &Binding) -> bool {
        match self.module[binding.decl].kind {
            DeclKind::Function { clauses, .. }
                if self.module.nodes(clauses).any(|clause| !clause.patterns.is_empty()) =>
            {
                false
            }
            DeclKind::Function { .. } => self.has(Extension::MonomorphismRestriction) && !self.wanted.interactive,
            _ => self.has(Extension::MonomorphismRestriction),
        }
    }

    /// Gives the needs that become the context of a binding, and leaves the others to the enclosing one. Takes the
    /// variables that may not be generalised out of `local`. A restricted binding has no `owner` for a context.
    fn split_needs(&mut self, waiting: Vec<Need>, local: &mut Vec<Var>, owner: Option<VariableId>) -> Vec<Ty> {
        let (level, generalised): (u32, FxHashSet<Var>) =
            (self.types.table.current_level(), local.iter().copied().collect());
        let mut context = Vec::new();
        for need in waiting {
            let leaves = self.types.leaves(need.predicate);
            let vars = self.types.vars(need.predicate);
            if owner.is_none() {
                vars.iter().filter(|var| generalised.contains(var)).for_each(|&var| self.types.table.lower(var, level));
            }
            let Some(owner) = owner.filter(|_| vars.iter().any(|var| generalised.contains(var))) else {
                self.needs.push(need);
                continue;
            };
            let stray = |leaf: &Ty| match self.types.view(*leaf) {
                Node::Var(var) => self.types.table.is_local(var) && !generalised.contains(&var),
                Node::Rigid(index) => self.types.variables[index].level > level,
                _ => false,
            };
            if need.lenient || leaves.iter().any(stray) {
                // No caller could tell which type is meant, and so none could supply the instance.
                if need.hopeless && !self.has(Extension::AllowAmbiguousTypes) {
                    self.missing_instances(vec![need]);
                }
                self.types.give_up(need.predicate);
                continue;
            }
            let cause = if need.hopeless { Cause::Hopeless(need.reason) } else { Cause::Need(owner) };
            context.push(self.types.resolve(need.predicate).from(self.origin(need.span, cause)));
        }
        local.retain(|&var| self.types.table.is_local(var) && !self.types.table.is_bound(var));
        context
    }

    /// The constraints of a context by their first generalised variable, without those that others imply.
    fn by_variable(&mut self, context: Vec<Ty>) -> FxHashMap<u32, Vec<Ty>> {
        let mut found: FxHashMap<u32, Vec<Ty>> = FxHashMap::default();
        for predicate in context {
            let predicate = self.types.settled(predicate);
            if let Some(variable) = self.types.free_bound(predicate).first() {
                found.entry(variable.node).or_default().push(predicate);
            }
        }
        for predicates in found.values_mut() {
            *predicates = self.minimal_context(std::mem::take(predicates));
            predicates
                .sort_by_cached_key(|&predicate| self.types.head_entity(predicate).map(|class| class.name.clone()));
        }
        found
    }

    /// Quantifies a type over the generalised variables that it has, with the constraints on those alone.
    fn generalised(&mut self, ty: Ty, context: &FxHashMap<u32, Vec<Ty>>) -> Ty {
        let body = self.types.settled(ty);
        let binders = self.types.free_bound(body);
        let own: FxHashSet<u32> = binders.iter().map(|binder| binder.node).collect();
        let mut context: Vec<Ty> =
            binders.iter().filter_map(|binder| context.get(&binder.node)).flatten().copied().collect();
        context
            .retain(|&predicate| self.types.free_bound(predicate).iter().all(|variable| own.contains(&variable.node)));
        self.types.forall(Scheme { binders, context, body, specified: false })
    }
}
