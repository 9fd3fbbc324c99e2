//! The results of earlier checks, kept on disk, so that a module is only checked again if it may come out otherwise.
//!
//! An entry holds in two steps. Its outline holds if the module would be read the same: that spares the parse. Its
//! interface and diagnostics hold if, besides, each import offers the same. Whatever is in doubt is not kept.

mod entry;
mod key;
mod shelf;

pub(super) use entry::Entry;
#[cfg(fuzzing)]
pub use entry::read_results;
pub(super) use shelf::Shelf;

use super::audit::Importer;
use super::files::digest;
use super::modules::{Exports, Shape, Unit};
use super::offer::{Offer, Packed};
use super::run::Run;
use super::{Analysis, Report, lock};
use crate::check::{Purpose, has_splices};
use crate::diagnostic::Diagnostic;
use crate::interface::Identity;
use crate::libraries::write_interface;
use entry::{Build, Findings};
use std::sync::Arc;

/// An entry for a text that has not changed. The text itself is only there if there are diagnostics to show in it.
pub(super) struct Recalled {
    entry: Arc<Entry>,
    text: String,
}

impl Run<'_> {
    /// The shape of a module, if the cache has one for this text.
    pub(super) fn recall_shape(&self, unit: &Unit, text: &str) -> Option<Shape> {
        let workspace = self.workspace;
        // Otherwise each key that is typed would read the results of a whole folder.
        if workspace.unsaved.contains_key(&unit.path) {
            return None;
        }
        let entry = self.shelf.as_ref()?.find(unit)?;
        let is_same = entry.text == digest(text)
            && entry.settings == key::settings(workspace, unit)
            && entry.included == key::included(workspace, unit, &entry.includes);
        if !is_same {
            return None;
        }
        lock(&unit.includes).clone_from(&entry.includes);
        let findings = entry.findings.as_ref();
        let has_diagnostics = findings.is_some_and(|it| !it.diagnostics.is_empty());
        Some(Shape {
            outline: Arc::clone(&entry.outline),
            scope: workspace.scope(&unit.path, unit.owner(), &entry.outline.name),
            digest: entry.text,
            size: text.len(),
            searched: None,
            recalled: Some(Arc::new(Recalled {
                text: if has_diagnostics { text } else { "" }.to_owned(),
                entry,
            })),
        })
    }

    /// Gives a module the result that the cache has for it, if its imports offer what they did then.
    pub(super) fn recall(&self, unit: &Unit) -> Option<()> {
        let shape = unit.shape.get()?.as_ref()?;
        let Recalled { entry, text } = shape.recalled.as_deref()?;
        if unit.exports.get().is_some() {
            return None;
        }
        let inputs = self.workspace.inputs(unit);
        let build = self.build_state(unit, entry.build != Build::Unasked);
        let holds = key::imports(self.workspace, &inputs) == Some(entry.imports)
            && build == entry.build
            && !self.has_doubts(unit, &entry.unsupplied);
        if !holds {
            return None;
        }
        let built = || self.neighbours(unit).whole_build(&entry.outline.name);
        let offer = Offer::packed(Packed {
            bytes: Arc::clone(&entry.interface),
            identity: Identity::again(entry.fingerprints),
            imports: inputs.iter().map(|(_, offer)| offer.clone()).collect(),
            built: if entry.uses_build { built() } else { None },
        });
        unit.exports.get_or_init(|| Exports {
            offer: Some(offer),
            cycle: None,
            inputs,
        });
        let Findings { diagnostics, gaps } = entry.findings.clone()?;
        let report = Report {
            text: text.clone(),
            diagnostics,
            gaps,
            ..Report::default()
        };
        unit.report.set(report).ok()
    }

    /// Puts the result of a check on the shelf, unless it may rest on more than an entry records.
    pub(super) fn record(&self, unit: &Unit, analysis: &Analysis, purpose: Purpose) -> Option<()> {
        let shelf = self.shelf.as_ref().filter(|it| it.takes_entries())?;
        let workspace = self.workspace;
        let shape = unit.shape.get()?.as_ref()?;
        let exports = unit.exports.get()?;
        let outcome = &analysis.checked.as_ref()?.outcome;
        // The message of an error, and its fixes, may draw on anything in the project.
        let draws_on_project = |found: &Diagnostic| found.is_error() || found.package_fix.is_some();
        let libraries = workspace.libraries(&unit.path, unit.home());
        let includes = lock(&unit.includes).clone();
        let build = self.build_state(unit, has_splices(analysis.parsed.module()));
        let is_in_doubt = outcome.is_wrong
            || analysis.diagnostics.iter().any(draws_on_project)
            || shape.searched.is_some()
            || shape.digest != digest(&analysis.text)
            || build == Build::Outdated
            || libraries.view.set().is_damaged()
            || includes.iter().any(|it| shelf.may_have_changed(it));
        if is_in_doubt {
            return None;
        }

        let interface = exports.offer.as_ref()?.interface()?;
        let inputs = exports.inputs.iter();
        let given: Vec<_> = inputs
            .map(|(_, offer)| offer.as_ref()?.interface().cloned())
            .collect();
        let findings = (purpose == Purpose::Diagnose).then(|| Findings {
            diagnostics: workspace.shown_of(unit, analysis),
            gaps: outcome.gaps.clone(),
        });
        let entry = Entry {
            text: shape.digest,
            settings: key::settings(workspace, unit),
            included: key::included(workspace, unit, &includes),
            includes,
            outline: Arc::clone(&shape.outline),
            imports: key::imports(workspace, &exports.inputs)?,
            unsupplied: key::unsupplied(&libraries, &shape.outline, &exports.inputs),
            build,
            uses_build: interface.built.is_some(),
            fingerprints: interface.fingerprints(),
            interface: write_interface(interface, &given)?.into(),
            findings,
        };
        shelf.put(unit, entry);
        Some(())
    }

    /// What a build has for a module, if its check asks.
    fn build_state(&self, unit: &Unit, asks: bool) -> Build {
        let Some(outline) = unit.outline().filter(|_| asks) else {
            return Build::Unasked;
        };
        let neighbours = self.neighbours(unit);
        let view = &neighbours.libraries.view;
        if neighbours.whole_build(&outline.name).is_some() {
            Build::Current
        } else if view.earlier_build(&outline.name).is_some() {
            Build::Outdated
        } else {
            Build::Absent
        }
    }

    /// Whether the project now has something to say of one of these imports, which nothing supplies.
    fn has_doubts(&self, unit: &Unit, unsupplied: &[usize]) -> bool {
        let Some(outline) = unit.outline().filter(|_| !unsupplied.is_empty()) else {
            return false;
        };
        let mut imports = unsupplied.iter().filter_map(|&it| outline.imports.get(it));
        Importer::of(self.workspace, unit).is_some_and(|importer| {
            imports.any(|it| importer.doubts(&it.module, it.package.as_deref()))
        })
    }
}

#[cfg(test)]
mod tests;
