//! A folder of `NAME-VERSION.tar.gz`.

use super::{Offered, Repository, Revised, TEXT_SIZE, read_file};
use crate::project::package::{Release, Version, name_and_version};
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};

pub(in crate::project::sources) struct Folder {
    archives: FxHashMap<String, Vec<(Version, PathBuf)>>,
}

impl Folder {
    pub(in crate::project::sources) fn open(folder: &Path) -> Result<Folder, String> {
        let entries = std::fs::read_dir(folder)
            .map_err(|error| format!("cannot read the repository {}: {error}", folder.display()))?;
        // A copy of a mirror has them one level down.
        let mirrored = std::fs::read_dir(folder.join("package"))
            .into_iter()
            .flatten();
        let mut archives: FxHashMap<String, Vec<(Version, PathBuf)>> = FxHashMap::default();
        for entry in entries.chain(mirrored).flatten() {
            let file = entry.file_name();
            let stem = file.to_str().and_then(|it| it.strip_suffix(".tar.gz"));
            if let Some((name, version)) = stem.and_then(name_and_version) {
                let versions = archives.entry(name.to_owned()).or_default();
                versions.push((version, entry.path()));
            }
        }
        Ok(Folder { archives })
    }

    fn path(&self, release: &Release) -> Option<&PathBuf> {
        let mut versions = self.archives.get(&release.name)?.iter();
        Some(&versions.find(|(it, _)| *it == release.version)?.1)
    }
}

impl Repository for Folder {
    fn versions(&self, name: &str) -> Result<Vec<Offered>, String> {
        let offered = |(version, _): &(Version, PathBuf)| Offered {
            version: version.clone(),
            is_deprecated: false,
        };
        Ok(self
            .archives
            .get(name)
            .into_iter()
            .flatten()
            .map(offered)
            .collect())
    }

    fn is_at_hand(&self, release: &Release) -> bool {
        self.path(release).is_some()
    }

    /// As in cabal's `file+noindex` repositories, `NAME-VERSION.cabal` beside an archive revises it.
    fn revised(&self, release: &Release) -> Result<Revised, String> {
        let beside = |archive: &PathBuf| archive.with_file_name(format!("{release}.cabal"));
        match self.path(release).map(beside).filter(|it| it.exists()) {
            Some(file) => read_file(&file, TEXT_SIZE).map(Revised::File),
            None => Ok(Revised::Unknown),
        }
    }

    fn archive(&self, release: &Release) -> Result<Option<PathBuf>, String> {
        Ok(self.path(release).cloned())
    }
}
