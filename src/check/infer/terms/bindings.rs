//! Groups of bindings: their signatures, and the order in which they are checked.

use super::{Slot, Terms};
use crate::check::infer::written::{Reader, explicit_names};
use crate::check::scope::{Binding, Group, VariableId};
use crate::check::types::{Cause, Ty, Var};
use crate::interface::Visibility;
use crate::syntax::ast::{Decl, DeclKind, Id, List, Type};
use rustc_hash::FxHashMap;

impl<'a> Terms<'_, 'a> {
    /// The bindings of a `let` or `where`. Implicit parameters stay given until the end of the enclosing
    /// [`Terms::nested`].
    pub(super) fn local_bindings(&mut self, decls: List<Decl>) {
        let Some(group) = self.resolved.group(decls) else {
            return;
        };
        self.declare_signatures(group);
        self.infer_group(group);
        self.check_signed_bindings(group);
        let mut givens = Vec::new();
        for decl in self.module.nodes(decls) {
            if let DeclKind::ImplicitBinding { name, value } = decl.kind {
                let ty = self.types.fresh(Ty::STAR);
                self.check(value, ty);
                givens.push(self.cx.implicit_parameter(name, ty));
            }
        }
        if !givens.is_empty() {
            self.cx.solver.enter();
            self.cx.solver.assume(&givens);
        }
    }

    pub(super) fn is_top_level(&self, group: &Group) -> bool {
        std::ptr::eq(group, &self.resolved.groups[0])
    }

    /// Whether the type of a binding is known before it is read.
    fn is_signed(&self, binding: &Binding) -> bool {
        let is_signed = |id: &VariableId| {
            !self.resolved.variables[id.0].is_inferred || self.resolved.variables[id.0].broken
        };
        match self.module[binding.decl].kind {
            DeclKind::Function { .. } | DeclKind::PatternSynonym { .. } => {
                binding.variables.first().is_some_and(is_signed)
            }
            DeclKind::ImplicitBinding { .. } => true,
            _ => false,
        }
    }

    pub(super) fn declare_signatures(&mut self, group: &Group) {
        let (is_top_level, mut read) = (self.is_top_level(group), FxHashMap::default());
        for binding in group
            .bindings
            .iter()
            .filter(|it| matches!(self.module[it.decl].kind, DeclKind::PatternSynonym { .. }))
        {
            self.declare_synonym(binding);
        }
        let values = group
            .bindings
            .iter()
            .filter(|it| !matches!(self.module[it.decl].kind, DeclKind::PatternSynonym { .. }));
        for &id in values
            .flat_map(|binding| &binding.variables)
            .chain(&group.unbound)
        {
            let variable = &self.resolved.variables[id.0];
            self.variables[id.0] = Default::default();
            let Some((name, written)) = variable.signature.filter(|_| !variable.is_inferred) else {
                continue;
            };
            let signature = |cx: &mut _| Reader::new(cx, Cause::Signature).value_signature(written);
            let ty = *read.entry(written).or_insert_with(|| match is_top_level {
                true => self.cx.definition(self.module[written].span, signature),
                false => signature(self.cx),
            });
            self.variables[id.0] = Slot {
                ty: Some(ty),
                is_closed: is_top_level || self.types.is_closed(ty),
            };
            self.saw_variable(name, id);
        }
    }

    /// Gives the other variables of a group their types, reading only the bindings that have no signature.
    pub(super) fn infer_group(&mut self, group: &Group) {
        for component in &group.order {
            let bindings: Vec<&Binding> = component
                .iter()
                .map(|&index| &group.bindings[index])
                .collect();
            let first = &self.module[bindings[0].decl];
            if self.is_signed(bindings[0]) {
                continue;
            }
            if !self.is_top_level(group) {
                self.infer_component(group, &bindings);
                continue;
            }
            let name = bindings[0]
                .variables
                .first()
                .map_or(first.span, |id| self.resolved.variables[id.0].span);

            self.definition(name, &|this| {
                if !this.infer_synonyms(&bindings) {
                    this.infer_component(group, &bindings);
                }
            });
        }
    }

    pub(super) fn check_signed_bindings(&mut self, group: &Group) {
        for binding in &group.bindings {
            let decl = &self.module[binding.decl];
            self.check_unlifted(group, binding);
            match decl.kind {
                _ if self.is_top_level(group) && !self.is_in_focus(decl.span) => {}
                DeclKind::PatternSynonym { name, .. } => {
                    self.definition(name.span, &|this| this.check_synonym(binding));
                }
                DeclKind::Function { name, clauses } if self.is_signed(binding) => {
                    let (id, variable) = (
                        binding.variables[0],
                        &self.resolved.variables[binding.variables[0].0],
                    );
                    let check = |this: &mut Self| {
                        this.saw_variable(name, id);
                        // Its variables have to be told from those that wait for the whole module.
                        if this.types.level() == 0 {
                            this.cx.solver.enter();
                        }
                        let signature = variable.signature.zip(this.variables[id.0].ty);
                        let expected =
                            signature.map(|((_, written), ty)| this.enter_signature(written, ty));
                        let expected = expected
                            .filter(|_| !variable.broken)
                            .unwrap_or_else(|| this.cx.after_error());
                        this.function_clauses(name, clauses, expected);
                    };
                    match self.is_top_level(group) {
                        true => self.definition(name.span, &check),
                        false => self.nested(check),
                    }
                }
                _ => {}
            }
        }
    }

    /// Prepares to check code against its signature, and brings the variables of its `forall` into scope.
    pub(super) fn enter_signature(&mut self, written: Id<Type>, ty: Ty) -> Ty {
        let (skolems, body) = self.enter_expected(ty);
        self.name_skolems(&explicit_names(self.module, written), &skolems);
        body
    }

    /// An inferred kind variable may have the same name as one that is written, and stands before it.
    pub(super) fn name_skolems(&mut self, names: &[&'a str], skolems: &[Var]) {
        let types = self.types;
        for &name in names {
            let mut named = skolems
                .iter()
                .copied()
                .filter(|&var| types.var_name(var) == name);
            let var = named
                .clone()
                .find(|&var| types.visibility(var) != Visibility::Inferred)
                .or(named.next_back());
            let ty = var.map_or_else(|| self.cx.after_error(), |var| types.var_type(var));
            self.cx.type_scope.push(name, ty);
        }
    }

    /// Enters the `forall`s and contexts of the type that code is checked against.
    pub(super) fn enter_expected(&mut self, expected: Ty) -> (Vec<Var>, Ty) {
        let (skolems, body) = self.cx.enter_expected(expected);
        if !skolems.is_empty() {
            self.entered.clone_from(&skolems);
        }
        (skolems, body)
    }
}
