//! The values that patterns look at, and what may be known about them.

use crate::check::scope::VariableId;
use crate::check::types::Ty;
use crate::interface::{Definition, Entity, EntityId};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// An argument, a subject, or a part of one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Value(usize);

/// What a value may start with.
#[derive(Clone, Copy)]
pub(super) enum Tag<'a> {
    /// A constructor or a pattern synonym.
    Constructor(&'a Entity),
    /// A character, without its quotes.
    Letter(&'a str),
    Literal(&'a str),
}

#[derive(PartialEq, Eq, Hash)]
enum Key<'a> {
    Constructor(EntityId),
    Literal(&'a str),
}

impl<'a> Tag<'a> {
    fn key(self) -> Key<'a> {
        match self {
            Tag::Constructor(entity) => Key::Constructor(entity.id),
            Tag::Letter(text) | Tag::Literal(text) => Key::Literal(text),
        }
    }

    pub(super) fn is(self, other: Tag<'a>) -> bool {
        self.key() == other.key()
    }

    /// Whether no value starts with both. Two numbers may be equal in some type, and a synonym may match anything.
    pub(super) fn excludes(self, other: Tag<'a>) -> bool {
        let is_rigid = |head: Tag<'_>| match head {
            Tag::Constructor(entity) => matches!(entity.definition, Definition::Constructor(_)),
            Tag::Letter(text) => !text.starts_with('\\'),
            Tag::Literal(_) => false,
        };
        is_rigid(self) && is_rigid(other) && !self.is(other)
    }
}

/// That a value starts with something, or that it does not.
#[derive(Clone, Copy)]
pub(super) struct Fact<'a> {
    pub(super) value: Value,
    pub(super) head: Tag<'a>,
    pub(super) holds: bool,
}

/// Some facts that hold together: the last of them, by its position in [`Values`].
#[derive(Clone, Copy, Default)]
pub(super) struct State {
    last: u32,
    pub(super) count: u32,
}

/// The values of one top-level declaration.
#[derive(Default)]
pub(super) struct Values<'a> {
    all: Vec<Origin<'a>>,
    /// Each fact, with those that it was added to.
    facts: Vec<(Fact<'a>, State)>,
    fields: FxHashMap<(Value, Key<'a>, usize), Value>,
    pub(super) variables: FxHashMap<VariableId, Value>,
    /// The value of each expression, by a digest of it, so that two guards which ask the same thing agree.
    pub(super) expressions: FxHashMap<u64, Value>,
    /// For each value and constructor, the types of its fields and what it says of the types around it.
    pub(super) instances: FxHashMap<(Value, EntityId), Rc<Instance>>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Origin<'a> {
    /// What it is built with, if the text shows that.
    pub(super) built: Option<Tag<'a>>,
    /// The value that it is a field of, the constructor of that, and its position.
    pub(super) whole: Option<(Value, Tag<'a>, usize)>,
    /// Its type, where a pattern first looked at it.
    pub(super) ty: Option<Ty>,
}

pub(super) struct Instance {
    pub(super) fields: Vec<Ty>,
    pub(super) equal: Vec<(Ty, Ty)>,
}

impl<'a> Values<'a> {
    pub(super) fn clear(&mut self) {
        *self = Values::default();
    }

    pub(super) fn fresh(&mut self) -> Value {
        self.all.push(Origin::default());
        Value(self.all.len() - 1)
    }

    pub(super) fn origin(&mut self, value: Value) -> &mut Origin<'a> {
        &mut self.all[value.0]
    }

    pub(super) fn built(&mut self, head: Tag<'a>, fields: &[Value]) -> Value {
        let value = self.fresh();
        self.all[value.0].built = Some(head);
        self.fields.extend(
            fields
                .iter()
                .enumerate()
                .map(|(position, &field)| ((value, head.key(), position), field)),
        );
        value
    }

    pub(super) fn field(&mut self, whole: Value, head: Tag<'a>, position: usize) -> Value {
        *self
            .fields
            .entry((whole, head.key(), position))
            .or_insert_with(|| {
                self.all.push(Origin {
                    whole: Some((whole, head, position)),
                    ..Origin::default()
                });
                Value(self.all.len() - 1)
            })
    }

    pub(super) fn with(&mut self, state: State, fact: Fact<'a>) -> State {
        self.facts.push((fact, state));
        State {
            last: self.facts.len() as u32 - 1,
            count: state.count + 1,
        }
    }

    /// From the latest.
    pub(super) fn facts(&self, mut state: State) -> impl Iterator<Item = Fact<'a>> {
        (0..state.count).map(move |_| {
            let fact;
            (fact, state) = self.facts[state.last as usize];
            fact
        })
    }

    pub(super) fn about(&self, state: State, value: Value) -> impl Iterator<Item = Fact<'a>> {
        let built = self.all[value.0].built.map(|head| Fact {
            value,
            head,
            holds: true,
        });
        built
            .into_iter()
            .chain(self.facts(state).filter(move |fact| fact.value == value))
    }
}
