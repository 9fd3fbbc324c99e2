//! Records: construction, patterns and update.

use super::Terms;
use super::pattern::Binds;
use crate::check::scope::{Lookup, VariableId};
use crate::check::types::{Reason, Site, Ty};
use crate::check::violation::Record;
use crate::interface::{Argument, Entity, EntityId, Space};
use crate::source::{Change, Span};
use crate::syntax::ast::{Expr, FieldBinding, FieldPat, Id, List, Name, Node, Pat, PatKind};
use crate::syntax::extensions::Extension;
use rustc_hash::{FxHashMap, FxHashSet};

/// The fields in one pair of braces so far, with their places.
pub(super) type Given<'a> = FxHashMap<&'a str, Span>;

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
        let Some(arguments) = self
            .constructor_entity(constructor)
            .and_then(Entity::arguments)
        else {
            return fields.map(|_| None).collect();
        };
        let mut given = Given::default();
        let mut positions = Vec::new();
        for name in fields {
            if !self.give_once(name, &mut given) {
                positions.push(None);
                continue;
            }
            let field = self.module.split_name(name).1;
            let (position, id) = self.cx.scope.field_among(arguments, field).unzip();
            if let Some(id) = id {
                self.use_field(name, id);
            } else {
                let violation = Record::UnknownField {
                    constructor: self.module.name(constructor),
                    field,
                    others: arguments.iter().filter_map(label).collect(),
                };
                self.cx.refuse(name.span, violation);
            }
            positions.push(position);
        }
        positions
    }

    /// Notes a field in braces. Returns whether it is the first of its name there.
    pub(super) fn give_once(&mut self, name: Name, given: &mut Given<'a>) -> bool {
        let field = self.module.split_name(name).1;
        let Some(first) = given.insert(field, name.span) else {
            return true;
        };
        self.cx
            .refuse(name.span, Record::GivenTwice { field, first });
        false
    }

    /// Lets scope say why a field was not found, or note that it is unknown.
    pub(super) fn explain_field(&mut self, found: Lookup<'a>, name: Name) {
        let report = &mut self.cx.report;
        self.cx
            .scope
            .explain(found, Space::Value, name, std::iter::empty(), report);
    }

    /// A field in braces has to be in scope, though under any qualifier if its constructor is to tell which is meant.
    pub(super) fn use_field(&mut self, name: Name, id: EntityId) {
        let scope = self.cx.scope;
        let (_, base) = self.module.split_name(name);
        let is_disambiguated =
            self.has(Extension::DisambiguateRecordFields) && scope.has_value(base, id);
        let text = self.module.name(name);
        if !is_disambiguated {
            match scope.lookup_field(text) {
                found @ (Lookup::Missing | Lookup::Ambiguous) => self.explain_field(found, name),
                // The field of `P { id = 1 }` clashes with the Prelude's function too.
                _ if let found @ Lookup::Ambiguous = scope.lookup_any_value(text) => {
                    self.explain_field(found, name)
                }
                _ => {}
            }
        }
        if self.cx.wants_facts() {
            let ty = self.cx.type_of(id);
            self.cx.saw(name, ty);
        }
    }

    /// The fields that the `..` of a pattern or expression stands for: a position, and a variable.
    pub(super) fn wildcard_fields(&self, record: impl Into<Node>) -> &'a [(usize, VariableId)] {
        self.resolved
            .wildcards
            .get(&record.into())
            .map_or(&[], Vec::as_slice)
    }

    fn field_type(&self, fields: &[Ty], position: Option<usize>) -> Ty {
        self.or_unknown(position.and_then(|position| fields.get(position).copied()))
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
        let opened = self.match_constructor(name, module[id].span, expected, binds);
        let opened = opened.unwrap_or_default();
        let arguments = self.constructor_entity(name).and_then(|it| it.arguments());
        if matches!(module[id].kind, PatKind::Record { wildcard: true, .. })
            && fields.is_empty()
            && arguments.is_some_and(|it| self.refuses_wildcard(it))
        {
            let constructor = module.name(name);
            self.cx
                .refuse(module[id].span, Record::NoFields { constructor });
        }
        let multiplicity = |this: &Self, position: Option<usize>| {
            let own = position.and_then(|at| opened.multiplicities.get(at).copied());
            this.multiplicity_of_field(own.flatten())
        };
        let filled = self.wildcard_fields(id);
        for &(position, variable) in filled {
            let ty = self.or_unknown(opened.fields.get(self.types, position));
            self.matching(multiplicity(self, Some(position)), |this| {
                this.bind_variable(variable, ty, binds)
            });
        }
        let positions = self.positions(name, module.nodes(fields).map(|field| field.name));
        for (field, &position) in module.nodes(fields).zip(&positions) {
            let ty = self.or_unknown(position.and_then(|it| opened.fields.get(self.types, it)));
            self.matching(multiplicity(self, position), |this| match field.pattern {
                Some(pattern) => this.pattern(pattern, ty, binds),
                None => this.bind(field.name, ty, binds),
            });
        }
    }

    pub(super) fn field_names(&self, fields: List<FieldBinding>) -> Vec<Name> {
        let fields = self.module.nodes(fields);
        fields.filter_map(|field| self.field_name(field)).collect()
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
                    .subsume_use(Site::Expression, name.span, expected, found);
            }
            (None, None) => {}
        }
    }

    /// `Name { field = value, .. }`
    pub(super) fn construction(
        &mut self,
        id: Id<Expr>,
        name: Name,
        fields: List<FieldBinding>,
        wildcard: bool,
        expected: Ty,
    ) {
        let module = self.module;
        let span = module[id].span;
        self.cx.facts.constructions.push(id);
        let declared = self.constructor_entity(name).and_then(Entity::arguments);
        let arguments = declared.unwrap_or_default();
        let whole = self.instantiate_constructor(name, arguments.len(), expected);
        let (parameters, result) = self.types.parameters(whole, arguments.len());
        let multiplicities = self.multiplicities_of_fields(whole, arguments.len());
        let positions = self.positions(name, self.field_names(fields).into_iter());
        let multiplicity = |position: Option<usize>| *multiplicities.get(position?)?;
        let filled = self.wildcard_fields(id);
        self.fit_around(span, expected, result, |this| {
            for (field, &position) in module.nodes(fields).zip(&positions) {
                let expected = this.field_type(&parameters, position);
                this.scaled(multiplicity(position), |this| {
                    this.field_value(field, expected)
                });
            }
            for &(position, variable) in filled {
                let expected = this.field_type(&parameters, Some(position));
                let found = this.type_of_variable(variable);
                this.scaled(multiplicity(Some(position)), |this| {
                    this.note_use(variable, span)
                });
                this.cx.subsume_use(Site::Expression, span, expected, found);
            }
        });

        let constructor = module.name(name);
        let may_give_others =
            positions.contains(&None) || wildcard && self.resolved.unsure_wildcards.contains(&id);
        if wildcard && declared.is_some_and(|it| self.refuses_wildcard(it)) {
            self.cx.refuse(span, Record::NoFields { constructor });
        } else if may_give_others {
            for parameter in parameters {
                self.types.abandon(parameter);
            }
        } else {
            let filled = filled.iter().map(|&(position, _)| position);
            let given = positions.into_iter().flatten().chain(filled).collect();
            self.check_strict_fields(constructor, arguments, &given, span);
        }
    }

    /// The type of one use of a constructor.
    fn instantiate_constructor(&mut self, name: Name, arity: usize, expected: Ty) -> Ty {
        let whole = self.constructor_type(name, true);
        let mut impredicative = self.has(Extension::ImpredicativeTypes).then(Vec::new);
        let ty = self
            .cx
            .instantiate_as(whole, name.span, Reason::Use, &mut impredicative);
        if let Some(variables) = impredicative {
            let (_, result) = self.types.parameters(ty, arity);
            self.end_quick_look(&variables, expected, result);
        }
        ty
    }

    /// How often that use holds each of its fields, where uses are counted.
    fn multiplicities_of_fields(&self, mut ty: Ty, arity: usize) -> Vec<Option<Ty>> {
        let mut found = Vec::new();
        while self.cx.counts_uses
            && found.len() < arity
            && let Some((_, rest)) = self.types.as_function(ty)
        {
            found.push(self.multiplicity_of_given_field(self.types.multiplicity_of(ty)));
            ty = rest;
        }
        found
    }

    /// A field that is left out is undefined, which a strict one cannot be.
    fn check_strict_fields(
        &mut self,
        constructor: &'a str,
        arguments: &'a [Argument],
        given: &FxHashSet<usize>,
        span: Span,
    ) {
        let mut fields = Vec::new();
        for (position, argument) in arguments.iter().enumerate() {
            if argument.strict && !given.contains(&position) {
                fields.push(label(argument).unwrap_or("_"));
            }
        }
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

    /// `..` cannot stand for fields that have no names. From GHC 9.8 it may stand for none: `Nothing {..}`.
    fn refuses_wildcard(&self, arguments: &[Argument]) -> bool {
        if arguments.is_empty() {
            return self.cx.is_before(Change::EmptyWildcards);
        }
        arguments.iter().all(|it| it.field.is_none())
    }
}
