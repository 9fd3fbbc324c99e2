//! Bindings, expressions and patterns.

mod bindings;
mod call;
mod clauses;
mod collections;
mod commands;
mod constructor_patterns;
mod do_blocks;
mod expression;
mod generalise;
mod generated;
mod holes;
mod inferred_types;
mod linearity;
mod literals;
mod methods;
mod names;
mod owners;
mod partial_signatures;
mod pattern;
mod pragmas;
mod quick_look;
mod quotations;
mod rebound;
mod rebound_applicative;
mod rebound_recursion;
mod record;
mod representations;
mod spliced;
mod start;
mod statements;
mod synonym_bodies;
mod synonyms;
mod templates;
mod update;
mod usage;

use super::declarations::Declared;
use super::{Context, Task};
use crate::check::failure::Around;
use crate::check::scope::{Binding, Resolved, VariableId};
use crate::check::solve::ImplicationId;
use crate::check::types::{Site, Ty, Types, Var};
use crate::interface::Definition;
use crate::source::Span;
use crate::syntax::ast::{DeclKind, Module, Name};
use crate::syntax::extensions::Extension;

/// What is known of a variable that the module binds.
#[derive(Clone, Copy, Default)]
struct Slot {
    ty: Option<Ty>,
    /// Whether a `let` that mentions it may still be generalised under MonoLocalBinds.
    is_closed: bool,
    /// Whether it is bound by the pattern for a required type argument, and so is no value.
    is_type: bool,
}

/// The variables of a module, between its heads and its bodies.
pub(super) struct TopLevel {
    variables: Vec<Slot>,
    /// Whether their types are final, and have been given to their entities.
    pub(super) is_settled: bool,
}

pub(super) struct Terms<'c, 'a> {
    cx: &'c mut Context<'a>,
    types: &'a Types<'a>,
    module: &'a Module,
    resolved: &'a Resolved<'a>,
    task: Task,
    variables: Vec<Slot>,
    /// What stands around the code being checked, for a mismatch to remember.
    around: Around,
    /// How many quick looks are under way.
    quick_look_depth: usize,
    /// The holes of this definition. Their types are told at its end.
    holes: Vec<holes::Open>,
    /// The variables of the `forall` that was just entered, for patterns `@a` to name.
    entered: Vec<Var>,
    /// What the patterns of the pattern synonym being inferred have revealed: variables and constraints.
    revealed: Option<(Vec<Var>, Vec<Ty>)>,
    /// The values that this definition binds or passes, but for those that are plainly lifted.
    held: Vec<(Span, Ty, ImplicationId)>,
    /// The types that this definition uses `tagToEnum#` at.
    enumerations: Vec<(Span, Ty)>,
    /// The monad of the innermost quotation.
    quoted: Option<Ty>,
    linearity: linearity::Linearity,
    crowds: owners::Crowds<'a>,
}

impl<'c, 'a> Terms<'c, 'a> {
    pub(super) fn new(
        cx: &'c mut Context<'a>,
        resolved: &'a Resolved<'a>,
        task: Task,
    ) -> Terms<'c, 'a> {
        let types = cx.types;
        let module = cx.module;
        let (around, holes, entered) = Default::default();

        Terms {
            cx,
            types,
            module,
            resolved,
            task,
            variables: Vec::new(),
            around,
            quick_look_depth: 0,
            holes,
            entered,
            revealed: None,
            held: Vec::new(),
            enumerations: Vec::new(),
            quoted: None,
            linearity: Default::default(),
            crowds: Default::default(),
        }
    }

    /// Gives each top-level variable a type.
    pub(super) fn heads(mut self) -> TopLevel {
        let group = &self.resolved.groups[0];
        self.variables = vec![Slot::default(); self.resolved.variables.len()];
        self.declare_signatures(group);
        self.adopt_signatures(group);
        self.infer_group(group);
        let is_open = |&ty: &Ty| self.types.has_metas(ty);
        let is_settled = !self.cx.has_deferred() && !self.top_level_types().iter().any(is_open);
        if is_settled {
            self.define_top_level();
        }
        TopLevel {
            variables: self.variables,
            is_settled,
        }
    }

    pub(super) fn bodies(mut self, top_level: TopLevel, declared: &Declared<'a>) {
        let group = &self.resolved.groups[0];
        self.variables = top_level.variables;
        // Only a type that the monomorphism restriction left open can depend on the other bodies.
        if self.task.purpose.finds_errors() || self.cx.has_deferred() {
            self.check_signed_bindings(group);
            for class in &declared.classes {
                self.default_methods(class);
            }
            for instance in &declared.instances {
                self.instance_body(instance);
            }
            self.other_declarations();
            for expansion in &self.cx.scope.own.expansions {
                self.check_generated_uses(expansion);
            }
            for model in &self.cx.scope.own.models {
                self.check_quoted_code(model);
            }
            self.check_main();
            self.check_bundles();
        }
        let bindings = self.top_level_types();
        self.cx.finish_module(
            !self.resolved.incomplete && self.task.purpose.focus().is_none(),
            &bindings,
        );
        self.cx.facts.variables = self.variables.iter().map(|slot| slot.ty).collect();
        if !top_level.is_settled {
            self.define_top_level();
        }
    }

    fn top_level_types(&self) -> Vec<Ty> {
        let bindings = self.resolved.groups[0].bindings.iter();
        let variables = bindings.flat_map(|binding| &binding.variables);
        variables.filter_map(|id| self.variables[id.0].ty).collect()
    }

    /// Gives the entity of each top-level variable its type, for importers.
    fn define_top_level(&mut self) {
        let group = &self.resolved.groups[0];
        let is_value = |binding: &&Binding| {
            !matches!(
                self.module[binding.decl].kind,
                DeclKind::PatternSynonym { .. }
            )
        };
        for &id in group
            .bindings
            .iter()
            .filter(is_value)
            .flat_map(|binding| &binding.variables)
            .chain(&group.unbound)
        {
            let variable = &self.resolved.variables[id.0];
            if let Some(entity) = variable.entity {
                let ty = self.types.zonk(self.type_of_variable(id));
                self.cx.define_entity(
                    entity,
                    variable.name,
                    variable.span,
                    ty,
                    Definition::Variable,
                );
            }
        }
    }

    /// Checks one top-level definition, and then all that it needs.
    fn definition(&mut self, span: Span, check: &dyn Fn(&mut Self)) {
        if self.cx.should_stop() {
            return;
        }
        let doubts = self.cx.begin_definition(span);
        self.entered.clear();
        self.linearity = linearity::Linearity::starting_with(doubts);
        self.nested(check);
        self.end_holes();
        self.check_held();
        self.cx.end_definition(span, doubts);
        self.cx.next_definition();
    }

    /// Whether the check is to look into a top-level definition that no other depends on.
    fn is_in_focus(&self, span: Span) -> bool {
        self.task
            .purpose
            .focus()
            .is_none_or(|focus| span.start <= focus.end && focus.start <= span.end)
    }

    fn has(&self, extension: Extension) -> bool {
        self.module.has_extension(extension)
    }

    /// Runs a check, and then forgets the assumptions that it made and the variables that it bound.
    fn nested<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.cx.mark();
        let pending = self.linearity.mark();
        let result = check(self);
        if self.linearity.mark() > pending {
            self.settle_uses(pending);
        }
        self.cx.restore(mark);
        result
    }

    /// A variable has no type if its definition has an error, or is in code that is let pass.
    fn type_of_variable(&self, id: VariableId) -> Ty {
        self.variables[id.0]
            .ty
            .unwrap_or_else(|| self.cx.after_error())
    }

    fn saw_variable(&mut self, name: Name, id: VariableId) {
        if let Some(ty) = self.variables[id.0].ty {
            self.cx.saw(name, ty);
        }
    }

    /// Makes the type of the expression at `span` what is expected of it, or records that it cannot be.
    fn fit(&mut self, span: Span, expected: Ty, found: Ty) -> bool {
        let around = Around {
            subject: self.around.subject.take(),
            matched: None,
            ..self.around
        };
        self.cx
            .fit_around(Site::Expression, span, [expected, found], around)
    }

    fn fit_pattern(&mut self, span: Span, value: Ty, pattern: Ty) -> bool {
        self.cx.fit_around(
            Site::Pattern,
            span,
            [value, pattern],
            Around {
                matched: self.around.matched,
                ..Around::default()
            },
        )
    }
}
