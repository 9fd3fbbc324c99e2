//! The index of one folder: which units it uses, and how to tell that they are out of date.

use super::cache::{self, Cache, Kind};
use super::source::record::Record;
use crate::libraries::built::BuiltModule;
use crate::libraries::format::unit::Block;
use crate::libraries::format::{Codec, Decoder, Encoder, record, seal, unseal};
use crate::libraries::installed::files;
use crate::libraries::installed::stamp::{Seen, Stamp};
use crate::source::GhcVersion;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

/// What made an index. The last number counts the changes to what is said of the same libraries.
pub(super) const RELEASE: &str = concat!(env!("CARGO_PKG_VERSION"), " 3");

/// What an index is of.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Subject {
    /// The folder of a package file.
    Package(PathBuf),
    /// The files in no package that are in a folder, or below it.
    Loose(PathBuf),
}

impl Subject {
    pub(crate) fn folder(&self) -> &Path {
        let (Subject::Package(folder) | Subject::Loose(folder)) = self;
        folder
    }

    /// The same, with no link in its folder.
    pub(super) fn real(&self) -> Subject {
        match self {
            Subject::Package(folder) => Subject::Package(files::real(folder)),
            Subject::Loose(folder) => Subject::Loose(files::real(folder)),
        }
    }

    pub(super) fn manifest_path(&self, cache: &Cache) -> PathBuf {
        let kind = [u8::from(matches!(self, Subject::Loose(_)))];
        cache.path(
            Kind::Manifest,
            &cache::key(&[&kind, self.folder().as_os_str().as_encoded_bytes()].concat()),
        )
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::libraries) struct Manifest {
    pub(super) ghc_version: GhcVersion,
    /// The files that said what is installed. If one has changed, the whole index is out of date.
    pub(super) stamps: Vec<Stamp>,
    /// The builds that lay above the folder, sorted.
    pub(super) traces: Vec<PathBuf>,
    /// cabal's plan, and the ids of the units that came from it.
    pub(super) plan: Option<(Stamp, Vec<String>)>,
    /// What an environment file for this GHC is called.
    pub(super) environment_name: String,
    /// As in the catalog, where each comes after those that it depends on.
    pub(super) units: Vec<IndexedUnit>,
    /// For files in no package there is one, which has no name.
    pub(super) components: Vec<IndexedComponent>,
}

/// A unit's file in the cache.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Kept {
    pub(super) key: String,
    pub(super) seen: Seen,
    pub(super) directory: Block,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct IndexedUnit {
    pub(super) file: Kept,
    /// Positions among the units.
    pub(super) depends: Vec<usize>,
    /// Its modules, if it was built in place.
    pub(super) built: Option<Vec<BuiltModule>>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct IndexedComponent {
    /// As `local_unit` gives it.
    pub(super) name: String,
    /// What each name in its `build-depends` stands for, if it was found.
    pub(super) dependencies: Vec<(String, Option<usize>)>,
    /// Those that the flags of the build add.
    pub(super) others: Vec<(String, Option<usize>)>,
    /// Its own modules, if it has been built.
    pub(super) own: Option<(Kept, Vec<BuiltModule>)>,
}

record! {
    Manifest { ghc_version, stamps, traces, plan, environment_name, units, components }
    Kept { key, seen, directory }
    IndexedUnit { file, depends, built }
    IndexedComponent { name, dependencies, others, own }
}

impl Codec for GhcVersion {
    fn put(&self, out: &mut Encoder) {
        out.put(&self.0.to_vec());
    }

    fn get(input: &mut Decoder<'_>) -> Option<GhcVersion> {
        input.get::<Vec<u16>>()?.try_into().ok().map(GhcVersion)
    }
}

/// Why a manifest cannot be used.
#[derive(Debug, PartialEq, Eq)]
pub(in crate::libraries) enum Fault {
    Absent,
    Unreadable(String),
    Damaged,
    OtherRelease,
    /// It is sound, but of an index from source.
    FromSource,
}

impl Manifest {
    pub(super) fn file(&self, release: &str, catalog: &[u8]) -> Vec<u8> {
        seal(
            &Encoder::default()
                .slice(release.as_bytes())
                .put(self)
                .slice(catalog)
                .take(),
        )
    }

    /// The manifest, and the bytes of its catalog.
    pub(super) fn read(path: &Path) -> Result<(Manifest, Vec<u8>), Fault> {
        Manifest::decode(&Manifest::content(path)?)
    }

    /// The content of a manifest of either kind, if its file is whole.
    pub(super) fn content(path: &Path) -> Result<Vec<u8>, Fault> {
        let file = files::read(path).map_err(|error| match error.kind() {
            ErrorKind::NotFound | ErrorKind::NotADirectory => Fault::Absent,
            _ => Fault::Unreadable(error.to_string()),
        })?;
        let is_other_format = crate::libraries::format::is_other_format(&file);
        let content = unseal(&file).ok_or(if is_other_format {
            Fault::OtherRelease
        } else {
            Fault::Damaged
        })?;
        Ok(content.to_vec())
    }

    pub(in crate::libraries) fn decode(content: &[u8]) -> Result<(Manifest, Vec<u8>), Fault> {
        let input = &mut Decoder::new(content);
        if Record::is_in(content) {
            return Err(Fault::FromSource);
        } else if input.slice() != Some(RELEASE.as_bytes()) {
            return Err(Fault::OtherRelease);
        }
        let manifest = input
            .get()
            .filter(Manifest::is_consistent)
            .ok_or(Fault::Damaged)?;
        Ok((manifest, input.slice().ok_or(Fault::Damaged)?.to_vec()))
    }

    fn is_consistent(&self) -> bool {
        let is_ordered = |(position, unit): (usize, &IndexedUnit)| {
            unit.depends.iter().all(|&other| other < position)
        };
        let named = self
            .components
            .iter()
            .flat_map(|it| it.dependencies.iter().chain(&it.others));
        let mut used = named.filter_map(|(_, unit)| *unit);
        let is_key = |kept: &Kept| kept.key.bytes().all(|byte| byte.is_ascii_hexdigit());
        self.units.iter().enumerate().all(is_ordered)
            && used.all(|unit| unit < self.units.len())
            && self
                .units
                .iter()
                .map(|unit| &unit.file)
                .chain(self.in_place().map(|(kept, _)| kept))
                .all(is_key)
    }

    /// The files that change with the project, and the modules of each.
    pub(super) fn in_place(&self) -> impl Iterator<Item = (&Kept, &[BuiltModule])> {
        let units = self
            .units
            .iter()
            .filter_map(|unit| Some((&unit.file, unit.built.as_deref()?)));
        units.chain(
            self.components
                .iter()
                .filter_map(|it| it.own.as_ref().map(|(kept, modules)| (kept, &modules[..]))),
        )
    }
}
