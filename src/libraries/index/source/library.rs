//! One library of an index from source.

use super::super::cache;
use super::super::manifest::RELEASE;
use crate::interface::ModuleId;
use crate::libraries::format::Encoder;
use crate::libraries::format::unit::{Contents, UnitFile};
use crate::source::GhcVersion;
use rustc_hash::FxHashSet;
use std::path::PathBuf;
use std::sync::Arc;

/// Each name in a `build-depends`, and the library that it stands for if that could be had.
pub(crate) type Dependencies = Vec<(String, Option<Arc<Library>>)>;

/// All that the interfaces of a library depend on, beside the text of its modules.
pub(crate) struct Recipe {
    pub(crate) package: String,
    /// The name of a sub-library.
    pub(crate) library: Option<String>,
    pub(crate) version: Vec<u32>,
    pub(crate) flags: Vec<(String, bool)>,
    pub(crate) dependencies: Dependencies,
    /// The modules of its own that may be imported.
    pub(crate) exposed: FxHashSet<String>,
    /// The modules that it offers under another name, or from another library.
    pub(crate) reexports: Vec<(String, ModuleId)>,
}

impl Recipe {
    /// The name of the library's file, if `digest` stands for its source. It holds nothing of the
    /// project that asked, so any other with the same versions finds the same file.
    pub(super) fn key(&self, digest: &str, ghc_version: GhcVersion) -> String {
        let mut out = Encoder::default();
        out.slice(RELEASE.as_bytes())
            .slice(digest.as_bytes())
            .put(&ghc_version)
            .put(&self.package)
            .put(&self.library)
            .put(&self.version)
            .put(&self.flags);
        for (name, library) in &self.dependencies {
            out.put(name).put(&library.as_ref().map(|it| it.identity()));
        }
        cache::key(&out.take())
    }
}

pub(crate) enum Library {
    /// It has this position among the embedded packages.
    Embedded {
        position: usize,
        version: Vec<u32>,
    },
    Read(Box<ReadLibrary>),
}

/// A library whose file is in the cache.
pub(crate) struct ReadLibrary {
    pub(super) recipe: Recipe,
    pub(super) key: String,
    pub(super) length: u64,
    pub(super) contents: Contents,
    pub(super) file: Arc<UnitFile>,
    /// For one of the project's own libraries, which may be edited: what it was read from.
    pub(super) watched: Vec<PathBuf>,
}

impl Library {
    /// What tells it from any other library that could take its place.
    fn identity(&self) -> String {
        match self {
            Library::Embedded { version, .. } => format!("{version:?}"),
            Library::Read(read) => read.key.clone(),
        }
    }
}

impl ReadLibrary {
    pub(super) fn dependencies(&self) -> impl Iterator<Item = &Arc<Library>> {
        let dependencies = self.recipe.dependencies.iter();
        dependencies.filter_map(|(_, library)| library.as_ref())
    }
}
