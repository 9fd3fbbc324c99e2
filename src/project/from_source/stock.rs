//! Getting each library of a graph onto the shelf.

use super::graph::{Graph, Node, Target};
use super::order::{self, Turn};
use super::reader::{Reader, module_id, module_names};
use crate::interface::ModuleId;
use crate::libraries::{Cache, INTERRUPTED, Library, Observer, Recipe, Shelf};
use crate::project::packages::Owner;
use std::collections::BTreeSet;
use std::sync::Arc;

pub(super) struct Stocker<'a> {
    pub(super) graph: &'a Graph<'a>,
    pub(super) shelf: &'a Shelf<'a>,
    pub(super) cache: &'a Cache,
    pub(super) observer: &'a dyn Observer,
}

impl Stocker<'_> {
    /// The library of each node, but for those in a cycle.
    pub(super) fn all(&self) -> Result<Vec<Option<Arc<Library>>>, String> {
        let below: Vec<Vec<usize>> = self.graph.nodes.iter().map(Node::below).collect();
        self.observer.reading_source(below.len());
        order::run(&below, |turn| {
            let library = self.one(&turn)?;
            self.observer.advance();
            Ok(Arc::new(library))
        })
    }

    fn one(&self, turn: &Turn<'_, Arc<Library>>) -> Result<Library, String> {
        let node = &self.graph.nodes[turn.position];
        let mut names = module_names(node.owner.component());
        let mut recipe = recipe(node, &names, turn);
        let above = self.graph.bounds_above(node);
        let is_outdated = !node.is_own() && above.iter().any(|it| it.is_own);
        // A later version may take what it re-exports from a later version too.
        self.add_reexports(&node.owner, &mut recipe, &mut names, is_outdated);
        let read = |recipe: &Recipe| {
            let owner = self.graph.with_headers(turn.position);
            let bounds = self.graph.bounds(turn.position);
            let reader = Reader::new(&owner, self.shelf.view(recipe), bounds, turn.threads);
            let modules = reader.read(&names, self.cache.folder(), self.observer);
            Ok::<_, String>((modules.ok_or(INTERRUPTED)?, reader.files()))
        };
        if node.is_own() {
            let (modules, files) = read(&recipe)?;
            self.shelf.own(recipe, &modules, files)
        } else {
            // It stands in for a later version, which may have more names and instances.
            let is_too_old = !above.is_empty();
            let modules = |recipe: &Recipe| {
                let (mut modules, _) = read(recipe)?;
                for module in &mut modules {
                    module.is_too_old = is_too_old;
                    module.is_outdated = is_outdated;
                }
                Ok(modules)
            };
            let digest = format!("{} {is_too_old} {is_outdated}", node.planned.digest);
            self.shelf.released(recipe, &digest, modules)
        }
    }

    /// One whose original is not to be had becomes an unknown module of the library itself.
    fn add_reexports(
        &self,
        owner: &Owner,
        recipe: &mut Recipe,
        names: &mut BTreeSet<String>,
        is_outdated: bool,
    ) {
        let reexported = &owner.component().reexported;
        if reexported.is_empty() {
            return;
        }
        let view = self.shelf.view(recipe);
        for reexport in reexported {
            let package = reexport.package.as_deref();
            let is_own = package.is_none_or(|it| it == owner.package.name)
                && names.contains(&reexport.original);
            let original: Option<ModuleId> = if is_own {
                Some(module_id(owner, &reexport.original))
            } else {
                view.find(&reexport.original, package)
                    .module()
                    .map(|it| it.id())
            };
            match original.filter(|_| is_own || !is_outdated) {
                Some(id) => recipe.reexports.push((reexport.name.clone(), id)),
                None => {
                    names.insert(reexport.name.clone());
                    recipe.exposed.insert(reexport.name.clone());
                }
            }
        }
    }
}

fn recipe(node: &Node<'_>, names: &BTreeSet<String>, turn: &Turn<'_, Arc<Library>>) -> Recipe {
    let component = node.owner.component();
    let dependencies = node.dependencies.iter().map(|(name, target)| {
        let library = match target {
            Target::Embedded(library) => Some(library),
            Target::Node(position) => turn.results[*position].get(),
            Target::Missing => None,
        };
        (name.clone(), library.cloned())
    });
    let exposed = names.iter().filter(|name| component.exposes(name));
    Recipe {
        package: node.planned.name.clone(),
        library: component.name.strip_prefix("lib:").map(str::to_owned),
        version: node.planned.version.clone(),
        flags: node.planned.flags.clone(),
        dependencies: dependencies.collect(),
        exposed: exposed.cloned().collect(),
        reexports: Vec::new(),
    }
}
