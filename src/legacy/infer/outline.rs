//! What a check tells about a module beside its errors: top-level types, and what each name is.

use super::Checker;
use crate::legacy::interface::{Entity, Space};
use crate::legacy::scope::VariableId;
use crate::legacy::types::{Printer, Ty};
use crate::legacy::{Definition, NameInfo, TopLevel};
use crate::source::Span;
use crate::syntax::ast::{DeclKind, Name, is_operator};
use rustc_hash::FxHashMap;

/// A name in the text. Its type is printed at the end, when all is known about it.
pub(super) struct Occurrence<'a> {
    span: Span,
    name: &'a str,
    ty: Shown,
    definition: Option<Definition>,
}

#[derive(Clone, Copy)]
enum Shown {
    Type(Ty),
    Kind(Ty),
}

impl<'a> Checker<'a> {
    fn occurrence(&mut self, name: Name, ty: Shown, definition: impl FnOnce(&Self) -> Option<Definition>) {
        if self.wanted.names && !self.trying {
            self.occurrences.push(Occurrence {
                span: name.span,
                name: self.module.name(name),
                ty,
                definition: definition(self),
            });
        }
    }

    pub(super) fn saw_variable(&mut self, name: Name, id: VariableId) {
        let definition = |this: &Self| Some(Definition { module: None, span: this.resolved.variables[id.0].span });
        self.occurrence(name, Shown::Type(self.variable_types[id.0]), definition);
    }

    pub(super) fn saw_value(&mut self, name: Name, entity: &Entity, ty: Ty) {
        self.saw_entity(name, entity, Shown::Type(ty));
    }

    pub(super) fn saw_type(&mut self, name: Name, entity: &Entity, kind: Ty) {
        self.saw_entity(name, entity, Shown::Kind(kind));
    }

    fn saw_entity(&mut self, name: Name, entity: &Entity, ty: Shown) {
        self.occurrence(name, ty, |this| {
            let module = (!this.scope.owns(entity)).then(|| entity.home.name.clone());
            (!entity.home.library).then_some(Definition { module, span: entity.span })
        });
    }

    /// Sorted by place, with one for each place.
    pub(super) fn name_infos(&mut self) -> Vec<NameInfo> {
        let mut occurrences = std::mem::take(&mut self.occurrences);
        occurrences.reverse();
        occurrences.sort_by_key(|occurrence| occurrence.span);
        occurrences.dedup_by_key(|occurrence| occurrence.span);
        let mut printed: FxHashMap<u32, String> = FxHashMap::default();
        let mut print = |shown: Shown| match shown {
            Shown::Type(ty) => printed.entry(ty.node).or_insert_with(|| Printer::whole(&mut self.types, ty)).clone(),
            Shown::Kind(kind) => Printer::whole(&mut self.kinds, kind),
        };
        let info = |Occurrence { span, name, ty, definition }| NameInfo {
            span,
            name: name.to_owned(),
            ty: Some(print(ty)).filter(|ty| ty != "_"),
            definition,
        };
        occurrences.into_iter().map(info).collect()
    }

    pub(super) fn top_level_types(&mut self) -> Vec<TopLevel> {
        if !self.wanted.types {
            return Vec::new();
        }
        let (module, resolved) = (self.module, self.resolved);
        let bound = resolved.groups[0].bindings.iter().flat_map(|binding| &binding.variables);
        let bound = bound.filter(|id| resolved.top_level.get(resolved.variables[id.0].name) == Some(id));
        let mut found: Vec<(&str, Span, Ty)> = bound
            .map(|id| (resolved.variables[id.0].name, resolved.variables[id.0].span, self.variable_types[id.0]))
            .collect();
        for decl in module.nodes(module.declarations()) {
            if let DeclKind::Foreign { export: false, name, .. } = decl.kind
                && let Some(entity) = self.own(Space::Value, name)
            {
                found.push((module.name(name), name.span, self.type_of(entity)));
            }
        }
        found.sort_by_key(|(_, span, _)| *span);
        let describe = |(name, span, ty): (&str, Span, Ty)| {
            let name = if is_operator(name) { format!("({name})") } else { name.to_owned() };
            TopLevel { name, ty: Printer::whole(&mut self.types, ty), span }
        };
        found.into_iter().map(describe).collect()
    }

    /// Stores the types of the top-level bindings for importers.
    pub(super) fn store_top_level_types(&mut self) {
        for (name, id) in &self.resolved.top_level {
            let variable = &self.resolved.variables[id.0];
            let entries = self.scope.own.get(Space::Value, name);
            if let Some(entry) = entries.iter().find(|entry| entry.entity.span == variable.span) {
                let ty = self.types.settled(self.variable_types[id.0]);
                self.declare_type(&entry.entity, ty);
            }
        }
    }
}
