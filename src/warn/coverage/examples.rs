//! The cases that are missing, as patterns.

use super::values::{State, Tag, Value};
use super::{Checker, Context};
use crate::check::model::Lookup;
use crate::interface::built_in::{self, Shape};
use crate::interface::{Entity, Space};
use crate::source::deep;
use crate::syntax::ast::is_operator;
use rustc_hash::FxHashSet;

/// How many missing cases are worked out.
pub(super) const MOST_EXAMPLES: usize = 100;

/// The fuel that one part of an example takes. To test a tag takes 1.
const COST_OF_PART: usize = 8;

/// A pattern: `_`, or a constructor or a literal with its arguments.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Example<'a> {
    head: Option<Tag<'a>>,
    arguments: Vec<Example<'a>>,
}

/// A pattern for each subject of a match.
pub(super) type Row<'a> = Vec<Example<'a>>;

impl<'a> Checker<'_, '_, 'a> {
    /// Some cases that really may occur.
    pub(super) fn examples(&mut self, subjects: &[Value], uncovered: &[State]) -> Vec<Row<'a>> {
        let mut found: Vec<Row<'a>> = Vec::new();
        for &state in uncovered {
            if found.len() >= MOST_EXAMPLES || self.fuel == 0 {
                break;
            }
            if self.is_inhabited(state) {
                let mut rows = self.rows(state, subjects);
                rows.retain(|row| !found.contains(row));
                found.extend(rows);
            }
        }
        found
    }

    /// Whether the types agree, and something is left for each value to be.
    fn is_inhabited(&mut self, state: State) -> bool {
        let mut seen = FxHashSet::default();
        let narrowed = self.values.facts(state).filter(|fact| !fact.holds);
        let narrowed: Vec<Value> = narrowed
            .map(|it| it.value)
            .filter(|&it| seen.insert(it))
            .collect();
        self.equalities(state).is_some()
            && (narrowed.into_iter())
                .all(|value| self.remaining(state, value).is_none_or(|it| !it.is_empty()))
    }

    /// Each way to choose a shape for every value.
    fn rows(&mut self, state: State, values: &[Value]) -> Vec<Row<'a>> {
        let mut rows: Vec<Row<'a>> = vec![Vec::new()];
        for &value in values {
            let shapes = deep(|| self.shapes(state, value));
            let extended = |row: &Row<'a>, last| [&row[..], std::slice::from_ref(last)].concat();
            let longer = rows
                .iter()
                .flat_map(|row| shapes.iter().map(|it| extended(row, it)));
            rows = longer.take(MOST_EXAMPLES).collect();
        }
        rows
    }

    fn shapes(&mut self, state: State, value: Value) -> Vec<Example<'a>> {
        self.fuel = self.fuel.saturating_sub(COST_OF_PART);
        let known = self.values.about(state, value).find(|fact| fact.holds);
        if let Some(head) = known.filter(|_| self.fuel > 0).map(|fact| fact.head) {
            let field = |position| self.values.field(value, head, position);
            let fields: Vec<Value> = (0..head.arity()).map(field).collect();
            let rows = self.rows(state, &fields).into_iter();
            return rows
                .map(|arguments| Example {
                    head: Some(head),
                    arguments,
                })
                .collect();
        }
        let Some(remaining) = self.remaining(state, value) else {
            return vec![Example::default()];
        };
        let any_of = |head: Tag<'a>| Example {
            head: Some(head),
            arguments: vec![Example::default(); head.arity()],
        };
        remaining
            .into_iter()
            .map(Tag::Constructor)
            .map(any_of)
            .collect()
    }
}

impl Example<'_> {
    pub(super) fn is_wildcard(&self) -> bool {
        self.head.is_none()
    }

    /// Whether each of its constructors is in scope, so that a clause could match it.
    pub(super) fn is_writable(&self, cx: &Context<'_, '_>) -> bool {
        let entity = self.head.and_then(Tag::entity);
        entity.is_none_or(|entity| spelling(cx, entity).is_some())
            && deep(|| self.arguments.iter().all(|it| it.is_writable(cx)))
    }

    /// With any parentheses that it needs to be an argument.
    pub(super) fn argument(&self, cx: &Context<'_, '_>) -> String {
        match deep(|| self.written(cx)) {
            (text, true) => text,
            (text, false) => format!("({text})"),
        }
    }

    /// Without those.
    pub(super) fn whole(&self, cx: &Context<'_, '_>) -> String {
        deep(|| self.written(cx)).0
    }

    /// Its text, and whether that is an atom.
    fn written(&self, cx: &Context<'_, '_>) -> (String, bool) {
        match self.head {
            None => ("_".to_owned(), true),
            Some(Tag::Literal {
                text,
                is_negated: true,
            }) => (format!("-{text}"), false),
            Some(Tag::Literal { text, .. }) => (text.to_owned(), true),
            Some(Tag::Letter("'")) => ("'\\''".to_owned(), true),
            Some(Tag::Letter(letter) | Tag::Escape(letter)) => (format!("'{letter}'"), true),
            Some(Tag::Constructor(entity)) if entity.id == built_in::CONS => self.list(cx),
            Some(Tag::Constructor(entity)) => self.application(cx, entity),
        }
    }

    /// `[a, b]`, or `a : b : _`.
    fn list(&self, cx: &Context<'_, '_>) -> (String, bool) {
        let starts_with = |example: &Self, id| {
            example
                .head
                .and_then(Tag::entity)
                .is_some_and(|it| it.id == id)
        };
        let mut items = Vec::new();
        let mut rest = self;
        while starts_with(rest, built_in::CONS)
            && let [first, others] = &rest.arguments[..]
        {
            items.push(first.argument(cx));
            rest = others;
        }
        if starts_with(rest, built_in::NIL) {
            return (format!("[{}]", items.join(", ")), true);
        }
        items.push(rest.argument(cx));
        (items.join(" : "), false)
    }

    fn application(&self, cx: &Context<'_, '_>, entity: &Entity) -> (String, bool) {
        let name = spelling(cx, entity).unwrap_or_else(|| entity.name.to_string());
        if self.arguments.is_empty() {
            return (name, true);
        }
        if let Some((shape, _)) = built_in::shape(entity.id) {
            let parts: Vec<String> = self.arguments.iter().map(|it| it.whole(cx)).collect();
            let parts = parts.join(", ");
            return match shape {
                Shape::UnboxedConstructor => (format!("(# {parts} #)"), true),
                _ => (format!("({parts})"), true),
            };
        }
        let arguments: Vec<String> = self.arguments.iter().map(|it| it.argument(cx)).collect();
        match &arguments[..] {
            [left, right] if is_operator(&entity.name) => (format!("{left} {name} {right}"), false),
            _ => (format!("{name} {}", arguments.join(" ")), false),
        }
    }
}

/// How the module names a constructor, if it is in scope.
fn spelling(cx: &Context<'_, '_>, entity: &Entity) -> Option<String> {
    let name = &*entity.name;
    if entity.id.module == built_in::MODULE {
        return Some(name.to_owned());
    }
    let imports = cx.semantics.imports().iter();
    let qualified = imports.map(|import| format!("{}.{name}", import.alias));
    let means_it = |text: &String| matches!(cx.semantics.lookup(Space::Value, text), Lookup::Found(it) if it.id == entity.id);
    [name.to_owned()]
        .into_iter()
        .chain(qualified)
        .find(means_it)
}
