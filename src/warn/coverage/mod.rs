//! Missing and redundant cases, after *Lower Your Guards* (Graf, Peyton Jones and Scott, 2020).
//!
//! The values that reach a point are a set of [`State`]s. Each pattern and guard splits that set
//! into the values that go on and those that fall through to the next clause.

mod examples;
mod expressions;
mod givens;
mod inhabitants;
mod matches;
mod patterns;
mod report;
mod values;

use super::{Context, warning};
use crate::check::Semantics;
use crate::diagnostic::warnings::Warning;
use crate::interface::EntityId;
use crate::source::{Span, deep};
use crate::syntax::ast::{
    Body, Decl, DeclKind, Expr, ExprKind, Id, Module, Node, Pat, PatKind, Rhs, StmtKind,
};
use rustc_hash::FxHashMap;
use std::cell::{OnceCell, RefCell};
use values::{State, Values};

const WARNINGS: [Warning; 6] = [
    Warning::OverlappingPatterns,
    Warning::IncompletePatterns,
    Warning::IncompleteUniPatterns,
    Warning::IncompleteRecordUpdates,
    Warning::InaccessibleCode,
    Warning::GadtMonoLocalBinds,
];

/// The values that go on, and those that fall through.
#[derive(Default)]
struct Split {
    matched: Vec<State>,
    fallen: Vec<State>,
}

impl Split {
    fn all_match(matched: Vec<State>) -> Split {
        Split {
            matched,
            fallen: Vec::new(),
        }
    }

    /// Any value may match or not.
    fn undecided(states: Vec<State>) -> Split {
        Split {
            matched: states.clone(),
            fallen: states,
        }
    }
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

/// Checks the matches of one top-level declaration.
struct Checker<'k, 'c, 'a> {
    cx: &'k Context<'c, 'a>,
    semantics: &'k Semantics<'a>,
    module: &'a Module,
    /// The position of the declaration.
    position: usize,
    /// Whether a signature or a type in it may give an equality, which could rule a constructor out.
    may_have_equality: OnceCell<bool>,
    values: Values<'a>,
    /// Whether each constructor so far refines its type.
    refined: &'k RefCell<FxHashMap<EntityId, bool>>,
    /// How much more work the innermost match may take. At 0 it is given up.
    fuel: usize,
    /// Whether the innermost match has a pattern that is not understood, and may cover any case.
    is_vague: bool,
    /// Whether two expressions have been taken for one value. They may differ in their types, so
    /// from then on nothing is called redundant.
    is_assuming: bool,
    /// The innermost match.
    place: Span,
}

pub(super) fn check(cx: &Context<'_, '_>) {
    if !WARNINGS.into_iter().any(|kind| cx.is_on(kind)) {
        return;
    }
    let refined = RefCell::default();
    for (position, decl) in cx.module.ids(cx.module.declarations()).enumerate() {
        let mut checker = Checker {
            cx,
            semantics: cx.semantics,
            module: cx.module,
            position,
            may_have_equality: OnceCell::new(),
            values: Values::default(),
            refined: &refined,
            fuel: 0,
            is_vague: false,
            is_assuming: false,
            place: cx.module[decl].span,
        };
        checker.visit(decl.into(), &[State::default()]);
    }
}

impl Checker<'_, '_, '_> {
    /// Looks for matches in a part of the tree that these values reach.
    fn visit(&mut self, root: Node, states: &[State]) {
        let module = self.module;
        let mut pending = vec![root];
        // The patterns of the statements so far. GHC reports a lazy pattern at its statement.
        let mut binders: Vec<Span> = Vec::new();
        while let Some(node) = pending.pop() {
            let is_done = match node {
                Node::Expr(id) => deep(|| self.expression(id, states)),
                Node::Decl(id) => deep(|| self.declaration(&module[id], states)),
                Node::Pat(id) if let PatKind::Lazy { inner } = module[id].kind => {
                    let statement = binders.iter().rfind(|it| it.contains(module[id].span));
                    let place = statement.copied().unwrap_or(self.place);
                    self.single(Owner::Binding, place, &[inner], None, states);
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
        match decl.kind {
            DeclKind::Function { name, clauses } => {
                let owner = Owner::Function(self.module.name(name));
                self.clauses(owner, decl.span, None, clauses, states);
            }
            DeclKind::PatternBinding { pattern, rhs, .. } => {
                self.pattern_binding(decl.span, pattern, rhs, states)
            }
            DeclKind::Class { .. } | DeclKind::Instance { .. } => return false,
            DeclKind::ImplicitBinding { value, .. } => self.visit(value.into(), states),
            _ => {}
        }
        true
    }

    fn pattern_binding(&mut self, span: Span, pattern: Id<Pat>, rhs: Id<Rhs>, states: &[State]) {
        let module = self.module;
        // In `Just y = x`, what outer matches know of `x` counts. So does the `:` in `y : _ = 1 : x`.
        let value = match module[rhs].body {
            Body::Plain { expr } => Some(self.value_of(expr)),
            _ => None,
        };
        self.place = span;
        self.single(Owner::Binding, span, &[pattern], value, states);
        self.visit(pattern.into(), states);
        self.matching(Owner::Guards, span, &[], None, |this| {
            this.rhs(rhs, span, states.to_vec())
        });
    }

    /// Returns whether it has dealt with all that is inside.
    fn expression(&mut self, id: Id<Expr>, states: &[State]) -> bool {
        use ExprKind::*;
        let module = self.module;
        let span = module[id].span;
        match module[id].kind {
            Case {
                subject,
                alternatives,
            } => {
                self.visit(subject.into(), states);
                let value = self.value_of(subject);
                match self.semantics.type_of_empty_case(subject) {
                    Some(ty) => self.empty_case(span, value, ty, states),
                    None => self.clauses(Owner::Case, span, Some(value), alternatives, states),
                }
            }
            LambdaCase { alternatives, .. } if !alternatives.is_empty() => {
                self.clauses(Owner::Case, span, None, alternatives, states);
            }
            Lambda { patterns, body } => {
                let patterns: Vec<Id<Pat>> = module.ids(patterns).collect();
                let inside = self.single(Owner::Lambda, span, &patterns, None, states);
                self.place = span;
                patterns
                    .into_iter()
                    .for_each(|it| self.visit(it.into(), states));
                self.visit(body.into(), &inside);
            }
            MultiIf { alternatives } => {
                let run = |this: &mut Self| this.guarded(alternatives, states.to_vec());
                self.matching(Owner::Guards, span, &[], None, run);
            }
            Record { base, fields, .. } if !matches!(module[base].kind, Con { .. }) => {
                self.update(span, base, fields, states);
                return false;
            }
            QuoteExpr { .. } | QuotePat { .. } | QuoteDecls { .. } | Proc { .. } => {}
            _ => return false,
        }
        true
    }
}
