//! All the repositories of one run, as one. Each question is put to them once.

use super::archive::{self, Links};
use super::machine::Machine;
use super::parallel::Memo;
use super::repository::{Folder, Offered, Repository, Revised, read_file};
use super::selection::{self, Unpacked};
use super::store::{Store, sha256, verify};
use super::{INTERRUPTED, Progress, Request};
use crate::project::package::{Description, Release};
use crate::source::{decode, limits};
use std::path::Path;
use std::sync::Arc;

/// An error says why something cannot be had, in words that can follow its name.
pub(super) type Shared<T> = Result<Arc<T>, String>;

pub(super) struct Shelf<'a> {
    /// The first that has something gives it.
    repositories: Vec<Box<dyn Repository + 'a>>,
    pub(super) store: Store,
    pub(super) progress: &'a dyn Progress,
    pub(super) threads: usize,
    /// What to say of a package that no repository has.
    pub(super) absence: String,
    versions: Memo<String, Shared<Vec<Offered>>>,
    revisions: Memo<Release, Shared<Revised>>,
    sources: Memo<Release, Shared<Unpacked>>,
}

impl<'a> Shelf<'a> {
    pub(super) fn open(_machine: &'a Machine, request: &Request<'a>) -> Result<Shelf<'a>, String> {
        let mut repositories: Vec<Box<dyn Repository>> = Vec::new();
        if let Some(folder) = request.repository {
            repositories.push(Box::new(Folder::open(Path::new(folder))?));
        }
        Ok(Shelf {
            repositories,
            store: Store::open(request.cache),
            progress: request.progress,
            threads: std::thread::available_parallelism().map_or(1, usize::from),
            absence: "the repository does not have it".to_owned(),
            versions: Memo::default(),
            revisions: Memo::default(),
            sources: Memo::default(),
        })
    }

    /// The versions that can be had, the oldest first.
    pub(super) fn versions(&self, name: &str) -> Shared<Vec<Offered>> {
        self.versions.get(name.to_owned(), || {
            let mut all = Vec::new();
            let mut failure = None;
            for repository in &self.repositories {
                match repository.versions(name) {
                    Ok(versions) => all.extend(versions),
                    Err(reason) => failure = failure.or(Some(reason)),
                }
            }
            all.sort();
            all.dedup_by(|later, earlier| {
                let is_same = later.version == earlier.version;
                earlier.is_deprecated |= is_same && later.is_deprecated;
                is_same
            });
            match failure {
                Some(reason) if all.is_empty() => Err(reason),
                _ => Ok(Arc::new(all)),
            }
        })
    }

    pub(super) fn may_have(&self, release: &Release) -> bool {
        self.repositories.iter().any(|it| it.may_have(release))
    }

    fn revised(&self, release: &Release) -> Shared<Revised> {
        self.revisions.get(release.clone(), || {
            for repository in &self.repositories {
                match repository.revised(release)? {
                    Revised::Unknown => {}
                    known => return Ok(Arc::new(known)),
                }
            }
            Ok(Arc::new(Revised::Unknown))
        })
    }

    /// The package file of a release, or `None` if it had not come out at the time that is asked for.
    pub(super) fn describe(&self, release: &Release) -> Result<Option<Arc<Description>>, String> {
        match &*self.revised(release)? {
            Revised::NotYet => Ok(None),
            Revised::Unknown => Ok(Some(Arc::clone(&self.unpack(release)?.description))),
            Revised::File(bytes) => Description::new(Path::new("a.cabal"), &decode(bytes), &())
                .map(|description| Some(Arc::new(description)))
                .map_err(|problem| {
                    format!("the `.cabal` file of {release} cannot be read: {problem}")
                }),
        }
    }

    pub(super) fn unpack(&self, release: &Release) -> Shared<Unpacked> {
        self.sources.get(release.clone(), || {
            let mut failure = None;
            for repository in &self.repositories {
                if self.progress.is_interrupted() {
                    return Err(INTERRUPTED.to_owned());
                }
                match self.unpack_from(&**repository, release) {
                    Ok(Some(unpacked)) => return Ok(Arc::new(unpacked)),
                    Ok(None) => {}
                    Err(reason) => failure = failure.or(Some(reason)),
                }
            }
            Err(failure.unwrap_or_else(|| format!("no repository has {release}")))
        })
    }

    fn unpack_from(
        &self,
        repository: &dyn Repository,
        release: &Release,
    ) -> Result<Option<Unpacked>, String> {
        let Some(file) = repository.archive(release)? else {
            return Ok(None);
        };
        let bytes = read_file(&file, limits::ARCHIVE_SIZE)?;
        let revised = self.revised(release)?;
        let revised = match &*revised {
            Revised::File(bytes) => Some(bytes.as_slice()),
            _ => None,
        };
        let unpacked = self.unpack_archive(release, &bytes, revised);
        unpacked.map(Some).map_err(|reason| {
            repository.forget(release);
            format!("{release}.tar.gz is refused: {reason}")
        })
    }

    fn unpack_archive(
        &self,
        release: &Release,
        bytes: &[u8],
        revised: Option<&[u8]>,
    ) -> Result<Unpacked, String> {
        verify("it", bytes, release.sha256.as_deref())?;
        let digest = digest(&[&sha256(bytes), &revised.map(sha256).unwrap_or_default()]);
        let unpacked = match Unpacked::find(&self.store, &digest) {
            Some(unpacked) => unpacked,
            None => {
                let reader = archive::Reader {
                    links: Links::Refuse,
                    wants: &selection::may_matter,
                    listing: None,
                };
                let contents = reader.read(bytes)?;
                let top = archive::top_folder(&contents);
                let name = Some(release.name.as_str());
                Unpacked::write(&self.store, &digest, &contents, &top, name, revised)?
            }
        };
        match &unpacked.description.name {
            name if *name == release.name => Ok(unpacked),
            name => Err(format!("it holds the package `{name}`")),
        }
    }
}

/// Names the folder that is made from these.
pub(super) fn digest(ingredients: &[&str]) -> String {
    // 128 bits, which keeps paths short enough for Windows.
    const LENGTH: usize = 32;
    let all = format!("{}\n{}", selection::FORMAT, ingredients.join("\n"));
    sha256(all.as_bytes())[..LENGTH].to_owned()
}
