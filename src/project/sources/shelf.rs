//! All the repositories of one project, as one. Each question is put to them once.

use super::archive::{self, Links};
use super::network::{Access, NEEDS_DOWNLOAD, Network, is_address, is_loopback, secured};
use super::parallel::Memo;
use super::repository::{Downloads, Folder, Offered, Repository, Revised, Server, read_file};
use super::selection::{self, Unpacked};
use super::store::{Store, sha256, verify};
use super::wishes::Wishes;
use super::{INTERRUPTED, Progress, Request, tree};
use crate::project::lock;
use crate::project::package::{Description, Release, Revision};
use crate::source::{decode, limits};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::{Arc, Mutex};

const HACKAGE: &str = "https://hackage.haskell.org";

/// How many downloads run at once. Most are small, so the time goes in waiting.
pub(super) const CONNECTIONS: usize = 12;

/// An error says why something cannot be had, in words that can follow its name.
pub(super) type Shared<T> = Result<Arc<T>, String>;

pub(super) struct Shelf<'a> {
    /// The first that has something gives it.
    repositories: Vec<Box<dyn Repository + 'a>>,
    store: &'a Store,
    pub(super) progress: &'a dyn Progress,
    pub(super) threads: usize,
    /// What to say of a package that no repository has.
    pub(super) absence: &'static str,
    versions: Memo<String, Shared<Vec<Offered>>>,
    revisions: Memo<Release, Shared<Revised>>,
    sources: Memo<Release, Shared<Unpacked>>,
    /// The releases that are read with the `.cabal` file in their archive, because the right one cannot be had.
    pub(super) unrevised: Mutex<BTreeSet<String>>,
}

/// The folder or the mirror that the user named, if any, and else whatever is on disk. With `--download`, the servers
/// that cabal would ask come on top.
fn repositories<'a>(
    network: &'a Network<'a>,
    request: &Request<'_>,
    wishes: &Wishes,
) -> Result<Vec<Box<dyn Repository + 'a>>, String> {
    let access = |is_online| Access { network, is_online };
    let mut all: Vec<Box<dyn Repository>> = Vec::new();
    match request.repository {
        Some(address) if is_address(address) => {
            all.push(Box::new(Server::new(address, access(true))))
        }
        Some(folder) => all.push(Box::new(Folder::open(Path::new(
            folder.trim_start_matches("file://"),
        ))?)),
        None => {}
    }
    if request.repository.is_some() && !request.download {
        return Ok(all);
    }
    let choices = &wishes.project.choices;
    let mut addresses: Vec<String> = choices
        .repositories
        .iter()
        .flat_map(|it| secured(it))
        .collect();
    // A mirror that the user names takes the place of Hackage.
    if !request.repository.is_some_and(is_address) {
        let configured = &network.machine.cabal_repositories;
        addresses.extend(configured.is_empty().then(|| HACKAGE.to_owned()));
        for address in configured {
            match address.strip_prefix("file+noindex://") {
                Some(path) => {
                    let folder = Folder::open(Path::new(path.split('#').next().unwrap_or(path)));
                    all.extend(folder.map(|it| Box::new(it) as Box<dyn Repository>));
                }
                None if is_loopback(address) => addresses.push(address.clone()),
                // cabal's default says `http`, and checks signatures in place of the connection.
                None => addresses.extend(secured(address)),
            }
        }
    }
    for address in addresses {
        all.push(Box::new(Server::new(&address, access(request.download))));
    }
    let folders = choices
        .downloads
        .iter()
        .chain(&network.machine.cabal_downloads);
    for downloads in folders.flat_map(|folder| Downloads::all_in(folder)) {
        all.push(Box::new(downloads));
    }
    Ok(all)
}

impl<'a> Shelf<'a> {
    pub(super) fn open(
        network: &'a Network<'a>,
        request: &Request<'_>,
        wishes: &Wishes,
    ) -> Result<Shelf<'a>, String> {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let is_online = request.download || request.repository.is_some_and(is_address);
        Ok(Shelf {
            repositories: repositories(network, request, wishes)?,
            store: &network.store,
            progress: network.progress,
            threads: if is_online { CONNECTIONS } else { cores },
            absence: match request.download || request.repository.is_some() {
                true => "the repository does not have it",
                false => NEEDS_DOWNLOAD,
            },
            versions: Memo::default(),
            revisions: Memo::default(),
            sources: Memo::default(),
            unrevised: Mutex::default(),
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
            let mut failure = None;
            for repository in &self.repositories {
                match repository.revised(release) {
                    Ok(Revised::Unknown) => {}
                    Ok(Revised::File(bytes)) if !has_recorded_hash(release, &bytes) => {}
                    Ok(known) => return Ok(Arc::new(known)),
                    Err(reason) => failure = failure.or(Some(reason)),
                }
            }
            // With no server to ask, an archive that is here is still of use.
            if let Some(reason) = failure {
                if !self.repositories.iter().any(|it| it.is_at_hand(release)) {
                    return Err(reason);
                }
                lock(&self.unrevised).insert(release.to_string());
            }
            Ok(Arc::new(Revised::Unknown))
        })
    }

    /// The package file of a release, or `None` if it had not come out at the time that is asked for.
    pub(super) fn describe(&self, release: &Release) -> Result<Option<Arc<Description>>, String> {
        match &*self.revised(release)? {
            Revised::NotYet => Ok(None),
            Revised::Refused(reason) => Err(reason.clone()),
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
            let mut repositories: Vec<&dyn Repository> =
                self.repositories.iter().map(|it| &**it).collect();
            repositories.sort_by_cached_key(|it| !it.is_at_hand(release));
            let mut failure = None;
            for repository in repositories {
                if self.progress.is_interrupted() {
                    return Err(INTERRUPTED.to_owned());
                }
                match self.unpack_from(repository, release) {
                    Ok(Some(unpacked)) => return Ok(Arc::new(unpacked)),
                    Ok(None) => {}
                    Err(reason) => failure = failure.or(Some(reason)),
                }
            }
            Err(failure.unwrap_or_else(|| format!("the repository does not have {release}")))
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
        let unpacked = self
            .unpack_archive(release, &bytes, revised)
            .map_err(|reason| {
                repository.forget(release);
                format!("{release}.tar.gz is refused: {reason}")
            })?;
        // It cannot be told whether such a file is wrong or has only been revised since.
        let is_as_recorded = match release.revision {
            Revision::Sha256(_) => {
                std::fs::read(&unpacked.file).is_ok_and(|it| has_recorded_hash(release, &it))
            }
            Revision::Number(number) => number == 0 || revised.is_some(),
            Revision::Latest | Revision::AsOf(_) => true,
        };
        lock(&self.unrevised).extend((!is_as_recorded).then(|| release.to_string()));
        Ok(Some(unpacked))
    }

    fn unpack_archive(
        &self,
        release: &Release,
        bytes: &[u8],
        revised: Option<&[u8]>,
    ) -> Result<Unpacked, String> {
        verify("it", bytes, release.sha256.as_deref())?;
        let digest = digest(&[&sha256(bytes), &revised.map(sha256).unwrap_or_default()]);
        // An empty file says that this archive has been found to have that tree.
        let proof = self.store.download(&format!("{digest} {:?}", release.tree));
        let unproved = release.tree.as_ref().filter(|_| !proof.is_file());
        let mut unpacked = Unpacked::find(self.store, &digest);
        if unpacked.is_none() || unproved.is_some() {
            let mut listing = BTreeMap::new();
            let reader = archive::Reader {
                links: Links::Refuse,
                listing: unproved.map(|_| &mut listing),
            };
            let contents = reader.read(bytes)?;
            let top = archive::top_folder(&contents);
            if let Some(recorded) = unproved {
                tree::check(release, recorded, &listing, &top)?;
                self.store.write(&proof, &[])?;
            }
            let name = Some(release.name.as_str());
            unpacked = Some(Unpacked::write(
                self.store, &digest, &contents, &top, name, revised,
            )?);
        }
        let holds_it = |it: &Unpacked| it.description.name == release.name;
        unpacked
            .filter(holds_it)
            .ok_or_else(|| "it holds another package".to_owned())
    }
}

fn has_recorded_hash(release: &Release, cabal_file: &[u8]) -> bool {
    match &release.revision {
        Revision::Sha256(hash) => sha256(cabal_file) == *hash,
        _ => true,
    }
}

/// Names the folder that is made from these.
pub(super) fn digest(ingredients: &[&str]) -> String {
    // 128 bits, which keeps paths short enough for Windows.
    const LENGTH: usize = 32;
    let all = format!("{}\n{}", selection::FORMAT, ingredients.join("\n"));
    sha256(all.as_bytes())[..LENGTH].to_owned()
}
