//! Getting the files of units into the cache, with one dumper on each core.

use super::cache::{self, Cache, Kind};
use super::manifest::{Kept, RELEASE};
use crate::interface::ModuleId;
use crate::libraries::built::BuiltModule;
use crate::libraries::dump::{self, Dumper, Failure, Surroundings};
use crate::libraries::format::module::Module;
use crate::libraries::format::unit::{self, Contents};
use crate::libraries::format::{Encoder, seal, unseal};
use crate::libraries::installed::database::{Databases, Unit};
use crate::libraries::installed::files;
use crate::libraries::installed::ghc::{Ghc, Private};
use crate::libraries::installed::stamp::Seen;
use rustc_hash::FxHashMap;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, fs, thread};

/// What the user sees of the work, and how they stop it.
pub(crate) trait Observer: Sync {
    /// Another process is writing to the cache.
    fn waiting(&self);
    /// Interface files are about to be read.
    fn reading(&self, modules: usize, ghc_version: &str);
    /// The source of this many libraries is about to be read.
    fn reading_source(&self, libraries: usize);
    /// One more module or library has been read.
    fn advance(&self);
    fn is_interrupted(&self) -> bool;
}

pub(crate) const INTERRUPTED: &str = "interrupted";

/// A unit's file that is wanted.
pub(super) struct Job {
    pub(super) key: String,
    pub(super) work: Work,
}

pub(super) enum Work {
    Installed(Arc<Unit>),
    /// A component of the project, by the name that `local_unit` gives it. It need not be whole.
    Own {
        name: String,
        folder: PathBuf,
        modules: Vec<BuiltModule>,
    },
}

impl Work {
    fn size(&self) -> usize {
        match self {
            Work::Installed(unit) => unit.modules().count(),
            Work::Own { modules, .. } => modules.len(),
        }
    }
}

/// Starts the ingredients of a key with what everything depends on.
pub(super) fn ingredients(ghc: &Ghc) -> Encoder {
    let mut out = Encoder::default();
    out.slice(RELEASE.as_bytes())
        .slice(cache::key(dump::PROGRAM.as_bytes()).as_bytes())
        .put(&ghc.info);
    out
}

/// A unit's file, or why GHC could not give it.
pub(super) type Stocked = Result<(Kept, Contents), String>;

pub(super) struct Store<'a> {
    cache: &'a Cache,
    private: &'a Private,
    observer: &'a dyn Observer,
    /// Whether a compiled dumper may be taken from the cache.
    trusted: bool,
    dumpers: FxHashMap<Ghc, Result<PathBuf, String>>,
    /// By key.
    pub(super) files: FxHashMap<String, Stocked>,
    /// How many files have been written.
    pub(super) written: usize,
}

impl<'a> Store<'a> {
    pub(super) fn new(
        cache: &'a Cache,
        private: &'a Private,
        observer: &'a dyn Observer,
        trusted: bool,
    ) -> Store<'a> {
        Store {
            cache,
            private,
            observer,
            trusted,
            dumpers: FxHashMap::default(),
            files: FxHashMap::default(),
            written: 0,
        }
    }

    /// A file that is in the cache, with every byte as it was written.
    fn kept(&self, key: &str) -> Option<(Kept, Contents)> {
        let (seen, bytes) = Seen::read(&self.cache.path(Kind::Unit, key))?;
        let contents = Contents::of(&bytes)?;
        Some((
            Kept {
                key: key.to_owned(),
                seen,
                directory: contents.directory,
            },
            contents,
        ))
    }

    /// Gives each job an entry in `files`.
    pub(super) fn stock(
        &mut self,
        ghc: &Ghc,
        around: &Surroundings,
        mut jobs: Vec<Job>,
    ) -> Result<(), String> {
        jobs.retain(|job| !self.files.contains_key(&job.key));
        jobs.retain(|job| {
            self.kept(&job.key)
                .map(|kept| self.files.insert(job.key.clone(), Ok(kept)))
                .is_none()
        });
        if jobs.is_empty() {
            return Ok(());
        }
        self.cache.expect_writable()?;
        self.observer.reading(
            jobs.iter().map(|job| job.work.size()).sum(),
            &ghc.full_version,
        );
        let program = self.dumper(ghc)?;
        // The largest go first, so that none is left to run alone at the end.
        jobs.sort_by_key(|job| std::cmp::Reverse(job.work.size()));
        let next = AtomicUsize::new(0);
        let work = || {
            let mut worker = Worker {
                store: self,
                program: &program,
                around,
                dumper: None,
            };
            let taken = std::iter::from_fn(|| jobs.get(next.fetch_add(1, Ordering::Relaxed)));
            let done: Result<Vec<_>, String> = taken
                .map(|job| Ok((job.key.clone(), worker.run(job)?)))
                .collect();
            done.inspect_err(|_| next.store(jobs.len(), Ordering::Relaxed))
        };
        let threads = thread::available_parallelism()
            .map_or(1, NonZeroUsize::get)
            .min(jobs.len());
        let done: Result<Vec<_>, String> = thread::scope(|scope| {
            let workers: Vec<_> = (0..threads).map(|_| scope.spawn(work)).collect();
            workers
                .into_iter()
                .map(|it| {
                    it.join()
                        .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
                })
                .collect()
        });
        for (key, stocked) in done?.into_iter().flatten() {
            self.written += usize::from(stocked.is_ok());
            self.files.insert(key, stocked);
        }
        Ok(())
    }

    fn dumper(&mut self, ghc: &Ghc) -> Result<PathBuf, String> {
        if !self.dumpers.contains_key(ghc) {
            let program = self.restored_or_compiled(ghc);
            self.dumpers.insert(ghc.clone(), program);
        }
        self.dumpers[ghc].clone()
    }

    fn restored_or_compiled(&self, ghc: &Ghc) -> Result<PathBuf, String> {
        // The program is linked to the libraries of one installation, which an upgrade can replace under the same name.
        let compiler = Databases::new(&ghc.global_database, &[]).latest("ghc");
        let key = cache::key(
            &ingredients(ghc)
                .put(&compiler.map(|unit| unit.abi.clone()))
                .take(),
        );
        let path = self.cache.path(Kind::Dumper, &key);
        let copy = self
            .private
            .path()
            .join(format!("{key}{}", env::consts::EXE_SUFFIX));
        if self.trusted && restore(&path, &copy).is_some() {
            return Ok(copy);
        }
        let program = dump::compile(ghc, self.private)?;
        if let (true, Ok(bytes)) = (self.trusted, files::read(&program)) {
            self.cache.write(&path, &seal(&bytes))?;
        }
        Ok(program)
    }
}

/// Makes a program of a file in the cache, unless that is damaged.
fn restore(sealed: &Path, program: &Path) -> Option<()> {
    fs::write(program, unseal(&files::read(sealed).ok()?)?).ok()?;
    #[cfg(unix)]
    fs::set_permissions(program, std::os::unix::fs::PermissionsExt::from_mode(0o700)).ok()?;
    Some(())
}

struct Worker<'a> {
    store: &'a Store<'a>,
    program: &'a Path,
    around: &'a Surroundings,
    /// It is kept from one unit to the next, with all that it has loaded.
    dumper: Option<Dumper>,
}

impl Worker<'_> {
    /// The error is what stops all work.
    fn run(&mut self, job: &Job) -> Result<Stocked, String> {
        let Store {
            cache,
            private,
            observer,
            ..
        } = *self.store;
        let mut dumper = self
            .dumper
            .take()
            .map_or_else(|| Dumper::start(self.program, self.around, private), Ok)?;
        let modules = match &job.work {
            Work::Installed(unit) => unit
                .modules()
                .map(|name| self.counted(|| dumper.module(unit, name)))
                .collect(),
            Work::Own {
                name,
                folder,
                modules,
            } => self.own_modules(&mut dumper, name, folder, modules),
        };
        if observer.is_interrupted() {
            return Err(INTERRUPTED.to_owned());
        }
        let modules: Vec<Module> = match modules {
            Ok(modules) => modules,
            // GHC remembers what it failed to load, so the next unit gets a new dumper.
            Err(failure) => return Ok(Err(failure.into())),
        };
        self.dumper = Some(dumper);
        let path = cache.path(Kind::Unit, &job.key);
        cache.write(&path, &unit::write(&modules).0)?;
        self.store
            .kept(&job.key)
            .map(Ok)
            .ok_or_else(|| format!("cannot read back {}", path.display()))
    }

    fn counted(&self, read: impl FnOnce() -> Result<Module, Failure>) -> Result<Module, Failure> {
        if self.store.observer.is_interrupted() {
            return Err(Failure::Dumper(INTERRUPTED.to_owned()));
        }
        let module = read();
        self.store.observer.advance();
        module
    }

    /// A build that failed leaves some modules that no longer fit the others. They are left out.
    fn own_modules(
        &self,
        plain: &mut Dumper,
        name: &str,
        folder: &Path,
        built: &[BuiltModule],
    ) -> Result<Vec<Module>, Failure> {
        let Some(id) = built
            .iter()
            .find_map(|module| plain.unit_of(&module.interface.path).ok())
        else {
            return Err(Failure::File(format!(
                "any interface file in {}",
                folder.display()
            )));
        };
        let mut around = Surroundings {
            home: Some((id.clone(), folder.to_owned())),
            ..self.around.clone()
        };
        around.renamed.insert(id, name.to_owned());
        let mut dumper =
            Dumper::start(self.program, &around, self.store.private).map_err(Failure::Dumper)?;
        let mut modules = Vec::new();
        for each in built {
            match self.counted(|| dumper.own_module(&each.interface.path)) {
                Ok(module) if module.id == ModuleId::new(name, &each.name) => modules.push(module),
                Ok(_) | Err(Failure::File(_)) => {}
                Err(failure) => return Err(failure),
            }
        }
        Ok(modules)
    }
}
