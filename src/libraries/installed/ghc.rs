//! Finding a GHC, and running it where the project's files cannot reach it.

use super::files::{self, folder_in, in_home, xdg};
use crate::source::GhcVersion;
use std::env::{self, consts::EXE_SUFFIX};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use tempfile::TempDir;

/// The first release that the dumper is written for.
const OLDEST: GhcVersion = GhcVersion::new(9, 0, 0);

/// An empty folder to run programs in. GHC would compile a `Prelude.hs` that lay in its working folder.
pub(in crate::libraries) struct Private(TempDir);

impl Private {
    pub(in crate::libraries) fn new() -> Result<Private, String> {
        let parent = std::path::absolute(env::temp_dir()).unwrap_or_else(|_| env::temp_dir());
        let folder = TempDir::with_prefix_in("offside-", &parent);
        folder
            .map(Private)
            .map_err(|error| format!("cannot make a folder in {}: {error}", parent.display()))
    }

    pub(in crate::libraries) fn path(&self) -> &Path {
        self.0.path()
    }

    /// `program` must be an absolute path.
    pub(in crate::libraries) fn command(&self, program: &Path) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.path()).stdin(Stdio::null());
        // What an interrupted compiler leaves then goes with the folder.
        command
            .env("TMPDIR", self.path())
            .env("PATH", env::join_paths(search_path()).unwrap_or_default());
        command
            .env_remove("GHC_PACKAGE_PATH")
            .env_remove("GHC_ENVIRONMENT")
            .env_remove("GHCRTS");
        command
    }
}

/// The folders of `PATH`, less those that depend on the working folder.
fn search_path() -> Vec<PathBuf> {
    env::split_paths(&env::var_os("PATH").unwrap_or_default())
        .filter(|folder| folder.is_absolute())
        .collect()
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::libraries) struct Ghc {
    pub(in crate::libraries) program: PathBuf,
    pub(in crate::libraries) version: GhcVersion,
    /// As it stands in the names of folders. It has a fourth part in a release candidate.
    pub(in crate::libraries) full_version: String,
    pub(in crate::libraries) libdir: PathBuf,
    pub(in crate::libraries) global_database: PathBuf,
    /// Whether its own libraries are shared ones.
    pub(in crate::libraries) dynamic: bool,
    /// All that `ghc --info` says, which tells one installation from another.
    pub(in crate::libraries) info: String,
}

impl Ghc {
    /// The GHC at `given`, or else the first of the `wanted` version, or of any, in the usual places.
    pub(in crate::libraries) fn find(
        given: Option<&Path>,
        wanted: Option<&str>,
        private: &Private,
    ) -> Result<Ghc, String> {
        let is_wanted = |ghc: &Ghc| wanted.is_none_or(|version| version == ghc.full_version);
        if let Some(given) = given {
            let ghc = Ghc::at(&locate(given)?, private)?;
            if let Some(version) = wanted.filter(|_| !is_wanted(&ghc)) {
                let (given, found) = (given.display(), &ghc.full_version);
                return Err(format!(
                    "{given} is GHC {found}, but the project was built with GHC {version}"
                ));
            }
            return ghc.supported();
        }
        let mut first_failure = None;
        for program in candidates(wanted)
            .into_iter()
            .filter(|program| program.is_file())
        {
            match Ghc::at(&program, private) {
                Ok(ghc) if is_wanted(&ghc) => return ghc.supported(),
                Ok(_) => {}
                Err(failure) => first_failure = first_failure.or(Some(failure)),
            }
        }
        let what = wanted.map_or("GHC".to_owned(), |version| {
            format!("GHC {version}, which built the project,")
        });
        Err(first_failure.unwrap_or_else(|| {
            format!("cannot find {what} in PATH or in the folders of GHCup and Stack; install it, or give `--ghc PATH`")
        }))
    }

    fn at(program: &Path, private: &Private) -> Result<Ghc, String> {
        let shown = program.display();
        let output = private.command(program).arg("--info").output();
        let info = output
            .map_err(|error| format!("cannot run {shown}: {error}"))?
            .stdout;
        let info = String::from_utf8_lossy(&info).into_owned();
        let read = || {
            let full_version = setting(&info, "Project version")?;
            let mut parts = full_version
                .split('.')
                .map(|part| part.parse().unwrap_or(0));
            Some(Ghc {
                program: program.to_owned(),
                version: GhcVersion([(); 3].map(|()| parts.next().unwrap_or(0))),
                libdir: setting(&info, "LibDir")?.into(),
                global_database: setting(&info, "Global Package DB")?.into(),
                dynamic: setting(&info, "GHC Dynamic").is_some_and(|value| value == "YES"),
                full_version,
                info: info.clone(),
            })
        };
        read().ok_or_else(|| format!("{shown} does not answer `--info` as GHC does"))
    }

    fn supported(self) -> Result<Ghc, String> {
        if self.version < OLDEST {
            return Err(format!(
                "{} is GHC {}, and an index needs 9.0 or later",
                self.program.display(),
                self.version
            ));
        }
        Ok(self)
    }
}

/// One value of `ghc --info`, which prints a Haskell list of pairs of strings.
fn setting(info: &str, name: &str) -> Option<String> {
    let start = format!("(\"{name}\",");
    let value = info.lines().find_map(|line| line.split_once(&start))?.1;
    Some(files::haskell_string(value)?.0)
}

/// As a shell would, it looks in `PATH` for a name with no folder.
fn locate(given: &Path) -> Result<PathBuf, String> {
    if given.components().count() > 1 || given.has_root() {
        return std::path::absolute(given)
            .map_err(|error| format!("cannot run {}: {error}", given.display()));
    }
    let name = format!(
        "{}{EXE_SUFFIX}",
        files::name(given).trim_end_matches(".exe")
    );
    let found = search_path()
        .into_iter()
        .map(|folder| folder.join(&name))
        .find(|path| path.is_file());
    found.ok_or_else(|| format!("cannot find {} in PATH", given.display()))
}

/// Where Stack keeps its snapshots, and the compilers that it installs.
pub(in crate::libraries) fn stack_roots() -> Vec<PathBuf> {
    let others = [
        in_home(".stack"),
        xdg("XDG_DATA_HOME", ".local/share").map(|data| data.join("stack")),
    ];
    let on_windows = folder_in("APPDATA").map(|data| data.join("stack"));
    folder_in("STACK_ROOT")
        .into_iter()
        .chain(others.into_iter().flatten())
        .chain(on_windows)
        .chain(super::settings::on_system_drive("sr"))
        .collect()
}

fn ghcup_roots() -> Vec<PathBuf> {
    let bases = folder_in("GHCUP_INSTALL_BASE_PREFIX")
        .into_iter()
        .chain(in_home(""))
        .chain(super::settings::on_system_drive(""));
    let roots = bases.flat_map(|base| [base.join(".ghcup"), base.join("ghcup")]);
    roots
        .chain(xdg("XDG_DATA_HOME", ".local/share").map(|data| data.join("ghcup")))
        .collect()
}

/// The programs that may be the wanted GHC, the likeliest first.
fn candidates(wanted: Option<&str>) -> Vec<PathBuf> {
    let mut folders = search_path();
    folders.extend(ghcup_roots().iter().map(|root| root.join("bin")));
    let mut names = vec![format!("ghc{EXE_SUFFIX}")];
    // The version comes from the project's files, which must not be able to name another program.
    if let Some(version) = wanted.filter(|version| is_version(version)) {
        names.insert(0, format!("ghc-{version}{EXE_SUFFIX}"));
        folders.extend(
            ghcup_roots()
                .iter()
                .map(|root| root.join("ghc").join(version).join("bin")),
        );
        let programs = stack_roots().into_iter().map(|root| root.join("programs"));
        let programs =
            programs.chain(folder_in("LOCALAPPDATA").map(|data| data.join("Programs/stack")));
        let installs = programs
            .flat_map(|it| files::entries(&it))
            .flat_map(|platform| files::entries(&platform));
        let suffix = format!("-{version}");
        folders.extend(
            installs
                .filter(|it| files::name(it).ends_with(&suffix))
                .map(|install| install.join("bin")),
        );
    }
    names
        .iter()
        .flat_map(|name| folders.iter().map(move |folder| folder.join(name)))
        .collect()
}

pub(in crate::libraries) fn is_version(text: &str) -> bool {
    text.split('.')
        .all(|part| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit()))
}
