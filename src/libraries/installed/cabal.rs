//! cabal's build plan, and its store.

use super::files::{self, folder_in, in_home, xdg};
use super::ghc::is_version;
use serde_json::Value;
use std::path::{Path, PathBuf};

pub(in crate::libraries) const BUILD_FOLDER: &str = "dist-newstyle";

/// `plan.json`.
#[derive(Debug)]
pub(in crate::libraries) struct Plan {
    pub(in crate::libraries) file: PathBuf,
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

pub(in crate::libraries) fn plan_file(root: &Path) -> PathBuf {
    root.join(BUILD_FOLDER).join("cache/plan.json")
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
            compiler,
            components: entries.iter().flat_map(components).collect(),
        })
    }

    /// The folder of the project.
    pub(in crate::libraries) fn root(&self) -> &Path {
        self.file.ancestors().nth(3).unwrap_or(&self.file)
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

    /// The store's databases for this compiler, and then the project's own.
    pub(in crate::libraries) fn databases(&self) -> Vec<PathBuf> {
        let compiler = format!("ghc-{}", self.compiler);
        // From cabal 3.12 the compiler's name may have the hash of its interface after it.
        let is_compiler = |folder: &PathBuf| {
            files::name(folder)
                .strip_prefix(&compiler)
                .is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
        };
        let in_store = stores(self.root())
            .into_iter()
            .flat_map(|store| files::entries(&store))
            .filter(is_compiler);
        let mut databases: Vec<PathBuf> =
            in_store.map(|folder| folder.join("package.db")).collect();
        let is_used = |database: &PathBuf| {
            self.components
                .iter()
                .any(|planned| database.join(format!("{}.conf", planned.id)).is_file())
        };
        databases.retain(is_used);
        databases.push(
            self.root()
                .join(BUILD_FOLDER)
                .join("packagedb")
                .join(&compiler),
        );
        databases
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

/// Every place where the store may be, since the plan does not say.
fn stores(root: &Path) -> Vec<PathBuf> {
    let homes: Vec<PathBuf> = [
        folder_in("CABAL_DIR"),
        in_home(".cabal"),
        folder_in("APPDATA").map(|it| it.join("cabal")),
    ]
    .into_iter()
    .flatten()
    .collect();
    let mut settings = vec![root.join("cabal.project.local"), root.join("cabal.project")];
    settings.extend(folder_in("CABAL_CONFIG"));
    settings.extend(homes.iter().map(|home| home.join("config")));
    settings.extend(xdg("XDG_CONFIG_HOME", ".config").map(|folder| folder.join("cabal/config")));
    let mut stores: Vec<PathBuf> = settings
        .iter()
        .filter_map(|file| Some(root.join(store_dir(file)?)))
        .collect();
    stores.extend(homes.iter().map(|home| home.join("store")));
    stores.extend(xdg("XDG_STATE_HOME", ".local/state").map(|folder| folder.join("cabal/store")));
    stores
}

fn store_dir(settings: &Path) -> Option<String> {
    let text = files::read_text(settings).ok()?;
    let value = text
        .lines()
        .find_map(|line| line.strip_prefix("store-dir:"))?
        .trim();
    Some(files::haskell_string(value).map_or_else(|| value.to_owned(), |(path, _)| path))
}
