//! `do` and `mdo` blocks.

use super::Terms;
use super::call::Argument;
use super::clauses::Owner;
use super::statements::Flow;
use crate::check::scope::{Meaning, VariableId};
use crate::check::types::{Construct, Node, Reason, Ty};
use crate::known::Known;
use crate::source::Span;
use crate::syntax::ast::{self, Expr, ExprKind, Id, List, PatKind, Stmt, StmtKind};
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashSet;

impl Terms<'_, '_> {
    /// The monad of the type that is expected of a block, and whether it can be one.
    pub(super) fn monad_of(&mut self, expected: Ty, keyword: Span) -> (Ty, Ty, bool) {
        let types = self.types;
        if let Node::App(monad, result) = types.view(expected)
            && types.kind_of(result).is(Ty::STAR)
        {
            return (monad, result, true);
        }
        let (monad, result) = (
            types.fresh(types.function(Ty::STAR, Ty::STAR)),
            types.fresh(Ty::STAR),
        );
        (
            monad,
            result,
            self.fit_built(keyword, expected, types.app(monad, result)),
        )
    }

    pub(super) fn do_block(
        &mut self,
        statements: List<Stmt>,
        is_recursive: bool,
        span: Span,
        mut expected: Ty,
    ) {
        let module = self.module;
        let Some(StmtKind::Expr { expr: last }) =
            module.nodes(statements).last().map(|last| last.kind)
        else {
            // That has had its error.
            let unknown = self.cx.after_error();
            self.types.abandon(expected);
            return module
                .ids(statements)
                .for_each(|id| self.statement(id, Flow::Do(unknown)));
        };
        let leading = || module.ids(statements).take(statements.len() - 1);
        let is_rebound = |id: Id<Stmt>| {
            [">>=", ">>", "mfix"]
                .iter()
                .any(|&name| self.resolved.rebound.contains_key(&(module[id].span, name)))
        };
        if !self.resolved.rebound.is_empty() && leading().any(is_rebound) {
            return self.rebound_block(statements, is_recursive, last, expected);
        }
        let (keyword, mut flow) = (
            Span::new(
                span.start,
                span.end.min(span.start + 2 + u32::from(is_recursive)),
            ),
            Flow::Guard,
        );
        let knot = self
            .resolved
            .knots
            .get(&statements)
            .map_or(&[][..], Vec::as_slice);
        if leading().any(|id| !matches!(module[id].kind, StmtKind::Let { .. })) || !knot.is_empty()
        {
            let (monad, result, fits) = self.monad_of(expected, keyword);
            (flow, expected) = (
                Flow::Do(monad),
                if fits {
                    expected
                } else {
                    self.cx.after_error()
                },
            );
            if let Some(value) = self
                .has(Extension::ApplicativeDo)
                .then(|| self.applicative_result(statements, last))
                .flatten()
            {
                let class = if statements.len() == 2 {
                    Known::Functor
                } else {
                    Known::Applicative
                };
                self.cx
                    .want(class, &[monad], keyword, Reason::Syntax(Construct::Do));
                leading().for_each(|statement| self.statement(statement, flow));
                return self.check(value, result);
            }
            if fits {
                self.cx.want(
                    Known::Monad,
                    &[monad],
                    keyword,
                    Reason::Syntax(Construct::Do),
                );
            }
            if !knot.is_empty() {
                self.cx.want(
                    Known::MonadFix,
                    &[monad],
                    keyword,
                    Reason::Syntax(Construct::RecursiveDo),
                );
            }
        }
        self.tied(knot, |this| {
            leading().for_each(|statement| this.statement(statement, flow))
        });
        self.check(last, expected);
    }

    /// The `x` of a block that ends in `return x`, if ApplicativeDo needs no monad for it: no statement needs another.
    fn applicative_result(&self, statements: List<Stmt>, last: Id<Expr>) -> Option<Id<Expr>> {
        let (module, call) = (self.module, self.spine(last));
        let (head, [Argument::Value(value)]) = (call.head, &call.arguments[..]) else {
            return None;
        };
        let mut bound: FxHashSet<VariableId> = FxHashSet::default();
        for id in module.ids(statements).take(statements.len() - 1) {
            let (pattern, expr) = match module[id].kind {
                StmtKind::Bind { pattern, expr } => (Some(pattern), expr),
                StmtKind::Expr { expr } => (None, expr),
                _ => return None,
            };
            let variable = |node: ast::Node| match node {
                ast::Node::Expr(id) if let ExprKind::Var { name } = module[id].kind => {
                    Some(self.resolved.meaning(name))
                }
                ast::Node::Pat(id)
                    if let PatKind::Var { name } | PatKind::As { name, .. } = module[id].kind =>
                {
                    Some(self.resolved.meaning(name))
                }
                _ => None,
            };
            let variables = |root: ast::Node| {
                module.subtree(root).filter_map(variable).filter_map(|it| {
                    if let Meaning::Variable(id) = it {
                        Some(id)
                    } else {
                        None
                    }
                })
            };
            if variables(expr.into()).any(|id| bound.contains(&id)) {
                return None;
            }
            bound.extend(
                pattern
                    .into_iter()
                    .flat_map(|pattern| variables(pattern.into())),
            );
        }
        matches!(self.known_function(head), Some(Known::Return | Known::Pure)).then_some(*value)
    }

    /// A block whose statements stand for whichever `>>=` and `>>` are in scope. Each says what the rest has to be.
    fn rebound_block(
        &mut self,
        statements: List<Stmt>,
        is_recursive: bool,
        last: Id<Expr>,
        mut expected: Ty,
    ) {
        let module = self.module;
        if is_recursive
            || module
                .nodes(statements)
                .any(|statement| matches!(statement.kind, StmtKind::Rec { .. }))
        {
            let unknown = self
                .cx
                .skip("recursive blocks with a rebound `do`", module[last].span);
            self.types.abandon(expected);
            return module
                .ids(statements)
                .for_each(|id| self.statement(id, Flow::Do(unknown)));
        }
        for statement in module.nodes(statements).take(statements.len() - 1) {
            let (span, name) = (
                statement.span,
                if matches!(statement.kind, StmtKind::Bind { .. }) {
                    ">>="
                } else {
                    ">>"
                },
            );
            let (pattern, expr) = match statement.kind {
                StmtKind::Bind { pattern, expr } => (Some(pattern), expr),
                StmtKind::Expr { expr } => (None, expr),
                StmtKind::Let { bindings } => {
                    self.local_bindings(bindings);
                    continue;
                }
                _ => continue,
            };
            let Some((parameters, result)) = self.rebound(span, name, 2) else {
                continue;
            };
            self.fit_around(span, expected, result, |this| {
                this.check(expr, parameters[0])
            });
            expected = self.enter_expected(parameters[1]).1;
            if let Some(pattern) = pattern {
                let rest = self.arguments(Owner::Lambda(span), &[pattern], expected, &[]);
                expected = self
                    .enter_expected(rest.unwrap_or_else(|| self.cx.after_error()))
                    .1;
                if let Some((_, failed)) = self
                    .can_fail(pattern)
                    .then(|| self.rebound(span, "fail", 1))
                    .flatten()
                {
                    self.fit(module[pattern].span, expected, failed);
                }
            }
        }
        self.check(last, expected);
    }
}
