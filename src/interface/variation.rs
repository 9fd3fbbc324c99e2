//! What of a module another build may see otherwise, since CPP takes other branches there.
//!
//! The check only records these facts. `evidence` draws the conclusions.

use super::EntityId;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// It is empty if neither the module nor any that it imports has a conditional or a macro.
#[derive(Debug, Default, Hash)]
pub(crate) struct Variation {
    /// Whether this module has a conditional or a macro, or any that it imports, however indirectly.
    pub(crate) is_near_cpp: bool,
    /// Its own entities whose types or definitions may not be what they seem to be here.
    pub(crate) entities: BTreeSet<EntityId>,
    /// For each variable with no signature, the entities that had a say in its type. It is left
    /// empty where none of them can vary.
    pub(crate) inferred_from: BTreeMap<EntityId, Vec<EntityId>>,
    /// The exports that another build may lack.
    pub(crate) exports: BTreeSet<EntityId>,
    /// The exports whose names every build has, though perhaps for other entities.
    pub(crate) replaceable: BTreeSet<EntityId>,
    /// Whether another build may export more.
    pub(crate) may_export_more: bool,
    /// The instances and equations that may differ, here or in any import, by the names in their
    /// heads of classes, families and the user's own types.
    pub(crate) instance_heads: BTreeSet<Arc<str>>,
    /// Whether others may differ too, whose heads are in a macro, a header or a splice.
    pub(crate) has_unread_instances: bool,
    /// Whether orphan instances may differ, here or in any import.
    pub(crate) orphans: bool,
    /// Whether the modules that it imports may differ, or those that they import.
    pub(crate) imports: bool,
}
