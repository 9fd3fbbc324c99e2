//! A library, executable, test suite or benchmark, and which files are its own.

use super::dependency::{Mixin, Reexport, Version};
use super::is_module_name;
use crate::source::Span;
use crate::syntax::options::Options;
use rustc_hash::FxHashSet;
use std::path::{Path, PathBuf};

/// One component, with its common stanzas and conditionals applied.
#[derive(Clone, Debug, Default)]
pub(in crate::project) struct Component {
    /// As Cabal writes it: `lib`, `lib:internal`, `exe:tool`, `test:spec`, `bench:speed` or `flib:plugin`.
    pub(in crate::project) name: String,
    /// The name that `build-depends` knows it by, if it is a library.
    pub(in crate::project) library: Option<String>,
    /// Whether it stands for a branch that is not taken here, such as one for another system, or is not built.
    pub(in crate::project) dormant: bool,
    pub(in crate::project) options: Options,
    pub(in crate::project) source_dirs: Vec<PathBuf>,
    pub(in crate::project) include_dirs: Vec<PathBuf>,
    /// Every module that it lists.
    pub(in crate::project) modules: FxHashSet<String>,
    pub(super) exposed: FxHashSet<String>,
    /// Whether hpack exposes each module that is not listed, too.
    pub(in crate::project) infers_exposed: bool,
    pub(in crate::project) reexported: Vec<Reexport>,
    pub(in crate::project) mixins: Vec<Mixin>,
    /// The modules that it leaves to others to supply.
    pub(in crate::project) signatures: FxHashSet<String>,
    /// The module and the function that `-main-is` names.
    pub(in crate::project) start: Option<(String, String)>,
    /// The latest version of a dependency that it allows.
    pub(in crate::project) bounds: Vec<(String, Version)>,
    /// The text of each bound on a dependency.
    pub(in crate::project) written_bounds: Vec<(String, String)>,
    /// The packages and sibling libraries that it depends on. A library inside another package is `package:library`.
    pub(in crate::project) dependencies: Vec<String>,
    /// Where each of them is named.
    pub(in crate::project) dependency_places: Vec<(String, Span)>,
    /// Those that its branches that are not taken name.
    pub(in crate::project) untaken_dependencies: Vec<String>,
    pub(super) mains: Vec<PathBuf>,
    /// Where each module is listed that needs a source file.
    pub(in crate::project) module_places: Vec<(String, Span)>,
    pub(in crate::project) main_places: Vec<(String, Span)>,
    /// The modules that the build is said to write.
    pub(in crate::project) generated: FxHashSet<String>,
    /// Whether hpack lists every module in its source folders.
    pub(in crate::project) infers_modules: bool,
    /// Whether some of its modules or source folders depend on a condition.
    pub(in crate::project) has_conditional_files: bool,
    /// Whether its options or its generators may supply modules that its other fields do not.
    pub(in crate::project) has_other_modules: bool,
}

/// How good a component's claim to a file is. The greatest is the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::project) struct Claim {
    listed: bool,
    /// For an unlisted file, the source folder nearest to it wins.
    depth: usize,
    active: bool,
}

impl Component {
    pub(in crate::project) fn exposes(&self, module: &str) -> bool {
        self.exposed.contains(module) || self.infers_exposed && !self.modules.contains(module)
    }

    /// The modules of a dependency that an import of `name` would mean.
    pub(in crate::project) fn originals<'a>(
        &'a self,
        dependency: &str,
        name: &'a str,
    ) -> Vec<&'a str> {
        let mixins = || {
            self.mixins
                .iter()
                .filter(|mixin| mixin.dependency == dependency)
        };
        let original = |mixin: &'a Mixin| match mixin.modules.iter().find(|(_, new)| new == name) {
            None => mixin.hiding.then_some(name),
            Some((original, _)) => (!mixin.hiding).then_some(original.as_str()),
        };
        if mixins().next().is_none() {
            vec![name]
        } else {
            mixins().filter_map(original).collect()
        }
    }

    pub(in crate::project) fn mixes_in(&self, name: &str) -> bool {
        self.mixins
            .iter()
            .filter(|mixin| !mixin.hiding)
            .flat_map(|mixin| &mixin.modules)
            .any(|(_, new)| new == name)
    }

    pub(super) fn claim(&self, file: &Path, root: &Path) -> Option<Claim> {
        let claims = self.source_dirs.iter().filter_map(|dir| {
            let relative = file.strip_prefix(dir).ok()?;
            let module = module_name(relative);
            let listed = module
                .as_ref()
                .is_some_and(|module| self.modules.contains(module));
            // Test data in a folder that no module could be in is no part of it, nor is a script by the package file.
            let plausible = match module {
                Some(module) => module != "Setup" || dir != root,
                None => dir != root && relative.iter().count() == 1,
            };
            let depth = if listed { 0 } else { dir.components().count() };
            (listed || plausible).then_some(Claim {
                listed,
                depth,
                active: !self.dormant,
            })
        });
        let main = self.is_main(file).then_some(Claim {
            listed: true,
            depth: 0,
            active: !self.dormant,
        });
        claims.chain(main).max()
    }

    /// Whether its main module, if it has one, is among these files.
    pub(in crate::project) fn is_listed_in_full<'a, I: Iterator<Item = &'a Path>>(
        &self,
        files: impl Fn() -> I,
    ) -> bool {
        self.mains.is_empty() || files().any(|file| self.is_main(file))
    }

    /// Whether the package file says that a file is one of this component's.
    pub(in crate::project) fn lists(&self, file: &Path) -> bool {
        let mut names = self
            .source_dirs
            .iter()
            .filter_map(|dir| module_name(file.strip_prefix(dir).ok()?));
        self.is_main(file) || names.any(|name| self.modules.contains(&name))
    }

    /// Whether a build surely compiles a file as part of it.
    pub(in crate::project) fn compiles(&self, file: &Path) -> bool {
        let is_module = |dir: &PathBuf| {
            let name = file.strip_prefix(dir).ok().and_then(module_name);
            name.is_some_and(|name| is_module_name(&name))
        };
        self.lists(file) || self.infers_modules && self.source_dirs.iter().any(is_module)
    }

    fn is_main(&self, file: &Path) -> bool {
        let is_file = |main: &PathBuf| {
            main.file_name() == file.file_name()
                && self
                    .source_dirs
                    .iter()
                    .any(|dir| crate::project::read::normal(&dir.join(main)) == file)
        };
        self.mains.iter().any(is_file)
    }

    /// The module that the component expects in `file`, if its lists leave no doubt.
    pub(in crate::project) fn listed_name(&self, file: &Path) -> Option<String> {
        let names = self
            .source_dirs
            .iter()
            .filter_map(|dir| module_name(file.strip_prefix(dir).ok()?));
        let mut listed = names.filter(|name| self.modules.contains(name));
        listed
            .next()
            .filter(|_| listed.next().is_none() && !self.is_main(file))
    }
}

/// `A.B` for `A/B.hs`.
pub(super) fn module_name(relative: &Path) -> Option<String> {
    let stem = relative.with_extension("");
    let parts = stem.iter().map(|part| {
        part.to_str()
            .filter(|part| part.starts_with(char::is_uppercase))
    });
    Some(parts.collect::<Option<Vec<&str>>>()?.join("."))
}
