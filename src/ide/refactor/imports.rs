//! The import at a selection, and who else supplies what it does.

use super::scene::Scene;
use crate::check::model::ResolvedImport;
use crate::evidence::Qualifier;
use crate::interface::{Entry, Space};
use crate::syntax::ast::Import;

/// An import without `qualified`.
#[derive(Clone, Copy)]
pub(super) struct Unqualified<'a> {
    pub(super) written: &'a Import,
    pub(super) resolved: &'a ResolvedImport<'a>,
}

impl<'a> Unqualified<'a> {
    pub(super) fn selected(scene: &Scene<'_, 'a>) -> Option<Unqualified<'a>> {
        scene.semantics.imports().iter().find_map(|resolved| {
            let written = resolved.import?;
            let is_selected = written.span.contains(scene.selection) && !written.qualified;
            is_selected.then_some(Unqualified { written, resolved })
        })
    }

    /// Its own entry for an entity, whose parent may differ from that of another import's.
    pub(super) fn entry_for(self, space: Space, entry: &Entry) -> Option<&'a Entry> {
        let mut namesakes = self.resolved.visible(space, &entry.name);
        namesakes.find(|it| it.id == entry.id)
    }

    /// The other imports that supply an entity under a qualifier, in every build.
    pub(super) fn rivals(
        self,
        scene: &Scene<'_, 'a>,
        space: Space,
        entry: &Entry,
        qualifier: Qualifier<'_>,
    ) -> Vec<&'a ResolvedImport<'a>> {
        let is_rival = |other: &&ResolvedImport<'a>| {
            let mut namesakes = other.visible(space, &entry.name);
            !std::ptr::eq(*other, self.resolved)
                && qualifier.admits(other)
                && namesakes.any(|it| it.id == entry.id && !it.optional)
                && (other.import).is_none_or(|it| scene.source.is_same_in_every_build(it.span))
        };
        scene.semantics.imports().iter().filter(is_rival).collect()
    }
}
