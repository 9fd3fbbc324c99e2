//! The interface of a module that was checked from its source.

use super::Closure;
use super::fingerprint::Fingerprints;
use super::{Entity, EntityId, Equation, Instance, Interface, ModuleId, Names, Notice, Variation};
use rustc_hash::FxHashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Holds the interface that a build made of one of the user's own modules.
pub(crate) trait Built: Send + Sync {
    fn interface(&self) -> Option<&dyn Interface>;

    fn extent(&self) -> Extent {
        Extent::Whole
    }
}

/// How much of a module a build speaks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Extent {
    Whole,
    /// What the splices make that have no model, if they still have this digest.
    Splices(u64),
    /// The same, whatever their digest: the text is the one that was built.
    AnySplices,
}

/// It keeps neither the tree nor the text.
pub(crate) struct SourceInterface {
    pub(crate) id: ModuleId,
    pub(crate) name: Arc<str>,
    pub(crate) package: Arc<str>,
    /// Whether it is of an `.hs-boot` file, and so gives way to its module.
    pub(crate) boot: bool,
    /// A `DEPRECATED` or `WARNING` pragma on the whole module.
    pub(crate) warning: Option<Notice>,
    pub(crate) variation: Variation,
    pub(crate) exports: Names,
    pub(crate) declarations: Declarations,
    pub(crate) orphans: Vec<ModuleId>,
    /// The instances that may exist although none is listed, here or in any import.
    pub(crate) unseen: Vec<Arc<Unseen>>,
    /// It has what the splices made and, if it is whole, all that the source declares too.
    pub(crate) built: Option<Arc<dyn Built>>,
    /// The source modules that it imports.
    pub(crate) imports: Vec<Arc<SourceInterface>>,
    /// Those, and all that they import.
    pub(crate) closure: Closure,
    /// Of two interfaces of one module, the later has the greater number.
    pub(super) serial: usize,
    pub(super) fingerprints: Fingerprints,
}

#[derive(Debug, Default)]
pub(crate) struct Declarations {
    pub(crate) entities: FxHashMap<EntityId, Entity>,
    pub(crate) instances: FxHashMap<EntityId, Vec<Instance>>,
    pub(crate) equations: FxHashMap<EntityId, Vec<Equation>>,
    pub(crate) complete_sets: Vec<Vec<EntityId>>,
    pub(crate) constants: FxHashMap<EntityId, super::Constant>,
    /// Of the functions that wrap a generator. No index holds these.
    pub(crate) recipes: FxHashMap<EntityId, super::recipe::Recipe>,
    /// The `default` declarations that it exports, by their classes.
    pub(crate) defaults: Vec<(EntityId, Vec<super::Stored>)>,
}

/// Code that was not read, and that may declare instances or equations.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) enum Unseen {
    /// A module of this name.
    Module(Arc<str>),
    /// A splice in `module`. It names these entities.
    Splice {
        module: ModuleId,
        module_name: Arc<str>,
        named: Vec<EntityId>,
    },
    /// An instance of an unknown class or family of this name. Its head names these entities.
    Instance { of: Arc<str>, named: Vec<EntityId> },
    /// A declaration with an error, in the module of this name.
    Broken(Arc<str>),
    /// More of these than are told apart. It stands alone, in the place of them all.
    TooMany,
}

pub(super) fn next_serial() -> usize {
    static MADE: AtomicUsize = AtomicUsize::new(0);
    MADE.fetch_add(1, Ordering::Relaxed)
}

impl SourceInterface {
    /// The interface of a module that offers nothing.
    pub(crate) fn empty(id: ModuleId, name: &str) -> SourceInterface {
        SourceInterface {
            id,
            name: name.into(),
            package: "".into(),
            boot: false,
            warning: None,
            variation: Variation::default(),
            exports: Names::default(),
            declarations: Declarations::default(),
            orphans: Vec::new(),
            unseen: Vec::new(),
            built: None,
            imports: Vec::new(),
            closure: Closure::default(),
            serial: next_serial(),
            fingerprints: Fingerprints::default(),
        }
    }

    fn as_built(&self) -> Option<&dyn Interface> {
        self.built.as_ref()?.interface()
    }

    /// The build, if it has the rules of a class or family. `is_written` says that the source has some.
    fn build_with_rules(&self, is_written: bool) -> Option<&dyn Interface> {
        let built = self.built.as_ref()?;
        built
            .interface()
            .filter(|_| !is_written || built.extent() == Extent::Whole)
    }

    /// The interface of a module that cannot be read: it may export any name, and any instance.
    pub(crate) fn unreadable(name: &str) -> SourceInterface {
        let mut interface = SourceInterface::empty(ModuleId::new("", name), name);
        interface.exports.open = true;
        interface.unseen.push(Arc::new(Unseen::Module(name.into())));
        interface
    }

    /// Whether it is one of those.
    #[cfg(feature = "project")]
    pub(crate) fn is_stand_in(&self) -> bool {
        matches!(&self.unseen[..], [only] if **only == Unseen::Module(self.name.clone()))
            && self.imports.is_empty()
    }
}

impl Interface for SourceInterface {
    fn id(&self) -> ModuleId {
        self.id
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn package(&self) -> &str {
        &self.package
    }

    fn warning(&self) -> Option<&Notice> {
        self.warning.as_ref()
    }

    fn variation(&self) -> Option<&Variation> {
        Some(&self.variation)
    }

    fn exports(&self) -> &Names {
        &self.exports
    }

    fn entity(&self, id: EntityId) -> Option<&Entity> {
        self.declarations
            .entities
            .get(&id)
            .or_else(|| self.as_built()?.entity(id))
    }

    fn instances(&self, class: EntityId) -> &[Instance] {
        let own = self.declarations.instances.get(&class);
        match self.build_with_rules(own.is_some()) {
            Some(built) => built.instances(class),
            None => own.map_or(&[], Vec::as_slice),
        }
    }

    fn equations(&self, family: EntityId) -> &[Equation] {
        let own = self.declarations.equations.get(&family);
        match self.build_with_rules(own.is_some()) {
            Some(built) => built.equations(family),
            None => own.map_or(&[], Vec::as_slice),
        }
    }

    fn orphans(&self) -> &[ModuleId] {
        &self.orphans
    }

    fn complete_sets(&self) -> &[Vec<EntityId>] {
        &self.declarations.complete_sets
    }
}

/// A long chain of imports would otherwise be freed by as deep a recursion.
impl Drop for SourceInterface {
    fn drop(&mut self) {
        let mut pending = std::mem::take(&mut self.imports);
        self.closure = Closure::default();
        while let Some(import) = pending.pop() {
            pending.extend(
                Arc::into_inner(import)
                    .into_iter()
                    .flat_map(|mut last| std::mem::take(&mut last.imports)),
            );
        }
    }
}
