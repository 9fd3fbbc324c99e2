//! Values that matter to a splice in another module, beyond their types.
//!
//! A splice can only run what is imported, so a project keeps its settings in a module of their own.

use super::EntityId;
use std::path::PathBuf;
use std::sync::Arc;

/// What a top-level variable is known to be.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Constant {
    /// Yesod's function from a name to the widget in the templates of that name.
    WidgetFile,
    PersistSettings(PersistSettings),
    /// The `resourcesApp` that `mkYesodData` declares.
    Routes(RouteTable),
}

/// The fields of persistent's `MkPersistSettings` that change what is declared.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct PersistSettings {
    /// Whether each entity has a parameter for its backend.
    pub(crate) is_generic: bool,
    /// Whether a field is called `name`, rather than `personName`.
    pub(crate) omits_prefixes: bool,
    pub(crate) has_lenses: bool,
    /// Whether a part of a key is called `personKeyName`, rather than `personKeyname`.
    pub(crate) capitalises_key_fields: bool,
    /// Whether `json` gives instances for `Person` alone, and none for `Entity Person`.
    pub(crate) omits_entity_json: bool,
    /// How `personName` is made, before its first letter is lowered.
    pub(crate) field_naming: Naming,
    /// How `PersonName` is made.
    pub(crate) constructor_naming: Naming,
    /// The type of a key that the entity does not declare, if it is not the backend's number.
    pub(crate) implicit_key: Option<EntityId>,
    /// The classes that every entity and key derives, with their names.
    pub(crate) derived: Vec<(Arc<str>, EntityId)>,
}

/// A function from the names of an entity and of a column to another name.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Naming {
    /// The one and then the other.
    #[default]
    Joined,
    /// The first that fits holds.
    Cases(Vec<NamingCase>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NamingCase {
    /// `None` fits any entity.
    pub(crate) entity: Option<Arc<str>>,
    /// `None` if they are not known.
    pub(crate) pieces: Option<Vec<NamePiece>>,
}

impl Naming {
    /// What the names for one entity are made of, if that is known.
    pub(crate) fn pieces(&self, entity: &str) -> Option<&[NamePiece]> {
        let Naming::Cases(cases) = self else {
            return Some(&[NamePiece::Entity, NamePiece::Column]);
        };
        let fits = |case: &&NamingCase| case.entity.as_deref().is_none_or(|it| it == entity);
        cases.iter().find(fits)?.pieces.as_deref()
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum NamePiece {
    Entity,
    Column,
    Literal(Arc<str>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RouteTable {
    pub(crate) text: Arc<str>,
    /// The name and the path of its file, if it has one of its own.
    pub(crate) file: Option<(String, PathBuf)>,
}
