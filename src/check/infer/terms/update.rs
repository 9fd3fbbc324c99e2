//! Record update.

use super::Terms;
use super::record::Given;
use crate::check::infer::constructors::Opened;
use crate::check::infer::layout::{Fields, Uses};
use crate::check::types::{Cause, OriginId, Range, Site, Substitution, Ty};
use crate::check::violation::Term;
use crate::interface::{Definition, Entity};
use crate::source::{Change, Span};
use crate::syntax::ast::{Expr, ExprKind, FieldBinding, Id, List, Name};
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashMap;

/// `base { field = value, … }`, as each constructor that has those fields is checked against it.
struct Update<'a> {
    span: Span,
    base: Span,
    /// The type of the record before, and after.
    record: Ty,
    expected: Ty,
    /// The types of the new values, by field.
    values: FxHashMap<&'a str, Ty>,
    origin: OriginId,
}

impl<'a> Terms<'_, 'a> {
    /// An update is a `case` that builds each constructor again, with new values for some fields.
    ///
    /// So it may change a type: with `data Box a = Box { item :: a }`, `box { item = 'c' }` is a `Box Char`.
    pub(super) fn update(
        &mut self,
        base: Id<Expr>,
        fields: List<FieldBinding>,
        span: Span,
        expected: Ty,
    ) {
        let names = self.field_names(fields);
        let record = match self.module[base].kind {
            ExprKind::Error => self.cx.after_error(),
            // The old values of the fields are dropped.
            _ => self.scaled(None, |this| this.infer(base)),
        };
        if self.has(Extension::OverloadedRecordUpdate) {
            return self.rebound_update(fields, record, span, expected);
        }
        let Some(owners) = self.updated(&names, record, expected) else {
            return self.unknown_update(fields, record, expected);
        };
        if let Definition::PatternSynonym(synonym) = &owners[0].definition
            && !synonym.bidirectional
        {
            let synonym = owners[0].id;
            self.cx
                .refuse(names[0].span, Term::Unidirectional { synonym });
        }
        let mut given = Given::default();
        for &name in &names {
            self.give_once(name, &mut given);
        }
        let origin = self.types.origin(names[0].span, Cause::Update);
        let (values, result) = self.new_values(owners[0], &given);
        let update = Update {
            span,
            base: self.module[base].span,
            record,
            expected,
            values,
            origin,
        };

        let failures = self.cx.failures.len();
        for owner in &owners {
            if self.cx.failures.len() == failures {
                self.nested(|this| this.rebuild(owner, &update));
            }
        }
        if self.is_vanilla(owners[0]) && self.cx.failures.len() == failures {
            _ = self.cx.unify(Site::Expression, span, expected, result);
        }
        for (field, &name) in self.module.nodes(fields).zip(&names) {
            self.check_new_value(field, name, owners[0], &update);
        }
    }

    pub(super) fn unknown_update(&mut self, fields: List<FieldBinding>, record: Ty, expected: Ty) {
        self.types.abandon(record);
        self.types.abandon(expected);
        for field in self.module.nodes(fields) {
            self.field_value(field, self.cx.after_error());
        }
    }

    /// The types that a constructor gives the new values, which are outside the `case`, and its result.
    fn new_values(
        &mut self,
        constructor: &'a Entity,
        given: &Given<'a>,
    ) -> (FxHashMap<&'a str, Ty>, Ty) {
        let types = self.types;
        let arguments = constructor.arguments().unwrap_or_default();
        let whole = self.cx.type_of(constructor.id);
        let layout = self.cx.layout(constructor, whole);
        let images = types.instantiate_all(&layout.vars);
        let here = |part: Ty| types.substitute(part.or_from(whole.origin), &images);
        let value = |&field: &&'a str| {
            let (position, _) = self.cx.scope.field_among(arguments, field)?;
            Some((field, here(*layout.fields.get(position)?)))
        };
        (
            given.keys().filter_map(value).collect(),
            here(layout.result),
        )
    }

    fn check_new_value(
        &mut self,
        field: &FieldBinding,
        name: Name,
        constructor: &'a Entity,
        update: &Update<'a>,
    ) {
        let (_, base) = self.module.split_name(name);
        let arguments = constructor.arguments().unwrap_or_default();
        if let Some((_, id)) = self.cx.scope.field_among(arguments, base) {
            self.use_field(name, id);
        }
        let expected = self.or_unknown(update.values.get(base).copied());
        self.hold(name.span, expected);
        self.field_value(field, expected);
    }

    /// Whether the result of a constructor is its type with all its variables, and nothing else.
    fn is_vanilla(&mut self, constructor: &Entity) -> bool {
        let types = self.types;
        let ty = self.cx.type_of(constructor.id);
        let scheme = self.cx.layout(constructor, ty);
        let indices = types.spine(types.parameters(scheme.result, usize::MAX).1).1;
        scheme.context.is_empty()
            && indices.len() == scheme.vars.len()
            && indices.iter().all(|&index| types.as_var(index).is_some())
    }

    /// One alternative of an update: matches the old record, and builds the new.
    fn rebuild(&mut self, owner: &'a Entity, update: &Update<'a>) {
        let types = self.types;
        let whole = self.cx.type_of(owner.id);
        let Some(opened) = self.match_old_record(owner, whole, update) else {
            return types.abandon(update.expected);
        };
        let arguments = owner.arguments().unwrap_or_default();
        let layout = self.cx.layout(owner, whole);
        let position = |field: &str| Some(self.cx.scope.field_among(arguments, field)?.0);
        let values = update.values.iter();
        let values: FxHashMap<usize, Ty> = values
            .filter_map(|(field, &value)| Some((position(field)?, value)))
            .collect();
        let uses = layout.uses(types, !self.cx.is_before(Change::UpdatesByFieldType));
        // A variable keeps its meaning if a field that is kept has it.
        let is_fixed = |uses: &Uses| uses.fixing.iter().any(|it| !values.contains_key(it));
        let mut images = Substitution::default();
        let mut changing: Vec<usize> = values.keys().copied().collect();
        for &(var, old) in &opened.variables {
            let own = uses.get(&var);
            if own.is_some_and(is_fixed) {
                images.add(var, old);
            } else {
                types.instantiate_var(var, Range::Monotype, &mut images);
                changing.extend(own.iter().flat_map(|it| &it.mentioning));
            }
        }
        changing.sort_unstable();
        changing.dedup();

        let here = |part: Ty| types.substitute(part.or_from(whole.origin), &images);
        let context: Vec<Ty> = layout.context.iter().map(|&it| here(it)).collect();
        self.cx.want_all(&context, update.span);
        for position in changing {
            let old = || opened.fields.get(types, position);
            let value = values.get(&position).copied().or_else(old);
            if let Some((&parameter, value)) = layout.fields.get(position).zip(value) {
                self.fit(update.span, here(parameter), value);
            }
        }
        let found = here(layout.result).from(update.origin);
        self.fit(update.span, update.expected, found);
    }

    fn match_old_record(
        &mut self,
        owner: &'a Entity,
        whole: Ty,
        update: &Update<'a>,
    ) -> Option<Opened<Fields>> {
        // A record of another type is a fault of the expression, since the user wrote no pattern.
        if let Some(matched) = self.cx.matched_type(owner, update.record)
            && !matched.is(update.record)
            && !self.fit(update.base, matched.from(update.origin), update.record)
        {
            return None;
        }
        self.open(owner, whole, update.base, update.record)
    }
}
