//! The libraries of a plan, and which of them each one depends on.

use super::described::describe;
use crate::libraries::{Library, Shelf};
use crate::project::Workspace;
use crate::project::package::Package;
use crate::project::packages::Owner;
use crate::project::sources::{BrokenBound, Origin, Plan, Planned};
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::PathBuf;
use std::sync::Arc;

/// What a name in `build-depends` stands for.
#[derive(Clone)]
pub(super) enum Target {
    Embedded(Arc<Library>),
    /// A position among the nodes.
    Node(usize),
    Missing,
}

/// A library that is to be read.
pub(super) struct Node<'a> {
    pub(super) planned: &'a Planned,
    pub(super) owner: Owner,
    pub(super) dependencies: Vec<(String, Target)>,
}

impl Node<'_> {
    pub(super) fn is_own(&self) -> bool {
        self.planned.origin == Origin::Local
    }

    /// The positions of the nodes that it depends on.
    pub(super) fn below(&self) -> Vec<usize> {
        let targets = self.dependencies.iter();
        let nodes = targets.filter_map(|(_, target)| match target {
            Target::Node(position) => Some(*position),
            _ => None,
        });
        nodes.collect()
    }
}

/// It holds only the libraries that have been asked for, and those that they depend on.
pub(super) struct Graph<'a> {
    workspace: &'a Workspace,
    plan: &'a Plan,
    pub(super) nodes: Vec<Node<'a>>,
    /// By name. It is `None` if there is no package file.
    packages: FxHashMap<&'a str, Option<Arc<Package>>>,
    /// By package and library.
    targets: FxHashMap<(String, String), Target>,
    /// How many of the nodes have their dependencies.
    expanded: usize,
}

impl<'a> Graph<'a> {
    pub(super) fn new(workspace: &'a Workspace, plan: &'a Plan) -> Graph<'a> {
        Graph {
            workspace,
            plan,
            nodes: Vec::new(),
            packages: FxHashMap::default(),
            targets: FxHashMap::default(),
            expanded: 0,
        }
    }

    /// Adds the library that is called `package` or `package:library`, with all that it uses.
    pub(super) fn add(&mut self, dependency: &str) -> Target {
        let target = self.target(dependency);
        while let Some(node) = self.nodes.get(self.expanded) {
            let owner = node.owner.clone();
            let mut names = owner.component().dependencies.clone();
            names.sort();
            names.dedup();
            let targets = names.into_iter().map(|name| {
                let target = self.target(&qualified(&owner.package, &name));
                (name, target)
            });
            self.nodes[self.expanded].dependencies = targets.collect();
            self.expanded += 1;
        }
        target
    }

    fn target(&mut self, dependency: &str) -> Target {
        let (package, library) = dependency
            .split_once(':')
            .unwrap_or((dependency, dependency));
        let key = (package.to_owned(), library.to_owned());
        if let Some(target) = self.targets.get(&key) {
            return target.clone();
        }
        let target = self.new_target(package, library).unwrap_or(Target::Missing);
        self.targets.insert(key, target.clone());
        target
    }

    fn new_target(&mut self, name: &str, library: &str) -> Option<Target> {
        let planned = self.plan.packages.iter().find(|it| it.name == name)?;
        if planned.origin == Origin::Embedded {
            let embedded = Shelf::embedded(name, &planned.version).filter(|_| library == name)?;
            return Some(Target::Embedded(Arc::new(embedded)));
        }
        let read = || describe(self.workspace, planned, self.plan.ghc_version);
        let package = self
            .packages
            .entry(&planned.name)
            .or_insert_with(read)
            .clone()?;
        let mut components = package.components.iter();
        let index =
            components.position(|it| !it.dormant && it.library.as_deref() == Some(library))?;
        self.nodes.push(Node {
            planned,
            owner: Owner { package, index },
            dependencies: Vec::new(),
        });
        Some(Target::Node(self.nodes.len() - 1))
    }

    /// The bounds that ask for a later version of a node than the plan has.
    pub(super) fn bounds_above(&self, node: &Node<'_>) -> Vec<&BrokenBound> {
        let is_about =
            |it: &&BrokenBound| it.dependency.split(':').next() == Some(&node.planned.name);
        let broken = self.plan.broken_bounds.iter().filter(|it| it.is_too_old);
        broken.filter(is_about).collect()
    }

    /// A node and all that it depends on, the nearest first.
    pub(super) fn closure(&self, position: usize) -> Vec<&Node<'a>> {
        let mut seen = FxHashSet::from_iter([position]);
        let mut found = vec![&self.nodes[position]];
        let mut done = 0;
        while let Some(node) = found.get(done) {
            let new = node.below().into_iter().filter(|&it| seen.insert(it));
            found.extend(new.map(|it| &self.nodes[it]));
            done += 1;
        }
        found
    }

    /// The library as it is to be read: Cabal lets it include the headers of all that it depends on.
    pub(super) fn with_headers(&self, position: usize) -> Owner {
        let closure = self.closure(position);
        let folders = closure
            .iter()
            .flat_map(|it| &it.owner.component().include_dirs);
        let Owner { package, index } = &closure[0].owner;
        let mut package = Package::clone(package);
        package.components[*index].include_dirs = folders.cloned().collect();
        Owner {
            package: Arc::new(package),
            index: *index,
        }
    }

    /// The folders that a library may read in, unless it is the user's own.
    pub(super) fn bounds(&self, position: usize) -> Option<Arc<[PathBuf]>> {
        let folders = self.closure(position).into_iter();
        let real = folders.flat_map(|it| it.owner.package.folder().canonicalize());
        (!self.nodes[position].is_own()).then(|| real.collect())
    }
}

/// A package may name one of its own sub-libraries with no `package:` before it.
fn qualified(package: &Package, dependency: &str) -> String {
    let mut libraries = package.components.iter().flat_map(|it| &it.library);
    if libraries.any(|library| library == dependency) {
        format!("{}:{dependency}", package.name)
    } else {
        dependency.to_owned()
    }
}
