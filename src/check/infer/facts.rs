//! What a check tells about a module beside its errors: the types of its names and parts.

use super::Context;
use crate::check::TopLevel;
use crate::check::types::{Printer, Ty};
use crate::interface::{Entry, Sort, Space};
use crate::source::Span;
use crate::syntax::ast::{Expr, Id, Name, Pat, is_operator};
use rustc_hash::FxHashMap;

/// The types in it are read at the end, when all is known about them.
#[derive(Default)]
pub(in crate::check) struct Facts {
    /// Whether `names` and `expressions` are filled.
    pub(super) is_detailed: bool,
    /// The type or kind of each name, before it is instantiated.
    pub(in crate::check) names: Vec<(Span, Ty)>,
    pub(in crate::check) expressions: Vec<(Span, Ty)>,
    /// By the number of each variable.
    pub(in crate::check) variables: Vec<Option<Ty>>,
    /// What each constructor pattern, list pattern and string pattern is matched against.
    pub(in crate::check) patterns: FxHashMap<Id<Pat>, Ty>,
    /// The subject of each `case` with no alternatives.
    pub(in crate::check) subjects: FxHashMap<Id<Expr>, Ty>,
    /// Each statement that binds nothing, with its monad and its result.
    pub(in crate::check) statements: Vec<(Id<Expr>, Ty, Ty)>,
    pub(in crate::check) constructions: Vec<Id<Expr>>,
    /// The integer literals that may be out of range, negations, and the ranges with the types of their elements.
    pub(in crate::check) numbers: Vec<(Id<Expr>, Ty)>,
}

impl Context<'_> {
    pub(super) fn wants_facts(&self) -> bool {
        self.facts.is_detailed
    }

    /// Notes a name, with its type or kind.
    pub(super) fn saw(&mut self, name: Name, ty: Ty) {
        self.facts
            .names
            .extend(self.facts.is_detailed.then_some((name.span, ty)));
    }

    pub(super) fn saw_expression(&mut self, span: Span, ty: Ty) {
        self.facts
            .expressions
            .extend(self.facts.is_detailed.then_some((span, ty)));
    }
}

pub(super) fn top_level(cx: &mut Context<'_>) -> Vec<TopLevel> {
    let own = cx.scope.own;
    let variables = own
        .names
        .in_space(Space::Value)
        .filter(|entry| entry.sort == Sort::Variable);
    let describe = |entry: &Entry| {
        let name = if is_operator(&entry.name) {
            format!("({})", entry.name)
        } else {
            entry.name.to_string()
        };
        Some(TopLevel {
            name,
            ty: Printer::whole(cx.types, cx.type_of(entry.id)),
            span: own.span(entry.id)?,
        })
    };
    let mut found: Vec<TopLevel> = variables.filter_map(describe).collect();
    found.sort_by_key(|binding| binding.span);
    found
}
