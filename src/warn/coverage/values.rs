//! The values that patterns look at, and what may be known about them.

use crate::check::model::{Instantiation, TypeView, VariableId};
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
    /// A character that is written with a `\`. Another spelling may mean the same.
    Escape(&'a str),
    Literal {
        text: &'a str,
        is_negated: bool,
    },
}

/// What tells tags apart.
#[derive(PartialEq, Eq, Hash)]
enum Key<'a> {
    Constructor(EntityId),
    Literal { text: &'a str, is_negated: bool },
}

impl PartialEq for Tag<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl<'a> Tag<'a> {
    fn key(self) -> Key<'a> {
        match self {
            Tag::Constructor(entity) => Key::Constructor(entity.id),
            Tag::Letter(text) | Tag::Escape(text) => Key::Literal {
                text,
                is_negated: false,
            },
            Tag::Literal { text, is_negated } => Key::Literal { text, is_negated },
        }
    }

    pub(super) fn entity(self) -> Option<&'a Entity> {
        match self {
            Tag::Constructor(entity) => Some(entity),
            _ => None,
        }
    }

    pub(super) fn arity(self) -> usize {
        self.entity()
            .and_then(Entity::arguments)
            .map_or(0, <[_]>::len)
    }

    /// Whether no value starts with both.
    /// Two numbers may be equal in some type, and a synonym may match anything.
    pub(super) fn excludes(self, other: Tag<'a>) -> bool {
        let is_rigid = |head: Tag<'_>| match head {
            Tag::Constructor(entity) => matches!(entity.definition, Definition::Constructor(_)),
            Tag::Letter(_) => true,
            Tag::Escape(_) | Tag::Literal { .. } => false,
        };
        is_rigid(self) && is_rigid(other) && self != other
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
    /// The value of each expression, by a digest of it.
    pub(super) expressions: FxHashMap<u64, Value>,
    /// For each value and constructor, the types of its fields and what it says of other types.
    pub(super) instantiations: FxHashMap<(Value, EntityId), Rc<Instantiation<'a>>>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Origin<'a> {
    /// What it is built with, if the text shows that.
    pub(super) built: Option<Tag<'a>>,
    /// The value that it is a field of, the constructor of that, and its position.
    pub(super) whole: Option<(Value, Tag<'a>, usize)>,
    /// Its type, where a pattern first looked at it.
    pub(super) ty: Option<TypeView<'a>>,
    /// The position of the first fact about it, in any state.
    first_fact: Option<u32>,
}

impl<'a> Values<'a> {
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
        for (position, &field) in fields.iter().enumerate() {
            self.fields.insert((value, head.key(), position), field);
        }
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

    /// A state with one more fact.
    pub(super) fn with(&mut self, state: State, value: Value, head: Tag<'a>, holds: bool) -> State {
        let first = &mut self.all[value.0].first_fact;
        first.get_or_insert(self.facts.len() as u32);
        self.facts.push((Fact { value, head, holds }, state));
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

    /// The facts about one value, from the latest.
    pub(super) fn about(&self, mut state: State, value: Value) -> impl Iterator<Item = Fact<'a>> {
        let origin = &self.all[value.0];
        let mut built = origin.built.map(|head| Fact {
            value,
            head,
            holds: true,
        });
        let first = origin.first_fact.unwrap_or(u32::MAX);
        std::iter::from_fn(move || {
            if built.is_some() {
                return built.take();
            }
            while state.count > 0 && state.last >= first {
                let (fact, earlier) = &self.facts[state.last as usize];
                state = *earlier;
                if fact.value == value {
                    return Some(*fact);
                }
            }
            None
        })
    }
}
