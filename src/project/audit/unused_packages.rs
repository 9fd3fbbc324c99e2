//! The dependencies that no module of a component imports.

use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Severity};
use crate::interface::Supply;
use crate::project::packages::Owner;
use crate::project::{Document, Workspace, lock};
use std::collections::BTreeMap;
use std::sync::Arc;

impl Workspace {
    /// The warnings for each package file. A component is only judged if all its modules have been read.
    pub(in crate::project) fn unused_packages(&self) -> Vec<Arc<Document>> {
        let mut components = BTreeMap::new();
        for unit in lock(&self.units).all.clone() {
            if let Some(owner) = unit.owner().filter(|owner| {
                !owner.component().dormant && !owner.package.is_script() && self.wants_unused(owner)
            }) {
                components
                    .entry(owner.key())
                    .or_insert_with(|| (owner.clone(), Vec::new()))
                    .1
                    .push(Arc::clone(&unit));
            }
        }
        let mut packages = BTreeMap::new();
        for (owner, units) in components.into_values() {
            let (component, libraries) = (owner.component(), self.libraries_of(&owner));
            let outlines: Vec<_> = units
                .iter()
                .filter(|unit| !crate::project::generated::is_grammar(&unit.path))
                .filter_map(|unit| unit.outline())
                .collect();
            let is_read = |name: &String| outlines.iter().any(|outline| *outline.name == **name);
            if !component.modules.iter().all(is_read)
                || !component.mixins.is_empty()
                || !component.reexported.is_empty()
                || !component.is_listed_in_full(|| units.iter().map(|unit| &*unit.path))
            {
                continue;
            }
            let imports = || {
                outlines
                    .iter()
                    .flat_map(|outline| &outline.imports)
                    .map(|import| &*import.module)
            };
            let is_unused = |name: &str| match libraries.sources.iter().find(|(own, _)| own == name)
            {
                Some((_, library)) => !imports().any(|it| {
                    library.component().exposes(it)
                        || library
                            .component()
                            .reexported
                            .iter()
                            .any(|own| own.name == it)
                }),
                None => {
                    libraries.view.has_package(name)
                        && !imports().any(|it| {
                            matches!(
                                libraries.view.find(it, name.rsplit(':').next()),
                                Supply::Module(_)
                            )
                        })
                }
            };
            for (name, span) in component
                .dependency_places
                .iter()
                .filter(|(name, _)| name != "base" && is_unused(name))
            {
                let message = format!(
                    "no module of {} imports anything from {}",
                    quoted(&component.name),
                    quoted(name)
                );
                let mut found = Diagnostic::new(
                    Severity::Warning,
                    Warning::UnusedPackages.code(),
                    *span,
                    message,
                );
                if self
                    .warning_flags(&owner)
                    .is_fatal(Warning::UnusedPackages, Default::default())
                {
                    found.severity = Severity::Error;
                }
                packages
                    .entry(owner.package.path.clone())
                    .or_insert_with(|| (Arc::clone(&owner.package), Vec::new()))
                    .1
                    .push(found);
            }
        }
        packages
            .into_values()
            .filter_map(|(package, found)| {
                Document::of_problems(&package.path, &package.text, &found)
            })
            .collect()
    }

    fn wants_unused(&self, owner: &Owner) -> bool {
        self.warning_flags(owner)
            .is_on(Warning::UnusedPackages, Default::default())
    }

    pub(super) fn warning_flags(&self, owner: &Owner) -> crate::diagnostic::warnings::WarningFlags {
        let mut options = owner.component().options.clone();
        self.preferences(owner.package.folder())
            .inspect(|it| it.apply(&owner.package.path, &mut options, &mut Vec::new()));
        self.config
            .warnings
            .iter()
            .for_each(|flag| options.settings.warnings.apply(flag, true));
        options.settings.warnings
    }
}
