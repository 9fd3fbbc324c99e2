//! The uses of entities that no name in the text shows.

use super::{Meaning, Semantics, Target};
use crate::interface::{
    DataForm, Definition, Entity, EntityId, Entry, Parent, Sort, Space, Stored,
};
use crate::syntax::ast::DeclKind;
use rustc_hash::FxHashSet;

/// The fields that a `..` stands for, and the functions that rebound syntax does.
pub(crate) fn certain_uses<'a>(semantics: &Semantics<'a>) -> Vec<&'a Entry> {
    let mut found = Vec::new();
    for (record, filled) in semantics.filled_records() {
        let field = |&(position, _): &(usize, _)| semantics.wildcard_field(record, position);
        found.extend(filled.iter().filter_map(field));
    }
    for meaning in semantics.rebound() {
        if let Meaning::Global(entry) = meaning {
            found.push(entry);
        }
    }
    found
}

/// What may be needed for `coerce`, the record dot, a foreign call, or code that is derived.
pub(crate) fn possible_uses<'a>(semantics: &Semantics<'a>) -> Vec<&'a Entry> {
    let module = semantics.module();
    let mut parents: Vec<Parent> = Vec::new();
    for (position, decl) in module.nodes(module.declarations()).enumerate() {
        match decl.kind {
            DeclKind::Deriving { .. } => {
                let types = named_types(semantics, position).into_iter();
                let data = types.filter(|entry| entry.sort != Sort::Class);
                parents.extend(data.map(Entry::as_parent));
            }
            DeclKind::Foreign { .. } => parents.extend(marshalled_newtypes(semantics, position)),
            _ => {}
        }
    }
    let spliced = semantics.modelled_splices();
    parents.extend(
        spliced
            .filter_map(|(_, ty)| semantics.entity(ty))
            .map(as_parent),
    );

    let children = parents.iter().flat_map(|it| semantics.children_of(it));
    let children = children.map(|(_, entry)| entry);
    semantics.consulted().chain(children).collect()
}

fn as_parent(entity: &Entity) -> Parent {
    Parent {
        name: entity.name.clone(),
        id: entity.id,
    }
}

/// The types and classes that a top-level declaration names.
fn named_types<'a>(semantics: &Semantics<'a>, position: usize) -> Vec<&'a Entry> {
    let references = semantics.references_in(position).iter();
    let types = references.filter_map(|reference| match reference.target {
        Target::Entity(Space::Type, entry) => Some(entry),
        _ => None,
    });
    types.collect()
}

/// A foreign declaration sees through a newtype such as `CInt` only if its constructor is in scope.
fn marshalled_newtypes(semantics: &Semantics<'_>, position: usize) -> Vec<Parent> {
    let mut pending: Vec<EntityId> = named_types(semantics, position)
        .iter()
        .map(|it| it.id)
        .collect();
    let mut seen = FxHashSet::default();
    let mut found = Vec::new();
    while let Some(id) = pending.pop() {
        let Some(entity) = semantics.entity(id).filter(|_| seen.insert(id)) else {
            continue;
        };
        let inside = match &entity.definition {
            Definition::Synonym { body, .. } => body,
            Definition::Constructor(_) => &entity.ty,
            Definition::Data(data) if data.form != DataForm::Data => {
                found.push(as_parent(entity));
                pending.extend(&data.constructors);
                continue;
            }
            Definition::Family(_) => {
                found.push(as_parent(entity));
                continue;
            }
            _ => continue,
        };
        pending.extend(inside.parts().filter_map(Stored::head));
    }
    found
}
