//! Missing and redundant cases, after *Lower Your Guards* (Graf, Peyton Jones and Scott, 2020).
//!
//! The values that reach a point are a set of [`State`]s. Each pattern and guard splits that set into the values that go
//! on and those that fall through to the next clause.

mod examples;
mod inhabitants;
mod patterns;
mod values;

use super::{Warner, warning};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::source::{Span, deep, limits};
use crate::syntax::ast::{
    Body, Clause, Decl, DeclKind, Expr, ExprKind, Guarded, Id, List, Node, Pat, PatKind, Rhs,
    StmtKind,
};
use values::{State, Value, Values};

/// The values that go on, and those that fall through.
#[derive(Default)]
struct Split {
    matched: Vec<State>,
    fallen: Vec<State>,
}

/// What has clauses.
#[derive(Clone, Copy)]
enum Owner<'a> {
    Function(&'a str),
    Case,
    Lambda,
    Binding,
    Guards,
}

struct Checker<'c, 'w, 'a> {
    warner: &'c Warner<'w, 'a>,
    values: Values<'a>,
    /// How much more work the innermost match may take. At 0 it is given up.
    fuel: usize,
    /// Whether the innermost match has a pattern that is not understood, and that may cover any case.
    is_vague: bool,
    /// Whether two expressions of this declaration have been taken for one value. They may differ in their types, so
    /// from then on nothing is called redundant.
    is_assuming: bool,
    /// The innermost match.
    place: Span,
    found: Vec<Diagnostic>,
}

impl Warner<'_, '_> {
    pub(super) fn coverage(&mut self) {
        use Warning::*;
        if [
            OverlappingPatterns,
            IncompletePatterns,
            IncompleteUniPatterns,
            IncompleteRecordUpdates,
            InaccessibleCode,
            GadtMonoLocalBinds,
        ]
        .into_iter()
        .any(|it| self.is_on(it))
        {
            let mut checker = Checker {
                warner: self,
                values: Values::default(),
                fuel: 0,
                is_vague: false,
                is_assuming: false,
                place: Span::default(),
                found: Vec::new(),
            };
            for decl in self.module.ids(self.module.declarations()) {
                checker.values.clear();
                checker.is_assuming = false;
                checker.visit(decl.into(), &[State::default()]);
            }
            let found = checker.found;
            self.found.extend(found);
        }
    }
}

impl<'a> Checker<'_, '_, 'a> {
    /// Looks for matches in a part of the tree that these values reach.
    fn visit(&mut self, root: Node, states: &[State]) {
        let (module, mut pending, mut binders) =
            (self.warner.module, vec![root], Vec::<Span>::new());
        while let Some(node) = pending.pop() {
            let is_done = match node {
                Node::Expr(id) => deep(|| self.expression(id, states)),
                Node::Decl(id) => deep(|| self.declaration(&module[id], states)),
                Node::Pat(id) if let PatKind::Lazy { inner } = module[id].kind => {
                    let statement = binders
                        .iter()
                        .copied()
                        .rfind(|span| span.contains(module[id].span));
                    self.single(
                        Owner::Binding,
                        statement.unwrap_or(self.place),
                        &[inner],
                        None,
                        states,
                    );
                    false
                }
                Node::Stmt(id) if let StmtKind::Bind { pattern, .. } = module[id].kind => {
                    binders.push(module[pattern].span);
                    false
                }
                Node::Type(_) => true,
                _ => false,
            };
            if !is_done {
                module.push_children(node, &mut pending);
            }
        }
    }

    /// Returns whether it has dealt with all that is inside.
    fn declaration(&mut self, decl: &Decl, states: &[State]) -> bool {
        let module = self.warner.module;
        match decl.kind {
            DeclKind::Function { name, clauses } => self.clauses(
                Owner::Function(module.name(name)),
                decl.span,
                None,
                clauses,
                states,
            ),
            DeclKind::PatternBinding { pattern, rhs, .. } => {
                let value = match module[rhs].body {
                    Body::Plain { expr } if matches!(module[expr].kind, ExprKind::Var { .. }) => {
                        Some(self.value_of(expr))
                    }
                    _ => None,
                };
                self.place = decl.span;
                self.single(Owner::Binding, decl.span, &[pattern], value, states);
                self.visit(pattern.into(), states);
                self.matching(Owner::Guards, decl.span, &[], None, |this| {
                    this.rhs(rhs, decl.span, states.to_vec())
                });
            }
            DeclKind::Class { .. } | DeclKind::Instance { .. } => return false,
            DeclKind::ImplicitBinding { value, .. } => self.visit(value.into(), states),
            _ => {}
        }
        true
    }

    fn expression(&mut self, id: Id<Expr>, states: &[State]) -> bool {
        let (module, Expr { span, kind, .. }) = (self.warner.module, self.warner.module[id]);
        match kind {
            ExprKind::Case {
                subject,
                alternatives,
            } => {
                self.visit(subject.into(), states);
                let value = self.value_of(subject);
                match self.warner.facts.subjects.get(&subject) {
                    Some(&ty) => self.empty_case(span, value, ty, states),
                    None => self.clauses(Owner::Case, span, Some(value), alternatives, states),
                }
            }
            ExprKind::LambdaCase { alternatives, .. } if !alternatives.is_empty() => {
                self.clauses(Owner::Case, span, None, alternatives, states)
            }
            ExprKind::Lambda { patterns, body } => {
                let inside = self.single(
                    Owner::Lambda,
                    span,
                    &Vec::from_iter(module.ids(patterns)),
                    None,
                    states,
                );
                self.place = span;
                module
                    .ids(patterns)
                    .for_each(|pattern| self.visit(pattern.into(), states));
                self.visit(body.into(), &inside);
            }
            ExprKind::MultiIf { alternatives } => {
                self.matching(Owner::Guards, span, &[], None, |this| {
                    this.guarded(alternatives, states.to_vec())
                })
            }
            ExprKind::Record { base, fields, .. }
                if !matches!(module[base].kind, ExprKind::Con { .. }) =>
            {
                self.update(span, base, fields, states);
                return false;
            }
            ExprKind::QuoteExpr { .. }
            | ExprKind::QuotePat { .. }
            | ExprKind::QuoteDecls { .. }
            | ExprKind::Proc { .. } => {}
            _ => return false,
        }
        true
    }

    /// Runs one match, which gives the values that it does not cover, and warns of those.
    fn matching(
        &mut self,
        owner: Owner<'a>,
        span: Span,
        subjects: &[Value],
        clauses: Option<List<Clause>>,
        run: impl FnOnce(&mut Self) -> Vec<State>,
    ) {
        let outer = (
            std::mem::replace(&mut self.fuel, limits::COVERAGE_STEPS),
            std::mem::take(&mut self.is_vague),
        );
        let uncovered = run(self);
        let kind = if matches!(owner, Owner::Lambda | Owner::Binding) {
            Warning::IncompleteUniPatterns
        } else {
            Warning::IncompletePatterns
        };
        if !uncovered.is_empty() && !self.is_vague && self.warner.is_on(kind) {
            let examples = self.examples(subjects, &uncovered);
            self.found.extend(
                (self.fuel > 0 && !examples.is_empty())
                    .then(|| examples::report(self.warner, kind, owner, span, clauses, &examples)),
            );
        }
        (self.fuel, self.is_vague) = outer;
    }

    /// Checks patterns that have no alternative, and gives the values that match them.
    fn single(
        &mut self,
        owner: Owner<'a>,
        span: Span,
        patterns: &[Id<Pat>],
        subject: Option<Value>,
        states: &[State],
    ) -> Vec<State> {
        let (subjects, mut inside) = (
            Vec::from_iter(
                patterns
                    .iter()
                    .map(|_| subject.unwrap_or_else(|| self.values.fresh())),
            ),
            Vec::new(),
        );
        self.matching(owner, span, &subjects, None, |this| {
            let split = this.patterns(
                patterns.iter().copied().zip(subjects.iter().copied()),
                states.to_vec(),
            );
            inside = split.matched;
            split.fallen
        });
        if inside.is_empty() {
            vec![State::default()]
        } else {
            inside
        }
    }

    fn clauses(
        &mut self,
        owner: Owner<'a>,
        span: Span,
        subject: Option<Value>,
        clauses: List<Clause>,
        states: &[State],
    ) {
        let module = self.warner.module;
        let patterns = |clause: &Clause| {
            module
                .ids(clause.patterns)
                .filter(|&id| !matches!(module[id].kind, PatKind::TypeArgument { .. }))
        };
        let arity = module
            .nodes(clauses)
            .next()
            .map_or(0, |clause| patterns(clause).count());
        let subjects: Vec<Value> = (0..arity)
            .map(|_| subject.unwrap_or_else(|| self.values.fresh()))
            .collect();
        self.matching(owner, span, &subjects, Some(clauses), |this| {
            module.nodes(clauses).fold(states.to_vec(), |left, clause| {
                this.place = span;
                patterns(clause).for_each(|pattern| this.visit(pattern.into(), states));
                let Split {
                    matched,
                    mut fallen,
                } = this.patterns(patterns(clause).zip(subjects.iter().copied()), left);
                fallen.extend(this.rhs(clause.rhs, clause.span, matched));
                this.bounded(fallen)
            })
        });
    }

    /// Gives up a match whose cases have multiplied.
    fn bounded(&mut self, states: Vec<State>) -> Vec<State> {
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
    fn rhs(&mut self, id: Id<Rhs>, clause: Span, states: Vec<State>) -> Vec<State> {
        let (module, rhs) = (self.warner.module, self.warner.module[id]);
        for decl in rhs.bindings.into_iter().flat_map(|decls| module.ids(decls)) {
            self.define(&module[decl]);
            self.inside(decl.into(), &states);
        }
        match rhs.body {
            Body::Guarded { alternatives } => self.guarded(alternatives, states),
            Body::Plain { expr } => {
                self.reached(Span::new(clause.start, module[expr].span.start), &states);
                self.inside(expr.into(), &states);
                Vec::new()
            }
        }
    }

    fn guarded(&mut self, alternatives: List<Guarded>, states: Vec<State>) -> Vec<State> {
        let module = self.warner.module;
        module
            .nodes(alternatives)
            .fold(states, |mut states, alternative| {
                let mut fallen = Vec::new();
                for guard in module.ids(alternative.guards) {
                    self.inside(guard.into(), &states);
                    let split = match module[guard].kind {
                        StmtKind::Expr { expr } => self.condition(expr, states),
                        StmtKind::Bind { pattern, expr } => {
                            let value = self.value_of(expr);
                            self.patterns([(pattern, value)].into_iter(), states)
                        }
                        StmtKind::Let { bindings } => {
                            module.nodes(bindings).for_each(|decl| self.define(decl));
                            continue;
                        }
                        _ => continue,
                    };
                    states = split.matched;
                    fallen.extend(split.fallen);
                }
                let guards = module
                    .nodes(alternative.guards)
                    .map(|guard| guard.span)
                    .reduce(Span::to)
                    .unwrap_or(alternative.span);
                if !self.warner.text(guards).contains("considerAccessible") {
                    self.reached(guards, &states);
                }
                self.inside(alternative.body.into(), &states);
                self.bounded(fallen)
            })
    }

    /// What is known at a right side holds inside it too. Code that nothing reaches is checked as if anything did.
    fn inside(&mut self, node: Node, states: &[State]) {
        let is_known = self.fuel > 0 && (1..=limits::COVERAGE_CONTEXT).contains(&states.len());
        if is_known {
            self.visit(node, states)
        } else {
            self.visit(node, &[State::default()])
        }
    }

    fn reached(&mut self, span: Span, states: &[State]) {
        if states.is_empty()
            && self.fuel > 0
            && !self.is_assuming
            && self.warner.is_on(Warning::OverlappingPatterns)
        {
            let text = self
                .warner
                .text(span)
                .trim_end()
                .trim_end_matches(['=', '-', '>'])
                .trim_end();
            let what = if text.len() <= 40 && !text.contains('\n') {
                quoted(text)
            } else {
                "this case".to_owned()
            };
            let span = Span::new(span.start, span.start + text.len() as u32);
            self.found.push(warning(
                Warning::OverlappingPatterns,
                span,
                format!("no value reaches {what}, so it is never chosen"),
            ));
        }
    }
}
