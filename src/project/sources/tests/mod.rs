mod archives;
#[cfg(feature = "cli")]
mod downloading;
#[cfg(feature = "cli")]
mod pinned;
#[cfg(feature = "cli")]
mod server;
mod solving;

use super::machine::Machine;
use super::{Origin, Plan, Planned, Request, obtain_on};
use crate::libraries::Cache;
use crate::project::Workspace;
use std::io::Write;
use std::path::{Path, PathBuf};

/// A project, a folder of archives and a cache, none of them the user's.
struct World {
    folder: tempfile::TempDir,
    machine: Machine,
    repository: Option<String>,
    download: bool,
    ghc: Option<&'static str>,
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn tar(top: &str, files: &[(&str, &str)]) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    for (path, text) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(text.len() as u64);
        header.set_mode(0o644);
        let path = format!("{top}/{path}");
        builder
            .append_data(&mut header, path, text.as_bytes())
            .unwrap();
    }
    builder.into_inner().unwrap()
}

/// The `.cabal` file of `name-version`, with these sections.
fn cabal_with(release: &str, sections: &str) -> String {
    let (name, version) = release.rsplit_once('-').unwrap();
    format!("cabal-version: 3.0\nname: {name}\nversion: {version}\n{sections}\n")
}

fn cabal(release: &str, depends: &str) -> String {
    cabal_with(release, &format!("library\n  build-depends: {depends}"))
}

fn archive_of(release: &str, cabal: &str) -> Vec<u8> {
    let file = format!("{}.cabal", release.rsplit_once('-').unwrap().0);
    gzip(&tar(release, &[(&file, cabal), ("A.hs", "module A where")]))
}

impl World {
    /// The project is one package, `app`, with these dependencies.
    fn new(depends: &str) -> World {
        let mut world = World {
            folder: tempfile::tempdir().unwrap(),
            machine: Machine::default(),
            repository: None,
            download: false,
            ghc: Some("9.6.6"),
        };
        world.write("project/app.cabal", cabal("app-1", depends));
        world.write("repository/README", "");
        world.repository = Some(world.path("repository").to_str().unwrap().to_owned());
        world
    }

    fn path(&self, relative: &str) -> PathBuf {
        self.folder.path().join(relative)
    }

    fn write(&self, relative: &str, bytes: impl AsRef<[u8]>) -> &World {
        let path = self.path(relative);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
        self
    }

    fn publish(&self, release: &str, depends: &str) -> &World {
        self.publish_text(release, &cabal(release, depends))
    }

    fn publish_text(&self, release: &str, cabal: &str) -> &World {
        self.write(
            &format!("repository/{release}.tar.gz"),
            archive_of(release, cabal),
        )
    }

    fn project(&self, text: &str) -> &World {
        self.write("project/cabal.project", format!("packages: .\n{text}\n"))
    }

    fn cache(&self) -> Cache {
        Cache::at(self.path("cache"))
    }

    fn plans(&self, path: &str) -> Result<Vec<Plan>, String> {
        let request = Request {
            repository: self.repository.as_deref(),
            download: self.download,
            ghc_version: self.ghc.map(|it| it.parse().unwrap()),
            cache: &self.cache(),
            progress: &(),
        };
        obtain_on(
            &self.machine,
            &Workspace::default(),
            &[self.path(path)],
            &request,
        )
    }

    fn plan(&self) -> Plan {
        let mut plans = self.plans("project").unwrap();
        assert_eq!(plans.len(), 1);
        plans.remove(0)
    }
}

impl Plan {
    /// The packages from archives, in order.
    fn archives(&self) -> String {
        let release = |it: &Planned| {
            let parts: Vec<String> = it.version.iter().map(u32::to_string).collect();
            format!("{}-{}", it.name, parts.join("."))
        };
        let archives = self
            .packages
            .iter()
            .filter(|it| it.origin == Origin::Archive);
        archives.map(release).collect::<Vec<String>>().join(" ")
    }

    fn get(&self, name: &str) -> &Planned {
        let found = self.packages.iter().find(|it| it.name == name);
        found.unwrap_or_else(|| panic!("no {name} in {self:#?}"))
    }

    /// All that the user is told, a line each.
    fn complaints(&self) -> String {
        let missing = self.missing.iter().map(ToString::to_string);
        let broken = self.broken_bounds.iter().map(ToString::to_string);
        let all: Vec<String> = missing.chain(broken).chain(self.notes.clone()).collect();
        all.join("\n")
    }

    #[track_caller]
    fn is(&self, archives: &str, complaints: &str) {
        assert_eq!(
            (&*self.archives(), &*self.complaints()),
            (archives, complaints)
        );
    }
}

/// The files in a folder, sorted.
fn files_in(folder: &Path) -> Vec<String> {
    let walk = ignore::WalkBuilder::new(folder)
        .standard_filters(false)
        .build();
    let files = walk.flatten().filter(|entry| !entry.path().is_dir());
    let relative = |path: &Path| {
        path.strip_prefix(folder)
            .unwrap()
            .to_string_lossy()
            .replace('\\', "/")
    };
    let mut names: Vec<String> = files.map(|entry| relative(entry.path())).collect();
    names.sort();
    names
}
