//! The part of the cache that holds the results of checks.

use super::cache::{Cache, key};
use crate::libraries::installed::files;
use std::cmp::Reverse;
use std::fs;
use std::path::PathBuf;
use std::time::Duration;

const DAY: Duration = Duration::from_secs(24 * 60 * 60);

/// Results that have not been written for this long are deleted.
const LIFETIME: Duration = DAY.saturating_mul(30);

/// How many bytes of results are kept. Past that, the oldest are deleted.
const ROOM: u64 = 512 * 1024 * 1024;

impl Cache {
    /// The user's cache, unless `OFFSIDE_NO_CACHE` says to keep no results.
    pub(crate) fn for_results() -> Option<Cache> {
        let is_on = |value: std::ffi::OsString| !value.is_empty() && value != "0";
        let is_refused = std::env::var_os("OFFSIDE_NO_CACHE").is_some_and(is_on);
        Cache::of_user().filter(|_| !is_refused)
    }

    /// A folder of their own, since they may be many, and nobody else has to list them.
    fn results(&self) -> Cache {
        Cache::at(self.folder.join("offside-results"))
    }

    fn results_path(&self, name: &[u8]) -> PathBuf {
        self.results().folder.join(key(name))
    }

    pub(crate) fn read_results(&self, name: &[u8]) -> Option<Vec<u8>> {
        files::read(&self.results_path(name)).ok()
    }

    /// Returns whether that worked.
    pub(crate) fn write_results(&self, name: &[u8], file: &[u8]) -> bool {
        self.results().write(&self.results_path(name), file).is_ok()
    }

    /// Deletes the results that are too old, or that there is no room for. It looks once a day.
    pub(crate) fn prune_results(&self) {
        let folder = self.results().folder;
        let age = |metadata: &fs::Metadata| metadata.modified().ok()?.elapsed().ok();
        let stamp = folder.join("pruned");
        let since = fs::metadata(&stamp).ok().as_ref().and_then(age);
        if since.is_some_and(|since| since < DAY) || fs::write(&stamp, "\n").is_err() {
            return;
        }
        let describe = |path: PathBuf| {
            let metadata = fs::metadata(&path).ok()?;
            Some((age(&metadata).unwrap_or_default(), metadata.len(), path))
        };
        let mut all: Vec<_> = (files::entries(&folder).into_iter())
            .filter_map(describe)
            .collect();
        all.sort_by_key(|&(age, ..)| Reverse(age));
        let mut size: u64 = all.iter().map(|(_, length, _)| length).sum();
        for (age, length, path) in all {
            if age > LIFETIME || size > ROOM {
                size -= length;
                _ = fs::remove_file(path);
            }
        }
    }

    /// Deletes all results. Gives the number of bytes.
    pub(super) fn clean_results(&self) -> u64 {
        let folder = self.results().folder;
        let lengths = files::entries(&folder).into_iter();
        let size = lengths.map(|it| fs::metadata(it).map_or(0, |it| it.len()));
        let size = size.sum();
        fs::remove_dir_all(folder).map_or(0, |()| size)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::SystemTime;

    #[test]
    fn old_results_are_deleted_and_new_ones_stay() {
        let folder = tempfile::tempdir().unwrap();
        let cache = Cache::at(folder.path().to_owned());
        assert!(cache.write_results(b"old", b"1") && cache.write_results(b"new", b"2"));
        let old = fs::File::options()
            .write(true)
            .open(cache.results_path(b"old"));
        let then = SystemTime::now() - LIFETIME - DAY;
        old.unwrap().set_modified(then).unwrap();

        cache.prune_results();
        assert_eq!(cache.read_results(b"old"), None);
        assert_eq!(cache.read_results(b"new"), Some(b"2".to_vec()));
    }
}
