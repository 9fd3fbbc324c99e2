//! Records: construction, patterns and update.

use super::Terms;
use super::pattern::Binds;
use crate::check::scope::Lookup;
use crate::check::types::{Reason, Site, Ty};
use crate::check::violation::Record;
use crate::interface::{Argument, Entity, EntityId, Space};
use crate::source::Span;
use crate::syntax::ast::{Expr, FieldBinding, FieldPat, Id, List, Name, Pat};
use crate::syntax::extensions::Extension;
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) fn label(argument: &Argument) -> Option<&str> {
    argument.field.as_ref().map(|(name, _)| &**name)
}

impl<'a> Terms<'_, 'a> {
    /// The position of each of some fields in a constructor. One that it lacks, or that is given twice, has none.
    fn positions(
        &mut self,
        constructor: Name,
        fields: impl Iterator<Item = Name>,
    ) -> Vec<Option<usize>> {
        let (module, arguments) = (
            self.module,
            self.constructor_entity(constructor)
                .and_then(Entity::arguments),
        );
        let all = arguments.into_iter().flatten().enumerate();
        let positions: FxHashMap<&str, usize> = all
            .filter_map(|(position, it)| Some((label(it)?, position)))
            .collect();
        let mut seen: FxHashMap<&str, Span> = FxHashMap::default();
        let find = |name: Name| {
            let (field, arguments) = (module.split_name(name).1, arguments?);
            if let Some(first) = seen.insert(field, name.span) {
                self.cx
                    .refuse(name.span, Record::GivenTwice { field, first });
                return None;
            }
            let Some(&position) = positions.get(field) else {
                let (constructor, others) = (
                    module.name(constructor),
                    arguments.iter().filter_map(label).collect(),
                );
                self.cx.refuse(
                    name.span,
                    Record::UnknownField {
                        constructor,
                        field,
                        others,
                    },
                );
                return None;
            };
            arguments[position]
                .field
                .iter()
                .for_each(|&(_, id)| self.use_field(name, id));
            Some(position)
        };
        fields.map(find).collect()
    }

    /// A field in braces has to be in scope, though under any qualifier if its constructor is to tell which is meant.
    pub(super) fn use_field(&mut self, name: Name, id: EntityId) {
        let (scope, (_, base)) = (self.cx.scope, self.module.split_name(name));
        let found = match self.has(Extension::DisambiguateRecordFields) {
            true if scope.has_value(base, id) => Lookup::Unknown,
            _ => scope.lookup_field(self.module.name(name)),
        };
        if matches!(found, Lookup::Missing | Lookup::Ambiguous) {
            scope.explain(
                found,
                Space::Value,
                name,
                std::iter::empty(),
                &mut self.cx.report,
            );
        }
        if self.cx.wants_facts() {
            let ty = self.cx.type_of(id);
            self.cx.saw(name, ty);
        }
    }

    pub(super) fn record_pattern(
        &mut self,
        id: Id<Pat>,
        name: Name,
        fields: List<FieldPat>,
        expected: Ty,
        binds: Binds,
    ) {
        let module = self.module;
        let types = self
            .match_constructor(name, module[id].span, expected, binds)
            .map(|opened| opened.fields)
            .unwrap_or_default();
        let type_at = |this: &Self, position: Option<usize>| {
            position
                .and_then(|it| types.get(it).copied())
                .unwrap_or_else(|| this.cx.after_error())
        };
        for &(position, variable) in self
            .resolved
            .wildcards
            .get(&id.into())
            .into_iter()
            .flatten()
        {
            self.bind_variable(variable, type_at(self, Some(position)), binds);
        }
        let positions = self.positions(name, module.nodes(fields).map(|field| field.name));
        for (field, position) in module.nodes(fields).zip(positions) {
            match field.pattern {
                Some(pattern) => self.pattern(pattern, type_at(self, position), binds),
                None => self.bind(field.name, type_at(self, position), binds),
            }
        }
    }

    pub(super) fn field_name(&self, field: &FieldBinding) -> Option<Name> {
        self.module.nodes(field.path).last().copied()
    }

    pub(super) fn field_value(&mut self, field: &FieldBinding, expected: Ty) {
        match (field.value, self.field_name(field)) {
            (Some(value), _) => self.check(value, expected),
            (None, Some(name)) => {
                let found = self.name_type(name);
                self.cx
                    .subsume(Site::Expression, name.span, Reason::Use, expected, found);
            }
            (None, None) => {}
        }
    }

    pub(super) fn construction(
        &mut self,
        id: Id<Expr>,
        name: Name,
        fields: List<FieldBinding>,
        wildcard: bool,
        expected: Ty,
    ) {
        let (types, module, span) = (self.types, self.module, self.module[id].span);
        self.cx.facts.constructions.push(id);
        let (whole, arguments) = (
            self.constructor_type(name, true),
            self.constructor_entity(name).and_then(Entity::arguments),
        );
        let mut variables = self.has(Extension::ImpredicativeTypes).then(Vec::new);
        let ty = self
            .cx
            .instantiate_as(whole, name.span, Reason::Use, &mut variables);
        let (parameters, result) = types.parameters(ty, arguments.map_or(0, <[_]>::len));
        variables
            .into_iter()
            .for_each(|variables| self.end_quick_look(&variables, expected, result));
        let names: Vec<Name> = module
            .nodes(fields)
            .filter_map(|field| self.field_name(field))
            .collect();
        let (positions, filled) = (
            self.positions(name, names.into_iter()),
            self.resolved.wildcards.get(&id.into()),
        );
        let type_at = |this: &Self, position: Option<usize>| {
            position
                .and_then(|it| parameters.get(it).copied())
                .unwrap_or_else(|| this.cx.after_error())
        };
        self.fit_around(span, expected, result, |this| {
            module
                .nodes(fields)
                .zip(&positions)
                .for_each(|(field, &position)| this.field_value(field, type_at(this, position)));
            for &(position, variable) in filled.into_iter().flatten() {
                let (expected, found) = (
                    type_at(this, Some(position)),
                    this.type_of_variable(variable),
                );
                this.cx
                    .subsume(Site::Expression, span, Reason::Use, expected, found);
            }
        });
        let (constructor, arguments) = (module.name(name), arguments.unwrap_or_default());
        if wildcard
            && !arguments.is_empty()
            && arguments.iter().all(|argument| argument.field.is_none())
        {
            self.cx.refuse(span, Record::NoFields { constructor });
            return;
        }
        if positions.contains(&None) || wildcard && self.resolved.unsure_wildcards.contains(&id) {
            return parameters
                .iter()
                .for_each(|&parameter| types.abandon(parameter));
        }
        let given: FxHashSet<usize> = positions
            .into_iter()
            .flatten()
            .chain(filled.into_iter().flatten().map(|it| it.0))
            .collect();
        let missing = arguments
            .iter()
            .enumerate()
            .filter(|(position, argument)| argument.strict && !given.contains(position));
        let fields: Vec<&'a str> = missing
            .map(|(_, argument)| label(argument).unwrap_or("_"))
            .collect();
        if !fields.is_empty() {
            self.cx.refuse(
                span,
                Record::MissingStrict {
                    constructor,
                    fields,
                },
            );
        }
    }
}
