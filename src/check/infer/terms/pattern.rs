//! Checks a pattern against the type of what it matches.

use super::{Slot, Terms};
use crate::check::infer::written::{Expect, Reader};
use crate::check::scope::{Meaning, SpliceSort, VariableId};
use crate::check::types::{Cause, Con, Construct, Range, Reason, Site, Ty};
use crate::check::violation::Term;
use crate::interface::built_in::Shape;
use crate::known::Known;
use crate::source::{Span, deep};
use crate::syntax::ast::{self, Id, List, Literal, LiteralKind, Name, Pat, PatKind, Type};
use crate::syntax::extensions::Extension;

/// How the variables of a pattern get their types.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Binds {
    /// From the pattern.
    New,
    /// The same, under a `~`, where no constructor may reveal anything.
    Lazily,
    /// They have types already, as in a `let`, which the pattern has to agree with.
    Declared,
}

impl<'a> Terms<'_, 'a> {
    /// What a match makes known stays assumed until the end of the enclosing [`Terms::nested`].
    pub(super) fn pattern(&mut self, id: Id<Pat>, expected: Ty, binds: Binds) {
        self.cx.saw_pattern(id, expected);
        deep(|| self.pattern_here(id, expected, binds));
    }

    fn pattern_here(&mut self, id: Id<Pat>, expected: Ty, binds: Binds) {
        let (types, module) = (self.types, self.module);
        let Pat { span, kind, .. } = module[id];
        let is_hole = types
            .as_meta(expected)
            .filter(|&meta| types.range(meta) == Range::Polytype);
        match kind {
            PatKind::Paren { inner } | PatKind::Bang { inner } => {
                return self.pattern(inner, expected, binds);
            }
            PatKind::Lazy { inner } => {
                return self.pattern(
                    inner,
                    expected,
                    if binds == Binds::New {
                        Binds::Lazily
                    } else {
                        binds
                    },
                );
            }
            PatKind::Typed { inner, ty } => {
                let written = Reader::new(self.cx, Cause::Signature)
                    .with_wildcards()
                    .in_pattern(ty, Expect::Open);
                if is_hole.is_none()
                    && (types.is_polymorphic(expected)
                        || types.is_polymorphic(written)
                        || self.cx.is_deep(expected))
                {
                    self.cx
                        .subsume(Site::Pattern, span, Reason::Use, written, expected);
                } else {
                    self.fit_pattern(span, expected, written);
                }
                return self.pattern(inner, written, binds);
            }
            _ => is_hole
                .into_iter()
                .for_each(|meta| types.narrow(meta, Range::Monotype)),
        }
        match kind {
            PatKind::Wildcard => {}
            PatKind::Var { name } => self.bind(name, expected, binds),
            PatKind::As { name, inner } => {
                self.bind(name, expected, binds);
                self.pattern(inner, expected, binds);
            }
            PatKind::Or { alternatives } => {
                module
                    .ids(alternatives)
                    .for_each(|inner| self.nested(|this| this.pattern(inner, expected, binds)));
            }
            PatKind::View { function, inner } => {
                let view = self.infer(function);
                let Some((parameter, result)) = self
                    .cx
                    .split_function(view, span, |it| types.sourced(it, span, Cause::Pattern))
                else {
                    self.fit(
                        module[function].span,
                        types.function(expected, types.fresh_open()),
                        view,
                    );
                    return self.pattern(inner, self.cx.after_error(), binds);
                };
                self.cx.subsume(
                    Site::Pattern,
                    module[function].span,
                    Reason::Use,
                    parameter,
                    expected,
                );
                self.pattern(inner, result, binds);
            }
            PatKind::TypeArgument { ty } | PatKind::EmbeddedType { ty } => {
                let unknown = if types.is_unknown(expected) {
                    expected
                } else {
                    self.cx.refuse(span, Term::NeedlessTypePattern)
                };
                self.type_pattern(ty, unknown);
            }
            _ => {
                let expected = self.cx.instantiate(expected, span);
                self.structure(id, expected, binds);
            }
        }
    }

    /// The patterns that look into a value.
    fn structure(&mut self, id: Id<Pat>, expected: Ty, binds: Binds) {
        let (types, module) = (self.types, self.module);
        let Pat { span, kind, .. } = module[id];
        self.cx.facts.patterns.insert(id, expected);
        match kind {
            PatKind::Con { name, .. }
                if module.name(name) == "[]" && self.has(Extension::OverloadedLists) =>
            {
                _ = self.item_of(expected, span)
            }
            PatKind::Con { name, arguments } => self.constructor_pattern(
                name,
                module.ids(arguments).collect(),
                span,
                expected,
                binds,
            ),
            PatKind::Infix {
                left,
                operator,
                right,
                guessed: false,
            } => {
                self.constructor_pattern(
                    module[operator],
                    vec![left, right],
                    span,
                    expected,
                    binds,
                );
            }
            PatKind::Record { name, fields, .. } => {
                self.record_pattern(id, name, fields, expected, binds)
            }
            PatKind::Literal { literal, .. } => self.literal_pattern(literal, span, expected),
            PatKind::NPlusK { name, .. } if self.has(Extension::RebindableSyntax) => {
                types.abandon(expected);
                self.bind(
                    module[name],
                    self.cx.skip("rebound n+k patterns", span),
                    binds,
                );
            }
            PatKind::NPlusK { name, .. } => {
                self.cx.want(
                    Known::Integral,
                    &[expected],
                    span,
                    Reason::Syntax(Construct::NPlusK),
                );
                self.bind(module[name], expected, binds);
            }
            PatKind::Tuple { items, unboxed } => {
                let parts = self.parts(
                    expected,
                    if unboxed {
                        Shape::Unboxed
                    } else {
                        Shape::Tuple
                    },
                    items.len(),
                );
                self.fit_pattern(
                    span,
                    expected,
                    types.sourced(self.tuple_type(&parts, unboxed), span, Cause::Pattern),
                );
                module
                    .ids(items)
                    .zip(parts)
                    .for_each(|(item, ty)| self.pattern(item, ty, binds));
            }
            PatKind::Sum {
                position,
                arity,
                value,
            } => {
                let parts = self.parts(expected, Shape::Sum, arity as usize);
                self.fit_pattern(
                    span,
                    expected,
                    types.sourced(types.unboxed(Shape::Sum, &parts), span, Cause::Pattern),
                );
                self.pattern(value, parts[position as usize], binds);
            }
            PatKind::List { items } => self.list_pattern(items, span, expected, binds),
            _ => {
                if let PatKind::Splice { expr } = kind {
                    self.splice_body(expr, SpliceSort::Pattern);
                }
                self.match_anything(expected);
                let parts = module.children(id).into_iter().filter_map(|part| {
                    if let ast::Node::Pat(it) = part {
                        Some(it)
                    } else {
                        None
                    }
                });
                parts.for_each(|part| self.pattern(part, self.cx.after_error(), binds));
            }
        }
    }

    /// What is not known may be a GADT constructor or a pattern synonym, and so tell anything about the types in scope.
    pub(super) fn match_anything(&mut self, expected: Ty) {
        self.types.abandon(expected);
        self.cx.solver.enter();
        self.cx.solver.assume_anything(true);
    }

    fn list_pattern(&mut self, items: List<Pat>, span: Span, expected: Ty, binds: Binds) {
        let types = self.types;
        let element = match types.argument_of(Con::LIST, expected) {
            Some(element) => element,
            None if self.has(Extension::OverloadedLists) => self.item_of(expected, span),
            None => {
                let element = types.fresh(Ty::STAR);
                self.fit_pattern(
                    span,
                    expected,
                    types.sourced(types.list(element), span, Cause::Pattern),
                );
                element
            }
        };
        self.module
            .ids(items)
            .for_each(|item| self.pattern(item, element, binds));
    }

    fn literal_pattern(&mut self, literal: Literal, span: Span, expected: Ty) {
        let mut found = self.literal(literal, span, expected);
        if let Some((parameters, result)) = self.rebound(span, "negate", 1) {
            self.fit_pattern(span, parameters[0], found);
            found = result;
        }
        if let Some((parameters, result)) = self.rebound(span, "==", 2) {
            self.fit_pattern(span, expected, parameters[0]);
            self.fit_pattern(span, parameters[1], found);
            self.fit_pattern(span, self.types.known(Known::Bool, &[]), result);
            return;
        }
        self.fit_pattern(span, expected, found);
        let is_plain = literal.kind == LiteralKind::Char
            || literal.kind == LiteralKind::String && !self.has(Extension::OverloadedStrings);
        if !literal.unboxed && !is_plain {
            self.cx.want(
                Known::Eq,
                &[found],
                span,
                Reason::Syntax(Construct::LiteralPattern),
            );
        }
    }

    /// `@written`, which stands for `ty`.
    pub(super) fn type_pattern(&mut self, written: Id<Type>, ty: Ty) {
        let (kind, mut reader) = (
            self.types.kind_of(ty),
            Reader::new(self.cx, Cause::Signature).with_wildcards(),
        );
        let found = reader.in_type_pattern(written, kind);
        self.cx
            .fit(Site::Pattern, self.module[written].span, ty, found);
    }

    /// A pattern for a required type argument, which stands for `ty`.
    pub(super) fn required_type_pattern(&mut self, id: Id<Pat>, ty: Ty) {
        match self.module[id].kind {
            PatKind::Wildcard => {}
            PatKind::Paren { inner } => deep(|| self.required_type_pattern(inner, ty)),
            PatKind::Var { name } => self.cx.type_scope.push(self.module.name(name), ty),
            PatKind::EmbeddedType { ty: written } => self.type_pattern(written, ty),
            PatKind::Typed { inner, ty: kind } => {
                let found = Reader::new(self.cx, Cause::Signature)
                    .with_wildcards()
                    .in_pattern(kind, Expect::Kind(Ty::STAR));
                self.cx.fit(
                    Site::Type,
                    self.module[id].span,
                    self.types.kind_of(ty),
                    found,
                );
                deep(|| self.required_type_pattern(inner, ty));
            }
            _ => _ = self.cx.refuse(self.module[id].span, Term::ValueAsType),
        }
    }

    pub(super) fn bind(&mut self, name: Name, ty: Ty, binds: Binds) {
        if let Meaning::Variable(id) = self.resolved.meaning(name) {
            self.bind_variable(id, ty, binds);
            self.saw_variable(name, id);
        }
    }

    pub(super) fn bind_variable(&mut self, id: VariableId, ty: Ty, binds: Binds) {
        let (types, variable) = (self.types, &self.resolved.variables[id.0]);
        match (binds, self.variables[id.0].ty) {
            (Binds::Declared, Some(declared)) => {
                let is_hole = types
                    .as_meta(declared)
                    .is_some_and(|meta| types.range(meta) == Range::Polytype);
                if !is_hole && (types.is_polymorphic(ty) || types.is_polymorphic(declared)) {
                    self.cx
                        .subsume(Site::Pattern, variable.span, Reason::Use, declared, ty);
                } else {
                    self.fit_pattern(variable.span, ty, declared);
                }
            }
            _ if variable.broken || binds == Binds::Declared => types.abandon(ty),
            _ => {
                self.variables[id.0] = Slot {
                    ty: Some(ty),
                    is_closed: false,
                }
            }
        }
    }
}
