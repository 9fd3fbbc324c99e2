//! Which constructors a value may still have, by what has been ruled out and by its type.

use super::values::{Fact, Instance, State, Tag, Value};
use super::{Checker, Owner, warning};
use crate::check::types::{Con, Overlay, Substitution, Ty};
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::interface::{DataForm, Definition, Entity, EntityId, Stored};
use crate::source::{Span, deep};
use crate::syntax::ast::{Expr, FieldBinding, Id, List, Pat};
use crate::syntax::extensions::Extension;
use std::rc::Rc;

impl<'a> Checker<'_, '_, 'a> {
    /// All the constructors of the type that a constructor or pattern synonym builds.
    fn siblings(&self, entity: &'a Entity) -> Option<&'a [EntityId]> {
        let (types, world) = (self.warner.types, self.warner.types.world);
        let data = match &entity.definition {
            Definition::Constructor(constructor) => world.entity(constructor.data),
            _ => types.head_entity(
                types
                    .parameters(
                        types.scheme(types.thaw(&entity.ty, &mut Vec::new())).body,
                        entity.arguments()?.len(),
                    )
                    .1,
            ),
        };
        data?
            .as_data()
            .filter(|data| data.form != DataForm::Abstract)
            .map(|data| &data.constructors[..])
    }

    /// The sets of constructors and synonyms that cover every value of a type which has this one.
    fn complete_sets(&self, entity: &'a Entity) -> Vec<&[EntityId]> {
        let imported = self
            .warner
            .scope
            .sources
            .iter()
            .map(|source| source.interface)
            .chain(self.warner.types.world.module(entity.id.module));
        let declared = imported
            .flat_map(|module| module.complete_sets())
            .chain(&self.warner.interface.declarations.complete_sets);
        self.siblings(entity)
            .into_iter()
            .chain(
                declared
                    .map(Vec::as_slice)
                    .filter(|set| set.contains(&entity.id)),
            )
            .collect()
    }

    fn excluded(&self, state: State, value: Value) -> Vec<&'a Entity> {
        self.values
            .about(state, value)
            .filter_map(|fact| {
                if let (Tag::Constructor(it), false) = (fact.head, fact.holds) {
                    Some(it)
                } else {
                    None
                }
            })
            .collect()
    }

    /// Whether nothing is left for a value to be, now that `last` has been ruled out too.
    pub(super) fn is_exhausted(&self, state: State, value: Value, last: Tag<'a>) -> bool {
        let Tag::Constructor(last) = last else {
            return false;
        };
        let excluded = self.excluded(state, value);
        let is_covered = |set: &[EntityId]| {
            set.len() <= excluded.len()
                && set.iter().all(|id| excluded.iter().any(|it| it.id == *id))
        };
        let is_synonym = |it: &&Entity| matches!(it.definition, Definition::PatternSynonym(_));
        if is_synonym(&last)
            || excluded.iter().any(is_synonym)
            || !self.warner.interface.declarations.complete_sets.is_empty()
        {
            return self
                .complete_sets(last)
                .into_iter()
                .any(|set| !set.is_empty() && is_covered(set));
        }
        self.siblings(last).is_some_and(is_covered)
    }

    /// The constructors that a value may have, if some have been ruled out and its type has a list of them.
    pub(super) fn remaining(&mut self, state: State, value: Value) -> Option<Vec<&'a Entity>> {
        let (excluded, world) = (self.excluded(state, value), self.warner.types.world);
        let is_matched = |fact: Fact<'a>| {
            fact.holds
                && matches!(
                    fact.head,
                    Tag::Constructor(Entity {
                        definition: Definition::Constructor(_),
                        ..
                    })
                )
        };
        let first = excluded
            .first()
            .filter(|_| !self.values.about(state, value).any(is_matched))?;
        let left = |set: &[EntityId]| {
            set.iter()
                .filter(|id| excluded.iter().all(|it| it.id != **id))
                .filter_map(|&id| world.entity(id))
                .collect::<Vec<_>>()
        };
        let mut sets: Vec<Vec<&'a Entity>> =
            self.complete_sets(first).into_iter().map(left).collect();
        sets.iter_mut()
            .for_each(|set| set.retain(|entity| self.is_possible(state, value, entity)));
        sets.into_iter().min_by_key(Vec::len)
    }

    /// Whether a match on a constructor says something about the type of the value.
    fn is_refined(&self, entity: &'a Entity) -> bool {
        let mut ty = &entity.ty;
        while let Stored::Forall(parts) = ty {
            ty = &parts.1;
        }
        let has_context = matches!(ty, Stored::Qualified(_));
        for _ in entity.arguments().unwrap_or_default() {
            ty = ty.spine().1.last().unwrap_or(ty);
        }
        let (indices, is_variable) = (ty.spine().1, |it: &Stored| matches!(it, Stored::Var(_)));
        has_context
            || !indices
                .iter()
                .enumerate()
                .all(|(position, index)| is_variable(index) && !indices[..position].contains(index))
    }

    /// A constructor's type, with variables of its own.
    fn instantiate(&self, entity: &'a Entity, ty: Option<Ty>) -> Instance {
        let (types, mut fresh) = (self.warner.types, Substitution::default());
        let scheme = types.scheme(types.thaw(&entity.ty, &mut Vec::new()));
        scheme
            .vars
            .iter()
            .for_each(|&var| _ = types.skolemise_var(var, &mut fresh));
        let (fields, result) = types.parameters(
            types.substitute(scheme.body, &fresh),
            entity.arguments().map_or(0, <[_]>::len),
        );
        let equality = |&given: &Ty| match types.as_applied(types.substitute(given, &fresh))? {
            (Con::EQUAL | Con::HETEROGENEOUS, all) if let [.., one, other] = all[..] => {
                Some((one, other))
            }
            _ => None,
        };
        Instance {
            fields,
            equal: scheme
                .context
                .iter()
                .filter_map(equality)
                .chain(ty.map(|ty| (ty, result)))
                .collect(),
        }
    }

    fn instance(&mut self, value: Value, entity: &'a Entity) -> Rc<Instance> {
        if let Some(known) = self.values.instances.get(&(value, entity.id)) {
            return Rc::clone(known);
        }
        let ty = match self.values.origin(value).whole {
            Some((whole, Tag::Constructor(outer), position)) => {
                deep(|| self.instance(whole, outer))
                    .fields
                    .get(position)
                    .copied()
            }
            _ => self.values.origin(value).ty,
        };
        let instance = Rc::new(self.instantiate(entity, ty));
        Rc::clone(
            self.values
                .instances
                .entry((value, entity.id))
                .or_insert(instance),
        )
    }

    /// What the constructors that are known say about the types, unless they contradict one another.
    pub(super) fn equalities(&mut self, state: State) -> Option<Overlay<'a, 'a>> {
        let facts: Vec<Fact<'a>> = self.values.facts(state).filter(|fact| fact.holds).collect();
        self.fuel = self.fuel.saturating_sub(8 * facts.len());
        let mut overlay = Overlay::new(self.warner.types);
        for fact in facts {
            let Tag::Constructor(entity) = fact.head else {
                continue;
            };
            if self
                .instance(fact.value, entity)
                .equal
                .iter()
                .any(|&(one, other)| overlay.is_apart(one, other))
            {
                return None;
            }
        }
        Some(overlay)
    }

    /// Whether a value surely may have a constructor. Where a family or a given equality has a say, it is not sure.
    fn is_possible(&mut self, state: State, value: Value, entity: &'a Entity) -> bool {
        let (types, arguments, is_refined) = (
            self.warner.types,
            entity.arguments().unwrap_or_default(),
            self.is_refined(entity),
        );
        if !is_refined && arguments.iter().all(|argument| !argument.strict) {
            return true;
        }
        let supposed = self.values.with(
            state,
            Fact {
                value,
                head: Tag::Constructor(entity),
                holds: true,
            },
        );
        let (Some(overlay), instance) = (self.equalities(supposed), self.instance(value, entity))
        else {
            return false;
        };
        let is_doubtful = |ty: Ty| types.has_family(ty) || types.has_unknown(ty);
        let is_given = |&(one, other): &(Ty, Ty)| {
            is_doubtful(overlay.apply(one)) || is_doubtful(overlay.apply(other))
        };
        let may_be_empty = |ty: Ty| {
            let data = types
                .head_entity(ty)
                .and_then(Entity::as_data)
                .filter(|data| data.form != DataForm::Abstract);
            let is_refined =
                |id: &EntityId| types.world.entity(*id).is_none_or(|it| self.is_refined(it));
            types.as_family(ty).is_some()
                || types.is_unknown(ty)
                || data.is_some_and(|data| data.constructors.iter().all(is_refined))
        };
        let is_empty = arguments
            .iter()
            .zip(&instance.fields)
            .any(|(argument, &ty)| argument.strict && may_be_empty(overlay.apply(ty)));
        let has_indices = self.has_indices(&instance);
        !is_empty
            && !(is_refined
                && has_indices
                && (instance.equal.iter().any(is_given) || self.warner.text.contains(" ~ ")))
    }

    /// Whether a constructor builds only some of the types of its declaration.
    fn has_indices(&self, instance: &Instance) -> bool {
        let types = self.warner.types;
        let indices = instance
            .equal
            .last()
            .and_then(|&(_, result)| types.as_applied(result))
            .map(|(con, all)| types.visible_arguments(con, &all));
        let variables: Option<rustc_hash::FxHashSet<_>> = indices
            .iter()
            .flatten()
            .map(|&index| types.as_var(index))
            .collect();
        instance.equal.len() > 1
            || variables.is_none_or(|variables| variables.len() < indices.map_or(0, |it| it.len()))
    }

    /// The warnings for a match on a constructor that refines a type.
    pub(super) fn refinement(&mut self, pattern: Id<Pat>, entity: &'a Entity) {
        let (warner, types) = (self.warner, self.warner.types);
        let is_plain_data = matches!(&entity.definition, Definition::Constructor(it) if types.world.entity(it.data).and_then(Entity::as_data).is_some_and(|it| it.instance_of.is_none()));
        if !is_plain_data || !self.is_refined(entity) {
            return;
        }
        let (span, name, instance) = (
            warner.module[pattern].span,
            quoted(&entity.name),
            self.instantiate(entity, warner.facts.patterns.get(&pattern).copied()),
        );
        let has_indices = self.has_indices(&instance);
        let mut overlay = Overlay::new(types);
        if instance
            .equal
            .iter()
            .any(|&(one, other)| overlay.is_apart(one, other))
            && warner.is_on(Warning::InaccessibleCode)
        {
            self.found.push(warning(
                Warning::InaccessibleCode,
                span,
                format!("no value of this type can be built with {name}"),
            ));
        } else if has_indices
            && !warner.module.has_extension(Extension::MonoLocalBinds)
            && warner.is_on(Warning::GadtMonoLocalBinds)
        {
            let message = format!(
                "matching on {name} refines a type, which is fragile without MonoLocalBinds"
            );
            self.found.push(
                warning(Warning::GadtMonoLocalBinds, span, message)
                    .hint("turn on GADTs, which implies it"),
            );
        }
    }

    pub(super) fn empty_case(&mut self, span: Span, value: Value, ty: Ty, states: &[State]) {
        let types = self.warner.types;
        let Some(data) = types
            .head_entity(ty)
            .and_then(Entity::as_data)
            .filter(|data| data.form == DataForm::Data)
        else {
            return;
        };
        self.values.origin(value).ty = Some(ty);
        self.matching(Owner::Case, span, &[value], None, |this| {
            this.having(value, data.constructors.iter().copied(), states)
        });
    }

    /// The states in which a value has one of these constructors.
    fn having(
        &mut self,
        value: Value,
        constructors: impl Iterator<Item = EntityId>,
        states: &[State],
    ) -> Vec<State> {
        let (world, mut found) = (self.warner.types.world, Vec::new());
        for entity in constructors.filter_map(|id| world.entity(id)) {
            let possible = states
                .iter()
                .copied()
                .filter(|&state| self.is_possible(state, value, entity))
                .collect();
            found.extend(
                self.test(value, Some(Tag::Constructor(entity)), possible)
                    .matched,
            );
        }
        found
    }

    pub(super) fn update(
        &mut self,
        span: Span,
        base: Id<Expr>,
        fields: List<FieldBinding>,
        states: &[State],
    ) {
        let (warner, module, world) = (self.warner, self.warner.module, self.warner.types.world);
        let names = module
            .nodes(fields)
            .flat_map(|field| module.nodes(field.path))
            .filter(|_| warner.is_on(Warning::IncompleteRecordUpdates));
        let owners = |&name| match warner.scope.fields(module.name(name)) {
            (found, false)
                if let [only] = found[..]
                    && let Definition::Field(field) = &world.entity(only.id)?.definition =>
            {
                Some(&field.constructors)
            }
            _ => None,
        };
        let Some(owners) = names.map(owners).collect::<Option<Vec<_>>>() else {
            return;
        };
        let first = owners
            .first()
            .and_then(|own| world.entity(*own.first()?))
            .filter(|it| {
                matches!(it.definition, Definition::Constructor(_)) && !self.is_refined(it)
            });
        let others = first
            .and_then(|first| self.siblings(first))
            .unwrap_or_default()
            .iter()
            .copied();
        let (value, outer) = (
            self.value_of(base),
            std::mem::replace(&mut self.fuel, crate::source::limits::COVERAGE_STEPS),
        );
        let failing = self.having(
            value,
            others.filter(|id| owners.iter().any(|own| !own.contains(id))),
            states,
        );
        if let Some(example) = self.examples(&[value], &failing).first() {
            self.found.push(warning(
                Warning::IncompleteRecordUpdates,
                span,
                format!(
                    "this update fails for {}, which lacks a field",
                    quoted(super::examples::bare(&example[0]))
                ),
            ));
        }
        self.fuel = outer;
    }
}
