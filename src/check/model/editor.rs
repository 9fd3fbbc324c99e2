//! The questions that only an editor asks.

use super::{Meaning, Semantics, Symbol, TypeView};
use crate::check::types::{Printer, Ty};
use crate::interface::{EntityId, Space};
use crate::source::Span;
use crate::syntax::ast::{Expr, Id, Name};
use std::ops::Range;

/// A record with a `..` in it, as in `Point {x = 0, ..}`.
pub(crate) struct Wildcard {
    pub(crate) record: Span,
    /// The fields that the `..` stands for, each with where its variable is bound.
    pub(crate) fields: Vec<(Symbol, Span)>,
}

/// Two types with the same key are the same. Two with different keys may be too.
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct TypeKey(Ty);

impl<'a> Semantics<'a> {
    /// Where an entity is defined in its own module, if that is read from source.
    pub(crate) fn place_of(&self, id: EntityId) -> Option<Span> {
        let is_source = self.types.world.is_source(id.module);
        let imported = || self.entity(id).filter(|_| is_source).map(|it| it.span);
        self.scope.own.span(id).or_else(imported)
    }

    /// The type that inference saw at each name, before it was instantiated.
    pub(crate) fn types_at_names(&self) -> impl Iterator<Item = (Span, TypeView<'a>)> {
        self.facts
            .names
            .iter()
            .map(|&(span, ty)| (span, self.view(ty)))
    }

    /// In no order.
    pub(crate) fn types_of_expressions(&self) -> impl Iterator<Item = (Id<Expr>, TypeView<'a>)> {
        self.facts
            .expressions
            .iter()
            .map(|(&id, &ty)| (id, self.view(ty)))
    }

    /// The declared or inferred type of a variable or constructor in an expression or a pattern.
    pub(crate) fn type_of_name(&self, name: Name) -> Option<TypeView<'a>> {
        match self.meaning(name) {
            Meaning::Variable(id) => self.type_of_variable(id),
            Meaning::Global(entry) => self.type_of_entity(entry.id),
            _ => None,
        }
    }

    pub(crate) fn wildcards(&self) -> Vec<Wildcard> {
        let mut wildcards = Vec::new();
        for (&record, filled) in &self.resolved.wildcards {
            let fields = filled.iter().filter_map(|&(position, variable)| {
                let entry = self.scope.wildcard_field(self.resolved, record, position)?;
                let field = self.symbol_of_entry(Space::Value, entry)?;
                Some((field, self.variable(variable).span))
            });
            wildcards.push(Wildcard {
                record: self.module().span(record),
                fields: fields.collect(),
            });
        }
        wildcards
    }
}

impl TypeView<'_> {
    pub(crate) fn key(self) -> TypeKey {
        TypeKey(self.types.resolve(self.ty).from(Default::default()))
    }

    /// Whether it starts with a `forall` or a context.
    pub(crate) fn is_polymorphic(self) -> bool {
        self.types.is_polymorphic(self.ty)
    }

    /// As it is displayed, but cut short if it is long.
    pub(crate) fn abridged(self) -> String {
        Printer::new(self.types, &[self.ty]).show(self.ty)
    }

    /// The type as it is displayed, and where the type of each parameter stands in that.
    pub(crate) fn with_parameters(self) -> (String, Vec<Range<usize>>) {
        let mut printer = Printer::new(self.types, &[self.ty]).unabridged();
        printer.show_with_parameters(self.ty)
    }
}
