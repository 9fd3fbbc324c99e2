//! Which components may claim a file, for a package that has too many to ask each.

use super::component::{Component, module_name};
use crate::project::read::normal;
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};

/// Up to this many components, asking each is quicker than listing their files.
pub(super) const FEW: usize = 16;

/// The positions of components, in order.
#[derive(Clone, Debug, Default)]
pub(super) struct Claimants {
    mains: FxHashMap<PathBuf, Vec<usize>>,
    folders: FxHashMap<PathBuf, Folder>,
}

/// The components that have one source folder.
#[derive(Clone, Debug, Default)]
struct Folder {
    listing: FxHashMap<String, Vec<usize>>,
    /// All have the same claim to a file that none lists, so only the first counts, and the first that is built.
    first: Option<usize>,
    first_built: Option<usize>,
}

impl Claimants {
    pub(super) fn of(components: &[Component]) -> Claimants {
        let mut all = Claimants::default();
        for (position, component) in components.iter().enumerate() {
            for dir in &component.source_dirs {
                for main in &component.mains {
                    let path = normal(&dir.join(main));
                    all.mains.entry(path).or_default().push(position);
                }
                let folder = all.folders.entry(dir.clone()).or_default();
                folder.first.get_or_insert(position);
                if !component.dormant {
                    folder.first_built.get_or_insert(position);
                }
                for module in &component.modules {
                    let listers = folder.listing.entry(module.clone()).or_default();
                    listers.push(position);
                }
            }
        }
        all
    }

    /// Among these is the component with the best claim.
    pub(super) fn of_file(&self, file: &Path) -> Vec<usize> {
        let mut positions = self.mains.get(file).cloned().unwrap_or_default();
        for dir in file.ancestors() {
            let Some(folder) = self.folders.get(dir) else {
                continue;
            };
            let module = file.strip_prefix(dir).ok().and_then(module_name);
            let listers = module.and_then(|it| folder.listing.get(&it));
            positions.extend(listers.into_iter().flatten());
            positions.extend(folder.first.into_iter().chain(folder.first_built));
        }
        positions.sort_unstable();
        positions
    }
}
