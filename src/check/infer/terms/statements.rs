//! `do` blocks, comprehensions and guards.

use super::pattern::Binds;
use super::{Slot, Terms};
use crate::check::scope::VariableId;
use crate::check::types::{Cause, Con, Construct, Reason, Site, Ty};
use crate::known::Known;
use crate::source::{Span, deep};
use crate::syntax::ast::{Expr, Id, List, Stmt, StmtKind};
use crate::syntax::extensions::Extension;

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
