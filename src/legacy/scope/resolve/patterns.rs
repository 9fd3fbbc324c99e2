//! The variables that patterns bind, and the constructors that they match.

use super::{Binders, Meaning, Resolver};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::CONSTRUCTOR_ARITY;
use crate::diagnostic::words::quoted;
use crate::legacy::interface::{Entry, Space};
use crate::legacy::report::{Suspect, arguments};
use crate::legacy::types::tuple_size;
use crate::source::{Span, deep};
use crate::syntax::ast::{Id, Name, Pat, PatKind};
use rustc_hash::FxHashSet;

impl<'a> Resolver<'_, 'a> {
    /// The fields that a `..` stands for, with their positions. `None` if they are not known.
    pub(super) fn omitted_fields(&self, constructor: Meaning<'a>, given: &[Name]) -> Option<Vec<(usize, &'a str)>> {
        let Meaning::Global(Entry { entity, parent: Some(parent), .. }) = constructor else { return None };
        let given: FxHashSet<&str> = given.iter().map(|&name| self.module.split_name(name).1).collect();
        let mut omitted = Vec::new();
        for (position, field) in entity.shape()?.fields.iter().enumerate() {
            let Some(name) = field.name.as_deref().filter(|name| !given.contains(name)) else { continue };
            match self.scope.child(parent, Space::Value, name) {
                Some(_) => omitted.push((position, name)),
                None if self.scope.may_have(Space::Value, name) => return None,
                None => {}
            }
        }
        Some(omitted)
    }

    pub(super) fn pattern(&mut self, id: Id<Pat>, binding: &mut Binders) {
        let module = self.module;
        let Pat { span, kind } = module[id];
        deep(|| match kind {
            PatKind::Wildcard
            | PatKind::Literal { .. }
            | PatKind::TypeArgument { .. }
            | PatKind::EmbeddedType { .. } => {}
            PatKind::Var { name } => self.bind(name, binding),
            PatKind::NPlusK { name, .. } => self.bind(module[name], binding),
            PatKind::Con { name, arguments } => {
                self.applied_constructor(name, super::arity(module, arguments), span);
                module.ids(arguments).for_each(|argument| self.pattern(argument, binding));
            }
            PatKind::Infix { left, operator, right, .. } => {
                self.pattern(left, binding);
                self.applied_constructor(module[operator], 2, span);
                self.pattern(right, binding);
            }
            PatKind::Record { name, fields, wildcard } => {
                let constructor = self.constructor(name);
                if wildcard {
                    let given: Vec<Name> = module.nodes(fields).map(|field| field.name).collect();
                    self.wildcard_pattern(id, self.omitted_fields(constructor, &given), binding);
                }
                for field in module.nodes(fields) {
                    match field.pattern {
                        Some(inner) => self.pattern(inner, binding),
                        None => self.bind(field.name, binding),
                    }
                }
            }
            PatKind::As { name, inner } => {
                self.bind(name, binding);
                self.pattern(inner, binding);
            }
            PatKind::View { function, inner } => {
                match &mut binding.views {
                    Some(views) => views.push(function),
                    None => self.expression(function),
                }
                self.pattern(inner, binding);
            }
            PatKind::Paren { inner }
            | PatKind::Lazy { inner }
            | PatKind::Bang { inner }
            | PatKind::Typed { inner, .. }
            | PatKind::Sum { value: inner, .. } => self.pattern(inner, binding),
            PatKind::Tuple { items, .. } | PatKind::List { items } | PatKind::Or { alternatives: items } => {
                module.ids(items).for_each(|item| self.pattern(item, binding));
            }
            PatKind::Splice { .. } => self.hide_before(binding, "Template Haskell", span),
            PatKind::Error => self.hide_before(binding, "patterns with syntax errors", span),
        });
    }

    /// As [`Self::hide_outer`], for a pattern: the variables beside it cannot be bound again, so they stay known.
    fn hide_before(&mut self, binding: &Binders, feature: &'static str, span: Span) {
        self.skip(feature, span);
        self.hidden = Some(binding.first);
    }

    fn wildcard_pattern(&mut self, id: Id<Pat>, omitted: Option<Vec<(usize, &'a str)>>, binding: &Binders) {
        let span = self.module[id].span;
        let Some(omitted) = omitted else {
            return self.hide_before(binding, "record wildcards of unknown constructors", span);
        };
        let bound =
            omitted.into_iter().map(|(position, name)| (position, self.bind_text(name, span, binding))).collect();
        self.resolved.wildcards.insert(id.into(), bound);
    }

    pub(super) fn patterns(&mut self, patterns: impl Iterator<Item = Id<Pat>>) {
        let mut binding = Binders { first: self.locals.len(), views: None };
        patterns.for_each(|pattern| self.pattern(pattern, &mut binding));
    }

    /// Resolves the constructor of a pattern that gives it `given` arguments.
    fn applied_constructor(&mut self, name: Name, given: usize, span: Span) {
        let text = self.module.name(name);
        let entity = if let Meaning::Global(entry) = self.constructor(name) { Some(&entry.entity) } else { None };
        let built_in = [("[]", 0), (":", 2)].into_iter().find(|(name, _)| *name == text).map(|(_, arity)| arity);
        let declared = entity.and_then(|entity| entity.shape()).map(|shape| shape.fields.len());
        let Some(arity) = declared.or(built_in).or_else(|| tuple_size(text)) else { return };
        let own = entity.filter(|entity| self.scope.owns(entity)).map(|entity| entity.span);
        if arity == given {
            return own.into_iter().for_each(|declaration| self.report.acquit(declaration));
        }
        let (name, takes) = (quoted(text), arguments(arity));
        let message = format!("the constructor {name} takes {takes}, but this pattern gives it {given}");
        let mut error = Diagnostic::error(CONSTRUCTOR_ARITY, span, message);
        if let Some(declaration) = own {
            error = error.label(declaration, "declared here");
            let message = format!("the constructor {name} takes {takes}, but every pattern gives it {given}");
            self.report.suspect(Suspect::new(span, declaration, 2, message, format!("this gives it {given}")));
        }
        if given == 0 {
            error = error.hint("a constructor and its arguments go in parentheses, as in `f (Just x)`");
        }
        self.faulty_binders(error);
    }
}
