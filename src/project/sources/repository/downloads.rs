//! What cabal has downloaded from one repository: `NAME/VERSION/NAME-VERSION.tar.gz`, and the index.

use super::index::Index;
use super::{Offered, Repository, Revised};
use crate::project::package::{Release, Revision, Version};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

pub(in crate::project::sources) struct Downloads {
    folder: PathBuf,
    index: OnceLock<Option<Index>>,
}

impl Downloads {
    /// One for each repository in cabal's folder of packages.
    pub(in crate::project::sources) fn all_in(folder: &Path) -> Vec<Downloads> {
        let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
        let mut folders: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
        folders.sort();
        let downloads = |folder| Downloads {
            folder,
            index: OnceLock::new(),
        };
        folders.into_iter().map(downloads).collect()
    }

    fn path(&self, release: &Release) -> Option<PathBuf> {
        let folder = self
            .folder
            .join(&release.name)
            .join(release.version.to_string());
        Some(folder.join(format!("{release}.tar.gz"))).filter(|it| it.is_file())
    }
}

impl Repository for Downloads {
    fn versions(&self, name: &str) -> Result<Vec<Offered>, String> {
        let entries = std::fs::read_dir(self.folder.join(name))
            .into_iter()
            .flatten()
            .flatten();
        let versions = entries.filter_map(|entry| Version::parse(entry.file_name().to_str()?));
        let has = |it: &Version| self.is_at_hand(&Release::new(name, it.clone(), Revision::Latest));
        let offered = |version| Offered {
            version,
            is_deprecated: false,
        };
        Ok(versions.filter(has).map(offered).collect())
    }

    fn is_at_hand(&self, release: &Release) -> bool {
        self.path(release).is_some()
    }

    fn revised(&self, release: &Release) -> Result<Revised, String> {
        // The index is a gigabyte, so it is opened only for a package that is here.
        if !self.is_at_hand(release) {
            return Ok(Revised::Unknown);
        }
        let file = Some(self.folder.join("01-index.tar")).filter(|it| it.is_file());
        let index = self.index.get_or_init(|| Index::open(&file?).ok());
        index
            .as_ref()
            .map_or(Ok(Revised::Unknown), |it| it.revised(release))
    }

    fn archive(&self, release: &Release) -> Result<Option<PathBuf>, String> {
        Ok(self.path(release))
    }
}
