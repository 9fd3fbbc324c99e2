//! What one project asks of its dependencies, from whichever of its files say so.

use super::selection::Unpacked;
use super::shelf::Shelf;
use super::shipped::{self, Shipped};
use crate::libraries::Subject;
use crate::project::kind::{CABAL_PROJECT, STACK_YAML};
use crate::project::package::{
    Caret, Description, Flags, Location, Project, Range, Release, Version, parse_range,
};
use crate::project::{Workspace, subjects};
use crate::source::GhcVersion;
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

pub(super) struct Wishes {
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
    /// The places that were named for dependencies and cannot be reached, each with the reason.
    pub(super) unreachable: Vec<(String, String)>,
    pub(super) notes: Vec<String>,
}

impl Wishes {
    pub(super) fn read(
        workspace: &Workspace,
        root: Root,
        wanted: &[PathBuf],
        ghc: Option<GhcVersion>,
        _shelf: &Shelf<'_>,
    ) -> Wishes {
        let stated = ghc.or_else(|| workspace.stated_version(&root.folder));
        let mut wishes = Wishes {
            ghc: stated.unwrap_or_default(),
            locals: Vec::new(),
            project: read_project(workspace, &root, stated.unwrap_or_default()),
            root: root.folder.clone(),
            pins: FxHashMap::default(),
            planned_flags: FxHashMap::default(),
            flips_flags: true,
            as_of: None,
            unreachable: Vec::new(),
            notes: Vec::new(),
        };
        wishes.find_locals(workspace, wanted);
        wishes.ghc = stated.unwrap_or_else(|| wishes.choose_compiler());
        wishes.project = read_project(workspace, &root, wishes.ghc);
        for location in &wishes.project.choices.locations {
            if let Location::Release(release) = location {
                let pin = Pin::Release(release.clone());
                wishes.pins.insert(release.name.clone(), pin);
            }
        }
        wishes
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
    fn choose_compiler(&mut self) -> GhcVersion {
        let named = self.project.choices.compiler;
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
