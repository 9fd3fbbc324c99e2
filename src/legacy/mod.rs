//! Names and types.
//!
//! A check reads the imports ([`scope`]), resolves every name, infers kinds and types ([`infer`]), and leaves an
//! [`Interface`] for the modules that import this one. Wherever its knowledge ends it lets the code pass, and says so
//! in one `not-checked` note.

mod checked;
mod gates;
pub(crate) mod graph;
mod infer;
mod interface;
mod library;
mod report;
mod scope;
mod shadowing;
mod trust;
mod types;

pub use checked::{Checked, TopLevel};
pub(crate) use checked::{Definition, NameInfo};
pub(crate) use interface::Interface;

use crate::diagnostic::{Diagnostic, limit_errors};
use crate::syntax::extensions::place_pragma_fixes;
use crate::syntax::options::Options;
use crate::syntax::{Parsed, ast, parse_program_with};
use interface::Home;
use library::Directives;
use report::Report;
use scope::Scope;
use std::sync::Arc;

/// Parses and checks a module as GHC2021, with the extensions that its own pragmas turn on.
///
/// It may import the modules of `base` and `containers` that offside knows. Any other import is taken on trust.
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
    let parsed = parse_program_with(source, options);
    let mut checked = check_module_with(&parsed, source, &NoImports, Wanted { types: true, ..Wanted::default() });
    checked.diagnostics.splice(..0, parsed.diagnostics);
    checked.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    limit_errors(&mut checked.diagnostics, 0);
    checked
}

/// The answer to an import.
pub(crate) enum Found {
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only projects have such modules"))]
    Module(Arc<Interface>),
    /// It may be a module of the project, but there is no interface for it.
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only projects have such modules"))]
    Unreadable,
    /// It is not of the project, so it may be of the embedded library.
    Foreign,
}

/// The other modules of a project.
pub(crate) trait Imports {
    fn find(&self, module: &str, import: &ast::Import) -> Found;

    /// The module that the implicit import means.
    fn prelude(&self) -> Found;
}

struct NoImports;

impl Imports for NoImports {
    fn find(&self, _: &str, _: &ast::Import) -> Found {
        Found::Foreign
    }

    fn prelude(&self) -> Found {
        Found::Foreign
    }
}

/// What a caller wants of a check.
#[derive(Clone, Copy, Default)]
pub(crate) struct Wanted {
    /// Fill [`Checked::types`].
    pub(crate) types: bool,
    /// Fill what `Checked::name_at` searches.
    pub(crate) names: bool,
    /// Only the interface matters, so code that cannot affect it is passed over.
    pub(crate) interface_only: bool,
    /// Use GHCi's rules: no monomorphism restriction, no ambiguity, and no `main`.
    pub(crate) interactive: bool,
}

/// What sort of file is being checked.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Program,
    /// An `.hs-boot` file, in which a signature stands for a binding.
    Boot,
    /// A signature file of the embedded library.
    Library,
}

/// Checks a parsed module. The diagnostics are in source order, and leave out those of `parsed`.
pub(crate) fn check_module_with(parsed: &Parsed, source: &str, imports: &dyn Imports, wanted: Wanted) -> Checked {
    let mode = if parsed.settings.boot { Mode::Boot } else { Mode::Program };
    let (mut checked, mut report) = match trust::nothing_to_check(parsed) {
        Some(report) => (Checked::unknown(), report),
        None => run(parsed, source, imports, wanted, mode),
    };
    if wanted.interface_only {
        return checked;
    }
    trust::drop_doubtful_errors(parsed, &mut report);
    report.review(parsed.module());
    let gates = if mode == Mode::Program && !parsed.refused {
        gates::check(parsed.module(), &mut report.errors)
    } else {
        Vec::new()
    };
    let is_wrong = parsed.diagnostics.iter().chain(&parsed.late).chain(&report.errors).any(Diagnostic::is_error);
    let note = report.note(is_wrong);
    checked.diagnostics = [parsed.late.clone(), gates, report.errors, Vec::from_iter(note)].concat();
    checked.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    place_pragma_fixes(&mut checked.diagnostics, source, parsed.settings.literate);
    checked
}

/// Runs every pass. The diagnostics are left in the report.
fn run(parsed: &Parsed, source: &str, imports: &dyn Imports, wanted: Wanted, mode: Mode) -> (Checked, Report) {
    let module = parsed.module();
    let name = module.header().map_or("Main", |header| module.name(header.name));
    let home = Home { name: name.into(), library: mode == Mode::Library };
    let directives = if home.library { Directives::of(module) } else { Directives::default() };
    let mut report = Report::default();

    let sources = scope::sources(module, imports, mode, &mut report);
    let own = scope::declare(module, &home, mode, &directives, &mut report);
    let scope = Scope::new(module, source, &home, &own, &sources);
    // A library module without an export list gives its own table away, rather than a copy.
    let whole = home.library && module.header().is_some_and(|header| header.exports.is_none());
    let exports = (!whole).then(|| scope::exports(&scope, &mut report));
    let resolved = scope::resolve(&scope, mode, &mut report);

    let terms = trust::can_check_terms(module, &mut report);
    let task = infer::Task { mode, wanted, terms, needs_main: name == "Main" && trust::has_main(parsed, wanted) };
    let inferred = infer::infer(&scope, &resolved, &directives, task, &mut report);
    let mut names = exports.unwrap_or(own);
    directives.mark(&mut names);
    let interface =
        Arc::new(Interface { names, instances: inferred.instances, more_instances: inferred.more_instances });
    (Checked { diagnostics: Vec::new(), interface, types: inferred.types, names: inferred.names }, report)
}
