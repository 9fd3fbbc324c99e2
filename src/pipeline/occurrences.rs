//! What each name in a module refers to, and the type at each place, as tables that are sorted by place.

use crate::check::model::{Reference, Target, TypeKey, TypeView};
use crate::check::{Role, Semantics, Symbol};
use crate::interface::{EntityId, Sort};
use crate::source::Span;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// One name in the text of a module.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Occurrence {
    /// Where it stands, with its qualifier.
    pub span: Span,
    /// As it is written, without parentheses or backticks.
    pub name: String,
    /// Why it stands there.
    pub role: Role,
    /// What it refers to, if that is known.
    pub symbol: Option<Symbol>,
    /// Its type or kind, as it is declared or inferred.
    pub ty: Option<Arc<str>>,
    pub(crate) sort: Sort,
    /// Whether that type takes an argument.
    pub(crate) is_function: bool,
    /// Whether that type starts with a `forall`, so that each use has an instance of it.
    pub(crate) is_polymorphic: bool,
    /// Where it is defined in its own module, if that is read from source.
    pub(crate) definition: Option<Span>,
}

/// All that is only worked out on request.
#[derive(Default)]
pub(crate) struct Details {
    pub(crate) occurrences: Vec<Occurrence>,
    /// The names in the files that its splices read.
    pub(crate) in_files: Vec<Occurrence>,
    /// The type of each expression.
    pub(crate) expressions: Vec<(Span, Arc<str>)>,
    pub(crate) exports: Vec<Symbol>,
}

impl Details {
    /// Moves each place in `module` from an edited text back to the original, and drops what the edits put in.
    pub(crate) fn move_spans(&mut self, back: &dyn Fn(Span) -> Span, module: &str) {
        for occurrence in &mut self.occurrences {
            occurrence.span = back(occurrence.span);
            if let Some(symbol) = &mut occurrence.symbol
                && *symbol.module == *module
            {
                symbol.binder = symbol.binder.map(back);
                occurrence.definition = occurrence.definition.map(back);
            }
        }
        self.occurrences.retain(|it| it.span.start < it.span.end);
        for (span, _) in &mut self.expressions {
            *span = back(*span);
        }
    }
}

pub(super) fn details(semantics: &Semantics<'_>) -> Details {
    let mut describer = Describer {
        semantics,
        at_names: semantics.types_at_names().collect(),
        of_entities: FxHashMap::default(),
        printed: FxHashMap::default(),
    };
    let exports = semantics.interface().exports.iter();
    let mut occurrences = describer.occurrences();
    let own = occurrences.partition_point(|it| !it.span.is_attached());
    Details {
        in_files: occurrences.split_off(own),
        occurrences,
        expressions: describer.expressions(),
        exports: exports
            .filter_map(|(space, entry)| semantics.symbol_of_entry(space, entry))
            .collect(),
    }
}

struct Describer<'s, 'a> {
    semantics: &'s Semantics<'a>,
    at_names: FxHashMap<Span, TypeView<'a>>,
    /// Most names and types come many times, and each is worked out once.
    of_entities: FxHashMap<EntityId, Option<TypeView<'a>>>,
    printed: FxHashMap<TypeKey, Arc<str>>,
}

impl<'a> Describer<'_, 'a> {
    fn occurrences(&mut self) -> Vec<Occurrence> {
        let references = self.semantics.references().iter();
        let mut all: Vec<Occurrence> = references.map(|it| self.occurrence(it)).collect();
        all.sort_by_key(|occurrence| occurrence.span);
        all
    }

    fn occurrence(&mut self, reference: &Reference<'a>) -> Occurrence {
        let semantics = self.semantics;
        let (sort, definition) = match reference.target {
            Target::Local(id) => (Sort::Variable, Some(semantics.variable(id).span)),
            Target::Entity(_, entry) => (entry.sort, semantics.place_of(entry.id)),
            Target::Unknown(_) => (Sort::Unknown, None),
        };
        let ty = self.type_of(reference);
        Occurrence {
            span: reference.name.span,
            name: semantics.module().name(reference.name).to_owned(),
            role: reference.role,
            symbol: semantics.symbol(reference.target),
            ty: ty.and_then(|ty| self.print(ty)),
            sort,
            is_function: ty.is_some_and(|ty| ty.context_and_body().1.as_function().is_some()),
            is_polymorphic: ty.is_some_and(TypeView::is_polymorphic),
            definition,
        }
    }

    fn type_of(&mut self, reference: &Reference<'a>) -> Option<TypeView<'a>> {
        let semantics = self.semantics;
        match reference.target {
            Target::Local(id) => semantics.type_of_variable(id),
            // In `instance Show T where show = …`, the method has the type `T -> String`.
            Target::Entity(_, entry)
                if reference.role == Role::Label
                    && !entry.is_field()
                    && let Some(&own) = self.at_names.get(&reference.name.span) =>
            {
                Some(own)
            }
            Target::Entity(_, entry) => *self
                .of_entities
                .entry(entry.id)
                .or_insert_with(|| semantics.type_of_entity(entry.id)),
            Target::Unknown(_) => None,
        }
    }

    fn expressions(&mut self) -> Vec<(Span, Arc<str>)> {
        let module = self.semantics.module();
        let typed = self.semantics.types_of_expressions();
        let mut all: Vec<_> = typed
            .filter_map(|(id, ty)| Some((module[id].span, self.print(ty)?)))
            .collect();
        all.retain(|(span, _)| !span.is_attached());
        all.sort();
        all.dedup_by_key(|(span, _)| *span);
        all
    }

    fn print(&mut self, ty: TypeView<'a>) -> Option<Arc<str>> {
        if ty.is_blank() {
            return None;
        }
        let text = self
            .printed
            .entry(ty.key())
            .or_insert_with(|| ty.to_string().into());
        Some(Arc::clone(text))
    }
}
