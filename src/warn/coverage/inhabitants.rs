//! Which constructors a value may still have, by what has been ruled out and by its type.

use super::examples::MOST_EXAMPLES;
use super::values::{Fact, State, Tag, Value};
use super::{Checker, Owner, warning};
use crate::check::model::{Equalities, Instantiation, TypeView};
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::interface::{DataForm, Definition, Entity, EntityId, Stored};
use crate::source::{Span, deep, limits};
use crate::syntax::ast::{Expr, FieldBinding, Id, List, Name, Pat};
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// The fuel that it takes to unify the types of one constructor. To test a tag takes 1.
const COST_OF_TYPES: usize = 8;

fn is_constructor(entity: &Entity) -> bool {
    matches!(entity.definition, Definition::Constructor(_))
}

/// Whether a match on a constructor says something about the type of the value: it has a context,
/// or its result is not its type applied to distinct variables.
fn is_refined(entity: &Entity) -> bool {
    let mut ty = &entity.ty;
    while let Stored::Forall(parts) = ty {
        ty = &parts.1;
    }
    if matches!(ty, Stored::Qualified(_)) {
        return true;
    }
    for _ in entity.arguments().unwrap_or_default() {
        ty = ty.spine().1.last().unwrap_or(ty);
    }
    let (_, indices) = ty.spine();
    let is_new_variable = |(position, index): (usize, &Stored)| {
        matches!(index, Stored::Var(_)) && !indices[..position].contains(index)
    };
    !indices.iter().enumerate().all(is_new_variable)
}

impl<'a> Checker<'_, '_, 'a> {
    /// The same, asked once for each constructor, since it looks at every field.
    fn is_refined(&self, entity: &Entity) -> bool {
        let mut known = self.refined.borrow_mut();
        *known.entry(entity.id).or_insert_with(|| is_refined(entity))
    }

    /// All the constructors of the type that a constructor or pattern synonym builds.
    fn siblings(&self, entity: &'a Entity) -> Option<&'a [EntityId]> {
        let ty = match &entity.definition {
            Definition::Constructor(constructor) => self.semantics.entity(constructor.data),
            _ => self.semantics.type_built_by(entity),
        };
        let data = ty?.as_data()?;
        (data.form != DataForm::Abstract).then_some(&data.constructors[..])
    }

    /// The sets of constructors and synonyms that cover every value of a type which has this one.
    fn complete_sets(&self, entity: &'a Entity) -> Vec<&'a [EntityId]> {
        let semantics = self.semantics;
        let imported = semantics.imports().iter().map(|import| import.interface);
        let modules = imported.chain(semantics.interface_of(entity.id.module));
        let declared = modules.flat_map(|module| module.complete_sets());
        let declared = declared.chain(&semantics.interface().declarations.complete_sets);
        let relevant = declared
            .map(Vec::as_slice)
            .filter(|set| set.contains(&entity.id));
        self.siblings(entity).into_iter().chain(relevant).collect()
    }

    fn excluded(&self, state: State, value: Value) -> Vec<&'a Entity> {
        let ruled_out = self.values.about(state, value).filter(|fact| !fact.holds);
        ruled_out.filter_map(|fact| fact.head.entity()).collect()
    }

    /// Whether nothing is left for a value to be, now that `last` has been ruled out too.
    pub(super) fn is_exhausted(&self, state: State, value: Value, last: Tag<'a>) -> bool {
        let Some(last) = last.entity() else {
            return false;
        };
        let excluded = self.excluded(state, value);
        let is_excluded = |id: &EntityId| excluded.iter().any(|it| it.id == *id);
        let is_covered =
            |set: &[EntityId]| set.len() <= excluded.len() && set.iter().all(is_excluded);
        let has_own_sets = !self
            .semantics
            .interface()
            .declarations
            .complete_sets
            .is_empty();
        if has_own_sets || !excluded.iter().all(|it| is_constructor(it)) {
            let mut sets = self.complete_sets(last).into_iter();
            return sets.any(|set| !set.is_empty() && is_covered(set));
        }
        self.siblings(last).is_some_and(is_covered)
    }

    /// The first constructors that a value may have, if some have been ruled out and its type has a list.
    pub(super) fn remaining(&mut self, state: State, value: Value) -> Option<Vec<&'a Entity>> {
        let is_matched =
            |fact: Fact<'a>| fact.holds && fact.head.entity().is_some_and(is_constructor);
        if self.values.about(state, value).any(is_matched) {
            return None;
        }
        let semantics = self.semantics;
        let excluded = self.excluded(state, value);
        let sets = self.complete_sets(excluded.first()?);
        let excluded: FxHashSet<EntityId> = excluded.iter().map(|it| it.id).collect();
        let mut choices = Vec::new();
        for set in sets {
            let ids = set.iter().filter(|id| !excluded.contains(id));
            let left = ids.filter_map(|&id| semantics.entity(id));
            let possible = left.filter(|entity| self.is_possible(state, value, entity));
            choices.push(possible.take(MOST_EXAMPLES).collect());
        }
        choices.into_iter().min_by_key(Vec::len)
    }

    /// The types of a constructor's fields, when a value is matched against it.
    fn instantiation(&mut self, value: Value, entity: &'a Entity) -> Rc<Instantiation<'a>> {
        if let Some(known) = self.values.instantiations.get(&(value, entity.id)) {
            return Rc::clone(known);
        }
        let ty = match self.values.origin(value).whole {
            Some((whole, Tag::Constructor(outer), position)) => {
                deep(|| self.instantiation(whole, outer)).field(position)
            }
            _ => self.values.origin(value).ty,
        };
        let made = Rc::new(self.semantics.instantiate_constructor(entity, ty));
        self.values
            .instantiations
            .insert((value, entity.id), Rc::clone(&made));
        made
    }

    /// What the constructors that are known say about the types, unless they contradict one another.
    pub(super) fn equalities(&mut self, state: State) -> Option<Equalities<'a>> {
        let facts: Vec<Fact<'a>> = self.values.facts(state).filter(|fact| fact.holds).collect();
        self.fuel = self.fuel.saturating_sub(COST_OF_TYPES * facts.len());
        let mut equalities = self.semantics.no_equalities();
        for fact in facts {
            if let Some(entity) = fact.head.entity()
                && !equalities.assume(&self.instantiation(fact.value, entity))
            {
                return None;
            }
        }
        Some(equalities)
    }

    /// Whether a value surely may have a constructor. Where a family or a given has a say, it is not sure.
    fn is_possible(&mut self, state: State, value: Value, entity: &'a Entity) -> bool {
        let arguments = entity.arguments().unwrap_or_default();
        let is_refined = is_refined(entity);
        if !is_refined && arguments.iter().all(|argument| !argument.strict) {
            return true;
        }
        let supposed = self
            .values
            .with(state, value, Tag::Constructor(entity), true);
        let Some(equalities) = self.equalities(supposed) else {
            return false;
        };
        let constructor = self.instantiation(value, entity);

        // `data T = A | B !Void` has no value `B`.
        let strict = (0..arguments.len()).filter(|&position| arguments[position].strict);
        let mut strict = strict.filter_map(|position| constructor.field(position));
        if strict.any(|ty| self.may_be_empty(equalities.apply(ty))) {
            return false;
        }
        let has_indices = is_refined && constructor.has_indices();
        !has_indices || !(equalities.leave_in_doubt(&constructor) || self.may_have_equality())
    }

    fn may_be_empty(&self, ty: TypeView<'a>) -> bool {
        let data = ty.head().and_then(Entity::as_data);
        let data = data.filter(|data| data.form != DataForm::Abstract);
        let may_not_fit = |&id: &EntityId| self.semantics.entity(id).is_none_or(is_refined);
        ty.is_opaque() || data.is_some_and(|data| data.constructors.iter().all(may_not_fit))
    }

    /// The warnings for a match on a constructor that refines a type.
    pub(super) fn refinement(&mut self, pattern: Id<Pat>, entity: &'a Entity) {
        let semantics = self.semantics;
        let Definition::Constructor(definition) = &entity.definition else {
            return;
        };
        // The constructor of a data instance has a result with arguments, and refines nothing.
        let data = || semantics.entity(definition.data).and_then(Entity::as_data);
        if !self.is_refined(entity) || data().is_none_or(|data| data.instance_of.is_some()) {
            return;
        }
        let cx = self.cx;
        let span = self.module[pattern].span;
        let name = quoted(&entity.name);
        let constructor =
            semantics.instantiate_constructor(entity, semantics.type_of_pattern(pattern));
        if cx.is_on(Warning::InaccessibleCode) && !semantics.no_equalities().assume(&constructor) {
            let message = format!("no value of this type can be built with {name}");
            cx.warn(Warning::InaccessibleCode, span, message);
        } else if constructor.has_indices()
            && !cx.has(Extension::MonoLocalBinds)
            && cx.is_on(Warning::GadtMonoLocalBinds)
        {
            let message = format!(
                "matching on {name} refines a type, which is fragile without MonoLocalBinds"
            );
            let found = warning(Warning::GadtMonoLocalBinds, span, message);
            cx.report(found.hint("turn on GADTs, which implies it"));
        }
    }

    pub(super) fn empty_case(
        &mut self,
        span: Span,
        value: Value,
        ty: TypeView<'a>,
        states: &[State],
    ) {
        let data = ty.head().and_then(Entity::as_data);
        let Some(data) = data.filter(|data| data.form == DataForm::Data) else {
            return;
        };
        self.values.origin(value).ty = Some(ty);
        let run = |this: &mut Self| this.having(value, &data.constructors, states);
        self.matching(Owner::Case, span, &[value], None, run);
    }

    /// The states in which a value has one of these constructors.
    fn having(&mut self, value: Value, constructors: &[EntityId], states: &[State]) -> Vec<State> {
        let semantics = self.semantics;
        let mut found = Vec::new();
        for entity in constructors.iter().filter_map(|&id| semantics.entity(id)) {
            let mut possible = states.to_vec();
            possible.retain(|&state| self.is_possible(state, value, entity));
            let split = self.test(value, Some(Tag::Constructor(entity)), possible);
            found.extend(split.matched);
        }
        found
    }

    /// A record update, which fails on the constructors that lack one of its fields.
    pub(super) fn update(
        &mut self,
        span: Span,
        base: Id<Expr>,
        fields: List<FieldBinding>,
        states: &[State],
    ) {
        if !self.cx.is_on(Warning::IncompleteRecordUpdates) {
            return;
        }
        let Some(lacking) = self.constructors_lacking(fields) else {
            return;
        };
        let value = self.value_of(base);
        let outer_fuel = std::mem::replace(&mut self.fuel, limits::COVERAGE_STEPS);
        let failing = self.having(value, &lacking, states);
        if let Some(example) = self.examples(&[value], &failing).first() {
            let pattern = quoted(&example[0].whole(self.cx));
            let message = format!("this update fails for {pattern}, which lacks a field");
            self.cx
                .warn(Warning::IncompleteRecordUpdates, span, message);
        }
        self.fuel = outer_fuel;
    }

    fn constructors_lacking(&self, fields: List<FieldBinding>) -> Option<Vec<EntityId>> {
        let module = self.module;
        let semantics = self.semantics;
        let owners = |&label: &Name| {
            let field = semantics.only_field_named(module.name(label))?;
            match &semantics.entity(field.id)?.definition {
                Definition::Field(field) => Some(&field.constructors),
                _ => None,
            }
        };
        let labels = module
            .nodes(fields)
            .flat_map(|field| module.nodes(field.path));
        let owners: Vec<&Vec<EntityId>> = labels.map(owners).collect::<Option<_>>()?;
        let first = semantics.entity(*owners.first()?.first()?)?;
        if !is_constructor(first) || self.is_refined(first) {
            return None;
        }
        let all = self.siblings(first)?.iter().copied();
        Some(
            all.filter(|id| owners.iter().any(|it| !it.contains(id)))
                .collect(),
        )
    }
}
