//! The dependencies that a project takes from git, or from an archive that it names.

use super::{Pin, Wishes};
use crate::libraries::cabal_build_folders;
use crate::project::package::{Location, Place, is_package_name, name_and_version};
use crate::project::sources::archive::{self, Contents};
use crate::project::sources::network::{Access, Keep, secured, shown};
use crate::project::sources::repository::read_file;
use crate::project::sources::selection::Unpacked;
use crate::project::sources::shelf::{CONNECTIONS, digest};
use crate::project::sources::store::{Store, sha256, verify};
use crate::project::sources::{Missing, git, parallel};
use crate::source::limits;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// What became of one folder of a location, as that is written.
type Outcome = (String, Result<Unpacked, String>);

impl Wishes {
    /// Pins the package at each of the project's locations. `names` are those that a lock file gives.
    pub(super) fn pin_locations(&mut self, names: &[(Location, String)], access: Access<'_>) {
        let locations = std::mem::take(&mut self.project.choices.locations);
        let (releases, others): (Vec<Location>, Vec<Location>) = locations
            .into_iter()
            .partition(|it| matches!(it, Location::Release(_)));
        for location in releases {
            if let Location::Release(release) = location {
                self.pins
                    .insert(release.name.clone(), Pin::Release(release));
            }
        }
        let build_folders = cabal_build_folders(&self.root, true);
        let outcomes = parallel::map(&others, CONNECTIONS, |it| {
            obtain(it, &build_folders, access)
        });
        for (location, outcomes) in others.iter().zip(outcomes) {
            for (subdir, outcome) in outcomes {
                match outcome {
                    Ok(unpacked) => {
                        let name = unpacked.description.name.clone();
                        self.pins.insert(name, Pin::Source(Arc::new(unpacked)));
                    }
                    Err(reason) => self.pin_unreachable(location, &subdir, &reason, names),
                }
            }
        }
    }

    /// A release must not stand in for it, since the project has a reason not to use that. But a branch is no
    /// particular source, so for that the copy in a repository that the user has named will do.
    fn pin_unreachable(
        &mut self,
        location: &Location,
        subdir: &str,
        reason: &str,
        names: &[(Location, String)],
    ) {
        let own = address(location);
        let is_same = |other: &Location| address(other) == own && subdirs(other) == [subdir];
        let locked = names.iter().find(|(other, _)| is_same(other));
        let guesses = locked.map_or_else(
            || likely_names(&own, subdir),
            |(_, name)| vec![name.clone()],
        );
        let follows_branch = matches!(location, Location::Git(it) if !it.is_pinned);
        let has_stand_in = follows_branch && self.has_named_repository;
        for name in &guesses {
            if !has_stand_in && !matches!(self.pins.get(name), Some(Pin::Source(_))) {
                let pin = Pin::Unreachable(format!("it comes from {own}: {reason}"));
                self.pins.insert(name.clone(), pin);
            }
        }
        let missing = Missing {
            name: own,
            reason: reason.to_owned(),
        };
        self.unreachable.push((missing, guesses));
    }
}

/// For a message.
fn address(location: &Location) -> String {
    match location {
        Location::Release(release) => release.to_string(),
        Location::Git(checkout) => shown(&checkout.address),
        Location::Archive {
            place: Place::File(path),
            ..
        } => path.display().to_string(),
        Location::Archive {
            place: Place::Web(address),
            ..
        }
        | Location::Unsupported(address) => shown(address),
    }
}

fn subdirs(location: &Location) -> Vec<&str> {
    let listed: &[String] = match location {
        Location::Git(checkout) => &checkout.subdirs,
        Location::Archive { subdirs, .. } => subdirs,
        Location::Release(_) | Location::Unsupported(_) => &[],
    };
    let top = listed.is_empty().then_some(".");
    listed.iter().map(String::as_str).chain(top).collect()
}

/// What the package in a folder of a repository is probably called.
fn likely_names(address: &str, subdir: &str) -> Vec<String> {
    let last = |path: &str| {
        let mut parts = path.rsplit(['/', '\\', ':']);
        parts.find(|it| !matches!(*it, "" | ".")).map(str::to_owned)
    };
    let repository = address
        .split("/archive/")
        .next()
        .and_then(last)
        .unwrap_or_default();
    let endings = [".git", ".tar.gz", ".tgz", ".zip", ".hs"];
    let repository = endings
        .iter()
        .fold(repository.as_str(), |name, it| name.trim_end_matches(it));
    let repository = name_and_version(repository).map_or(repository, |(name, _)| name);
    let bare = ["hs-", "haskell-"]
        .iter()
        .fold(repository, |name, it| name.trim_start_matches(it));
    let bare = ["-hs", "-haskell"]
        .iter()
        .fold(bare, |name, it| name.trim_end_matches(it));
    let names = match last(subdir) {
        Some(folder) if matches!(folder.as_str(), "lib" | "library" | "haskell") => {
            vec![bare.to_owned()]
        }
        Some(folder) => vec![format!("{bare}-{folder}"), folder],
        None => vec![repository.to_owned(), bare.to_owned()],
    };
    names.into_iter().filter(|it| is_package_name(it)).collect()
}

fn obtain(location: &Location, build_folders: &[PathBuf], access: Access<'_>) -> Vec<Outcome> {
    let written = subdirs(location);
    let paths: Result<Vec<PathBuf>, String> =
        written.iter().map(|it| archive::plain_path(it)).collect();
    let found = paths.and_then(|paths| {
        let (contents, top) = match location {
            Location::Git(it) => (
                git::contents(it, &paths, build_folders, access)?,
                PathBuf::new(),
            ),
            Location::Archive { place, sha256, .. } => {
                let contents = read_archive(place, sha256.as_deref(), access)?;
                let top = archive::top_folder(&contents);
                (contents, top)
            }
            _ => return Err("only git repositories are fetched".to_owned()),
        };
        let unpack = |path: &PathBuf| unpack(&access.network.store, &contents, &top.join(path));
        Ok(paths.iter().map(unpack).collect())
    });
    let failed = |reason: String| written.iter().map(|_| Err(reason.clone())).collect();
    let outcomes: Vec<Result<Unpacked, String>> = found.unwrap_or_else(failed);
    written
        .iter()
        .map(|it| it.to_string())
        .zip(outcomes)
        .collect()
}

fn read_archive(place: &Place, hash: Option<&str>, access: Access<'_>) -> Result<Contents, String> {
    let read = |file: &Path| {
        let bytes = read_file(file, limits::ARCHIVE_SIZE)?;
        verify("it", &bytes, hash)?;
        archive::Reader::of_repository().read(&bytes)
    };
    match place {
        Place::File(file) => read(file),
        Place::Web(address) => {
            let address = secured(address)?;
            let keep = if hash.is_some() {
                Keep::Always
            } else {
                Keep::ForADay
            };
            let file = access.file(&address, keep, limits::ARCHIVE_SIZE)?;
            read(&file.ok_or_else(|| access.absence())?).inspect_err(|_| access.forget(&address))
        }
    }
}

/// The digest is of the files, so a clone and a download of one commit share a folder.
fn unpack(store: &Store, contents: &Contents, top: &Path) -> Result<Unpacked, String> {
    let lines: Vec<String> = contents
        .iter()
        .filter_map(|(path, bytes)| {
            let path = path
                .strip_prefix(top)
                .ok()?
                .to_string_lossy()
                .replace('\\', "/");
            Some(format!("{} {path}", sha256(bytes)))
        })
        .collect();
    let digest = digest(&lines.iter().map(String::as_str).collect::<Vec<&str>>());
    match Unpacked::find(store, &digest) {
        Some(unpacked) => Ok(unpacked),
        None => Unpacked::write(store, &digest, contents, top, None, None),
    }
}
