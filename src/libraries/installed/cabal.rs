//! cabal's build plan, and its store.

use super::ghc::is_version;
use super::{files, settings};
use serde_json::Value;
use std::path::{Path, PathBuf};

/// The folder in a build folder that has the project's own database for each compiler.
pub(super) const DATABASES: &str = "packagedb";

/// The name of the store's database for one compiler.
const IN_STORE: &str = "package.db";

/// `plan.json`.
#[derive(Debug)]
pub(in crate::libraries) struct Plan {
    pub(in crate::libraries) file: PathBuf,
    /// The folder of the project, which the paths in its settings start from.
    root: PathBuf,
    /// The version of GHC.
    pub(in crate::libraries) compiler: String,
    pub(in crate::libraries) components: Vec<Planned>,
}

/// One component that is installed or is to be built.
#[derive(Debug)]
pub(in crate::libraries) struct Planned {
    /// The components of a package that is built as a whole share it.
    pub(in crate::libraries) id: String,
    pub(in crate::libraries) package: String,
    /// Such as `lib` or `test:spec`.
    pub(in crate::libraries) name: String,
    /// The ids of libraries.
    pub(in crate::libraries) depends: Vec<String>,
    /// The folder of its package, if that is one of the project's own.
    pub(in crate::libraries) source: Option<PathBuf>,
    /// Where it is built, unless that is for the store.
    pub(in crate::libraries) dist_dir: Option<PathBuf>,
}

impl Planned {
    /// What `build-depends` calls it, if it is a library.
    pub(in crate::libraries) fn dependency_name(&self) -> Option<String> {
        match self.name.as_str() {
            "lib" => Some(self.package.clone()),
            name => Some(format!("{}:{}", self.package, name.strip_prefix("lib:")?)),
        }
    }
}

pub(super) fn plan_file(build_folder: &Path) -> PathBuf {
    build_folder.join("cache/plan.json")
}

impl Plan {
    pub(in crate::libraries) fn read(file: &Path) -> Result<Plan, String> {
        let plan = files::read(file)
            .map_err(|error| error.to_string())
            .and_then(|bytes| Plan::parse(file, &bytes));
        plan.map_err(|reason| format!("cannot read the build plan {}: {reason}", file.display()))
    }

    pub(in crate::libraries) fn parse(file: &Path, bytes: &[u8]) -> Result<Plan, String> {
        let plan: Value = serde_json::from_slice(bytes).map_err(|error| error.to_string())?;
        let compiler = plan["compiler-id"]
            .as_str()
            .and_then(|id| id.strip_prefix("ghc-"))
            .filter(|it| is_version(it));
        let compiler = compiler
            .ok_or("its `compiler-id` is not a version of GHC")?
            .to_owned();
        let entries = plan["install-plan"]
            .as_array()
            .ok_or("it has no `install-plan`")?;
        Ok(Plan {
            file: file.to_owned(),
            root: file.ancestors().nth(3).unwrap_or(file).to_owned(),
            compiler,
            components: entries.iter().flat_map(components).collect(),
        })
    }

    /// A build folder need not lie right in its project.
    pub(super) fn of_project(self, root: &Path) -> Plan {
        Plan {
            root: root.to_owned(),
            ..self
        }
    }

    pub(in crate::libraries) fn library(&self, id: &str) -> Option<&Planned> {
        self.components
            .iter()
            .find(|planned| planned.id == id && planned.dependency_name().is_some())
    }

    /// A component of one of the project's own packages.
    pub(in crate::libraries) fn own(&self, package: &str, component: &str) -> Option<&Planned> {
        self.components
            .iter()
            .find(|it| it.source.is_some() && it.package == package && it.name == component)
    }

    /// The databases that the project adds, then the store's for this compiler, and then the project's own.
    pub(in crate::libraries) fn databases(&self) -> Vec<PathBuf> {
        let compiler = format!("ghc-{}", self.compiler);
        // From cabal 3.12 the compiler's name may have the hash of its interface after it.
        let is_compiler = |folder: &PathBuf| {
            files::name(folder)
                .strip_prefix(&compiler)
                .is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
        };
        let in_store = settings::cabal_stores(&self.root)
            .into_iter()
            .flat_map(|store| files::entries(&store))
            .filter(is_compiler);
        let mut stores: Vec<PathBuf> = in_store.map(|folder| folder.join(IN_STORE)).collect();
        let is_used = |database: &PathBuf| {
            self.components
                .iter()
                .any(|planned| database.join(format!("{}.conf", planned.id)).is_file())
        };
        // The one that the build used comes first, since another may have a unit of the same id.
        let notes = files::read(&self.file.with_file_name("elaborated-plan"));
        stores.splice(..0, stores_named_in(&notes.unwrap_or_default()));
        stores.retain(is_used);
        let build_folder = self.file.ancestors().nth(2).unwrap_or(&self.root);
        let own = build_folder.join(DATABASES).join(&compiler);
        [settings::cabal_databases(&self.root), stores, vec![own]].concat()
    }
}

fn components(entry: &Value) -> Vec<Planned> {
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    let component = |name: &str, details: &Value| Planned {
        id: text(&entry["id"]),
        package: text(&entry["pkg-name"]),
        name: name.to_owned(),
        depends: details["depends"]
            .as_array()
            .into_iter()
            .flatten()
            .map(text)
            .collect(),
        source: entry["pkg-src"]["path"]
            .as_str()
            .filter(|_| entry["style"] == "local")
            .map(PathBuf::from),
        dist_dir: entry["dist-dir"].as_str().map(PathBuf::from),
    };
    match entry["components"].as_object() {
        Some(all) => all
            .iter()
            .map(|(name, details)| component(name, details))
            .collect(),
        None => vec![component(
            entry["component-name"].as_str().unwrap_or("lib"),
            entry,
        )],
    }
}

/// The stores in cabal's own copy of a plan, which is the only trace that `--store-dir` leaves. Its format changes with
/// each release, but a path in it is always its number of characters, in eight bytes, and then its UTF-8.
fn stores_named_in(bytes: &[u8]) -> Vec<PathBuf> {
    const LONGEST: usize = 4096;
    let path_ending_at = |end: usize| {
        // A length begins with six zeros, and a path has none.
        let last_zero = bytes[..end]
            .iter()
            .rev()
            .take(LONGEST)
            .position(|&byte| byte == 0)?;
        let after_zeros = end - last_zero;
        (after_zeros..=after_zeros + 2).find_map(|start| {
            let length = u64::from_be_bytes(*bytes[..start].last_chunk()?);
            let path = std::str::from_utf8(&bytes[start..end]).ok()?;
            (path.chars().count() as u64 == length).then_some(path)
        })
    };
    let ends = memchr::memmem::find_iter(bytes, IN_STORE).map(|start| start + IN_STORE.len());
    let paths: std::collections::BTreeSet<&str> = ends.filter_map(path_ending_at).collect();
    let paths = paths.into_iter().map(PathBuf::from);
    paths.filter(|path| path.is_absolute()).collect()
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_store_is_found_by_its_length_and_its_name() {
        let written = |path: &str| {
            let length = (path.chars().count() as u64).to_be_bytes();
            [&[2][..], &length, path.as_bytes()].concat()
        };
        let long = format!("/{}/package.db", "é".repeat(300));
        let paths = ["/a b/ghc-9.6.6/package.db", &long];
        let others = ["near/package.db", "/a/package.db.old"];
        let mut bytes: Vec<u8> = paths
            .iter()
            .chain(&others)
            .flat_map(|it| written(it))
            .collect();
        bytes.extend(b"\0package.db");
        assert_eq!(stores_named_in(&bytes), paths.map(PathBuf::from));
    }
}
