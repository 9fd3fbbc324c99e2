//! `do` blocks, comprehensions and guards.

use super::pattern::Binds;
use crate::legacy::infer::Checker;
use crate::legacy::infer::classes::Reason;
use crate::legacy::infer::errors::Cause;
use crate::legacy::types::Ty;
use crate::source::{Span, deep};
use crate::syntax::ast::{Expr, Id, List, Stmt, StmtKind};
use crate::syntax::extensions::Extension;

/// What a statement is part of.
#[derive(Clone, Copy)]
pub(super) enum Flow {
    Guard,
    Comprehension,
    /// A `do` block in this monad.
    Do(Ty),
    /// Something whose meaning is not known.
    Other,
}

impl Checker<'_> {
    pub(super) fn do_block(&mut self, statements: List<Stmt>, qualified: bool, span: Span, expected: Ty) {
        let module = self.module;
        let last = module
            .nodes(statements)
            .last()
            .and_then(|last| if let StmtKind::Expr { expr } = last.kind { Some(expr) } else { None });
        let leading = || module.ids(statements).take(statements.len() - usize::from(last.is_some()));
        let (mut flow, mut expected) = (Flow::Other, expected);
        if qualified || last.is_none() {
            last.into_iter().for_each(|_| self.skip("qualified `do`", span));
            self.types.give_up(expected);
            expected = Ty::UNKNOWN;
        } else if leading().any(|id| !matches!(module[id].kind, StmtKind::Let { .. })) {
            let (monad, result) = (self.types.fresh(), self.types.fresh());
            let block = self.types.app(monad, result);
            let keyword = Span::new(span.start, span.end.min(span.start + 2));
            if self.fit_built(keyword, expected, block) {
                let class = if self.has(Extension::ApplicativeDo) { "Functor" } else { "Monad" };
                self.need_core(class, monad, keyword, Reason::Syntax("a `do` block"));
            } else {
                expected = Ty::UNKNOWN;
            }
            flow = Flow::Do(monad);
        }
        self.nested(|this| {
            leading().for_each(|statement| this.statement(statement, flow));
            // ApplicativeDo turns a final `return` into `pure` or `fmap`.
            this.context.lenient |= this.has(Extension::ApplicativeDo);
            last.into_iter().for_each(|last| this.check(last, expected));
        });
    }

    pub(super) fn comprehension(&mut self, body: Id<Expr>, statements: List<Stmt>, span: Span, expected: Ty) {
        let (flow, element) = if self.has(Extension::MonadComprehensions) {
            self.skip("monad comprehensions", span);
            self.types.give_up(expected);
            (Flow::Other, Ty::UNKNOWN)
        } else {
            (Flow::Comprehension, self.element_of(span, expected, false))
        };
        self.nested(|this| {
            this.module.ids(statements).for_each(|statement| this.statement(statement, flow));
            this.check(body, element);
        });
    }

    pub(super) fn statement(&mut self, id: Id<Stmt>, flow: Flow) {
        let module = self.module;
        match (module[id].kind, flow) {
            (StmtKind::Let { bindings }, _) => self.local_bindings(bindings),
            (StmtKind::Expr { expr }, Flow::Guard | Flow::Comprehension) => self.condition(expr),
            (StmtKind::Expr { expr }, _) => _ = self.source(expr, flow),
            (StmtKind::Bind { pattern, expr }, _) => {
                let errors = self.report.errors.len();
                let value = self.source(expr, flow);
                if let Flow::Do(monad) = flow {
                    self.hint_let(errors, pattern, expr);
                    if self.can_fail(pattern) {
                        self.need_core(
                            "MonadFail",
                            monad,
                            module[pattern].span,
                            Reason::Syntax("a pattern that can fail"),
                        );
                    }
                }
                self.pattern(pattern, value, Binds::New);
            }
            (StmtKind::Parallel { branches }, _) => {
                let statements = module.nodes(branches).flat_map(|branch| module.ids(branch.statements));
                statements.for_each(|statement| deep(|| self.statement(statement, flow)));
            }
            // The resolver has not looked into the others, and has said so.
            _ => self.refine(),
        }
    }

    /// Checks what stands to the right of a `<-`, and gives the type of the values that it yields.
    fn source(&mut self, expr: Id<Expr>, flow: Flow) -> Ty {
        let (value, span) = (self.types.fresh(), self.module[expr].span);
        let expected = match flow {
            Flow::Guard => value,
            Flow::Comprehension => self.types.list(value).from(self.origin(span, Cause::Generator)),
            Flow::Do(monad) => self.types.app(monad, value).from(self.origin(span, Cause::Statement)),
            Flow::Other => {
                self.types.give_up(value);
                value
            }
        };
        self.check(expr, expected);
        value
    }
}
