//! Every module that one check can reach, and the entities in them.

use crate::known::{Address, Known};

use crate::interface::Extent;
use crate::interface::recipe::Recipe;
use crate::interface::{
    Closure, Declarations, Entity, EntityId, Entry, Equation, Instance, Interface, Libraries,
    ModuleId, SourceInterface, Space, Stored, Unseen, built_in,
};
use crate::source::limits;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::{Cell, OnceCell, Ref, RefCell};
use std::sync::Arc;
use typed_arena::Arena;

/// The module that an import means.
#[derive(Clone)]
pub(crate) enum Imported<'a> {
    Source(Arc<SourceInterface>),
    Library(&'a dyn Interface),
}

impl Imported<'_> {
    pub(crate) fn interface(&self) -> &dyn Interface {
        match self {
            Imported::Source(interface) => &**interface,
            Imported::Library(interface) => *interface,
        }
    }
}

/// Keeps what a world makes, so that it can be borrowed for as long as what it imports.
#[derive(Default)]
pub(crate) struct Storage {
    entities: Arena<Entity>,
    instances: Arena<Instance>,
    equations: Arena<Equation>,
    sources: OnceCell<Closure>,
}

type ModuleName = (&'static str, &'static str);

pub(crate) struct World<'a> {
    /// The module being checked.
    pub(crate) home: ModuleId,
    libraries: &'a dyn Libraries,
    /// The source modules that it imports, however indirectly.
    pub(super) sources: &'a Closure,
    /// The modules that have been asked for. Finding one takes several searches.
    found: RefCell<FxHashMap<ModuleId, Option<&'a dyn Interface>>>,
    /// Those that generated code refers to, by package and name.
    library_modules: RefCell<FxHashMap<ModuleName, Option<&'a dyn Interface>>>,
    imports: Vec<&'a Imported<'a>>,
    /// The imported modules with orphan instances.
    pub(crate) orphans: Vec<ModuleId>,
    orphan_interfaces: OnceCell<Vec<(ModuleId, &'a dyn Interface)>>,
    unseen: RefCell<Vec<Arc<Unseen>>>,
    /// What a build made of the module being checked.
    built: Cell<Option<(&'a dyn Interface, Extent)>>,
    /// Its interface, if its check is over and this world is only there to answer questions.
    finished: OnceCell<&'a SourceInterface>,
    storage: &'a Storage,
    own: RefCell<FxHashMap<EntityId, &'a Entity>>,
    known: [OnceCell<Option<EntityId>>; Known::COUNT],
}

impl<'a> World<'a> {
    pub(crate) fn new(
        home: ModuleId,
        libraries: &'a dyn Libraries,
        imports: impl Iterator<Item = &'a Imported<'a>>,
        storage: &'a Storage,
    ) -> World<'a> {
        let (mut orphans, mut unseen, mut pending) = (Vec::new(), Vec::new(), Vec::new());
        let mut seen: FxHashSet<*const Unseen> = FxHashSet::default();
        let imports: Vec<&'a Imported<'a>> = imports.collect();
        for &import in &imports {
            orphans.extend_from_slice(import.interface().orphans());
            if let Imported::Source(source) = import {
                unseen.extend(
                    source
                        .unseen
                        .iter()
                        .filter(|it| seen.insert(Arc::as_ptr(it)))
                        .cloned(),
                );
                pending.push(source);
            }
        }
        keep_within_limit(&mut unseen);
        orphans.sort_unstable();
        orphans.dedup();
        World {
            home,
            libraries,
            sources: storage.sources.get_or_init(|| Closure::of(pending)),
            found: RefCell::default(),
            library_modules: RefCell::default(),
            imports,
            orphans,
            orphan_interfaces: OnceCell::new(),
            unseen: RefCell::new(unseen),
            storage,
            built: Cell::new(None),
            finished: OnceCell::new(),
            own: RefCell::default(),
            known: [const { OnceCell::new() }; Known::COUNT],
        }
    }

    /// The interface of each other module with orphans.
    pub(crate) fn orphan_interfaces(&self) -> &[(ModuleId, &'a dyn Interface)] {
        self.orphan_interfaces.get_or_init(|| {
            let others = self.orphans.iter().filter(|&&id| id != self.home);
            others
                .filter_map(|&id| Some((id, self.module(id)?)))
                .collect()
        })
    }

    /// The modules that declare the types which its imports export.
    pub(crate) fn homes_of_imported_types(&self) -> impl Iterator<Item = ModuleId> {
        let exports = self.imports.iter().map(|it| it.interface().exports());
        exports.flat_map(|names| names.in_space(Space::Type).map(|entry| entry.id.module))
    }

    pub(super) fn with_built(self, built: Option<&'a dyn crate::interface::Built>) -> World<'a> {
        World {
            built: Cell::new(built.and_then(|built| Some((built.interface()?, built.extent())))),
            ..self
        }
    }

    /// Takes the module's own entities, and its unread code, from the interface that its check left.
    pub(super) fn finish(&self, interface: &'a SourceInterface) {
        self.finished.get_or_init(|| interface);
        self.unseen.borrow_mut().clone_from(&interface.unseen);
    }

    pub(super) fn built(&self) -> Option<&'a dyn Interface> {
        self.built.get().map(|(interface, _)| interface)
    }

    pub(super) fn built_extent(&self) -> Option<Extent> {
        self.built.get().map(|(_, extent)| extent)
    }

    /// Says that the module has changed too much for its build to be believed.
    pub(super) fn forget_build(&self) {
        self.built.set(None);
    }

    /// Another module. For the one being checked, this is its `.hs-boot` file.
    pub(crate) fn module(&self, id: ModuleId) -> Option<&'a dyn Interface> {
        *self
            .found
            .borrow_mut()
            .entry(id)
            .or_insert_with(|| match self.sources.get(id) {
                Some(source) => Some(source),
                None if id == self.home || id == built_in::MODULE => None,
                None => self.libraries.module(id),
            })
    }

    /// The instances of a class that one module declares, if they can be had.
    pub(super) fn instances(&self, module: ModuleId, class: EntityId) -> Option<&'a [Instance]> {
        match module {
            built_in::MODULE => Some(&[]),
            _ if module == self.home => Some(self.finished.get()?.instances(class)),
            _ => Some(self.module(module)?.instances(class)),
        }
    }

    /// The `.hs-boot` file of the module being checked, if its imports lead to that.
    pub(super) fn boot(&self) -> Option<&'a SourceInterface> {
        self.sources.get(self.home).filter(|source| source.boot)
    }

    /// Whether the user has the source of a module.
    pub(crate) fn is_source(&self, id: ModuleId) -> bool {
        id == self.home || self.sources.get(id).is_some()
    }

    pub(crate) fn entity(&self, id: EntityId) -> Option<&'a Entity> {
        match id.module {
            built_in::MODULE => built_in::entity(id),
            module
                if module == self.home
                    && let Some(finished) = self.finished.get() =>
            {
                finished.entity(id)
            }
            module
                if module == self.home
                    && let Some(&own) = self.own.borrow().get(&id) =>
            {
                Some(own)
            }
            module
                if module == self.home
                    && let Some(built) = self.built() =>
            {
                built.entity(id)
            }
            module => self.module(module)?.entity(id),
        }
    }

    /// The recipe of a function that another module of the project defines, if it has one.
    pub(super) fn recipe(&self, id: EntityId) -> Option<&'a Recipe> {
        self.sources.get(id.module)?.declarations.recipes.get(&id)
    }

    /// Adds an entity of the module being checked, or replaces it.
    pub(crate) fn define(&self, entity: Entity) -> &'a Entity {
        let entity: &'a Entity = self.storage.entities.alloc(entity);
        self.own.borrow_mut().insert(entity.id, entity);
        entity
    }

    pub(crate) fn keep_instance(&self, instance: Instance) -> &'a Instance {
        self.storage.instances.alloc(instance)
    }

    pub(crate) fn keep_equation(&self, equation: Equation) -> &'a Equation {
        self.storage.equations.alloc(equation)
    }

    /// The entities of the module being checked, as its interface holds them.
    pub(crate) fn declarations(&self) -> Declarations {
        let entities = self
            .own
            .borrow()
            .iter()
            .map(|(&id, &entity)| (id, entity.clone()))
            .collect();
        Declarations {
            entities,
            ..Declarations::default()
        }
    }

    pub(crate) fn unseen(&self) -> Ref<'_, Vec<Arc<Unseen>>> {
        self.unseen.borrow()
    }

    pub(crate) fn add_unseen(&self, unseen: Unseen) {
        let mut all = self.unseen.borrow_mut();
        if all.last().is_none_or(|last| **last != unseen) {
            all.push(Arc::new(unseen));
            keep_within_limit(&mut all);
        }
    }

    pub(crate) fn standard(&self, package: &str, module: &str) -> Option<&'a dyn Interface> {
        self.libraries.standard(package, module)
    }

    /// A type or class of a library, whether or not the user's package depends on that.
    pub(crate) fn library_type(&self, address: Address) -> Option<&'a Entry> {
        let mut found = self.library_modules.borrow_mut();
        let module = found
            .entry((address.package, address.module))
            .or_insert_with(|| self.library_module(address));
        let mut entries = (*module)?.exports().get(Space::Type, address.name);
        entries.find(|entry| !entry.is_unknown())
    }

    /// A project may hold its own copy of a library. The installed one then has other types.
    fn library_module(&self, address: Address) -> Option<&'a dyn Interface> {
        let mut sources = self.sources.of_package(address.package).peekable();
        if sources.peek().is_none() {
            return self.standard(address.package, address.module);
        }
        Some(sources.find(|source| source.name() == address.module)?)
    }

    /// `None` if this version of the libraries has no such thing.
    pub(crate) fn known(&self, known: Known) -> Option<EntityId> {
        *self.known[known as usize].get_or_init(|| {
            let (package, module, space, name) = known.address();
            Some(
                self.standard(package, module)?
                    .exports()
                    .get(space, name)
                    .find(|entry| !entry.is_unknown())?
                    .id,
            )
        })
    }

    /// What the language's rules know an entity as. This reads a library only if the name fits.
    pub(crate) fn recognise(&self, name: &str, id: EntityId) -> Option<Known> {
        Known::named(name)
            .filter(|&known| !self.is_source(id.module) && self.known(known) == Some(id))
    }

    /// The class of implicit parameters, which has no public name but is what `HasCallStack` stands for.
    pub(crate) fn implicit_parameter(&self) -> Option<EntityId> {
        match &self.entity(self.known(Known::HasCallStack)?)?.definition {
            crate::interface::Definition::Synonym { body, .. } => Stored::head(body),
            _ => None,
        }
    }
}

fn keep_within_limit(unseen: &mut Vec<Arc<Unseen>>) {
    if unseen.len() > limits::UNSEEN || unseen.iter().any(|it| matches!(**it, Unseen::TooMany)) {
        *unseen = vec![Arc::new(Unseen::TooMany)];
    }
}
