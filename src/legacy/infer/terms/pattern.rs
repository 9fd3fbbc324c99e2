//! Checks a pattern against the type of what it matches.

use crate::legacy::infer::Checker;
use crate::legacy::infer::classes::Reason;
use crate::legacy::infer::errors::Cause;
use crate::legacy::interface::Shape;
use crate::legacy::scope::{Meaning, VariableId};
use crate::legacy::types::{Node, Scheme, Ty, tuple_size};
use crate::source::{Span, deep};
use crate::syntax::ast::{self, Id, Name, Pat, PatKind};
use crate::syntax::extensions::Extension;

/// How the variables of a pattern get their types.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Binds {
    /// From the pattern.
    New,
    /// They have types already, as in a `let`, which the pattern has to agree with.
    Declared,
}

impl<'a> Checker<'a> {
    /// What a match makes known stays assumed until the end of the enclosing [`Checker::nested`].
    pub(super) fn pattern(&mut self, id: Id<Pat>, expected: Ty, binds: Binds) {
        deep(|| self.pattern_here(id, expected, binds));
    }

    fn pattern_here(&mut self, id: Id<Pat>, expected: Ty, binds: Binds) {
        let module = self.module;
        let Pat { span, kind } = module[id];
        match kind {
            PatKind::Wildcard => {}
            PatKind::Var { name } => self.bind(name, expected, binds),
            PatKind::As { name, inner } => {
                self.bind(name, expected, binds);
                self.pattern(inner, expected, binds);
            }
            PatKind::Paren { inner } | PatKind::Lazy { inner } | PatKind::Bang { inner } => {
                self.pattern(inner, expected, binds)
            }
            PatKind::Typed { inner, ty } => {
                let written = self.pattern_signature(ty, Ty::STAR);
                let found =
                    if self.types.as_scheme(written).is_some() { expected } else { self.instantiate(expected, span) };
                self.fit_pattern(span, found, written);
                self.pattern(inner, written, binds);
            }
            PatKind::TypeArgument { ty } | PatKind::EmbeddedType { ty } => {
                self.skip("type patterns", span);
                let written = self.pattern_signature(ty, Ty::UNKNOWN);
                self.types.give_up(written);
            }
            PatKind::Or { alternatives } => {
                module.ids(alternatives).for_each(|inner| self.pattern(inner, expected, binds))
            }
            _ if self.types.as_scheme(expected).is_some() => {
                self.skip("patterns that look into a polymorphic value", span);
                self.structure(id, Ty::UNKNOWN, binds);
            }
            _ => self.structure(id, expected, binds),
        }
    }

    /// The patterns that look into a value.
    fn structure(&mut self, id: Id<Pat>, expected: Ty, binds: Binds) {
        let module = self.module;
        let Pat { span, kind } = module[id];
        match kind {
            PatKind::Con { name, arguments } => {
                self.constructor_pattern(name, module.ids(arguments).collect(), span, expected, binds)
            }
            PatKind::Infix { left, operator, right, guessed: false } => {
                self.constructor_pattern(module[operator], vec![left, right], span, expected, binds)
            }
            PatKind::Record { name, fields, .. } => self.record_pattern(id, name, fields, expected, binds),
            PatKind::Literal { literal, .. } => {
                let found = self.literal(literal, span, expected);
                self.fit_pattern(span, expected, found);
                self.need_core("Eq", found, span, Reason::Syntax("a literal pattern"));
            }
            PatKind::NPlusK { name, .. } => {
                self.need_core("Integral", expected, span, Reason::Syntax("an n+k pattern"));
                self.bind(module[name], expected, binds);
            }
            PatKind::Tuple { items, unboxed: false } => {
                let types: Vec<Ty> = module.ids(items).map(|_| self.types.fresh()).collect();
                let found = self.types.tuple(&types).from(self.origin(span, Cause::Pattern));
                self.fit_pattern(span, expected, found);
                module.ids(items).zip(types).for_each(|(item, ty)| self.pattern(item, ty, binds));
            }
            PatKind::List { items } if !self.has(Extension::OverloadedLists) => {
                let element = self.types.fresh();
                let found = self.types.list(element).from(self.origin(span, Cause::Pattern));
                self.fit_pattern(span, expected, found);
                module.ids(items).for_each(|item| self.pattern(item, element, binds));
            }
            PatKind::View { function, inner } => {
                let result = self.types.fresh();
                let view = self.types.function(expected, result).from(self.origin(span, Cause::Pattern));
                self.check(function, view);
                self.pattern(inner, result, binds);
            }
            _ => self.unchecked_pattern(id, expected, binds),
        }
    }

    fn unchecked_pattern(&mut self, id: Id<Pat>, expected: Ty, binds: Binds) {
        let Pat { span, kind } = self.module[id];
        match kind {
            PatKind::List { .. } => self.skip("overloaded lists", span),
            PatKind::Tuple { .. } | PatKind::Sum { .. } => self.skip("unboxed types", span),
            PatKind::Infix { .. } => self.skip("operators of unknown fixity", span),
            _ => {}
        }
        self.types.give_up(expected);
        self.refine();
        for part in self.module.children(id) {
            if let ast::Node::Pat(part) = part {
                self.pattern(part, Ty::UNKNOWN, binds);
            }
        }
    }

    pub(super) fn bind(&mut self, name: Name, ty: Ty, binds: Binds) {
        if let Meaning::Variable(id) = self.resolved.meaning(name) {
            self.bind_variable(id, ty, binds);
            self.saw_variable(name, id);
        }
    }

    pub(super) fn bind_variable(&mut self, id: VariableId, ty: Ty, binds: Binds) {
        let (variable, declared) = (&self.resolved.variables[id.0], self.variable_types[id.0]);
        match binds {
            Binds::New if variable.broken => self.types.give_up(ty),
            Binds::New => self.variable_types[id.0] = ty,
            Binds::Declared if self.types.as_scheme(declared).is_some() => {
                self.skip("polymorphic signatures in pattern bindings", variable.span);
                self.types.give_up(ty);
            }
            Binds::Declared => _ = self.fit_pattern(variable.span, ty, declared),
        }
    }

    /// The fields of a constructor, unless it is built in or unknown.
    pub(super) fn shape(&self, name: Name) -> Option<&'a Shape> {
        if let Meaning::Global(entry) = self.resolved.meaning(name) { entry.entity.shape() } else { None }
    }

    fn arity(&self, name: Name) -> Option<usize> {
        match self.module.name(name) {
            "[]" if !self.has(Extension::OverloadedLists) => Some(0),
            ":" => Some(2),
            text => tuple_size(text).or_else(|| Some(self.shape(name)?.fields.len())),
        }
    }

    fn constructor_pattern(&mut self, name: Name, mut patterns: Vec<Id<Pat>>, span: Span, expected: Ty, binds: Binds) {
        let module = self.module;
        let types: Vec<Id<Pat>> =
            patterns.extract_if(.., |id| matches!(module[*id].kind, PatKind::TypeArgument { .. })).collect();
        let mut fields = self.match_constructor(name, span, expected, binds).unwrap_or_default();
        types.into_iter().for_each(|id| self.pattern(id, Ty::UNKNOWN, binds));
        if self.arity(name).is_some_and(|arity| arity != patterns.len()) {
            // The resolver has reported it.
            self.fail();
            fields.drain(..).for_each(|field| self.types.give_up(field));
        }
        let fields = fields.into_iter().chain(std::iter::repeat(Ty::UNKNOWN));
        patterns.into_iter().zip(fields).for_each(|(pattern, field)| self.pattern(pattern, field, binds));
    }

    /// Matches a constructor with the type of a value, and gives the types of its fields if they are known.
    pub(super) fn match_constructor(&mut self, name: Name, span: Span, expected: Ty, binds: Binds) -> Option<Vec<Ty>> {
        let ty = self.constructor_type(name);
        let Some(arity) = self.arity(name).filter(|_| !self.types.is_unknown(ty)) else {
            // It may be a GADT constructor or a pattern synonym, and so tell anything about the types in scope.
            self.types.give_up(expected);
            self.refine();
            return None;
        };
        let scheme = self.flat_scheme(ty);
        let (_, result) = self.types.parameters(scheme.body, arity);
        let (head, indices) = self.types.spine(result);
        // A variable of the result, where it first stands alone, is whatever the value has there.
        let mut images: Vec<Option<Ty>> = vec![None; scheme.binders.len()];
        let (mut parameters, mut ordinary) = (Vec::new(), matches!(self.types.view(head), Node::Con(_)));
        let fresh = self.types.fresh_for(&scheme);
        for index in indices {
            let node = self.types.expand(index).node;
            match scheme
                .binders
                .iter()
                .position(|binder| binder.node == node)
                .filter(|&position| images[position].is_none())
            {
                Some(position) => parameters.push(*images[position].insert(fresh[position])),
                None => {
                    ordinary = false;
                    parameters.push(self.types.fresh());
                }
            }
        }
        let found = self.types.apply(head, &parameters).from(self.origin(span, Cause::Pattern));
        self.fit_pattern(span, expected, found);

        if !ordinary {
            self.skip("what a GADT pattern tells about types", span);
            self.refine();
        }
        let existential = ordinary && binds == Binds::New && images.contains(&None);
        let hidden = if existential { self.existentials(&scheme) } else { vec![Ty::UNKNOWN; images.len()] };
        let images: Vec<Ty> = images.into_iter().zip(hidden).map(|(image, hidden)| image.unwrap_or(hidden)).collect();
        let (context, body) = self.types.open(&scheme, &images);
        if !context.is_empty() {
            self.assume(&context);
        }
        Some(self.types.parameters(body, arity).0)
    }

    /// Rigid variables that may not be mentioned outside the scope of the pattern.
    fn existentials(&mut self, scheme: &Scheme) -> Vec<Ty> {
        self.types.table.enter();
        self.context.rigid = true;
        self.types.rigid_for(scheme)
    }

    /// Whether a pattern is sure to be one that a `do` block needs `fail` for.
    pub(super) fn can_fail(&self, id: Id<Pat>) -> bool {
        let module = self.module;
        let one_of_many =
            |name: Name| matches!(module.name(name), ":" | "[]") || self.shape(name).is_some_and(|shape| !shape.alone);
        let mut pending = vec![ast::Node::Pat(id)];
        while let Some(node) = pending.pop() {
            match node {
                ast::Node::Pat(id) => match module[id].kind {
                    PatKind::Lazy { .. } | PatKind::Or { .. } => continue,
                    PatKind::Literal { .. } | PatKind::NPlusK { .. } | PatKind::List { .. } => return true,
                    PatKind::Con { name, .. } | PatKind::Record { name, .. } if one_of_many(name) => return true,
                    PatKind::Infix { operator, .. } if one_of_many(module[operator]) => return true,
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
