//! Indexing the dependencies of a project from their source, with no GHC.
//!
//! `sources` has chosen the versions and unpacked them. Here [`graph`] finds the libraries that are
//! needed, [`order`] takes each after its dependencies, [`reader`] checks its signatures, and
//! [`stock`] puts the result in the cache. Nothing that is wrong in a dependency is reported: what
//! it touches is unknown to those that import it.

mod described;
mod earlier;
mod graph;
mod order;
mod reader;
mod stock;

pub(crate) use earlier::Earlier;

use super::kind::STACK_YAML;
use super::sources::Plan;
use super::{Config, Workspace};
use crate::interface::local_unit;
use crate::libraries::{Cache, Library, Observer, Outcome, PackageOutline, Shelf, Subject, Uses};
use graph::{Graph, Target};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use stock::Stocker;

/// The files in the folder of a project that choose the versions of its dependencies.
const SETTINGS: [&str; 5] = [
    "cabal.project",
    "cabal.project.freeze",
    "cabal.project.local",
    "stack.yaml",
    "stack.yaml.lock",
];

/// Where the index goes, and who watches it being made.
pub(crate) struct Request<'a> {
    pub(crate) cache: &'a Cache,
    pub(crate) observer: &'a dyn Observer,
    /// Whether `--download` or `--repository` was given.
    pub(crate) was_fetched: bool,
}

/// The folders of the packages among `subjects`. Those of one project share a plan, so they come
/// together.
pub(crate) fn projects(subjects: &[Subject]) -> Vec<Vec<PathBuf>> {
    let workspace = Workspace::default();
    let mut projects: BTreeMap<PathBuf, Vec<PathBuf>> = BTreeMap::new();
    for subject in subjects {
        if let Subject::Package(folder) = subject {
            let root = workspace.plan_root(folder);
            projects.entry(root).or_default().push(folder.clone());
        }
    }
    projects.into_values().collect()
}

impl Workspace {
    /// The folder of the project that lists the package in `folder`, or else that folder.
    pub(crate) fn plan_root(&self, folder: &Path) -> PathBuf {
        let project = self.project(folder);
        let project = project.filter(|it| it.members.iter().any(|member| member == folder));
        project.map_or_else(|| folder.to_owned(), |it| it.root.clone())
    }

    /// Whether the settings for the package in `folder` choose a GHC, as a Stack snapshot does.
    pub(crate) fn names_compiler(&self, folder: &Path) -> bool {
        let project = self.project(folder);
        let has_snapshot = |root: &Path| self.has_file(&root.join(STACK_YAML));
        self.stated_version(folder).is_some()
            || project.is_some_and(|it| it.ghc_version.is_some() || has_snapshot(&it.root))
    }

    pub(crate) fn package_files(&self, folders: &[PathBuf]) -> Vec<PathBuf> {
        let packages = folders.iter().flat_map(|it| self.packages_in(it));
        packages.map(|package| package.path.clone()).collect()
    }
}

/// Makes the index of the packages in each of `folders`, all of which `plan` is for.
pub(crate) fn index(
    plan: &Plan,
    folders: &[PathBuf],
    request: &Request<'_>,
) -> Result<Vec<Outcome>, String> {
    let workspace = Workspace::with_config(Config {
        ghc_version: Some(plan.ghc_version),
        ..Config::default()
    });
    let mut graph = Graph::new(&workspace, plan);
    let outlines: Vec<Vec<PackageOutline>> =
        folders.iter().map(|it| outlines(&workspace, it)).collect();
    let components = outlines.iter().flatten().flat_map(|it| &it.components);
    for component in components {
        let direct = component.dependencies.iter();
        let named = direct
            .chain(&component.dormant_dependencies)
            .chain(&component.indirect_dependencies);
        named.for_each(|name| _ = graph.add(name));
    }
    let shelf = Shelf::open(request.cache, plan.ghc_version, request.observer)?;
    let stocker = Stocker {
        graph: &graph,
        shelf: &shelf,
        cache: request.cache,
        observer: request.observer,
    };
    let stocked = stocker.all()?;
    let mut library = |name: &String| match graph.add(name) {
        Target::Embedded(library) => Some(library),
        Target::Node(position) => stocked[position].clone(),
        Target::Missing => None,
    };
    let record = |(folder, outlines): (&PathBuf, &Vec<PackageOutline>)| {
        let uses = Uses {
            settings: SETTINGS.iter().map(|it| plan.root.join(it)).collect(),
            bounds: bounds(&workspace, folder),
            was_fetched: request.was_fetched,
            ..uses(outlines, &mut library)
        };
        shelf.record(folder, &uses)
    };
    folders.iter().zip(&outlines).map(record).collect()
}

fn outlines(workspace: &Workspace, folder: &Path) -> Vec<PackageOutline> {
    let packages = workspace.packages_in(folder);
    packages.iter().map(|it| workspace.outline(it)).collect()
}

fn bounds(workspace: &Workspace, folder: &Path) -> Vec<(String, String)> {
    let packages = workspace.packages_in(folder);
    let components = packages.iter().flat_map(|it| &it.components);
    let bounds: BTreeSet<_> = components.flat_map(|it| &it.written_bounds).collect();
    bounds.into_iter().cloned().collect()
}

fn uses(
    packages: &[PackageOutline],
    library: &mut impl FnMut(&String) -> Option<Arc<Library>>,
) -> Uses {
    let mut uses = Uses::default();
    for package in packages {
        for component in &package.components {
            let names = component.dependencies.iter();
            let names = names.chain(&component.dormant_dependencies);
            let named = names.map(|name| (name.clone(), library(name))).collect();
            let unit = local_unit(&package.name, &component.name);
            uses.components.push((unit, named));
            let indirect = component.indirect_dependencies.iter();
            uses.indirect.extend(indirect.filter_map(&mut *library));
        }
    }
    uses
}
