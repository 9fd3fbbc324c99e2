//! The mistakes that only show once another is mended.
//!
//! A declaration with a syntax error is not checked, and a function with an error has no type. So the
//! text with the first fix is checked and repaired in its turn, and what is new there is brought back.

use super::search;
use super::trial::{Effort, Judge, Keys, Tried, key_of};
use crate::diagnostic::codes::check::TYPED_HOLE;
use crate::diagnostic::{Diagnostic, Edit, Fix};
use crate::source::Span;
use crate::syntax::text::{SourceText, offsets};

/// How many fixes may be made one upon another.
const DEPTH: usize = 2;
/// A fix that brings more errors than this is taken to have caused them.
const ERRORS: usize = 6;

pub(super) struct Revealed {
    /// With their fixes, and with places in the text as it stands.
    pub(super) errors: Vec<Diagnostic>,
    /// What their fixes cost together, if each has one.
    pub(super) cost: Option<u32>,
    /// The errors that were known, and stay.
    pub(super) left: Keys,
}

/// The errors that some edits bring to light. Those of the known ones that are in `again` count as new.
pub(super) fn look(judge: &mut Judge<'_, '_>, edits: &[Edit], again: &Keys) -> Option<Revealed> {
    if judge.depth >= DEPTH || !judge.budget.has_room() {
        return None;
    }
    let text = judge.source.edited(edits);
    let Tried { parsed, outcome } = (judge.recheck)(&text, Effort::Whole);
    judge.budget.pay(&parsed, outcome.as_ref());
    let outcome = outcome?;

    let errors = || outcome.diagnostics.iter().filter(|it| it.is_error());
    let old_key = |error: &Diagnostic| (offsets::back(edits, error.span.start), error.code);
    let (known, new): (Vec<_>, Vec<_>) = errors()
        .partition(|it| judge.known.contains(&old_key(it)) && !again.contains(&old_key(it)));
    if new.len() > ERRORS {
        return None;
    }
    let mut inner = Judge {
        source: SourceText::new(&text, &parsed),
        outcome: &outcome,
        recheck: judge.recheck,
        qualifiers: judge.qualifiers,
        known: errors().map(key_of).collect(),
        budget: judge.budget,
        depth: judge.depth + 1,
    };
    let settled = search::settle_all(&mut inner, new.into_iter().cloned().collect());
    let undoes_it = |error: &Diagnostic| error.fixes.iter().any(|fix| touches(fix, edits));
    Some(Revealed {
        cost: settled
            .cost
            .filter(|_| !settled.errors.iter().any(undoes_it)),
        errors: (settled.errors.into_iter().map(|it| brought_back(it, edits))).collect(),
        left: known.into_iter().map(old_key).collect(),
    })
}

/// Whether a fix changes what the edits before it have put in.
fn touches(fix: &Fix, edits: &[Edit]) -> bool {
    let replacements = fix.edits.iter().filter(|it| it.span.start < it.span.end);
    let mut ends = replacements.flat_map(|it| [it.span.start, it.span.end - 1]);
    ends.any(|offset| offsets::is_new(edits, offset))
}

/// An error of the edited text, with its places in the text before the edits.
fn brought_back(mut error: Diagnostic, edits: &[Edit]) -> Diagnostic {
    let back = |span: Span| {
        Span::new(
            offsets::back(edits, span.start),
            offsets::back(edits, span.end),
        )
    };
    error.span = back(error.span);
    for label in &mut error.labels {
        label.span = back(label.span);
    }
    error.fixes.retain(|fix| !touches(fix, edits));
    for edit in error.fixes.iter_mut().flat_map(|fix| &mut fix.edits) {
        edit.span = back(edit.span);
    }
    error
}

/// Tries again the errors that got no fix, in the text with the fixes of the others. One mistake may
/// have stood in the way of the fix for another.
pub(super) fn retry(judge: &mut Judge<'_, '_>, errors: &mut Vec<Diagnostic>) {
    let is_open = |error: &Diagnostic| error.fixes.is_empty() && !error.has_code(TYPED_HOLE);
    let again: Keys = errors.iter().filter(|it| is_open(it)).map(key_of).collect();
    let mended = errors.iter().filter(|it| !it.has_code(TYPED_HOLE));
    let mut edits: Vec<Edit> = mended
        .filter_map(|it| it.fixes.first())
        .flat_map(|it| it.edits.clone())
        .collect();
    edits.sort_by_key(|edit| edit.span);
    edits.dedup();
    let are_apart = edits.is_sorted_by(|one, other| {
        one.span.end < other.span.start
            || one.span.end == other.span.start && one.span != other.span
    });
    if again.is_empty() || edits.is_empty() || !are_apart {
        return;
    }
    // Unless each gets a fix this way, the first search has said all that is known.
    if let Some(found) = look(judge, &edits, &again).filter(|it| it.cost.is_some()) {
        errors.retain(|error| !is_open(error));
        errors.extend(found.errors);
    }
}
