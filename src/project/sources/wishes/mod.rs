//! What one project asks of its dependencies, from whichever of its files say so.

mod build_plan;
mod located;
mod snapshot;

use super::network::{Access, Keep, secured, shown};
use super::selection::Unpacked;
use super::shipped::{self, Shipped};
use super::{Missing, Request, time};
use crate::libraries::{Subject, stack_build_folders};
use crate::project::kind::{CABAL_PROJECT, STACK_YAML};
use crate::project::package::{
    Caret, Description, Flags, Lock, Project, Range, Release, Version, parse_range,
};
use crate::project::{Workspace, subjects};
use crate::source::{GhcVersion, decode, limits};
use build_plan::BuildPlan;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A project, or a package that is in none.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Root {
    folder: PathBuf,
    has_project_file: bool,
}

/// The projects of the packages at or under these paths, each with the folders of those packages.
pub(super) fn projects(
    workspace: &Workspace,
    paths: &[PathBuf],
) -> Result<BTreeMap<Root, Vec<PathBuf>>, String> {
    let mut projects: BTreeMap<Root, Vec<PathBuf>> = BTreeMap::new();
    for subject in subjects(paths)? {
        let Subject::Package(folder) = subject else {
            continue;
        };
        let project = workspace
            .project(&folder)
            .filter(|project| project.members.contains(&folder));
        let root = Root {
            folder: project.as_ref().map_or(&folder, |it| &it.root).clone(),
            has_project_file: project.is_some(),
        };
        projects.entry(root).or_default().push(folder);
    }
    Ok(projects)
}

/// One of the project's own packages.
pub(super) struct Local {
    pub(super) file: PathBuf,
    pub(super) description: Arc<Description>,
    /// Whether it is at or under the paths that the user named.
    pub(super) is_wanted: bool,
}

/// What the project has settled for one dependency.
pub(super) enum Pin {
    Release(Release),
    /// The one that came with the compiler, at this version.
    Installed(Version),
    /// From git, or from an archive that the project names.
    Source(Arc<Unpacked>),
    /// It is to come from such a place, which cannot be reached.
    Unreachable(String),
}

/// Where the versions come from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Following {
    /// cabal's `plan.json`, where there is one.
    BuildPlan,
    ProjectFiles,
}

pub(super) struct Wishes {
    pub(super) following: Following,
    /// Whether the user has said where the source of dependencies is.
    has_named_repository: bool,
    pub(super) root: PathBuf,
    pub(super) ghc: GhcVersion,
    pub(super) locals: Vec<Local>,
    /// Its flags, constraints and allowances.
    pub(super) project: Project,
    pub(super) pins: FxHashMap<String, Pin>,
    /// The flags that a build plan has settled, by package.
    pub(super) planned_flags: FxHashMap<String, Flags>,
    /// Whether a flag that is not `manual` may be flipped to meet the bounds, as cabal does and Stack does not.
    pub(super) flips_flags: bool,
    /// The `index-state`, in seconds since 1970.
    pub(super) as_of: Option<u64>,
    /// The places that were named for dependencies and cannot be reached, each with the packages that it may hold.
    pub(super) unreachable: Vec<(Missing, Vec<String>)>,
    pub(super) notes: Vec<String>,
}

impl Wishes {
    pub(super) fn read(
        workspace: &Workspace,
        root: &Root,
        wanted: &[PathBuf],
        request: &Request<'_>,
        following: Following,
        access: Access<'_>,
    ) -> Wishes {
        let stated = request
            .ghc_version
            .or_else(|| workspace.stated_version(&root.folder));
        let mut wishes = Wishes {
            following: Following::ProjectFiles,
            has_named_repository: request.repository.is_some(),
            ghc: stated.unwrap_or_default(),
            locals: Vec::new(),
            project: read_project(workspace, root, stated.unwrap_or_default()),
            root: root.folder.clone(),
            pins: FxHashMap::default(),
            planned_flags: FxHashMap::default(),
            flips_flags: true,
            as_of: None,
            unreachable: Vec::new(),
            notes: Vec::new(),
        };
        wishes.find_locals(workspace, wanted);
        let is_built_by_stack =
            wishes.project.is_stack && !stack_build_folders(&root.folder).is_empty();
        let build_plan = (following == Following::BuildPlan && !is_built_by_stack)
            .then(|| BuildPlan::find(&wishes))
            .flatten()
            .filter(|plan| stated.is_none_or(|it| it.0[..2] == plan.compiler.0[..2]));
        let mut lock = Lock::default();
        if wishes.project.is_stack && build_plan.is_none() {
            lock = wishes.read_snapshot(workspace, access);
            wishes.ghc = stated.unwrap_or_else(|| wishes.choose_compiler(None));
        } else {
            // The files may name a compiler, and their conditions depend on it.
            if stated.is_none() {
                wishes.read_imports(access);
                wishes.notes.clear();
                wishes.ghc = wishes.choose_compiler(build_plan.as_ref().map(|it| it.compiler));
            }
            wishes.project =
                Project::of_cabal(&root.folder.join(CABAL_PROJECT), workspace, wishes.ghc);
            wishes.find_locals(workspace, wanted);
            wishes.read_imports(access);
            wishes.read_index_state();
        }
        if let Some(plan) = build_plan {
            plan.apply(&mut wishes);
            wishes.following = Following::BuildPlan;
        }
        wishes.pin_locations(&lock.names, access);
        wishes
    }

    /// Adds the files that `cabal.project` imports from the web, such as a Stackage snapshot's constraints.
    fn read_imports(&mut self, access: Access<'_>) {
        let mut done: Vec<String> = Vec::new();
        while let Some(address) = self.project.choices.imports.pop() {
            if done.contains(&address) || done.len() >= limits::PACKAGE_DEPTH {
                continue;
            }
            let read = |bytes: Vec<u8>| Project::of_import(&decode(&bytes), self.ghc);
            let imported = secured(&address).and_then(|it| access.read(&it, Keep::ForADay, read));
            match imported.and_then(|it| it.ok_or_else(|| access.absence())) {
                Ok(imported) => self.project.inherit(imported),
                Err(reason) => self.notes.push(format!(
                    "the import {} is passed over: {reason}",
                    shown(&address)
                )),
            }
            done.push(address);
        }
    }

    fn read_index_state(&mut self) {
        let Some(text) = &self.project.choices.index_state else {
            return;
        };
        match time::index_state(text) {
            Ok(time) => self.as_of = time,
            Err(()) => self.notes.push(format!(
                "the `index-state` is passed over: `{}` is not a time",
                text.trim()
            )),
        }
    }

    fn find_locals(&mut self, workspace: &Workspace, wanted: &[PathBuf]) {
        let folders = wanted.iter().chain(&self.project.members);
        for package in folders.flat_map(|folder| workspace.packages_in(folder)) {
            // `check` says what is wrong with a package file.
            let Ok(description) = Description::new(&package.path, &package.text, workspace) else {
                continue;
            };
            if self.local(&description.name).is_none() {
                self.locals.push(Local {
                    file: package.path.clone(),
                    description: Arc::new(description),
                    is_wanted: wanted.iter().any(|folder| folder == package.folder()),
                });
            }
        }
        self.locals.sort_by(|a, b| a.file.cmp(&b.file));
    }

    pub(super) fn local(&self, name: &str) -> Option<&Local> {
        self.locals.iter().find(|it| it.description.name == name)
    }

    /// The versions that all the constraints on a package allow.
    pub(super) fn constraint(&self, name: &str) -> Range {
        common_range(&self.project.choices.constraints, name)
    }

    pub(super) fn preference(&self, name: &str) -> Range {
        common_range(&self.project.choices.preferences, name)
    }

    /// The flags of a package that the solver has no say in. The project's own are as `check` reads them.
    pub(super) fn set_flags(&self, name: &str) -> Flags {
        let named = |(flag, on): (&str, bool)| (flag.to_lowercase(), on);
        if self.local(name).is_some() {
            return self.project.flags(name).map(named).collect();
        }
        let mut flags = self.planned_flags.get(name).cloned().unwrap_or_default();
        flags.extend(self.project.flags_of_dependency(name).map(named));
        flags
    }

    /// The compiler that the project names or implies, or else the best one whose `base` it allows.
    fn choose_compiler(&mut self, planned: Option<GhcVersion>) -> GhcVersion {
        let named = planned.or(self.project.choices.compiler);
        match named.or_else(|| shipped::release_of_base(&self.constraint("base"))) {
            Some(old) if old.0[0] < shipped::OLDEST.0[0] => {
                self.notes.push(format!(
                    "the project is for GHC {old}; {} is the oldest that offside knows",
                    shipped::OLDEST
                ));
                shipped::OLDEST
            }
            Some(version) => version,
            None => shipped::preferred_releases()
                .min_by_key(|&release| self.objections_to(release))
                .unwrap_or_default(),
        }
    }

    /// How many bounds of the project's own packages rule out a compiler's `base` or the like.
    fn objections_to(&self, ghc: GhcVersion) -> usize {
        let rules_out = |(name, bounds): &(String, String)| {
            let fixed = Shipped::with(ghc, name).filter(|it| it.kind == shipped::Kind::Fixed);
            let range = || parse_range(bounds, Caret::BOTH).unwrap_or_else(Range::full);
            fixed.is_some_and(|it| {
                !range()
                    .intersection(&self.constraint(name))
                    .contains(&it.version)
            })
        };
        let needs = self.locals.iter().flat_map(|local| {
            let flags = self.set_flags(&local.description.name);
            local.description.needs(&flags, ghc, true)
        });
        let others = needs.filter(|it| it.is_buildable).flat_map(|it| it.others);
        others.filter(rules_out).count()
    }
}

fn common_range(ranges: &[(String, Range)], name: &str) -> Range {
    let own = ranges.iter().filter(|(own, _)| own == name);
    own.fold(Range::full(), |all, (_, range)| all.intersection(range))
}

/// The project's files, with their conditions decided for `ghc`.
fn read_project(workspace: &Workspace, root: &Root, ghc: GhcVersion) -> Project {
    let folder: &Path = &root.folder;
    match workspace.project(folder).filter(|it| it.root == folder) {
        Some(project) if project.is_stack && root.has_project_file => {
            Project::of_stack(&folder.join(STACK_YAML), workspace)
        }
        // cabal reads a freeze file even where there is no `cabal.project`.
        _ => Project::of_cabal(&folder.join(CABAL_PROJECT), workspace, ghc),
    }
}
