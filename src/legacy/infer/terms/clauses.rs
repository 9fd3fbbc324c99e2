//! Function clauses, lambdas and alternatives: patterns, guards and a right side.

use super::pattern::Binds;
use super::statements::Flow;
use crate::legacy::infer::Checker;
use crate::legacy::infer::errors::Cause;
use crate::legacy::types::Ty;
use crate::source::{Span, deep};
use crate::syntax::ast::{Body, Clause, Expr, Guarded, Id, List, Name, Pat, PatKind, Rhs};

/// What a list of patterns belongs to.
#[derive(Clone, Copy)]
pub(super) enum Owner {
    Function(Name),
    Lambda(Span),
}

impl Checker<'_> {
    pub(in crate::legacy::infer) fn function_clauses(&mut self, name: Name, clauses: List<Clause>, expected: Ty) {
        self.clauses(Owner::Function(name), clauses, expected);
    }

    pub(super) fn clauses(&mut self, owner: Owner, clauses: List<Clause>, mut expected: Ty) {
        for clause in self.module.nodes(clauses) {
            let fitted = self.nested(|this| {
                let result = this.arguments(owner, clause.patterns, expected);
                let outer = std::mem::replace(&mut this.blame.clause, clause.name.map(|name| name.span).zip(result));
                this.rhs(clause.rhs, result.unwrap_or(Ty::UNKNOWN));
                this.blame.clause = outer;
                result.is_some()
            });
            // The other clauses have as many patterns, which is the same mistake.
            expected = if fitted { expected } else { Ty::UNKNOWN };
        }
    }

    /// Matches patterns with the arguments of a function type, and gives its result. `None` if it has too few.
    pub(super) fn arguments(&mut self, owner: Owner, patterns: List<Pat>, whole: Ty) -> Option<Ty> {
        let (mut expected, mut taken, mut fitted) = (whole, 0, true);
        for id in self.module.ids(patterns) {
            if let PatKind::TypeArgument { .. } = self.module[id].kind {
                self.pattern(id, Ty::UNKNOWN, Binds::New);
                self.types.give_up(expected);
                expected = Ty::UNKNOWN;
                continue;
            }
            expected = self.enter_expected(expected);
            let span = self.module[id].span;
            let parts = self.split_function(expected, |this| this.origin(span, Cause::Parameter));
            if parts.is_none() {
                fitted = false;
                match owner {
                    Owner::Function(name) => {
                        self.too_many_patterns(name, span, (taken, patterns.len()), whole, expected)
                    }
                    Owner::Lambda(lambda) => self.unexpected_function(lambda, (taken, patterns.len()), whole, expected),
                }
            }
            let argument;
            (argument, expected) = parts.unwrap_or((Ty::UNKNOWN, Ty::UNKNOWN));
            self.pattern(id, argument, Binds::New);
            taken += 1;
        }
        fitted.then_some(expected)
    }

    /// The alternatives of a `case`.
    pub(super) fn alternatives(&mut self, subject: Id<Expr>, alternatives: List<Clause>, mut expected: Ty) {
        let (matched, subject) = (self.module[subject].span, self.infer(subject));
        for alternative in self.module.nodes(alternatives) {
            let span = match self.module[alternative.rhs].body {
                Body::Plain { expr } => self.module[expr].span,
                Body::Guarded { .. } => self.module[alternative.rhs].span,
            };
            expected = self.first_of(expected, span, Cause::FirstBranch, |this| {
                this.nested(|this| {
                    this.blame.matched = Some(matched);
                    this.module
                        .ids(alternative.patterns)
                        .for_each(|pattern| this.pattern(pattern, subject, Binds::New));
                    this.blame.matched = None;
                    this.rhs(alternative.rhs, expected);
                });
            });
        }
    }

    /// Checks one of several parts that share a type, and gives the type to expect of the next. If this part is what
    /// decided the type, the type remembers that.
    pub(super) fn first_of(&mut self, expected: Ty, span: Span, cause: Cause, check: impl FnOnce(&mut Self)) -> Ty {
        let open = self.types.is_var(expected);
        check(self);
        if open && !self.types.is_var(expected) {
            self.types.resolve(expected).from(self.origin(span, cause))
        } else {
            expected
        }
    }

    pub(super) fn rhs(&mut self, id: Id<Rhs>, expected: Ty) {
        let rhs = self.module[id];
        let expected = self.enter_expected(expected);
        rhs.bindings.into_iter().for_each(|bindings| deep(|| self.local_bindings(bindings)));
        match rhs.body {
            Body::Plain { expr } => self.check(expr, expected),
            Body::Guarded { alternatives } => self.guarded(alternatives, expected),
        }
    }

    pub(super) fn guarded(&mut self, alternatives: List<Guarded>, mut expected: Ty) {
        for alternative in self.module.nodes(alternatives) {
            expected = self.first_of(expected, self.module[alternative.body].span, Cause::FirstBranch, |this| {
                this.nested(|this| {
                    this.module.ids(alternative.guards).for_each(|guard| this.statement(guard, Flow::Guard));
                    this.check(alternative.body, expected);
                });
            });
        }
    }
}
