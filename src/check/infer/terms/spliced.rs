//! The code that a generator writes around the user's own: what a splice in an expression gives,
//! and what a splice asks of the definitions and signatures beside it.

use super::Terms;
use crate::check::infer::declarations::{conversion_types, type_of_method, type_of_use};
use crate::check::report::Gap;
use crate::check::scope::{Group, Lookup, Meaning, VariableId};
use crate::check::solve::Goal;
use crate::check::splices::{Collection, ExpressionModel, Maker, Model};
use crate::check::types::{Cause, Reason, Site, Substitution, Ty};
use crate::interface::{Definition, Entry, Sort, Space};
use crate::known::Known;
use crate::known::expressions::{TASTY_PREFIXES, TEST_TREE, TESTABLE};
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Id, Node};

impl<'a> Terms<'_, 'a> {
    /// The type of the expression that a splice gives, if a model knows that.
    pub(super) fn type_of_spliced(&mut self, id: Id<Expr>) -> Option<Ty> {
        let span = self.module[id].span;
        let scheme = match self.cx.scope.own.expressions.get(&id)? {
            ExpressionModel::Typed { context, ty } => type_of_use(self.cx, &[], context, ty, span),
            ExpressionModel::Method(maker, ty) => type_of_method(self.cx, *maker, *ty, span)?,
            ExpressionModel::Collected(collection, ty) => {
                for &variable in self.resolved.collected.get(&id)? {
                    match collection {
                        Collection::Properties => self.check_property(variable, span)?,
                        Collection::Tests => self.check_test(variable, span)?,
                    }
                }
                type_of_use(self.cx, &[], &[], ty, span)
            }
        };
        Some(self.cx.instantiate(scheme, span))
    }

    /// QuickCheck tests a polymorphic property at `Integer`.
    fn check_property(&mut self, variable: VariableId, span: Span) -> Option<()> {
        let types = self.types;
        let scheme = types.scheme(self.type_of_variable(variable));
        let mut images = Substitution::default();
        for &var in &scheme.vars {
            if !types.equal(types.var_kind(var), Ty::STAR) {
                return None;
            }
            images.add(var, types.known(Known::Integer, &[]));
        }
        let place = self.resolved.variables[variable.0].span;
        let property = types.sourced(scheme.body, place, Cause::Use);
        let testable = types.named(types.world.library_type(TESTABLE)?.id, &[property]);
        for need in scheme.context.into_iter().chain([testable]) {
            let need = types.substitute(need, &images);
            self.cx.solver.want(Goal::Holds(need), span, Reason::Use);
        }
        Some(())
    }

    /// tasty-th makes `testCase "x" case_x`, with whichever `testCase` is in scope.
    fn check_test(&mut self, variable: VariableId, span: Span) -> Option<()> {
        let types = self.types;
        let test = &self.resolved.variables[variable.0];
        let (_, wrapper) = TASTY_PREFIXES
            .iter()
            .find(|(prefix, _)| test.name.starts_with(prefix))?;
        let Lookup::Found(wrapper) = self.cx.scope.lookup(Space::Value, wrapper) else {
            return None;
        };
        if self.cx.scope.owns(wrapper.id) {
            return None;
        }
        let wrapper = self.cx.type_of(wrapper.id);
        let (parameters, result) = types.parameters(self.cx.instantiate(wrapper, span), 2);
        let tree = types.named(types.world.library_type(TEST_TREE)?.id, &[]);
        let expected = *parameters.get(1).filter(|_| types.equal(result, tree))?;
        let expected = types.sourced(expected, span, Cause::Use);
        self.cx.subsume_use(
            Site::Expression,
            test.span,
            expected,
            self.type_of_variable(variable),
        );
        Some(())
    }

    /// Checks the code in the quotations that a generator is given.
    pub(super) fn check_quoted_code(&mut self, model: &'a Model) {
        let Maker::Unbox(unboxing) = &model.maker else {
            return;
        };
        self.definition(model.span, &|this| {
            this.cx.solver.enter();
            let expected = conversion_types(this.cx, unboxing, model.span);
            for (code, expected) in unboxing
                .conversions
                .into_iter()
                .zip(expected.into_iter().flatten())
            {
                if this.has_free_name(code) {
                    this.types
                        .excuse(Gap::Splice(this.cx.scope.home.name.to_owned()), model.span);
                }
                this.nested(|this| this.check(code, expected));
            }
        });
    }

    /// In a quotation, a name that is not in scope is no error until it is spliced.
    fn has_free_name(&self, code: Id<Expr>) -> bool {
        let module = self.module;
        module.subtree(code).any(|node| match node {
            Node::Expr(id)
                if let ExprKind::Var { name } | ExprKind::Con { name } = module[id].kind =>
            {
                let is_syntax =
                    module.name(name).starts_with(['(', '[']) || module.name(name) == ":";
                !is_syntax && matches!(self.resolved.meaning(name), Meaning::Unknown)
            }
            _ => false,
        })
    }

    /// A generator may leave the signatures of its functions to the user. Each has to fit, and is
    /// then the type of its function.
    pub(super) fn adopt_signatures(&mut self, group: &Group) {
        let scope = self.cx.scope;
        for &id in &group.unbound {
            let variable = &self.resolved.variables[id.0];
            let is_generated = |entry: &&Entry| {
                entry.sort == Sort::Variable
                    && scope
                        .own
                        .span(entry.id)
                        .is_some_and(|it| !scope.own.models_at(it).is_empty())
            };
            let Some(entry) = scope
                .own
                .names
                .get(Space::Value, variable.name)
                .find(is_generated)
            else {
                continue;
            };
            let written = self.type_of_variable(id);
            let generated = self.cx.type_of(entry.id);
            self.definition(variable.span, &|this| {
                this.cx.solver.enter();
                this.cx
                    .subsume_use(Site::Signature, variable.span, written, generated);
            });
            let definition = Definition::Variable;
            self.cx
                .define_entity(entry.id, variable.name, variable.span, written, definition);
        }
    }
}
