//! What a check tells about a module beside its errors: top-level types, and what each name is.

use super::Context;
use crate::check::interface::{EntityId, Entry, Sort, Space};
use crate::check::types::{Printer, Ty, Types};
use crate::check::{Definition, NameInfo, TopLevel};
use crate::source::Span;
use crate::syntax::ast::{Name, is_operator};
use rustc_hash::FxHashMap;

/// A name in the text. Its type is printed at the end, when all is known about it.
struct Occurrence<'a> {
    span: Span,
    name: &'a str,
    ty: Ty,
    definition: Option<Definition>,
}

pub(super) struct Facts<'a> {
    is_wanted: bool,
    occurrences: Vec<Occurrence<'a>>,
}

impl<'a> Facts<'a> {
    pub(super) fn new(is_wanted: bool) -> Facts<'a> {
        Facts { is_wanted, occurrences: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.occurrences.len()
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.occurrences.truncate(len);
    }

    /// Sorted by place, with the last word on each.
    pub(super) fn names(&mut self, types: &Types<'a>) -> Vec<NameInfo> {
        let mut occurrences = std::mem::take(&mut self.occurrences);
        occurrences.reverse();
        occurrences.sort_by_key(|occurrence| occurrence.span);
        occurrences.dedup_by_key(|occurrence| occurrence.span);
        let mut printed: FxHashMap<Ty, String> = FxHashMap::default();
        let info = |Occurrence { span, name, ty, definition }| {
            let ty = printed.entry(ty.from(Default::default())).or_insert_with(|| Printer::whole(types, ty));
            NameInfo { span, name: name.to_owned(), ty: Some(ty.clone()).filter(|ty| ty != "_"), definition }
        };
        occurrences.into_iter().map(info).collect()
    }
}

impl Context<'_> {
    pub(super) fn wants_facts(&self) -> bool {
        self.facts.is_wanted
    }

    /// Notes a name of a variable that this module binds at `binder`.
    pub(super) fn saw_local(&mut self, name: Name, binder: Span, ty: Ty) {
        if self.facts.is_wanted {
            let definition = Some(Definition { module: None, span: binder });
            self.facts.occurrences.push(Occurrence { span: name.span, name: self.module.name(name), ty, definition });
        }
    }

    /// Notes a name of an entity, with its type or kind.
    pub(super) fn saw(&mut self, name: Name, id: EntityId, ty: Ty) {
        if !self.facts.is_wanted {
            return;
        }
        let world = self.types.world;
        let imported = || {
            let module = world.module(id.module).filter(|_| world.is_source(id.module))?;
            Some(Definition { module: Some(module.name().into()), span: module.entity(id)?.span })
        };
        let definition = self.scope.own.span(id).map(|span| Definition { module: None, span }).or_else(imported);
        self.facts.occurrences.push(Occurrence { span: name.span, name: self.module.name(name), ty, definition });
    }
}

pub(super) fn top_level(cx: &mut Context<'_>) -> Vec<TopLevel> {
    let own = cx.scope.own;
    let variables = own.names.in_space(Space::Value).filter(|entry| entry.sort == Sort::Variable);
    let describe = |entry: &Entry| {
        let name = if is_operator(&entry.name) { format!("({})", entry.name) } else { entry.name.to_string() };
        Some(TopLevel { name, ty: Printer::whole(cx.types, cx.type_of(entry.id)), span: own.span(entry.id)? })
    };
    let mut found: Vec<TopLevel> = variables.filter_map(describe).collect();
    found.sort_by_key(|binding| binding.span);
    found
}
