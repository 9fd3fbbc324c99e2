//! `do` blocks, comprehensions and guards.

use super::call::Argument;
use super::clauses::Owner;
use super::pattern::Binds;
use super::{Slot, Terms};
use crate::check::scope::{Meaning, VariableId};
use crate::check::types::{Cause, Con, Construct, Node, Reason, Site, Ty};
use crate::known::Known;
use crate::source::{Span, deep};
use crate::syntax::ast::{self, Expr, ExprKind, Id, List, PatKind, Stmt, StmtKind};
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashSet;

/// What a statement is part of.
#[derive(Clone, Copy)]
pub(super) enum Flow {
    Guard,
    List,
    /// A comprehension in this monad.
    Comprehension(Ty),
    /// A `do` block in this monad.
    Do(Ty),
}

impl Terms<'_, '_> {
    /// The monad of the type that is expected of a block, and whether it can be one.
    fn monad_of(&mut self, expected: Ty, keyword: Span) -> (Ty, Ty, bool) {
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

    /// Checks statements that use some variables before they bind them. Those are monomorphic there.
    pub(super) fn tied(
        &mut self,
        knot: &[(VariableId, VariableId)],
        check: impl FnOnce(&mut Self),
    ) {
        for &(stand_in, _) in knot {
            self.variables[stand_in.0] = Slot {
                ty: Some(self.types.fresh(Ty::STAR)),
                is_closed: false,
            };
        }
        check(self);
        for &(stand_in, bound) in knot {
            let (expected, found) = (
                self.type_of_variable(stand_in),
                self.type_of_variable(bound),
            );
            self.cx.subsume(
                Site::Pattern,
                self.resolved.variables[bound.0].span,
                Reason::Use,
                expected,
                found,
            );
        }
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

    pub(super) fn comprehension(
        &mut self,
        body: Id<Expr>,
        statements: List<Stmt>,
        span: Span,
        expected: Ty,
    ) {
        let (flow, element) = match (
            self.has(Extension::MonadComprehensions),
            self.has(Extension::RebindableSyntax),
        ) {
            (false, _) => (Flow::List, self.element_of(span, expected, false)),
            (true, false) => {
                let (monad, result, _) = self.monad_of(expected, span);
                self.cx.want(
                    Known::Monad,
                    &[monad],
                    span,
                    Reason::Syntax(Construct::Comprehension),
                );
                (Flow::Comprehension(monad), result)
            }
            (true, true) => {
                let unknown = self.cx.skip("rebound monad comprehensions", span);
                self.types.abandon(expected);
                (Flow::Comprehension(unknown), unknown)
            }
        };
        self.module
            .ids(statements)
            .for_each(|statement| self.statement(statement, flow));
        self.check(body, element);
    }

    /// What it binds and assumes lasts until the end of the enclosing [`Terms::nested`].
    pub(super) fn statement(&mut self, id: Id<Stmt>, flow: Flow) {
        let (module, Stmt { span, kind, .. }) = (self.module, self.module[id]);
        let want = |this: &mut Self, class: Known, span: Span, construct: Construct| {
            if let Flow::Comprehension(monad) | Flow::Do(monad) = flow {
                this.cx
                    .want(class, &[monad], span, Reason::Syntax(construct));
            }
        };
        match (kind, flow) {
            (StmtKind::Let { bindings }, _) => self.local_bindings(bindings),
            (StmtKind::Expr { expr }, Flow::Do(monad)) => {
                let result = self.source(expr, flow);
                self.cx.facts.statements.push((expr, monad, result));
            }
            (StmtKind::Expr { expr }, _) => {
                want(self, Known::Alternative, span, Construct::Comprehension);
                self.condition(expr);
            }
            (StmtKind::Bind { pattern, expr }, _) => {
                let bind = matches!(flow, Flow::Do(_))
                    .then_some((module[pattern].span, module[expr].span));
                let outer = std::mem::replace(&mut self.around.bind, bind);
                let value = self.source(expr, flow);
                self.around.bind = outer;
                if matches!(flow, Flow::Comprehension(_) | Flow::Do(_)) && self.can_fail(pattern) {
                    want(
                        self,
                        Known::MonadFail,
                        module[pattern].span,
                        Construct::FailablePattern,
                    );
                }
                self.pattern(pattern, value, Binds::New);
            }
            (StmtKind::Rec { statements }, _) => {
                want(self, Known::MonadFix, span, Construct::RecursiveDo);
                let knot = self
                    .resolved
                    .knots
                    .get(&statements)
                    .map_or(&[][..], Vec::as_slice);
                deep(|| {
                    self.tied(knot, |this| {
                        module
                            .ids(statements)
                            .for_each(|statement| this.statement(statement, flow))
                    })
                });
            }
            (StmtKind::Parallel { branches }, _) => {
                want(self, Known::MonadZip, span, Construct::Comprehension);
                let statements = module
                    .nodes(branches)
                    .flat_map(|branch| module.ids(branch.statements));
                statements.for_each(|statement| deep(|| self.statement(statement, flow)));
            }
            (StmtKind::Transform { using, key }, _) => self.transform(id, using, key, flow, false),
            (StmtKind::Group { key, using }, _) => self.transform(id, using, key, flow, true),
        }
    }

    /// `then f by key` needs `f :: forall a. (a -> k) -> m a -> m a`. With `group`, the result is `m (n a)`, and each
    /// variable so far comes to stand for an `n` of its values.
    fn transform(
        &mut self,
        id: Id<Stmt>,
        using: Id<Expr>,
        key: Option<Id<Expr>>,
        flow: Flow,
        is_group: bool,
    ) {
        let (types, list) = (self.types, self.types.con_type(Con::LIST));
        let monad = if let Flow::Comprehension(monad) = flow {
            monad
        } else {
            list
        };
        let group = is_group.then(|| {
            if let Flow::List = flow {
                list
            } else {
                types.fresh(types.function(Ty::STAR, Ty::STAR))
            }
        });
        let var = types.binder("a", Ty::STAR);
        let item = types.var_type(var);
        let result = types.app(monad, group.map_or(item, |group| types.app(group, item)));
        let key = key.map(|key| types.function(item, self.infer(key)));
        let parameters: Vec<Ty> = key.into_iter().chain([types.app(monad, item)]).collect();
        self.check(
            using,
            types.forall(var, types.functions(&parameters, result)),
        );
        let Some(group) = group else { return };
        self.cx.want(
            Known::Functor,
            &[group],
            self.module[id].span,
            Reason::Syntax(Construct::Comprehension),
        );
        for &variable in self.resolved.transformed.get(&id).into_iter().flatten() {
            let ty = self
                .cx
                .instantiate(self.type_of_variable(variable), self.module[id].span);
            self.variables[variable.0].ty = Some(types.app(group, ty));
        }
    }

    /// Checks what stands to the right of a `<-`, and gives the type of the values that it yields.
    fn source(&mut self, expr: Id<Expr>, flow: Flow) -> Ty {
        let (types, span) = (self.types, self.module[expr].span);
        let (container, cause) = match flow {
            Flow::Guard => return self.infer(expr),
            Flow::List => (types.con_type(Con::LIST), Cause::Generator),
            Flow::Comprehension(monad) | Flow::Do(monad) => (monad, Cause::Statement),
        };
        let value = types.fresh(Ty::STAR);
        self.check(
            expr,
            types.sourced(types.app(container, value), span, cause),
        );
        value
    }
}
