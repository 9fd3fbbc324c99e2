//! The files that hold results: one for each folder of modules, each build of offside and each set of flags.
//!
//! A file is replaced whole, and has a checksum. One that cannot be read or written is passed over in silence, since
//! that only costs time.

use super::entry::Entry;
use super::key;
use crate::libraries::{Cache, Decoder, Encoder, seal, unseal};
use crate::project::modules::Unit;
use crate::project::{Workspace, lock};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, SystemTime};

/// The clock of a file system may lag by this much, so a file of a later time may have changed during the run.
const CLOCK_TICK: Duration = Duration::from_millis(20);

/// The results that one run has read, and those that it has added.
pub(in crate::project) struct Shelf {
    cache: Cache,
    /// Of the build of offside, and the flags.
    key: u64,
    /// When the run began, if it adds results.
    began: Option<SystemTime>,
    packs: Mutex<FxHashMap<OsString, Arc<Mutex<Pack>>>>,
}

/// The name of a file, and that of the component that reads it.
type Label = (PathBuf, String);

/// The entries for one folder, as bytes.
#[derive(Default)]
pub(super) struct Pack {
    pub(super) entries: BTreeMap<Label, Arc<[u8]>>,
    is_changed: bool,
}

impl Pack {
    pub(super) fn decode(content: &[u8]) -> Option<Pack> {
        let entries = Decoder::new(content).get()?;
        Some(Pack {
            entries,
            is_changed: false,
        })
    }
}

fn label(unit: &Unit) -> Option<Label> {
    let component = unit.owner().map(|owner| {
        let (package, component) = (&owner.package.name, &owner.component().name);
        format!("{package}:{component}")
    });
    Some((unit.path.file_name()?.into(), component.unwrap_or_default()))
}

impl Shelf {
    /// One to read from. `None` if the workspace keeps no results.
    pub(in crate::project) fn of(workspace: &Workspace) -> Option<Shelf> {
        static PROGRAM: OnceLock<Option<u64>> = OnceLock::new();
        let config = &workspace.config;
        let cache = config.results.clone().filter(|_| !config.syntax_only)?;
        let program = (*PROGRAM.get_or_init(key::program))?;
        Some(Shelf {
            cache,
            key: key::digest((program, key::request(config))),
            began: None,
            packs: Mutex::default(),
        })
    }

    /// One that also takes the results of a run that begins now.
    ///
    /// Those that rest on unsaved text would only push out the ones that the next start needs.
    pub(in crate::project) fn open_for_results(self, workspace: &Workspace) -> Shelf {
        let is_all_saved = (workspace.unsaved.keys()).all(|path| workspace.is_as_saved(path));
        Shelf {
            began: is_all_saved.then(SystemTime::now),
            ..self
        }
    }

    pub(super) fn takes_entries(&self) -> bool {
        self.began.is_some()
    }

    /// Whether a file may have been written, made or deleted since the run began.
    pub(super) fn may_have_changed(&self, path: &Path) -> bool {
        let nearest = path.ancestors().find_map(|it| it.metadata().ok());
        let modified = nearest.and_then(|metadata| metadata.modified().ok());
        let is_older = |(modified, began)| modified + CLOCK_TICK < began;
        !modified.zip(self.began).is_some_and(is_older)
    }

    fn key_of(&self, folder: &Path) -> Vec<u8> {
        let folder = folder.as_os_str().as_encoded_bytes();
        [&self.key.to_le_bytes(), folder].concat()
    }

    fn pack(&self, unit: &Unit) -> Option<Arc<Mutex<Pack>>> {
        let folder = unit.path.parent()?;
        let mut packs = lock(&self.packs);
        if let Some(pack) = packs.get(folder.as_os_str()) {
            return Some(Arc::clone(pack));
        }
        let file = self.cache.read_results(&self.key_of(folder));
        let pack = file.as_deref().and_then(unseal).and_then(Pack::decode);
        let pack = Arc::new(Mutex::new(pack.unwrap_or_default()));
        packs.insert(folder.into(), Arc::clone(&pack));
        Some(pack)
    }

    pub(super) fn find(&self, unit: &Unit) -> Option<Arc<Entry>> {
        let bytes = lock(&*self.pack(unit)?).entries.get(&label(unit)?)?.clone();
        Entry::decode(&bytes).map(Arc::new)
    }

    pub(super) fn put(&self, unit: &Unit, entry: Entry) {
        let bytes = entry.encode().into();
        if let Some((pack, label)) = self.pack(unit).zip(label(unit)) {
            let mut pack = lock(&pack);
            pack.entries.insert(label, bytes);
            pack.is_changed = true;
        }
    }

    /// Writes the packs that have new entries, without those of files that are gone.
    pub(in crate::project) fn write(&self, workspace: &Workspace) {
        let mut has_written = false;
        for (folder, pack) in lock(&self.packs).iter() {
            let (folder, mut pack) = (Path::new(folder), lock(pack));
            if !std::mem::take(&mut pack.is_changed) {
                continue;
            }
            let exists = |name: &Path| {
                let path = folder.join(name);
                workspace.has_file(&path) || workspace.unit_source(&path).is_ok()
            };
            pack.entries.retain(|(name, _), _| exists(name));
            let file = seal(&Encoder::default().put(&pack.entries).take());
            has_written |= self.cache.write_results(&self.key_of(folder), &file);
        }
        if has_written {
            self.cache.prune_results();
        }
    }
}
