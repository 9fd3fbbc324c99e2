//! The C preprocessor in its traditional mode, as GHC runs it: `gcc -E -undef -traditional`.
//!
//! That mode works on text, not on tokens. A directive has its `#` in column 1, a quote runs to the end of its line,
//! a comment leaves nothing behind, and parameters are replaced even between quotes.

mod condition;
mod directives;
mod expand;
mod macros;
mod pieces;
mod predefined;
mod record;
mod splice;

use super::Refusal;
use super::map::{Rewritten, SourceMap};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::input::LIMIT_EXCEEDED;
use crate::source::{Span, limits};
use crate::syntax::options::{Define, Options};
use crate::syntax::text::Unread;
use macros::Macros;
use std::path::PathBuf;

pub(super) use directives::is_directive;
pub(in crate::syntax) use record::macro_body;

/// The preprocessed text, the way back to `text`, and what was left unread.
/// `defines` come after those of `options`.
pub(super) fn run(
    text: &str,
    options: &Options,
    defines: &[Define],
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<(String, SourceMap, Unread), Refusal> {
    let (text, joins) = splice::join_lines(text, diagnostics);
    let is_unsettled = |define: &&Define| {
        define.text.as_deref() != Some("\"0\"")
            || options.versions.iter().all(|it| it.name != define.name)
    };
    // Most macros are for versions, and most modules have no way to reach one.
    let bodies = options
        .defines
        .iter()
        .chain(defines)
        .filter_map(|define| define.text.as_deref());
    let has_versions = bodies.chain([&*text]).any(|text| {
        ["VERSION_", "include", "/*"]
            .iter()
            .any(|it| text.contains(it))
    });
    let mut macros = predefined::macros(
        options.settings.ghc_version.unwrap_or_default(),
        has_versions,
    );
    macros.set_versions(&options.versions);
    (options.defines.iter().filter(is_unsettled))
        .chain(defines)
        .for_each(|define| macros.apply(define));
    let mut cpp = Preprocessor {
        options,
        macros,
        output: Rewritten::default(),
        diagnostics: Vec::new(),
        budget: limits::EXPANSION_SIZE,
        include_missing: false,
        included_once: Vec::new(),
        unread: Unread::default(),
    };
    let outcome = cpp.file(&text, &Inclusion::default());
    let located = |diagnostic: Diagnostic| Diagnostic {
        span: joins.span(diagnostic.span),
        ..diagnostic
    };
    diagnostics.extend(cpp.diagnostics.into_iter().map(located));
    outcome.map_err(|refusal| located(*refusal))?;
    let mut unread = cpp.unread;
    unread.lacks_header |= cpp.include_missing;
    unread.conditionals.sort_unstable();
    unread.move_spans(|span| joins.span(span));
    let (output, map) = cpp.output.finish(&joins);
    Ok((output, map, unread))
}

struct Preprocessor<'a> {
    options: &'a Options,
    macros: Macros,
    output: Rewritten,
    diagnostics: Vec<Diagnostic>,
    /// How many more bytes macros and includes may add.
    budget: usize,
    /// Once an include is missing, any macro may be missing, so what follows from that is no error.
    include_missing: bool,
    /// The files that said `#pragma once`.
    included_once: Vec<PathBuf>,
    unread: Unread,
}

/// Where the text being read stands.
#[derive(Clone, Default)]
struct Inclusion {
    /// The directive in the user's file that this text counts as, unless it is that file itself.
    directive: Option<Span>,
    /// The included file.
    path: Option<PathBuf>,
    depth: usize,
}

impl Inclusion {
    /// Points a diagnostic about this text at the user's file.
    fn locate(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.span = self.directive.unwrap_or(diagnostic.span);
        match &self.path {
            Some(path) => diagnostic.caption(format!("in {}", path.display())),
            None => diagnostic,
        }
    }
}

impl Preprocessor<'_> {
    fn spend(&mut self, bytes: usize, span: Span, place: &Inclusion) -> Result<(), Refusal> {
        self.budget = self.budget.checked_sub(bytes).ok_or_else(|| {
            let limit = limits::EXPANSION_SIZE >> 20;
            let message =
                format!("macros and includes add more than the limit of {limit} MiB to this file");
            place.locate(Diagnostic::error(LIMIT_EXCEEDED, span, message))
        })?;
        Ok(())
    }
}

#[cfg(test)]
mod tests;
