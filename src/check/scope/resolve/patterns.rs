//! The variables that patterns bind, and the constructors that they match.

use super::{Binders, Meaning, Resolver, SpliceSort};
use crate::check::report::{Gap, Suspect, arguments};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::CONSTRUCTOR_ARITY;
use crate::diagnostic::words::quoted;
use crate::interface::{Space, built_in};
use crate::source::{Span, deep};
use crate::syntax::ast::{Decl, DeclKind, Id, List, LiteralKind, Name, Node, Pat, PatKind};
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashSet;

impl<'a> Resolver<'_, 'a> {
    /// The fields that the `..` at a place stands for, with their positions. `None` if they are not known.
    pub(super) fn omitted_fields(
        &self,
        constructor: Meaning<'a>,
        given: &[Name],
        place: Span,
    ) -> Option<Vec<(usize, &'a str)>> {
        let Meaning::Global(entry) = constructor else {
            return None;
        };
        let arguments = self.scope.arguments(entry.id)?;
        let positions = match self.fields_that_matter(constructor, given.len(), place) {
            Some(positions) => positions,
            None if self.can_afford_fields(arguments.len(), place) => {
                (0..arguments.len()).collect()
            }
            None => return None,
        };
        let given: FxHashSet<&str> = given
            .iter()
            .map(|&name| self.module.split_name(name).1)
            .collect();
        let mut omitted = Vec::new();
        for position in positions {
            let field = arguments[position].field.as_ref();
            let Some((name, id)) = field.filter(|(name, _)| !given.contains(&**name)) else {
                continue;
            };
            // Hamlet asks the compiler for the fields, so they need not be in scope.
            if self.is_in_template || self.scope.value_with_id(name, *id).is_some() {
                omitted.push((position, &**name));
            } else if self.scope.may_have(Space::Value, name) {
                return None;
            }
        }
        Some(omitted)
    }

    pub(super) fn pattern(&mut self, id: Id<Pat>, binding: &mut Binders) {
        let module = self.module;
        let Pat { span, kind } = module[id];
        deep(|| match kind {
            PatKind::Wildcard | PatKind::TypeArgument { .. } | PatKind::EmbeddedType { .. } => {}
            PatKind::Literal { .. } if binding.postponed.is_some() => {}
            PatKind::Literal { .. } => self.pattern_uses(id),
            PatKind::Var { name } => self.bind(name, binding),
            PatKind::NPlusK { name, .. } => {
                if binding.postponed.is_none() {
                    self.pattern_uses(id);
                }
                self.bind(module[name], binding);
            }
            PatKind::Con { name, arguments } => {
                if binding.postponed.is_none() {
                    self.rebind_list(id);
                }
                self.applied_constructor(name, super::arity(module, arguments), span);
                for argument in module.ids(arguments) {
                    self.pattern(argument, binding);
                }
            }
            PatKind::Infix {
                left,
                operator,
                right,
                ..
            } => {
                self.pattern(left, binding);
                self.applied_constructor(module[operator], 2, span);
                self.pattern(right, binding);
            }
            PatKind::Record {
                name,
                fields,
                wildcard,
            } => {
                let constructor = self.constructor(name);
                if wildcard {
                    let given: Vec<Name> = module.nodes(fields).map(|field| field.name).collect();
                    let omitted = self.omitted_fields(constructor, &given, span);
                    self.wildcard_pattern(id, omitted, binding);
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
            PatKind::View { inner, .. } => {
                self.uses_in_turn(id, binding);
                self.pattern(inner, binding);
            }
            PatKind::Paren { inner }
            | PatKind::Lazy { inner }
            | PatKind::Bang { inner }
            | PatKind::Typed { inner, .. }
            | PatKind::Sum { value: inner, .. } => self.pattern(inner, binding),
            PatKind::List { items } => {
                if binding.postponed.is_none() {
                    self.rebind_list(id);
                }
                for item in module.ids(items) {
                    self.pattern(item, binding);
                }
            }
            PatKind::Tuple { items, .. }
            | PatKind::Or {
                alternatives: items,
            } => {
                for item in module.ids(items) {
                    self.pattern(item, binding);
                }
            }
            // What a splice within a quotation binds cannot be named there.
            PatKind::Splice { .. } if self.quoting.is_untyped => self.uses_in_turn(id, binding),
            PatKind::Splice { .. } => {
                self.uses_in_turn(id, binding);
                self.hide_before(binding, Gap::Splice(self.scope.home.name.to_owned()), span);
            }
            PatKind::Error => self.hide_before(binding, Gap::Definition, span),
        });
    }

    /// Rebound syntax in the pattern of a binding means what it does outside the group, so this comes before any is bound.
    pub(super) fn rebind_patterns(&mut self, decls: List<Decl>) {
        let module = self.module;
        for decl in module
            .nodes(decls)
            .filter(|_| module.has_extension(Extension::RebindableSyntax))
        {
            let DeclKind::PatternBinding { pattern, .. } = decl.kind else {
                continue;
            };
            for node in module.subtree(pattern) {
                let Node::Pat(id) = node else { continue };
                match module[id].kind {
                    PatKind::Literal { .. } | PatKind::NPlusK { .. } => self.pattern_uses(id),
                    _ => self.rebind_list(id),
                }
            }
        }
    }

    /// Finds the `toList` of a pattern that is an overloaded list.
    fn rebind_list(&mut self, id: Id<Pat>) {
        let Pat { span, kind } = self.module[id];
        let is_list = || match kind {
            PatKind::Con { name, .. } => self.module.name(name) == "[]",
            _ => matches!(kind, PatKind::List { .. }),
        };
        if self.module.has_extension(Extension::OverloadedLists) && is_list() {
            self.rebind(span, None, &["toList"]);
        }
    }

    /// A view or a splice in the pattern of a binding may name anything in its group, so it waits until all is bound.
    fn uses_in_turn(&mut self, id: Id<Pat>, binding: &mut Binders) {
        match &mut binding.postponed {
            Some(postponed) => postponed.push(id),
            None => self.pattern_uses(id),
        }
    }

    /// Resolves the variables that a pattern itself uses.
    pub(super) fn pattern_uses(&mut self, id: Id<Pat>) {
        let Pat { span, kind } = self.module[id];
        match kind {
            PatKind::Literal { literal, negated } => {
                self.literal(literal, span);
                let is_overloaded = match literal.kind {
                    LiteralKind::String => self.module.has_extension(Extension::OverloadedStrings),
                    kind => kind != LiteralKind::Char,
                };
                if is_overloaded && !literal.unboxed {
                    self.rebind(
                        span,
                        None,
                        if negated { &["==", "negate"] } else { &["=="] },
                    );
                }
            }
            PatKind::NPlusK { .. } => self.rebind(span, None, &["fromInteger", ">=", "-"]),
            PatKind::View { function, .. } => self.expression(function),
            PatKind::Splice { expr } => self.splice(expr, SpliceSort::Pattern),
            _ => {}
        }
    }

    /// From here to the end of the scope, any name that is not bound again may mean something unknown. The variables
    /// beside the pattern cannot be bound again, so they stay known.
    fn hide_before(&mut self, binding: &Binders, gap: Gap, span: Span) {
        self.report.gap(gap, span);
        self.resolved.incomplete = true;
        self.hidden = Some(binding.first);
    }

    fn wildcard_pattern(
        &mut self,
        id: Id<Pat>,
        omitted: Option<Vec<(usize, &'a str)>>,
        binding: &Binders,
    ) {
        let span = self.module[id].span;
        let Some(omitted) = omitted else {
            return self.hide_before(binding, Gap::Definition, span);
        };
        let bound: Vec<(usize, super::VariableId)> = omitted
            .into_iter()
            .map(|(position, name)| (position, self.bind_text(name, span, binding)))
            .collect();
        for (_, variable) in bound.iter() {
            self.resolved.variables[variable.0].bound = super::Bound::ByWildcard;
        }
        self.resolved.wildcards.insert(id.into(), bound);
    }

    pub(super) fn patterns(&mut self, patterns: impl Iterator<Item = Id<Pat>>) {
        let mut binding = Binders {
            first: self.locals.len(),
            postponed: None,
        };
        for pattern in patterns {
            self.pattern(pattern, &mut binding);
        }
    }

    /// Resolves the constructor of a pattern that gives it `given` arguments.
    fn applied_constructor(&mut self, name: Name, given: usize, span: Span) {
        let text = self.module.name(name);
        // A quoted expression may name what is only in scope where it is spliced. A pattern may not.
        if self.quoting.is_untyped {
            self.mention(Space::Value, name);
        }
        let id = match self.constructor(name) {
            Meaning::Global(entry) => Some(entry.id),
            _ => built_in::spelled(Space::Value, text),
        };
        let Some(arity) = id.and_then(|id| self.scope.arguments(id)).map(<[_]>::len) else {
            return;
        };
        let may_take_types = self.module.has_extension(Extension::RequiredTypeArguments)
            && id.is_some_and(|id| self.scope.may_take_types(id));
        if given > arity && may_take_types {
            return;
        }
        let own = id.and_then(|id| self.scope.own.span(id));
        if arity == given {
            return own
                .into_iter()
                .for_each(|declaration| self.report.acquit(declaration));
        }
        let name = quoted(text);
        let takes = arguments(arity);
        let message =
            format!("the constructor {name} takes {takes}, but this pattern gives it {given}");
        let mut error = Diagnostic::error(CONSTRUCTOR_ARITY, span, message);
        if let Some(declaration) = own {
            error = error.label(declaration, "declared here");
            let message =
                format!("the constructor {name} takes {takes}, but every pattern gives it {given}");
            self.report
                .suspect(Suspect::of_arity(span, declaration, given, message));
        }
        if given == 0 {
            error =
                error.hint("a constructor and its arguments go in parentheses, as in `f (Just x)`");
        }
        self.faulty_binders(error);
    }
}
