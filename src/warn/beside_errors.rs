//! Which warnings still hold in a module that has an error.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::UNSOLVED;
use crate::diagnostic::warnings::Warning;
use crate::source::Span;
use crate::syntax::Parsed;
use crate::syntax::ast::{Decl, Id};
use crate::syntax::options::Deferred;
use rustc_hash::FxHashSet;

/// What has to be right for a warning to be sure.
#[derive(Clone, Copy, PartialEq)]
enum Ground {
    /// Only the words that it marks.
    Words,
    /// The top-level declaration that it is in.
    Declaration,
    /// That, and each name in the module, since a wrong one may be the use that is missed.
    Names,
    /// All the types too, since any use can decide one.
    Module,
}

fn ground(warning: Warning) -> Ground {
    use Warning::*;
    match warning {
        UnicodeBidirectionalFormatCharacters
        | UnrecognisedPragmas
        | UnrecognisedWarningFlags
        | DeprecatedFlags
        | Deprecations
        | XPartial => Ground::Words,
        UnusedImports | UnusedTopBinds | DodgyExports | DuplicateExports | DodgyImports
        | Orphans => Ground::Names,
        MissingSignatures
        | MissingPatternSynonymSignatures
        | PartialTypeSignatures
        | TypeDefaults
        | RedundantConstraints => Ground::Module,
        _ => Ground::Declaration,
    }
}

/// Keeps the warnings that no error among `diagnostics` may have caused. They lose their fixes,
/// since the way to mend an error may need what such a fix would remove.
pub(crate) fn keep_independent(
    warnings: &mut Vec<Diagnostic>,
    parsed: &Parsed,
    diagnostics: &[Diagnostic],
) {
    let module = parsed.module();
    let errors = || diagnostics.iter().filter(|it| it.is_error());
    let declaration = |span: Span| module.declaration_at(span.start);
    let marked = errors().flat_map(|error| {
        let labels = error.labels.iter().map(|label| label.span);
        labels.chain([error.span])
    });
    let broken: FxHashSet<Id<Decl>> = marked.filter_map(declaration).collect();
    // Errors that GHC is told to defer cannot be told from warnings here.
    let defers = parsed.settings.deferred != Deferred::default();
    let has_sure_tree = !has_syntax_error(parsed) && !defers;
    let has_sure_names = errors().all(|error| UNSOLVED.iter().any(|&code| error.has_code(code)));

    warnings.retain(|found| {
        let is_intact =
            has_sure_tree && declaration(found.span).is_none_or(|id| !broken.contains(&id));
        match Warning::of_code(found.code).map_or(Ground::Module, ground) {
            Ground::Words => true,
            Ground::Declaration => is_intact,
            Ground::Names => is_intact && has_sure_names,
            Ground::Module => false,
        }
    });
    warnings.iter_mut().for_each(|found| found.fixes.clear());
}

pub(super) fn has_syntax_error(parsed: &Parsed) -> bool {
    let mut found = parsed.diagnostics.iter().chain(&*parsed.late);
    found.any(Diagnostic::is_error)
}
