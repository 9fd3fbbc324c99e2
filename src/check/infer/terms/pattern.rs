//! Checks a pattern against the type of what it matches.

use super::Terms;
use crate::check::infer::written::{Expect, Reader};
use crate::check::scope::{Meaning, SpliceSort, VariableId};
use crate::check::types::{Cause, Con, Construct, Range, Site, Ty};
use crate::check::violation::Restriction;
use crate::check::violation::{Term, Validity};
use crate::interface::built_in::Shape;
use crate::known::Known;
use crate::source::{Span, deep};
use crate::syntax::ast::{self, Expr, Id, List, Literal, LiteralKind, Name, Pat, PatKind, Type};
use crate::syntax::extensions::Extension;

/// How the variables of a pattern get their types.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Binds {
    /// From the pattern.
    New,
    /// The same, under a `~`, where no constructor may reveal anything.
    Lazily,
    /// The same, in a `proc`, whose variables travel in tuples that cannot hold what a match reveals.
    InCommand,
    /// They have types already, as in a `let`, which the pattern has to agree with.
    Declared,
}

impl<'a> Terms<'_, 'a> {
    /// What a match makes known stays assumed until the end of the enclosing [`Terms::nested`].
    pub(super) fn pattern(&mut self, id: Id<Pat>, expected: Ty, binds: Binds) {
        self.cx.saw_pattern(id, expected);
        deep(|| self.pattern_here(id, expected, binds));
    }

    /// Matches several patterns with one type.
    pub(super) fn each_pattern(&mut self, patterns: List<Pat>, expected: Ty, binds: Binds) {
        for pattern in self.module.ids(patterns) {
            self.pattern(pattern, expected, binds);
        }
    }

    /// The patterns that may still say what a polymorphic type is: `\(f :: forall a. a -> a) -> …`.
    fn pattern_here(&mut self, id: Id<Pat>, expected: Ty, binds: Binds) {
        let Pat { span, kind, .. } = self.module[id];
        if self.cx.counts_uses && self.may_drop_or_copy(kind) {
            self.match_freely(span);
        }
        match kind {
            PatKind::Paren { inner } | PatKind::Bang { inner } => {
                self.pattern(inner, expected, binds)
            }
            PatKind::Lazy { inner } => self.lazy_pattern(inner, span, expected, binds),
            PatKind::Typed { inner, ty } => {
                let written = self.pattern_signature(ty, span, expected, binds);
                self.pattern(inner, written, binds);
            }
            _ => {
                if self.types.is_hole(expected)
                    && let Some(meta) = self.types.as_meta(expected)
                {
                    self.types.narrow(meta, Range::Monotype);
                }
                self.whole_value(id, expected, binds);
            }
        }
    }

    /// What a `~` matches is put off, so neither it nor its variables can be unlifted.
    fn lazy_pattern(&mut self, inner: Id<Pat>, span: Span, expected: Ty, binds: Binds) {
        let failures = self.cx.failures.len();
        let is_declared = binds == Binds::Declared;
        let outside = self.cx.solver.current();
        self.pattern(
            inner,
            expected,
            if is_declared { binds } else { Binds::Lazily },
        );
        // A match that is put off gives nothing to the code under it. After an error, that would only give more.
        if !is_declared && self.cx.failures.len() == failures {
            self.cx.solver.return_to(outside);
        }
        let variables = self.variables_in(inner.into());
        let own = variables.filter(|id| span.contains(self.resolved.variables[id.0].span));
        let mut held = own
            .filter_map(|id| self.variables[id.0].ty)
            .chain([expected]);
        if self.cx.failures.len() == failures && held.any(|ty| self.types.is_unlifted(ty)) {
            drop(held);
            self.cx.refuse(span, Validity::Unlifted("under a `~`"));
        }
    }

    /// Whether a pattern does other than take a value apart into its variables.
    fn may_drop_or_copy(&self, kind: PatKind) -> bool {
        use PatKind::*;
        match kind {
            Wildcard | As { .. } | Lazy { .. } | View { .. } => true,
            Literal { .. } | NPlusK { .. } | Or { .. } => true,
            List { .. } => self.has(Extension::OverloadedLists),
            _ => false,
        }
    }

    fn pattern_signature(&mut self, ty: Id<Type>, span: Span, expected: Ty, binds: Binds) -> Ty {
        let outer = self.cx.type_scope.len();
        let types = self.types;
        let is_hole = types.is_hole(expected);
        let mut reader = Reader::new(self.cx, Cause::Signature).with_wildcards();
        let written = reader.in_pattern(ty, Expect::Open);
        let new_variable = self
            .cx
            .type_scope
            .since(outer)
            .map(|(name, _)| name)
            .find(|name| !name.starts_with('_'));
        // Nothing would be in the scope of the `a` in `(x :: a, y) = …`.
        if binds == Binds::Declared
            && self.cx.is_sure()
            && let Some(name) = new_variable
        {
            self.cx.refuse(span, Restriction::BoundInBinding(name));
        }
        // An argument of the type `forall a. a -> a` matches `(f :: Int -> Int)`.
        if !is_hole
            && (types.is_polymorphic(expected)
                || types.is_polymorphic(written)
                || self.cx.is_deep(expected))
        {
            self.cx.subsume_use(Site::Pattern, span, written, expected);
        } else {
            self.fit_pattern(span, expected, written);
        }
        written
    }

    /// The patterns that take a value as it is, even a polymorphic one.
    fn whole_value(&mut self, id: Id<Pat>, expected: Ty, binds: Binds) {
        let Pat { span, kind, .. } = self.module[id];
        match kind {
            PatKind::Wildcard => {}
            PatKind::Var { name } => self.bind(name, expected, binds),
            PatKind::As { name, inner } => {
                self.bind(name, expected, binds);
                self.pattern(inner, expected, binds);
            }
            // What one alternative reveals holds for neither the others nor the right side.
            PatKind::Or { alternatives } => {
                for inner in self.module.ids(alternatives) {
                    self.nested(|this| this.pattern(inner, expected, binds));
                }
            }
            PatKind::View { function, inner } => {
                let result = self.view(function, span, expected);
                self.pattern(inner, result, binds);
            }
            PatKind::TypeArgument { ty } | PatKind::EmbeddedType { ty } => {
                self.needless_type_pattern(ty, span, expected);
            }
            _ => {
                let expected = self.cx.instantiate(expected, span);
                self.structure(id, expected, binds);
            }
        }
    }

    /// Applies the function of `(function -> pattern)` to what is matched, and gives its result.
    fn view(&mut self, function: Id<Expr>, span: Span, expected: Ty) -> Ty {
        let types = self.types;
        let place = self.module[function].span;
        let infer = |this: &mut Self| this.scaled(None, |this| this.infer(function));
        let view = self.matching(None, infer);
        let sourced = |ty: Ty| types.sourced(ty, span, Cause::Pattern);
        let Some((parameter, result)) = self.cx.split_function(view, span, sourced) else {
            self.fit(place, types.function(expected, types.fresh_open()), view);
            return self.cx.after_error();
        };
        self.cx
            .subsume_use(Site::Pattern, place, parameter, expected);
        result
    }

    /// `@written` where there is no `forall` for it, unless an unknown type hides one.
    pub(super) fn needless_type_pattern(&mut self, written: Id<Type>, span: Span, expected: Ty) {
        let unknown = if self.types.is_unknown(expected) {
            expected
        } else {
            self.cx.refuse(span, Term::NeedlessTypePattern)
        };
        self.type_pattern(written, unknown);
    }

    /// The patterns that look into a value.
    fn structure(&mut self, id: Id<Pat>, expected: Ty, binds: Binds) {
        let module = self.module;
        let Pat { span, kind, .. } = module[id];
        self.cx.facts.patterns.insert(id, expected);
        match kind {
            PatKind::Con { name, .. } if self.is_overloaded_nil(name) => {
                self.item_of(expected, span, "toList");
            }
            PatKind::Con { name, arguments } => {
                let arguments = module.ids(arguments).collect();
                self.constructor_pattern(name, arguments, span, expected, binds);
            }
            PatKind::Infix {
                left,
                operator,
                right,
                guessed: false,
            } => {
                let arguments = vec![left, right];
                self.constructor_pattern(module[operator], arguments, span, expected, binds);
            }
            PatKind::Record { name, fields, .. } => {
                self.record_pattern(id, name, fields, expected, binds)
            }
            PatKind::Literal { literal, .. } => self.literal_pattern(literal, span, expected),
            PatKind::NPlusK { name, .. } => {
                let ty = self.n_plus_k(span, expected);
                self.bind(module[name], ty, binds);
            }
            PatKind::Tuple { items, unboxed } => {
                let parts = self.tuple_parts(expected, unboxed, items.len());
                self.fit_matched(span, expected, self.tuple_type(&parts, unboxed));
                for (item, ty) in module.ids(items).zip(parts) {
                    self.pattern(item, ty, binds);
                }
            }
            PatKind::Sum {
                position,
                arity,
                value,
            } => {
                let parts = self.parts(expected, Shape::Sum, arity as usize);
                self.fit_matched(span, expected, self.types.unboxed(Shape::Sum, &parts));
                self.pattern(value, parts[position as usize], binds);
            }
            PatKind::List { items } => self.list_pattern(items, span, expected, binds),
            _ => self.unknown_pattern(id, expected, binds),
        }
    }

    /// Fits the type that the syntax of a pattern matches.
    fn fit_matched(&mut self, span: Span, expected: Ty, found: Ty) {
        let found = self.types.sourced(found, span, Cause::Pattern);
        self.fit_pattern(span, expected, found);
    }

    /// The type of the `n` in `n + 1`.
    fn n_plus_k(&mut self, span: Span, expected: Ty) -> Ty {
        if let Some(ty) = self.rebound_n_plus_k(span, expected) {
            return ty;
        }
        self.want(Known::Integral, &[expected], span, Construct::NPlusK);
        expected
    }

    /// A splice, an error, or a chain of operators whose grouping is not known.
    fn unknown_pattern(&mut self, id: Id<Pat>, expected: Ty, binds: Binds) {
        if let PatKind::Splice { expr } = self.module[id].kind {
            self.splice_body(expr, SpliceSort::Pattern);
        }
        self.match_anything(expected);
        for part in self.module.children(id) {
            if let ast::Node::Pat(part) = part {
                self.pattern(part, self.cx.after_error(), binds);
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
            None if self.has(Extension::OverloadedLists) => self.item_of(expected, span, "toList"),
            None => {
                let element = types.fresh(Ty::STAR);
                self.fit_matched(span, expected, types.list(element));
                element
            }
        };
        self.each_pattern(items, element, binds);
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
            self.want(Known::Eq, &[found], span, Construct::LiteralPattern);
        }
    }

    /// `@written`, which stands for `ty`.
    pub(super) fn type_pattern(&mut self, written: Id<Type>, ty: Ty) {
        let kind = self.types.kind_of(ty);
        let mut reader = Reader::new(self.cx, Cause::Signature).with_wildcards();
        let found = reader.in_type_pattern(written, kind);
        self.cx
            .fit(Site::Pattern, self.module[written].span, ty, found);
    }

    /// A pattern for a required type argument, which stands for `ty`.
    pub(super) fn required_type_pattern(&mut self, id: Id<Pat>, ty: Ty) {
        let module = self.module;
        for node in module.subtree(id) {
            if let ast::Node::Pat(part) = node
                && let PatKind::Var { name } = module[part].kind
                && let Some(variable) = self.variable_named(name)
            {
                self.variables[variable.0].is_type = true;
            }
        }
        if let PatKind::Var { name } = module[id].kind {
            return self.cx.type_scope.push(module.name(name), ty);
        }
        let found = Reader::new(self.cx, Cause::Signature).pattern(id, self.types.kind_of(ty));
        self.cx.fit(Site::Pattern, module[id].span, ty, found);
    }

    pub(super) fn bind(&mut self, name: Name, ty: Ty, binds: Binds) {
        if let Meaning::Variable(id) = self.resolved.meaning(name) {
            self.bind_variable(id, ty, binds);
            self.saw_variable(name, id);
        }
    }

    pub(super) fn bind_variable(&mut self, id: VariableId, ty: Ty, binds: Binds) {
        let types = self.types;
        let variable = &self.resolved.variables[id.0];
        self.count_uses_of(id, binds == Binds::Declared);
        match (binds, self.variables[id.0].ty) {
            (Binds::Declared, Some(declared)) => {
                let is_polymorphic = types.is_polymorphic(ty) || types.is_polymorphic(declared);
                if is_polymorphic && !types.is_hole(declared) {
                    self.cx
                        .subsume_use(Site::Pattern, variable.span, declared, ty);
                } else {
                    self.fit_pattern(variable.span, ty, declared);
                }
            }
            _ if variable.broken || binds == Binds::Declared => types.abandon(ty),
            _ => self.bind_open(id, ty),
        }
    }
}
