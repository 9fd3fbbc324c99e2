//! The manifest of an index from source. It holds no absolute path and no time, so the cache and
//! the project may both be moved.

use super::super::cache::{self, Cache, Kind};
use super::super::manifest::{IndexedComponent, RELEASE};
use crate::libraries::embedded::PACKAGES;
use crate::libraries::format::{Codec, Decoder, Encoder, checksum, record, seal};
use crate::libraries::installed::files;
use crate::source::GhcVersion;
use std::path::{Path, PathBuf};

pub(in crate::libraries::index) use super::members::beside_embedded;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::libraries) struct Record {
    pub(in crate::libraries::index) ghc_version: GhcVersion,
    /// Whether `--download` or `--repository` was given.
    pub(in crate::libraries::index) was_fetched: bool,
    /// If one of these has changed, the whole index is out of date.
    pub(in crate::libraries::index) settings: Vec<Watched>,
    /// The text of each bound that the versions were chosen for, with the name of the dependency.
    pub(in crate::libraries::index) bounds: Vec<(String, String)>,
    /// As in the catalog, where they follow the embedded libraries.
    pub(in crate::libraries::index) units: Vec<RecordedUnit>,
    pub(in crate::libraries::index) components: Vec<IndexedComponent>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::libraries::index) struct RecordedUnit {
    pub(in crate::libraries::index) key: String,
    /// That of its file. Any other damage shows when a part is read.
    pub(in crate::libraries::index) length: u64,
    /// Positions in the catalog.
    pub(in crate::libraries::index) depends: Vec<usize>,
    /// Its sources, if it is one of the project's own.
    pub(in crate::libraries::index) watched: Vec<Watched>,
}

/// A file of the project as it was, or that it did not exist.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::libraries::index) struct Watched {
    /// From the folder of the package.
    pub(in crate::libraries::index) path: PathBuf,
    checksum: Option<u64>,
}

record! {
    Record { ghc_version, was_fetched, settings, bounds, units, components }
    RecordedUnit { key, length, depends, watched }
    Watched { path, checksum }
}

impl Watched {
    /// `folder` has no link in it.
    pub(super) fn of(path: &Path, folder: &Path) -> Watched {
        let real = match path.parent().zip(path.file_name()) {
            Some((parent, name)) => files::real(parent).join(name),
            None => path.to_owned(),
        };
        Watched {
            path: relative(&real, folder),
            checksum: checksum_of(path),
        }
    }

    pub(in crate::libraries::index) fn is_current(&self, folder: &Path) -> bool {
        checksum_of(&folder.join(&self.path)) == self.checksum
    }
}

fn checksum_of(path: &Path) -> Option<u64> {
    files::read(path).ok().map(|bytes| checksum(&bytes))
}

/// The way from a folder to a file.
fn relative(file: &Path, folder: &Path) -> PathBuf {
    let mut up = PathBuf::new();
    for ancestor in folder.ancestors() {
        if let Ok(down) = file.strip_prefix(ancestor) {
            return up.join(down);
        }
        up.push("..");
    }
    file.to_owned()
}

/// Where a second copy of the manifest lies, by which a package finds it from any folder. It is
/// named by the text of the package files, so there is none for a folder that has no such file.
pub(in crate::libraries::index) fn path_by_content(
    cache: &Cache,
    folder: &Path,
) -> Option<PathBuf> {
    let is_package_file = |path: &PathBuf| {
        let name = files::name(path);
        name == "package.yaml" || name.ends_with(".cabal")
    };
    let mut paths = files::entries(folder);
    paths.retain(is_package_file);
    paths.sort();
    let texts: Vec<Vec<u8>> = paths.iter().flat_map(|path| files::read(path)).collect();
    (!texts.is_empty()).then(|| cache.path(Kind::Manifest, &cache::key(&texts.concat())))
}

/// It stands where a manifest of GHC's libraries has the release, which is how they are told apart.
fn mark() -> String {
    format!("{RELEASE} from source")
}

impl Record {
    pub(super) fn file(&self, catalog: &[u8]) -> Vec<u8> {
        let mut out = Encoder::default();
        out.slice(mark().as_bytes()).put(self).slice(catalog);
        seal(&out.take())
    }

    /// Whether the content of a manifest's file is that of a record.
    pub(in crate::libraries) fn is_in(content: &[u8]) -> bool {
        Decoder::new(content).slice() == Some(mark().as_bytes())
    }

    /// The record, and the bytes of its catalog.
    pub(in crate::libraries) fn decode(content: &[u8]) -> Option<(Record, Vec<u8>)> {
        let input = &mut Decoder::new(content);
        input.slice()?;
        let record = input.get().filter(Record::is_consistent)?;
        Some((record, input.slice()?.to_vec()))
    }

    fn is_consistent(&self) -> bool {
        let is_sound = |(unit, position): (&RecordedUnit, usize)| {
            unit.depends.iter().all(|&other| other < position)
                && unit.key.bytes().all(|byte| byte.is_ascii_hexdigit())
        };
        let components = self.components.iter();
        let named = components.flat_map(|it| it.dependencies.iter().chain(&it.others));
        let mut used = named.filter_map(|(_, unit)| *unit);
        self.units.iter().zip(PACKAGES.len()..).all(is_sound)
            && used.all(|unit| unit < PACKAGES.len() + self.units.len())
    }
}
