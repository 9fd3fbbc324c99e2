//! Names and types.
//!
//! A check reads the imports and resolves every name ([`scope`]), infers kinds and types ([`infer`], [`solve`]), words
//! what failed ([`explain`]), and leaves an interface for the modules that import this one. Wherever its knowledge
//! ends it lets the code pass, and says so in one `not-checked` note.

mod checked;
#[cfg(feature = "project")]
mod describe;
mod explain;
mod failure;
mod gates;
pub(crate) mod graph;
mod infer;
mod mend;
mod occurrences;
mod passes;
pub(crate) mod probe;
mod report;
mod scope;
mod shadowing;
mod solve;
mod trust;
mod types;
mod violation;
mod warn;
mod world;

pub use checked::{Checked, TopLevel};
#[cfg(feature = "project")]
pub(crate) use describe::describe_module;
pub(crate) use mend::{mend, offsets};
pub use occurrences::{Occurrence, Symbol};
pub(crate) use report::Gap;
pub use scope::Role;
pub(crate) use scope::{Found, Imports, Supplied, nearest};

use crate::diagnostic::{Diagnostic, limit_errors};
use crate::libraries::{View, embedded};
use crate::syntax::extensions::place_pragma_fixes;
use crate::syntax::fixity::Fixity;
use crate::syntax::fixity::imported::{ModuleFixities, ModuleId, Origin, Outline};
use crate::syntax::options::Options;
use crate::syntax::{Parsed, ast, parse_unresolved};
use std::sync::Arc;

/// Parses and checks a module as GHC2021, with the extensions that its own pragmas turn on.
///
/// It may import the libraries that come with GHC. Any other import is taken on trust.
///
/// ```
/// let checked = offside::check_program("double x = x + x\nwrong = not 'c'\n");
/// assert_eq!(checked.types()[0].to_string(), "double :: Num a => a -> a");
/// assert_eq!(checked.diagnostics()[0].message, "`'c'` is `Char`, but `Bool` is expected");
/// ```
pub fn check_program(source: &str) -> Checked {
    check_program_with(source, &Options::default())
}

/// Parses and checks a module with the given extensions and macros.
///
/// ```
/// use offside::{Extension, Options};
///
/// let options = Options::default().disable(Extension::MonomorphismRestriction);
/// assert_eq!(offside::check_program_with("one = 1", &options).types()[0].ty, "Num a => a");
/// ```
pub fn check_program_with(source: &str, options: &Options) -> Checked {
    let view = View::everything(embedded(options.settings.ghc_version));
    let check = |source: &str, wanted: Wanted| {
        let tree = parse_unresolved(source, options);
        let supplied = Supplied::new(tree.module(), &view);
        let parsed = tree.resolve(source, options, &supplied);
        let checked = check_module(&parsed, source, &view, &supplied, wanted);
        (parsed, checked)
    };
    let (parsed, mut checked) = check(
        source,
        Wanted {
            types: true,
            ..Wanted::default()
        },
    );
    mend(source, &parsed, &mut checked, &check);
    limit_errors(
        &mut checked.diagnostics,
        parsed.omitted + parsed.late.omitted,
    );
    checked
}

/// Checks a tree that has been parsed from `source`. Its errors get fewer fixes than those of [`check_program_with`],
/// which can parse a repaired text again.
///
/// ```
/// let source = "wrong = not 'c'\n";
/// let checked = offside::check_parsed(&offside::parse_program(source), source);
/// assert_eq!(checked.diagnostics()[0].code, "type-mismatch");
/// ```
pub fn check_parsed(parsed: &Parsed, source: &str) -> Checked {
    let view = View::everything(embedded(parsed.settings.ghc_version));
    let mut checked = check_module(
        parsed,
        source,
        &view,
        &Supplied::new(parsed.module(), &view),
        Wanted {
            types: true,
            ..Wanted::default()
        },
    );
    limit_errors(
        &mut checked.diagnostics,
        parsed.omitted + parsed.late.omitted,
    );
    checked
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

/// What a caller wants of a check.
#[derive(Clone, Copy, Default)]
pub(crate) struct Wanted {
    /// Fill [`Checked::types`].
    pub(crate) types: bool,
    /// Say what each name refers to, and what type each expression has.
    pub(crate) names: bool,
    /// Only the interface matters, so code that cannot affect it is passed over.
    pub(crate) interface_only: bool,
    /// Use GHCi's rules: no monomorphism restriction, more defaulting, and no `main`.
    pub(crate) interactive: bool,
    /// The text is a candidate for a fix, so only the places of its errors matter.
    pub(crate) is_trial: bool,
    /// Only the definitions that touch this part of the text, and those that others depend on, are looked into.
    pub(crate) focus: Option<crate::source::Span>,
}

/// Checks a parsed module. The diagnostics are in source order, and include those of `parsed`.
pub(crate) fn check_module(
    parsed: &Parsed,
    source: &str,
    imports: &dyn Imports,
    supplied: &Supplied<'_>,
    wanted: Wanted,
) -> Checked {
    let module = parsed.module();
    let name = module
        .header()
        .map_or("Main", |header| module.name(header.name));
    let (mut checked, mut report) = match trust::nothing_to_check(parsed) {
        Some(report) => (Checked::unknown(name), report),
        None => passes::run(parsed, source, imports, supplied, wanted),
    };
    if wanted.interface_only {
        return checked;
    }
    trust::drop_doubtful_errors(parsed, &mut report);
    report.review(module);
    let is_gated = !parsed.settings.boot && !parsed.refused;
    let gates = if is_gated {
        gates::check(module, report.extension_uses, &mut report.errors)
    } else {
        Vec::new()
    };
    let is_wrong = !report.errors.is_empty()
        || parsed
            .diagnostics
            .iter()
            .chain(&*parsed.late)
            .any(Diagnostic::is_error);
    supplied.errors.iter().for_each(|error| {
        report
            .gaps
            .forget_import(source.get(error.span.range()).unwrap_or_default())
    });
    // A warning may be no more than what an error leaves behind.
    report.warnings.retain(|_| !is_wrong && gates.is_empty());
    let gaps = report.gaps.telling(is_wrong);
    checked.diagnostics = [
        parsed.diagnostics.clone(),
        parsed.late.to_vec(),
        gates,
        report.errors,
        report.warnings,
        Vec::from_iter(gaps.note(name)),
    ]
    .concat();
    checked
        .diagnostics
        .sort_by_key(|diagnostic| diagnostic.span.start);
    (checked.gaps, checked.clues) = (gaps.into_causes(), report.clues);
    place_pragma_fixes(&mut checked.diagnostics, source, parsed.settings);
    checked
}

/// The result for a module that is not checked at all, for this reason.
#[cfg(feature = "project")]
pub(crate) fn unchecked(parsed: &Parsed, reason: &'static str) -> Checked {
    let (module, mut gaps) = (parsed.module(), report::Gaps::default());
    let name = module
        .header()
        .map_or("Main", |header| module.name(header.name));
    gaps.add(Gap::Everything(reason), crate::source::Span::at(0));
    Checked {
        diagnostics: parsed
            .diagnostics
            .iter()
            .cloned()
            .chain(gaps.note(name))
            .collect(),
        gaps: gaps.into_causes(),
        ..Checked::unknown(name)
    }
}
