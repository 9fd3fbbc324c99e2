//! Patterns with a constructor or a pattern synonym, and what a match reveals.

use super::Terms;
use super::pattern::Binds;
use crate::check::failure::{Around, Problem};
use crate::check::infer::Context;
use crate::check::infer::constructors::Opened;
use crate::check::infer::layout::Fields;
use crate::check::infer::written::free_variables;
use crate::check::solve::ImplicationId;
use crate::check::types::{Cause, Site, Ty};
use crate::check::violation::Restriction;
use crate::check::violation::Term;
use crate::interface::{Definition, Entity, Visibility};
use crate::source::{Change, Span};
use crate::syntax::ast::{self, Id, Name, Pat, PatKind};
use crate::syntax::ast::{DeclKind, Pragma};
use crate::syntax::extensions::Extension;

impl<'a> Terms<'_, 'a> {
    pub(super) fn constructor_entity(&self, name: Name) -> Option<&'a Entity> {
        self.types.world.entity(self.constructor_id(name)?)
    }

    pub(super) fn constructor_pattern(
        &mut self,
        name: Name,
        mut patterns: Vec<Id<Pat>>,
        span: Span,
        expected: Ty,
        binds: Binds,
    ) {
        let module = self.module;
        let is_type = |id: &mut Id<Pat>| matches!(module[*id].kind, PatKind::TypeArgument { .. });
        let type_patterns: Vec<Id<Pat>> = patterns.extract_if(.., is_type).collect();
        let outside = self.cx.solver.current();
        let opened = self.match_constructor(name, span, expected, binds);
        let opened = opened.map(|it| it.in_full(self.types));
        self.constructor_type_patterns(&type_patterns, opened.as_ref(), binds, outside);

        if opened.is_none() && self.has(Extension::RequiredTypeArguments) {
            // Any of its variables may be for a type.
            for &pattern in &patterns {
                if let PatKind::Var { name } = module[pattern].kind {
                    self.cx
                        .type_scope
                        .push(module.name(name), self.cx.after_error());
                }
            }
        }
        let is_known = opened.is_some();
        let Opened {
            mut fields,
            multiplicities,
            ..
        } = opened.unwrap_or_default();
        let declared = self.constructor_entity(name).and_then(Entity::arguments);
        if is_known && declared.is_some_and(|declared| declared.len() != patterns.len()) {
            // Scope has given the error. Which pattern is for which field is anyone's guess.
            self.cx.fail(span, Problem::Reported);
            for field in fields.drain(..) {
                self.types.abandon(field);
            }
        }
        for (position, pattern) in patterns.into_iter().enumerate() {
            let field = self.or_unknown(fields.get(position).copied());
            let own = multiplicities.get(position).copied().flatten();
            self.matching(self.multiplicity_of_field(own), |this| {
                this.pattern(pattern, field, binds)
            });
        }
    }

    /// In `Some @t x`, `t` names the first variable that the type of `Some` specifies.
    fn constructor_type_patterns(
        &mut self,
        patterns: &[Id<Pat>],
        opened: Option<&Opened>,
        binds: Binds,
        outside: ImplicationId,
    ) {
        let types = self.types;
        let mut specified = opened
            .iter()
            .flat_map(|opened| &opened.variables)
            .filter(|&&(var, _)| types.visibility(var) == Visibility::Specified);
        if let Some(&first) = patterns.first().filter(|_| binds == Binds::Declared)
            && let PatKind::TypeArgument { ty } = self.module[first].kind
            && let Some(&name) = free_variables(self.module, [ty]).first()
            && self.cx.type_scope.get(self.module.name(name)).is_none()
        {
            let violation = Restriction::BoundInBinding(self.module.name(name));
            self.cx.refuse(name.span, violation);
        }
        for &id in patterns {
            match (self.module[id].kind, specified.next()) {
                // In `Is @Int`, the type is chosen before the match, and so outside what it reveals.
                (PatKind::TypeArgument { ty }, Some(&(_, image)))
                    if types.as_meta(image).is_some() =>
                {
                    let inside = self.cx.solver.current();
                    self.cx.solver.return_to(outside);
                    self.type_pattern(ty, image);
                    self.cx.solver.return_to(inside);
                }
                (PatKind::TypeArgument { ty }, Some(&(_, image))) => self.type_pattern(ty, image),
                _ if opened.is_some() => self.pattern(id, types.fresh_open(), binds),
                _ => self.pattern(id, self.cx.after_error(), binds),
            }
        }
    }

    /// Matches a constructor or pattern synonym with the type of a value, if it is known.
    pub(super) fn match_constructor(
        &mut self,
        name: Name,
        span: Span,
        expected: Ty,
        binds: Binds,
    ) -> Option<Opened<Fields>> {
        let types = self.types;
        let ty = self.constructor_type(name, false);
        let result = || types.parameters(types.scheme(ty).body, usize::MAX).1;
        let entity = self
            .constructor_entity(name)
            .filter(|_| !types.has_unknown(ty) || !types.is_unknown(result()));
        let Some(opened) = entity.and_then(|entity| self.open(entity, ty, span, expected)) else {
            self.match_anything(expected);
            return None;
        };
        // `\ ~(Some x) -> …` would give `x` a type before the match has found it.
        let is_hidden = |&field: &Ty| {
            opened
                .existentials
                .iter()
                .any(|&it| types.mentions(field, it))
        };
        if binds == Binds::Lazily && opened.fields.all(types).iter().any(is_hidden) {
            self.cx.refuse(span, Term::LazyExistential);
        }
        let reveals = !opened.existentials.is_empty() || !opened.givens.is_empty();
        // GHC 9.0 refuses only a hidden type.
        let is_refused = || {
            let is_gadt = entity.is_some_and(|it| self.cx.is_gadt_constructor(it));
            !opened.existentials.is_empty()
                || (reveals || is_gadt) && self.cx.is_from(Change::ArrowsRefuseGadts)
        };
        if binds == Binds::InCommand && is_refused() {
            self.cx.refuse(span, Restriction::RevealingCommand);
        }
        if let Some((existentials, givens)) =
            self.revealed.as_mut().filter(|_| binds != Binds::Lazily)
        {
            existentials.extend(&opened.existentials);
            givens.extend(&opened.givens);
        }
        Some(opened)
    }

    /// Matches an entity of the type `ty` with a value.
    pub(super) fn open(
        &mut self,
        entity: &'a Entity,
        ty: Ty,
        span: Span,
        expected: Ty,
    ) -> Option<Opened<Fields>> {
        let types = self.types;
        let around = Around {
            matched: self.around.matched,
            ..Around::default()
        };
        let fit = |cx: &mut Context<'a>, found: Ty| {
            let found = types.sourced(found, span, Cause::Pattern);
            cx.fit_around(Site::Pattern, span, [expected, found], around);
        };
        if let Definition::PatternSynonym(synonym) = &entity.definition {
            self.match_freely(span);
            return Some(self.cx.open_synonym(ty, synonym, span, fit));
        }
        let matched = self.cx.matched_type(entity, expected)?;
        if !matched.is(expected) {
            fit(self.cx, matched);
        }
        let opened = self.cx.open_constructor(entity, ty, matched, span);
        // With `data Eq a => Set a = …`, a match needs `Eq a`, and does not give it.
        self.cx.want_all(&opened.demanded, span);
        Some(opened)
    }

    /// Whether a pattern synonym has a `COMPLETE` pragma all to itself.
    fn is_complete_alone(&self, synonym: &Entity) -> bool {
        let module = self.module;
        if !self.cx.scope.owns(synonym.id) {
            let home = self.types.world.module(synonym.id.module);
            return home
                .is_some_and(|it| it.complete_sets().iter().any(|set| set[..] == [synonym.id]));
        }
        module
            .nodes(module.declarations())
            .any(|decl| match decl.kind {
                DeclKind::Pragma {
                    pragma: Pragma::Complete { names, .. },
                } => {
                    let is_it = |&name: &Name| module.split_name(name).1 == &*synonym.name;
                    module.nodes(names).all(is_it)
                }
                _ => false,
            })
    }

    /// Whether a pattern is sure to be one that a `do` block needs `fail` for.
    pub(super) fn can_fail(&self, id: Id<Pat>) -> bool {
        let module = self.module;
        let is_one_of_many = |name: Name| {
            self.constructor_entity(name)
                .is_some_and(|entity| match self.cx.data_of(entity) {
                    Some((_, data)) => data.constructors.len() > 1,
                    None => {
                        self.cx.is_before(Change::CompleteSynonymsCannotFail)
                            || !self.is_complete_alone(entity)
                    }
                })
        };
        let mut pending = vec![ast::Node::Pat(id)];
        while let Some(node) = pending.pop() {
            match node {
                ast::Node::Pat(id) => match module[id].kind {
                    PatKind::Var { .. } | PatKind::Wildcard | PatKind::Or { .. } => continue,
                    PatKind::Lazy { .. } if !self.has(Extension::Strict) => continue,
                    PatKind::Literal { .. }
                    | PatKind::NPlusK { .. }
                    | PatKind::List { .. }
                    | PatKind::Sum { .. } => {
                        return true;
                    }
                    PatKind::Con { name, .. } | PatKind::Record { name, .. }
                        if is_one_of_many(name) =>
                    {
                        return true;
                    }
                    PatKind::Infix { operator, .. } if is_one_of_many(module[operator]) => {
                        return true;
                    }
                    _ => {}
                },
                ast::Node::FieldPat(_) => {}
                _ => continue,
            }
            pending.extend(module.children(node));
        }
        false
    }
}
