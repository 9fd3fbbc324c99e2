//! Record update.

use super::Terms;
use super::record::label;
use crate::check::scope::Lookup;
use crate::check::solve::Goal;
use crate::check::types::{Cause, OriginId, Range, Reason, Site, Substitution, Ty};
use crate::check::violation::Record;
use crate::interface::{Argument, Definition, Entity, Space};
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, FieldBinding, Id, List, Name};
use crate::syntax::extensions::Extension;
use rustc_hash::{FxHashMap, FxHashSet};

impl<'a> Terms<'_, 'a> {
    /// The constructors, or the pattern synonym, that each field of a name may belong to. `None` if that is not known.
    fn owners(&mut self, name: Name) -> Option<Vec<&'a Entity>> {
        let (scope, world, text) = (self.cx.scope, self.types.world, self.module.name(name));
        let (fields, may_be_other) = scope.fields(text);
        if fields.is_empty() {
            match scope.lookup(Space::Value, text) {
                Lookup::Found(_) | Lookup::Ambiguous if !may_be_other => {
                    _ = self.cx.refuse(name.span, Record::NotAField { name: text })
                }
                found => scope.explain(
                    if may_be_other { Lookup::Unknown } else { found },
                    Space::Value,
                    name,
                    std::iter::empty(),
                    &mut self.cx.report,
                ),
            }
            return None;
        }
        let is_shared = self.has(Extension::DuplicateRecordFields);
        if may_be_other && is_shared || fields.len() > 1 && !is_shared {
            scope.explain(
                if is_shared {
                    Lookup::Unknown
                } else {
                    scope.lookup_field(text)
                },
                Space::Value,
                name,
                std::iter::empty(),
                &mut self.cx.report,
            );
            return None;
        }
        let mut owners = Vec::new();
        for field in fields {
            let Definition::Field(own) = &world.entity(field.id)?.definition else {
                return None;
            };
            owners.extend(own.constructors.iter().filter_map(|&id| world.entity(id)));
        }
        Some(owners)
    }

    /// The constructors that have all the fields of an update. Where several types do, the types around it choose.
    fn updated(&mut self, names: &[Name], record: Ty, expected: Ty) -> Option<Vec<&'a Entity>> {
        let (types, module) = (self.types, self.module);
        let all: Vec<Option<Vec<&'a Entity>>> =
            names.iter().map(|&name| self.owners(name)).collect();
        let all: Vec<Vec<&'a Entity>> = all.into_iter().collect::<Option<_>>()?;
        let mut owners = all.first()?.clone();
        owners.retain(|owner| {
            all.iter()
                .all(|others| others.iter().any(|other| other.id == owner.id))
        });
        let parent = |owner: &Entity| self.cx.data_of(owner).map_or(owner.id, |(data, _)| data.id);
        let Some(first) = owners.first().map(|owner| parent(owner)) else {
            let span = names[0].span.to(names[names.len() - 1].span);
            self.cx.refuse(
                span,
                Record::NoConstructorHasAll {
                    fields: names.iter().map(|&name| module.name(name)).collect(),
                },
            );
            return None;
        };
        if owners.iter().any(|owner| parent(owner) != first) {
            let known = [expected, record]
                .into_iter()
                .find_map(|ty| self.cx.solver.representation(ty))
                .map(|(data, _)| data.id);
            owners.retain(|owner| {
                Some(self.cx.data_of(owner).map_or(owner.id, |(data, _)| data.id)) == known
            });
        }
        if owners.is_empty() && !types.has_unknown(types.function(record, expected)) {
            self.cx.refuse(
                names[0].span,
                Record::AmbiguousUpdate {
                    field: module.name(names[0]),
                },
            );
        }
        Some(owners).filter(|owners| !owners.is_empty())
    }

    /// An update is a `case` that builds each constructor again, with new values for some fields.
    pub(super) fn update(
        &mut self,
        base: Id<Expr>,
        fields: List<FieldBinding>,
        span: Span,
        expected: Ty,
    ) {
        let (types, module) = (self.types, self.module);
        let names: Vec<Name> = module
            .nodes(fields)
            .filter_map(|field| self.field_name(field))
            .collect();
        let record = if matches!(module[base].kind, ExprKind::Error) {
            self.cx.after_error()
        } else {
            self.infer(base)
        };
        let owners = match self.has(Extension::OverloadedRecordUpdate) {
            true => Some(self.cx.skip("overloaded record updates", span)).and(None),
            false => self.updated(&names, record, expected),
        };
        let Some(owners) = owners else {
            [record, expected]
                .into_iter()
                .for_each(|ty| types.abandon(ty));
            return module
                .nodes(fields)
                .for_each(|field| self.field_value(field, self.cx.after_error()));
        };
        let mut seen: FxHashMap<&str, Span> = FxHashMap::default();
        for &name in &names {
            let field = module.split_name(name).1;
            seen.insert(field, name.span).into_iter().for_each(|first| {
                _ = self
                    .cx
                    .refuse(name.span, Record::GivenTwice { field, first })
            });
        }
        let origin = types.origin(names[0].span, Cause::Update);
        // The new values are outside the `case`, and have the types that the first constructor gives them.
        let (first, arguments) = (
            self.cx.type_of(owners[0].id),
            owners[0].arguments().unwrap_or_default(),
        );
        let (scheme, mut fresh) = (types.scheme(first), Substitution::default());
        scheme
            .vars
            .iter()
            .for_each(|&var| _ = types.instantiate_var(var, Range::Monotype, &mut fresh));
        let (parameters, result) =
            types.parameters(types.substitute(scheme.body, &fresh), arguments.len());
        let new: FxHashMap<&str, Ty> = arguments
            .iter()
            .zip(parameters)
            .filter_map(|(it, ty)| Some((label(it).filter(|it| seen.contains_key(it))?, ty)))
            .collect();
        let failures = self.cx.failures.len();
        for owner in &owners {
            if self.cx.failures.len() == failures {
                self.nested(|this| {
                    this.rebuild(
                        owner,
                        [record, expected],
                        &new,
                        [module[base].span, span],
                        origin,
                    )
                });
            }
        }
        if self.is_vanilla(owners[0]) && self.cx.failures.len() == failures {
            _ = self.cx.unify(Site::Expression, span, expected, result);
        }
        for (field, &name) in module.nodes(fields).zip(&names) {
            let own = arguments
                .iter()
                .filter_map(|it| it.field.as_ref())
                .find(|(own, _)| **own == *module.split_name(name).1);
            own.into_iter()
                .for_each(|&(_, id)| self.use_field(name, id));
            self.field_value(
                field,
                new.get(module.split_name(name).1)
                    .copied()
                    .unwrap_or_else(|| self.cx.after_error()),
            );
        }
    }

    /// Whether the result of a constructor is its type with all its variables, and nothing else.
    fn is_vanilla(&mut self, constructor: &Entity) -> bool {
        let (types, ty) = (self.types, self.cx.type_of(constructor.id));
        let scheme = types.scheme(ty);
        let indices = types.spine(types.parameters(scheme.body, usize::MAX).1).1;
        scheme.context.is_empty()
            && indices.len() == scheme.vars.len()
            && indices.iter().all(|&index| types.as_var(index).is_some())
    }

    /// One alternative of an update: matches the old record, and builds the new.
    fn rebuild(
        &mut self,
        owner: &'a Entity,
        [record, expected]: [Ty; 2],
        new: &FxHashMap<&str, Ty>,
        [base, span]: [Span; 2],
        origin: OriginId,
    ) {
        let (types, whole, arguments) = (
            self.types,
            self.cx.type_of(owner.id),
            owner.arguments().unwrap_or_default(),
        );
        if let Some(matched) = self
            .cx
            .matched_type(owner, record)
            .filter(|matched| !matched.is(record))
            && !self.fit(base, matched.from(origin), record)
        {
            return types.abandon(expected);
        }
        let Some(opened) = self.open(owner, whole, base, record) else {
            return types.abandon(expected);
        };
        let (scheme, mut images) = (types.scheme(whole), Substitution::default());
        let (parameters, result) = types.parameters(scheme.body, arguments.len());
        let is_new =
            |argument: &Argument| label(argument).is_some_and(|name| new.contains_key(name));
        // A variable keeps its meaning if a field that is kept has it.
        let kept = arguments
            .iter()
            .zip(&parameters)
            .filter(|(argument, _)| !is_new(argument));
        let fixed: FxHashSet<_> = kept.flat_map(|(_, &ty)| types.free_vars(ty)).collect();
        for &(var, old) in &opened.variables {
            match fixed.contains(&var) {
                true => images.add(var, old),
                false => _ = types.instantiate_var(var, Range::Monotype, &mut images),
            }
        }
        for &constraint in &scheme.context {
            self.cx.solver.want(
                Goal::Holds(types.substitute(constraint, &images)),
                span,
                Reason::Use,
            );
        }
        for (argument, parameter) in arguments.iter().zip(parameters) {
            if let Some(&value) = label(argument).and_then(|name| new.get(name)) {
                self.fit(span, types.substitute(parameter, &images), value);
            }
        }
        self.fit(
            span,
            expected,
            types.substitute(result, &images).from(origin),
        );
    }
}
