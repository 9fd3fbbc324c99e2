//! Finds what each variable and constructor in an expression or pattern refers to.

use super::{Group, Lookup, Scope, duplicate};
use crate::check::Mode;
use crate::check::interface::{Entity, Entry, Sort, Space};
use crate::check::report::Report;
use crate::check::shadowing::Shadowing;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::DUPLICATE_DEFINITION;
use crate::diagnostic::words::quoted;
use crate::source::{Span, deep};
use crate::syntax::ast::*;
use crate::syntax::extensions::Extension;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::OnceCell;

/// A variable that the module binds, at the top level or locally.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct VariableId(pub(crate) usize);

pub(crate) struct Variable<'a> {
    pub(crate) name: &'a str,
    pub(crate) span: Span,
    /// Its signature, and its name there.
    pub(crate) signature: Option<(Name, Id<Type>)>,
    /// Whether its definition has an error, so that only a signature can tell its type.
    pub(crate) broken: bool,
    /// The group and the binding in it that define it.
    pub(super) owner: Option<(usize, usize)>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Meaning<'a> {
    Variable(VariableId),
    /// Anything at the top level that no binding of this module defines.
    Global(&'a Entry),
    Unknown,
}

#[derive(Default)]
pub(crate) struct Resolved<'a> {
    /// By where the name's text starts, which is different for each occurrence.
    meanings: FxHashMap<u32, Meaning<'a>>,
    pub(crate) variables: Vec<Variable<'a>>,
    /// The top-level group comes first.
    pub(crate) groups: Vec<Group>,
    pub(super) group_of: FxHashMap<List<Decl>, usize>,
    /// The position of each field that a `..` stands for, with its variable.
    pub(crate) wildcards: FxHashMap<Node, Vec<(usize, VariableId)>>,
    pub(crate) top_level: FxHashMap<&'a str, VariableId>,
    /// Whether some uses of the module's variables may have been missed.
    pub(crate) incomplete: bool,
}

impl<'a> Resolved<'a> {
    pub(crate) fn meaning(&self, name: Name) -> Meaning<'a> {
        self.meanings.get(&name.text.0.start).copied().unwrap_or(Meaning::Unknown)
    }

    pub(crate) fn group(&self, decls: List<Decl>) -> Option<&Group> {
        self.group_of.get(&decls).map(|&index| &self.groups[index])
    }
}

pub(super) struct Resolver<'s, 'a> {
    pub(super) module: &'a Module,
    pub(super) scope: &'s Scope<'a>,
    pub(super) mode: Mode,
    pub(super) report: &'s mut Report,
    pub(super) resolved: Resolved<'a>,
    pub(super) locals: Shadowing<&'a str, VariableId>,
    /// Set where unknown variables may have been bound, which would hide the locals before this one and all globals.
    hidden: Option<usize>,
    /// What declarations with syntax errors may have defined.
    pub(super) broken: FxHashSet<&'a str>,
    /// The name of every type variable in the module.
    type_variables: OnceCell<FxHashSet<&'a str>>,
}

/// How the variables of a pattern are bound.
pub(super) struct Binding<'v> {
    /// The first local that a second variable of the same name would clash with.
    pub(super) first: usize,
    /// In a recursive group, where to put the view functions until every variable is bound.
    pub(super) views: Option<&'v mut Vec<Id<Expr>>>,
}

pub(crate) fn resolve<'a>(scope: &Scope<'a>, mode: Mode, report: &mut Report) -> Resolved<'a> {
    let (module, broken) = (scope.module, super::declare::broken_names(scope.module));
    let (resolved, locals) = Default::default();
    let mut resolver = Resolver {
        module,
        scope,
        mode,
        report,
        resolved,
        locals,
        hidden: None,
        broken,
        type_variables: OnceCell::new(),
    };
    resolver.top_level();
    resolver.resolved
}

impl<'a> Resolver<'_, 'a> {
    pub(super) fn nested(&mut self, resolve: impl FnOnce(&mut Self)) {
        let (len, hidden) = (self.locals.len(), self.hidden);
        resolve(self);
        self.locals.truncate(len);
        self.hidden = hidden;
    }

    pub(super) fn skip(&mut self, feature: &'static str, span: Span) {
        self.report.feature(feature, span);
        self.resolved.incomplete = true;
    }

    /// From here to the end of the scope, any name that is not bound again may mean something unknown.
    fn hide_outer(&mut self, feature: &'static str, span: Span) {
        self.skip(feature, span);
        self.hidden = Some(self.locals.len());
    }

    /// Whether unknown variables may have been bound since there were `first` locals.
    pub(super) fn is_hidden_from(&self, first: usize) -> bool {
        self.hidden.is_some_and(|hidden| hidden >= first)
    }

    pub(super) fn record(&mut self, name: Name, meaning: Meaning<'a>) {
        self.resolved.meanings.insert(name.text.0.start, meaning);
    }

    pub(super) fn new_variable(&mut self, name: &'a str, span: Span) -> VariableId {
        self.resolved.variables.push(Variable { name, span, signature: None, broken: false, owner: None });
        VariableId(self.resolved.variables.len() - 1)
    }

    fn bind_text(&mut self, name: &'a str, span: Span, binding: &Binding) -> VariableId {
        let id = self.new_variable(name, span);
        let Some((_, earlier)) = self.locals.get(name).filter(|(position, _)| *position >= binding.first) else {
            self.locals.push(name, id);
            return id;
        };
        let earlier = &mut self.resolved.variables[earlier.0];
        earlier.broken = true;
        if binding.views.is_none() {
            let message = format!("{} is bound twice in the same patterns", quoted(name));
            let error = Diagnostic::error(DUPLICATE_DEFINITION, span, message).label(earlier.span, "first bound here");
            self.report
                .error(error.hint("to ask that two parts are equal, give them two names and compare them in a guard"));
        } else if !self.resolved.groups.is_empty() {
            // Top-level duplicates were found with the other declarations.
            self.report.error(duplicate(name, earlier.span, span));
        }
        id
    }

    pub(super) fn bind(&mut self, name: Name, binding: &Binding) {
        let id = self.bind_text(self.module.split_name(name).1, name.span, binding);
        self.record(name, Meaning::Variable(id));
    }

    fn local(&mut self, name: &str) -> Option<VariableId> {
        let (_, id) =
            self.locals.get(name).filter(|(position, _)| self.hidden.is_none_or(|first| *position >= first))?;
        Some(id)
    }

    fn variable(&mut self, name: Name, text: &'a str) {
        let meaning = match self.local(text) {
            Some(id) => Meaning::Variable(id),
            None if self.hidden.is_some() && split_qualifier(text).0.is_none() => Meaning::Unknown,
            None => self.global(name, text),
        };
        if let Meaning::Variable(id) = meaning {
            self.depend_on(id);
        }
        self.record(name, meaning);
    }

    fn global(&mut self, name: Name, text: &'a str) -> Meaning<'a> {
        let found = self.scope.lookup(Space::Value, text);
        let top_level = |name: &str| self.resolved.top_level.get(name).map(|&id| Meaning::Variable(id));
        let own = |entity: &Entity| matches!(entity.sort, Sort::Variable) && entity.home == *self.scope.home;
        match found {
            Lookup::Found(entry) if own(&entry.entity) => {
                top_level(&entry.entity.name).unwrap_or(Meaning::Global(entry))
            }
            Lookup::Found(entry) => Meaning::Global(entry),
            // A signature without a binding has its own error.
            Lookup::Missing if top_level(text).is_some() => Meaning::Unknown,
            Lookup::Missing if self.may_be_type(text) => {
                self.skip("types as arguments", name.span);
                Meaning::Unknown
            }
            _ => {
                self.resolved.incomplete |= self.resolved.top_level.contains_key(split_qualifier(text).1);
                self.scope.explain(found, Space::Value, name, self.locals.names(), self.report);
                Meaning::Unknown
            }
        }
    }

    /// Whether a name in an expression may be a type, given as a required type argument.
    fn may_be_type(&self, text: &'a str) -> bool {
        let module = self.module;
        let variables = || {
            module
                .arenas
                .of::<Type>()
                .iter()
                .filter_map(|ty| if let TypeKind::Var { name } = ty.kind { Some(name) } else { None })
        };
        let binders = || module.arenas.of::<Binder>().iter().map(|binder| binder.name);
        module.has_extension(Extension::RequiredTypeArguments)
            && (!matches!(self.scope.lookup(Space::Type, text), Lookup::Missing)
                || self
                    .type_variables
                    .get_or_init(|| variables().chain(binders()).map(|name| module.name(name)).collect())
                    .contains(text))
    }

    fn constructor(&mut self, name: Name) -> Meaning<'a> {
        let text = self.module.name(name);
        if text == ":" || text.starts_with(['(', '[']) {
            return Meaning::Unknown;
        }
        let meaning = self.global(name, text);
        self.record(name, meaning);
        meaning
    }

    /// The fields that a `..` stands for, with their positions. `None` if they are not known.
    fn omitted_fields(&self, constructor: Meaning<'a>, given: &[Name]) -> Option<Vec<(usize, &'a str)>> {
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

    pub(super) fn pattern(&mut self, id: Id<Pat>, binding: &mut Binding) {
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
                self.constructor(name);
                module.ids(arguments).for_each(|argument| self.pattern(argument, binding));
            }
            PatKind::Infix { left, operator, right, .. } => {
                self.pattern(left, binding);
                self.constructor(module[operator]);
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
    fn hide_before(&mut self, binding: &Binding, feature: &'static str, span: Span) {
        self.skip(feature, span);
        self.hidden = Some(binding.first);
    }

    fn wildcard_pattern(&mut self, id: Id<Pat>, omitted: Option<Vec<(usize, &'a str)>>, binding: &Binding) {
        let span = self.module[id].span;
        let Some(omitted) = omitted else {
            return self.hide_before(binding, "record wildcards of unknown constructors", span);
        };
        let bound =
            omitted.into_iter().map(|(position, name)| (position, self.bind_text(name, span, binding))).collect();
        self.resolved.wildcards.insert(id.into(), bound);
    }

    fn patterns(&mut self, patterns: impl Iterator<Item = Id<Pat>>) {
        let mut binding = Binding { first: self.locals.len(), views: None };
        patterns.for_each(|pattern| self.pattern(pattern, &mut binding));
    }

    pub(super) fn clauses(&mut self, clauses: List<Clause>) {
        for clause in self.module.nodes(clauses) {
            self.nested(|this| {
                this.patterns(this.module.ids(clause.patterns));
                this.rhs(clause.rhs);
            });
        }
    }

    pub(super) fn rhs(&mut self, id: Id<Rhs>) {
        let rhs = self.module[id];
        self.nested(|this| {
            rhs.bindings.into_iter().for_each(|bindings| this.local_group(bindings));
            match rhs.body {
                Body::Plain { expr } => this.expression(expr),
                Body::Guarded { alternatives } => this.guarded(alternatives),
            }
        });
    }

    fn guarded(&mut self, alternatives: List<Guarded>) {
        for alternative in self.module.nodes(alternatives) {
            self.nested(|this| {
                this.statements(alternative.guards);
                this.expression(alternative.body);
            });
        }
    }

    fn statements(&mut self, statements: List<Stmt>) {
        for statement in self.module.nodes(statements) {
            match statement.kind {
                StmtKind::Expr { expr } => self.expression(expr),
                StmtKind::Bind { pattern, expr } => {
                    self.expression(expr);
                    self.patterns([pattern].into_iter());
                }
                StmtKind::Let { bindings } => self.local_group(bindings),
                StmtKind::Rec { .. } => self.hide_outer("recursive `do` blocks", statement.span),
                StmtKind::Transform { .. } | StmtKind::Group { .. } => {
                    self.hide_outer("`then` in comprehensions", statement.span)
                }
                StmtKind::Parallel { branches } => {
                    let (first, mut bound, mut hides) = (self.locals.len(), Vec::new(), false);
                    for branch in self.module.nodes(branches) {
                        self.nested(|this| {
                            deep(|| this.statements(branch.statements));
                            bound.extend(this.locals.since(first));
                            hides |= this.is_hidden_from(first);
                        });
                    }
                    bound.into_iter().for_each(|(name, id)| self.locals.push(name, id));
                    self.hidden = if hides { Some(self.locals.len()) } else { self.hidden };
                }
            }
        }
    }

    pub(super) fn expression(&mut self, id: Id<Expr>) {
        deep(|| self.expression_here(id));
    }

    fn expression_here(&mut self, id: Id<Expr>) {
        use ExprKind::*;
        let module = self.module;
        let Expr { span, kind } = module[id];
        let mut all = |parts: &[Id<Expr>]| parts.iter().for_each(|&part| self.expression(part));
        match kind {
            Hole | ImplicitParameter { .. } | Label { .. } | Literal { .. } | Missing | Projection { .. } => {}
            App { function: one, argument: other }
            | LeftSection { operand: one, operator: other }
            | RightSection { operator: one, operand: other } => all(&[one, other]),
            Infix { left, operator, right, .. } => all(&[left, operator, right]),
            If { condition, consequent, alternative } => all(&[condition, consequent, alternative]),
            TypeApp { function: inner, .. }
            | Negate { operand: inner, .. }
            | Paren { inner }
            | Sum { value: inner, .. }
            | GetField { record: inner, .. }
            | Typed { expr: inner, .. }
            | Scc { body: inner, .. }
            | Static { body: inner } => all(&[inner]),
            Tuple { items, .. } | List { items } => module.ids(items).for_each(|item| self.expression(item)),
            Range { from, then, to } => {
                [Some(from), then, to].into_iter().flatten().for_each(|part| self.expression(part))
            }
            Var { name } => self.variable(name, module.name(name)),
            Con { name } => _ = self.constructor(name),
            Comprehension { body, statements } => self.nested(|this| {
                this.statements(statements);
                this.expression(body);
            }),
            Lambda { patterns, body } => self.nested(|this| {
                this.patterns(module.ids(patterns));
                this.expression(body);
            }),
            Let { bindings, body } => self.nested(|this| {
                this.local_group(bindings);
                this.expression(body);
            }),
            LambdaCase { alternatives, .. } => self.clauses(alternatives),
            MultiIf { alternatives } => self.guarded(alternatives),
            Case { subject, alternatives } => {
                self.expression(subject);
                self.clauses(alternatives);
            }
            Do { recursive: true, .. } => self.skip("recursive `do` blocks", span),
            Do { statements, .. } => self.nested(|this| this.statements(statements)),
            Record { base, fields, wildcard } => self.record_expression(id, base, fields, wildcard),
            QuoteExpr { .. }
            | QuotePat { .. }
            | QuoteType { .. }
            | QuoteDecls { .. }
            | QuoteName { .. }
            | Splice { .. }
            | QuasiQuote { .. } => {
                self.skip("Template Haskell", span);
            }
            Proc { .. } | ArrowApp { .. } | ArrowForm { .. } => self.skip("arrow notation", span),
            EmbeddedType { .. } | FunctionType { .. } | QualifiedType { .. } | ForallType { .. } => {
                self.skip("types as arguments", span)
            }
            Error => self.resolved.incomplete = true,
        }
    }

    fn record_expression(&mut self, id: Id<Expr>, base: Id<Expr>, fields: List<FieldBinding>, wildcard: bool) {
        let module = self.module;
        self.expression(base);
        let mut given = Vec::new();
        for field in module.nodes(fields) {
            let Some(&name) = module.nodes(field.path).last() else { continue };
            given.push(name);
            match field.value {
                Some(value) => self.expression(value),
                None => self.variable(name, module.split_name(name).1),
            }
        }
        let (true, ExprKind::Con { name }) = (wildcard, module[base].kind) else { return };
        let omitted = self.omitted_fields(self.resolved.meaning(name), &given).unwrap_or_default();
        let used: Vec<_> =
            omitted.into_iter().filter_map(|(position, name)| Some((position, self.local(name)?))).collect();
        used.iter().for_each(|&(_, variable)| self.depend_on(variable));
        self.resolved.wildcards.insert(id.into(), used);
    }
}
