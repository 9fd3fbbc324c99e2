//! A module's interface, which may still lie in the cache as bytes.
//!
//! Most runs need only the fingerprints of most modules, so the bytes are read when an importer is checked.

use crate::interface::{Built, Identity, SourceInterface};
use crate::libraries::read_interface;
use crate::source::deep;
use std::sync::{Arc, OnceLock};

pub(super) struct Offer {
    interface: OnceLock<Option<Arc<SourceInterface>>>,
    packed: Option<Packed>,
}

/// All that it takes to make an interface again.
pub(super) struct Packed {
    pub(super) bytes: Arc<[u8]>,
    pub(super) identity: Identity,
    /// What each import of the module offers.
    pub(super) imports: Vec<Option<Arc<Offer>>>,
    pub(super) built: Option<Arc<dyn Built>>,
}

impl Offer {
    pub(super) fn of(interface: Arc<SourceInterface>) -> Arc<Offer> {
        Arc::new(Offer {
            interface: OnceLock::from(Some(interface)),
            packed: None,
        })
    }

    pub(super) fn packed(packed: Packed) -> Arc<Offer> {
        Arc::new(Offer {
            interface: OnceLock::new(),
            packed: Some(packed),
        })
    }

    /// `None` if the bytes make no sense. Importers then treat the module as one that cannot be read.
    pub(super) fn interface(&self) -> Option<&Arc<SourceInterface>> {
        let unpack = || {
            let packed = self.packed.as_ref()?;
            let given = |position: usize| {
                let import = packed.imports.get(position)?.as_ref()?;
                deep(|| import.interface().cloned())
            };
            let mut interface = read_interface(&packed.bytes, &given)?;
            interface.built.clone_from(&packed.built);
            interface.assume(packed.identity);
            Some(Arc::new(interface))
        };
        self.interface.get_or_init(unpack).as_ref()
    }

    pub(super) fn fingerprint(&self) -> Option<u64> {
        match &self.packed {
            Some(packed) => Some(packed.identity.fingerprint()),
            None => Some(self.interface()?.fingerprint()),
        }
    }

    fn take_imports(&mut self) -> impl Iterator<Item = Arc<Offer>> + use<> {
        let packed = self.packed.take();
        packed.into_iter().flat_map(|it| it.imports).flatten()
    }
}

/// A long chain of imports would otherwise be freed by as deep a recursion.
impl Drop for Offer {
    fn drop(&mut self) {
        let mut pending: Vec<Arc<Offer>> = self.take_imports().collect();
        while let Some(import) = pending.pop() {
            if let Some(mut last) = Arc::into_inner(import) {
                pending.extend(last.take_imports());
            }
        }
    }
}
