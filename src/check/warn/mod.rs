//! GHC's warnings. Each family has a file, which reads what the check found and changes nothing.
//!
//! A warning is never a guess: where something unknown might use a name or cover a case, there is none.

mod bindings;
mod constraints;
mod coverage;
mod deprecations;
mod exports;
mod imports;
mod instances;
mod signatures;
mod spelling;
mod terms;
mod top_level;
mod uses;

pub(super) use deprecations::record_deprecations;

use super::model::{Facts, Semantics};
use super::scope::{Export, Lookup, Meaning, Reference, Resolved, Scope};

use super::types::Types;
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::{Diagnostic, Severity};
use crate::interface::{Entity, EntityId, SourceInterface, Space, built_in};
use crate::source::GhcVersion;
use crate::source::Span;
use crate::syntax::Parsed;
use crate::syntax::ast::{Decl, Module, Name};
use crate::syntax::edit::count_words;
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A module that has been checked, and has no error.
#[derive(Clone, Copy)]
pub(super) struct Subject<'w, 'a> {
    pub(super) parsed: &'w Parsed,
    pub(super) scope: &'w Scope<'a>,
    pub(super) resolved: &'w Resolved<'a>,
    pub(super) types: &'a Types<'a>,
    pub(super) facts: &'w Facts,
    pub(super) interface: &'w SourceInterface,
    pub(super) listed: &'w [Export],
    /// The constructors and fields that `coerce` or the record dot may have needed.
    pub(super) consulted: &'w FxHashMap<EntityId, Arc<str>>,
    /// Whether nothing in it was let pass.
    pub(super) is_whole: bool,
}

struct Warner<'w, 'a> {
    subject: Subject<'w, 'a>,
    module: &'a Module,
    text: &'a str,
    version: GhcVersion,
    /// Finding them takes a walk, which only some warnings need.
    references: &'w dyn Fn() -> &'w [Reference<'a>],
    found: Vec<Diagnostic>,
}

impl<'w, 'a> std::ops::Deref for Warner<'w, 'a> {
    type Target = Subject<'w, 'a>;

    fn deref(&self) -> &Subject<'w, 'a> {
        &self.subject
    }
}

pub(crate) fn warnings(semantics: &Semantics<'_>) -> Vec<Diagnostic> {
    let subject = Subject {
        parsed: semantics.parsed,
        scope: semantics.scope,
        resolved: semantics.resolved,
        types: semantics.types,
        facts: &semantics.facts,
        interface: semantics.interface,
        listed: semantics.listed,
        consulted: &semantics.facts.consulted,
        is_whole: semantics.is_whole(),
    };
    let references = &|| semantics.references();
    let solver = &mut *semantics.solver.borrow_mut();
    let (scope, version) = (
        subject.scope,
        subject.parsed.settings.ghc_version.unwrap_or_default(),
    );
    let mut warner = Warner {
        subject,
        module: scope.module,
        text: scope.text,
        version,
        references,
        found: Vec::new(),
    };
    // What a generator adds may use anything.
    if Warning::all().any(|warning| warner.is_on(warning)) && !subject.parsed.settings.partial {
        warner.spelling();
        warner.imports();
        warner.exports();
        warner.deprecations();
        warner.top_level();
        warner.bindings();
        warner.signatures();
        warner.instances();
        warner.constraints(solver);
        warner.terms(solver);
        warner.coverage();
    }
    warner.found
}

fn warning(warning: Warning, span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Severity::Warning, warning.code(), span, message)
}

impl<'a> Warner<'_, 'a> {
    fn is_on(&self, warning: Warning) -> bool {
        self.parsed.settings.warnings.is_on(warning, self.version)
    }

    fn warn(&mut self, kind: Warning, span: Span, message: impl Into<String>) {
        self.found
            .extend(self.is_on(kind).then(|| warning(kind, span, message)));
    }

    fn text(&self, span: Span) -> &'a str {
        self.text.get(span.range()).unwrap_or_default()
    }

    fn declarations(&self) -> impl Iterator<Item = &'a Decl> + use<'a> {
        self.module.nodes(self.module.declarations())
    }

    /// The top-level declaration that holds a place.
    fn declaration_at(&self, span: Span) -> Option<&'a Decl> {
        let (list, mut range) = (
            self.module.declarations(),
            0..self.module.declarations().len(),
        );
        while range.len() > 1 {
            let middle = range.start.midpoint(range.end);
            if self.module[self.module.nth(list, middle)].span.start <= span.start {
                range.start = middle
            } else {
                range.end = middle
            }
        }
        range
            .next()
            .map(|position| &self.module[self.module.nth(list, position)])
            .filter(|decl| decl.span.contains(span))
    }

    /// Whether some of a part of the text is not read on this machine, or with these versions.
    fn has_conditionals(&self, span: Span) -> bool {
        let is_directive = |line: &str| {
            line.strip_prefix('#').is_some_and(|rest| {
                ["if", "el", "endif"]
                    .iter()
                    .any(|it| rest.trim_start().starts_with(it))
            })
        };
        self.module.has_extension(Extension::CPP) && self.text(span).lines().any(is_directive)
    }

    /// Whether a name is in the user's text as it is, and does not come from a macro.
    fn is_written(&self, name: Name) -> bool {
        self.text(name.span).trim_matches(['(', ')', '`']) == self.module.name(name)
    }

    fn constructor(&self, name: Name) -> Option<&'a Entity> {
        let id = match self.resolved.meaning(name) {
            Meaning::Global(entry) => Some(entry.id),
            _ => built_in::spelled(Space::Value, self.module.name(name)),
        };
        self.types.world.entity(id?)
    }

    /// What a fix puts where only the user knows what belongs.
    fn placeholder(&self) -> Option<&'static str> {
        matches!(
            self.scope.search(Space::Value, "undefined"),
            Lookup::Found(_)
        )
        .then_some("undefined")
    }
}
