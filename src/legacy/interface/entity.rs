//! The things that top-level names stand for.

use super::Stored;
use crate::source::Span;
use rustc_hash::FxHashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, OnceLock};

/// The identity of an entity: a hash of where it is declared, so it holds when its module is checked again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Key(u64);

/// The identity of one copy of an entity, while it lives. Two packages may each have a module of the same name, so
/// what is remembered about an entity's type goes by this and not by its [`Key`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Address(usize);

/// The module that declares an entity.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Home {
    pub(crate) name: Arc<str>,
    /// Whether it is embedded in offside, rather than the user's.
    pub(crate) library: bool,
}

/// A value, type or class. Entities never refer to each other in a cycle, so they are freed with their last user.
#[derive(Debug)]
pub(crate) struct Entity {
    pub(crate) key: Key,
    pub(crate) home: Home,
    pub(crate) name: Arc<str>,
    pub(crate) span: Span,
    pub(crate) sort: Sort,
    /// The type of a value, or the kind of a type. It stays unset if that is unknown.
    pub(crate) ty: OnceLock<Stored>,
    pub(crate) definition: OnceLock<Definition>,
}

#[derive(Debug)]
pub(crate) enum Sort {
    Variable,
    Method,
    Field {
        constructors: Vec<Arc<Entity>>,
        selector: bool,
    },
    Constructor(Shape),
    Data(Knowledge),
    Class(Knowledge),
    Synonym,
    /// Something known to exist, but not understood: a family, a pattern synonym, a broken declaration.
    Opaque,
    /// A name from a module that cannot be read. It may be any other entity.
    Unknown,
}

/// How much is known of the instances of a type or class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Knowledge {
    All,
    /// Some instances may be missing.
    Some,
    /// Every constraint of this class is taken to hold.
    None,
}

/// The fields of a constructor.
#[derive(Debug)]
pub(crate) struct Shape {
    pub(crate) fields: Vec<Field>,
    /// Whether its type has no other constructor, so a match cannot fail.
    pub(crate) alone: bool,
    positions: FxHashMap<Arc<str>, usize>,
}

#[derive(Debug)]
pub(crate) struct Field {
    pub(crate) name: Option<Arc<str>>,
    pub(crate) strict: bool,
}

impl Shape {
    pub(crate) fn new(fields: Vec<Field>, alone: bool) -> Shape {
        let positions =
            fields.iter().enumerate().rev().filter_map(|(position, field)| Some((field.name.clone()?, position)));
        Shape { positions: positions.collect(), fields, alone }
    }

    pub(crate) fn position(&self, field: &str) -> Option<usize> {
        self.positions.get(field).copied()
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.fields.iter().filter_map(|field| field.name.as_deref())
    }
}

/// What a synonym or class stands for. Its parameters are the first bound variables of each type.
#[derive(Debug)]
pub(crate) enum Definition {
    Synonym {
        arity: usize,
        body: Stored,
    },
    /// `height` is the length of the longest chain of superclasses.
    Class {
        arity: usize,
        superclasses: Vec<Stored>,
        height: usize,
        dependent: bool,
    },
}

/// The module of the library that declares what the language itself needs.
pub(crate) const CORE: &str = "Offside.Prelude";

impl Entity {
    /// `owner` tells apart the fields of different records that share a name.
    pub(crate) fn new(home: &Home, name: &str, owner: &str, span: Span, sort: Sort) -> Arc<Entity> {
        let mut hasher = DefaultHasher::new();
        (home, name, owner).hash(&mut hasher);
        let (key, home) = (Key(hasher.finish()), home.clone());
        Arc::new(Entity { key, home, name: name.into(), span, sort, ty: OnceLock::new(), definition: OnceLock::new() })
    }

    /// A type that is part of the syntax, or an unknown entity.
    pub(crate) fn homeless(name: &str, sort: Sort) -> Arc<Entity> {
        Entity::new(&Home { name: "".into(), library: true }, name, "", Span::default(), sort)
    }

    pub(crate) fn address(&self) -> Address {
        Address(std::ptr::from_ref(self).addr())
    }

    /// Whether this is the library's entity of that name.
    pub(crate) fn is(&self, name: &str) -> bool {
        self.home.library && *self.name == *name
    }

    pub(crate) fn is_unknown(&self) -> bool {
        matches!(self.sort, Sort::Unknown)
    }

    pub(crate) fn is_field(&self) -> bool {
        matches!(self.sort, Sort::Field { .. })
    }

    pub(crate) fn shape(&self) -> Option<&Shape> {
        if let Sort::Constructor(shape) = &self.sort { Some(shape) } else { None }
    }

    /// Whether the two may be one and the same.
    pub(crate) fn may_be(&self, other: &Entity) -> bool {
        self.key == other.key || (self.is_unknown() || other.is_unknown()) && self.name == other.name
    }
}
