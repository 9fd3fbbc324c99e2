//! How each pattern and guard splits the values that reach it.

use super::values::{Fact, State, Tag, Value};
use super::{Checker, Split};
use crate::check::model::Meaning;
use crate::interface::built_in::{self, Shape};
use crate::interface::{Entity, EntityId};
use crate::known::Known;
use crate::source::deep;
use crate::syntax::ast::{
    Expr, ExprKind, FieldPat, Id, List, Literal, LiteralKind, Name, Pat, PatKind,
};
use crate::syntax::extensions::Extension;

/// The most bytes of a string that are matched one by one.
const LONGEST_SPELLED: usize = 200;

/// To test a tag takes one unit of fuel, and one more for this many facts that it has to search.
const FACTS_PER_FUEL: usize = 16;

/// The patterns for some of a constructor's arguments, each after its position.
type Parts = Vec<(usize, Id<Pat>)>;

impl<'a> Checker<'_, '_, 'a> {
    pub(super) fn tag(&self, id: EntityId) -> Option<Tag<'a>> {
        self.semantics.entity(id).map(Tag::Constructor)
    }

    pub(super) fn tuple_constructor(&self, size: usize, is_unboxed: bool) -> Option<&'a Entity> {
        let shape = if is_unboxed {
            Shape::UnboxedConstructor
        } else {
            Shape::TupleConstructor
        };
        self.semantics.entity(shape.of(size))
    }

    /// Splits by whether a value starts with something.
    pub(super) fn test(
        &mut self,
        value: Value,
        head: Option<Tag<'a>>,
        states: Vec<State>,
    ) -> Split {
        let Some(head) = head.filter(|_| self.fuel > 0) else {
            return self.opaque(states);
        };
        let decides = |fact: Fact<'a>| {
            if fact.head == head {
                Some(fact.holds)
            } else {
                (fact.holds && fact.head.excludes(head)).then_some(false)
            }
        };
        let mut split = Split::default();
        for state in states {
            self.fuel = self
                .fuel
                .saturating_sub(1 + state.count as usize / FACTS_PER_FUEL);
            let known = self.values.about(state, value).find_map(decides);
            match known {
                Some(true) => split.matched.push(state),
                Some(false) => split.fallen.push(state),
                None => {
                    split
                        .matched
                        .push(self.values.with(state, value, head, true));
                    let other = self.values.with(state, value, head, false);
                    if !self.is_exhausted(other, value, head) {
                        split.fallen.push(other);
                    }
                }
            }
        }
        split
    }

    /// Any value may match or not, and nothing can be said of what is missing.
    fn opaque(&mut self, states: Vec<State>) -> Split {
        self.is_vague = true;
        Split::undecided(states)
    }

    /// A guard that is a `Bool`.
    pub(super) fn condition(&mut self, expr: Id<Expr>, states: Vec<State>) -> Split {
        // An unknown name may be `otherwise`.
        if let ExprKind::Var { name } | ExprKind::Con { name } = self.module[expr].kind {
            self.is_vague |= matches!(self.semantics.meaning(name), Meaning::Unknown);
        }
        let value = self.value_of(expr);
        let truth = self.semantics.known_entity(Known::True);
        self.test(value, truth.map(Tag::Constructor), states)
    }

    /// Patterns that must all match, from left to right.
    pub(super) fn patterns(
        &mut self,
        patterns: impl Iterator<Item = (Id<Pat>, Value)>,
        states: Vec<State>,
    ) -> Split {
        let mut split = Split::all_match(states);
        for (pattern, value) in patterns {
            split = self.then(split, |this, states| this.pattern(pattern, value, states));
        }
        split
    }

    /// Splits further the values that have matched so far.
    fn then(&mut self, first: Split, next: impl FnOnce(&mut Self, Vec<State>) -> Split) -> Split {
        let Split {
            matched,
            mut fallen,
        } = first;
        let second = deep(|| next(self, matched));
        fallen.extend(second.fallen);
        Split {
            matched: self.bounded(second.matched),
            fallen: self.bounded(fallen),
        }
    }

    pub(super) fn bind(&mut self, name: Name, value: Value) {
        if let Meaning::Variable(id) = self.semantics.meaning(name) {
            self.values.variables.insert(id, value);
        }
    }

    fn pattern(&mut self, id: Id<Pat>, value: Value, states: Vec<State>) -> Split {
        use PatKind::*;
        let module = self.module;
        let semantics = self.semantics;
        let ty = semantics.type_of_pattern(id);
        let origin = self.values.origin(value);
        origin.ty = origin.ty.or(ty);
        let is_list = ty.is_some_and(|ty| ty.list_element().is_some());
        let is_overloaded = !is_list && module.has_extension(Extension::OverloadedLists);

        match module[id].kind {
            Wildcard | Lazy { .. } | TypeArgument { .. } | EmbeddedType { .. } => {
                Split::all_match(states)
            }
            Var { name } => {
                self.bind(name, value);
                Split::all_match(states)
            }
            As { name, inner } => {
                self.bind(name, value);
                deep(|| self.pattern(inner, value, states))
            }
            Paren { inner } | Bang { inner } | Typed { inner, .. } => {
                deep(|| self.pattern(inner, value, states))
            }
            Con { name, arguments } => {
                let entity = semantics.constructor_named(name);
                let entity = entity.filter(|it| !is_overloaded || it.id != built_in::NIL);
                let is_value = |&it: &Id<Pat>| !matches!(module[it].kind, TypeArgument { .. });
                let parts = module.ids(arguments).filter(is_value).enumerate().collect();
                self.constructor(id, value, entity, parts, states)
            }
            Infix {
                left,
                operator,
                right,
                guessed: false,
            } => {
                let entity = semantics.constructor_named(module[operator]);
                self.constructor(id, value, entity, vec![(0, left), (1, right)], states)
            }
            Record { name, fields, .. } => {
                let entity = semantics.constructor_named(name);
                let parts = entity.map(|entity| self.record_parts(id, value, entity, fields));
                self.constructor(id, value, entity, parts.unwrap_or_default(), states)
            }
            Tuple { items, unboxed } => {
                let entity = self.tuple_constructor(items.len(), unboxed);
                self.constructor(
                    id,
                    value,
                    entity,
                    module.ids(items).enumerate().collect(),
                    states,
                )
            }
            List { items } if !is_overloaded => {
                self.list(value, module.ids(items), states, Self::pattern)
            }
            Literal { literal, negated } => self.literal(literal, negated, is_list, value, states),
            View { function, inner } => {
                let result = self.result_of(function, value);
                deep(|| self.pattern(inner, result, states))
            }
            Or { alternatives } => self.alternatives(alternatives, value, states),
            // It may fail, but GHC cannot say on what either.
            NPlusK { .. } => Split::undecided(states),
            _ => self.opaque(states),
        }
    }

    /// Binds the puns and the `..` of a record pattern, and gives its other fields.
    fn record_parts(
        &mut self,
        id: Id<Pat>,
        value: Value,
        entity: &'a Entity,
        fields: List<FieldPat>,
    ) -> Parts {
        let head = Tag::Constructor(entity);
        let arguments = entity.arguments().unwrap_or_default();
        let mut parts = Vec::new();
        for field in self.module.nodes(fields) {
            let label = self.cx.base_name(field.name);
            match (
                self.semantics.position_of_field(arguments, label),
                field.pattern,
            ) {
                (Some(position), Some(pattern)) => parts.push((position, pattern)),
                (Some(position), None) => {
                    let part = self.values.field(value, head, position);
                    self.bind(field.name, part);
                }
                (None, _) => {}
            }
        }
        for &(position, variable) in self.semantics.wildcard_of(id) {
            let part = self.values.field(value, head, position);
            self.values.variables.insert(variable, part);
        }
        parts
    }

    /// `A; B`, which matches what either does.
    fn alternatives(
        &mut self,
        alternatives: List<Pat>,
        value: Value,
        mut states: Vec<State>,
    ) -> Split {
        let mut matched = Vec::new();
        for alternative in self.module.ids(alternatives) {
            let split = deep(|| self.pattern(alternative, value, states));
            matched.extend(split.matched);
            matched = self.bounded(matched);
            states = split.fallen;
        }
        Split {
            matched,
            fallen: states,
        }
    }

    fn constructor(
        &mut self,
        id: Id<Pat>,
        value: Value,
        entity: Option<&'a Entity>,
        parts: Parts,
        states: Vec<State>,
    ) -> Split {
        let split = self.test(value, entity.map(Tag::Constructor), states);
        let Some(entity) = entity else { return split };
        self.refinement(id, entity);
        let head = Tag::Constructor(entity);
        let with_value = |(position, part)| (part, self.values.field(value, head, position));
        let parts: Vec<(Id<Pat>, Value)> = parts.into_iter().map(with_value).collect();
        self.then(split, |this, states| {
            this.patterns(parts.into_iter(), states)
        })
    }

    /// `[a, b]`, as `a : b : []`. `item` matches one element.
    fn list<T>(
        &mut self,
        mut value: Value,
        items: impl Iterator<Item = T>,
        states: Vec<State>,
        item: fn(&mut Self, T, Value, Vec<State>) -> Split,
    ) -> Split {
        let Some(cons) = self.tag(built_in::CONS) else {
            return self.opaque(states);
        };
        let mut split = Split::all_match(states);
        for next in items {
            let first = self.values.field(value, cons, 0);
            split = self.then(split, |this, states| this.test(value, Some(cons), states));
            split = self.then(split, |this, states| item(this, next, first, states));
            value = self.values.field(value, cons, 1);
        }
        self.then(split, |this, states| {
            this.test(value, this.tag(built_in::NIL), states)
        })
    }

    fn literal(
        &mut self,
        literal: Literal,
        is_negated: bool,
        is_list: bool,
        value: Value,
        states: Vec<State>,
    ) -> Split {
        let module = self.module;
        let text = module.text(literal.text);
        let whole = Some(Tag::Literal { text, is_negated });
        match literal.kind {
            LiteralKind::String if is_list => match module.plain_value(literal) {
                Some(string) if string.len() <= LONGEST_SPELLED => {
                    let letters = string.split_inclusive(|_| true).map(Tag::Letter);
                    self.list(value, letters, states, |this, letter, value, states| {
                        this.test(value, Some(letter), states)
                    })
                }
                // It cannot be the empty list, and that is all that matters for what is missing.
                _ => {
                    let split = self.test(value, self.tag(built_in::CONS), states);
                    self.then(split, |this, states| this.test(value, whole, states))
                }
            },
            LiteralKind::Char => {
                let escape = Tag::Escape(module.between_quotes(literal));
                let tag = module.plain_value(literal).map_or(escape, Tag::Letter);
                self.test(value, Some(tag), states)
            }
            _ => self.test(value, whole, states),
        }
    }
}
