//! Where cabal and Stack keep things, as their settings and the environment have it.

use super::files::{self, folder_in, in_home, xdg};
use std::path::{Path, PathBuf};

/// The values of a field at the top level of a cabal or YAML file, with the lines that continue it.
fn field(file: &Path, name: &str) -> Vec<String> {
    let text = files::read_text(file).unwrap_or_default();
    let mut values = Vec::new();
    let mut is_inside = false;
    for line in text.lines().filter(|line| !is_blank(line)) {
        let value = match line.split_once(':') {
            _ if line.starts_with([' ', '\t', '-']) => line,
            Some((key, value)) if key.trim_end().eq_ignore_ascii_case(name) => {
                is_inside = true;
                value
            }
            _ => {
                is_inside = false;
                continue;
            }
        };
        if is_inside {
            let value = value.split(" #").next().unwrap_or(value).trim();
            let list = value.trim_start_matches("- ").trim_matches(['[', ']']);
            values.extend(list.split(',').map(unquoted).filter(|it| !it.is_empty()));
        }
    }
    values
}

fn is_blank(line: &str) -> bool {
    let line = line.trim_start();
    line.is_empty() || line.starts_with("--") || line.starts_with('#')
}

fn unquoted(text: &str) -> String {
    let text = text.trim();
    files::haskell_string(text).map_or_else(|| text.trim_matches('\'').to_owned(), |(it, _)| it)
}

/// The folders that a field names in any of these files, from `root`.
fn folders(settings: &[PathBuf], name: &str, root: &Path) -> Vec<PathBuf> {
    let values = settings.iter().flat_map(|file| field(file, name));
    values.map(|value| root.join(value)).collect()
}

fn project_files(root: &Path) -> Vec<PathBuf> {
    vec![root.join("cabal.project.local"), root.join("cabal.project")]
}

/// A folder at the top of the system's drive, where installers for Windows put things to keep paths short.
pub(super) fn on_system_drive(name: &str) -> Option<PathBuf> {
    let drive = std::env::var("SystemDrive").ok()?;
    Some(Path::new(&format!("{drive}/")).join(name)).filter(|it| it.is_absolute())
}

/// The folders that hold all that is cabal's, if one of them is in use.
fn cabal_homes() -> Vec<PathBuf> {
    let homes = [
        folder_in("CABAL_DIR"),
        in_home(".cabal"),
        folder_in("APPDATA").map(|it| it.join("cabal")),
        on_system_drive("cabal"),
    ];
    homes.into_iter().flatten().collect()
}

/// Where cabal may keep one kind of thing, by its name in a home folder and its base folder under XDG.
fn cabal_defaults(name: &str, variable: &str, default: &str) -> Vec<PathBuf> {
    let bases = [xdg(variable, default), folder_in("LOCALAPPDATA")];
    let split = bases.into_iter().flatten().map(|base| base.join("cabal"));
    let folders = cabal_homes().into_iter().chain(split);
    folders.map(|folder| folder.join(name)).collect()
}

/// The user's configuration files, the likeliest first.
fn cabal_configurations() -> Vec<PathBuf> {
    let defaults = cabal_defaults("config", "XDG_CONFIG_HOME", ".config");
    folder_in("CABAL_CONFIG")
        .into_iter()
        .chain(defaults)
        .collect()
}

/// Every place where cabal may keep the archives that it has downloaded, each repository's in a folder of its own.
pub(crate) fn cabal_downloads() -> Vec<PathBuf> {
    let mut found = folders(&cabal_configurations(), "remote-repo-cache", Path::new(""));
    found.extend(cabal_defaults("packages", "XDG_CACHE_HOME", ".cache"));
    found.retain(|folder| folder.is_absolute());
    found
}

/// The addresses of the repositories in the user's configuration of cabal.
pub(crate) fn cabal_repositories() -> Vec<String> {
    let mut texts = cabal_configurations().into_iter();
    let text = texts.find_map(|file| files::read_text(&file).ok());
    repositories(&text.unwrap_or_default())
}

fn repositories(configuration: &str) -> Vec<String> {
    let mut addresses = Vec::new();
    let mut is_inside = false;
    for line in configuration.lines().filter(|line| !is_blank(line)) {
        if !line.starts_with([' ', '\t']) {
            is_inside = line.starts_with("repository ");
        } else if let Some(address) = line.trim().strip_prefix("url:").filter(|_| is_inside) {
            addresses.push(address.trim().to_owned());
        }
    }
    addresses
}

/// Every place where the settings may put the store of the project in `root`.
pub(super) fn cabal_stores(root: &Path) -> Vec<PathBuf> {
    let settings = [project_files(root), cabal_configurations()].concat();
    let mut stores = folders(&settings, "store-dir", root);
    stores.extend(cabal_defaults("store", "XDG_STATE_HOME", ".local/state"));
    stores
}

/// The databases that `package-dbs` adds.
pub(super) fn cabal_databases(root: &Path) -> Vec<PathBuf> {
    let mut databases = Vec::new();
    let settings = project_files(root).into_iter().rev();
    for value in settings.flat_map(|file| field(&file, "package-dbs")) {
        match value.as_str() {
            "clear" => databases.clear(),
            "global" | "user" => {}
            path => databases.push(root.join(path)),
        }
    }
    databases
}

/// The databases that `extra-package-dbs` adds.
pub(super) fn stack_databases(root: &Path) -> Vec<PathBuf> {
    folders(&[root.join("stack.yaml")], "extra-package-dbs", root)
}

/// How a tool's build folder is found.
struct BuildFolder {
    default: &'static str,
    variable: &'static str,
    /// The field that moves it, and the files that may have that field.
    field: &'static str,
    files: &'static [&'static str],
    /// What every such folder holds. A flag can give it any name, and leaves no other trace.
    mark: &'static str,
}

const CABAL: BuildFolder = BuildFolder {
    default: "dist-newstyle",
    variable: "CABAL_BUILDDIR",
    field: "builddir",
    files: &["cabal.project.local", "cabal.project"],
    mark: "cache/plan.json",
};

const STACK: BuildFolder = BuildFolder {
    default: ".stack-work",
    variable: "STACK_WORK",
    field: "work-dir",
    files: &["stack.yaml"],
    mark: "stack.sqlite3",
};

impl BuildFolder {
    fn find(&self, root: &Path, is_package: bool) -> Vec<PathBuf> {
        let settings = self.files.iter().map(|name| root.join(name));
        let settings: Vec<PathBuf> = settings.filter(|file| file.is_file()).collect();
        let mut found = vec![root.join(self.default)];
        // The other folders above a package are not searched, since they may be large.
        if is_package || !settings.is_empty() {
            let named = std::env::var_os(self.variable).filter(|name| !name.is_empty());
            found.extend(named.map(|name| root.join(name)));
            found.extend(folders(&settings, self.field, root));
            let entries = std::fs::read_dir(root).into_iter().flatten().flatten();
            let inner = entries.filter(|it| it.file_type().is_ok_and(|kind| !kind.is_file()));
            found.extend(inner.map(|it| it.path()).filter(|it| self.marks(it)));
        }
        found.retain(|folder| folder.is_dir());
        found.sort();
        found.dedup();
        found
    }

    fn marks(&self, folder: &Path) -> bool {
        folder.join(self.mark).is_file()
    }
}

/// The folders that cabal has built in, for a project in `root`. Only a package needs no `cabal.project` to be one.
pub(crate) fn cabal_build_folders(root: &Path, is_package: bool) -> Vec<PathBuf> {
    CABAL.find(root, is_package)
}

/// The same for Stack, which always has a file at the root.
pub(crate) fn stack_build_folders(root: &Path) -> Vec<PathBuf> {
    STACK.find(root, false)
}

/// Stack builds each package in a folder of the same name as the project's.
pub(super) fn stack_folders_of_package(folder: &Path) -> Vec<PathBuf> {
    let mut found = STACK.find(folder, true);
    for root in folder.ancestors().skip(1) {
        let theirs = stack_build_folders(root);
        let names = theirs.iter().filter_map(|it| it.strip_prefix(root).ok());
        found.extend(names.map(|name| folder.join(name)));
    }
    found.sort();
    found.dedup();
    found
}

/// Whether cabal or Stack builds in this folder.
pub(crate) fn is_build_folder(folder: &Path) -> bool {
    let is_named = [CABAL.default, STACK.default].contains(&files::name(folder));
    is_named || CABAL.marks(folder) || STACK.marks(folder)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_are_read_as_cabal_and_yaml_write_them() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("settings");
        for text in [
            "dbs: a, b c\nother: d\n  e",
            "-- dbs: d\r\nDbs:\r\n  a,\r\n  -- d\r\n  \"b c\"\r\n",
            "dbs:\n- a # d\n- 'b c'\nother:\n- d",
            "section\n  dbs: d\ndbs: [a, b c]",
        ] {
            std::fs::write(&file, text).unwrap();
            assert_eq!(field(&file, "dbs"), ["a", "b c"], "{text}");
        }
    }

    #[test]
    fn only_a_repository_has_an_address() {
        let text =
            "repository a\n  -- url: x\n  url: http://a/\n\ninit\n  url: y\nrepository b\n url: z";
        assert_eq!(repositories(text), ["http://a/", "z"]);
    }
}
