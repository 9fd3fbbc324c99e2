//! Applying the fixes of a module to its text, as far as they do no harm.

use super::Workspace;
use crate::check::Wanted;
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::{Diagnostic, Edit, Fix};
use std::collections::BTreeMap;
use std::path::Path;

/// How often a module may be checked while its fixes are applied.
const CHECKS: usize = 60;

/// How many of these are errors, other than by `-Werror`.
fn errors(diagnostics: &[Diagnostic]) -> usize {
    diagnostics
        .iter()
        .filter(|found| found.is_error() && Warning::of_code(found.code).is_none())
        .count()
}

/// The first fix of each diagnostic, as far as they are allowed and keep out of each other's way.
fn chosen(diagnostics: &[Diagnostic], allows_unsafe: bool) -> Vec<&Fix> {
    let mut taken: BTreeMap<u32, u32> = BTreeMap::new();
    let is_free = |fix: &&Fix| {
        // Two edits that only touch could both be right, but two insertions at one place have no order.
        let clashes = |edit: &Edit| {
            taken
                .range(..=edit.span.end)
                .rev()
                .take(2)
                .any(|(&start, &end)| {
                    start == edit.span.start || start < edit.span.end && edit.span.start < end
                })
        };
        let is_free = !fix.edits.iter().any(clashes);
        taken.extend(
            fix.edits
                .iter()
                .filter(|_| is_free)
                .map(|edit| (edit.span.start, edit.span.end)),
        );
        is_free
    };
    // What fills a hole is a choice, and no fix.
    diagnostics
        .iter()
        .filter(|found| found.code != crate::diagnostic::codes::check::TYPED_HOLE.name())
        .filter_map(|found| found.fixes.first())
        .filter(|fix| fix.safe || allows_unsafe)
        .filter(is_free)
        .collect()
}

/// The safe fixes of a module as one, if it has any.
pub(crate) fn combined(diagnostics: &[Diagnostic]) -> Option<Fix> {
    Some(joined(&chosen(diagnostics, false))).filter(|fix| !fix.edits.is_empty())
}

fn joined(fixes: &[&Fix]) -> Fix {
    let mut edits: Vec<Edit> = fixes.iter().flat_map(|fix| fix.edits.clone()).collect();
    edits.sort_by_key(|edit| edit.span);
    Fix::new("apply every safe fix in this file", edits)
}

impl Workspace {
    /// Applies fixes until none is left, and gives the text and their number. A fix that brings an error is left out.
    /// The new text stays in the place of the file.
    pub(crate) fn fixed(
        &mut self,
        path: &Path,
        mut text: String,
        mut diagnostics: Vec<Diagnostic>,
        allows_unsafe: bool,
    ) -> (String, usize) {
        let (mut count, mut checks) = (0, 0..CHECKS);
        loop {
            let (all, before) = (chosen(&diagnostics, allows_unsafe), errors(&diagnostics));
            let (mut kept, mut pending, mut result) = (Vec::new(), vec![&all[..]], None);
            // They are tried together, and then by halves, so one bad fix among many costs a few checks.
            while let Some(some) = pending
                .pop()
                .filter(|some| !some.is_empty() && checks.next().is_some())
            {
                let candidate = joined(&[&kept[..], some].concat()).apply(&text);
                self.set_text(path, Some(candidate.clone()));
                let left = result
                    .as_ref()
                    .map_or(before, |(_, found): &(String, Vec<Diagnostic>)| {
                        errors(found)
                    });
                match self.analyse_for(path, Wanted::default()) {
                    Ok(analysis) if errors(&analysis.diagnostics) < left.max(1) => {
                        kept.extend_from_slice(some);
                        result = Some((candidate, analysis.diagnostics));
                    }
                    _ if some.len() > 1 => {
                        pending.extend([&some[some.len() / 2..], &some[..some.len() / 2]])
                    }
                    _ => {}
                }
            }
            count += kept.len();
            let Some(result) = result else {
                self.set_text(path, Some(text.clone()));
                return (text, count);
            };
            (text, diagnostics) = result;
        }
    }
}
