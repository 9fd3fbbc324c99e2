//! GHC's warnings. Each family has a file, which asks the [`Semantics`] and changes nothing.
//!
//! A warning is never a guess. Where something out of sight may use a name or cover a case there is
//! none, and a fix is only safe if the [`Evidence`] has no doubt about it.

mod beside_errors;
mod bindings;
mod constraints;
mod coverage;
mod deprecations;
mod exports;
mod imports;
mod instances;
mod numbers;
mod shadowing;
mod signatures;
mod spelling;
mod terms;
mod top_level;
mod type_variables;

pub(crate) use beside_errors::keep_independent;

use crate::check::Semantics;
use crate::check::model::Lookup;
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::{Diagnostic, Edit, Severity};
use crate::evidence::{AnyRelease, Evidence, Verdict};
use crate::interface::Space;
use crate::source::{GhcVersion, Span};
use crate::syntax::ast::{Decl, Module, Name, is_operator};
use crate::syntax::extensions::Extension;
use crate::syntax::text::SourceText;
use std::cell::RefCell;

/// What every family of warnings reads, and where it puts what it finds.
struct Context<'c, 'a> {
    semantics: &'c Semantics<'a>,
    module: &'a Module,
    source: SourceText<'c>,
    evidence: Evidence<'c, 'a>,
    version: GhcVersion,
    found: RefCell<Vec<Diagnostic>>,
}

/// The warnings for a module. `text` is what it was parsed from. If it has an error, they have yet to
/// pass [`keep_independent`].
pub(crate) fn warnings(
    semantics: &Semantics<'_>,
    text: &str,
    any_release: AnyRelease,
) -> Vec<Diagnostic> {
    let parsed = semantics.parsed();
    let source = SourceText::new(text, parsed);
    let cx = &Context {
        semantics,
        module: parsed.module(),
        source,
        evidence: Evidence::new(semantics, source, any_release),
        version: parsed.settings.ghc_version.unwrap_or_default(),
        found: RefCell::default(),
    };
    // What a generator adds may use anything.
    if parsed.settings.partial || !Warning::all().any(|warning| cx.is_on(warning)) {
        return Vec::new();
    }
    spelling::check(cx);
    deprecations::check(cx);
    if !beside_errors::has_syntax_error(parsed) {
        check_declarations(cx);
    }
    let mut found = cx.found.take();
    // What GHC says of generated code depends on how a library writes it.
    found.retain(|warning| !cx.module.is_in_template(warning.span));
    found
}

fn check_declarations(cx: &Context<'_, '_>) {
    imports::check(cx);
    exports::check(cx);
    top_level::check(cx);
    shadowing::check(cx);
    bindings::check(cx);
    if !cx.semantics.has_errors() {
        signatures::check(cx);
    }
    type_variables::check(cx);
    instances::check(cx);
    constraints::check(cx);
    terms::check(cx);
    numbers::check(cx);
    coverage::check(cx);
}

fn warning(kind: Warning, span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Severity::Warning, kind.code(), span, message)
}

/// A name as it stands before its arguments: `f`, or `(+)`.
fn prefix_form(name: &str) -> String {
    if is_operator(name) {
        format!("({name})")
    } else {
        name.to_owned()
    }
}

impl<'a> Context<'_, 'a> {
    fn is_on(&self, kind: Warning) -> bool {
        let flags = &self.semantics.parsed().settings.warnings;
        flags.is_on(kind, self.version)
    }

    fn has(&self, extension: Extension) -> bool {
        self.module.has_extension(extension)
    }

    /// Gives a plain warning, if it is on.
    fn warn(&self, kind: Warning, span: Span, message: impl Into<String>) {
        if self.is_on(kind) {
            self.report(warning(kind, span, message));
        }
    }

    /// Gives a warning that the caller knows to be on.
    fn report(&self, found: Diagnostic) {
        self.found.borrow_mut().push(found);
    }

    /// Gives a warning with a fix that is meant to change nothing. It is safe unless there is a doubt.
    fn report_with_fix(&self, found: Diagnostic, advice: &str, edits: Vec<Edit>, verdict: Verdict) {
        let verdict = verdict.and_then(|()| self.evidence.can_apply(&edits));
        let found = found.fix(advice, edits);
        self.report(match verdict {
            Ok(()) => found.safe(true),
            Err(doubt) => found.hint(format!("`--fix` leaves this to you: {doubt}")),
        });
    }

    /// Gives a warning with a fix that only the user can finish, if there is one.
    fn report_with_stub(&self, found: Diagnostic, advice: &str, edits: Option<Vec<Edit>>) {
        self.report(match edits {
            Some(edits) => found.fix(advice, edits),
            None => found,
        });
    }

    fn declarations(&self) -> impl Iterator<Item = &'a Decl> + use<'a> {
        self.module.nodes(self.module.declarations())
    }

    /// The top-level declaration that holds a place.
    fn declaration_at(&self, span: Span) -> Option<&'a Decl> {
        Some(&self.module[self.module.declaration_at(span.start)?])
    }

    /// A name without its qualifier.
    fn base_name(&self, name: Name) -> &'a str {
        self.module.split_name(name).1
    }

    /// What a fix puts where only the user knows what belongs.
    fn placeholder(&self) -> Option<&'static str> {
        const STUB: &str = "undefined";
        matches!(self.semantics.lookup(Space::Value, STUB), Lookup::Found(_)).then_some(STUB)
    }
}
