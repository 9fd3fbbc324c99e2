//! What plain `ghc` sees: the global and user databases, as `GHC_PACKAGE_PATH` and an environment file change them.

use super::files::{self, folder_in, in_home, xdg};
use super::ghc::Ghc;
use crate::syntax::platform;
use std::env;
use std::path::{Path, PathBuf};

#[derive(Debug, Default)]
pub(in crate::libraries) struct Environment {
    pub(in crate::libraries) databases: Vec<PathBuf>,
    /// With an environment file, only the packages that it names may be imported.
    pub(in crate::libraries) file: Option<PathBuf>,
    pub(in crate::libraries) ids: Vec<String>,
    /// Each is a name, with or without a version.
    pub(in crate::libraries) packages: Vec<String>,
    /// The environment files that were looked for, whether or not they exist.
    pub(in crate::libraries) tried: Vec<PathBuf>,
}

/// Such as `x86_64-linux-9.6.6`.
fn flavour(ghc: &Ghc) -> String {
    format!(
        "{}-{}-{}",
        platform::architecture(),
        platform::os(),
        ghc.full_version
    )
}

/// The name of an environment file that applies to its folder and those below.
pub(in crate::libraries) fn file_name(ghc: &Ghc) -> String {
    format!(".ghc.environment.{}", flavour(ghc))
}

/// Where the user's database and named environments are. The old place counts if it exists.
fn user_folder(ghc: &Ghc) -> Option<PathBuf> {
    let old = folder_in("APPDATA")
        .map(|data| data.join("ghc"))
        .or_else(|| in_home(".ghc"));
    let new = xdg("XDG_DATA_HOME", ".local/share").map(|data| data.join("ghc"));
    let only_old = ghc.version.0 < [9, 2, 0];
    Some(
        old.filter(|old| only_old || old.is_dir())
            .or(new)?
            .join(flavour(ghc)),
    )
}

impl Environment {
    /// What `ghc` would see if it ran in `folder`.
    pub(in crate::libraries) fn of(folder: &Path, ghc: &Ghc) -> Result<Environment, String> {
        let user = user_folder(ghc);
        let user_database = user.as_ref().map(|user| user.join("package.conf.d"));
        let standard: Vec<PathBuf> = [ghc.global_database.clone()]
            .into_iter()
            .chain(user_database.clone())
            .collect();
        let mut environment = Environment {
            databases: with_package_path(standard),
            ..Environment::default()
        };
        let named = |name: &Path| {
            user.as_ref()
                .map(|user| user.join("environments").join(name))
        };
        let candidates: Vec<PathBuf> =
            match env::var_os("GHC_ENVIRONMENT").filter(|value| !value.is_empty()) {
                Some(value) if value == "-" => Vec::new(),
                Some(value) => std::path::absolute(&value)
                    .into_iter()
                    .chain(named(value.as_ref()))
                    .collect(),
                None => {
                    // GHC stops below the home folder.
                    let home = env::home_dir();
                    let above = folder
                        .ancestors()
                        .take_while(|folder| Some(*folder) != home.as_deref());
                    above
                        .map(|folder| folder.join(file_name(ghc)))
                        .chain(named("default".as_ref()))
                        .collect()
                }
            };
        for file in candidates {
            environment.tried.push(file.clone());
            if file.is_file() {
                let text = files::read_text(&file)
                    .map_err(|error| format!("cannot read {}: {error}", file.display()))?;
                environment.apply(file, &text, &ghc.global_database, user_database);
                break;
            }
        }
        Ok(environment)
    }

    pub(in crate::libraries) fn apply(
        &mut self,
        file: PathBuf,
        text: &str,
        global: &Path,
        user: Option<PathBuf>,
    ) {
        for line in text.lines().map(str::trim) {
            let (directive, value) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
            match directive {
                "clear-package-db" => self.databases.clear(),
                "global-package-db" => self.databases.push(global.to_owned()),
                "user-package-db" => self.databases.extend(user.clone()),
                "no-user-package-db" => self
                    .databases
                    .retain(|database| Some(database) != user.as_ref()),
                "package-db" => self.databases.push(file.with_file_name(value.trim())),
                "package-id" => self.ids.push(value.trim().to_owned()),
                "package" => self.packages.push(value.trim().to_owned()),
                "hide-package" => self.packages.retain(|package| package != value.trim()),
                _ if directive.is_empty() || directive.starts_with("--") => {}
                id => self.ids.push(id.to_owned()),
            }
        }
        self.file = Some(file);
    }
}

/// The variable lists the topmost database first, and keeps the standard ones only if it ends with a separator.
fn with_package_path(standard: Vec<PathBuf>) -> Vec<PathBuf> {
    let Some(path) = env::var_os("GHC_PACKAGE_PATH").filter(|path| !path.is_empty()) else {
        return standard;
    };
    let listed: Vec<PathBuf> = env::split_paths(&path).collect();
    let keeps_standard = listed
        .last()
        .is_some_and(|last| last.as_os_str().is_empty());
    let listed = listed
        .into_iter()
        .rev()
        .filter_map(|database| std::path::absolute(database).ok());
    standard
        .into_iter()
        .filter(|_| keeps_standard)
        .chain(listed)
        .collect()
}
