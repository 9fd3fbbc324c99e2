//! `offside index`: from a folder to its index.

use super::advice;
use super::assemble::Assembly;
use super::cache::{Cache, Kind, Lock};
use super::choose::{Chooser, Lack, PackageOutline};
use super::manifest::{Fault, Manifest, RELEASE, Subject};
use super::stand_in;
use super::store::{INTERRUPTED, Observer, Store};
use super::survey::{Survey, Surveyor, component_name};
use crate::libraries::installed::build::{self, Build, is_in_place};
use crate::libraries::installed::cabal::Plan;
use crate::libraries::installed::database::Databases;
use crate::libraries::installed::environment::{self, Environment};
use crate::libraries::installed::files;
use crate::libraries::installed::ghc::{Ghc, Private};
use crate::libraries::installed::stamp::Stamp;
use crate::source::GhcVersion;
use crate::syntax::fixity::imported::Outline;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

/// How often to look whether another writer has finished.
const PATIENCE: Duration = Duration::from_millis(50);

type ReadModules = dyn Fn(&Path, &str, GhcVersion) -> Vec<Arc<Outline>>;

pub(crate) struct Request<'a> {
    pub(crate) cache: &'a Cache,
    /// The compiler that the user named.
    pub(crate) ghc: Option<&'a Path>,
    /// Reads the package files in a folder, as that GHC would.
    pub(crate) outlines: &'a dyn Fn(&Path, GhcVersion) -> Vec<PackageOutline>,
    /// Reads the modules of one component of the package in a folder.
    pub(crate) modules: &'a ReadModules,
    pub(crate) observer: &'a dyn Observer,
}

/// What was done for one subject.
pub(crate) struct Indexed {
    pub(crate) ghc_version: String,
    /// How many libraries the index holds.
    pub(crate) units: usize,
    /// Whether anything was written.
    pub(crate) changed: bool,
    /// How the versions were chosen, if there was no build to go by.
    pub(crate) notes: Vec<String>,
    /// What is missing, and what to do about it.
    pub(crate) warnings: Vec<String>,
}

pub(super) fn lock(cache: &Cache, observer: &dyn Observer) -> Result<Lock, String> {
    let mut has_said = false;
    cache.lock(|| {
        if !std::mem::replace(&mut has_said, true) {
            observer.waiting();
        }
        std::thread::sleep(PATIENCE);
        if observer.is_interrupted() {
            Err(INTERRUPTED.to_owned())
        } else {
            Ok(())
        }
    })
}

/// Removes every index. Gives the number of bytes.
pub(crate) fn clean(cache: &Cache, observer: &dyn Observer) -> Result<u64, String> {
    if !cache.folder().exists() {
        return Ok(0);
    }
    let _lock = lock(cache, observer)?;
    _ = std::fs::remove_dir_all(cache.sources());
    Ok(cache.clean_results() + cache.clean()?)
}

/// Indexes each subject, and tells `done` how it went. The error is what kept any from being tried.
pub(crate) fn index(
    request: &Request<'_>,
    subjects: &[Subject],
    mut done: impl FnMut(&Subject, Result<Indexed, String>),
) -> Result<(), String> {
    let (_lock, private) = (lock(request.cache, request.observer)?, Private::new()?);
    let trusted = !subjects
        .iter()
        .any(|subject| is_within_project(request.cache, subject.folder()));
    let mut run = Run::new(request, &private, trusted);
    for subject in subjects {
        let outcome = run.subject(&subject.real());
        if request.observer.is_interrupted() {
            return Err(INTERRUPTED.to_owned());
        }
        done(subject, outcome);
    }
    // Otherwise each build of a project would leave a file for good.
    for key in run
        .replaced
        .iter()
        .filter(|key| !run.store.files.contains_key(*key))
    {
        _ = std::fs::remove_file(request.cache.path(Kind::Unit, key));
    }
    Ok(())
}

/// What an index of built libraries would lack.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Shortfall {
    /// No GHC that fits was found, for this reason.
    Compiler(String),
    /// These dependencies, which may be none, with this GHC.
    Libraries(GhcVersion, BTreeSet<String>),
}

/// Looks at what is built for some packages. It reads no interface, and writes nothing.
pub(crate) fn shortfall(request: &Request<'_>, subjects: &[Subject]) -> Result<Shortfall, String> {
    let private = Private::new()?;
    let mut run = Run::new(request, &private, false);
    let mut version = GhcVersion::default();
    let mut lacking = BTreeSet::new();
    for subject in subjects.iter().map(Subject::real) {
        let build = build_of(&subject)?;
        let ghc = match run.compiler(&build) {
            Ok(ghc) => ghc,
            Err(reason) => return Ok(Shortfall::Compiler(reason)),
        };
        let (_, survey) = run.survey(&subject, &build, &ghc, &Manifest::default())?;
        lacking.extend(survey.lacking().cloned());
        version = ghc.version;
    }
    Ok(Shortfall::Libraries(version, lacking))
}

fn build_of(subject: &Subject) -> Result<Build, String> {
    match subject {
        Subject::Package(folder) => Build::of(folder),
        Subject::Loose(_) => Ok(Build::Unplanned),
    }
}

/// Whether the project could have come with the cache's files, and so with a program to pass for the dumper.
fn is_within_project(cache: &Cache, folder: &Path) -> bool {
    let is_root = |it: &&Path| {
        [".git", "cabal.project", "stack.yaml"]
            .iter()
            .any(|mark| it.join(mark).exists())
    };
    let is_within = |folder: &Path| {
        let root = folder.ancestors().filter(is_root).last().unwrap_or(folder);
        cache.folder().starts_with(root) || files::real(cache.folder()).starts_with(root)
    };
    is_within(folder) || is_within(&files::real(folder))
}

struct Run<'a> {
    request: &'a Request<'a>,
    private: &'a Private,
    store: Store<'a>,
    /// By the version that was wanted.
    compilers: FxHashMap<Option<String>, Result<Ghc, String>>,
    databases: FxHashMap<Vec<PathBuf>, Rc<Databases>>,
    /// The keys of the files that earlier indexes had for what was built in place.
    replaced: FxHashSet<String>,
}

impl<'a> Run<'a> {
    fn new(request: &'a Request<'a>, private: &'a Private, trusted: bool) -> Run<'a> {
        Run {
            request,
            private,
            store: Store::new(request.cache, private, request.observer, trusted),
            compilers: FxHashMap::default(),
            databases: FxHashMap::default(),
            replaced: FxHashSet::default(),
        }
    }

    fn compiler(&mut self, build: &Build) -> Result<Ghc, String> {
        let find = || Ghc::find(self.request.ghc, build.compiler(), self.private);
        self.compilers
            .entry(build.compiler().map(str::to_owned))
            .or_insert_with(find)
            .clone()
    }

    fn survey(
        &mut self,
        subject: &Subject,
        build: &Build,
        ghc: &Ghc,
        earlier: &Manifest,
    ) -> Result<(Environment, Survey), String> {
        let environment = environment(build, subject.folder(), ghc)?;
        let open = || Rc::new(Databases::new(&ghc.global_database, &environment.databases));
        let databases = Rc::clone(
            self.databases
                .entry(environment.databases.clone())
                .or_insert_with(open),
        );
        let outlines = |folder: &Path| (self.request.outlines)(folder, ghc.version);
        let chooser = Chooser {
            build,
            databases: &databases,
            environment: &environment,
        };
        let surveyor = Surveyor {
            ghc,
            chooser,
            outlines: &outlines,
            earlier,
        };
        let survey = match subject {
            Subject::Package(folder) => surveyor.packages(folder, &outlines(folder)),
            Subject::Loose(_) => surveyor.loose(),
        };
        Ok((environment, survey))
    }

    /// Gives up each installed copy that turns out not to fit the project's own library.
    fn refuse_unfit_copies(&self, survey: &mut Survey, version: GhcVersion) {
        for wanted in &mut survey.units {
            if let (Some(folder), Ok(key)) = (&wanted.original, &wanted.key)
                && let Some(Ok(stocked)) = self.store.files.get(key)
            {
                let sources =
                    (self.request.modules)(folder, &component_name(&wanted.unit), version);
                if sources.is_empty()
                    || stand_in::has_moved_names(self.request.cache, stocked, &sources)
                {
                    wanted.key = Err(Lack::Conflicts(wanted.unit.package.clone()));
                }
            }
        }
    }

    fn subject(&mut self, subject: &Subject) -> Result<Indexed, String> {
        let is_loose = matches!(subject, Subject::Loose(_));
        let build = build_of(subject)?;
        let ghc = self.compiler(&build)?;
        let path = subject.manifest_path(self.request.cache);
        let (earlier, fault) = Manifest::read(&path)
            .map_or_else(|it| (Manifest::default(), Some(it)), |it| (it.0, None));
        let (environment, mut survey) = self.survey(subject, &build, &ghc, &earlier)?;
        let written = self.store.written;
        self.store
            .stock(&ghc, &survey.surroundings, survey.jobs())?;
        self.refuse_unfit_copies(&mut survey, ghc.version);
        let assembly = Assembly::of(&survey, &self.store.files);
        expect_base(&survey, &assembly, &ghc)?;

        let manifest = manifest(subject, &ghc, &build, &environment, &assembly);
        keep_compiled_texts(self.request.cache, &manifest)?;
        let file = manifest.file(RELEASE, &assembly.catalog.write());
        let is_new = files::read(&path).ok().is_none_or(|old| old != file);
        if is_new {
            self.request.cache.write(&path, &file)?;
        }
        self.replaced
            .extend(earlier.in_place().map(|(kept, _)| kept.key.clone()));
        Ok(Indexed {
            ghc_version: ghc.full_version,
            units: assembly.units.len(),
            changed: is_new || self.store.written > written,
            notes: notes(fault, &build, &environment, is_loose),
            warnings: assembly
                .lacks
                .iter()
                .map(|(lack, names)| advice::about(lack, names, &build, is_loose))
                .collect(),
        })
    }
}

/// After an edit, the text that was built tells what a module's splices made from what it declared.
fn keep_compiled_texts(cache: &Cache, manifest: &Manifest) -> Result<(), String> {
    let components = manifest.components.iter().filter_map(|it| it.own.as_ref());
    for module in components.flat_map(|(_, modules)| modules) {
        let path = cache.compiled_text(&module.interface.path);
        if let Some(file) = module.compiled_text()
            && files::read(&path).ok().is_none_or(|old| old != file)
        {
            cache.write(&path, &file)?;
        }
    }
    Ok(())
}

/// A build tool tells GHC its databases, and has it ignore the user's.
fn environment(build: &Build, folder: &Path, ghc: &Ghc) -> Result<Environment, String> {
    let databases = match build {
        Build::Cabal(plan) => plan.databases(),
        Build::Stack(install) => install.databases(),
        Build::Unplanned => return Environment::of(folder, ghc),
    };
    Ok(Environment {
        databases,
        ..Environment::default()
    })
}

/// Without `base` an index would be worse than none.
fn expect_base(survey: &Survey, assembly: &Assembly<'_>, ghc: &Ghc) -> Result<(), String> {
    let base = survey
        .units
        .iter()
        .find(|wanted| wanted.unit.is_named("base"));
    match base.map_or(Err(Lack::NotInstalled), |base| {
        assembly.position(&base.unit.id)
    }) {
        Ok(_) => Ok(()),
        Err(Lack::Unreadable(reason)) => {
            Err(format!("GHC {} cannot read {reason}", ghc.full_version))
        }
        Err(_) => Err(format!(
            "{} lacks `base`, or a package that it uses",
            ghc.global_database.display()
        )),
    }
}

fn manifest(
    subject: &Subject,
    ghc: &Ghc,
    build: &Build,
    environment: &Environment,
    of: &Assembly<'_>,
) -> Manifest {
    let (mut watched, mut traces) = (environment.tried.clone(), Vec::new());
    match subject {
        Subject::Package(folder) => {
            watched.extend(
                of.installed
                    .iter()
                    .map(|unit| unit.conf.clone())
                    .filter(|conf| !is_in_place(conf)),
            );
            traces = build::traces(folder);
            traces.sort();
        }
        // Whatever is installed later may be imported too.
        Subject::Loose(_) => {
            let databases = [&ghc.global_database]
                .into_iter()
                .chain(&environment.databases);
            watched.extend(databases.map(|database| database.join("package.cache")));
        }
    }
    let plan = if let Build::Cabal(plan) = build {
        Some(plan)
    } else {
        None
    };
    let ids = |plan: &Plan| {
        of.installed
            .iter()
            .filter_map(|unit| Some(plan.library(&unit.id)?.id.clone()))
            .collect()
    };
    Manifest {
        ghc_version: ghc.version,
        stamps: watched.iter().map(|path| Stamp::of(path)).collect(),
        traces,
        plan: plan.map(|plan| (Stamp::of(&plan.file), ids(plan))),
        environment_name: environment::file_name(ghc),
        units: of.units.clone(),
        components: of.components.clone(),
    }
}

fn notes(
    fault: Option<Fault>,
    build: &Build,
    environment: &Environment,
    is_loose: bool,
) -> Vec<String> {
    let replaced = match fault {
        Some(Fault::Damaged) => Some("an index was damaged, and has been made again"),
        Some(Fault::OtherRelease) => {
            Some("an index was from another release of offside, and has been made again")
        }
        _ => None,
    };
    let unplanned = "with no build plan, the installed version of each dependency is taken, whatever its bounds";
    let unplanned = (matches!(build, Build::Unplanned) && !is_loose).then_some(unplanned);
    let file = environment
        .file
        .as_ref()
        .map(|file| format!("the environment file {} applies", file.display()));
    replaced
        .into_iter()
        .chain(unplanned)
        .map(str::to_owned)
        .chain(file)
        .collect()
}
