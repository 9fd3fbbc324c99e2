//! Function clauses, lambdas and alternatives: patterns, guards and a right side.

use super::Terms;
use super::commands::Command;
use super::pattern::Binds;
use super::statements::Flow;
use crate::check::failure::{Applied, Excess, Problem};
use crate::check::types::{Cause, Node, Range, Ty, Var};
use crate::check::violation::Term;
use crate::interface::Visibility;
use crate::source::{Span, deep};
use crate::syntax::ast::{Body, Clause, Expr, Guarded, Id, List, Name, Pat, PatKind, Rhs};

/// What a list of patterns belongs to.
#[derive(Clone, Copy)]
pub(super) enum Owner {
    Function(Name),
    Lambda(Span),
}

/// What a right side has to be.
#[derive(Clone, Copy)]
pub(super) enum Outcome {
    Value(Ty),
    Command(Command),
}

impl From<Ty> for Outcome {
    fn from(ty: Ty) -> Outcome {
        Outcome::Value(ty)
    }
}

impl Terms<'_, '_> {
    pub(super) fn function_clauses(&mut self, name: Name, clauses: List<Clause>, expected: Ty) {
        self.clauses(Owner::Function(name), clauses, expected);
    }

    pub(super) fn clauses(&mut self, owner: Owner, clauses: List<Clause>, mut expected: Ty) {
        let entered = std::mem::take(&mut self.entered);
        for clause in self.module.nodes(clauses) {
            let fitted = self.nested(|this| {
                let patterns: smallvec::SmallVec<[Id<Pat>; 4]> =
                    this.module.ids(clause.patterns).collect();
                let result = this.arguments(owner, &patterns, expected, &entered);
                let outer = std::mem::replace(
                    &mut this.around.clause,
                    clause.name.map(|name| name.span).zip(result),
                );
                this.rhs(
                    clause.rhs,
                    result.unwrap_or_else(|| this.cx.after_error()).into(),
                );
                this.around.clause = outer;
                result.is_some()
            });
            // The other clauses have as many patterns, which is the same mistake.
            expected = if fitted {
                expected
            } else {
                self.cx.after_error()
            };
        }
    }

    /// Matches patterns with the arguments of a function type, and gives its result. `None` if it has too few.
    /// `entered` are the variables of the `forall` that the type started with.
    pub(super) fn arguments(
        &mut self,
        owner: Owner,
        patterns: &[Id<Pat>],
        whole: Ty,
        entered: &[Var],
    ) -> Option<Ty> {
        let (types, mut expected, mut taken, mut fitted) = (self.types, whole, 0, true);
        let mut unnamed = entered.to_vec();
        for &id in patterns {
            let (span, skolems) = (self.module[id].span, self.enter_expected(expected));
            expected = skolems.1;
            unnamed.extend(skolems.0);
            if let PatKind::TypeArgument { ty } = self.module[id].kind {
                let position = unnamed
                    .iter()
                    .position(|&var| types.visibility(var) == Visibility::Specified);
                let var = position.and_then(|position| unnamed.drain(..=position).next_back());
                let otherwise = || {
                    if types.is_unknown(expected) {
                        expected
                    } else {
                        self.cx.refuse(span, Term::NeedlessTypePattern)
                    }
                };
                let named = var.map_or_else(otherwise, |var| types.var_type(var));
                self.type_pattern(ty, named);
                continue;
            }
            unnamed.clear();
            if let Node::Forall(var, body) = types.view(expected) {
                self.cx.solver.enter();
                let skolem = types.var_type(types.binder(types.var_name(var), types.var_kind(var)));
                self.required_type_pattern(id, skolem);
                expected = types.open(var, body, skolem);
                continue;
            }
            let parts = self.cx.split_function(expected, span, |function| {
                types.sourced(function, span, Cause::Parameter)
            });
            if parts.is_none() {
                let (of, span) = match owner {
                    Owner::Function(name) => (Applied::Clause(name.span), span),
                    Owner::Lambda(lambda) => (Applied::Lambda, lambda),
                };
                self.excess(
                    span,
                    Excess {
                        of,
                        taken,
                        given: patterns.len(),
                        whole,
                        result: expected,
                    },
                );
                fitted = false;
            }
            let argument;
            (argument, expected) =
                parts.unwrap_or_else(|| (self.cx.after_error(), self.cx.after_error()));
            self.hold(span, argument);
            self.pattern(id, argument, Binds::New);
            taken += 1;
        }
        self.entered = unnamed;
        fitted.then_some(expected)
    }

    pub(super) fn excess(&mut self, span: Span, mut excess: Excess) {
        self.types.preserve([&mut excess.whole, &mut excess.result]);
        self.cx.fail(span, Problem::Excess(Box::new(excess)));
    }

    /// The alternatives of a `case`.
    pub(super) fn alternatives(
        &mut self,
        subject: Id<Expr>,
        alternatives: List<Clause>,
        mut expected: Outcome,
    ) {
        let (id, matched, subject) = (subject, self.module[subject].span, self.infer(subject));
        self.cx
            .facts
            .subjects
            .extend(alternatives.is_empty().then_some((id, subject)));
        self.types
            .as_meta(subject)
            .into_iter()
            .for_each(|meta| self.types.narrow(meta, Range::Monotype));
        for alternative in self.module.nodes(alternatives) {
            let span = match self.module[alternative.rhs].body {
                Body::Plain { expr } => self.module[expr].span,
                Body::Guarded { .. } => self.module[alternative.rhs].span,
            };
            expected = self.branch(expected, span, |this| {
                this.around.matched = Some(matched);
                this.module
                    .ids(alternative.patterns)
                    .for_each(|pattern| this.pattern(pattern, subject, Binds::New));
                this.around.matched = None;
                this.rhs(alternative.rhs, expected);
            });
        }
    }

    fn branch(&mut self, expected: Outcome, span: Span, check: impl FnOnce(&mut Self)) -> Outcome {
        match expected {
            Outcome::Value(ty) => self
                .first_of(ty, span, Cause::FirstBranch, |this| this.nested(check))
                .into(),
            Outcome::Command(_) => {
                self.nested(check);
                expected
            }
        }
    }

    /// Checks one of several parts that share a type, and gives the type to expect of the next. If this part is what
    /// decided the type, the type remembers that.
    pub(super) fn first_of(
        &mut self,
        expected: Ty,
        span: Span,
        cause: Cause,
        check: impl FnOnce(&mut Self),
    ) -> Ty {
        let types = self.types;
        let was_open = types.as_meta(expected).is_some();
        check(self);
        if was_open && types.as_meta(expected).is_none() {
            types.sourced(types.resolve(expected), span, cause)
        } else {
            expected
        }
    }

    /// What it assumes lasts until the end of the enclosing [`Terms::nested`].
    pub(super) fn rhs(&mut self, id: Id<Rhs>, mut expected: Outcome) {
        let rhs = self.module[id];
        if let Outcome::Value(ty) = &mut expected {
            *ty = self.enter_expected(*ty).1;
        }
        if let Some(bindings) = rhs.bindings {
            let entered = std::mem::take(&mut self.entered);
            deep(|| self.local_bindings(bindings));
            self.entered = entered;
        }
        match rhs.body {
            Body::Plain { expr } => self.outcome(expr, expected),
            Body::Guarded { alternatives } => self.guarded(alternatives, expected),
        }
    }

    pub(super) fn outcome(&mut self, id: Id<Expr>, expected: Outcome) {
        match expected {
            Outcome::Value(ty) => self.check(id, ty),
            Outcome::Command(command) => self.command(id, command),
        }
    }

    pub(super) fn guarded(&mut self, alternatives: List<Guarded>, mut expected: Outcome) {
        for alternative in self.module.nodes(alternatives) {
            expected = self.branch(expected, self.module[alternative.body].span, |this| {
                this.module
                    .ids(alternative.guards)
                    .for_each(|guard| this.statement(guard, Flow::Guard));
                this.outcome(alternative.body, expected);
            });
        }
    }
}
