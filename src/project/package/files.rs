//! How a settings file gets at the others that it names.

use std::cell::RefCell;
use std::hash::Hash;
use std::path::Path;
use xxhash_rust::xxh3::Xxh3Default;

/// The other files that a package or project file may name.
pub(in crate::project) trait Files {
    fn read(&self, path: &Path) -> std::io::Result<String>;
    fn exists(&self, path: &Path) -> bool;
    fn is_folder(&self, path: &Path) -> bool;
}

/// For a text that is read by itself.
impl Files for () {
    fn read(&self, _: &Path) -> std::io::Result<String> {
        Err(std::io::ErrorKind::NotFound.into())
    }

    fn exists(&self, _: &Path) -> bool {
        false
    }

    fn is_folder(&self, _: &Path) -> bool {
        true
    }
}

/// Keeps a digest of all that is read through it.
pub(in crate::project) struct Digesting<'a> {
    files: &'a dyn Files,
    hasher: RefCell<Xxh3Default>,
}

impl<'a> Digesting<'a> {
    pub(in crate::project) fn new(files: &'a dyn Files) -> Digesting<'a> {
        let hasher = RefCell::default();
        Digesting { files, hasher }
    }

    pub(in crate::project) fn digest(&self) -> u64 {
        self.hasher.borrow().digest()
    }

    fn note(&self, path: &Path, answer: impl Hash) {
        (path, answer).hash(&mut *self.hasher.borrow_mut());
    }
}

impl Files for Digesting<'_> {
    fn read(&self, path: &Path) -> std::io::Result<String> {
        let text = self.files.read(path);
        self.note(path, text.as_ref().ok());
        text
    }

    fn exists(&self, path: &Path) -> bool {
        let exists = self.files.exists(path);
        self.note(path, exists);
        exists
    }

    fn is_folder(&self, path: &Path) -> bool {
        let is_folder = self.files.is_folder(path);
        self.note(path, is_folder);
        is_folder
    }
}
