//! `01-index.tar`: every `.cabal` file of a repository, and every revision, in the order in which they came.

use super::{Offered, Revised, TEXT_SIZE};
use crate::project::package::{Caret, Range, Release, Revision, Version, parse_range};
use crate::project::sources::store::sha256;
use rustc_hash::FxHashMap;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

/// Where a file is in the index.
#[derive(Clone, Copy)]
struct Entry {
    time: u64,
    offset: u64,
    size: u64,
}

#[derive(Default)]
struct Package {
    revisions: Vec<(Version, Entry)>,
    /// The latest file that says which versions are not deprecated.
    preferred: Option<Entry>,
}

pub(super) struct Index {
    file: PathBuf,
    packages: FxHashMap<String, Package>,
}

impl Index {
    /// Reads only the headers.
    pub(super) fn open(file: &Path) -> Result<Index, String> {
        let mut index = Index {
            file: file.to_owned(),
            packages: FxHashMap::default(),
        };
        index.scan().map_err(|error| index.cannot_read(&error))?;
        Ok(index)
    }

    fn cannot_read(&self, error: &io::Error) -> String {
        format!("cannot read the index {}: {error}", self.file.display())
    }

    fn scan(&mut self) -> io::Result<()> {
        let mut archive = tar::Archive::new(File::open(&self.file)?);
        for entry in archive.entries_with_seek()?.raw(true) {
            let entry = entry?;
            let place = Entry {
                time: entry.header().mtime()?,
                offset: entry.raw_file_position(),
                size: entry.size().min(TEXT_SIZE),
            };
            let path = entry.path_bytes();
            let path = String::from_utf8_lossy(&path);
            let mut parts = path.split(['/', '\\']);
            match [(); 3].map(|()| parts.next()) {
                [Some(name), Some("preferred-versions"), None] => {
                    self.packages.entry(name.to_owned()).or_default().preferred = Some(place);
                }
                [Some(name), Some(version), Some(file)] if file.ends_with(".cabal") => {
                    let package = self.packages.entry(name.to_owned()).or_default();
                    package
                        .revisions
                        .extend(Version::parse(version).map(|it| (it, place)));
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn read(&self, entry: Entry) -> Result<Vec<u8>, String> {
        let mut bytes = vec![0; entry.size as usize];
        let mut read = || {
            let mut file = File::open(&self.file)?;
            file.seek(SeekFrom::Start(entry.offset))?;
            file.read_exact(&mut bytes)
        };
        read().map_err(|error| self.cannot_read(&error))?;
        Ok(bytes)
    }

    pub(super) fn versions(&self, name: &str) -> Result<Vec<Offered>, String> {
        let Some(package) = self.packages.get(name) else {
            return Ok(Vec::new());
        };
        let text = package
            .preferred
            .map(|it| self.read(it))
            .transpose()?
            .unwrap_or_default();
        let text = String::from_utf8_lossy(&text);
        let bounds = text.trim().strip_prefix(name).unwrap_or_default();
        let preferred = parse_range(bounds, Caret::BOTH).unwrap_or_else(Range::full);
        let offered = |(version, _): &(Version, Entry)| Offered {
            version: version.clone(),
            is_deprecated: !preferred.contains(version),
        };
        Ok(package.revisions.iter().map(offered).collect())
    }

    pub(super) fn revised(&self, release: &Release) -> Result<Revised, String> {
        let all = self.packages.get(&release.name).into_iter();
        let own = all
            .flat_map(|it| &it.revisions)
            .filter(|(it, _)| *it == release.version);
        let entries: Vec<Entry> = own.map(|(_, entry)| *entry).collect();
        let chosen = match &release.revision {
            Revision::Latest => entries.last(),
            Revision::Number(number) => entries.get(*number),
            Revision::AsOf(time) => match entries.iter().rfind(|it| it.time <= *time) {
                None if !entries.is_empty() => return Ok(Revised::NotYet),
                found => found,
            },
            // An index that lacks it may only be old.
            Revision::Sha256(hash) => {
                let has_hash = |it: &&Entry| self.read(**it).is_ok_and(|it| sha256(&it) == *hash);
                entries.iter().rfind(has_hash)
            }
        };
        chosen.map_or(Ok(Revised::Unknown), |it| self.read(*it).map(Revised::File))
    }
}
