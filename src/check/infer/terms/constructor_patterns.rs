//! Patterns with a constructor or a pattern synonym, and what a match reveals.

use super::Terms;
use super::pattern::Binds;
use crate::check::failure::{Around, Problem};
use crate::check::infer::Context;
use crate::check::infer::constructors::Opened;
use crate::check::solve::Goal;
use crate::check::types::{Cause, Reason, Site, Ty};
use crate::check::violation::Term;
use crate::interface::{Definition, Entity, Visibility};
use crate::source::Span;
use crate::syntax::ast::{self, Id, Name, Pat, PatKind};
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
        let (types, module) = (self.types, self.module);
        let type_patterns: Vec<Id<Pat>> = patterns
            .extract_if(.., |id| {
                matches!(module[*id].kind, PatKind::TypeArgument { .. })
            })
            .collect();
        let opened = self.match_constructor(name, span, expected, binds);
        let is_specified = |(var, _): &&(_, Ty)| types.visibility(*var) == Visibility::Specified;
        let mut named = opened
            .iter()
            .flat_map(|opened| &opened.variables)
            .filter(is_specified);
        for id in type_patterns {
            match (module[id].kind, named.next()) {
                (PatKind::TypeArgument { ty }, Some(&(_, image))) => self.type_pattern(ty, image),
                _ => self.pattern(
                    id,
                    if opened.is_some() {
                        types.fresh_open()
                    } else {
                        self.cx.after_error()
                    },
                    binds,
                ),
            }
        }
        let mut fields = opened.map(|opened| opened.fields).unwrap_or_default();
        if self
            .constructor_entity(name)
            .and_then(Entity::arguments)
            .is_some_and(|own| own.len() != patterns.len())
        {
            self.cx.fail(span, Problem::Reported);
            fields.drain(..).for_each(|field| types.abandon(field));
        }
        for (position, pattern) in patterns.into_iter().enumerate() {
            self.pattern(
                pattern,
                fields
                    .get(position)
                    .copied()
                    .unwrap_or_else(|| self.cx.after_error()),
                binds,
            );
        }
    }

    /// Matches a constructor or pattern synonym with the type of a value, if it is known.
    pub(super) fn match_constructor(
        &mut self,
        name: Name,
        span: Span,
        expected: Ty,
        binds: Binds,
    ) -> Option<Opened> {
        let (types, ty) = (self.types, self.constructor_type(name, false));
        let entity = self
            .constructor_entity(name)
            .filter(|_| !types.is_unknown(types.parameters(types.scheme(ty).body, usize::MAX).1));
        let opened = entity.and_then(|entity| self.open(entity, ty, span, expected));
        let Some(opened) = opened else {
            self.match_anything(expected);
            return None;
        };
        if binds == Binds::Lazily && !(opened.existentials.is_empty() && opened.givens.is_empty()) {
            self.cx.refuse(span, Term::LazyExistential);
        }
        if let Some((existentials, givens)) = &mut self.revealed {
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
    ) -> Option<Opened> {
        let (types, around) = (
            self.types,
            Around {
                matched: self.around.matched,
                ..Default::default()
            },
        );
        let fit = |cx: &mut Context<'a>, found: Ty| {
            cx.fit_around(
                Site::Pattern,
                span,
                [expected, types.sourced(found, span, Cause::Pattern)],
                around,
            );
        };
        if let Definition::PatternSynonym(synonym) = &entity.definition {
            return Some(self.cx.open_synonym(ty, synonym, span, fit));
        }
        let matched = self.cx.matched_type(entity, expected)?;
        if !matched.is(expected) {
            fit(self.cx, matched);
        }
        let opened = self.cx.open_constructor(entity, ty, matched, span);
        opened.demanded.iter().for_each(|&constraint| {
            self.cx
                .solver
                .want(Goal::Holds(constraint), span, Reason::Use)
        });
        Some(opened)
    }

    /// Whether a pattern is sure to be one that a `do` block needs `fail` for.
    pub(super) fn can_fail(&self, id: Id<Pat>) -> bool {
        let module = self.module;
        let is_one_of_many = |name: Name| {
            self.constructor_entity(name).is_some_and(|entity| {
                self.cx
                    .data_of(entity)
                    .is_none_or(|(_, data)| data.constructors.len() > 1)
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
