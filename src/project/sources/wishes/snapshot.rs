//! What Stack builds on: the layers of a snapshot, and the lock file.

use super::Wishes;
use crate::project::Workspace;
use crate::project::package::{Files, Location, Lock, Place, Project, Snapshot, Version};
use crate::project::read::normal;
use crate::project::sources::network::{Access, Keep, is_address, secured};
use crate::project::sources::store::verify;
use crate::project::sources::time;
use crate::source::{GhcVersion, decode, limits};
use std::path::{Path, PathBuf};

const GITHUB: &str = "https://raw.githubusercontent.com";
const STACKAGE: &str = "commercialhaskell/stackage-snapshots";

/// The last compiler of each series of LTS Haskell, for when the snapshot itself cannot be had.
const LTS_COMPILERS: [(u32, GhcVersion); 7] = [
    (18, GhcVersion::new(8, 10, 7)),
    (19, GhcVersion::new(9, 0, 2)),
    (20, GhcVersion::new(9, 2, 8)),
    (21, GhcVersion::new(9, 4, 8)),
    (22, GhcVersion::new(9, 6, 7)),
    (23, GhcVersion::new(9, 8, 4)),
    (24, GhcVersion::new(9, 10, 3)),
];

/// The numbers in `lts-22.44` or `nightly-2024-01-05`.
fn numbers<const N: usize>(name: &str, kind: &str) -> Option<[u32; N]> {
    let numbers = Version::parse(&name.strip_prefix(kind)?.replace('-', "."))?;
    numbers.parts().try_into().ok()
}

/// The address of a snapshot, and how long it stays as it is. One that has none is a file.
fn address(name: &str) -> Option<(String, Keep)> {
    let on_github = |repository: &str, path: &str| format!("{GITHUB}/{repository}/master/{path}");
    if let Some([major, minor]) = numbers(name, "lts-") {
        Some((
            on_github(STACKAGE, &format!("lts/{major}/{minor}.yaml")),
            Keep::Always,
        ))
    } else if let Some([year, month, day]) = numbers(name, "nightly-") {
        Some((
            on_github(STACKAGE, &format!("nightly/{year}/{month}/{day}.yaml")),
            Keep::Always,
        ))
    } else if let Some(rest) = name.strip_prefix("github:") {
        let (repository, path) = rest.split_once(':')?;
        Some((on_github(repository, path), Keep::ForADay))
    } else {
        is_address(name).then(|| (name.to_owned(), Keep::ForADay))
    }
}

impl Wishes {
    /// Adds the snapshot's choices to the project's, with the hashes of the lock file, which it gives.
    pub(super) fn read_snapshot(&mut self, workspace: &Workspace, access: Access<'_>) -> Lock {
        let lock = self.read_lock(workspace);
        let mut next = self.project.choices.snapshot.clone();
        // Paths start from here. A layer from the web can name no file.
        let mut folder = Some(self.root.clone());
        self.flips_flags = false;
        for depth in 0.. {
            let Some(snapshot) = next.take() else { break };
            let layer = match depth < limits::PACKAGE_DEPTH {
                true => read_layer(&snapshot, &lock, &mut folder, workspace, access),
                false => Err("it builds on itself".to_owned()),
            };
            match layer {
                Ok(layer) => {
                    next = layer.choices.snapshot.clone();
                    self.project.inherit(layer);
                }
                Err(reason) => self.do_without(&snapshot.name, &reason),
            }
        }
        for location in &mut self.project.choices.locations {
            complete(location, &lock);
        }
        lock
    }

    fn read_lock(&mut self, workspace: &Workspace) -> Lock {
        let file = self.root.join("stack.yaml.lock");
        let Ok(text) = Files::read(workspace, &file) else {
            return Lock::default();
        };
        Lock::parse(&text, &self.root).unwrap_or_else(|problem| {
            self.notes
                .push(format!("{} is passed over: {problem}", file.display()));
            Lock::default()
        })
    }

    /// The name of a snapshot still tells its compiler, or its date.
    fn do_without(&mut self, name: &str, reason: &str) {
        self.notes.push(format!(
            "the bounds are solved in place of the snapshot {}: {reason}",
            crate::project::sources::network::shown(name)
        ));
        self.flips_flags = true;
        if let Some([major, _]) = numbers(name, "lts-") {
            let series = LTS_COMPILERS.iter().find(|(series, _)| *series >= major);
            let compiler = &mut self.project.choices.compiler;
            *compiler = compiler.or(series.map(|(_, compiler)| *compiler));
        } else if let Some(date) = name.strip_prefix("nightly-") {
            self.as_of = time::parse(&format!("{date}T23:59:59Z"));
        }
    }
}

fn read_layer(
    snapshot: &Snapshot,
    lock: &Lock,
    folder: &mut Option<PathBuf>,
    workspace: &Workspace,
    access: Access<'_>,
) -> Result<Project, String> {
    let Some((address, keep)) = address(&snapshot.name) else {
        let start = folder
            .as_ref()
            .ok_or("a snapshot on the web cannot name a file")?;
        let file = normal(&start.join(&snapshot.name));
        let text = Files::read(workspace, &file).map_err(|error| error.to_string())?;
        return Project::of_snapshot(
            &text,
            folder.insert(file.parent().unwrap_or(&file).to_owned()),
        );
    };
    *folder = None;
    let is_it = |(asked, found): &&(Snapshot, Snapshot)| {
        asked.name == snapshot.name || found.name == address
    };
    let locked = lock
        .snapshots
        .iter()
        .find(is_it)
        .and_then(|(_, it)| it.sha256.as_deref());
    let hash = snapshot.sha256.as_deref().or(locked);
    let read = |bytes: Vec<u8>| {
        verify("it", &bytes, hash)?;
        Project::of_snapshot(&decode(&bytes), Path::new(""))
    };
    let mut layer = access
        .read(&secured(&address)?, keep, read)?
        .ok_or_else(|| access.absence())?;
    let is_file = |it: &Location| {
        matches!(
            it,
            Location::Archive {
                place: Place::File(_),
                ..
            }
        )
    };
    layer.choices.locations.retain(|it| !is_file(it));
    Ok(layer)
}

/// Adds what the lock file records of a location, unless the project has asked for another since.
fn complete(location: &mut Location, lock: &Lock) {
    for (asked, found) in &lock.packages {
        match (&mut *location, asked, found) {
            (Location::Release(own), Location::Release(asked), Location::Release(found))
                if own == asked =>
            {
                *own = found.clone();
            }
            (
                Location::Archive { place, sha256, .. },
                _,
                Location::Archive {
                    place: other,
                    sha256: locked,
                    ..
                },
            ) if place == other && sha256.is_none() => {
                sha256.clone_from(locked);
            }
            _ => {}
        }
    }
}
