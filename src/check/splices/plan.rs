//! What a generator makes of a data type. Scope declares the names, and inference, which knows the
//! types of the fields, gives them theirs.

use crate::interface::recipe::Methods;
use crate::interface::{Argument, EntityId, Parent};
use crate::known::derivers::Derivable;
use crate::known::effects::EffectSystem;
use crate::known::lens::{OpticsForm, OpticsLibrary};
use crate::source::Span;
use crate::syntax::ast::{Expr, Id, Type};
use std::sync::Arc;

/// A data type or a data instance, as far as names go.
pub(in crate::check) struct Reified {
    /// The type, or for a data instance one of its constructors.
    pub(in crate::check) id: EntityId,
    pub(in crate::check) name: Arc<str>,
    pub(in crate::check) constructors: Vec<ReifiedConstructor>,
    /// The fields whose types have a variable that their constructor hides.
    pub(in crate::check) escaping: Vec<EntityId>,
}

pub(in crate::check) struct ReifiedConstructor {
    pub(in crate::check) id: EntityId,
    pub(in crate::check) name: Arc<str>,
    pub(in crate::check) arguments: Vec<Argument>,
}

#[derive(Clone, Debug)]
pub(in crate::check) enum Maker {
    Fields(FieldOptics),
    Prisms(OpticsLibrary, OpticsForm),
    Wrapped,
    Instance(Derivable),
    /// An instance in a quotation, by its head.
    Quoted(Applied, Methods),
    Effect(EffectSystem),
    BaseFunctor,
    Unbox(Unboxing),
}

/// The rules that decide the type of the optic for a field.
#[derive(Clone, Copy, Debug)]
pub(in crate::check) struct FieldOptics {
    pub(in crate::check) library: OpticsLibrary,
    pub(in crate::check) form: OpticsForm,
    /// Whether it may change the parameters that no other field has.
    pub(in crate::check) changes_types: bool,
    /// Whether the only field of the only constructor gets an `Iso`.
    pub(in crate::check) allows_isos: bool,
    pub(in crate::check) allows_updates: bool,
}

/// What stands in the quotations of `derivingUnbox`.
#[derive(Clone, Copy, Debug)]
pub(in crate::check) struct Unboxing {
    /// `context => type -> representation`
    pub(in crate::check) signature: Id<Type>,
    /// To the representation, and back.
    pub(in crate::check) conversions: [Id<Expr>; 2],
}

/// A type or class with the arguments that are written.
#[derive(Clone, Debug)]
pub(in crate::check) struct Applied {
    pub(in crate::check) head: EntityId,
    pub(in crate::check) arguments: Vec<Applied>,
}

/// One call of a generator, before its names are declared.
#[derive(Clone, Debug)]
pub(in crate::check) struct Plan {
    /// As [`Reified::id`].
    pub(in crate::check) subject: Option<EntityId>,
    pub(in crate::check) maker: Maker,
    pub(in crate::check) names: Vec<Planned>,
}

#[derive(Clone, Debug)]
pub(in crate::check) struct Planned {
    pub(in crate::check) name: Arc<str>,
    /// The fields or the constructor that it is for, or none for the whole type.
    pub(in crate::check) sources: Vec<EntityId>,
    pub(in crate::check) role: Role,
}

/// What a planned name is the name of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::check) enum Role {
    Function,
    Method(Arc<str>, ClassOrigin),
    /// It declares nothing, and stands after a `#`.
    Label,
    Data,
    /// Of the last `Data` before it.
    Constructor(Vec<PlannedField>),
    /// The constructor of a `newtype instance` of a family.
    Wrapper(crate::known::Address),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::check) struct PlannedField {
    pub(in crate::check) label: Option<Arc<str>>,
    pub(in crate::check) is_strict: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::check) enum ClassOrigin {
    Declared,
    /// It is declared unless one of its name is in scope.
    Shared,
    InScope,
}

/// A plan whose names are declared.
#[derive(Clone, Debug)]
pub(in crate::check) struct Model {
    /// Of its splice, which may have several.
    pub(in crate::check) span: Span,
    pub(in crate::check) subject: Option<EntityId>,
    pub(in crate::check) maker: Maker,
    pub(in crate::check) made: Vec<Made>,
}

#[derive(Clone, Debug)]
pub(in crate::check) struct Made {
    pub(in crate::check) name: Arc<str>,
    /// `None` for a label, or for a method of a class that is declared elsewhere.
    pub(in crate::check) id: Option<EntityId>,
    pub(in crate::check) sources: Vec<EntityId>,
    pub(in crate::check) class: Option<Parent>,
}

impl Reified {
    /// Each named field once, in order.
    pub(super) fn fields(&self) -> Vec<&(Arc<str>, EntityId)> {
        let mut seen = rustc_hash::FxHashSet::default();
        let arguments = self.constructors.iter().flat_map(|it| &it.arguments);
        let fields = arguments.filter_map(|it| it.field.as_ref());
        fields.filter(|(_, id)| seen.insert(*id)).collect()
    }

    pub(super) fn plan(&self, maker: Maker, names: Vec<Planned>) -> Plan {
        Plan {
            subject: Some(self.id),
            maker,
            names,
        }
    }
}

impl Planned {
    pub(super) fn new(name: &str, source: Option<EntityId>, role: Role) -> Planned {
        Planned {
            name: name.into(),
            sources: Vec::from_iter(source),
            role,
        }
    }
}

impl Model {
    /// The entities that it declares.
    pub(in crate::check) fn declared(&self) -> impl Iterator<Item = EntityId> {
        let own = self.made.iter().filter(|made| made.id.is_some());
        own.flat_map(|made| [made.id, made.class.as_ref().map(|it| it.id)])
            .flatten()
    }

    /// The entities that have to have their types or kinds before it.
    pub(in crate::check) fn mentioned(&self) -> Vec<EntityId> {
        let classes = self.made.iter().filter_map(|it| it.class.as_ref());
        let mut found: Vec<EntityId> = classes.map(|it| it.id).chain(self.subject).collect();
        if let Maker::Quoted(head, _) = &self.maker {
            let mut pending = vec![head];
            while let Some(ty) = pending.pop() {
                found.push(ty.head);
                pending.extend(&ty.arguments);
            }
        }
        found
    }
}
