//! Imports that nothing uses, and items that do not mean what they seem to.

mod dodgy;
mod items;
mod usage;

use super::{Context, warning};
use crate::check::model::ResolvedImport;
use crate::diagnostic::Edit;
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::evidence::{Removal, Verdict};
use crate::interface::{Entry, ModuleId};
use crate::source::Span;
use crate::syntax::ast::Import;
use crate::syntax::text::TokenKind;
use rustc_hash::FxHashSet;
use usage::Usage;

/// The imports of a module, each with what is taken from it.
struct Survey<'s, 'c, 'a> {
    cx: &'s Context<'c, 'a>,
    usage: Vec<Usage<'a>>,
}

pub(super) fn check(cx: &Context<'_, '_>) {
    let imports = cx.semantics.imports();
    if cx.is_on(Warning::DodgyImports) {
        imports.iter().for_each(|import| dodgy::check(cx, import));
    }
    if !cx.is_on(Warning::UnusedImports) || cx.evidence.all_uses_seen().is_err() {
        return;
    }
    let survey = Survey {
        cx,
        usage: usage::tally(cx),
    };
    let staying = (0..imports.len()).filter(|&position| survey.is_needed(position));
    let orphans = cx.evidence.orphans_brought_by(staying);
    for (position, import) in imports.iter().enumerate() {
        let Some(written) = import.import.filter(|_| !is_exempt(import)) else {
            continue;
        };
        if survey.is_needed(position) {
            items::check(&survey, position, written);
        } else {
            survey.unused_import(position, written, &orphans);
        }
    }
}

/// The implicit import, one of only the instances, and one that hides some of the Prelude each have
/// a use even if they supply no name.
fn is_exempt(import: &ResolvedImport<'_>) -> bool {
    let Some(written) = import.import else {
        return true;
    };
    match written.items {
        Some(items) if written.hiding => import.module == "Prelude" && !items.is_empty(),
        Some(items) => items.is_empty(),
        None => false,
    }
}

impl Survey<'_, '_, '_> {
    fn is_needed(&self, position: usize) -> bool {
        self.usage[position].is_used() || is_exempt(&self.cx.semantics.imports()[position])
    }

    /// Whether these names can leave an import, or with `None`, all of them.
    fn can_remove(&self, position: usize, names: Option<&[&str]>) -> Verdict {
        let stays = |other: usize, entry: &Entry| {
            if self.cx.semantics.imports()[other].hiding {
                self.is_needed(other)
            } else {
                self.usage[other].names.contains(&*entry.name)
            }
        };
        self.cx.evidence.can_remove(&Removal {
            position,
            names,
            passed_over: &self.usage[position].passed_over,
            stays: &stays,
        })
    }

    /// `orphans` are the modules whose instances the other imports bring.
    fn unused_import(&self, position: usize, written: &Import, orphans: &FxHashSet<ModuleId>) {
        let cx = self.cx;
        let import = &cx.semantics.imports()[position];
        let message = format!("the import of {} is not needed", quoted(import.module));
        let found = warning(Warning::UnusedImports, written.span, message);
        if !cx.source.is_plain(written.span) || cx.source.may_go_on_unread(written.span) {
            return cx.report(found);
        }

        // Without the line, the implicit Prelude would return, or `module M` would name nothing.
        let must_stay = import.module == "Prelude"
            || cx.evidence.exports_module(import.alias)
            || cx.evidence.may_bring_instances(import, orphans);
        let (advice, edit) = if must_stay {
            let empty_list = Edit::new(self.list_span(written), " ()");
            ("import only its instances, with `()`", empty_list)
        } else {
            ("remove the import", cx.source.remove_lines(written.span))
        };
        cx.report_with_fix(found, advice, vec![edit], self.can_remove(position, None));
    }

    /// The list of an import with any `hiding` and the space before, or where a list would go.
    fn list_span(&self, written: &Import) -> Span {
        let name = written.alias.unwrap_or(written.module).span;
        let rest = self
            .cx
            .source
            .tokens_in(Span::new(name.end, written.span.end));
        let head = rest
            .iter()
            .take_while(|token| token.kind == TokenKind::ImportWord);
        let start = head.last().map_or(name.end, |token| token.span.end);
        Span::new(start, written.span.end)
    }
}
