//! A folder with a stand-in for GHC, its packages, a project and a cache. The unit tests and the suite share it.

use std::fs;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

pub struct Machine {
    _folder: TempDir,
    root: PathBuf,
}

pub fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/libraries")
        .join(name)
}

impl Machine {
    /// It has `base`, which exposes an empty `Prelude`.
    pub fn new() -> Machine {
        let folder = TempDir::new().unwrap();
        let machine = Machine {
            root: folder.path().canonicalize().unwrap(),
            _folder: folder,
        };
        machine.install("ghc/global", "base-4.0", &["Prelude"], "");
        std::os::unix::fs::symlink(fixture("fake-ghc"), machine.path("ghc/ghc")).unwrap();
        machine
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        self.root.join(relative)
    }

    pub fn write(&self, relative: &str, text: &str) {
        let path = self.path(relative);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Registers a unit whose id starts with its name and version. `fields` come last, and so override.
    pub fn install(&self, database: &str, id: &str, modules: &[&str], fields: &str) {
        let mut parts = id.split('-');
        let (name, version, exposed) = (
            parts.next().unwrap(),
            parts.next().unwrap(),
            modules.join(", "),
        );
        let conf = format!("name: {name}\nversion: {version}\nid: {id}\nabi: 0f\nexposed: True\n");
        let conf = format!(
            "{conf}exposed-modules:\n  {exposed}\nimport-dirs: ${{pkgroot}}/{id}\n{fields}\n"
        );
        self.write(&format!("{database}/{id}.conf"), &conf);
        self.write(&format!("{database}/package.cache"), id);
        for module in modules {
            self.compile(&format!("{database}/../{id}"), id, module);
        }
    }

    /// Writes the interface file of an empty module.
    pub fn compile(&self, folder: &str, unit: &str, module: &str) {
        self.write(
            &format!("{folder}/{}.hi", module.replace('.', "/")),
            &format!("module \"{unit} \"{module} 0 0\nend\n"),
        );
    }

    /// Installs `sample`, which has the module `Sample` as a real GHC dumped it.
    pub fn install_sample(&self) {
        self.install("ghc/global", "sample-1", &["Sample"], "depends: base-4.0");
        self.write(
            "ghc/sample-1/Sample.hi",
            &fs::read_to_string(fixture("Sample-9.6.dump")).unwrap(),
        );
    }

    /// Makes `project` the package `app`, with a library that has these dependencies.
    pub fn package(&self, dependencies: &str) {
        self.write(
            "project/app.cabal",
            &format!("name: app\nversion: 1\nlibrary\n  build-depends: {dependencies}\n"),
        );
    }

    /// The files of the cache that have this extension.
    pub fn cached(&self, extension: &str) -> Vec<PathBuf> {
        let paths = fs::read_dir(self.path("cache"))
            .into_iter()
            .flatten()
            .map(|entry| entry.unwrap().path());
        let mut paths: Vec<PathBuf> = paths
            .filter(|path| path.extension().is_some_and(|it| it == extension))
            .collect();
        paths.sort();
        paths
    }
}
