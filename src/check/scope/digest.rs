//! A digest of all that decides what some splices make: their own text, the declarations that they
//! name however indirectly, and what the imported names in those mean.

use super::{Declared, Home, ResolvedImport};
use crate::interface::Space;
use crate::source::Span;
use crate::syntax::ast::{DeclKind, split_qualifier};
use rustc_hash::{FxHashMap, FxHashSet};
use std::hash::{Hash, Hasher};
use xxhash_rust::xxh3::Xxh3Default;

/// It covers the splices that have no model. Comments, blank lines and other declarations do not count.
pub(super) fn of_unmodelled<'a>(
    home: Home<'a>,
    sources: &[ResolvedImport<'a>],
    declared: &Declared,
) -> u64 {
    let module = home.module;
    let decls = Vec::from_iter(module.ids(module.declarations()));
    let position_of = |place: Span| {
        decls
            .partition_point(|&decl| module[decl].span.start <= place.start)
            .checked_sub(1)
    };
    // A splice can reify the type of a function, and not its body.
    let mut signatures: FxHashMap<&str, Span> = FxHashMap::default();
    for decl in module.nodes(module.declarations()) {
        if let DeclKind::Signature { names, .. } = decl.kind {
            signatures.extend(
                module
                    .nodes(names)
                    .map(|&name| (module.name(name), decl.span)),
            );
        }
    }

    let mut hasher = Xxh3Default::new();
    let splices = declared.unmodelled.iter().rev();
    let mut pending: Vec<usize> = splices
        .filter_map(|&splice| position_of(module[splice].span))
        .collect();
    let mut seen = FxHashSet::default();
    while let Some(position) = pending.pop() {
        if !seen.insert(position) {
            continue;
        }
        // The tokens do not show the layout, and the shape of the tree does.
        for node in module.subtree(decls[position]) {
            module.children(node).len().hash(&mut hasher);
        }
        for token in home.source.tokens_in(module[decls[position]].span) {
            let word = home.source.spelling(token);
            word.hash(&mut hasher);
            let (qualifier, name) = split_qualifier(word);
            for space in [Space::Value, Space::Type] {
                let suppliers = sources.iter().filter(|source| source.answers_to(qualifier));
                let imported = suppliers.flat_map(|source| source.visible(space, name));
                imported.map(|entry| entry.id).min().hash(&mut hasher);
                let own = declared
                    .names
                    .get(space, name)
                    .filter_map(|entry| declared.span(entry.id));
                let places = own.map(|place| signatures.get(name).copied().unwrap_or(place));
                pending.extend(places.filter_map(position_of));
            }
        }
    }
    hasher.finish()
}
