//! The questions that only an editor asks.

use super::{Meaning, Semantics, Symbol, TypeView};
use crate::check::types::Printer;
use crate::interface::Space;
use crate::source::Span;
use crate::syntax::ast::Name;
use std::ops::Range;

/// A record with a `..` in it, as in `Point {x = 0, ..}`.
pub(crate) struct Wildcard {
    pub(crate) record: Span,
    /// The fields that the `..` stands for, each with where its variable is bound.
    pub(crate) fields: Vec<(Symbol, Span)>,
}

impl<'a> Semantics<'a> {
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
    /// The type as it is displayed, and where the type of each parameter stands in that.
    pub(crate) fn with_parameters(self) -> (String, Vec<Range<usize>>) {
        let mut printer = Printer::new(self.types, &[self.ty]).unabridged();
        printer.show_with_parameters(self.ty)
    }
}
