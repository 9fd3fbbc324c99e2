//! From the interfaces that a check gives to the modules of a library's file.

use super::contexts;
use crate::interface::{
    Definition, Entity, EntityId, ModuleId, Names, SourceInterface, Space, Unseen,
};
use crate::libraries::format::module::{Export, FromSource, Module, Places};
use crate::libraries::reading::{Readings, Versioned};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// What was made of one module of a library.
pub(crate) struct ReadModule {
    pub(crate) name: String,
    /// `None` if nothing is known of it.
    pub(crate) interface: Option<Arc<SourceInterface>>,
    /// Whether a build may give it more instances than were read, as when its conditions rest on
    /// macros that only a C compiler or `configure` could give.
    pub(crate) may_have_instances: bool,
    /// Whether it stands in for a later version, which may have other names and instances.
    pub(crate) is_too_old: bool,
    /// Whether the project itself has asked for that version.
    pub(crate) is_outdated: bool,
    /// Its file, from the folder of the cache and with `/` between the parts, if it lies there.
    pub(crate) file: Option<String>,
}

/// The modules of the library that `local_unit` calls `unit`.
pub(super) fn stored(unit: &str, read: &[ReadModule]) -> Vec<Module> {
    let mut modules: Vec<Module> = read
        .iter()
        .map(|module| {
            let id = ModuleId::new(unit, &module.name);
            match module.interface.as_deref().filter(|it| it.id == id) {
                Some(interface) => known(interface, module),
                None => unknown(id, &module.name),
            }
        })
        .collect();
    // What was not read reaches an importer as an orphan instance does.
    let has_unread = |module: &&Module| module.from_source.iter().any(|it| !it.unread.is_empty());
    let partly_read: Vec<ModuleId> = modules.iter().filter(has_unread).map(|it| it.id).collect();
    for (module, read) in modules.iter_mut().zip(read) {
        let imports = |id: ModuleId| read.interface.iter().any(|it| it.closure.get(id).is_some());
        let own = module.id;
        let reached = partly_read.iter().filter(|&&id| id == own || imports(id));
        module.orphans.extend(reached);
        module.orphans.sort_unstable();
        module.orphans.dedup();
    }
    modules
}

/// A module that may export any name, and any instance.
fn unknown(id: ModuleId, name: &str) -> Module {
    Module {
        open: Readings::ALL,
        from_source: Some(FromSource {
            unread: vec![Arc::new(Unseen::Module(name.into()))],
            is_outdated: false,
        }),
        ..Module::new(id, name)
    }
}

fn known(interface: &SourceInterface, read: &ReadModule) -> Module {
    let declarations = &interface.declarations;
    let mut module = Module::new(interface.id, &interface.name);
    module.exports = exports(&interface.exports);
    module.open = if_so(interface.exports.open || read.is_too_old);
    let entities = reachable(interface);
    module.places = read.file.as_ref().map(|file| Places::of(file, &entities));
    for entity in entities {
        let forms = vec![Versioned::always(contexts::as_ghc_has_it(
            entity, interface,
        ))];
        module.entities.insert(entity.id, forms);
    }
    for (&class, instances) in &declarations.instances {
        let instances = instances.iter().cloned().map(Versioned::always);
        module.instances.insert(class, instances.collect());
    }
    module.equations.extend(declarations.equations.clone());
    module.orphans.clone_from(&interface.orphans);
    module.complete_sets.clone_from(&declarations.complete_sets);
    let mut unread = own_unseen(interface);
    if read.may_have_instances || read.is_too_old {
        // Like a splice, what was not read may have instances for the library's own types and classes.
        unread.push(Arc::new(Unseen::Splice {
            module: interface.id,
            module_name: Arc::clone(&interface.name),
            named: Vec::new(),
        }));
    }
    module.warning.clone_from(&interface.warning);
    module.from_source = Some(FromSource {
        unread,
        is_outdated: read.is_outdated,
    });
    module
}

fn if_so(holds: bool) -> Readings {
    if holds { Readings::ALL } else { Readings::NONE }
}

fn exports(names: &Names) -> Vec<Versioned<Export>> {
    let exports = names.iter().map(|(space, entry)| Versioned {
        optional: if_so(entry.optional),
        absent: Readings::NONE,
        item: Export {
            space,
            entry: entry.clone(),
            partial: Readings::NONE,
        },
    });
    exports.collect()
}

/// Its entities in order, less the variables that it does not export, which no type can mention.
fn reachable(interface: &SourceInterface) -> Vec<&Entity> {
    let exported = interface.exports.in_space(Space::Value);
    let exported: FxHashSet<EntityId> = exported.map(|entry| entry.id).collect();
    let mut entities: Vec<&Entity> = interface.declarations.entities.values().collect();
    entities.retain(|it| it.definition != Definition::Variable || exported.contains(&it.id));
    entities.sort_by_key(|entity| entity.id);
    entities
}

/// The code that was not read, less what the modules that it imports will say themselves.
fn own_unseen(interface: &SourceInterface) -> Vec<Arc<Unseen>> {
    let is_stored = |import: &&Arc<SourceInterface>| !import.boot && !import.package.is_empty();
    let imports = interface.imports.iter().filter(is_stored);
    let inherited: FxHashSet<&Unseen> = imports
        .flat_map(|import| import.unseen.iter().map(Arc::as_ref))
        .collect();
    let own = interface.unseen.iter();
    own.filter(|it| !inherited.contains(&***it))
        .cloned()
        .collect()
}
