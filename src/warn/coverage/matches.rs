//! Clauses and guards, in order: each gets the values that those before it have let fall.

use super::report::Match;
use super::values::{State, Value};
use super::{Checker, Owner, Split, warning};
use crate::check::model::Meaning;
use crate::diagnostic::warnings::Warning;
use crate::known::Function;
use crate::source::{Span, limits};
use crate::syntax::ast::{
    Body, Clause, ExprKind, Guarded, Id, List, Node, Pat, PatKind, Rhs, Stmt, StmtKind,
};
use std::mem;

impl<'a> Checker<'_, '_, 'a> {
    /// Runs one match, which gives the values that it does not cover, and warns of those.
    pub(super) fn matching(
        &mut self,
        owner: Owner<'a>,
        span: Span,
        subjects: &[Value],
        clauses: Option<List<Clause>>,
        run: impl FnOnce(&mut Self) -> Vec<State>,
    ) {
        let outer_fuel = mem::replace(&mut self.fuel, limits::COVERAGE_STEPS);
        let was_vague = mem::take(&mut self.is_vague);
        let uncovered = run(self);
        let kind = match owner {
            Owner::Lambda | Owner::Binding => Warning::IncompleteUniPatterns,
            _ => Warning::IncompletePatterns,
        };
        if !uncovered.is_empty() && !self.is_vague && self.cx.is_on(kind) {
            let examples = self.examples(subjects, &uncovered);
            if self.fuel > 0 && !examples.is_empty() {
                Match {
                    owner,
                    span,
                    clauses,
                }
                .report_missing(self.cx, kind, &examples);
            }
        }
        self.fuel = outer_fuel;
        self.is_vague = was_vague;
    }

    fn subjects(&mut self, count: usize, known: Option<Value>) -> Vec<Value> {
        let subject = |_| known.unwrap_or_else(|| self.values.fresh());
        (0..count).map(subject).collect()
    }

    /// Checks patterns that have no alternative, and gives the values that match them.
    pub(super) fn single(
        &mut self,
        owner: Owner<'a>,
        span: Span,
        patterns: &[Id<Pat>],
        subject: Option<Value>,
        states: &[State],
    ) -> Vec<State> {
        let subjects = self.subjects(patterns.len(), subject);
        let mut inside = Vec::new();
        self.matching(owner, span, &subjects, None, |this| {
            let pairs = patterns.iter().copied().zip(subjects.iter().copied());
            let split = this.patterns(pairs, states.to_vec());
            inside = split.matched;
            split.fallen
        });
        if inside.is_empty() {
            inside.push(State::default());
        }
        inside
    }

    pub(super) fn clauses(
        &mut self,
        owner: Owner<'a>,
        span: Span,
        subject: Option<Value>,
        clauses: List<Clause>,
        states: &[State],
    ) {
        let module = self.module;
        let is_value = |&id: &Id<Pat>| !matches!(module[id].kind, PatKind::TypeArgument { .. });
        let patterns = |clause: &Clause| module.ids(clause.patterns).filter(is_value);
        let arity = module
            .nodes(clauses)
            .next()
            .map_or(0, |it| patterns(it).count());
        let subjects = self.subjects(arity, subject);
        self.matching(owner, span, &subjects, Some(clauses), |this| {
            let mut left = states.to_vec();
            for clause in module.nodes(clauses) {
                this.place = span;
                patterns(clause).for_each(|pattern| this.visit(pattern.into(), states));
                let pairs = patterns(clause).zip(subjects.iter().copied());
                let Split {
                    matched,
                    mut fallen,
                } = this.patterns(pairs, left);
                fallen.extend(this.rhs(clause.rhs, clause.span, matched));
                left = this.bounded(fallen);
            }
            left
        });
    }

    /// Gives up a match whose cases have multiplied.
    pub(super) fn bounded(&mut self, states: Vec<State>) -> Vec<State> {
        if states.len() > limits::COVERAGE_CASES {
            self.fuel = 0;
        }
        if self.fuel == 0 {
            vec![State::default()]
        } else {
            states
        }
    }

    /// Gives the values that fall through its guards.
    pub(super) fn rhs(&mut self, id: Id<Rhs>, clause: Span, states: Vec<State>) -> Vec<State> {
        let module = self.module;
        let rhs = module[id];
        for decl in rhs.bindings.into_iter().flat_map(|it| module.ids(it)) {
            self.define(&module[decl]);
            self.inside(decl.into(), &states);
        }
        match rhs.body {
            Body::Guarded { alternatives } => self.guarded(alternatives, states),
            Body::Plain { expr } => {
                if self.is_unreached(&states) {
                    let left_side = self.cx.source.token_before(rhs.span.start);
                    let end = left_side.map_or(clause.end, |token| token.span.end);
                    self.report_unreached(Span::new(clause.start, end.max(clause.start)));
                }
                self.inside(expr.into(), &states);
                Vec::new()
            }
        }
    }

    pub(super) fn guarded(
        &mut self,
        alternatives: List<Guarded>,
        mut states: Vec<State>,
    ) -> Vec<State> {
        let module = self.module;
        for alternative in module.nodes(alternatives) {
            let mut fallen = Vec::new();
            for guard in module.ids(alternative.guards) {
                self.inside(guard.into(), &states);
                let split = self.guard(&module[guard], states);
                states = split.matched;
                fallen.extend(split.fallen);
            }
            let guards = || module.nodes(alternative.guards);
            if self.is_unreached(&states) && !guards().any(|it| self.is_considered_accessible(it)) {
                let span = guards().map(|guard| guard.span).reduce(Span::to);
                self.report_unreached(span.unwrap_or(alternative.span));
            }
            self.inside(alternative.body.into(), &states);
            states = self.bounded(fallen);
        }
        states
    }

    fn guard(&mut self, guard: &Stmt, states: Vec<State>) -> Split {
        match guard.kind {
            StmtKind::Expr { expr } => self.condition(expr, states),
            StmtKind::Bind { pattern, expr } => {
                let value = self.value_of(expr);
                self.patterns([(pattern, value)].into_iter(), states)
            }
            StmtKind::Let { bindings } => {
                self.module
                    .nodes(bindings)
                    .for_each(|decl| self.define(decl));
                Split::all_match(states)
            }
            _ => Split::all_match(states),
        }
    }

    /// `| considerAccessible` asks for no warning that a clause is redundant.
    fn is_considered_accessible(&self, guard: &Stmt) -> bool {
        let module = self.module;
        let function = Function::ConsiderAccessible;
        let (StmtKind::Expr { expr } | StmtKind::Bind { expr, .. }) = guard.kind else {
            return false;
        };
        let ExprKind::Var { name } = module[module.without_parentheses(expr)].kind else {
            return false;
        };
        match self.semantics.meaning(name) {
            Meaning::Global(entry) => self.semantics.is_function(entry, function),
            Meaning::Unknown => self.cx.base_name(name) == function.name(),
            _ => false,
        }
    }

    /// What is known at a right side holds inside it too. Code that nothing reaches is checked as if
    /// anything did.
    fn inside(&mut self, node: Node, states: &[State]) {
        if self.fuel > 0 && (1..=limits::COVERAGE_CONTEXT).contains(&states.len()) {
            self.visit(node, states);
        } else {
            self.visit(node, &[State::default()]);
        }
    }

    fn is_unreached(&self, states: &[State]) -> bool {
        states.is_empty()
            && self.fuel > 0
            && !self.is_assuming
            && self.cx.is_on(Warning::OverlappingPatterns)
    }

    fn report_unreached(&self, span: Span) {
        let what = self.cx.source.quote(span);
        let what = what.as_deref().unwrap_or("this case");
        let message = format!("no value reaches {what}, so it is never chosen");
        self.cx
            .report(warning(Warning::OverlappingPatterns, span, message));
    }
}
