//! Finds what each variable and constructor in an expression or pattern refers to.

mod declarations;
mod expressions;
mod groups;
mod infix_clauses;
mod missing;
mod patterns;
mod quotations;
mod quoted_declarations;
mod statements;
mod templates;
mod wide_records;

pub(crate) use declarations::builder_patterns;
pub(crate) use groups::{Binding, Group, arity, is_partial};
pub(crate) use quotations::{Quotation, SpliceSort};

use super::{Lookup, Scope, duplicate};
use crate::check::report::Report;
use crate::check::shadowing::Shadowing;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::DUPLICATE_DEFINITION;
use crate::diagnostic::words::quoted;
use crate::interface::{EntityId, Entry, Sort, Space};
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::extensions::Extension;
use missing::{Fault, Unbound};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::OnceCell;

/// A variable that the module binds, at the top level or locally.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct VariableId(pub(crate) usize);

/// What brings a variable into scope.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Bound {
    /// A function, or the pattern of a binding.
    ByBinding,
    ByPattern,
    ByWildcard,
    /// It stands in for another, or a rule binds it.
    Otherwise,
}

pub(crate) struct Variable<'a> {
    pub(crate) bound: Bound,
    /// The local variable that it hides.
    pub(crate) hides: Option<VariableId>,
    pub(crate) name: &'a str,
    pub(crate) span: Span,
    /// Its signature, and its name there.
    pub(crate) signature: Option<(Name, Id<Type>)>,
    /// Whether its definition has to be read for its type, since it has no complete signature.
    pub(crate) is_inferred: bool,
    /// Whether its definition has an error, so that only a signature can tell its type.
    pub(crate) broken: bool,
    /// The function or pattern binding that defines it, if one does.
    pub(crate) definition: Option<Span>,
    /// How often it is used, outside its own definition.
    pub(crate) uses: usize,
    /// The group and the binding in it that define it.
    owner: Option<(usize, usize)>,
    /// The entity that it is, at the top level.
    pub(crate) entity: Option<EntityId>,
    /// How many quotations lie around its binder, less the splices.
    stage: i32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Meaning<'a> {
    Variable(VariableId),
    /// Anything at the top level that no binding of this module defines.
    Global(&'a Entry),
    /// It can only be a type, which is right if it is a required type argument.
    Type,
    /// Syntax stands for it, and it is not in scope.
    Missing,
    /// It is not in scope, and starts with `_`.
    Hole,
    Unknown,
}

#[derive(Default)]
pub(crate) struct Resolved<'a> {
    /// By where the name's text starts, which is different for each occurrence.
    meanings: FxHashMap<u32, Meaning<'a>>,
    pub(crate) variables: Vec<Variable<'a>>,
    /// The top-level group comes first.
    pub(crate) groups: Vec<Group>,
    group_of: FxHashMap<List<Decl>, usize>,
    /// The position of each field that a `..` stands for, with its variable.
    pub(crate) wildcards: FxHashMap<Node, Vec<(usize, VariableId)>>,
    pub(crate) top_level: FxHashMap<&'a str, VariableId>,
    /// Every use of a variable, in the order of the text.
    pub(crate) uses: Vec<VariableId>,
    /// The functions that the syntax at a place stands for, under RebindableSyntax or a qualified `do`.
    pub(crate) rebound: FxHashMap<(Span, &'static str), Meaning<'a>>,
    /// For each recursive block, the variables that it uses before it binds them, each with the one that it binds.
    pub(crate) knots: FxHashMap<List<Stmt>, Vec<(VariableId, VariableId)>>,
    /// The variables that each `then` statement acts on.
    pub(crate) transformed: FxHashMap<Id<Stmt>, Vec<VariableId>>,
    pub(crate) quotations: FxHashMap<Id<Expr>, Quotation>,
    /// For each splice that dispatches on the routes of a subsite.
    pub(in crate::check) handlers: FxHashMap<Id<Expr>, templates::Handlers<'a>>,
    /// The top-level variables that a splice such as `$quickCheckAll` collects.
    pub(crate) collected: FxHashMap<Id<Expr>, Vec<VariableId>>,
    /// The locals that are in scope at each hole, from the innermost.
    pub(crate) holes: FxHashMap<Span, Vec<VariableId>>,
    /// The type variables that have the name of a local value, under RequiredTypeArguments.
    pub(crate) named_as_locals: FxHashSet<Span>,
    /// The record constructions whose `..` may stand for more than is known.
    pub(crate) unsure_wildcards: FxHashSet<Id<Expr>>,
    /// Whether some uses of the module's variables may have been missed.
    pub(crate) incomplete: bool,
    /// Whether a model speaks for a splice. Its code decides no type, but is not seen either.
    pub(crate) has_generated_code: bool,
}

impl<'a> Resolved<'a> {
    pub(crate) fn meaning(&self, name: Name) -> Meaning<'a> {
        self.meanings
            .get(&name.text.0.start)
            .copied()
            .unwrap_or(Meaning::Unknown)
    }

    /// How many names in expressions and patterns have a meaning.
    pub(super) fn name_count(&self) -> usize {
        self.meanings.len()
    }

    pub(crate) fn group(&self, decls: List<Decl>) -> Option<&Group> {
        self.group_of.get(&decls).map(|&index| &self.groups[index])
    }
}

struct Resolver<'s, 'a> {
    module: &'a Module,
    scope: &'s Scope<'a>,
    /// Whether a signature stands for a binding, as in an `.hs-boot` file.
    is_outline: bool,
    report: &'s mut Report,
    resolved: Resolved<'a>,
    locals: Shadowing<&'a str, VariableId>,
    /// Set where unknown variables may have been bound, which would hide the locals before this one and all globals.
    hidden: Option<usize>,
    /// What declarations with syntax errors may have defined.
    broken: FxHashSet<&'a str>,
    /// The name of every type variable in the module.
    type_variables: OnceCell<FxHashSet<&'a str>>,
    fault: Option<Fault<'a>>,
    unbound: Vec<Unbound>,
    /// The variable of each top-level binding, pattern synonym and field of one.
    entities: FxHashMap<EntityId, VariableId>,
    quoting: quotations::Quoting<'a>,
    is_in_template: bool,
    /// How many locals there were outside the innermost `proc`.
    outside_proc: Option<usize>,
    /// The error for each clause that has the wrong number of arguments, by its left side.
    odd_clauses: FxHashMap<Span, usize>,
    wildcard_budget: wide_records::Budget,
}

/// How the variables of a pattern are bound.
struct Binders<'v> {
    /// The first local that a second variable of the same name would clash with.
    first: usize,
    /// For the pattern of a binding, where to put the parts that use variables.
    postponed: Option<&'v mut Vec<Id<Pat>>>,
}

pub(crate) fn resolve<'a>(
    scope: &Scope<'a>,
    is_outline: bool,
    report: &mut Report,
) -> Resolved<'a> {
    let module = scope.module;
    let broken = super::declare::broken_names(scope.module);
    let (resolved, locals) = Default::default();
    let mut resolver = Resolver {
        module,
        scope,
        is_outline,
        report,
        resolved,
        locals,
        hidden: None,
        broken,
        type_variables: OnceCell::new(),
        fault: None,
        unbound: Vec::new(),
        entities: FxHashMap::default(),
        quoting: Default::default(),
        is_in_template: false,
        outside_proc: None,
        odd_clauses: FxHashMap::default(),
        wildcard_budget: Default::default(),
    };
    // About half of all expressions and patterns are names.
    let nodes = module.arenas.of::<Expr>().len() + module.arenas.of::<Pat>().len();
    resolver.resolved.meanings.reserve(nodes / 2);
    resolver.top_level();
    resolver.mark_misnamed();
    resolver.note_unaffordable_fields();
    resolver.resolved
}

impl<'a> Resolver<'_, 'a> {
    fn nested(&mut self, resolve: impl FnOnce(&mut Self)) {
        let len = self.locals.len();
        let hidden = self.hidden;
        let fault = self.fault.map(|fault| fault.error);
        resolve(self);
        self.locals.truncate(len);
        self.hidden = hidden;
        if self.fault.map(|fault| fault.error) != fault {
            self.fault = fault.map(|error| Fault { error, name: None });
        }
    }

    fn skip(&mut self, feature: &'static str, span: Span) {
        self.report.feature(feature, span);
        self.resolved.incomplete = true;
    }

    /// Whether unknown variables may have been bound since there were `first` locals.
    fn is_hidden_from(&self, first: usize) -> bool {
        self.hidden.is_some_and(|hidden| hidden >= first)
    }

    fn record(&mut self, name: Name, meaning: Meaning<'a>) {
        self.resolved.meanings.insert(name.text.0.start, meaning);
    }

    fn new_variable(&mut self, name: &'a str, span: Span) -> VariableId {
        self.resolved.variables.push(Variable {
            bound: Bound::Otherwise,
            hides: None,
            name,
            span,
            signature: None,
            is_inferred: true,
            broken: false,
            definition: None,
            uses: 0,
            owner: None,
            entity: None,
            stage: self.quoting.stage,
        });
        VariableId(self.resolved.variables.len() - 1)
    }

    fn bind_text(&mut self, name: &'a str, span: Span, binding: &Binders) -> VariableId {
        let id = self.new_variable(name, span);
        let hidden = self
            .locals
            .get(name)
            .map(|(_, other)| other)
            .filter(|other| self.resolved.variables[other.0].bound != Bound::Otherwise);
        let bound = if binding.postponed.is_some() {
            Bound::ByBinding
        } else {
            Bound::ByPattern
        };
        (
            self.resolved.variables[id.0].bound,
            self.resolved.variables[id.0].hides,
        ) = (bound, hidden);
        let Some((_, earlier)) = self
            .locals
            .get(name)
            .filter(|(position, _)| *position >= binding.first)
        else {
            self.locals.push(name, id);
            return id;
        };
        let earlier = &mut self.resolved.variables[earlier.0];
        earlier.broken = true;
        if binding.postponed.is_none() {
            let message = format!("{} is bound twice in the same patterns", quoted(name));
            let error = Diagnostic::error(DUPLICATE_DEFINITION, span, message)
                .label(earlier.span, "first bound here");
            self.faulty_binders(error.hint(
                "to ask that two parts are equal, give them two names and compare them in a guard",
            ));
        } else if !self.resolved.groups.is_empty() {
            // Top-level duplicates were found with the other declarations.
            let first = earlier.span;
            self.faulty_binders(duplicate(name, first, span));
        }
        id
    }

    fn bind(&mut self, name: Name, binding: &Binders) {
        let id = self.bind_text(self.module.split_name(name).1, name.span, binding);
        self.record(name, Meaning::Variable(id));
    }

    fn local(&mut self, name: &str) -> Option<VariableId> {
        let (_, id) = self
            .locals
            .get(name)
            .filter(|(position, _)| self.hidden.is_none_or(|first| *position >= first))?;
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
            self.use_across_stages(id, name.span);
        }
        self.record(name, meaning);
    }

    /// Finds the functions that the syntax at `span` stands for, if those are the ones in scope.
    fn rebind(&mut self, span: Span, qualifier: Option<&str>, names: &[&'static str]) {
        if qualifier.is_none() && !self.module.has_extension(Extension::RebindableSyntax) {
            return;
        }
        for &name in names {
            let text = qualifier.map_or_else(
                || name.to_owned(),
                |qualifier| format!("{qualifier}.{name}"),
            );
            let meaning = match (self.local(&text), self.scope.search(Space::Value, &text)) {
                (Some(id), _) => Meaning::Variable(id),
                (_, Lookup::Found(entry)) if self.hidden.is_none() => self.meaning_of(entry),
                (_, Lookup::Missing | Lookup::Ambiguous) if self.hidden.is_none() => {
                    Meaning::Missing
                }
                _ => {
                    self.report
                        .gap(self.scope.why_unknown(Space::Value, &text), span);
                    Meaning::Unknown
                }
            };
            if let Meaning::Variable(id) = meaning {
                self.depend_on(id);
            }
            self.resolved.rebound.insert((span, name), meaning);
        }
    }

    /// Notes the variables of a signature that have the name of a local value.
    fn note_named_as_locals(&mut self, signature: Id<Type>) {
        let module = self.module;
        if !module.has_extension(Extension::RequiredTypeArguments) {
            return;
        }
        for node in module.subtree(signature) {
            if let Node::Type(id) = node
                && let TypeKind::Var { name } = module[id].kind
                && self.local(module.name(name)).is_some()
            {
                self.resolved.named_as_locals.insert(name.span);
            }
        }
    }

    fn hole(&mut self, span: Span) {
        const LISTED: usize = 40;
        let recent = self.locals.since(self.locals.len().saturating_sub(LISTED));
        let mut visible: Vec<VariableId> = recent
            .filter(|&(name, id)| self.locals.get(name).is_some_and(|(_, own)| own == id))
            .map(|(_, id)| id)
            .collect();
        visible.reverse();
        self.resolved.holes.insert(span, visible);
    }

    fn meaning_of(&mut self, entry: &'a Entry) -> Meaning<'a> {
        match self.entities.get(&entry.id) {
            Some(&id) if entry.sort == Sort::Variable => Meaning::Variable(id),
            // A pattern synonym has to be checked before its uses, as a function has.
            Some(&id) => {
                self.depend_on(id);
                Meaning::Global(entry)
            }
            None => Meaning::Global(entry),
        }
    }

    fn global(&mut self, name: Name, text: &'a str) -> Meaning<'a> {
        if self.quoting.is_untyped && self.is_declared_in_quotation(text) {
            return Meaning::Unknown;
        }
        let found = match self.quoting.is_untyped {
            true => self.scope.lookup(Space::Value, text),
            false => self.scope.lookup_at(Space::Value, text, name.span),
        };
        match found {
            Lookup::Found(entry) => {
                if !self.quoting.is_untyped {
                    self.scope.check_order(entry, name, self.report);
                    self.scope.check_generated(entry, name, self.report);
                }
                self.meaning_of(entry)
            }
            // A signature without a binding has its own error.
            Lookup::Missing if self.resolved.top_level.contains_key(text) => Meaning::Unknown,
            // It may be in scope where the quotation is spliced.
            Lookup::Missing if self.quoting.is_untyped => Meaning::Unknown,
            Lookup::Missing if text.starts_with('_') => {
                self.hole(name.span);
                Meaning::Hole
            }
            Lookup::Missing if self.may_be_type(text) => Meaning::Type,
            _ => {
                self.resolved.incomplete |= self
                    .resolved
                    .top_level
                    .contains_key(split_qualifier(text).1);
                self.unresolved(found, name, text);
                Meaning::Unknown
            }
        }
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
}
