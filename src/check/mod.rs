//! Names and types.
//!
//! A check reads the imports and resolves every name ([`scope`]), infers kinds and types
//! ([`infer`], [`solve`]), and words what failed ([`explain`]). It leaves an interface for the
//! modules that import this one, and a [`model`] for everyone else. Wherever its knowledge ends it
//! lets the code pass, and says so in one `not-checked` note.

mod cause;
#[cfg(feature = "project")]
mod describe;
mod explain;
mod failure;
mod gates;
pub(crate) mod graph;
mod infer;
#[cfg(feature = "project")]
mod leftovers;
pub(crate) mod model;
mod passes;
mod purpose;
mod report;
mod scope;
pub(crate) mod search;
mod shadowing;
mod solve;
mod splices;
mod trust;
mod types;
mod violation;
mod world;

#[cfg(feature = "project")]
pub(crate) use describe::{Listing, describe_module};

pub(crate) use cause::{Class, ErrorCause, Exporter, ImportItem, Lacking, Shape};
#[cfg(feature = "project")]
pub(crate) use leftovers::leftovers;
pub(crate) use model::Semantics;
pub use model::{Model, Symbol, Type, TypeForm};
#[cfg(feature = "project")]
pub(crate) use passes::has_splices;
pub(crate) use purpose::Purpose;
pub(crate) use report::Gap;
pub use scope::Role;
pub(crate) use scope::{Alone, Found, Imports, Supplied, nearest};
#[cfg(fuzzing)]
pub(crate) use splices::read_quotation;
pub(crate) use splices::{NoFile, PackageFiles, attach};

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::ENDLESS_CONSTRAINT;
use crate::interface::SourceInterface;
use crate::source::Span;
use crate::syntax::fixity::Fixity;
use crate::syntax::fixity::imported::{ModuleFixities, ModuleId, Origin, Outline};
use crate::syntax::{Parsed, ast};
use passes::{Product, module_name};
use report::Report;
use std::sync::Arc;

/// A module to check.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub(crate) parsed: &'a Parsed,
    /// What it was parsed from, for messages to quote.
    pub(crate) text: &'a str,
    pub(crate) imports: &'a dyn Imports,
    pub(crate) supplied: &'a Supplied<'a>,
    pub(crate) purpose: Purpose,
}

/// Asks its questions of a module just before the check ends.
pub(crate) type Reader<'r> = &'r mut dyn for<'a> FnMut(&Semantics<'a>);

/// What a check found.
pub(crate) struct Outcome {
    /// In source order, with those of the parser.
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Whether any is an error, or would be if GHC were not told to defer it.
    pub(crate) is_wrong: bool,
    pub(crate) interface: Arc<SourceInterface>,
    /// If the purpose keeps one. A module with errors to repair has one too, with fewer types.
    pub(crate) model: Option<Model>,
    /// What its `not-checked` note is about, with the most telling first.
    pub(crate) gaps: Vec<Gap>,
    /// The cause of each failure. Some got no error, since they looked like repeats of another.
    pub(crate) causes: Vec<(Span, Arc<ErrorCause>)>,
    /// For a trial, the names that may be in scope but of which nothing is known.
    pub(crate) unknown_names: Vec<Span>,
    /// What the check cost. The unit is about the reading of one token.
    pub(crate) work: usize,
    /// How many constraints it neither solved nor gave an error for.
    pub(crate) let_pass: usize,
}

/// Checks a parsed module. `read` is not called if nothing in it can be trusted.
pub(crate) fn check_module(request: &Request<'_>, read: Reader<'_>) -> Outcome {
    let parsed = request.parsed;
    let mut report = Report::default();
    report.is_trial = !request.purpose.shows_errors();
    let product = match trust::nothing_to_check(parsed) {
        Some(refusal) => {
            report = refusal;
            unknown(parsed)
        }
        None => passes::run(request, &mut report, read),
    };
    if !request.purpose.finds_errors() {
        return Outcome::without_diagnostics(product);
    }
    trust::leave_to_plugin(parsed, &mut report);
    trust::drop_doubtful_errors(parsed, &mut report);
    report.review(parsed.module());
    let is_gated = !parsed.settings.boot && !parsed.refused && !parsed.settings.plugins.may_rewrite;
    let gates = if is_gated {
        let uses = std::mem::take(&mut report.extension_uses);
        gates::check(parsed.module(), uses, &mut report.errors)
    } else {
        Vec::new()
    };
    for module in &request.supplied.refused {
        report.gaps.forget_import(module);
    }
    conclude(parsed, product, report, gates)
}

/// The result for a module that is not checked at all, for this reason.
#[cfg(feature = "project")]
pub(crate) fn unchecked(parsed: &Parsed, reason: &'static str) -> Outcome {
    let mut report = Report::default();
    report.gap(Gap::Everything(reason), Span::at(0));
    conclude(parsed, unknown(parsed), report, Vec::new())
}

/// What is left of a module of which nothing is known.
fn unknown(parsed: &Parsed) -> Product {
    Product {
        interface: Arc::new(SourceInterface::unreadable(module_name(parsed.module()))),
        model: None,
        let_pass: 0,
        work: 0,
    }
}

/// Puts the diagnostics of every stage together, with the note on what was left out.
fn conclude(parsed: &Parsed, product: Product, report: Report, gates: Vec<Diagnostic>) -> Outcome {
    let mut diagnostics = trust::faults_of_syntax(parsed);
    let has_errors = !report.errors.is_empty() || diagnostics.iter().any(Diagnostic::is_error);
    let is_wrong = has_errors || !gates.is_empty();
    let gaps = report.gaps.telling(has_errors);

    diagnostics.extend(gates);
    diagnostics.extend(report.errors);
    diagnostics.extend(gaps.note(module_name(parsed.module())));
    for found in &mut diagnostics {
        splices::anchor_diagnostic(parsed.module(), found);
    }
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    let mut causes = report.causes;
    causes.retain(|(span, _)| !span.is_attached());
    Outcome {
        diagnostics,
        is_wrong,
        gaps: gaps.into_causes(),
        causes,
        unknown_names: report.unknown_names,
        ..Outcome::without_diagnostics(product)
    }
}

impl Outcome {
    /// Whether the check ran into one of its limits.
    pub(crate) fn meets_limit(&self) -> bool {
        let is_limit = |gap: &Gap| [Gap::TYPE_SIZE, Gap::SOLVER_STEPS].contains(gap);
        let is_endless = |found: &Diagnostic| found.has_code(ENDLESS_CONSTRAINT);
        self.gaps.iter().any(is_limit) || self.diagnostics.iter().any(is_endless)
    }

    /// Whether it was cancelled, so that it says nothing about the module.
    #[cfg(feature = "project")]
    pub(crate) fn was_stopped(&self) -> bool {
        self.gaps.contains(&Gap::STOPPED)
    }

    fn without_diagnostics(product: Product) -> Outcome {
        Outcome {
            diagnostics: Vec::new(),
            is_wrong: false,
            interface: product.interface,
            model: product.model,
            gaps: Vec::new(),
            causes: Vec::new(),
            unknown_names: Vec::new(),
            work: product.work,
            let_pass: product.let_pass,
        }
    }
}

impl ModuleFixities for Supplied<'_> {
    fn origin(&self, importer: Option<ModuleId>, module: &str, package: Option<&str>) -> Origin {
        ().origin(importer, module, package)
    }

    fn outline(&self, _: ModuleId) -> Option<Arc<Outline>> {
        None
    }

    fn exact(&self, module: &ast::Module, operator: &str, is_type: bool) -> Option<Fixity> {
        self.fixity(module, operator, is_type)
    }
}
