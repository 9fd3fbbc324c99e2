//! Record construction, update and patterns.

use super::pattern::Binds;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::{DUPLICATE_DEFINITION, MISSING_FIELD, UNKNOWN_FIELD};
use crate::diagnostic::words::quoted;
use crate::legacy::infer::Checker;
use crate::legacy::infer::errors::Cause;
use crate::legacy::interface::{Entity, Shape, Sort, Space};
use crate::legacy::report::listed;
use crate::legacy::scope::{Lookup, Meaning, nearest};
use crate::legacy::types::Ty;
use crate::source::Span;
use crate::syntax::ast::{Expr, FieldBinding, FieldPat, Id, List, Name, Pat};
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashMap;
use std::sync::Arc;

impl<'a> Checker<'a> {
    /// The position of each of these fields in a constructor. It is an error if one is not there, or is given twice.
    fn positions(&mut self, constructor: Name, shape: &Shape, fields: &[Name]) -> Vec<Option<usize>> {
        let mut given: FxHashMap<usize, Span> = FxHashMap::default();
        let position = |&field: &Name| {
            let text = self.module.split_name(field).1;
            let Some(position) = shape.position(text) else {
                let message =
                    format!("the constructor {} has no field {}", quoted(self.module.name(constructor)), quoted(text));
                let error = Diagnostic::error(UNKNOWN_FIELD, field.span, message);
                self.error(|_| {
                    nearest(text, shape.names())
                        .into_iter()
                        .fold(error, |error, near| error.hint(format!("did you mean `{near}`?")))
                });
                return None;
            };
            if let Some(first) = given.insert(position, field.span) {
                let error = Diagnostic::error(
                    DUPLICATE_DEFINITION,
                    field.span,
                    format!("the field {} is given twice", quoted(text)),
                );
                self.error(|_| error.label(first, "first given here"));
            }
            self.saw_field(constructor, field);
            Some(position)
        };
        fields.iter().map(position).collect()
    }

    fn saw_field(&mut self, constructor: Name, field: Name) {
        if let (true, Meaning::Global(entry)) = (self.wanted.names, self.resolved.meaning(constructor))
            && let Some(found) = entry
                .parent
                .as_ref()
                .and_then(|parent| self.scope.child(parent, Space::Value, self.module.split_name(field).1))
        {
            let ty = self.type_of(&found.entity);
            self.saw_value(field, &found.entity, ty);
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
        let types = self.match_constructor(name, module[id].span, expected, binds).unwrap_or_default();
        let type_at =
            |position: Option<usize>| position.and_then(|position| types.get(position)).copied().unwrap_or(Ty::UNKNOWN);
        let names: Vec<Name> = module.nodes(fields).map(|field| field.name).collect();
        let positions =
            self.shape(name).map_or_else(|| vec![None; names.len()], |shape| self.positions(name, shape, &names));
        for &(position, variable) in self.resolved.wildcards.get(&id.into()).into_iter().flatten() {
            self.bind_variable(variable, type_at(Some(position)), binds);
        }
        for (field, position) in module.nodes(fields).zip(positions) {
            match field.pattern {
                Some(pattern) => self.pattern(pattern, type_at(position), binds),
                None => self.bind(field.name, type_at(position), binds),
            }
        }
    }

    fn field_value(&mut self, field: &FieldBinding, expected: Ty) {
        match (field.value, self.module.nodes(field.path).last()) {
            (Some(value), _) => self.check(value, expected),
            (None, Some(&name)) => {
                let ty = self.name_type(name);
                self.field_variable(ty, name.span, expected);
            }
            (None, None) => {}
        }
    }

    /// A variable that stands for a field of the same name.
    fn field_variable(&mut self, ty: Ty, span: Span, expected: Ty) {
        self.nested(|this| {
            let expected = this.enter_expected(expected);
            let found = this.instantiate(ty, span);
            this.fit(span, expected, found);
        });
    }

    fn field_names(&self, fields: List<FieldBinding>) -> Vec<Name> {
        self.module.nodes(fields).filter_map(|field| self.module.nodes(field.path).next().copied()).collect()
    }

    pub(super) fn construction(
        &mut self,
        id: Id<Expr>,
        name: Name,
        fields: List<FieldBinding>,
        wildcard: bool,
        expected: Ty,
    ) {
        let (module, span) = (self.module, self.module[id].span);
        let ty = self.constructor_type(name);
        let (shape, names) = (self.shape(name), self.field_names(fields));
        let ty = if shape.is_some() { self.instantiate(ty, name.span) } else { Ty::UNKNOWN };
        let (types, result) = self.types.parameters(ty, shape.map_or(0, |shape| shape.fields.len()));
        let type_at =
            |position: Option<usize>| position.and_then(|position| types.get(position)).copied().unwrap_or(Ty::UNKNOWN);
        let positions = shape.map_or_else(|| vec![None; names.len()], |shape| self.positions(name, shape, &names));
        let implied = self.resolved.wildcards.get(&id.into()).map_or(&[][..], Vec::as_slice);
        let mut given = vec![false; types.len()];
        for position in positions.iter().flatten().chain(implied.iter().map(|(position, _)| position)) {
            given.get_mut(*position).into_iter().for_each(|given| *given = true);
        }
        let omitted = || (0..given.len()).filter(|&position| !given[position]);
        if wildcard && self.resolved.incomplete {
            // The variable may be among those that cannot be seen.
            omitted().for_each(|position| self.types.give_up(types[position]));
        } else if let Some(shape) = shape.filter(|_| !wildcard && !positions.contains(&None)) {
            let strict = omitted().map(|position| &shape.fields[position]).filter(|field| field.strict);
            let strict: Vec<String> = strict.filter_map(|field| field.name.as_deref().map(quoted)).collect();
            if !strict.is_empty() {
                let message = format!(
                    "{} is built without a value for {}, which is strict",
                    quoted(module.name(name)),
                    listed(&strict)
                );
                self.error(|_| Diagnostic::error(MISSING_FIELD, span, message));
            }
        }
        self.fit_around(span, expected, result, |this| {
            module
                .nodes(fields)
                .zip(&positions)
                .for_each(|(field, &position)| this.field_value(field, type_at(position)));
            for &(position, variable) in implied {
                this.field_variable(this.variable_types[variable.0], span, type_at(Some(position)));
            }
        });
    }

    /// The constructors that have all the fields of an update, or `None` if they are not known.
    fn updated_constructors(&mut self, names: &[Name]) -> Option<Vec<&'a Arc<Entity>>> {
        let mut all: Option<&'a [Arc<Entity>]> = None;
        let mut known = !self.has(Extension::OverloadedRecordUpdate);
        for &name in names.iter().filter(|_| !self.module.has_extension(Extension::OverloadedRecordUpdate)) {
            let text = self.module.name(name);
            match self.scope.lookup_field(text) {
                Lookup::Found(entry) if let Sort::Field { constructors, .. } = &entry.entity.sort => {
                    let ty = self.type_of(&entry.entity);
                    self.saw_value(name, &entry.entity, ty);
                    all = all.or(Some(constructors));
                    continue;
                }
                Lookup::Missing if matches!(self.scope.lookup(Space::Value, text), Lookup::Found(_)) => {
                    self.error(|_| {
                        Diagnostic::error(
                            UNKNOWN_FIELD,
                            name.span,
                            format!("{} is not a field of any record", quoted(text)),
                        )
                    });
                }
                found => self.scope.explain(found, Space::Value, name, std::iter::empty(), self.report),
            }
            known = false;
        }
        let texts: Vec<&str> = names.iter().map(|&name| self.module.split_name(name).1).collect();
        let has_all = |constructor: &&Arc<Entity>| {
            constructor.shape().is_some_and(|shape| texts.iter().all(|text| shape.position(text).is_some()))
        };
        let found: Vec<&Arc<Entity>> = all.filter(|_| known)?.iter().filter(has_all).collect();
        if found.is_empty() {
            let message = format!(
                "no constructor has all of the fields {}",
                listed(&texts.iter().map(|text| quoted(text)).collect::<Vec<_>>())
            );
            self.error(|_| Diagnostic::error(UNKNOWN_FIELD, names[0].span.to(names[names.len() - 1].span), message));
            return None;
        }
        Some(found)
    }

    /// An update matches each constructor that has the fields, and builds it again. The type may change on the way.
    pub(super) fn update(&mut self, base: Id<Expr>, fields: List<FieldBinding>, span: Span, expected: Ty) {
        let (module, names) = (self.module, self.field_names(fields));
        let (before, after) = (self.types.fresh(), self.types.fresh());
        let origin = self.origin(span, Cause::Update);
        let mut values = vec![Ty::UNKNOWN; names.len()];
        let constructors = self.updated_constructors(&names);
        let mut known = constructors.is_some();
        for constructor in constructors.unwrap_or_default() {
            let ty = self.type_of(constructor).or_from(origin);
            let scheme = self.flat_scheme(ty);
            let Some(shape) = constructor.shape() else { continue };
            let result = self.types.parameters(scheme.body, shape.fields.len()).1;
            let indices = self.types.spine(result).1;
            known &= scheme.context.is_empty()
                && !self.types.is_unknown(ty)
                && indices.iter().map(|index| index.node).eq(scheme.binders.iter().map(|binder| binder.node));
            if !known {
                self.unsure_of(&constructor.name, span);
                break;
            }
            let [(old_fields, old), (new_fields, new)] = [(); 2].map(|()| {
                let ty = self.instantiate(ty, span);
                self.types.parameters(ty, shape.fields.len())
            });
            let mut equal = vec![(before, old.from(origin)), (after, new.from(origin))];
            let mut kept = vec![true; old_fields.len()];
            for (value, &name) in values.iter_mut().zip(&names) {
                if let Some(position) = shape.position(module.split_name(name).1) {
                    (*value, kept[position]) = (new_fields[position], false);
                }
            }
            let pairs = old_fields.into_iter().zip(new_fields).zip(kept);
            equal.extend(
                pairs.filter(|&((old, _), kept)| kept && !self.types.vars(old).is_empty()).map(|(pair, _)| pair),
            );
            known &= equal.into_iter().all(|(one, other)| self.types.unify(one, other).is_ok());
        }
        if !known {
            [before, after].into_iter().for_each(|ty| self.types.give_up(ty));
            values.fill(Ty::UNKNOWN);
        }
        self.fit_around(span, expected, if known { after } else { Ty::UNKNOWN }, |this| {
            this.check(base, if known { before } else { Ty::UNKNOWN });
            module.nodes(fields).zip(values).for_each(|(field, ty)| this.field_value(field, ty));
        });
    }
}
