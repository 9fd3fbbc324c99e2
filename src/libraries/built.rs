//! What a build left of the user's own modules, and the text that it was made from.

use super::format::unit::UnitFile;
use super::format::{Codec, Decoder, Encoder, record, seal, unseal};
use super::index::Cache;
use super::installed::stamp::{Seen, Stamp};
use super::installed::{files, output};
use crate::interface::{self, Interface, ModuleId, local_unit};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// What the source of a module may be, in the order in which Cabal looks.
const SOURCE_EXTENSIONS: [&str; 8] = ["y", "ly", "x", "hsc", "chs", "cpphs", "hs", "lhs"];

/// A module that was built in place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct BuiltModule {
    pub(super) name: String,
    pub(super) interface: Stamp,
    /// When it was last compiled. It is 0 for an installed module that stands in for the source.
    compiled: u64,
    /// `None` if it was not found, as for a module that Cabal writes.
    pub(super) source: Option<Stamp>,
    /// Whether the source had changed since it was compiled.
    pub(super) outdated: bool,
}

record!(BuiltModule {
    name,
    interface,
    compiled,
    source,
    outdated
});

impl BuiltModule {
    /// `earlier` holds what an earlier index knew, which shows a source that was only touched to be unchanged.
    pub(super) fn new(
        name: &str,
        interface: &Path,
        source_dirs: &[PathBuf],
        earlier: &[&BuiltModule],
    ) -> BuiltModule {
        let stems = || {
            source_dirs
                .iter()
                .map(|folder| folder.join(name.replace('.', "/")))
        };
        let mut paths = SOURCE_EXTENSIONS
            .iter()
            .flat_map(|it| stems().map(move |stem| stem.with_extension(it)));
        // GHC may leave an interface file alone if it would not change, but it writes the object file.
        let outputs = [
            interface.to_owned(),
            interface.with_extension("o"),
            interface.with_extension("dyn_o"),
        ];
        let mut module = BuiltModule {
            name: name.to_owned(),
            interface: Stamp::of(interface),
            compiled: outputs
                .iter()
                .map(|path| files::modified(path))
                .max()
                .unwrap_or(0),
            source: paths
                .find(|path| path.is_file())
                .map(|path| Stamp::of(&path)),
            outdated: false,
        };
        let was_current = earlier
            .iter()
            .any(|other| !other.outdated && other.checksums() == module.checksums());
        module.outdated = !was_current
            && module
                .source
                .as_ref()
                .is_some_and(|it| module.is_older_than(&it.path));
        module
    }

    /// An installed module, which serves for as long as the project's own of its name stays as it is now.
    pub(super) fn standing_in(
        name: &str,
        interface: &Path,
        source_dirs: &[PathBuf],
    ) -> BuiltModule {
        BuiltModule {
            compiled: 0,
            outdated: false,
            ..BuiltModule::new(name, interface, source_dirs, &[])
        }
    }

    pub(super) fn stands_in(&self) -> bool {
        self.compiled == 0 && !self.outdated
    }

    /// What the cache keeps of it: the text that was compiled, and which interface that gave.
    /// `None` unless that text is Haskell, and is still there to read.
    pub(super) fn compiled_text(&self) -> Option<Vec<u8>> {
        let source = self.source.as_ref().filter(|_| !self.outdated)?;
        let is_haskell = source
            .path
            .extension()
            .is_some_and(|it| it == "hs" || it == "lhs");
        let (seen, text) = Seen::read(&source.path).filter(|_| is_haskell)?;
        let content = Encoder::default()
            .put(&self.interface.checksum())
            .slice(&text)
            .take();
        (source.checksum() == Some(seen.checksum)).then(|| seal(&content))
    }

    /// The text in such a file, if it is the one that the interface was made from.
    fn text_in(&self, file: &[u8]) -> Option<Vec<u8>> {
        let input = &mut Decoder::new(unseal(file)?);
        let is_its_own = input.get::<Option<u64>>()? == self.interface.checksum();
        input.slice().filter(|_| is_its_own).map(<[u8]>::to_vec)
    }

    fn checksums(&self) -> (Option<u64>, Option<u64>) {
        (
            self.interface.checksum(),
            self.source.as_ref().and_then(Stamp::checksum),
        )
    }

    fn is_older_than(&self, source: &Path) -> bool {
        !(1..=self.compiled).contains(&files::modified(source))
    }

    pub(super) fn is_current(&self) -> bool {
        !self.outdated
            && self.interface.is_current()
            && self.source.as_ref().is_none_or(Stamp::is_current)
    }

    fn is_current_for(&self, source: &Path) -> bool {
        let is_known = self
            .source
            .as_ref()
            .is_some_and(|known| files::real(&known.path) == files::real(source));
        if is_known {
            self.is_current()
        } else {
            self.interface.is_current() && !self.is_older_than(source)
        }
    }
}

/// One component of the user's project.
pub(super) struct Built {
    folder: PathBuf,
    package: String,
    component: String,
    build_folders: OnceLock<Vec<PathBuf>>,
    /// The index of its own modules.
    pub(super) indexed: Option<(Arc<UnitFile>, Vec<BuiltModule>)>,
    pub(super) cache: Option<Cache>,
}

impl Built {
    pub(super) fn new(folder: &Path, package: &str, component: &str) -> Built {
        let (folder, package, component) =
            (folder.to_owned(), package.to_owned(), component.to_owned());
        Built {
            folder,
            package,
            component,
            build_folders: OnceLock::new(),
            indexed: None,
            cache: None,
        }
    }

    pub(super) fn module(&self, name: &str, source: &Path) -> Option<Arc<dyn interface::Built>> {
        let (module, interface) = self.find(name)?;
        module.is_current_for(source).then_some(interface)
    }

    /// A module whose source may have changed, with the text that was built.
    pub(super) fn earlier(&self, name: &str) -> Option<(Arc<dyn interface::Built>, Vec<u8>)> {
        let (module, interface) = self.find(name)?;
        let file = files::read(&self.cache.as_ref()?.compiled_text(&module.interface.path)).ok()?;
        Some((interface, module.text_in(&file)?))
    }

    fn find(&self, name: &str) -> Option<(&BuiltModule, Arc<dyn interface::Built>)> {
        let (file, modules) = self.indexed.as_ref()?;
        let module = modules.iter().find(|module| module.name == name)?;
        let id = ModuleId::new(&local_unit(&self.package, &self.component), name);
        file.module(id)?;
        Some((module, Arc::new((Arc::clone(file), id))))
    }

    pub(super) fn folders(&self) -> &[PathBuf] {
        self.build_folders
            .get_or_init(|| output::build_folders(&self.folder, &self.package, &self.component))
    }
}

impl interface::Built for (Arc<UnitFile>, ModuleId) {
    fn interface(&self) -> Option<&dyn Interface> {
        Some(self.0.module(self.1)?)
    }
}
